// SPDX-License-Identifier: GPL-2.0
/* The frames of the CRC-16 family. */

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
	case SERIES_BY_EPC:
	case SERIES_QT_INVENTORY:
		return true;
	case CRC16_GET_INFO:
	case CRC16_GET_MODE:
	case DL6960_6B_READ:
	case DL6960_GET_STREAM:
	case SERIES_GET_PARAM:
		return header->status == CRC16_OK && payload <= 64;
	default:
		return header->status == CRC16_OK && payload <= 16;
	}
}

/* By its manual, the reply to SERIES_GET_POWERS carries another opcode. */
static bool crc16_misprinted(const struct rfid_rx *rx, const struct rfid_frame *f)
{
	return f->opcode == SERIES_STOP_FAST && f->status == CRC16_OK && f->len && rx->op &&
	       rx->op->request->opcode == SERIES_GET_POWERS;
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
	else if (crc16_misprinted(rx, f))
		f->opcode = SERIES_GET_POWERS;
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
	case SERIES_BY_EPC:
	case SERIES_QT_INVENTORY:
		return crc16_decode_round(f);
	case DL6960_6B_INVENTORY:
		/* Unless it confirms SERIES_STOP_FAST. */
		return f->len || f->status ? crc16_decode_round(f) : RFID_FINAL;
	case DL6960_READ_BUFFER:
		return dl6960_decode_buffer(f);
	case DL6960_READ_RECORDS:
		return dl6960_decode_records(f);
	}

	if (f->status == CRC16_NOT_SAVED)
		crc16_state_note(f);
	if (f->status != CRC16_OK)
		return RFID_FINAL;

	switch (f->opcode) {
	case CRC16_GET_INFO:
		return crc16_state_info(f);
	case DL6960_TO_BUFFER:
		return dl6960_decode_counts(f);
	case DL6960_6B_SINGLE:
		return crc16_decode_6b_single(f);
	default:
		crc16_state_note(f);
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
		{ CRC16_NOT_UNDERSTOOD, EOPNOTSUPP },
		{ 0xff, ERANGE },	/* bad parameter */
	};
	struct rfid_reply *reply = &op->reply;
	int err = rfid_reply_status(op, reply->status, errors, ARRAY_SIZE(errors));

	reply->unknown = reply->status == CRC16_NOT_UNDERSTOOD;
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
	.noise_is_unknown = true,
	.essential	= RFID_OPCODES(CRC16_INVENTORY, CRC16_READ, CRC16_WRITE, CRC16_WRITE_EPC,
				       CRC16_KILL, CRC16_LOCK, CRC16_GET_INFO, CRC16_SET_REGION,
				       CRC16_SET_ADDRESS, CRC16_SET_SCAN_TIME, CRC16_SET_BAUD,
				       CRC16_SET_POWER),
};
