// SPDX-License-Identifier: GPL-2.0
/* SOI ADR CID1 CID2 LENGTH INFO CHKSUM. A reply has RTN for CID2. */
#include "../format.h"

static size_t announced(const __u8 *bytes, size_t len)
{
	return len > 5 && bytes[0] == 0xcc ? bytes[5] + 7 : 0;
}

const struct format aosid_format = {
	.header = "baAbbl", .uncounted = 7, .trailer = 1, .seal = seal_with_sum,
	.announced = announced, .command_start = "7C", .reply_start = "CC",
};
