// SPDX-License-Identifier: GPL-2.0
/* SL144: access to tags. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "sl144.h"

/* The lock actions for the passwords are those for the banks, plus this. */
#define SL144_PASSWORD_ACTIONS	4
#define SL144_6B_BLOCK		4
/* The bits of a PC word that a tag keeps as written, apart from the length. */
#define SL144_PC_FLAGS		0x01ff
/* Vanch's firmware passes on what its module says of a 6B byte. */
#define SL144_6B_NO_TAG		0x36
#define SL144_6B_LOCKED		0xfe

/* Every command for a Gen2 tag ends with a password. Vanch has one error for all failures. */
static int sl144_call_epc(struct rfid_op *op, struct rfid_request *req, const struct rfid_target *t)
{
	int err;

	rfid_put(req, 4, t->password);
	err = sl144_call_tag(op, req);
	op->reply.vague = err == -ENODATA && sl144_op_vanch(op);
	return err;
}

/* Vanch's firmware changes every tag that has the EPC. */
static int sl144_refuse_twins(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	struct rfid_hold *hold;
	int err;

	if (!alone || !sl144_op_vanch(op))
		return 0;
	hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;

	err = rfid_survey_epc(op, hold, t, RFID_SURVEY_ROUNDS);
	kvfree(hold);
	return err;
}

static int sl144_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		      u8 *data)
{
	struct rfid_request req = { .opcode = SL144_READ };
	int err;

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put_span(&req, span);
	err = sl144_call_epc(op, &req, t);

	/* Any tag that is there gives its PC word. */
	if (!t->password && !memcmp(span, &RFID_PC_WORD, sizeof(*span)))
		op->reply.vague = false;
	return err ?: rfid_reply_copy(op, 0, data, 2 * span->count);
}

static int sl144_write_words(struct rfid_op *op, const struct rfid_target *t,
			     const struct rfid_span *span, const u8 *data)
{
	struct rfid_request req = { .opcode = SL144_WRITE };

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put_span(&req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	return sl144_call_epc(op, &req, t);
}

/*
 * @bank holds the tag's PC word and @words of EPC. Makes the write there, and
 * returns the words of the new EPC, or 0 if the write is not just a new PC word and EPC.
 */
static unsigned int sl144_merge(u8 *bank, unsigned int words, const struct rfid_span *span,
				const u8 *data)
{
	unsigned int end = span->word + span->count, new_words;

	if (!span->word || end > 2 + RFID_EPC_MAX / 2)
		return 0;
	memcpy(bank + 2 * (span->word - 1), data, 2 * span->count);
	new_words = rfid_pc_epc_len(rfid_load(bank, 2)) / 2;
	return end <= 2 + new_words && 2 + new_words <= max(end, 2 + words) ? new_words : 0;
}

/*
 * Vanch's firmware takes any write to this bank for the whole EPC, and puts a PC
 * word without flags before it. Writing all of an EPC in its place suits both
 * firmwares; for anything else the driver has to know which it is.
 */
static int sl144_write_epc_bank(struct rfid_op *op, const struct rfid_target *t,
				const struct rfid_span *span, const u8 *data)
{
	struct rfid_span whole = { RFID_BANK_EPC, 2 };
	u8 bank[2 + RFID_EPC_MAX];
	u32 old_pc, new_pc, done;
	int ret;

	ret = rfid_words_read(op, t, &RFID_PC_WORD, bank, &done);
	if (ret) {
		op->reply.vague = false;
		return ret;
	}
	old_pc = rfid_load(bank, 2);
	if (rfid_pc_epc_len(old_pc) != t->epc_len)
		return -ENODATA;

	memcpy(bank + 2, t->epc, t->epc_len);
	whole.count = sl144_merge(bank, t->epc_len / 2, span, data);
	new_pc = rfid_load(bank, 2);
	if (whole.count && new_pc == old_pc && !(new_pc & SL144_PC_FLAGS))
		return sl144_write_words(op, t, &whole, bank + 2);

	ret = sl144_op_vanch(op) ? 1 : sl144_try_masks(op);
	if (ret <= 0)
		return ret ?: sl144_write_words(op, t, span, data);
	if (!whole.count || (new_pc & SL144_PC_FLAGS))
		return -EOPNOTSUPP;
	return sl144_write_words(op, t, &whole, bank + 2);
}

static int sl144_write(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *data, bool block)
{
	if (span->bank == RFID_BANK_EPC && (sl144_op_vanch(op) || !op->reader->identified))
		return sl144_write_epc_bank(op, t, span, data);
	return sl144_write_words(op, t, span, data);
}

/* It may reach every tag in view, but it alone reaches one that has no EPC. */
static int sl144_write_any_epc(struct rfid_op *op, const struct rfid_write_epc *arg)
{
	struct rfid_request req = { .opcode = SL144_WRITE_EPC };
	int count = sl144_count_tags(op, NULL);

	if (count <= 0)
		return count ?: -ENODATA;
	if (count > 1 || (sl144_op_vanch(op) && op->reply.data[1]))
		return -EOPNOTSUPP;

	rfid_put_epc(&req, arg->epc, arg->epc_len);
	return sl144_call_epc(op, &req, &arg->target);
}

static int sl144_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	struct rfid_request req = { .opcode = SL144_LOCK };

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put(&req, 1, arg->area);
	rfid_put(&req, 1, arg->action + (arg->area < RFID_AREA_EPC ? SL144_PASSWORD_ACTIONS : 0));
	return sl144_call_epc(op, &req, t);
}

static int sl144_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req = { .opcode = SL144_KILL };

	rfid_put_epc(&req, t->epc, t->epc_len);
	return sl144_call_epc(op, &req, t);
}

const struct rfid_gen2_ops sl144_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U8_MAX,
	.max_read	= 64,
	.select		= sl144_refuse_twins,
	.read		= sl144_read,
	.write		= sl144_write,
	.write_any_epc	= sl144_write_any_epc,
	.lock		= sl144_lock,
	.kill		= sl144_kill,
};

static int sl144_6b_call(struct rfid_op *op, u8 opcode, const struct rfid_6b_access *arg, u32 count)
{
	struct rfid_request req = { .opcode = opcode };

	rfid_put_6b(&req, arg, count, opcode != SL144_6B_READ);
	return sl144_call_tag(op, &req);
}

static int sl144_6b_read(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	return sl144_6b_call(op, SL144_6B_READ, arg, count) ?:
	       rfid_reply_copy(op, 0, arg->data + arg->done, count);
}

static int sl144_6b_is_locked(struct rfid_op *op, struct rfid_6b_access *arg)
{
	u8 state;
	int err;

	err = sl144_6b_call(op, SL144_6B_QUERY_LOCK, arg, 0) ?: rfid_reply_copy(op, 0, &state, 1);
	if (err)
		return err;
	if (state <= 1 || state == SL144_6B_LOCKED)
		return !!state;
	return state == SL144_6B_NO_TAG ? -ENODATA : -EIO;
}

/* After a write that has failed without a reason: is a byte of the @count locked? */
static int sl144_6b_explain(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	u32 done = arg->done;
	int ret = 0;

	op->aside++;
	for (; !ret && arg->done < done + count; arg->done++)
		ret = sl144_6b_is_locked(op, arg);
	op->aside--;
	arg->done = done;
	return ret > 0 ? -EACCES : ret ?: -ECOMM;
}

/* A tag's quick write starts at a multiple of four. */
static int sl144_6b_write(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	unsigned int offset = rfid_6b_position(arg) % SL144_6B_BLOCK;
	bool slow = (arg->flags & RFID_6B_SLOW) || offset;
	u8 *data = arg->data + arg->done;
	int err;

	count = min(count, SL144_6B_BLOCK - offset);
	err = sl144_6b_call(op, slow ? SL144_6B_SLOW_WRITE : SL144_6B_WRITE, arg, count);
	if (err == -ENODATA && sl144_op_vanch(op))
		return sl144_6b_explain(op, arg, count);
	if (err || !op->reply.len)
		return err ?: count;

	/* Vanch's firmware echoes the data, whether or not the tag has taken them. */
	err = sl144_6b_call(op, SL144_6B_READ, arg, count);
	if (!err && (op->reply.len != count || memcmp(op->reply.data, data, count)))
		err = sl144_6b_explain(op, arg, count);
	return err ?: count;
}

static int sl144_6b_lock(struct rfid_op *op, struct rfid_6b_access *arg)
{
	int err = sl144_6b_call(op, SL144_6B_LOCK, arg, 0);

	/* Vanch's firmware says yes to a lock that the tag has refused. */
	if (!err && sl144_op_vanch(op)) {
		err = sl144_6b_is_locked(op, arg);
		return err > 0 ? 0 : err ?: -EIO;
	}

	/* It is locked already. */
	return err == -EACCES && op->reply.status == SL144_WRITE_PROTECTED ? 0 : err;
}

const struct rfid_6b_ops sl144_6b = {
	.read		= sl144_6b_read,
	.write		= sl144_6b_write,
	.lock		= sl144_6b_lock,
	.is_locked	= sl144_6b_is_locked,
};
