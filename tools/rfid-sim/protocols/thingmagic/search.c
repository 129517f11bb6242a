// SPDX-License-Identifier: GPL-2.0
/* A ThingMagic's timed read, and the buffer that it fills. */
#include "thingmagic.h"

#define ST_NO_RECORDS	0x0600
#define STATIC_TARGET	0x100

static void take_embedded(struct request *req, struct operation *operation)
{
	size_t len;

	take_in(req, 1, 1, 1);
	len = take(req, 1);
	operation->opcode = take(req, 1);
	if (len != req->left)
		take_reject(req, BAD_LENGTH);
	thingmagic_access_take(req, operation);
	take_require(req, !operation->selection.count, 0);
}

void thingmagic_search_take(struct request *req, struct search *search, bool streamed)
{
	const unsigned int reports = SEARCH_STATUS | SEARCH_STATISTICS;

	thingmagic_radio_take_option(req, &search->selection);
	search->flags = take(req, 2);
	take_require(req, !!(search->flags & SEARCH_STREAM) == streamed, 0);
	take_require(req, (search->flags & reports) != reports, 0);
	search->on_ms = take(req, 2);
	if (streamed && search->flags & SEARCH_OFF_TIME)
		search->off_ms = take(req, 2);
	if (streamed || search->selection.option & WITH_METADATA)
		search->metadata = take_in(req, 2, 0, ALL_METADATA);
	if (search->flags & SEARCH_LIMIT)
		search->limit = take(req, 4);
	if (streamed && search->flags & reports)
		take(req, 2);
	thingmagic_radio_take_selects(req, &search->selection, true);
	if (search->flags & SEARCH_EMBEDDED)
		take_embedded(req, &search->embedded);
}

struct choice thingmagic_search_choice(struct request *req, const struct search *search)
{
	struct reader *reader = req->reader;
	unsigned int antennas = thingmagic_radio_antennas(reader, search->flags);
	struct choice choice = thingmagic_radio_select(req, &search->selection, antennas);

	/* Going from one target to the other reaches every tag. */
	if (setting(reader, "target") & STATIC_TARGET) {
		choice.session = setting(reader, "session") & 3;
		choice.target = setting(reader, "target") & 1;
		choice.strict = true;
	}
	if (setting(reader, "static-q"))
		choice.slots = BIT(setting(reader, "q") & 15);
	return choice;
}

struct extras thingmagic_search_visit(const struct search *search, struct reader *reader,
				      struct tag *tag, struct totals *totals)
{
	struct extras extras = { .khz = thingmagic_settings_khz(reader) };
	struct bytes data;

	totals->tags++;
	if (!(search->flags & SEARCH_EMBEDDED))
		return extras;
	data.len = 0;
	extras.status = thingmagic_access_run(&search->embedded, search->selection.password, tag,
					      &data, MAX_EMBEDDED);
	extras.len = extras.status ? 0 : data.len;
	memcpy(extras.data, data.data, extras.len);
	totals->successes += !extras.status;
	totals->failures += !!extras.status;
	return extras;
}

void thingmagic_search_put_totals(struct request *req, const struct search *search,
				  const struct totals *totals)
{
	if (!(search->flags & SEARCH_EMBEDDED))
		return;
	put8(&req->out, 1);
	put8(&req->out, search->embedded.opcode);
	put(&req->out, totals->successes, 2);
	put(&req->out, totals->failures, 2);
}

static size_t room_of(struct reader *reader)
{
	return earlier(setting(reader, "buffer-size"), MAX_BUFFER);
}

static bool same_data(const struct extras *a, const struct extras *b)
{
	return a->len == b->len && !memcmp(a->data, b->data, a->len);
}

/* False if the buffer is full. */
static bool keep(struct reader *reader, const struct record *record, const struct extras *extras)
{
	struct thingmagic_state *state = reader->state;
	bool merge = setting(reader, "merge"), antennas = setting(reader, "merge-antennas");
	bool data = setting(reader, "merge-data");

	for (size_t i = 0; merge && i < reader->buffer.count; i++) {
		struct record *known = &reader->buffer.records[i];

		if (known->len != record->len || memcmp(known->id, record->id, record->len) ||
		    (!antennas && known->antennas != record->antennas) ||
		    (!data && !same_data(&state->buffered[i], extras)))
			continue;
		known->count++;
		if (setting(reader, "highest-rssi"))
			known->rssi = later(known->rssi, record->rssi);
		return true;
	}
	if (reader->buffer.count >= room_of(reader))
		return false;
	state->buffered[reader->buffer.count] = *extras;
	store_append(&reader->buffer, record);
	return true;
}

static void drop_records(struct reader *reader, size_t count)
{
	struct thingmagic_state *state = reader->state;
	struct store *buffer = &reader->buffer;

	buffer->count -= count;
	if (count) {
		memmove(buffer->records, buffer->records + count,
			buffer->count * sizeof(struct record));
		memmove(state->buffered, state->buffered + count,
			buffer->count * sizeof(struct extras));
	}
	state->sent_from = 0;
	state->sent_to = 0;
}

/* Tags answer in no fixed order, so those that a full buffer leaves out differ each time. */
static struct tag *last_in_turn(struct reader *reader, const struct choice *choice,
				unsigned int antennas)
{
	unsigned int count = tag_count(reader->field.first, choice, antennas);
	struct tag *tag = reader->field.first;

	if (count <= room_of(reader))
		return NULL;
	for (unsigned int i = air_below(&reader->field, count); i; i--)
		tag = tag->next;
	return tag;
}

/* Returns whether the search ended before its time. */
static bool fill(struct request *req, const struct search *search, struct totals *totals,
		 struct extras *last, bool *full)
{
	struct reader *reader = req->reader;
	unsigned int antennas = thingmagic_radio_antennas(reader, search->flags);
	struct choice choice = thingmagic_search_choice(req, search);
	struct tag *pivot = last_in_turn(reader, &choice, antennas);

	for (int pass = !pivot; pass < 2; pass++) {
		for (unsigned int antenna = 0; antennas >> antenna; antenna++) {
			struct tag *tag = pass ? NULL : pivot;

			while (antennas & BIT(antenna) &&
			       (tag = round_next_tag(req, tag, &choice, antenna)) &&
			       !(pass && pivot && tag->number > pivot->number)) {
				struct record record;

				record = thingmagic_radio_record(reader, tag, antenna);
				*last = thingmagic_search_visit(search, reader, tag, totals);
				last->ms = earlier(config.air_ms, search->on_ms);
				*full = !keep(reader, &record, last);
				if (*full || totals->tags == search->limit)
					return true;
			}
		}
	}
	return false;
}

static void timed_read(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;
	struct reader *reader = req->reader;
	struct search search = {};
	struct totals totals = {};
	struct extras last = {};
	int64_t began = req->due;
	bool full = false;
	uint16_t status;

	thingmagic_search_take(req, &search, false);
	if (!take_done(req))
		return;
	status = thingmagic_radio_fault(reader, thingmagic_radio_antennas(reader, search.flags));
	if (status) {
		req->endless = false;
		reply(req, status);
		return;
	}
	drop_records(reader, state->sent_to);
	round_begin(req);
	if (!fill(req, &search, &totals, &last, &full))
		req->due = later(req->due, began + search.on_ms * MS);
	if (!round_end(req))
		return;
	if (!totals.tags) {
		reply(req, ST_NO_TAG);
		return;
	}
	if (variant(SILION) && reader->buffer.count > UINT8_MAX)
		search.flags |= SEARCH_LONG_COUNT;
	thingmagic_radio_put_option(req, search.selection.prefix,
				    search.selection.option & ~WITH_METADATA);
	put(&req->out, search.flags, 2);
	if (search.flags & SEARCH_LONG_COUNT)
		put(&req->out, reader->buffer.count, 4);
	else
		put8(&req->out, earlier(reader->buffer.count, UINT8_MAX));
	thingmagic_search_put_totals(req, &search, &totals);
	put_bytes(&req->out, last.data, last.len);
	reply(req, full ? ST_FULL : 0);
}

static void fetch(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;
	const struct store *buffer = &req->reader->buffer;
	unsigned int flags = take_in(req, 2, 0, ALL_METADATA), again = take_in(req, 1, 0, 1);
	size_t next = again ? state->sent_from : state->sent_to;

	if (!take_done(req))
		return;
	if (next >= buffer->count) {
		reply(req, ST_NO_RECORDS);
		return;
	}
	put(&req->out, flags << 16 | again << 8, 4);
	for (state->sent_from = next; next < buffer->count; next++) {
		size_t len = req->out.len;

		thingmagic_radio_put_record(req, flags, &buffer->records[next],
					    &state->buffered[next]);
		if (req->out.len > MAX_REPLY) {
			req->out.len = len;
			break;
		}
	}
	state->sent_to = next;
	req->tags = next - state->sent_from;
	req->out.data[3] = req->tags;
	req->ends_round = next == buffer->count;
}

static void clear(struct request *req)
{
	drop_records(req->reader, req->reader->buffer.count);
}

const struct command thingmagic_search_commands[] = {
	{ OP_INVENTORY, timed_read, ARGS | ROUND },
	{ 0x29, fetch, ARGS },
	{ 0x2a, clear },
	{}
};
