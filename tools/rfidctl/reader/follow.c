// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory on several devices, and the loop that reads them. */
#include <unistd.h>

#include "base/wait.h"
#include "reader/follow.h"
#include "reader/reader.h"
#include "reader/round.h"

#define DEFAULT_DEPTH		2048
#define DEFAULT_BATCH_MS	50
/* Asking why a reader is silent makes some pause, so they get this long to show a tag. */
#define SILENCE_MS		500

struct device follow_devices[DEVICE_MAX];
__u32 follow_duration_ms;
bool follow_finished;

static struct rfid_queue wished = { .depth = DEFAULT_DEPTH };

const struct field follow_options[] = {
	{ "all", "follow every device; -d can be repeated too" },
	{ "address", "serve these readers of an RS-485 bus in turn", &kind_list,
	  AT(options.addresses) },
	{ "duration", "go on for this long", &kind_period, AT(follow_duration_ms) },
	{ "passive", "only listen, and send nothing" },
	{ "batch", "wake up only for N records at a time", &kind_number, AT(wished.wake_records) },
	{ "batch-time", "or when one has waited this long (default 50ms)", &kind_period,
	  AT(wished.wake_ms) },
	{ "queue", "records that the kernel may hold (default 2048)", &kind_number,
	  AT(wished.depth) },
	{}
};

/* The ends of a device's rounds, which are read so that a failure is not an empty field. */
static struct rounds {
	__u64 hidden;			/* those that were not printed have no number either */
	unsigned long long tags;	/* the device's count at the start */
	__u8 error[256];		/* the last one said, by the address's low byte */
} rounds[DEVICE_MAX];

static void check_options(union argument *arg)
{
	option_exclude("all", "device");
	option_exclude("csv", "json");
	round_prepare(arg);
	if (!wished.depth || wished.depth > RFID_QUEUE_MAX_DEPTH)
		die_usage("--queue must be 1 to %d", RFID_QUEUE_MAX_DEPTH);
	if (option_given("batch") && (!wished.wake_records || wished.wake_records > wished.depth))
		die_usage("--batch must be 1 to %u, the length of the queue", wished.depth);
	if (wished.wake_ms > RFID_QUEUE_MAX_WAKE_MS)
		die_usage("--batch-time must be at most %ds", RFID_QUEUE_MAX_WAKE_MS / 1000);
	if (option_given("batch-time") && !option_given("batch"))
		wished.wake_records = (wished.depth + 1) / 2;
	if (option_given("batch") && !option_given("batch-time"))
		wished.wake_ms = DEFAULT_BATCH_MS;
}

static void start_rounds(struct device *dev, union argument *arg)
{
	unsigned int i;

	if (!options.addresses.count)
		round_send(dev, RFID_IOC_START_INVENTORY, arg);
	for (i = 0; i < options.addresses.count; i++) {
		reader_select(dev, options.addresses.values[i]);
		round_send(dev, RFID_IOC_START_INVENTORY, arg);
	}
	/* What was streamed until now has not been through the mask. */
	if (arg->inventory.flags && reader_info(dev)->features & RFID_FEATURE_STREAMING)
		reader_discard(dev);
}

static void start_device(unsigned int n, union argument *arg)
{
	struct device *dev = &follow_devices[n];
	struct rfid_queue queue = wished;
	unsigned int i;

	reader_open_path(dev, options.devices[n], true);
	for (i = 0; i < n; i++)
		if (!strcmp(follow_devices[i].name, dev->name))
			die_usage("%s is given twice", dev->name);
	if (option_given("passive") && !option_given("rounds"))
		queue.ignore = BIT(RFID_EVENT_ROUND);
	reader_set_queue(dev, &queue);
	if (queue.depth < wished.depth && (option_given("queue") || option_given("batch")))
		warning("%s: other programs have left room for a queue of only %u records",
			dev->name, queue.depth);
	rounds[n].tags = device_counter(dev->name, "tags");
	if (!option_given("passive"))
		start_rounds(dev, arg);
}

/* Returns false if the options can no longer have their effect. */
static bool judge_round(unsigned int n, const struct rfid_event *event, union argument *arg)
{
	__u8 *said = &rounds[n].error[event->address % ARRAY_SIZE(rounds[n].error)];
	struct device *dev = &follow_devices[n];
	__u32 err = event->round.error;

	if (err == EBUSY && dev->own && outcome_depends_on(&arg->inventory))
		return false;
	if (err == EBUSY && dev->own && filter_antennas()) {
		/* The reader has begun to stream, which leaves the antennas to the filter. */
		dev->has_info = false;
		start_rounds(dev, arg);
	} else if (err && err != *said && err != ENODEV && err != EINTR) {
		warning("%s: address %u: %s", dev->name, event->address,
			explain_error(dev, err, NULL));
	} else if (!err) {
		outcome_warn(dev, event->round.flags);
	}
	*said = err;
	return true;
}

/* Returns NULL, or why the device has to be given up. */
static const char *drain(const struct follower *follower, unsigned int n, __u64 until_ns,
			 union argument *arg)
{
	struct device *dev = &follow_devices[n];
	struct event_cursor cursor = { dev, until_ns };
	const struct rfid_event *event;

	while (!follow_finished && (event = filter_next(&cursor))) {
		struct rfid_event shown = *event;

		shown.seq -= rounds[n].hidden;
		follower->event(dev, &shown);
		if (event->type != RFID_EVENT_ROUND || option_given("passive"))
			continue;
		rounds[n].hidden += !option_given("rounds");
		if (!judge_round(n, event, arg))
			return outcome_streaming(dev);
	}
	return cursor.error ? explain(dev, cursor.error, NULL) : NULL;
}

/* Returns how many devices are left. A batch that is not ready is taken only with @all. */
static unsigned int read_devices(const struct follower *follower, struct pollfd *fds, __u64 now,
				 bool all, union argument *arg)
{
	unsigned int i, left = 0;

	for (i = 0; i < options.device_count; i++) {
		bool ready = fds[i].fd >= 0 && (all || fds[i].revents);
		const char *why = ready ? drain(follower, i, now, arg) : NULL;

		if (why) {
			warning("%s", why);
			close(fds[i].fd);
			fds[i].fd = -1;
			follow_devices[i].fd = -1;
		}
		left += fds[i].fd >= 0;
	}
	return left;
}

static void explain_silence(void)
{
	unsigned int i;

	for (i = 0; i < options.device_count; i++)
		if (follow_devices[i].fd >= 0 &&
		    device_counter(follow_devices[i].name, "tags") == rounds[i].tags)
			silence_explain(&follow_devices[i]);
}

/* Closing the files, as any exit does, stops the transmitters. */
void follow(const struct follower *follower, union argument *arg)
{
	struct pollfd fds[2 + DEVICE_MAX] = {
		{ STDOUT_FILENO }, { follower->keyboard ? STDIN_FILENO : -1, POLLIN }
	};
	unsigned int i, left;
	__u64 end, now, due = 0, explain_at, wake;

	check_options(arg);
	if (option_given("all"))
		options.device_count = reader_find_all(options.devices);
	if (!options.device_count) {
		options.devices[0] = reader_only_path();
		options.device_count = 1;
	}
	wait_catch_signals();
	for (i = 0; i < options.device_count; i++) {
		start_device(i, arg);
		fds[2 + i] = (struct pollfd){ follow_devices[i].fd, POLLIN };
	}
	follower->start();

	end = follow_duration_ms ? event_now_ns() + follow_duration_ms * NS_PER_MS : ~0ULL;
	explain_at = option_given("passive") ? ~0ULL : event_now_ns() + SILENCE_MS * NS_PER_MS;
	for (;;) {
		/* Whatever arrived before now has been seen when tick() judges absence. */
		now = event_now_ns();
		left = read_devices(follower, fds + 2, now,
				    now >= due || now >= end || wait_interrupted || fds[1].revents,
				    arg);
		due = follower->tick(now);
		if (now >= explain_at || (now >= end && explain_at != ~0ULL)) {
			explain_silence();
			explain_at = ~0ULL;
		}
		if (follow_finished || wait_interrupted || !left || now >= end)
			break;
		wake = due < end ? due : end;
		wait_for(fds, 2 + options.device_count, wake < explain_at ? wake : explain_at);
		/* A closed pipe ends it even while there is nothing to write. */
		if (fds[0].revents || fds[1].revents & ~POLLIN)
			break;
	}
	if (left < options.device_count)
		exit(EXIT_FAILURE);
}
