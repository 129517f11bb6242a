// SPDX-License-Identifier: GPL-2.0
/* Plain ldattach finds the protocol and the address. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "event.h"
#include "script.h"
#include "sim.h"
#include "system.h"

#define DETECTION_MS	2000
#define EPC		"30C0FFEE0000000000000001"

static const struct protocol *expected;

static struct sim *start(const struct simulated *reader)
{
	return sim_start(expected,
			 text("--address %u --tag " EPC " %s", reader->address, reader->options));
}

static void check_found(const struct port *port, const struct simulated *reader)
{
	struct rfid_line line = port_line(port);

	CHECK_EQ(line.state, RFID_STATE_READY);
	CHECK_STR(line.protocol, expected->name);
	CHECK_EQ(line.address, reader->address);
	CHECK_STR(sysfs_read(port, "state"), "ready");
	CHECK_STR(sysfs_read(port, "protocol"), line.protocol);
	CHECK_STR(sysfs_read(port, "address"), text("%u", line.address));
}

static void test_found(const void *arg)
{
	const struct simulated *reader = arg;
	bool streams = strstr(reader->options, "--mode ");
	struct sim *sim = start(reader);
	const char *state = sim_ask(sim, "state");
	struct port *port = port_attach(sim->tty);
	long long since = now_ms();
	/* A command waits for the search. */
	struct rfid_info info = port_info(port);

	CHECK_RANGE(now_ms() - since, 0, DETECTION_MS);
	check_found(port, reader);
	CHECK_EQ(info.address, reader->address);
	CHECK_EQ(!!(info.features & RFID_FEATURE_STREAMING), streams);
	CHECK_STR(sim_ask(sim, "state"), state);
	if (!streams) {
		CHECK_STR(INVENTORY(port->fd), "epc=" EPC);
		return;
	}
	/* Some modes report only what is new. */
	sim_ask(sim, "remove all");
	sleep_ms(200);
	event_drain(port->fd);
	sim_ask(sim, "add 30C0FFEE0000000000000002");
	CHECK_STR(text("%.28s", event_text((struct rfid_event []){
		event_next_of(port->fd, RFID_EVENT_TAG) })), "epc=30C0FFEE0000000000000002");
}

/* A reader that is found early would hear few probes, so it gets those of every protocol. */
static void test_harmless(const void *arg)
{
	const struct simulated *reader = arg;
	struct sim *sim = start(reader);
	const char *state = sim_ask(sim, "state");
	struct port *port = port_attach(sim->tty);

	for_each_known_protocol() {
		long long sent = port_stat(port, "tx_frames");

		tap_step("the probes for %s", protocol->name);
		port_set_line(port, protocol->name, RFID_ADDRESS_AUTO);
		WAIT_FOR(port_line(port).state != RFID_STATE_DETECTING);
		call(port->fd, RFID_IOC_GET_INFO, &(struct rfid_info){});
		CHECK(port_stat(port, "tx_frames") > sent);
		CHECK_STR(sim_ask(sim, "state"), state);
	}
}

static void test_late(const void *arg)
{
	const struct simulated reader = { expected->no_address ? 0 : 9, "" };
	struct sim *sim = start(&reader);
	struct port *port;
	const char *state;

	sim_ask(sim, "mute");
	port = port_attach(sim->tty);
	CHECK_ERRNO(call(port->fd, RFID_IOC_GET_INFO, &(struct rfid_info){}), ENXIO);
	CHECK_STR(sysfs_read(port, "state"), "silent");
	sleep_ms(5000);
	sim_ask(sim, "unmute");
	sim_ask(sim, "reboot");
	state = sim_ask(sim, "state");
	port_await_reader(port);
	check_found(port, &reader);
	CHECK_STR(sim_ask(sim, "state"), state);
}

static void test_silence(const void *arg)
{
	int master;
	struct port *port = pty_attach(&master);
	long long since = now_ms();

	CHECK_STR(sysfs_read(port, "state"), "detecting");
	CHECK_STR(sysfs_read(port, "tty"), text("pts%s", strrchr(ptsname(master), '/') + 1));
	CHECK_ERRNO(call(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){}), ENXIO);
	CHECK_RANGE(now_ms() - since, 0, DETECTION_MS);
	CHECK_EQ(port_line(port).state, RFID_STATE_SILENT);
	CHECK_STR(sysfs_read(port, "protocol"), "auto");
	CHECK_STR(sysfs_read(port, "address"), "auto");

	CHECK_SYS(write(master, "login: ", 7));
	WAIT_FOR(port_line(port).state == RFID_STATE_GARBAGE);
	CHECK_STR(sysfs_read(port, "state"), "garbage");
	CHECK_ERRNO(call(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){}), ENXIO);
}

static void test_wrong_speed(const void *protocol)
{
	struct port *port = port_attach(sim_start(protocol, "--baud 9600 --mode stream")->tty);

	CHECK_ERRNO(call(port->fd, RFID_IOC_GET_INFO, &(struct rfid_info){}), ENXIO);
	CHECK_EQ(port_line(port).state, RFID_STATE_GARBAGE);
	CHECK_EVENTS(port->fd, "");
}

/* A loop from TX to RX is no reader. */
static void test_echo(const void *arg)
{
	struct port *port;
	char bytes[256];
	int master;

	port = pty_attach(&master);
	while (port_line(port).state == RFID_STATE_DETECTING) {
		ssize_t len = read(master, bytes, sizeof(bytes));

		if (len > 0)
			CHECK_EQ(write(master, bytes, len), len);
		sleep_ms(10);
	}
	CHECK_EQ(port_line(port).state, RFID_STATE_GARBAGE);
}

static void test_sysfs(const void *arg)
{
	struct sim *sim = sim_start(protocol_named("rru1881"), "--address 1,2");
	struct port *port = sim_attach(sim);

	CHECK_ERRNO(sysfs_write(port, "protocol", "rru1882\n"), EINVAL);
	CHECK_ERRNO(sysfs_write(port, "address", "two\n"), EINVAL);
	CHECK_ERRNO(sysfs_write(port, "address", "2\n"), 0);
	CHECK_EQ(port_info(port).address, 2);
	CHECK_ERRNO(sysfs_write(port, "protocol", "ind903\n"), 0);
	CHECK_STR(sysfs_read(port, "protocol"), "ind903");
	/* With a protocol named, commands are sent although nobody was found. */
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, 20), ETIMEDOUT);
	CHECK_ERRNO(sysfs_write(port, "protocol", "auto\n"), 0);
	CHECK_STR(port_info(port).protocol, "rru1881");
}

int main(void)
{
	for_each_protocol() {
		expected = protocol;
		for (const struct simulated *r = protocol->detected; r->options; r++) {
			const char *name = text("%s at %u%s%s", protocol->name, r->address,
						r->options[0] ? " " : "", r->options);

			tap_run(test_found, r, "%s is found within 2 s", name);
			/* The suite "cross" has the others. */
			if (r == protocol->detected || repeats(false, true))
				tap_run(test_harmless, r, "%s is changed by no probe", name);
		}
		tap_run(test_late, NULL, "%s is found when it powers up later", protocol->name);
		if (protocol->streaming[0])
			tap_run(test_wrong_speed, protocol, "%s at another speed is garbage",
				protocol->name);
	}
	tap_run(test_silence, NULL, "silence is told from garbage");
	tap_run(test_echo, NULL, "the echo of the probes is no reader");
	tap_run(test_sysfs, NULL, "sysfs names the protocol and the address");
	return tap_done();
}
