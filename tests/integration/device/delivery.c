// SPDX-License-Identifier: GPL-2.0
/* What a file gets if it asks for its own records alone, or for the bytes on the line. */
#include <string.h>
#include <unistd.h>

#include <linux/capability.h>

#include "script.h"
#include "system.h"
#include "tags.h"

static int open_with(const struct port *port, __u32 flags, __u32 ignore)
{
	int fd = port_open(port, O_RDWR);

	CALL(fd, RFID_IOC_SET_QUEUE, &((struct rfid_queue){ .flags = flags, .ignore = ignore }));
	return fd;
}

/* The second of the simulator's tags, by the last byte of its EPC. */
#define SECOND	.flags = RFID_INVENTORY_MASK, .mask = { RFID_BANK_EPC, 120, 8, { 2 } }

static void test_own(const void *protocol)
{
	struct port *port = sim_attach(sim_start(protocol, ""));
	int own = open_with(port, RFID_QUEUE_OWN, 0), other = rounds_start(port);

	sleep_ms(100);
	CHECK_STR(INVENTORY(own, SECOND), "epc=3034F4E4E40C0E4000000002");
	sleep_ms(100);
	port_close(other);
	sleep_ms(100);
	CHECK_EQ(event_drain(own), 0);
	CHECK_STR(events_of_round(port->fd, NULL), tag_list(3));
}

static void test_late(const void *arg)
{
	struct script *script = script_start(protocol_named("dl6960"), NULL);
	int own = open_with(script_port(script), RFID_QUEUE_OWN, 0);

	script_play(script, "< 01 03 01 01 02 AAAA 50  < EE 00 01 02 BBBB 51");
	CHECK_EVENTS(script_fd(script), "epc=AAAA ant=1 raw=50; epc=BBBB ant=1 raw=51");
	CHECK_EVENTS(own, "epc=BBBB ant=1 raw=51");
}

static void test_streaming(const void *protocol)
{
	struct port *port = sim_attach(sim_start(protocol, "--air-time 100"));
	struct rfid_inventory tids = { .flags = RFID_INVENTORY_TID_ONLY, .count = 6 };
	int masked = open_with(port, RFID_QUEUE_OWN, BIT(RFID_EVENT_ROUND));
	int reading = open_with(port, RFID_QUEUE_OWN, 0);

	if (!(port_info(port).modes & BIT(RFID_MODE_STREAM))) {
		CHECK(set_value(port->fd, RFID_IOC_SET_MODE, RFID_MODE_STREAM));
		return;
	}
	CALL(reading, RFID_IOC_START_INVENTORY, &tids);
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_MODE, RFID_MODE_STREAM), 0);
	CALL(masked, RFID_IOC_START_INVENTORY, &((struct rfid_inventory){ SECOND }));
	event_drain(masked);
	event_drain(reading);

	for (int i = 0; i < 3; i++) {
		struct rfid_event tag = event_next_of(masked, RFID_EVENT_TAG);
		struct rfid_event round = event_next(reading);

		CHECK_EQ(tag_number(&tag, 0), 2);
		CHECK_STR(event_text(&round), "round tags=0 error=EBUSY");
	}
	CHECK_ERRNO(call(reading, RFID_IOC_START_INVENTORY, &tids), EBUSY);
	CALL(port->fd, RFID_IOC_START_INVENTORY, &tids);
}

#define TRAFFIC_ONLY	(~(BIT(RFID_EVENT_TRAFFIC) | BIT(RFID_EVENT_OVERFLOW)))

static char *traffic(int fd)
{
	struct rfid_event event;
	char *all = "";

	while (event_poll(fd, &event, 300))
		all = text("%s%u:%s ", all, event.traffic.kind,
			   hex_text(event.traffic.data, event.traffic.len));
	return all;
}

static void test_kinds(const void *arg)
{
	struct script *script = script_start(protocol_named("ind903"), NULL);
	int fd = open_with(script_port(script), RFID_QUEUE_TRAFFIC, TRAFFIC_ONLY);
	struct rfid_event sent, reply;

	script_play(script, "> 77 ~ 40 < 77 1A");
	CHECK_EQ(get_value(script_fd(script), RFID_IOC_GET_POWER), 26);
	sent = event_next(fd);
	reply = event_next(fd);
	CHECK_STR(hex_text(sent.traffic.data, sent.traffic.len), "A0030177E5");
	CHECK_STR(hex_text(reply.traffic.data, reply.traffic.len), "A00401771ACA");
	CHECK(sent.traffic.kind == RFID_TRAFFIC_SENT && reply.traffic.kind == RFID_TRAFFIC_REPLY);
	CHECK(sent.traffic.opcode == 0x77 && reply.traffic.opcode == 0x77);
	CHECK(reply.traffic.payload == 4 && reply.traffic.payload_len == 1);
	CHECK_STR(reply.traffic.protocol, "ind903");
	CHECK_EQ(reply.traffic.baud, 57600);
	CHECK_RANGE((reply.timestamp_ns - sent.timestamp_ns) / 1000000, 40, 50);

	script_play(script, "! 0102 A00401771ACB A00401771ACA A0050189010ECE A00401");
	CHECK_STR(traffic(fd), "6:0102 7:A00401771ACB 4:A00401771ACA 7:A0050189010ECE 9:A00401 ");
	script_play(script, "! A0050189010EC2");
	CHECK_STR(traffic(fd), "8:A0050189010EC2 ");
	CHECK_EQ(event_drain(script_fd(script)), 0);

	drop_capability(CAP_SYS_RAWIO);
	CHECK_ERRNO(call(script_fd(script), RFID_IOC_SET_QUEUE,
			 &(struct rfid_queue){ .flags = RFID_QUEUE_TRAFFIC }), EPERM);
}

static void test_every_byte(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "--tags 8 --echo --chunk 5");
	struct port *port = port_attach(sim->tty);
	struct rfid_queue deep = { RFID_QUEUE_TRAFFIC, 8192, .ignore = TRAFFIC_ONLY };
	long long bytes[2] = { -port_stat(port, "rx_bytes"), -port_stat(port, "tx_bytes") };
	int shallow = open_with(port, RFID_QUEUE_TRAFFIC, TRAFFIC_ONLY), rounds;
	struct rfid_event event, loss;

	CALL(port->fd, RFID_IOC_SET_QUEUE, &deep);
	deep.depth = 4;
	CALL(shallow, RFID_IOC_SET_QUEUE, &deep);
	CHECK_ERRNO(sysfs_write(port, "echo", "1"), 0);
	port_await_reader(port);
	sim_ask(sim, "damage 20");
	rounds = rounds_start(port);
	sleep_ms(500);
	port_close(rounds);
	sleep_ms(6000);

	bytes[0] += port_stat(port, "rx_bytes");
	bytes[1] += port_stat(port, "tx_bytes");
	CHECK(bytes[0] > bytes[1] && bytes[1]);
	loss = event_next(shallow);
	while (event_poll(port->fd, &event, 0))
		bytes[event.traffic.kind == RFID_TRAFFIC_SENT] -= event.traffic.len;
	CHECK(!bytes[0] && !bytes[1]);
	CHECK_EQ(loss.lost + deep.depth, event.seq);
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		tap_run(test_own, protocol, "%s: a file can have its own rounds alone", name);
		tap_run(test_streaming, protocol,
			"%s: on a stream, an option is applied or refused", name);
		tap_run(test_every_byte, protocol,
			"%s: a monitor sees each byte once, or counts the loss", name);
	}
	tap_run(test_late, NULL, "the late tags of a round are not a stream");
	tap_run(test_kinds, NULL, "a monitor is told what became of the bytes");
	return tap_done();
}
