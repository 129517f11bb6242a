// SPDX-License-Identifier: GPL-2.0
/* GET_READER_CAPABILITIES. */

#include "server.h"

#define HAS_UTC_CLOCK		0x4000
#define HAS_BUFFER_WARNING	0x40
#define HAS_BLOCK_ERASE		0x80
#define HAS_BLOCK_WRITE		0x40

enum standard { UNSPECIFIED, FCC, ETSI_302_208 };

static void put_general(void)
{
	const struct rfid_info *info = &reader.dev.info;
	char firmware[64];
	int len = sprintf(firmware, "%.15s", *info->name ? info->name : info->protocol);

	if (info->features & RFID_FEATURE_FIRMWARE)
		len += sprintf(firmware + len, " %u.%u", info->firmware_major,
			       info->firmware_minor);
	encode_open(P_GENERAL_CAPS, reader.ports, HAS_UTC_CLOCK, 0, info->model, len, firmware);
	encode_put(P_SENSITIVITY, 1, 0);
	encode_put(P_GPIO_CAPS, pins_inputs(), pins_outputs());
	for (unsigned int id = 1; id <= reader.ports; id++)
		encode_put(P_ANTENNA_PROTOCOLS, id, 1, &(__u8){ LLRP_GEN2 });
	encode_close();
}

static void put_llrp(void)
{
	encode_put(P_LLRP_CAPS, HAS_BUFFER_WARNING, 1, 0, MAX_ROSPECS, MAX_AISPECS, 1,
		   MAX_ACCESSSPECS, MAX_OPSPECS);
}

static void put_frequencies(void)
{
	__u8 khz[MAX_CHANNELS][4];

	for (unsigned int i = 0; i < reader.channels; i++)
		encode_store(khz[i], 4, reader.region.min_khz + i * reader.region.step_khz);
	encode_open(P_FREQUENCIES, reader.channels > 1 ? LLRP_ON : 0);
	if (reader.channels > 1)
		encode_put(P_HOP_TABLE, 1, 0, reader.channels, khz);
	else if (reader.channels)
		encode_put(P_FIXED_TABLE, 1, khz);
	encode_close();
}

static enum standard standard(void)
{
	switch (reader.region.region) {
	case RFID_REGION_US:
	case RFID_REGION_NA2:
	case RFID_REGION_NA3:
		return FCC;
	case RFID_REGION_EU:
	case RFID_REGION_EU3:
		return ETSI_302_208;
	default:
		return UNSPECIFIED;
	}
}

static void put_regulatory(void)
{
	encode_open(P_REGULATORY_CAPS, 0, standard());
	encode_open(P_BAND_CAPS);
	for (unsigned int i = 0; i < reader.powers; i++)
		encode_put(P_POWER_LEVEL, i + 1, 100 * (reader.least_dbm + i));
	put_frequencies();

	/* Clients need a mode, and no reader tells its own: Miller 4 at 250 kHz, Tari 25 us. */
	encode_open(P_MODE_TABLE);
	encode_put(P_MODE, 0, LLRP_ON, 2, 0, 0, 62500, 2000, 25000, 25000, 0);
	encode_close();

	encode_close();
	encode_close();
}

static void put_gen2(void)
{
	bool block_write = reader.dev.info.features & RFID_FEATURE_BLOCK_WRITE;

	encode_put(P_GEN2_CAPS, HAS_BLOCK_ERASE | (block_write ? HAS_BLOCK_WRITE : 0), MAX_FILTERS);
}

void capabilities_put(const struct param *request)
{
	static void (*const parts[])(void) = { put_general, put_llrp, put_regulatory, put_gen2 };

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!request->value || request->value == i + 1)
			parts[i]();
}
