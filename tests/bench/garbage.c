// SPDX-License-Identifier: GPL-2.0
/* The input that makes each framer work hardest. */

#include "bench.h"

/*
 * No framer lets every byte start a long frame. These patterns, repeated, had
 * the most bytes checksummed of any that a search up to a period of 10 found.
 */
static const struct garbage {
	const char *protocol;
	const char *pattern;
} worst[] = {
	{ "dl6960", "FF FF EE 15 0F 06" },
	{ "ind903", "A0 A0 FF 81 81" },
	{ "aosid", "01 CC 20 00 D6 00 FF 0D 00 CC" },
	{ "sl144", "F0 F0 FE EC" },
	{ "swct", "43 54 04 00 00 45 01" },
	{ "auto", "F0 FF EE 01 01 20" },
};

struct run {
	const struct garbage *garbage;
	size_t len;
	double cost;		/* of a byte */
};

static void run_garbage(void *arg)
{
	struct run *run = arg;
	struct bytes pattern = hex(run->garbage->pattern);
	__u8 *bytes = tap_alloc(run->len);
	struct port *port;
	long long start;
	int master;

	for (size_t i = 0; i < run->len; i++)
		bytes[i] = pattern.data[i % pattern.len];
	port = driver_attach(&master, run->garbage->protocol);

	start = now_ns();
	pty_feed(master, bytes, run->len, FIFO);
	run->cost = (double)(now_ns() - start) / run->len;

	/* A frame in it would have spared the framer some of its work. */
	WAIT_FOR(port_stat(port, "skipped_bytes") == (long long)run->len);
}

void bench_garbage(void *unused)
{
	heading("Worst garbage in 8-byte pieces at %d baud, tty layer included", BAUD);
	for (size_t i = 0; i < ARRAY_SIZE(worst); i++) {
		struct run once = { &worst[i], .len = BYTES_PER_S };
		struct run tenfold = { &worst[i], .len = 10 * BYTES_PER_S };
		double percent;

		measurement(run_garbage, &once);
		measurement(run_garbage, &tenfold);
		percent = 100 * tenfold.cost * BYTES_PER_S / NS_PER_S;
		verdict(worst[i].protocol, text("%6.2f %% of the CPU", percent), "under 5",
			percent < 5);
		ratio("  a byte of 10 s, against 1 s", tenfold.cost, once.cost, "the short", 1.2);
	}
}
