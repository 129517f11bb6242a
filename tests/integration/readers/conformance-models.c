// SPDX-License-Identifier: GPL-2.0
/* The conformance tests on every model of the simulator, or on those that $RFID_MODELS names. */
/* vm: models=uhfreader288m,kl9007u,e710,vanch,r200,m6e-nano,ru5300 */
#include <stdio.h>
#include <string.h>

#include "conformance/conformance.h"
#include "ioctls/ioctls.h"
#include "system.h"

static const struct model *find_in(const struct model *list, const char *name)
{
	for (; list && list->name; list++)
		if (!strcmp(list->name, name))
			return list;
	return NULL;
}

static const struct model *facts_of(const char *wanted)
{
	const struct model *found = NULL;

#define FAMILY(name) (found = found ?: find_in(name##_models, wanted))
#include "protocols/table.h"
	return found;
}

static void run(const void *line)
{
	char name[32], protocol[32];
	const struct model *facts;

	if (sscanf(line, "%31s %31s", name, protocol) != 2)
		FAIL("the simulator lists no protocol for it");
	facts = facts_of(name);

	/* The suite "conformance" has the plain protocols. */
	if (!model_chosen(name, protocol) || (!facts && !strcmp(name, protocol)))
		return;
	if (!facts)
		FAIL("no models.c in tests/protocols has a row for it");
	conform_reader(protocol_named(protocol), facts, name, text("--model %s", name));
}

int main(void)
{
	char *list;

	ioctls_load();
	CHECK_EQ(shell("rfid-sim --list-models >/tmp/models"), 0);
	list = file_text("/tmp/models");
	for (char *line; (line = strsep(&list, "\n")) && *line;)
		tap_group(run, line, "%.*s: the reader is found", (int)strcspn(line, " "), line);
	return tap_done();
}
