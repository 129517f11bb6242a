// SPDX-License-Identifier: GPL-2.0
/* Time, signals and waiting. */
#include <poll.h>
#include <time.h>

#include "rfidctl.h"

atomic_int interrupted;

__u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* In UTC, as 2031-05-17T08:30:00. */
const char *calendar(time_t seconds)
{
	char text[32] = "";
	struct tm tm;

	if (gmtime_r(&seconds, &tm))
		strftime(text, sizeof(text), "%FT%T", &tm);
	return format("%s", text);
}

static void note_signal(int number)
{
	interrupted = number;
}

/* Without SA_RESTART, so that a signal also ends a write to a stalled pipe. */
void catch_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal }, old;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, NULL, &old);
	if (old.sa_handler != SIG_IGN)		/* nohup */
		sigaction(SIGHUP, &action, NULL);
}

/* Returns on an event, on a signal, or at the deadline, which is ~0 for none. */
void wait_for(struct pollfd *fds, unsigned int count, __u64 deadline_ns)
{
	__u64 now = now_ns(), left = deadline_ns > now ? deadline_ns - now : 0;
	struct timespec timeout = { left / NS_PER_S, left % NS_PER_S };
	sigset_t all, old;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	if (!interrupted && ppoll(fds, count, ~deadline_ns ? &timeout : NULL, &old) < 0 &&
	    errno != EINTR)
		die("cannot wait for events: %m");
	sigprocmask(SIG_SETMASK, &old, NULL);
}
