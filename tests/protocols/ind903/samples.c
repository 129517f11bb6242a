// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_ind903.h>

#include "../samples.h"

static unsigned int ind903_khz(unsigned int channel)
{
	return channel < 7 ? 865000 + 500 * channel : 902000 + 500 * (channel - 7);
}

static char *ind903_tag(const __u8 *data, size_t len)
{
	const __u8 *rssi = data + 3 + epc_len(data + 1);
	int level = *rssi & 0x7f;

	return text("%s ant=%X raw=%02X%s khz=%u%s", pc_and_epc(data + 1),
		    BIT((data[0] & 3) + (*rssi >> 7) * 4), *rssi,
		    level > 1 ? text(" dbm=%d", level - (level > 0x59 ? 129 : 130)) : "",
		    ind903_khz(data[0] >> 2),
		    rssi + 1 < data + len ? text(" phase=%u", big_endian(rssi + 1, 2)) : "");
}

static void read_ind903_round(struct sample *sample, int opcode, const __u8 *data, size_t len)
{
	const char *steps = text("> %02X * ! %s", opcode, sample->hex);
	const void *options = KEEP(inventory, .flags = opcode == 0x8b ? RFID_INVENTORY_SESSION : 0);
	struct command *row;

	if (len > 7) {
		expect(sample, 0, NULL, text("! %s", sample->hex))->events = ind903_tag(data, len);
		return;
	}
	if (len == 2 && opcode == 0x8a) {
		expect(sample, 0, NULL, text("! %s", sample->hex))->events =
			text("fault ant=%X", BIT(data[0]));
	} else if (len == 7 && opcode == 0x8a) {
		row = expect(sample, RFID_IOC_IND903_FAST_INVENTORY,
			     KEEP(ind903_fast, .antenna = { 1 }, .stay = { 1 }, .repeat = 1),
			     steps);
		row->events = text("round tags=0 reads=%u ms=%u", big_endian(data, 3),
				   big_endian(data + 3, 4));
	} else if (len == 7) {
		row = expect(sample, RFID_IOC_INVENTORY, options, steps);
		row->events = text("round tags=0 ant=%X reads=%u rate=%u", BIT(data[0]),
				   big_endian(data + 3, 4), big_endian(data + 1, 2));
	} else if (len == 1 && data[0] == 0x22) {
		row = expect(sample, RFID_IOC_INVENTORY, options, steps);
		row->events = "fault ant=0; round tags=0 error=ENOLINK";
		row->error = ENOLINK;
	} else {
		sample->row_count = 0;
	}
}

static void check_firmware(const struct sample *sample, struct script *script)
{
	struct rfid_info info = port_info(script_port(script));

	CHECK_EQ(info.firmware_major, sample->frame.data[4]);
	CHECK_EQ(info.firmware_minor, sample->frame.data[5]);
}

static void read_ind903_power(struct sample *sample, const char *steps, const __u8 *data,
			      size_t len)
{
	struct rfid_port_power *ports = KEEP(port_power, .ports = len);
	struct rfid_value *highest = KEEP(value, .value = 0);

	for (size_t i = 0; i < len && i < RFID_MAX_ANTENNAS; i++) {
		ports->power_dbm[i] = data[i];
		if (data[i] > highest->value)
			highest->value = data[i];
	}
	expect(sample, RFID_IOC_GET_PORT_POWER, NULL, steps)->out = ports;
	expect(sample, RFID_IOC_GET_POWER, NULL, steps)->out = highest;
}

/* @signal is four bytes of RSSI and three of kHz. */
static void read_ucm_tag(struct sample *sample, const __u8 *data, const __u8 *signal, bool stored)
{
	sample->greeting = "> 72 < 72 02 07 01";
	expect(sample, 0, NULL, text("! %s", sample->hex))->events =
		text("%s ant=%X khz=%u%s", pc_and_epc(data + 1),
		     BIT((stored ? signal[7] : data[0]) - 1), big_endian(signal + 4, 3),
		     stored ? text(" reads=%u stored", signal[8]) : "");
}

void read_ind903(struct sample *sample)
{
	static const __u32 regions[] = { 0, RFID_REGION_US, RFID_REGION_EU, RFID_REGION_CHINA };
	const __u8 *frame = sample->frame.data, *data = frame + 4;
	const char *steps = text("> %02X * ! %s", frame[3], sample->hex);
	size_t len = sample->frame.len - 5;
	struct command *row;

	sample->protocol = protocol_named("ind903");
	sample->address = frame[2];
	switch (frame[3]) {
	case 0x72:
		sample->greeting = text("%s > 6A < 6A D1 > 8E < 8E 00", steps);
		sample->check = check_firmware;
		expect(sample, RFID_IOC_PING, NULL, steps);
		break;
	case 0x74:
		expect(sample, RFID_IOC_SET_ANTENNAS, KEEP(value, .value = 1), steps);
		break;
	case 0x75:
		expect(sample, RFID_IOC_GET_ANTENNAS, NULL, steps)->out =
			KEEP(value, .value = BIT(data[0]));
		break;
	case 0x76:
		expect(sample, RFID_IOC_SET_POWER, KEEP(value, .value = 23), steps);
		break;
	case 0x77:
		read_ind903_power(sample, steps, data, len);
		break;
	case 0x79:
		expect(sample, RFID_IOC_GET_REGION, NULL, steps)->out =
			KEEP(region, .region = regions[data[0] & 3], .min_khz = ind903_khz(data[1]),
			     .max_khz = ind903_khz(data[2]), .step_khz = 500);
		break;
	case 0x7b:
		expect(sample, RFID_IOC_GET_TEMPERATURE, NULL, steps)->out =
			KEEP(temperature, .celsius = data[0] ? data[1] : -data[1]);
		break;
	case 0x81:
		row = expect(sample, RFID_IOC_READ,
			     access_to(data + 3, RFID_BANK_TID, data[len - 3] / 2),
			     text("> 85 00 * < 85 10 %s > 85 01 * < 85 10", steps));
		row->done = data[len - 3] / 2;
		row->data = hex_text(data + len - 3 - data[len - 3], data[len - 3]);
		break;
	case 0x85:
		expect(sample, RFID_IOC_SET_MATCH, NULL, steps);
		break;
	case 0x89 ... 0x8b:
		if (len > 7 && len == 3 + epc_len(data + 1) + 7)
			read_ucm_tag(sample, data, data + len - 7, false);
		else
			read_ind903_round(sample, frame[3], data, len);
		break;
	case 0x91:
		read_ucm_tag(sample, data, data + len - 9, true);
		break;
	}
}
