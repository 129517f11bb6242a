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
	ERROR_INTERFERENCE = 0x0d,
	ERROR_READ_PROTECTED = 0x0e,
	ERROR_INVALID = 0x1e,
	ERROR_UNKNOWN = 0x1f,
	ERROR_OTHER = 0x20,
};

/* What a frame with an address has left for data. */
#define MAX_DATA	252

enum {
	ID_8, ID_10, CLOCK_7, SHORT_COUNT, RECORD_WORDS, BARE_PAGE, BCC_XOR,
	LONG_BASE,
	/* Set by models alone. */
	VANCH, VANCH_485,
};

struct sl144_state {
	/* The last list, for paging. */
	struct record list[UINT8_MAX];
	/* A Vanch reader counts for itself how much of that, and of its records, it has sent. */
	size_t listed, list_sent, records_sent;
	int64_t last_report;
};

#define PAGE		8

/* tags.c */
/* Appends entries of the last list. */
void sl144_tags_put(struct request *req, size_t first, size_t count);
extern const struct command sl144_tags_commands[];

/* auto.c */
extern const struct command sl144_auto_commands[];
bool sl144_auto_is_on(struct reader *reader);
unsigned int sl144_auto_round(struct request *req);
void sl144_auto_heartbeat(struct request *req);

/* vanch.c */
extern const struct model sl144_vanch_models[];

#endif
