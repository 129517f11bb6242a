// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>

#include "encoder.h"

const struct epc usual_epc = {
	12, { 0x30, 0xd1, 0xce, 0x0f, 0x0f, 0x1e, 0x2d, 0x3c, 0x4b, 0x5a, 0x69, 0x78 }
};

/* NULL comes before the first and after the last. */
const struct family *family_after(const struct family *family)
{
	const struct family *last = NULL, *found = NULL;

#define FAMILY(name) (found = last == family ? &name##_family : found, last = &name##_family)
#include "../protocols/table.h"
	return found;
}

const struct family *family_of(const struct form *form)
{
	for_each_family()
		for (const struct form *own = family->forms; own->name; own++)
			if (own == form)
				return family;
	return NULL;
}

/* NULL comes before the first and after the last. */
const struct form *form_after(const struct form *form)
{
	const struct family *family;

	if (form && form[1].name)
		return form + 1;
	family = family_after(family_of(form));
	return family ? family->forms : NULL;
}

/* Counts on from the first after the last. */
const struct form *form_at(unsigned int index)
{
	const struct form *form = form_after(NULL);

	while (index--)
		form = form_after(form) ?: form_after(NULL);
	return form;
}

const struct form *form_find(const char *name)
{
	for_each_form()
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

static void put_crc(struct packet *out, const struct epc *epc)
{
	u8 covered[2 + sizeof(epc->bytes)] = { epc->len / 2 << 3 };
	u16 crc;

	memcpy(covered + 2, epc->bytes, epc->len);
	crc = gen2_crc(covered, 2 + epc->len);
	put_byte(out, crc >> 8);
	put_byte(out, crc);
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
	case 'r':
		put_byte(out, epc->len + 3);
		return true;
	case 'n':
		put_byte(out, (epc->len + 4) >> 5);
		put_byte(out, (epc->len + 4) << 3);
		return true;
	case 'w':
		put_byte(out, epc->len / 2);
		return true;
	case 'c':
		put_crc(out, epc);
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
 * EPC: e is its bytes, x those in hex, l their number, r that plus three, w the number of words,
 * p the PC word and c the CRC. n is the bits of p, e and c, in two bytes.
 * Returns the first character that is none of these.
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

void put_frame(struct packet *out, const struct format *format, u32 address, const u8 *body,
	       size_t len)
{
	static u8 frame[PACKET_SIZE + FRAME_OVERHEAD];

	put_bytes(out, frame, format_put(format, frame, address, body, len));
}

void put_tag(struct packet *out, const struct form *form, const struct epc *epc)
{
	static struct packet body;

	body.len = 0;
	put_template(&body, form->tag, epc);
	put_frame(out, form->format, form->address, body.data, body.len);
}
