/* SPDX-License-Identifier: GPL-2.0 */
/* The checks that frames end with. */
#ifndef TRAFFIC_CHECKSUM_H
#define TRAFFIC_CHECKSUM_H

#include "lib/macros.h"

static inline unsigned int be16(const __u8 *data)
{
	return data[0] << 8 | data[1];
}

__u8 checksum_sum(const __u8 *data, size_t len);
__u16 checksum_crc(const __u8 *data, size_t len, __u16 polynomial, __u16 start);
__u16 checksum_reflected_crc(const __u8 *data, size_t len);

#endif
