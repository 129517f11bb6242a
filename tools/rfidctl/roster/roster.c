// SPDX-License-Identifier: GPL-2.0
/* A table or a range of EPCs in memory, built in linear time. */
#include "lib/event.h"
#include "roster/roster.h"

#define GOLDEN_RATIO_64	0x61c8864680b583ebULL

/* The seed keeps a file from being made of EPCs that collide. */
static struct roster_row **slot_of(const struct roster *roster, const __u8 *epc, size_t len)
{
	__u64 hash = roster->seed;
	struct roster_row *row;
	size_t i;

	for (i = 0; i < len; i++) {
		hash = (hash ^ epc[i]) * GOLDEN_RATIO_64;
		hash ^= hash >> 32;
	}
	for (i = hash & (roster->size - 1); (row = roster->slots[i]); i = (i + 1) % roster->size)
		if (row->len == len && !memcmp(row->epc, epc, len))
			break;
	return &roster->slots[i];
}

struct roster_row *roster_find(const struct roster *roster, const __u8 *epc, size_t len)
{
	return roster->size ? *slot_of(roster, epc, len) : NULL;
}

static void grow(struct roster *roster)
{
	size_t i;

	free(roster->slots);
	roster->size = 2 * roster->size ?: 1024;
	roster->seed = event_now_ns();
	roster->slots = die_if_null(calloc(roster->size, sizeof(*roster->slots)));
	roster->rows = die_if_null(reallocarray(roster->rows, roster->size / 2,
						sizeof(*roster->rows)));
	for (i = 0; i < roster->count; i++)
		*slot_of(roster, roster->rows[i]->epc, roster->rows[i]->len) = roster->rows[i];
}

/* With @room for the cells. Returns NULL if the EPC is there already. */
static struct roster_row *add(struct roster *roster, const struct identity *id, size_t room)
{
	size_t len = id->digits / 2;
	struct roster_row **slot, *row;

	if (2 * roster->count == roster->size)
		grow(roster);
	slot = slot_of(roster, id->epc, len);
	if (*slot)
		return NULL;
	row = die_if_null(malloc(sizeof(*row) + len + room));
	*row = (struct roster_row){ .len = len, .pure = id->pure };
	memcpy(row->epc, id->epc, len);
	*slot = row;
	roster->rows[roster->count++] = row;
	return row;
}

/* Returns how many of them are left without the unnamed ones at the end. */
static size_t take_titles(struct roster *roster, const struct csv *table)
{
	json_t *taken = json_object();
	size_t named = 0, i;

	for (i = 0; table->has_header && i < table->count; i++) {
		const char *cell = table->cells[i];
		json_t *title;

		if (i == table->column)
			continue;
		title = *cell ? json_string(cell) : json_sprintf("column %zu", i + 1);
		while (json_object_get(taken, json_string_value(title))) {
			json_t *longer = json_sprintf("%s (%zu)", json_string_value(title), i + 1);

			json_decref(title);
			title = longer;
		}
		put(taken, json_string_value(title), json_null());
		json_array_append_new(roster->titles, title);
		named = *cell ? json_array_size(roster->titles) : named;
	}
	json_decref(taken);
	return named;
}

static struct roster_row *add_row(struct roster *roster, const struct csv *table,
				  const struct identity *id)
{
	struct roster_row *row;
	size_t room = 0, i;
	char *text;

	for (i = 0; i < table->count; i++)
		room += i == table->column ? 0 : strlen(table->cells[i]) + 1;
	row = add(roster, id, room);
	if (!row)
		return NULL;
	row->line = table->line;
	row->cells = table->count - 1;
	text = (char *)row->epc + row->len;
	for (i = 0; i < table->count; i++)
		if (i != table->column)
			text = stpcpy(text, table->cells[i]) + 1;
	return row;
}

void roster_read(struct roster *roster, const char *path)
{
	struct csv *table = table_open(path, ROSTER_MAX_BYTES);
	struct roster_row *row;
	struct identity id;
	size_t width;

	roster->titles = json_array();
	width = take_titles(roster, table);
	while (table_next(table, identity_parse_words, &id)) {
		if (roster->count == ROSTER_MAX_ROWS)
			die("%s has more than %d rows; split it", path, ROSTER_MAX_ROWS);
		row = add_row(roster, table, &id);
		if (!row)
			die("%s: line %u: %s is on line %u already", path, table->line,
			    identity_hex(id.epc, id.digits / 2),
			    roster_find(roster, id.epc, id.digits / 2)->line);
		width = row->cells > width ? row->cells : width;
	}
	if (!roster->count)
		die("%s has no EPC", path);
	while (json_array_size(roster->titles) > width)
		json_array_remove(roster->titles, json_array_size(roster->titles) - 1);
	if (table->in.guessed)
		warning("%s is not UTF-8, so it is read as Windows-1252; %s", path,
			"if letters come out wrong, save it as UTF-8");
	fclose(table->in.file);
	free(table);
}

/* Adds 1 to the digits that end @text. Returns where a further digit is needed, or NULL. */
static char *count_up(char *text, const char *digits)
{
	char *c = text + strlen(text);
	const char *digit;

	while (c > text && (digit = strchr(digits, c[-1]))) {
		*--c = digit[1] ?: '0';
		if (digit[1])
			return NULL;
	}
	return c;
}

/* A URI counts by its last part, and hex as a whole: with @decimal, as if it had no letters. */
void roster_range(struct roster *roster, const char *first, __u32 count, bool decimal)
{
	char text[FORMAT_SIZE], *carry, *last;
	struct identity id;
	const char *problem = identity_parse_words(first, &id);
	bool by_serial = id.is_uri && !strcasestr(first, ":raw:");

	if (problem)
		die_usage("--first: %s", problem);
	if (!count || count > ROSTER_MAX_ROWS)
		die_usage("--count must be 1 to %d", ROSTER_MAX_ROWS);
	snprintf(text, sizeof(text), "%s",
		 by_serial ? first : identity_hex(id.epc, id.digits / 2));
	last = strrchr(text, '.');
	if (by_serial && (!last || last[1 + strspn(last + 1, "0123456789")]))
		die_usage("--first must end in a number to count from");

	roster->titles = json_array();
	while (add(roster, &id, 0) && roster->count < count) {
		carry = count_up(text, by_serial || decimal ? "0123456789" : "0123456789ABCDEF");
		if (carry && by_serial) {
			memmove(carry + 1, carry, strlen(carry) + 1);
			*carry = '1';
		}
		if ((carry && !by_serial) || identity_parse_words(text, &id))
			break;
	}
	if (roster->count < count)
		die_usage("the range ends after %s", format_count(roster->count, "id"));
}

/* Adds where the row is, and its other cells. */
void roster_describe(const struct roster *roster, const struct roster_row *row, json_t *object)
{
	const char *text = (const char *)row->epc + row->len;
	json_t *columns, *title;
	size_t i;

	if (row->line)
		put_int(object, "line", row->line);
	if (!json_array_size(roster->titles))
		return;
	columns = json_object();
	json_array_foreach(roster->titles, i, title) {
		put(columns, json_string_value(title), json_string(i < row->cells ? text : ""));
		text += i < row->cells ? strlen(text) + 1 : 0;
	}
	put(object, "columns", columns);
}
