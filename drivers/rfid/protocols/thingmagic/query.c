// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: the Gen2 query of rounds and streams that name none. */

#include "thingmagic.h"

#define TM_QUERY_Q		RFID_FIELD(struct rfid_query, q)
#define TM_QUERY_SESSION	RFID_FIELD(struct rfid_query, session)

/* The reply repeats the key. */
static int tm_query_ask(struct rfid_op *op, u16 key)
{
	struct rfid_request req = { .opcode = TM_GET_GEN2 };
	int err;

	rfid_put(&req, 2, key);
	err = rfid_call(op, &req);
	return !err && (op->reply.len < 3 || rfid_load(op->reply.data, 2) != key) ? -EPROTO : err;
}

/* A module that chooses Q by itself supplies none. */
static int tm_query_get(struct rfid_op *op, void *arg)
{
	const u8 *value = op->reply.data + 2;
	struct rfid_query *query = arg;
	int err;

	err = tm_query_ask(op, TM_KEY_SESSION);
	if (err)
		return err;
	query->session = value[0];
	op->cmd->fields = TM_QUERY_SESSION;

	err = tm_query_ask(op, TM_KEY_Q);
	if (!err && value[0] && op->reply.len > 3) {
		query->q = value[1];
		op->cmd->fields |= TM_QUERY_Q;
	}
	return err;
}

static int tm_query_put(struct rfid_op *op, u16 key, size_t size, u32 value)
{
	struct rfid_request req = { .opcode = TM_SET_GEN2 };

	rfid_put(&req, 2, key);
	rfid_put(&req, size, value);
	op->doubtful = op->changed;
	return tm_notes_set(op, &req);
}

static int tm_query_set(struct rfid_op *op, void *arg)
{
	struct tm_state *state = tm_state(op->rx);
	const struct rfid_query *query = arg;
	u32 named;
	int err;

	err = rfid_setting_named(op, TM_QUERY_Q | TM_QUERY_SESSION, &named) ?:
	      (named & TM_QUERY_Q ? rfid_check(op, &query->q, 0, 15) : 0) ?:
	      (named & TM_QUERY_SESSION ? rfid_check(op, &query->session, 0, 3) : 0) ?:
	      rfid_reader_begin(op);

	if (!err && (named & TM_QUERY_SESSION)) {
		err = tm_query_put(op, TM_KEY_SESSION, 1, query->session);
		state->own.session = err ? state->own.session : query->session;
		state->have.session = err ? U32_MAX : state->own.session;
	}
	if (!err && (named & TM_QUERY_Q)) {
		err = tm_query_put(op, TM_KEY_Q, 2, TM_Q_STATIC | query->q);
		state->own.q = err ? state->own.q : query->q + 1;
		state->have.q = err ? U32_MAX : state->own.q;
	}
	return err;
}

const struct rfid_command tm_query_commands[] = {
	RFID_COMMAND(GET_QUERY, rfid_query, tm_query_get, RFID_GETTER),
	RFID_COMMAND(SET_QUERY, rfid_query, tm_query_set, RFID_SETTER | RFID_TEMPORARY),
	{}
};
