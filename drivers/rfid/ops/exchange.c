// SPDX-License-Identifier: GPL-2.0
/* One request and its reply. Nothing is ever sent twice. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

/* An RS-485 line may give a stray byte each time that it turns around. */
#define RFID_GLITCH_BYTES	2

void rfid_op_init(struct rfid_op *op, struct rfid_rx *rx, const struct rfid_protocol *protocol,
		  u32 address, struct rfid_cmd *cmd)
{
	memset(op, 0, sizeof(*op));
	op->rx = rx;
	op->protocol = protocol;
	op->address = address == RFID_ADDRESS_AUTO ? rx->address : address;
	op->reader = rfid_rx_reader(rx, protocol->wire, op->address);
	op->cmd = cmd;
	op->timeout_ms = RFID_REPLY_MS;
}

void rfid_put_bytes(struct rfid_request *req, const void *bytes, size_t len)
{
	if (req->len + len <= sizeof(req->data))
		memcpy(req->data + req->len, bytes, len);
	req->len += len;
}

void rfid_put(struct rfid_request *req, size_t size, u32 value)
{
	u8 bytes[sizeof(value)];

	rfid_store(bytes, size, value);
	rfid_put_bytes(req, bytes, size);
}

/* Whole bytes, the last one filled up with zeros. */
void rfid_put_bits(struct rfid_request *req, const u8 *bytes, size_t bits)
{
	rfid_put_bytes(req, bytes, bits / 8);
	if (bits % 8)
		rfid_put(req, 1, bytes[bits / 8] & ~(0xff >> bits % 8));
}

void rfid_put_mask(struct rfid_request *req, const struct rfid_mask *mask)
{
	rfid_put(req, 1, mask->bank);
	rfid_put(req, 2, mask->bit);
	rfid_put(req, 1, mask->bits);
	rfid_put_bits(req, mask->data, mask->bits);
}

void rfid_put_filter(struct rfid_request *req, const struct rfid_6b_filter *filter)
{
	rfid_put(req, 1, filter->condition);
	rfid_put(req, 1, filter->byte);
	rfid_put(req, 1, filter->select);
	rfid_put_bytes(req, filter->data, sizeof(filter->data));
}

/* Ends a frame with the payload and an 8-bit checksum. Returns its length. */
size_t rfid_seal(u8 *buf, size_t header_size, const struct rfid_request *req)
{
	size_t len = header_size + req->len;

	memcpy(buf + header_size, req->data, req->len);
	buf[len] = rfid_checksum(buf, len);
	return len + 1;
}

/* Sends @req and waits for the whole reply, whatever its status. */
int rfid_transfer(struct rfid_op *op, const struct rfid_request *req)
{
	const struct rfid_wire *wire = op->protocol->wire;
	struct rfid_rx *rx = op->rx;
	u64 skipped;
	size_t len;
	int err;

	if (req->len > wire->max_data)
		return -ERANGE;
	err = rfid_begin(op);
	if (err)
		return err;
	if (op->stopped && !op->restoring)
		return -EINTR;

	len = wire->encode(rx->tx, op->address == RFID_ADDRESS_AUTO ? wire->broadcast : op->address,
			   req);
	rx->echo_len = rx->echoes ? len : 0;
	rx->stats.tx_frames++;
	rx->stats.tx_bytes += len;

	memset(&op->reply, 0, offsetof(struct rfid_reply, data));
	op->reply.opcode = req->opcode;
	op->request = req;
	rx->op = op;
	skipped = rx->stats.skipped_bytes;
	err = rx->link->exchange(op, rx->tx, len);
	rx->op = NULL;
	op->request = NULL;
	rfid_op_flush(op);

	/* Nothing else shows that a reply of several frames has lost one. */
	if (req->extra_ms && rx->stats.skipped_bytes - skipped > RFID_GLITCH_BYTES)
		op->round.flags |= RFID_ROUND_INCOMPLETE;

	if (op->changing && !op->preparing && !op->aside && !op->reply.unsent)
		op->changed = true;
	if (!err || (err == -ETIMEDOUT && (op->unheard || (req->flags & RFID_REQ_SILENT))))
		return 0;

	/* The search asks for protocols that are not there, and that is no fault. */
	if (err == -ETIMEDOUT && (rx->heard || !op->greeting))
		rx->stats.timeouts++;
	if (!op->greeting)
		op->reader->unsynced = true;
	return err;
}

/* Like rfid_transfer(), with the reader's status as the result. */
int rfid_call(struct rfid_op *op, const struct rfid_request *req)
{
	int err = rfid_transfer(op, req);

	if (err || !op->reply.done)
		return err;
	return op->protocol->wire->result(op);
}

/* A command without a payload, whose reply has at least @min_len bytes. */
int rfid_ask(struct rfid_op *op, u16 opcode, size_t min_len)
{
	struct rfid_request req = { .opcode = opcode };
	int err = rfid_call(op, &req);

	return !err && op->reply.len < min_len ? -EPROTO : err;
}

/* A command with one byte. */
int rfid_tell(struct rfid_op *op, u16 opcode, u8 value)
{
	struct rfid_request req = { .opcode = opcode, .len = 1, .data = { value } };

	return rfid_call(op, &req);
}

/* The reply must be @skip bytes and then exactly @len. */
int rfid_reply_copy(struct rfid_op *op, size_t skip, u8 *data, size_t len)
{
	if (op->reply.len != skip + len)
		return -EPROTO;
	memcpy(data, op->reply.data + skip, len);
	return 0;
}

static int rfid_status_error(u8 status, const struct rfid_status *table, size_t count)
{
	for (; count--; table++)
		if (table->status == status)
			return -table->error;
	return -EIO;
}

/* Tells the caller of @status, and returns its errno. */
int rfid_status(struct rfid_op *op, u8 status, const struct rfid_status *table, size_t count)
{
	if (!op->aside) {
		op->cmd->result = RFID_RESULT_STATUS;
		op->cmd->status = status;
		op->cmd->tag_error = 0;
	}
	return rfid_status_error(status, table, count);
}

/* Likewise for the error code of a Gen2 tag; call it after rfid_status(). */
int rfid_tag_error(struct rfid_op *op, u8 code)
{
	static const struct rfid_status errors[] = {
		{ 0x01, EOPNOTSUPP },	/* not supported */
		{ 0x02, EACCES },	/* insufficient privileges */
		{ 0x03, ERANGE },	/* memory overrun */
		{ 0x04, EACCES },	/* memory locked */
		{ 0x0b, ECOMM },	/* insufficient power */
	};

	if (!op->aside) {
		op->cmd->result |= RFID_RESULT_TAG_ERROR;
		op->cmd->tag_error = code;
	}
	return rfid_status_error(code, errors, ARRAY_SIZE(errors));
}
