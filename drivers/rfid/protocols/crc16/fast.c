// SPDX-License-Identifier: GPL-2.0
/*
 * The fast inventory of modules with an Ex10 chip, and its parameters. It runs
 * until it is stopped, so a round starts it, listens, and stops it again: no
 * other command ever finds the reader streaming.
 */

#include <linux/kernel.h>
#include <linux/rfid_dl6960.h>

#include "crc16.h"

#define SERIES_FAST_MS		1000
#define SERIES_STOP_TRIES	3
#define SERIES_PROFILE_NOT_STORED	0x40

int series_stop(struct rfid_op *op)
{
	/* It has no reply, and the round ends within the time that one would take. */
	static const struct rfid_request stop_round = {
		.opcode = SERIES_STOP_ROUND, .flags = RFID_REQ_SILENT,
	};
	struct crc16_state *state = crc16_state(op->reader);
	int tries, err = -ETIMEDOUT;

	if (!state->fast)
		return rfid_call(op, &stop_round);

	for (tries = 0; tries < SERIES_STOP_TRIES && err == -ETIMEDOUT; tries++)
		err = rfid_call_bare(op, SERIES_STOP_FAST, 0);
	state->fast = rfid_unanswered(err);
	return err;
}

int series_fast_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = {
		.opcode = SERIES_START_FAST, .flags = RFID_REQ_SILENT,
		.timeout_ms = flags & RFID_INVENTORY_TIME ? inv->time_ms : SERIES_FAST_MS,
		/* Not 0, so that a damaged frame makes the round incomplete. */
		.extra_ms = 1,
	};
	struct crc16_state *state;
	u8 tid[2];
	int err;

	/* Its frames will not say whether their ids are TIDs. */
	err = rfid_call_byte(op, SERIES_GET_PARAM, SERIES_PARAM_TID) ?:
	      rfid_reply_copy(op, 0, tid, sizeof(tid));
	if (err)
		return err;
	state = crc16_state(op->reader);
	state->polled_id = tid[1] ? RFID_ID_TID : RFID_ID_EPC;
	state->fast = true;

	rfid_put(&req, 1, flags & RFID_INVENTORY_TARGET ? inv->target : 0);
	err = rfid_call(op, &req);
	if (op->reply.done) {
		/* It was refused, or never sent. */
		state->fast = op->reader->started;
		return err;
	}
	if (!err && !op->reply.frames && !op->reply.tags) {
		op->reader->unsynced = true;
		err = -ETIMEDOUT;
	}

	op->reader->started = true;
	if (rfid_cut_short(err))
		return err;
	rfid_reader_restore(op);
	return op->reader->started ? -ETIMEDOUT : err;
}

/* A request starts with whether to store the parameter, and its number. */
static int series_pack_param(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_dl6960_fast *fast = (void *)op->cmd;
	u8 number = crc16_state(op->reader)->param;
	int err = 0;

	if (number == SERIES_PARAM_MASK)
		err = dl6960_finish_mask(op, (void *)req->data, &fast->mask);
	memmove(req->data + 2, req->data, req->len);
	req->data[0] = !!(op->cmd->flags & RFID_CMD_TEMPORARY);
	req->data[1] = number;
	req->len += 2;
	return err;
}

#define SERIES_PARAM(number, size)							\
	.get = SERIES_GET_PARAM, .get_len = 1, .get_first = SERIES_PARAM_##number,	\
	.set = SERIES_SET_PARAM, .len = (size), .pack = series_pack_param
#define SERIES_AT(name, at, ...)	RFID_AT(rfid_dl6960_fast, name, at, __VA_ARGS__)
#define SERIES_FIELD(name)		RFID_FIELD(struct rfid_dl6960_fast, name)

static const struct rfid_field mask_fields[] = {
	RFID_AT(rfid_dl6960_fast, mask.bank, DL6960_MASK(bank), .max = RFID_BANK_USER),
	RFID_AT(rfid_dl6960_fast, mask.bit, DL6960_MASK(bit), DL6960_MASK_BIT),
	RFID_AT(rfid_dl6960_fast, mask.bits, DL6960_MASK(bits), DL6960_MASK_BITS),
	RFID_AT(rfid_dl6960_fast, mask.data, DL6960_MASK(data), DL6960_MASK_DATA),
	{}
};

/* The one setting is five blocks in the reader. */
static const struct series_block {
	u32 fields;
	struct rfid_setting setting;
} blocks[] = {
	{ SERIES_FIELD(interval_ms) | SERIES_FIELD(dwell_ms) | SERIES_FIELD(queries),
	  { SERIES_PARAM(SCAN, 3),
	    .fields = RFID_FIELDS(SERIES_AT(interval_ms, 0, .max = 60, .step = 10),
				  SERIES_AT(dwell_ms, 1, .max = 25500, .step = 100),
				  SERIES_AT(queries, 2, .max = 5)) } },
	{ SERIES_FIELD(tag_focus),
	  { SERIES_PARAM(TAG_FOCUS, 1),
	    .fields = RFID_FIELDS(SERIES_AT(tag_focus, 0, .max = 1)) } },
	{ SERIES_FIELD(q) | SERIES_FIELD(session),
	  { SERIES_PARAM(QUERY, 2),
	    .fields = RFID_FIELDS(SERIES_AT(q, 0, .max = 15),
				  SERIES_AT(session, 1, .choices = &dl6960_sessions)) } },
	{ SERIES_FIELD(tid_word) | SERIES_FIELD(tid_count),
	  { SERIES_PARAM(TID, 2),
	    .fields = RFID_FIELDS(SERIES_AT(tid_word, 0, .max = 255),
				  SERIES_AT(tid_count, 1, .max = 15)) } },
	{ SERIES_FIELD(mask),
	  { SERIES_PARAM(MASK, sizeof(struct dl6960_mask)), .length = dl6960_mask_size,
	    .fields = mask_fields } },
};

static int series_get_fast(struct rfid_op *op, void *arg)
{
	unsigned int i;
	int err = 0;

	for (i = 0; i < ARRAY_SIZE(blocks) && !err; i++)
		err = rfid_setting_read(op, &blocks[i].setting, arg);
	return err;
}

static int series_write_blocks(struct rfid_op *op, void *arg, u32 named)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(blocks); i++) {
		int err;

		op->cmd->fields = named & blocks[i].fields;
		crc16_state(op->reader)->param = blocks[i].setting.get_first;
		/* A refusal leaves the blocks before this one changed. */
		op->doubtful = op->changed;
		err = op->cmd->fields ? rfid_setting_write(op, &blocks[i].setting, arg) : 0;
		if (err && err != RFID_DRY_RUN_END)
			return err;
	}
	return 0;
}

/* A dry run comes first, so that a bad value in one block leaves the others alone. */
static int series_set_fast(struct rfid_op *op, void *arg)
{
	u32 flags = op->cmd->flags, fields = op->cmd->fields, all = 0, named;
	unsigned int i;
	int err;

	for (i = 0; i < ARRAY_SIZE(blocks); i++)
		all |= blocks[i].fields;

	op->cmd->flags |= RFID_CMD_DRY_RUN;
	err = rfid_setting_named(op, all, &named) ?: series_write_blocks(op, arg, named);
	op->cmd->flags = flags;
	err = err ?: rfid_reader_begin(op) ?: series_write_blocks(op, arg, named);
	op->cmd->fields = fields;
	return err;
}

static const struct rfid_setting profile = {
	DL6960_BOTH_WAYS, .get = SERIES_PROFILE, .set = SERIES_PROFILE,
	.temporary_bits = SERIES_PROFILE_NOT_STORED,
	.fields = RFID_VALUE(0, .bits = 0x3f, .max = 63),
};

const struct rfid_command series_ex10_commands[] = {
	RFID_SET(SET_PROFILE, rfid_value, profile),
	RFID_COMMAND(DL6960_GET_FAST, rfid_dl6960_fast, series_get_fast, RFID_GETTER,
		     &blocks[0].setting),
	RFID_COMMAND(DL6960_SET_FAST, rfid_dl6960_fast, series_set_fast,
		     RFID_SETTER | RFID_TEMPORARY, &blocks[0].setting),
	{}
};
