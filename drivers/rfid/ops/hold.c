// SPDX-License-Identifier: GPL-2.0
/* A round whose tags are kept back, to be read or chosen from. */

#include <rfid/protocol.h>

bool rfid_hold_begins_with(const struct rfid_tag *tag, const struct rfid_tag *start)
{
	return tag->id_len >= start->id_len && !memcmp(tag->id, start->id, start->id_len);
}

/* The first sighting with the id of number @index. */
unsigned int rfid_hold_first(const struct rfid_hold *hold, unsigned int index)
{
	const struct rfid_tag *tag = &hold->events[index].tag;
	unsigned int i = 0;

	while (hold->events[i].tag.id_len != tag->id_len ||
	       !rfid_hold_begins_with(&hold->events[i].tag, tag))
		i++;
	return i;
}

int rfid_hold_round(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		    u32 flags)
{
	int err;

	hold->count = 0;
	hold->overflow = false;
	op->hold = hold;
	err = op->protocol->round(op, inv, flags);
	op->hold = NULL;
	return err == -ENODATA ? 0 : err;
}
