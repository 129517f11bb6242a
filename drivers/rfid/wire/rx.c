// SPDX-License-Identifier: GPL-2.0
/* Finding frames in the stream, and giving each to whoever waits for it. */

#include <linux/minmax.h>

#include <rfid/protocol.h>

#define RFID_BAD_CONTENT	(-EPROTO)

static_assert(RFID_RX_SIZE > RFID_LIST_MAX);

/* Shows the monitors the bytes that were skipped before @buf, and then @len from there. */
static void rfid_show(struct rfid_rx *rx, enum rfid_traffic_kind kind, const u8 *buf, size_t len,
		      const struct rfid_frame *f)
{
	rx->link->traffic(rx, rx->skipped_as, buf - rx->skipped, rx->skipped, NULL);
	rx->link->traffic(rx, kind, buf, len, f);
	rx->skipped = 0;
}

/* The bytes behind the start of a bad frame stay with it, whatever they look like. */
static void rfid_show_skipped(struct rfid_rx *rx, const u8 *byte, int why)
{
	enum rfid_traffic_kind kind = why == RFID_BAD_CHECKSUM ? RFID_TRAFFIC_BAD_CHECKSUM :
				      why == RFID_BAD_CONTENT ? RFID_TRAFFIC_BAD_CONTENT :
				      why == RFID_NEED_MORE ? RFID_TRAFFIC_CUT_OFF :
				      RFID_TRAFFIC_NOISE;

	if (rx->skipped && rx->skipped_as == RFID_TRAFFIC_NOISE && kind != RFID_TRAFFIC_NOISE)
		rfid_show(rx, kind, byte, 0, NULL);
	if (!rx->skipped++)
		rx->skipped_as = kind;
}

/* Forgets the line's input and readers. A NULL @protocol is to be detected. */
void rfid_rx_reset(struct rfid_rx *rx, const struct rfid_protocol *protocol, u32 address)
{
	rx->protocol = protocol;
	rx->address = address;
	rx->model = NULL;
	rx->named = protocol;
	rx->guessing = !protocol;
	rx->heard = false;
	rx->loose_tags = 0;
	rx->echo_len = 0;
	if (rx->monitors)
		rfid_show(rx, RFID_TRAFFIC_CUT_OFF, rx->buf, rx->len, NULL);
	rx->stats.skipped_bytes += rx->len;
	rx->len = 0;
	memset(rx->line_state, 0, sizeof(rx->line_state));
	memset(rx->readers, 0, sizeof(rx->readers));
}

static bool rfid_awaited(const struct rfid_op *op, const struct rfid_frame *f)
{
	const struct rfid_wire *wire = f->protocol->wire;

	if (!op || op->reply.done || op->protocol->wire != wire)
		return false;
	if (f->opcode != RFID_OPCODE_ANY && f->opcode != (u8)op->request->opcode)
		return false;
	return f->address == op->address || (op->request->flags & RFID_REQ_ANY_ADDRESS) ||
	       !rfid_names_one(wire, f->address) || !rfid_names_one(wire, op->address);
}

static void rfid_keep_reply(const struct rfid_frame *f, enum rfid_verdict verdict)
{
	struct rfid_reply *reply = &f->op->reply;

	reply->done = verdict == RFID_FINAL;
	reply->frames++;
	reply->time = f->rx->now;
	reply->status = f->status;
	reply->len = min(f->len, sizeof(reply->data));
	memcpy(reply->data, f->data, reply->len);
}

/* The frame has the @size bytes at @buf. Returns false if it makes no sense. */
static bool rfid_decode(struct rfid_frame *f, const u8 *buf, size_t size)
{
	const struct rfid_wire *wire = f->protocol->wire;
	struct rfid_rx *rx = f->rx;
	enum rfid_verdict verdict;

	f->op = rfid_awaited(rx->op, f) ? rx->op : NULL;
	if (rfid_names_one(wire, f->address))
		f->source = f->address;
	else
		f->source = f->op ? f->op->address : rx->address;
	f->reader = rfid_rx_reader(rx, wire, f->source);
	f->accepted = false;
	rx->stray = f->opcode != RFID_OPCODE_NONE && !f->reader->streaming;

	verdict = wire->decode(f);
	if (verdict == RFID_BAD && f->op && (f->op->request->flags & RFID_REQ_RAW))
		verdict = RFID_FINAL;
	if (verdict == RFID_BAD)
		return false;

	/* An 8-bit checksum is soon met by noise, so not every frame settles the protocol. */
	if (!rx->protocol && f->opcode != wire->probe_opcode)
		return false;

	rfid_emit_accept(f);
	rx->stats.rx_frames++;
	if (verdict != RFID_UNSOLICITED) {
		if (f->op)
			rfid_keep_reply(f, verdict);
		else
			rx->stats.stray_frames++;
	}
	if (unlikely(rx->monitors))
		rfid_show(rx, verdict == RFID_UNSOLICITED ? RFID_TRAFFIC_UNASKED :
			  f->op ? RFID_TRAFFIC_REPLY : RFID_TRAFFIC_STRAY, buf, size, f);
	rx->link->received(f, verdict);
	return true;
}

static int rfid_try(struct rfid_rx *rx, const struct rfid_protocol *protocol,
		    const u8 *buf, size_t len)
{
	struct rfid_frame f;
	int ret;

	ret = protocol->wire->parse(rx, buf, len, &f);
	if (ret <= 0)
		return ret;

	f.rx = rx;
	f.protocol = protocol;
	return rfid_decode(&f, buf, ret) ? ret : RFID_BAD_CONTENT;
}

static int rfid_try_all(struct rfid_rx *rx, const u8 *buf, size_t len)
{
	const struct rfid_wire *const *wire;
	int best = RFID_NO_FRAME;

	for (wire = rx->wires; *wire; wire++) {
		int ret = rfid_try(rx, (*wire)->protocols[0], buf, len);

		if (ret > 0)
			return ret;
		if (ret == RFID_NEED_MORE)
			best = ret;
	}
	return best;
}

/* Deals with what starts at @buf. Returns its length, or why it has none. */
static int rfid_step(struct rfid_rx *rx, const u8 *buf, size_t len)
{
	size_t echo = rx->echo_len;

	/* Some commands equal their own reply, so exactly one copy is taken out. */
	if (echo && !memcmp(buf, rx->tx, min(len, echo))) {
		if (len < echo)
			return RFID_NEED_MORE;
		rx->echo_len = 0;
		if (rx->monitors)
			rfid_show(rx, RFID_TRAFFIC_ECHO, buf, echo, NULL);
		return echo;
	}

	return rx->protocol ? rfid_try(rx, rx->protocol, buf, len) : rfid_try_all(rx, buf, len);
}

/*
 * Returns the bytes used. Anyone can write a valid frame into a tag's EPC, so
 * a candidate that is still arriving is only looked into once it is given up.
 */
static size_t rfid_split(struct rfid_rx *rx, const u8 *buf, size_t len, bool give_up)
{
	size_t pos = 0;

	while (pos < len) {
		int ret = rfid_step(rx, buf + pos, len - pos);

		if (ret > 0) {
			pos += ret;
			continue;
		}
		if (ret == RFID_NEED_MORE && !give_up && len - pos < RFID_LIST_MAX)
			break;

		if (ret == RFID_BAD_CHECKSUM)
			rx->stats.checksum_errors++;
		else if (ret == RFID_BAD_CONTENT)
			rx->stats.bad_frames++;
		rx->stats.skipped_bytes++;
		if (unlikely(rx->monitors))
			rfid_show_skipped(rx, buf + pos, ret);
		pos++;
	}
	if (unlikely(rx->skipped))
		rfid_show(rx, RFID_TRAFFIC_NOISE, buf + pos, 0, NULL);
	return pos;
}

void rfid_rx_feed(struct rfid_rx *rx, const u8 *bytes, size_t len)
{
	size_t used;

	rx->stats.rx_bytes += len;

	/* Whole frames are decoded where they lie. What is left is less than one. */
	if (!rx->len) {
		used = rfid_split(rx, bytes, len, false);
		rx->len = len - used;
		if (rx->len)
			memcpy(rx->buf, bytes + used, rx->len);
		return;
	}

	while (len) {
		size_t count = min(len, sizeof(rx->buf) - rx->len);

		memcpy(rx->buf + rx->len, bytes, count);
		rx->len += count;
		bytes += count;
		len -= count;

		used = rfid_split(rx, rx->buf, rx->len, false);
		rx->len -= used;
		if (used && rx->len)
			memmove(rx->buf, rx->buf + used, rx->len);
	}
}

/* The rest of the candidate will not come: the line is idle, or dropped a byte. */
void rfid_rx_give_up(struct rfid_rx *rx)
{
	rfid_split(rx, rx->buf, rx->len, true);
	rx->len = 0;
}
