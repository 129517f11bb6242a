/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's core: options, the line, and the readers on it. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include <poll.h>
#include <time.h>

#include "tag.h"

#define MAX_SETTINGS	64
#define MAX_CLIENTS	16

enum variant {
	NO_TAG_FB, NO_TAG_BARE, LENGTH_FF, PACKED, REPEAT, ANT_FIRST, SINGLE_RSSI, MODULE,
	KEEPALIVE, SHORT_INFO, MANUAL, PHASE, EIGHT_PORTS, PORT_POWER, BLOCK_WRITE, LONG_SUMMARY,
	SUMMARY_02, OLD, ID_8, ID_10, CLOCK_7, SHORT_COUNT, RECORD_WORDS, BARE_PAGE, BCC_XOR,
};

enum counter {
	COMMANDS, MALFORMED, WRITES, LOCKS, KILLS, ROUNDS, FRAMES_SENT, FRAMES_DAMAGED, BYTES_SENT,
	TAGS_SENT, TAGS_INTACT, GAPS, GAP_MIN_US, GAP_MEAN_US, GAP_MAX_US, GAP_TOTAL_US, COUNTERS
};

struct options {
	const struct protocol *protocol;
	const char *link, *port, *unix_path, *control, *send, *coverage;
	/* Numbers that may be absent are -1 then. */
	long long tcp, baud, chunk, air_ms, seed;
	bool pace, echo, background;
	uint32_t variants;
};

/* Every protocol's settings start with these. */
enum { ADDRESS, BAUD, MATCH };

struct value {
	uint32_t number;
	uint8_t len, bytes[MAX_ID];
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
	struct value values[MAX_SETTINGS], saved[MAX_SETTINGS], factory[MAX_SETTINGS];
	/* @list is the last list of an SL144, for paging. */
	struct store buffer, records, list;
	/* The clock read @clock at the time @clock_set. */
	time_t clock;
	int64_t clock_set;
	uint32_t inputs, unplugged, rounds, reads, heartbeats;

	/* Its frames that wait for the line, and when the last is due. */
	unsigned int queued;
	int64_t busy_until;
	int64_t next_round, last_command, last_report, last_trigger, last_heartbeat, last_keepalive;

	bool muted, endless;
	/* The command whose round does not end. */
	struct bytes running;
	struct mishap delay, drop;
	struct frame *canned;
};

struct frame {
	struct frame *next;
	struct reader *reader;
	int64_t due;
	unsigned int baud, tags;
	/* Raw bytes are neither counted as a frame nor damaged. */
	bool raw, ends_round, damaged;
	size_t length_at, pause_at, len;
	uint8_t data[];
};

extern struct options options;
extern struct reader *readers;
extern unsigned long long stats[COUNTERS];

static inline bool variant(enum variant which)
{
	return options.variants & BIT(which);
}

/* options.c: also creates the readers. */
void options_parse(int argc, char **argv);

/* socket.c */
int listen_unix(const char *path);
int listen_tcp(unsigned int port);
int connect_unix(const char *path);

/* line.c */
#define LINE_FDS	2
void line_open(void);
void line_close(void);
void line_watch(struct pollfd *fds, bool writing);
void line_serve(const struct pollfd *fds);
/* Returns how much was taken; all of it if nobody listens. */
size_t line_write(const uint8_t *data, size_t len);
/* Whether the host's speed is such that it and a reader at @baud understand each other. */
bool line_agrees(unsigned int baud);
void line_follow(unsigned int baud);

/* input.c */
void input_take(const uint8_t *data, size_t len);
/* Like every *_run(), returns when it next has something to do. */
int64_t input_run(void);
void input_round_ended(void);
void input_show_log(FILE *out);
void input_clear_log(void);

/* output.c */
struct frame *frame_new(struct reader *reader, const void *data, size_t len);
void output_queue(struct frame *frame, int64_t due);
void output_raw(struct reader *reader, const void *data, size_t len);
void output_forget(struct reader *reader);
int64_t output_run(bool *blocked);
int64_t time_on_wire(size_t len, unsigned int baud);

/* damage.c */
#define DAMAGE_ROOM	16
bool damage_set_share(const char *percent);
bool damage_set_faults(char *list);
void damage(struct frame *frame);
void garble(struct frame *frame);

/* reader.c */
struct reader *reader_new(unsigned int address);
struct reader *reader_at(unsigned int address);
void reader_restart(struct reader *reader);
int64_t reader_run(struct reader *reader);
void reader_heartbeat(struct reader *reader);
time_t reader_clock(const struct reader *reader);
/* False if there is no such time. */
bool reader_set_clock(struct reader *reader, struct tm time);

/* settings.c */
void settings_init(struct reader *reader, unsigned int address);
void settings_restore(struct reader *reader);
bool settings_mode(struct reader *reader, const char *mode);
const char *settings_set(struct reader *reader, const char *name, const char *text);
const char *settings_get(FILE *out, struct reader *reader, const char *name);
/* As state, what moves by itself is left out and what is saved is added. */
void settings_show(FILE *out, struct reader *reader, bool as_state);

/* control.c */
#define CONTROL_FDS	(1 + MAX_CLIENTS)
void control_open(void);
void control_close(void);
void control_watch(struct pollfd *fds);
void control_serve(const struct pollfd *fds);
int control_send(void);

/* script.c: carries out a control command, and returns an error or NULL. */
const char *script_run(FILE *out, char *line);

/* main.c */
void quit(void);

#endif
