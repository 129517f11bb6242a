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

/*
 * A round that fails must not pass for an empty field. A second file on each
 * device takes the ends of rounds, in batches, and nothing else.
 */
static struct watch {
	struct device dev;
	unsigned long long tags;	/* the device's count at the start */
	__u8 error[256];		/* the last one said, by the address's low byte */
} watches[DEVICE_MAX];

static void watch_open(struct watch *watch, const char *path)
{
	struct rfid_queue queue = {
		.depth = 128, .wake_records = 64, .wake_ms = 250,
		.ignore = BIT(RFID_EVENT_TAG) | BIT(RFID_EVENT_EAS) | BIT(RFID_EVENT_HEARTBEAT),
	};

	reader_open_path(&watch->dev, path, true);
	reader_set_queue(&watch->dev, &queue);
}

static void watch_read(struct watch *watch)
{
	struct rfid_event events[64], *event;
	ssize_t size = read(watch->dev.fd, events, sizeof(events));

	for (event = events; size > 0 && event < events + size / sizeof(*event); event++) {
		__u8 *said = &watch->error[event->address % ARRAY_SIZE(watch->error)];
		__u32 err = event->round.error;

		if (event->type != RFID_EVENT_ROUND || !filter_passes(event))
			continue;
		if (err && err != *said && err != ENODEV && err != EINTR)
			warning("%s: address %u: %s", watch->dev.name, event->address,
				explain_error(&watch->dev, err, NULL));
		*said = err;
	}
}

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

static void start_device(unsigned int n, union argument *arg)
{
	struct device *dev = &follow_devices[n];
	struct rfid_queue queue = wished;
	unsigned int i;

	reader_open_path(dev, options.devices[n], true);
	for (i = 0; i < n; i++)
		if (!strcmp(follow_devices[i].name, dev->name))
			die_usage("%s is given twice", dev->name);
	reader_set_queue(dev, &queue);
	if (queue.depth < wished.depth && (option_given("queue") || option_given("batch")))
		warning("%s: other programs have left room for a queue of only %u records",
			dev->name, queue.depth);
	watches[n].dev.fd = -1;
	if (option_given("passive"))
		return;

	watches[n].tags = device_counter(dev->name, "tags");
	watch_open(&watches[n], options.devices[n]);
	if (!options.addresses.count)
		round_send(dev, RFID_IOC_START_INVENTORY, arg);
	for (i = 0; i < options.addresses.count; i++) {
		reader_select(dev, options.addresses.values[i]);
		round_send(dev, RFID_IOC_START_INVENTORY, arg);
	}
}

static int drain(const struct follower *follower, const struct device *dev, __u64 until_ns)
{
	struct event_cursor cursor = { dev, until_ns };
	const struct rfid_event *event;

	while (!follow_finished && (event = filter_next(&cursor)))
		follower->event(dev, event);
	return cursor.error;
}

/* Returns how many devices are left. A batch that is not ready is taken only with @all. */
static unsigned int read_devices(const struct follower *follower, struct pollfd *fds, __u64 now,
				 bool all)
{
	unsigned int i, left = 0;

	for (i = 0; i < options.device_count; i++, fds += 2) {
		bool ready = fds[0].fd >= 0 && (all || fds[0].revents || fds[1].revents & POLLHUP);
		int err = ready ? drain(follower, &follow_devices[i], now) : 0;

		if (err) {
			warning("%s", explain(&follow_devices[i], err, NULL));
			close(fds[0].fd);
			close(fds[1].fd);
			fds[0].fd = -1;
			fds[1].fd = -1;
		} else if (fds[1].revents) {
			watch_read(&watches[i]);
		}
		left += fds[0].fd >= 0;
	}
	return left;
}

static void explain_silence(void)
{
	unsigned int i;

	for (i = 0; i < options.device_count; i++)
		if (device_counter(follow_devices[i].name, "tags") == watches[i].tags)
			silence_explain(&follow_devices[i]);
}

/* Closing the files, as any exit does, stops the transmitters. */
void follow(const struct follower *follower, union argument *arg)
{
	struct pollfd fds[2 + 2 * DEVICE_MAX] = {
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
		fds[2 + 2 * i] = (struct pollfd){ follow_devices[i].fd, POLLIN };
		fds[3 + 2 * i] = (struct pollfd){ watches[i].dev.fd, POLLIN };
	}
	follower->start();

	end = follow_duration_ms ? event_now_ns() + follow_duration_ms * NS_PER_MS : ~0ULL;
	explain_at = option_given("passive") ? ~0ULL : event_now_ns() + SILENCE_MS * NS_PER_MS;
	for (;;) {
		/* Whatever arrived before now has been seen when tick() judges absence. */
		now = event_now_ns();
		left = read_devices(follower, fds + 2, now,
				    now >= due || now >= end || wait_interrupted || fds[1].revents);
		due = follower->tick(now);
		if (now >= explain_at || (now >= end && explain_at != ~0ULL)) {
			explain_silence();
			explain_at = ~0ULL;
		}
		if (follow_finished || wait_interrupted || !left || now >= end)
			break;
		wake = due < end ? due : end;
		wait_for(fds, 2 + 2 * options.device_count, wake < explain_at ? wake : explain_at);
		/* A closed pipe ends it even while there is nothing to write. */
		if (fds[0].revents || fds[1].revents & ~POLLIN)
			break;
	}
	if (left < options.device_count)
		exit(EXIT_FAILURE);
}
