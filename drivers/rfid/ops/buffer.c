// SPDX-License-Identifier: GPL-2.0
/* Reading the tags that a reader has stored. */

#include <rfid/protocol.h>

int rfid_buffer_check(struct rfid_op *op, struct rfid_buffer *buffer)
{
	bool part = buffer->first || buffer->count;

	buffer->tags = 0;
	if (buffer->flags & ~RFID_BUFFER_CLEAR)
		return -EINVAL;
	if ((buffer->flags & RFID_BUFFER_CLEAR) && !op->writable)
		return -EBADF;
	if (part && !(rfid_op_model(op)->features & RFID_FEATURE_BUFFER_RANGE))
		return -EOPNOTSUPP;

	/* Clearing would lose the records that were not fetched. */
	if (part && (buffer->flags & RFID_BUFFER_CLEAR))
		return -EINVAL;
	return rfid_check(op, &buffer->first, 0, U16_MAX) ?:
	       rfid_check(op, &buffer->count, 0, U16_MAX) ?: rfid_reader_begin(op);
}

/* The buffer is only cleared after a whole read. */
int rfid_buffer_end(struct rfid_op *op, int err, struct rfid_buffer *buffer, u16 clear_opcode)
{
	struct rfid_round round;

	if (err == -ENODATA)
		err = 0;
	if (!err && (op->round.flags & RFID_ROUND_INCOMPLETE))
		err = -EPROTO;
	if (!err && (buffer->flags & RFID_BUFFER_CLEAR)) {
		op->changing = true;
		err = rfid_call_bare(op, clear_opcode, 0);
	}

	buffer->tags = op->round.tags;
	return rfid_round_end(op, err, &round);
}

/* For readers with one opcode that sends the whole buffer, and one that clears it. */
int rfid_buffer_read(struct rfid_op *op, void *arg)
{
	const struct rfid_setting *buffer = op->command->setting;
	struct rfid_request req = { .opcode = buffer->get, .extra_ms = RFID_BUFFER_EXTRA_MS };

	return rfid_buffer_check(op, arg) ?:
	       rfid_buffer_end(op, rfid_call(op, &req), arg, buffer->set);
}
