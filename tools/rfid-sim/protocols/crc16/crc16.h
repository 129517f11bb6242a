/* SPDX-License-Identifier: GPL-2.0 */
/* What DL6960, RRU1881 and UHFReader18 share. */
#ifndef SIM_CRC16_H
#define SIM_CRC16_H

#include "reader/protocol.h"

enum {
	ST_OK = 0x00,
	ST_ROUND_DONE = 0x01,
	ST_OUT_OF_TIME = 0x02,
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
	ST_POOR_LINK = 0xfa,
	ST_NO_TAG = 0xfb,
	ST_TAG_ERROR = 0xfc,
	ST_LENGTH = 0xfd,
	ST_UNKNOWN = 0xfe,
	ST_PARAMETER = 0xff,
};

#define BROADCAST	0xff
#define OP_UNASKED	0xee
#define OP_INVENTORY	0x01
#define MAX_DATA	250
#define MAX_MASK_START	16383

enum {
	/* Dialects. The later readers are DL6960 too. */
	DL6960, UHFREADER18,
	/* The later manuals, each adding to the last: RRU9813M, MU804, V2.20, and its Ex10. */
	SERIES, MU804, V220, EX10,
	/* What single models lack. */
	NO_KOREA, NO_TID_INVENTORY,
	/* Those that --variant can name. */
	NO_TAG_FB, NO_TAG_BARE, NO_TAG_EXTRA, LENGTH_FF, PACKED, REPEAT, ANT_FIRST, SINGLE_RSSI,
	MODULE, KEEPALIVE, SHORT_INFO, POWER_51,
};

struct crc16_state {
	int64_t last_report, last_trigger, last_heartbeat, last_keepalive;
	uint32_t heartbeats;
	uint8_t last_opcode;
	/* An Ex10's fast inventory. */
	bool fast;
	uint8_t fast_target;
};

#define CRC16_VARIANTS								\
	[NO_TAG_FB] = { "no-tag-fb" }, [NO_TAG_BARE] = { "no-tag-bare" },	\
	[SINGLE_RSSI] = { "single-rssi" }, [KEEPALIVE] = { "keepalive" }

#define CRC16_FRAMES								\
	.max_address = 254, .baud = 57600,					\
	.bauds = { 9600, 19200, 38400, [5] = 57600, 115200 },			\
	.head = -1, .min_length = 4, .overhead = 1,				\
	.intact = crc16_frame_intact, .open = crc16_frame_open,			\
	.admit = crc16_unit_admit, .refuse = crc16_frame_refuse,		\
	.wrap = crc16_frame_wrap, .streaming = crc16_unit_streaming,		\
	.timers = crc16_stream_timers, .state_size = sizeof(struct crc16_state)

/* frame.c */
bool crc16_frame_intact(const uint8_t *frame, size_t len);
bool crc16_frame_open(struct request *req, const uint8_t *frame, size_t len);
void crc16_frame_refuse(struct request *req);
void crc16_frame_wrap(struct request *req, uint16_t status, struct bytes *frame);

/* unit.c */
extern const struct setting crc16_unit_settings[];
extern const struct command crc16_unit_commands[];
bool crc16_unit_streaming(struct reader *reader);
bool crc16_unit_admit(struct request *req);
/* Whether a work mode of 2 or 3 finds the trigger input at its level. Others always do. */
bool crc16_unit_triggered(struct reader *reader);
void crc16_unit_put_info(struct request *req, uint8_t type);
unsigned int crc16_unit_antennas(struct reader *reader);
/* Answers with the antenna error if the reader would notice one of @antennas missing. */
bool crc16_unit_antenna_fails(struct request *req, unsigned int antennas);
/* An antenna, from 0, as a reply names it. */
uint8_t crc16_unit_antenna_byte(unsigned int antenna);
uint32_t crc16_unit_khz(struct reader *reader);
/* The top bit of the one parameter says whether the rest is a new value. */
void crc16_unit_set_or_get(struct request *req);
uint8_t crc16_unit_rssi(int dbm);
void crc16_unit_put_uid(struct bytes *to, const struct tag *tag);

/* inventory.c */
enum { Q_PHASE = 0x10, Q_FAST_ID = 0x20, Q_STRATEGY = 0x40, Q_STATISTICS = 0x80 };

struct round {
	struct choice choice;
	unsigned int antennas, tid_word, tid_words;
	/* The Q byte, with its flags. */
	unsigned int q;
};

extern const struct command crc16_inventory_commands[], crc16_inventory_dl6960[],
	crc16_inventory_series[];
/* Takes Q and the session. Q may have those of @flags that the reader knows. */
void crc16_inventory_session(struct request *req, struct round *round, unsigned int flags);
void crc16_inventory_filters(struct request *req, struct round *round);
/* The tag by its EPC or the round's TID range; false if it has no such range. */
bool crc16_inventory_identify(struct request *req, const struct round *round, struct tag *tag,
			      unsigned int antenna, struct record *record);

/* access.c */
extern const struct command crc16_access_commands[], crc16_access_nxp[], crc16_access_dl6960[];
void crc16_access_lock_row(struct request *req);
bool crc16_access_eas_alarm(struct request *req);

/* 6b.c */
extern const struct command crc16_6b_commands[];

/* stream.c */
#define MODE_REAL_TIME	6
unsigned int crc16_stream_round(struct request *req);
void crc16_stream_records(struct request *req);
void crc16_stream_heartbeat(struct request *req);
int64_t crc16_stream_timers(struct reader *reader);

/* module.c */
extern const struct setting crc16_module_settings[];
extern const struct command crc16_module_commands[];
/* Keeps @mask in the four settings that start with @prefix, and gives it back. */
void crc16_module_keep_mask(struct reader *reader, const char *prefix, const struct mask *mask);
struct mask crc16_module_mask(struct reader *reader, const char *prefix);

/* ex10.c */
extern const struct setting crc16_ex10_settings[];
extern const struct command *const crc16_ex10_commands[];

/* uhfreader18.c */
extern const struct setting crc16_uhfreader18_settings[];
extern const struct command crc16_uhfreader18_commands[];

extern const struct protocol crc16_series;
extern const struct model crc16_models_dl6960[], crc16_models_uhfreader18[];

#endif
