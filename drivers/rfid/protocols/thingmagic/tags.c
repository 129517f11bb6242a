// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: the records of tags, in the module's buffer and in its streams. */

#include <linux/kernel.h>

#include "thingmagic.h"

#define TM_DATA_FAILED		0x8000
#define TM_PC_HAS_XPC		0x0200
#define TM_XPC_CONTINUES	0x8000
#define TM_TYPE_TAG		1
/* The PC word and the tag's CRC. */
#define TM_AROUND_EPC		4
#define TM_PASSWORDS_SIZE	8
#define TM_SILION_ROUND_END	5

/**
 * struct tm_record - one tag
 * @flags: which of @fields are there
 * @fields: by &enum tm_field; that of the data is its length in bits
 * @data: the memory that was read with the tag, or NULL
 * @pc: the PC word
 * @epc: the EPC
 * @epc_len: its bytes
 */
struct tm_record {
	u32 flags;
	u32 fields[TM_FIELDS];
	const u8 *data;
	u16 pc;
	const u8 *epc;
	size_t epc_len;
};

static void tm_take_fields(struct rfid_cursor *c, u32 flags, struct tm_record *record)
{
	static const u8 sizes[TM_FIELDS] = { 1, 1, 1, 3, 4, 2, 1, 2, 1, 1, 1, 1 };
	unsigned int i;

	*record = (struct tm_record){ .flags = flags };
	for (i = 0; i < TM_FIELDS; i++) {
		if (!(flags & BIT(i)))
			continue;
		record->fields[i] = rfid_get(c, sizes[i]);
		if (i != TM_FIELD_DATA || !record->fields[i])
			continue;
		if (record->fields[i] == TM_DATA_FAILED)
			rfid_take(c, 2);
		else
			record->data = rfid_take(c, DIV_ROUND_UP(record->fields[i], 8));
	}
}

/* The tag's CRC is not checked: the frame's covers it, and Silion sends a phase in its place. */
static bool tm_take_epc(struct rfid_cursor *c, size_t len, struct tm_record *record)
{
	struct rfid_cursor id = rfid_cursor(rfid_take(c, len), len);

	if (c->overrun || len < TM_AROUND_EPC || len % 2)
		return false;
	id.left -= 2;
	record->pc = rfid_get(&id, 2);

	/* A PC word may promise words that are not there. */
	if ((record->pc & TM_PC_HAS_XPC) && id.left && (rfid_get(&id, 2) & TM_XPC_CONTINUES) &&
	    id.left)
		rfid_take(&id, 2);
	record->epc = id.pos;
	record->epc_len = id.left;
	return record->epc_len <= RFID_EPC_MAX;
}

static bool tm_take_record(struct rfid_cursor *c, u32 flags, struct tm_record *record)
{
	u32 bits;

	tm_take_fields(c, flags, record);
	bits = rfid_get(c, 2);
	return !(bits % 8) && tm_take_epc(c, bits / 8, record);
}

/* A module that has not given its version yet shows its kind by the value, but for 0. */
static u32 tm_antenna(const struct rfid_frame *f, u8 code)
{
	u32 quirks = rfid_frame_model(f)->quirks;

	if ((quirks & TM_PAIRS) || (!(quirks & (TM_M7E | TM_SILION)) && code > RFID_MAX_ANTENNAS))
		return rfid_antenna_bit((code >> 4 ?: RFID_MAX_ANTENNAS) - 1);
	return rfid_antenna_bit(code - 1);
}

static void tm_emit_tag(struct rfid_frame *f, const struct tm_record *record)
{
	const struct tm_state *state = tm_state(f->rx);
	const struct rfid_span *span = &state->span;
	bool asked = span->count && f->op;
	size_t len = record->data ? record->fields[TM_FIELD_DATA] / 8 : 0;
	bool whole = record->data && record->fields[TM_FIELD_DATA] == 16 * span->count;
	struct rfid_tag *tag;

	if (!asked || !state->as_id) {
		tag = rfid_tag_start(f, RFID_ID_EPC, record->epc, record->epc_len);
		rfid_tag_pc(tag, record->pc);
		/* A record does not name its bank, so what nobody asked for may be passwords. */
		if (asked && whole)
			rfid_tag_data(tag, span->bank, span->word, record->data, len);
		else if (f->reader->streaming && len > TM_PASSWORDS_SIZE)
			rfid_tag_data(tag, RFID_BANK_UNKNOWN, 0, record->data, len);
	} else if (whole) {
		tag = rfid_tag_start(f, RFID_ID_TID, record->data, len);
	} else {
		/* A survey counts on the silence of tags whose TID is too short. */
		if (f->op && !f->op->hold)
			f->op->round.flags |= RFID_ROUND_INCOMPLETE;
		return;
	}

	if (record->flags & BIT(TM_FIELD_READS))
		rfid_tag_reads(tag, record->fields[TM_FIELD_READS]);
	if (record->flags & BIT(TM_FIELD_RSSI)) {
		rfid_tag_rssi_raw(tag, record->fields[TM_FIELD_RSSI]);
		rfid_tag_rssi(tag, (s8)record->fields[TM_FIELD_RSSI]);
	}
	if (record->flags & BIT(TM_FIELD_ANTENNA))
		rfid_tag_antennas(tag, tm_antenna(f, record->fields[TM_FIELD_ANTENNA]));
	rfid_tag_frequency(tag, record->fields[TM_FIELD_KHZ]);
	if (record->flags & BIT(TM_FIELD_PHASE)) {
		tag->phase = record->fields[TM_FIELD_PHASE];
		tag->flags |= RFID_TAG_PHASE;
	}
	rfid_tag_emit(f);
}

static bool tm_walk_buffer(struct rfid_frame *f, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 flags = rfid_get(&c, 2), count;
	struct tm_record record;

	rfid_take(&c, 1);
	for (count = rfid_get(&c, 1); count; count--) {
		if (!tm_take_record(&c, flags, &record))
			return false;
		if (emit)
			tm_emit_tag(f, &record);
	}
	return flags < BIT(TM_FIELDS) && rfid_ended(&c);
}

enum rfid_verdict tm_decode_fetch(struct rfid_frame *f)
{
	return tm_walk_buffer(f, false) && tm_walk_buffer(f, true) ? RFID_FINAL : RFID_BAD;
}

/* FNV-1a. With 64 bits, two tags of a full round look alike once in 10^13 rounds. */
static u64 tm_hash(u64 hash, const u8 *bytes, size_t len)
{
	while (len--)
		hash = (hash ^ *bytes++) * 0x100000001b3ULL;
	return hash;
}

/* Once the list is full, every read counts as a new tag. */
static bool tm_first_sight(struct tm_seen *seen, const struct tm_record *record)
{
	const u8 head[] = { record->fields[TM_FIELD_ANTENNA], record->epc_len };
	u64 hash = tm_hash(0xcbf29ce484222325ULL, head, sizeof(head));
	unsigned int i;

	hash = tm_hash(hash, record->epc, record->epc_len);
	if (record->data)
		hash = tm_hash(hash, record->data, record->fields[TM_FIELD_DATA] / 8);
	for (i = 0; i < seen->count; i++)
		if (seen->hashes[i] == hash)
			return false;
	if (seen->count < ARRAY_SIZE(seen->hashes))
		seen->hashes[seen->count++] = hash;
	return true;
}

static void tm_antenna_fault(struct rfid_frame *f)
{
	const struct tm_state *state = tm_state(f->rx);
	u32 antennas = state->ready ? state->have.antennas : 0;

	/* It does not say which of several. */
	if (f->status == TM_NO_ANTENNA || f->status == TM_REFLECTED)
		rfid_emit_fault(f, antennas & (antennas - 1) ? 0 : antennas);
}

/* A frame of a stream that is no tag. Nothing says whether the stream outlives a fault. */
static void tm_stream_status(struct rfid_frame *f)
{
	struct rfid_round round = {};

	if (!f->status || f->status == TM_NO_TAG)
		return;

	tm_antenna_fault(f);
	if (f->status == TM_BUFFER_FULL)
		round.flags = RFID_ROUND_INCOMPLETE;
	else if (f->status == TM_NO_ANTENNA || f->status == TM_REFLECTED)
		round.error = ENOLINK;
	else
		round.error = f->status == TM_TOO_HOT ? ERFKILL : EIO;
	if (f->op || f->reader->streaming)
		rfid_emit_round(f, &round);
	rfid_run_break(f, -round.error);
}

static enum rfid_verdict tm_stream_frame(struct rfid_frame *f, const struct tm_record *record)
{
	struct tm_state *state = tm_state(f->rx);
	bool collected = state->seen && f->rx->op && !f->rx->op->reply.done;

	state->running = true;
	if (collected)
		f->op = f->rx->op;
	else
		rfid_run_frame(f);

	if (!record)
		tm_stream_status(f);
	else if (!collected || tm_first_sight(state->seen, record))
		tm_emit_tag(f, record);
	else
		return RFID_UNSOLICITED;

	/* A fault ends such a round, and a new tag prolongs it. Its stop has a reply of its own. */
	if (!collected || !(f->op->request->flags & RFID_REQ_SILENT))
		return RFID_UNSOLICITED;
	if (f->status && f->status != TM_NO_TAG)
		return RFID_FINAL;
	return record ? RFID_PARTIAL : RFID_UNSOLICITED;
}

/* The reply to a timed read and the frames of a stream share the opcode. */
enum rfid_verdict tm_decode_search(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	struct tm_state *state = tm_state(f->rx);
	struct tm_record record;
	u32 option, flags = 0;
	bool streamed;

	option = rfid_get(&c, 1);
	if (option & TM_OPTION_PREFIX)
		option = rfid_get(&c, 1);
	if (f->len && f->status >> 8 != TM_INTERNAL_FAULT)
		streamed = rfid_get(&c, 2) & TM_SEARCH_STREAM;
	else
		streamed = !f->op && !state->owed && f->status >= TM_NO_TAG;
	if (!streamed) {
		state->owed = false;
		tm_antenna_fault(f);
		return RFID_FINAL;
	}

	if (option & TM_OPTION_FIELDS)
		flags = rfid_get(&c, 2);
	/* Fields that are not known hide the tag, but still show a stream. */
	if (f->status || rfid_get(&c, 1) != TM_TYPE_TAG || flags >= BIT(TM_FIELDS))
		return !f->status && c.overrun ? RFID_BAD : tm_stream_frame(f, NULL);
	if (!tm_take_record(&c, flags, &record) || !rfid_ended(&c))
		return RFID_BAD;
	return tm_stream_frame(f, &record);
}

/* Only another program starts this stream. Texts in place of the flags mark its other frames. */
enum rfid_verdict tm_decode_silion(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 flags = rfid_get(&c, 2), len;
	struct tm_record record;

	if (f->op || (f->len >= 10 && !memcmp(f->data, "Moduletech", 10)))
		return RFID_FINAL;
	if (flags >= BIT(TM_FIELDS))
		return tm_stream_frame(f, NULL);

	tm_take_fields(&c, flags, &record);
	len = rfid_get(&c, 1);
	if (c.overrun || len != c.left)
		return RFID_BAD;
	if (len == TM_SILION_ROUND_END)
		return tm_stream_frame(f, NULL);
	return tm_take_epc(&c, len, &record) ? tm_stream_frame(f, &record) : RFID_BAD;
}
