/* SPDX-License-Identifier: GPL-2.0 */
/* Building a message, saying it, and ending the program with it. */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include <stdarg.h>
#include <stdnoreturn.h>
#include <time.h>

#include "lib/macros.h"

#define EXIT_USAGE	2
#define FORMAT_SIZE	4096

__printf(1, 2) const char *format(const char *fmt, ...);
const char *format_time(time_t seconds);
const char *format_count(unsigned long long count, const char *noun);

extern void (*warning_hook)(const char *text);

__printf(1, 0) void warning_say(const char *fmt, va_list ap, const char *suffix);
__printf(1, 2) void warning(const char *fmt, ...);

extern const char *die_usage_topic;

noreturn __printf(1, 2) void die(const char *fmt, ...);
noreturn __printf(1, 2) void die_usage(const char *fmt, ...);
void *die_if_null(void *ptr);

#endif
