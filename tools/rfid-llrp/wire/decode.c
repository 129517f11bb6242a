// SPDX-License-Identifier: GPL-2.0
/* From a client's bytes to a tree of parameters that obeys the layouts. */

#include <ctype.h>

#include "wire/wire.h"

#define PARAM_HEADER_SIZE	4

struct cursor {
	struct vector rest;
	bool overrun;
};

__u32 decode_number(const __u8 *bytes, size_t size)
{
	__u32 value = 0;

	while (size--)
		value = value << 8 | *bytes++;
	return value;
}

bool decode_bit(const __u8 *bytes, unsigned int bit)
{
	return bytes[bit / 8] & 0x80 >> bit % 8;
}

/* All of a message is reached through this. Returns NULL if too little is left. */
static const __u8 *take(struct cursor *cursor, size_t size)
{
	cursor->overrun |= size > cursor->rest.count;
	if (cursor->overrun)
		return NULL;
	cursor->rest.data += size;
	cursor->rest.count -= size;
	return cursor->rest.data - size;
}

static __u32 take_number(struct cursor *cursor, size_t size)
{
	const __u8 *bytes = take(cursor, size);

	return bytes ? decode_number(bytes, size) : 0;
}

static int take_fields(struct cursor *cursor, struct param *param, const struct layout *layout,
		       unsigned int inside)
{
	struct vector *vector = param->vector;
	unsigned int n = 0;

	for (const char *field = layout->fields; *field; field++) {
		if (isupper(*field)) {
			vector->count = take_number(cursor, 2);
			vector->data = take(cursor, layout_bytes(*field, vector->count));
			vector++;
			continue;
		}
		param->field[n] = take_number(cursor, layout_bytes(*field, 1));
		if (layout->greatest[n] && param->field[n] > layout->greatest[n])
			return status_fail(inside, S_OUT_OF_RANGE, "a field is %u, and at most %u",
					   param->field[n], layout->greatest[n]);
		n++;
	}
	return cursor->overrun ? status_fail(inside, S_FIELD_ERROR, "the fields are cut short") : 0;
}

/* The next parameter of this type in @parent, or with a @last of NULL the first. */
const struct param *decode_after(const struct param *parent, const struct param *last,
				 unsigned int type)
{
	const struct param *param = last ? last->next : parent ? parent->inner : NULL;

	while (param && param->type != type)
		param = param->next;
	return param;
}

/* @parent may be NULL. */
const struct param *decode_find(const struct param *parent, unsigned int type)
{
	return decode_after(parent, NULL, type);
}

static int admit(const struct param *parent, const struct rule *rule, unsigned int type,
		 unsigned int inside)
{
	unsigned int count = 0;

	while (rule && rule->type && rule->type != type)
		rule++;
	if (!rule || !rule->type)
		return status_fail(inside, layout_of_param(type) ? S_UNEXPECTED : S_UNKNOWN,
				   "parameter %u does not belong here", type);
	if (!rule->most)
		return status_fail(inside, S_UNSUPPORTED, "parameter %u is not supported", type);

	for_each_param(parent, type)
		count++;
	if (count == rule->most)
		return status_fail(inside, count == 1 ? S_DUPLICATE : S_TOO_MANY,
				   "at most %u of parameter %u", count, type);
	return 0;
}

/* No layout can hold itself, so the tables bound the recursion. */
static int take_inner(struct cursor *cursor, struct param *parent, const struct layout *layout,
		      unsigned int inside)
{
	struct param **end = &parent->inner, *param;
	int err;

	while (cursor->rest.count) {
		unsigned int type = take_number(cursor, 2), len = take_number(cursor, 2);
		struct cursor body = { .rest.count = len - PARAM_HEADER_SIZE };

		body.rest.data = len < PARAM_HEADER_SIZE ? NULL : take(cursor, body.rest.count);
		if (!body.rest.data)
			return status_fail(inside, S_PARAMETER_ERROR,
					   "parameter %u has a wrong length", type);
		/* Clients send their vendors' extensions unasked, and stop at a refusal. */
		if (type == P_CUSTOM)
			continue;
		err = admit(parent, layout->inner, type, inside);
		if (err)
			return err;

		param = calloc(1, sizeof(*param));
		if (!param)
			return status_fail(0, S_DEVICE_ERROR, "out of memory");
		param->type = type;
		param->bytes = body.rest;
		*end = param;
		end = &param->next;
		err = take_fields(&body, param, layout_of_param(type), type) ?:
		      take_inner(&body, param, layout_of_param(type), type);
		if (err)
			return err;
	}

	for (const struct rule *rule = layout->inner; rule && rule->type; rule++)
		if (rule->least && !decode_find(parent, rule->type))
			return status_fail(inside, S_MISSING, "parameter %u is missing",
					   rule->type);
	return 0;
}

size_t decode_length(const __u8 header[LLRP_HEADER_SIZE])
{
	return decode_number(header + 2, 4);
}

/* Copies a message of at least a header. Returns NULL without memory. */
struct message *decode_header(const __u8 *bytes, size_t len)
{
	struct message *message = calloc(1, sizeof(*message) + len);
	struct cursor cursor;
	unsigned int first;

	if (!message)
		return NULL;
	cursor = (struct cursor){ { memcpy(message->bytes, bytes, len), len } };
	first = take_number(&cursor, 2);
	message->version = first >> LLRP_VERSION_SHIFT & 7;
	message->body.type = first % BIT(LLRP_VERSION_SHIFT);
	take(&cursor, 4);
	message->id = take_number(&cursor, 4);
	message->body.bytes = cursor.rest;
	return message;
}

int decode_body(struct message *message)
{
	struct param *body = &message->body;
	const struct layout *layout = layout_of_request(body->type);
	struct cursor cursor = { body->bytes };

	/* Before the type: a client of 1.1 falls back on this code, and on no other. */
	if (message->version != LLRP_VERSION)
		return status_fail(0, S_UNSUPPORTED_VERSION, "only LLRP 1.0.1 is supported");
	if (!layout)
		return status_fail(0, S_UNSUPPORTED_MESSAGE, "message %u is not supported",
				   body->type);
	return take_fields(&cursor, body, layout, 0) ?:
	       (body->type == M_CUSTOM ? 0 : take_inner(&cursor, body, layout, 0));
}

static void free_params(struct param *param)
{
	for (struct param *next; param; param = next) {
		next = param->next;
		free_params(param->inner);
		free(param);
	}
}

void decode_free(struct message *message)
{
	free_params(message->body.inner);
	free(message);
}
