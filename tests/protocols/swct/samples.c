// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include <linux/rfid_swct.h>

#include "../samples.h"

#define ALONE	"> 01 < 01 01 0001 0F 01 01" EPC "C4"

/* Length, type, antenna, id and RSSI; no sample has a time. */
static char *records(const __u8 *record, unsigned int count)
{
	char *first = text("epc=%s ant=%X raw=%02X", hex_text(record + 3, record[0] - 3),
			   BIT(record[2] - 1), record[record[0]]);

	if (count == 1)
		return first;
	return text("%s; %s", first, records(record + 1 + record[0], count - 1));
}

/* The manual's plain successes, by a call that is answered so. */
static bool expect_success(struct sample *sample, __u8 opcode, const char *steps)
{
	const struct {
		__u8 opcode;
		unsigned long request;
		const void *in;
	} calls[] = {
		{ 0x21, RFID_IOC_SET_ANTENNAS, KEEP(value, .value = 1) },
		{ 0x22, RFID_IOC_FACTORY_RESET },
		{ 0x24, RFID_IOC_SET_POWER, KEEP(value, .value = 20) },
		{ 0x27, RFID_IOC_SWCT_SET_NETWORK },
		{ 0x28, RFID_IOC_SWCT_CONTROL, KEEP(value, .value = RFID_SWCT_RESET_NETWORK) },
		{ 0x2c, RFID_IOC_SET_CLOCK, KEEP(clock, .year = 2031, .month = 1, .day = 1) },
		{ 0x2f, RFID_IOC_SWCT_SET_SPECIAL },
		{ 0x3f, RFID_IOC_SET_REGION, keep(REGION(EU, 865100, 867900, 200),
						  sizeof(struct rfid_region)) },
		{ 0x40, RFID_IOC_SWCT_CONTROL, KEEP(value, .value = RFID_SWCT_PAUSE) },
		{ 0x41, RFID_IOC_SWCT_CONTROL, KEEP(value, .value = RFID_SWCT_RESUME) },
		{ 0x85, RFID_IOC_SET_RELAY, KEEP(relay, .closed = 1) },
		{ 0x86, RFID_IOC_SET_RELAY },
	};

	for (size_t i = 0; i < ARRAY_SIZE(calls); i++) {
		if (calls[i].opcode != opcode)
			continue;
		expect(sample, calls[i].request, calls[i].in, steps)->standing =
			"> 26 < 26 01 C3 55 > 2E < 2E 01 C3 55";
		return true;
	}
	return false;
}

static void expect_access(struct sample *sample, const __u8 *frame, const char *steps)
{
	unsigned int words = frame[3] > 4 ? (frame[3] - 4) / 2 : 1;
	struct rfid_access *access = KEEP(access, .target = BY_EPC(0), .bank = 3, .count = words);
	struct command *row;

	/* The read is tried again. */
	if (!frame[6])
		steps = text("%s > 02 * < 02 01 0000", steps);
	row = expect(sample, frame[5] == 0x02 ? RFID_IOC_READ : RFID_IOC_WRITE, access,
		     text("{15" ALONE "} %s" ALONE, steps));
	row->done = words;
	row->data = hex_text(frame + 7, frame[3] - 4);
}

void read_swct(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *data = frame + 7;
	const char *steps = text("> %02X * ! %s", frame[5], sample->hex);
	const char *unasked = text("! %s", sample->hex);
	struct rfid_bytes *serial;

	sample->protocol = protocol_named("swct");
	sample->address = frame[4];
	if (expect_success(sample, frame[5], steps))
		return;

	switch (frame[5]) {
	case 0x01:
		expect(sample, RFID_IOC_INVENTORY, NULL, steps)->events = frame[6] ?
			text("%s; round tags=%u", records(data + 2, data[1]), data[1]) :
			"round tags=0";
		break;
	case 0x02:
	case 0x03:
		expect_access(sample, frame, steps);
		break;
	case 0x10:
		serial = KEEP(bytes, .len = 7);
		memcpy(serial->data, data + 2, serial->len);
		sample->greeting = steps;
		expect(sample, RFID_IOC_GET_SERIAL, NULL, "~ 0")->out = serial;
		break;
	case 0x20:
		sample->greeting = steps;
		expect(sample, RFID_IOC_SWCT_GET_REPORT, NULL, "~ 0")->out =
			KEEP(swct_report, .output = data[2], .hold_s = data[5], .area = data[11],
			     .first = data[12], .count = data[13], .trigger_time = data[14],
			     .wiegand_bits = data[15] ? 34 : 26, .wiegand_low_first = data[16]);
		break;
	case 0x23:
		expect(sample, RFID_IOC_GET_POWER, NULL, steps)->out =
			KEEP(value, .value = data[1]);
		break;
	case 0x2b:
		expect(sample, RFID_IOC_GET_CLOCK, NULL, steps)->out =
			KEEP(clock, {}, 2000 + data[0], data[1], data[2], data[3], data[4],
			     data[5]);
		break;
	case 0x3e:
		expect(sample, RFID_IOC_GET_REGION, NULL, steps)->out =
			KEEP(region, {}, RFID_REGION_US, 902750 + 500 * (data[1] & 63),
			     902750 + 500 * (data[0] & 63), 500);
		break;
	case 0x45:
		expect(sample, 0, NULL, unasked)->events = records(data + 8, data[7]);
		break;
	case 0xe0:
		expect(sample, RFID_IOC_SWCT_GET_CHECK, NULL, text("%s > E1 < E1 00", steps))->out =
			KEEP(swct_check, .radio_ok = frame[6]);
		break;
	case 0xe1:
		expect(sample, RFID_IOC_SWCT_GET_CHECK, NULL, text("> E0 < E0 00 %s", steps))->out =
			KEEP(swct_check, .antennas = big_endian(data, 2));
		break;
	case 0xff:
		expect(sample, 0, NULL, unasked)->events = "heartbeat";
		break;
	}
}
