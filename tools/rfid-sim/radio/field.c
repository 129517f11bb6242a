// SPDX-License-Identifier: GPL-2.0
/* Tags come, change and go, and are described as text. */
#include <stddef.h>

#include "radio.h"

#define MAX_USER_WORDS	4096

enum kind { GEN2 = 1, ISO6B = 2, BOTH = 3 };

struct key {
	const char *name;
	enum kind kind;
	bool (*parse)(struct tag *tag, const struct key *key, char *text);
	void (*show)(FILE *out, const struct tag *tag, const struct key *key);
	size_t offset;
	/* A number's range; the size of a string of bytes is @max. */
	int min, max;
	const char *const *names;
};

static const char *const chip_names[] = { "plain", "nxp", "monza", "all", NULL };

static bool parse_int(struct tag *tag, const struct key *key, char *text)
{
	long long value = key->names ? parse_name(text, key->names) : 0;

	if (key->names ? value < 0 : !parse_number(text, key->min, key->max, &value))
		return false;
	*(int *)((char *)tag + key->offset) = value;
	return true;
}

static void show_int(FILE *out, const struct tag *tag, const struct key *key)
{
	int value = *(const int *)((const char *)tag + key->offset);

	if (key->names)
		fputs(key->names[value], out);
	else
		fprintf(out, "%d", value);
}

static bool parse_fixed(struct tag *tag, const struct key *key, char *text)
{
	return parse_hex(text, (uint8_t *)tag + key->offset, key->max) == key->max;
}

static void show_fixed(FILE *out, const struct tag *tag, const struct key *key)
{
	print_hex(out, (const uint8_t *)tag + key->offset, key->max);
}

static bool parse_epc(struct tag *tag, const struct key *key, char *text)
{
	int len;

	memset(tag->epc + 4, 0, MAX_ID);
	len = parse_hex(text, tag->epc + 4, MAX_ID);
	tag->epc[2] = (tag->epc[2] & 7) | (len / 2 & 31) << 3;
	return len >= 0 && len % 2 == 0;
}

static void show_id(FILE *out, const struct tag *tag, const struct key *key)
{
	print_hex(out, tag_id(tag), tag_id_len(tag));
}

static bool parse_tid(struct tag *tag, const struct key *key, char *text)
{
	int len = parse_hex(text, tag->tid, sizeof(tag->tid));

	tag->tid_size = len;
	return len >= 0 && len % 2 == 0;
}

static void show_tid(FILE *out, const struct tag *tag, const struct key *key)
{
	print_hex(out, tag->tid, tag->tid_size);
}

/* Returns the old memory, for the caller to free or keep. */
static uint8_t *resize_user(struct tag *tag, size_t size)
{
	uint8_t *old = tag->user;

	tag->user = allocate(size);
	if (old)
		memcpy(tag->user, old, earlier(size, tag->user_size));
	tag->user_size = size;
	return old;
}

static bool parse_user_words(struct tag *tag, const struct key *key, char *text)
{
	long long words;

	if (!parse_number(text, 0, MAX_USER_WORDS, &words))
		return false;
	free(resize_user(tag, 2 * words));
	return true;
}

static void show_user_words(FILE *out, const struct tag *tag, const struct key *key)
{
	fprintf(out, "%zu", tag->user_size / 2);
}

static bool parse_user(struct tag *tag, const struct key *key, char *text)
{
	return parse_hex(text, tag->user, tag->user_size) >= 0;
}

static void show_user(FILE *out, const struct tag *tag, const struct key *key)
{
	print_hex(out, tag->user, tag->user_size);
}

static bool parse_uid(struct tag *tag, const struct key *key, char *text)
{
	return parse_hex(text, tag->user, UID_SIZE) == UID_SIZE;
}

static bool parse_data(struct tag *tag, const struct key *key, char *text)
{
	return parse_hex(text, tag->user + UID_SIZE, MEMORY_6B - UID_SIZE) >= 0;
}

static void show_data(FILE *out, const struct tag *tag, const struct key *key)
{
	print_hex(out, tag->user + UID_SIZE, MEMORY_6B - UID_SIZE);
}

static bool parse_locked(struct tag *tag, const struct key *key, char *text)
{
	long long address;

	memset(tag->user + MEMORY_6B, 0, MEMORY_6B);
	if (!strcmp(text, "none"))
		return true;
	while (text) {
		if (!parse_number(strsep(&text, "+"), UID_SIZE, MEMORY_6B - 1, &address))
			return false;
		tag->user[MEMORY_6B + address] = 1;
	}
	return true;
}

static void show_locked(FILE *out, const struct tag *tag, const struct key *key)
{
	int count = 0;

	for (int address = UID_SIZE; address < MEMORY_6B; address++)
		if (tag_locked_6b(tag, address))
			fprintf(out, "%s%d", count++ ? "+" : "", address);
	if (!count)
		fputs("none", out);
}

static bool parse_rate(struct tag *tag, const struct key *key, char *text)
{
	double *rate = (double *)((char *)tag + key->offset);

	*rate = -1;
	return !strcmp(text, "auto") || air_parse_percent(text, rate);
}

static void show_rate(FILE *out, const struct tag *tag, const struct key *key)
{
	double rate = *(const double *)((const char *)tag + key->offset);

	if (rate < 0)
		fputs("auto", out);
	else
		fprintf(out, "%g", rate);
}

#define AT(member)	offsetof(struct tag, member)

/* Values are applied in this order, whatever theirs in the text. */
static const struct key keys[] = {
	{ "epc", GEN2, parse_epc, show_id },
	{ "pc", GEN2, parse_fixed, show_fixed, AT(epc[2]), .max = 2 },
	{ "tid", GEN2, parse_tid, show_tid },
	{ "user-words", GEN2, parse_user_words, show_user_words },
	{ "user", GEN2, parse_user, show_user },
	{ "access", GEN2, parse_fixed, show_fixed, AT(reserved[4]), .max = 4 },
	{ "kill", GEN2, parse_fixed, show_fixed, AT(reserved[0]), .max = 4 },
	{ "lock-kill", GEN2, parse_int, show_int, AT(locks[AREA_KILL]), .names = tag_lock_names },
	{ "lock-access", GEN2, parse_int, show_int, AT(locks[AREA_ACCESS]),
	  .names = tag_lock_names },
	{ "lock-epc", GEN2, parse_int, show_int, AT(locks[AREA_EPC]), .names = tag_lock_names },
	{ "lock-tid", GEN2, parse_int, show_int, AT(locks[AREA_TID]), .names = tag_lock_names },
	{ "lock-user", GEN2, parse_int, show_int, AT(locks[AREA_USER]), .names = tag_lock_names },
	{ "killed", GEN2, parse_int, show_int, AT(killed), 0, 1 },
	{ "uid", ISO6B, parse_uid, show_id },
	{ "data", ISO6B, parse_data, show_data },
	{ "locked", ISO6B, parse_locked, show_locked },
	{ "antennas", BOTH, parse_int, show_int, AT(antennas), 0, 0xffff },
	{ "rssi", BOTH, parse_int, show_int, AT(rssi), -99, -31 },
	{ "chip", GEN2, parse_int, show_int, AT(chip), .names = chip_names },
	{ "privacy", GEN2, parse_int, show_int, AT(privacy), 0, 1 },
	{ "eas", GEN2, parse_int, show_int, AT(eas), 0, 1 },
	{ "qt", GEN2, parse_int, show_int, AT(qt), 0, 3 },
	{ "locked-rows", GEN2, parse_int, show_int, AT(locked_rows), 0, BIT(USER_ROWS) - 1 },
	{ "config", GEN2, parse_int, show_int, AT(config), 0, 0xffff },
	{ "away", BOTH, parse_int, show_int, AT(away), 0, 1 },
	{ "miss", BOTH, parse_rate, show_rate, AT(miss) },
	{ "fail", BOTH, parse_rate, show_rate, AT(fail) },
};

static bool has_key(const struct tag *tag, const struct key *key)
{
	return key->kind & (tag->is_6b ? ISO6B : GEN2);
}

static const struct key *find_key(const struct tag *tag, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (has_key(tag, &keys[i]) && !strcmp(keys[i].name, name))
			return &keys[i];
	return NULL;
}

static const char *complain(const char *what, const char *name)
{
	static char text[80];

	snprintf(text, sizeof(text), "%s '%.32s'", what, name);
	return text;
}

static const char *apply(struct tag *tag, char *spec)
{
	char *values[ARRAY_SIZE(keys)] = {};

	while (spec && *spec) {
		char *value = strsep(&spec, ",");
		const char *name = strchr(value, '=') ? strsep(&value, "=") : "epc";
		const struct key *key = find_key(tag, name);

		if (!key)
			return complain("this kind of tag has no key", name);
		values[key - keys] = value;
	}
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (values[i] && !keys[i].parse(tag, &keys[i], values[i]))
			return complain("wrong value for", keys[i].name);
	tag_update_crc(tag);
	return NULL;
}

/* For the caller to free. */
static char *value_of(const struct tag *tag, const struct key *key)
{
	char *text;
	size_t len;
	FILE *out = open_memstream(&text, &len);

	if (!out)
		errx(1, "out of memory");
	key->show(out, tag, key);
	fclose(out);
	return text;
}

static void note_changes(const struct tag *before, const struct tag *after)
{
	for (const struct key *key = keys; key < keys + ARRAY_SIZE(keys); key++) {
		char *old, *new;

		if (!has_key(after, key))
			continue;
		old = value_of(before, key);
		new = value_of(after, key);
		if (strcmp(old, new))
			journal_note(after, "change %s %s %s", key->name, *old ? old : "-",
				     *new ? new : "-");
		free(old);
		free(new);
	}
}

/* All of @spec or nothing. */
const char *field_change(struct tag *tag, char *spec)
{
	struct tag copy = *tag;
	const char *error;

	resize_user(&copy, copy.user_size);
	error = apply(&copy, spec);
	if (!error)
		note_changes(tag, &copy);
	free(error ? copy.user : tag->user);
	if (!error)
		*tag = copy;
	return error;
}

static void make_up(uint8_t *to, const char *prefix, uint32_t serial)
{
	struct bytes id = {};

	id.len = parse_hex(prefix, id.data, sizeof(id.data));
	put(&id, serial, 4);
	memcpy(to, id.data, id.len);
}

const char *field_add(struct field *field, char *spec, bool is_6b)
{
	struct tag *tag = allocate(sizeof(*tag));
	uint32_t serial = field->place << 24 | ((field->arrived + 1) & 0xffffff);
	const char *error;

	tag->is_6b = is_6b || (spec && strstr(spec, "uid="));
	tag->antennas = 1;
	tag->rssi = -50;
	tag->miss = -1;
	tag->fail = -1;
	tag->field = field;
	resize_user(tag, tag->is_6b ? 2 * MEMORY_6B : 64);
	if (tag->is_6b) {
		make_up(tag->user, "E0040000", serial);
	} else {
		make_up(tag->epc + 2, "30003034F4E4E40C0E40", serial);
		make_up(tag->tid, "E280116020000000", serial);
		tag->tid_size = 12;
		tag->chip = CHIP_ALL;
		tag->locks[AREA_TID] = LOCK_CLOSED | LOCK_ALWAYS;
	}
	error = apply(tag, spec);
	if (error) {
		free(tag->user);
		free(tag);
		return error;
	}
	tag->number = ++field->arrived;
	*(field->last ? &field->last->next : &field->first) = tag;
	field->last = tag;
	return NULL;
}

struct tag *field_lookup(const struct field *field, const char *name)
{
	uint8_t id[64];
	size_t len = parse_hex(name, id, sizeof(id));
	long long number = 0;

	if (name[0] == '#' && !parse_number(name + 1, 1, UINT32_MAX, &number))
		return NULL;
	for (struct tag *tag = field->first; tag; tag = tag->next)
		if (tag->number == number ||
		    (len == tag_id_len(tag) && !memcmp(id, tag_id(tag), len)) ||
		    (len && len == tag->tid_size && !memcmp(id, tag->tid, len)))
			return tag;
	return NULL;
}

void field_remove(struct field *field, struct tag *tag)
{
	struct tag *before = NULL, **link;

	journal_note(tag, "remove - - -");
	for (link = &field->first; *link != tag; link = &before->next)
		before = *link;
	*link = tag->next;
	if (field->last == tag)
		field->last = before;
	free(tag->user);
	free(tag);
}

const char *field_show(FILE *out, const struct tag *tag, const char *name)
{
	const struct key *key;

	if (name) {
		key = find_key(tag, name);
		if (!key)
			return complain("this kind of tag has no key", name);
		key->show(out, tag, key);
	} else {
		fprintf(out, "#%u", tag->number);
		for (key = keys; key < keys + ARRAY_SIZE(keys); key++) {
			if (!has_key(tag, key))
				continue;
			fprintf(out, " %s=", key->name);
			key->show(out, tag, key);
		}
	}
	fputc('\n', out);
	return NULL;
}
