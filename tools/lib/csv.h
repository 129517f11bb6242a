/* SPDX-License-Identifier: GPL-2.0 */
/* Tables as spreadsheets save them, of which one column matters most. */
#ifndef LIB_CSV_H
#define LIB_CSV_H

#include "lib/lines.h"

#define CSV_ROW_SIZE	65536
#define CSV_TITLE_ROWS	32

/* Too large for the stack. Start with the first three, and the rest 0. */
struct csv {
	struct lines in;
	/* What the column may be called, without spaces or punctuation; the first wins. */
	const char *const *names;
	/* Whether a row of this one cell shows that there is no header. */
	bool (*is_value)(const char *cell);

	char problem[160];		/* why reading failed, or "" */
	bool has_header;
	size_t column;			/* the one that matters */
	size_t width;			/* cells in the header */
	unsigned int line;		/* where the row starts */
	size_t count;
	char *cells[CSV_ROW_SIZE];	/* without quotes and outer spaces */

	char separator[2];
	unsigned int held_count, held_next;
	struct {
		char *cell;
		unsigned int line;
	} held[CSV_TITLE_ROWS];		/* rows that were read in search of a header */
	char raw[CSV_ROW_SIZE], text[CSV_ROW_SIZE];
};

bool csv_start(struct csv *csv);
bool csv_next(struct csv *csv);
void csv_write(FILE *file, const char *text);

#endif
