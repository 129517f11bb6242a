// SPDX-License-Identifier: GPL-2.0
/* A fault on the line costs the frame that it hit, and nothing else. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "script.h"
#include "system.h"
#include "tags.h"

#define PAUSE_MS	100
/* Long enough for the driver to give up a frame that has stopped arriving. */
#define SILENCE_MS	500
#define NOISE_BYTES	16384

static const struct protocol *reader;
static const struct shape *shape;

enum fault { FLIP, LOSE, ADD, LENGTHEN, CUT, FAULTS };

static const char *const fault_names[] = {
	"a flipped bit", "a lost byte", "an extra byte", "a wrong length", "a cut-off frame",
};

/* Power-up noise, and what looks like the start of a long frame in each framing. */
static const char *junk[32] = { "00 FF FE 80 00" };
static size_t junk_count = 1;

static struct script *script;
static struct port *port;

static struct bytes frame_with(const void *epc, size_t len)
{
	struct bytes body;
	__u16 crc;

	if (shape->text) {
		const char *record = text(shape->body, hex_text(epc, len));

		return wire_frame(shape->text, reader->address, record, strlen(record));
	}
	body = hex(text(shape->body, len / 2 * shape->per_word + shape->more, hex_text(epc, len)));
	if (!shape->with_crc)
		return wire_reply(reader, reader->address, &body);

	crc = htobe16(gen2_crc(body.data + body.len - len - 2, len + 2));
	bytes_add(&body, &crc, sizeof(crc));
	return wire_frame(shape->with_crc, reader->address, body.data, body.len);
}

static struct bytes frame_of(unsigned int number)
{
	struct rfid_target tag = tag_target(0, number);

	return frame_with(tag.epc, tag.epc_len);
}

static struct bytes damaged(struct bytes frame, enum fault fault)
{
	size_t at = frame.len / 2;

	switch (fault) {
	case FLIP:
		frame.data[at] ^= 0x01;
		break;
	case LOSE:
		memmove(frame.data + at, frame.data + at + 1, --frame.len - at);
		break;
	case ADD:
		memmove(frame.data + at + 1, frame.data + at, frame.len++ - at);
		frame.data[at] = '7';
		break;
	case LENGTHEN:
		frame.data[shape->length_at] += 0x30;
		break;
	default:
		frame.len = at;
	}
	return frame;
}

static void send(struct bytes bytes)
{
	script_send(script, bytes.data, bytes.len);
}

static void send_haltingly(struct bytes bytes)
{
	for (size_t i = 0; i < bytes.len; i++) {
		script_send(script, bytes.data + i, 1);
		sleep_ms(PAUSE_MS);
	}
}

/* The numbers of the tags that have come out once the line has fallen silent. */
static char *delivered(void)
{
	struct rfid_event event;
	char *list = "";

	sleep_ms(SILENCE_MS);
	while (event_poll(port->fd, &event, 0)) {
		CHECK_EQ(event.type, RFID_EVENT_TAG);
		list = text("%s %u", list, tag_number(&event, 0));
	}
	return list;
}

static void test_hundred(const void *piece_size)
{
	size_t piece = *(const size_t *)piece_size, len = 0, intact = 0;
	long long skipped = port_stat(port, "skipped_bytes"), sent = port_stat(port, "rx_bytes");
	long long tags = port_stat(port, "tags");
	__u8 *stream = tap_alloc(100 * 64);
	char *want = "";

	for (unsigned int n = 1; n <= 100; n++) {
		struct bytes frame = frame_of(n);

		if (n % 20 == 19) {
			frame = damaged(frame, n / 20);
		} else {
			want = text("%s %u", want, n);
			intact += frame.len;
		}
		if (n % 20 == 1)
			len += hex_copy(stream + len, junk[n / 20]);
		memcpy(stream + len, frame.data, frame.len);
		len += frame.len;
	}
	for (size_t at = 0; at < len; at += piece) {
		script_send(script, stream + at, piece < len - at ? piece : len - at);
		script_settle(script);
	}
	CHECK_STR(delivered(), want);
	CHECK_EQ(port_stat(port, "tags") - tags, 95);
	CHECK_EQ(port_stat(port, "rx_bytes") - sent, len);
	CHECK_EQ(port_stat(port, "skipped_bytes") - skipped, len - intact);
}

static void check_survivors(struct bytes bad)
{
	send(frame_of(1));
	send(bad);
	send(frame_of(3));
	CHECK_STR(delivered(), " 1 3");

	send(bad);
	CHECK_STR(delivered(), "");
	send(frame_of(4));
	script_settle(script);
	CHECK_EQ(event_drain(port->fd), 1);

	/* A reply is shorter than what the bad frame still seems to lack. */
	send(bad);
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, 0), 0);
	CHECK_STR(delivered(), "");
}

static void test_then_silence(const void *arg)
{
	long long sums = port_stat(port, "checksum_errors");

	for (enum fault fault = 0; fault < FAULTS; fault++) {
		tap_step("%s", fault_names[fault]);
		check_survivors(damaged(frame_of(2), fault));
	}
	for (size_t i = 0; i < junk_count; i++) {
		tap_step("%s", junk[i]);
		check_survivors(hex(junk[i]));
	}
	CHECK(port_stat(port, "checksum_errors") > sums);
}

static void test_pauses(const void *arg)
{
	long long skipped = port_stat(port, "skipped_bytes");

	send_haltingly(frame_of(1));
	send_haltingly(frame_of(2));
	CHECK_STR(delivered(), " 1 2");
	CHECK_EQ(port_stat(port, "skipped_bytes"), skipped);
}

static void test_nested(const void *arg)
{
	struct bytes epc = frame_with("\xba\xad", 2);

	epc.len += 2 - epc.len % 2;
	for (int halting = 0; halting < 2; halting++) {
		struct rfid_event event;

		(halting ? send_haltingly : send)(frame_with(epc.data, epc.len));
		sleep_ms(SILENCE_MS);
		event = event_next(port->fd);
		CHECK_STR(hex_text(event.tag.id, event.tag.id_len), hex_text(epc.data, epc.len));
		CHECK_EVENTS(port->fd, "");
	}
}

static void send_noise(void)
{
	__u8 *noise = tap_alloc(NOISE_BYTES);
	unsigned int seed = 1;

	for (size_t i = 0; i < NOISE_BYTES; i++)
		noise[i] = rand_r(&seed);
	script_send(script, noise, NOISE_BYTES);
	for (unsigned int n = 0; n < 100; n++)
		send(damaged(frame_of(n), n % FAULTS));
	sleep_ms(SILENCE_MS);
}

static void test_quiet_log(const void *arg)
{
	long long skipped = port_stat(port, "skipped_bytes");
	int log = log_open();
	const char *logged;

	send_noise();
	CHECK(port_stat(port, "skipped_bytes") - skipped > NOISE_BYTES);
	/* During a search, noise goes through every framer. */
	port_set_line(port, "auto", RFID_ADDRESS_AUTO);
	send_noise();

	/* The kernel has a little to say of its own soon after booting. */
	logged = log_text(log);
	CHECK_EQ(occurrences(logged, "rfid"), 0);
	CHECK_RANGE(occurrences(logged, "\n"), 0, 3);
}

static void scripted(const void *arg)
{
	static const size_t whole = 4096, fifo = 8;
	const char *title = shape->title;

	script = script_start(reader, NULL);
	port = script_port(script);
	tap_run(test_hundred, &whole, "%s: 100 tags, 5 damaged, with junk, give the 95", title);
	tap_run(test_hundred, &fifo, "%s: the same in pieces of 8 bytes", title);
	tap_run(test_then_silence, NULL, "%s: a fault before silence costs one frame", title);
	tap_run(test_pauses, NULL, "%s: 100 ms after every byte cost nothing", title);
	tap_run(test_nested, NULL, "%s: an EPC that holds a frame is one tag", title);
	tap_run(test_quiet_log, NULL, "%s: noise stays out of the kernel's log", title);
}

static void test_damaged_rounds(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "--tags 20");
	unsigned int tags = 0;
	struct rfid_event event;

	port = sim_attach(sim);
	sim_ask(sim, "stats clear");
	sim_ask(sim, "damage 20");
	while (sim_stat(sim, "frames-damaged") < 20) {
		int error = call(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});

		/* That is what the loss of a round's last frame comes to. */
		if (error)
			CHECK_ERRNO(error, ETIMEDOUT);
		while (event_poll(port->fd, &event, 0))
			if (event.type == RFID_EVENT_TAG) {
				CHECK_RANGE(tag_number(&event, 0), 1, 20);
				tags++;
			}
	}
	CHECK_EQ(tags, sim_stat(sim, "tags-intact"));
	CHECK_RANGE(tags, 1, sim_stat(sim, "tags-sent") - 1);
}

static void test_halting_replies(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "--tags 10 --damage 100 --faults pause");
	struct rfid_access word = tag_word(0, 2, 0);
	long long before;

	port = sim_attach(sim);
	/* Detection does not wait out a pause. */
	before = port_stat(port, "skipped_bytes") + port_stat(port, "timeouts");
	CHECK_STR(INVENTORY(port->fd), tag_list(10));
	tag_single_out(sim, protocol, 2, 10);
	hex_copy(word.data, "C0DE");
	CALL(port->fd, RFID_IOC_WRITE, &word);
	CALL(port->fd, RFID_IOC_READ, &word);
	CHECK_STR(hex_text(word.data, 2), "C0DE");
	CHECK_EQ(port_stat(port, "skipped_bytes") + port_stat(port, "timeouts"), before);
}

int main(void)
{
	for_each_known_protocol()
		if (protocol->false_start)
			junk[junk_count++] = protocol->false_start;
	for_each_protocol() {
		reader = protocol;
		for (shape = reader->shapes; shape->title; shape++)
			tap_group(scripted, NULL, "%s: a scripted reader is found", shape->title);
		tap_run(test_damaged_rounds, protocol, "%s: damaged rounds give every intact tag",
			protocol->name);
		tap_run(test_halting_replies, protocol, "%s: a pause in every reply costs nothing",
			protocol->name);
	}
	return tap_done();
}
