// SPDX-License-Identifier: GPL-2.0
/* Every reader against the probes of all, and every stream against the framers of all. */
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "event.h"
#include "script.h"
#include "sim.h"
#include "system.h"

/* The silence after which every reader has dropped a frame that it had begun. */
#define GAP_MS		20
#define MAX_PROBES	64
/* How far into a stream a brief run joins it. */
#define LATE_BYTES	12
/* A byte on the wire, with its start bit and its stop bit. */
#define BITS		10

static const unsigned int bauds[] = { 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600 };
static const struct protocol *reader;
static struct bytes probes[MAX_PROBES];
static size_t probe_count;

struct ratio {
	unsigned int own, host;
	size_t next;
};

static bool has_baud(unsigned int baud)
{
	return baud <= (reader->top_baud ?: 115200);
}

/* The wire's level at @tick, where a bit takes @bit ticks. It idles high. */
static bool level(const struct bytes *sent, size_t bit, size_t tick)
{
	size_t index = tick / bit / BITS, place = tick / bit % BITS;

	return index >= sent->len || ((0x200 | sent->data[index] << 1) >> place & 1);
}

/* What a UART at the speed @to makes of bytes at @from, if it ignores framing errors. */
static struct bytes misread(const struct bytes *sent, unsigned int from, unsigned int to)
{
	size_t sent_bit = 2 * to / bauds[0], bit = 2 * from / bauds[0];
	struct bytes got = {};

	for (size_t tick = 0; tick < sent->len * BITS * sent_bit && got.len < BYTES_MAX; tick++) {
		__u8 byte = 0;

		if (level(sent, sent_bit, tick) || level(sent, sent_bit, tick + bit / 2))
			continue;
		for (size_t i = 0; i < 8; i++)
			byte |= level(sent, sent_bit, tick + bit * (i + 1) + bit / 2) << i;
		bytes_add(&got, &byte, 1);
		tick += bit * (BITS - 1) + bit / 2 - 1;
	}
	return got;
}

/* Only the ratio of two speeds matters. */
static bool is_new_ratio(size_t own, size_t other)
{
	for (size_t i = 0; i < own; i++)
		for (size_t j = 0; j < ARRAY_SIZE(bauds); j++)
			if (1ULL * bauds[i] * bauds[other] == 1ULL * bauds[own] * bauds[j])
				return false;
	return true;
}

/* Steps through the ratios of a speed of the reader and one of the host, from all zeros. */
static bool next_ratio(struct ratio *ratio)
{
	for (size_t own, host; ratio->next < ARRAY_SIZE(bauds) * ARRAY_SIZE(bauds);) {
		own = ratio->next / ARRAY_SIZE(bauds);
		host = ratio->next++ % ARRAY_SIZE(bauds);
		ratio->own = bauds[own];
		ratio->host = bauds[host];
		if (has_baud(ratio->own) && is_new_ratio(own, host)) {
			tap_step("the reader at %u, the host at %u", ratio->own, ratio->host);
			return true;
		}
	}
	return false;
}

static struct bytes receive(int fd, int timeout_ms)
{
	struct bytes got = {};
	ssize_t len = poll(&(struct pollfd){ fd, POLLIN }, 1, timeout_ms) > 0 ?
		      read(fd, got.data, sizeof(got.data)) : 0;

	got.len = len > 0 ? len : 0;
	return got;
}

static void transmit(int fd, const struct bytes *bytes)
{
	CHECK_EQ(write(fd, bytes->data, bytes->len), bytes->len);
}

static bool is_known(const struct bytes *probe)
{
	for (size_t i = 0; i < probe_count; i++)
		if (probes[i].len == probe->len && !memcmp(probes[i].data, probe->data, probe->len))
			return true;
	return false;
}

/* From the driver itself, so that a new probe is tested at once. */
static void record_probes(const void *arg)
{
	int master;
	struct port *port = pty_attach(&master);
	struct bytes sample = hex("00FF55A0"), same = misread(&sample, 57600, 57600);
	unsigned int families = 0;

	while (port_line(port).state == RFID_STATE_DETECTING) {
		struct bytes probe = receive(master, GAP_MS);

		CHECK(probe_count < MAX_PROBES);
		if (probe.len && !is_known(&probe))
			probes[probe_count++] = probe;
	}
#define FAMILY(name) (families += !!name##_format.header)
#include "protocols/table.h"
	CHECK(probe_count >= families);

	/* At twice the speed, the start bit's second half and each bit count double. */
	CHECK_STR(hex_text(same.data, same.len), "00FF55A0");
	sample = hex("FF");
	CHECK_EQ(misread(&sample, 57600, 115200).data[0], 0xfe);
}

static struct sim *start(const struct simulated *unit, const char *more)
{
	return sim_start(reader, text("--address %u %s %s", unit->address, unit->options, more));
}

static void play_probes(int fd, unsigned int from, unsigned int to, unsigned int gap_ms)
{
	for (size_t i = 0; i < probe_count; i++) {
		struct bytes heard = misread(&probes[i], from, to);

		transmit(fd, &heard);
		if (gap_ms)
			sleep_ms(gap_ms);
	}
	sleep_ms(GAP_MS);
	while (receive(fd, 0).len)
		;
}

/* A network bridge can take the gaps out. */
static void test_unchanged(const void *arg)
{
	const struct simulated *unit = arg;
	struct sim *sim = start(unit, "--tags 1 --air-time 100");
	int fd = file_open(sim->tty, O_RDWR | O_NOCTTY | O_NONBLOCK);
	const char *state = sim_ask(sim, "state");

	for (struct ratio at = {}; next_ratio(&at);) {
		play_probes(fd, at.host, at.own, 0);
		if (at.own == at.host || unit == reader->detected || repeats(false, true))
			play_probes(fd, at.host, at.own, GAP_MS);
		CHECK_STR(sim_ask(sim, "state"), state);
	}
	CHECK_EQ(sim_stat(sim, "flash-writes"), 0);
}

struct output {
	const struct simulated *unit;
	struct bytes bytes;
};

/* All that a reader sends in a greeting and a round, or by itself. */
static void record_output(const void *arg)
{
	struct output *output = (void *)arg;
	struct sim *sim = start(output->unit, "--tags 3");
	struct port *port = sim_attach(sim);
	int monitor = port_open(port, O_RDONLY | O_NONBLOCK);
	struct rfid_event event;

	CALL(monitor, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .flags = RFID_QUEUE_TRAFFIC });
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, 0), 0);
	CALL(port->fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	event_drain(port->fd);
	sim_ask(sim, "add 30C0FFEE0000000000000002");
	event_next_of(port->fd, RFID_EVENT_TAG);
	sleep_ms(GAP_MS);
	while (read(monitor, &event, sizeof(event)) > 0 && output->bytes.len < 200)
		if (event.type == RFID_EVENT_TRAFFIC && event.traffic.kind != RFID_TRAFFIC_SENT)
			bytes_add(&output->bytes, event.traffic.data, event.traffic.len);
	CHECK(output->bytes.len > LATE_BYTES);
}

/* Returns the frame format that the driver has taken the bytes for, or NULL. */
static const struct format *taken_for(const struct port *port, int master, const char *named,
				      const struct bytes *bytes)
{
	long long frames, received;

	port_set_line(port, named, RFID_ADDRESS_AUTO);
	frames = port_stat(port, "rx_frames");
	received = port_stat(port, "rx_bytes");
	transmit(master, bytes);
	WAIT_FOR(port_stat(port, "rx_bytes") == received + (long long)bytes->len);
	/* Silence makes it look into what might have been the start of a frame. */
	sleep_ms(220);
	receive(master, 0);
	if (port_stat(port, "rx_frames") == frames)
		return NULL;
	return protocol_named(port_line(port).protocol)->format;
}

static void test_not_mistaken(const void *arg)
{
	struct output output = { arg };
	struct port *port;
	int master;

	tap_scope(record_output, &output);
	port = pty_attach(&master);
	for (size_t skip = 0; skip < repeats(LATE_BYTES, output.bytes.len); skip++) {
		struct bytes late = {};
		const struct format *format;

		tap_step("joined %zu bytes late", skip);
		bytes_add(&late, output.bytes.data + skip, output.bytes.len - skip);
		format = taken_for(port, master, "auto", &late);
		CHECK(format == reader->format || (skip && !format));
	}
	for (struct ratio at = {}; next_ratio(&at);) {
		struct bytes heard = misread(&output.bytes, at.own, at.host);

		CHECK(at.own == at.host || !taken_for(port, master, "auto", &heard));
	}
	event_drain(port->fd);
	for_each_known_protocol() {
		tap_step("with %s named", protocol->name);
		if (protocol->format != reader->format)
			CHECK(!taken_for(port, master, protocol->name, &output.bytes));
	}
	CHECK_EVENTS(port->fd, "");
}

static void find_at(const void *baud)
{
	struct sim *sim = start(reader->detected, text("--baud %u", *(unsigned int *)baud));
	const char *state = sim_ask(sim, "state");
	struct port *port = port_attach(sim->tty);

	CALL(port->fd, RFID_IOC_SET_LINE_BAUD, (void *)baud);
	CHECK_STR(port_info(port).protocol, reader->name);
	CHECK_STR(sim_ask(sim, "state"), state);
}

static void test_identified(const void *arg)
{
	for (size_t i = 0; i < ARRAY_SIZE(bauds) && has_baud(bauds[i]); i++) {
		tap_step("at %u baud", bauds[i]);
		tap_scope(find_at, &bauds[i]);
	}
}

int main(void)
{
	tap_run(record_probes, NULL, "the probes are recorded");
	for_each_protocol() {
		reader = protocol;
		tap_run(test_identified, NULL, "%s is identified at every speed", reader->name);
		for (const struct simulated *unit = reader->detected; unit->options; unit++) {
			const char *name = text("%s at %u%s%s", reader->name, unit->address,
						unit->options[0] ? " " : "", unit->options);

			tap_run(test_unchanged, unit, "%s is changed at no speed", name);
			if (unit == reader->detected || strstr(unit->options, "--mode ") ||
			    repeats(false, true))
				tap_run(test_not_mistaken, unit, "%s is taken for no other", name);
		}
	}
	return tap_done();
}
