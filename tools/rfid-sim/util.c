// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <time.h>

#include "util.h"

int64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

void *allocate(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory)
		errx(1, "out of memory");
	return memory;
}

uint32_t number_at(const uint8_t *data, size_t size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | *data++;
	return value;
}

void put8(struct bytes *to, uint8_t value)
{
	assert(to->len < sizeof(to->data));
	to->data[to->len++] = value;
}

void put(struct bytes *to, uint32_t value, size_t size)
{
	while (size--)
		put8(to, value >> 8 * size);
}

void put_bytes(struct bytes *to, const void *data, size_t len)
{
	assert(to->len + len <= sizeof(to->data));
	memcpy(to->data + to->len, data, len);
	to->len += len;
}

void put_hex(struct bytes *to, const uint8_t *data, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";

	for (size_t i = 0; i < len; i++) {
		put8(to, digits[data[i] >> 4]);
		put8(to, digits[data[i] & 0xf]);
	}
}

uint8_t negated_sum(const uint8_t *data, size_t len)
{
	uint8_t sum = 0;

	while (len--)
		sum -= *data++;
	return sum;
}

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

void print_hex(FILE *out, const uint8_t *data, size_t len)
{
	while (len--)
		fprintf(out, "%02X", *data++);
}
