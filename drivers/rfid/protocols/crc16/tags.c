// SPDX-License-Identifier: GPL-2.0
/*
 * Tags in the frames of the CRC-16 family. No frame labels its layout, so each
 * walker runs twice: to see whether the records end with the frame, then to emit.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>

#include "crc16.h"

enum crc16_layout {
	CRC16_ANTENNA_FIRST	= BIT(0),	/* before the count of records */
	CRC16_ANTENNA_SECOND	= BIT(1),	/* after it */
	CRC16_WITH_RSSI		= BIT(2),
	CRC16_EMPTY_IDS		= BIT(3),	/* makes an all-zero EPC ambiguous */
	CRC16_WITH_FLAGS	= BIT(4),	/* in each record's length */
	CRC16_BARE_UIDS		= BIT(5),	/* no record has a length */
	CRC16_NO_COUNT		= BIT(6),	/* there is one record */
};

#define DL6960_LAYOUT		(CRC16_ANTENNA_FIRST | CRC16_WITH_RSSI | CRC16_WITH_FLAGS)

#define SERIES_HAS_TID		BIT(7)
#define SERIES_HAS_PHASE	BIT(6)
#define SERIES_TID_SIZE		12

/* A packet of DL6960_WITH_READ starts with its kind and its number. */
#define DL6960_PACKET_DATA	BIT(7)
#define DL6960_PACKET_NUMBER	GENMASK(6, 0)

static const struct {
	const struct rfid_protocol *protocol;
	u8 layout;
} crc16_layouts[] = {
	{ &rfid_dl6960, DL6960_LAYOUT },
	{ &rfid_rru1881, CRC16_WITH_RSSI },
	{ &rfid_uhfreader18, 0 },
	/* Only in the reply to CRC16_SINGLE. */
	{ &rfid_dl6960, CRC16_ANTENNA_SECOND },
	{ &rfid_dl6960, CRC16_ANTENNA_FIRST },
	{ &rfid_dl6960, CRC16_ANTENNA_SECOND | CRC16_WITH_RSSI },
};

#define CRC16_ROUND_LAYOUTS	3

struct crc16_id {
	const u8 *bytes;
	size_t len;
};

/* An id after its length, which is whole words. */
static bool crc16_take_id(struct rfid_cursor *c, struct crc16_id *id)
{
	id->len = rfid_get(c, 1);
	id->bytes = rfid_take(c, id->len);
	return !c->overrun && id->len % 2 == 0 && id->len <= RFID_EPC_MAX;
}

struct crc16_record {
	struct crc16_id id;
	const u8 *tid;
	bool has_rssi;
	bool has_phase;
	u8 rssi;
	u16 phase;
	u32 khz;
};

/* What follows an id. Of the phases at the start and at the end of a reply, the first is kept. */
static void crc16_take_signal(struct rfid_cursor *c, struct crc16_record *record)
{
	if (record->has_rssi)
		record->rssi = rfid_get(c, 1);
	if (record->has_phase) {
		record->phase = rfid_get(c, 4) >> 16;
		record->khz = rfid_get(c, 3);
	}
}

static bool crc16_take_record(struct rfid_cursor *c, u8 layout, struct crc16_record *record)
{
	u8 len = layout & CRC16_BARE_UIDS ? RFID_UID_SIZE : rfid_get(c, 1);
	size_t tid = 0;

	*record = (struct crc16_record){ .has_rssi = layout & CRC16_WITH_RSSI };
	if (layout & CRC16_WITH_FLAGS) {
		tid = len & SERIES_HAS_TID ? SERIES_TID_SIZE : 0;
		len &= ~SERIES_HAS_TID;

		/* Before there was a phase, its bit was part of a length of up to 74. */
		record->has_phase = len >= SERIES_HAS_PHASE + tid;
		if (record->has_phase)
			len -= SERIES_HAS_PHASE;
	}
	if (len < tid || len % 2 || len - tid > RFID_EPC_MAX)
		return false;

	record->id.len = len - tid;
	record->id.bytes = rfid_take(c, record->id.len);
	record->tid = tid ? rfid_take(c, tid) : NULL;
	crc16_take_signal(c, record);
	return !c->overrun;
}

/* The mask that an antenna byte stands for, or 0 if it could be a number as well. */
static u32 crc16_antennas(const struct rfid_frame *f, u8 byte)
{
	const struct rfid_reader *reader = f->reader;

	if (crc16_ports(f) > SERIES_MASK_PORTS)
		return rfid_antenna_bit(byte);
	if (crc16_is_series(reader) && !reader->identified && !reader->ports)
		return 0;

	/* Of a reader that has not said what it is, only the likeliest reading is believed. */
	return reader->model || !(byte & (byte - 1)) ? byte : 0;
}

static struct rfid_tag *crc16_tag(struct rfid_frame *f, enum rfid_id_type type,
				  const struct crc16_id *id, u32 antennas)
{
	struct rfid_tag *tag;
	size_t i;

	/* What is known of the mode may be stale, and the length is not. */
	if (type == RFID_ID_UID && id->len != RFID_UID_SIZE)
		type = RFID_ID_EPC;
	if (type == RFID_ID_EPC && id->len > RFID_EPC_MAX)
		type = RFID_ID_MEMORY;

	tag = rfid_tag_start(f, type, id->bytes, id->len);
	if (type == RFID_ID_UID)
		for (i = 0; i < RFID_UID_SIZE; i++)
			tag->id[i] = id->bytes[RFID_UID_SIZE - 1 - i];
	rfid_tag_antennas(tag, antennas);
	return tag;
}

static void crc16_start_record(struct rfid_frame *f, enum rfid_id_type type,
			       const struct crc16_record *record, u32 antennas)
{
	struct rfid_tag *tag = crc16_tag(f, type, &record->id, antennas);

	if (record->tid)
		rfid_tag_data(tag, RFID_BANK_TID, 0, record->tid, SERIES_TID_SIZE);
	if (record->has_rssi)
		rfid_tag_rssi_raw(tag, record->rssi);
	if (record->has_phase) {
		tag->phase = record->phase;
		tag->flags |= RFID_TAG_PHASE;
		rfid_tag_frequency(tag, record->khz);
	}
}

static bool crc16_walk_list(struct rfid_frame *f, u8 layout, enum rfid_id_type type, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 antennas = layout & CRC16_ANTENNA_FIRST ? crc16_antennas(f, rfid_get(&c, 1)) : 0;
	u8 count = layout & CRC16_NO_COUNT ? 1 : rfid_get(&c, 1);

	if (layout & CRC16_ANTENNA_SECOND)
		antennas = crc16_antennas(f, rfid_get(&c, 1));
	if (emit && f->op)
		f->op->round.antennas |= antennas;

	while (count--) {
		struct crc16_record record;

		if (!crc16_take_record(&c, layout, &record) ||
		    (!record.id.len && !(layout & CRC16_EMPTY_IDS)))
			return false;
		if (type == RFID_ID_UID && f->opcode != RFID_OPCODE_NONE &&
		    record.id.len != RFID_UID_SIZE)
			return false;
		if (!emit)
			continue;

		crc16_start_record(f, type, &record, antennas);
		rfid_tag_emit(f);
	}
	return rfid_ended(&c);
}

static bool crc16_list(struct rfid_frame *f, const struct rfid_protocol *protocol, u8 layout,
		       enum rfid_id_type type)
{
	if (!crc16_walk_list(f, layout, type, false))
		return false;
	if (f->rx->guessing)
		f->protocol = protocol;
	return crc16_walk_list(f, layout, type, true);
}

/* The dialect's own layouts, then its siblings', and only then empty EPCs. */
static bool crc16_inventory(struct rfid_frame *f)
{
	bool single = f->opcode == CRC16_SINGLE;
	size_t count = single ? ARRAY_SIZE(crc16_layouts) : CRC16_ROUND_LAYOUTS;
	enum rfid_id_type type = single ? RFID_ID_EPC : crc16_state(f->reader)->polled_id;
	enum { OWN, SIBLINGS, EMPTY } pass;
	unsigned int i;

	for (pass = OWN; pass <= EMPTY; pass++) {
		for (i = 0; i < count; i++) {
			const struct rfid_protocol *protocol = crc16_layouts[i].protocol;
			u8 layout = crc16_layouts[i].layout | (pass == EMPTY ? CRC16_EMPTY_IDS : 0);
			bool sibling = protocol != f->protocol, due = pass == SIBLINGS;

			if (sibling == due && crc16_list(f, protocol, layout, type))
				return true;
		}
	}

	/* A UHFReader18 was seen to send a byte more after a count of 0. */
	return f->protocol != &rfid_dl6960 && f->len == 2 && !f->data[0];
}

/* The later modules, the DL6960 and the UHFReader18 each have a layout for 6B tags. */
static bool crc16_uids(struct rfid_frame *f, u8 more)
{
	return crc16_list(f, &rfid_dl6960, more | CRC16_ANTENNA_FIRST | CRC16_WITH_RSSI,
			  RFID_ID_UID) ||
	       crc16_list(f, &rfid_dl6960, more, RFID_ID_UID) ||
	       crc16_list(f, &rfid_uhfreader18, more | CRC16_BARE_UIDS, RFID_ID_UID);
}

/* Data whose EPC went missing must not be given to the tag before it. */
static void dl6960_data_packet(struct rfid_frame *f, u8 number, const struct crc16_id *data,
			       u32 antennas)
{
	u8 expected = (crc16_state(f->reader)->packet + 1) & DL6960_PACKET_NUMBER;
	struct crc16_id none = { data->bytes, 0 };
	struct rfid_op *op = f->op;
	struct rfid_tag *tag;

	if (op && op->deferred.type && number == expected) {
		rfid_tag_data(&op->deferred.tag, op->span.bank, op->span.word,
			      data->bytes, data->len);
		rfid_tag_flush(op);
		return;
	}

	if (op)
		rfid_tag_flush(op);
	else if (crc16_state(f->reader)->secret)
		return;
	tag = crc16_tag(f, RFID_ID_MEMORY, &none, antennas);
	rfid_tag_data(tag, op ? op->span.bank : RFID_BANK_UNKNOWN, op ? op->span.word : 0,
		      data->bytes, data->len);
	rfid_tag_emit(f);
}

/* Memory can be so long that its length has the bit of the phase. */
static void dl6960_take_memory(const struct rfid_frame *f, struct rfid_cursor *c,
			       struct crc16_record *record)
{
	u8 len = rfid_get(c, 1);

	*record = (struct crc16_record){
		.has_rssi = true,
		.has_phase = crc16_state(f->reader)->phase && (len & SERIES_HAS_PHASE),
	};
	record->id.len = record->has_phase ? len - SERIES_HAS_PHASE : len;
	record->id.bytes = rfid_take(c, record->id.len);
	crc16_take_signal(c, record);
}

static bool dl6960_walk_packets(struct rfid_frame *f, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 antennas = crc16_antennas(f, rfid_get(&c, 1));

	if (emit && f->op)
		f->op->round.antennas |= antennas;

	/* Num may count packets or tags. */
	rfid_get(&c, 1);
	while (c.left) {
		u8 packet = rfid_get(&c, 1), number = packet & DL6960_PACKET_NUMBER;
		struct crc16_record record;

		if (packet & DL6960_PACKET_DATA) {
			dl6960_take_memory(f, &c, &record);
			if (emit)
				dl6960_data_packet(f, number, &record.id, antennas);
			continue;
		}

		if (!crc16_take_record(&c, DL6960_LAYOUT, &record) || record.tid)
			return false;
		if (!emit)
			continue;
		crc16_start_record(f, RFID_ID_EPC, &record, antennas);
		rfid_tag_defer(f);
		if (f->op)
			crc16_state(f->reader)->packet = number;
	}
	return rfid_ended(&c);
}

static bool dl6960_wants_statistics(const struct rfid_frame *f)
{
	const struct rfid_request *req = f->op ? f->op->request : NULL;

	return req && req->len && (req->data[0] & DL6960_Q_STATISTICS) &&
	       f->protocol == &rfid_dl6960 && f->opcode != DL6960_6B_INVENTORY;
}

static enum rfid_verdict dl6960_decode_statistics(struct rfid_frame *f)
{
	struct rfid_round round = { .flags = RFID_ROUND_RATE | RFID_ROUND_READS };
	struct rfid_cursor c = rfid_cursor(f->data, f->len);

	round.antennas = crc16_antennas(f, rfid_get(&c, 1));
	round.rate = rfid_get(&c, 2);
	round.reads = rfid_get(&c, 4);
	if (!rfid_ended(&c))
		return RFID_BAD;

	/* Then it belongs to an earlier round. */
	if (!dl6960_wants_statistics(f))
		f->op = NULL;
	rfid_emit_round(f, &round);
	return RFID_FINAL;
}

enum rfid_verdict crc16_decode_round(struct rfid_frame *f)
{
	struct rfid_round round = {};
	u8 status = f->status;
	bool sound;

	if (status == CRC16_STATISTICS)
		return dl6960_decode_statistics(f);
	if (status >= CRC16_6B_DONE && status <= CRC16_6B_FULL)
		status -= CRC16_6B_DONE - CRC16_ROUND_DONE;
	if (status > CRC16_ROUND_FULL)
		return f->len <= 1 ? RFID_FINAL : RFID_BAD;

	if (!f->len)
		sound = true;
	else if (f->opcode == DL6960_WITH_READ)
		sound = dl6960_walk_packets(f, false) && dl6960_walk_packets(f, true);
	else if (f->opcode == DL6960_6B_INVENTORY)
		sound = crc16_uids(f, 0);
	else
		sound = crc16_inventory(f);
	if (!sound)
		return RFID_BAD;
	if (status == CRC16_ROUND_MORE)
		return RFID_PARTIAL;

	if (status > CRC16_ROUND_DONE)
		round.flags = RFID_ROUND_INCOMPLETE;
	rfid_emit_round(f, &round);
	return dl6960_wants_statistics(f) && status != CRC16_ROUND_FULL ? RFID_PARTIAL : RFID_FINAL;
}

enum rfid_verdict crc16_decode_6b_single(struct rfid_frame *f)
{
	/* This confirms SERIES_START_FAST, whose tags follow. */
	if (!f->len)
		return f->op && series_is_fast(f->op->request) ? RFID_PARTIAL : RFID_FINAL;
	return crc16_uids(f, CRC16_NO_COUNT) ? RFID_FINAL : RFID_BAD;
}

enum rfid_verdict dl6960_decode_counts(struct rfid_frame *f)
{
	struct rfid_round round = { .flags = RFID_ROUND_BUFFERED | RFID_ROUND_READS };
	struct rfid_cursor c = rfid_cursor(f->data, f->len);

	round.buffered = rfid_get(&c, 2);
	round.reads = rfid_get(&c, 2);
	if (!rfid_ended(&c))
		return RFID_BAD;
	crc16_state(f->reader)->buffer_id = crc16_state(f->reader)->polled_id;
	rfid_emit_round(f, &round);
	return RFID_FINAL;
}

static bool dl6960_walk_buffer(struct rfid_frame *f, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	size_t mask_size = crc16_ports(f) > SERIES_MASK_PORTS ? 2 : 1;
	u8 count = rfid_get(&c, 1);

	while (count--) {
		u32 antennas = rfid_get(&c, mask_size);
		struct rfid_tag *tag;
		struct crc16_id id;
		u8 rssi, reads;

		if (!crc16_take_id(&c, &id))
			return false;
		rssi = rfid_get(&c, 1);
		reads = rfid_get(&c, 1);
		if (!emit)
			continue;

		tag = crc16_tag(f, crc16_state(f->reader)->buffer_id, &id, antennas);
		tag->flags |= RFID_TAG_STORED;
		rfid_tag_rssi_raw(tag, rssi);
		rfid_tag_reads(tag, reads);
		rfid_tag_emit(f);
	}
	return rfid_ended(&c);
}

static enum rfid_verdict crc16_stored(struct rfid_frame *f,
				      bool (*walk)(struct rfid_frame *f, bool emit))
{
	if (f->status > CRC16_ROUND_FULL)
		return f->len <= 1 ? RFID_FINAL : RFID_BAD;
	if (f->len && !(walk(f, false) && walk(f, true)))
		return RFID_BAD;
	return f->status == CRC16_ROUND_MORE ? RFID_PARTIAL : RFID_FINAL;
}

enum rfid_verdict dl6960_decode_buffer(struct rfid_frame *f)
{
	return crc16_stored(f, dl6960_walk_buffer);
}

static struct rfid_date dl6960_date(u32 packed)
{
	return (struct rfid_date){
		.year = FIELD_GET(GENMASK(31, 26), packed),
		.month = FIELD_GET(GENMASK(25, 22), packed),
		.day = FIELD_GET(GENMASK(21, 17), packed),
		.hour = FIELD_GET(GENMASK(16, 12), packed),
		.minute = FIELD_GET(GENMASK(11, 6), packed),
		.second = FIELD_GET(GENMASK(5, 0), packed),
	};
}

/* What auto-run and trigger modes send, and store. */
static bool dl6960_walk_records(struct rfid_frame *f, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);

	do {
		struct rfid_date first = dl6960_date(rfid_get(&c, 4));
		struct rfid_date last = dl6960_date(rfid_get(&c, 4));
		u16 reads = rfid_get(&c, 2);
		u8 antennas = rfid_get(&c, 1);
		struct rfid_tag *tag;
		struct crc16_id id;

		if (!crc16_take_id(&c, &id))
			return false;

		/* Any 96-bit EPC that ends in 0 would pass for a record without one. */
		if (f->rx->guessing && !(id.len && rfid_date_valid(&first)))
			return false;
		if (!emit)
			continue;

		tag = crc16_tag(f, crc16_state(f->reader)->auto_id, &id, antennas);
		if (f->opcode == DL6960_READ_RECORDS)
			tag->flags |= RFID_TAG_STORED;
		rfid_tag_reads(tag, reads);
		rfid_tag_times(tag, &first, &last);
		rfid_tag_emit(f);
	} while (c.left);
	return true;
}

enum rfid_verdict dl6960_decode_records(struct rfid_frame *f)
{
	return crc16_stored(f, dl6960_walk_records);
}

/* One record needs no second walk, and this is the frame that comes most often. */
static bool dl6960_real_time(struct rfid_frame *f, enum rfid_id_type type)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 antennas = crc16_antennas(f, rfid_get(&c, 1));
	struct crc16_record record;

	if (!crc16_take_record(&c, DL6960_LAYOUT, &record) || !rfid_ended(&c))
		return false;
	if (f->op)
		f->op->round.antennas |= antennas;
	crc16_start_record(f, type, &record, antennas);
	rfid_tag_emit(f);
	return true;
}

/* Of the three layouts, only the real-time one has an odd length. A module has no other. */
static bool crc16_streamed_tag(struct rfid_frame *f)
{
	const struct rfid_protocol *protocol = f->protocol;
	struct crc16_id bare = { f->data, f->len };
	bool guessing = f->rx->guessing;

	if (protocol == &rfid_dl6960 || guessing) {
		f->protocol = &rfid_dl6960;
		if (f->len % 2 || crc16_is_series(f->reader))
			return dl6960_real_time(f, crc16_state(f->reader)->stream_id);
		if (dl6960_walk_records(f, false))
			return dl6960_walk_records(f, true);
		if (!guessing)
			return false;
		f->protocol = protocol == &rfid_dl6960 ? &rfid_uhfreader18 : protocol;
	}

	if (bare.len % 2 || bare.len > RFID_ID_SIZE)
		return false;
	crc16_tag(f, crc16_state(f->reader)->stream_id, &bare, 0);
	f->rx->secret_id = crc16_state(f->reader)->secret;
	rfid_tag_emit(f);
	f->rx->secret_id = false;
	return true;
}

static bool dl6960_heartbeat(struct rfid_frame *f)
{
	enum { IDLE, WORKING, DISCONNECTED };
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	struct rfid_heartbeat beat = { .number = rfid_get(&c, 4) };
	unsigned int i;

	for (i = 0; i < RFID_MAX_ANTENNAS && c.left > sizeof(beat.reads); i++) {
		u8 state = rfid_get(&c, 1);

		beat.antennas |= BIT(i);
		beat.working |= state == WORKING ? BIT(i) : 0;
		beat.disconnected |= state == DISCONNECTED ? BIT(i) : 0;
	}
	beat.reads = rfid_get(&c, 4);
	if (!rfid_ended(&c) || !beat.antennas)
		return false;

	rfid_emit(f, RFID_EVENT_HEARTBEAT, &beat, sizeof(beat));
	return true;
}

enum rfid_verdict crc16_decode_unsolicited(struct rfid_frame *f)
{
	const struct crc16_state *state = crc16_state(f->reader);
	bool fast = state->fast && f->reader->started;
	struct rfid_op *op = f->rx->op;

	/* The tags of a fast inventory of ours belong to its round. */
	if (op && op->reader == f->reader && state->fast && series_is_fast(op->request)) {
		f->op = op;
		fast = true;
	}

	switch (f->status) {
	case CRC16_OK:
		if (!(fast ? dl6960_real_time(f, state->polled_id) : crc16_streamed_tag(f)))
			return RFID_BAD;
		break;
	case CRC16_HEARTBEAT:
		if (!dl6960_heartbeat(f))
			return RFID_BAD;
		break;
	case CRC16_EAS:
		rfid_emit(f, RFID_EVENT_EAS, NULL, 0);
		break;
	case CRC16_NO_ANTENNA:
		rfid_emit_fault(f, 0);
		break;
	default:
		return RFID_BAD;
	}

	if (!fast)
		f->reader->streaming = true;
	return RFID_UNSOLICITED;
}
