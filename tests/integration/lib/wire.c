// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tap.h"
#include "wire.h"

/* @last is the row before these, and becomes the last of them. */
static const struct protocol *follower(const struct protocol *rows, const struct protocol *of,
				       const struct protocol **last)
{
	for (; rows->name; *last = rows++)
		if (*last == of)
			return rows;
	return NULL;
}

const struct protocol *protocol_after(const struct protocol *protocol)
{
	const struct protocol *last = NULL, *found = NULL;

#define FAMILY(name) (found = found ?: follower(name##_protocols, protocol, &last))
#include "protocols/table.h"
	return found;
}

const struct protocol *protocol_named(const char *name)
{
	for_each_known_protocol()
		if (!strcmp(protocol->name, name))
			return protocol;
	errx(1, "there is no protocol %s", name);
}

bool protocol_chosen(const struct protocol *protocol)
{
	const char *list = getenv("RFID_PROTOCOLS");
	bool chosen = !list;
	char name[32];
	int len;

	/* Each name is looked up, so that one without a row fails the suite. */
	for (; list && sscanf(list, "%31s%n", name, &len) == 1; list += len)
		chosen |= protocol_named(name) == protocol;
	return chosen;
}

const struct protocol *protocol_chosen_after(const struct protocol *protocol)
{
	do
		protocol = protocol_after(protocol);
	while (protocol && !protocol_chosen(protocol));
	return protocol;
}

unsigned int protocol_count(void)
{
	unsigned int count = 0;

	for_each_known_protocol()
		count++;
	return count;
}

void bytes_add(struct bytes *to, const void *data, size_t len)
{
	if (len > BYTES_MAX - to->len)
		errx(1, "a test needs more than %d bytes", BYTES_MAX);
	memcpy(to->data + to->len, data, len);
	to->len += len;
}

static void add_byte(struct bytes *to, __u8 byte)
{
	bytes_add(to, &byte, 1);
}

static unsigned int nibble(char digit)
{
	return isdigit(digit) ? digit - '0' : toupper(digit) - 'A' + 10;
}

struct bytes hex(const char *digits)
{
	struct bytes bytes = {};

	for (const char *p = digits; *p; p++) {
		if (isspace(*p))
			continue;
		if (!isxdigit(p[0]) || !isxdigit(p[1]))
			errx(1, "not pairs of digits: %s", digits);
		add_byte(&bytes, nibble(p[0]) << 4 | nibble(p[1]));
		p++;
	}
	return bytes;
}

size_t hex_copy(void *to, const char *digits)
{
	struct bytes bytes = hex(digits);

	memcpy(to, bytes.data, bytes.len);
	return bytes.len;
}

char *hex_print(char *to, const void *data, size_t len)
{
	const __u8 *byte = data;

	for (size_t i = 0; i < 2 * len; i++)
		to[i] = "0123456789ABCDEF"[byte[i / 2] >> (i % 2 ? 0 : 4) & 15];
	to[2 * len] = '\0';
	return to;
}

char *hex_text(const void *data, size_t len)
{
	return hex_print(tap_alloc(2 * len + 1), data, len);
}

struct bytes wire_frame(const struct format *format, int address, const void *body, size_t len)
{
	struct bytes frame;

	if (len > BYTES_MAX - FRAME_OVERHEAD)
		errx(1, "a test needs more than %d bytes", BYTES_MAX);
	frame.len = format_put(format, frame.data, address, body, len);
	return frame;
}

static struct bytes build(const struct format *format, const char *start, int address,
			  const struct bytes *body)
{
	struct bytes whole = hex(start);

	bytes_add(&whole, body->data, body->len);
	return wire_frame(format, address, whole.data, whole.len);
}

struct bytes wire_command(const struct protocol *protocol, int address, const struct bytes *body)
{
	const struct format *format = format_of_commands(protocol->format);

	return build(format, format->command_start, address, body);
}

struct bytes wire_reply(const struct protocol *protocol, int address, const struct bytes *body)
{
	const struct format *format = protocol->format;

	return build(format, protocol->own_reply_start ? "" : format->reply_start, address, body);
}

/* Takes the fields from where they would be, and sees whether they build the same frame. */
size_t wire_parse_command(const struct protocol *protocol, const __u8 *data, size_t len,
			  int *address, struct bytes *body)
{
	const struct format *format = format_of_commands(protocol->format);
	size_t start = hex(format->command_start).len;
	struct bytes frame;

	frame.len = format_take(format, data, len, address, frame.data);
	body->len = 0;
	if (frame.len <= start)
		return 0;
	bytes_add(body, frame.data + start, frame.len - start);
	frame = wire_command(protocol, *address, body);
	return frame.len <= len && !memcmp(frame.data, data, frame.len) ? frame.len : 0;
}
