// SPDX-License-Identifier: GPL-2.0
/* Eight readers on one RS-485 line, and adapters that echo. */
#include "caller.h"
#include "tags.h"

#define READERS		8
#define DEAD		4
#define WINDOW_MS	5000

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;

static void start(bool echo)
{
	struct rfid_line line = { .address = 1, .flags = echo ? RFID_LINE_ECHO : 0 };

	sim = sim_start(reader, text("--address 1,2,3,4,5,6,7,8 --tags 2 --air-time 100%s",
				     echo ? " --echo" : ""));
	port = port_attach(sim->tty);
	CALL(port->fd, RFID_IOC_SET_LINE, &line);
	port_await_reader(port);
}

static int talk_to(int fd, __u32 address)
{
	CALL(fd, RFID_IOC_SELECT_READER, &address);
	return fd;
}

/* What came from each address. */
struct tally {
	unsigned int rounds[READERS + 1];
	unsigned int tags[READERS + 1];
	char *states;
};

static struct tally listen_for(long long ms)
{
	struct tally tally = { .states = "" };
	struct rfid_event event;

	sleep_ms(ms);
	while (event_poll(port->fd, &event, 0)) {
		CHECK_RANGE(event.address, 1, READERS);
		if (event.type == RFID_EVENT_TAG)
			tally.tags[event.address] |= BIT(tag_number(&event, event.address - 1));
		else if (event.type == RFID_EVENT_ROUND)
			tally.rounds[event.address] += !event.round.error;
		else
			tally.states = text("%s%s %u;", tally.states, event_text(&event),
					    event.address);
	}
	return tally;
}

/* Every reader but @dead has its share, which is at least @rounds. Returns the first one's. */
static unsigned int check_turns(unsigned int dead, unsigned int rounds)
{
	struct tally tally = listen_for(WINDOW_MS);

	CHECK_STR(tally.states, "");
	CHECK_RANGE(tally.rounds[1], rounds, WINDOW_MS / 100 / (READERS - 1) + 1);
	for (unsigned int address = 1; address <= READERS; address++) {
		tap_step("address %u", address);
		CHECK_EQ(tally.tags[address], address == dead ? 0 : BIT(1) | BIT(2));
		if (address != dead)
			CHECK_RANGE(tally.rounds[address], tally.rounds[1] - 1,
				    tally.rounds[1] + 1);
	}
	return tally.rounds[1];
}

static void test_turns(const void *echo)
{
	unsigned int healthy;

	start(echo);
	for (unsigned int address = 1; address <= READERS; address++)
		CALL(talk_to(port->fd, address), RFID_IOC_START_INVENTORY,
		     &(struct rfid_inventory){});
	CHECK_STR(listen_for(1000).states, "");
	healthy = check_turns(0, 5);

	sim_ask(sim, "@%d mute", DEAD);
	CHECK_STR(listen_for(WINDOW_MS).states, "lost 4;");
	check_turns(DEAD, healthy * 3 / 4);

	sim_ask(sim, "@%d unmute", DEAD);
	CHECK_STR(listen_for(WINDOW_MS).states, "back 4;");
	check_turns(0, 5);
}

static void test_own_reader(const void *arg)
{
	struct caller *callers[READERS];

	start(false);
	/* The first reader's reply comes while the second is being waited for. */
	sim_ask(sim, "@1 delay 4000 %s", reader->read_opcode);
	sim_ask(sim, "@2 delay 2000 %s", reader->read_opcode);
	for (unsigned int i = 0; i < READERS; i++) {
		struct rfid_access word = tag_word(i, 1, 0);

		sim_ask(sim, "@%u change #1 user=AA%02X", i + 1, i);
		if (reader->unaimed)
			sim_ask(sim, "@%u remove #2", i + 1);
		callers[i] = caller_start(talk_to(port_open(port, O_WRONLY), i + 1),
					  RFID_IOC_READ, &word);
	}
	CHECK_ERRNO(caller_result(callers[0]), ETIMEDOUT);
	for (unsigned int i = 1; i < READERS; i++) {
		CHECK_ERRNO(caller_result(callers[i]), 0);
		CHECK_STR(hex_text(callers[i]->arg.data, 2), text("AA%02X", i));
	}
}

static void test_echo(const void *arg)
{
	struct rfid_access word = tag_word(0, 1, 0);
	long long skipped, strays;
	unsigned int lowest;

	sim = sim_start(reader, "--echo --tags 2 --chunk 3 --pace --baud 57600");
	port = port_attach(sim->tty);
	CHECK_ERRNO(sysfs_write(port, "echo", "1\n"), 0);
	port_await_reader(port);
	CHECK_EQ(port_line(port).flags, RFID_LINE_ECHO);
	CHECK_STR(port_line(port).protocol, reader->name);
	skipped = port_stat(port, "skipped_bytes");
	strays = port_stat(port, "stray_frames");

	CHECK_STR(INVENTORY(port->fd), tag_list(2));
	tag_single_out(sim, reader, 1, 2);
	hex_copy(word.data, "C0DE");
	CALL(port->fd, RFID_IOC_WRITE, &word);
	CALL(port->fd, RFID_IOC_READ, &word);
	CHECK_STR(hex_text(word.data, 2), "C0DE");

	/* In the CRC-16 family, "set the power to 0" and its "done" are the same bytes. */
	lowest = port_info(port).power_min_dbm;
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, lowest), 0);
	sim_ask(sim, "drop");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, lowest), ETIMEDOUT);
	CHECK_EQ(get_value(port->fd, RFID_IOC_GET_POWER), lowest);
	CHECK_EQ(port_stat(port, "skipped_bytes"), skipped);
	CHECK_EQ(port_stat(port, "stray_frames"), strays);
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		reader = protocol;
		tap_run(test_echo, NULL, "%s: an echo is neither an answer nor noise", name);
		if (reader->no_address)
			continue;
		tap_run(test_turns, NULL, "%s: eight take turns, and a dead one starves none",
			name);
		tap_run(test_turns, "echo", "%s: the same through an adapter that echoes", name);
		tap_run(test_own_reader, NULL, "%s: each file is answered by its reader", name);
	}
	return tap_done();
}
