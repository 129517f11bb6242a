// SPDX-License-Identifier: GPL-2.0
/* Ending the program with a message. */
#include "base/message.h"

/* The command whose help a usage error points to, or NULL. */
const char *die_usage_topic;

void die(const char *fmt, ...)
{
	va_list ap;

	fflush(stdout);
	va_start(ap, fmt);
	warning_say(fmt, ap, "");
	va_end(ap);
	exit(EXIT_FAILURE);
}

void die_usage(const char *fmt, ...)
{
	va_list ap;

	va_start(ap, fmt);
	warning_say(fmt, ap,
		    die_usage_topic ? format("; see 'rfidctl %s --help'", die_usage_topic) :
		"; see 'rfidctl --help'");
	va_end(ap);
	exit(EXIT_USAGE);
}

void *die_if_null(void *ptr)
{
	if (!ptr)
		die("out of memory");
	return ptr;
}
