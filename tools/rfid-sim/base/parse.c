// SPDX-License-Identifier: GPL-2.0
/* Numbers, hex and names in text. */
#include <ctype.h>
#include <errno.h>

#include "base.h"

bool parse_number(const char *text, long long min, long long max, long long *value)
{
	char *end;

	errno = 0;
	*value = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return !errno && end != text && !*end && *value >= min && *value <= max;
}

int parse_hex(const char *text, uint8_t *data, size_t room)
{
	size_t len = 0;

	for (; *text; text += 2) {
		char pair[3] = { text[0], text[1] };

		if (len == room || !isxdigit((uint8_t)pair[0]) || !isxdigit((uint8_t)pair[1]))
			return -1;
		data[len++] = strtoul(pair, NULL, 16);
	}
	return len;
}

int parse_name(const char *name, const char *const *names)
{
	for (int i = 0; names[i]; i++)
		if (!strcmp(name, names[i]))
			return i;
	return -1;
}

bool parse_names(char *list, const char *const *names, uint32_t *bits)
{
	*bits = 0;
	while (list) {
		int place = parse_name(strsep(&list, ","), names);

		if (place < 0)
			return false;
		*bits |= BIT(place);
	}
	return true;
}
