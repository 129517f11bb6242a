// SPDX-License-Identifier: GPL-2.0
/* The two programs that are compared: one reads bytes from N_TTY, and one reads events. */

#include <err.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"
#include "decoder.h"

/* The silence after which a frame is given up, as in the driver. */
#define IDLE_NS		200000000

static struct tally *tally;
static enum waiting waiting;
static long long read_ns;
static atomic_bool timer_runs;

static void take(const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;

	if (event->type != RFID_EVENT_TAG || tag->id[tag->id_len - 1] != (__u8)tally->tags)
		tally->wrong++;
	tally->tags += event->type == RFID_EVENT_TAG;
	if (tally->timed) {
		tally->to_tag_ns += now_ns() - tally->sent_ns;
		tally->to_read_ns += read_ns - tally->sent_ns;
	}
}

/* Returns 0 after a signal. */
static size_t await_input(int fd, void *buf, size_t size)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };
	ssize_t got = waiting == IN_POLL ? poll(&input, 1, -1) : 1;

	if (got > 0)
		got = read(fd, buf, size);
	if (tally->timed)
		read_ns = now_ns();
	if (got < 0 && errno == EINTR)
		return 0;
	if (got <= 0)
		err(1, "read");
	tally->reads++;
	return got;
}

static noreturn void read_events(int fd)
{
	static struct rfid_event events[64];

	for (;;) {
		size_t count = await_input(fd, events, sizeof(events)) / sizeof(events[0]);

		for (size_t i = 0; i < count; i++)
			take(&events[i]);
	}
}

static void on_timer(int signal)
{
	timer_runs = false;
}

/*
 * A timeout on each wait would start and stop a kernel timer for each piece.
 * As in the driver, one timer runs and looks at the time of the last input.
 */
static noreturn void read_bytes(int fd, const char *protocol)
{
	static const struct itimerval idle = { .it_value.tv_usec = IDLE_NS / 1000 };
	long long last_input = 0;
	static __u8 bytes[4096];
	bool partial = false;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_timer }, NULL);
	if (decoder_start(protocol, take))
		errx(1, "no protocol %s", protocol);

	for (;;) {
		size_t len = await_input(fd, bytes, sizeof(bytes));
		long long now = now_ns();

		if (len) {
			last_input = now;
			partial = decoder_feed(bytes, len, now);
		} else if (now - last_input >= IDLE_NS) {
			decoder_give_up();
			partial = false;
		}
		if (partial && !timer_runs) {
			timer_runs = true;
			setitimer(ITIMER_REAL, &idle, NULL);
		}
	}
}

static void undo_fork(void *pid)
{
	kill((intptr_t)pid, SIGKILL);
	waitpid((intptr_t)pid, NULL, 0);
}

static void undo_map(void *shared)
{
	munmap(shared, sizeof(struct tally));
}

/* In a process of its own, until the measurement ends. The floor has no program. */
struct tally *receiver_start(const struct setup *setup, int fd)
{
	pid_t pid;

	tally = mmap(NULL, sizeof(*tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS,
		     -1, 0);
	CHECK(tally != MAP_FAILED);
	tap_defer(undo_map, tally);
	if (setup->receiver == FLOOR)
		return tally;

	pid = CHECK_SYS(fork());
	if (pid) {
		tap_defer(undo_fork, (void *)(intptr_t)pid);
		return tally;
	}

	waiting = setup->waiting;
	if (sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){}))
		err(1, "sched_setscheduler");
	if (setup->receiver == BASELINE)
		read_bytes(fd, setup->protocol->name);
	read_events(fd);
}
