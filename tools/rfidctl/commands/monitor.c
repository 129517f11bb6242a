// SPDX-License-Identifier: GPL-2.0
#include "base/wait.h"
#include "commands/commands.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/round.h"
#include "reader/target.h"

#define PRESENCE_GONE_MS	3000
#define UNIQUE_GONE_MS		60000

static __u32 limit, idle_ms, presence;
static __u64 printed, last_printed_ns;
static bool remember, has_looked, has_failed, has_lost;
static struct presence view = PRESENCE_INIT(view);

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
	last_printed_ns = event_now_ns();
	follow_finished = ++printed == limit;
}

static void depart(const struct presence *from, const struct presence_tag *seen)
{
	if (follow_finished)
		return;
	form_print(report_seen_object("departure", seen,
				      seen->last_ns + from->gone_ms * NS_PER_MS));
	count_line();
}

static void monitor_start(void)
{
	form_start();
	last_printed_ns = event_now_ns();
}

static void monitor_event(const struct device *dev, const struct rfid_event *event)
{
	bool is_round = event->type == RFID_EVENT_ROUND;

	has_looked |= event->type == RFID_EVENT_TAG || (is_round && !event->round.error);
	has_failed |= is_round && event->round.error;
	has_lost |= event->type == RFID_EVENT_OVERFLOW;
	if (event->type != RFID_EVENT_TAG) {
		report_other(dev, event);
	} else if ((!remember || report_is_new(&view, dev, event)) && !follow_finished) {
		form_print(report_tag_object(presence ? "arrival" : "tag", dev, event));
		count_line();
	}
}

static __u64 monitor_tick(__u64 now)
{
	__u64 due = presence_expire(&view, now);
	__u64 idle_at = idle_ms ? last_printed_ns + idle_ms * NS_PER_MS : ~0ULL;

	follow_finished |= now >= idle_at;
	return due < idle_at ? due : idle_at;
}

static void run_monitor(union argument *arg)
{
	static const struct follower follower = { monitor_start, monitor_event, monitor_tick };

	option_exclude("presence", "unique");
	remember = presence || option_given("unique");
	if (option_given("count") && !limit)
		die_usage("--count must be 1 or more");
	if (view.gone_ms && !remember)
		die_usage("--gone-after needs --presence or --unique");
	if (!view.gone_ms)
		view.gone_ms = presence ? PRESENCE_GONE_MS : UNIQUE_GONE_MS;
	view.per_reader = presence;
	view.gone = presence ? depart : NULL;
	follow(&follower, arg);
}

/* For inventory --duration, whose output is taken for all that is in view. */
void monitor_as_inventory(union argument *arg)
{
	run_monitor(arg);
	/* Both have had their warning. */
	if (has_lost || (has_failed && !has_looked))
		exit(EXIT_FAILURE);
	if (!has_looked && !wait_interrupted && !device_streams(&follow_sources[0].dev))
		warning("no round was completed, so tags may be missing; try a longer --duration");
}

const struct command monitor_commands[] = {
	{ "monitor", "print tags as they are read",
	  "monitor\n"
	  "monitor --presence --tid --json\n"
	  "monitor --address 1,2,3 --prefix 3034 --duty 50 --csv\n"
	  "monitor --presence --reconnect --csv --output finish.csv\n"
	  "monitor --unique --fields epc,rssi\n"
	  "monitor --passive --count 10 --idle-timeout 2s",
	  run_monitor, { monitor_options, follow_options, report_options, filter_options,
			 round_options, password_options },
	  .request = RFID_IOC_START_INVENTORY },
	{}
};
