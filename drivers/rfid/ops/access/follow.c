// SPDX-License-Identifier: GPL-2.0
/* A round followed by reads, for readers that cannot apply a mask or read with each tag. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include <rfid/protocol.h>

/* The words that a mask of 255 bits can touch. */
#define RFID_MASK_WORDS	17

/**
 * struct rfid_follow - a round that is being made up for
 * @inv: its options
 * @by_read: &rfid_inventory.mask has to be read from each tag
 * @span: the memory to report with each tag; its count is 0 if there is none
 * @covers: @span holds all that a mask outside the EPC looks at, so shows a match
 * @careful: it does not, and so could come from another tag with the same EPC
 * @seen: the tags
 * @spare: room for a survey, if one may be needed
 */
struct rfid_follow {
	const struct rfid_inventory *inv;
	bool by_read;
	struct rfid_span span;
	bool covers;
	bool careful;
	struct rfid_hold *seen;
	struct rfid_hold *spare;
};

int rfid_follow_aim(struct rfid_op *op, struct rfid_target *t, const struct rfid_tag *tag)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;

	/* An empty EPC would name every tag. */
	if ((!tag->id_len && !gen2->unaimed) || tag->id_len > gen2->max_epc)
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
	unsigned int i = hold->count, tries = 0;
	u32 done;
	int err;

	if (rfid_ahead_find(op, tag, span, data))
		return 0;

	op->aside++;
	err = rfid_follow_aim(op, &t, tag) ?: rfid_words_select(op, &t, false) ?:
	      rfid_words_read(op, &t, span, data, &done);

	if (!err && gen2->read_each && op->reply.frames > 1) {
		op->hold = hold;
		do
			err = gen2->read_each(op, &t, span) ?: 1;
		while (rfid_retry_again(op, err, &tries));
		op->hold = NULL;
	}
	op->aside--;

	/* The reply to a read does not name the upper antennas. */
	for (; i < hold->count; i++)
		rfid_tag_antennas(&hold->events[i].tag, tag->antennas);
	return err;
}

static bool rfid_data_matches(const struct rfid_mask *mask, const struct rfid_tag *tag)
{
	return rfid_mask_matches(mask, tag->data_word * 16, tag->data, tag->data_len);
}

/* A tag that lacks the memory is no match, but one that was not reached may be. */
static bool rfid_out_of_reach(const struct rfid_op *op, int err)
{
	return (rfid_retry_may_help(op, err) || err == -EPROTO || err == -EIO) && !op->reply.vague;
}

/*
 * Returns 1 if a tag with this EPC matches, 0 if none does, or -ECOMM if it was not
 * reached. Sets @shared if there are several.
 */
int rfid_follow_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_tag *tag,
		     const struct rfid_mask *mask, bool *shared)
{
	struct rfid_span span = rfid_mask_span(mask);
	unsigned int count = hold->count;
	u8 data[2 * RFID_MASK_WORDS];
	bool match;
	int ret;

	if (rfid_mask_on_epc(mask))
		return rfid_mask_matches(mask, RFID_EPC_BIT, tag->id, tag->id_len);

	ret = rfid_follow_read(op, hold, tag, &span, 0, data);
	match = !ret && rfid_mask_matches(mask, span.word * 16, data, span.count * 2);
	*shared |= ret > 0 || ret == -ENOTUNIQ;

	while (hold->count > count)
		match |= rfid_data_matches(mask, &hold->events[--hold->count].tag);
	if (rfid_out_of_reach(op, ret))
		return -ECOMM;
	return rfid_ends_round(ret) ? ret : match;
}

/* Returns 1 if a read by the EPC of sighting @index may reach another tag, or 0. */
static int rfid_follow_twins(struct rfid_op *op, const struct rfid_follow *f, unsigned int index)
{
	const struct rfid_tag *tag = &f->seen->events[index].tag;
	struct rfid_target t = {};
	int err;

	if (!op->protocol->repeats)
		return rfid_hold_shares(f->seen, tag->id, tag->id_len) ||
		       (f->careful && rfid_hold_shares(f->spare, tag->id, tag->id_len));

	/* A second sighting may be the same tag again, so it takes more to tell. */
	if (!f->spare || (!f->careful && !rfid_hold_shares(f->seen, tag->id, tag->id_len)))
		return 0;
	op->aside++;
	err = rfid_follow_aim(op, &t, tag) ?:
	      rfid_survey_epc(op, f->spare, &t, f->careful ? RFID_SURVEY_ROUNDS : 1) ?:
	      rfid_words_select(op, &t, true);
	op->aside--;
	if (rfid_ends_round(err))
		return err;
	return err == -ENOTUNIQ || (err && f->careful);
}

/* The sighting stays without data, if some tag with its EPC fits the mask. */
static int rfid_follow_shared(struct rfid_op *op, const struct rfid_follow *f, unsigned int index)
{
	struct rfid_event *event = &f->seen->events[index];
	bool shared = true;
	int ret;

	event->tag.flags |= RFID_TAG_SHARED_EPC;
	op->round.flags |= RFID_ROUND_SHARED_EPC;
	if (!f->by_read)
		return 0;

	/* Nothing shows how many of them do. */
	op->round.flags |= RFID_ROUND_INCOMPLETE;
	ret = rfid_hold_first(f->seen, index) < index ? 0 :
	      rfid_follow_mask(op, f->seen, &event->tag, &f->inv->mask, &shared);
	if (ret <= 0)
		event->type = 0;
	return rfid_ends_round(ret) ? ret : 0;
}

/* Adds the data to a sighting, or strikes it out by clearing its type. */
static int rfid_follow_data(struct rfid_op *op, const struct rfid_follow *f,
			    struct rfid_event *event)
{
	u32 password = f->inv->flags & RFID_INVENTORY_READ ? f->inv->password : 0;
	const struct rfid_mask *mask = &f->inv->mask;
	unsigned int i = f->seen->count;
	u8 data[RFID_TAG_DATA_SIZE];
	int ret;

	ret = rfid_follow_read(op, f->seen, &event->tag, &f->span, password, data);
	if (!ret && (!f->covers || rfid_mask_matches(mask, f->span.word * 16, data,
						     f->span.count * 2))) {
		rfid_tag_data(&event->tag, f->span.bank, f->span.word, data, f->span.count * 2);
		return 0;
	}

	for (; f->covers && i < f->seen->count; i++)
		if (!rfid_data_matches(mask, &f->seen->events[i].tag))
			f->seen->events[i].type = 0;

	if (ret > 0 || (f->covers && f->by_read)) {
		event->type = 0;
		if (rfid_out_of_reach(op, ret))
			op->round.flags |= RFID_ROUND_INCOMPLETE;
	} else if (!ret) {
		/* The reader found a match with this EPC, and the read another tag. */
		event->tag.flags |= RFID_TAG_SHARED_EPC;
		op->round.flags |= RFID_ROUND_SHARED_EPC;
	}
	return rfid_ends_round(ret) ? ret : 0;
}

static int rfid_follow_tag(struct rfid_op *op, const struct rfid_follow *f, unsigned int index)
{
	struct rfid_event *event = &f->seen->events[index];
	bool shared = false;
	int ret;

	if (!op->protocol->repeats && rfid_follow_twins(op, f, index))
		return rfid_follow_shared(op, f, index);

	if (f->by_read && !f->covers) {
		ret = rfid_follow_mask(op, f->seen, &event->tag, &f->inv->mask, &shared);
		if (ret == -ECOMM)
			op->round.flags |= RFID_ROUND_INCOMPLETE;
		if (ret <= 0) {
			event->type = 0;
			return ret == -ECOMM ? 0 : ret;
		}
	}
	if (!f->span.count)
		return 0;

	ret = !shared && op->protocol->repeats ? rfid_follow_twins(op, f, index) : shared;
	if (ret)
		return ret < 0 ? ret : rfid_follow_shared(op, f, index);
	return rfid_follow_data(op, f, event);
}

static void rfid_copy_outcome(struct rfid_event *event, const struct rfid_event *first)
{
	const struct rfid_tag *tag = &first->tag;

	event->type = first->type;
	event->tag.flags |= tag->flags & RFID_TAG_SHARED_EPC;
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

static int rfid_follow_all(struct rfid_op *op, const struct rfid_follow *f, u32 flags)
{
	static const struct rfid_inventory plain;
	struct rfid_hold *seen = f->seen;
	const struct rfid_tag *tag = &seen->events[0].tag;
	bool unaimed = op->protocol->gen2->unaimed;
	unsigned int i, count;
	int err;

	err = rfid_hold_round(op, seen, f->inv, flags, 0);
	if (!err && seen->count && unaimed)
		err = seen->count > 1 ? -ENOTUNIQ :
		      rfid_alone_survey(op, f->spare, tag->id, tag->id_len);
	else if (!err && seen->count && f->careful && !op->protocol->repeats)
		err = rfid_survey(op, f->spare, &plain, RFID_SURVEY_ROUNDS);

	/* With a filter few tags of the field are wanted, and a password is for those alone. */
	if (!err && !op->filter && !f->careful && !f->inv->password) {
		struct rfid_span span = f->span.count ? f->span : rfid_mask_span(&f->inv->mask);

		err = rfid_ahead_read(op, seen->count, &span);
	}

	for (i = 0, count = seen->count; i < count; i++) {
		unsigned int first = op->protocol->repeats ? rfid_hold_first(seen, i) : i;

		if (first < i)
			rfid_copy_outcome(&seen->events[i], &seen->events[first]);
		else if (!err)
			err = rfid_follow_tag(op, f, i);
		else if (f->by_read)
			seen->events[i].type = 0;
	}
	rfid_ahead_end(op);

	/* The tag has left before it could be read. */
	if (unaimed && (err == -ENODATA || err == -ECOMM)) {
		op->round.flags |= RFID_ROUND_INCOMPLETE;
		return 0;
	}
	return err ?: seen->overflow ? -ENOBUFS : 0;
}

/* A pass with the options in @flags, and those in @follow made up by reads. */
int rfid_follow_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 follow)
{
	struct rfid_follow f = { .inv = inv, .by_read = follow & RFID_INVENTORY_MASK };
	const struct rfid_mask *mask = &inv->mask;
	unsigned int i;
	bool spare;
	int err;

	if (follow & ~RFID_INVENTORY_MASK)
		f.span = (struct rfid_span){ RFID_BANK_TID, inv->word, inv->count };
	if (follow & RFID_INVENTORY_READ)
		f.span.bank = inv->bank;
	if (f.span.count && (inv->flags & RFID_INVENTORY_MASK) && !rfid_mask_on_epc(mask)) {
		f.covers = mask->bank == f.span.bank && mask->bit >= 16 * f.span.word &&
			   mask->bit + mask->bits <= 16 * (f.span.word + f.span.count);
		f.careful = !f.covers;
	}

	spare = f.careful || op->protocol->gen2->unaimed ||
		(op->protocol->repeats && !op->protocol->gen2->read_each);
	f.seen = kvmalloc(sizeof(*f.seen) * (1 + spare), GFP_KERNEL);
	if (!f.seen)
		return -ENOMEM;
	f.spare = spare ? f.seen + 1 : NULL;

	err = rfid_follow_all(op, &f, flags);
	for (i = 0; i < f.seen->count; i++) {
		struct rfid_event *event = &f.seen->events[i];

		if (!event->type)
			continue;
		if (!(follow & RFID_INVENTORY_TID_ONLY) || rfid_tid_as_id(&event->tag))
			rfid_tag_publish(op, event);
		else
			op->round.flags |= RFID_ROUND_INCOMPLETE;
	}
	kvfree(f.seen);
	return err;
}
