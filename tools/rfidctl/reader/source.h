/* SPDX-License-Identifier: GPL-2.0 */
/* A device whose events are followed, through unplugs if need be. */
#ifndef READER_SOURCE_H
#define READER_SOURCE_H

#include "lib/device.h"
#include "parser/field.h"

#define SOURCE_ADDRESSES	256

typedef void source_event_fn(const struct device *dev, const struct rfid_event *event);

struct source {
	struct device dev;		/* it keeps its last name while it has no file */
	const char *path;		/* NULL: the only device that there is */
	const union argument *round;
	source_event_fn *event;
	enum { SOURCE_AWAITED, SOURCE_OPEN, SOURCE_UNPLUGGED, SOURCE_GIVEN_UP } state;
	int obstacle;			/* the last errno that it was said to be waiting for */
	__u32 address;			/* the line's */
	__u64 seq, seq_shift;		/* the last number shown, and that less the kernel's */
	unsigned long long tags;	/* the device's count at the start */
	/* By the low byte of an address. */
	__u8 error[SOURCE_ADDRESSES];	/* of a round; the last one said */
	bool lost[SOURCE_ADDRESSES];
};

extern struct rfid_queue source_queue;

void source_open(struct source *source);
void source_retry(struct source *source);
void source_drain(struct source *source, __u64 until_ns, const bool *finished);

#endif
