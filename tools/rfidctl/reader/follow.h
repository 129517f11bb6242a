/* SPDX-License-Identifier: GPL-2.0 */
/* Continuous inventory. */
#ifndef READER_FOLLOW_H
#define READER_FOLLOW_H

#include "reader/source.h"

struct follower {
	void (*start)(void);
	source_event_fn *event;
	__u64 (*tick)(__u64 now);	/* returns when it is next due, or ~0 */
	bool keyboard;
};

extern struct source follow_sources[DEVICE_MAX];
extern __u32 follow_duration_ms;
extern bool follow_finished;
extern const struct field follow_options[];

void follow(const struct follower *follower, union argument *arg);

#endif
