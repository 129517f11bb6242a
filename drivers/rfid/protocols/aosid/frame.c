// SPDX-License-Identifier: GPL-2.0
/* Aosid: frames, and the tags in them. */

#include <linux/kernel.h>

#include "aosid.h"

/* A request has CID2 where a reply has its return code. */
struct aosid_header {
	u8 start;
	u8 address_low;
	u8 address_high;
	u8 opcode;
	u8 status;
	u8 len;
};

#define AOSID_REQUEST_START	0x7c
#define AOSID_REPLY_START	0xcc
#define AOSID_OLD_EPC_SIZE	12
#define AOSID_OLD_BASE_SIZE	28

enum aosid_status {
	AOSID_OK		= 0x00,
	AOSID_FAILED		= 0x01,
	AOSID_POLLED		= 0x02,
	AOSID_UNASKED		= 0x05,
	AOSID_OLD_UNASKED	= 0x32,
};

/* With AOSID_FAILED, the codes from here on end in the tag's own. */
#define AOSID_TAG_ERRORS	0xa0
#define AOSID_TAG_ERROR_BITS	0x0f

static bool aosid_plausible(const struct aosid_header *header)
{
	bool reply = header->status <= AOSID_FAILED;

	switch (header->opcode) {
	case AOSID_OLD_TAG:
		return header->status == AOSID_OLD_UNASKED && header->len == 1 + AOSID_OLD_EPC_SIZE;
	case AOSID_INVENTORY:
		return header->status <= AOSID_POLLED || header->status == AOSID_UNASKED;
	case AOSID_READ:
	case AOSID_UART:
	case AOSID_GET_GPIO_MODE:
		return reply;
	case AOSID_WRITE:
	case AOSID_LOCK:
	case AOSID_KILL:
	case AOSID_ENCRYPT:
	case AOSID_GET_MATCH:
	case AOSID_SET_MATCH:
	case AOSID_GET_POWER ... AOSID_SET_HOPPING:
	case AOSID_BASE:
	case AOSID_ANTENNAS ... AOSID_ADDRESS:
	case AOSID_OUTPUT:
	case AOSID_RESET:
	case AOSID_SAVE:
	case AOSID_ERASE:
	case AOSID_SET_GPIO:
		return reply && header->len <= RFID_EPC_MAX + 4;
	default:
		return false;
	}
}

static int aosid_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct aosid_header *header = (const void *)buf;
	size_t size;

	if (header->start != AOSID_REPLY_START)
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;
	if (!aosid_plausible(header) && !rfid_rx_raw(rx, header->opcode))
		return RFID_NO_FRAME;

	size = sizeof(*header) + header->len + 1;
	if (len < size)
		return RFID_NEED_MORE;
	if (rfid_checksum(buf, size))
		return RFID_BAD_CHECKSUM;

	f->address = header->address_high << 8 | header->address_low;
	f->opcode = header->opcode;
	f->status = header->status;
	f->data = buf + sizeof(*header);
	f->len = header->len;

	/* The manual has the wrong code in one reply, and a reader might follow it. */
	if (f->status == AOSID_UNASKED || f->status == AOSID_OLD_UNASKED)
		f->opcode = RFID_OPCODE_NONE;
	else if (f->opcode == AOSID_SET_HOPPING && rx->op &&
		 rx->op->request->opcode == AOSID_SET(AOSID_BASE))
		f->opcode = AOSID_BASE;
	return size;
}

static size_t aosid_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct aosid_header *header = (void *)buf;

	header->start = AOSID_REQUEST_START;
	header->address_low = address;
	header->address_high = address >> 8;
	header->opcode = req->opcode;
	header->status = req->opcode >> 8;
	header->len = req->len;
	return rfid_put_frame(buf, sizeof(*header), req);
}

/* Memory that was read with the tag lies between its EPC and its RSSI. */
static bool aosid_sighting(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u32 antennas = rfid_antenna_bit(rfid_get(&c, 1));
	const struct aosid_state *state = aosid_state(f->reader);
	u16 pc = rfid_get(&c, 2);
	const u8 *epc = rfid_take(&c, rfid_pc_epc_len(pc));
	struct rfid_tag *tag;
	size_t extra;

	if (c.left % 2 == 0 || !antennas)
		return false;
	extra = c.left - 1;

	tag = rfid_tag_start(f, RFID_ID_EPC, epc, rfid_pc_epc_len(pc));
	rfid_tag_pc(tag, pc);
	rfid_tag_antennas(tag, antennas);
	if (extra)
		rfid_tag_data(tag, state->with_data ? state->bank : RFID_BANK_UNKNOWN,
			      state->with_data ? state->word : 0, rfid_take(&c, extra), extra);
	rfid_tag_rssi_raw(tag, rfid_get(&c, 1));
	rfid_tag_rssi(tag, (s8)tag->rssi_raw);
	rfid_tag_emit(f);
	return true;
}

static enum rfid_verdict aosid_decode_unasked(struct rfid_frame *f)
{
	if (f->status == AOSID_UNASKED) {
		if (!aosid_sighting(f))
			return RFID_BAD;
	} else {
		if (f->len != 1 + AOSID_OLD_EPC_SIZE)
			return RFID_BAD;
		/* This generation counts its antennas from 1. */
		rfid_tag_antennas(rfid_tag_start(f, RFID_ID_EPC, f->data + 1, AOSID_OLD_EPC_SIZE),
				  rfid_antenna_bit(f->data[0] - 1));
		rfid_tag_emit(f);
	}
	f->reader->streaming = true;
	return RFID_UNSOLICITED;
}

/* No source says what the two bytes are with which real readers end a round. */
static enum rfid_verdict aosid_decode_round(struct rfid_frame *f)
{
	struct rfid_round round = {};

	if (f->len == 3) {
		round.flags = RFID_ROUND_READS;
		round.antennas = rfid_antenna_bit(f->data[0]);
		round.reads = f->data[2];
	} else if (f->status == AOSID_POLLED) {
		return aosid_sighting(f) ? RFID_PARTIAL : RFID_BAD;
	} else if (f->len > 3) {
		return RFID_BAD;
	}
	rfid_emit_round(f, &round);
	return RFID_FINAL;
}

static void aosid_note_base(struct rfid_reader *reader, const u8 *data, size_t len)
{
	const struct aosid_base *base = (const void *)data;
	struct aosid_state *state = aosid_state(reader);

	state->old = len == AOSID_OLD_BASE_SIZE;
	if (len != sizeof(*base)) {
		reader->streaming |= state->old;
		return;
	}
	reader->streaming = base->mode == AOSID_MODE_ACTIVE;
	reader->pauses = base->delay != 0;
	state->with_data = base->read_type == AOSID_READ_WITH_DATA && base->bank <= RFID_BANK_USER;
	state->bank = base->bank;
	state->word = base->word;
}

static void aosid_decode_base(struct rfid_frame *f)
{
	const struct rfid_request *req = f->op ? f->op->request : NULL;
	bool setting = req && req->opcode == AOSID_SET(AOSID_BASE);

	if (f->len) {
		aosid_note_base(f->reader, f->data, f->len);
		aosid_identify(f->rx, f->reader);
		/* A late reply to a probe, which has the same code. */
		if (setting)
			f->op = NULL;
	} else if (setting) {
		aosid_note_base(f->reader, req->data, req->len);
	} else {
		f->op = NULL;
	}
}

static enum rfid_verdict aosid_decode(struct rfid_frame *f)
{
	if (f->opcode == RFID_OPCODE_NONE)
		return aosid_decode_unasked(f);
	if (f->status == AOSID_FAILED)
		return RFID_FINAL;
	if (f->opcode == AOSID_INVENTORY)
		return aosid_decode_round(f);
	if (f->opcode == AOSID_BASE)
		aosid_decode_base(f);
	return RFID_FINAL;
}

/* Only the code for no tag has been captured. The others are those of the radio module. */
static int aosid_result(struct rfid_op *op)
{
	static const struct rfid_status codes[] = { { AOSID_OK, 0 }, { AOSID_POLLED, 0 } };
	static const struct rfid_status errors[] = {
		{ 0x09, ENODATA },	/* no tag to read */
		{ 0x10, ENODATA },	/* no tag to write */
		{ 0x12, EKEYREJECTED },	/* the kill failed */
		{ 0x13, ENODATA },	/* no tag to lock */
		{ 0x15, ENODATA },	/* no tag */
		{ 0x16, EKEYREJECTED },	/* wrong access password */
		{ 0x17, ERANGE },	/* bad parameter */
	};
	struct rfid_reply *reply = &op->reply;
	u8 error = reply->data[0];
	int err;

	if (reply->status != AOSID_FAILED || reply->len != 1) {
		err = rfid_reply_status(op, reply->status, codes, ARRAY_SIZE(codes));
	} else {
		err = rfid_reply_status(op, error, errors, ARRAY_SIZE(errors));
		if (error >= AOSID_TAG_ERRORS)
			err = rfid_reply_tag_error(op, error & AOSID_TAG_ERROR_BITS);
	}
	reply->vague = err == -EIO;
	return err;
}

const struct rfid_wire aosid_wire = {
	.protocols	= RFID_DIALECTS(&rfid_aosid),
	.parse		= aosid_parse,
	.decode		= aosid_decode,
	.encode		= aosid_encode,
	.result		= aosid_result,
	.max_data	= U8_MAX,
	.max_opcode	= U16_MAX,
	.broadcast	= 0xffff,
	.probe_opcode	= AOSID_BASE,
};
