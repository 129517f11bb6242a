// SPDX-License-Identifier: GPL-2.0
#include <time.h>
#include <unistd.h>

#include "lib/event.h"

/* On the clock of the records' timestamps. */
__u64 event_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* The length of a TID that came beside the id, or 0. */
size_t event_tid_length(const struct rfid_tag *tag)
{
	bool is_tid = tag->flags & RFID_TAG_DATA && tag->data_bank == RFID_BANK_TID &&
		      !tag->data_word && tag->data_len <= EVENT_TID_MAX;

	return is_tid ? tag->data_len : 0;
}

/*
 * Returns 0 or an errno. If other files have taken the device's room for deep
 * queues, it makes do with less, and @queue then says with how much.
 */
int event_set_queue(const struct device *dev, struct rfid_queue *queue)
{
	int err;

	while ((err = device_ioctl(dev, RFID_IOC_SET_QUEUE, queue)) == ENOSPC &&
	       queue->depth > RFID_QUEUE_DEFAULT_DEPTH) {
		queue->depth /= 2;
		if (queue->depth < RFID_QUEUE_DEFAULT_DEPTH)
			queue->depth = RFID_QUEUE_DEFAULT_DEPTH;
		if (queue->wake_records > queue->depth / 2)
			queue->wake_records = queue->depth / 2;
	}
	return err;
}

/* Returns NULL when there are no more, or when cursor->error has an errno. */
const struct rfid_event *event_next(struct event_cursor *cursor)
{
	size_t count = cursor->count;
	ssize_t size;

	if (cursor->next < count)
		return &cursor->events[cursor->next++];
	if (count && (count < ARRAY_SIZE(cursor->events) ||
		      cursor->events[count - 1].timestamp_ns > cursor->until_ns))
		return NULL;
	size = read(cursor->dev->fd, cursor->events, sizeof(cursor->events));
	if (size < 0 && errno != EAGAIN && errno != EINTR)
		cursor->error = errno;
	if (size <= 0)
		return NULL;
	cursor->count = size / sizeof(*cursor->events);
	cursor->next = 1;
	return cursor->events;
}
