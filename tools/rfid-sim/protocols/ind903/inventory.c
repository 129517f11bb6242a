// SPDX-License-Identifier: GPL-2.0
/* The IND903's inventories and its buffer. */
#include "ind903.h"

#define FAST_TID_WORDS	6
#define LATE_MS		30
#define UPPER_PORTS	0x80

/* The scale skips -40 dBm. */
static uint8_t rssi_of(int dbm, unsigned int antenna)
{
	return (dbm + (dbm < -40 ? 130 : 129)) | (antenna >= 4 ? UPPER_PORTS : 0);
}

/* With FastTID an Impinj tag sends its CRC and its TID as more of the EPC. */
static struct record record_of(struct reader *reader, struct tag *tag, unsigned int antenna)
{
	struct record record = store_record(reader, tag, antenna);
	struct bytes more = {};

	put_bytes(&more, record.air + 2, 2);
	if (!variant(LATER) || !setting(reader, "fast-tid") || !(tag->chip & CHIP_MONZA) ||
	    tag_read(tag, 0, BANK_TID, 0, FAST_TID_WORDS, &more) != DONE ||
	    record.len + more.len > MAX_ID)
		return record;
	memcpy(record.id + record.len, more.data, more.len);
	record.len += more.len;
	record.air[0] += more.len / 2 << 3;
	return record;
}

static unsigned int send_tags(struct request *req, const struct choice *choice,
			      unsigned int antenna)
{
	uint8_t channel = ind903_port_channel(req->reader, antenna);
	unsigned int count = 0;

	for (struct tag *tag = NULL; (tag = round_next_tag(req, tag, choice, antenna)); count++) {
		struct record record = record_of(req->reader, tag, antenna);

		put8(&req->out, channel);
		put_bytes(&req->out, record.air, 2);
		put_bytes(&req->out, record.id, record.len);
		put8(&req->out, rssi_of(tag->rssi, antenna));
		if (variant(PHASE))
			put(&req->out, 100 * tag->number % 4096, 2);
		req->tags = 1;
		reply(req, 0);
	}
	return count;
}

static void put_rate(struct request *req, unsigned int reads)
{
	put(&req->out, earlier(reads * 1000LL / (config.air_ms ?: 1), UINT16_MAX), 2);
}

static void run_round(struct request *req, const struct choice *choice)
{
	unsigned int antenna = ind903_port_antenna(req), reads;

	/* How many channels or passes; one pass finds every tag here. */
	take(req, 1);
	if (!ind903_port_ready(req))
		return;
	round_begin(req);
	reads = send_tags(req, choice, antenna);
	if (!round_end(req))
		return;
	put8(&req->out, antenna);
	if (!variant(MANUAL))
		put_rate(req, reads);
	put(&req->out, reads, 4);
	reply(req, 0);
}

static void real_time(struct request *req)
{
	run_round(req, &(struct choice){});
}

static void with_session(struct request *req)
{
	struct choice choice = {};

	if (variant(MANUAL))
		take_reject(req, UNKNOWN_COMMAND);
	choice.session = take_in(req, 1, 0, 3);
	choice.target = take_in(req, 1, 0, 1);
	run_round(req, &choice);
}

static void fast_switch(struct request *req)
{
	/* Real firmware has a stay after each antenna, and then a rest. */
	size_t step = variant(MANUAL) ? 1 : 2;
	const uint8_t *plan = take_bytes(req, 4 * step + !variant(MANUAL));
	unsigned int passes = take(req, 1) ?: 1, reads = 0;

	if (!take_done(req))
		return;
	round_begin(req);
	for (unsigned int i = 0; i < 4 * passes; i++) {
		unsigned int antenna = plan[i % 4 * step];

		if (antenna >= config.antennas)
			continue;
		if (ind903_port_misses(req->reader, antenna)) {
			put8(&req->out, antenna);
			put8(&req->out, ST_ANTENNA_MISSING);
			reply(req, 0);
		} else {
			reads += send_tags(req, &(struct choice){}, antenna);
		}
	}
	if (!round_end(req))
		return;
	put(&req->out, reads, variant(MANUAL) ? 4 : 3);
	put(&req->out, config.air_ms, 4);
	reply(req, 0);
}

static void to_buffer(struct request *req)
{
	unsigned int antenna = ind903_port_antenna(req), reads = 0;
	const struct choice all = {};

	take(req, 1);
	if (!ind903_port_ready(req))
		return;
	round_begin(req);
	for (struct tag *tag = NULL; (tag = round_next_tag(req, tag, &all, antenna)); reads++) {
		struct record record = record_of(req->reader, tag, antenna);

		store_note(&req->reader->buffer, &record, BUFFER_ROOM);
	}
	round_end(req);
	put8(&req->out, antenna);
	handle_count_buffer(req);
	put_rate(req, reads);
	put(&req->out, reads, 4);
}

static void read_buffer(struct request *req)
{
	const struct store *buffer = &req->reader->buffer;

	if (!buffer->count)
		reply(req, ST_BUFFER_EMPTY);
	for (size_t i = 0; i < buffer->count; i++) {
		const struct record *record = &buffer->records[i];
		unsigned int antenna = lowest_antenna(record->antennas);

		handle_count_buffer(req);
		ind903_access_identity(req, record, 0);
		put8(&req->out, rssi_of(record->rssi, antenna));
		put8(&req->out, ind903_port_channel(req->reader, antenna));
		put8(&req->out, earlier(record->count, UINT8_MAX));
		req->tags = 1;
		reply(req, 0);
		req->due += setting(req->reader, "buffer-interval") * MS;
	}
}

static void drain_buffer(struct request *req)
{
	read_buffer(req);
	if (variant(LATE_91) && req->reader->buffer.count) {
		req->due += LATE_MS * MS;
		reply(req, ST_SUCCESS);
	}
	handle_clear_buffer(req);
}

static void inventory_6b(struct request *req)
{
	unsigned int antenna = ind903_port_antenna(req), count = 0;
	const struct choice all = { .is_6b = true };

	if (!ind903_port_ready(req))
		return;
	round_begin(req);
	for (struct tag *tag = NULL; (tag = round_next_tag(req, tag, &all, antenna)); count++) {
		put8(&req->out, antenna);
		put_bytes(&req->out, tag_id(tag), UID_SIZE);
		req->tags = 1;
		reply(req, 0);
	}
	if (!round_end(req))
		return;
	put8(&req->out, antenna);
	put8(&req->out, earlier(count, UINT8_MAX));
	reply(req, 0);
}

const struct command ind903_inventory_commands[] = {
	{ 0x80, to_buffer, ARGS | ROUND },
	{ 0x89, real_time, ARGS | ROUND },
	{ 0x8a, fast_switch, ARGS | ROUND },
	{ 0x8b, with_session, ARGS | ROUND | UNLISTED },
	{ 0x90, read_buffer },
	{ 0x91, drain_buffer },
	{ 0x92, handle_count_buffer },
	{ 0x93, handle_clear_buffer },
	{ 0xb0, inventory_6b, ROUND },
	{}
};
