// SPDX-License-Identifier: GPL-2.0
/* Reading a Gen2 tag's memory, in as many pieces as the reader needs. */

#include <rfid/protocol.h>

/* Confines the reader to the tag, if it needs that. With @alone, no other may have its EPC. */
int rfid_words_select(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;

	return gen2->select ? gen2->select(op, t, alone) : 0;
}

int rfid_words_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data, u32 *done)
{
	const struct rfid_gen2_ops *gen2 = op->protocol->gen2;

	for (*done = 0; *done < span->count;) {
		struct rfid_span piece = rfid_span_piece(span, *done, gen2->max_read);
		int err = rfid_retry_read(op, t, &piece, data + 2 * *done);

		/* Nobody hears why the follow-up of a round failed. */
		if (err)
			return op->aside ? err : rfid_explain_access(op, err, t, &piece, false);
		err = rfid_alone_confirm(op, t, &piece, NULL);
		if (err) {
			/* They may be another tag's passwords. */
			memset(data + 2 * *done, 0, 2 * piece.count);
			return err;
		}
		*done += piece.count;
	}
	return 0;
}
