// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory on several devices, and the loop that reads them. */
#include <sys/param.h>
#include <unistd.h>

#include "base/wait.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/reader.h"
#include "reader/round.h"

#define DEFAULT_BATCH_MS	50
/* Asking why a reader is silent makes some pause, so they get this long to show a tag. */
#define SILENCE_MS		500
#define RETRY_MS		100
#define NEVER			(~0ULL)

struct source follow_sources[DEVICE_MAX];
__u32 follow_duration_ms;
bool follow_finished;

const struct field follow_options[] = {
	{ "all", "follow every device; -d can be repeated too" },
	{ "address", "serve these readers of an RS-485 bus in turn", &kind_list,
	  AT(options.addresses) },
	{ "duration", "go on for this long", &kind_period, AT(follow_duration_ms) },
	{ "reconnect", "wait for the reader, at the start and after an unplug" },
	{ "passive", "only listen, and send nothing" },
	{ "batch", "wake up only for N records at a time", &kind_number,
	  AT(source_queue.wake_records) },
	{ "batch-time", "or when one has waited this long (default 50ms)", &kind_period,
	  AT(source_queue.wake_ms) },
	{ "queue", "records that the kernel may hold (default 2048)", &kind_number,
	  AT(source_queue.depth) },
	{}
};

static void check_options(union argument *arg)
{
	struct rfid_queue *queue = &source_queue;

	option_exclude("all", "device");
	round_prepare(arg);
	if (!queue->depth || queue->depth > RFID_QUEUE_MAX_DEPTH)
		die_usage("--queue must be 1 to %d", RFID_QUEUE_MAX_DEPTH);
	if (option_given("batch") && (!queue->wake_records || queue->wake_records > queue->depth))
		die_usage("--batch must be 1 to %u, the length of the queue", queue->depth);
	if (queue->wake_ms > RFID_QUEUE_MAX_WAKE_MS)
		die_usage("--batch-time must be at most %ds", RFID_QUEUE_MAX_WAKE_MS / 1000);
	if (option_given("batch-time") && !option_given("batch"))
		queue->wake_records = (queue->depth + 1) / 2;
	if (option_given("batch") && !option_given("batch-time"))
		queue->wake_ms = DEFAULT_BATCH_MS;
}

static bool is_path(const char *a, const char *b)
{
	char text[2][DEVICE_TEXT_SIZE];

	return a && b && !strcmp(device_path(a, text[0]), device_path(b, text[1]));
}

/* With --all --reconnect, devices may come at any time. */
static void find_newcomers(void)
{
	const char *paths[DEVICE_MAX];
	unsigned int count, i, n;

	device_find(paths, &count);
	for (i = 0; i < count; i++) {
		for (n = 0; n < options.device_count && !is_path(options.devices[n], paths[i]); n++)
			;
		if (n == options.device_count && n < DEVICE_MAX)
			options.devices[options.device_count++] = paths[i];
		else
			free((void *)paths[i]);
	}
}

static void refuse_twin(const struct source *new)
{
	const struct source *old;

	for (old = follow_sources; old < new; old++)
		if (is_path(old->path, new->path) ||
		    (old->state == SOURCE_OPEN && new->state == SOURCE_OPEN &&
		     !strcmp(old->dev.name, new->dev.name)))
			die_usage("%s is given twice", *new->dev.name ? new->dev.name : new->path);
}

/* Opens the devices that have no file. Returns when to try again. */
static __u64 connect_sources(const struct follower *follower, const union argument *arg)
{
	bool patient = option_given("reconnect"), again = patient && option_given("all");
	unsigned int i;

	if (again)
		find_newcomers();
	for (i = 0; i < options.device_count; i++) {
		struct source *source = &follow_sources[i];
		bool new = !source->round;

		if (new)
			*source = (struct source){
				{ .fd = -1 }, options.devices[i], arg, follower->event
			};
		if (source->state == SOURCE_OPEN || source->state == SOURCE_GIVEN_UP)
			continue;
		if (patient)
			source_retry(source);
		else
			source_open(source);
		if (new)
			refuse_twin(source);
		again |= source->state != SOURCE_OPEN;
	}
	return again ? event_now_ns() + RETRY_MS * NS_PER_MS : NEVER;
}

static unsigned int count_sources(unsigned int state)
{
	unsigned int i, count = 0;

	for (i = 0; i < options.device_count; i++)
		count += follow_sources[i].state == state;
	return count;
}

/* A batch that is not ready is taken only with @all. */
static void read_sources(struct pollfd *fds, __u64 now, bool all)
{
	unsigned int i;

	for (i = 0; i < options.device_count; i++) {
		struct source *source = &follow_sources[i];

		if (source->state == SOURCE_OPEN && (all || fds[i].revents))
			source_drain(source, now, &follow_finished);
		fds[i] = (struct pollfd){ source->dev.fd, POLLIN };
	}
}

static void explain_silence(void)
{
	const struct source *source;

	for (source = follow_sources; source < follow_sources + options.device_count; source++)
		if (source->state == SOURCE_OPEN &&
		    device_counter(source->dev.name, "tags") == source->tags)
			silence_explain(&source->dev);
}

static void choose_devices(void)
{
	if (option_given("all") && !option_given("reconnect"))
		options.device_count = reader_find_all(options.devices);
	/* A source without a path takes the only device. */
	if (!options.device_count && !(option_given("all") && option_given("reconnect")))
		options.device_count = 1;
}

/* Closing the files, as any exit does, stops the transmitters. */
void follow(const struct follower *follower, union argument *arg)
{
	struct pollfd fds[2 + DEVICE_MAX] = {
		{}, { follower->keyboard ? STDIN_FILENO : -1, POLLIN }
	};
	__u64 end, now, due = 0, explain_at, retry_at;

	check_options(arg);
	report_prepare();
	fds[0].fd = fileno(stdout);
	choose_devices();
	wait_catch_signals();
	retry_at = connect_sources(follower, arg);
	if (!options.device_count)
		warning("waiting for a reader");
	follower->start();

	end = follow_duration_ms ? event_now_ns() + follow_duration_ms * NS_PER_MS : NEVER;
	explain_at = option_given("passive") ? NEVER : event_now_ns() + SILENCE_MS * NS_PER_MS;
	for (;;) {
		if (event_now_ns() >= retry_at)
			retry_at = connect_sources(follower, arg);
		/* Whatever arrived before now has been seen when tick() judges absence. */
		now = event_now_ns();
		read_sources(fds + 2, now,
			     now >= due || now >= end || wait_interrupted || fds[1].revents);
		if (retry_at == NEVER && count_sources(SOURCE_UNPLUGGED))
			retry_at = now + RETRY_MS * NS_PER_MS;
		due = follower->tick(now);
		if (now >= explain_at || (now >= end && explain_at != NEVER)) {
			explain_silence();
			explain_at = NEVER;
		}
		if (follow_finished || wait_interrupted || now >= end ||
		    (retry_at == NEVER && !count_sources(SOURCE_OPEN)))
			break;
		wait_for(fds, 2 + options.device_count,
			 MIN(MIN(due, end), MIN(explain_at, retry_at)));
		/* A closed pipe ends it even while there is nothing to write. */
		if (fds[0].revents || fds[1].revents & ~POLLIN)
			break;
	}
	if (count_sources(SOURCE_GIVEN_UP))
		exit(EXIT_FAILURE);
	if (!wait_interrupted && count_sources(SOURCE_AWAITED) == options.device_count)
		die("no reader has come; 'rfidctl list' shows the devices");
}
