// SPDX-License-Identifier: GPL-2.0
/* One followed device: starting its rounds, reading it, losing it and finding it again. */
#include <unistd.h>

#include "reader/reader.h"
#include "reader/round.h"
#include "reader/source.h"

#define DEFAULT_DEPTH	2048

struct rfid_queue source_queue = { .depth = DEFAULT_DEPTH };

static int start_rounds(struct source *source)
{
	struct device *dev = &source->dev;
	int err = options.addresses.count ? 0 : round_start(dev, source->round);
	unsigned int i;

	for (i = 0; !err && i < options.addresses.count; i++) {
		reader_select(dev, options.addresses.values[i]);
		err = round_start(dev, source->round);
	}
	/* What was streamed until now has not been through the mask. */
	if (!err && source->round->inventory.flags &&
	    reader_info(dev)->features & RFID_FEATURE_STREAMING)
		reader_discard(dev);
	return err;
}

static int start(struct source *source)
{
	struct rfid_queue queue = source_queue;
	struct device *dev = &source->dev;

	/* The ends of rounds are read so that a failure is not taken for an empty field. */
	if (option_given("passive") && !option_given("rounds"))
		queue.ignore = BIT(RFID_EVENT_ROUND);
	reader_set_queue(dev, &queue);
	if (queue.depth < source_queue.depth && (option_given("queue") || option_given("batch")))
		warning("%s: other programs have left room for a queue of only %u records",
			dev->name, queue.depth);
	source->tags = device_counter(dev->name, "tags");
	return option_given("passive") ? 0 : start_rounds(source);
}

/* Without --reconnect. */
void source_open(struct source *source)
{
	int err;

	reader_open_path(&source->dev, source->path ?: reader_only_path(), true);
	err = start(source);
	if (err)
		die("%s", explain(&source->dev, err, NULL));
	source->state = SOURCE_OPEN;
}

/* The driver cannot tell of a device that is gone, so its records are made up here. */
static void mark_gap(struct source *source, __u16 type, __u64 timestamp_ns)
{
	bool lost = type == RFID_EVENT_READER_LOST;
	unsigned int i;

	for (i = 0; i < (options.addresses.count ?: 1); i++) {
		__u32 address = options.addresses.count ? options.addresses.values[i] :
				source->address;
		struct rfid_event event = {
			timestamp_ns, source->seq + 1, type, address,
			address == RFID_ADDRESS_AUTO ? 0 : RFID_EVENT_HAS_ADDRESS,
		};

		if (lost && source->lost[address % SOURCE_ADDRESSES])
			continue;
		source->seq++;
		source->event(&source->dev, &event);
	}
}

static void close_device(struct source *source)
{
	close(source->dev.fd);
	source->dev.fd = -1;
}

/* Among several devices, one that was not named is known by the name that it had. */
static int open_again(const struct source *source, struct device *dev)
{
	const char *paths[DEVICE_MAX];
	unsigned int count;
	int err;

	if (source->path)
		return device_open(dev, source->path, true);
	err = device_find(paths, &count);
	if (!err && count > 1 && !*source->dev.name)
		reader_only_path();
	if (!err)
		err = count ? device_open(dev, count > 1 ? source->dev.name : paths[0], true) :
		      ENOENT;
	while (count)
		free((void *)paths[--count]);
	return err;
}

static int reconnect(struct source *source)
{
	__u64 now = event_now_ns();
	struct rfid_line line;
	struct device dev;
	int err = open_again(source, &dev);

	if (err)
		return err;
	err = device_ioctl(&dev, RFID_IOC_GET_LINE, &line);
	if (err || (line.state != RFID_STATE_READY && line.state != RFID_STATE_LOST)) {
		close(dev.fd);
		return err ?: ENXIO;
	}
	source->dev = dev;
	err = start(source);
	if (err) {
		close_device(source);
		return err;
	}

	source->address = line.address;
	memset(source->error, 0, sizeof(source->error));
	/* If the reader has stopped answering already, the driver will tell of its return. */
	memset(source->lost, source->state == SOURCE_UNPLUGGED && line.state == RFID_STATE_LOST,
	       sizeof(source->lost));
	if (source->state == SOURCE_UNPLUGGED && line.state == RFID_STATE_READY)
		mark_gap(source, RFID_EVENT_READER_BACK, now);
	source->seq_shift = source->seq;
	source->state = SOURCE_OPEN;
	return 0;
}

/* With --reconnect: one attempt, which does not wait for detection. */
void source_retry(struct source *source)
{
	static const struct name absences[] = {
		{ "", ENOENT }, { "", ENODEV }, { "", ENXIO }, { "", ETIMEDOUT }, { "", EINTR },
		{ "", EPROTO }, { "; the rfid module is not loaded", ENOPKG }, {}
	};
	int err = reconnect(source);
	const char *reason = name_of(absences, err);
	bool first = source->state == SOURCE_AWAITED && !source->obstacle;

	/* Later on it may only be that udev has not finished with the node. */
	if (err && !reason && first)
		source_open(source);
	else if (err && (first || (!reason && err != source->obstacle)))
		warning("waiting for %s%s", source->path ?: "a reader",
			reason ?: format(": %s", strerror(err)));
	source->obstacle = err;
}

/* Returns false if the options can no longer have their effect. */
static bool judge_round(struct source *source, const struct rfid_event *event)
{
	__u8 *said = &source->error[event->address % SOURCE_ADDRESSES];
	struct device *dev = &source->dev;
	__u32 err = event->round.error;

	if (err == EBUSY && dev->own && outcome_depends_on(&source->round->inventory))
		return false;
	if (err == EBUSY && dev->own && filter_antennas()) {
		/* The reader has begun to stream, which leaves the antennas to the filter. */
		dev->has_info = false;
		start_rounds(source);
	} else if (err && err != *said && err != ENODEV && err != EINTR) {
		warning("%s: address %u: %s", dev->name, event->address,
			explain_error(dev, err, NULL));
	} else if (!err) {
		outcome_warn(dev, event->round.flags);
	}
	*said = err;
	return true;
}

static bool pass_on(struct source *source, const struct rfid_event *event)
{
	bool own_round = event->type == RFID_EVENT_ROUND && !option_given("passive");
	struct rfid_event shown = *event;

	/* The end of a round that is not printed has no number either. */
	source->seq_shift -= own_round && !option_given("rounds");
	shown.seq += source->seq_shift;
	source->seq = shown.seq;
	if (event->type == RFID_EVENT_READER_LOST || event->type == RFID_EVENT_READER_BACK)
		source->lost[event->address % SOURCE_ADDRESSES] =
			event->type == RFID_EVENT_READER_LOST;
	source->event(&source->dev, &shown);
	return !own_round || judge_round(source, event);
}

void source_drain(struct source *source, __u64 until_ns, const bool *finished)
{
	struct event_cursor cursor = { &source->dev, until_ns };
	const struct rfid_event *event;
	const char *why = NULL;

	while (!why && !*finished && (event = filter_next(&cursor)))
		if (!pass_on(source, event))
			why = outcome_streaming(&source->dev);
	if (!why && !cursor.error)
		return;
	if (cursor.error == ENODEV && option_given("reconnect")) {
		warning("%s: the device was detached or unplugged; waiting for it",
			source->dev.name);
		mark_gap(source, RFID_EVENT_READER_LOST, event_now_ns());
		source->state = SOURCE_UNPLUGGED;
	} else {
		warning("%s", why ?: explain(&source->dev, cursor.error, NULL));
		source->state = SOURCE_GIVEN_UP;
	}
	close_device(source);
}
