// SPDX-License-Identifier: GPL-2.0
/* FF N Opcode Data CRC as a command. A reply has two bytes of status that N does not count. */
#include "../format.h"

/* Bit by bit, each going in at the bottom of the register. */
static void seal(const __u8 *frame, size_t len, __u8 *trailer)
{
	__u16 crc = 0xffff;

	for (size_t bit = 8; bit < 8 * len; bit++)
		crc = (crc << 1 | (frame[bit / 8] >> (7 - bit % 8) & 1)) ^ (crc >> 15 ? 0x1021 : 0);
	trailer[0] = crc >> 8;
	trailer[1] = crc;
}

static size_t announced(const __u8 *bytes, size_t len)
{
	return len > 1 && bytes[0] == 0xff ? bytes[1] + 7 : 0;
}

static const struct format commands = {
	.header = "\377lb", .uncounted = 5, .trailer = 2, .seal = seal, .command_start = "",
};

const struct format thingmagic_format = {
	.header = "\377lbbb", .uncounted = 7, .trailer = 2, .seal = seal, .announced = announced,
	.reply_start = "", .commands = &commands,
};
