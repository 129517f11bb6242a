/* SPDX-License-Identifier: GPL-2.0 */
/* Plays the reader of a dump. Nothing here knows a protocol. */
#ifndef SIM_REPLAY_H
#define SIM_REPLAY_H

#include "reader/reader.h"

#define MAX_REQUEST	1024
/* Stands for XX among the bytes of a request. */
#define ANY_BYTE	0x100
/* Pieces this close together may be parts of one frame. */
#define BURST_GAP	(20 * MS)

/* A line of the dump. A piece of the reader's output has bytes here; a request has none. */
struct item {
	int64_t time;
	uint8_t *data;
	unsigned int len, line;
	/* It has an XX, or is in one burst with a piece that has. */
	bool withheld;
};

/* All the times that one request was sent at one speed. */
struct question {
	uint16_t *bytes;
	/* The speed is 0 if the dump does not say. */
	unsigned int len, baud;
	/* Its items, in order, and the last that was played. */
	size_t *places, count, played;
	bool ever_answered;
};

/* Item 0 is the start, which is followed like a request by what the reader sent. */
struct recording {
	struct item *items;
	struct question **questions;
	size_t item_count, question_count;
};

extern struct recording recording;

static inline bool recording_has_piece(size_t place)
{
	return place < recording.item_count && recording.items[place].data;
}

/* recording.c */
void recording_load(const char *path);

/* answer.c */
/* Sends the pieces that follow the item at @place, as if that had been at @time. */
void answer_begin(size_t place, int64_t time);
void answer_forget(void);
int64_t answer_run(void);

/* replay.c */
void replay_take(const uint8_t *data, size_t len);
int64_t replay_run(void);
void replay_rewind(void);

#endif
