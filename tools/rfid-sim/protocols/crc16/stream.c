// SPDX-License-Identifier: GPL-2.0
/* Real-time mode, the DL6960's auto-run and trigger modes, and an Ex10's fast inventory. */
#include "crc16.h"

#define RECORDS_ROOM	97

enum { ON_COMMAND, ON_TIMER, ON_ADD, ON_DELETE, ON_CHANGE };
enum { TYPE_WITH_EAS = 0x01, TYPE_EAS_ONLY = 0x02, TYPE_TID = 0x10, TYPE_6B = 0x80 };
enum { ANTENNA_IDLE, ANTENNA_WORKING, ANTENNA_MISSING };

static void put_packed_time(struct bytes *to, time_t time)
{
	static const unsigned int widths[] = { 6, 4, 5, 5, 6, 6 };
	struct bytes fields = {};
	uint32_t packed = 0;

	rtc_put(&fields, time);
	for (size_t i = 0; i < ARRAY_SIZE(widths); i++)
		packed = packed << widths[i] | fields.data[i] % BIT(widths[i]);
	put(to, packed, 4);
}

static void put_id(struct request *req, const struct record *record)
{
	put8(&req->out, config.antennas > 8 ? lowest_antenna(record->antennas) : record->antennas);
	put8(&req->out, record->len);
	for (int i = 0; i < record->len; i++)
		put8(&req->out, record->id[record->is_6b ? record->len - 1 - i : i]);
	req->tags = 1;
}

static void send_record(struct request *req, const struct record *record, uint8_t status)
{
	put_packed_time(&req->out, record->first);
	put_packed_time(&req->out, record->last);
	put(&req->out, record->count, 2);
	put_id(req, record);
	reply(req, status);
}

static void send_records(struct request *req, uint8_t status)
{
	for (size_t i = 0; i < req->reader->records.count; i++)
		send_record(req, &req->reader->records.records[i], status);
}

void crc16_stream_records(struct request *req)
{
	send_records(req, ST_MORE);
	reply(req, ST_OK);
}

static void report_fast(struct request *req, struct tag *tag, const struct record *seen)
{
	struct crc16_state *state = req->reader->state;

	/* A later reader's heartbeat fills silences only. */
	if (variant(SERIES))
		state->last_heartbeat = 0;
	put_id(req, seen);
	put8(&req->out, crc16_unit_rssi(seen->rssi));
	reply(req, ST_OK);
}

static void report_live(struct request *req, struct tag *tag, const struct record *seen)
{
	if (round_report_is_due(tag, setting(req->reader, "live-filter-time")))
		report_fast(req, tag, seen);
}

static void remember(struct request *req, struct tag *tag, const struct record *seen)
{
	unsigned int condition = setting(req->reader, "report-condition");
	struct store *store = &req->reader->records;
	struct record *record = store_note(store, seen, RECORDS_ROOM);

	if (!record) {
		if (condition == ON_DELETE || condition == ON_CHANGE)
			send_record(req, store->records, ST_OK);
		memmove(store->records, store->records + 1, --store->count * sizeof(*record));
		record = store_note(store, seen, RECORDS_ROOM);
	}
	if (record->count == 1 && (condition == ON_ADD || condition == ON_CHANGE))
		send_record(req, record, ST_OK);
}

static void scan(struct request *req, const struct round *round,
		 void (*found)(struct request *req, struct tag *tag, const struct record *seen))
{
	struct record seen;

	for (struct walk at = { crc16_unit_antennas(req->reader) };
	     round_walk(req, &at, &round->choice);)
		if (crc16_inventory_identify(req, round, at.tag, at.antenna, &seen))
			found(req, at.tag, &seen);
}

static unsigned int run_real_time(struct request *req)
{
	struct reader *reader = req->reader;
	struct round round = {
		.choice.is_6b = setting(reader, "live-protocol"),
		.choice.mask = crc16_module_mask(reader, "live-"),
		.choice.slots = BIT(setting(reader, "live-q") & 15),
	};

	if (!round.choice.is_6b) {
		round.choice.session = setting(reader, "live-session");
		round.tid_word = setting(reader, "live-tid-word");
		round.tid_words = setting(reader, "live-tid-words");
	}
	round_begin(req);
	scan(req, &round, report_live);
	return round_interval_ms(setting(reader, "live-interval"));
}

static unsigned int run_fast(struct request *req, unsigned int target)
{
	struct reader *reader = req->reader;
	const struct round round = {
		.choice.mask = crc16_module_mask(reader, "fast-"),
		.choice.slots = BIT(setting(reader, "fast-q") & 15),
		.choice.session = setting(reader, "fast-session"),
		.choice.target = target,
		.tid_word = setting(reader, "fast-tid-word"),
		.tid_words = setting(reader, "fast-tid-words"),
	};

	round_begin(req);
	scan(req, &round, report_fast);
	return 10 * setting(reader, "fast-interval");
}

static void run_auto(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int type = setting(reader, "tag-type");
	struct round round = {
		.choice.is_6b = type == TYPE_6B,
		.choice.mask = crc16_module_mask(reader, ""),
		.choice.slots = BIT(setting(reader, "q") & 15),
		.choice.session = type == TYPE_6B ? 0 : setting(reader, "session"),
		.tid_word = setting(reader, "tid-word"),
		.tid_words = type & TYPE_TID ? setting(reader, "tid-words") : 0,
	};

	round_begin(req);
	if (type != TYPE_EAS_ONLY)
		scan(req, &round, remember);
	else if (crc16_access_eas_alarm(req))
		reply(req, ST_EAS_ALARM);
}

unsigned int crc16_stream_round(struct request *req)
{
	struct reader *reader = req->reader;
	struct crc16_state *state = reader->state;
	int64_t time = now();

	req->opcode = OP_UNASKED;
	if (state->fast)
		return run_fast(req, state->fast_target);
	if (variant(SERIES))
		return crc16_unit_triggered(reader) ? run_real_time(req) : round_interval_ms(0);
	if (setting(reader, "work-mode") == MODE_REAL_TIME)
		return run_real_time(req);
	if (crc16_unit_triggered(reader))
		state->last_trigger = time;
	if (state->last_trigger &&
	    time <= state->last_trigger + setting(reader, "trigger-time") * SECOND)
		run_auto(req);
	if (setting(reader, "report-condition") == ON_TIMER &&
	    time >= state->last_report + setting(reader, "report-time") * SECOND) {
		state->last_report = time;
		send_records(req, ST_OK);
		handle_clear_records(req);
	}
	return round_interval_ms(setting(reader, "interval"));
}

void crc16_stream_heartbeat(struct request *req)
{
	struct reader *reader = req->reader;
	struct crc16_state *state = reader->state;

	req->opcode = OP_UNASKED;
	put(&req->out, ++state->heartbeats, 4);
	for (unsigned int i = 0; i < config.antennas; i++) {
		if (reader->unplugged & BIT(i))
			put8(&req->out, ANTENNA_MISSING);
		else
			put8(&req->out, crc16_unit_antennas(reader) & BIT(i) ? ANTENNA_WORKING :
			     ANTENNA_IDLE);
	}
	put(&req->out, reader->reads, 4);
	reply(req, ST_HEARTBEAT);
}

/* A period starts when it is first asked about. A period of 0 is never over. */
static bool period_is_over(int64_t *last, int64_t period, int64_t *wake)
{
	int64_t time = now();
	bool over = period && *last && time >= *last + period;

	if (over || !*last || !period)
		*last = period ? time : 0;
	if (period)
		*wake = earlier(*wake, *last + period);
	return over;
}

int64_t crc16_stream_timers(struct reader *reader)
{
	static const uint8_t keepalive[6] = { 0x56 };
	unsigned int mode = setting(reader, "work-mode");
	bool live = variant(SERIES) ? mode : variant(DL6960) && mode == MODE_REAL_TIME;
	int64_t wake = NEVER, beat = live ? 30 * SECOND * setting(reader, "heartbeat") : 0;
	struct crc16_state *state = reader->state;

	if (variant(KEEPALIVE) && period_is_over(&state->last_keepalive, 30 * SECOND, &wake))
		output_raw(&reader->sender, baud_of(reader), keepalive, sizeof(keepalive));
	if (period_is_over(&state->last_heartbeat, beat, &wake))
		unasked_heartbeat(reader);
	return wake;
}
