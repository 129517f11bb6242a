// SPDX-License-Identifier: GPL-2.0
/* Plain ldattach finds the protocol and the address. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "event.h"
#include "script.h"
#include "sim.h"

#define DETECTION_MS	2000
#define EPC		"30C0FFEE0000000000000001"

static const struct reader {
	int protocol;
	unsigned int address;
	const char *options;
} readers[] = {
	{ DL6960, 0, "" },
	{ DL6960, 254, "--variant module" },
	{ DL6960, 0x40, "--mode stream" },
	{ DL6960, 0, "--mode stream --variant module,keepalive" },
	{ DL6960, 0xa0, "--mode auto" },
	{ RRU1881, 0, "" },
	{ RRU1881, 0x7c, "--variant short-info" },
	{ RRU1881, 3, "--mode stream" },
	{ UHFREADER18, 0, "" },
	{ UHFREADER18, 0xcc, "--mode stream" },
	{ IND903, 1, "" },
	{ IND903, 0, "--variant manual" },
	{ IND903, 0xf0, "--baud 57600 --pace" },
	{ AOSID, 0xffff, "" },
	{ AOSID, 0x0102, "" },
	{ AOSID, 0xffff, "--mode stream" },
	{ AOSID, 0xfffe, "--mode stream" },
	{ AOSID, 0xffff, "--mode stream --variant old" },
	{ SL144, 0, "" },
	{ SL144, 2, "--baud 57600 --pace" },
	{ SL144, 254, "" },
	{ SL144, 0, "--mode stream" },
	{ SL144, 6, "--mode stream --variant bcc-xor" },
	{ SL144, 0, "--mode terse" },
	{ SL144, 0, "--mode standard" },
};

static struct sim *start(const struct reader *reader)
{
	return sim_start(&protocols[reader->protocol],
			 text("--address %u --tag " EPC " %s", reader->address, reader->options));
}

static void check_found(const struct port *port, const struct reader *reader)
{
	struct rfid_line line = port_line(port);

	CHECK_EQ(line.state, RFID_STATE_READY);
	CHECK_STR(line.protocol, protocols[reader->protocol].name);
	CHECK_EQ(line.address, reader->address);
	CHECK_STR(sysfs_read(port, "state"), "ready");
	CHECK_STR(sysfs_read(port, "protocol"), line.protocol);
	CHECK_STR(sysfs_read(port, "address"), text("%u", line.address));
}

static void test_found(const void *arg)
{
	const struct reader *reader = arg;
	bool streams = strstr(reader->options, "--mode");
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
	const struct reader *reader = arg;
	struct sim *sim = start(reader);
	const char *state = sim_ask(sim, "state");
	struct port *port = port_attach(sim->tty);

	for_each_protocol() {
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
	const struct reader reader = {
		.protocol = (const struct protocol *)arg - protocols, .address = 9, .options = "",
	};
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

static void test_unknown_model(const void *arg)
{
	static const struct {
		const char *info, *dialect;
	} models[] = {
		{ "0101 5A 02 31 80 1A 03 01 00 00 00", "dl6960" },
		{ "0101 5A 02 31 80 1A 03 0000", "rru1881" },
		{ "0101 5A 02 31 80 1A 03", "uhfreader18" },
		{ "0101 0D 02 31 80 1A 03", "rru1881" },
	};
	/* These readers do not answer the question for their work mode. */
	struct script *script = script_start(&protocols[DL6960], "> 36");

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		script_standing(script, text("> 21 < 21 00 %s", models[i].info));
		port_set_line(script_port(script), "auto", RFID_ADDRESS_AUTO);
		CHECK_STR(port_info(script_port(script)).protocol, models[i].dialect);
	}
}

/* Its first round is one that both dialects take, with different meanings. */
static void test_disguised_rru1881(const void *arg)
{
	struct rfid_inventory tids = { .flags = RFID_INVENTORY_TID_ONLY, .count = 2 };
	struct script *script;

	script = script_start(&protocols[UHFREADER18], "> 21 < 21 00 0101 5A 02 31 80 1A 03");
	port_set_line(script_port(script), "auto", RFID_ADDRESS_AUTO);
	CHECK_STR(port_info(script_port(script)).protocol, "uhfreader18");
	script_play(script, "> 01 < 01 FD > 01 04 00 < 01 01 01 02 ABCD D0\n"
			    "> 01 04 00 00 02 < 01 01 01 04 E2801105 D0");
	CALL(script_fd(script), RFID_IOC_INVENTORY, &tids);
	script_check(script);
	CHECK_EVENTS(script_fd(script), "tid=E2801105 raw=D0; round tags=1");
	CHECK_STR(port_info(script_port(script)).protocol, "rru1881");
}

static void test_sysfs(const void *arg)
{
	struct sim *sim = sim_start(&protocols[RRU1881], "--address 1,2");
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
	for (const struct reader *r = readers; r < readers + ARRAY_SIZE(readers); r++) {
		const char *name = text("%s at %u%s%s", protocols[r->protocol].name, r->address,
					r->options[0] ? " " : "", r->options);

		tap_run(test_found, r, "%s is found within 2 s", name);
		tap_run(test_harmless, r, "%s is changed by no probe", name);
	}
	for_each_protocol() {
		tap_run(test_late, protocol, "%s is found when it powers up later", protocol->name);
		if (protocol != &protocols[IND903])
			tap_run(test_wrong_speed, protocol, "%s at another speed is garbage",
				protocol->name);
	}
	tap_run(test_silence, NULL, "silence is told from garbage");
	tap_run(test_echo, NULL, "the echo of the probes is no reader");
	tap_run(test_unknown_model, NULL, "an unknown model is known by the length of its reply");
	tap_run(test_disguised_rru1881, NULL, "an unknown RRU1881 gives no EPC for a TID");
	tap_run(test_sysfs, NULL, "sysfs names the protocol and the address");
	return tap_done();
}
