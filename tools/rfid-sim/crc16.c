// SPDX-License-Identifier: GPL-2.0
/* The CRC-16 family's frames, and the settings that all three dialects have. */
#include "crc16.h"

#define BROADCAST	0xff
#define MAX_LENGTH	96

const struct setting crc16_settings[] = {
	{ "power", 1, 30, 0, 30 },
	{ "band", 1, 2 },
	{ "min-channel", 1, 0 },
	{ "max-channel", 1, 49 },
	{ "scan-time", 1, 10, 3 },
	{ "q", 1, 4, 0, 15 },
	{ "session", 1, 0, 0, 3 },
	{}
};

static uint16_t crc_of(const uint8_t *data, size_t len)
{
	static uint16_t table[256];
	uint16_t crc = 0xffff;

	for (int byte = table[255] ? 256 : 0; byte < 256; byte++) {
		table[byte] = byte;
		for (int bit = 0; bit < 8; bit++)
			table[byte] = table[byte] >> 1 ^ (table[byte] & 1 ? 0x8408 : 0);
	}
	while (len--)
		crc = crc >> 8 ^ table[(crc ^ *data++) & 0xff];
	return crc;
}

bool crc16_intact(const uint8_t *frame, size_t len)
{
	return !crc_of(frame, len);
}

bool crc16_open(struct request *req, const uint8_t *frame, size_t len)
{
	req->opcode = frame[2];
	req->in = frame + 3;
	req->left = len - 5;
	if (frame[0] > MAX_LENGTH)
		reject(req, BAD_LENGTH);
	return frame[1] == req->address || frame[1] == BROADCAST;
}

void crc16_wrap(struct request *req, uint8_t status, struct bytes *frame)
{
	put8(frame, req->out.len + 5);
	put8(frame, req->address);
	put8(frame, req->opcode);
	put8(frame, status);
	put_bytes(frame, req->out.data, req->out.len);
	put(frame, __builtin_bswap16(crc_of(frame->data, frame->len)), 2);
}

void crc16_refuse(struct request *req)
{
	if (req->fault == BAD_VALUE) {
		reply(req, ST_PARAMETER);
	} else if (req->fault == BAD_LENGTH) {
		if (!is_dl6960() || variant(LENGTH_FF))
			req->opcode = 0xff;
		reply(req, ST_LENGTH);
	} else {
		req->opcode = 0;
		reply(req, ST_UNKNOWN);
	}
}

bool crc16_streaming(struct reader *reader)
{
	return setting(reader, "work-mode");
}

bool crc16_admit(struct request *req)
{
	return !(req->command->flags & AIR && crc16_streaming(req->reader));
}

bool crc16_triggered(struct reader *reader)
{
	unsigned int mode = setting(reader, "work-mode");

	return mode / 2 != 1 || (reader->inputs & 1) == (mode & 1);
}

unsigned int crc16_antennas(struct reader *reader)
{
	return is_dl6960() ? setting(reader, "antennas") & 0xf : 1;
}

bool crc16_antenna_fails(struct request *req, unsigned int antennas)
{
	if (!(antennas & req->reader->unplugged) || !is_dl6960() ||
	    !setting(req->reader, "antenna-check"))
		return false;
	req->endless = false;
	reply(req, ST_ANTENNA);
	return true;
}

uint8_t crc16_rssi(int dbm)
{
	return dbm + 130;
}

void crc16_put_uid(struct bytes *to, const struct tag *tag)
{
	for (int i = UID_SIZE - 1; i >= 0; i--)
		put8(to, tag_id(tag)[i]);
}

void crc16_put_info(struct request *req, uint8_t type)
{
	unsigned int band = setting(req->reader, "band");

	put(&req->out, 0x0301, 2);
	put8(&req->out, type);
	/* Bit 1 is Gen2, bit 0 is 6B. */
	put8(&req->out, is_dl6960() ? 3 : 2);
	put8(&req->out, band >> 2 << 6 | setting(req->reader, "max-channel"));
	put8(&req->out, band << 6 | setting(req->reader, "min-channel"));
	put_settings(req, "power scan-time");
}

static void set_region(struct request *req)
{
	static const uint8_t dl6960_channels[16] = { 0, 20, 50, 32, 15, 0, 7, 12, 20 };
	static const uint8_t other_channels[16] = { 63, 20, 50, 32, 15 };
	const uint8_t *channels = is_dl6960() ? dl6960_channels : other_channels;
	unsigned int high = take(req, 1), low = take(req, 1), band = high >> 6 << 2 | low >> 6;

	high &= 0x3f;
	low &= 0x3f;
	require(req, low <= high && high < channels[band], 0);
	if (!parsed(req))
		return;
	change(req->reader, "band", band);
	change(req->reader, "min-channel", low);
	change(req->reader, "max-channel", high);
}

static void set_address(struct request *req)
{
	if (take_settings(req, "address") && setting(req->reader, "address") == BROADCAST)
		change(req->reader, "address", 0);
}

const struct command crc16_commands[] = {
	{ 0x22, set_region, ARGS },
	{ 0x24, set_address, ARGS },
	{ 0x28, set_settings, ARGS, "baud" },
	{ 0x2f, set_settings, ARGS, "power" },
	{}
};
