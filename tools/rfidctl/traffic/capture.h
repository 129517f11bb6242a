/* SPDX-License-Identifier: GPL-2.0 */
/* The traffic of one line, kept in memory. */
#ifndef TRAFFIC_CAPTURE_H
#define TRAFFIC_CAPTURE_H

#include "lib/event.h"

struct capture {
	__u64 start_ns;
	bool in_use;			/* it began on a line with a reader, or a named protocol */
	size_t count;
	struct rfid_event *events;	/* of traffic, and of its loss */
};

extern struct capture capture;

int capture_listen(const struct device *dev, __u32 depth);
int capture_start(const char *path, __u32 depth);
void capture_collect(void);
void capture_add(enum rfid_traffic_kind kind, __u32 baud, const __u8 *data, size_t len);
void capture_stop(void);
void capture_free(void);

#endif
