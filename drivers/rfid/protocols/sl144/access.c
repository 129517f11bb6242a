// SPDX-License-Identifier: GPL-2.0
/* SL144: inventory, stored records and access to tags. */

#include <linux/kernel.h>
#include <linux/time.h>

#include "sl144.h"

/* The lock actions for the passwords are those for the banks, plus this. */
#define SL144_PASSWORD_ACTIONS	4
#define SL144_6B_BLOCK		4

static int sl144_call_tag(struct rfid_op *op, struct rfid_request *req)
{
	req->timeout_ms = RFID_TAG_MS;
	return rfid_call(op, req);
}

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

		rfid_put(&req, 1, have);
		rfid_put(&req, 1, min_t(unsigned int, total - have, SL144_PAGE_TAGS));
		err = sl144_call_page(op, &req, &since);
		if (err && err != -ENODATA)
			return err;
		if (!op->reply.tags)
			return -EPROTO;
	}
	return 0;
}

int sl144_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_mask every_tag = { .bank = RFID_BANK_EPC };
	struct rfid_request req = { .opcode = SL144_6B_LIST };

	if (flags & RFID_INVENTORY_6B_FILTER) {
		req.opcode = SL144_6B_SELECT;
		rfid_put_filter(&req, &inv->filter);
	} else if (!(flags & RFID_INVENTORY_6B)) {
		req.opcode = SL144_LIST;
		rfid_put_mask(&req, flags & RFID_INVENTORY_MASK ? &inv->mask : &every_tag);
	}
	return sl144_call_tag(op, &req) ?:
	       sl144_rest_of_list(op, flags & RFID_INVENTORY_6B ? SL144_6B_PAGE : SL144_PAGE);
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

static int sl144_fetch_records(struct rfid_op *op, u32 next, u32 end)
{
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
	} while (op->reply.tags && next < end);
	return 0;
}

static int sl144_read_buffer(struct rfid_op *op, void *arg)
{
	struct rfid_buffer *buffer = arg;
	u32 end = U16_MAX + 1;
	int err;

	err = rfid_buffer_check(op, buffer);
	if (err)
		return err;
	if (buffer->count)
		end = min(end, buffer->first + buffer->count);
	return rfid_buffer_end(op, sl144_fetch_records(op, buffer->first, end), buffer,
			       SL144_CLEAR_RECORDS);
}

/* Every command for a Gen2 tag ends with a password. */
static int sl144_call_epc(struct rfid_op *op, struct rfid_request *req, const struct rfid_target *t)
{
	rfid_put(req, 4, t->password);
	return sl144_call_tag(op, req);
}

static int sl144_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		      u8 *data)
{
	struct rfid_request req = { .opcode = SL144_READ };

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put_span(&req, span);
	return sl144_call_epc(op, &req, t) ?: rfid_reply_copy(op, 0, data, 2 * span->count);
}

static int sl144_write(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *data, bool block)
{
	struct rfid_request req = { .opcode = SL144_WRITE };

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put_span(&req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	return sl144_call_epc(op, &req, t);
}

static int sl144_write_any_epc(struct rfid_op *op, const struct rfid_write_epc *arg)
{
	struct rfid_request req = { .opcode = SL144_WRITE_EPC };

	rfid_put_epc(&req, arg->epc, arg->epc_len);
	return sl144_call_epc(op, &req, &arg->target);
}

static int sl144_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	struct rfid_request req = { .opcode = SL144_LOCK };

	rfid_put_epc(&req, t->epc, t->epc_len);
	rfid_put(&req, 1, arg->area);
	rfid_put(&req, 1, arg->action + (arg->area < RFID_AREA_EPC ? SL144_PASSWORD_ACTIONS : 0));
	return sl144_call_epc(op, &req, t);
}

static int sl144_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req = { .opcode = SL144_KILL };

	rfid_put_epc(&req, t->epc, t->epc_len);
	return sl144_call_epc(op, &req, t);
}

const struct rfid_gen2_ops sl144_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U8_MAX,
	.max_read	= 64,
	.read		= sl144_read,
	.write		= sl144_write,
	.write_any_epc	= sl144_write_any_epc,
	.lock		= sl144_lock,
	.kill		= sl144_kill,
};

static int sl144_6b_call(struct rfid_op *op, u8 opcode, const struct rfid_6b_access *arg, u32 count)
{
	struct rfid_request req = { .opcode = opcode };

	rfid_put_6b(&req, arg, count, opcode != SL144_6B_READ);
	return sl144_call_tag(op, &req);
}

static int sl144_6b_read(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	return sl144_6b_call(op, SL144_6B_READ, arg, count) ?:
	       rfid_reply_copy(op, 0, arg->data + arg->done, count);
}

/* A tag's quick write starts at a multiple of four. */
static int sl144_6b_write(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	unsigned int offset = rfid_6b_position(arg) % SL144_6B_BLOCK;
	bool slow = (arg->flags & RFID_6B_SLOW) || offset;

	count = min(count, SL144_6B_BLOCK - offset);
	return sl144_6b_call(op, slow ? SL144_6B_SLOW_WRITE : SL144_6B_WRITE, arg, count) ?: count;
}

static int sl144_6b_lock(struct rfid_op *op, struct rfid_6b_access *arg)
{
	int err = sl144_6b_call(op, SL144_6B_LOCK, arg, 0);

	/* It is locked already. */
	return err == -EACCES && op->reply.status == SL144_WRITE_PROTECTED ? 0 : err;
}

static int sl144_6b_is_locked(struct rfid_op *op, struct rfid_6b_access *arg)
{
	u8 locked;

	return sl144_6b_call(op, SL144_6B_QUERY_LOCK, arg, 0) ?:
	       rfid_reply_copy(op, 0, &locked, 1) ?: !!locked;
}

const struct rfid_6b_ops sl144_6b = {
	.read		= sl144_6b_read,
	.write		= sl144_6b_write,
	.lock		= sl144_6b_lock,
	.is_locked	= sl144_6b_is_locked,
};

const struct rfid_command sl144_tag_commands[] = {
	RFID_COMMAND(READ_BUFFER, rfid_buffer, sl144_read_buffer, 0),
	RFID_DO(CLEAR_BUFFER, SL144_CLEAR_RECORDS, 0),
	{}
};
