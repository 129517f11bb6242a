// SPDX-License-Identifier: GPL-2.0
/* The tests' own reading of the manuals' frame formats. */

#include <linux/kernel.h>

#include "encoder.h"

#define STX	0x02
#define ETX	0x03

#define RRU1881_MODE	"> 36 < 36 00 00 1E 0A 0F 00 02 04 00 01 00 08 05"
#define SL144_GREETING(address) \
	"> 40 02 < F0 02 0103 0209 > 40 06 < F0 06 07 1A 07 3B 00 01" address \
	"40 04 00 01 01 C0000209 0FA0 FFFFFF00 C0000201 020000000009"

const struct form forms[] = {
	{ "dl6960", &rfid_dl6960, FORMAT_CRC16, 3, "01 03 02 01 l e 55",
	  "> 21 < 21 00 0209 8A 03 31 80 1A 0A 01 01 00 01 > 36 < 36 00 00 08 00 00 00 00" },
	{ "dl6960-real-time", &rfid_dl6960, FORMAT_CRC16, 3, "EE 00 02 l e 55" },
	{ "dl6960-auto-run", &rfid_dl6960, FORMAT_CRC16, 3, "EE 00 78844105 78844109 0007 02 l e" },
	{ "rru1881", &rfid_rru1881, FORMAT_CRC16, 0, "01 03 01 l e D4",
	  "> 21 < 21 00 0209 0D 02 31 80 1A 0A" RRU1881_MODE },
	{ "uhfreader18", &rfid_uhfreader18, FORMAT_CRC16, 0, "01 03 01 l e",
	  "> 21 < 21 00 0209 09 03 31 80 1A 0A" RRU1881_MODE },
	{ "uhfreader18-scan", &rfid_uhfreader18, FORMAT_CRC16, 0, "EE 00 e" },
	{ "ind903", &rfid_ind903, FORMAT_IND903, 1, "A0 89 29 p e 4C",
	  "> A0 72 < A0 72 02 09 > A0 79 < A0 79 01 07 3B" },
	{ "aosid", &rfid_aosid, FORMAT_AOSID, 0x0102, "CC 20 02 01 p e C4",
	  "> 7C 81 32 < CC 81 00 00 00 02 14 00 021E0A0F 0001 01 00000000 02 00 06 000000\n"
	  "00000000 00" },
	{ "aosid-active", &rfid_aosid, FORMAT_AOSID, 0xffff, "CC 20 05 01 p e C4" },
	{ "sl144", &rfid_sl144, FORMAT_SL144, 0, "F0 EE 01 w e", SL144_GREETING("00") },
	{ "sl144-addressed", &rfid_sl144, FORMAT_SL144, 5, "F0 EE 01 w e", SL144_GREETING("05") },
	{ "sl144-stx-sum", &rfid_sl144, FORMAT_STX_SUM, 0, "'02' x" },
	{ "sl144-stx-xor", &rfid_sl144, FORMAT_STX_XOR, 0, "'02' x" },
	{ "sl144-terse", &rfid_sl144, FORMAT_LINE, 0, "'00007, 02, 04, ' x" },
	{ "sl144-standard", &rfid_sl144, FORMAT_LINE, 0,
	  "'Disc:2030/02/02 04:04:05, Last:2030/02/02 04:04:09, Count:00007, Ant:02, '\n"
	  "'Type:04, Tag:' x '  '" },
	{}
};

const struct epc usual_epc = {
	12, { 0x30, 0xd1, 0xce, 0x0f, 0x0f, 0x1e, 0x2d, 0x3c, 0x4b, 0x5a, 0x69, 0x78 }
};

const struct form *form_find(const char *name)
{
	for (const struct form *form = forms; form->name; form++)
		if (!strcmp(form->name, name))
			return form;
	return NULL;
}

void put_bytes(struct packet *out, const void *bytes, size_t len)
{
	len = min(len, sizeof(out->data) - out->len);
	memcpy(out->data + out->len, bytes, len);
	out->len += len;
}

void put_byte(struct packet *out, u8 byte)
{
	if (out->len < sizeof(out->data))
		out->data[out->len++] = byte;
}

static bool put_placeholder(struct packet *out, char letter, const struct epc *epc)
{
	static const char hex_digits[] = "0123456789ABCDEF";

	switch (letter) {
	case 'e':
		put_bytes(out, epc->bytes, epc->len);
		return true;
	case 'x':
		for (size_t i = 0; i < epc->len; i++) {
			put_byte(out, hex_digits[epc->bytes[i] >> 4]);
			put_byte(out, hex_digits[epc->bytes[i] & 15]);
		}
		return true;
	case 'l':
		put_byte(out, epc->len);
		return true;
	case 'w':
		put_byte(out, epc->len / 2);
		return true;
	case 'p':
		put_byte(out, epc->len / 2 << 3);
		put_byte(out, 0);
		return true;
	default:
		return letter == ' ' || letter == '\n';
	}
}

/*
 * A template has bytes in upper-case hex, 'text' in quotes, and letters for the
 * EPC: e is its bytes, x those in hex, l their number, w the number of words, and
 * p the PC word. Returns the first character that is none of these.
 */
const char *put_template(struct packet *out, const char *text, const struct epc *epc)
{
	for (;; text++) {
		u8 byte;

		if (*text == '\'') {
			while (*++text != '\'')
				put_byte(out, *text);
		} else if (!put_placeholder(out, *text, epc)) {
			if (hex2bin(&byte, text, 1))
				return text;
			put_byte(out, byte);
			text++;
		}
	}
}

static u16 crc_of(const u8 *bytes, size_t len)
{
	u16 crc = 0xffff;

	while (len--) {
		crc ^= *bytes++;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0x8408 : 0);
	}
	return crc;
}

static u8 check_byte(enum format format, const u8 *bytes, size_t len)
{
	u8 sum = 0, parity = 0;

	for (size_t i = 0; i < len; i++) {
		sum += bytes[i];
		parity ^= bytes[i];
	}
	return format == FORMAT_STX_XOR ? parity : ~sum + 1;
}

/* Returns how many bytes of the body went into the header. */
static size_t put_header(struct packet *out, enum format format, u32 address, const u8 *body,
			 size_t len)
{
	switch (format) {
	case FORMAT_CRC16:
		put_bytes(out, (u8[]){ len + 3, address }, 2);
		return 0;
	case FORMAT_IND903:
		put_bytes(out, (u8[]){ body[0], len + 1, address }, 3);
		return 1;
	case FORMAT_AOSID:
		put_bytes(out, (u8[]){ body[0], address, address >> 8 }, 3);
		put_bytes(out, (u8[]){ body[1], body[2], len - 3 }, 3);
		return 3;
	case FORMAT_SL144:
		put_bytes(out, (u8[]){ body[0], len + !!address, body[1], address }, 3 + !!address);
		return 2;
	case FORMAT_LINE:
		return 0;
	default:
		put_byte(out, STX);
		return 0;
	}
}

/* The body is the frame without its length, address and checksum, or the text alone. */
void put_frame(struct packet *out, enum format format, u32 address, const u8 *body, size_t len)
{
	size_t start = out->len, done = put_header(out, format, address, body, len);
	u16 crc;

	put_bytes(out, body + done, len - done);
	switch (format) {
	case FORMAT_CRC16:
		crc = crc_of(out->data + start, out->len - start);
		put_bytes(out, (u8[]){ crc, crc >> 8 }, 2);
		break;
	case FORMAT_LINE:
		put_bytes(out, "\r\n", 2);
		break;
	case FORMAT_STX_SUM:
	case FORMAT_STX_XOR:
		put_byte(out, ETX);
		fallthrough;
	default:
		put_byte(out, check_byte(format, out->data + start, out->len - start));
	}
}

void put_tag(struct packet *out, const struct form *form, const struct epc *epc)
{
	static struct packet body;

	body.len = 0;
	put_template(&body, form->tag, epc);
	put_frame(out, form->format, form->address, body.data, body.len);
}

/* Where a frame has its length, or -1. */
int length_position(enum format format)
{
	static const int positions[FORMATS] = { 0, 1, 5, 1, -1, -1, -1 };

	return positions[format];
}

/* The size that the start of a frame announces, or 0. */
static size_t announced_size(enum format format, const u8 *bytes, size_t len)
{
	const u8 *end;

	switch (format) {
	case FORMAT_CRC16:
		return bytes[0] >= 5 ? bytes[0] + 1 : 0;
	case FORMAT_IND903:
		return len > 1 && bytes[0] == 0xa0 && bytes[1] >= 3 ? bytes[1] + 2 : 0;
	case FORMAT_AOSID:
		return len > 5 && bytes[0] == 0xcc ? bytes[5] + 7 : 0;
	case FORMAT_SL144:
		return len > 1 && (bytes[0] & ~4) == 0xf0 && bytes[1] >= 2 ? bytes[1] + 2 : 0;
	case FORMAT_LINE:
		end = memchr(bytes, '\n', len);
		return end ? end - bytes + 1 : 0;
	default:
		end = bytes[0] == STX ? memchr(bytes, ETX, len) : NULL;
		return end ? end - bytes + 2 : 0;
	}
}

/* The size of the reply at @bytes for a parser that tests nothing but the checksum, or 0. */
size_t checksum_passes(enum format format, const u8 *bytes, size_t len)
{
	size_t size = announced_size(format, bytes, len);

	if (!size || size > len)
		return 0;
	if (format == FORMAT_LINE)
		return size;
	if (format != FORMAT_CRC16)
		return check_byte(format, bytes, size - 1) == bytes[size - 1] ? size : 0;
	return crc_of(bytes, size - 2) == bytes[size - 1] * 256 + bytes[size - 2] ? size : 0;
}
