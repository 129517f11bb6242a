// SPDX-License-Identifier: GPL-2.0
/* Every result is built as a JSON object, and printed as that or for people. */
#include <ctype.h>
#include <libsmartcols.h>

#include "base/wait.h"
#include "output/print.h"
#include "parser/option.h"

/* A consumer that has had enough is no failure; a full disk is. */
void print_flush(void)
{
	if (!fflush(stdout) && !ferror(stdout))
		return;
	if (errno == EINTR && wait_interrupted)
		wait_stop();
	if (errno != EPIPE)
		die("cannot write the output: %m");
	if (!wait_must_finish)
		exit(EXIT_SUCCESS);
	clearerr(stdout);
}

/* A user's UTF-8, with a space for whatever could break the line or command a terminal. */
void print_text(const char *text)
{
	const unsigned char *c;

	for (c = (const unsigned char *)text; *c; c++) {
		bool high_control = c[0] == 0xc2 && c[1] < 0xa0;

		putchar(high_control || *c < ' ' || *c == 0x7f ? ' ' : *c);
		c += high_control;
	}
}

/* The cells of a user's row that are not empty, for people. */
void print_cells(json_t *columns)
{
	const char *title;
	json_t *cell;

	json_object_foreach(columns, title, cell) {
		if (!json_string_length(cell))
			continue;
		fputs("  ", stdout);
		print_text(title);
		putchar('=');
		print_text(json_string_value(cell));
	}
}

/* The functions from here on release what they are given. */
void print_json(json_t *object)
{
	json_dumpf(object, stdout, JSON_COMPACT | JSON_ENSURE_ASCII);
	putchar('\n');
	print_flush();
	json_decref(object);
}

void print_object(json_t *object)
{
	const char *key;
	size_t width = 0;
	json_t *value;

	if (options.json)
		return print_json(object);
	json_object_foreach(object, key, value)
		if (strlen(key) > width)
			width = strlen(key);
	json_object_foreach(object, key, value)
		printf("%s:%*s %s\n", key, (int)(width - strlen(key)), "", value_text(value));
	json_decref(object);
}

/* For people and shell scripts, only the member that was asked for. */
void print_value(json_t *object, const char *key)
{
	if (options.json)
		return print_json(object);
	puts(value_text(json_object_get(object, key)));
	json_decref(object);
}

static void print_columns(json_t *rows, const char *const *columns)
{
	struct libscols_table *table = die_if_null(scols_new_table());
	json_t *row;
	size_t i, n;

	for (n = 0; columns[n]; n++) {
		char title[32] = {};

		for (i = 0; columns[n][i]; i++)
			title[i] = toupper(columns[n][i]);
		die_if_null(scols_table_new_column(table, title, 0, 0));
	}
	json_array_foreach(rows, i, row) {
		struct libscols_line *line = die_if_null(scols_table_new_line(table, NULL));

		for (n = 0; columns[n]; n++) {
			json_t *cell = json_object_get(row, columns[n]);

			scols_line_set_data(line, n, cell ? value_text(cell) : "-");
		}
	}
	scols_print_table(table);
	scols_unref_table(table);
}

void print_table(json_t *rows, const char *const *columns)
{
	json_t *row;
	size_t i;

	if (options.json)
		json_array_foreach(rows, i, row)
			print_json(json_incref(row));
	else if (json_array_size(rows))
		print_columns(rows, columns);
	json_decref(rows);
}
