// SPDX-License-Identifier: GPL-2.0
/* Messages on standard error: always one line, and never a control character. */
#include <stdarg.h>

#include "rfidctl.h"

#define TEXT_SIZE	4096

void (*message_hook)(const char *text);

/* The text lasts for the next fifteen calls, which is enough to build a message. */
const char *format(const char *fmt, ...)
{
	static char ring[16][TEXT_SIZE];
	static unsigned int next;
	char text[TEXT_SIZE];
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(text, sizeof(text), fmt, ap);
	va_end(ap);
	return memcpy(ring[next++ % ARRAY_SIZE(ring)], text, strlen(text) + 1);
}

static __printf(1, 0) void say(const char *fmt, va_list ap, const char *suffix)
{
	char text[TEXT_SIZE];
	unsigned char *c;

	vsnprintf(text, sizeof(text), fmt, ap);
	for (c = (unsigned char *)text; *c; c++) {
		/* The controls from U+0080 to U+009F. */
		if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0)
			memset(c, '?', 2);
		if (*c < ' ' || *c == 0x7f)
			*c = '?';
	}
	if (message_hook)
		message_hook(text);
	else
		fprintf(stderr, "rfidctl: %s%s\n", text, suffix);
}

void warning(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	say(fmt, ap, "");
	va_end(ap);
}

void die(const char *fmt, ...)
{
	va_list ap;

	fflush(stdout);
	va_start(ap, fmt);
	say(fmt, ap, "");
	va_end(ap);
	exit(EXIT_FAILURE);
}

void usage_error(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	say(fmt, ap, command ? format("; see 'rfidctl %s --help'", command->name) :
			       "; see 'rfidctl --help'");
	va_end(ap);
	exit(EXIT_USAGE);
}

void *must_alloc(void *ptr)
{
	if (!ptr)
		die("out of memory");
	return ptr;
}
