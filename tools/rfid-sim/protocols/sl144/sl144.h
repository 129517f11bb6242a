/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIM_SL144_H
#define SIM_SL144_H

#include "reader/protocol.h"

enum {
	ERROR_ANTENNA = 0x01,
	ERROR_NO_TAG = 0x02,
	ERROR_PROTECTED = 0x05,
	ERROR_CHECKSUM = 0x06,
	ERROR_PARAMETER = 0x07,
	ERROR_NO_MEMORY = 0x08,
	ERROR_PASSWORD = 0x09,
	ERROR_ZERO_KILL_PASSWORD = 0x0a,
	ERROR_AUTO_MODE = 0x0b,
	ERROR_READ_PROTECTED = 0x0e,
	ERROR_INVALID = 0x1e,
	ERROR_UNKNOWN = 0x1f,
};

/* What a frame with an address has left for data. */
#define MAX_DATA	252

enum { ID_8, ID_10, CLOCK_7, SHORT_COUNT, RECORD_WORDS, BARE_PAGE, BCC_XOR };

struct sl144_state {
	/* The last list, for paging. */
	struct record list[UINT8_MAX];
	size_t listed;
	int64_t last_report;
};

/* tags.c */
extern const struct command sl144_tags_commands[];

/* auto.c */
extern const struct command sl144_auto_commands[];
bool sl144_auto_is_on(struct reader *reader);
unsigned int sl144_auto_round(struct request *req);
void sl144_auto_heartbeat(struct request *req);

#endif
