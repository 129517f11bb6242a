// SPDX-License-Identifier: GPL-2.0
#include "stream.h"

#define PRESENCE_GONE_MS	3000
#define UNIQUE_GONE_MS		60000

static __u32 limit, idle_ms, presence;
static __u64 printed, last_printed_ns;
static bool remember;

static const struct field monitor_options[] = {
	{ "count", "exit after printing N tags", &kind_number, AT(limit) },
	{ "idle-timeout", "exit when no tag was printed for this long", &kind_period, AT(idle_ms) },
	{ "presence", "print arrivals and departures, not every read", SETS(presence, 1) },
	{ "gone-after", "a tag has left when unseen for this long (default 3s; 1m for --unique)",
	  &kind_period, AT(view.gone_ms) },
	{}
};

static void count_line(void)
{
	last_printed_ns = now_ns();
	finished = ++printed == limit;
}

static void depart(const struct seen *seen)
{
	if (finished)
		return;
	report(seen_object("departure", seen, seen->last_ns + view.gone_ms * NS_PER_MS));
	count_line();
}

static void monitor_start(void)
{
	report_start();
	last_printed_ns = now_ns();
}

static void monitor_event(const struct device *dev, const struct rfid_event *event)
{
	if (event->type != RFID_EVENT_TAG) {
		report_other(dev, event);
	} else if ((!remember || view_add(dev, event)) && !finished) {
		report_tag(presence ? "arrival" : "tag", dev, event);
		count_line();
	}
}

static __u64 monitor_tick(__u64 now)
{
	__u64 due = view_expire(now);
	__u64 idle_at = idle_ms ? last_printed_ns + idle_ms * NS_PER_MS : ~0ULL;

	finished |= now >= idle_at;
	return due < idle_at ? due : idle_at;
}

void run_monitor(void)
{
	static const struct follower follower = { monitor_start, monitor_event, monitor_tick };

	exclude("presence", "unique");
	remember = presence || given("unique");
	if (given("count") && !limit)
		usage_error("--count must be 1 or more");
	if (view.gone_ms && !remember)
		usage_error("--gone-after needs --presence or --unique");
	if (!view.gone_ms)
		view.gone_ms = presence ? PRESENCE_GONE_MS : UNIQUE_GONE_MS;
	view.per_reader = presence;
	view.gone = presence ? depart : NULL;
	follow(&follower);
}

const struct command monitor_commands[] = {
	{ "monitor", "print tags as they are read",
	  "monitor\n"
	  "monitor --presence --tid --json\n"
	  "monitor --address 1,2,3 --prefix 3034 --duty 50 --csv\n"
	  "monitor --passive --count 10 --idle-timeout 2s",
	  run_monitor, { monitor_options, follow_options, report_options, filter_options,
			 search_options, password_options },
	  .request = RFID_IOC_START_INVENTORY },
	{}
};
