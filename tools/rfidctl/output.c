// SPDX-License-Identifier: GPL-2.0
/*
 * Every result is built as a JSON object, and printed as that or for people.
 * Strings hold printable ASCII only: foreign bytes enter as hex or escaped.
 */
#include <ctype.h>
#include <libsmartcols.h>

#include "rfidctl.h"

json_t *json_hex(const __u8 *data, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";
	char text[2 * sizeof(arg)];
	size_t i;

	for (i = 0; i < len && i < sizeof(arg); i++) {
		text[2 * i] = digits[data[i] >> 4];
		text[2 * i + 1] = digits[data[i] & 15];
	}
	return json_stringn_nocheck(text, 2 * i);
}

json_t *json_escaped(const char *text, size_t len)
{
	char escaped[4 * RFID_BYTES_SIZE + 1], *end = escaped;
	size_t i;

	for (i = 0; i < len && i < RFID_BYTES_SIZE; i++) {
		unsigned char c = text[i];

		end += sprintf(end, c >= ' ' && c <= '~' && c != '\\' ? "%c" : "\\x%02X", c);
	}
	return json_stringn(escaped, end - escaped);
}

/* Antennas, pins or relays, counted from 1. */
json_t *json_bits(__u32 mask)
{
	json_t *array = json_array();

	for (; mask; mask &= mask - 1)
		json_array_append_new(array, json_integer(__builtin_ffs(mask)));
	return array;
}

json_t *json_name(const struct name *names, __u32 value)
{
	const char *name = name_of(names, value);

	return name ? json_string(name) : json_integer(value);
}

void put(json_t *object, const char *key, json_t *value)
{
	json_object_set_new_nocheck(object, key, value);
}

void put_int(json_t *object, const char *key, long long value)
{
	put(object, key, json_integer(value));
}

void put_string(json_t *object, const char *key, const char *value)
{
	put(object, key, json_escaped(value, strlen(value)));
}

/* A value as the command line and the configuration file would take it. */
const char *to_text(json_t *value)
{
	const char *text = "", *key;
	json_t *item;
	size_t i;

	if (json_is_integer(value))
		return format("%lld", (long long)json_integer_value(value));
	if (json_is_boolean(value))
		return name_of(switch_names, json_is_true(value));
	if (json_is_string(value))
		text = json_string_value(value);
	json_array_foreach(value, i, item)
		text = format("%s%s%s", text, i ? "," : "", to_text(item));
	json_object_foreach(value, key, item)
		text = format("%s%s%s=%s", text, *text ? "," : "", key, to_text(item));
	return *text ? text : "none";
}

/* A consumer that has had enough is no failure; a full disk is. */
void flush_output(void)
{
	if (!fflush(stdout) && !ferror(stdout))
		return;
	if (errno == EPIPE || (errno == EINTR && interrupted))
		exit(EXIT_SUCCESS);
	die("cannot write the output: %m");
}

/* The print functions release what they are given. */
void print_json(json_t *object)
{
	json_dumpf(object, stdout, JSON_COMPACT | JSON_ENSURE_ASCII);
	putchar('\n');
	flush_output();
	json_decref(object);
}

void print_object(json_t *object)
{
	const char *key;
	size_t width = 0;
	json_t *value;

	if (opts.json)
		return print_json(object);
	json_object_foreach(object, key, value)
		if (strlen(key) > width)
			width = strlen(key);
	json_object_foreach(object, key, value)
		printf("%s:%*s %s\n", key, (int)(width - strlen(key)), "", to_text(value));
	json_decref(object);
}

/* For people and shell scripts, only the member that was asked for. */
void print_value(json_t *object, const char *key)
{
	if (opts.json)
		return print_json(object);
	puts(to_text(json_object_get(object, key)));
	json_decref(object);
}

static void print_columns(json_t *rows, const char *const *columns)
{
	struct libscols_table *table = must_alloc(scols_new_table());
	json_t *row;
	size_t i, n;

	for (n = 0; columns[n]; n++) {
		char title[32] = {};

		for (i = 0; columns[n][i]; i++)
			title[i] = toupper(columns[n][i]);
		must_alloc(scols_table_new_column(table, title, 0, 0));
	}
	json_array_foreach(rows, i, row) {
		struct libscols_line *line = must_alloc(scols_table_new_line(table, NULL));

		for (n = 0; columns[n]; n++) {
			json_t *cell = json_object_get(row, columns[n]);

			scols_line_set_data(line, n, cell ? to_text(cell) : "-");
		}
	}
	scols_print_table(table);
	scols_unref_table(table);
}

void print_table(json_t *rows, const char *const *columns)
{
	json_t *row;
	size_t i;

	if (opts.json)
		json_array_foreach(rows, i, row)
			print_json(json_incref(row));
	else if (json_array_size(rows))
		print_columns(rows, columns);
	json_decref(rows);
}
