// SPDX-License-Identifier: GPL-2.0
/* The latest happenings on the air and on the line, in one order, to explain an outcome. */
#include "base.h"

#define ENTRIES	4096

static struct entry {
	const char *what;
	unsigned int tag;
	size_t len, room;
	uint8_t *data;
} entries[ENTRIES];
static size_t noted;

void trace_note(const char *what, unsigned int tag, const uint8_t *data, size_t len)
{
	struct entry *entry = &entries[noted++ % ENTRIES];

	if (len > entry->room) {
		free(entry->data);
		entry->data = allocate(len);
		entry->room = len;
	}
	if (len)
		memcpy(entry->data, data, len);
	entry->what = what;
	entry->tag = tag;
	entry->len = len;
}

void trace_show(FILE *out)
{
	for (size_t i = noted > ENTRIES ? noted - ENTRIES : 0; i < noted; i++) {
		const struct entry *entry = &entries[i % ENTRIES];

		if (entry->tag)
			fprintf(out, "#%u ", entry->tag);
		fprintf(out, "%s%s", entry->what, entry->len ? " " : "");
		print_hex(out, entry->data, entry->len);
		fputc('\n', out);
	}
}
