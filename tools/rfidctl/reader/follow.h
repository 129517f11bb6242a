/* SPDX-License-Identifier: GPL-2.0 */
/* Continuous inventory. */
#ifndef READER_FOLLOW_H
#define READER_FOLLOW_H

#include "lib/device.h"
#include "parser/field.h"

struct follower {
	void (*start)(void);
	void (*event)(const struct device *dev, const struct rfid_event *event);
	__u64 (*tick)(__u64 now);	/* returns when it is next due, or ~0 */
	bool keyboard;
};

extern struct device follow_devices[DEVICE_MAX];
extern __u32 follow_duration_ms;
extern bool follow_finished;
extern const struct field follow_options[];

void follow(const struct follower *follower, union argument *arg);

#endif
