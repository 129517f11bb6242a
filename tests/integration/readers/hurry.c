// SPDX-License-Identifier: GPL-2.0
/* The short cuts that save time must lose nothing. "make bench" measures what they save. */
#include <string.h>

#include "tags.h"

#define TWIN	"epc=3034F4E4E40C0E4000000001"

static struct sim *sim;
static struct port *port;

static void start(const char *protocol, const char *options)
{
	sim = sim_start(protocol_named(protocol), options);
	port = sim_attach(sim);
}

static void test_brief_rounds(const void *arg)
{
	unsigned int seen = 0, tags = 0;
	struct rfid_event event;

	start("dl6960", "--tags 10 --air-time 1000");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_ANTENNAS, 0x7), 0);
	sim_ask(sim, "change #10 antennas=4");
	sim_ask(sim, "antenna 2 disconnected");
	sim_ask(sim, "set antenna-check 0");
	rounds_start(port);
	event_next_of(port->fd, RFID_EVENT_ROUND);
	sim_ask(sim, "set antenna-check 1");
	sim_ask(sim, "stats clear");

	for (int rounds = 0; rounds < 10;) {
		event = event_next(port->fd);
		if (event.type == RFID_EVENT_TAG) {
			seen |= BIT(tag_number(&event, 0) - 1);
			tags++;
		} else if (event.type == RFID_EVENT_ROUND) {
			CHECK_STR(event_text(&event), text("round tags=%u ant=5 incomplete", tags));
			tags = 0;
			rounds++;
		}
	}
	CHECK_EQ(seen, BIT(10) - 1);
	CHECK_EQ(sim_stat(sim, "air-us"), 300000 * sim_stat(sim, "rounds"));
	CHECK_EQ(sim_stat(sim, "flash-writes"), 0);
}

static void test_antenna_dropped(const void *arg)
{
	start("dl6960", "--air-time 1000");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_ANTENNAS, 0x7), 0);
	rounds_start(port);
	event_next_of(port->fd, RFID_EVENT_ROUND);
	sleep_ms(100);
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_ANTENNAS, 0x1), 0);
	CHECK_EQ(event_next_of(port->fd, RFID_EVENT_ROUND).round.antennas, 0x1);
}

static void test_long_rounds(const void *refused)
{
	struct rfid_inventory options = { .flags = RFID_INVENTORY_TIME, .time_ms = 1000 };

	start("dl6960", "--air-time 1000");
	if (refused)
		options.flags = 0;
	CALL(port->fd, RFID_IOC_START_INVENTORY, &options);
	sleep_ms(500);
	if (refused)
		sim_ask(sim, "reply 050001FDC458");
	sleep_ms(3000);
	event_drain(port->fd);
	CHECK_STR(rounds_resume(port->fd), tag_list(3));
}

static void test_read_at_once(const void *arg)
{
	struct rfid_inventory round = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 6,
	};
	char *tags;

	start("ind903", "--tags 5 --tag " TWIN);
	sim_ask(sim, "fail before read #3");
	tags = inventory(port->fd, round);
	for (int i = 1; i <= 6; i++)
		CHECK(strstr(tags, text("epc=%s:%s", sim_ask(sim, "show #%d epc", i),
					sim_ask(sim, "show #%d tid", i))));
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

/* Tag 1 has a twin, and the last two have one TID. */
static void write_by_tids(const char *protocol, int twin_error)
{
	struct rfid_access write = tag_word(0, 1, 0);

	start(protocol, "--tags 5 --tag " TWIN " --tag tid=E28011602000000000000005");
	write.target = (struct rfid_target){ RFID_TARGET_MASK, .mask = { RFID_BANK_TID, 0, 96 } };
	for (int i = 1; i <= 5; i += 2) {
		tap_step("tag %d", i);
		hex_copy(write.target.mask.data, sim_ask(sim, "show #%d tid", i));
		CHECK_ERRNO(call(port->fd, RFID_IOC_WRITE, &write),
			    i == 1 ? twin_error : i == 5 ? ENOTUNIQ : 0);
	}
}

static void test_by_tid(const void *protocol)
{
	write_by_tids(protocol, ENOTUNIQ);
	CHECK_STR(sim_ask(sim, "journal"), "#3 write user:0 0000 0000");
}

static void test_by_selected_tid(const void *arg)
{
	write_by_tids("m100", 0);
	CHECK_STR(sim_ask(sim, "journal"), "#1 write user:0 0000 0000\n#3 write user:0 0000 0000");
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

int main(void)
{
	tap_run(test_brief_rounds, NULL, "dl6960: brief rounds cover every antenna and tag");
	tap_run(test_antenna_dropped, NULL, "dl6960: but none that was switched off meanwhile");
	tap_run(test_long_rounds, NULL, "dl6960: a time that was asked for is kept");
	tap_run(test_long_rounds, "", "dl6960: so is that of a reader that refuses another");
	tap_run(test_read_at_once, NULL, "ind903: one read for all misses no twin and no failure");
	tap_run(test_by_tid, "ind903", "ind903: a TID names one tag, or none");
	tap_run(test_by_selected_tid, NULL, "m100: a TID names one tag, even a twin, or none");
	tap_run(test_by_tid, "sl144", "sl144: a TID names one tag, or none");
	return tap_done();
}
