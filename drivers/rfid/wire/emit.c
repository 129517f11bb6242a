// SPDX-License-Identifier: GPL-2.0
/* Building events, and passing tags through the operation that asked for them. */

#include <linux/minmax.h>
#include <linux/time.h>

#include <rfid/protocol.h>

static struct rfid_event *rfid_event_start(struct rfid_rx *rx, const struct rfid_wire *wire,
					   u32 address, enum rfid_event_type type)
{
	struct rfid_event *event = &rx->event;

	/* Most of the record is for data, which few tags have and so is mostly zero already. */
	if (event->tag.flags & RFID_TAG_DATA)
		memset(event->tag.data, 0, sizeof(event->tag.data));
	memset(event, 0, offsetof(struct rfid_event, tag.data));

	event->timestamp_ns = rx->now;
	event->type = type;
	if (address != RFID_ADDRESS_AUTO && (address || !wire->zero_is_none)) {
		event->address = address;
		event->flags = RFID_EVENT_HAS_ADDRESS;
	}
	return event;
}

static struct rfid_event *rfid_frame_event(struct rfid_frame *f, enum rfid_event_type type)
{
	u32 address = f->source == RFID_ADDRESS_AUTO ? f->address : f->source;

	return rfid_event_start(f->rx, f->protocol->wire, address, type);
}

static void rfid_publish(struct rfid_rx *rx, struct rfid_event *event,
			 const void *body, size_t size, const struct rfid_op *op)
{
	if (size)
		memcpy(&event->tag, body, size);
	rx->link->publish(rx, event, op);
}

/* The frame is sound, so its sender is there and its protocol is the line's. */
void rfid_frame_accept(struct rfid_frame *f)
{
	struct rfid_rx *rx = f->rx;

	if (f->accepted)
		return;
	f->accepted = true;

	rx->heard = true;
	rx->protocol = f->protocol;
	rx->guessing &= f->protocol->wire->dialects;
	if (rx->address == RFID_ADDRESS_AUTO && f->address != f->protocol->wire->broadcast)
		rx->address = f->address;

	f->reader->present = true;
	f->reader->quiet = 0;
	if (f->reader->lost) {
		f->reader->lost = false;
		rfid_publish(rx, rfid_frame_event(f, RFID_EVENT_READER_BACK), NULL, 0, NULL);
	}
}

void rfid_emit(struct rfid_frame *f, enum rfid_event_type type, const void *body, size_t size)
{
	rfid_frame_accept(f);
	rfid_publish(f->rx, rfid_frame_event(f, type), body, size, f->op);
}

void rfid_op_emit(struct rfid_op *op, enum rfid_event_type type, const void *body, size_t size)
{
	rfid_publish(op->rx, rfid_event_start(op->rx, op->protocol->wire, op->address, type),
		     body, size, op);
}

static u32 rfid_chosen_antenna(const struct rfid_op *op)
{
	return op && op->antenna ? BIT(op->antenna - 1) : 0;
}

/* @antennas is 0 if the reader did not say which. */
void rfid_emit_fault(struct rfid_frame *f, u32 antennas)
{
	antennas = antennas ?: rfid_chosen_antenna(f->op);
	rfid_emit(f, RFID_EVENT_ANTENNA_FAULT, &antennas, sizeof(antennas));
}

/* An operation adds its passes up and reports them at its end. */
void rfid_emit_round(struct rfid_frame *f, const struct rfid_round *round)
{
	struct rfid_round loose, *sum;

	if (!f->op) {
		loose = *round;
		loose.tags = f->rx->loose_tags;
		f->rx->loose_tags = 0;
		rfid_emit(f, RFID_EVENT_ROUND, &loose, sizeof(loose));
		return;
	}

	sum = &f->op->round;
	sum->flags |= round->flags;
	sum->antennas |= round->antennas;
	sum->reads += round->reads;
	sum->duration_ms += round->duration_ms;
	sum->rate = max(sum->rate, round->rate);
	if (round->flags & RFID_ROUND_BUFFERED)
		sum->buffered = round->buffered;
}

/* Does @data, which starts at @first_bit of the mask's bank, hold its pattern? */
bool rfid_mask_matches(const struct rfid_mask *mask, u32 first_bit, const u8 *data, size_t len)
{
	u32 start = mask->bit - first_bit, i;

	if (start + mask->bits > len * 8)
		return false;

	for (i = 0; i < mask->bits; i++) {
		u32 at = start + i;

		if ((data[at / 8] << at % 8 ^ mask->data[i / 8] << i % 8) & 0x80)
			return false;
	}
	return true;
}

void rfid_op_publish(struct rfid_op *op, const struct rfid_event *event)
{
	op->round.tags++;
	op->rx->stats.tags++;
	op->rx->link->publish(op->rx, event, op);
}

static void rfid_op_take(struct rfid_op *op, struct rfid_event *event)
{
	struct rfid_hold *hold = op->hold;
	struct rfid_tag *tag = &event->tag;

	op->reply.tags++;
	if (op->filter && !rfid_mask_matches(op->filter, RFID_EPC_BIT, tag->id, tag->id_len))
		return;
	if (op->single && op->round.tags)
		return;
	if (!(tag->flags & RFID_TAG_ANTENNAS))
		rfid_tag_antennas(tag, rfid_chosen_antenna(op));

	if (!hold)
		rfid_op_publish(op, event);
	else if (hold->count < RFID_HOLD_MAX)
		hold->events[hold->count++] = *event;
	else
		hold->overflow = true;
}

/* Lets the deferred tag go, with or without its data. */
void rfid_op_flush(struct rfid_op *op)
{
	if (!op->deferred.type)
		return;
	rfid_op_take(op, &op->deferred);
	op->deferred.type = 0;
}

/* The decoder has checked that @len is at most RFID_ID_SIZE. */
struct rfid_tag *rfid_tag_start(struct rfid_frame *f, enum rfid_id_type type,
				const u8 *id, size_t len)
{
	struct rfid_tag *tag;

	rfid_frame_accept(f);
	tag = &rfid_frame_event(f, RFID_EVENT_TAG)->tag;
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
		rfid_op_take(f->op, &rx->event);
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
	rfid_op_flush(f->op);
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

static time64_t rfid_date_seconds(const struct rfid_date *date)
{
	return mktime64(2000 + date->year, date->month, date->day,
			date->hour, date->minute, date->second);
}

/* For a valid month. */
unsigned int rfid_month_days(const struct rfid_date *date)
{
	static const u8 days[] = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };

	return days[date->month - 1] + (date->month == 2 && date->year % 4 == 0);
}

bool rfid_date_valid(const struct rfid_date *date)
{
	return date->year <= 99 && date->month >= 1 && date->month <= 12 &&
	       date->day >= 1 && date->day <= rfid_month_days(date) &&
	       date->hour < 24 && date->minute < 60 && date->second < 60;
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
