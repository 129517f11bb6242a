// SPDX-License-Identifier: GPL-2.0
/* Binary EPCs as the URIs of the GS1 EPC Tag Data Standard. */
#include <ctype.h>

#include "lib/gs1.h"

#define HEADER_SGTIN96	0x30
#define HEADER_GID96	0x35
#define HEADER_SGTIN198	0x36

/*
 * After the header come a filter and a partition of 3 bits each. The partition
 * divides the next bits and digits between the company prefix and a reference.
 */
static const struct scheme {
	__u8 header;
	const char *name;
	unsigned int bits;
	unsigned int shared_bits;
	unsigned int shared_digits;
	unsigned int serial_bits;
	enum { NUMBER, TEXT } serial;
	bool reference_is_serial;	/* so it has no fixed number of digits */
} schemes[] = {
	{ HEADER_SGTIN96, "sgtin", 96, 44, 13, 38, NUMBER },
	{ HEADER_SGTIN198, "sgtin", 198, 44, 13, 140, TEXT },
	{ 0x31, "sscc", 96, 58, 17 },
	{ 0x32, "sgln", 96, 41, 12, 41, NUMBER },
	{ 0x39, "sgln", 195, 41, 12, 140, TEXT },
	{ 0x33, "grai", 96, 44, 12, 38, NUMBER },
	{ 0x37, "grai", 170, 44, 12, 112, TEXT },
	{ 0x34, "giai", 96, 82, 25, 0, NUMBER, true },
	{ 0x38, "giai", 202, 188, 30, 0, TEXT, true },
	{ HEADER_GID96, "gid", 96 },
};

static const unsigned int company_bits[] = { 40, 37, 34, 30, 27, 24, 20 };

struct decoder {
	const __u8 *epc;
	size_t bit;
	bool invalid;
	char id[128];
	char *end;
};

static unsigned long long take(struct decoder *d, unsigned int bits)
{
	unsigned long long value = 0;

	for (; bits; bits--, d->bit++)
		value = value << 1 | (d->epc[d->bit / 8] >> (7 - d->bit % 8) & 1);
	return value;
}

static void add_number(struct decoder *d, unsigned int bits)
{
	d->end += sprintf(d->end, ".%llu", take(d, bits));
}

/* With leading zeros; no digits at all stand for a 0. */
static void add_digits(struct decoder *d, unsigned int bits, int digits)
{
	int len = sprintf(d->end, ".%.*llu", digits, take(d, bits));

	d->invalid |= len != digits + 1;
	d->end += len;
}

/* Seven bits for each character of the GS1 set, then zeros. */
static void add_text(struct decoder *d, unsigned int bits, unsigned int max)
{
	unsigned int len = 0;
	int c;

	*d->end++ = '.';
	for (; bits >= 7 && (c = take(d, 7)); bits -= 7, len++) {
		if (strchr("\"%&/<>?", c))
			d->end += sprintf(d->end, "%%%02X", c);
		else if (isalnum(c) || strchr("!'()*+,-.:;=_", c))
			*d->end++ = c;
		else
			d->invalid = true;
	}
	*d->end = '\0';
	d->invalid |= !len || len > max;
}

static void add_partitioned(struct decoder *d, const struct scheme *scheme)
{
	unsigned int partition = take(d, 3), bits, digits;

	if (partition >= ARRAY_SIZE(company_bits)) {
		d->invalid = true;
		return;
	}
	add_digits(d, company_bits[partition], 12 - partition);
	bits = scheme->shared_bits - company_bits[partition];
	digits = scheme->shared_digits - (12 - partition);
	if (!scheme->reference_is_serial) {
		add_digits(d, bits, digits);
		bits = scheme->serial_bits;
		digits = bits / 7;
	}
	if (scheme->serial == TEXT)
		add_text(d, bits, digits);
	else if (bits)
		add_number(d, bits);
}

/* From "COMPANY.ITEM.SERIAL": the item's first digit leads, and a check digit ends. */
static void make_gtin(const char *id, char *digits)
{
	const char *item = strchr(id, '.') + 1;
	int company = item - 1 - id, sum = 0, i;

	sprintf(digits, "%c%.*s%.*s", *item, company, id, 12 - company, item + 1);
	for (i = 0; i < 13; i++)
		sum += (digits[i] - '0') * (i % 2 ? 1 : 3);
	digits[13] = '0' + (10 - sum % 10) % 10;
}

/* Returns false unless the whole EPC is a valid encoding. */
bool gs1_decode(const __u8 *epc, size_t len, struct gs1 *gs1)
{
	struct decoder d = { .epc = epc, .bit = 8, .end = d.id };
	const struct scheme *scheme = schemes;
	const char *id = d.id + 1;
	char filter[3] = "";

	while (len && scheme < schemes + ARRAY_SIZE(schemes) && scheme->header != epc[0])
		scheme++;
	if (scheme == schemes + ARRAY_SIZE(schemes) || 8 * len < scheme->bits)
		return false;

	if (scheme->header == HEADER_GID96) {
		add_number(&d, 28);
		add_number(&d, 24);
		add_number(&d, 36);
	} else {
		filter[0] = '0' + take(&d, 3);
		filter[1] = '.';
		add_partitioned(&d, scheme);
	}
	while (d.bit < 8 * len)
		d.invalid |= take(&d, 1);
	if (d.invalid)
		return false;

	*gs1 = (struct gs1){ .bits = scheme->bits };
	sprintf(gs1->scheme, "%.7s-%u", scheme->name, scheme->bits);
	sprintf(gs1->tag_uri, "urn:epc:tag:%.7s-%u:%s%s", scheme->name, scheme->bits, filter, id);
	sprintf(gs1->id_uri, "urn:epc:id:%.7s:%s", scheme->name, id);
	if (scheme->header == HEADER_SGTIN96 || scheme->header == HEADER_SGTIN198)
		make_gtin(id, gs1->gtin);
	return true;
}
