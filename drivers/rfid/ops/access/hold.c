// SPDX-License-Identifier: GPL-2.0
/* Rounds whose tags are kept back, to be read or chosen from. */

#include <rfid/protocol.h>

/* The first sighting with the id of number @index. */
unsigned int rfid_hold_first(const struct rfid_hold *hold, unsigned int index)
{
	const struct rfid_tag *tag = &hold->events[index].tag;
	unsigned int i = 0;

	while (!rfid_tag_is(&hold->events[i].tag, tag->id, tag->id_len))
		i++;
	return i;
}

/* Is the EPC there twice? Readers take it as a pattern, so longer ones count too. */
bool rfid_hold_shares(const struct rfid_hold *hold, const u8 *epc, size_t len)
{
	unsigned int i, count = 0;

	for (i = 0; i < hold->count; i++) {
		const struct rfid_tag *tag = &hold->events[i].tag;

		if (tag->id_len >= len && !memcmp(tag->id, epc, len) &&
		    (count++ || tag->id_len > len || (tag->flags & RFID_TAG_SHARED_EPC)))
			return true;
	}
	return false;
}

/* @round is as in &struct rfid_hold; from 2 on, it adds to what is there. */
int rfid_hold_round(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		    u32 flags, unsigned int round)
{
	int err;

	if (round <= 1) {
		hold->count = 0;
		hold->overflow = false;
	}
	hold->round = round;
	op->hold = hold;
	err = op->protocol->round(op, inv, flags);
	op->hold = NULL;
	hold->round = 0;
	return err == -ENODATA ? 0 : err;
}
