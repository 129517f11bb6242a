// SPDX-License-Identifier: GPL-2.0
/* The CRC-16 family's inventory commands, and the DL6960's buffer. */
#include "crc16.h"

#define WANT_STATISTICS	0x80
#define AUTO_SESSION	0xff
#define FIRST_ANTENNA	0x80
#define IS_MEMORY	0x80
#define BUFFER_ROOM	1000

/* The reply that a round is filling. */
struct batch {
	struct bytes entries;
	unsigned int antenna, count, tags, total;
};

void crc16_inventory_session(struct request *req, struct round *round)
{
	unsigned int q = take(req, 1);

	round->statistics = variant(DL6960) && q & WANT_STATISTICS;
	round->choice.session = take(req, 1);
	take_require(req, (round->statistics ? q - WANT_STATISTICS : q) <= 15, 0);
	take_require(req, round->choice.session <= 3 ||
		     (variant(DL6960) && round->choice.session == AUTO_SESSION), 0);
}

/*
 * Only the length tells which optional parts are there. In the place of a
 * mask's length, a TID range with a target has the antenna, 0x80 or more, and
 * so long a mask would not fit.
 */
void crc16_inventory_filters(struct request *req, struct round *round)
{
	if (variant(DL6960) && req->left >= 4 && req->left >= 4U + BYTES_FOR(req->in[3]))
		take_mask(req, &round->choice.mask, BANK_EPC, MAX_MASK_START);
	if (req->left == 2 || req->left == 5) {
		round->tid_word = take(req, 1);
		round->tid_words = take_in(req, 1, 0, 15);
	}
}

static void take_target(struct request *req, struct round *round)
{
	round->antennas = crc16_unit_antennas(req->reader);
	if (!variant(DL6960) || !req->left)
		return;
	if (req->left != 3)
		take_reject(req, BAD_LENGTH);
	round->choice.target = take_in(req, 1, 0, 1);
	round->antennas = BIT(take_in(req, 1, FIRST_ANTENNA, FIRST_ANTENNA + 3) - FIRST_ANTENNA);
	take(req, 1);
}

static bool begin(struct request *req, const struct round *round)
{
	if (!take_done(req) || crc16_unit_antenna_fails(req, round->antennas))
		return false;
	round_begin(req);
	return true;
}

bool crc16_inventory_identify(struct request *req, const struct round *round, struct tag *tag,
			      unsigned int antenna, struct record *record)
{
	struct bytes tid;

	*record = store_record(req->reader, tag, antenna);
	if (!round->tid_words)
		return true;
	tid.len = 0;
	if (tag_read(tag, 0, BANK_TID, round->tid_word, earlier(round->tid_words, 15), &tid))
		return false;
	record->len = tid.len;
	memcpy(record->id, tid.data, tid.len);
	return true;
}

static void flush(struct request *req, struct batch *batch, uint8_t status)
{
	if (variant(DL6960))
		put8(&req->out, BIT(batch->antenna));
	put8(&req->out, batch->count);
	put_bytes(&req->out, batch->entries.data, batch->entries.len);
	req->tags = batch->tags;
	reply(req, status);
	batch->entries.len = 0;
	batch->count = 0;
	batch->tags = 0;
}

/* @packet is the byte that leads an entry of the inventory with read, or -1. */
static void add_entry(struct request *req, struct batch *batch, unsigned int antenna, int packet,
		      const uint8_t *data, size_t len, int rssi)
{
	bool is_tag = packet < IS_MEMORY;

	if (batch->count && (batch->antenna != antenna || batch->entries.len + len + 5 > MAX_DATA))
		flush(req, batch, ST_MORE);
	batch->antenna = antenna;
	if (packet >= 0)
		put8(&batch->entries, packet);
	put8(&batch->entries, len);
	put_bytes(&batch->entries, data, len);
	if (!variant(UHFREADER18))
		put8(&batch->entries, crc16_unit_rssi(rssi));
	batch->count++;
	batch->tags += is_tag;
	batch->total += is_tag;
	if (variant(DL6960) && !variant(PACKED))
		flush(req, batch, ST_MORE);
}

/* Returns false if the reply was an error, which ends the exchange. */
static bool report_nothing(struct request *req, struct batch *batch)
{
	if (variant(NO_TAG_BARE)) {
		put8(&req->out, 0);
		reply(req, ST_ROUND_DONE);
		return true;
	}
	if (variant(NO_TAG_FB) || variant(UHFREADER18)) {
		reply(req, ST_NO_TAG);
		return false;
	}
	flush(req, batch, ST_ROUND_DONE);
	return true;
}

static void finish(struct request *req, const struct round *round, struct batch *batch)
{
	if (!round_end(req)) {
		if (batch->count)
			flush(req, batch, ST_MORE);
		return;
	}
	if (batch->total)
		flush(req, batch, ST_ROUND_DONE);
	else if (!report_nothing(req, batch))
		return;
	if (!round->statistics)
		return;
	put8(&req->out, BIT(batch->antenna));
	put(&req->out, earlier(batch->total * 1000LL / (config.air_ms ?: 1), UINT16_MAX), 2);
	put(&req->out, batch->total, 4);
	reply(req, ST_STATISTICS);
}

static bool begin_plain(struct request *req, struct round *round)
{
	if (!variant(UHFREADER18))
		crc16_inventory_session(req, round);
	crc16_inventory_filters(req, round);
	take_target(req, round);
	return begin(req, round);
}

static void inventory(struct request *req)
{
	struct round round = {};
	struct batch batch = {};
	struct record seen;

	if (!begin_plain(req, &round))
		return;
	batch.antenna = lowest_antenna(round.antennas);
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);) {
		if (!crc16_inventory_identify(req, &round, at.tag, at.antenna, &seen))
			continue;
		for (int i = 0; i <= variant(REPEAT); i++)
			add_entry(req, &batch, at.antenna, -1, seen.id, seen.len, seen.rssi);
	}
	finish(req, &round, &batch);
}

static void inventory_with_read(struct request *req)
{
	unsigned int bank, word, words, packets = 0;
	struct round round = {};
	struct batch batch = {};
	uint32_t password;

	crc16_inventory_session(req, &round);
	if (req->left > 11)
		take_mask(req, &round.choice.mask, BANK_EPC, MAX_MASK_START);
	bank = take_in(req, 1, 0, BANK_USER);
	word = take(req, 2);
	words = take_in(req, 1, 1, 120);
	password = take(req, 4);
	take_target(req, &round);
	if (!begin(req, &round))
		return;
	batch.antenna = lowest_antenna(round.antennas);
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);) {
		struct bytes memory = {};

		add_entry(req, &batch, at.antenna, packets++ % IS_MEMORY, tag_id(at.tag),
			  tag_id_len(at.tag), at.tag->rssi);
		if (tag_read(at.tag, password, bank, word, words, &memory) == DONE)
			add_entry(req, &batch, at.antenna, packets++ % IS_MEMORY | IS_MEMORY,
				  memory.data, memory.len, at.tag->rssi);
	}
	finish(req, &round, &batch);
}

static void single_inventory(struct request *req)
{
	struct round round = { .antennas = crc16_unit_antennas(req->reader) };
	struct batch batch = { .antenna = lowest_antenna(round.antennas) };
	struct tag *tag = round_first_tag(req, &round.choice, round.antennas);
	unsigned int antenna;

	if (!begin(req, &round))
		return;
	round_end(req);
	if (!tag) {
		report_nothing(req, &batch);
		return;
	}
	antenna = BIT(lowest_antenna(round.antennas & tag->antennas));
	if (variant(ANT_FIRST))
		put8(&req->out, antenna);
	put8(&req->out, 1);
	if (variant(DL6960) && !variant(ANT_FIRST))
		put8(&req->out, antenna);
	put8(&req->out, tag_id_len(tag));
	put_bytes(&req->out, tag_id(tag), tag_id_len(tag));
	if (variant(SINGLE_RSSI))
		put8(&req->out, crc16_unit_rssi(tag->rssi));
	req->tags = 1;
	reply(req, ST_ROUND_DONE);
}

static void inventory_to_buffer(struct request *req)
{
	size_t longest = setting(req->reader, "buffer-length") ? MAX_ID : 16, reads = 0;
	struct round round = {};
	struct record seen;

	take_require(req, !req->left || req->in[0] < WANT_STATISTICS, 0);
	if (!begin_plain(req, &round))
		return;
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);) {
		if (!crc16_inventory_identify(req, &round, at.tag, at.antenna, &seen) ||
		    seen.len > longest)
			continue;
		store_note(&req->reader->buffer, &seen, BUFFER_ROOM);
		reads++;
	}
	round_end(req);
	handle_count_buffer(req);
	put(&req->out, earlier(reads, UINT16_MAX), 2);
}

static void read_buffer(struct request *req)
{
	const struct store *buffer = &req->reader->buffer;

	put8(&req->out, 0);
	for (size_t i = 0; i < buffer->count; i++) {
		const struct record *record = &buffer->records[i];

		if (req->out.len + record->len + 4 > MAX_DATA) {
			reply(req, ST_MORE);
			put8(&req->out, 0);
		}
		put8(&req->out, record->antennas);
		put8(&req->out, record->len);
		put_bytes(&req->out, record->id, record->len);
		put8(&req->out, crc16_unit_rssi(record->rssi));
		put8(&req->out, earlier(record->count, UINT8_MAX));
		req->out.data[0] = ++req->tags;
	}
	reply(req, ST_ROUND_DONE);
}

const struct command crc16_inventory_commands[] = {
	{ 0x01, inventory, ARGS | AIR | ROUND },
	{ 0x0f, single_inventory, AIR },
	{}
};

const struct command crc16_inventory_dl6960[] = {
	{ 0x18, inventory_to_buffer, ARGS | AIR | ROUND },
	{ 0x19, inventory_with_read, ARGS | AIR | ROUND },
	{ 0x72, read_buffer },
	{ 0x73, handle_clear_buffer },
	{ 0x74, handle_count_buffer },
	{}
};
