// SPDX-License-Identifier: GPL-2.0
/* Building events, and publishing those that are no tags. */

#include <linux/minmax.h>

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

/* A blank record from the sender of @f. */
struct rfid_event *rfid_emit_start(struct rfid_frame *f, enum rfid_event_type type)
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
void rfid_emit_accept(struct rfid_frame *f)
{
	struct rfid_rx *rx = f->rx;

	if (f->accepted)
		return;
	f->accepted = true;

	rx->heard = true;
	rx->protocol = f->protocol;
	if (rx->guessing && !f->protocol->wire->protocols[1])
		rx->guessing = false;
	if (rx->address == RFID_ADDRESS_AUTO && f->address != f->protocol->wire->broadcast)
		rx->address = f->address;

	f->reader->present = true;
	f->reader->quiet = 0;
	if (f->reader->lost) {
		f->reader->lost = false;
		rfid_publish(rx, rfid_emit_start(f, RFID_EVENT_READER_BACK), NULL, 0, NULL);
	}
}

void rfid_emit(struct rfid_frame *f, enum rfid_event_type type, const void *body, size_t size)
{
	rfid_emit_accept(f);
	rfid_publish(f->rx, rfid_emit_start(f, type), body, size, f->op);
}

void rfid_emit_op(struct rfid_op *op, enum rfid_event_type type, const void *body, size_t size)
{
	rfid_publish(op->rx, rfid_event_start(op->rx, op->protocol->wire, op->address, type),
		     body, size, op);
}

/* @antennas is 0 if the reader did not say which. */
void rfid_emit_fault(struct rfid_frame *f, u32 antennas)
{
	antennas = antennas ?: rfid_op_antenna(f->op);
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
