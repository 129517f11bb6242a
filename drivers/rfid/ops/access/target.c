// SPDX-License-Identifier: GPL-2.0
/* Finding the tag that a target names, and making sure that it names no other. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include <rfid/protocol.h>

/* Returns the index of the tag in @hold that @mask names; with @unique, of the only one. */
static int rfid_pick(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_mask *mask,
		     bool unique)
{
	bool by_read = !rfid_mask_on_epc(mask);
	int found = -ENODATA, doubt = 0;
	unsigned int i;

	for (i = 0; i < hold->count; i++) {
		const struct rfid_tag *tag = &hold->events[i].tag;
		bool shared = !op->protocol->repeats &&
			      rfid_hold_shares(hold, tag->id, tag->id_len);
		int match = rfid_follow_mask(op, hold, tag, mask, &shared);

		if (match < 0 && match != -ECOMM)
			return match;

		/* The read reached one of the twins, and the other may have matched. */
		if (shared && by_read)
			doubt = -ENOTUNIQ;
		if (match <= 0) {
			doubt = doubt ?: match;
			continue;
		}

		if (found >= 0 || (shared && (unique || by_read)))
			return -ENOTUNIQ;
		found = i;
		if (!unique)
			return found;
	}

	if (hold->overflow)
		return -ENOBUFS;
	/* A tag that was not read may fit too, unless the mask is a whole TID. */
	if (unique && doubt && (mask->bank != RFID_BANK_TID || mask->bits < 16 * RFID_TID_WORDS))
		return doubt;
	return found >= 0 ? found : doubt ?: found;
}

/* Any tag that fits will do, so the first round that has one is enough. */
static int rfid_find_first(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_target *t)
{
	static const struct rfid_inventory plain;
	int tries, ret = -ENODATA;

	for (tries = 0; tries < RFID_READ_TRIES && ret == -ENODATA; tries++) {
		ret = rfid_hold_round(op, hold, &plain, 0, 1);
		if (!ret && t->by == RFID_TARGET_MASK)
			ret = rfid_pick(op, hold, &t->mask, false);
		else if (!ret && !hold->count)
			ret = -ENODATA;
	}
	return ret;
}

/* The caller has named the EPC, so a field that is too crowded to show a twin is no error. */
static int rfid_check_no_twin(struct rfid_op *op, struct rfid_hold *hold,
			      const struct rfid_target *t)
{
	int err = rfid_survey_epc(op, hold, t, RFID_SURVEY_ROUNDS);

	return err == -ENOBUFS || err == -ENODATA || err == -EOPNOTSUPP ? 0 : err;
}

/* Does a survey take a mask outside the EPC? @native says whether an access does. */
static bool rfid_rounds_take(const struct rfid_op *op, bool native)
{
	if (native)
		return op->protocol->gen2->surveys_masks && !op->by_epc;
	return (rfid_op_inventory(op) & RFID_INVENTORY_MASK) && !op->protocol->repeats;
}

/* Returns 1 if such a survey leaves it open, so that each tag has to be read. */
static int rfid_find_by_rounds(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t,
			       bool unique, bool native)
{
	struct rfid_inventory inv = { .flags = RFID_INVENTORY_MASK, .mask = t->mask };
	int err = rfid_survey(op, hold, &inv, RFID_SURVEY_ROUNDS);

	/* The first round may show that this firmware ignores masks. */
	if (!rfid_rounds_take(op, native))
		return 1;
	if (err || !hold->count)
		return err ?: -ENODATA;
	if (unique && hold->count > 1)
		return native ? 1 : -ENOTUNIQ;

	/* The access applies the mask too, so a tag that does not fit it comes to no harm. */
	if (native)
		return hold->events[0].tag.flags & RFID_TAG_SHARED_EPC ? -ENOTUNIQ : 0;
	return rfid_follow_aim(op, t, &hold->events[0].tag) ?:
	       rfid_survey_epc(op, hold, t, RFID_SURVEY_ROUNDS);
}

static int rfid_find_alone(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t)
{
	int ret = rfid_alone_survey(op, hold, t->by == RFID_TARGET_EPC ? t->epc : NULL, t->epc_len);

	if (!ret && t->by == RFID_TARGET_MASK)
		ret = rfid_pick(op, hold, &t->mask, true);
	return ret ?: rfid_follow_aim(op, t, &hold->events[0].tag);
}

static int rfid_find_in_field(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t,
			      bool changing, bool native)
{
	static const struct rfid_inventory plain;
	struct rfid_span span = rfid_mask_span(&t->mask);
	bool unique = changing || native;
	int ret;

	if (op->protocol->gen2->unaimed)
		return rfid_find_alone(op, hold, t);
	if (t->by == RFID_TARGET_EPC)
		return rfid_check_no_twin(op, hold, t);

	/* A tag that the mask left out may have the EPC too. */
	if (native && (rfid_op_inventory(op) & RFID_INVENTORY_MASK))
		return rfid_survey_mask(op, hold, &t->mask, RFID_SURVEY_ROUNDS) ?:
		       (op->by_epc ? rfid_follow_aim(op, t, &hold->events[0].tag) ?:
				     rfid_survey_epc(op, hold, t, RFID_SURVEY_ROUNDS) : 0);

	if (t->by == RFID_TARGET_ANY || (!unique && rfid_mask_on_epc(&t->mask))) {
		ret = rfid_find_first(op, hold, t);
		return ret < 0 ? ret : rfid_follow_aim(op, t, &hold->events[ret].tag) ?:
		       (op->in_pieces ? rfid_check_no_twin(op, hold, t) : 0);
	}

	if (!rfid_mask_on_epc(&t->mask) && rfid_rounds_take(op, native)) {
		ret = rfid_find_by_rounds(op, hold, t, unique, native);
		if (ret <= 0)
			return ret;
	}

	ret = rfid_survey(op, hold, &plain, RFID_SURVEY_ROUNDS);
	if (!ret && !rfid_mask_on_epc(&t->mask))
		ret = rfid_ahead_read(op, hold->count, &span);
	ret = ret ?: rfid_pick(op, hold, &t->mask, unique);
	rfid_ahead_end(op);
	if (ret < 0 || (native && !op->by_epc))
		return min(ret, 0);
	return rfid_follow_aim(op, t, &hold->events[ret].tag);
}

/* Turns @t into a target that the reader can take, and that names one tag if it has to. */
static int rfid_find_target(struct rfid_op *op, struct rfid_target *t, bool changing)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	bool native = t->by == RFID_TARGET_MASK && gen2->takes_mask && gen2->takes_mask(&t->mask);
	struct rfid_hold *hold;
	int err;

	if (!gen2->unaimed && !op->in_pieces && (t->by == RFID_TARGET_EPC || (native && !changing)))
		return 0;

	err = rfid_reader_begin_polled(op);
	if (err)
		return err == -EBUSY && t->by == RFID_TARGET_EPC && !gen2->unaimed ? 0 : err;

	hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;
	err = rfid_find_in_field(op, hold, t, changing, native);
	kvfree(hold);
	return err;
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
 * Any reader may take an EPC for the start of a longer one. An EPC that was cut short is the
 * likely way to meet that, so the usual ones are spared the read unless it is known to.
 */
static int rfid_check_whole_epc(struct rfid_op *op, const struct rfid_target *t)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	struct rfid_target open = *t;
	u8 pc[2];
	u32 done;

	if (t->by != RFID_TARGET_EPC || gen2->unaimed ||
	    (gen2->aims_by_pc ? rfid_target_needs_pc(op, t) : t->epc_len >= RFID_USUAL_EPC))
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
	bool alone = changing || op->in_pieces ||
		     (named->by == RFID_TARGET_MASK && !rfid_mask_on_epc(&named->mask));
	int err;

	*t = *named;
	op->preparing++;
	err = rfid_target_check(op, named) ?:
	      rfid_find_target(op, t, changing) ?:
	      (gen2->while_streaming ? rfid_reader_begin(op) : rfid_reader_begin_polled(op)) ?:
	      rfid_words_select(op, t, alone) ?:
	      (changing ? rfid_check_whole_epc(op, named) : 0);
	op->preparing--;
	return err;
}
