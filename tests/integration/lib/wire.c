// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "tap.h"
#include "wire.h"

/* Each is in answer mode, on the whole US band, at 26 dBm. */
const struct protocol protocols[PROTOCOLS] = {
	[DL6960] = {
		"dl6960", FRAMING_CRC16, 0, 0xff,
		"> 21 < 21 00 0214 8A 03 31 80 1A 03 01 01 00 00\n"
		"> 36 < 36 00 00 08 00 00 00 00 01 0000 00" ZEROS_32 "00 00 00"
	},
	[RRU1881] = {
		"rru1881", FRAMING_CRC16, 0, 0xff,
		"> 21 < 21 00 0307 0D 02 31 80 1A 03 0000\n"
		"> 36 < 36 00 00 1E 0A 0F 00 02 04 00 01 00 08 05"
	},
	[UHFREADER18] = {
		"uhfreader18", FRAMING_CRC16, 0, 0xff,
		"> 21 < 21 00 0224 09 03 31 80 1A 03\n"
		"> 36 < 36 00 00 1E 0A 0F 00 02 04 00 01 00 08 05"
	},
	[IND903] = {
		"ind903", FRAMING_IND903, 1, 0xff,
		"> 72 < 72 02 05\n"
		"> 79 < 79 01 07 3B"
	},
	[AOSID] = {
		"aosid", FRAMING_AOSID, 0xffff, 0xffff,
		"> 81 32 < 81 00 00 00 02 0A 00 021E0A0F 0001 01 00000000 02 00 06\n"
		"  00 00 00 00000000 00\n"
		"> 85 32 < 85 00 FFFF"
	},
	[SL144] = {
		"sl144", FRAMING_SL144, NO_ADDRESS, 0xff,
		"> 02 < F0 02 0C 03 02 07\n"
		"> 06 < F0 06 07 1A 07 3B 00 01 00 40 04 00 01 01\n"
		"  C0000207 0FA0 FFFFFF00 C0000201 020000000007"
	},
};

void bytes_add(struct bytes *to, const void *data, size_t len)
{
	if (len > BYTES_MAX - to->len)
		errx(1, "a test needs more than %d bytes", BYTES_MAX);
	memcpy(to->data + to->len, data, len);
	to->len += len;
}

static void add_byte(struct bytes *to, __u8 byte)
{
	bytes_add(to, &byte, 1);
}

static unsigned int nibble(char digit)
{
	return isdigit(digit) ? digit - '0' : toupper(digit) - 'A' + 10;
}

struct bytes hex(const char *digits)
{
	struct bytes bytes = {};

	for (const char *p = digits; *p; p++) {
		if (isspace(*p))
			continue;
		if (!isxdigit(p[0]) || !isxdigit(p[1]))
			errx(1, "not pairs of digits: %s", digits);
		add_byte(&bytes, nibble(p[0]) << 4 | nibble(p[1]));
		p++;
	}
	return bytes;
}

size_t hex_copy(void *to, const char *digits)
{
	struct bytes bytes = hex(digits);

	memcpy(to, bytes.data, bytes.len);
	return bytes.len;
}

char *hex_print(char *to, const void *data, size_t len)
{
	const __u8 *byte = data;

	for (size_t i = 0; i < 2 * len; i++)
		to[i] = "0123456789ABCDEF"[byte[i / 2] >> (i % 2 ? 0 : 4) & 15];
	to[2 * len] = '\0';
	return to;
}

char *hex_text(const void *data, size_t len)
{
	return hex_print(tap_alloc(2 * len + 1), data, len);
}

static void add_crc(struct bytes *frame)
{
	unsigned int crc = 0xffff;

	for (size_t bit = 0; bit < 8 * frame->len; bit++) {
		bool feedback = (crc ^ frame->data[bit / 8] >> bit % 8) & 1;

		crc = crc >> 1 ^ (feedback ? 0x8408 : 0);
	}
	add_byte(frame, crc);
	add_byte(frame, crc >> 8);
}

static void add_sum(struct bytes *frame)
{
	__u8 sum = 0;

	for (size_t i = 0; i < frame->len; i++)
		sum -= frame->data[i];
	add_byte(frame, sum);
}

static struct bytes build(enum framing framing, __u8 head, int address, const __u8 *body,
			  size_t len)
{
	struct bytes frame = {};
	size_t before = 0;

	switch (framing) {
	case FRAMING_CRC16:
		add_byte(&frame, len + 3);
		add_byte(&frame, address);
		bytes_add(&frame, body, len);
		add_crc(&frame);
		return frame;
	case FRAMING_IND903:
		bytes_add(&frame, (__u8 []){ 0xa0, len + 2, address }, 3);
		break;
	case FRAMING_AOSID:
		bytes_add(&frame, (__u8 []){ head, address, address >> 8 }, 3);
		bytes_add(&frame, (__u8 []){ body[0], body[1], len - 2 }, 3);
		before = 2;
		break;
	case FRAMING_SL144:
		bytes_add(&frame, (__u8 []){ head, len + 1 + (address >= 0), body[0] }, 3);
		if (address >= 0)
			add_byte(&frame, address);
		before = 1;
		break;
	}
	bytes_add(&frame, body + before, len - before);
	add_sum(&frame);
	return frame;
}

struct bytes wire_command(enum framing framing, int address, const struct bytes *body)
{
	return build(framing, framing == FRAMING_AOSID ? 0x7c : 0x40, address, body->data,
		     body->len);
}

struct bytes wire_reply(enum framing framing, int address, const struct bytes *body)
{
	if (framing == FRAMING_SL144)
		return build(framing, body->data[0], address, body->data + 1, body->len - 1);
	return build(framing, 0xcc, address, body->data, body->len);
}

/* Takes the fields from where they would be, and sees whether they build the same frame. */
size_t wire_parse_command(enum framing framing, const __u8 *data, size_t len, int *address,
			  struct bytes *body)
{
	size_t start = 0, end = 0;
	struct bytes frame;

	body->len = 0;
	if (len < (framing == FRAMING_AOSID ? 7 : 4))
		return 0;
	switch (framing) {
	case FRAMING_CRC16:
		*address = data[1];
		start = 2;
		end = data[0] ? data[0] - 1 : 0;
		break;
	case FRAMING_IND903:
		*address = data[2];
		start = 3;
		end = data[1] + 1;
		break;
	case FRAMING_AOSID:
		*address = data[1] | data[2] << 8;
		bytes_add(body, data + 3, 2);
		start = 6;
		end = start + data[5];
		break;
	case FRAMING_SL144:
		bytes_add(body, data + 2, 1);
		start = 3;
		if (*address != NO_ADDRESS)
			*address = data[start++];
		end = data[1] + 1;
		break;
	}
	if (end < start || end >= len)
		return 0;
	bytes_add(body, data + start, end - start);
	frame = wire_command(framing, *address, body);
	return body->len && frame.len <= len && !memcmp(frame.data, data, frame.len) ?
	       frame.len : 0;
}
