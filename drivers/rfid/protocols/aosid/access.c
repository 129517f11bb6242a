// SPDX-License-Identifier: GPL-2.0
/* Aosid: inventory and access to tags. Without an EPC match, any tag may answer. */

#include <linux/kernel.h>
#include <linux/rfid_aosid.h>

#include "aosid.h"

#define AOSID_MATCH_USUAL	2
#define AOSID_EPC_WORD		(RFID_EPC_BIT / 16)
#define AOSID_ACCESS_WORD	2

int aosid_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = {
		.opcode = AOSID_INVENTORY,
		.timeout_ms = RFID_TAG_MS,
		.extra_ms = RFID_ROUND_EXTRA_MS,
	};

	return rfid_call(op, &req);
}

static int aosid_enable_antennas(struct rfid_op *op, u16 antennas)
{
	struct rfid_request req = { .opcode = AOSID_SET(AOSID_ANTENNAS) };

	rfid_put(&req, 1, AOSID_ANTENNAS_FOR_NOW);
	rfid_put(&req, 2, antennas);
	return rfid_call(op, &req);
}

/* A reader with one port is silent to the command for choosing it. */
int aosid_use_antenna(struct rfid_op *op)
{
	static const struct rfid_request query = { .opcode = AOSID_GET(AOSID_ANTENNAS) };

	if (!op->reader->moved) {
		int err = rfid_learn_call(op, &query) ?: rfid_op_may_borrow(op);

		if (err == -EOPNOTSUPP)
			return op->antenna == 1 ? 0 : -ERANGE;
		if (err || op->reply.len < 3)
			return err ?: -EPROTO;

		op->reader->antennas = rfid_load(op->reply.data + 1, 2);
		if (op->reader->antennas == rfid_op_antenna(op))
			return 0;
		op->reader->moved = true;
	}
	return aosid_enable_antennas(op, rfid_op_antenna(op));
}

int aosid_restore_antennas(struct rfid_op *op)
{
	return aosid_enable_antennas(op, op->reader->antennas);
}

static int aosid_put_match(struct rfid_op *op, u8 mode, const u8 *epc, size_t len)
{
	struct rfid_request req = { .opcode = AOSID_SET_MATCH };

	rfid_put(&req, 1, mode);
	rfid_put(&req, 1, len);
	rfid_put_bytes(&req, epc, len);
	return rfid_call(op, &req);
}

static int aosid_select(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	int err = aosid_state(op->reader)->old ? -EOPNOTSUPP : rfid_op_may_borrow(op);

	if (err)
		return err;
	op->reader->selected = true;
	return aosid_put_match(op, AOSID_MATCH_USUAL, t->epc, t->epc_len);
}

static int aosid_deselect(struct rfid_op *op)
{
	return aosid_put_match(op, 0, "", 0);
}

static int aosid_set_match(struct rfid_op *op, void *arg)
{
	struct rfid_match *match = arg;

	return rfid_check_match(op, match, AOSID_MATCH_USUAL) ?:
	       aosid_put_match(op, match->mode, match->epc, match->epc_len);
}

static int aosid_get_match(struct rfid_op *op, void *arg)
{
	struct rfid_match *match = arg;
	int err = rfid_call_bare(op, AOSID_GET_MATCH, 1);

	if (err || !op->reply.data[0])
		return err;
	match->mode = op->reply.data[0];
	return rfid_reply_match(op, match);
}

/* Every command for a tag starts with a password. */
static void aosid_start(struct rfid_request *req, u8 opcode, const struct rfid_target *t)
{
	*req = (struct rfid_request){ .opcode = opcode, .timeout_ms = RFID_TAG_MS };
	rfid_put(req, 4, t->password);
}

static int aosid_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		      u8 *data)
{
	struct rfid_request req;
	struct rfid_cursor c;
	const u8 *epc;
	size_t len;
	int err;

	aosid_start(&req, AOSID_READ, t);
	rfid_put_span(&req, span);
	err = rfid_call(op, &req);
	if (err)
		return err;

	/* The antenna, the PC word and the EPC come first. */
	c = rfid_cursor(op->reply.data, op->reply.len);
	rfid_take(&c, 1);
	len = rfid_pc_epc_len(rfid_get(&c, 2));
	epc = rfid_take(&c, len);
	if (c.overrun || len < t->epc_len || memcmp(epc, t->epc, t->epc_len))
		return -EPROTO;
	return rfid_reply_copy(op, op->reply.len - c.left, data, 2 * span->count);
}

/* Copies the words of @span that fall into the @size bytes from @word on. */
static void aosid_overlay(u8 *bytes, size_t size, u32 word, const struct rfid_span *span,
			  const u8 *data)
{
	size_t i;

	for (i = 0; i < size; i++)
		if (word + i / 2 >= span->word && word + i / 2 < span->word + span->count)
			bytes[i] = data[2 * word + i - 2 * span->word];
}

/* The tag is looked for by its new name, as far as that is known. */
static int aosid_verify_epc(struct rfid_op *op, struct rfid_target *t, const struct rfid_span *span,
			    const u8 *data)
{
	u32 end = span->word + span->count;
	size_t known = t->epc_len, len;
	u8 pc[2] = { t->epc_len / 2 << 3 };
	int err;

	if (span->word <= AOSID_EPC_WORD + known / 2 && end > AOSID_EPC_WORD)
		known = max_t(size_t, known, 2 * (end - AOSID_EPC_WORD));
	aosid_overlay(pc, sizeof(pc), RFID_PC_WORD.word, span, data);
	aosid_overlay(t->epc, sizeof(t->epc), AOSID_EPC_WORD, span, data);
	len = rfid_pc_epc_len(rfid_load(pc, sizeof(pc)));
	t->epc_len = min(known, len);
	if (!t->epc_len)
		return 0;

	err = aosid_select(op, t, false) ?: rfid_retry_read(op, t, &RFID_PC_WORD, pc);
	/* An EPC that has grown into unknown words need not match its old part. */
	if (err == -ENODATA && len > known)
		return 0;
	if (err || span->word > RFID_PC_WORD.word)
		return err;
	return rfid_pc_epc_len(rfid_load(pc, sizeof(pc))) != len;
}

/* These readers can report a write as done that changed nothing. */
static int aosid_verify(struct rfid_op *op, const struct rfid_target *written,
			const struct rfid_span *span, const u8 *data)
{
	struct rfid_target t = *written;
	u8 back[2 * RFID_WRITE_WORDS];
	int err;

	if (span->bank == RFID_BANK_RESERVED) {
		rfid_store(back, 4, t.password);
		aosid_overlay(back, 4, AOSID_ACCESS_WORD, span, data);
		/* Half of a password that was not needed says nothing of the other half. */
		if (t.password || (span->word <= AOSID_ACCESS_WORD &&
				   span->word + span->count > AOSID_ACCESS_WORD + 1))
			t.password = rfid_load(back, 4);
	}

	op->aside++;
	if (span->bank == RFID_BANK_EPC)
		err = aosid_verify_epc(op, &t, span, data);
	else
		err = rfid_retry_read(op, &t, span, back) ?: !!memcmp(back, data, 2 * span->count);
	op->aside--;
	op->reply.vague = false;

	/* A password may be closed to reading by its own new value. */
	if (!err || err == -EACCES)
		return 0;
	return rfid_unanswered(err) ? err : -ECOMM;
}

static int aosid_write(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *data, bool block)
{
	struct rfid_request req;

	aosid_start(&req, AOSID_WRITE, t);
	rfid_put_span(&req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	return rfid_call(op, &req) ?: aosid_verify(op, t, span, data);
}

static int aosid_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	struct rfid_request req;

	aosid_start(&req, AOSID_LOCK, t);
	rfid_put_lock(&req, arg);
	return rfid_call(op, &req);
}

static int aosid_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req;

	aosid_start(&req, AOSID_KILL, t);
	rfid_put(&req, 1, arg->recommission);
	return rfid_call(op, &req);
}

const struct rfid_gen2_ops aosid_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U8_MAX,
	.max_read	= RFID_WRITE_WORDS,
	.while_streaming = true,
	.select		= aosid_select,
	.deselect	= aosid_deselect,
	.read		= aosid_read,
	.write		= aosid_write,
	.lock		= aosid_lock,
	.kill		= aosid_kill,
};

static int aosid_encrypt(struct rfid_op *op, void *arg)
{
	const struct rfid_aosid_encrypt *encrypt = arg;
	struct rfid_request req;
	struct rfid_target t;

	aosid_start(&req, AOSID_ENCRYPT, &encrypt->target);
	return rfid_target_open(op, &encrypt->target, &t, true) ?: rfid_call(op, &req);
}

const struct rfid_command aosid_tag_commands[] = {
	RFID_COMMAND(GET_MATCH, rfid_match, aosid_get_match, RFID_RETURNS),
	RFID_COMMAND(SET_MATCH, rfid_match, aosid_set_match, RFID_CHANGES),
	RFID_COMMAND(AOSID_ENCRYPT_TAG, rfid_aosid_encrypt, aosid_encrypt, RFID_CHANGES),
	{}
};
