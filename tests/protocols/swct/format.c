// SPDX-License-Identifier: GPL-2.0
/* Two letters, length, address, command, data and check. A reply has a status before its data. */
#include "../format.h"

static size_t announced(const __u8 *bytes, size_t len)
{
	size_t size = len > 3 && bytes[0] == 'C' && bytes[1] == 'T' ? bytes[2] << 8 | bytes[3] : 0;

	return size >= 4 ? size + 4 : 0;
}

const struct format swct_format = {
	.header = "bbLla", .uncounted = 4, .trailer = 1, .seal = seal_with_sum,
	.announced = announced, .command_start = "5357", .reply_start = "4354",
};
