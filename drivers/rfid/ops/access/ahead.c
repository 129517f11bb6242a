// SPDX-License-Identifier: GPL-2.0
/* Reading every tag in one exchange, where the reader can, ahead of the reads by EPC. */

#include <linux/slab.h>

#include <rfid/protocol.h>

/* Fewer are as quickly read one by one. */
#define RFID_AHEAD_TAGS	4

/* It saves time and no more: a tag that this misses is read by its EPC as usual. */
int rfid_ahead_read(struct rfid_op *op, unsigned int tags, const struct rfid_span *span)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	struct rfid_round saved = op->round;
	int err;

	if (!gen2->read_all || tags < RFID_AHEAD_TAGS || span->count > gen2->max_read ||
	    op->reader->selected)
		return 0;
	op->ahead = kvmalloc(sizeof(*op->ahead), GFP_KERNEL);
	if (!op->ahead)
		return 0;
	memset(op->ahead, 0, offsetof(struct rfid_hold, events));

	op->round.flags = 0;
	op->aside++;
	op->hold = op->ahead;
	err = gen2->read_all(op, span);
	op->hold = NULL;
	op->aside--;

	/* A frame that was lost may have been a twin's. */
	if (err || op->ahead->overflow || (op->round.flags & RFID_ROUND_INCOMPLETE))
		op->ahead->count = 0;
	op->round = saved;
	return rfid_cut_short(err) ? err : 0;
}

/* Did one tag with this EPC answer, with these words? They are then in @data. */
bool rfid_ahead_find(const struct rfid_op *op, const struct rfid_tag *tag,
		     const struct rfid_span *span, u8 *data)
{
	const struct rfid_tag *found = NULL;
	unsigned int i;

	for (i = 0; op->ahead && i < op->ahead->count; i++) {
		const struct rfid_tag *other = &op->ahead->events[i].tag;

		if (!rfid_tag_is(other, tag->id, tag->id_len))
			continue;
		if (found)
			return false;
		found = other;
	}
	if (!found || found->data_bank != span->bank || found->data_word != span->word ||
	    found->data_len != 2 * span->count)
		return false;
	memcpy(data, found->data, found->data_len);
	return true;
}

void rfid_ahead_end(struct rfid_op *op)
{
	kvfree(op->ahead);
	op->ahead = NULL;
}
