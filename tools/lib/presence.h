/* SPDX-License-Identifier: GPL-2.0 */
/* The tags in view: when each arrives, and when it has gone. */
#ifndef LIB_PRESENCE_H
#define LIB_PRESENCE_H

#include <sys/queue.h>

#include "lib/event.h"

struct presence_tag {
	TAILQ_ENTRY(presence_tag) link;
	const struct device *dev;
	__u64 first_ns;
	__u64 peak_ns;		/* of the first of its strongest reads */
	__u64 last_ns;
	__u64 reads;
	__u32 antennas;
	__u16 tag_flags;
	__u16 address;
	__s16 rssi_dbm;
	__s16 peak_dbm;
	__u8 rssi_raw;
	__u8 peak_raw;
	__u8 peak_flags;	/* RFID_TAG_RSSI and RFID_TAG_RSSI_RAW; 0 if no read had either */
	bool per_reader;
	__u8 has_address;
	__u8 id_type;
	__u8 id_len;
	__u8 tid_len;
	__u8 id[RFID_ID_SIZE];
	__u8 tid[EVENT_TID_MAX];
};

struct presence {
	TAILQ_HEAD(, presence_tag) tags;	/* the longest unseen first */
	size_t count;
	bool per_reader;			/* a tag that two readers see counts twice */
	__u32 gone_ms;				/* 0: no tag ever goes */
	void (*gone)(const struct presence *view, const struct presence_tag *seen);
	void *by_tid, *by_id;			/* balanced trees: no EPCs can make them slow */
};

#define PRESENCE_INIT(view)	{ .tags = TAILQ_HEAD_INITIALIZER((view).tags) }

int presence_add(struct presence *view, const struct device *dev, const struct rfid_event *event);
__u64 presence_expire(struct presence *view, __u64 now);
void presence_clear(struct presence *view);

#endif
