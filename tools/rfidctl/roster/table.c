// SPDX-License-Identifier: GPL-2.0
/* The EPCs of a user's table, row by row. Whatever is wrong with it ends the program. */
#include <sys/stat.h>

#include "roster/identity.h"

/* Fewer decimal digits above a header may be a year or a date. */
#define SURE_DIGITS	16

static const char *const names[] = {
	"epc", "epcs", "epchex", "epcid", "epccode", "epcuri", "tagepc", "taguri", "iduri", "uri",
	"hex", "tagid", NULL
};

static const char *name;
static unsigned int rows, bare_rows, first_bare_line;

static bool is_epc(const char *cell)
{
	struct identity id;

	return !identity_parse(cell, &id);
}

static bool is_surely_epc(const char *cell)
{
	struct identity id;

	return !identity_parse_words(cell, &id) &&
	       (id.digits >= SURE_DIGITS || strpbrk(cell, "ABCDEFabcdef"));
}

/* "-" is standard input. Without a @limit, in bytes, each row of a pipe is served at once. */
struct csv *table_open(const char *path, __u64 limit)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "re") : stdin;
	struct csv *table = die_if_null(calloc(1, sizeof(*table)));
	struct stat st;

	if (!file || fstat(fileno(file), &st))
		die("cannot open %s: %m", path);
	name = file == stdin ? "standard input" : path;
	if (limit && S_ISREG(st.st_mode) && (__u64)st.st_size > limit)
		die("%s is larger than %llu MiB; split it", name, limit >> 20);
	table->in = (struct lines){ file, limit };
	table->names = names;
	table->is_value = limit || S_ISREG(st.st_mode) ? is_surely_epc : is_epc;
	if (!csv_start(table))
		die("%s: %s", name, table->problem);
	return table;
}

/* Returns false after the last row. */
bool table_next(struct csv *table, const char *(*parse)(const char *, struct identity *),
		struct identity *id)
{
	const char *problem;

	while (csv_next(table)) {
		if (!*table->cells[table->column]) {
			first_bare_line = first_bare_line ?: table->line;
			bare_rows++;
			continue;
		}
		problem = parse(table->cells[table->column], id);
		if (problem)
			die("%s: line %u: %s%s", name, table->line, problem,
			    rows || table->has_header ? "" : "; a table needs an epc column");
		rows++;
		return true;
	}
	if (*table->problem)
		die("%s: %s", name, table->problem);
	if (bare_rows)
		warning("%s: line %u has no EPC, and is left out%s", name, first_bare_line,
			bare_rows > 1 ? format(", as are %u more", bare_rows - 1) : "");
	return false;
}
