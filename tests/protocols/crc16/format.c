// SPDX-License-Identifier: GPL-2.0
/* Len Adr Cmd Data CRC. A reply has a Status before its Data. */
#include "../format.h"

static void seal(const __u8 *frame, size_t len, __u8 *trailer)
{
	__u16 crc = 0xffff;

	while (len--) {
		crc ^= *frame++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}
	trailer[0] = crc;
	trailer[1] = crc >> 8;
}

static size_t announced(const __u8 *bytes, size_t len)
{
	return bytes[0] >= 5 ? bytes[0] + 1 : 0;
}

const struct format crc16_format = {
	.header = "la", .uncounted = 1, .trailer = 2, .seal = seal, .announced = announced,
	.command_start = "", .reply_start = "",
};
