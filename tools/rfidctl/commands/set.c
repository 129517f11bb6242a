// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "base/wait.h"
#include "commands/commands.h"
#include "lib/textfile.h"
#include "settings/change.h"

/* A later word of a value without quotes, as in "26 dBm" or "2031-05-17 08:15:02". */
static bool continues_value(const char *word)
{
	const struct field *member;

	return !setting_find(word, &member) &&
	       (!isalpha((unsigned char)*word) || parse_is_unit(word) || name_same(word, "UTC"));
}

/* Takes NAME VALUE or NAME=VALUE, with or without spaces, and returns the words that follow. */
static char **take_change(char **word, char **end)
{
	char *rest = strdupa(*word++);
	const char *name = textfile_trim(strsep(&rest, "=")), *value, *problem;
	char **next;

	option_refuse_device(name);
	if (!rest && word < end && **word == '=')
		rest = *word++ + 1;
	if ((!rest || !*rest) && word == end)
		die_usage("expected NAME VALUE, but '%.80s' has no value", name);
	value = rest && *rest ? rest : *word++;
	for (next = word; next < end && continues_value(*next); next++)
		;
	for (; word < next; word++) {
		option_refuse_device(*word);
		value = format("%s %s", value, *word);
	}
	problem = change_add(name, strdupa(value), 1);
	if (problem)
		die_usage("%s", problem);
	return word;
}

static void run_set(union argument *arg)
{
	char **word = options.operands, **end = word + options.operand_count;
	struct device *dev;

	if (word == end)
		die_usage("expected NAME VALUE");
	while (word < end)
		word = take_change(word, end);
	dev = reader_open(false);
	change_check_all(dev, NULL);
	/* Good values may still be for a setting that this reader lacks. */
	reader_learn(dev);
	change_check_all(dev, NULL);
	wait_must_finish = true;
	change_apply_all(dev, true);
}

const struct command set_commands[] = {
	{ "set", "change settings; the other members of a block stay as they are",
	  "set power 26\nset region eu antennas 1,2\nset relay 1 relay.pulse-ms 500\n"
	  "set clock now",
	  run_set, { change_options, option_address }, .operands = "NAME VALUE [NAME VALUE]..." },
	{}
};
