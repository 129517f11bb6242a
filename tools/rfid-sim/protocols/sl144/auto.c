// SPDX-License-Identifier: GPL-2.0
/* The SL144's auto mode, and the records that it leaves. */
#include "sl144.h"

#define STX		0x02
#define ETX		0x03
#define STANDARD_LINE	120
#define VANCH_LINE	166
#define RECORDS_ROOM	1000
#define RECORD_HEAD	17
#define TYPE_6B		1
#define TYPE_GEN2	4

enum { RS232, RS485 };
enum { TERSE, STANDARD };
enum { AT_ONCE, ON_TIMER, ON_ADD, ON_REMOVE, ON_CHANGE };

static unsigned int antenna_of(const struct record *record)
{
	return lowest_antenna(record->antennas) + 1;
}

static unsigned int type_of(const struct record *record)
{
	return record->is_6b ? TYPE_6B : TYPE_GEN2;
}

static void put_stx(struct request *req, struct bytes *to, const struct record *record)
{
	uint8_t parity = 0;

	put8(to, STX);
	if (variant(VANCH))
		put_hex(to, &(uint8_t){ setting(req->reader, "address") }, 1);
	put8(to, '0');
	put8(to, '0' + antenna_of(record));
	put_hex(to, record->id, record->len);
	put8(to, ETX);
	for (size_t i = 0; i < to->len; i++)
		parity ^= to->data[i];
	put8(to, variant(BCC_XOR) ? parity : negated_sum(to->data, to->len));
}

static void put_line(struct bytes *to, const struct record *record, bool standard)
{
	/* The vendor's demo has a mask here, and the Vanch firmware a number. */
	unsigned int antenna = variant(VANCH) ? antenna_of(record) : record->antennas;
	size_t width = variant(VANCH) ? VANCH_LINE : standard ? STANDARD_LINE : 0;
	char text[STANDARD_LINE], count[16];

	if (standard) {
		put_bytes(to, text, strftime(text, sizeof(text), "Disc:%Y/%m/%d %H:%M:%S, ",
					     gmtime(&record->first)));
		put_bytes(to, text, strftime(text, sizeof(text), "Last:%Y/%m/%d %H:%M:%S, ",
					     gmtime(&record->last)));
	}
	if (variant(VANCH) && standard)
		snprintf(count, sizeof(count), "%5d", record->rssi);
	else
		snprintf(count, sizeof(count), "%05u", record->count);
	snprintf(text, sizeof(text),
		 standard ? "Count:%s, Ant:%02X, Type:%02u, Tag:" : "%s, %02X, %02u, ",
		 count, antenna, type_of(record));
	put_bytes(to, text, strlen(text));
	put_hex(to, record->id, record->len);
	while (to->len + 2 < width)
		put8(to, ' ');
	put_bytes(to, "\r\n", 2);
}

static void send_record(struct request *req, const struct record *record, bool stx, bool standard)
{
	struct bytes bytes;

	bytes.len = 0;
	if (stx)
		put_stx(req, &bytes, record);
	else
		put_line(&bytes, record, standard);
	req->tags = !!record->len;
	reply_bare(req, &bytes, 1);
}

/* The other interfaces have wires of their own, and nobody describes the XML format. */
static void report(struct request *req, const struct record *record)
{
	unsigned int interface = setting(req->reader, "interface");
	unsigned int format = setting(req->reader, "format");
	struct sl144_state *state = req->reader->state;

	state->last_report = now();
	if (interface == RS485 || (interface == RS232 && format <= STANDARD))
		send_record(req, record, interface == RS485, format == STANDARD);
}

void sl144_auto_heartbeat(struct request *req)
{
	time_t clock = rtc_read(req->reader);

	report(req, &(struct record){ .antennas = 1, .first = clock, .last = clock });
}

bool sl144_auto_is_on(struct reader *reader)
{
	return !setting(reader, "work-mode");
}

static void notice(struct request *req, struct tag *tag, unsigned int antenna)
{
	struct reader *reader = req->reader;
	unsigned int condition = setting(reader, "report-condition");
	struct record seen = store_record(reader, tag, antenna);
	const struct record *known;
	struct mask filter = {
		.start = setting(reader, "filter-start"),
		.bits = setting(reader, "filter-bits"),
		.data = setting_value(reader, "filter")->bytes,
	};

	if (!tag_bits_match(seen.id, seen.len, &filter))
		return;
	known = store_note(&reader->records, &seen, RECORDS_ROOM);
	if (known) {
		seen.first = known->first;
		seen.count = known->count;
	}
	if (condition == AT_ONCE ||
	    (condition == ON_TIMER && round_report_is_due(tag, setting(reader, "report-time"))) ||
	    ((condition == ON_ADD || condition == ON_CHANGE) && seen.count == 1))
		report(req, &seen);
}

unsigned int sl144_auto_round(struct request *req)
{
	struct reader *reader = req->reader;
	const struct choice choice = { .is_6b = setting(reader, "tag-type") == TYPE_6B };
	unsigned int left = setting(reader, "auto-antennas") & 0xf;
	struct sl144_state *state = reader->state;

	if (setting(reader, "triggered") &&
	    (reader->inputs & 1) != setting(reader, "trigger-level"))
		left = 0;
	if (left)
		round_begin(req);
	for (struct walk at = { left }; round_walk(req, &at, &choice);)
		notice(req, at.tag, at.antenna);
	if (setting(reader, "heartbeat") &&
	    now() >= state->last_report + setting(reader, "report-time") * SECOND)
		sl144_auto_heartbeat(req);
	return round_interval_ms(setting(reader, "interval"));
}

static void report_now(struct request *req)
{
	reply(req, 0);
	for (size_t i = 0; i < req->reader->records.count; i++)
		send_record(req, &req->reader->records.records[i], false, true);
}

static int by_id(const void *left, const void *right)
{
	const struct record *a = left, *b = right;

	return memcmp(a->id, b->id, earlier(a->len, b->len)) ?: a->len - b->len;
}

static void get_records(struct request *req)
{
	struct store *store = &req->reader->records;
	size_t first = take(req, 2), count_size = variant(SHORT_COUNT) ? 1 : 2;
	size_t end = earlier(first + take_in(req, 1, 0, 5), store->count);

	if (!take_done(req))
		return;
	if (store->count)
		qsort(store->records, store->count, sizeof(*store->records), by_id);
	put(&req->out, 0, count_size);
	for (size_t i = first; i < end; i++) {
		const struct record *record = &store->records[i];

		if (req->out.len + RECORD_HEAD + record->len > MAX_DATA)
			break;
		rtc_put(&req->out, record->first);
		rtc_put(&req->out, record->last);
		put(&req->out, record->count, 2);
		put8(&req->out, antenna_of(record));
		put8(&req->out, type_of(record));
		put8(&req->out, variant(RECORD_WORDS) ? record->len / 2 : record->len);
		put_bytes(&req->out, record->id, record->len);
		req->out.data[count_size - 1] = ++req->tags;
	}
}

const struct command sl144_auto_commands[] = {
	{ 0x10, handle_clear_records },
	{ 0x54, report_now },
	{ 0x57, get_records, ARGS },
	{}
};
