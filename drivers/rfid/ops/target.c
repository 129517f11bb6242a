// SPDX-License-Identifier: GPL-2.0
/* Finding the tag that a target names, and making sure that it names no other. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include <rfid/protocol.h>

#define RFID_SURVEY_TRIES	3

/* Readers take an EPC as a pattern, so it also names the tags that begin with it. */
static bool rfid_has_twin(const struct rfid_hold *hold, unsigned int index)
{
	const struct rfid_tag *tag = &hold->events[index].tag;
	unsigned int i;

	for (i = 0; i < hold->count; i++)
		if (i != index && rfid_hold_begins_with(&hold->events[i].tag, tag))
			return true;
	return false;
}

/* Returns the index of the one tag in @hold that @mask, if not NULL, names. */
static int rfid_pick(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_mask *mask,
		     bool changing)
{
	bool repeats = op->protocol->repeats, by_read = mask && !rfid_mask_on_epc(mask);
	int found = -ENODATA, doubt = 0;
	unsigned int i;

	for (i = 0; i < hold->count; i++) {
		bool shared = !repeats && rfid_has_twin(hold, i);
		int match = 1;

		if (repeats && rfid_hold_first(hold, i) < i)
			continue;
		if (mask)
			match = rfid_follow_mask(op, hold, &hold->events[i].tag, mask, &shared);
		if (match < 0)
			return match;

		/* The read reached one of the twins, and the other may have matched. */
		if (shared && by_read)
			doubt = -ENOTUNIQ;
		if (!match)
			continue;

		if (found >= 0 || (shared && (changing || by_read)))
			return -ENOTUNIQ;
		found = i;
		if (!changing)
			return found;
	}

	if (hold->overflow)
		return -ENOBUFS;
	return found >= 0 ? found : doubt ?: found;
}

/* A round that may have missed a tag does not show that there is only one. */
static int rfid_survey(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv)
{
	int tries, err;

	for (tries = 0; tries < RFID_SURVEY_TRIES; tries++) {
		op->round.flags = 0;
		err = rfid_hold_round(op, hold, inv, inv->flags);
		if (err || !(op->round.flags & RFID_ROUND_INCOMPLETE))
			return err;
	}
	return -ENOBUFS;
}

/*
 * For a reader that applies the mask, and can report TIDs in place of EPCs. Returns
 * the index in @hold of the one tag that matches. See RFID_TID_STEP for the loop.
 */
static int rfid_find_unique(struct rfid_op *op, struct rfid_hold *hold,
			    const struct rfid_mask *mask)
{
	struct rfid_inventory inv = {
		.flags = RFID_INVENTORY_MASK | RFID_INVENTORY_TID_ONLY, .mask = *mask,
	};

	for (inv.count = RFID_TID_STEP; inv.count <= RFID_TID_WORDS; inv.count += RFID_TID_STEP) {
		int ret = rfid_survey(op, hold, &inv) ?: rfid_pick(op, hold, NULL, true);

		if (ret == -ENODATA && inv.count > RFID_TID_STEP)
			break;
		if (ret < 0)
			return ret;
	}

	inv.flags = RFID_INVENTORY_MASK;
	return rfid_survey(op, hold, &inv) ?: rfid_pick(op, hold, NULL, true);
}

static int rfid_find_by_mask(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t)
{
	struct rfid_mask epc = { .bank = RFID_BANK_EPC, .bit = RFID_EPC_BIT };
	int ret = rfid_find_unique(op, hold, &t->mask);

	if (ret < 0 || !op->by_epc)
		return ret;
	ret = rfid_follow_aim(op, t, &hold->events[ret].tag);
	if (ret)
		return ret;

	/* A tag that the mask left out may have that EPC too. */
	epc.bits = min_t(u32, 8 * t->epc_len, RFID_MASK_MAX_BITS);
	memcpy(epc.data, t->epc, sizeof(epc.data));
	return rfid_find_unique(op, hold, &epc);
}

static int rfid_find_in_field(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t,
			      bool changing, bool native)
{
	static const struct rfid_inventory plain;
	bool any = t->by == RFID_TARGET_ANY;
	int ret;

	if (native && (rfid_op_inventory(op) & RFID_INVENTORY_MASK))
		return rfid_find_by_mask(op, hold, t);

	if (changing && !any)
		ret = rfid_survey(op, hold, &plain);
	else
		ret = rfid_hold_round(op, hold, &plain, 0);
	if (ret)
		return ret;

	if (any)
		ret = hold->count ? 0 : -ENODATA;
	else
		ret = rfid_pick(op, hold, &t->mask, changing);
	if (ret < 0 || (native && !op->by_epc))
		return ret;
	return rfid_follow_aim(op, t, &hold->events[ret].tag);
}

/* Turns @t into a target that the reader can take, and that names one tag if @changing. */
static int rfid_find_target(struct rfid_op *op, struct rfid_target *t, bool changing)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	bool native = t->by == RFID_TARGET_MASK && gen2->takes_mask && gen2->takes_mask(&t->mask);
	struct rfid_hold *hold;
	int ret;

	if (t->by == RFID_TARGET_EPC || (native && !changing))
		return 0;

	ret = rfid_reader_begin_polled(op);
	if (ret)
		return ret;

	hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;
	ret = rfid_find_in_field(op, hold, t, changing, native);
	kvfree(hold);
	return min(ret, 0);
}

/* An empty EPC or mask would match any tag, which takes RFID_TARGET_ANY. */
int rfid_target_check(struct rfid_op *op, const struct rfid_target *named)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;

	switch (named->by) {
	case RFID_TARGET_EPC:
		return rfid_check_step(op, &named->epc_len, 2, gen2->max_epc, 2);
	case RFID_TARGET_MASK:
		return rfid_check_mask(op, &named->mask,
				       gen2->takes_mask && gen2->takes_mask(&named->mask));
	case RFID_TARGET_ANY:
		return 0;
	default:
		return -EINVAL;
	}
}

/*
 * A reader may take an EPC for the start of a longer one. An EPC that was cut
 * short is the likely way to meet that, so the usual ones are spared the read.
 */
static int rfid_check_whole_epc(struct rfid_op *op, const struct rfid_target *t)
{
	struct rfid_target open = *t;
	u8 pc[2];
	u32 done;

	if (t->by != RFID_TARGET_EPC || t->epc_len >= RFID_USUAL_EPC)
		return 0;
	open.password = 0;
	return rfid_words_read(op, &open, &RFID_PC_WORD, pc, &done) ?:
	       (rfid_pc_epc_len(rfid_load(pc, sizeof(pc))) == t->epc_len ? 0 : -ENODATA);
}

/* Makes the reader ready to access the tag that the caller @named, as @t. */
int rfid_target_open(struct rfid_op *op, const struct rfid_target *named, struct rfid_target *t,
		     bool changing)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	int err;

	*t = *named;
	op->preparing++;
	err = rfid_target_check(op, named) ?:
	      rfid_find_target(op, t, changing) ?:
	      (gen2->while_streaming ? rfid_reader_begin(op) : rfid_reader_begin_polled(op)) ?:
	      (gen2->select ? gen2->select(op, t, changing) : 0) ?:
	      (changing ? rfid_check_whole_epc(op, named) : 0);
	op->preparing--;
	return err;
}
