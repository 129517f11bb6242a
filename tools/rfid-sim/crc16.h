/* SPDX-License-Identifier: GPL-2.0 */
/* What DL6960, RRU1881 and UHFReader18 share. */
#ifndef SIM_CRC16_H
#define SIM_CRC16_H

#include "protocol.h"

enum {
	ST_OK = 0x00,
	ST_ROUND_DONE = 0x01,
	ST_MORE = 0x03,
	ST_WRONG_PASSWORD = 0x05,
	ST_KILL_FAILED = 0x09,
	ST_ZERO_KILL_PASSWORD = 0x0a,
	ST_NOT_SUPPORTED = 0x0b,
	ST_ZERO_PASSWORD = 0x0c,
	ST_IS_PRIVATE = 0x0d,
	ST_NOT_PRIVATE = 0x0e,
	ST_6B_LOCKED = 0x10,
	ST_6B_LOCKED_BEFORE = 0x12,
	ST_6B_DONE = 0x15,
	ST_6B_MORE = 0x17,
	ST_EAS_FAILED = 0x19,
	ST_STATISTICS = 0x26,
	ST_HEARTBEAT = 0x28,
	ST_EAS_ALARM = 0xee,
	ST_ANTENNA = 0xf8,
	ST_NO_TAG = 0xfb,
	ST_TAG_ERROR = 0xfc,
	ST_LENGTH = 0xfd,
	ST_UNKNOWN = 0xfe,
	ST_PARAMETER = 0xff,
};

#define OP_UNASKED	0xee
#define MAX_DATA	250
#define MAX_MASK_START	16383

#define CRC16_VARIANTS	(BIT(NO_TAG_FB) | BIT(NO_TAG_BARE) | BIT(SINGLE_RSSI) | BIT(KEEPALIVE))

#define CRC16_FRAMES								\
	.max_address = 254, .baud = 57600,					\
	.bauds = { 9600, 19200, 38400, [5] = 57600, 115200 },			\
	.head = -1, .min_length = 4, .overhead = 1,				\
	.intact = crc16_intact, .open = crc16_open, .admit = crc16_admit,	\
	.refuse = crc16_refuse, .wrap = crc16_wrap, .streaming = crc16_streaming

static inline bool is_dl6960(void)
{
	return options.protocol == &dl6960;
}

/* crc16.c */
extern const struct setting crc16_settings[];
extern const struct command crc16_commands[];
bool crc16_intact(const uint8_t *frame, size_t len);
bool crc16_open(struct request *req, const uint8_t *frame, size_t len);
bool crc16_admit(struct request *req);
void crc16_refuse(struct request *req);
void crc16_wrap(struct request *req, uint8_t status, struct bytes *frame);
bool crc16_streaming(struct reader *reader);
/* Whether a work mode of 2 or 3 finds the trigger input at its level. Others always do. */
bool crc16_triggered(struct reader *reader);
void crc16_put_info(struct request *req, uint8_t type);
unsigned int crc16_antennas(struct reader *reader);
/* Answers with the antenna error if the reader would notice one of @antennas missing. */
bool crc16_antenna_fails(struct request *req, unsigned int antennas);
uint8_t crc16_rssi(int dbm);
void crc16_put_uid(struct bytes *to, const struct tag *tag);

/* crc16-inventory.c */
struct round {
	struct choice choice;
	unsigned int antennas, tid_word, tid_words;
	bool statistics;
};

extern const struct command crc16_inventory_commands[], dl6960_inventory_commands[];
void crc16_take_session(struct request *req, struct round *round);
void crc16_take_filters(struct request *req, struct round *round);
/* The tag by its EPC or the round's TID range; false if it has no such range. */
bool crc16_identify(struct request *req, const struct round *round, struct tag *tag,
		    unsigned int antenna, struct record *record);

/* crc16-access.c */
extern const struct command crc16_access_commands[], dl6960_access_commands[];
bool crc16_eas_alarm(struct request *req);

/* dl6960-6b.c */
extern const struct command dl6960_6b_commands[];

/* dl6960-stream.c */
#define MODE_REAL_TIME	6
unsigned int dl6960_stream(struct request *req);
void dl6960_read_records(struct request *req);
void dl6960_heartbeat(struct request *req);
unsigned int dl6960_heartbeat_seconds(struct reader *reader);

#endif
