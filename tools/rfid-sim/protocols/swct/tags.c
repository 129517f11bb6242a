// SPDX-License-Identifier: GPL-2.0
/* What an SW/CT reader does with tags. */
#include "swct.h"

#define OP_WRITE	0x03
#define OP_REPORT	0x45
#define WITH_TIME	0x80
#define STX		0x02
#define TID_BYTES	12
/* Reports are cut here, which is a guess; the reply to an inventory at the frame's limit. */
#define MAX_REPORT	240
#define MAX_DATA	(MAX_LENGTH - 4)
#define COUNT_AT	7

enum { SCAN_EPC, SCAN_TID, SCAN_USER, SCAN_EPC_AND_TID };

static struct choice choice_of(struct reader *reader)
{
	return (struct choice){
		.session = setting(reader, "session"),
		.slots = BIT(setting(reader, "q") & 15),
	};
}

/* False if the tag does not give what the scan area asks for. */
static bool put_id(struct bytes *to, struct reader *reader, struct tag *tag)
{
	unsigned int area = setting(reader, "scan-area"), start = setting(reader, "scan-start");
	size_t len = earlier(setting(reader, "scan-length") ?: TID_BYTES, 2 * MAX_ID);
	struct bytes words;

	if (area == SCAN_EPC || area == SCAN_EPC_AND_TID)
		put_bytes(to, tag_id(tag), tag_id_len(tag));
	if (area == SCAN_EPC)
		return true;
	words.len = 0;
	if (tag_read(tag, 0, area == SCAN_USER ? BANK_USER : BANK_TID, start / 2,
		     (start % 2 + len + 1) / 2, &words) != DONE)
		return false;
	put_bytes(to, words.data + start % 2, len);
	return true;
}

static bool make_record(struct bytes *record, struct reader *reader, const struct walk *at)
{
	record->len = 1;
	put8(record, (variant(TYPE_03) ? 3 : 1) | (variant(TIMED) ? WITH_TIME : 0));
	put8(record, at->antenna + 1);
	if (!put_id(record, reader, at->tag))
		return false;
	put8(record, at->tag->rssi);
	if (variant(TIMED))
		rtc_put(record, rtc_read(reader));
	record->data[0] = record->len - 1;
	return true;
}

/* Its owner got one tag at a time, so they take turns. */
static void keep_one(struct request *req)
{
	struct swct_state *state = req->reader->state;
	uint8_t *first = req->out.data + 2, *record = first;

	for (unsigned int skip = state->turn++ % req->tags; skip; skip--)
		record += 1 + *record;
	req->out.len = 2 + 1 + *record;
	memmove(first, record, 1 + *record);
	req->tags = 1;
}

static void inventory(struct request *req)
{
	struct choice choice = choice_of(req->reader);
	bool padded = req->left;
	struct bytes record;

	take_in(req, padded ? 3 : 0, 0, 0);
	if (!take_done(req))
		return;
	if (variant(padded ? SHORT_ONLY : PADDED_ONLY)) {
		req->answered = true;
		req->endless = false;
		return;
	}
	if (setting(req->reader, "work-mode") != MODE_ANSWER) {
		req->endless = false;
		reply(req, FAILURE);
		return;
	}
	round_begin(req);
	put(&req->out, 0, 2);
	for (struct walk at = { setting(req->reader, "antennas") };
	     round_walk(req, &at, &choice);) {
		if (!make_record(&record, req->reader, &at))
			continue;
		if (req->out.len + record.len > MAX_DATA)
			break;
		put_bytes(&req->out, record.data, record.len);
		req->tags++;
	}
	if (variant(ONE_TAG) && req->tags)
		keep_one(req);
	req->out.data[0] = req->tags >> 8;
	req->out.data[1] = req->tags;
	if (round_end(req))
		reply(req, req->tags ? 0 : FAILURE);
}

bool swct_tags_streaming(struct reader *reader)
{
	unsigned int mode = setting(reader, "work-mode");

	return (mode == MODE_ACTIVE || (mode == MODE_TRIGGER && reader->inputs & 1)) &&
	       !setting(reader, "stopped") &&
	       setting(reader, "interface") == INTERFACE_SERIAL;
}

static void send_text(struct request *req, struct tag *tag)
{
	struct bytes id = {}, line = {};

	if (!put_id(&id, req->reader, tag))
		return;
	put8(&line, STX);
	put_hex(&line, id.data, id.len);
	put_bytes(&line, "\r\n\x03", 3);
	req->tags = 1;
	reply_bare(req, &line, 0);
}

static void flush(struct request *req)
{
	if (!req->tags)
		return;
	req->out.data[COUNT_AT] = req->tags;
	reply(req, 0);
}

unsigned int swct_tags_stream(struct request *req)
{
	struct reader *reader = req->reader;
	struct choice choice = choice_of(reader);
	struct bytes record;

	req->opcode = OP_REPORT;
	round_begin(req);
	for (struct walk at = { setting(reader, "antennas") }; round_walk(req, &at, &choice);) {
		if (!round_report_is_due(at.tag, setting(reader, "filter")))
			continue;
		if (variant(TEXT)) {
			send_text(req, at.tag);
		} else if (make_record(&record, reader, &at)) {
			if (variant(ONE_A_FRAME) || req->out.len + record.len > MAX_REPORT)
				flush(req);
			if (!req->tags) {
				settings_put(req, "model serial serial-low");
				put8(&req->out, 0);
			}
			put_bytes(&req->out, record.data, record.len);
			req->tags++;
		}
	}
	flush(req);
	return 0;
}

/* Neither names its tag, so it reaches whichever answers. */
static void read_or_write(struct request *req)
{
	bool writing = req->opcode == OP_WRITE;
	unsigned int bank = take_in(req, 1, 0, BANK_USER), word = take(req, 1);
	unsigned int words = take_in(req, 1, 1, 255);
	uint32_t password = take(req, 4);
	const uint8_t *data = take_bytes(req, writing ? 2 * words : 0);
	enum outcome outcome;
	struct tag *tag;

	if (!take_done(req))
		return;
	req->due += config.air_ms * MS;
	tag = round_aim(req, &(struct choice){}, setting(req->reader, "antennas"), FAILURE,
			FAILURE);
	if (writing)
		outcome = tag_write(&req->reader->field, tag, password, bank, word, words, data);
	else
		outcome = tag_read(tag, password, bank, word, words, &req->out);
	reply(req, outcome == DONE ? 0 : FAILURE);
}

const struct command swct_tags_commands[] = {
	{ 0x01, inventory, ARGS | ROUND },
	{ 0x02, read_or_write, ARGS },
	{ OP_WRITE, read_or_write, ARGS },
	{}
};
