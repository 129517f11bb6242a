// SPDX-License-Identifier: GPL-2.0
/* Numbers, lists and hex, as people type and paste them. */
#include <ctype.h>
#include <stdint.h>

#include "base/name.h"
#include "base/parse.h"

#define DIGITS		"0123456789"
#define NO_BREAK_SPACE	"\xc2\xa0"

/* Decimal, or hex after 0x; a leading zero does not mean octal. */
static bool take_number(const char **text, __u32 *value)
{
	unsigned long long number;
	char *end;

	if (!isdigit((unsigned char)**text))
		return false;
	number = strtoull(*text, &end, strncasecmp(*text, "0x", 2) ? 10 : 16);
	*text = end;
	*value = number;
	return number <= UINT32_MAX;
}

bool parse_number(const char *text, __u32 *value)
{
	return take_number(&text, value) && !*text;
}

/* Each goes by several names, and is worth @scale times its @base. */
static const struct unit {
	const char *names;
	const char *base;
	double scale;
} units[] = {
	{ "us usec \xc2\xb5s \xce\xbcs", "us", 1 },
	{ "ms msec millisecond milliseconds", "us", 1e3 },
	{ "s sec secs second seconds", "us", 1e6 },
	{ "m min mins minute minutes", "us", 60e6 },
	{ "h hr hour hours", "us", 3600e6 },
	{ "hz", "hz", 1 }, { "khz", "hz", 1e3 }, { "mhz", "hz", 1e6 },
	{ "baud bd bps bit/s", "baud", 1 }, { "kbaud kbd kbps kbit/s", "baud", 1e3 },
	{ "dbm", "dbm", 1 }, { "db", "db", 1 }, { "% percent", "%", 1 },
	{ "words word", "words", 1 }, { "bytes byte", "bytes", 1 }, { "bits bit", "bits", 1 },
	{}
};

static const struct unit *find_unit(const char *text)
{
	size_t len = strlen(text), n;
	const struct unit *unit;
	const char *name;

	for (unit = units; unit->names; unit++) {
		for (name = unit->names; *name; name += n + !!name[n]) {
			n = strcspn(name, " ");
			if (n == len && !strncasecmp(name, text, len))
				return unit;
		}
	}
	return NULL;
}

bool parse_is_unit(const char *text)
{
	return find_unit(text);
}

/* The mark of a number such as 1,500 or 57.600, which may be grouping its digits; or 0. */
char parse_grouping_mark(const char *text)
{
	size_t whole;

	text += *text == '+' || *text == '-';
	whole = strspn(text, DIGITS);
	if (!whole || whole > 3 || *text == '0' || (text[whole] != ',' && text[whole] != '.'))
		return 0;
	return strspn(text + whole + 1, DIGITS) == 3 ? text[whole] : 0;
}

/*
 * A decimal number with either mark, and perhaps a unit, in @wanted units. A bare
 * number is in @bare units. Both may be NULL, for a number that has no unit.
 */
static bool parse_decimal(const char *text, const char *wanted, const char *bare, double *number)
{
	const struct unit *from, *to = wanted ? find_unit(wanted) : NULL;
	char *copy = strdupa(text + (*text == '+')), *end;
	size_t digits = strspn(copy, DIGITS ".,"), whole = strspn(copy, DIGITS);

	if (parse_grouping_mark(copy) == ',')
		return false;
	if (copy[whole] == ',')
		copy[whole] = '.';
	*number = strtod(copy, &end);
	if (!digits || end != copy + digits)
		return false;
	end += strncmp(end, NO_BREAK_SPACE, 2) ? strspn(end, " \t") : 2;
	if (!to)
		return !*end;
	from = find_unit(*end ? end : bare);
	if (!from || strcmp(from->base, to->base))
		return false;
	*number *= from->scale / to->scale;
	return true;
}

/* A whole number of @unit, which may be NULL: 865700, 865700.0, 865700kHz or 865,7 MHz. */
bool parse_quantity(const char *text, const char *unit, __u32 *value)
{
	double number, error;

	if (parse_number(text, value))
		return true;
	if (!parse_decimal(text, unit, unit, &number) || number > UINT32_MAX)
		return false;
	/* Only a larger unit shows that the point in 865.700 is a decimal one. */
	if (parse_grouping_mark(text) && number < 1000)
		return false;
	*value = number + 0.5;
	error = number - *value;
	return error < 0.000001 && error > -0.000001;
}

/* A bare number is seconds, as for sleep and timeout. */
bool parse_period(const char *text, __u32 *ms)
{
	double number;

	if (!parse_decimal(text, "ms", "s", &number) || number < 1 || number > UINT32_MAX)
		return false;
	*ms = number + 0.5;
	return true;
}

/* "1,2,5-8", "1 2 5..8", or "none" */
bool parse_list(const char *text, struct list *list)
{
	__u32 first, last;

	list->count = 0;
	if (name_same(text, "none"))
		return true;
	do {
		text += strspn(text, " ");
		if (!take_number(&text, &first))
			return false;
		last = first;
		text += strspn(text, " ");
		if (*text == '-' || !strncmp(text, "..", 2)) {
			text += *text == '-' ? 1 : 2;
			text += strspn(text, " ");
			if (!take_number(&text, &last) || last < first)
				return false;
		}
		if (last - first >= ARRAY_SIZE(list->values) - list->count)
			return false;
		do {
			list->values[list->count++] = first;
		} while (first++ != last);
		text += strspn(text, " ");
	} while ((text[-1] == ' ' && isdigit((unsigned char)*text)) || *text++ == ',');
	return !text[-1];
}

/*
 * Returns the number of digits, or -1. Only the last group may be odd: whether
 * "1:2" is one byte or two is anybody's guess.
 */
int parse_hex(const char *text, __u8 *data, size_t size)
{
	size_t digits = 0;

	memset(data, 0, size);
	while (*text) {
		if (strchr(" \t\r\n:-", *text)) {
			text++;
			continue;
		}
		if (!strncmp(text, NO_BREAK_SPACE, 2)) {
			text += 2;
			continue;
		}
		if (!strncasecmp(text, "0x", 2))
			text += 2;
		if (digits % 2 || !isxdigit((unsigned char)*text))
			return -1;
		for (; isxdigit((unsigned char)*text); text++, digits++) {
			int value = *text <= '9' ? *text - '0' : tolower(*text) - 'a' + 10;

			if (digits / 2 >= size)
				return -1;
			data[digits / 2] |= digits % 2 ? value : value << 4;
		}
	}
	return digits;
}
