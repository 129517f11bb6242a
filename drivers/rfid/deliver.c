// SPDX-License-Identifier: GPL-2.0
/* Which file gets which record. */

#include <linux/ktime.h>
#include <linux/tty.h>

#include "device.h"

/* Can these options have their effect on the tags that a reader streams? */
bool rfid_deliver_can_apply(const struct rfid_inventory *options)
{
	if (options->duty_percent % 100)
		return false;
	return !options->flags ||
	       (options->flags == RFID_INVENTORY_MASK && rfid_mask_on_epc(&options->mask));
}

/* A streamed tag has to fit the file's continuous inventory on that reader, if there is one. */
static bool rfid_deliver_fits(struct rfid_file *rfile, const struct rfid_event *event)
{
	struct rfid_device *rdev = rfile->rdev;
	const struct rfid_tag *tag = &event->tag;
	struct rfid_continuous *cont;

	list_for_each_entry(cont, &rdev->continuous, node) {
		const struct rfid_inventory *options = &cont->options;
		u32 address = rfid_resolve(rdev, cont->address);

		if (cont->owner != rfile || !options->flags)
			continue;
		if ((event->flags & RFID_EVENT_HAS_ADDRESS) && address != event->address &&
		    rfid_names_one(rdev->rx.protocol->wire, address))
			continue;

		if (rfid_deliver_can_apply(options) && tag->id_type == RFID_ID_EPC)
			return rfid_mask_matches(&options->mask, RFID_EPC_BIT, tag->id,
						 tag->id_len);
		cont->withheld = true;
		return false;
	}
	return true;
}

/* For a file with RFID_QUEUE_OWN. */
static bool rfid_deliver_wanted(struct rfid_file *rfile, const struct rfid_event *event,
				const struct rfid_op *op)
{
	if (event->type == RFID_EVENT_READER_LOST || event->type == RFID_EVENT_READER_BACK)
		return true;
	if (op)
		return op->owner == rfile->id;
	if (rfile->rdev->rx.stray)
		return false;
	return event->type != RFID_EVENT_TAG || rfid_deliver_fits(rfile, event);
}

/* Passwords go to the file that asked, and those that nobody asked for to files that can write. */
static noinline void rfid_deliver_secret(struct rfid_file *rfile, const struct rfid_event *event,
					 const struct rfid_op *op)
{
	struct rfid_event copy = *event;

	if (op ? rfile->id != op->owner : !rfile->writable)
		rfid_tag_censor(&copy.tag);
	rfid_queue_push(rfile, &copy);
}

void rfid_deliver_event(struct rfid_rx *rx, const struct rfid_event *event,
			const struct rfid_op *op)
{
	bool secret = rfid_event_secret(rx, event);
	struct rfid_file *rfile;

	list_for_each_entry(rfile, &rfid_rx_device(rx)->files, node) {
		if ((rfile->options.flags & RFID_QUEUE_OWN) &&
		    !rfid_deliver_wanted(rfile, event, op))
			continue;
		if (unlikely(secret))
			rfid_deliver_secret(rfile, event, op);
		else
			rfid_queue_push(rfile, event);
	}
}

static void rfid_describe_frame(struct rfid_event *event, const struct rfid_protocol *protocol,
				u32 address, int opcode)
{
	struct rfid_traffic *traffic = &event->traffic;

	strscpy(traffic->protocol, protocol->name, sizeof(traffic->protocol));
	traffic->flags = RFID_TRAFFIC_FRAME | (opcode >= 0 ? RFID_TRAFFIC_OPCODE : 0);
	traffic->opcode = max(opcode, 0);
	if (address != RFID_ADDRESS_AUTO) {
		event->address = address;
		event->flags = RFID_EVENT_HAS_ADDRESS;
	}
}

/* @f is the frame that arrived in @bytes, or NULL. */
void rfid_deliver_traffic(struct rfid_rx *rx, enum rfid_traffic_kind kind, const u8 *bytes,
			  size_t len, const struct rfid_frame *f)
{
	struct rfid_event event = { .type = RFID_EVENT_TRAFFIC, .timestamp_ns = rx->now };
	struct rfid_device *rdev = rfid_rx_device(rx);
	struct rfid_traffic *traffic = &event.traffic;
	struct rfid_file *rfile;

	static_assert(RFID_FRAME_MAX <= RFID_TRAFFIC_SIZE);

	traffic->kind = kind;
	traffic->baud = tty_get_baud_rate(rdev->tty);
	if (kind == RFID_TRAFFIC_SENT)
		event.timestamp_ns = ktime_get_ns();
	if (kind == RFID_TRAFFIC_SENT && rx->op) {
		rfid_describe_frame(&event, rx->op->protocol, rx->op->address,
				    rx->op->request->opcode);
	} else if (f) {
		rfid_describe_frame(&event, f->protocol, f->address, f->opcode);
		traffic->status = f->status;
	}

	for (; len; bytes += traffic->len, len -= traffic->len) {
		traffic->len = min(len, sizeof(traffic->data));
		if (f) {
			/* A long list of tags takes several records. */
			ptrdiff_t start = f->data - bytes, end = start + f->len;

			traffic->payload = clamp_t(ptrdiff_t, start, 0, traffic->len);
			traffic->payload_len = clamp_t(ptrdiff_t, end, 0, traffic->len) -
					       traffic->payload;
		}
		memset(traffic->data, 0, sizeof(traffic->data));
		memcpy(traffic->data, bytes, traffic->len);
		list_for_each_entry(rfile, &rdev->files, node)
			if (rfile->options.flags & RFID_QUEUE_TRAFFIC)
				rfid_queue_push(rfile, &event);
	}
}
