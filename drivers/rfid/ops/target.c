// SPDX-License-Identifier: GPL-2.0
/* Finding the tag that a target names, and making sure that it names no other. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "follow.h"

#define RFID_SURVEY_TRIES	3

/* Readers take an EPC as a pattern, so it also names the tags that begin with it. */
static bool rfid_has_twin(const struct rfid_hold *hold, unsigned int index)
{
	unsigned int i;

	for (i = 0; i < hold->count; i++)
		if (i != index && rfid_begins_with(&hold->events[i].tag, &hold->events[index].tag))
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

		if (repeats && rfid_first_sighting(hold, i) < i)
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

static int rfid_search_by_mask(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t)
{
	struct rfid_mask epc = { .bank = RFID_BANK_EPC, .bit = RFID_EPC_BIT };
	int ret = rfid_find_unique(op, hold, &t->mask);

	if (ret < 0 || !op->by_epc)
		return ret;
	ret = rfid_name_tag(op, t, &hold->events[ret].tag);
	if (ret)
		return ret;

	/* A tag that the mask left out may have that EPC too. */
	epc.bits = min_t(u32, 8 * t->epc_len, RFID_MASK_MAX_BITS);
	memcpy(epc.data, t->epc, sizeof(epc.data));
	return rfid_find_unique(op, hold, &epc);
}

static int rfid_search_field(struct rfid_op *op, struct rfid_hold *hold, struct rfid_target *t,
			     bool changing, bool native)
{
	static const struct rfid_inventory plain;
	bool any = t->by == RFID_TARGET_ANY;
	int ret;

	if (native && (op->protocol->inventory & RFID_INVENTORY_MASK))
		return rfid_search_by_mask(op, hold, t);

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
	return rfid_name_tag(op, t, &hold->events[ret].tag);
}

/* Turns @t into a target that the reader can take, and that names one tag if @changing. */
int rfid_find_target(struct rfid_op *op, struct rfid_target *t, bool changing)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	bool native = t->by == RFID_TARGET_MASK && gen2->takes_mask && gen2->takes_mask(&t->mask);
	struct rfid_hold *hold;
	int ret;

	if (t->by == RFID_TARGET_EPC || (native && !changing))
		return 0;

	ret = rfid_begin_polled(op);
	if (ret)
		return ret;

	hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;
	ret = rfid_search_field(op, hold, t, changing, native);
	kvfree(hold);
	return min(ret, 0);
}
