// SPDX-License-Identifier: GPL-2.0
/* M100: frames in both framings, the tags in them, and which request an error answers. */

#include <linux/kernel.h>

#include "m100.h"

/* The payload follows, then the sum of all but the start, and the end byte. */
struct m100_header {
	u8 start;
	u8 type;
	u8 opcode;
	u8 len_high;
	u8 len;
};

#define M100_BB_START		0xbb
#define M100_BB_END		0x7e
#define M100_AA_START		0xaa
#define M100_AA_END		0xdd
#define M100_TRAILER_SIZE	2

enum m100_type {
	M100_REQUEST,
	M100_REPLY,
	M100_REPORT,
};

/* What a report has beside the EPC: the RSSI, the PC word and the tag's CRC. */
#define M100_REPORT_EXTRA	5
/* A reply names its tag by a length, the PC word and the EPC. */
#define M100_ID_MAX		(3 + RFID_EPC_MAX)
/* The codes from here on end in the tag's own. */
#define M100_TAG_ERRORS		0xa0
#define M100_TAG_ERROR_BITS	0x0f

/* Is the reply a single 0, for "done"? */
static bool m100_acknowledged(u8 opcode)
{
	switch (opcode) {
	case M100_IDLE:
	case M100_SET_REGION:
	case M100_SET_SELECT:
	case M100_SET_QUERY:
	case M100_SELECT_MODE:
	case M100_SLEEP:
	case M100_STOP:
	case M100_SET_HOP_TABLE:
	case M100_SET_CHANNEL:
	case M100_SET_HOPPING:
	case M100_CARRIER:
	case M100_SET_POWER:
	case M100_SET_DEMODULATOR:
		return true;
	default:
		return false;
	}
}

static bool m100_plausible_reply(u8 opcode, u8 len)
{
	switch (opcode) {
	case M100_READ:
		return len;
	case M100_GET_REGION ... M100_LOAD:
	case M100_GET_QUERY:
	case M100_SET_BAUD:
	case M100_RESTART:
	case M100_GPIO:
	case M100_SLEEP_TIME:
	case M100_POLL:
	case M100_GET_CHANNEL:
	case M100_GET_POWER:
	case M100_GET_DEMODULATOR:
	case M100_DENSE:
		return len <= 4;
	case M100_IDENTITY:
	case M100_GET_SELECT:
	case M100_WRITE:
	case M100_KILL:
	case M100_LOCK:
	case M100_PERMALOCK ... M100_PERMALOCKED:
	case M100_NXP_CONFIG ... M100_QT_WRITTEN:
	case M100_BLOCKER_LEVELS ... M100_AMBIENT_LEVELS:
	case M100_ERROR:
		return len && len <= M100_ID_MAX + 3;
	default:
		return m100_acknowledged(opcode) && len == 1;
	}
}

static bool m100_plausible(const struct rfid_rx *rx, const struct m100_header *header)
{
	if (header->len_high)
		return false;
	if (header->type == M100_REPLY)
		return m100_plausible_reply(header->opcode, header->len) ||
		       rfid_rx_raw(rx, header->opcode);

	/* The manuals' text has the one opcode for a run, and their examples the other. */
	return header->type == M100_REPORT &&
	       (header->opcode == M100_POLL || header->opcode == M100_RUN) &&
	       header->len % 2 && header->len >= M100_REPORT_EXTRA &&
	       header->len <= M100_REPORT_EXTRA + RFID_EPC_MAX;
}

/* These errors are about a request as such. The others come of work on the air. */
static bool m100_rejects(u8 error)
{
	return error == M100_UNKNOWN || error == M100_BAD_PARAMETER || error == M100_RESTARTED;
}

/* The opcode of the request that a frame answers, while @op waits. */
static u8 m100_answers(const struct rfid_op *op, const struct m100_header *header, u8 error)
{
	u8 asked = op ? op->request->opcode : M100_ERROR;

	if (header->type == M100_REPORT || error == M100_NO_TAG)
		return asked == M100_RUN ? M100_RUN : M100_POLL;

	switch (header->opcode) {
	case M100_ERROR:
		/* A probe follows each timeout, and must not take the late error for its reply. */
		return op && op->greeting && !m100_rejects(error) ? M100_ERROR : asked;
	case M100_SET_SELECT:
		/* The manuals print this for the mode, and some firmware may follow them. */
		return asked == M100_SELECT_MODE ? asked : header->opcode;
	case M100_PERMALOCKED:
	case M100_NXP_UNPROTECTED:
	case M100_QT_WRITTEN:
		return asked == header->opcode ? asked : header->opcode - 1;
	default:
		return header->opcode;
	}
}

static u8 m100_sum(const u8 *frame, size_t len)
{
	return -rfid_checksum(frame + 1, len - 1);
}

static int m100_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct m100_header *header = (const void *)buf;
	size_t end;

	if (header->start != M100_BB_START && header->start != M100_AA_START)
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;
	if (!m100_plausible(rx, header))
		return RFID_NO_FRAME;

	end = sizeof(*header) + header->len;
	if (len < end + M100_TRAILER_SIZE)
		return RFID_NEED_MORE;
	if (buf[end + 1] != (header->start == M100_AA_START ? M100_AA_END : M100_BB_END) ||
	    buf[end] != m100_sum(buf, end))
		return RFID_BAD_CHECKSUM;

	f->address = RFID_ADDRESS_AUTO;
	f->data = buf + sizeof(*header);
	f->len = header->len;
	f->status = header->opcode == M100_ERROR && f->len ? f->data[0] : 0;
	/* It would pass for a success. */
	if (header->opcode == M100_ERROR && !f->status)
		return RFID_NO_FRAME;
	f->opcode = m100_answers(rx->op, header, f->status);
	return end + M100_TRAILER_SIZE;
}

static size_t m100_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	size_t end = sizeof(struct m100_header) + req->len;

	*(struct m100_header *)buf = (struct m100_header){
		.start = M100_BB_START, .type = M100_REQUEST, .opcode = req->opcode,
		.len = req->len,
	};
	memcpy(buf + sizeof(struct m100_header), req->data, req->len);
	buf[end] = m100_sum(buf, end);
	buf[end + 1] = M100_BB_END;
	return end + M100_TRAILER_SIZE;
}

static void m100_adapt(struct rfid_reader *reader, u8 *frame, size_t len)
{
	if (m100_state(reader)->aa) {
		frame[0] = M100_AA_START;
		frame[len - 1] = M100_AA_END;
	}
}

/* Noise meets the frame's sum once in 256 times, but hardly the tag's own CRC as well. */
static bool m100_sound_report(const struct rfid_frame *f)
{
	const u8 *pc = f->data + 1;
	size_t len = f->len - M100_REPORT_EXTRA;

	return rfid_pc_epc_len(rfid_load(pc, 2)) == len &&
	       rfid_tag_crc(pc, 2 + len) == rfid_load(pc + 2 + len, 2);
}

static void m100_emit_report(struct rfid_frame *f)
{
	struct rfid_tag *tag;

	tag = rfid_tag_start(f, RFID_ID_EPC, f->data + 3, f->len - M100_REPORT_EXTRA);
	rfid_tag_pc(tag, rfid_load(f->data + 1, 2));
	rfid_tag_rssi_raw(tag, f->data[0]);
	rfid_tag_rssi(tag, (s8)f->data[0]);
	rfid_tag_emit(f);
}

static enum rfid_verdict m100_reply(const struct rfid_frame *f)
{
	return f->op && f->op->request->settle_ms ? RFID_PARTIAL : RFID_FINAL;
}

/* A tag, or a round without one. Unless a poll has asked for it, the module is in a run. */
static enum rfid_verdict m100_decode_round(struct rfid_frame *f)
{
	static const struct rfid_round blocked = { .flags = RFID_ROUND_INCOMPLETE };
	bool polled = f->op && (f->opcode == M100_POLL || rfid_rx_raw(f->rx, M100_RUN));

	if (!polled)
		rfid_run_frame(f);
	if (!f->status)
		m100_emit_report(f);
	else if (f->status == M100_NO_CHANNEL && f->op)
		rfid_emit_round(f, &blocked);
	return polled ? m100_reply(f) : RFID_UNSOLICITED;
}

static enum rfid_verdict m100_decode(struct rfid_frame *f)
{
	const struct m100_header *header = (const void *)(f->data - sizeof(*header));
	struct m100_state *state = m100_state(f->reader);
	bool report = header->type == M100_REPORT;

	if (report && !m100_sound_report(f))
		return RFID_BAD;
	if (!state->framed)
		state->aa = header->start == M100_AA_START;
	state->framed = true;

	if (report || f->status == M100_NO_TAG || (f->status == M100_NO_CHANNEL && !f->op))
		return m100_decode_round(f);
	if (f->status == M100_RESTARTED)
		rfid_run_break(f, 0);

	/* One write-up has such a frame after the last tag. No capture has. */
	if (header->opcode == M100_POLL)
		return RFID_UNSOLICITED;

	/* Some firmware repeats its identity unasked. */
	if (header->opcode == M100_IDENTITY && f->op && f->op->request->len && f->len &&
	    f->data[0] != f->op->request->data[0])
		f->op = NULL;
	return m100_reply(f);
}

static int m100_result(struct rfid_op *op)
{
	static const struct rfid_status errors[] = {
		{ 0, 0 },
		{ 0x09, ENODATA },	/* no answer to a read */
		{ M100_BAD_PARAMETER, ERANGE },
		{ 0x10, ENODATA },	/* to a write */
		{ M100_NOT_KILLED, ENODATA },
		{ M100_NOT_LOCKED, ENODATA },
		{ 0x14, ENODATA },	/* to BlockPermalock */
		{ M100_NO_TAG, ENODATA },
		{ 0x16, EKEYREJECTED },	/* wrong access password */
		{ M100_UNKNOWN, EOPNOTSUPP },
		{ 0x1a, ENODATA },	/* no answer to ChangeConfig */
		{ 0x1b, ENODATA },	/* to ChangeEAS */
		{ 0x1c, EKEYREJECTED },	/* ChangeEAS without a password */
		{ 0x1d, ENODATA },	/* no EAS alarm */
		{ 0x2a, ENODATA },	/* no answer to ReadProtect */
		{ 0x2b, ENODATA },	/* to its undoing */
		{ 0x2e, ENODATA },	/* to QT */
	};
	struct rfid_reply *reply = &op->reply;
	int err = rfid_reply_status(op, reply->status, errors, ARRAY_SIZE(errors));

	reply->unknown = reply->status == M100_UNKNOWN;
	if (reply->status >= M100_TAG_ERRORS)
		err = rfid_reply_tag_error(op, reply->status & M100_TAG_ERROR_BITS);
	if (reply->status == M100_IMMORTAL)
		return -EKEYREJECTED;

	/* The error names a tag that was found, and then lost. */
	if (err == -ENODATA && reply->len > 1)
		return -ECOMM;
	if (!err && m100_acknowledged(reply->opcode) && reply->len && reply->data[0])
		return -EIO;
	return err;
}

const struct rfid_wire m100_wire = {
	.protocols	= RFID_DIALECTS(&rfid_m100),
	.parse		= m100_parse,
	.decode		= m100_decode,
	.encode		= m100_encode,
	.adapt		= m100_adapt,
	.result		= m100_result,
	.max_data	= U8_MAX,
	.max_opcode	= U8_MAX,
	.probe_opcode	= M100_IDENTITY,
	.noise_is_unknown = true,
	.essential	= RFID_OPCODES(M100_SET_SELECT, M100_GET_QUERY, M100_SET_QUERY,
				       M100_SELECT_MODE, M100_POLL, M100_STOP, M100_READ,
				       M100_WRITE, M100_KILL, M100_LOCK, M100_SET_REGION,
				       M100_GET_REGION, M100_SET_POWER, M100_GET_POWER),
	.zero_is_none	= true,
};
