// SPDX-License-Identifier: GPL-2.0
/* The commands in which a relative's firmware departs from the SL144's manual. */
#include "sl144.h"

#define OP_GEN2_PAGE	0xed
#define USER_REGION	4
#define RECORD_HEAD	16

static const struct setting settings[] = {
	{ "version", 4, 0x03000703 },
	{ "power", 1, 25 },
	{ "max-tags", 1, 10 },
	{ "relay", 1 },
	{}
};

static void set_power(struct request *req)
{
	unsigned int power = take(req, 1);

	if (take_done(req))
		setting_change(req->reader, "power", later(20, earlier(power, 33)));
}

/* It reads a region and two channels, even where the frame has its checksum by then. */
static void set_channels(struct request *req)
{
	const uint8_t *in = req->in;

	if (req->left < 2)
		take_reject(req, BAD_LENGTH);
	take_bytes(req, req->left);
	if (!take_done(req) || in[0] >= USER_REGION)
		return;
	setting_change(req->reader, "min-channel", in[1]);
	setting_change(req->reader, "max-channel", in[2]);
}

/* The parameters count for nothing. For 6B tags every page is the first. */
static void next_page(struct request *req)
{
	struct sl144_state *state = req->reader->state;
	size_t left = state->listed - earlier(state->list_sent, state->listed);
	size_t count = earlier(left, PAGE);
	bool gen2 = req->opcode == OP_GEN2_PAGE;

	take(req, 2);
	if (!take_done(req))
		return;
	put8(&req->out, gen2 ? left : count);
	sl144_tags_put(req, gen2 ? state->list_sent : 0, count);
	state->list_sent += count;
}

/* Here too it keeps the place itself, and it sends the room for one more head. */
static void next_records(struct request *req)
{
	static const uint8_t unused[RECORD_HEAD];
	struct reader *reader = req->reader;
	struct sl144_state *state = reader->state;

	take(req, 3);
	if (!take_done(req))
		return;
	put8(&req->out, 0);
	for (; req->tags < PAGE; req->out.data[0] = ++req->tags) {
		const struct record *record;

		if (state->records_sent >= reader->records.count) {
			state->records_sent = 0;
			break;
		}
		record = &reader->records.records[state->records_sent];
		if (req->out.len + 2 * RECORD_HEAD + 1 + record->len > MAX_DATA)
			break;
		rtc_put(&req->out, rtc_read(reader));
		rtc_put(&req->out, rtc_read(reader));
		put(&req->out, 0, 2);
		settings_put(req, "auto-antennas tag-type");
		put8(&req->out, record->len / 2);
		put_bytes(&req->out, record->id, record->len);
		state->records_sent++;
	}
	put_bytes(&req->out, unused, sizeof(unused));
}

static void acknowledge(struct request *req)
{
	reply(req, 0);
}

static const struct command own[] = {
	{ 0x04, set_power, ARGS },
	{ 0x05, set_channels, ARGS },
	{ 0x54, acknowledge },
	{ 0x57, next_records, ARGS },
	{ OP_GEN2_PAGE, next_page, ARGS },
	{ 0xfd, next_page, ARGS },
	{}
};

static const struct command *const commands[] = { own, NULL };

#define LIKE_VANCH(more)							\
	.variants = VARIANT(VANCH) | VARIANT(ID_10) | (more), .baud = 115200,	\
	.address = "1", .settings = settings, .commands = commands

const struct model sl144_vanch_models[] = {
	{ "vanch", "a relative, on RS-232", LIKE_VANCH(0) },
	{ "vanch-485", "the same, on RS-485", LIKE_VANCH(VARIANT(VANCH_485)) },
	{ "vanch-long", "the first, with longer replies to 06 and 12",
	  LIKE_VANCH(VARIANT(CLOCK_7) | VARIANT(LONG_BASE)) },
	{}
};
