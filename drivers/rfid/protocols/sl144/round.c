// SPDX-License-Identifier: GPL-2.0
/* SL144: fetching lists of tags, and stored records. */

#include <linux/kernel.h>
#include <linux/time.h>

#include "sl144.h"

static const struct rfid_mask sl144_every_tag = { .bank = RFID_BANK_EPC };

/*
 * A reader may always have another page, so all of them share a deadline too.
 * @since starts as 0, and becomes the time of the first one.
 */
static int sl144_call_page(struct rfid_op *op, const struct rfid_request *req, u64 *since)
{
	int err;

	if (*since && op->reply.time - *since > (u64)RFID_BUFFER_EXTRA_MS * NSEC_PER_MSEC)
		return -ETIMEDOUT;
	err = rfid_call(op, req);
	*since = *since ?: op->reply.time;
	return err;
}

/* Fetches what the first frame of a list has left out. */
static int sl144_rest_of_list(struct rfid_op *op, u8 opcode)
{
	unsigned int total = op->reply.data[0], have;
	u64 since = 0;

	for (have = op->reply.tags; have < total; have += op->reply.tags) {
		struct rfid_request req = { .opcode = opcode };
		int err;

		sl144_state(op->reader)->remaining = total - have;
		rfid_put(&req, 1, have);
		rfid_put(&req, 1, min_t(unsigned int, total - have, SL144_PAGE_TAGS));
		err = sl144_call_page(op, &req, &since);
		if (err && err != -ENODATA)
			return err;
		if (!op->reply.tags) {
			op->round.flags |= RFID_ROUND_INCOMPLETE;
			break;
		}
	}
	return 0;
}

/* Returns how many Gen2 tags the reader lists for @mask, which may be NULL, and reports none. */
int sl144_count_tags(struct rfid_op *op, const struct rfid_mask *mask)
{
	struct rfid_request req = { .opcode = SL144_LIST };
	int err;

	rfid_put_mask(&req, mask ?: &sl144_every_tag);
	op->preparing++;
	sl144_state(op->reader)->counting = true;
	err = sl144_call_tag(op, &req);
	sl144_state(op->reader)->counting = false;
	op->preparing--;
	return err == -ENODATA ? 0 : err ?: op->reply.data[0];
}

/*
 * With a tag in view, a mask beyond any EPC shows the firmware: Vanch's lists the
 * tag all the same. Returns 1 for that, 0 or an error.
 */
int sl144_try_masks(struct rfid_op *op)
{
	static const struct rfid_mask no_tag = { RFID_BANK_EPC, 1024, 32, "\x5a\xc3\x96\x3c" };
	int count = sl144_count_tags(op, &no_tag);

	/* A reader that objects to the mask has looked at it. */
	if (count <= 0)
		return count == -ERANGE ? 0 : count;
	sl144_take_for_vanch(op);
	return 1;
}

/* The core checks a mask on the EPC. Any other is left to a reader that is seen to apply it. */
static int sl144_doubtful_mask(struct rfid_op *op, struct rfid_request *req,
			       const struct rfid_mask *mask)
{
	int ret = sl144_count_tags(op, mask);

	if (ret <= 0)
		return ret ?: -ENODATA;
	ret = sl144_try_masks(op);
	if (ret)
		return ret < 0 ? ret : -EOPNOTSUPP;

	/* If the tag has left meanwhile, nothing was shown. */
	ret = sl144_call_tag(op, req);
	sl144_state(op->reader)->applies_masks = !ret;
	return ret;
}

static int sl144_round_6b(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = { .opcode = SL144_6B_LIST };
	int err;

	if (flags & RFID_INVENTORY_6B_FILTER) {
		req.opcode = SL144_6B_SELECT;
		rfid_put_filter(&req, &inv->filter);
	}
	err = sl144_call_tag(op, &req);
	if (err)
		return err;

	/* With a filter, Vanch's total stops at one page. */
	if (req.opcode == SL144_6B_SELECT && sl144_op_vanch(op) &&
	    op->reply.tags == SL144_PAGE_TAGS)
		op->round.flags |= RFID_ROUND_INCOMPLETE;
	return sl144_rest_of_list(op, SL144_6B_PAGE);
}

int sl144_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = { .opcode = SL144_LIST };
	bool masked = flags & RFID_INVENTORY_MASK;
	int err;

	if (flags & RFID_INVENTORY_6B)
		return sl144_round_6b(op, inv, flags);

	rfid_put_mask(&req, masked ? &inv->mask : &sl144_every_tag);
	if (masked && !rfid_mask_on_epc(&inv->mask) && !op->reader->identified &&
	    !sl144_state(op->reader)->applies_masks)
		err = sl144_doubtful_mask(op, &req, &inv->mask);
	else
		err = sl144_call_tag(op, &req);
	return err ?: sl144_rest_of_list(op, SL144_PAGE);
}

int sl144_use_antenna(struct rfid_op *op)
{
	op->reader->moved = true;
	return rfid_call_byte(op, SL144_SET_ANTENNA, BIT(op->antenna - 1));
}

/* The reader cannot be asked for its antenna, so this is the last one set, or the first. */
int sl144_restore_antennas(struct rfid_op *op)
{
	return rfid_call_byte(op, SL144_SET_ANTENNA, op->reader->antennas ?: 1);
}

static int sl144_fetch_records(struct rfid_op *op, const struct rfid_buffer *buffer)
{
	u32 next = buffer->first, end = min(next + (buffer->count ?: U16_MAX + 1), U16_MAX + 1U);
	u64 since = 0;

	do {
		struct rfid_request req = { .opcode = SL144_GET_RECORDS };
		int err;

		rfid_put(&req, 2, next);
		rfid_put(&req, 1, min_t(u32, end - next, SL144_PAGE_RECORDS));
		err = sl144_call_page(op, &req, &since);
		if (err)
			return err;
		next += op->reply.tags;

		/* Such a reader sends no part, and after a short page it starts again. */
		if (sl144_state(op->reader)->own_cursor) {
			sl144_take_for_vanch(op);
			end = op->reply.tags < SL144_PAGE_TAGS ? 0 : U16_MAX + 1;
			if (!end && (buffer->first || buffer->count))
				return -EOPNOTSUPP;
		}
	} while (op->reply.tags && next < end);
	return 0;
}

static int sl144_read_buffer(struct rfid_op *op, void *arg)
{
	return rfid_buffer_check(op, arg) ?:
	       rfid_buffer_end(op, sl144_fetch_records(op, arg), arg, SL144_CLEAR_RECORDS);
}

const struct rfid_command sl144_buffer_commands[] = {
	RFID_COMMAND(READ_BUFFER, rfid_buffer, sl144_read_buffer, 0),
	RFID_DO(CLEAR_BUFFER, SL144_CLEAR_RECORDS, 0),
	{}
};
