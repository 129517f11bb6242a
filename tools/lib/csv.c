// SPDX-License-Identifier: GPL-2.0
/*
 * The header is the first row that names the column, and it shows the separator.
 * The rows above it are a title. A file without one is a list of that column alone.
 */
#include <ctype.h>
#include <stdarg.h>

#include "lib/csv.h"
#include "lib/textfile.h"

#define SEPARATORS	",;\t|"
#define NO_BREAK_SPACE	"\xc2\xa0"

static __printf(2, 3) bool fail(struct csv *csv, const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	if (!*csv->problem)
		vsnprintf(csv->problem, sizeof(csv->problem), fmt, ap);
	va_end(ap);
	return false;
}

static bool read_line(struct csv *csv, char *at)
{
	if (lines_read(&csv->in, at, csv->raw + sizeof(csv->raw) - at))
		return true;
	if (csv->in.error == E2BIG)
		return fail(csv, "line %u: the row is longer than %d KiB%s", csv->line,
			    CSV_ROW_SIZE / 1024, at > csv->raw ? "; is a quote not closed?" : "");
	if (csv->in.error == EFBIG)
		return fail(csv, "it is larger than %llu MiB; split it", csv->in.limit >> 20);
	if (csv->in.error == EILSEQ)
		return fail(csv, "line %u is not text; save the table as CSV", csv->in.number);
	return csv->in.error ? fail(csv, "cannot read it: %s", strerror(csv->in.error)) : false;
}

/*
 * Copies from after an opening quote, and returns what follows the closing one, or NULL.
 * With @more, a line break is part of the cell. A stray quote must not swallow rows.
 */
static char *take_quoted(struct csv *csv, char *in, char **out, const char *separators, bool more)
{
	bool broken = false;

	for (; *in != '"' || *++in == '"'; *(*out)++ = *in++) {
		if (*in)
			continue;
		if (!more || in + 1 == csv->raw + sizeof(csv->raw) || !read_line(csv, in + 1))
			return NULL;
		*in = '\n';
		broken = true;
	}
	if (broken)
		in += strspn(in, " ");
	return broken && !strchr(separators, *in) ? NULL : in;
}

static char *trim(char *cell)
{
	size_t len;

	cell = textfile_trim(cell);
	len = strlen(cell);
	if (len < 2 || strcmp(cell + len - 2, NO_BREAK_SPACE))
		return cell;
	cell[len - 2] = '\0';
	return textfile_trim(cell);
}

static bool split(struct csv *csv, const char *separators, bool more)
{
	char *in = csv->raw, *out = csv->text, *cell;
	size_t len;

	csv->count = 0;
	do {
		cell = out;
		in += strspn(in, " ");
		if (*in == '"')
			in = take_quoted(csv, in + 1, &out, separators, more);
		if (!in)
			return more && fail(csv, "line %u: a quote is not closed", csv->line);
		len = strcspn(in, separators);
		out = mempcpy(out, in, len);
		*out++ = '\0';
		in += len;
		csv->cells[csv->count++] = trim(cell);
	} while (*in++);
	return true;
}

/* A row such as "#1,bolt", or a spreadsheet's error such as #N/A, is none. */
static bool is_comment(const struct csv *csv)
{
	const char *c = csv->raw;

	if (!strncasecmp(c, "sep=", 4) && strlen(c) <= 5)
		return true;
	if (*c++ != '#' || (*csv->separator && strchr(c, *csv->separator)))
		return false;
	while (*c && !islower((unsigned char)*c) && *c != ' ')
		c++;
	return *c || c == csv->raw + 1;
}

/* The next row that is not empty. */
static bool read_row(struct csv *csv, const char *separators)
{
	for (;;) {
		csv->line = csv->in.number + 1;
		if (!read_line(csv, csv->raw) || !split(csv, separators, true))
			return false;
		if (csv->raw[strspn(csv->raw, SEPARATORS "\n\" ")])
			return true;
	}
}

static bool is_named(const char *cell, const char *name)
{
	for (;; cell++, name++) {
		cell += strspn(cell, "\n _-.()[]#:*");
		if (tolower((unsigned char)*cell) != *name)
			return false;
		if (!*name)
			return true;
	}
}

static size_t find_column(struct csv *csv, const char *const *names, size_t name_count)
{
	size_t found = 0, i, n;

	for (i = 0; i < csv->count; i++) {
		for (n = 0; n < name_count && names[n]; n++) {
			if (is_named(csv->cells[i], names[n])) {
				csv->column = i;
				found++;
			}
		}
	}
	return found;
}

static bool take_header(struct csv *csv)
{
	const char *c;

	for (c = SEPARATORS; *c; c++) {
		size_t found;

		if (!split(csv, (char []){ *c, '\0' }, false))
			continue;
		found = find_column(csv, csv->names, 1) ?: find_column(csv, csv->names, -1);
		if (found > 1)
			fail(csv, "line %u: %zu columns could be '%s'; give that name to one alone",
			     csv->line, found, *csv->names);
		if (found) {
			*csv->separator = csv->count > 1 ? *c : '\0';
			csv->width = csv->count;
			return true;
		}
	}
	return false;
}

/* A list may have been saved with empty cells beside it. */
static char *only_cell(struct csv *csv)
{
	char *cell = split(csv, "", false) ? csv->cells[0] : csv->raw;
	size_t len = strlen(cell);

	while (len && strchr(SEPARATORS " ", cell[len - 1]))
		cell[--len] = '\0';
	return cell;
}

/* Returns false for a problem. With csv->has_header, the cells are then the header's. */
bool csv_start(struct csv *csv)
{
	while (csv->held_count < CSV_TITLE_ROWS && read_row(csv, SEPARATORS)) {
		char *cell;

		csv->has_header = take_header(csv);
		if (csv->has_header)
			break;
		if (is_comment(csv))
			continue;
		cell = strdup(only_cell(csv));
		if (!cell)
			return fail(csv, "out of memory");
		csv->held[csv->held_count].line = csv->line;
		csv->held[csv->held_count++].cell = cell;
		if (csv->is_value(cell))
			break;
	}
	while (csv->has_header && csv->held_count)
		free(csv->held[--csv->held_count].cell);
	return !*csv->problem;
}

/* The next row that is not empty. Returns false after the last, or with csv->problem. */
bool csv_next(struct csv *csv)
{
	if (csv->held_next < csv->held_count) {
		csv->line = csv->held[csv->held_next].line;
		snprintf(csv->text, sizeof(csv->text), "%s", csv->held[csv->held_next].cell);
		csv->cells[0] = csv->text;
		free(csv->held[csv->held_next++].cell);
		csv->count = 1;
		return true;
	}
	do {
		if (!read_row(csv, csv->separator))
			return false;
	} while (is_comment(csv));
	if (!*csv->separator) {
		csv->cells[0] = only_cell(csv);
		return true;
	}

	if (csv->count <= csv->column)
		return fail(csv, "line %u ends before the %s column", csv->line, *csv->names);
	while (csv->count > csv->column + 1 && !*csv->cells[csv->count - 1])
		csv->count--;
	if (csv->count > csv->width)
		return fail(csv, "line %u has more cells than the header; quote a cell with a '%s'",
			    csv->line, *csv->separator == '\t' ? "tab" : csv->separator);
	return true;
}

/* Also in the full-width forms, which spreadsheets in East Asia take for the same. */
static bool starts_formula(const char *text)
{
	text += strspn(text, " \"");
	if (!strncmp(text, "\xef\xbc", 2))
		return text[2] && strchr("\x9d\x8b\x8d\xa0", text[2]);
	return *text && strchr("=+-@", *text);
}

static bool is_signed_number(const char *text)
{
	return (*text == '-' || *text == '+') && !text[1 + strspn(text + 1, "0123456789.,")];
}

/*
 * One cell of comma-separated values. An apostrophe keeps a formula from running. A
 * spreadsheet that expects another separator starts a cell after that too.
 */
void csv_write(FILE *file, const char *text)
{
	bool quoted = strpbrk(text, SEPARATORS "\"\r\n"), at_start = !is_signed_number(text);

	fputs(quoted ? "\"" : "", file);
	for (; *text; text++) {
		if (at_start && starts_formula(text))
			fputc('\'', file);
		at_start = strchr(";\t|\r\n", *text);
		if (*text == '"')
			fputc('"', file);
		fputc(*text, file);
	}
	fputs(quoted ? "\"" : "", file);
}
