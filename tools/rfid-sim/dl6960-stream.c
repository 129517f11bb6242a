// SPDX-License-Identifier: GPL-2.0
/* The DL6960 in real-time, auto-run and trigger mode. */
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

	put_time(&fields, time);
	for (size_t i = 0; i < ARRAY_SIZE(widths); i++)
		packed = packed << widths[i] | fields.data[i] % BIT(widths[i]);
	put(to, packed, 4);
}

static void put_id(struct request *req, const struct record *record)
{
	put8(&req->out, record->antennas);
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

void dl6960_read_records(struct request *req)
{
	send_records(req, ST_MORE);
	reply(req, ST_OK);
}

static void report_live(struct request *req, struct tag *tag, const struct record *seen)
{
	if (!report_is_due(tag, setting(req->reader, "live-filter-time")))
		return;
	put_id(req, seen);
	put8(&req->out, crc16_rssi(seen->rssi));
	reply(req, ST_OK);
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

	for (unsigned int left = crc16_antennas(req->reader); left; left &= left - 1) {
		unsigned int antenna = lowest_antenna(left);

		for (struct tag *tag = NULL; (tag = next_tag(req, tag, &round->choice, antenna));)
			if (crc16_identify(req, round, tag, antenna, &seen))
				found(req, tag, &seen);
	}
}

static unsigned int run_real_time(struct request *req)
{
	struct reader *reader = req->reader;
	struct round round = {
		.choice.is_6b = setting(reader, "live-protocol"),
		.choice.mask = { setting(reader, "live-mask-bank"),
				 setting(reader, "live-mask-start"),
				 setting(reader, "live-mask-bits"),
				 value_of(reader, "live-mask")->bytes },
	};

	if (!round.choice.is_6b) {
		round.choice.session = setting(reader, "live-session");
		round.tid_word = setting(reader, "live-tid-word");
		round.tid_words = setting(reader, "live-tid-words");
	}
	round_begin(req);
	scan(req, &round, report_live);
	return interval_ms(setting(reader, "live-interval"));
}

static void run_auto(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int type = setting(reader, "tag-type");
	struct round round = {
		.choice.is_6b = type == TYPE_6B,
		.choice.mask = { setting(reader, "mask-bank"), setting(reader, "mask-start"),
				 setting(reader, "mask-bits"), value_of(reader, "mask")->bytes },
		.choice.session = type == TYPE_6B ? 0 : setting(reader, "session"),
		.tid_word = setting(reader, "tid-word"),
		.tid_words = type & TYPE_TID ? setting(reader, "tid-words") : 0,
	};

	round_begin(req);
	if (type != TYPE_EAS_ONLY)
		scan(req, &round, remember);
	else if (crc16_eas_alarm(req))
		reply(req, ST_EAS_ALARM);
}

unsigned int dl6960_stream(struct request *req)
{
	struct reader *reader = req->reader;
	int64_t time = now();

	req->opcode = OP_UNASKED;
	if (setting(reader, "work-mode") == MODE_REAL_TIME)
		return run_real_time(req);
	if (crc16_triggered(reader))
		reader->last_trigger = time;
	if (reader->last_trigger &&
	    time <= reader->last_trigger + setting(reader, "trigger-time") * SECOND)
		run_auto(req);
	if (setting(reader, "report-condition") == ON_TIMER &&
	    time >= reader->last_report + setting(reader, "report-time") * SECOND) {
		reader->last_report = time;
		send_records(req, ST_OK);
		clear_records(req);
	}
	return interval_ms(setting(reader, "interval"));
}

void dl6960_heartbeat(struct request *req)
{
	struct reader *reader = req->reader;

	req->opcode = OP_UNASKED;
	put(&req->out, ++reader->heartbeats, 4);
	for (int i = 0; i < 4; i++) {
		if (reader->unplugged & BIT(i))
			put8(&req->out, ANTENNA_MISSING);
		else
			put8(&req->out, crc16_antennas(reader) & BIT(i) ? ANTENNA_WORKING :
									   ANTENNA_IDLE);
	}
	put(&req->out, reader->reads, 4);
	reply(req, ST_HEARTBEAT);
}

unsigned int dl6960_heartbeat_seconds(struct reader *reader)
{
	if (setting(reader, "work-mode") != MODE_REAL_TIME)
		return 0;
	return 30 * setting(reader, "heartbeat");
}
