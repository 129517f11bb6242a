// SPDX-License-Identifier: GPL-2.0
/* IND903: frames and their status. A reply's length is all that tells its kind. */

#include <linux/kernel.h>

#include "ind903.h"

/* len counts what follows it, the checksum included. */
struct ind903_header {
	u8 start;
	u8 len;
	u8 address;
	u8 opcode;
};

#define IND903_START		0xa0
#define IND903_UNCOUNTED	offsetof(struct ind903_header, address)
#define IND903_OVERHEAD		(sizeof(struct ind903_header) + 1)
#define IND903_MAX_DATA		(U8_MAX + IND903_UNCOUNTED - IND903_OVERHEAD)

/* What a record holds beside the EPC, at most. */
#define IND903_AROUND_EPC	14

/* The longest payload in a reply, or 0 if there is no such reply. */
static size_t ind903_longest(u8 opcode)
{
	switch (opcode) {
	case IND903_READ:
		return IND903_MAX_DATA;
	case IND903_WRITE ... IND903_KILL:
	case IND903_GET_MATCH:
	case IND903_INVENTORY ... IND903_IN_SESSION:
	case IND903_READ_BUFFER:
	case IND903_TAKE_BUFFER:
	case IND903_BLOCK_WRITE:
	case IND903_6B_READ:
		return RFID_EPC_MAX + IND903_AROUND_EPC;
	case IND903_UCM_SAVE:
	case IND903_UCM_ERASE:
	case IND903_UCM_GET_MULTI:
	case IND903_UCM_SET_MULTI:
	case IND903_GET_GPIO ... IND903_GET_CHECK:
	case IND903_POWER_FOR_NOW:
	case IND903_SET_PROFILE:
	case IND903_GET_PROFILE:
	case IND903_RESET ... IND903_RETURN_LOSS:
	case IND903_TO_BUFFER:
	case IND903_SET_MATCH:
	case IND903_FAST_ID_FOR_NOW ... IND903_GET_FAST_ID:
	case IND903_BUFFER_COUNT:
	case IND903_CLEAR_BUFFER:
	case IND903_GET_INTERVAL:
	case IND903_GET_EIGHT_POWERS:
	case IND903_6B_INVENTORY:
	case IND903_6B_WRITE ... IND903_6B_QUERY_LOCK:
		return RFID_MAX_ANTENNAS;
	default:
		return 0;
	}
}

static bool ind903_of_round(u8 opcode)
{
	return opcode == IND903_INVENTORY || opcode == IND903_TO_BUFFER;
}

/* The opcode as it was sent. */
static u8 ind903_opcode(const struct rfid_frame *f)
{
	return ((const struct ind903_header *)f->data - 1)->opcode;
}

static int ind903_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct ind903_header *header = (const void *)buf;
	size_t size;

	if (header->start != IND903_START)
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;

	size = IND903_UNCOUNTED + header->len;
	if (size < IND903_OVERHEAD)
		return RFID_NO_FRAME;
	f->len = size - IND903_OVERHEAD;
	if ((!f->len || f->len > ind903_longest(header->opcode)) &&
	    !rfid_rx_raw(rx, header->opcode))
		return RFID_NO_FRAME;
	if (len < size)
		return RFID_NEED_MORE;
	if (rfid_checksum(buf, size))
		return RFID_BAD_CHECKSUM;

	f->address = header->address;
	f->opcode = header->opcode;
	f->data = buf + sizeof(*header);
	f->status = f->len == 1 ? f->data[0] : 0;

	/* The manual gives the reply to "get region" the opcode of "set region". */
	if (f->opcode == IND903_SET_REGION && f->len > 1 && !rfid_rx_raw(rx, f->opcode))
		f->opcode = IND903_GET_REGION;
	/* What comes while a UCM60x is being stopped still belongs to its round. */
	if (ind903_of_round(f->opcode) && f->len > 1 && rx->op &&
	    rx->op->request->opcode == IND903_UCM_STOP &&
	    (rx->op->request->flags & RFID_REQ_AS_TAGS))
		f->opcode = IND903_UCM_STOP;
	return size;
}

static size_t ind903_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct ind903_header *header = (void *)buf;

	header->start = IND903_START;
	header->len = IND903_OVERHEAD - IND903_UNCOUNTED + req->len;
	header->address = address;
	header->opcode = req->opcode;
	return rfid_put_frame(buf, sizeof(*header), req);
}

/* A reply of one byte is a status, unless it can be the value that was asked for. */
static bool ind903_is_status(u8 opcode, const u8 *data, size_t len)
{
	if (len != 1)
		return false;

	switch (opcode) {
	case IND903_GET_INTERVAL:
		return false;
	case IND903_GET_CHECK:
	case IND903_GET_POWER:
	case IND903_RETURN_LOSS:
	case IND903_GET_EIGHT_POWERS:
		return data[0] >= IND903_BAD_PARAMETER;
	case IND903_GET_PROFILE:
		return data[0] == IND903_FAILED || data[0] == IND903_BAD_PARAMETER;
	case IND903_GET_FAST_ID:
		return data[0] && data[0] != IND903_FAST_ID_ON;
	case IND903_UCM_GET_MULTI:
	case IND903_GET_ANTENNA:
	case IND903_GET_DENSE:
	case IND903_GET_MATCH:
		return data[0] >= IND903_OK;
	default:
		return true;
	}
}

/* Only of a reader that is spoken to by its address: another is not greeted under it. */
static void ind903_note_fast_id(struct rfid_frame *f, u8 value)
{
	ind903_state(f->reader)->no_fast_id = !value && f->op && f->op->reader == f->reader;
}

static enum rfid_verdict ind903_decode_success(struct rfid_frame *f)
{
	const struct rfid_request *req = f->op ? f->op->request : NULL;

	if (!req)
		return RFID_FINAL;
	if (f->opcode == IND903_SET_REGION)
		ind903_state(f->reader)->custom_region = req->data[0] == IND903_REGION_CUSTOM;
	if (f->opcode == IND903_FAST_ID_FOR_NOW || f->opcode == IND903_SET_FAST_ID)
		ind903_note_fast_id(f, ind903_is_ucm(f->reader) || req->data[0]);
	if (req->flags & RFID_REQ_RAW)
		return RFID_FINAL;

	/* It trails the records of an earlier read. An empty buffer has its own status. */
	if (f->opcode == IND903_READ_BUFFER || f->opcode == IND903_TAKE_BUFFER)
		f->op = NULL;
	/* Tags follow these. */
	if (ind903_is_ucm(f->reader) &&
	    (ind903_of_round(f->opcode) || f->opcode == IND903_UCM_STOP))
		return RFID_PARTIAL;
	return RFID_FINAL;
}

static enum rfid_verdict ind903_decode(struct rfid_frame *f)
{
	u8 opcode = ind903_opcode(f);

	if (!f->len)
		return RFID_BAD;

	if (ind903_is_status(opcode, f->data, f->len)) {
		if (f->status == IND903_NO_ANTENNA)
			rfid_emit_fault(f, 0);
		return f->status == IND903_OK ? ind903_decode_success(f) : RFID_FINAL;
	}

	switch (opcode) {
	case IND903_TO_BUFFER:
	case IND903_INVENTORY ... IND903_IN_SESSION:
		/* Whoever started it, the next operation stops it. */
		if (ind903_is_ucm(f->reader)) {
			ind903_state(f->reader)->left_running = true;
			f->reader->moved = true;
		}
		return ind903_decode_round(f, opcode);
	case IND903_6B_INVENTORY:
		return ind903_decode_6b_round(f);
	case IND903_READ ... IND903_KILL:
	case IND903_READ_BUFFER:
	case IND903_TAKE_BUFFER:
	case IND903_BLOCK_WRITE:
		return ind903_decode_record(f);
	case IND903_GET_FIRMWARE:
		ind903_identify(f->rx, f->reader, f->data, f->len);
		if (f->op && f->op->reader != f->reader)
			ind903_identify(f->rx, f->op->reader, f->data, f->len);
		break;
	case IND903_SET_REGION:
	case IND903_GET_REGION:
		ind903_state(f->reader)->custom_region = f->data[0] == IND903_REGION_CUSTOM;
		break;
	case IND903_GET_FAST_ID:
		ind903_note_fast_id(f, f->data[0]);
		break;
	}
	return RFID_FINAL;
}

int ind903_status(struct rfid_op *op, u8 status)
{
	static const struct rfid_status errors[] = {
		{ IND903_OK, 0 },
		{ IND903_NO_ANTENNA, ENOLINK },
		{ IND903_READ_FAILED, ECOMM },
		{ IND903_WRITE_FAILED, ECOMM },
		{ IND903_LOCK_FAILED, EACCES },
		{ 0x35, EKEYREJECTED },	/* the kill failed */
		{ 0x36, ENODATA },	/* no tag */
		{ 0x37, ECOMM },	/* found, but not reached */
		{ 0x38, ENODATA },	/* the buffer is empty */
		{ 0x40, EKEYREJECTED },	/* wrong password */
		{ 0x50, ECOMM },	/* no RN16 from the tag */
		{ 0x51, ERANGE },	/* bad dense-reader mode */
	};
	int err = rfid_reply_status(op, status, errors, ARRAY_SIZE(errors));

	/* A lock fails alike on a tag that refuses and on one whose answer is lost. */
	op->doubtful |= status == IND903_LOCK_FAILED;
	op->reply.vague = status == IND903_READ_FAILED || status == IND903_WRITE_FAILED;

	/* Each parameter has a code of its own. */
	return status >= IND903_BAD_PARAMETER && status <= 0x4f ? -ERANGE : err;
}

/* A query without parameters, which can only be refused for being unknown. */
static bool ind903_is_bare(u8 opcode)
{
	static const u8 queries[] = {
		IND903_UCM_GET_MULTI, IND903_GET_GPIO, IND903_GET_CHECK, IND903_GET_PROFILE,
		IND903_GET_ANTENNA, IND903_GET_TEMPERATURE, IND903_GET_DENSE, IND903_GET_MATCH,
		IND903_GET_FAST_ID, IND903_GET_EIGHT_POWERS, IND903_6B_INVENTORY,
	};

	return memchr(queries, opcode, sizeof(queries));
}

static int ind903_result(struct rfid_op *op)
{
	struct rfid_reply *reply = &op->reply;
	int err;

	if (!ind903_is_status(reply->opcode, reply->data, reply->len))
		return 0;
	err = ind903_status(op, reply->status);
	reply->unknown = reply->status == IND903_BAD_PARAMETER && ind903_is_bare(reply->opcode);
	return reply->unknown ? -EOPNOTSUPP : err;
}

const struct rfid_wire ind903_wire = {
	.protocols	= RFID_DIALECTS(&rfid_ind903),
	.parse		= ind903_parse,
	.decode		= ind903_decode,
	.encode		= ind903_encode,
	.result		= ind903_result,
	.max_data	= IND903_MAX_DATA,
	.max_opcode	= U8_MAX,
	.broadcast	= 0xff,
	.probe_opcode	= IND903_GET_FIRMWARE,
};
