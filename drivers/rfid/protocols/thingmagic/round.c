// SPDX-License-Identifier: GPL-2.0
/*
 * ThingMagic: looking for tags. A round is a timed read into the module's buffer,
 * which is then fetched. A run is its stream, and so is a round that the buffer cannot hold.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/slab.h>

#include "thingmagic.h"

/* On each antenna: of a round that is one of many, and of a lone one at first and at most. */
#define TM_BRIEF_MS		100
#define TM_ROUND_MS		250
#define TM_LONGEST_MS		4000
#define TM_GROWTH		4
/* A Nano finds 85 tags a second with its slowest coding. Reading each takes as long again. */
#define TM_TAG_MS		12
/* The stream sends a sign of life after each cycle. */
#define TM_CYCLE_MS		200
#define TM_QUIET_MS		1500
#define TM_STOP_MS		300
#define TM_STOP_TRIES		2
#define TM_START_TRIES		3
/* A streamed round ends when no new tag has come for this long. */
#define TM_SETTLE_MS		500
#define TM_EMBEDDED_MS		250
#define TM_EMBEDDED_WORDS	32
#define TM_EMBEDDED_SIZE	9
/* Far more than any buffer holds. */
#define TM_MAX_RECORDS		10000
#define TM_COUNT_AT		3

#define TM_READS		(RFID_INVENTORY_READ | RFID_INVENTORY_TID_ONLY)
#define TM_USUAL_FIELDS		GENMASK(TM_FIELD_KHZ, TM_FIELD_READS)

/* Makes the options those of the next transmission. */
static int tm_aim(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 antennas)
{
	struct tm_state *state = tm_state(op->rx);
	/* In a survey every tag has to answer every time. */
	struct tm_aim usual = op->hold && op->hold->round ? (struct tm_aim){} : state->own;
	struct tm_aim *want = &state->want;
	int err = rfid_op_may_borrow(op);

	if (err)
		return err;
	*want = (struct tm_aim){
		.antennas = antennas,
		.session = flags & RFID_INVENTORY_SESSION ? inv->session : usual.session,
		.target = flags & RFID_INVENTORY_TARGET ? inv->target : 0,
		.q = flags & RFID_INVENTORY_Q ? inv->q + 1 : usual.q,
	};
	if (memcmp(want, &state->own, sizeof(*want)))
		op->reader->moved = true;

	state->as_id = flags & RFID_INVENTORY_TID_ONLY;
	state->span = (struct rfid_span){
		state->as_id ? RFID_BANK_TID : inv->bank, inv->word,
		flags & TM_READS ? inv->count : 0,
	};
	return 0;
}

static u32 tm_fields(u32 flags)
{
	return TM_USUAL_FIELDS | (flags & RFID_INVENTORY_PHASE ? BIT(TM_FIELD_PHASE) : 0) |
	       (flags & TM_READS ? BIT(TM_FIELD_DATA) : 0);
}

/* The payload of TM_SEARCH. */
static void tm_put_search(struct rfid_op *op, struct rfid_request *req,
			  const struct rfid_inventory *inv, u32 flags, u32 time_ms, bool stream)
{
	const struct rfid_span *span = &tm_state(op->rx)->span;
	struct rfid_target t = {
		.by = flags & RFID_INVENTORY_MASK ? RFID_TARGET_MASK : RFID_TARGET_ANY,
		.password = flags & RFID_INVENTORY_READ ? inv->password : 0,
		.mask = inv->mask,
	};
	bool invert = (flags & RFID_INVENTORY_MASK) && (flags & RFID_INVENTORY_EXCLUDE);

	rfid_put(req, 1, tm_select_option(&t) | (invert ? TM_OPTION_INVERT : 0) |
			 (stream ? TM_OPTION_FIELDS : 0));
	rfid_put(req, 2, TM_SEARCH_LIST | (span->count ? TM_SEARCH_EMBEDDED : 0) |
			 (stream ? TM_SEARCH_STREAM : 0) |
			 (tm_is(op, TM_SILION) ? 0 : TM_SEARCH_WIDE_COUNT));
	rfid_put(req, 2, time_ms);
	if (stream)
		rfid_put(req, 2, tm_fields(flags));
	tm_select_put(req, &t, true);
	if (!span->count)
		return;

	/* One command: a read without a select block of its own. */
	rfid_put(req, 1, 1);
	rfid_put(req, 1, TM_EMBEDDED_SIZE);
	rfid_put(req, 1, TM_READ);
	rfid_put(req, 2, TM_EMBEDDED_MS);
	rfid_put(req, 1, 0);
	rfid_put(req, 1, span->bank);
	rfid_put(req, 4, span->word);
	rfid_put(req, 1, span->count);
}

static int tm_start(struct rfid_op *op, struct rfid_request *req, const struct rfid_inventory *inv,
		    u32 flags)
{
	static const u8 start[] = { 0, 0, TM_STREAM_START, TM_SEARCH, 0, 0, TM_GEN2, 0, TM_SEARCH };
	struct tm_state *state = tm_state(op->rx);
	int err;

	req->opcode = TM_STREAM;
	rfid_put_bytes(req, start, sizeof(start));
	tm_put_search(op, req, inv, flags, TM_CYCLE_MS, true);
	req->data[sizeof(start) - 2] = req->len - sizeof(start);

	/* A merged tag would be reported once, and then seem to have left. */
	state->want.unmerged = 1;
	err = rfid_call(op, req);
	state->running |= rfid_unanswered(err);
	return err;
}

/* No source says what a module answers that is not streaming, so its version will do. */
int tm_stop(struct rfid_op *op)
{
	static const struct rfid_request stop = {
		.opcode = TM_STREAM, .timeout_ms = TM_STOP_MS, .len = 3,
		.data = { 0, 0, TM_STREAM_STOP },
	};
	static const struct rfid_request version = {
		.opcode = TM_VERSION, .timeout_ms = TM_STOP_MS,
	};
	struct tm_state *state = tm_state(op->rx);
	int tries, err = -ETIMEDOUT;

	if (!state->running || op->reader->streaming)
		return 0;
	for (tries = 0; tries < TM_STOP_TRIES && err == -ETIMEDOUT; tries++)
		err = rfid_call_unchecked(op, &stop);
	if (err == -ETIMEDOUT)
		err = rfid_call_unchecked(op, &version);
	state->running = err;
	return err;
}

int tm_silence(struct rfid_op *op)
{
	op->reader->streaming = false;
	return tm_stop(op);
}

/* In place of tm_stop(), for an operation that is no greeting. */
static int tm_stop_now(struct rfid_op *op)
{
	bool greeting = op->greeting;
	int err;

	op->greeting = true;
	err = tm_stop(op);
	op->greeting = greeting;
	op->reader->started = !!err;
	op->reader->unsynced |= !!err;
	return err;
}

static bool tm_streams(const struct rfid_op *op)
{
	return tm_is(op, TM_STREAMS) && !rfid_model_lacks(op, TM_STREAM);
}

static int tm_start_run(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct tm_state *state = tm_state(op->rx);
	struct rfid_request req = {};
	int err;

	if (!tm_streams(op) || ((flags & TM_READS) && inv->count > TM_EMBEDDED_WORDS))
		return -EOPNOTSUPP;
	err = tm_aim(op, inv, flags, flags & RFID_INVENTORY_ANTENNAS ? inv->antennas : 0) ?:
	      tm_start(op, &req, inv, flags);

	/* A restart or a sagging supply passes, so only a failure that stays is a refusal. */
	if (err == -EIO && ++state->failed_starts < TM_START_TRIES)
		return err;
	state->failed_starts = 0;
	/* Firmware that refuses the stream may still do timed reads. */
	return tm_refused(err) ? -EOPNOTSUPP : err;
}

const struct rfid_run_ops tm_run = {
	.options = TM_RUN_OPTIONS,
	.quiet_ms = TM_QUIET_MS,
	.start = tm_start_run,
};

/* A round as a stream, which lasts for up to @limit_ms while new tags come. Each comes once. */
static int tm_collect(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 limit_ms)
{
	struct rfid_request req = { .flags = RFID_REQ_SILENT };
	struct tm_state *state = tm_state(op->rx);
	int err;

	req.timeout_ms = min_t(u32, limit_ms, TM_SETTLE_MS);
	req.extra_ms = limit_ms - req.timeout_ms;
	state->seen = kvmalloc(sizeof(*state->seen), GFP_KERNEL);
	if (!state->seen)
		return -ENOMEM;
	state->seen->count = 0;

	err = tm_start(op, &req, inv, flags);
	if (!err && !op->reply.frames) {
		state->running = true;
		err = -ETIMEDOUT;
	}
	if (!err && (state->restarted ||
		     op->rx->now - op->reply.time < (u64)req.timeout_ms * NSEC_PER_MSEC))
		op->round.flags |= RFID_ROUND_INCOMPLETE;
	if (err == -EIO && op->reply.status == TM_BUFFER_FULL)
		err = 0;

	err = tm_stop_now(op) ?: err;
	kvfree(state->seen);
	state->seen = NULL;
	return err;
}

/* Silion sends four bytes for a count above 255, and an embedded command's totals start with 1. */
static int tm_take_count(const struct rfid_reply *reply)
{
	struct rfid_cursor c = rfid_cursor(reply->data, reply->len);
	bool wide;
	u32 count;

	rfid_take(&c, 1);
	wide = (rfid_get(&c, 2) & TM_SEARCH_WIDE_COUNT) || (c.left >= 4 && !rfid_load(c.pos, 2));
	count = rfid_get(&c, wide ? 4 : 1);
	return c.overrun || count > TM_MAX_RECORDS ? -EPROTO : count;
}

/* Returns the number of records in the buffer. */
static int tm_search(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 time_ms,
		     bool *full)
{
	struct rfid_request req = { .opcode = TM_SEARCH, .timeout_ms = time_ms + RFID_REPLY_MS };
	int err;

	*full = false;
	tm_put_search(op, &req, inv, flags, time_ms, false);
	err = rfid_call_bare(op, TM_CLEAR, 0);
	/* Newer Silion modules are said to do without it. */
	if (err && !(err == -EOPNOTSUPP && tm_is(op, TM_SILION)))
		return err;

	tm_state(op->rx)->owed = true;
	err = rfid_call(op, &req);
	tm_state(op->rx)->owed = rfid_unanswered(err);
	if (err == -ENODATA)
		return 0;
	*full = err == -EIO && op->reply.status == TM_BUFFER_FULL;
	if (*full)
		return op->reply.len ? tm_take_count(&op->reply) : TM_MAX_RECORDS;
	return err ?: tm_take_count(&op->reply);
}

static int tm_fetch(struct rfid_op *op, u32 flags, int count)
{
	struct rfid_request req = { .opcode = TM_FETCH };

	rfid_put(&req, 2, tm_fields(flags));
	rfid_put(&req, 1, 0);
	while (count > 0) {
		int err = rfid_call(op, &req);

		if (err == -ENODATA || (!err && !op->reply.data[TM_COUNT_AT])) {
			op->round.flags |= RFID_ROUND_INCOMPLETE;
			return 0;
		}
		if (err)
			return err;
		count -= op->reply.data[TM_COUNT_AT];
	}
	return 0;
}

/* Has the module found so many tags that it may have run out of time? */
static bool tm_hurried(u32 flags, int count, u32 time_ms)
{
	return count * TM_TAG_MS * (flags & TM_READS ? 2 : 1) > time_ms;
}

/*
 * A timed read does not end when every tag has been found. So a lone round is run
 * again for longer, while that finds more. In other sessions tags would not answer again.
 */
int tm_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	const struct tm_aim *want = &tm_state(op->rx)->want;
	bool lone = op->command && !op->single && !(op->hold && op->hold->round);
	bool was_ready = tm_state(op->rx)->ready;
	bool timed = flags & RFID_INVENTORY_TIME, full, again;
	int count, before = 0, err;
	u32 ports, time_ms;

	if ((flags & RFID_INVENTORY_READ) && inv->count > TM_EMBEDDED_WORDS)
		return rfid_follow_round(op, inv, flags & ~RFID_INVENTORY_READ,
					 RFID_INVENTORY_READ);

	err = tm_aim(op, inv, flags, rfid_op_antenna(op)) ?: tm_setup_ready(op);
	if (err)
		return err;
	if (!was_ready && !op->command && !op->round.tags)
		return -EAGAIN;

	again = !want->session && !want->target;
	ports = op->antenna ? 1 : hweight32(op->reader->antennas);
	time_ms = timed ? inv->time_ms : !lone ? TM_BRIEF_MS :
		  again ? TM_ROUND_MS : TM_GROWTH * TM_ROUND_MS;
	/* Commands wait for a round of continuous inventory, so its antennas share the time. */
	if (op->command || timed)
		time_ms = min_t(u32, ports * time_ms, U16_MAX);

	for (;; before = count, time_ms *= TM_GROWTH) {
		count = tm_search(op, inv, flags, time_ms, &full);
		if (count < 0)
			return count;
		if (full || !lone || timed || count <= before || !tm_hurried(flags, count, time_ms))
			break;
		if (!again || time_ms >= TM_LONGEST_MS) {
			op->round.flags |= RFID_ROUND_INCOMPLETE;
			break;
		}
	}

	if (!full)
		return tm_fetch(op, flags, count);
	if (!op->command || op->single || !tm_streams(op)) {
		op->round.flags |= RFID_ROUND_INCOMPLETE;
		return tm_fetch(op, flags, count);
	}
	return (again ? 0 : tm_fetch(op, flags, count)) ?:
	       tm_collect(op, inv, flags, timed ? time_ms : RFID_ROUND_EXTRA_MS);
}

static int tm_get_mode(struct rfid_op *op, void *arg)
{
	struct rfid_value *mode = arg;
	int err = rfid_reader_greet(op, RFID_REPLY_MS, NULL);

	if (err)
		return err;
	mode->value = op->reader->streaming ? RFID_MODE_STREAM : RFID_MODE_ANSWER;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static int tm_set_mode(struct rfid_op *op, void *arg)
{
	static const struct rfid_inventory plain;
	const struct rfid_value *mode = arg;
	struct rfid_request req = {};
	u32 named;
	int err;

	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check(op, &mode->value, RFID_MODE_ANSWER, RFID_MODE_STREAM) ?:
	      rfid_reader_begin(op);
	if (err)
		return err;

	if (mode->value == RFID_MODE_ANSWER) {
		op->reader->streaming = false;
		tm_state(op->rx)->driven = true;
		return tm_stop_now(op);
	}
	if (op->reader->streaming)
		return 0;
	err = tm_aim(op, &plain, 0, 0) ?: tm_start(op, &req, &plain, 0);
	op->reader->streaming = !err;
	op->reader->on_air = !err;
	/* Its first frames may have come with the reply, and been taken for a stray stream. */
	op->reader->started = rfid_unanswered(err);
	return err;
}

static const struct rfid_setting mode = { .set = TM_STREAM };

const struct rfid_command tm_mode_commands[] = {
	RFID_COMMAND(GET_MODE, rfid_value, tm_get_mode, RFID_GETTER, &mode),
	RFID_COMMAND(SET_MODE, rfid_value, tm_set_mode, RFID_SETTER | RFID_TEMPORARY, &mode),
	{}
};
