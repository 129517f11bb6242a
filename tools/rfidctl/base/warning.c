// SPDX-License-Identifier: GPL-2.0
/* Messages on standard error: always one line, and never a control character. */
#include "base/message.h"

void (*warning_hook)(const char *text);

__printf(1, 0) void warning_say(const char *fmt, va_list ap, const char *suffix)
{
	char text[FORMAT_SIZE];
	unsigned char *c;

	vsnprintf(text, sizeof(text), fmt, ap);
	for (c = (unsigned char *)text; *c; c++) {
		/* The controls from U+0080 to U+009F. */
		if (c[0] == 0xc2 && c[1] >= 0x80 && c[1] < 0xa0)
			memset(c, '?', 2);
		if (*c < ' ' || *c == 0x7f)
			*c = '?';
	}
	if (warning_hook)
		warning_hook(text);
	else
		fprintf(stderr, "rfidctl: %s%s\n", text, suffix);
}

void warning(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	warning_say(fmt, ap, "");
	va_end(ap);
}
