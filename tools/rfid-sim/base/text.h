/* SPDX-License-Identifier: GPL-2.0 */
/* Text files. Whatever is wrong with one ends the program, naming the line. */
#ifndef SIM_TEXT_H
#define SIM_TEXT_H

#include <stdnoreturn.h>

#include "base.h"

#define TEXT_MAX_LINE	65536

struct text {
	const char *path;
	uint8_t *data;
	size_t size, at;
	/* UTF-16, in either order. */
	bool little, big;
	unsigned int number;
	char *line;
};

void text_open(struct text *text, const char *path, size_t max_mib);
void text_close(struct text *text);
/* The next line in ASCII, without outer spaces and quote marks; NULL at the end. */
char *text_next(struct text *text);
__printf(2, 3) noreturn void text_refuse(const struct text *text, const char *format, ...);
/* Whether @line is "# rfid KIND 1". Another version is refused. */
bool text_is_heading(const struct text *text, const char *line, const char *kind);
/* Moves past a decimal such as 12.5 or 12,5. */
bool text_take_seconds(char **text, int64_t *time);

#endif
