// SPDX-License-Identifier: GPL-2.0
/* Appends to a string of bytes. Numbers are big-endian. */
#include <assert.h>

#include "base.h"

void put8(struct bytes *to, uint8_t value)
{
	assert(to->len < sizeof(to->data));
	to->data[to->len++] = value;
}

void put(struct bytes *to, uint32_t value, size_t size)
{
	while (size--)
		put8(to, value >> 8 * size);
}

void put_bytes(struct bytes *to, const void *data, size_t len)
{
	assert(to->len + len <= sizeof(to->data));
	memcpy(to->data + to->len, data, len);
	to->len += len;
}

void put_hex(struct bytes *to, const uint8_t *data, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";

	for (size_t i = 0; i < len; i++) {
		put8(to, digits[data[i] >> 4]);
		put8(to, digits[data[i] & 0xf]);
	}
}
