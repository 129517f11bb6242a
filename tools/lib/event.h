/* SPDX-License-Identifier: GPL-2.0 */
/* Reading the records of a device. */
#ifndef LIB_EVENT_H
#define LIB_EVENT_H

#include "lib/device.h"

#define EVENT_TID_MAX	32

/* Walks what had arrived by @until_ns, and perhaps more. Start with those two, and the rest 0. */
struct event_cursor {
	const struct device *dev;
	__u64 until_ns;
	int error;
	size_t next, count;
	struct rfid_event events[64];
};

__u64 event_now_ns(void);
size_t event_tid_length(const struct rfid_tag *tag);
int event_set_queue(const struct device *dev, struct rfid_queue *queue);
const struct rfid_event *event_next(struct event_cursor *cursor);

#endif
