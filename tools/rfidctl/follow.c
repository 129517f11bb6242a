// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory on several devices, and the loop that reads them. */
#include <poll.h>
#include <unistd.h>

#include "stream.h"

#define DEFAULT_DEPTH		2048
#define DEFAULT_BATCH_MS	50

struct device followed[MAX_DEVICES];
__u32 follow_duration_ms;
bool finished;

static struct rfid_queue wished = { .depth = DEFAULT_DEPTH };

const struct field follow_options[] = {
	{ "all", "follow every device; -d can be repeated too" },
	{ "address", "serve these readers of an RS-485 bus in turn", &kind_list,
	  AT(opts.addresses) },
	{ "duration", "go on for this long", &kind_period, AT(follow_duration_ms) },
	{ "passive", "only listen, and send nothing" },
	{ "batch", "wake up only for N records at a time", &kind_number, AT(wished.wake_records) },
	{ "batch-time", "or when one has waited this long (default 50ms)", &kind_period,
	  AT(wished.wake_ms) },
	{ "queue", "records that the kernel may hold (default 2048)", &kind_number,
	  AT(wished.depth) },
	{}
};

void set_queue(struct device *dev, struct rfid_queue *queue)
{
	/* Left out by the kernel, they leave no gaps in the sequence numbers. */
	if (!queue->ignore && !given("rounds"))
		queue->ignore = BIT(RFID_EVENT_ROUND);
	must_ioctl(dev, RFID_IOC_SET_QUEUE, queue);
}

/* Hands on what had arrived by @until_ns, and perhaps more. Returns 0 or an errno. */
int drain(struct device *dev, __u64 until_ns,
	  void (*handle)(const struct device *dev, const struct rfid_event *event))
{
	struct rfid_event events[64], *event;
	ssize_t size;

	do {
		size = read(dev->fd, events, sizeof(events));
		if (size < 0)
			return errno == EAGAIN || errno == EINTR ? 0 : errno;
		for (event = events; event < events + size / sizeof(*event) && !finished; event++) {
			if (event->type == RFID_EVENT_OVERFLOW)
				warning("%s: %llu events lost; try a longer --queue", dev->name,
					(unsigned long long)event->lost);
			if (wanted(event))
				handle(dev, event);
		}
	} while (size == sizeof(events) && event[-1].timestamp_ns <= until_ns && !finished);
	return 0;
}

/*
 * A round that fails must not pass for an empty field. A second file on each
 * device takes the ends of rounds, in batches, and nothing else.
 */
static struct watch {
	struct device dev;
	__u8 error[256];		/* the last one said, by the address's low byte */
} watches[MAX_DEVICES];

static void watch_open(struct watch *watch, const char *path)
{
	struct rfid_queue queue = {
		.depth = 128, .wake_records = 64, .wake_ms = 250,
		.ignore = BIT(RFID_EVENT_TAG) | BIT(RFID_EVENT_EAS) | BIT(RFID_EVENT_HEARTBEAT),
	};

	open_path(&watch->dev, path, true);
	set_queue(&watch->dev, &queue);
}

static void watch_read(struct watch *watch)
{
	struct rfid_event events[64], *event;
	ssize_t size = read(watch->dev.fd, events, sizeof(events));

	for (event = events; size > 0 && event < events + size / sizeof(*event); event++) {
		__u8 *said = &watch->error[event->address % ARRAY_SIZE(watch->error)];
		__u32 err = event->round.error;

		if (event->type != RFID_EVENT_ROUND || !wanted(event))
			continue;
		if (err && err != *said && err != ENODEV)
			warning("%s: address %u: %s", watch->dev.name, event->address,
				explain_error(&watch->dev, err, NULL));
		*said = err;
	}
}

static void check_options(void)
{
	exclude("all", "device");
	exclude("csv", "json");
	prepare_search();
	if (!wished.depth || wished.depth > RFID_QUEUE_MAX_DEPTH)
		usage_error("--queue must be 1 to %d", RFID_QUEUE_MAX_DEPTH);
	if (given("batch") && (!wished.wake_records || wished.wake_records > wished.depth))
		usage_error("--batch must be 1 to %u, the length of the queue", wished.depth);
	if (wished.wake_ms > RFID_QUEUE_MAX_WAKE_MS)
		usage_error("--batch-time must be at most %ds", RFID_QUEUE_MAX_WAKE_MS / 1000);
	if (given("batch-time") && !given("batch"))
		wished.wake_records = (wished.depth + 1) / 2;
	if (given("batch") && !given("batch-time"))
		wished.wake_ms = DEFAULT_BATCH_MS;
}

static void start_device(unsigned int n)
{
	struct device *dev = &followed[n];
	unsigned int i;

	open_path(dev, opts.devices[n], true);
	for (i = 0; i < n; i++)
		if (!strcmp(followed[i].name, dev->name))
			usage_error("%s is given twice", dev->name);
	set_queue(dev, &wished);
	watches[n].dev.fd = -1;
	if (given("passive"))
		return;

	watch_open(&watches[n], opts.devices[n]);
	if (!opts.addresses.count)
		send_search(dev, RFID_IOC_START_INVENTORY);
	for (i = 0; i < opts.addresses.count; i++) {
		select_reader(dev, opts.addresses.values[i]);
		send_search(dev, RFID_IOC_START_INVENTORY);
	}
}

/* Returns how many devices are left. A batch that is not ready is taken only with @all. */
static unsigned int read_devices(const struct follower *follower, struct pollfd *fds, __u64 now,
				 bool all)
{
	unsigned int i, left = 0;

	for (i = 0; i < opts.device_count; i++, fds += 2) {
		bool ready = fds[0].fd >= 0 && (all || fds[0].revents || fds[1].revents & POLLHUP);
		int err = ready ? drain(&followed[i], now, follower->event) : 0;

		if (err) {
			warning("%s", explain(&followed[i], err, NULL));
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

/* Closing the files, as any exit does, stops the transmitters. */
void follow(const struct follower *follower)
{
	struct pollfd fds[2 + 2 * MAX_DEVICES] = {
		{ STDOUT_FILENO }, { follower->keyboard ? STDIN_FILENO : -1, POLLIN }
	};
	unsigned int i, left;
	__u64 end, now, due = 0;

	check_options();
	if (given("all"))
		opts.device_count = find_devices(opts.devices);
	if (!opts.device_count) {
		opts.devices[0] = only_device();
		opts.device_count = 1;
	}
	catch_signals();
	for (i = 0; i < opts.device_count; i++) {
		start_device(i);
		fds[2 + 2 * i] = (struct pollfd){ followed[i].fd, POLLIN };
		fds[3 + 2 * i] = (struct pollfd){ watches[i].dev.fd, POLLIN };
	}
	follower->start();

	end = follow_duration_ms ? now_ns() + follow_duration_ms * NS_PER_MS : ~0ULL;
	for (;;) {
		/* Whatever arrived before now has been seen when tick() judges absence. */
		now = now_ns();
		left = read_devices(follower, fds + 2, now,
				    now >= due || now >= end || interrupted || fds[1].revents);
		due = follower->tick(now);
		if (finished || interrupted || !left || now >= end)
			break;
		wait_for(fds, 2 + 2 * opts.device_count, due < end ? due : end);
		/* A closed pipe ends it even while there is nothing to write. */
		if (fds[0].revents || fds[1].revents & ~POLLIN)
			break;
	}
	if (left < opts.device_count)
		exit(EXIT_FAILURE);
}
