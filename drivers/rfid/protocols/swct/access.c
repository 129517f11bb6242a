// SPDX-License-Identifier: GPL-2.0
/* SW/CT: rounds and access to tags. No command names a tag, and no reply says which answered. */

#include "swct.h"

/* A round that the driver judges tags by must show the EPC of each, every time. */
static int swct_check_round(struct rfid_op *op)
{
	const struct swct_state *state = swct_state(op->reader);
	int err = 0;

	if (!op->hold && !op->filter)
		return 0;
	if (!state->known) {
		op->aside++;
		err = rfid_call_bare(op, SWCT_GET_SETTINGS, SWCT_AT(baud) + 1);
		op->aside--;
	}
	if (!err && (state->area != RFID_SWCT_AREA_EPC ||
		     (op->hold && (state->hold || state->session))))
		return -EOPNOTSUPP;
	return err;
}

int swct_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_request req = {
		.opcode = SWCT_INVENTORY, .timeout_ms = RFID_TAG_MS,
	};

	return rfid_reader_begin(op) ?: swct_check_round(op) ?: rfid_call(op, &req);
}

static void swct_start(struct rfid_request *req, u8 opcode, const struct rfid_target *t,
		       const struct rfid_span *span)
{
	*req = (struct rfid_request){ .opcode = opcode, .timeout_ms = RFID_TAG_MS };
	rfid_put_span(req, span);
	rfid_put(req, 4, t->password);
}

static int swct_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		     u8 *data)
{
	struct rfid_request req;

	swct_start(&req, SWCT_READ, t, span);
	return rfid_call(op, &req) ?: rfid_reply_copy(op, 0, data, 2 * span->count);
}

static int swct_write(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		      const u8 *data, bool block)
{
	struct rfid_request req;

	swct_start(&req, SWCT_WRITE, t, span);
	rfid_put_bytes(&req, data, 2 * span->count);
	return rfid_call(op, &req);
}

const struct rfid_gen2_ops swct_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U8_MAX,
	.max_read	= RFID_WRITE_WORDS,
	.unaimed	= true,
	.read		= swct_read,
	.write		= swct_write,
};

/* An earlier program may have paused the stream, and nothing asks whether one has. */
static int swct_start_inventory(struct rfid_op *op, void *arg)
{
	struct rfid_reader *reader = op->reader;
	int err = rfid_round_check(op, arg);

	if (err || !reader->answers || reader->lost || swct_state(reader)->mode != SWCT_MODE_ACTIVE)
		return err;

	/* If this fails, the reader may well be reading all the same. */
	op->aside++;
	err = rfid_call_bare(op, SWCT_START, 0);
	op->aside--;
	return rfid_cut_short(err) ? err : 0;
}

const struct rfid_command swct_tag_commands[] = {
	RFID_COMMAND(START_INVENTORY, rfid_inventory, swct_start_inventory, 0),
	{}
};
