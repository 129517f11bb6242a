// SPDX-License-Identifier: GPL-2.0
#include "base/message.h"
#include "traffic/transcript.h"

static const struct name kinds[] = {
	{ "request", RFID_TRAFFIC_SENT }, { "reply", RFID_TRAFFIC_REPLY },
	{ "unasked", RFID_TRAFFIC_UNASKED }, { "stray", RFID_TRAFFIC_STRAY },
	{ "echo", RFID_TRAFFIC_ECHO }, { "noise", RFID_TRAFFIC_NOISE },
	{ "bad_checksum", RFID_TRAFFIC_BAD_CHECKSUM }, { "bad_content", RFID_TRAFFIC_BAD_CONTENT },
	{ "cut_off", RFID_TRAFFIC_CUT_OFF }, { "line_error", RFID_TRAFFIC_LINE_ERROR }, {}
};

static const struct name without_frame[] = {
	{ "probe for a foreign reader", RFID_TRAFFIC_SENT },
	{ "echo", RFID_TRAFFIC_ECHO },
	{ "rejected: starts no frame", RFID_TRAFFIC_NOISE },
	{ "rejected: wrong checksum", RFID_TRAFFIC_BAD_CHECKSUM },
	{ "rejected: the content makes no sense", RFID_TRAFFIC_BAD_CONTENT },
	{ "rejected: cut off", RFID_TRAFFIC_CUT_OFF },
	{ "rejected: break, overrun or framing error", RFID_TRAFFIC_LINE_ERROR },
	{}
};

static const char *describe(struct transcript *transcript, const struct rfid_traffic *traffic)
{
	const struct opcode *opcode = opcode_find(traffic);
	const char *name;

	/* No probe is one byte over and over. */
	if (traffic->kind == RFID_TRAFFIC_SENT && !traffic->flags &&
	    !memcmp(traffic->data, traffic->data + 1, traffic->len - 1))
		return "to wake a reader";
	if (!(traffic->flags & RFID_TRAFFIC_FRAME))
		return name_of(without_frame, traffic->kind) ?: "rejected";
	if (traffic->kind == RFID_TRAFFIC_SENT)
		transcript->request = opcode;
	else if (traffic->kind == RFID_TRAFFIC_REPLY)
		opcode = transcript->request ?: opcode;

	name = opcode ? opcode->name : traffic->flags & RFID_TRAFFIC_OPCODE ?
	       format("command %02X", traffic->opcode) : "frame";
	if (traffic->kind == RFID_TRAFFIC_SENT)
		return format("%.*s: %s", RFID_NAME_SIZE, traffic->protocol, name);
	name = format("%s: %s", name_of(kinds, traffic->kind) ?: "frame", name);
	if (!traffic->status)
		return name;
	return format("%s, status %0*X", name, traffic->status > 0xff ? 4 : 2, traffic->status);
}

/* Bytes that the driver held back are older than the request before them. */
static double seconds(struct transcript *transcript, const struct rfid_event *event)
{
	if (event->timestamp_ns > transcript->start_ns + transcript->last_ns)
		transcript->last_ns = event->timestamp_ns - transcript->start_ns;
	return (double)transcript->last_ns / NS_PER_S;
}

static void write_bytes(FILE *file, const struct censored *record)
{
	const struct rfid_traffic *traffic = &record->event.traffic;
	size_t i;

	for (i = 0; i < traffic->len; i++)
		if (i - record->first < record->count || i + record->check >= traffic->len)
			fputs(" XX", file);
		else
			fprintf(file, " %02X", traffic->data[i]);
}

void transcript_write(struct transcript *transcript, const struct censored *record)
{
	const struct rfid_event *event = &record->event;
	const struct rfid_traffic *traffic = &event->traffic;
	FILE *file = transcript->file;

	if (event->type == RFID_EVENT_OVERFLOW) {
		transcript->request = NULL;
		fprintf(file, "# lost %s\n", format_count(event->lost, "record"));
		return;
	}
	if (traffic->baud != transcript->baud)
		fprintf(file, "# baud %u\n", traffic->baud);
	transcript->baud = traffic->baud;

	/* As a line of XX, withheld bytes would keep the reply beside them from being played. */
	fprintf(file, "%s%.6f %c", record->withheld ? "# " : "", seconds(transcript, event),
		traffic->kind == RFID_TRAFFIC_SENT ? '>' : '<');
	if (record->withheld)
		fprintf(file, " %s left out, for fear of a password",
			format_count(traffic->len, "byte"));
	else
		write_bytes(file, record);
	fprintf(file, " # %s%s\n", describe(transcript, traffic),
		record->wiped ? "; zeros replace a possible password, with a new checksum" : "");
}

json_t *transcript_object(struct transcript *transcript, const struct rfid_event *event)
{
	const struct rfid_traffic *traffic = &event->traffic;
	json_t *object = json_object();

	if (event->type == RFID_EVENT_OVERFLOW) {
		transcript->request = NULL;
		put_string(object, "type", "overflow");
		put_int(object, "lost", event->lost);
		return object;
	}
	put_string(object, "type", name_of(kinds, traffic->kind) ?: "noise");
	put_int(object, "time_us", seconds(transcript, event) * 1e6);
	put_int(object, "baud", traffic->baud);
	put(object, "data", value_hex(traffic->data, traffic->len));
	put_string(object, "comment", describe(transcript, traffic));
	return object;
}
