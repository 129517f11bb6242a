// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include <linux/rfid_thingmagic.h>

#include "../samples.h"
#include "scripts.h"

#define AS_SILION	GREETING(SILION) "> 61 03 < 61 0000 03 01 0A28 0A28 > 9A 01 00 00" OK(9A) \
			"> 91 03 *" OK(91)

/* One record as text. @at moves on to the next. Only Silion's stream counts its EPC in bytes. */
static char *record(const __u8 **at, unsigned int flags, bool plain_port, bool in_bytes)
{
	static const __u8 sizes[] = { 1, 1, 1, 3, 4, 2, 1, 2, 1, 1, 1, 1 };
	unsigned int field[ARRAY_SIZE(sizes)] = {}, len;
	const __u8 *pc;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		if (!(flags & BIT(i)))
			continue;
		field[i] = big_endian(*at, sizes[i]);
		*at += sizes[i];
		/* Data that nobody asked for is left out. */
		if (BIT(i) == 0x80)
			*at += field[i] / 8;
	}
	len = in_bytes ? **at : big_endian(*at, 2) / 8;
	pc = *at + 2 - in_bytes;
	*at = pc + len;
	if (len == 5)
		return "";
	return text("epc=%s pc=%04X ant=%X raw=%02X dbm=%d%s%s reads=%u",
		    hex_text(pc + 2, len - 4), big_endian(pc, 2),
		    BIT((plain_port ? field[2] : field[2] >> 4) - 1), field[1], (__s8)field[1],
		    flags & 0x08 ? text(" khz=%u", field[3]) : "",
		    flags & 0x20 ? text(" phase=%u", field[5]) : "", field[0]);
}

static void unasked(struct sample *sample, const char *events)
{
	expect(sample, 0, NULL, text("! %s", sample->hex))->events = events;
}

static void read_buffer(struct sample *sample, const __u8 *data)
{
	unsigned int flags = big_endian(data, 2);
	const __u8 *at = data + 4;
	const char *all = "";

	/* Of those that were published, only Silion's have these flags. */
	if (flags == 0x3f)
		sample->greeting = AS_SILION;
	for (int i = 0; i < data[3]; i++)
		all = text("%s%s%s", all, i ? "; " : "", record(&at, flags, flags == 0x3f, false));
	unasked(sample, all);
}

/* A frame of a stream that the driver did not start has it stopped before the next command. */
static void streamed(struct sample *sample, const char *events)
{
	unasked(sample, events);
	expect(sample, RFID_IOC_PING, NULL, STOP);
}

static void read_search(struct sample *sample, int status, const __u8 *data, size_t len)
{
	const __u8 *option = data + (len && *data & 0x80), *at = option + 6;
	struct command *row;

	if (!len || option[2] & 0x08) {
		streamed(sample, !status && *option & 0x10 && option[5] == 1 ?
			 record(&at, big_endian(option + 3, 2), false, false) : "");
	} else if (option != data) {
		sample->remark = "the reply to a form with a prefix, which the driver never sends";
		unasked(sample, "");
	} else {
		/* It has counted tags, so they are asked for. */
		row = expect(sample, RFID_IOC_INVENTORY, NULL,
			     text(SEARCH "! %s" FETCH "< 29 0600", sample->hex));
		row->events = "round tags=0 incomplete";
	}
}

static void check_version(const struct sample *sample, struct script *script)
{
	struct rfid_info info = port_info(script_port(script));
	const __u8 *hardware = sample->frame.data + 9;

	CHECK_STR(info.name, *hardware == 0x30 ? "m6e-nano" :
			     *hardware == 0x38 ? "m7e-hecto" : "silion");
	CHECK_EQ(info.antennas, *hardware == 0x31 ? 4 : 1);
	CHECK_EQ(info.model, big_endian(hardware, 4));
	CHECK_EQ(info.firmware_major, hardware[8]);
	CHECK_EQ(info.firmware_minor, hardware[9]);
}

static void read_ports(struct sample *sample, const char *steps, const __u8 *data, size_t len)
{
	struct rfid_port_power *power = KEEP(port_power, .ports = len / 5);
	struct rfid_value *mask = KEEP(value, .value = 0);

	sample->greeting = AS_SILION;
	if (data[0] == 3) {
		for (size_t i = 0; i < power->ports; i++)
			power->power_dbm[i] = big_endian(data + 2 + 5 * i, 2) / 100;
		expect(sample, RFID_IOC_GET_PORT_POWER, NULL, steps)->out = power;
		return;
	}
	for (size_t i = 1; i < len; i += 2)
		mask->value |= data[i + 1] ? BIT(data[i] - 1) : 0;
	expect(sample, data[0] == 2 ? RFID_IOC_GET_ANTENNAS : RFID_IOC_THINGMAGIC_GET_CONNECTED,
	       NULL, text("> 61 %02X ! %s", data[0], sample->hex))->out = mask;
}

static void read_words(struct sample *sample, const char *steps, int status, const __u8 *data,
		       size_t len)
{
	size_t skip = *data & 0x10 ? 3 : 1, words = status ? 1 : (len - skip) / 2;
	struct command *row = expect(sample, RFID_IOC_READ,
				     KEEP(access, .target = BY_EPC(0), .count = words), steps);

	row->status = status;
	row->error = status == 0x0423 ? ERANGE : 0;
	row->done = status ? 0 : words;
	row->data = status ? NULL : hex_text(data + skip, 2 * words);
}

static void read_setting(struct sample *sample, const char *steps, const __u8 *data, size_t len)
{
	struct rfid_bytes *serial = KEEP(bytes, .len = len);

	switch (sample->frame.data[2]) {
	case 0x10:
		sample->greeting = AS_SILION;
		memcpy(serial->data, data, len);
		expect(sample, RFID_IOC_GET_SERIAL, NULL, steps)->out = serial;
		break;
	case 0x62:
		expect(sample, RFID_IOC_GET_POWER, NULL, steps)->out =
			KEEP(value, .value = big_endian(data + 1, 2) / 100);
		break;
	case 0x67:
		expect(sample, RFID_IOC_GET_REGION, NULL, steps)->out =
			KEEP(region, .region = data[0] == 1 ? RFID_REGION_US : 0, .min_khz = 917400,
			     .max_khz = 918000, .step_khz = 200);
		break;
	case 0x68:
		expect(sample, RFID_IOC_THINGMAGIC_GET_OPTIONS, NULL,
		       text("%s {2 > 6A * < 6A 0105}", steps))->out =
			KEEP(thingmagic_options, .power_saving = data[0]);
		break;
	case 0x6b:
		sample->greeting = AS_SILION;
		if (data[1] == 2)
			expect(sample, RFID_IOC_GET_PROFILE, NULL, steps)->out =
				KEEP(value, .value = data[2]);
		break;
	case 0x72:
		expect(sample, RFID_IOC_GET_TEMPERATURE, NULL, steps)->out =
			KEEP(temperature, .celsius = (__s8)data[0]);
		break;
	}
}

/* A reply to a step of the driver's own, or to what it never asks, must come back as it is. */
static void read_raw(struct sample *sample, const char *steps, const __u8 *data, size_t len)
{
	struct rfid_raw *reply = KEEP(raw, .opcode = sample->frame.data[2], .len = len);

	memcpy(reply->data, data, len);
	expect(sample, RFID_IOC_RAW, KEEP(raw, .opcode = reply->opcode), steps)->out = reply;
}

void read_thingmagic(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *data = frame + 5, *at = data + 2;
	int opcode = frame[2], status = big_endian(frame + 3, 2);
	size_t len = frame[1];
	const char *steps;

	sample->protocol = protocol_named("thingmagic");
	sample->address = NO_ADDRESS;
	if (sample->frame.len == len + 5) {
		sample->remark = "published without its CRC";
		sample->frame = wire_frame(&thingmagic_format, 0, frame + 2, len + 3);
		sample->hex = hex_text(sample->frame.data, sample->frame.len);
	}
	steps = text("> %02X * ! %s", opcode, sample->hex);

	if (opcode == 0x03 && !status) {
		sample->greeting = steps;
		sample->check = check_version;
		expect(sample, RFID_IOC_PING, NULL, steps);
	} else if (opcode == 0x03) {
		expect(sample, RFID_IOC_PING, NULL, text("%s" ASK_VERSION(NANO), steps));
	} else if (opcode == 0x04) {
		sample->greeting = "";
		unasked(sample, "lost; back");
	} else if (opcode == 0x0c) {
		expect(sample, RFID_IOC_GET_INFO, NULL, steps)->any_out = true;
	} else if (opcode == 0x22) {
		read_search(sample, status, data, len);
	} else if (opcode == 0x28) {
		read_words(sample, steps, status, data, len);
	} else if (opcode == 0x29) {
		read_buffer(sample, data);
	} else if (opcode == 0x2f && data[0] == 1) {
		streamed(sample, "");
	} else if (opcode == 0x61) {
		read_ports(sample, steps, data, len);
	} else if (opcode == 0xaa && data[0] != 'M') {
		sample->greeting = AS_SILION;
		streamed(sample, data[0] ? "" : record(&at, big_endian(data, 2), true, true));
	} else {
		read_setting(sample, steps, data, len);
	}
	if (!sample->row_count)
		read_raw(sample, steps, data, len);
}
