// SPDX-License-Identifier: GPL-2.0
/* READER_EVENT_NOTIFICATION. */

#include <err.h>
#include <stdarg.h>
#include <time.h>

#include "net/net.h"

/* Bit n is set if the client wants &enum llrp_event n. */
__u32 notify_wanted;

/* UTC, like the times of the tags. */
__u64 notify_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void notify_open(void)
{
	encode_begin(LLRP_VERSION, M_EVENT, client_next_id());
	encode_open(P_EVENT_DATA);
	encode_time(P_UTC, notify_now_ns());
}

void notify_send(void)
{
	encode_close();
	client_send();
}

/* For client_turn_away(). */
void notify_build_refusal(enum llrp_connection why)
{
	notify_open();
	encode_put(P_CONNECTION_EVENT, why);
	encode_close();
}

/* It goes into the log too, since many clients turn these off. */
void notify_exception(const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	warnx("%s", text);
	notify(BIT(EVENT_EXCEPTION), P_EXCEPTION, (int)strlen(text), text);
}
