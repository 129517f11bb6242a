/* SPDX-License-Identifier: GPL-2.0 */
/* Bounds-checked reading of a payload. Numbers are big-endian. */
#ifndef RFID_CURSOR_H
#define RFID_CURSOR_H

#include <linux/types.h>

/* An overrun is sticky, so a decoder checks once, at its end. */
struct rfid_cursor {
	const u8 *pos;
	size_t left;
	bool overrun;
};

static inline struct rfid_cursor rfid_cursor(const u8 *data, size_t len)
{
	return (struct rfid_cursor){ .pos = data, .left = len };
}

/* Returns the next @len bytes, or NULL. */
static inline const u8 *rfid_take(struct rfid_cursor *c, size_t len)
{
	const u8 *bytes = c->pos;

	if (len > c->left) {
		c->overrun = true;
		c->left = 0;
		return NULL;
	}
	c->pos += len;
	c->left -= len;
	return bytes;
}

static inline u32 rfid_load(const u8 *bytes, size_t size)
{
	u32 value = 0;

	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

static inline void rfid_store(u8 *bytes, size_t size, u32 value)
{
	for (; size--; value >>= 8)
		bytes[size] = value;
}

/* Returns the next number of @size bytes, or 0. */
static inline u32 rfid_get(struct rfid_cursor *c, size_t size)
{
	const u8 *bytes = rfid_take(c, size);

	return bytes ? rfid_load(bytes, size) : 0;
}

static inline bool rfid_ended(const struct rfid_cursor *c)
{
	return !c->left && !c->overrun;
}

/* The checksum of three protocols: with it, a frame's bytes add up to 0. */
static inline u8 rfid_checksum(const u8 *bytes, size_t len)
{
	u8 sum = 0;

	while (len--)
		sum -= *bytes++;
	return sum;
}

#endif /* RFID_CURSOR_H */
