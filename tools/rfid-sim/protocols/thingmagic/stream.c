// SPDX-License-Identifier: GPL-2.0
/* A ThingMagic's continuous read, and a Silion's. */
#include "thingmagic.h"

#define START		1
#define STOP		2
#define TEMPERATURE	0x82008200

#define SIGNATURE	"Moduletech"
#define SILION_START	0xaa48
#define SILION_STOP	0xaa49
#define SILION_END	0xbb
#define HEARTBEATS	0x8000
#define SILION_CYCLE_MS	1000

enum { CYCLE_END, TAG, STATISTICS };

bool thingmagic_stream_running(struct reader *reader)
{
	return setting(reader, "streaming") && !setting(reader, "boot-loader");
}

static void take_plan(struct request *req, struct search *search)
{
	if (!variant(SILION)) {
		thingmagic_search_take(req, search, true);
		return;
	}
	search->metadata = take_in(req, 2, 0, ALL_METADATA);
	thingmagic_radio_take_option(req, &search->selection);
	search->flags = take(req, 2) & 0xf0ff;
	take_require(req, (search->flags & 0xff) == SEARCH_LIST, 0);
	search->on_ms = SILION_CYCLE_MS;
	thingmagic_radio_take_selects(req, &search->selection, true);
}

/* Without a plan of the host's, those of SparkFun's library and of a capture. */
static struct search plan_of(struct reader *reader)
{
	static const uint8_t usual[2][7] = {
		{ 0x10, 0x00, 0x1b, 0x03, 0xe8, 0x01, 0xff }, { 0x00, 0x3f, 0x00, 0xa0, 0x03 },
	};
	const struct bytes *plan = &((struct thingmagic_state *)reader->state)->plan;
	struct request parser = {
		.reader = reader,
		.in = plan->len ? plan->data : usual[variant(SILION)],
		.left = plan->len ?: sizeof(*usual),
	};
	struct search search = {};

	take_plan(&parser, &search);
	return search;
}

static void put_heading(struct request *req, const struct search *search, uint8_t option,
			unsigned int metadata, uint8_t type)
{
	thingmagic_radio_put_option(req, search->selection.prefix, option);
	put(&req->out, search->flags, 2);
	if (option & WITH_METADATA)
		put(&req->out, metadata, 2);
	put8(&req->out, type);
}

/* With merging on, a tag is told of once for as long as its entry lasts; 0 is the whole stream. */
static bool is_news(struct reader *reader, struct tag *tag)
{
	int64_t lasts = setting(reader, "merge-ms") * MS;

	if (!variant(SILION) && setting(reader, "merge") && tag->reported &&
	    (!lasts || now() < tag->reported + lasts))
		return false;
	tag->reported = now();
	return true;
}

static void report(struct request *req, const struct search *search, const struct walk *at)
{
	struct thingmagic_state *state = req->reader->state;
	struct record record = thingmagic_radio_record(req->reader, at->tag, at->antenna);
	struct extras extras = thingmagic_search_visit(search, req->reader, at->tag, &state->cycle);

	extras.ms = (req->due - state->cycle_began) / MS;
	if (variant(SILION))
		put(&req->out, search->metadata, 2);
	else
		put_heading(req, search, search->selection.option | WITH_METADATA, search->metadata,
			    TAG);
	thingmagic_radio_put_record(req, search->metadata, &record, &extras);
	req->tags = 1;
	reply(req, 0);
	state->streamed++;
}

/* It looks like a tag whose EPC is a counter. */
static void end_silion_cycle(struct request *req, const struct search *search)
{
	const struct thingmagic_state *state = req->reader->state;
	const struct record record = { .antennas = 1, .count = 1 };

	put(&req->out, search->metadata, 2);
	thingmagic_radio_put_metadata(req, search->metadata, &record, &(struct extras){});
	put8(&req->out, 5);
	put(&req->out, (uint8_t)state->cycles, 3);
	put(&req->out, 0, 2);
	reply(req, 0);
	if (!(search->flags & HEARTBEATS))
		return;
	put_bytes(&req->out, "XTSJ", 4);
	put(&req->out, search->flags, 2);
	reply(req, 0);
}

static void end_cycle(struct request *req, const struct search *search)
{
	const struct thingmagic_state *state = req->reader->state;
	uint16_t status = ST_NO_TAG;

	if (search->flags & SEARCH_STATISTICS) {
		put_heading(req, search, 0, 0, STATISTICS);
		put(&req->out, TEMPERATURE, 4);
		put8(&req->out, 1);
		settings_put(req, "temperature");
		reply(req, 0);
	}
	if (variant(QUIET_CYCLES) && state->cycle.tags)
		return;
	if (search->selection.prefix) {
		put_heading(req, search, WITH_METADATA, 0x0010, TAG);
		put(&req->out, (req->due - state->cycle_began) / MS, 4);
	} else if (variant(COUNTED_CYCLES) || search->flags & SEARCH_EMBEDDED) {
		put_heading(req, search, 0, 0, CYCLE_END);
		put(&req->out, state->cycle.tags, 4);
		thingmagic_search_put_totals(req, search, &state->cycle);
		status = state->cycle.tags ? 0 : ST_NO_TAG;
	}
	reply(req, status);
}

static void end_stream(struct request *req)
{
	setting_value(req->reader, "streaming")->number = 0;
	req->opcode = OP_STREAM;
	put8(&req->out, STOP);
	reply(req, 0);
}

unsigned int thingmagic_stream_round(struct request *req)
{
	struct reader *reader = req->reader;
	struct thingmagic_state *state = reader->state;
	struct search search = plan_of(reader);
	unsigned int antennas = thingmagic_radio_antennas(reader, search.flags);
	uint16_t fault = thingmagic_radio_fault(reader, antennas);
	struct choice choice;

	state->wrapped = false;
	state->cycle_began = state->cycle_began ?: req->due;
	req->opcode = variant(SILION) ? OP_SILION : OP_INVENTORY;
	if (fault) {
		reply(req, fault);
		if (variant(FAULT_ENDS) || fault == ST_FULL)
			setting_value(reader, "streaming")->number = 0;
		return search.on_ms;
	}
	if (search.flags & SEARCH_ON_PIN && !(reader->inputs & 1))
		return later(config.air_ms, 10);
	choice = thingmagic_search_choice(req, &search);
	round_begin(req);
	for (struct walk at = { antennas }; round_walk(req, &at, &choice);) {
		if (is_news(reader, at.tag))
			report(req, &search, &at);
		if (search.limit && state->streamed >= search.limit) {
			end_stream(req);
			return 0;
		}
	}
	if (req->due < state->cycle_began + search.on_ms * MS)
		return 0;
	state->cycles++;
	(variant(SILION) ? end_silion_cycle : end_cycle)(req, &search);
	state->cycle = (struct totals){};
	state->cycle_began = 0;
	return search.off_ms ? config.air_ms + search.off_ms : 0;
}

static void put_silion(struct request *req, unsigned int subcommand)
{
	put_bytes(&req->out, SIGNATURE, strlen(SIGNATURE));
	put(&req->out, subcommand, 2);
}

void thingmagic_stream_begin(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;

	for (struct tag *tag = req->reader->field.first; tag; tag = tag->next)
		tag->reported = 0;
	state->cycle = (struct totals){};
	state->cycle_began = 0;
	state->streamed = 0;
	req->reader->next_round = 0;
	setting_value(req->reader, "streaming")->number = 1;
	req->opcode = variant(SILION) ? OP_SILION : OP_STREAM;
	if (variant(SILION))
		put_silion(req, SILION_START);
	else
		put(&req->out, START << 24 | OP_INVENTORY << 16, 4);
	reply(req, 0);
}

static void start(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;
	uint16_t status = thingmagic_radio_unready(req->reader);
	const uint8_t *plan = req->in;
	size_t len = req->left;

	take_plan(req, &(struct search){});
	if (!take_done(req))
		return;
	if (status) {
		reply(req, status);
		return;
	}
	state->plan.len = 0;
	put_bytes(&state->plan, plan, len);
	thingmagic_stream_begin(req);
}

static void stop(struct request *req)
{
	if (!take_done(req))
		return;
	if (thingmagic_stream_running(req->reader) ||
	    !(variant(STOP_REFUSED) || variant(STOP_IGNORED)))
		end_stream(req);
	else if (variant(STOP_REFUSED))
		reply(req, ST_VALUE);
	req->answered = true;
}

static void control(struct request *req)
{
	size_t len;

	take(req, 2);
	if (take_in(req, 1, START, STOP) == STOP) {
		stop(req);
		return;
	}
	take_in(req, 1, OP_INVENTORY, OP_INVENTORY);
	take(req, 2);
	take_in(req, 1, GEN2, GEN2);
	len = take(req, 1);
	take_in(req, 1, OP_INVENTORY, OP_INVENTORY);
	if (len != req->left)
		take_reject(req, BAD_LENGTH);
	start(req);
}

static void control_silion(struct request *req)
{
	const uint8_t *signature = take_bytes(req, strlen(SIGNATURE)), *end = req->in + req->left;

	if (!variant(SILION))
		req->fault = UNKNOWN_COMMAND;
	take_require(req, req->left >= 4 && !memcmp(signature, SIGNATURE, strlen(SIGNATURE)) &&
		     end[-1] == SILION_END &&
		     !(uint8_t)(negated_sum(req->in, req->left - 2) + end[-2]), 0);
	if (req->fault)
		return;
	req->left -= 2;
	if (take_in(req, 2, SILION_START, SILION_STOP) == SILION_START) {
		start(req);
	} else if (take_done(req)) {
		setting_change(req->reader, "streaming", 0);
		put_silion(req, SILION_STOP);
	}
}

const struct command thingmagic_stream_commands[] = {
	{ OP_STREAM, control, ARGS },
	{ OP_SILION, control_silion, ARGS | UNLISTED },
	{}
};
