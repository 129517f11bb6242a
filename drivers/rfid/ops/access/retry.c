// SPDX-License-Identifier: GPL-2.0
/* One exchange with a tag, again if the radio link may be why it failed. Only for reads. */

#include <rfid/protocol.h>

/* Does @err, of the last reply, look as a missed tag does? */
bool rfid_retry_may_help(const struct rfid_op *op, int err)
{
	return err == -ENODATA || err == -ECOMM || (err < 0 && op->reply.vague);
}

/* Counts a try that ended with @err in @tries, and says whether to make another. */
bool rfid_retry_again(struct rfid_op *op, int err, unsigned int *tries)
{
	if (!rfid_retry_may_help(op, err) || ++*tries == RFID_READ_TRIES)
		return false;
	if (!op->aside)
		rfid_cmd_result(op->cmd, 0, 0);
	return true;
}

int rfid_retry_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data)
{
	unsigned int tries = 0;
	int err;

	op->preparing++;
	do
		err = op->protocol->gen2->read(op, t, span, data);
	while (rfid_retry_again(op, err, &tries));
	op->preparing--;
	return err;
}
