// SPDX-License-Identifier: GPL-2.0
/* An M100's Select, Query and inventory rounds. */
#include "m100.h"

#define OP_TID_POLL	0x9a
#define ERROR_NO_TAG	0x15
#define TID_WORDS	6
/* With a longer mask, the firmware first resets the tags' flags. */
#define SHORT_MASK	80
#define MATCH_TO_A	1
#define MATCH_TO_B	5

unsigned int m100_poll_antennas(struct reader *reader)
{
	return BIT((setting(reader, "antenna") - 1) % 16);
}

static void send_select(struct request *req, unsigned int session)
{
	struct reader *reader = req->reader;
	unsigned int select = setting(reader, "select"), antennas = m100_poll_antennas(reader);
	const struct choice all = { .private_too = true }, match = {
		.private_too = true,
		.mask = { select & 3, setting(reader, "select-address"),
			  setting(reader, "select-bits"),
			  setting_value(reader, "select-mask")->bytes },
	};

	if (match.mask.bits > SHORT_MASK) {
		round_select(req, &all, antennas, session, MATCH_TO_A);
		round_select(req, &all, antennas, FLAG_SL, MATCH_TO_B);
	}
	if (select >> 5 <= FLAG_SL)
		round_select(req, &match, antennas, select >> 5, select >> 2 & 7);
}

struct choice m100_poll_query(struct request *req, bool for_access)
{
	struct reader *reader = req->reader;
	unsigned int query = setting(reader, "query"), mode = setting(reader, "select-mode");
	const struct choice choice = {
		.sel = query >> 10 & 3,
		.session = query >> 8 & 3,
		.target = query >> 7 & 1,
		.slots = BIT(query >> 3 & 15),
		.strict = true,
	};

	/* The carrier has been off, which session 0 does not outlast. */
	for (struct tag *tag = reader->field.first; tag; tag = tag->next)
		tag->quiet_until[0] = 0;
	if (mode == SELECT_ALWAYS || (mode == SELECT_FOR_ACCESS && for_access))
		send_select(req, choice.session);
	setting_value(reader, "idle")->number = 0;
	return choice;
}

void m100_poll_put_id(struct bytes *to, const struct tag *tag)
{
	put8(to, 2 + tag_id_len(tag));
	put_bytes(to, tag->epc + 2, 2 + tag_id_len(tag));
}

static void notify(struct request *req, struct tag *tag)
{
	struct m100_state *state = req->reader->state;

	put8(&req->out, tag->rssi);
	put_bytes(&req->out, tag->epc + 2, 2 + tag_id_len(tag));
	put_bytes(&req->out, tag->epc, 2);
	req->tags = 1;
	state->notifying = true;
	reply(req, 0);
	state->notifying = false;
}

static void report_tid(struct request *req, struct tag *tag)
{
	m100_poll_put_id(&req->out, tag);
	req->tags = tag_read(tag, 0, BANK_TID, 0, TID_WORDS, &req->out) == DONE;
	if (req->tags)
		reply(req, 0);
	req->out.len = 0;
}

/* Nothing follows the last tag. */
static void poll_once(struct request *req)
{
	struct choice choice = m100_poll_query(req, false);
	bool found = false;

	round_begin(req);
	for (struct walk at = { m100_poll_antennas(req->reader) }; round_walk(req, &at, &choice);
	     found = true)
		(req->opcode == OP_READ ? report_tid : notify)(req, at.tag);
	if (req->endless)
		return;
	if (!found) {
		reply(req, ERROR_NO_TAG);
	} else if (variant(CLOSING_FRAME)) {
		req->opcode = OP_POLL;
		put8(&req->out, 0);
		reply(req, 0);
	}
}

static void single_poll(struct request *req)
{
	round_end(req);
	poll_once(req);
}

static void multi_poll(struct request *req)
{
	struct m100_state *state = req->reader->state;

	take_in(req, 1, OP_POLL, OP_POLL);
	if (!settings_take(req, "polling"))
		return;
	setting_change(req->reader, "polling-tid", req->opcode == OP_TID_POLL);
	state->polled = 0;
	req->answered = true;
}

bool m100_poll_streaming(struct reader *reader)
{
	return setting(reader, "polling") && !setting(reader, "asleep");
}

unsigned int m100_poll_stream(struct request *req)
{
	struct m100_state *state = req->reader->state;
	struct value *polling = setting_value(req->reader, "polling");

	req->opcode = variant(REPORTS_27) ? OP_MULTI_POLL : OP_POLL;
	if (setting(req->reader, "polling-tid"))
		req->opcode = OP_READ;
	poll_once(req);
	state->active = req->due;
	if (++state->polled >= polling->number) {
		polling->number = 0;
		state->polled = 0;
	}
	return 0;
}

static void stop(struct request *req)
{
	struct reader *reader = req->reader;

	put8(&req->out, 0);
	reply(req, 0);
	if (variant(LATE_REPORTS) && m100_poll_streaming(reader))
		m100_poll_stream(req);
	setting_change(reader, "polling", 0);
	setting_change(reader, "polling-tid", 0);
	reader->running.len = 0;
}

const struct command m100_poll_commands[] = {
	{ OP_POLL, single_poll, ROUND },
	{ OP_MULTI_POLL, multi_poll, ARGS },
	{ OP_STOP, stop, INTERRUPTS },
	{}
};

const struct command m100_poll_handheld[] = {
	{ OP_TID_POLL, multi_poll, ARGS | UNLISTED },
	{}
};
