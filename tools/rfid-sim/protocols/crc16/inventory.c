// SPDX-License-Identifier: GPL-2.0
/* The CRC-16 family's inventory commands, and the buffer. */
#include "crc16.h"

#define AUTO_SESSION	0xff
#define FIRST_ANTENNA	0x80
#define IS_MEMORY	0x80
#define BUFFER_ROOM	1000
/* Flags in the length of an entry. */
#define HAS_PHASE	0x40
#define HAS_TID		0x80
#define FAST_ID_SIZE	12

/* The reply that a round is filling. */
struct batch {
	struct bytes entries;
	unsigned int antenna, count, tags, total;
	bool phase;
};

void crc16_inventory_session(struct request *req, struct round *round, unsigned int flags)
{
	bool plain = !variant(DL6960) || (variant(SERIES) && !variant(MU804));
	unsigned int known = plain ? 0 : Q_STATISTICS;

	if (variant(MU804))
		known |= Q_STRATEGY | Q_FAST_ID | (variant(V220) ? Q_PHASE : 0);
	/* As an FRD950 was seen to do. */
	take_require(req, req->left || !variant(EX10), 0);
	round->q = take(req, 1);
	round->choice.slots = BIT(round->q & 15);
	round->choice.session = take(req, 1);
	take_require(req, (round->q & ~(flags & known)) <= 15, 0);
	take_require(req, round->choice.session <= 3 ||
		     (!plain && round->choice.session == AUTO_SESSION), 0);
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
	if ((req->left == 2 || req->left == 5) && !variant(NO_TID_INVENTORY)) {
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
	round->antennas = BIT(take_in(req, 1, FIRST_ANTENNA, FIRST_ANTENNA + config.antennas - 1) -
			      FIRST_ANTENNA);
	req->scan_ms = 100 * take(req, 1);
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
		put8(&req->out, crc16_unit_antenna_byte(batch->antenna));
	put8(&req->out, batch->count);
	put_bytes(&req->out, batch->entries.data, batch->entries.len);
	req->tags = batch->tags;
	reply(req, status);
	batch->entries.len = 0;
	batch->count = 0;
	batch->tags = 0;
}

/* @packet is the byte that leads an entry of the inventory with read, or -1. */
static void add_entry(struct request *req, struct batch *batch, const struct walk *at, int packet,
		      const uint8_t *data, size_t len, uint8_t flags)
{
	bool is_tag = packet < IS_MEMORY, phase = batch->phase && len < HAS_PHASE;

	if (batch->count && (batch->antenna != at->antenna ||
			     batch->entries.len + len + (phase ? 12 : 5) > MAX_DATA))
		flush(req, batch, ST_MORE);
	batch->antenna = at->antenna;
	if (packet >= 0)
		put8(&batch->entries, packet);
	put8(&batch->entries, len | flags | (phase ? HAS_PHASE : 0));
	put_bytes(&batch->entries, data, len);
	if (!variant(UHFREADER18))
		put8(&batch->entries, crc16_unit_rssi(at->tag->rssi));
	if (phase) {
		/* At the start of the tag's reply, and at its end. */
		put(&batch->entries, 100 * at->tag->number % 4096, 2);
		put(&batch->entries, (100 * at->tag->number + 1) % 4096, 2);
		put(&batch->entries, crc16_unit_khz(req->reader), 3);
	}
	batch->count++;
	batch->tags += is_tag;
	batch->total += is_tag;
	if (variant(DL6960) && !variant(PACKED))
		flush(req, batch, ST_MORE);
}

/* Returns false if the reply was an error, which ends the exchange. */
static bool report_nothing(struct request *req, struct batch *batch)
{
	if (variant(NO_TAG_BARE) || variant(NO_TAG_EXTRA)) {
		put8(&req->out, 0);
		if (variant(NO_TAG_EXTRA))
			put8(&req->out, 0x09);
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
	if (round_is_cut(req))
		flush(req, batch, ST_OUT_OF_TIME);
	else if (batch->total)
		flush(req, batch, ST_ROUND_DONE);
	else if (!report_nothing(req, batch))
		return;
	if (!(round->q & Q_STATISTICS))
		return;
	put8(&req->out, crc16_unit_antenna_byte(batch->antenna));
	put(&req->out, earlier(batch->total * 1000LL / (config.air_ms ?: 1), UINT16_MAX), 2);
	put(&req->out, batch->total, 4);
	reply(req, ST_STATISTICS);
}

static bool begin_plain(struct request *req, struct round *round, unsigned int flags)
{
	if (!variant(UHFREADER18))
		crc16_inventory_session(req, round, flags);
	crc16_inventory_filters(req, round);
	take_target(req, round);
	return begin(req, round);
}

/* FastID puts the TID of an Impinj tag after its EPC, if the length byte can say so. */
static void add_tag(struct request *req, const struct round *round, struct batch *batch,
		    const struct walk *at)
{
	size_t longest = variant(V220) ? HAS_PHASE - 1 : HAS_TID - 1;
	struct bytes id = {};
	struct record seen;
	uint8_t flags = 0;

	if (!crc16_inventory_identify(req, round, at->tag, at->antenna, &seen))
		return;
	put_bytes(&id, seen.id, seen.len);
	if (round->q & Q_FAST_ID && !round->tid_words && at->tag->chip & CHIP_MONZA &&
	    id.len + FAST_ID_SIZE <= longest &&
	    tag_read(at->tag, 0, BANK_TID, 0, FAST_ID_SIZE / 2, &id) == DONE)
		flags = HAS_TID;
	for (int i = 0; i <= variant(REPEAT); i++)
		add_entry(req, batch, at, -1, id.data, id.len, flags);
}

static struct batch batch_for(const struct round *round)
{
	return (struct batch){
		.antenna = lowest_antenna(round->antennas),
		.phase = round->q & Q_PHASE,
	};
}

static void inventory(struct request *req)
{
	struct round round = {};
	struct batch batch;

	if (!begin_plain(req, &round, Q_STATISTICS | Q_STRATEGY | Q_FAST_ID | Q_PHASE))
		return;
	if (variant(SERIES))
		handle_clear_buffer(req);
	batch = batch_for(&round);
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);)
		add_tag(req, &round, &batch, &at);
	finish(req, &round, &batch);
}

static void inventory_by_epc(struct request *req)
{
	struct round round = { .antennas = crc16_unit_antennas(req->reader) };
	struct batch batch = batch_for(&round);
	bool others = take_in(req, 1, 0, 1);
	struct mask mask = { .bits = take_in(req, 2, 1, 196) };

	mask.start = take_in(req, 2, 0, 8 * MAX_ID - mask.bits);
	mask.data = take_bytes(req, BYTES_FOR(mask.bits));
	if (!begin(req, &round))
		return;
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);)
		if (tag_bits_match(tag_id(at.tag), tag_id_len(at.tag), &mask) != others)
			add_tag(req, &round, &batch, &at);
	finish(req, &round, &batch);
}

static void inventory_qt(struct request *req)
{
	struct round round = {};
	struct batch batch;

	crc16_inventory_session(req, &round, Q_STATISTICS);
	take_target(req, &round);
	if (!begin(req, &round))
		return;
	batch = batch_for(&round);
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);)
		if (at.tag->chip & CHIP_MONZA)
			add_tag(req, &round, &batch, &at);
	finish(req, &round, &batch);
}

static void inventory_with_read(struct request *req)
{
	unsigned int bank, word, words, packets = 0;
	struct round round = {};
	struct batch batch;
	uint32_t password;

	crc16_inventory_session(req, &round, Q_STATISTICS | Q_PHASE);
	if (req->left > 11)
		take_mask(req, &round.choice.mask, BANK_EPC, MAX_MASK_START);
	bank = take_in(req, 1, 0, BANK_USER);
	word = take(req, 2);
	words = take_in(req, 1, 1, 120);
	password = take(req, 4);
	take_target(req, &round);
	if (!begin(req, &round))
		return;
	batch = batch_for(&round);
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);) {
		struct bytes memory = {};

		add_entry(req, &batch, &at, packets++ % IS_MEMORY, tag_id(at.tag),
			  tag_id_len(at.tag), 0);
		if (tag_read(at.tag, password, bank, word, words, &memory) == DONE)
			add_entry(req, &batch, &at, packets++ % IS_MEMORY | IS_MEMORY,
				  memory.data, memory.len, 0);
	}
	finish(req, &round, &batch);
}

static void single_inventory(struct request *req)
{
	struct round round = { .antennas = crc16_unit_antennas(req->reader) };
	struct batch batch = batch_for(&round);
	unsigned int antenna;
	struct tag *tag;

	if (!begin(req, &round))
		return;
	round_end(req);
	tag = round_any_tag(req, &round.choice, round.antennas);
	if (!tag) {
		if (variant(SERIES))
			reply(req, ST_NO_TAG);
		else
			report_nothing(req, &batch);
		return;
	}
	antenna = crc16_unit_antenna_byte(lowest_antenna(round.antennas & tag->antennas));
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
	size_t room = !variant(MU804) ? BUFFER_ROOM : longest == MAX_ID ? 160 : 528;
	struct round round = {};
	struct record seen;

	if (!begin_plain(req, &round, Q_STRATEGY))
		return;
	for (struct walk at = { round.antennas }; round_walk(req, &at, &round.choice);) {
		if (!crc16_inventory_identify(req, &round, at.tag, at.antenna, &seen) ||
		    seen.len > longest)
			continue;
		store_note(&req->reader->buffer, &seen, room);
		reads++;
	}
	round_end(req);
	handle_count_buffer(req);
	put(&req->out, earlier(reads, UINT16_MAX), 2);
}

static void read_buffer(struct request *req)
{
	const struct store *buffer = &req->reader->buffer;
	size_t mask_size = config.antennas > 8 ? 2 : 1;

	put8(&req->out, 0);
	for (size_t i = 0; i < buffer->count; i++) {
		const struct record *record = &buffer->records[i];

		if (req->out.len + record->len + 3 + mask_size > MAX_DATA) {
			reply(req, ST_MORE);
			put8(&req->out, 0);
		}
		put(&req->out, record->antennas, mask_size);
		put8(&req->out, record->len);
		put_bytes(&req->out, record->id, record->len);
		put8(&req->out, crc16_unit_rssi(record->rssi));
		put8(&req->out, earlier(record->count, UINT8_MAX));
		req->out.data[0] = ++req->tags;
	}
	reply(req, ST_ROUND_DONE);
}

const struct command crc16_inventory_commands[] = {
	{ OP_INVENTORY, inventory, ARGS | AIR | ROUND },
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

const struct command crc16_inventory_series[] = {
	{ 0x1a, inventory_by_epc, ARGS | AIR | ROUND },
	{ 0x1b, inventory_qt, ARGS | AIR | ROUND },
	{}
};
