/* SPDX-License-Identifier: GPL-2.0 */
/* Events on their way from the devices to the output. */
#ifndef STREAM_H
#define STREAM_H

#include <sys/queue.h>

#include "rfidctl.h"

#define MAX_TID		32

/* search.c: how the reader looks for tags */
extern const struct field search_options[];

void prepare_search(void);
void send_search(struct device *dev, unsigned long request);

/* filter.c: which of them are wanted */
extern const struct field filter_options[];

__u32 wanted_antennas(void);
bool wanted(const struct rfid_event *event);
size_t tid_length(const struct rfid_tag *tag);

/* seen.c: the tags in view */
struct seen {
	TAILQ_ENTRY(seen) link;
	const struct device *dev;
	__u64 last_ns;
	__u64 reads;
	__u32 antennas;
	__u16 tag_flags;
	__u16 address;
	__s16 rssi_dbm;
	__u8 rssi_raw;
	__u8 has_address;
	__u8 id_type;
	__u8 id_len;
	__u8 tid_len;
	__u8 id[RFID_ID_SIZE];
	__u8 tid[MAX_TID];
};

TAILQ_HEAD(seen_list, seen);

struct view {
	struct seen_list tags;		/* the longest unseen first */
	size_t count;
	bool per_reader;
	__u32 gone_ms;
	void (*gone)(const struct seen *seen);
};

extern struct view view;

bool view_add(const struct device *dev, const struct rfid_event *event);
__u64 view_expire(__u64 now);

/* report.c */
extern const struct field report_options[];
extern __u32 decode_epcs;

json_t *seen_object(const char *type, const struct seen *seen, __u64 timestamp_ns);
const char *object_id(json_t *object);
void report_start(void);
void report(json_t *object);
void report_tag(const char *type, const struct device *dev, const struct rfid_event *event);
void report_other(const struct device *dev, const struct rfid_event *event);
void report_fetch(struct device *dev, unsigned long request);

/* follow.c */
struct follower {
	void (*start)(void);
	void (*event)(const struct device *dev, const struct rfid_event *event);
	__u64 (*tick)(__u64 now);	/* returns when it is next due, or ~0 */
	bool keyboard;
};

extern const struct field follow_options[];
extern struct device followed[MAX_DEVICES];
extern __u32 follow_duration_ms;
extern bool finished;

void set_queue(struct device *dev, struct rfid_queue *queue);
int drain(struct device *dev, __u64 until_ns,
	  void (*handle)(const struct device *dev, const struct rfid_event *event));
void follow(const struct follower *follower);

/* buffer.c */
void run_fetch(void);

/* monitor.c */
void run_monitor(void);

#endif
