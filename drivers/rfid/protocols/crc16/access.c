// SPDX-License-Identifier: GPL-2.0
/* Access to one tag in the CRC-16 family, whose every command names its tag. */

#include <linux/kernel.h>

#include "crc16.h"

/* Readers take a Len of up to 96. */
#define CRC16_MAX_REQUEST	92
/* In a write: two counts, the bank, a far word pointer and the password. */
#define CRC16_WRITE_OVERHEAD	9
/* Words; the later modules take no more, whatever the frame has room for. */
#define SERIES_MAX_WRITE	32
#define DL6960_BY_MASK		0xff
#define DL6960_6B_MAX_WRITE	32

static bool dl6960_takes_mask(const struct rfid_mask *mask)
{
	return true;
}

/* The mask of rru1881 picks bytes out of the EPC that is sent, and ends before it does. */
static bool rru1881_takes_mask(const struct rfid_mask *mask)
{
	return rfid_mask_on_epc(mask) && mask->bit % 8 == 0 && mask->bits % 8 == 0 &&
	       mask->bit < RFID_EPC_BIT + 8 * CRC16_MAX_EPC &&
	       mask->bits < RFID_EPC_BIT + 8 * CRC16_MAX_EPC - mask->bit;
}

static size_t rru1881_mask_start(const struct rfid_mask *mask)
{
	return (mask->bit - RFID_EPC_BIT) / 8;
}

static size_t rru1881_mask_epc_len(const struct rfid_mask *mask)
{
	size_t end = rru1881_mask_start(mask) + mask->bits / 8;

	return max_t(size_t, RFID_USUAL_EPC, round_up(end + 1, 2));
}

static u32 crc16_room(size_t target_size)
{
	return (CRC16_MAX_REQUEST - CRC16_WRITE_OVERHEAD - target_size) / 2;
}

static u32 dl6960_write_room(const struct rfid_target *t)
{
	size_t size = t->by == RFID_TARGET_EPC ? t->epc_len : 0;

	if (t->by == RFID_TARGET_MASK)
		size = DL6960_MASK(data) + DIV_ROUND_UP(t->mask.bits, 8);
	return min_t(u32, crc16_room(size), SERIES_MAX_WRITE);
}

static u32 rru1881_write_room(const struct rfid_target *t)
{
	if (t->by == RFID_TARGET_MASK && rru1881_takes_mask(&t->mask))
		return crc16_room(rru1881_mask_epc_len(&t->mask) + 2);
	return crc16_room(t->by == RFID_TARGET_EPC ? t->epc_len : 0);
}

/* The start of a command for a tag. */
void crc16_put_name(const struct rfid_op *op, struct rfid_request *req,
		    const struct rfid_target *t)
{
	u8 epc[CRC16_MAX_EPC] = {};

	if (t->by == RFID_TARGET_EPC) {
		rfid_put_epc(req, t->epc, t->epc_len);
	} else if (op->protocol == &rfid_dl6960) {
		rfid_put(req, 1, DL6960_BY_MASK);
	} else {
		memcpy(epc + rru1881_mask_start(&t->mask), t->mask.data, t->mask.bits / 8);
		rfid_put_epc(req, epc, rru1881_mask_epc_len(&t->mask));
	}
}

/* Ends the command with the mask, if there is one, and sends it. */
int crc16_call_tag(struct rfid_op *op, struct rfid_request *req, const struct rfid_target *t)
{
	if (t->by == RFID_TARGET_MASK && op->protocol == &rfid_dl6960) {
		rfid_put_mask(req, &t->mask);
	} else if (t->by == RFID_TARGET_MASK) {
		rfid_put(req, 1, rru1881_mask_start(&t->mask));
		rfid_put(req, 1, t->mask.bits / 8);
	}
	req->timeout_ms = crc16_tag_ms(op);
	return rfid_call(op, req);
}

static bool crc16_far(const struct rfid_span *span)
{
	return span->word > U8_MAX;
}

static void crc16_put_place(struct rfid_request *req, const struct rfid_span *span)
{
	rfid_put(req, 1, span->bank);
	rfid_put(req, crc16_far(span) ? 2 : 1, span->word);
}

static int crc16_call_span(struct rfid_op *op, u8 opcode, const struct rfid_target *t,
			   const struct rfid_span *span)
{
	struct rfid_request req = { .opcode = opcode };

	crc16_put_name(op, &req, t);
	crc16_put_place(&req, span);
	rfid_put(&req, 1, span->count);
	rfid_put(&req, 4, t->password);
	return crc16_call_tag(op, &req, t);
}

static int crc16_read(struct rfid_op *op, const struct rfid_target *t,
		      const struct rfid_span *span, u8 *data)
{
	return crc16_call_span(op, crc16_far(span) ? DL6960_READ_FAR : CRC16_READ, t, span) ?:
	       rfid_reply_copy(op, 0, data, 2 * span->count);
}

static int crc16_erase(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span)
{
	return crc16_call_span(op, CRC16_ERASE, t, span);
}

static int crc16_write(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *data, bool block)
{
	struct rfid_request req = { .opcode = block ? CRC16_BLOCK_WRITE : CRC16_WRITE };

	if (crc16_far(span))
		req.opcode = DL6960_WRITE_FAR;
	rfid_put(&req, 1, span->count);
	crc16_put_name(op, &req, t);
	crc16_put_place(&req, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	rfid_put(&req, 4, t->password);
	return crc16_call_tag(op, &req, t);
}

static int crc16_write_any_epc(struct rfid_op *op, const struct rfid_write_epc *arg)
{
	struct rfid_request req = { .opcode = CRC16_WRITE_EPC };

	rfid_put(&req, 1, arg->epc_len / 2);
	rfid_put(&req, 4, arg->target.password);
	rfid_put_bytes(&req, arg->epc, arg->epc_len);
	return crc16_call_tag(op, &req, &arg->target);
}

static int crc16_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	struct rfid_request req = { .opcode = CRC16_LOCK };

	crc16_put_name(op, &req, t);
	rfid_put(&req, 1, arg->area);
	rfid_put(&req, 1, arg->action);
	rfid_put(&req, 4, t->password);
	return crc16_call_tag(op, &req, t);
}

static int crc16_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_request req = { .opcode = CRC16_KILL };

	crc16_put_name(op, &req, t);
	rfid_put(&req, 4, t->password);
	return crc16_call_tag(op, &req, t);
}

const struct rfid_gen2_ops dl6960_gen2 = {
	.max_epc	= CRC16_MAX_EPC,
	.max_word	= U16_MAX,
	.max_read	= 120,
	.write_room	= dl6960_write_room,
	.takes_mask	= dl6960_takes_mask,
	.read		= crc16_read,
	.write		= crc16_write,
	.erase		= crc16_erase,
	.write_any_epc	= crc16_write_any_epc,
	.lock		= crc16_lock,
	.kill		= crc16_kill,
};

const struct rfid_gen2_ops rru1881_gen2 = {
	.max_epc	= CRC16_MAX_EPC,
	.max_word	= U8_MAX,
	.max_read	= 119,
	.write_room	= rru1881_write_room,
	.takes_mask	= rru1881_takes_mask,
	.read		= crc16_read,
	.write		= crc16_write,
	.erase		= crc16_erase,
	.write_any_epc	= crc16_write_any_epc,
	.lock		= crc16_lock,
	.kill		= crc16_kill,
};

/* The byte's address, the UID from its low byte, and then @tail. */
static int crc16_6b_call(struct rfid_op *op, u8 opcode, const struct rfid_6b_access *arg,
			 const u8 *tail, size_t len)
{
	struct rfid_request req = { .opcode = opcode, .timeout_ms = crc16_tag_ms(op) };
	int i;

	rfid_put(&req, 1, rfid_6b_position(arg));
	for (i = RFID_UID_SIZE - 1; i >= 0; i--)
		rfid_put(&req, 1, arg->uid[i]);
	rfid_put_bytes(&req, tail, len);
	return rfid_call(op, &req);
}

static int crc16_6b_read(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	u8 len = count;

	return crc16_6b_call(op, DL6960_6B_READ, arg, &len, 1) ?:
	       rfid_reply_copy(op, 0, arg->data + arg->done, count);
}

static int crc16_6b_write(struct rfid_op *op, struct rfid_6b_access *arg, u32 count)
{
	count = min_t(u32, count, DL6960_6B_MAX_WRITE);
	return crc16_6b_call(op, DL6960_6B_WRITE, arg, arg->data + arg->done, count) ?: count;
}

static int crc16_6b_lock(struct rfid_op *op, struct rfid_6b_access *arg)
{
	return crc16_6b_call(op, DL6960_6B_LOCK, arg, arg->data, 0);
}

static int crc16_6b_is_locked(struct rfid_op *op, struct rfid_6b_access *arg)
{
	u8 locked;

	return crc16_6b_call(op, DL6960_6B_QUERY_LOCK, arg, arg->data, 0) ?:
	       rfid_reply_copy(op, 0, &locked, 1) ?: !!locked;
}

const struct rfid_6b_ops crc16_6b = {
	.read		= crc16_6b_read,
	.write		= crc16_6b_write,
	.lock		= crc16_6b_lock,
	.is_locked	= crc16_6b_is_locked,
};
