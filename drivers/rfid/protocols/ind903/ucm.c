// SPDX-License-Identifier: GPL-2.0
/* IND903: where the UCM60x series differs. Its inventory runs until it is stopped. */

#include <linux/kernel.h>
#include <linux/rfid_ind903.h>

#include "ind903.h"

#define IND903_UCM_ROUND_MS	300
/* The silence that shows it to have stopped, and how long it may go on before that. */
#define IND903_UCM_QUIET_MS	100
#define IND903_UCM_DRAIN_MS	1000
/* While it is sending, it can miss the command. */
#define IND903_UCM_STOPS	4
#define IND903_UCM_SINGLE_TAG	0

/* With RFID_REQ_AS_TAGS, the tags that are still on their way go to the operation. */
int ind903_ucm_stop(struct rfid_op *op, u16 flags)
{
	struct rfid_request req = {
		.opcode = IND903_UCM_STOP,
		.flags = RFID_REQ_SILENT | flags,
		.timeout_ms = IND903_UCM_QUIET_MS,
		.extra_ms = IND903_UCM_DRAIN_MS,
	};
	struct ind903_state *state = ind903_state(op->reader);
	unsigned int tries;
	int err;

	for (tries = 0; tries < IND903_UCM_STOPS; tries++) {
		state->left_running = false;
		err = rfid_call_unchecked(op, &req);
		/* Silence alone could also be a reader that has gone. */
		if (!err && !op->reply.frames)
			err = rfid_call_bare(op, IND903_GET_FIRMWARE, 0);
		else if (!err && op->reply.len == 1 && (flags & RFID_REQ_AS_TAGS))
			state->left_running = false;

		state->left_running |= !!err;
		if (err || !state->left_running)
			return err;
	}
	return -EBUSY;
}

int ind903_ucm_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	bool buffer = flags & RFID_INVENTORY_BUFFER;
	struct rfid_request req = {
		.opcode = buffer ? IND903_TO_BUFFER : IND903_INVENTORY,
		.flags = RFID_REQ_SILENT,
		.timeout_ms = flags & RFID_INVENTORY_TIME ? inv->time_ms : IND903_UCM_ROUND_MS,
		/* Tags do not prolong it, but one that was damaged is noticed. */
		.extra_ms = 1,
	};
	int err, stopped;

	err = rfid_reader_begin(op) ?: rfid_op_may_borrow(op);
	if (err)
		return err;

	rfid_put(&req, 1, op->antenna ?: 1);
	ind903_state(op->reader)->left_running = true;
	op->reader->moved = true;
	err = rfid_call(op, &req);
	if (rfid_unanswered(err))
		return err;

	stopped = ind903_ucm_stop(op, RFID_REQ_AS_TAGS);
	if (stopped || !buffer || (err && err != -ENODATA))
		return stopped ?: err;

	err = rfid_call_bare(op, IND903_BUFFER_COUNT, 2);
	if (err)
		return err;
	op->round.flags |= RFID_ROUND_BUFFERED;
	op->round.buffered = rfid_load(op->reply.data, 2);
	return 0;
}

/* It finds a tag to access only in single-tag mode. */
int ind903_ucm_single(struct rfid_op *op)
{
	int err = rfid_call_bare(op, IND903_UCM_GET_MULTI, 1);

	if (err || op->reply.data[0] == IND903_UCM_SINGLE_TAG)
		return err;
	ind903_state(op->reader)->multi = op->reply.data[0];
	return rfid_call_byte(op, IND903_UCM_SET_MULTI, IND903_UCM_SINGLE_TAG);
}

/* Undoes that, if it changed anything. */
int ind903_ucm_multi(struct rfid_op *op)
{
	struct ind903_state *state = ind903_state(op->reader);
	int err = state->multi ? rfid_call_byte(op, IND903_UCM_SET_MULTI, state->multi) : 0;

	if (!rfid_unanswered(err))
		state->multi = 0;
	return err;
}

static int ind903_ucm_read_buffer(struct rfid_op *op, void *arg)
{
	int err = rfid_buffer_check(op, arg);

	op->preparing++;
	err = err ?: rfid_call_bare(op, IND903_BUFFER_COUNT, 2);
	op->preparing--;
	if (err)
		return err;
	ind903_state(op->reader)->buffered = rfid_load(op->reply.data, 2);
	return rfid_buffer_read(op, arg);
}

static const struct rfid_setting buffer = { .get = IND903_READ_BUFFER, .set = IND903_CLEAR_BUFFER };
static const struct rfid_setting taken = { .get = IND903_TAKE_BUFFER, .set = IND903_CLEAR_BUFFER };

static const struct rfid_setting beeper = {
	.set = IND903_SET_BEEPER, .len = 1, .fields = RFID_VALUE(0, .max = RFID_BEEPER_TAG),
};

const struct rfid_command ind903_ucm_commands[] = {
	RFID_COMMAND(READ_BUFFER, rfid_buffer, ind903_ucm_read_buffer, 0, &buffer),
	RFID_COMMAND(IND903_TAKE_BUFFER, rfid_buffer, ind903_ucm_read_buffer, RFID_CHANGES, &taken),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_DO(SAVE_SETTINGS, IND903_UCM_SAVE, 0),
	RFID_DO(FACTORY_RESET, IND903_UCM_ERASE, 0),
	{}
};
