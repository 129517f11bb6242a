/* SPDX-License-Identifier: GPL-2.0 */
/* The readers whose requests start with "SW" and whose replies with "CT". */
#ifndef SIM_SWCT_H
#define SIM_SWCT_H

#include "reader/protocol.h"

/* The only failure. On the wire it is 00, and success 01. */
#define FAILURE		1
#define MAX_LENGTH	1024

enum { MODE_ANSWER, MODE_ACTIVE, MODE_TRIGGER };
enum { INTERFACE_SERIAL = 1 };

enum swct_variant {
	TYPE_03, TIMED, ONE_A_FRAME, ONE_TAG, PADDED_ONLY, SHORT_ONLY, TEXT, SLUGGISH, INTERLEAVE,
	SHORT_E0, REFUSE_UNKNOWN, STOP_STORED, LATE_LINE,
};

struct swct_state {
	int64_t busy_until;
	unsigned int turn;
};

extern const struct command swct_tags_commands[];

/* tags.c */
bool swct_tags_streaming(struct reader *reader);
unsigned int swct_tags_stream(struct request *req);

#endif
