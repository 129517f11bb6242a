// SPDX-License-Identifier: GPL-2.0
/* One request and its reply. Nothing that the reader may have carried out is sent twice. */

#include <rfid/protocol.h>

static u32 rfid_call_address(const struct rfid_op *op)
{
	if (op->address == RFID_ADDRESS_AUTO)
		return op->protocol->wire->broadcast;
	return op->reader->unaddressed ? 0 : op->address;
}

/* Sends @req and waits for the whole reply, whatever its status. */
int rfid_call_unchecked(struct rfid_op *op, const struct rfid_request *req)
{
	const struct rfid_wire *wire = op->protocol->wire;
	struct rfid_rx *rx = op->rx;
	u64 skipped;
	bool heard;
	size_t len;
	int err;

	if (req->len > wire->max_data)
		return -ERANGE;
	err = rfid_reader_begin(op);
	if (err)
		return err;
	if (op->stopped && !op->restoring)
		return -EINTR;

	len = wire->encode(rx->tx, rfid_call_address(op), req);
	if (wire->adapt)
		wire->adapt(op->reader, rx->tx, len);
	rx->echo_len = rx->echoes ? len : 0;
	rx->stats.tx_frames++;
	rx->stats.tx_bytes += len;

	memset(&op->reply, 0, offsetof(struct rfid_reply, data));
	op->reply.opcode = req->opcode;
	op->request = req;
	rx->op = op;
	skipped = rx->stats.skipped_bytes;
	heard = rx->heard && rx->protocol->wire == wire;
	err = rx->link->exchange(op, rx->tx, len);
	rx->op = NULL;
	op->request = NULL;
	rfid_tag_flush(op);
	if (err == -ETIMEDOUT && req->settle_ms && op->reply.frames && !op->reply.endless) {
		op->reply.done = true;
		op->settled_ms += req->settle_ms;
		err = 0;
	}

	/* Nothing else shows that a reply of several frames has lost one. */
	if (req->extra_ms && rx->stats.skipped_bytes - skipped > RFID_GLITCH_BYTES)
		op->round.flags |= RFID_ROUND_INCOMPLETE;

	if (rfid_op_changes(op) && !op->reply.unsent)
		op->changed = true;
	if (!err || (err == -ETIMEDOUT && (op->unheard || (req->flags & RFID_REQ_SILENT))))
		return 0;

	/* Detection asks for protocols that are not there, and that is no fault. */
	if (err == -ETIMEDOUT && (heard || !op->greeting))
		rx->stats.timeouts++;
	if (!op->greeting)
		op->reader->unsynced = true;
	return err;
}

static int rfid_call_once(struct rfid_op *op, const struct rfid_request *req)
{
	int err = rfid_call_unchecked(op, req);

	if (err || !op->reply.done)
		return err;
	return op->protocol->wire->result(op);
}

static bool rfid_essential(const struct rfid_wire *wire, u8 opcode)
{
	return opcode && wire->essential && strchr((const char *)wire->essential, opcode);
}

/* Like rfid_call_unchecked(), with the reader's status as the result. */
int rfid_call(struct rfid_op *op, const struct rfid_request *req)
{
	int err, tries = 0;

	if (rfid_model_lacks(op, req->opcode)) {
		memset(&op->reply, 0, offsetof(struct rfid_reply, data));
		return -EOPNOTSUPP;
	}

	do {
		err = op->protocol->admit ? op->protocol->admit(op, req) : 0;
		if (err)
			return err;
		err = rfid_call_once(op, req);
	} while (err && op->reply.again && !tries++);
	if (err != -EOPNOTSUPP || !op->reply.unknown)
		return err;

	if (op->protocol->wire->noise_is_unknown) {
		bool once = rfid_op_changes(op) && !(op->command->flags & RFID_SETTING);

		if (!once)
			err = rfid_call_once(op, req);
		if (op->reply.unknown && rfid_essential(op->protocol->wire, req->opcode))
			return -EIO;
		if (once)
			return err;
	}
	/* A streaming reader may refuse what it can do at other times. */
	if (err == -EOPNOTSUPP && op->reply.unknown && !op->reader->streaming)
		rfid_model_refuse(op, req->opcode);
	return err;
}

/* A command without a payload, whose reply has at least @min_len bytes. */
int rfid_call_bare(struct rfid_op *op, u16 opcode, size_t min_len)
{
	struct rfid_request req = { .opcode = opcode };
	int err = rfid_call(op, &req);

	return !err && op->reply.len < min_len ? -EPROTO : err;
}

/* A command with one byte. */
int rfid_call_byte(struct rfid_op *op, u16 opcode, u8 value)
{
	struct rfid_request req = { .opcode = opcode, .len = 1, .data = { value } };

	return rfid_call(op, &req);
}
