// SPDX-License-Identifier: GPL-2.0
/* Signals and waiting. */
#include <signal.h>

#include "base/message.h"
#include "base/wait.h"
#include "lib/event.h"

atomic_int wait_interrupted;
/* For a command that does more than print: a closed pipe does not end it, a signal fails it. */
bool wait_must_finish;

static void note_signal(int number)
{
	wait_interrupted = number;
}

/* Without SA_RESTART, so that a signal also ends a write to a stalled pipe. */
void wait_catch_signals(void)
{
	struct sigaction action = { .sa_handler = note_signal }, old;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, NULL, &old);
	if (old.sa_handler != SIG_IGN)		/* nohup */
		sigaction(SIGHUP, &action, NULL);
}

/* After a signal has cut a call short. */
void wait_stop(void)
{
	if (wait_must_finish)
		die("interrupted");
	exit(EXIT_SUCCESS);
}

/* Returns on an event, on a signal, or at the deadline, which is ~0 for none. */
void wait_for(struct pollfd *fds, unsigned int count, __u64 deadline_ns)
{
	__u64 now = event_now_ns(), left = deadline_ns > now ? deadline_ns - now : 0;
	struct timespec timeout = { left / NS_PER_S, left % NS_PER_S };
	sigset_t all, old;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &old);
	if (!wait_interrupted && ppoll(fds, count, ~deadline_ns ? &timeout : NULL, &old) < 0 &&
	    errno != EINTR)
		die("cannot wait for events: %m");
	sigprocmask(SIG_SETMASK, &old, NULL);
}
