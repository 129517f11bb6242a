// SPDX-License-Identifier: GPL-2.0
/* inventory --expect: the tags in view against a user's list. */
#include "base/wait.h"
#include "output/print.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/reader.h"
#include "roster/roster.h"

/* Any round can miss a tag, so the count ends only after this much without a new one. */
#define QUIET_ROUNDS	10
#define PARTS_OF_ROUND	4	/* an incomplete round counts as one of them */
#define QUIET_MS	1000
#define QUIET_STREAM_MS	3000	/* a reader that streams has no rounds */
#define QUIET_MAX_MS	60000
#define CHECK_MS	100

static struct roster roster;
static struct presence view = PRESENCE_INIT(view);
static __u64 news_ns, rounds, failed_rounds, quiet_parts;
static const char *doubt;

/* A row with an id URI stands for that identity with any filter and length. */
static struct roster_row *row_of(const __u8 *epc, size_t len)
{
	struct roster_row *row = roster_find(&roster, epc, len);
	struct identity id;

	if (row || !identity_of_tag(epc, len, &id))
		return row;
	row = roster_find(&roster, id.epc, id.digits / 2);
	return row && row->pure ? row : NULL;
}

static void stock_start(void)
{
	form_start();
	news_ns = event_now_ns();
}

static void take_tag(const struct device *dev, const struct rfid_event *event)
{
	struct roster_row *row = row_of(event->tag.id, event->tag.id_len);
	json_t *object;

	if (event->tag.id_type != RFID_ID_EPC)
		doubt = "the reader reports other ids than EPCs";
	if (!report_is_new(&view, dev, event) && (!row || row->found))
		return;
	news_ns = event_now_ns();
	quiet_parts = 0;
	object = report_tag_object("tag", dev, event);
	if (row) {
		row->found = true;
		roster_describe(&roster, row, object);
	}
	form_print(object);
}

static void stock_event(const struct device *dev, const struct rfid_event *event)
{
	if (event->type == RFID_EVENT_TAG)
		return take_tag(dev, event);
	report_other(dev, event);
	if (event->type == RFID_EVENT_ROUND) {
		rounds++;
		quiet_parts += event->round.flags & RFID_ROUND_INCOMPLETE ? 1 : PARTS_OF_ROUND;
		failed_rounds += !!event->round.error;
	} else if (event->type == RFID_EVENT_OVERFLOW) {
		doubt = "events were lost";
	} else if (event->type == RFID_EVENT_ANTENNA_FAULT) {
		doubt = "an antenna is not connected";
	} else if (event->type == RFID_EVENT_READER_LOST) {
		doubt = "the reader stopped answering";
		follow_finished |= !follow_duration_ms;
	}
}

static __u64 stock_tick(__u64 now)
{
	__u64 quiet_ms = now > news_ns ? (now - news_ns) / NS_PER_MS : 0, needed = 0;
	unsigned int i;

	if (follow_duration_ms)
		return ~0ULL;
	for (i = 0; quiet_ms >= QUIET_MS && i < options.device_count; i++) {
		if (!device_streams(&follow_sources[i].dev))
			needed += QUIET_ROUNDS * (options.addresses.count ?: 1);
		else if (quiet_ms < QUIET_STREAM_MS)
			return now + CHECK_MS * NS_PER_MS;
	}
	follow_finished |= (quiet_ms >= QUIET_MS && quiet_parts >= needed * PARTS_OF_ROUND) ||
			   quiet_ms >= QUIET_MAX_MS;
	return now + CHECK_MS * NS_PER_MS;
}

/* A reader that does not work looks just like an empty shelf. */
static void judge_readers(void)
{
	unsigned int i;

	if (wait_interrupted && !follow_duration_ms)
		doubt = "the count was interrupted";
	if (!doubt && failed_rounds && 2 * failed_rounds >= rounds)
		doubt = "most rounds failed";
	for (i = 0; !doubt && i < options.device_count; i++) {
		const struct device *dev = &follow_sources[i].dev;

		if (!rounds && !device_streams(dev))
			doubt = "no round was completed";
		else if (device_ioctl(dev, RFID_IOC_PING, &(struct rfid_value){}) == ETIMEDOUT)
			doubt = "the reader stopped answering";
	}
}

static size_t print_missing(void)
{
	size_t missing = 0, i;

	for (i = 0; i < roster.count; i++) {
		const struct roster_row *row = roster.rows[i];
		json_t *object;

		if (row->found)
			continue;
		missing++;
		object = json_pack("{ss so so}", "type", "missing",
				   "timestamp", report_timestamp(event_now_ns()),
				   "epc", value_hex(row->epc, row->len));
		if (report_decode)
			epc_describe(object, row->epc, row->len, NULL);
		roster_describe(&roster, row, object);
		form_print(object);
	}
	return missing;
}

static size_t print_unexpected(void)
{
	const struct presence_tag *seen;
	size_t unexpected = 0;

	TAILQ_FOREACH(seen, &view.tags, link) {
		if (row_of(seen->id, seen->id_len))
			continue;
		unexpected++;
		form_print(report_seen_object("unexpected", seen, seen->last_ns));
	}
	return unexpected;
}

void stock_run(const char *path, union argument *arg)
{
	static const struct follower follower = { stock_start, stock_event, stock_tick };
	size_t missing, unexpected;
	unsigned int i;

	option_exclude_all("expect", "to-buffer", "no tag would be seen");
	roster_read(&roster, path);
	form.titles = roster.titles;
	wait_must_finish = true;
	follow(&follower, arg);
	for (i = 0; i < options.device_count; i++)
		device_ioctl(&follow_sources[i].dev, RFID_IOC_STOP_INVENTORY, NULL);
	judge_readers();

	missing = print_missing();
	unexpected = print_unexpected();
	if (!options.json && !form.csv && !form.fields)
		printf("%zu of %zu found, %zu missing, %zu unexpected\n", roster.count - missing,
		       roster.count, missing, unexpected);
	print_flush();
	if (doubt && missing)
		die("%s, so the missing tags may be there; count again", doubt);
}
