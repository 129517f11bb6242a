// SPDX-License-Identifier: GPL-2.0
/* The state and the settings that every reader of the family has. */
#include "crc16.h"

#define SET_FLAG	0x80

const struct setting crc16_unit_settings[] = {
	{ "power", 1, 30, 0, 30 },
	{ "band", 1, 2 },
	{ "min-channel", 1, 0 },
	{ "max-channel", 1, 49 },
	{ "scan-time", 1, 10, 3 },
	{ "q", 1, 4, 0, 15 },
	{ "session", 1, 0, 0, 3 },
	{ "version", 2, 0x0301 },
	/* 0 is the protocol's own. In the second, bit 1 is Gen2 and bit 0 is 6B. */
	{ "type", 1 },
	{ "tag-protocols", 1 },
	{}
};

static const struct band {
	unsigned int channels, first_khz, step_khz;
} bands[16] = {
	{ 63, 902600, 400 }, { 20, 920125, 250 }, { 50, 902750, 500 }, { 32, 917100, 200 },
	{ 15, 865100, 200 }, [6] = { 7, 868000, 100 }, { 12, 916200, 900 }, { 20, 840125, 250 },
	{ 4, 865700, 600 }, { 12, 922250, 500 }, [12] = { 53, 902000, 500 },
};

bool crc16_unit_streaming(struct reader *reader)
{
	const struct crc16_state *state = reader->state;

	return state->fast || setting(reader, "work-mode");
}

bool crc16_unit_admit(struct request *req)
{
	struct crc16_state *state = req->reader->state;

	if (!(req->command->flags & INTERRUPTS))
		state->last_opcode = req->opcode;
	return !(req->command->flags & AIR && crc16_unit_streaming(req->reader));
}

bool crc16_unit_triggered(struct reader *reader)
{
	unsigned int mode = setting(reader, "work-mode");

	return mode / 2 != 1 || (reader->inputs & 1) == (mode & 1);
}

unsigned int crc16_unit_antennas(struct reader *reader)
{
	return variant(DL6960) ? setting(reader, "antennas") % BIT(config.antennas) : 1;
}

uint8_t crc16_unit_antenna_byte(unsigned int antenna)
{
	return config.antennas > 8 ? antenna : BIT(antenna);
}

uint32_t crc16_unit_khz(struct reader *reader)
{
	const struct band *band = &bands[setting(reader, "band") % ARRAY_SIZE(bands)];
	int first = setting(reader, "min-channel"), last = setting(reader, "max-channel");

	return band->first_khz + band->step_khz * (first + reader->rounds % later(last - first + 1,
										  1));
}

void crc16_unit_set_or_get(struct request *req)
{
	uint8_t value = take(req, 1);

	if (take_done(req) && value & SET_FLAG) {
		value -= SET_FLAG;
		req->in = &value;
		req->left = 1;
		handle_set(req);
	}
	handle_get(req);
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

	settings_put(req, "version");
	put8(&req->out, setting(req->reader, "type") ?: type);
	put8(&req->out, setting(req->reader, "tag-protocols") ?: variant(DL6960) ? 3 : 2);
	put8(&req->out, band >> 2 << 6 | setting(req->reader, "max-channel"));
	put8(&req->out, band << 6 | setting(req->reader, "min-channel"));
	settings_put(req, "power scan-time");
}

static bool has_band(unsigned int band)
{
	unsigned int last = variant(MU804) ? 12 : variant(DL6960) && !variant(SERIES) ? 8 : 4;

	return band <= last && (band || !variant(DL6960)) && (band != 3 || !variant(NO_KOREA));
}

static void set_region(struct request *req)
{
	unsigned int high = take(req, 1), low = take(req, 1), band = high >> 6 << 2 | low >> 6;

	high &= 0x3f;
	low &= 0x3f;
	take_require(req, low <= high && has_band(band) && high < bands[band].channels, 0);
	if (!take_done(req))
		return;
	setting_change(req->reader, "band", band);
	setting_change(req->reader, "min-channel", low);
	setting_change(req->reader, "max-channel", high);
}

static void set_address(struct request *req)
{
	take_require(req, !variant(MU804) || req->left != 1 || req->in[0] != BROADCAST, 0);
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
