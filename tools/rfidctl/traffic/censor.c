// SPDX-License-Identifier: GPL-2.0
/*
 * In a frame, the protocol's table says where a password is, and what has no row is
 * left out. Rejected bytes may be a damaged copy of such a frame, or its echo, so they
 * are withheld for as long as one may be on the line.
 */
#include "traffic/capture.h"
#include "traffic/censor.h"
#include "traffic/checksum.h"

/* Detection waits 200 ms for a reply, and the driver may hold its bytes for as long again. */
#define PROBE_NS	(450 * NS_PER_MS)
#define UNTIL_A_REQUEST	(~0ULL)

static const struct opcode unknown = { .attr = SECRET_REQUEST | SECRET_REPLY };

static struct {
	bool streams_secrets;		/* frames that may come at any time have held one */
	bool has_reader;
	bool exposed;			/* until a harmless request has been answered */
	__u64 probe_ends_ns;		/* exposed until then, by a probe */
	bool silent_since_probe;
	struct rfid_traffic secret;	/* the last request that held a password */
	const struct opcode_table *table;	/* of the last request, */
	const struct opcode *request;	/* and its row; NULL if it was missed */
	bool harmless;			/* no password is in it or in its reply */
	bool reads_reserved;		/* it does, or the one before did and got no reply */
	bool answered;
} line;

static bool is_zero(const __u8 *data, size_t len)
{
	return !len || (!*data && !memcmp(data, data + 1, len - 1));
}

static size_t check_size(const struct opcode_table *table)
{
	return table->check == CHECK_SUM ? 1 : 2;
}

static void leave_out(struct censored *record, const struct opcode_table *table, size_t first,
		      size_t count)
{
	record->first = first;
	record->count = count;
	record->check = count ? check_size(table) : 0;
}

/* Returns whether there was anything to wipe. */
static bool wipe(struct rfid_traffic *traffic, const struct opcode *opcode)
{
	const struct opcode_table *table = opcode_table(traffic);
	size_t len = traffic->len - check_size(table);
	struct rfid_traffic before = *traffic;
	__u16 check;

	opcode->wipe(traffic->data + traffic->payload, traffic->payload_len, traffic->status);
	if (!memcmp(before.data, traffic->data, traffic->len))
		return false;
	if (table->seal) {
		table->seal(traffic->data, len);
		return true;
	}
	check = table->check == CHECK_CRC ? checksum_reflected_crc(traffic->data, len) :
					    -checksum_sum(traffic->data, len);
	for (; len < traffic->len; check >>= 8)
		traffic->data[len++] = check;
	return true;
}

/* Returns whether it reads the reserved bank, which holds a tag's passwords. */
static bool censor_read(struct censored *record, size_t len)
{
	const __u8 *payload = record->event.traffic.data + line.table->header;
	struct opcode_read at;

	if (!line.request->locate(payload, len, &at)) {
		leave_out(record, line.table, line.table->header, len);
		return true;
	}
	/* Zero stands for no password. */
	if (at.password < len && !is_zero(payload + at.password, OPCODE_PASSWORD_SIZE))
		leave_out(record, line.table, line.table->header + at.password,
			  OPCODE_PASSWORD_SIZE);
	return at.bank < len && payload[at.bank] == RFID_BANK_RESERVED;
}

static void censor_request(struct censored *record)
{
	const struct rfid_traffic *traffic = &record->event.traffic;
	bool reserved = false;
	size_t len;

	if (line.probe_ends_ns == UNTIL_A_REQUEST)
		line.probe_ends_ns = 0;
	line.table = opcode_table(traffic);
	line.request = opcode_find(traffic) ?: &unknown;
	len = line.table ? traffic->len - line.table->header - check_size(line.table) : 0;
	if (!line.table)
		record->withheld = true;
	else if (line.request->locate)
		reserved = censor_read(record, len);
	else if (line.request->attr & SECRET_REQUEST)
		leave_out(record, line.table, line.table->header, len);

	line.reads_reserved = reserved || (line.reads_reserved && !line.answered);
	line.answered = false;
	line.harmless = !record->count && !reserved && !(line.request->attr & SECRET_REPLY);
	if (record->count || record->withheld)
		line.secret = *traffic;

	/* Most who hear a probe ignore it, and their noise is what a report is wanted for. */
	if (line.request->attr & PROBE && !line.has_reader) {
		line.probe_ends_ns = record->event.timestamp_ns + PROBE_NS;
		line.silent_since_probe = true;
	} else if (!line.harmless) {
		line.exposed = true;
	}
}

static void censor_frame(struct censored *record)
{
	struct rfid_traffic *traffic = &record->event.traffic;
	const struct opcode *opcode = opcode_find(traffic) ?: &unknown;
	const struct opcode_table *table = opcode_table(traffic);
	bool is_reply = traffic->kind == RFID_TRAFFIC_REPLY;
	bool plain_read = is_reply && opcode == line.request && !line.reads_reserved;

	if (!table)
		record->withheld = true;
	else if (opcode->wipe)
		record->wiped = wipe(traffic, opcode);
	else if (opcode->attr & SECRET_REPLY || (opcode->locate && !plain_read))
		leave_out(record, table, traffic->payload, traffic->payload_len);

	line.has_reader = true;
	line.answered |= is_reply;
	if (record->count || record->wiped) {
		line.exposed = true;
	} else if (is_reply && line.harmless) {
		/* Bytes keep their order, so whatever came of earlier requests is past. */
		line.exposed = false;
		line.probe_ends_ns = 0;
	}
}

static void censor_rejected(struct censored *record)
{
	__u8 first = record->event.traffic.data[0];

	/* The probe got no answer, and this is the next one's. */
	if (line.silent_since_probe && line.harmless && first && strchr(line.table->starts, first))
		line.probe_ends_ns = 0;
	line.silent_since_probe = false;
	record->withheld = line.streams_secrets || line.exposed ||
			   record->event.timestamp_ns < line.probe_ends_ns;
}

static void lose_track(void)
{
	line.request = NULL;
	line.harmless = false;
	line.exposed = true;
	line.reads_reserved = true;
	line.answered = false;
}

void censor_start(void)
{
	size_t i;

	memset(&line, 0, sizeof(line));
	for (i = 0; i < capture.count; i++) {
		struct rfid_traffic traffic = capture.events[i].traffic;
		const struct opcode *opcode;

		if (capture.events[i].type != RFID_EVENT_TRAFFIC ||
		    traffic.kind == RFID_TRAFFIC_SENT)
			continue;
		opcode = opcode_find(&traffic);
		if (opcode && opcode->wipe && !(opcode->attr & SECRET_REPLY))
			line.streams_secrets |= wipe(&traffic, opcode);
	}

	/* The capture may have begun in the middle of an exchange. */
	line.has_reader = capture.in_use;
	line.reads_reserved = true;
	line.probe_ends_ns = UNTIL_A_REQUEST;
}

/* Takes the capture's records in their order, each in an otherwise empty @record. */
void censor_next(struct censored *record)
{
	const struct rfid_traffic *traffic = &record->event.traffic;
	bool is_frame = traffic->flags & RFID_TRAFFIC_FRAME;

	if (record->event.type == RFID_EVENT_OVERFLOW) {
		lose_track();
	} else if (traffic->kind == RFID_TRAFFIC_SENT) {
		/* The others are the fixed probes for foreign readers. */
		if (is_frame)
			censor_request(record);
	} else if (traffic->len == line.secret.len &&
		   !memcmp(traffic->data, line.secret.data, traffic->len)) {
		/* An echo that the driver was not told of can pass for a reply. */
		record->withheld = true;
	} else if (traffic->kind == RFID_TRAFFIC_ECHO) {
		record->withheld = !line.request;
	} else if (is_frame) {
		censor_frame(record);
	} else {
		censor_rejected(record);
	}
}
