/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIM_IND903_H
#define SIM_IND903_H

#include "reader/protocol.h"

enum {
	ST_SUCCESS = 0x10,
	ST_ANTENNA_MISSING = 0x22,
	ST_READ_FAILED = 0x32,
	ST_WRITE_FAILED = 0x33,
	ST_LOCK_FAILED = 0x34,
	ST_KILL_FAILED = 0x35,
	ST_NO_TAG = 0x36,
	ST_BUFFER_EMPTY = 0x38,
	ST_WRONG_PASSWORD = 0x40,
	BAD_PARAMETER = 0x41,
	BAD_WORD_COUNT = 0x42,
	BAD_BANK = 0x43,
	BAD_LOCK_AREA = 0x44,
	BAD_LOCK_ACTION = 0x45,
	BAD_ADDRESS = 0x46,
	BAD_ANTENNA = 0x47,
	BAD_POWER = 0x48,
	BAD_REGION = 0x49,
	BAD_BAUD = 0x4a,
	BAD_BEEPER = 0x4b,
	MATCH_TOO_LONG = 0x4c,
	BAD_MATCH_LENGTH = 0x4d,
	BAD_MATCH_MODE = 0x4e,
	BAD_CHANNELS = 0x4f,
	BAD_DENSE_MODE = 0x51,
};

enum {
	MANUAL, PHASE, EIGHT_PORTS, PORT_POWER, BLOCK_WRITE, LATE_91, REPLY_78, REFUSE_UNKNOWN,
	/* Set by models alone. */
	LATER, UCM601,
};

struct ind903_state {
	/* The inventory command that a UCM601 goes on with, or 0. */
	uint8_t running;
};

#define USER_REGION	4
#define BUFFER_ROOM	1000

/* port.c */
/* The working antenna, from 0. */
unsigned int ind903_port_antenna(struct request *req);
/* The byte with the channel in use and the antenna. */
uint8_t ind903_port_channel(struct reader *reader, unsigned int antenna);
bool ind903_port_misses(struct reader *reader, unsigned int antenna);
/* Like take_done(), and answers with an error if the working antenna is missing. */
bool ind903_port_ready(struct request *req);

/* The length, PC word, EPC and CRC, with room in the length for @extra bytes. */
void ind903_access_identity(struct request *req, const struct record *record, size_t extra);

extern const struct command ind903_inventory_commands[], ind903_access_commands[];
void ind903_access_write(struct request *req);

/* later.c */
extern const struct setting ind903_later_settings[];
extern const struct command *const ind903_later_commands[];

/* ucm601.c */
extern const struct setting ind903_ucm601_settings[];
extern const struct command *const ind903_ucm601_commands[];
bool ind903_ucm601_streaming(struct reader *reader);
unsigned int ind903_ucm601_round(struct request *req);

extern const struct model ind903_models[];

#endif
