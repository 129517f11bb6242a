// SPDX-License-Identifier: GPL-2.0
/* Many ports at the full rate of the line. */

#include <sys/prctl.h>
#include <time.h>

#include "bench.h"

#define PORTS		32
#define SECONDS		60
/* The frames that arrive in the 16 ms for which an FTDI adapter holds input back. */
#define USB_BURST	8

struct run {
	int ports;
	int burst;		/* frames in one write */
	long tags;
	long lost;
	double seconds;
	double cost;
};

/* Each write has a timer of its own, so that many ports share no work that one port has. */
static void run_paced(void *arg)
{
	struct setup setup = { protocol_named("dl6960"), WHOLE, DRIVER, IN_READ };
	struct line *lines[PORTS];
	struct run *run = arg;
	long long start, busy;
	double period;
	long writes;

	for (int i = 0; i < run->ports; i++)
		lines[i] = line_open(&setup);
	period = (double)NS_PER_S * lines[0]->frames->len * run->burst / BYTES_PER_S / run->ports;
	writes = SECONDS * NS_PER_S / period;
	run->tags = writes * run->burst;
	CHECK_SYS(prctl(PR_SET_TIMERSLACK, 1));

	busy = busy_ns();
	start = now_ns();
	for (long i = 0; i < writes; i++) {
		long long due = start + (i + 1) * period;

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
				&(struct timespec){ due / NS_PER_S, due % NS_PER_S }, NULL);
		line_send_together(lines[i % run->ports], run->burst);
	}
	run->seconds = (double)(now_ns() - start) / NS_PER_S;
	run->cost = (double)(busy_ns() - busy) / run->tags;

	sleep_ms(1000);
	for (int i = 0; i < run->ports; i++) {
		run->lost += lines[i]->sent - lines[i]->tally->tags;
		if (!run->lost)
			line_check(lines[i]);
	}
}

static void compare(int burst)
{
	struct run one = { 1, .burst = burst }, many = { PORTS, .burst = burst };

	heading("Ports at the full rate of %d baud for %d s: dl6960, frames %d at a time",
		BAUD, SECONDS, burst);
	measurement(run_paced, &one);
	figure("instructions for each tag, 1 port", text("%6.0f", one.cost));
	measurement(run_paced, &many);
	ratio(text("%d ports", PORTS), many.cost, one.cost, "one port", 1.2);
	/* A feeder that fell behind would not have offered the full rate. */
	verdict("tags lost", text("%ld of %ld in %.1f s", many.lost, many.tags, many.seconds),
		"none", !many.lost && many.seconds < SECONDS + 0.1);
}

void bench_ports(void *unused)
{
	compare(USB_BURST);
}

void bench_ports_singly(void *unused)
{
	compare(1);
}
