// SPDX-License-Identifier: GPL-2.0
/* A command's parameters, and what is wrong with them. */
#include "protocol.h"

void take_reject(struct request *req, enum fault fault)
{
	if (!req->fault)
		req->fault = fault;
}

void take_require(struct request *req, bool condition, uint16_t refusal)
{
	if (condition || req->fault)
		return;
	req->fault = BAD_VALUE;
	req->refusal = refusal;
}

const uint8_t *take_bytes(struct request *req, size_t len)
{
	static const uint8_t zeros[512];

	if (len > req->left)
		take_reject(req, BAD_LENGTH);
	if (req->fault)
		return zeros;
	req->in += len;
	req->left -= len;
	return req->in - len;
}

uint32_t take(struct request *req, size_t size)
{
	return number_at(take_bytes(req, size), size);
}

uint32_t take_in(struct request *req, size_t size, uint32_t min, uint32_t max)
{
	uint32_t value = take(req, size);

	take_require(req, value >= min && value <= max, 0);
	return req->fault ? min : value;
}

uint8_t take_or(struct request *req, uint8_t min, uint8_t max, uint16_t refusal)
{
	uint8_t value = take(req, 1);

	take_require(req, value >= min && value <= max, refusal);
	return req->fault ? min : value;
}

bool take_done(struct request *req)
{
	if (req->left)
		take_reject(req, BAD_LENGTH);
	return !req->fault;
}

struct choice take_group(struct request *req)
{
	const uint8_t *group = take_bytes(req, 11);

	take_require(req, group[0] <= 3 && group[1] < MEMORY_6B, 0);
	return (struct choice){ .is_6b = true, .group = group };
}

void take_mask(struct request *req, struct mask *mask, unsigned int min_bank,
	       unsigned int max_start)
{
	mask->bank = take_in(req, 1, min_bank, BANK_USER);
	mask->start = take_in(req, 2, 0, max_start);
	mask->bits = take(req, 1);
	mask->data = take_bytes(req, BYTES_FOR(mask->bits));
}
