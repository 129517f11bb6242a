// SPDX-License-Identifier: GPL-2.0
/* What the replies of the CRC-16 family tell of the reader. */

#include <linux/kernel.h>

#include "crc16.h"

/* Shipped type codes differ from the documented ones, so the length comes first. */
static const struct rfid_protocol *crc16_dialect(const struct crc16_info *info, size_t len)
{
	if (len > CRC16_INFO(notify))
		return &rfid_dl6960;
	if (len > CRC16_INFO_MIN || info->type == 0x0d || info->type == 0x0e || info->type == 0x89)
		return &rfid_rru1881;
	return &rfid_uhfreader18;
}

static void dl6960_note_antennas(struct rfid_frame *f, u8 high, u8 low)
{
	f->reader->antennas = (high << 8 | low) & (BIT(crc16_ports(f)) - 1);
}

enum rfid_verdict crc16_state_info(struct rfid_frame *f)
{
	const struct crc16_info *info = (const void *)f->data;

	if (f->len < CRC16_INFO_MIN)
		return RFID_BAD;

	if (f->rx->guessing) {
		f->protocol = crc16_dialect(info, f->len);
		f->rx->guessing = false;
	}
	crc16_identify(f, info);
	crc16_state(f->reader)->scan_time = info->scan_time;
	if (f->protocol == &rfid_dl6960 && f->len > CRC16_INFO(notify))
		dl6960_note_antennas(f, info->notify, info->antennas);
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

static enum rfid_id_type dl6960_id_type(bool iso6b, bool tid)
{
	if (iso6b)
		return RFID_ID_UID;
	return tid ? RFID_ID_TID : RFID_ID_EPC;
}

/* @data is the reply of a command that reads, or the request of one that sets. */
static void dl6960_note(struct rfid_frame *f, const u8 *data, size_t len)
{
	struct rfid_reader *reader = f->reader;
	const struct dl6960_params *params = (const void *)data;
	struct crc16_state *state = crc16_state(reader);
	const struct dl6960_stream *stream = (const void *)(data + 1);

	switch (f->opcode) {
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
		dl6960_note_antennas(f, len > 1 ? data[len - 2] : 0, data[len - 1]);
		break;
	case SERIES_GET_POWERS:
		if (len <= RFID_MAX_ANTENNAS)
			reader->ports = len;
		break;
	case DL6960_SET_STREAM:
		state->stream_id = dl6960_id_type(data[0], data[len - 1]);
		break;
	case DL6960_GET_STREAM:
		if (len > sizeof(*stream))
			state->stream_id = dl6960_id_type(stream->air, stream->tid_count);
		fallthrough;
	case SERIES_SET_MODE:
		if (crc16_is_series(reader))
			crc16_note_mode(reader, data[0] <= RFID_MODE_TRIGGER_LOW ? data[0] :
						RFID_MODE_STREAM);
		break;
	}
}

/* A reader streams in its new mode at once, so this cannot wait for the operation. */
void crc16_state_note(struct rfid_frame *f)
{
	const u8 *data = f->data;
	size_t len = f->len;

	if (f->opcode != CRC16_GET_MODE && f->opcode != DL6960_GET_STREAM &&
	    f->opcode != SERIES_GET_POWERS) {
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
		dl6960_note(f, data, len);
	else if (f->opcode == CRC16_SET_MODE && len >= sizeof(struct rru1881_mode))
		rru1881_note_mode(f->reader, (const void *)data);
	else if (f->opcode == CRC16_GET_MODE &&
		 len >= RRU1881_WIEGAND_SIZE + sizeof(struct rru1881_mode))
		rru1881_note_mode(f->reader, (const void *)(data + RRU1881_WIEGAND_SIZE));
}
