// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "../samples.h"
#include "series.h"

/* As in readers.c. */
enum { DL6960, RRU1881, UHFREADER18 };

/* The events of an inventory reply in one dialect's layout, or NULL if that does not fit. */
static char *fit(const __u8 *data, size_t len, int dialect)
{
	bool has_antenna = dialect == DL6960, has_rssi = dialect != UHFREADER18;
	const char *antenna = has_antenna ? text(" ant=%X", data[0]) : "";
	size_t at = has_antenna + 1;
	char *events = text("%s", "");
	unsigned int count;

	if (len < at)
		return NULL;
	count = data[at - 1];
	for (unsigned int i = 0; i < count; i++) {
		size_t id_len = at < len ? data[at++] : 0;

		if (!id_len || at + id_len + has_rssi > len)
			return NULL;
		events = text("%sepc=%s%s%s; ", events, hex_text(data + at, id_len), antenna,
			      has_rssi ? text(" raw=%02X", data[at + id_len]) : "");
		at += id_len + has_rssi;
	}
	return at == len ? text("%sround tags=%u%s", events, count, antenna) : NULL;
}

static void read_inventory(struct sample *sample, int status, const __u8 *data, size_t len)
{
	const char *events = status == 0xfb ? "round tags=0" : NULL, *end = "";

	for (int dialect = DL6960; !events && dialect <= UHFREADER18; dialect++) {
		sample->protocol = &crc16_protocols[dialect];
		events = fit(data, len, dialect);
	}
	/* A count of 0, and a byte that means nothing. */
	if (!events && len == 2 && !data[0])
		events = "round tags=0";
	if (status == 0x03)
		end = sample->protocol == &crc16_protocols[DL6960] ?
		      text("< 01 01 %02X 00", data[0]) : "< 01 01 00";
	if (events)
		expect(sample, RFID_IOC_INVENTORY, NULL,
		       text("> 01 * ! %s %s", sample->hex, end))->events = events;
}

static void read_buffer(struct sample *sample, const __u8 *data)
{
	const __u8 *at = data + 1;
	const char *events = "";
	struct command *row;

	for (unsigned int i = 0; i < data[0]; i++, at += at[1] + 4)
		events = text("%sepc=%s ant=%X raw=%02X reads=%u stored; ", events,
			      hex_text(at + 2, at[1]), at[0], at[at[1] + 2], at[at[1] + 3]);
	row = expect(sample, RFID_IOC_READ_BUFFER, NULL, text("> 72 ! %s", sample->hex));
	row->events = text("%sround tags=%u", events, data[0]);
	row->out = KEEP(buffer, .tags = data[0]);
}

/* The sample alone must lead detection to its dialect. */
static void check_info(const struct sample *sample, struct script *script)
{
	const __u8 *data = sample->frame.data + 4;
	struct rfid_info info;

	port_set_line(script_port(script), "auto", RFID_ADDRESS_AUTO);
	info = port_info(script_port(script));
	CHECK_STR(info.protocol, sample->protocol->name);
	CHECK_EQ(info.address, sample->address);
	CHECK_EQ(info.firmware_major, data[0]);
	CHECK_EQ(info.firmware_minor, data[1]);
	CHECK_EQ(info.model, data[2]);
	CHECK_EQ(info.air, (data[3] & 2 ? BIT(RFID_AIR_GEN2) : 0) |
			   (data[3] & 1 ? BIT(RFID_AIR_6B) : 0));
}

static void read_info(struct sample *sample, const __u8 *data, size_t len)
{
	static const struct rfid_region bands[16] = {
		[1] = { .region = RFID_REGION_CHINA, .min_khz = 920125, .step_khz = 250 },
		[2] = { .region = RFID_REGION_US, .min_khz = 902750, .step_khz = 500 },
		[3] = { .region = RFID_REGION_KOREA, .min_khz = 917100, .step_khz = 200 },
		[4] = { .region = RFID_REGION_EU, .min_khz = 865100, .step_khz = 200 },
	};
	struct rfid_region *band = keep(&bands[data[4] >> 6 << 2 | data[5] >> 6], sizeof(*band));
	const char *steps = text("> 21 ! %s", sample->hex);

	sample->protocol = &crc16_protocols[len == 12 ? DL6960 :
					    len == 10 ? RRU1881 : UHFREADER18];
	sample->greeting = text("%s" MODULE_ANSWERS(NO_POWERS), steps);
	sample->check = check_info;
	band->max_khz = band->min_khz + (data[4] & 0x3f) * band->step_khz;
	band->min_khz += (data[5] & 0x3f) * band->step_khz;
	expect(sample, RFID_IOC_GET_REGION, NULL, steps)->out = band;
	expect(sample, RFID_IOC_GET_POWER, NULL, steps)->out = KEEP(value, .value = data[6]);
	expect(sample, RFID_IOC_GET_SCAN_TIME, NULL, steps)->out =
		KEEP(value, .value = 100 * data[7]);

	/* Type 10 has one port, and no such setting. */
	if (len == 12 && data[2] != 0x10)
		expect(sample, RFID_IOC_GET_ANTENNAS, NULL, steps)->out =
			KEEP(value, .value = data[8]);
}

void read_crc16(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *data = frame + 4;
	const char *steps = text("> %02X * ! %s", frame[2], sample->hex);
	size_t len = sample->frame.len - 6;
	struct rfid_bytes *serial;

	sample->protocol = &crc16_protocols[DL6960];
	sample->address = frame[1];
	switch (frame[2]) {
	case 0x01:
		read_inventory(sample, frame[3], data, len);
		break;
	case 0x0f:
		sample->protocol = &crc16_protocols[UHFREADER18];
		expect(sample, RFID_IOC_INVENTORY, KEEP(inventory, .flags = RFID_INVENTORY_SINGLE),
		       steps)->events = len ? fit(data, len, UHFREADER18) : "round tags=0";
		break;
	case 0x18:
		expect(sample, RFID_IOC_INVENTORY, KEEP(inventory, .flags = RFID_INVENTORY_BUFFER),
		       steps)->events = text("round tags=0 reads=%u buffered=%u",
					     big_endian(data + 2, 2), big_endian(data, 2));
		break;
	case 0x21:
		read_info(sample, data, len);
		break;
	case 0x25:
		expect(sample, RFID_IOC_SET_SCAN_TIME, KEEP(value, .value = 1000), steps);
		break;
	case 0x36:
		sample->protocol = &crc16_protocols[UHFREADER18];
		sample->greeting = steps;
		expect(sample, RFID_IOC_GET_MODE, NULL, steps)->out =
			KEEP(value, .value = data[4] & 3);
		break;
	case 0x35:
		sample->protocol = &crc16_protocols[UHFREADER18];
		expect(sample, RFID_IOC_SET_MODE, NULL, steps);
		break;
	case 0x40:
		expect(sample, RFID_IOC_SET_BEEPER, NULL, steps);
		break;
	case 0x4c:
		serial = KEEP(bytes, .len = len);
		memcpy(serial->data, data, len);
		expect(sample, RFID_IOC_GET_SERIAL, NULL, steps)->out = serial;
		break;
	case 0x72:
		read_buffer(sample, data);
		break;
	case 0xee:
		/* Nothing in the frame says what it holds; this reader scans for EPCs. */
		sample->protocol = &crc16_protocols[UHFREADER18];
		sample->greeting = "> 36 < 36 00 00 1E 0A 0F 01 02 04 00 01 00 08 05";
		expect(sample, 0, NULL, text("! %s", sample->hex))->events =
			text("epc=%s", hex_text(data, len));
		break;
	}
}
