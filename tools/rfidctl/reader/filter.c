// SPDX-License-Identifier: GPL-2.0
/* Which tags are passed on. */
#include "parser/option.h"
#include "reader/round.h"

static __u8 prefix[RFID_EPC_MAX];
static __u32 prefix_bits, antennas, has_min_rssi;
static __s32 min_rssi;

const struct field filter_options[] = {
	{ "prefix", "only tags whose id starts so", &kind_pattern, AT(prefix), &prefix_bits },
	{ "min-rssi", "only tags this strong: dBm if negative, else raw", &kind_signed,
	  AT(min_rssi), SETS(has_min_rssi, 1), .unit = "dBm" },
	{ "antenna", "only these antennas", &kind_set, AT(antennas), .alias = "antennas" },
	{}
};

void filter_check(void)
{
	if (option_given("antenna") && !antennas)
		die_usage("--antenna needs at least one antenna");
}

__u32 filter_antennas(void)
{
	return antennas;
}

static bool has_prefix(const struct rfid_tag *tag)
{
	__u32 bytes = prefix_bits / 8, rest = prefix_bits % 8;

	return 8U * tag->id_len >= prefix_bits && !memcmp(tag->id, prefix, bytes) &&
	       (!rest || !((tag->id[bytes] ^ prefix[bytes]) >> (8 - rest)));
}

/* A filter that cannot judge a tag lets it through, and says so once. */
static bool cannot_judge(bool *said, const char *message)
{
	if (!*said)
		warning("%s", message);
	*said = true;
	return true;
}

static bool strong_enough(const struct rfid_tag *tag)
{
	static bool said;

	if (min_rssi < 0 && tag->flags & RFID_TAG_RSSI)
		return tag->rssi_dbm >= min_rssi;
	if (!(tag->flags & RFID_TAG_RSSI_RAW))
		return cannot_judge(&said, "--min-rssi passes tags that come without an RSSI");
	if (min_rssi < 0)
		return cannot_judge(&said,
				    "--min-rssi passes tags whose RSSI is not in dBm; give a positive number to compare with rssi_raw");
	return tag->rssi_raw >= min_rssi;
}

static bool on_antenna(const struct rfid_tag *tag)
{
	static bool said;

	if (tag->flags & RFID_TAG_ANTENNAS)
		return tag->antennas & antennas;
	return cannot_judge(&said, "--antenna passes tags that come without an antenna number");
}

static bool from_address(const struct rfid_event *event)
{
	__u32 i;

	for (i = 0; i < options.addresses.count; i++)
		if (options.addresses.values[i] == event->address)
			return true;
	return !options.addresses.count || !(event->flags & RFID_EVENT_HAS_ADDRESS);
}

static bool filter_passes(const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;

	if (event->type != RFID_EVENT_TAG)
		return event->type == RFID_EVENT_OVERFLOW || from_address(event);
	return from_address(event) && has_prefix(tag) && (!has_min_rssi || strong_enough(tag)) &&
	       (!antennas || on_antenna(tag));
}

/* The next event that passes. Loss is said here, whatever becomes of its record. */
const struct rfid_event *filter_next(struct event_cursor *cursor)
{
	const struct rfid_event *event;

	do
		event = event_next(cursor);
	while (event && !filter_passes(event));
	if (event && event->type == RFID_EVENT_TAG && event->tag.flags & RFID_TAG_SHARED_EPC)
		outcome_warn(cursor->dev, RFID_ROUND_SHARED_EPC);
	if (event && event->type == RFID_EVENT_OVERFLOW)
		warning("%s: %s lost; %s", cursor->dev->name, format_count(event->lost, "event"),
			option_find("queue") ? "try a longer --queue" :
			"they did not fit in the kernel's queue");
	return event;
}
