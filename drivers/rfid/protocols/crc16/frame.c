// SPDX-License-Identifier: GPL-2.0
/* The frames of the CRC-16 family, and what their replies tell of the reader. */

#include <linux/crc-ccitt.h>
#include <linux/kernel.h>

#include "crc16.h"

/* len counts what follows it, the CRC included. A request has no status. */
struct crc16_header {
	u8 len;
	u8 address;
	u8 opcode;
	u8 status;
};

#define CRC16_SEED		0xffff
#define CRC16_CRC_SIZE		2
#define CRC16_REQUEST_SIZE	offsetof(struct crc16_header, status)
#define CRC16_OVERHEAD		(sizeof(struct crc16_header) + CRC16_CRC_SIZE)
#define CRC16_BROADCAST		0xff

/* There is no start byte, so this is all that spares noise a wait for its CRC. */
static bool crc16_plausible(const struct crc16_header *header, size_t payload)
{
	/* An error has at most the tag's code with it. */
	if (payload <= 1)
		return true;
	if (header->status > CRC16_HEARTBEAT)
		return false;

	switch (header->opcode) {
	case CRC16_UNKNOWN_COMMAND:
	case CRC16_BAD_COMMAND:
		return false;
	case CRC16_INVENTORY:
	case CRC16_READ:
	case CRC16_SINGLE:
	case CRC16_UNSOLICITED:
	case DL6960_READ_FAR:
	case DL6960_WITH_READ:
	case DL6960_READ_RECORDS:
	case DL6960_AT:
	case DL6960_6B_INVENTORY:
	case DL6960_READ_BUFFER:
		return true;
	case CRC16_GET_INFO:
	case CRC16_GET_MODE:
	case DL6960_6B_READ:
	case DL6960_GET_STREAM:
		return header->status == CRC16_OK && payload <= 64;
	default:
		return header->status == CRC16_OK && payload <= 16;
	}
}

static int crc16_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct crc16_header *header = (const void *)buf;
	size_t size = header->len + 1;

	if (size < CRC16_OVERHEAD)
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;
	if (!crc16_plausible(header, size - CRC16_OVERHEAD) && !rfid_rx_raw(rx, header->opcode))
		return RFID_NO_FRAME;
	if (len < size)
		return RFID_NEED_MORE;

	/* The CRC goes low byte first, which makes that of the whole frame 0. */
	if (crc_ccitt(CRC16_SEED, buf, size))
		return RFID_BAD_CHECKSUM;

	f->address = header->address;
	f->opcode = header->opcode;
	f->status = header->status;
	f->data = buf + sizeof(*header);
	f->len = size - CRC16_OVERHEAD;
	if (f->opcode == CRC16_UNSOLICITED)
		f->opcode = RFID_OPCODE_NONE;
	else if (f->status >= CRC16_BAD_LENGTH &&
		 (f->opcode == CRC16_UNKNOWN_COMMAND || f->opcode == CRC16_BAD_COMMAND))
		f->opcode = RFID_OPCODE_ANY;
	return size;
}

static size_t crc16_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct crc16_header *header = (void *)buf;
	size_t len = CRC16_REQUEST_SIZE + req->len;
	u16 crc;

	header->len = len + CRC16_CRC_SIZE - 1;
	header->address = address;
	header->opcode = req->opcode;
	memcpy(buf + CRC16_REQUEST_SIZE, req->data, req->len);

	crc = crc_ccitt(CRC16_SEED, buf, len);
	buf[len++] = crc;
	buf[len++] = crc >> 8;
	return len;
}

/* Shipped type codes differ from the documented ones, so the length comes first. */
static const struct rfid_protocol *crc16_dialect(const struct crc16_info *info, size_t len)
{
	if (len > CRC16_INFO(notify))
		return &rfid_dl6960;
	if (len > CRC16_INFO_MIN || info->type == 0x0d || info->type == 0x0e || info->type == 0x89)
		return &rfid_rru1881;
	return &rfid_uhfreader18;
}

static enum rfid_verdict crc16_decode_info(struct rfid_frame *f)
{
	const struct crc16_info *info = (const void *)f->data;

	if (f->len < CRC16_INFO_MIN)
		return RFID_BAD;

	if (f->rx->guessing) {
		f->protocol = crc16_dialect(info, f->len);
		f->rx->guessing = false;
	}
	crc16_state(f->reader)->scan_time = info->scan_time;
	if (f->protocol == &rfid_dl6960) {
		crc16_state(f->reader)->module = info->type != 0x8a && info->type != 0x8b;
		if (f->len > CRC16_INFO(antennas))
			f->reader->antennas = info->antennas & DL6960_ANTENNA_BITS;
	}
	return RFID_FINAL;
}

static void crc16_note_mode(struct rfid_reader *reader, enum rfid_mode mode)
{
	crc16_state(reader)->mode = mode;
	reader->streaming = mode != RFID_MODE_ANSWER;
}

static void rru1881_note_mode(struct rfid_reader *reader, const struct rru1881_mode *mode)
{
	struct crc16_state *state = crc16_state(reader);

	crc16_note_mode(reader, mode->mode & RRU1881_MODE_BITS);

	state->secret = mode->source == RFID_BANK_RESERVED;

	/* The sources up to the user bank are banks, and the rest report EPCs. */
	if (mode->state & RRU1881_STATE_6B)
		state->stream_id = RFID_ID_UID;
	else if (mode->source == RFID_BANK_TID)
		state->stream_id = RFID_ID_TID;
	else
		state->stream_id = mode->source <= RFID_BANK_USER ? RFID_ID_MEMORY : RFID_ID_EPC;
}

static void dl6960_note_mode(struct rfid_reader *reader, u8 code)
{
	code &= DL6960_MODE_BITS;
	if (code == DL6960_MODE_AUTO_RUN)
		crc16_note_mode(reader, RFID_MODE_AUTO_RUN);
	else
		crc16_note_mode(reader, code <= RFID_MODE_TRIGGER_HIGH ? code : RFID_MODE_STREAM);
}

static void dl6960_note_module_mode(struct rfid_reader *reader, bool stream)
{
	if (stream || crc16_state(reader)->mode == RFID_MODE_STREAM)
		crc16_note_mode(reader, stream ? RFID_MODE_STREAM : RFID_MODE_ANSWER);
}

static enum rfid_id_type dl6960_id_type(bool iso6b, bool tid)
{
	if (iso6b)
		return RFID_ID_UID;
	return tid ? RFID_ID_TID : RFID_ID_EPC;
}

/* @data is the reply of a command that reads, or the request of one that sets. */
static void dl6960_note(struct rfid_reader *reader, u8 opcode, const u8 *data, size_t len)
{
	const struct dl6960_params *params = (const void *)data;
	struct crc16_state *state = crc16_state(reader);
	const struct dl6960_stream *stream = (const void *)(data + 1);

	switch (opcode) {
	case CRC16_GET_MODE:
		if (len > offsetof(struct dl6960_params, tags))
			state->auto_id = dl6960_id_type(params->tags & DL6960_TAGS_6B,
							params->tags & DL6960_TAGS_TID);
		fallthrough;
	case CRC16_SET_MODE:
		dl6960_note_mode(reader, params->mode);
		break;
	case DL6960_SET_TAGS:
		state->auto_id = dl6960_id_type(data[0] & DL6960_TAGS_6B,
						data[0] & DL6960_TAGS_TID);
		break;
	case DL6960_SET_ANTENNAS:
		reader->antennas = data[0] & DL6960_ANTENNA_BITS;
		break;
	case DL6960_MODULE_MODE:
		dl6960_note_module_mode(reader, data[0]);
		break;
	case DL6960_SET_STREAM:
		state->stream_id = dl6960_id_type(data[0], data[len - 1]);
		break;
	case DL6960_GET_STREAM:
		if (len > sizeof(*stream))
			state->stream_id = dl6960_id_type(stream->air, stream->tid_count);
		if (state->module && state->mode <= RFID_MODE_STREAM)
			dl6960_note_module_mode(reader, data[0]);
		break;
	}
}

/* A reader streams in its new mode at once, so this cannot wait for the operation. */
static void crc16_note(struct rfid_frame *f)
{
	const u8 *data = f->data;
	size_t len = f->len;

	if (f->opcode != CRC16_GET_MODE && f->opcode != DL6960_GET_STREAM) {
		if (!f->op)
			return;
		data = f->op->request->data;
		len = f->op->request->len;
	}
	if (!len)
		return;

	if (f->opcode == CRC16_SET_SCAN_TIME)
		crc16_state(f->reader)->scan_time = data[0];
	else if (f->protocol == &rfid_dl6960)
		dl6960_note(f->reader, f->opcode, data, len);
	else if (f->opcode == CRC16_SET_MODE && len >= sizeof(struct rru1881_mode))
		rru1881_note_mode(f->reader, (const void *)data);
	else if (f->opcode == CRC16_GET_MODE &&
		 len >= RRU1881_WIEGAND_SIZE + sizeof(struct rru1881_mode))
		rru1881_note_mode(f->reader, (const void *)(data + RRU1881_WIEGAND_SIZE));
}

static enum rfid_verdict crc16_decode(struct rfid_frame *f)
{
	if (f->opcode == RFID_OPCODE_NONE)
		return crc16_decode_unsolicited(f);

	if (f->status == CRC16_NO_ANTENNA) {
		rfid_emit_fault(f, 0);
		return RFID_FINAL;
	}

	switch (f->opcode) {
	case CRC16_INVENTORY:
	case CRC16_SINGLE:
	case DL6960_WITH_READ:
	case DL6960_6B_INVENTORY:
		return crc16_decode_round(f);
	case DL6960_READ_BUFFER:
		return dl6960_decode_buffer(f);
	case DL6960_READ_RECORDS:
		return dl6960_decode_records(f);
	}

	if (f->status == CRC16_NOT_SAVED)
		crc16_note(f);
	if (f->status != CRC16_OK)
		return RFID_FINAL;

	switch (f->opcode) {
	case CRC16_GET_INFO:
		return crc16_decode_info(f);
	case DL6960_TO_BUFFER:
		return dl6960_decode_counts(f);
	case DL6960_6B_SINGLE:
		return dl6960_decode_6b_single(f);
	default:
		crc16_note(f);
		return RFID_FINAL;
	}
}

static int crc16_result(struct rfid_op *op)
{
	static const struct rfid_status errors[] = {
		{ CRC16_OK, 0 },
		{ CRC16_ROUND_DONE, 0 },
		{ CRC16_ROUND_TIMED_OUT, 0 },
		{ CRC16_ROUND_FULL, 0 },
		{ 0x05, EKEYREJECTED },	/* wrong access password */
		{ 0x09, EKEYREJECTED },	/* the kill failed */
		{ 0x0a, EKEYREJECTED },	/* the kill password is 0 */
		{ 0x0b, EOPNOTSUPP },	/* the tag lacks the command */
		{ 0x0c, EKEYREJECTED },	/* the access password is 0 */
		{ 0x0d, 0 },		/* private already */
		{ 0x0e, ENODATA },	/* no private tag */
		{ 0x10, EACCES },	/* the 6B byte is locked */
		{ 0x12, 0 },		/* locked already */
		{ CRC16_6B_DONE, 0 },
		{ CRC16_6B_DONE + 1, 0 },
		{ CRC16_6B_FULL, 0 },
		{ 0x19, EOPNOTSUPP },	/* the tag lacks EAS */
		{ CRC16_STATISTICS, 0 },
		{ CRC16_NO_ANTENNA, ENOLINK },
		{ 0xfa, ECOMM },	/* poor radio link */
		{ 0xfb, ENODATA },	/* no tag */
		{ CRC16_BAD_LENGTH, EOPNOTSUPP },
		{ 0xfe, EOPNOTSUPP },	/* unknown command */
		{ 0xff, ERANGE },	/* bad parameter */
	};
	struct rfid_reply *reply = &op->reply;
	int err = rfid_reply_status(op, reply->status, errors, ARRAY_SIZE(errors));

	reply->unsaved = reply->status == CRC16_NOT_SAVED;
	if (reply->status == CRC16_TAG_ERROR && reply->len)
		return rfid_reply_tag_error(op, reply->data[0]);
	return err;
}

const struct rfid_wire crc16_wire = {
	.protocols	= RFID_DIALECTS(&rfid_dl6960, &rfid_rru1881, &rfid_uhfreader18),
	.parse		= crc16_parse,
	.decode		= crc16_decode,
	.encode		= crc16_encode,
	.result		= crc16_result,
	.max_data	= U8_MAX + 1 - CRC16_REQUEST_SIZE - CRC16_CRC_SIZE,
	.max_opcode	= U8_MAX,
	.broadcast	= CRC16_BROADCAST,
	.probe_opcode	= CRC16_GET_INFO,
};
