// SPDX-License-Identifier: GPL-2.0
/* Taking the payload and the status out of a reply. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

/* The reply must be @skip bytes and then exactly @len. */
int rfid_reply_copy(struct rfid_op *op, size_t skip, u8 *data, size_t len)
{
	if (op->reply.len != skip + len)
		return -EPROTO;
	memcpy(data, op->reply.data + skip, len);
	return 0;
}

/* Takes the length and the EPC that follow the first byte of the reply. */
int rfid_reply_match(struct rfid_op *op, struct rfid_match *match)
{
	if (op->reply.len < 2 || op->reply.data[1] > RFID_EPC_MAX)
		return -EPROTO;
	match->epc_len = op->reply.data[1];
	return rfid_reply_copy(op, 2, match->epc, match->epc_len);
}

static int rfid_status_error(u8 status, const struct rfid_status *table, size_t count)
{
	for (; count--; table++)
		if (table->status == status)
			return -table->error;
	return -EIO;
}

/* Tells the caller of @status, and returns its errno. */
int rfid_reply_status(struct rfid_op *op, u8 status, const struct rfid_status *table, size_t count)
{
	if (!op->aside)
		rfid_cmd_result(op->cmd, RFID_RESULT_STATUS, status);
	return rfid_status_error(status, table, count);
}

/* Likewise for the error code of a Gen2 tag; call it after rfid_reply_status(). */
int rfid_reply_tag_error(struct rfid_op *op, u8 code)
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
