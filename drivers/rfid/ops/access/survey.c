// SPDX-License-Identifier: GPL-2.0
/*
 * Showing that only one tag fits. Any round may miss a tag, so a survey adds up
 * several, and a round whose reply was incomplete does not count.
 */

#include <linux/minmax.h>

#include <rfid/protocol.h>

#define RFID_SURVEY_INCOMPLETE	3

/* Leaves one sighting of each id in @hold. */
int rfid_survey(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		unsigned int rounds)
{
	unsigned int number, incomplete = 0;
	struct rfid_round saved = op->round;
	int err = 0;

	for (number = 1; rounds && !err; number++) {
		op->round.flags = 0;
		err = rfid_hold_round(op, hold, inv, inv->flags, number);
		if (!(op->round.flags & RFID_ROUND_INCOMPLETE)) {
			incomplete = 0;
			rounds--;
		} else if (++incomplete == RFID_SURVEY_INCOMPLETE) {
			err = err ?: -ENOBUFS;
		}
	}
	op->round = saved;
	return err;
}

static int rfid_survey_one(struct rfid_op *op, struct rfid_hold *hold,
			   const struct rfid_inventory *inv, unsigned int rounds)
{
	int err = rfid_survey(op, hold, inv, rounds);

	/* Two that were seen stay two, whatever became of the later rounds. */
	if (hold->count > 1 && !rfid_ends_round(err))
		return -ENOTUNIQ;
	return err ?: hold->count ? 0 : -ENODATA;
}

/*
 * For a reader that applies masks, and can report TIDs in place of EPCs. Leaves
 * the EPC of the one tag that matches in @hold. See RFID_TID_STEP for the lengths.
 */
int rfid_survey_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_mask *mask,
		     unsigned int rounds)
{
	/* Tags cannot differ in words that the mask fixes. */
	u32 fixed = mask->bank == RFID_BANK_TID && !mask->bit ? mask->bits / 16 : 0;
	struct rfid_inventory inv = {
		.flags = RFID_INVENTORY_MASK | RFID_INVENTORY_TID_ONLY, .mask = *mask,
		.count = RFID_TID_STEP,
	};
	int err = fixed < inv.count ? rfid_survey_one(op, hold, &inv, rounds) : 0;

	if (err)
		return err;
	for (inv.count = RFID_TID_WORDS; inv.count > max_t(u32, fixed, RFID_TID_STEP);
	     inv.count -= RFID_TID_STEP) {
		err = rfid_survey_one(op, hold, &inv, rounds);
		if (!err)
			break;
		if (err != -ENODATA)
			return err;
	}

	inv.flags = RFID_INVENTORY_MASK;
	return rfid_survey_one(op, hold, &inv, rounds);
}

/* Returns -ENOTUNIQ if rounds show two tags with the EPC of @t. @hold is scratch. */
int rfid_survey_epc(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_target *t,
		    unsigned int rounds)
{
	const u32 by_tid = RFID_INVENTORY_MASK | RFID_INVENTORY_TID_ONLY;
	struct rfid_inventory inv = {
		.flags = rfid_op_inventory(op) & RFID_INVENTORY_MASK,
		.mask = { RFID_BANK_EPC, RFID_EPC_BIT,
			  min_t(u32, 8 * t->epc_len, RFID_MASK_MAX_BITS) },
	};

	memcpy(inv.mask.data, t->epc, sizeof(inv.mask.data));
	if (!op->protocol->repeats) {
		int err = rfid_survey(op, hold, &inv, rounds);

		if (!rfid_ends_round(err) && rfid_hold_shares(hold, t->epc, t->epc_len))
			return -ENOTUNIQ;
		return err;
	}
	if ((rfid_op_inventory(op) & by_tid) == by_tid)
		return rfid_survey_mask(op, hold, &inv.mask, rounds);
	return 0;
}
