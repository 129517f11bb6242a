// SPDX-License-Identifier: GPL-2.0
/* Building tag records, and passing them through the operation that asked for them. */

#include <rfid/protocol.h>

void rfid_tag_publish(struct rfid_op *op, const struct rfid_event *event)
{
	op->round.tags++;
	op->rx->stats.tags++;
	op->rx->link->publish(op->rx, event, op);
}

static bool rfid_tag_filtered(const struct rfid_op *op, const struct rfid_tag *tag)
{
	const struct rfid_mask *mask = op->filter;

	if (op->recheck && (tag->id_type != RFID_ID_EPC ||
			    mask->bit + mask->bits > RFID_EPC_BIT + 8 * tag->id_len))
		return false;
	return !rfid_mask_matches(mask, RFID_EPC_BIT, tag->id, tag->id_len);
}

/* Returns false if the survey has not seen this id before. */
static bool rfid_tag_merge(const struct rfid_op *op, struct rfid_hold *hold,
			   const struct rfid_tag *tag)
{
	struct rfid_event *known;

	for (known = hold->events; known < hold->events + hold->count; known++) {
		if (!rfid_tag_is(&known->tag, tag->id, tag->id_len))
			continue;
		if (known->seq == hold->round && !op->protocol->repeats)
			known->tag.flags |= RFID_TAG_SHARED_EPC;
		known->seq = hold->round;
		return true;
	}
	return false;
}

static void rfid_tag_hold(struct rfid_op *op, const struct rfid_event *event)
{
	struct rfid_hold *hold = op->hold;

	if (hold->round && rfid_tag_merge(op, hold, &event->tag))
		return;
	if (hold->count == RFID_HOLD_MAX) {
		hold->overflow = true;
		return;
	}
	hold->events[hold->count] = *event;
	hold->events[hold->count++].seq = hold->round;
}

static void rfid_tag_take(struct rfid_op *op, struct rfid_event *event)
{
	struct rfid_tag *tag = &event->tag;

	op->reply.tags++;
	if (op->filter && rfid_tag_filtered(op, tag))
		return;
	if (op->single && op->round.tags)
		return;
	if (!(tag->flags & RFID_TAG_ANTENNAS))
		rfid_tag_antennas(tag, rfid_op_antenna(op));

	if (op->hold)
		rfid_tag_hold(op, event);
	else
		rfid_tag_publish(op, event);
}

/* Lets the deferred tag go, with or without its data. */
void rfid_tag_flush(struct rfid_op *op)
{
	if (!op->deferred.type)
		return;
	rfid_tag_take(op, &op->deferred);
	op->deferred.type = 0;
}

/* The decoder has checked that @len is at most RFID_ID_SIZE. */
struct rfid_tag *rfid_tag_start(struct rfid_frame *f, enum rfid_id_type type,
				const u8 *id, size_t len)
{
	struct rfid_tag *tag;

	rfid_emit_accept(f);
	tag = &rfid_emit_start(f, RFID_EVENT_TAG)->tag;
	tag->air = type == RFID_ID_UID ? RFID_AIR_6B : RFID_AIR_GEN2;
	tag->id_type = type;
	tag->id_len = len;
	memcpy(tag->id, id, len);
	return tag;
}

void rfid_tag_emit(struct rfid_frame *f)
{
	struct rfid_rx *rx = f->rx;

	if (f->op) {
		rfid_tag_take(f->op, &rx->event);
		return;
	}
	rx->loose_tags++;
	rx->stats.tags++;
	rx->link->publish(rx, &rx->event, NULL);
}

/* In place of rfid_tag_emit(), for a tag whose data comes in a later packet. */
void rfid_tag_defer(struct rfid_frame *f)
{
	if (!f->op) {
		rfid_tag_emit(f);
		return;
	}
	rfid_tag_flush(f->op);
	f->op->deferred = f->rx->event;
}

void rfid_tag_data(struct rfid_tag *tag, u8 bank, u16 word, const u8 *data, size_t len)
{
	if (len > sizeof(tag->data)) {
		len = sizeof(tag->data);
		tag->flags |= RFID_TAG_TRUNCATED;
	}
	tag->flags |= RFID_TAG_DATA;
	tag->data_bank = bank;
	tag->data_word = word;
	tag->data_len = len;
	memset(tag->data, 0, sizeof(tag->data));
	memcpy(tag->data, data, len);
}

/* With the polynomial 0x1021. crc_itu_t() would be one more module for everyone to load. */
u16 rfid_tag_crc_from(u16 crc, const u8 *bytes, size_t len)
{
	while (len--) {
		u8 top = crc >> 8 ^ *bytes++;

		top ^= top >> 4;
		crc = crc << 8 ^ top << 12 ^ top << 5 ^ top;
	}
	return crc;
}

/* The tag's own CRC-16. */
u16 rfid_tag_crc(const u8 *pc_and_epc, size_t len)
{
	return ~rfid_tag_crc_from(0xffff, pc_and_epc, len);
}

/* Takes the passwords out of a record for which rfid_event_secret() holds. */
void rfid_tag_censor(struct rfid_tag *tag)
{
	if (tag->id_type == RFID_ID_MEMORY) {
		tag->id_len = 0;
		memset(tag->id, 0, sizeof(tag->id));
	}
	rfid_tag_data(tag, 0, 0, tag->id, 0);
	tag->flags &= ~(RFID_TAG_DATA | RFID_TAG_TRUNCATED);
}

/* A reader whose clock was never set sends impossible dates, which are left out. */
void rfid_tag_times(struct rfid_tag *tag, const struct rfid_date *first,
		    const struct rfid_date *last)
{
	if (!rfid_date_valid(first) || !rfid_date_valid(last))
		return;
	tag->first_seen = rfid_date_seconds(first);
	tag->last_seen = rfid_date_seconds(last);
	tag->flags |= RFID_TAG_TIMES;
}
