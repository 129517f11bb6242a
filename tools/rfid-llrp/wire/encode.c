// SPDX-License-Identifier: GPL-2.0
/* Builds one message at a time. The limits on specs and records keep it within MAX_MESSAGE. */

#include <assert.h>
#include <ctype.h>
#include <stdarg.h>

#include "wire/wire.h"

#define FIXED_SIZE	0x80

static __u8 message[MAX_MESSAGE];
static size_t len;
/* Where the parameters start that are not closed yet. */
static size_t starts[8], depth;

void encode_store(__u8 *to, size_t size, __u32 value)
{
	for (; size--; value >>= 8)
		to[size] = value;
}

void encode_header(__u8 to[LLRP_HEADER_SIZE], unsigned int version, unsigned int type, __u32 id)
{
	encode_store(to, 2, version << LLRP_VERSION_SHIFT | type);
	encode_store(to + 2, 4, LLRP_HEADER_SIZE);
	encode_store(to + 6, 4, id);
}

void encode_begin(unsigned int version, unsigned int type, __u32 id)
{
	encode_header(message, version, type, id);
	len = LLRP_HEADER_SIZE;
}

void encode_bytes(const void *data, size_t size)
{
	assert(size <= sizeof(message) - len);
	if (size)
		memcpy(message + len, data, size);
	len += size;
}

void encode_number(size_t size, __u32 value)
{
	__u8 bytes[sizeof(value)];

	encode_store(bytes, size, value);
	encode_bytes(bytes, size);
}

/* Takes an int for each number of the layout, and for a vector an int and a pointer. */
void encode_open(unsigned int type, ...)
{
	va_list args;

	assert(depth < ARRAY_SIZE(starts));
	starts[depth++] = len;
	if (type < FIXED_SIZE)
		encode_number(1, FIXED_SIZE | type);
	else
		encode_number(4, type << 16);

	va_start(args, type);
	for (const char *field = layout_of_param(type)->fields; *field; field++) {
		unsigned int value = va_arg(args, unsigned int);

		encode_number(isupper(*field) ? 2 : layout_bytes(*field, 1), value);
		if (isupper(*field))
			encode_bytes(va_arg(args, const void *), layout_bytes(*field, value));
	}
	va_end(args);
}

void encode_close(void)
{
	size_t start = starts[--depth];

	if (!(message[start] & FIXED_SIZE))
		encode_store(message + start + 2, 2, len - start);
}

void encode_time(unsigned int type, __u64 ns)
{
	__u64 us = ns / 1000;

	encode_put(type, (__u32)(us >> 32), (__u32)us);
}

/* A parameter as the client sent it. Returns its fields, to be changed. */
__u8 *encode_copy(const struct param *param)
{
	encode_number(2, param->type);
	encode_number(2, 4 + param->bytes.count);
	encode_bytes(param->bytes.data, param->bytes.count);
	return message + len - param->bytes.count;
}

/* The bytes last until the next message is begun. */
struct vector encode_end(void)
{
	assert(!depth);
	encode_store(message + 2, 4, len);
	return (struct vector){ message, len };
}
