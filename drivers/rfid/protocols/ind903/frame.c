// SPDX-License-Identifier: GPL-2.0
/* IND903: frames, and the tags in them. A reply's length is all that tells its kind. */

#include <linux/kernel.h>

#include "ind903.h"

/* len counts what follows it, the checksum included. */
struct ind903_header {
	u8 start;
	u8 len;
	u8 address;
	u8 opcode;
};

#define IND903_START		0xa0
#define IND903_UNCOUNTED	offsetof(struct ind903_header, address)
#define IND903_OVERHEAD		(sizeof(struct ind903_header) + 1)
#define IND903_MAX_DATA		(U8_MAX + IND903_UNCOUNTED - IND903_OVERHEAD)

/* A tag's place is its channel above its antenna. */
#define IND903_LOWER_PORTS	4
#define IND903_RSSI_UPPER_PORTS	BIT(7)
#define IND903_PHASE_SIZE	2
#define IND903_CRC_SIZE		2

/* The longest payload in a reply, or 0 if there is no such reply. */
static size_t ind903_longest(u8 opcode)
{
	switch (opcode) {
	case IND903_READ:
		return IND903_MAX_DATA;
	case IND903_WRITE ... IND903_KILL:
	case IND903_GET_MATCH:
	case IND903_INVENTORY ... IND903_IN_SESSION:
	case IND903_READ_BUFFER:
	case IND903_TAKE_BUFFER:
	case IND903_6B_READ:
		return RFID_EPC_MAX + 12;
	case IND903_GET_GPIO ... IND903_GET_CHECK:
	case IND903_RESET ... IND903_GET_DENSE:
	case IND903_TO_BUFFER:
	case IND903_SET_MATCH:
	case IND903_BUFFER_COUNT ... IND903_GET_INTERVAL:
	case IND903_6B_INVENTORY:
	case IND903_6B_WRITE ... IND903_6B_QUERY_LOCK:
		return RFID_MAX_ANTENNAS;
	default:
		return 0;
	}
}

static int ind903_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct ind903_header *header = (const void *)buf;
	size_t size;

	if (header->start != IND903_START)
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;

	size = IND903_UNCOUNTED + header->len;
	if (size < IND903_OVERHEAD)
		return RFID_NO_FRAME;
	f->len = size - IND903_OVERHEAD;
	if ((!f->len || f->len > ind903_longest(header->opcode)) &&
	    !rfid_rx_raw(rx, header->opcode))
		return RFID_NO_FRAME;
	if (len < size)
		return RFID_NEED_MORE;
	if (rfid_checksum(buf, size))
		return RFID_BAD_CHECKSUM;

	f->address = header->address;
	f->opcode = header->opcode;
	f->data = buf + sizeof(*header);
	f->status = f->len == 1 ? f->data[0] : 0;
	return size;
}

static size_t ind903_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct ind903_header *header = (void *)buf;

	header->start = IND903_START;
	header->len = IND903_OVERHEAD - IND903_UNCOUNTED + req->len;
	header->address = address;
	header->opcode = req->opcode;
	return rfid_put_frame(buf, sizeof(*header), req);
}

static void ind903_tag_place(struct rfid_frame *f, struct rfid_tag *tag, u8 place, bool upper)
{
	unsigned int channel = place / IND903_LOWER_PORTS;

	rfid_tag_antennas(tag, BIT(place % IND903_LOWER_PORTS + (upper ? IND903_LOWER_PORTS : 0)));
	if (channel <= RFID_GRID_LAST && !ind903_state(f->reader)->custom_region) {
		tag->frequency_khz = rfid_region_grid_khz(channel);
		tag->flags |= RFID_TAG_FREQUENCY;
	}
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
	u8 place = rfid_get(&c, 1);
	u16 pc = rfid_get(&c, 2);
	const u8 *epc = rfid_take(&c, rfid_pc_epc_len(pc));
	u8 rssi = rfid_get(&c, 1);
	struct rfid_tag *tag;

	if (c.overrun || (c.left && c.left != IND903_PHASE_SIZE))
		return false;

	tag = rfid_tag_start(f, RFID_ID_EPC, epc, rfid_pc_epc_len(pc));
	rfid_tag_pc(tag, pc);
	ind903_tag_signal(f, tag, place, rssi);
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

static enum rfid_verdict ind903_decode_round(struct rfid_frame *f)
{
	struct rfid_round round = {};

	if (f->len == 2 && f->data[1] == IND903_NO_ANTENNA && f->data[0] < IND903_ANTENNAS) {
		rfid_emit_fault(f, BIT(f->data[0]));
		return RFID_PARTIAL;
	}
	if (f->opcode != IND903_TO_BUFFER && ind903_sighting(f))
		return RFID_PARTIAL;
	if (!ind903_summary(f, &round))
		return RFID_BAD;

	rfid_emit_round(f, &round);
	return RFID_FINAL;
}

static enum rfid_verdict ind903_decode_6b_round(struct rfid_frame *f)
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
bool ind903_record(struct ind903_record *record, u8 opcode, const u8 *data, size_t len)
{
	struct rfid_cursor c = rfid_cursor(data, len), inner;
	size_t size;

	record->total = rfid_get(&c, 2);
	size = rfid_get(&c, 1);
	inner = rfid_cursor(rfid_take(&c, size), size);
	record->detail = rfid_get(&c, 1);
	record->place = rfid_get(&c, 1);
	record->count = rfid_get(&c, 1);
	if (!rfid_ended(&c))
		return false;

	record->data_len = opcode == IND903_READ ? record->detail : 0;
	record->pc = rfid_get(&inner, 2);
	record->epc_len = inner.left - IND903_CRC_SIZE - record->data_len;
	record->epc = rfid_take(&inner, record->epc_len);
	rfid_take(&inner, IND903_CRC_SIZE);
	record->data = rfid_take(&inner, record->data_len);
	return rfid_ended(&inner) && record->epc_len <= RFID_EPC_MAX && record->epc_len % 2 == 0;
}

static enum rfid_verdict ind903_decode_record(struct rfid_frame *f)
{
	bool stored = f->opcode == IND903_READ_BUFFER || f->opcode == IND903_TAKE_BUFFER;
	struct rfid_op *op = f->op;
	struct ind903_record record;
	struct rfid_tag *tag;

	if (!ind903_record(&record, f->opcode, f->data, f->len) ||
	    (stored && record.epc_len != rfid_pc_epc_len(record.pc)))
		return RFID_BAD;

	if (stored || (op && (op->request->flags & RFID_REQ_AS_TAGS))) {
		tag = rfid_tag_start(f, RFID_ID_EPC, record.epc, record.epc_len);
		rfid_tag_pc(tag, record.pc);
		if (stored) {
			tag->flags |= RFID_TAG_STORED;
			ind903_tag_signal(f, tag, record.place, record.detail);
			rfid_tag_reads(tag, record.count);
		} else {
			ind903_tag_place(f, tag, record.place, false);
			rfid_tag_data(tag, op->span.bank, op->span.word,
				      record.data, record.data_len);
		}
		rfid_tag_emit(f);
	}
	return op && op->reply.frames + 1 < record.total ? RFID_PARTIAL : RFID_FINAL;
}

/* A reply of one byte is a status, unless it can be the value that was asked for. */
static bool ind903_is_status(u8 opcode, const u8 *data, size_t len)
{
	switch (opcode) {
	case IND903_GET_CHECK:
	case IND903_GET_POWER:
	case IND903_GET_INTERVAL:
		return false;
	case IND903_GET_ANTENNA:
	case IND903_GET_DENSE:
	case IND903_GET_MATCH:
		return len == 1 && data[0] >= IND903_OK;
	default:
		return len == 1;
	}
}

static enum rfid_verdict ind903_decode(struct rfid_frame *f)
{
	if (!f->len)
		return RFID_BAD;

	if (ind903_is_status(f->opcode, f->data, f->len)) {
		if (f->status == IND903_NO_ANTENNA)
			rfid_emit_fault(f, 0);
		if (f->status == IND903_OK && f->opcode == IND903_SET_REGION && f->op)
			ind903_state(f->reader)->custom_region =
				f->op->request->data[0] == IND903_REGION_CUSTOM;
		return RFID_FINAL;
	}

	switch (f->opcode) {
	case IND903_TO_BUFFER:
	case IND903_INVENTORY ... IND903_IN_SESSION:
		return ind903_decode_round(f);
	case IND903_6B_INVENTORY:
		return ind903_decode_6b_round(f);
	case IND903_READ ... IND903_KILL:
	case IND903_READ_BUFFER:
	case IND903_TAKE_BUFFER:
		return ind903_decode_record(f);
	case IND903_GET_REGION:
		ind903_state(f->reader)->custom_region = f->data[0] == IND903_REGION_CUSTOM;
		return RFID_FINAL;
	default:
		return RFID_FINAL;
	}
}

int ind903_status(struct rfid_op *op, u8 status)
{
	static const struct rfid_status errors[] = {
		{ IND903_OK, 0 },
		{ IND903_NO_ANTENNA, ENOLINK },
		{ IND903_READ_FAILED, ECOMM },
		{ IND903_WRITE_FAILED, ECOMM },
		{ 0x34, EACCES },	/* the lock failed */
		{ 0x35, EKEYREJECTED },	/* the kill failed */
		{ 0x36, ENODATA },	/* no tag */
		{ 0x37, ECOMM },	/* found, but not reached */
		{ 0x38, ENODATA },	/* the buffer is empty */
		{ 0x40, EKEYREJECTED },	/* wrong password */
		{ 0x50, ECOMM },	/* no RN16 from the tag */
		{ 0x51, ERANGE },	/* bad dense-reader mode */
	};
	int err = rfid_reply_status(op, status, errors, ARRAY_SIZE(errors));

	op->reply.vague = status == IND903_READ_FAILED || status == IND903_WRITE_FAILED;

	/* Each parameter has a code of its own. */
	return status >= IND903_BAD_PARAMETER && status <= 0x4f ? -ERANGE : err;
}

static int ind903_result(struct rfid_op *op)
{
	const struct rfid_reply *reply = &op->reply;

	if (!ind903_is_status(reply->opcode, reply->data, reply->len))
		return 0;
	return ind903_status(op, reply->status);
}

const struct rfid_wire ind903_wire = {
	.protocols	= RFID_DIALECTS(&rfid_ind903),
	.parse		= ind903_parse,
	.decode		= ind903_decode,
	.encode		= ind903_encode,
	.result		= ind903_result,
	.max_data	= IND903_MAX_DATA,
	.max_opcode	= U8_MAX,
	.broadcast	= 0xff,
	.probe_opcode	= IND903_GET_FIRMWARE,
};
