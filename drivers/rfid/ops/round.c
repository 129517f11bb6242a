// SPDX-License-Identifier: GPL-2.0
/* A round of inventory, and the reading of a reader's buffer. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_INVENTORY_ALL	(2 * RFID_INVENTORY_6B_FILTER - 1)
#define RFID_INVENTORY_WRITES	(RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_BUFFER)
#define RFID_TID_ONLY_WORDS	15

static bool rfid_flags_combine(u32 flags)
{
	if (flags & ~RFID_INVENTORY_ALL)
		return false;
	if (flags & RFID_INVENTORY_SINGLE)
		return !(flags & ~(RFID_INVENTORY_SINGLE | RFID_INVENTORY_6B));
	if (flags & RFID_INVENTORY_6B)
		return !(flags & ~(RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER));
	if (flags & RFID_INVENTORY_6B_FILTER)
		return false;
	return !(flags & RFID_INVENTORY_READ) || !(flags & RFID_INVENTORY_TID_ONLY);
}

static int rfid_check_option(struct rfid_op *op, const struct rfid_inventory *inv, u32 flag)
{
	static const u32 sessions[] = { 0, 1, 2, 3, RFID_SESSION_AUTO };
	const struct rfid_protocol *protocol = op->protocol;

	switch (flag) {
	case RFID_INVENTORY_Q:
		return rfid_check(op, &inv->q, 0, 15);
	case RFID_INVENTORY_SESSION:
		if (protocol->auto_session)
			return rfid_check_choice(op, &inv->session, sessions, ARRAY_SIZE(sessions));
		return rfid_check(op, &inv->session, 0, 3);
	case RFID_INVENTORY_TARGET:
		return rfid_check(op, &inv->target, 0, 1);
	case RFID_INVENTORY_ANTENNAS:
		return rfid_check_bits(op, &inv->antennas, BIT(protocol->caps.antennas) - 1);
	case RFID_INVENTORY_TIME:
		return rfid_check_step(op, &inv->time_ms, 300, 25500, 100);
	case RFID_INVENTORY_REPEAT:
		return rfid_check(op, &inv->repeat, 1, 255);
	case RFID_INVENTORY_MASK:
		return rfid_check_mask(op, &inv->mask, protocol->inventory & flag);
	case RFID_INVENTORY_READ:
		return rfid_check(op, &inv->bank, 0, RFID_BANK_USER) ?:
		       rfid_check(op, &inv->count, 1, RFID_TAG_DATA_SIZE / 2) ?:
		       rfid_check(op, &inv->word, 0, protocol->gen2->max_word + 1 - inv->count);
	case RFID_INVENTORY_TID_ONLY:
		return rfid_check(op, &inv->count, 1, RFID_TID_ONLY_WORDS) ?:
		       rfid_check(op, &inv->word, 0, 256 - inv->count);
	case RFID_INVENTORY_6B_FILTER:
		return rfid_check(op, &inv->filter.condition, 0, RFID_6B_LESS) ?:
		       rfid_check(op, &inv->filter.byte, 0, RFID_6B_SIZE - 1) ?:
		       rfid_check(op, &inv->filter.select, 0, 255);
	default:
		return 0;
	}
}

int rfid_inventory_check(struct rfid_op *op, void *arg)
{
	const struct rfid_protocol *protocol = op->protocol;
	struct rfid_inventory *inv = arg;
	u32 flags = inv->flags, flag;
	int err;

	memset(&inv->round, 0, sizeof(inv->round));
	if (!rfid_flags_combine(flags))
		return -EINVAL;
	if ((flags & RFID_INVENTORY_WRITES) && !op->writable)
		return -EBADF;
	if (flags & ~(protocol->inventory | RFID_INVENTORY_EMULATED))
		return -EOPNOTSUPP;
	if ((flags & RFID_INVENTORY_BUFFER) &&
	    (flags & ~(protocol->buffered | RFID_INVENTORY_BUFFER)))
		return -EINVAL;

	/* An empty mask is none. */
	if (!inv->mask.bits)
		inv->flags &= ~RFID_INVENTORY_MASK;

	err = rfid_check(op, &inv->duty_percent, 0, 100);
	for (flag = 1; flag <= flags && !err; flag <<= 1)
		err = rfid_check_option(op, inv, inv->flags & flag);
	return err;
}

/* One pass, in which the driver makes up for the options that the reader lacks. */
static int rfid_pass(struct rfid_op *op, const struct rfid_inventory *inv)
{
	u32 lacking = inv->flags & ~op->protocol->inventory, follow;
	int err;

	/* A mask of ours needs the EPCs. */
	if (lacking & RFID_INVENTORY_MASK)
		lacking |= inv->flags & RFID_INVENTORY_TID_ONLY;

	follow = lacking & ~RFID_INVENTORY_SINGLE;
	op->single = lacking & RFID_INVENTORY_SINGLE;
	if ((lacking & RFID_INVENTORY_MASK) && rfid_mask_on_epc(&inv->mask)) {
		op->filter = &inv->mask;
		follow &= ~RFID_INVENTORY_MASK;
	}

	if (follow)
		return rfid_follow_round(op, inv, inv->flags & ~lacking, follow);

	err = op->protocol->round(op, inv, inv->flags & ~lacking);
	return err == -ENODATA ? 0 : err;
}

/* One disconnected antenna has its own event, and does not stop the others. */
static int rfid_each_antenna(struct rfid_op *op, const struct rfid_inventory *inv, u32 antennas)
{
	const struct rfid_protocol *protocol = op->protocol;
	int result = -ENOLINK;

	for (op->antenna = 1; antennas; op->antenna++, antennas >>= 1) {
		int err;

		if (!(antennas & 1))
			continue;
		err = (protocol->use_antenna ? protocol->use_antenna(op) : 0) ?: rfid_pass(op, inv);
		if (!err)
			result = 0;
		else if (err != -ENOLINK)
			return err;
	}
	return result;
}

int rfid_round_end(struct rfid_op *op, int err, struct rfid_round *round)
{
	if (op->stopped && err == -EINTR)
		op->round.flags |= RFID_ROUND_INCOMPLETE;
	else
		op->round.error = -err;
	*round = op->round;
	rfid_op_emit(op, RFID_EVENT_ROUND, round, sizeof(*round));
	return err;
}

/* For options that have passed rfid_inventory_check(). */
int rfid_inventory_round(struct rfid_op *op, struct rfid_inventory *inv)
{
	int err;

	if (inv->flags & RFID_INVENTORY_ANTENNAS)
		err = rfid_each_antenna(op, inv, inv->antennas);
	else if (inv->flags & op->protocol->per_antenna)
		err = rfid_each_antenna(op, inv, op->reader->antennas ?: 1);
	else
		err = rfid_pass(op, inv);

	op->antenna = 0;
	return rfid_round_end(op, err, &inv->round);
}

int rfid_inventory_once(struct rfid_op *op, void *arg)
{
	return rfid_inventory_check(op, arg) ?: rfid_begin_polled(op) ?:
	       rfid_inventory_round(op, arg);
}

int rfid_buffer_check(struct rfid_op *op, struct rfid_buffer *buffer)
{
	bool part = buffer->first || buffer->count;

	buffer->tags = 0;
	if (buffer->flags & ~RFID_BUFFER_CLEAR)
		return -EINVAL;
	if ((buffer->flags & RFID_BUFFER_CLEAR) && !op->writable)
		return -EBADF;
	if (part && !(op->protocol->caps.features & RFID_FEATURE_BUFFER_RANGE))
		return -EOPNOTSUPP;

	/* Clearing would lose the records that were not fetched. */
	if (part && (buffer->flags & RFID_BUFFER_CLEAR))
		return -EINVAL;
	return rfid_check(op, &buffer->first, 0, U16_MAX) ?:
	       rfid_check(op, &buffer->count, 0, U16_MAX) ?: rfid_begin(op);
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
		err = rfid_ask(op, clear_opcode, 0);
	}

	buffer->tags = op->round.tags;
	return rfid_round_end(op, err, &round);
}

/* For readers with one opcode that sends the whole buffer, and one that clears it. */
int rfid_read_buffer(struct rfid_op *op, void *arg)
{
	const struct rfid_setting *buffer = op->command->setting;
	struct rfid_request req = { .opcode = buffer->get, .extra_ms = RFID_BUFFER_EXTRA_MS };

	return rfid_buffer_check(op, arg) ?:
	       rfid_buffer_end(op, rfid_call(op, &req), arg, buffer->set);
}
