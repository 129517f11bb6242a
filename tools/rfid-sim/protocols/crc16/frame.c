// SPDX-License-Identifier: GPL-2.0
/* The CRC-16 family's frames. */
#include "crc16.h"

#define MAX_LENGTH	96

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

bool crc16_frame_intact(const uint8_t *frame, size_t len)
{
	return !crc_of(frame, len);
}

/* A later reader that is streaming hears these alone. */
static bool is_heard(const struct request *req)
{
	const struct crc16_state *state = req->reader->state;

	return !variant(SERIES) || !crc16_unit_streaming(req->reader) || req->opcode == 0x21 ||
	       req->opcode == 0x76 || req->opcode == 0x77 || (state->fast && req->opcode == 0x51);
}

bool crc16_frame_open(struct request *req, const uint8_t *frame, size_t len)
{
	req->opcode = frame[2];
	req->in = frame + 3;
	req->left = len - 5;
	if (frame[0] > MAX_LENGTH && !variant(MU804))
		take_reject(req, BAD_LENGTH);
	return (frame[1] == req->address || frame[1] == BROADCAST) && is_heard(req);
}

void crc16_frame_wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	put8(frame, req->out.len + 5);
	put8(frame, req->address);
	put8(frame, req->opcode);
	put8(frame, status);
	put_bytes(frame, req->out.data, req->out.len);
	put(frame, __builtin_bswap16(crc_of(frame->data, frame->len)), 2);
}

void crc16_frame_refuse(struct request *req)
{
	if (req->fault == BAD_VALUE) {
		reply(req, ST_PARAMETER);
	} else if (req->fault == BAD_LENGTH) {
		if (!variant(DL6960) || variant(LENGTH_FF))
			req->opcode = 0xff;
		reply(req, ST_LENGTH);
	} else {
		req->opcode = 0;
		reply(req, ST_UNKNOWN);
	}
}
