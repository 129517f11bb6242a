// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "event.h"
#include "port.h"
#include "wire.h"

#define TEXT_SIZE	1024

bool event_poll(int fd, struct rfid_event *event, int timeout_ms)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };

	CHECK_SYS(poll(&wait, 1, timeout_ms));
	if (!(wait.revents & POLLIN))
		return false;
	CHECK_EQ(CHECK_SYS(read(fd, event, sizeof(*event))), sizeof(*event));
	return true;
}

struct rfid_event event_next(int fd)
{
	struct rfid_event event;

	if (!event_poll(fd, &event, PATIENCE_MS))
		FAIL("no event came");
	return event;
}

struct rfid_event event_next_of(int fd, enum rfid_event_type type)
{
	long long deadline = now_ms() + PATIENCE_MS;
	struct rfid_event event;

	do {
		if (now_ms() > deadline)
			FAIL("no event of type %d came", type);
		event = event_next(fd);
	} while (event.type != type);
	return event;
}

unsigned int event_drain(int fd)
{
	struct rfid_event event;
	unsigned int count = 0;

	while (event_poll(fd, &event, 0))
		count++;
	return count;
}

static __printf(2, 3) void say(char *to, const char *format, ...)
{
	size_t len = strlen(to);
	va_list args;

	va_start(args, format);
	vsnprintf(to + len, TEXT_SIZE - len, format, args);
	va_end(args);
}

/* Each member is wiped as it is described, so that nothing else can hide in the record. */
#define TAKE(member) ({							\
	__typeof__(member) *at_ = &(member), value_ = *at_;		\
									\
	*at_ = 0;							\
	value_;								\
})

static bool take_flag(__u32 *flags, __u32 flag)
{
	bool set = *flags & flag;

	*flags &= ~flag;
	return set;
}

static void take_bytes(char *to, __u8 *data, size_t len, size_t max)
{
	CHECK_RANGE(len, 0, max);
	hex_print(to + strlen(to), data, len);
	memset(data, 0, len);
}

static void say_time(char *to, const char *name, time_t seconds)
{
	char date[32];
	struct tm tm;

	strftime(date, sizeof(date), "%FT%T", gmtime_r(&seconds, &tm));
	say(to, " %s=%s", name, date);
}

static void take_tag(char *to, struct rfid_tag *tag)
{
	static const char *const ids[] = { "epc", "tid", "uid", "memory" };

	CHECK_RANGE(tag->id_type, RFID_ID_EPC, RFID_ID_MEMORY);
	if (tag->air == RFID_AIR_OTHER)
		say(to, "other ");
	else
		CHECK_EQ(tag->air, tag->id_type == RFID_ID_UID ? RFID_AIR_6B : RFID_AIR_GEN2);
	tag->air = 0;
	say(to, "%s=", ids[TAKE(tag->id_type)]);
	take_bytes(to, tag->id, TAKE(tag->id_len), sizeof(tag->id));
	if (take_flag(&tag->flags, RFID_TAG_PC))
		say(to, " pc=%04X", TAKE(tag->pc));
	if (take_flag(&tag->flags, RFID_TAG_ANTENNAS))
		say(to, " ant=%X", TAKE(tag->antennas));
	if (take_flag(&tag->flags, RFID_TAG_RSSI_RAW))
		say(to, " raw=%02X", TAKE(tag->rssi_raw));
	if (take_flag(&tag->flags, RFID_TAG_RSSI))
		say(to, " dbm=%d", TAKE(tag->rssi_dbm));
	if (take_flag(&tag->flags, RFID_TAG_FREQUENCY))
		say(to, " khz=%u", TAKE(tag->frequency_khz));
	if (take_flag(&tag->flags, RFID_TAG_PHASE))
		say(to, " phase=%u", TAKE(tag->phase));
	if (take_flag(&tag->flags, RFID_TAG_READS))
		say(to, " reads=%u", TAKE(tag->reads));
	if (take_flag(&tag->flags, RFID_TAG_TIMES)) {
		say_time(to, "first", TAKE(tag->first_seen));
		say_time(to, "last", TAKE(tag->last_seen));
	}
	if (take_flag(&tag->flags, RFID_TAG_DATA)) {
		say(to, " data=%u:%u:", TAKE(tag->data_bank), TAKE(tag->data_word));
		take_bytes(to, tag->data, TAKE(tag->data_len), sizeof(tag->data));
	}
	if (take_flag(&tag->flags, RFID_TAG_TRUNCATED))
		say(to, " truncated");
	if (take_flag(&tag->flags, RFID_TAG_STORED))
		say(to, " stored");
}

static void take_round(char *to, struct rfid_round *round)
{
	say(to, "round tags=%u", TAKE(round->tags));
	if (round->error)
		say(to, " error=%s", strerrorname_np(TAKE(round->error)));
	if (round->antennas)
		say(to, " ant=%X", TAKE(round->antennas));
	if (take_flag(&round->flags, RFID_ROUND_READS))
		say(to, " reads=%u", TAKE(round->reads));
	if (take_flag(&round->flags, RFID_ROUND_RATE))
		say(to, " rate=%u", TAKE(round->rate));
	if (take_flag(&round->flags, RFID_ROUND_DURATION))
		say(to, " ms=%u", TAKE(round->duration_ms));
	if (take_flag(&round->flags, RFID_ROUND_BUFFERED))
		say(to, " buffered=%u", TAKE(round->buffered));
	if (take_flag(&round->flags, RFID_ROUND_INCOMPLETE))
		say(to, " incomplete");
}

static void take_heartbeat(char *to, struct rfid_heartbeat *beat)
{
	say(to, "heartbeat");
	if (beat->antennas)
		say(to, " ant=%X working=%X disconnected=%X number=%u reads=%u",
		    TAKE(beat->antennas), TAKE(beat->working), TAKE(beat->disconnected),
		    TAKE(beat->number), TAKE(beat->reads));
}

char *event_text(const struct rfid_event *event)
{
	static const struct rfid_tag nothing;
	struct rfid_event left = *event;
	char to[TEXT_SIZE] = "";

	switch (event->type) {
	case RFID_EVENT_TAG:
		take_tag(to, &left.tag);
		break;
	case RFID_EVENT_ROUND:
		take_round(to, &left.round);
		break;
	case RFID_EVENT_EAS:
		say(to, "eas");
		break;
	case RFID_EVENT_ANTENNA_FAULT:
		say(to, "fault ant=%X", TAKE(left.antennas));
		break;
	case RFID_EVENT_HEARTBEAT:
		take_heartbeat(to, &left.heartbeat);
		break;
	case RFID_EVENT_READER_LOST:
		say(to, "lost");
		break;
	case RFID_EVENT_READER_BACK:
		say(to, "back");
		break;
	case RFID_EVENT_OVERFLOW:
		say(to, "overflow %llu", TAKE(left.lost));
		break;
	default:
		FAIL("an event of type %u", event->type);
	}
	if (memcmp(&left.tag, &nothing, sizeof(nothing)))
		FAIL("\"%s\" also holds %s", to, hex_text(&left.tag, sizeof(left.tag)));
	return text("%s", to);
}

static char *collect(int fd, unsigned int awaited)
{
	struct rfid_event event;
	char *all = text("%s", "");

	for (unsigned int i = 0; event_poll(fd, &event, i < awaited ? PATIENCE_MS : 0); i++)
		all = text("%s%s%s", all, i ? "; " : "", event_text(&event));
	return all;
}

char *events_queued(int fd)
{
	return collect(fd, 0);
}

char *events_like(int fd, const char *want)
{
	unsigned int count = !!*want;

	while (*want)
		count += *want++ == ';';
	return collect(fd, count);
}

static int compare_strings(const void *a, const void *b)
{
	return strcmp(*(char *const *)a, *(char *const *)b);
}

char *events_of_round(int fd, struct rfid_round *round)
{
	char *tags[1024], *all = text("%s", "");
	struct rfid_event event;
	size_t count = 0;

	while ((event = event_next(fd)).type != RFID_EVENT_ROUND) {
		const struct rfid_tag *tag = &event.tag;

		if (event.type != RFID_EVENT_TAG)
			continue;
		CHECK(count < ARRAY_SIZE(tags));
		tags[count++] = text("%s%s%s", strtok(event_text(&event), " "),
				     tag->data_len ? ":" : "", hex_text(tag->data, tag->data_len));
	}
	CHECK_EQ(event.round.tags, count);
	if (round)
		*round = event.round;
	qsort(tags, count, sizeof(tags[0]), compare_strings);
	for (size_t i = 0; i < count; i++)
		if (!i || strcmp(tags[i], tags[i - 1]))
			all = text("%s%s%s", all, i ? " " : "", tags[i]);
	return all;
}

char *inventory(int fd, struct rfid_inventory options)
{
	event_drain(fd);
	CALL(fd, RFID_IOC_INVENTORY, &options);
	return events_of_round(fd, NULL);
}

void check_events(const char *file, int line, int fd, const char *want)
{
	tap_check_str(file, line, "the list of events", events_like(fd, want), want);
}
