// SPDX-License-Identifier: GPL-2.0
/* Header Type Command PL Parameter Checksum End. */
#include "formats.h"

static size_t announced(const __u8 *bytes, size_t len)
{
	if (len < 5 || (bytes[0] != 0xbb && bytes[0] != 0xaa))
		return 0;
	return (bytes[3] << 8 | bytes[4]) + 7;
}

static void seal(const __u8 *frame, size_t len, __u8 *trailer)
{
	trailer[0] = 0;
	trailer[1] = frame[0] == 0xaa ? 0xdd : 0x7e;
	while (--len)
		trailer[0] += frame[len];
}

#define FORMAT(start) {									\
	.header = start "bbLl", .uncounted = 7, .trailer = 2, .seal = seal,		\
	.announced = announced, .command_start = "00", .reply_start = "01" }

const struct format m100_format = FORMAT("\xbb");
const struct format r200_format = FORMAT("\xaa");
