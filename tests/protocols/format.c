// SPDX-License-Identifier: GPL-2.0
#include "format.h"

/* Returns the size of the frame. A body that is too short for the header is filled with zeros. */
size_t format_put(const struct format *format, __u8 *frame, int address, const __u8 *body,
		  size_t len)
{
	__u8 *low = NULL, *high = NULL;
	size_t size = 0, used = 0, length;

	for (const char *letter = format->header; *letter; letter++) {
		if (*letter == 'b')
			frame[size++] = used < len ? body[used++] : 0;
		else if (*letter == 'l')
			low = &frame[size++];
		else if (*letter == 'L')
			high = &frame[size++];
		else if (*letter == 'A')
			frame[size++] = address >> 8;
		else if (*letter == 'a' || (*letter == 'o' && address > 0))
			frame[size++] = address;
		else if (*letter != 'o')
			frame[size++] = *letter;
	}
	while (used < len)
		frame[size++] = body[used++];

	length = size + format->trailer - format->uncounted;
	if (low)
		*low = length;
	if (high)
		*high = length >> 8;
	format->seal(frame, size, frame + size);
	return size + format->trailer;
}

/*
 * Takes the address and the body from where they would be, and checks nothing. On entry
 * *@address says whether to expect an optional one. Returns the body's length, or 0.
 */
size_t format_take(const struct format *format, const __u8 *frame, size_t len, int *address,
		   __u8 *body)
{
	size_t at = 0, used = 0, size = format->uncounted;

	for (const char *letter = format->header; *letter; letter++) {
		if (*letter == 'o' && *address <= 0)
			continue;
		if (at == len)
			return 0;
		if (*letter == 'b')
			body[used++] = frame[at];
		else if (*letter == 'l' || *letter == 'L')
			size += frame[at] << (*letter == 'L' ? 8 : 0);
		else if (*letter == 'a' || *letter == 'o')
			*address = frame[at];
		else if (*letter == 'A')
			*address |= frame[at] << 8;
		at++;
	}
	if (size > len || size < at + format->trailer)
		return 0;
	while (at < size - format->trailer)
		body[used++] = frame[at++];
	return used;
}

/* Where a frame has the low byte of its length, or -1. */
int format_length_at(const struct format *format)
{
	for (int at = 0; format->header[at]; at++)
		if (format->header[at] == 'l')
			return at;
	return -1;
}

/* The size of the reply at @bytes for a parser that tests nothing but the checksum, or 0. */
size_t format_passes(const struct format *format, const __u8 *bytes, size_t len)
{
	size_t size = format->announced(bytes, len);
	__u8 trailer[FRAME_OVERHEAD];

	if (!size || size > len)
		return 0;
	if (format->unchecked)
		return size;
	format->seal(bytes, size - format->trailer, trailer);
	for (size_t i = 0; i < format->trailer; i++)
		if (trailer[i] != bytes[size - format->trailer + i])
			return 0;
	return size;
}

__u16 gen2_crc(const __u8 *pc_and_epc, size_t len)
{
	__u16 crc = 0xffff;

	for (size_t bit = 0; bit < 8 * len; bit++)
		crc = crc << 1 ^ ((crc >> 15 ^ pc_and_epc[bit / 8] >> (7 - bit % 8)) & 1) * 0x1021;
	return ~crc;
}

void seal_with_sum(const __u8 *frame, size_t len, __u8 *trailer)
{
	*trailer = 0;
	while (len--)
		*trailer -= *frame++;
}

bool format_unroll(char *to, size_t size, const char *script)
{
	const char *again = NULL;
	int times = 0;

	for (; *script && size > 1; script++) {
		if (*script == '{') {
			for (times = 0; script[1] >= '0' && script[1] <= '9'; script++)
				times = 10 * times + script[1] - '0';
			again = script;
		} else if (*script != '}') {
			*to++ = *script;
			size--;
		} else if (--times > 0) {
			script = again;
		}
	}
	*to = '\0';
	return !*script;
}
