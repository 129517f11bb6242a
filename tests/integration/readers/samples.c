// SPDX-License-Identifier: GPL-2.0
/* vm: samples */
/*
 * Replays the replies of real readers in $RFID_SAMPLES/frames.jsonl and
 * more-frames.jsonl, whole and byte by byte. What each must yield is worked out
 * here from its bytes; the file's own reading is only compared, and a difference noted.
 */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "event.h"
#include "protocols/samples.h"

#define MAX_SAMPLES	1024

static struct sample samples[MAX_SAMPLES];
static size_t sample_count;
static struct script *shared;

void *keep(const void *data, size_t size)
{
	return memcpy(tap_alloc(size), data, size);
}

struct command *expect(struct sample *sample, unsigned long request, const void *in,
		       const char *steps)
{
	struct command *row = &sample->rows[sample->row_count++];

	CHECK(sample->row_count <= ARRAY_SIZE(sample->rows));
	*row = (struct command){ .request = request, .in = in, .script = steps };
	return row;
}

size_t epc_len(const __u8 *pc)
{
	return (pc[0] >> 3) * 2;
}

char *pc_and_epc(const __u8 *pc)
{
	return text("epc=%s pc=%04X", hex_text(pc + 2, epc_len(pc)), big_endian(pc, 2));
}

struct rfid_access *access_to(const __u8 *pc, enum rfid_bank bank, unsigned int count)
{
	struct rfid_access *access = KEEP(access, .target.by = RFID_TARGET_EPC, .bank = bank,
					  .target.epc_len = epc_len(pc), .count = count);

	memcpy(access->target.epc, pc + 2, epc_len(pc));
	return access;
}

static void compare_opinion(const struct sample *sample, json_t *decoded)
{
	const char *events = sample->row_count ? sample->rows[0].events : NULL;
	json_t *tag;
	size_t i;

	json_array_foreach(json_object_get(decoded, "tags"), i, tag) {
		const char *epc = json_string_value(json_object_get(tag, "epc"));

		if (epc && events && !strstr(events, text("epc=%s", epc)))
			tap_note("%s: the file reads the EPC %s; the bytes give %s",
				 sample->line, epc, events);
	}
}

static const char *member(json_t *record, const char *name, const char *alias)
{
	const char *value = json_string_value(json_object_get(record, name) ?:
					      json_object_get(record, alias));

	if (!value)
		FAIL("a sample has no \"%s\"", name);
	return value;
}

static void add_sample(json_t *record, const char *line)
{
	struct sample *sample = &samples[sample_count];
	const char *family;

	CHECK(sample_count++ < MAX_SAMPLES);
	sample->line = line;
	sample->hex = text("%s", member(record, "hex", "hex"));
	sample->frame = hex(sample->hex);
	family = member(record, "family", "protocol");
	if (!strcmp(family, "silion"))
		family = "thingmagic";
#define FAMILY(name) (strcmp(family, #name) ? (void)0 : read_##name(sample))
#include "protocols/table.h"
	compare_opinion(sample, json_object_get(record, "decoded"));
}

static void load(const char *name)
{
	const char *dir = getenv("RFID_SAMPLES");
	unsigned int number = 0;
	char line[8192];
	FILE *file;

	CHECK(dir);
	file = fopen(text("%s/%s", dir, name), "r");
	CHECK(file);
	while (fgets(line, sizeof(line), file)) {
		json_t *record = json_loads(line, 0, NULL);

		tap_step("%s:%u", name, ++number);
		CHECK(record);
		if (strcmp(member(record, "dir", "direction"), "command"))
			add_sample(record, text("%s:%u", name, number));
		json_decref(record);
	}
	fclose(file);
	CHECK(sample_count);
}

static void replay(const struct sample *sample, struct script *script)
{
	if (sample->check)
		sample->check(sample, script);
	for (size_t i = 0; i < sample->row_count; i++)
		command_check(script, &sample->rows[i]);
}

static void test_sample(const void *arg)
{
	const struct sample *sample = arg;
	struct script *script = shared;

	if (!sample->row_count)
		FAIL("this test does not know how to read %s", sample->hex);
	if (sample->remark)
		tap_note("%s: %s", sample->line, sample->remark);
	if (sample->greeting || sample->address != sample->protocol->address)
		script = script_start_at(sample->protocol, sample->address, sample->greeting);
	script_bytewise(script, false);
	replay(sample, script);
	tap_step("byte by byte");
	script_bytewise(script, true);
	replay(sample, script);
}

static void replay_protocol(const void *protocol)
{
	shared = script_start(protocol, NULL);
	for (size_t i = 0; i < sample_count; i++)
		if ((samples[i].protocol ?: protocol_after(NULL)) == protocol)
			tap_run(test_sample, &samples[i], "%s, on %s", samples[i].line,
				((const struct protocol *)protocol)->name);
}

int main(void)
{
	load("frames.jsonl");
	load("more-frames.jsonl");
	load("m100.jsonl");
	load("swct.jsonl");
	load("thingmagic.jsonl");
	for_each_protocol()
		tap_group(replay_protocol, protocol, "a scripted %s is found", protocol->name);
	return tap_done();
}
