// SPDX-License-Identifier: GPL-2.0
/* Binary EPCs as the URIs of the GS1 EPC Tag Data Standard, and the reverse. */
#include <ctype.h>

#include "lib/gs1.h"

#define HEADER_SGTIN96	0x30
#define HEADER_GID96	0x35
#define HEADER_SGTIN198	0x36

#define DIGITS		"0123456789"
/* The GS1 characters besides letters and digits. A URI escapes the second kind. */
#define PLAIN_MARKS	"!'()*+,-.:;=_"
#define ESCAPED_MARKS	"\"%&/<>?"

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
		if (strchr(ESCAPED_MARKS, c))
			d->end += sprintf(d->end, "%%%02X", c);
		else if (isalnum(c) || strchr(PLAIN_MARKS, c))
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

static char check_digit(const char *digits, int count)
{
	int sum = 0, i;

	for (i = 0; i < count; i++)
		sum += (digits[count - 1 - i] - '0') * (i % 2 ? 1 : 3);
	return '0' + (10 - sum % 10) % 10;
}

/* From "COMPANY.ITEM.SERIAL": the item's first digit leads, and a check digit ends. */
static void make_gtin(const char *id, char *digits)
{
	const char *item = strchr(id, '.') + 1;
	int company = item - 1 - id;

	sprintf(digits, "%c%.*s%.*s", *item, company, id, 12 - company, item + 1);
	digits[13] = check_digit(digits, 13);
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

struct encoder {
	const char *in;
	__u8 *epc;
	size_t bit;
	const char *problem;	/* the first one */
};

static void require(struct encoder *e, bool condition, const char *problem)
{
	if (!condition && !e->problem)
		e->problem = problem;
}

static void give(struct encoder *e, unsigned long long value, unsigned int bits)
{
	for (; bits--; e->bit++)
		e->epc[e->bit / 8] |= (value >> bits & 1) << (7 - e->bit % 8);
}

static void pass_dot(struct encoder *e)
{
	require(e, *e->in == '.', *e->in ? "a part that takes digits alone has another character" :
		"a part is missing");
	e->in += *e->in == '.';
}

static void give_digits(struct encoder *e, unsigned int bits, size_t digits)
{
	size_t count = strspn(e->in, DIGITS);

	require(e, count == digits,
		"the part after the company prefix has the wrong number of digits");
	give(e, count ? strtoull(e->in, NULL, 10) : 0, bits);
	e->in += count;
}

static void give_number(struct encoder *e, unsigned int bits)
{
	size_t count = strspn(e->in, DIGITS);
	unsigned long long value = strtoull(e->in, NULL, 10);

	require(e, count && (count == 1 || *e->in != '0') && strchr(".", e->in[count]),
		"96 bits hold only numbers without leading zeros");
	require(e, !(value >> bits), "a number is too large for 96 bits");
	give(e, value, bits);
	e->in += count;
}

static void give_text(struct encoder *e, size_t max)
{
	size_t len;

	for (len = 0; *e->in && len < max; len++) {
		int c = (unsigned char)*e->in++;

		if (c == '%' && isxdigit((unsigned char)e->in[0]) &&
		    isxdigit((unsigned char)e->in[1])) {
			c = strtol((char []){ e->in[0], e->in[1], '\0' }, NULL, 16);
			e->in += 2;
		} else {
			require(e, c != '%', "a % is written %25");
		}
		require(e, c && c < 0x80 && (isalnum(c) || strchr(PLAIN_MARKS ESCAPED_MARKS, c)),
			"the serial has a character that GS1 does not allow");
		give(e, c, 7);
	}
	require(e, len, "the serial is empty");
	require(e, !*e->in, "the serial is too long");
}

static void give_partitioned(struct encoder *e, const struct scheme *scheme)
{
	size_t company = strspn(e->in, DIGITS), partition = 12 - company;
	unsigned int bits, digits = scheme->shared_digits - company;

	require(e, partition < ARRAY_SIZE(company_bits), "a company prefix has 6 to 12 digits");
	if (e->problem)
		return;
	give(e, partition, 3);
	give_digits(e, company_bits[partition], company);
	bits = scheme->shared_bits - company_bits[partition];
	if (!scheme->reference_is_serial) {
		pass_dot(e);
		give_digits(e, bits, digits);
		bits = scheme->serial_bits;
		digits = bits / 7;
	}
	if (!bits)
		return;
	pass_dot(e);
	if (scheme->serial == TEXT)
		give_text(e, digits);
	else
		give_number(e, bits);
}

/* A @filter above GS1_MAX_FILTER stands for one at the start of the text. */
static void give_identity(struct encoder *e, const struct scheme *scheme, unsigned int filter)
{
	give(e, scheme->header, 8);
	if (scheme->header == HEADER_GID96) {
		give_number(e, 28);
		pass_dot(e);
		give_number(e, 24);
		pass_dot(e);
		give_number(e, 36);
	} else {
		if (filter > GS1_MAX_FILTER) {
			filter = *e->in - '0';
			require(e, filter <= GS1_MAX_FILTER && e->in[1] == '.',
				"a tag URI starts with a filter from 0 to 7");
			e->in += e->problem ? 0 : 2;
		}
		give(e, filter, 3);
		give_partitioned(e, scheme);
	}
	require(e, !*e->in, "there is more after its last part");
}

/*
 * A tag URI has its filter and length. An id URI gets @filter, and 96 bits if it
 * fits in them. The EPC is filled up to a whole word.
 */
const char *gs1_encode(const char *uri, unsigned int filter, __u8 epc[RFID_EPC_MAX], size_t *len)
{
	const char *problem = "its scheme and length are none of those that are known";
	bool is_id = !strncasecmp(uri, GS1_ID_URI, strlen(GS1_ID_URI));
	const struct scheme *scheme;

	for (scheme = schemes; problem && scheme < schemes + ARRAY_SIZE(schemes); scheme++) {
		struct encoder e = { .epc = epc };
		char start[40];
		int n = is_id ? sprintf(start, GS1_ID_URI "%.7s:", scheme->name) :
			sprintf(start, GS1_TAG_URI "%.7s-%u:", scheme->name, scheme->bits);

		if (strncasecmp(uri, start, n))
			continue;
		e.in = uri + n;
		memset(epc, 0, RFID_EPC_MAX);
		give_identity(&e, scheme, is_id ? filter : ~0U);
		*len = (scheme->bits + 15) / 16 * 2;
		problem = e.problem;
	}
	return problem;
}

/*
 * The id URI of a GTIN and its @serial, or of an SSCC if that is NULL. @prefix counts the
 * digits of the company prefix, which follow the first of a GTIN's 14 or an SSCC's 18.
 */
const char *gs1_key_uri(const char *key, unsigned int prefix, const char *serial,
			char uri[GS1_URI_SIZE])
{
	int full = serial ? 14 : 18, count = 0;
	char digits[20], *end;

	for (; *key && count < full && strchr(DIGITS " -", *key); key++)
		if (isdigit((unsigned char)*key))
			digits[count++] = *key;
	if (*key || (count != full && (!serial || (count != 8 && count != 12 && count != 13))))
		return serial ? "a GTIN has 8, 12, 13 or 14 digits" : "an SSCC has 18 digits";
	memmove(digits + full - count, digits, count);
	memset(digits, '0', full - count);
	if (digits[full - 1] != check_digit(digits, full - 1))
		return "its check digit is wrong";
	if (prefix < 6 || prefix > 12)
		return "a company prefix has 6 to 12 digits";
	if (serial && strlen(serial) > 20)
		return "the serial is too long";

	end = uri + sprintf(uri, GS1_ID_URI "%s:%.*s.%c%.*s%s", serial ? "sgtin" : "sscc",
			    (int)prefix, digits + 1, *digits, full - 2 - (int)prefix,
			    digits + 1 + prefix, serial ? "." : "");
	for (; serial && *serial; serial++)
		end += sprintf(end, strchr(ESCAPED_MARKS, *serial) ? "%%%02X" : "%c", *serial);
	return NULL;
}
