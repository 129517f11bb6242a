// SPDX-License-Identifier: GPL-2.0
/* IND903: the frames that hold a tag, and those that end a round. */

#include <linux/kernel.h>

#include "ind903.h"

#define IND903_RSSI_UPPER_PORTS	BIT(7)
#define IND903_PHASE_SIZE	2
#define IND903_CRC_SIZE		2
#define IND903_TID_SIZE		12
/* The first byte of the TID of every chip that has FastID. */
#define IND903_TID_CLASS	0xe2
#define IND903_PC_WORD		BIT(11)

/* A UCM60x sends four bytes of RSSI, on a scale that is not published, and three of kHz. */
#define IND903_UCM_RSSI_SIZE	4
#define IND903_UCM_SIGNAL_SIZE	7
#define IND903_UCM_MIN_KHZ	800000
#define IND903_UCM_MAX_KHZ	1000000

/* The CRC-16 that a Gen2 tag keeps of its PC word and EPC. */
static u16 ind903_tag_crc(u16 pc, const u8 *epc, size_t len)
{
	u8 word[] = { pc >> 8, pc };

	return ~rfid_tag_crc_from(rfid_tag_crc_from(U16_MAX, word, sizeof(word)), epc, len);
}

/*
 * With FastID a tag sends its CRC and TID as if they were more of its EPC, and
 * the reader passes that on. Tags without the feature answer as ever, so only
 * the CRC tells the two apart.
 */
static void ind903_split_tid(struct ind903_record *record, const struct rfid_reader *reader)
{
	const size_t extra = IND903_CRC_SIZE + IND903_TID_SIZE;
	size_t len = record->epc_len - extra;
	u16 pc = record->pc - extra / 2 * IND903_PC_WORD, crc;

	record->tid = NULL;
	if (record->epc_len <= extra || record->epc_len != rfid_pc_epc_len(record->pc) ||
	    ind903_state(reader)->no_fast_id || ind903_is_ucm(reader) ||
	    record->epc[len + IND903_CRC_SIZE] != IND903_TID_CLASS)
		return;

	/* No source says which PC word the CRC covers. */
	crc = rfid_load(record->epc + len, IND903_CRC_SIZE);
	if (crc != ind903_tag_crc(pc, record->epc, len) &&
	    crc != ind903_tag_crc(record->pc, record->epc, len))
		return;
	record->pc = pc;
	record->epc_len = len;
	record->tid = record->epc + len + IND903_CRC_SIZE;
}

static struct rfid_tag *ind903_tag_start(struct rfid_frame *f, const struct ind903_record *record)
{
	struct rfid_tag *tag = rfid_tag_start(f, RFID_ID_EPC, record->epc, record->epc_len);

	rfid_tag_pc(tag, record->pc);
	if (record->tid)
		rfid_tag_data(tag, RFID_BANK_TID, 0, record->tid, IND903_TID_SIZE);
	return tag;
}

static void ind903_take_epc(struct ind903_record *record, struct rfid_cursor *c)
{
	record->pc = rfid_get(c, 2);
	record->epc_len = rfid_pc_epc_len(record->pc);
	record->epc = rfid_take(c, record->epc_len);
}

/* Returns NULL unless @c goes on with the signal as a UCM60x has it. */
static struct rfid_tag *ind903_ucm_tag(struct rfid_frame *f, const struct ind903_record *record,
				       struct rfid_cursor *c)
{
	struct rfid_tag *tag;
	u32 khz;

	rfid_take(c, IND903_UCM_RSSI_SIZE);
	khz = rfid_get(c, 3);
	if (khz < IND903_UCM_MIN_KHZ || khz > IND903_UCM_MAX_KHZ)
		return NULL;

	tag = ind903_tag_start(f, record);
	rfid_tag_frequency(tag, khz);
	return tag;
}

/* A tag's place is its channel above its antenna. */
static void ind903_tag_place(struct rfid_frame *f, struct rfid_tag *tag, u8 place, bool upper)
{
	unsigned int channel = place / IND903_LOWER_PORTS;

	rfid_tag_antennas(tag, BIT(place % IND903_LOWER_PORTS + (upper ? IND903_LOWER_PORTS : 0)));
	if (channel <= RFID_GRID_LAST && !ind903_state(f->reader)->custom_region)
		rfid_tag_frequency(tag, rfid_region_grid_khz(channel));
}

static void ind903_tag_signal(struct rfid_frame *f, struct rfid_tag *tag, u8 place, u8 rssi)
{
	int level = rssi & ~IND903_RSSI_UPPER_PORTS;

	ind903_tag_place(f, tag, place, rssi & IND903_RSSI_UPPER_PORTS);
	rfid_tag_rssi_raw(tag, rssi);

	/* 0 and 1 mean that nothing was measured, and the manual's table skips -40. */
	if (level > 1)
		rfid_tag_rssi(tag, level - (level > 0x59 ? 129 : 130));
}

static bool ind903_sighting(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	struct ind903_record record = {};
	u8 place = rfid_get(&c, 1);
	struct rfid_tag *tag;

	ind903_take_epc(&record, &c);
	if (c.left == IND903_UCM_SIGNAL_SIZE) {
		tag = ind903_ucm_tag(f, &record, &c);
		if (!tag)
			return false;
		rfid_tag_antennas(tag, rfid_antenna_bit(place - 1));
	} else if (c.left == 1 || c.left == 1 + IND903_PHASE_SIZE) {
		ind903_split_tid(&record, f->reader);
		tag = ind903_tag_start(f, &record);
		ind903_tag_signal(f, tag, place, rfid_get(&c, 1));
	} else {
		return false;
	}

	if (c.left) {
		tag->phase = rfid_get(&c, IND903_PHASE_SIZE);
		tag->flags |= RFID_TAG_PHASE;
	}
	rfid_tag_emit(f);
	return true;
}

/* Each has the form of the manual, and that of real firmware, which is seven bytes. */
static bool ind903_summary(struct rfid_frame *f, struct rfid_round *round)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	bool real = f->len == 7;
	u8 antenna;

	round->flags = RFID_ROUND_READS;
	if (f->opcode == IND903_FAST_INVENTORY) {
		round->flags |= RFID_ROUND_DURATION;
		round->reads = rfid_get(&c, real ? 3 : 4);
		round->duration_ms = rfid_get(&c, 4);
		return rfid_ended(&c);
	}

	antenna = rfid_get(&c, 1);
	round->antennas = rfid_antenna_bit(antenna);
	if (f->opcode == IND903_TO_BUFFER) {
		round->flags |= RFID_ROUND_BUFFERED;
		round->buffered = rfid_get(&c, 2);
	}
	if (real || f->opcode == IND903_TO_BUFFER) {
		round->flags |= RFID_ROUND_RATE;
		round->rate = rfid_get(&c, 2);
	}
	round->reads = rfid_get(&c, 4);
	return rfid_ended(&c) && round->antennas;
}

enum rfid_verdict ind903_decode_round(struct rfid_frame *f, u8 opcode)
{
	struct rfid_round round = {};

	if (f->len == 2 && f->data[1] == IND903_NO_ANTENNA && f->data[0] < IND903_ANTENNAS) {
		rfid_emit_fault(f, BIT(f->data[0]));
		return RFID_PARTIAL;
	}
	if (opcode != IND903_TO_BUFFER && ind903_sighting(f))
		return RFID_PARTIAL;
	/* It has no summaries. No source says what it sends while it fills its buffer. */
	if (ind903_is_ucm(f->reader))
		return opcode == IND903_TO_BUFFER ? RFID_PARTIAL : RFID_BAD;
	if (!ind903_summary(f, &round))
		return RFID_BAD;

	rfid_emit_round(f, &round);
	return RFID_FINAL;
}

enum rfid_verdict ind903_decode_6b_round(struct rfid_frame *f)
{
	struct rfid_round round = { .antennas = rfid_antenna_bit(f->data[0]) };

	if (!round.antennas)
		return RFID_BAD;

	switch (f->len) {
	case 1 + RFID_UID_SIZE:
		rfid_tag_antennas(rfid_tag_start(f, RFID_ID_UID, f->data + 1, RFID_UID_SIZE),
				  round.antennas);
		rfid_tag_emit(f);
		return RFID_PARTIAL;
	case 2:
		rfid_emit_round(f, &round);
		return RFID_FINAL;
	default:
		return RFID_BAD;
	}
}

/* The EPC's length is what the rest leaves over: a write may have changed the PC word. */
bool ind903_record(struct ind903_record *record, const struct rfid_reader *reader, u8 opcode,
		   const u8 *data, size_t len)
{
	struct rfid_cursor c = rfid_cursor(data, len), inner;
	size_t size;

	record->total = rfid_get(&c, 2);
	size = rfid_get(&c, 1);
	inner = rfid_cursor(rfid_take(&c, size), size);

	/* A UCM60x has two bytes for the length of what was read. What follows is not known. */
	if (ind903_is_ucm(reader)) {
		record->detail = rfid_get(&c, opcode == IND903_READ ? 2 : 1);
		rfid_take(&c, c.left);
	} else {
		record->detail = rfid_get(&c, 1);
		record->place = rfid_get(&c, 1);
		record->count = rfid_get(&c, 1);
	}
	if (!rfid_ended(&c))
		return false;

	record->data_len = opcode == IND903_READ ? record->detail : 0;
	record->pc = rfid_get(&inner, 2);
	record->epc_len = inner.left - IND903_CRC_SIZE - record->data_len;
	/* Nor is the unit of that length, but the PC word of a read can be trusted. */
	if (ind903_is_ucm(reader) && opcode == IND903_READ) {
		record->epc_len = rfid_pc_epc_len(record->pc);
		record->data_len = inner.left - IND903_CRC_SIZE - record->epc_len;
	}
	record->epc = rfid_take(&inner, record->epc_len);
	rfid_take(&inner, IND903_CRC_SIZE);
	record->data = rfid_take(&inner, record->data_len);
	if (!rfid_ended(&inner) || record->epc_len > RFID_EPC_MAX || record->epc_len % 2)
		return false;

	ind903_split_tid(record, reader);
	return true;
}

/* A length; the PC word, EPC and CRC; the signal, the antenna and a count. */
static enum rfid_verdict ind903_decode_ucm_stored(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	struct ind903_record record = {};
	size_t size = rfid_get(&c, 1);
	struct rfid_op *op = f->op;
	struct rfid_tag *tag;

	ind903_take_epc(&record, &c);
	rfid_take(&c, IND903_CRC_SIZE);
	if (size != sizeof(record.pc) + record.epc_len + IND903_CRC_SIZE ||
	    c.left != IND903_UCM_SIGNAL_SIZE + 2)
		return RFID_BAD;
	tag = ind903_ucm_tag(f, &record, &c);
	if (!tag)
		return RFID_BAD;

	tag->flags |= RFID_TAG_STORED;
	rfid_tag_antennas(tag, rfid_antenna_bit(rfid_get(&c, 1) - 1));
	rfid_tag_reads(tag, rfid_get(&c, 1));
	rfid_tag_emit(f);
	return op && op->reply.frames + 1 < ind903_state(op->reader)->buffered ? RFID_PARTIAL :
										 RFID_FINAL;
}

enum rfid_verdict ind903_decode_record(struct rfid_frame *f)
{
	bool stored = f->opcode == IND903_READ_BUFFER || f->opcode == IND903_TAKE_BUFFER;
	struct ind903_record record = {};
	struct rfid_op *op = f->op;
	struct rfid_tag *tag;

	if (stored && ind903_is_ucm(f->reader))
		return ind903_decode_ucm_stored(f);
	if (!ind903_record(&record, f->reader, f->opcode, f->data, f->len) ||
	    (stored && record.epc_len != rfid_pc_epc_len(record.pc)))
		return RFID_BAD;

	if (stored || (op && (op->request->flags & RFID_REQ_AS_TAGS))) {
		tag = ind903_tag_start(f, &record);
		if (stored) {
			tag->flags |= RFID_TAG_STORED;
			ind903_tag_signal(f, tag, record.place, record.detail);
			rfid_tag_reads(tag, record.count);
		} else {
			if (!ind903_is_ucm(f->reader))
				ind903_tag_place(f, tag, record.place, false);
			rfid_tag_data(tag, op->span.bank, op->span.word,
				      record.data, record.data_len);
		}
		rfid_tag_emit(f);
	}
	return op && op->reply.frames + 1 < record.total ? RFID_PARTIAL : RFID_FINAL;
}
