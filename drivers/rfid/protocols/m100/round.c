// SPDX-License-Identifier: GPL-2.0
/*
 * M100: rounds and runs. Both go by the module's Query and Select, which another
 * program or a restart may have changed, so neither is ever taken on trust.
 */

#include <linux/bitfield.h>

#include "m100.h"

/* Nothing marks the end of a round, and USB or TCP can put 100 ms between its tags. */
#define M100_ROUND_SETTLE_MS	120
/* Reports that were under way arrive around the reply to the stop. */
#define M100_STOP_SETTLE_MS	50
#define M100_STOP_MS		300
#define M100_STOP_TRIES		2
/* A run is not acknowledged, but may be refused. */
#define M100_REFUSAL_MS		30
/* Even an empty round has its frame, and takes 28 ms. */
#define M100_QUIET_MS		1500
/* The most rounds that can be asked for take half an hour. */
#define M100_RENEW_MS		(10 * 60 * 1000)

/* Gen2's actions that send matching tags to A and the others to B, and the reverse. */
#define M100_MATCHING_TO_A	0
#define M100_MATCHING_TO_B	4
/* The maker's own program waits this long between the Select and the tag command. */
#define M100_SELECT_SETTLE_MS	20
#define M100_SELECT_ALWAYS	0x00
#define M100_SELECT_NEVER	0x01
#define M100_SURVEY_Q		4

/* Leaves the module's own Query in &m100_state.query. */
int m100_read_query(struct rfid_op *op)
{
	int err;

	if (op->reader->moved)
		return 0;
	err = rfid_call_bare(op, M100_GET_QUERY, 2);
	if (!err)
		m100_state(op->reader)->query = rfid_load(op->reply.data, 2);
	return err;
}

static int m100_put_query(struct rfid_op *op, u16 query)
{
	struct rfid_request req = { .opcode = M100_SET_QUERY };

	rfid_put(&req, 2, query);
	return rfid_call(op, &req);
}

/* After m100_read_query(). */
int m100_borrow_query(struct rfid_op *op, u16 query)
{
	int err;

	if (!op->reader->moved && query == m100_state(op->reader)->query)
		return 0;
	err = rfid_op_may_borrow(op);
	if (err)
		return err;
	op->reader->moved = true;
	return m100_put_query(op, query);
}

int m100_restore_query(struct rfid_op *op)
{
	return m100_put_query(op, m100_state(op->reader)->query);
}

/* A Select that does not move the flag that @query tests would pick any tag, and without a word. */
int m100_put_select(struct rfid_op *op, u16 query, const struct rfid_target *t)
{
	struct rfid_request req = { .opcode = M100_SET_SELECT, .settle_ms = M100_SELECT_SETTLE_MS };
	u8 action = query & M100_QUERY_TARGET ? M100_MATCHING_TO_B : M100_MATCHING_TO_A;
	struct rfid_mask mask = { RFID_BANK_EPC, RFID_EPC_BIT };

	if (t->by == RFID_TARGET_MASK) {
		mask = t->mask;
	} else if (t->by == RFID_TARGET_EPC) {
		mask.bits = 8 * t->epc_len;
		memcpy(mask.data, t->epc, t->epc_len);
	}

	rfid_put(&req, 1, FIELD_PREP(M100_SELECT_FLAG, FIELD_GET(M100_QUERY_SESSION, query)) |
			  FIELD_PREP(M100_SELECT_ACTION, action) |
			  FIELD_PREP(M100_SELECT_BANK, mask.bank));
	rfid_put(&req, 4, mask.bit);
	rfid_put(&req, 1, mask.bits);
	/* The EPC is not to be truncated. */
	rfid_put(&req, 1, 0);
	rfid_put_bits(&req, mask.data, mask.bits);
	return rfid_call(op, &req);
}

int m100_deselect(struct rfid_op *op)
{
	return rfid_call_byte(op, M100_SELECT_MODE, M100_SELECT_NEVER);
}

static u16 m100_round_query(const struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	u16 query = m100_state(op->reader)->query;
	u32 session = FIELD_GET(M100_QUERY_SESSION, query), q = FIELD_GET(M100_QUERY_Q, query);

	if (flags & RFID_INVENTORY_SESSION)
		session = inv->session;
	if (flags & RFID_INVENTORY_Q)
		q = inv->q;

	/* In a survey every tag has to answer every time, and have room to. */
	if (op->hold && op->hold->round) {
		session = 0;
		q = max_t(u32, q, M100_SURVEY_Q);
	}

	query &= ~(M100_QUERY_SEL | M100_QUERY_SESSION | M100_QUERY_TARGET | M100_QUERY_Q);
	if ((flags & RFID_INVENTORY_TARGET) && inv->target)
		query |= M100_QUERY_TARGET;
	return query | FIELD_PREP(M100_QUERY_SESSION, session) | FIELD_PREP(M100_QUERY_Q, q);
}

/* A forgotten Select would hide tags, and no command tells whether there is one. */
static int m100_prepare_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	return m100_deselect(op) ?: m100_read_query(op) ?:
	       m100_borrow_query(op, m100_round_query(op, inv, flags));
}

/* The rounds of a survey follow each other at once, so the first prepares them all. */
static int m100_prepare_masked(struct rfid_op *op, const struct rfid_inventory *inv)
{
	struct rfid_target t = { .by = RFID_TARGET_MASK, .mask = inv->mask };
	int err;

	if (op->hold->round > 1)
		return 0;
	err = m100_read_query(op) ?: m100_borrow_query(op, m100_round_query(op, inv, 0)) ?:
	      rfid_op_may_borrow(op);
	if (err)
		return err;
	op->reader->selected = true;
	return m100_put_select(op, m100_round_query(op, inv, 0), &t) ?:
	       rfid_call_byte(op, M100_SELECT_MODE, M100_SELECT_ALWAYS);
}

int m100_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_request poll = {
		.opcode = M100_POLL, .timeout_ms = RFID_TAG_MS, .extra_ms = RFID_ROUND_EXTRA_MS,
		.settle_ms = M100_ROUND_SETTLE_MS,
	};
	int err = flags & RFID_INVENTORY_MASK ? m100_prepare_masked(op, inv) :
						m100_prepare_round(op, inv, flags);

	/* That would pass for an empty field. */
	if (err == -ENODATA)
		return -EPROTO;
	return err ?: rfid_call(op, &poll);
}

static int m100_start(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = {
		.opcode = M100_RUN, .flags = RFID_REQ_SILENT, .timeout_ms = M100_REFUSAL_MS,
	};

	rfid_put(&req, 1, M100_POLL);
	rfid_put(&req, 2, U16_MAX);
	return m100_prepare_round(op, inv, flags) ?: rfid_call(op, &req);
}

int m100_stop(struct rfid_op *op)
{
	static const struct rfid_request stop = {
		.opcode = M100_STOP, .timeout_ms = M100_STOP_MS, .extra_ms = M100_STOP_MS,
		.settle_ms = M100_STOP_SETTLE_MS,
	};
	int tries, err = -ETIMEDOUT;

	for (tries = 0; tries < M100_STOP_TRIES && err == -ETIMEDOUT; tries++)
		err = rfid_call(op, &stop);
	return err;
}

const struct rfid_run_ops m100_run = {
	.options	= RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET,
	.quiet_ms	= M100_QUIET_MS,
	.renew_ms	= M100_RENEW_MS,
	.start		= m100_start,
};
