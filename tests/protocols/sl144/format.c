// SPDX-License-Identifier: GPL-2.0
/* BootCode Length Command [Address] Data Checksum, and the records of auto mode. */
#include "text.h"

#define STX	0x02
#define ETX	0x03

static size_t announced(const __u8 *bytes, size_t len)
{
	return len > 1 && (bytes[0] & ~4) == 0xf0 && bytes[1] >= 2 ? bytes[1] + 2 : 0;
}

const struct format sl144_format = {
	.header = "blbo", .uncounted = 2, .trailer = 1, .seal = seal_with_sum,
	.announced = announced, .command_start = "40", .reply_start = "F0",
};

static void seal_stx_sum(const __u8 *frame, size_t len, __u8 *trailer)
{
	trailer[0] = ETX;
	seal_with_sum(frame, len, &trailer[1]);
	trailer[1] -= ETX;
}

static void seal_stx_xor(const __u8 *frame, size_t len, __u8 *trailer)
{
	trailer[0] = ETX;
	trailer[1] = ETX;
	while (len--)
		trailer[1] ^= *frame++;
}

static void seal_line(const __u8 *frame, size_t len, __u8 *trailer)
{
	trailer[0] = '\r';
	trailer[1] = '\n';
}

static size_t announced_stx(const __u8 *bytes, size_t len)
{
	for (size_t at = 0; bytes[0] == STX && at < len; at++)
		if (bytes[at] == ETX)
			return at + 2;
	return 0;
}

static size_t announced_line(const __u8 *bytes, size_t len)
{
	for (size_t at = 0; at < len; at++)
		if (bytes[at] == '\n')
			return at + 1;
	return 0;
}

#define TEXT .trailer = 2, .commands = &sl144_format, .between = &sl144_format

const struct format sl144_stx_sum = {
	TEXT, .header = "\x02", .seal = seal_stx_sum, .announced = announced_stx,
};

const struct format sl144_stx_xor = {
	TEXT, .header = "\x02", .seal = seal_stx_xor, .announced = announced_stx,
	.also = &sl144_stx_sum,
};

const struct format sl144_line = {
	TEXT, .header = "", .seal = seal_line, .announced = announced_line, .unchecked = true,
};
