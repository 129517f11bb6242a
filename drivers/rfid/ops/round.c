// SPDX-License-Identifier: GPL-2.0
/* A round of inventory. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_INVENTORY_ALL	(2 * RFID_INVENTORY_EXCLUDE - 1)
#define RFID_INVENTORY_WRITES	(RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_BUFFER)
#define RFID_INVENTORY_WITH_FAST (RFID_INVENTORY_TARGET | RFID_INVENTORY_TIME)
#define RFID_INVENTORY_WITH_QT	(RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | \
				 RFID_INVENTORY_TARGET | RFID_INVENTORY_ANTENNAS | \
				 RFID_INVENTORY_TIME | RFID_INVENTORY_STATISTICS)
#define RFID_INVENTORY_WITH_BRIEF (RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | \
				   RFID_INVENTORY_TARGET | RFID_INVENTORY_ANTENNAS | \
				   RFID_INVENTORY_MASK | RFID_INVENTORY_READ | \
				   RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_FAST_ID | \
				   RFID_INVENTORY_PHASE)
#define RFID_TID_ONLY_WORDS	15
#define RFID_EXCLUDE_BITS	196

static bool rfid_flags_combine(u32 flags)
{
	if (flags & ~RFID_INVENTORY_ALL)
		return false;
	if (flags & RFID_INVENTORY_FAST)
		return !(flags & ~(RFID_INVENTORY_FAST | RFID_INVENTORY_WITH_FAST));
	if (flags & RFID_INVENTORY_QT)
		return !(flags & ~(RFID_INVENTORY_QT | RFID_INVENTORY_WITH_QT));
	if (flags & RFID_INVENTORY_EXCLUDE)
		return flags == (RFID_INVENTORY_EXCLUDE | RFID_INVENTORY_MASK);
	if (flags & RFID_INVENTORY_SINGLE)
		return !(flags & ~(RFID_INVENTORY_SINGLE | RFID_INVENTORY_6B));
	if (flags & RFID_INVENTORY_6B)
		return !(flags & ~(RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER));
	if (flags & RFID_INVENTORY_6B_FILTER)
		return false;

	/* Each of these decides what memory comes with a tag. */
	flags &= RFID_INVENTORY_READ | RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_FAST_ID;
	return !(flags & (flags - 1));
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
		return rfid_check_bits(op, &inv->antennas, BIT(rfid_op_ports(op)) - 1);
	case RFID_INVENTORY_TIME:
		return rfid_check_step(op, &inv->time_ms, RFID_BRIEF_MS, 25500, 100);
	case RFID_INVENTORY_REPEAT:
		return rfid_check(op, &inv->repeat, 1, 255);
	case RFID_INVENTORY_MASK:
		return rfid_check_mask(op, &inv->mask, rfid_op_inventory(op) & flag);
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
	case RFID_INVENTORY_EXCLUDE:
		return rfid_check(op, &inv->mask.bank, RFID_BANK_EPC, RFID_BANK_EPC) ?:
		       rfid_check(op, &inv->mask.bits, 1, RFID_EXCLUDE_BITS) ?:
		       rfid_check(op, &inv->mask.bit, RFID_EPC_BIT,
				  RFID_EPC_BIT + 8 * RFID_EPC_MAX - inv->mask.bits);
	default:
		return 0;
	}
}

int rfid_round_check(struct rfid_op *op, void *arg)
{
	struct rfid_inventory *inv = arg;
	u32 flags = inv->flags, flag;
	int err;

	memset(&inv->round, 0, sizeof(inv->round));
	if (!rfid_flags_combine(flags))
		return -EINVAL;
	if ((flags & RFID_INVENTORY_WRITES) && !op->writable)
		return -EBADF;
	if (flags & ~(rfid_op_inventory(op) | RFID_INVENTORY_EMULATED))
		return -EOPNOTSUPP;
	if ((flags & RFID_INVENTORY_BUFFER) &&
	    (flags & ~(op->protocol->buffered | RFID_INVENTORY_BUFFER)))
		return -EINVAL;

	/* An empty mask is none. */
	if (!inv->mask.bits)
		inv->flags &= ~RFID_INVENTORY_MASK;

	err = rfid_check(op, &inv->duty_percent, 0, 100);
	for (flag = 1; flag <= flags && !err; flag <<= 1)
		err = rfid_check_option(op, inv, inv->flags & flag);
	return err;
}

/* Is there a mask that the driver can apply to the tags as they arrive? */
static bool rfid_filters(const struct rfid_inventory *inv)
{
	u32 flags = inv->flags & (RFID_INVENTORY_MASK | RFID_INVENTORY_EXCLUDE);

	return flags == RFID_INVENTORY_MASK && rfid_mask_on_epc(&inv->mask);
}

/* One pass, in which the driver makes up for the options that the reader lacks. */
static int rfid_try_pass(struct rfid_op *op, const struct rfid_inventory *inv)
{
	u32 lacking = inv->flags & ~rfid_op_inventory(op), follow;
	int err;

	/* A mask of ours needs the EPCs. */
	if (lacking & RFID_INVENTORY_MASK)
		lacking |= inv->flags & RFID_INVENTORY_TID_ONLY;

	follow = lacking & ~RFID_INVENTORY_SINGLE;
	op->single = lacking & RFID_INVENTORY_SINGLE;
	if (rfid_filters(inv)) {
		/* Some firmware takes a mask and ignores it. */
		op->recheck = !(lacking & RFID_INVENTORY_MASK);
		op->filter = &inv->mask;
		follow &= ~RFID_INVENTORY_MASK;
	}

	if (follow)
		return rfid_follow_round(op, inv, inv->flags & ~lacking, follow);

	err = op->protocol->round(op, inv, inv->flags & ~lacking);
	return err == -ENODATA ? 0 : err;
}

/* The reader may only now show that it lacks an option. */
static int rfid_pass(struct rfid_op *op, const struct rfid_inventory *inv)
{
	u32 native = rfid_op_inventory(op), lost;
	int err = rfid_try_pass(op, inv);

	lost = native & ~rfid_op_inventory(op);
	if (err == -EOPNOTSUPP && lost && !(lost & ~RFID_INVENTORY_EMULATED))
		err = rfid_try_pass(op, inv);
	return err;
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
	rfid_emit_op(op, RFID_EVENT_ROUND, round, sizeof(*round));
	return err;
}

/* For options that have passed rfid_round_check(). */
int rfid_round_run(struct rfid_op *op, struct rfid_inventory *inv)
{
	int err;

	if (inv->flags & RFID_INVENTORY_ANTENNAS)
		err = rfid_each_antenna(op, inv, inv->antennas);
	else if ((inv->flags & op->protocol->per_antenna) && !(inv->flags & RFID_INVENTORY_FAST))
		err = rfid_each_antenna(op, inv, op->reader->antennas ?: 1);
	else
		err = rfid_pass(op, inv);

	op->antenna = 0;
	return err == -EAGAIN ? err : rfid_round_end(op, err, &inv->round);
}

/* For a reader that is told its antenna and its time with each round. */
bool rfid_round_can_be_brief(const struct rfid_op *op, const struct rfid_inventory *inv)
{
	u32 native = rfid_op_inventory(op);

	return (native & op->protocol->per_antenna & RFID_INVENTORY_TIME) &&
	       !(inv->flags & ~(native & RFID_INVENTORY_WITH_BRIEF)) &&
	       ((inv->flags & RFID_INVENTORY_ANTENNAS) || op->reader->antennas ||
		rfid_op_ports(op) == 1);
}

/* The next pass of such a round, and after the last one its end. */
int rfid_round_brief(struct rfid_op *op, struct rfid_inventory *inv, struct rfid_passes *passes)
{
	u32 all = inv->flags & RFID_INVENTORY_ANTENNAS ? inv->antennas : op->reader->antennas ?: 1;
	int err;

	if (!passes->left)
		*passes = (struct rfid_passes){};
	/* A command between two passes may have changed the antennas. */
	passes->left = passes->left & all ?: all;
	inv->flags |= RFID_INVENTORY_TIME;
	inv->time_ms = RFID_BRIEF_MS;

	op->round = passes->round;
	err = rfid_each_antenna(op, inv, BIT(__ffs(passes->left)));
	op->antenna = 0;
	passes->round = op->round;
	passes->left &= passes->left - 1;
	passes->connected |= !err;

	if (err && err != -ENOLINK)
		passes->left = 0;
	else if (passes->left && !op->stopped)
		return 0;
	else if (passes->connected)
		err = passes->left ? -EINTR : 0;
	return rfid_round_end(op, err, &inv->round);
}

int rfid_round_once(struct rfid_op *op, void *arg)
{
	return rfid_round_check(op, arg) ?: rfid_reader_begin_polled(op) ?:
	       rfid_round_run(op, arg);
}

/* The options that the reader applies by itself in a run. */
static u32 rfid_run_options(const struct rfid_op *op)
{
	return op->protocol->run->options & rfid_op_inventory(op);
}

/* A run leaves no room for pauses, or for reads that make up for an option. */
bool rfid_round_can_run(const struct rfid_op *op, const struct rfid_inventory *inv)
{
	u32 filtered = rfid_filters(inv) ? RFID_INVENTORY_MASK : 0;

	return op->protocol->run && !(inv->duty_percent % 100) &&
	       !(inv->flags & ~(rfid_run_options(op) | filtered));
}

/* Makes @run the line's, and leaves the reader in it. Whatever was borrowed for it stays so. */
int rfid_round_start_run(struct rfid_op *op, const struct rfid_inventory *inv,
			 struct rfid_run *run)
{
	u32 flags = inv->flags & rfid_run_options(op);
	int err;

	memset(run, 0, sizeof(*run));
	rfid_op_init(&run->op, op->rx, op->protocol, op->address, NULL);
	run->op.owner = op->owner;
	run->skipped = op->rx->stats.skipped_bytes;
	if (rfid_filters(inv)) {
		run->mask = inv->mask;
		run->op.filter = &run->mask;
		run->op.recheck = flags & RFID_INVENTORY_MASK;
	}

	op->rx->run = run;
	err = op->protocol->run->start(op, inv, flags);
	if (!err || rfid_unanswered(err))
		op->reader->started = true;
	if (err)
		rfid_run_end(op->rx, err == -EOPNOTSUPP || op->stopped ? 0 : err);
	return err;
}
