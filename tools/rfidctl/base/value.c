// SPDX-License-Identifier: GPL-2.0
/* Results are JSON values, whose strings hold printable ASCII: other bytes are hex or escaped. */
#include "base/message.h"
#include "base/value.h"

json_t *value_hex(const __u8 *data, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";
	char text[2 * VALUE_MAX_BYTES];
	size_t i;

	for (i = 0; i < len && i < VALUE_MAX_BYTES; i++) {
		text[2 * i] = digits[data[i] >> 4];
		text[2 * i + 1] = digits[data[i] & 15];
	}
	return json_stringn_nocheck(text, 2 * i);
}

json_t *value_escaped(const char *text, size_t len)
{
	char escaped[4 * RFID_BYTES_SIZE + 1], *end = escaped;
	size_t i;

	for (i = 0; i < len && i < RFID_BYTES_SIZE; i++) {
		unsigned char c = text[i];

		end += sprintf(end, c >= ' ' && c <= '~' && c != '\\' ? "%c" : "\\x%02X", c);
	}
	return json_stringn(escaped, end - escaped);
}

/* Antennas, pins or relays, counted from 1. */
json_t *value_bits(__u32 mask)
{
	json_t *array = json_array();

	for (; mask; mask &= mask - 1)
		json_array_append_new(array, json_integer(__builtin_ffs(mask)));
	return array;
}

json_t *value_name(const struct name *names, __u32 value)
{
	const char *name = name_of(names, value);

	return name ? json_string(name) : json_integer(value);
}

/* A value as the command line and the configuration file would take it. */
const char *value_text(json_t *value)
{
	const char *text = "", *key;
	json_t *item;
	size_t i;

	if (json_is_integer(value))
		return format("%lld", (long long)json_integer_value(value));
	if (json_is_boolean(value))
		return name_of(name_switches, json_is_true(value));
	if (json_is_string(value))
		text = json_string_value(value);
	json_array_foreach(value, i, item)
		text = format("%s%s%s", text, i ? "," : "", value_text(item));
	json_object_foreach(value, key, item)
		text = format("%s%s%s=%s", text, *text ? "," : "", key, value_text(item));
	return *text ? text : "none";
}
