// SPDX-License-Identifier: GPL-2.0
/* IND903: rounds of inventory, the buffer, and what is borrowed for a round. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/rfid_ind903.h>

#include "ind903.h"

/* What a pass may take. A round with no tags in it is silent until its end. */
#define IND903_PASS_MS		200
#define IND903_LONGEST_MS	600000
#define IND903_SHORTEST_ROUND	255
#define IND903_SKIP_ANTENNA	0xff

/* A reader with one port may be silent to the commands for choosing it. */
static int ind903_note_antenna(struct rfid_op *op)
{
	static const struct rfid_request query = { .opcode = IND903_GET_ANTENNA };
	struct ind903_state *state = ind903_state(op->reader);
	int err;

	if (state->left_antenna)
		return 0;
	err = rfid_learn_call(op, &query);
	if (err == -EOPNOTSUPP)
		op->reader->ports = 1;
	if (err)
		return err;

	state->antenna = op->reply.data[0] % RFID_MAX_ANTENNAS + 1;
	op->reader->antennas = BIT(state->antenna - 1);
	return 0;
}

int ind903_use_antenna(struct rfid_op *op)
{
	struct ind903_state *state = ind903_state(op->reader);
	int err;

	/* It is told its antenna with each inventory. */
	if (ind903_is(op, IND903_UCM))
		return 0;

	err = ind903_note_antenna(op) ?: rfid_op_may_borrow(op);
	if (err == -EOPNOTSUPP)
		return op->antenna == 1 ? 0 : -ERANGE;
	if (err || state->antenna == op->antenna)
		return err;

	state->antenna = 0;
	state->left_antenna = true;
	op->reader->moved = true;
	err = rfid_call_byte(op, IND903_SET_ANTENNA, op->antenna - 1);
	if (!err)
		state->antenna = op->antenna;
	return err;
}

static int ind903_use_fast_id(struct rfid_op *op)
{
	static const struct rfid_request query = { .opcode = IND903_GET_FAST_ID };
	struct ind903_state *state = ind903_state(op->reader);
	int err;

	err = rfid_learn_call(op, &query) ?: rfid_op_may_borrow(op);
	if (err || op->reply.data[0])
		return err;

	state->left_fast_id = true;
	op->reader->moved = true;
	return rfid_call_byte(op, IND903_FAST_ID_FOR_NOW, IND903_FAST_ID_ON);
}

/* What gets no answer is left for the next operation. */
int ind903_restore(struct rfid_op *op)
{
	struct ind903_state *state = ind903_state(op->reader);
	unsigned int antenna = __ffs(op->reader->antennas ?: 1) + 1;
	int err = 0;

	if (state->left_running) {
		err = ind903_ucm_stop(op, 0);
		if (err)
			return err;
	}
	if (state->left_fast_id) {
		err = rfid_call_byte(op, IND903_FAST_ID_FOR_NOW, 0);
		if (rfid_unanswered(err))
			return err;
		state->left_fast_id = false;
	}
	if (state->left_antenna && state->antenna != antenna) {
		state->antenna = 0;
		err = rfid_call_byte(op, IND903_SET_ANTENNA, antenna - 1);
	}
	state->left_antenna = rfid_unanswered(err);
	return err;
}

static int ind903_call_round(struct rfid_op *op, struct rfid_request *req, unsigned int busy_ms)
{
	req->timeout_ms = RFID_TAG_MS + min_t(unsigned int, busy_ms, IND903_LONGEST_MS);
	req->extra_ms = RFID_ROUND_EXTRA_MS;
	return rfid_call(op, req);
}

int ind903_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	u32 repeat = flags & RFID_INVENTORY_REPEAT ? inv->repeat : 1;
	struct rfid_request req = { .opcode = IND903_6B_INVENTORY };
	int err;

	if (ind903_is(op, IND903_UCM))
		return ind903_ucm_round(op, inv, flags);
	if (flags & RFID_INVENTORY_6B)
		return ind903_call_round(op, &req, 0);

	err = flags & RFID_INVENTORY_FAST_ID ? ind903_use_fast_id(op) : 0;
	if (err)
		return err;

	req.opcode = flags & RFID_INVENTORY_BUFFER ? IND903_TO_BUFFER : IND903_INVENTORY;
	if (flags & (RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET)) {
		req.opcode = IND903_IN_SESSION;
		rfid_put(&req, 1, flags & RFID_INVENTORY_SESSION ? inv->session : 0);
		rfid_put(&req, 1, flags & RFID_INVENTORY_TARGET ? inv->target : 0);
	}
	rfid_put(&req, 1, repeat);
	return ind903_call_round(op, &req, repeat == IND903_SHORTEST_ROUND ? 0 :
					   (repeat - 1) * IND903_PASS_MS);
}

/* The manual's form of the command has no stay and no interval. */
static int ind903_fast_round(struct rfid_op *op, const struct rfid_ind903_fast *fast, bool manual)
{
	struct rfid_request req = { .opcode = IND903_FAST_INVENTORY };
	unsigned int i, busy_ms = 0;

	for (i = 0; i < ARRAY_SIZE(fast->antenna); i++) {
		rfid_put(&req, 1, fast->antenna[i] ? fast->antenna[i] - 1 : IND903_SKIP_ANTENNA);
		if (!manual)
			rfid_put(&req, 1, fast->stay[i]);
		if (fast->antenna[i])
			busy_ms += max(fast->stay[i], 1U) * IND903_PASS_MS + fast->interval_ms;
	}
	if (!manual)
		rfid_put(&req, 1, fast->interval_ms);
	rfid_put(&req, 1, fast->repeat);
	return ind903_call_round(op, &req, busy_ms * fast->repeat);
}

/* Firmware for four ports would skip a higher one without a word, but refuses to move there. */
static int ind903_check_upper(struct rfid_op *op, const u32 *antenna)
{
	int err;

	if (*antenna <= IND903_LOWER_PORTS || op->reader->identified)
		return 0;
	op->antenna = *antenna;
	op->aside++;
	err = ind903_use_antenna(op);
	op->aside--;
	op->antenna = 0;
	if (err == -ERANGE)
		return rfid_check_refuse(op, antenna, 0,
					 min_t(u32, rfid_op_ports(op), IND903_LOWER_PORTS), 1);
	return err;
}

static int ind903_fast_inventory(struct rfid_op *op, void *arg)
{
	struct rfid_ind903_fast *fast = arg;
	unsigned int i;
	int err = 0;

	memset(&fast->round, 0, sizeof(fast->round));
	for (i = 0; i < ARRAY_SIZE(fast->antenna) && !err; i++)
		err = rfid_check(op, &fast->antenna[i], 0, rfid_op_ports(op)) ?:
		      rfid_check(op, &fast->stay[i], 0, U8_MAX);
	err = err ?: rfid_check(op, &fast->interval_ms, 0, U8_MAX) ?:
	      rfid_check(op, &fast->repeat, 1, U8_MAX) ?: rfid_reader_begin(op);
	for (i = 0; i < ARRAY_SIZE(fast->antenna) && !err; i++)
		err = ind903_check_upper(op, &fast->antenna[i]);
	if (err)
		return err;

	err = ind903_fast_round(op, fast, false);
	if (err == -ERANGE) {
		rfid_cmd_result(op->cmd, 0, 0);
		err = ind903_fast_round(op, fast, true);
	}
	return rfid_round_end(op, err == -ENODATA ? 0 : err, &fast->round);
}

static const struct rfid_setting switching = { .needs = IND903_GET_ANTENNA };
static const struct rfid_setting buffer = { .get = IND903_READ_BUFFER, .set = IND903_CLEAR_BUFFER };
static const struct rfid_setting taken = { .get = IND903_TAKE_BUFFER, .set = IND903_CLEAR_BUFFER };

static const struct rfid_setting buffer_count = {
	.get = IND903_BUFFER_COUNT, .fields = RFID_VALUE(0, .size = 2),
};

const struct rfid_command ind903_round_commands[] = {
	RFID_COMMAND(IND903_FAST_INVENTORY, rfid_ind903_fast, ind903_fast_inventory, RFID_CHANGES,
		     &switching),
	RFID_COMMAND(READ_BUFFER, rfid_buffer, rfid_buffer_read, 0, &buffer),
	RFID_COMMAND(IND903_TAKE_BUFFER, rfid_buffer, rfid_buffer_read, RFID_CHANGES, &taken),
	RFID_DO(CLEAR_BUFFER, IND903_CLEAR_BUFFER, 0),
	RFID_COMMAND(GET_BUFFER_COUNT, rfid_value, rfid_setting_get, RFID_RETURNS, &buffer_count),
	{}
};
