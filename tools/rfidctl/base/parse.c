// SPDX-License-Identifier: GPL-2.0
/* Numbers, lists and hex, as people type and paste them. */
#include <ctype.h>
#include <stdint.h>

#include "base/name.h"
#include "base/parse.h"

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

/* A bare number is seconds, as for sleep and timeout. */
bool parse_period(const char *text, __u32 *ms)
{
	static const struct name units[] = {
		{ "ms", 1 }, { "s", 1000 }, { "", 1000 }, { "m", 60000 }, { "min", 60000 },
		{ "h", 3600000 }, {}
	};
	size_t digits = strspn(text, "0123456789.");
	double number;
	__u32 unit;
	char *end;

	number = strtod(text, &end);
	if (!digits || end != text + digits || !name_parse(units, end + (*end == ' '), &unit))
		return false;
	number *= unit;
	if (number < 1 || number > UINT32_MAX)
		return false;
	*ms = number + 0.5;
	return true;
}

/* "1,2,5-8", or "none" */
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
		if (*text == '-') {
			text++;
			if (!take_number(&text, &last) || last < first)
				return false;
		}
		if (last - first >= ARRAY_SIZE(list->values) - list->count)
			return false;
		do {
			list->values[list->count++] = first;
		} while (first++ != last);
		text += strspn(text, " ");
	} while (*text++ == ',');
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
		if (!strncmp(text, "\xc2\xa0", 2)) {	/* a no-break space */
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
