// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: frames, their status, and what they show of the module's state. */

#include <linux/kernel.h>

#include "thingmagic.h"

/* len counts the payload alone. A request has no status. */
struct tm_header {
	u8 start;
	u8 len;
	u8 opcode;
	u8 status[2];
};

#define TM_START		0xff
#define TM_CRC_SIZE		2
#define TM_CRC_SEED		0x1d0f
#define TM_MAX_REQUEST		250
#define TM_MAX_REPLY		248
#define TM_PROGRAM		0x03
#define TM_PROGRAM_LOADER	1

/*
 * Of what follows the start byte. The module shifts the bytes in at the bottom of its
 * register, which leaves the last two undivided.
 */
static u16 tm_crc(const u8 *frame, size_t len)
{
	return rfid_tag_crc_from(TM_CRC_SEED, frame + 1, len - 3) ^ rfid_load(frame + len - 2, 2);
}

/* The longest payload in a reply, or -1 if there is no such reply. */
static int tm_longest(u8 opcode)
{
	switch (opcode) {
	case TM_GET_SERIAL:
	case TM_SEARCH:
	case TM_READ:
	case TM_FETCH:
	case TM_STREAM:
	case TM_GET_PORTS:
	case TM_GET_CHANNELS:
	case TM_LIST_REGIONS:
	case TM_SILION_STREAM:
		return TM_MAX_REPLY;
	case TM_VERSION:
	case TM_BOOT:
	case TM_SET_BAUD:
	case TM_TO_LOADER:
	case TM_GET_PROGRAM:
	case TM_WRITE ... TM_KILL:
	case TM_CLEAR:
	case TM_GET_READ_POWER ... TM_GET_WRITE_POWER:
	case TM_GET_PINS ... TM_GET_SAVING:
	case TM_GET_OPTION:
	case TM_GET_GEN2:
	case TM_GET_TEMPERATURE:
	case TM_SET_PORTS ... TM_SET_SAVING:
	case TM_SET_OPTION:
	case TM_SET_GEN2:
	case TM_SAVED:
		return 2 * TM_VERSION_SIZE;
	default:
		return -1;
	}
}

static int tm_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct tm_header *header = (const void *)buf;
	size_t size;

	if (header->start != TM_START || (len > 1 && header->len > TM_MAX_REPLY))
		return RFID_NO_FRAME;
	if (len < sizeof(*header))
		return RFID_NEED_MORE;

	if (header->len > tm_longest(header->opcode) && !rfid_rx_raw(rx, header->opcode) &&
	    (tm_longest(header->opcode) < 0 || header->status[0] != TM_INTERNAL_FAULT))
		return RFID_NO_FRAME;
	size = sizeof(*header) + header->len;
	if (len < size + TM_CRC_SIZE)
		return RFID_NEED_MORE;
	if (tm_crc(buf, size) != rfid_load(buf + size, TM_CRC_SIZE))
		return RFID_BAD_CHECKSUM;

	f->address = RFID_ADDRESS_AUTO;
	f->opcode = header->opcode;
	f->status = rfid_load(header->status, sizeof(header->status));
	f->data = buf + sizeof(*header);
	f->len = header->len;
	return size + TM_CRC_SIZE;
}

static size_t tm_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct tm_header *header = (void *)buf;
	size_t size = offsetof(struct tm_header, status);

	header->start = TM_START;
	header->len = req->len;
	header->opcode = req->opcode;
	memcpy(buf + size, req->data, req->len);
	size += req->len;
	rfid_store(buf + size, TM_CRC_SIZE, tm_crc(buf, size));
	return size + TM_CRC_SIZE;
}

static bool tm_changes_tag(u8 opcode)
{
	return opcode >= TM_WRITE && opcode <= TM_KILL;
}

/* Does @op wait for a request that a restart has undone, if it was carried out at all? */
static bool tm_may_repeat(const struct rfid_op *op)
{
	return op && !op->reply.done && !(op->request->flags & RFID_REQ_RAW) &&
	       !tm_changes_tag(op->request->opcode) && op->request->opcode != TM_SAVED &&
	       op->request->opcode != TM_TO_LOADER;
}

/* The module announces every restart with the reply to a TM_BOOT that nobody sent. */
static enum rfid_verdict tm_decode_boot(struct rfid_frame *f)
{
	struct tm_state *state = tm_state(f->rx);
	bool in_use = f->reader->answers && !f->reader->lost;

	state->in_loader = false;
	if (f->op)
		return RFID_FINAL;

	rfid_emit_accept(f);
	rfid_run_break(f, 0);
	tm_notes_restart(f->rx, f->reader);
	state->running = false;
	f->reader->streaming = false;

	/* A weak supply does this again and again, and nothing else would show it. */
	if (in_use) {
		rfid_emit(f, RFID_EVENT_READER_LOST, NULL, 0);
		rfid_emit(f, RFID_EVENT_READER_BACK, NULL, 0);
	}
	if (!tm_may_repeat(f->rx->op))
		return RFID_UNSOLICITED;

	/* It may yet answer what came while it was starting. */
	f->op = f->rx->op;
	f->reader->unsynced |= !f->op->greeting;
	state->interrupted = true;
	return RFID_FINAL;
}

/* Start, stop and wrapped commands share the opcode. A refusal does not say which it is for. */
static enum rfid_verdict tm_decode_control(struct rfid_frame *f, bool plan_restored)
{
	struct tm_state *state = tm_state(f->rx);
	const struct rfid_request *req = f->op ? f->op->request : NULL;

	if (f->status || !f->len)
		return RFID_FINAL;
	if (req && !(req->flags & RFID_REQ_RAW) && req->data[TM_STREAM_ACTION_AT] != f->data[0])
		f->op = NULL;
	if (f->data[0] != TM_STREAM_START)
		return RFID_FINAL;

	state->running = true;
	if (f->op)
		return state->seen ? RFID_PARTIAL : RFID_FINAL;
	if (plan_restored && !state->driven)
		f->reader->streaming = true;
	rfid_run_frame(f);
	return RFID_UNSOLICITED;
}

static void tm_note_saving(struct rfid_frame *f, const u8 *mode, size_t len)
{
	f->reader->sleeps = len && *mode == TM_SLEEP && (rfid_frame_model(f)->quirks & TM_SLEEPS);
}

static enum rfid_verdict tm_decode(struct rfid_frame *f)
{
	struct tm_state *state = tm_state(f->rx);
	bool plan_restored = state->plan_restored;

	state->plan_restored = false;
	if (f->op)
		state->interrupted = false;
	/* Its announcement of a restart may have been missed meanwhile. */
	if (f->reader->lost)
		tm_notes_restart(f->rx, f->reader);
	/* A raw command may change anything. */
	if (rfid_rx_raw(f->rx, f->opcode)) {
		state->ready = false;
		state->outputs = 0;
		state->span.count = 0;
		if (f->opcode == TM_SET_WRITE_POWER)
			state->write_power = TM_WRITE_POWER_UNKNOWN;
	}

	if (f->opcode == TM_SEARCH)
		return tm_decode_search(f);
	if (f->opcode == TM_STREAM)
		return tm_decode_control(f, plan_restored);
	if (f->status == TM_NO_ANTENNA || f->status == TM_REFLECTED)
		rfid_emit_fault(f, state->ready ? rfid_antenna_bit(state->have.port - 1) : 0);
	if (f->status)
		return RFID_FINAL;

	switch (f->opcode) {
	case TM_VERSION:
	case TM_BOOT:
		if (f->len < TM_VERSION_SIZE)
			return f->op ? RFID_FINAL : RFID_BAD;
		tm_identify(f);
		return f->opcode == TM_BOOT ? tm_decode_boot(f) : RFID_FINAL;
	case TM_GET_PROGRAM:
		if (!f->len)
			return RFID_BAD;
		state->doubt = false;
		state->in_loader = (f->data[0] & TM_PROGRAM) == TM_PROGRAM_LOADER;
		if (state->in_loader)
			tm_notes_restart(f->rx, f->reader);
		return RFID_FINAL;
	case TM_GET_SAVING:
		tm_note_saving(f, f->data, f->len);
		return RFID_FINAL;
	case TM_SET_SAVING:
		if (f->op)
			tm_note_saving(f, f->op->request->data, f->op->request->len);
		return RFID_FINAL;
	case TM_FETCH:
		return tm_decode_fetch(f);
	case TM_SAVED:
		if (f->op)
			return RFID_FINAL;
		state->plan_restored = true;
		rfid_emit_accept(f);
		return RFID_UNSOLICITED;
	case TM_SILION_STREAM:
		return tm_decode_silion(f);
	default:
		return RFID_FINAL;
	}
}

static int tm_errno(struct rfid_reply *reply)
{
	switch (reply->status) {
	case 0x0000:
		return 0;
	case TM_UNKNOWN_OPCODE:
	case 0x0102:	/* not implemented */
	case 0x0109:	/* no such feature */
		return -EOPNOTSUPP;
	case 0x0103 ... 0x0106:	/* a power, a frequency or another value */
	case 0x010a:	/* a speed */
	case TM_BAD_REGION:
	case 0x0409:	/* an address */
	case 0x040b:	/* too much data */
	case 0x0423:	/* beyond the tag's memory */
	case 0x0500:	/* a frequency */
	case 0x0507:	/* an antenna */
		return -ERANGE;
	case TM_NO_TAG:
	case 0x0600:	/* no more records */
	case 0x0603:
		return -ENODATA;
	case 0x040c:	/* the kill password */
	case 0x040e:	/* the kill failed */
		return -EKEYREJECTED;
	case 0x0424:	/* locked */
		return -EACCES;
	case 0x0404:	/* nothing read */
	case 0x0406:	/* the write failed */
	case 0x040a:	/* the tag's other errors */
	case 0x040f:
	case 0x0420:
	case 0x042f:
	case 0x0430:
		/* A wrong password has no status of its own. */
		reply->vague = true;
		return -ECOMM;
	case 0x042b:	/* the tag has too little power */
	case 0x0501:	/* the channel is busy */
		return -ECOMM;
	case TM_NO_ANTENNA:
	case TM_REFLECTED:
		return -ENOLINK;
	case TM_TOO_HOT:
		return -ERFKILL;
	default:
		return -EIO;
	}
}

static int tm_result(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);
	struct rfid_reply *reply = &op->reply;
	bool changes_tag = tm_changes_tag(reply->opcode);
	bool for_tags = reply->opcode >= TM_SEARCH && reply->opcode <= TM_STREAM;
	int err = tm_errno(reply);

	if (state->interrupted) {
		state->interrupted = false;
		reply->again = true;
		return -EIO;
	}

	rfid_reply_status(op, reply->status, NULL, 0);
	if (!op->aside && reply->status) {
		op->cmd->result |= RFID_RESULT_WIDE_STATUS;
		op->cmd->tag_error = reply->status >> 8;
	}

	switch (reply->status) {
	case TM_UNKNOWN_OPCODE:
		/* The boot loader says this to nearly everything. */
		if (op->greeting || state->busy)
			return err;
		state->doubt = true;
		reply->again = !changes_tag;
		reply->unknown = !changes_tag;
		return changes_tag ? -EIO : err;
	case TM_NO_PROTOCOL:
	case TM_BAD_PROTOCOL:
	case TM_RADIO_OFF:
	case TM_BAD_REGION:
		/* It had all that when it was set up. */
		if (!for_tags)
			return err;
		tm_notes_restart(op->rx, op->reader);
		reply->again = !changes_tag;
		return -EIO;
	case TM_STREAM_ENDED:
		reply->again = !changes_tag;
		return err;
	case TM_NO_ANTENNA ... TM_REFLECTED:
		/* These can strike in the middle of a change. */
		op->doubtful |= changes_tag;
		return err;
	default:
		return err;
	}
}

const struct rfid_wire thingmagic_wire = {
	.protocols	= RFID_DIALECTS(&rfid_thingmagic),
	.parse		= tm_parse,
	.decode		= tm_decode,
	.encode		= tm_encode,
	.result		= tm_result,
	.max_data	= TM_MAX_REQUEST,
	.max_opcode	= U8_MAX,
	.probe_opcode	= TM_VERSION,
	.zero_is_none	= true,
	.wake_byte	= TM_START,
};
