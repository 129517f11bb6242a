// SPDX-License-Identifier: GPL-2.0
/* Asking whether a reader has a command, though it may answer an unknown one with silence. */

#include <rfid/protocol.h>

/* Short, since the probe that follows shows whether the reply was only late. */
#define RFID_LEARN_MS		150
/* One silence may be a frame that the line has lost. */
#define RFID_LEARN_TRIES	2

/*
 * Sends a harmless @query. Returns its result, with the reply in @op, or
 * -EOPNOTSUPP if the reader lacks the opcode, which is then remembered.
 */
int rfid_learn_opcode(struct rfid_op *op, const struct rfid_request *query)
{
	struct rfid_request req = *query;
	bool greeting = op->greeting;
	unsigned int silences = 0;
	int err;

	err = rfid_reader_begin(op);
	if (err)
		return err;

	op->greeting = true;
	op->aside++;
	req.timeout_ms = RFID_LEARN_MS;
	while ((err = rfid_call(op, &req)) == -ETIMEDOUT) {
		u64 strays = op->rx->stats.stray_frames, skipped = op->rx->stats.skipped_bytes;

		err = op->protocol->probe(op, NULL);
		if (rfid_unanswered(err))
			break;

		if (op->rx->stats.stray_frames != strays ||
		    op->rx->stats.skipped_bytes != skipped) {
			/* Something did come, late or damaged. */
			req.timeout_ms = RFID_REPLY_MS;
			err = rfid_call(op, &req);
			break;
		}
		if (++silences == RFID_LEARN_TRIES) {
			rfid_model_refuse(op, req.opcode);
			err = -EOPNOTSUPP;
			break;
		}
	}
	op->aside--;
	op->greeting = greeting;
	if (rfid_unanswered(err))
		op->reader->unsynced = true;
	return err;
}

/* For a @query that &rfid_protocol.learn asks too, if that has not yet run. */
int rfid_learn_call(struct rfid_op *op, const struct rfid_request *query)
{
	return op->reader->learnt ? rfid_call(op, query) : rfid_learn_opcode(op, query);
}
