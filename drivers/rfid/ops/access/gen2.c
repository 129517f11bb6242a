// SPDX-License-Identifier: GPL-2.0
/* Reading, writing, locking and killing Gen2 tags, on any protocol. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_PC_LENGTH		GENMASK(15, 11)

static u32 rfid_write_room(const struct rfid_op *op, const struct rfid_target *t)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;

	return gen2->write_room ? gen2->write_room(t) : RFID_WRITE_WORDS;
}

static int rfid_access_check(struct rfid_op *op, struct rfid_access *access, u32 flags)
{
	u32 max_word = op->protocol->gen2->max_word;

	access->done = 0;
	if (access->flags & ~flags)
		return -EINVAL;
	if (access->flags & RFID_ACCESS_BLOCK) {
		if (!(rfid_op_model(op)->features & RFID_FEATURE_BLOCK_WRITE))
			return -EOPNOTSUPP;
		max_word = U8_MAX;
	}

	return rfid_target_check(op, &access->target) ?:
	       rfid_check(op, &access->bank, 0, RFID_BANK_USER) ?:
	       rfid_check(op, &access->word, 0, max_word) ?:
	       rfid_check(op, &access->count, 1,
			  min_t(u32, RFID_ACCESS_MAX_WORDS, max_word + 1 - access->word));
}

static int rfid_read(struct rfid_op *op, void *arg)
{
	struct rfid_access *access = arg;
	struct rfid_span span = { access->bank, access->word, access->count };
	struct rfid_target t;

	memset(access->data, 0, sizeof(access->data));
	op->in_pieces = access->count > op->protocol->gen2->max_read;
	return rfid_access_check(op, access, 0) ?:
	       rfid_target_open(op, &access->target, &t, false) ?:
	       rfid_words_read(op, &t, &span, access->data, &access->done);
}

/* A second piece would not find the tag that the first has renamed. */
static int rfid_check_one_piece(struct rfid_op *op, const struct rfid_access *access,
				const struct rfid_target *t)
{
	if (access->bank != RFID_BANK_EPC)
		return 0;
	return rfid_check(op, &access->count, 1, rfid_write_room(op, t));
}

/* Nor would it find the tag by a mask that the first has overwritten. */
static bool rfid_spoils_mask(struct rfid_op *op, const struct rfid_access *access)
{
	const struct rfid_mask *mask = &access->target.mask;

	return access->target.by == RFID_TARGET_MASK && mask->bank == access->bank &&
	       access->count > rfid_write_room(op, &access->target) &&
	       mask->bit + mask->bits > 16 * access->word &&
	       mask->bit < 16 * (access->word + access->count);
}

static int rfid_change(struct rfid_op *op, struct rfid_access *access, bool erase)
{
	static const u8 zeros[RFID_BYTES_SIZE];
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	struct rfid_span span = { access->bank, access->word, access->count };
	struct rfid_target t;
	int err;

	err = rfid_access_check(op, access, erase ? 0 : RFID_ACCESS_BLOCK) ?:
	      rfid_check_one_piece(op, access, &access->target);
	if (err)
		return err;

	/* Any tag is found first, and then named by its EPC, which takes up room. */
	t = access->target;
	if (t.by == RFID_TARGET_ANY)
		t = (struct rfid_target){ .by = RFID_TARGET_EPC, .epc_len = gen2->max_epc };
	op->in_pieces = access->count > rfid_write_room(op, &t);
	op->by_epc = rfid_spoils_mask(op, access);
	err = rfid_target_open(op, &access->target, &t, true) ?:
	      rfid_check_one_piece(op, access, &t);

	while (!err && access->done < span.count) {
		struct rfid_span piece = rfid_span_piece(&span, access->done,
							 rfid_write_room(op, &t));
		const u8 *data = erase ? zeros : access->data + 2 * access->done;

		if (erase && gen2->erase && piece.word <= U8_MAX)
			err = gen2->erase(op, &t, &piece);
		else
			err = gen2->write(op, &t, &piece, data, access->flags & RFID_ACCESS_BLOCK);
		err = rfid_explain_access(op, err, &t, &piece, true) ?:
		      rfid_alone_confirm(op, &t, &piece, data);
		if (!err)
			access->done += piece.count;
	}
	return err;
}

static int rfid_write(struct rfid_op *op, void *arg)
{
	return rfid_change(op, arg, false);
}

static int rfid_erase(struct rfid_op *op, void *arg)
{
	return rfid_change(op, arg, true);
}

/* The PC word and the EPC go in one piece. */
static int rfid_check_new_epc(struct rfid_op *op, const struct rfid_write_epc *new,
			      const struct rfid_target *t)
{
	u32 room = 2 * (rfid_write_room(op, t) - 1);

	return rfid_check_step(op, &new->epc_len, 2, min(op->protocol->gen2->max_epc, room), 2);
}

static int rfid_write_epc(struct rfid_op *op, void *arg)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	struct rfid_span span = RFID_PC_WORD;
	const struct rfid_write_epc *new = arg;
	u8 words[2 + RFID_EPC_MAX];
	struct rfid_target t;
	u32 done;
	int err;

	err = rfid_target_check(op, &new->target) ?: rfid_check_new_epc(op, new, &new->target);
	if (err)
		return err;
	if (new->target.by == RFID_TARGET_ANY && gen2->write_any_epc) {
		err = rfid_reader_begin_polled(op) ?: gen2->write_any_epc(op, new);
		if (err != -EOPNOTSUPP || op->changed)
			return err;
	}

	err = rfid_target_open(op, &new->target, &t, true) ?:
	      rfid_check_new_epc(op, new, &t) ?:
	      rfid_words_read(op, &t, &span, words, &done);
	if (err)
		return err;

	rfid_store(words, 2, (rfid_load(words, 2) & ~RFID_PC_LENGTH) |
			     new->epc_len / 2 << __ffs(RFID_PC_LENGTH));
	memcpy(words + 2, new->epc, new->epc_len);
	span.count += new->epc_len / 2;
	return rfid_explain_access(op, gen2->write(op, &t, &span, words, false), &t, &span, true) ?:
	       rfid_alone_confirm(op, &t, &span, words);
}

static int rfid_lock(struct rfid_op *op, void *arg)
{
	const struct rfid_lock *lock = arg;
	struct rfid_target t;

	return rfid_check(op, &lock->area, 0, RFID_AREA_USER) ?:
	       rfid_check(op, &lock->action, 0, RFID_LOCK_FOREVER) ?:
	       rfid_target_open(op, &lock->target, &t, true) ?:
	       rfid_explain_lock(op, op->protocol->gen2->lock(op, &t, lock), &t);
}

static int rfid_kill(struct rfid_op *op, void *arg)
{
	const struct rfid_kill *kill = arg;
	struct rfid_target t;
	int err;

	err = rfid_target_check(op, &kill->target) ?: rfid_check(op, &kill->recommission, 0, 7);
	if (err)
		return err;
	if (kill->recommission && !(rfid_op_model(op)->features & RFID_FEATURE_RECOMMISSION))
		return -EOPNOTSUPP;
	if (!kill->target.password)
		return -EKEYREJECTED;

	return rfid_target_open(op, &kill->target, &t, true) ?:
	       rfid_explain_kill(op, op->protocol->gen2->kill(op, &t, kill), &t);
}

const struct rfid_command rfid_gen2_commands[] = {
	RFID_COMMAND(READ, rfid_access, rfid_read, 0),
	RFID_COMMAND(WRITE, rfid_access, rfid_write, RFID_CHANGES),
	RFID_COMMAND(ERASE, rfid_access, rfid_erase, RFID_CHANGES),
	RFID_COMMAND(WRITE_EPC, rfid_write_epc, rfid_write_epc, RFID_CHANGES),
	RFID_COMMAND(LOCK, rfid_lock, rfid_lock, RFID_CHANGES),
	RFID_COMMAND(KILL, rfid_kill, rfid_kill, RFID_CHANGES),
	{}
};
