// SPDX-License-Identifier: GPL-2.0
/* A0 Len Address Cmd Data Check, both ways. */
#include "../format.h"

static size_t announced(const __u8 *bytes, size_t len)
{
	return len > 1 && bytes[0] == 0xa0 && bytes[1] >= 3 ? bytes[1] + 2 : 0;
}

const struct format ind903_format = {
	.header = "bla", .uncounted = 2, .trailer = 1, .seal = seal_with_sum,
	.announced = announced, .command_start = "A0", .reply_start = "A0",
};
