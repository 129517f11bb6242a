// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory against the simulator: how much of the line's time the host wastes. */

#include <termios.h>

#include "bench.h"
#include "event.h"
#include "sim.h"

#define FIELD_TAGS	10
#define AIR_MS		10
#define ROUNDS		100

static struct port *attach_fast(const struct sim *sim)
{
	struct port *port = port_attach(sim->tty);
	struct termios termios;

	CHECK_SYS(tcgetattr(port->tty, &termios));
	cfsetspeed(&termios, B115200);
	CHECK_SYS(tcsetattr(port->tty, TCSANOW, &termios));
	port_await_reader(port);
	return port;
}

/* The seconds that a round takes in the air and on the line. */
static double shortest_round(const struct port *port)
{
	long long before = line_bytes(port);

	CALL(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	event_drain(port->fd);
	return AIR_MS / 1000.0 + (double)(line_bytes(port) - before) / BYTES_PER_S;
}

static long long round_end(const struct port *port)
{
	struct rfid_event end = event_next_of(port->fd, RFID_EVENT_ROUND);

	CHECK_ERRNO(end.round.error, 0);
	CHECK_EQ(end.round.tags, FIELD_TAGS);
	return end.timestamp_ns;
}

static void run_rounds(void *arg)
{
	const struct protocol *protocol = arg;
	const char *options = text("--baud %d --pace --chunk %d --tags %d --air-time %d",
				   BAUD, FIFO, FIELD_TAGS, AIR_MS);
	struct sim *sim = sim_start(protocol, options);
	struct port *port = attach_fast(sim);
	double allowed = FIELD_TAGS / shortest_round(port), rate;
	long long first, last;
	long gap;

	CALL(port->fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	round_end(port);
	sim_ask(sim, "stats clear");
	first = round_end(port);
	for (int round = 0; round < ROUNDS; round++)
		last = round_end(port);
	rate = (double)ROUNDS * FIELD_TAGS * NS_PER_S / (last - first);

	CHECK(sim_stat(sim, "gaps") >= ROUNDS);
	gap = sim_stat(sim, "gap-max-us");
	verdict(text("%s, delay between rounds", protocol->name),
		text("%6ld us, at worst %ld", sim_stat(sim, "gap-mean-us"), gap), "under 1000",
		gap < 1000);
	verdict("  tags a second", text("%6.1f = %.1f %% of %.1f", rate, 100 * rate / allowed,
					allowed), "at least 98", rate >= 0.98 * allowed);
}

void bench_rounds(void *unused)
{
	heading("Continuous inventory: %d tags, %d ms in the air, %d baud", FIELD_TAGS, AIR_MS,
		BAUD);
	/* A run has no gaps between its rounds. */
	for_each_protocol()
		if (!protocol->runs)
			measurement(run_rounds, (void *)protocol);
}
