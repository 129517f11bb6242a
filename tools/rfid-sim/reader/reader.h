/* SPDX-License-Identifier: GPL-2.0 */
/* The readers on the line, as the rest of the program sees them. */
#ifndef SIM_READER_H
#define SIM_READER_H

#include "line/line.h"
#include "radio/radio.h"

#define MAX_SETTINGS	80

/* Every protocol's settings start with these. */
enum { ADDRESS, BAUD, MATCH };

struct value {
	uint32_t number;
	uint8_t len, bytes[MAX_ID];
	/* By the command being carried out. */
	bool written;
};

/* A tag as a reader remembers it. */
struct record {
	bool is_6b;
	/* @air is the PC word and the CRC. */
	uint8_t air[4], len, id[MAX_ID];
	unsigned int antennas, count;
	int rssi;
	time_t first, last;
};

struct store {
	struct record *records;
	size_t count;
};

/* What awaits the next command, or the next with @opcode if that is not -1. */
struct mishap {
	bool armed;
	int opcode;
	int64_t delay;
};

struct reader {
	struct reader *next;
	struct field field;
	/* In use; in flash, for after a restart; as shipped. */
	struct value values[MAX_SETTINGS], saved[MAX_SETTINGS], factory[MAX_SETTINGS];
	struct store buffer, records;
	/* The protocol's own, zeroed at a restart. */
	void *state;
	/* The clock read @clock at the time @clock_set. */
	time_t clock;
	int64_t clock_set;
	uint32_t inputs, unplugged, rounds, reads;
	struct sender sender;
	int64_t next_round, last_command;

	bool endless, cut_short;
	/* The command whose round does not end. */
	struct bytes running;
	struct mishap delay, drop;
	struct frame *canned;
};

extern struct reader *readers;

static inline unsigned int baud_of(const struct reader *reader)
{
	return reader->values[BAUD].number;
}

/* input.c */
void input_take(const uint8_t *data, size_t len);
/* Like every *_run(), returns when it next has something to do. */
int64_t input_run(void);
/* Drops a command that has not come whole. */
void input_forget(void);
void input_log(const uint8_t *data, size_t len);
void input_show_log(FILE *out);
void input_clear_log(void);

/* reader.c */
struct reader *reader_new(unsigned int address);
struct reader *reader_at(unsigned int address);
void reader_restart(struct reader *reader);

/* unasked.c */
int64_t unasked_run(struct reader *reader);
void unasked_heartbeat(struct reader *reader);
void unasked_boot(struct reader *reader);

/* rtc.c */
time_t rtc_read(const struct reader *reader);
/* False if there is no such time. */
bool rtc_set(struct reader *reader, struct tm time);

/* setting.c */
void settings_init(struct reader *reader, unsigned int address);
void settings_restore(struct reader *reader);
bool settings_mode(struct reader *reader, const char *mode);
const char *settings_set(struct reader *reader, const char *name, const char *text);
const char *settings_get(FILE *out, struct reader *reader, const char *name);
/* As state, what moves by itself is left out and what is in flash is added. */
void settings_show(FILE *out, struct reader *reader, bool as_state);

#endif
