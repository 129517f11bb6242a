// SPDX-License-Identifier: GPL-2.0
/* rfid-llrp at the full rate of the line, with a report for each read. */

#include <stdlib.h>
#include <string.h>

#include "bench.h"
#include "llrp/llrp.h"

#define MINUTES		10
/* The frames that arrive in the 16 ms for which an FTDI adapter holds input back. */
#define USB_BURST	8
#define NUMBERS		256
/* Everything that can be selected. */
#define SELECTOR	"FFC0"

static long received, out_of_turn;

static void count(const struct llrp_record *record)
{
	out_of_turn += strtol(record->text + strlen(TAG), NULL, 16) != received % NUMBERS;
	received++;
}

static void run(void *unused)
{
	struct bytes *bursts = tap_alloc(NUMBERS / USB_BURST * sizeof(*bursts));
	long sent = 0, early_kib = 0, kib, writes;
	long long start, busy;
	struct llrp *client;
	double period, seconds;
	pid_t server;
	int master;

	for (int number = 0; number < NUMBERS; number++) {
		struct bytes frame = tag_frame(protocol_named("dl6960"), number);

		bytes_add(&bursts[number / USB_BURST], frame.data, frame.len);
	}
	period = (double)NS_PER_S * bursts->len / BYTES_PER_S;
	writes = MINUTES * 60 * NS_PER_S / period;

	/* The reader streams, and is found by that. */
	driver_attach(&master, "dl6960");
	pty_feed(master, bursts->data, bursts->len, WHOLE);
	server = llrp_serve("");
	client = llrp_connect();
	client->acknowledges = true;
	client->on_record = count;
	ASK(client, SET_CONFIG, "00 (220:01 000007D0)");
	llrp_enable(client, ROSPEC(FIRST, AT_ONCE, NO_STOP, AISPEC(EVERY_ANTENNA, NO_STOP, "")
				   REPORTS(EACH_READ, SELECTOR)));

	busy = busy_ns();
	start = now_ns();
	for (long i = 0; i < writes; i++, sent += USB_BURST) {
		long long early_ms = (start + (i + 1) * period - now_ns()) / 1000000;

		llrp_listen(client, early_ms > 0 ? early_ms : 0);
		pty_feed(master, bursts[i % (NUMBERS / USB_BURST)].data, bursts->len, WHOLE);
		if (i == writes / MINUTES)
			early_kib = llrp_resident_kib(server);
	}
	seconds = (double)(now_ns() - start) / NS_PER_S;
	busy = busy_ns() - busy;
	llrp_listen(client, 1000);
	kib = llrp_resident_kib(server);

	CHECK_STR(client->events, "");
	/* A feeder that fell behind would not have offered the full rate. */
	verdict("reads lost", text("%ld of %ld in %.1f s", sent - received, sent, seconds), "none",
		received == sent && !out_of_turn && seconds < MINUTES * 60 + 0.1);
	verdict("memory after a minute, at the end", text("%ld KiB, %ld KiB", early_kib, kib),
		"flat", kib <= early_kib);
	figure("longest time between keepalives", text("%lld ms of 2000", client->longest_gap_ms));
	figure("instructions for each read", text("%6lld, with the line and the client",
						  busy / sent));
}

void bench_llrp(void *unused)
{
	heading("rfid-llrp at the full rate of %d baud for %d minutes", BAUD, MINUTES);
	measurement(run, NULL);
}
