// SPDX-License-Identifier: GPL-2.0
/*
 * SL144: what auto mode prints. A line has no checksum, so every character
 * must be where the format has it.
 */

#include <linux/kernel.h>
#include <linux/rfid_sl144.h>

#include "sl144.h"

#define SL144_STX		0x02
#define SL144_ETX		0x03
#define SL144_MAX_NUMBERS	15
#define SL144_DATE_NUMBERS	6
#define SL144_BCC_SETTLED	3

/*
 * What comes before the id. A digit stands for a number of up to that many digits,
 * X for two hex digits, and R for a count of reads or else "  -NN", which is dBm.
 */
#define SL144_STANDARD	"Disc:4/2/2 2:2:2, Last:4/2/2 2:2:2, Count:R, Ant:X, Type:X, Tag:"
#define SL144_TERSE	"5, X, X, "
#define SL144_FRAMED	"\002X"	/* STX, and the antenna or the address */

/**
 * struct sl144_text - a line or record, as far as it has been read
 * @c: what is left of the input; it overruns if the rest is still to come
 * @numbers: those before the id
 * @count: how many there are
 * @rssi: the count of reads is a signal strength
 * @id: the id in hex
 * @digits: its length
 */
struct sl144_text {
	struct rfid_cursor c;
	u32 numbers[SL144_MAX_NUMBERS];
	unsigned int count;
	bool rssi;
	const u8 *id;
	size_t digits;
};

/* Takes the next character if it lies from @low to @high. */
static bool sl144_accept(struct rfid_cursor *c, u8 low, u8 high)
{
	if (c->left && (*c->pos < low || *c->pos > high))
		return false;
	return rfid_take(c, 1);
}

static bool sl144_accept_hex(struct rfid_cursor *c)
{
	return sl144_accept(c, '0', '9') || sl144_accept(c, 'A', 'F') || sl144_accept(c, 'a', 'f');
}

static bool sl144_take_decimal(struct sl144_text *text, int most)
{
	u32 number = 0;
	int digits;

	for (digits = 0; digits < most && sl144_accept(&text->c, '0', '9'); digits++)
		number = 10 * number + text->c.pos[-1] - '0';
	text->numbers[text->count++] = number;
	return digits;
}

static bool sl144_take_byte(struct sl144_text *text)
{
	struct rfid_cursor *c = &text->c;

	if (!sl144_accept_hex(c) || !sl144_accept_hex(c))
		return false;
	text->numbers[text->count++] = 16 * hex_to_bin(c->pos[-2]) + hex_to_bin(c->pos[-1]);
	return true;
}

static bool sl144_take_reads(struct sl144_text *text)
{
	struct rfid_cursor *c = &text->c;

	text->rssi = sl144_accept(c, ' ', ' ');
	if (!text->rssi)
		return sl144_take_decimal(text, 5);
	return sl144_accept(c, ' ', ' ') && sl144_accept(c, '-', '-') &&
	       sl144_take_decimal(text, 2);
}

static bool sl144_take_head(struct sl144_text *text, const char *format)
{
	bool good = true;

	for (; good && *format; format++) {
		if (*format == 'X')
			good = sl144_take_byte(text);
		else if (*format == 'R')
			good = sl144_take_reads(text);
		else if (*format >= '1' && *format <= '9')
			good = sl144_take_decimal(text, *format - '0');
		else
			good = sl144_accept(&text->c, *format, *format);
	}
	return good;
}

static bool sl144_take(struct sl144_text *text, const u8 *buf, size_t len)
{
	struct rfid_cursor *c = &text->c;
	bool framed = buf[0] == SL144_STX;

	*c = rfid_cursor(buf, len);
	text->count = 0;
	text->rssi = false;
	if (!sl144_take_head(text, framed ? SL144_FRAMED :
				   buf[0] == SL144_STANDARD[0] ? SL144_STANDARD : SL144_TERSE))
		return false;

	text->id = c->pos;
	for (text->digits = 0; text->digits < 2 * RFID_EPC_MAX && sl144_accept_hex(c);)
		text->digits++;

	/* A record may hold a user's own number, but a line holds whole words. */
	if (text->digits % (framed ? 2 : 4))
		return false;
	if (framed)
		return sl144_accept(c, SL144_ETX, SL144_ETX) && rfid_take(c, 1);

	while (sl144_accept(c, ' ', ' '))
		;
	return sl144_accept(c, '\r', '\r') && sl144_accept(c, '\n', '\n');
}

static u8 sl144_parity(const u8 *buf, size_t size)
{
	u8 parity = 0;

	while (size--)
		parity ^= *buf++;
	return parity;
}

/*
 * The manual does not define the BCC: a related reader sums, and the word usually
 * means XOR. Taking either would let twice the damage through, so a reader that
 * has kept to one kind needs two records in a row to change to the other.
 */
static bool sl144_bcc_as_usual(struct rfid_frame *f)
{
	bool by_xor = !sl144_parity(f->data, f->len), by_sum = !rfid_checksum(f->data, f->len);
	struct sl144_state *state = sl144_state(f->reader);

	if (by_xor == by_sum)
		return true;

	if (by_xor == state->bcc_is_xor) {
		state->bcc_agreed += state->bcc_agreed < SL144_BCC_SETTLED;
		return true;
	}
	if (state->bcc_agreed == SL144_BCC_SETTLED) {
		state->bcc_agreed--;
		return false;
	}
	state->bcc_is_xor = by_xor;
	state->bcc_agreed = 1;
	return true;
}

/*
 * Vanch puts its address before the antenna of a record. Its ids are whole words, so
 * the manual's layout would make that an odd number of bytes that starts with 1 to 4.
 * Moves the antenna out of the id, and returns the address or else RFID_ADDRESS_AUTO.
 */
static u32 sl144_take_address(struct sl144_text *text, const u8 *buf, size_t len)
{
	u32 address = text->numbers[0];
	u8 antenna;

	if (buf[0] != SL144_STX || text->digits % 4 != 2 || rfid_checksum(buf, len) ||
	    hex2bin(&antenna, text->id, 1) || antenna > SL144_ANTENNAS ||
	    (!antenna && text->digits > 2))
		return RFID_ADDRESS_AUTO;
	text->numbers[0] = antenna;
	text->id += 2;
	text->digits -= 2;
	return address;
}

int sl144_parse_text(const u8 *buf, size_t len, struct rfid_frame *f)
{
	struct sl144_text text;

	/* Padding has no limit of its own. */
	len = min_t(size_t, len, RFID_FRAME_MAX);
	if (!sl144_take(&text, buf, len))
		return text.c.overrun && len < RFID_FRAME_MAX ? RFID_NEED_MORE : RFID_NO_FRAME;

	f->opcode = RFID_OPCODE_NONE;
	f->status = 0;
	f->data = buf;
	f->len = len - text.c.left;
	if (buf[0] == SL144_STX && sl144_parity(buf, f->len) && rfid_checksum(buf, f->len))
		return RFID_BAD_CHECKSUM;
	f->address = sl144_take_address(&text, buf, f->len);
	/* Else a digit that noise has turned into STX would make a tag of the rest of an id. */
	if (buf[0] == SL144_STX && text.numbers[0] >= BIT(SL144_ANTENNAS))
		return RFID_NO_FRAME;
	return f->len;
}

struct rfid_tag *sl144_record_tag(struct rfid_frame *f, const struct sl144_record *record)
{
	/* STX records do not say, but the reader looks for one kind of tag. */
	u8 type = record->type ?: sl144_state(f->reader)->tag_type;
	bool iso6b = type == RFID_SL144_TYPE_6B && record->id_len == RFID_UID_SIZE;
	struct rfid_tag *tag;

	tag = rfid_tag_start(f, iso6b ? RFID_ID_UID : RFID_ID_EPC, record->id, record->id_len);
	if (!iso6b && type && type != RFID_SL144_TYPE_GEN2)
		tag->air = RFID_AIR_OTHER;
	if (record->antennas < BIT(SL144_ANTENNAS))
		rfid_tag_antennas(tag, record->antennas);
	rfid_tag_times(tag, &record->first, &record->last);
	return tag;
}

/* A year that does not fit makes the date an impossible one. */
static struct rfid_date sl144_text_date(const u32 *n)
{
	return (struct rfid_date){ min_t(u32, n[0] - 2000, U8_MAX), n[1], n[2], n[3], n[4], n[5] };
}

/* No reader has an antenna above 4, so a higher number is a mask. */
u8 sl144_numbered_antenna(u8 code)
{
	return code <= SL144_ANTENNAS ? rfid_antenna_bit(code - 1) : code;
}

enum rfid_verdict sl144_decode_text(struct rfid_frame *f)
{
	u8 id[RFID_EPC_MAX];
	struct sl144_record record = { .id = id };
	struct sl144_text text;
	const u32 *n = text.numbers;
	struct rfid_tag *tag;

	if (!sl144_take(&text, f->data, f->len))
		return RFID_BAD;
	sl144_take_address(&text, f->data, f->len);
	if (hex2bin(id, text.id, text.digits / 2))
		return RFID_BAD;
	if (f->data[0] == SL144_STX && !sl144_bcc_as_usual(f))
		return RFID_BAD;
	record.id_len = text.digits / 2;

	f->reader->streaming |= !sl144_state(f->reader)->recalling;
	if (!record.id_len) {
		rfid_emit(f, RFID_EVENT_HEARTBEAT, NULL, 0);
		return RFID_UNSOLICITED;
	}

	if (text.count == SL144_MAX_NUMBERS) {
		record.first = sl144_text_date(n);
		record.last = sl144_text_date(n + SL144_DATE_NUMBERS);
		n += 2 * SL144_DATE_NUMBERS;
	}
	if (f->data[0] == SL144_STX) {
		record.antennas = sl144_numbered_antenna(n[0]);
		tag = sl144_record_tag(f, &record);
	} else {
		/* The vendor's demo shows a mask, and Vanch's firmware prints a number. */
		bool numbered = text.rssi || sl144_is_vanch(rfid_frame_model(f));

		record.antennas = numbered ? sl144_numbered_antenna(n[1]) : n[1];
		record.type = n[2];
		tag = sl144_record_tag(f, &record);
		if (text.rssi)
			rfid_tag_rssi(tag, -(int)n[0]);
		else
			rfid_tag_reads(tag, n[0]);
	}
	if (sl144_state(f->reader)->recalling)
		tag->flags |= RFID_TAG_STORED;
	rfid_tag_emit(f);
	return RFID_UNSOLICITED;
}
