// SPDX-License-Identifier: GPL-2.0
/* What has happened to a reader's tags, for a test to compare with what it was told. */
#include <stdarg.h>

#include "radio.h"

#define MAX_BYTES	(4 << 20)

void journal_note(const struct tag *tag, const char *format, ...)
{
	struct journal *journal = &tag->field->journal;
	va_list args;

	if (!journal->out)
		journal->out = open_memstream(&journal->text, &journal->len);
	if (!journal->out)
		errx(1, "out of memory");
	if (journal->len >= MAX_BYTES) {
		journal->lost++;
		return;
	}
	fprintf(journal->out, "#%u ", tag->number);
	va_start(args, format);
	vfprintf(journal->out, format, args);
	va_end(args);
	if (fputc('\n', journal->out) < 0 || fflush(journal->out))
		errx(1, "out of memory");
}

void journal_write(const struct tag *tag, const char *memory, size_t address, const uint8_t *old,
		   const uint8_t *new, size_t len)
{
	char *before = allocate(2 * len + 1), *after = allocate(2 * len + 1);

	for (size_t i = 0; i < len; i++) {
		snprintf(before + 2 * i, 3, "%02X", old[i]);
		snprintf(after + 2 * i, 3, "%02X", new ? new[i] : 0);
	}
	journal_note(tag, "write %s:%zu %s %s", memory, address, before, after);
	free(before);
	free(after);
}

void journal_show(FILE *out, const struct field *field)
{
	if (field->journal.len)
		fputs(field->journal.text, out);
	if (field->journal.lost)
		fprintf(out, "lost %llu\n", field->journal.lost);
}

void journal_clear(struct field *field)
{
	if (field->journal.out)
		fclose(field->journal.out);
	free(field->journal.text);
	field->journal = (struct journal){};
}
