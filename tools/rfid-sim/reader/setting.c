// SPDX-License-Identifier: GPL-2.0
/* A reader's settings, on the wire and as text. */
#include <assert.h>

#include "protocol.h"

#define SAVED		"saved-"
#define CLOCK_FORMAT	"%Y-%m-%dT%H:%M:%S"

static struct setting table[MAX_SETTINGS] = {
	[ADDRESS] = { "address", 1 },
	[BAUD] = { "baud", 1 },
	[MATCH] = { "match", MAX_ID, .flags = COUNTED | LOST },
};

static size_t count;

static int find(const char *name, size_t len)
{
	for (size_t i = 0; i < count; i++)
		if (!strncmp(table[i].name, name, len) && !table[i].name[len])
			return i;
	return -1;
}

static void gather_rows(const struct setting *row)
{
	for (; row && row->name; row++) {
		int i = find(row->name, strlen(row->name));

		assert(i >= 0 || count < MAX_SETTINGS);
		table[i < 0 ? count++ : (size_t)i] = *row;
	}
}

static void gather(void)
{
	const struct protocol *protocol = config.protocol;

	table[ADDRESS].size = protocol->max_address > 0xff ? 2 : 1;
	table[BAUD].initial = config.baud > 0 ? config.baud : config.default_baud;
	count = MATCH + 1;
	for (const struct setting *const *part = protocol->settings; *part; part++)
		gather_rows(*part);
	gather_rows(config.model->more_settings);
	gather_rows(config.model->settings);
}

void settings_init(struct reader *reader, unsigned int address)
{
	if (!count)
		gather();
	for (size_t i = 0; i < count; i++)
		reader->factory[i].number = table[i].initial;
	reader->factory[ADDRESS].number = address;
	memcpy(reader->saved, reader->factory, sizeof(reader->saved));
	memcpy(reader->values, reader->factory, sizeof(reader->values));
}

void settings_commit(struct reader *reader, bool temporary)
{
	bool stored = false;

	for (size_t i = 0; i < count; i++) {
		bool written = reader->values[i].written;

		reader->values[i].written = false;
		if (written && !temporary && !(table[i].flags & LOST)) {
			reader->saved[i] = reader->values[i];
			stored = true;
		}
	}
	stats[FLASH_WRITES] += stored;
}

void settings_restore(struct reader *reader)
{
	/* The command that causes the restart may have set something. */
	settings_commit(reader, false);
	memcpy(reader->values, reader->saved, sizeof(reader->values));
}

void settings_reset(struct reader *reader, bool everything)
{
	for (size_t i = 0; i < count; i++)
		if (everything || table[i].flags & LOST)
			reader->saved[i] = reader->factory[i];
	if (everything)
		settings_restore(reader);
	stats[FLASH_WRITES]++;
}

/* Moves past the first of the names, which the program itself has written. */
static int next_name(const char **names)
{
	size_t len = strcspn(*names, " =");
	int i = find(*names, len);

	assert(i >= 0);
	*names += len + !!(*names)[len];
	return i;
}

struct value *setting_value(struct reader *reader, const char *name)
{
	return &reader->values[next_name(&name)];
}

uint32_t setting(struct reader *reader, const char *name)
{
	return setting_value(reader, name)->number;
}

void setting_change(struct reader *reader, const char *name, uint32_t number)
{
	*setting_value(reader, name) = (struct value){ number, .written = true };
}

void setting_change_bytes(struct value *value, const uint8_t *data, size_t len)
{
	*value = (struct value){ .len = len, .written = true };
	if (len)
		memcpy(value->bytes, data, len);
}

void setting_save(struct reader *reader, const char *names)
{
	while (*names) {
		int i = next_name(&names);

		reader->values[i].written = false;
		reader->saved[i] = reader->values[i];
	}
	stats[FLASH_WRITES]++;
}

void settings_load(struct reader *reader, const struct value *from, const char *names)
{
	while (*names) {
		int i = next_name(&names);

		reader->values[i] = from[i];
	}
}

bool settings_mode(struct reader *reader, const char *name)
{
	const struct mode *mode = config.protocol->modes;

	if (!strcmp(name, "answer"))
		return true;
	while (mode && mode->name && strcmp(mode->name, name))
		mode++;
	if (!mode || !mode->name)
		return false;
	for (char *rest = strdupa(mode->settings), *value; (value = strsep(&rest, " "));) {
		const char *key = strsep(&value, "=");

		if (settings_set(reader, key, value))
			return false;
	}
	return true;
}

static uint8_t baud_code(unsigned int baud)
{
	for (size_t code = 0; code < ARRAY_SIZE(config.protocol->bauds); code++)
		if (config.protocol->bauds[code] == baud)
			return code;
	return 0;
}

void settings_put(struct request *req, const char *names)
{
	while (*names) {
		int i = next_name(&names);
		const struct value *value = &req->reader->values[i];

		if (table[i].flags & COUNTED) {
			put8(&req->out, value->len);
			put_bytes(&req->out, value->bytes, value->len);
		} else if (table[i].flags & PADDED) {
			put_bytes(&req->out, value->bytes, table[i].size);
		} else {
			put(&req->out, i == BAUD ? baud_code(value->number) : value->number,
			    table[i].size);
		}
	}
}

static void take_value(struct request *req, const struct setting *row, struct value *value)
{
	const struct protocol *protocol = config.protocol;
	uint32_t number;

	if (row->flags & (COUNTED | PADDED)) {
		size_t len = row->flags & COUNTED ? take_in(req, 1, 0, row->size) : row->size;

		setting_change_bytes(value, take_bytes(req, len), len);
		return;
	}
	number = take(req, row->size);
	if (row == &table[BAUD]) {
		number = number < ARRAY_SIZE(protocol->bauds) ? protocol->bauds[number] : 0;
		take_require(req, number, 0);
	}
	take_require(req, number >= row->min && (!row->max || number <= row->max) &&
		     (!row->valid || row->valid(number)), row->refusal);
	*value = (struct value){ number, .written = true };
}

bool settings_take(struct request *req, const char *names)
{
	struct value values[MAX_SETTINGS];

	memcpy(values, req->reader->values, sizeof(values));
	while (*names) {
		int i = next_name(&names);

		take_value(req, &table[i], &values[i]);
	}
	if (!take_done(req))
		return false;
	memcpy(req->reader->values, values, sizeof(values));
	return true;
}

static const char *set_clock(struct reader *reader, const char *text)
{
	struct tm time = {};
	const char *end = strptime(text, CLOCK_FORMAT, &time);

	if (!end || *end || !rtc_set(reader, time))
		return "a time looks like 2024-01-01T00:00:00";
	return NULL;
}

/* Finds NAME or saved-NAME, and says which it was. */
static int find_either(const char *name, bool *saved)
{
	*saved = !strncmp(name, SAVED, strlen(SAVED));
	name += *saved ? strlen(SAVED) : 0;
	return find(name, strlen(name));
}

/* Any value that fits is taken, so that a reader can hold what no command would set. */
const char *settings_set(struct reader *reader, const char *name, const char *text)
{
	struct value value = {};
	bool saved;
	int i = find_either(name, &saved), len;
	long long number, max;

	if (!strcmp(name, "clock"))
		return set_clock(reader, text);
	if (!strcmp(name, "buffer") || !strcmp(name, "records"))
		return "this setting can only be read";
	if (i < 0)
		return "no such setting";
	if (table[i].flags & (COUNTED | PADDED)) {
		len = strcmp(text, "none") ? parse_hex(text, value.bytes, table[i].size) : 0;
		if (len < 0)
			return "the value is not hex, or too long";
		value.len = len;
	} else {
		max = i == ADDRESS ? config.protocol->max_address : (1LL << 8 * table[i].size) - 1;
		if (!parse_number(text, i == BAUD, i == BAUD ? INT32_MAX : max, &number))
			return "the value is not a number, or out of range";
		value.number = number;
	}
	if (!saved)
		reader->values[i] = value;
	if (saved || !(table[i].flags & LOST))
		reader->saved[i] = value;
	return NULL;
}

static void show_value(FILE *out, const struct setting *row, const struct value *value)
{
	if (row->flags & PADDED)
		print_hex(out, value->bytes, row->size);
	else if (!(row->flags & COUNTED))
		fprintf(out, "%u", value->number);
	else if (value->len)
		print_hex(out, value->bytes, value->len);
	else
		fputs("none", out);
	fputc('\n', out);
}

const char *settings_get(FILE *out, struct reader *reader, const char *name)
{
	time_t clock = rtc_read(reader);
	bool saved;
	int i = find_either(name, &saved);
	char text[32];

	if (i >= 0)
		show_value(out, &table[i], saved ? &reader->saved[i] : &reader->values[i]);
	else if (!strcmp(name, "buffer"))
		fprintf(out, "%zu\n", reader->buffer.count);
	else if (!strcmp(name, "records"))
		fprintf(out, "%zu\n", reader->records.count);
	else if (!strcmp(name, "clock") && strftime(text, 32, CLOCK_FORMAT, gmtime(&clock)))
		fprintf(out, "%s\n", text);
	else
		return "no such setting";
	return NULL;
}

static void show_named(FILE *out, struct reader *reader, const char *name)
{
	fprintf(out, "%s=", name);
	settings_get(out, reader, name);
}

static bool differs(const struct value *a, const struct value *b)
{
	return a->number != b->number || a->len != b->len || memcmp(a->bytes, b->bytes, MAX_ID);
}

void settings_show(FILE *out, struct reader *reader, bool as_state)
{
	for (size_t i = 0; i < count; i++) {
		show_named(out, reader, table[i].name);
		if (as_state &&
		    (table[i].flags & LOST || differs(&reader->values[i], &reader->saved[i]))) {
			fprintf(out, SAVED "%s=", table[i].name);
			show_value(out, &table[i], &reader->saved[i]);
		}
	}
	show_named(out, reader, "buffer");
	if (!as_state) {
		show_named(out, reader, "records");
		show_named(out, reader, "clock");
	}
}
