// SPDX-License-Identifier: GPL-2.0
/*
 * IND903: access to tags. The reader acts on every tag in the field, unless an
 * EPC match confines it.
 */

#include <linux/kernel.h>

#include "ind903.h"

#define IND903_6B_MAX_WRITE	32
#define IND903_6B_LOCKED	0xfe

static int ind903_put_match(struct rfid_op *op, const u8 *epc, size_t len)
{
	struct rfid_request req = { .opcode = IND903_SET_MATCH };

	rfid_put(&req, 1, len ? IND903_MATCH_ON : IND903_MATCH_OFF);
	if (len) {
		rfid_put(&req, 1, len);
		rfid_put_bytes(&req, epc, len);
	}
	return rfid_call(op, &req);
}

static int ind903_deselect(struct rfid_op *op)
{
	int err = ind903_put_match(op, NULL, 0);

	return rfid_unanswered(err) ? err : ind903_ucm_multi(op) ?: err;
}

static int ind903_set_match(struct rfid_op *op, void *arg)
{
	struct rfid_match *match = arg;

	return rfid_check_match(op, match, 1) ?: ind903_put_match(op, match->epc, match->epc_len);
}

static int ind903_get_match(struct rfid_op *op, void *arg)
{
	struct rfid_match *match = arg;
	int err = rfid_call_bare(op, IND903_GET_MATCH, 1);

	if (err || op->reply.data[0] != IND903_MATCH_ON)
		return err;
	match->mode = 1;
	return rfid_reply_match(op, match);
}

/* Sends a command for the selected tags, and takes the last one's record. */
static int ind903_call_tag(struct rfid_op *op, struct rfid_request *req,
			   struct ind903_record *record)
{
	int err;

	req->timeout_ms = RFID_TAG_MS;
	req->extra_ms = RFID_ROUND_EXTRA_MS;
	err = rfid_call(op, req);
	if (err)
		return err;
	if (ind903_is(op, IND903_UCM) && req->opcode != IND903_READ && op->reply.len == 1)
		return 0;
	if (!ind903_record(record, op->reader, req->opcode, op->reply.data, op->reply.len))
		return -EPROTO;
	if (req->opcode == IND903_READ)
		return 0;

	/* A twin has come into the field since ind903_check_alone(). */
	return record->total > 1 ? -EMLINK : ind903_status(op, record->detail);
}

static void ind903_put_span(struct rfid_op *op, struct rfid_request *req,
			    const struct rfid_span *span)
{
	bool wide = ind903_is(op, IND903_UCM);

	rfid_put(req, 1, span->bank);
	rfid_put(req, wide ? 4 : 1, span->word);
	rfid_put(req, wide ? 2 : 1, span->count);
}

static int ind903_call_read(struct rfid_op *op, u32 password, const struct rfid_span *span,
			    u16 flags, struct ind903_record *record)
{
	struct rfid_request req = { .opcode = IND903_READ, .flags = flags };
	int err;

	ind903_put_span(op, &req, span);
	if (password || ind903_is(op, IND903_UCM)) {
		rfid_put(&req, sizeof(password), password);
		err = ind903_call_tag(op, &req, record);
		if (err != -ERANGE || op->reply.status != IND903_BAD_PARAMETER ||
		    ind903_is(op, IND903_UCM))
			return err;
		/* Only later firmware takes one, and most memory needs none. */
		req.len -= sizeof(password);
	}
	return ind903_call_tag(op, &req, record);
}

static bool ind903_is_target(const struct ind903_record *record, const struct rfid_target *t)
{
	return record->epc_len == t->epc_len && !memcmp(record->epc, t->epc, t->epc_len);
}

/*
 * Twins each send a frame, or, if one is missed, answer in turn with different TIDs.
 * Returns 1 if the TID is shorter than @words.
 */
static int ind903_survey(struct rfid_op *op, const struct rfid_target *t, u32 words)
{
	struct rfid_span span = { RFID_BANK_TID, 0, words };
	struct ind903_record record;
	u8 tid[2 * RFID_TID_WORDS];
	unsigned int i;

	for (i = 0; i < RFID_SURVEY_ROUNDS; i++) {
		unsigned int tries = 0;
		int err;

		do
			err = ind903_call_read(op, 0, &span, 0, &record);
		while (rfid_retry_again(op, err, &tries));
		if (err)
			return i || words == RFID_TID_STEP || rfid_ends_round(err) ? err : 1;

		if (record.data_len != 2 * words)
			return -EPROTO;
		if (record.total > 1 || (i && memcmp(tid, record.data, record.data_len)))
			return -ENOTUNIQ;
		if (!ind903_is_target(&record, t))
			return -ENODATA;
		memcpy(tid, record.data, record.data_len);
	}
	return 0;
}

/* See RFID_TID_STEP for the lengths. */
static int ind903_check_alone(struct rfid_op *op, const struct rfid_target *t)
{
	int ret = ind903_survey(op, t, RFID_TID_STEP) ?: 1;
	u32 words;

	for (words = RFID_TID_WORDS; ret > 0 && words > RFID_TID_STEP; words -= RFID_TID_STEP)
		ret = ind903_survey(op, t, words);
	return min(ret, 0);
}

static int ind903_select(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	int err = rfid_op_may_borrow(op);

	if (err)
		return err;
	op->reader->selected = true;
	return (ind903_is(op, IND903_UCM) ? ind903_ucm_single(op) : 0) ?:
	       ind903_put_match(op, t->epc, t->epc_len) ?:
	       (alone ? ind903_check_alone(op, t) : 0);
}

static int ind903_read(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, u8 *data)
{
	struct ind903_record record;
	int err;

	err = ind903_call_read(op, t->password, span, 0, &record);
	if (err)
		return err;

	/* The follow-up of a round sorts several tags out by itself. */
	if (op->reply.frames > 1 && !op->aside)
		return -ENOTUNIQ;
	if (op->reply.frames == 1 && !ind903_is_target(&record, t))
		return -ENODATA;
	if (record.data_len != 2 * span->count)
		return -EPROTO;
	memcpy(data, record.data, record.data_len);
	return 0;
}

static int ind903_read_each(struct rfid_op *op, const struct rfid_target *t,
			    const struct rfid_span *span)
{
	struct ind903_record record;

	op->span = *span;
	return ind903_call_read(op, t->password, span, RFID_REQ_AS_TAGS, &record);
}

static int ind903_read_all(struct rfid_op *op, const struct rfid_span *span)
{
	static const struct rfid_target any;

	return ind903_is(op, IND903_UCM) ? -EOPNOTSUPP : ind903_read_each(op, &any, span);
}

static int ind903_write(struct rfid_op *op, const struct rfid_target *t,
			const struct rfid_span *span, const u8 *data, bool block)
{
	struct rfid_request req = { .opcode = block ? IND903_BLOCK_WRITE : IND903_WRITE };
	struct ind903_record record;

	rfid_put(&req, 4, t->password);
	ind903_put_span(op, &req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	return ind903_call_tag(op, &req, &record);
}

static int ind903_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	static const u8 actions[] = {
		[RFID_LOCK_OPEN] = 0, [RFID_LOCK_PASSWORD] = 1,
		[RFID_LOCK_OPEN_FOREVER] = 2, [RFID_LOCK_FOREVER] = 3,
	};
	struct rfid_request req = { .opcode = IND903_LOCK };
	struct ind903_record record;

	rfid_put(&req, 4, t->password);
	/* The areas count from 1 at user memory, against the order of Gen2. */
	rfid_put(&req, 1, RFID_AREA_USER + 1 - arg->area);
	rfid_put(&req, 1, actions[arg->action]);
	return ind903_call_tag(op, &req, &record);
}

static int ind903_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req = { .opcode = IND903_KILL };
	struct ind903_record record;

	rfid_put(&req, 4, t->password);
	return ind903_call_tag(op, &req, &record);
}

const struct rfid_gen2_ops ind903_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U8_MAX,
	.max_read	= 64,
	.select		= ind903_select,
	.deselect	= ind903_deselect,
	.read		= ind903_read,
	.read_each	= ind903_read_each,
	.read_all	= ind903_read_all,
	.write		= ind903_write,
	.lock		= ind903_lock,
	.kill		= ind903_kill,
};

/* Returns the byte that follows the antenna in the reply. */
static int ind903_6b_call(struct rfid_op *op, u8 opcode, const struct rfid_6b_access *arg,
			  u32 count)
{
	struct rfid_request req = { .opcode = opcode, .timeout_ms = RFID_TAG_MS };
	u8 answer;

	rfid_put_6b(&req, arg, count, opcode == IND903_6B_WRITE);
	return rfid_call(op, &req) ?: (opcode == IND903_6B_READ ? 0 :
				       rfid_reply_copy(op, 1, &answer, 1) ?: answer);
}

static int ind903_6b_read(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	return ind903_6b_call(op, IND903_6B_READ, arg, count) ?:
	       rfid_reply_copy(op, 1, arg->data + arg->done, count);
}

static int ind903_6b_is_locked(struct rfid_op *op, struct rfid_6b_access *arg)
{
	int ret = ind903_6b_call(op, IND903_6B_QUERY_LOCK, arg, 0);

	if (ret <= 0)
		return ret;
	return ret == IND903_6B_LOCKED ? 1 : -EIO;
}

static int ind903_6b_write(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	int ret;

	count = min_t(u32, count, IND903_6B_MAX_WRITE);
	ret = ind903_6b_call(op, IND903_6B_WRITE, arg, count);
	if (ret < 0 || ret == count)
		return ret;
	if (ret > count)
		return -EPROTO;

	/* It stops at the first byte that fails, and does not say why. */
	arg->done += ret;
	return ind903_6b_is_locked(op, arg) > 0 ? -EACCES : -ECOMM;
}

static int ind903_6b_lock(struct rfid_op *op, struct rfid_6b_access *arg)
{
	int ret = ind903_6b_call(op, IND903_6B_LOCK, arg, 0);

	if (ret <= 0)
		return ret;
	return ret == IND903_6B_LOCKED ? 0 : -EIO;
}

const struct rfid_6b_ops ind903_6b = {
	.read		= ind903_6b_read,
	.write		= ind903_6b_write,
	.lock		= ind903_6b_lock,
	.is_locked	= ind903_6b_is_locked,
};

const struct rfid_command ind903_match_commands[] = {
	RFID_COMMAND(GET_MATCH, rfid_match, ind903_get_match, RFID_RETURNS),
	RFID_COMMAND(SET_MATCH, rfid_match, ind903_set_match, RFID_CHANGES),
	{}
};
