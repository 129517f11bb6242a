// SPDX-License-Identifier: GPL-2.0
/* Short-lived strings. */
#include "base/message.h"

/* The text lasts for the next fifteen calls, which is enough to build a message. */
const char *format(const char *fmt, ...)
{
	static char ring[16][FORMAT_SIZE];
	static unsigned int next;
	char text[FORMAT_SIZE];
	va_list ap;

	va_start(ap, fmt);
	vsnprintf(text, sizeof(text), fmt, ap);
	va_end(ap);
	return memcpy(ring[next++ % ARRAY_SIZE(ring)], text, strlen(text) + 1);
}

/* In UTC, as 2031-05-17T08:30:00. */
const char *format_time(time_t seconds)
{
	char text[32] = "";
	struct tm tm;

	if (gmtime_r(&seconds, &tm))
		strftime(text, sizeof(text), "%FT%T", &tm);
	return format("%s", text);
}

/* "1 tag", "2 tags" */
const char *format_count(unsigned long long count, const char *noun)
{
	return format("%llu %s%s", count, noun, count == 1 ? "" : "s");
}
