// SPDX-License-Identifier: GPL-2.0
/* Waits that users feel: a command during continuous inventory, and work on many tags. */

#include <string.h>

#include "bench.h"
#include "event.h"
#include "sim.h"

#define FEW_TAGS	10
#define MANY_TAGS	100
#define COMMANDS	20
#define SURVEY		5

/* The fewest exchanges are explained in performance.rst. */
static const struct reader {
	const char *name;
	unsigned int baud;
	/* Its rounds last as long as the driver asks, or can be stopped. */
	bool yields;
	/* They take a few milliseconds, whatever the field. */
	bool quick;
	unsigned int fewest_for_tids, fewest_for_write;
	/* The silence that ends a round, and the pause after a Select. */
	unsigned int round_end_ms, select_ms;
} readers[] = {
	{ "dl6960", 57600, true, false, 1, SURVEY + 1 },
	{ "rru1881", 57600, false, false, 1 + MANY_TAGS, SURVEY + MANY_TAGS + 1 },
	{ "uhfreader18", 57600, false, false, 1 + MANY_TAGS, SURVEY + MANY_TAGS + 1 },
	{ "ind903", 115200, false, false, 2, SURVEY + 1 + 1 + 2 * SURVEY + 2 },
	{ "aosid", 57600, false, false, 2 + 2 * MANY_TAGS, SURVEY + 2 * MANY_TAGS + 4 },
	{ "sl144", 9600, false, false, 13 + MANY_TAGS, 2 + 2 * SURVEY + 1 },
	{ "m100", 115200, true, true, 4 + 2 * MANY_TAGS + 1, 3 + SURVEY + 3, 120, 20 },
	{ "thingmagic", 115200, true, true, 6, 3 * SURVEY + 2 },
	{ "swct", 115200 },
};

static struct sim *sim;
static struct port *port;

static void start(const struct reader *reader, const char *options)
{
	sim = sim_start(protocol_named(reader->name),
			text("--baud %u --pace --chunk %d %s", reader->baud, FIFO, options));
	port = port_attach(sim->tty);
	CALL(port->fd, RFID_IOC_SET_LINE_BAUD, &(__u32){ reader->baud });
	port_await_reader(port);
	port_info(port);
}

static void measure_each(void (*run)(void *reader))
{
	for_each_protocol() {
		const struct reader *reader = readers;

		while (strcmp(reader->name, protocol->name))
			CHECK(++reader < readers + ARRAY_SIZE(readers));
		measurement(run, (void *)reader);
	}
}

static double ms_since(long long ns)
{
	return (now_ns() - ns) / 1e6;
}

static double tag_rate(long long tags, long long since)
{
	return (port_stat(port, "tags") - tags) * 1000 / ms_since(since);
}

static void run_commands(void *arg)
{
	const struct reader *reader = arg;
	double whole, rate, worst = 0;
	long long since, tags;

	start(reader, text("--tags %d %s", FEW_TAGS, reader->quick ? "" : "--air-time 1000"));
	since = now_ns();
	for (int i = 0; i < 3; i++)
		CALL(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	whole = tag_rate(0, since);

	CALL(port->fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	sleep_ms(2000);
	since = now_ns();
	tags = port_stat(port, "tags");
	for (int i = 0; i < COMMANDS; i++) {
		long long asked;
		double wait;

		/* Each comes at another point of a round. */
		sleep_ms(2000 + 53 * i);
		asked = now_ns();
		get_value(port->fd, RFID_IOC_GET_POWER);
		wait = ms_since(asked);
		worst = wait > worst ? wait : worst;
	}
	rate = tag_rate(tags, since);

	if (!reader->yields) {
		figure(reader->name, text("%6.0f ms: a round cannot be cut short", worst));
		return;
	}
	verdict(reader->name, text("%6.0f ms", worst), "at most 350", worst <= 350);
	verdict("  tags a second", text("%6.1f = %.0f %% of %.1f", rate, 100 * rate / whole, whole),
		"at least 95", rate >= 0.95 * whole);
}

void bench_commands(void *unused)
{
	heading("The longest wait of %d commands during continuous inventory of %d tags",
		COMMANDS, FEW_TAGS);
	measure_each(run_commands);
}

static void read_tids(void)
{
	struct rfid_inventory round = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 6,
	};

	CALL(port->fd, RFID_IOC_INVENTORY, &round);
	CHECK_EQ(round.round.tags, MANY_TAGS);
	for (int i = 0; i < MANY_TAGS; i++)
		CHECK_EQ(event_next_of(port->fd, RFID_EVENT_TAG).tag.data_len, 12);
	event_drain(port->fd);
}

static void write_by_tid(void)
{
	struct rfid_access write = {
		.target = { RFID_TARGET_MASK, .mask = { RFID_BANK_TID, 0, 96 } },
		.bank = RFID_BANK_USER, .count = 1,
	};

	hex_copy(write.target.mask.data, text("E28011602000000000%06X", MANY_TAGS / 2));
	CALL(port->fd, RFID_IOC_WRITE, &write);
	CHECK_EQ(sim_stat(sim, "writes"), 1);
}

static double timed(void (*job)(void), unsigned int latency_ms)
{
	long long since;

	sim_ask(sim, "latency-timer %u", latency_ms);
	sim_ask(sim, "stats clear");
	since = now_ns();
	job();
	return ms_since(since);
}

static void measure_job(const struct reader *reader, const char *what, void (*job)(void),
			unsigned int fewest, unsigned int selects)
{
	long long bytes = line_bytes(port);
	double uart = timed(job, 0), floor;
	long exchanges = sim_stat(sim, "commands");

	bytes = line_bytes(port) - bytes;
	floor = sim_stat(sim, "air-us") / 1000.0 + bytes * 10000.0 / reader->baud;
	floor += sim_stat(sim, "rounds") * reader->round_end_ms + selects * reader->select_ms;
	verdict(text("%s, %s", reader->name, what), text("%6ld exchanges", exchanges),
		text("at most %u", fewest), exchanges <= fewest);
	ratio("  ms on a UART", uart, floor, "its limit", 1.15);
	ratio("  ms through an FTDI adapter", timed(job, 1), uart, "that", 1.25);
	figure("  the same without the flag", text("%6.0f", timed(job, 16)));
}

static void run_many(void *arg)
{
	const struct reader *reader = arg;

	if (!reader->fewest_for_tids) {
		figure(reader->name, "it reads the memory of a lone tag only");
		return;
	}
	start(reader, text("--tags %d", MANY_TAGS));
	/* Some readers are set up at their first round. */
	CALL(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	event_drain(port->fd);
	measure_job(reader, "all TIDs", read_tids, reader->fewest_for_tids, MANY_TAGS);
	measure_job(reader, "write by TID", write_by_tid, reader->fewest_for_write, 2);
}

void bench_many(void *unused)
{
	heading("Among %d tags, at each reader's factory speed", MANY_TAGS);
	measure_each(run_many);
}
