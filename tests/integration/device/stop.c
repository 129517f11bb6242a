// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory that is stopped sends nothing more, except to put back what it borrowed. */
#include <string.h>

#include "tags.h"

static struct sim *sim;
static struct port *port;

static struct {
	struct rfid_inventory options;
	bool by_closing;
	long commands;		/* of a whole round */
	long stop_at;
} cut;

/* Less the count of tags in the buffer, which a round may leave there. */
static char *settings(void)
{
	char *all = sim_settings(sim), *count = strstr(all, "\nbuffer=");

	return count ? text("%.*s%s", (int)(count - all), all, strchrnul(count + 1, '\n')) : all;
}

/* How many settings differ. */
static long count_borrowed(const char *before)
{
	char *now = settings();
	long count = 0;

	before = text("\n%s\n", before);
	while (now)
		count += !strstr(before, text("\n%s\n", strsep(&now, "\n")));
	return count;
}

static void stop_once(const void *arg)
{
	int owner = port_open(port, O_WRONLY);
	const char *before = settings();
	struct rfid_round round;
	long borrowed, sent;

	event_drain(port->fd);
	sim_aim(sim, cut.stop_at, "delay 200");
	CALL(owner, RFID_IOC_START_INVENTORY, &cut.options);
	sim_strike(sim, cut.stop_at, "delay 200");
	borrowed = count_borrowed(before);
	if (cut.by_closing)
		port_close(owner);
	else
		CALL(owner, RFID_IOC_STOP_INVENTORY, NULL);
	sleep_ms(5000);

	/* One command follows, if there is something to put back. */
	sent = sim_stat(sim, "commands");
	CHECK_EQ(sent - (cut.stop_at + 1), !!borrowed);
	CHECK_STR(settings(), before);
	events_of_round(port->fd, &round);
	CHECK_EQ(round.error, 0);
	CHECK_EQ(!!(round.flags & RFID_ROUND_INCOMPLETE), sent < cut.commands);
	CHECK_EVENTS(port->fd, "");
}

/* It is stopped during each command of its round in turn. */
static void stop_everywhere(const struct protocol *protocol, __u32 flags)
{
	struct rfid_inventory options = {
		.flags = flags, .antennas = 0x7, .bank = RFID_BANK_TID, .count = 2,
	};

	sim = sim_start(protocol, text("--tags %u --model %s", tags_for(protocol, 2),
				       protocol->four_ports ?: protocol->name));
	port = sim_attach(sim);
	options.flags &= port_info(port).inventory;
	if (options.flags & RFID_INVENTORY_ANTENNAS)
		CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_ANTENNAS, 0x8), 0);
	cut.options = options;
	/* The first round may have to set the reader up. */
	CALL(port->fd, RFID_IOC_INVENTORY, &options);
	sim_ask(sim, "stats clear");
	CALL(port->fd, RFID_IOC_INVENTORY, &options);
	cut.commands = sim_stat(sim, "commands");
	for (cut.stop_at = 0; cut.stop_at < cut.commands; cut.stop_at++) {
		for (int closing = 0; closing <= 1; closing++) {
			tap_step("%s during command %ld of %ld", closing ? "closed" : "stopped",
				 cut.stop_at + 1, cut.commands);
			cut.by_closing = closing;
			tap_scope(stop_once, NULL);
		}
	}
}

static void test_antennas(const void *protocol)
{
	stop_everywhere(protocol, RFID_INVENTORY_ANTENNAS);
}

static void test_reads(const void *protocol)
{
	stop_everywhere(protocol, RFID_INVENTORY_READ);
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		tap_run(test_antennas, protocol, "%s: a stopped round tries no more antennas",
			name);
		tap_run(test_reads, protocol, "%s: a stopped round reads no more tags", name);
	}
	return tap_done();
}
