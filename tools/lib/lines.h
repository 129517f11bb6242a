/* SPDX-License-Identifier: GPL-2.0 */
/* The lines of a text of any size and common encoding, as UTF-8. */
#ifndef LIB_LINES_H
#define LIB_LINES_H

#include "lib/macros.h"

/* Start with @file, perhaps @limit, and the rest 0. */
struct lines {
	FILE *file;
	__u64 limit;		/* in bytes; 0 for none */
	unsigned int number;	/* of the last line, from 1 */
	int error;		/* EFBIG: the limit. E2BIG: a long line. EILSEQ: it is no text */
	bool guessed;		/* bytes that are not UTF-8 were taken for Windows-1252 */
	bool big_endian, after_return;
	unsigned int width;	/* of a code unit, in bytes */
	unsigned int unread_count;
	__u8 unread[4];
	__u64 bytes;
};

bool lines_read(struct lines *in, char *line, size_t size);

#endif
