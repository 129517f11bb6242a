// SPDX-License-Identifier: GPL-2.0
/* rfid-sim plays serial UHF RFID readers. Documentation/simulator.rst describes it. */
#include <errno.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim.h"

static sig_atomic_t stopping;

static void clean_up(void)
{
	line_close();
	control_close();
}

static void on_signal(int number)
{
	stopping = 1;
}

/* The signals get through only while the program sleeps, with the mask @sleeping. */
static void catch_signals(sigset_t *sleeping)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGTERM };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		sigaddset(&blocked, signals[i]);
		signal(signals[i], on_signal);
	}
	sigprocmask(SIG_BLOCK, &blocked, sleeping);
	signal(SIGPIPE, SIG_IGN);
}

/* Does all that is due, and returns when more will be. */
static int64_t work(bool *blocked)
{
	int64_t wake = earlier(timeline_run(), input_run());

	/* Readers come second, since they wait for their frames to leave. */
	wake = earlier(wake, output_run(baud_of(readers), blocked));
	if (config.replay)
		return earlier(wake, replay_run());
	for (struct reader *reader = readers; reader; reader = reader->next) {
		unsigned int queued = reader->sender.queued;

		wake = earlier(wake, unasked_run(reader));
		if (reader->sender.queued != queued)
			wake = earlier(wake, reader->sender.busy_until);
	}
	return wake;
}

static void serve(const sigset_t *sleeping)
{
	void (*hear)(const uint8_t *data, size_t len) = config.replay ? replay_take : input_take;
	struct pollfd fds[LINE_FDS + CONTROL_FDS];
	bool blocked = false;
	uint8_t data[4096];

	while (!stopping && !script_quitting) {
		int64_t wake = work(&blocked), left = later(wake - now(), 0);
		struct timespec timeout = { left / SECOND, left % SECOND };

		line_watch(fds, blocked);
		control_watch(fds + LINE_FDS);
		if (ppoll(fds, ARRAY_SIZE(fds), wake == NEVER ? NULL : &timeout, sleeping) < 0) {
			if (errno != EINTR)
				err(1, "poll");
			continue;
		}
		hear(data, line_serve(fds, data, sizeof(data)));
		control_serve(fds + LINE_FDS);
	}
}

/* A replay and a timeline have things to report, but a pipe's reader would wait for its end. */
static void go_to_background(void)
{
	struct stat file;
	bool keep = (config.replay || config.timeline) && !fstat(STDERR_FILENO, &file) &&
		    !S_ISFIFO(file.st_mode) && !S_ISSOCK(file.st_mode);
	int kept = keep ? dup(STDERR_FILENO) : -1;

	if (daemon(true, false))
		err(1, "cannot go into the background");
	if (kept < 0)
		return;
	dup2(kept, STDERR_FILENO);
	close(kept);
}

int main(int argc, char **argv)
{
	sigset_t sleeping;

	options_parse(argc, argv);
	if (config.send)
		return control_send();
	if (config.replay)
		recording_load(config.replay);
	if (config.timeline)
		timeline_load(config.timeline);
	catch_signals(&sleeping);
	atexit(clean_up);
	/* First, so that a second simulator fails before it takes over the link. */
	control_open();
	line_open(baud_of(readers));
	fflush(stdout);
	if (config.background)
		go_to_background();
	srand48(config.seed);
	/* The default slack is more than half a byte at 115200 baud. */
	prctl(PR_SET_TIMERSLACK, 1);
	serve(&sleeping);
	return 0;
}
