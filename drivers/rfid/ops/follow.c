// SPDX-License-Identifier: GPL-2.0
/* A round followed by reads, for readers that cannot apply a mask or read with each tag. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include <rfid/protocol.h>

/* The words that a mask of 255 bits can touch. */
#define RFID_MASK_WORDS	17

int rfid_follow_aim(struct rfid_op *op, struct rfid_target *t, const struct rfid_tag *tag)
{
	/* An empty EPC would name every tag. */
	if (!tag->id_len || tag->id_len > op->protocol->gen2->max_epc)
		return -EOPNOTSUPP;
	t->by = RFID_TARGET_EPC;
	t->epc_len = tag->id_len;
	memcpy(t->epc, tag->id, tag->id_len);
	return 0;
}

/*
 * Reads from the tag with the EPC of @tag. Returns 0 with the words in @data,
 * or 1 if several tags answered; each of those is then added to @hold.
 */
static int rfid_follow_read(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_tag *tag,
			    const struct rfid_span *span, u32 password, u8 *data)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;
	struct rfid_target t = { .password = password };
	unsigned int i = hold->count;
	u32 done;
	int err;

	op->aside++;
	err = rfid_follow_aim(op, &t, tag) ?:
	      (gen2->select ? gen2->select(op, &t, false) : 0) ?:
	      rfid_words_read(op, &t, span, data, &done);

	if (!err && gen2->read_each && op->reply.frames > 1) {
		op->hold = hold;
		err = gen2->read_each(op, &t, span) ?: 1;
		op->hold = NULL;
	}
	op->aside--;

	/* The reply to a read does not name the upper antennas. */
	for (; i < hold->count; i++)
		rfid_tag_antennas(&hold->events[i].tag, tag->antennas);
	return err;
}

/* Returns 1 if a tag with this EPC matches, or 0. Sets @shared if there are several. */
int rfid_follow_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_tag *tag,
		     const struct rfid_mask *mask, bool *shared)
{
	struct rfid_span span = { mask->bank, mask->bit / 16,
				  DIV_ROUND_UP(mask->bit % 16 + mask->bits, 16) };
	unsigned int count = hold->count;
	u8 data[2 * RFID_MASK_WORDS];
	bool match;
	int ret;

	if (rfid_mask_on_epc(mask))
		return rfid_mask_matches(mask, RFID_EPC_BIT, tag->id, tag->id_len);

	ret = rfid_follow_read(op, hold, tag, &span, 0, data);
	match = !ret && rfid_mask_matches(mask, span.word * 16, data, span.count * 2);
	*shared |= ret > 0;

	while (hold->count > count) {
		tag = &hold->events[--hold->count].tag;
		match |= rfid_mask_matches(mask, span.word * 16, tag->data, tag->data_len);
	}
	return rfid_ends_round(ret) ? ret : match;
}

/* Adds the data to a sighting, or strikes it out by clearing its type. */
static int rfid_follow_tag(struct rfid_op *op, struct rfid_hold *hold, struct rfid_event *event,
			   const struct rfid_inventory *inv, u32 follow)
{
	struct rfid_span span = { RFID_BANK_TID, inv->word, inv->count };
	u8 data[RFID_TAG_DATA_SIZE];
	bool shared = false;
	u32 password = 0;
	int ret;

	if (follow & RFID_INVENTORY_MASK) {
		ret = rfid_follow_mask(op, hold, &event->tag, &inv->mask, &shared);
		if (ret <= 0) {
			event->type = 0;
			return ret;
		}
	}
	if (follow == RFID_INVENTORY_MASK)
		return 0;

	if (follow & RFID_INVENTORY_READ) {
		span.bank = inv->bank;
		password = inv->password;
	}
	ret = rfid_follow_read(op, hold, &event->tag, &span, password, data);
	if (!ret)
		rfid_tag_data(&event->tag, span.bank, span.word, data, span.count * 2);
	else if (ret > 0)
		event->type = 0;
	return rfid_ends_round(ret) ? ret : 0;
}

static void rfid_copy_outcome(struct rfid_event *event, const struct rfid_event *first)
{
	const struct rfid_tag *tag = &first->tag;

	event->type = first->type;
	if (tag->flags & RFID_TAG_DATA)
		rfid_tag_data(&event->tag, tag->data_bank, tag->data_word,
			      tag->data, tag->data_len);
}

/* Returns false if the tag did not give its TID. */
static bool rfid_tid_as_id(struct rfid_tag *tag)
{
	if (!(tag->flags & RFID_TAG_DATA) || tag->data_bank != RFID_BANK_TID ||
	    tag->data_len > sizeof(tag->id))
		return false;

	tag->id_type = RFID_ID_TID;
	tag->id_len = tag->data_len;
	memcpy(tag->id, tag->data, sizeof(tag->id));
	rfid_tag_data(tag, 0, 0, tag->id, 0);
	tag->flags &= ~RFID_TAG_DATA;
	return true;
}

/* A pass with the options in @flags, and those in @follow made up by reads. */
int rfid_follow_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 follow)
{
	struct rfid_hold *hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	unsigned int i, count;
	int err;

	if (!hold)
		return -ENOMEM;

	err = rfid_hold_round(op, hold, inv, flags);
	for (i = 0, count = hold->count; i < count; i++) {
		unsigned int first = op->protocol->repeats ? rfid_hold_first(hold, i) : i;
		struct rfid_event *event = &hold->events[i];

		if (first < i)
			rfid_copy_outcome(event, &hold->events[first]);
		else if (!err)
			err = rfid_follow_tag(op, hold, event, inv, follow);
		else if (follow & RFID_INVENTORY_MASK)
			event->type = 0;
	}

	for (i = 0; i < hold->count; i++) {
		struct rfid_event *event = &hold->events[i];

		if (!event->type)
			continue;
		if (!(follow & RFID_INVENTORY_TID_ONLY) || rfid_tid_as_id(&event->tag))
			rfid_tag_publish(op, event);
	}

	if (!err && hold->overflow)
		err = -ENOBUFS;
	kvfree(hold);
	return err;
}
