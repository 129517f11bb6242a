// SPDX-License-Identifier: GPL-2.0
/* The state and the settings that every reader of the family has. */
#include "crc16.h"

const struct setting crc16_unit_settings[] = {
	{ "power", 1, 30, 0, 30 },
	{ "band", 1, 2 },
	{ "min-channel", 1, 0 },
	{ "max-channel", 1, 49 },
	{ "scan-time", 1, 10, 3 },
	{ "q", 1, 4, 0, 15 },
	{ "session", 1, 0, 0, 3 },
	{}
};

bool crc16_unit_streaming(struct reader *reader)
{
	return setting(reader, "work-mode");
}

bool crc16_unit_admit(struct request *req)
{
	return !(req->command->flags & AIR && crc16_unit_streaming(req->reader));
}

bool crc16_unit_triggered(struct reader *reader)
{
	unsigned int mode = setting(reader, "work-mode");

	return mode / 2 != 1 || (reader->inputs & 1) == (mode & 1);
}

unsigned int crc16_unit_antennas(struct reader *reader)
{
	return variant(DL6960) ? setting(reader, "antennas") & 0xf : 1;
}

bool crc16_unit_antenna_fails(struct request *req, unsigned int antennas)
{
	if (!(antennas & req->reader->unplugged) || !variant(DL6960) ||
	    !setting(req->reader, "antenna-check"))
		return false;
	req->endless = false;
	reply(req, ST_ANTENNA);
	return true;
}

uint8_t crc16_unit_rssi(int dbm)
{
	return dbm + 130;
}

void crc16_unit_put_uid(struct bytes *to, const struct tag *tag)
{
	for (int i = UID_SIZE - 1; i >= 0; i--)
		put8(to, tag_id(tag)[i]);
}

void crc16_unit_put_info(struct request *req, uint8_t type)
{
	unsigned int band = setting(req->reader, "band");

	put(&req->out, 0x0301, 2);
	put8(&req->out, type);
	/* Bit 1 is Gen2, bit 0 is 6B. */
	put8(&req->out, variant(DL6960) ? 3 : 2);
	put8(&req->out, band >> 2 << 6 | setting(req->reader, "max-channel"));
	put8(&req->out, band << 6 | setting(req->reader, "min-channel"));
	settings_put(req, "power scan-time");
}

static void set_region(struct request *req)
{
	static const uint8_t dl6960_channels[16] = { 0, 20, 50, 32, 15, 0, 7, 12, 20 };
	static const uint8_t other_channels[16] = { 63, 20, 50, 32, 15 };
	const uint8_t *channels = variant(DL6960) ? dl6960_channels : other_channels;
	unsigned int high = take(req, 1), low = take(req, 1), band = high >> 6 << 2 | low >> 6;

	high &= 0x3f;
	low &= 0x3f;
	take_require(req, low <= high && high < channels[band], 0);
	if (!take_done(req))
		return;
	setting_change(req->reader, "band", band);
	setting_change(req->reader, "min-channel", low);
	setting_change(req->reader, "max-channel", high);
}

static void set_address(struct request *req)
{
	if (settings_take(req, "address") && setting(req->reader, "address") == BROADCAST)
		setting_change(req->reader, "address", 0);
}

const struct command crc16_unit_commands[] = {
	{ 0x22, set_region, ARGS },
	{ 0x24, set_address, ARGS },
	{ 0x28, handle_set, ARGS, "baud" },
	{ 0x2f, handle_set, ARGS, "power" },
	{}
};
