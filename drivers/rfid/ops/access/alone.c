// SPDX-License-Identifier: GPL-2.0
/*
 * For readers that cannot aim a command, which then reaches whichever tag answers. Rounds
 * before it show that one tag is alone in view, and a round after it that it still was.
 */

#include <linux/slab.h>

#include <rfid/protocol.h>

/* For each round needed: one without any tag may have failed as a whole, so it does not count. */
#define RFID_ALONE_TRIES	4
/* Where a round lists one tag, a second one is left out of half of them even if it is heard. */
#define RFID_LONG_SURVEY_ROUNDS	15
#define RFID_EPC_WORD		(RFID_EPC_BIT / 16)

/* It sees every tag whatever the operation's mask, and leaves no trace in its outcome. */
static int rfid_alone_round(struct rfid_op *op, struct rfid_hold *hold, unsigned int number)
{
	static const struct rfid_inventory plain;
	const struct rfid_mask *filter = op->filter;
	struct rfid_round saved = op->round;
	int err;

	op->filter = NULL;
	op->aside++;
	err = rfid_hold_round(op, hold, &plain, 0, number);
	op->aside--;
	op->filter = filter;
	op->round = saved;
	if (err || !hold->count)
		return err;
	return hold->count > 1 || (hold->events[0].tag.flags & RFID_TAG_SHARED_EPC) ? -ENOTUNIQ : 0;
}

/* Leaves the one tag in @hold. Unless @epc is NULL, it must be the tag with that EPC. */
int rfid_alone_survey(struct rfid_op *op, struct rfid_hold *hold, const u8 *epc, size_t len)
{
	bool lists_one = rfid_op_model(op)->lists_one;
	unsigned int needed = lists_one ? RFID_LONG_SURVEY_ROUNDS : RFID_SURVEY_ROUNDS;
	unsigned int number, seen = 0;

	for (number = 1; seen < needed; number++) {
		int err;

		if (number > (seen ? RFID_ALONE_TRIES * needed : RFID_SURVEY_ROUNDS))
			return seen ? -ECOMM : -ENODATA;
		err = rfid_alone_round(op, hold, number);
		if (err)
			return err;
		seen += hold->count && hold->events[0].seq == number;
	}
	return !epc || rfid_tag_is(&hold->events[0].tag, epc, len) ? 0 : -ENODATA;
}

/* Could the tag @t have become @tag, by a write of @data to @span of its EPC bank? */
static bool rfid_alone_became(const struct rfid_target *t, const struct rfid_tag *tag,
			      const struct rfid_span *span, const u8 *data)
{
	size_t i;

	for (i = 0; i < tag->id_len; i++) {
		size_t at = 2 * RFID_EPC_WORD + i;

		if (at >= 2 * span->word && at < 2 * (span->word + span->count)) {
			if (tag->id[i] != data[at - 2 * span->word])
				return false;
		} else if (i < t->epc_len && tag->id[i] != t->epc[i]) {
			return false;
		}
	}
	return true;
}

static int rfid_alone_judge(const struct rfid_target *t, const struct rfid_tag *tag,
			    const struct rfid_span *span, const u8 *written)
{
	bool same = rfid_tag_is(tag, t->epc, t->epc_len);

	if (!written || span->bank != RFID_BANK_EPC)
		return same ? 0 : -ENOTUNIQ;
	if (rfid_alone_became(t, tag, span, written))
		return 0;
	return same ? -ECOMM : -ENOTUNIQ;
}

/*
 * After each good access to @span of @t, on any reader. @written is NULL for a read. A tag
 * may leave once it has been served, so only the sight of another one is an error.
 */
int rfid_alone_confirm(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *written)
{
	struct rfid_hold *hold;
	int err;

	if (!op->protocol->gen2->unaimed)
		return 0;
	hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	err = hold ? rfid_alone_round(op, hold, 1) : -ENOMEM;
	if (!err && hold->count)
		err = rfid_alone_judge(t, &hold->events[0].tag, span, written);
	kvfree(hold);

	if (err) {
		op->round.flags |= RFID_ROUND_INCOMPLETE;
		op->doubtful |= !!written;
	}
	return written && err == -ENOTUNIQ ? -EMLINK : err;
}
