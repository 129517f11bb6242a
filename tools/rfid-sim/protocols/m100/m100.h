/* SPDX-License-Identifier: GPL-2.0 */
/* The MagicRF M100 and the modules built on it. */
#ifndef SIM_M100_H
#define SIM_M100_H

#include "reader/protocol.h"

#define OP_POLL		0x22
#define OP_MULTI_POLL	0x27
#define OP_STOP		0x28
#define OP_READ		0x39

/* What the measured times are for; others scale with --air-time. */
#define ROUND_MS	28

enum { SELECT_ALWAYS, SELECT_NEVER, SELECT_FOR_ACCESS };

enum m100_variant {
	AA_FRAMING, MODE_AS_0C, REPORTS_27, LATE_REPORTS, CLOSING_FRAME, DEAF_POLLING, SLOW_WAKE,
	BARE_FAILURES, NEW_ID, BAD_SUM_17, FOREIGN_17, FOREIGN_05, BAUD_LOST, REFUSE_POWER, CHATTY,
	/* These belong to models. */
	FIRMWARE_8, LOW_POWER,
};

struct m100_state {
	/* The rounds of the running poll so far, and the requests still to be lost after sleep. */
	unsigned int polled, to_lose;
	/* The tag of the access, as it answered. */
	struct bytes id;
	int64_t active, next_chat;
	bool notifying;
};

extern const struct command m100_poll_commands[], m100_poll_handheld[], m100_access_commands[];

/* poll.c */
/* Sends the Select if the mode asks for it, and returns the tags that the Query then reaches. */
struct choice m100_poll_query(struct request *req, bool for_access);
unsigned int m100_poll_antennas(struct reader *reader);
void m100_poll_put_id(struct bytes *to, const struct tag *tag);
bool m100_poll_streaming(struct reader *reader);
unsigned int m100_poll_stream(struct request *req);

#endif
