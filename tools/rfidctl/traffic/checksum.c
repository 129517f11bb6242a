// SPDX-License-Identifier: GPL-2.0
#include "traffic/checksum.h"

__u8 checksum_sum(const __u8 *data, size_t len)
{
	__u8 sum = 0;

	while (len--)
		sum += *data++;
	return sum;
}

__u16 checksum_crc(const __u8 *data, size_t len, __u16 polynomial, __u16 start)
{
	__u16 crc = start;
	int bit;

	while (len--)
		for (crc ^= *data++ << 8, bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (crc & 0x8000 ? polynomial : 0);
	return crc;
}

/* The kernel's crc_ccitt(), from 0xffff. */
__u16 checksum_reflected_crc(const __u8 *data, size_t len)
{
	__u16 crc = 0xffff;
	int bit;

	while (len--)
		for (crc ^= *data++, bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	return crc;
}
