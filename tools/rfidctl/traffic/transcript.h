/* SPDX-License-Identifier: GPL-2.0 */
/* Traffic as the text that rfid-sim --replay reads. */
#ifndef TRAFFIC_TRANSCRIPT_H
#define TRAFFIC_TRANSCRIPT_H

#include "base/value.h"
#include "traffic/censor.h"

/* Start with the first two, and the rest 0. */
struct transcript {
	FILE *file;
	__u64 start_ns;
	__u64 last_ns;
	__u32 baud;
	const struct opcode *request;
};

void transcript_write(struct transcript *transcript, const struct censored *record);
json_t *transcript_object(struct transcript *transcript, const struct rfid_event *event);

#endif
