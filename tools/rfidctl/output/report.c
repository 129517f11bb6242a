// SPDX-License-Identifier: GPL-2.0
/* Events and tags as objects. */
#include "output/report.h"
#include "parser/option.h"

__u32 report_decode;

static __u32 rounds;

const struct field report_options[] = {
	{ "csv", "print comma-separated values under a header", SETS(form.csv, 1) },
	FORM_FIELDS_OPTION,
	{ "output", "append the lines to this file, and sync it", &kind_string, AT(form.path) },
	{ "decode", "add the GS1 identity and the Wiegand numbers", SETS(report_decode, 1) },
	{ "unique", "print each tag once" },
	{ "rounds", "also print the end of each round", SETS(rounds, 1) },
	{}
};

static const struct name event_names[] = {
	{ "round", RFID_EVENT_ROUND }, { "eas", RFID_EVENT_EAS },
	{ "antenna_fault", RFID_EVENT_ANTENNA_FAULT }, { "heartbeat", RFID_EVENT_HEARTBEAT },
	{ "reader_lost", RFID_EVENT_READER_LOST }, { "reader_back", RFID_EVENT_READER_BACK },
	{ "overflow", RFID_EVENT_OVERFLOW }, {}
};

static const struct name id_names[] = {
	{ "epc", RFID_ID_EPC }, { "tid", RFID_ID_TID }, { "uid", RFID_ID_UID },
	{ "memory", RFID_ID_MEMORY }, {}
};

/*
 * Records carry monotonic time, so that setting the clock makes no tag depart.
 * The offset is kept until the clock is set, or its jitter would reorder them.
 */
json_t *report_timestamp(__u64 monotonic_ns)
{
	static __s64 offset;
	struct timespec wall;
	__u64 before = event_now_ns(), ns;
	__s64 measured;

	clock_gettime(CLOCK_REALTIME, &wall);
	measured = wall.tv_sec * NS_PER_S + wall.tv_nsec - before;
	if (llabs(measured - offset) > (__s64)(event_now_ns() - before + NS_PER_MS))
		offset = measured;
	ns = monotonic_ns + offset;
	return json_sprintf("%s.%06lluZ", format_time(ns / NS_PER_S), ns % NS_PER_S / 1000);
}

static json_t *event_object(const char *type, const struct device *dev,
			    const struct rfid_event *event)
{
	json_t *object = json_object();

	put_string(object, "type", type);
	put(object, "timestamp", report_timestamp(event->timestamp_ns));
	put_string(object, "reader", dev->name);
	if (event->flags & RFID_EVENT_HAS_ADDRESS)
		put_int(object, "address", event->address);
	if (event->seq)
		put_int(object, "seq", event->seq);
	return object;
}

static void put_antennas(json_t *object, __u32 mask)
{
	if (mask & (mask - 1))
		put(object, "antennas", value_bits(mask));
	else if (mask)
		put_int(object, "antenna", __builtin_ffs(mask));
}

static void put_data(json_t *object, const struct rfid_tag *tag)
{
	if (event_tid_length(tag) && tag->id_type != RFID_ID_TID) {
		put(object, "tid", value_hex(tag->data, tag->data_len));
		return;
	}
	if (tag->data_bank != RFID_BANK_UNKNOWN) {
		put(object, "bank", value_name(name_banks, tag->data_bank));
		put_int(object, "word", tag->data_word);
	}
	put(object, "data", value_hex(tag->data, tag->data_len));
}

static void put_tag(json_t *object, const struct rfid_tag *tag)
{
	put(object, name_of(id_names, tag->id_type) ?: "memory", value_hex(tag->id, tag->id_len));
	if (tag->flags & RFID_TAG_PC)
		put(object, "pc", json_sprintf("%04X", tag->pc));
	if (tag->flags & RFID_TAG_DATA)
		put_data(object, tag);
	if (tag->flags & RFID_TAG_ANTENNAS)
		put_antennas(object, tag->antennas);
	if (tag->flags & RFID_TAG_RSSI)
		put_int(object, "rssi", tag->rssi_dbm);
	if (tag->flags & RFID_TAG_RSSI_RAW)
		put_int(object, "rssi_raw", tag->rssi_raw);
	if (tag->flags & RFID_TAG_FREQUENCY)
		put_int(object, "frequency", tag->frequency_khz);
	if (tag->flags & RFID_TAG_PHASE)
		put_int(object, "phase", tag->phase);
	if (tag->flags & RFID_TAG_READS)
		put_int(object, "reads", tag->reads);
	if (tag->flags & RFID_TAG_TIMES) {
		put_string(object, "first_seen", format_time(tag->first_seen));
		put_string(object, "last_seen", format_time(tag->last_seen));
	}
	if (tag->flags & RFID_TAG_TRUNCATED)
		put(object, "truncated", json_true());
	if (tag->flags & RFID_TAG_STORED)
		put(object, "stored", json_true());
	if (tag->flags & RFID_TAG_SHARED_EPC)
		put(object, "shared_epc", json_true());
	if (report_decode && tag->id_type == RFID_ID_EPC)
		epc_describe(object, tag->id, tag->id_len, NULL);
}

static void put_round(json_t *object, const struct rfid_round *round)
{
	put_int(object, "tags", round->tags);
	put_antennas(object, round->antennas);
	if (round->flags & RFID_ROUND_READS)
		put_int(object, "reads", round->reads);
	if (round->flags & RFID_ROUND_RATE)
		put_int(object, "rate", round->rate);
	if (round->flags & RFID_ROUND_DURATION)
		put_int(object, "duration_ms", round->duration_ms);
	if (round->flags & RFID_ROUND_BUFFERED)
		put_int(object, "buffered", round->buffered);
	if (round->flags & RFID_ROUND_INCOMPLETE)
		put(object, "incomplete", json_true());
	if (round->flags & RFID_ROUND_SHARED_EPC)
		put(object, "shared_epc", json_true());
	if (round->error)
		put_string(object, "error", strerrorname_np(round->error) ?: "unknown");
}

static void put_heartbeat(json_t *object, const struct rfid_heartbeat *heartbeat)
{
	put_int(object, "number", heartbeat->number);
	put_int(object, "reads", heartbeat->reads);
	put(object, "working", value_bits(heartbeat->working));
	put(object, "disconnected", value_bits(heartbeat->disconnected));
}

static void put_passage(json_t *object, const struct presence_tag *seen)
{
	put(object, "first_time", report_timestamp(seen->first_ns));
	if (seen->peak_flags)
		put(object, "peak_time", report_timestamp(seen->peak_ns));
	put(object, "last_time", report_timestamp(seen->last_ns));
	if (seen->peak_flags & RFID_TAG_RSSI)
		put_int(object, "peak_rssi", seen->peak_dbm);
	if (seen->peak_flags & RFID_TAG_RSSI_RAW)
		put_int(object, "peak_rssi_raw", seen->peak_raw);
}

/* A tag in view as it was last seen, with the count of all its sightings. */
json_t *report_seen_object(const char *type, const struct presence_tag *seen, __u64 timestamp_ns)
{
	struct rfid_event event = {
		.timestamp_ns = timestamp_ns, .address = seen->address,
		.flags = seen->has_address ? RFID_EVENT_HAS_ADDRESS : 0,
		.tag = {
			.flags = seen->tag_flags & (RFID_TAG_ANTENNAS | RFID_TAG_RSSI |
						    RFID_TAG_RSSI_RAW | RFID_TAG_SHARED_EPC),
			.antennas = seen->antennas, .rssi_dbm = seen->rssi_dbm,
			.rssi_raw = seen->rssi_raw, .id_type = seen->id_type,
			.id_len = seen->id_len, .data_bank = RFID_BANK_TID,
			.data_len = seen->tid_len,
		},
	};
	json_t *object = event_object(type, seen->dev, &event);

	memcpy(event.tag.id, seen->id, sizeof(seen->id));
	memcpy(event.tag.data, seen->tid, sizeof(seen->tid));
	if (seen->tid_len)
		event.tag.flags |= RFID_TAG_DATA;
	put_tag(object, &event.tag);
	if (strcmp(type, "unexpected"))
		put_passage(object, seen);
	put_int(object, "reads", seen->reads);
	return object;
}

/* The key under which an object has its tag's id, or NULL. */
const char *report_id_key(json_t *object)
{
	const struct name *name;

	for (name = id_names; name->text; name++)
		if (json_object_get(object, name->text))
			return name->text;
	return NULL;
}

void report_prepare(void)
{
	form_prepare();
	report_decode |= form_needs_decoding();
}

json_t *report_tag_object(const char *type, const struct device *dev,
			  const struct rfid_event *event)
{
	json_t *object = event_object(type, dev, event);

	put_tag(object, &event->tag);
	return object;
}

void report_other(const struct device *dev, const struct rfid_event *event)
{
	const char *type = name_of(event_names, event->type);
	json_t *object;

	if (!type || (event->type == RFID_EVENT_ROUND && !rounds))
		return;
	/* Without its type, the line would pass for a tag's. */
	if (form.fields && !form_names("type"))
		return;
	object = event_object(type, dev, event);
	if (event->type == RFID_EVENT_ROUND)
		put_round(object, &event->round);
	else if (event->type == RFID_EVENT_HEARTBEAT && event->heartbeat.antennas)
		put_heartbeat(object, &event->heartbeat);
	else if (event->type == RFID_EVENT_ANTENNA_FAULT)
		put_antennas(object, event->antennas);
	else if (event->type == RFID_EVENT_OVERFLOW)
		put_int(object, "lost", event->lost);
	form_print(object);
}

/* Notes a sighting. Returns true if the tag was not in view. */
bool report_is_new(struct presence *view, const struct device *dev, const struct rfid_event *event)
{
	int arrived = presence_add(view, dev, event);

	if (arrived < 0)
		die("out of memory");
	return arrived;
}
