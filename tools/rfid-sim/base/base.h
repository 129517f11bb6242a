/* SPDX-License-Identifier: GPL-2.0 */
/* What every part stands on: bytes, text, time, the options given and the counters. */
#ifndef SIM_BASE_H
#define SIM_BASE_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1U << (n))
#define __printf(a, b)	__attribute((format(printf, a, b)))
#define BYTES_FOR(bits)	(((bits) + 7) / 8)

/* Times are nanoseconds of the monotonic clock. */
#define MS		1000000LL
#define SECOND		(1000 * MS)
#define NEVER		INT64_MAX

/* Room for the longest frame or line of text. */
struct bytes {
	size_t len;
	uint8_t data[1032];
};

enum counter {
	COMMANDS, MALFORMED, WRITES, LOCKS, KILLS, ROUNDS, FRAMES_SENT, FRAMES_DAMAGED, BYTES_SENT,
	TAGS_SENT, TAGS_INTACT, GAPS, GAP_MIN_US, GAP_MEAN_US, GAP_MAX_US, FLASH_WRITES,
	MISSED, FAILED, TIMELINE_ERRORS, UNRECORDED, UNPLAYABLE, AIR_US, GAP_TOTAL_US, COUNTERS
};

struct config {
	const struct protocol *protocol;
	/* Empty without --model. */
	const struct model *model;
	const char *link, *port, *unix_path, *control, *send, *coverage, *timeline, *replay;
	/* Numbers that may be absent are -1 then. */
	long long tcp, baud, chunk, air_ms, seed, patience_ms, latency_ms, slow_ms;
	bool pace, echo, deaf, background;
	/* By opcode. */
	bool lacks[256];
	/* The protocol's, as the model and the variants leave them. */
	unsigned int antennas, default_baud;
	uint64_t variants;
};

extern struct config config;
extern unsigned long long stats[COUNTERS];
extern const char *const stats_names[];

static inline int64_t earlier(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t later(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static inline int64_t now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

static inline void *allocate(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory)
		errx(1, "out of memory");
	return memory;
}

static inline uint32_t number_at(const uint8_t *data, size_t size)
{
	uint32_t value = 0;

	while (size--)
		value = value << 8 | *data++;
	return value;
}

/* The byte that brings the sum to zero. */
static inline uint8_t negated_sum(const uint8_t *data, size_t len)
{
	uint8_t sum = 0;

	while (len--)
		sum -= *data++;
	return sum;
}

static inline void print_hex(FILE *out, const uint8_t *data, size_t len)
{
	while (len--)
		fprintf(out, "%02X", *data++);
}

void put(struct bytes *to, uint32_t value, size_t size);
void put8(struct bytes *to, uint8_t value);
void put_bytes(struct bytes *to, const void *data, size_t len);
void put_hex(struct bytes *to, const uint8_t *data, size_t len);

/* Decimal, or hex after 0x. */
bool parse_number(const char *text, long long min, long long max, long long *value);
/* Returns the number of bytes, or -1. */
int parse_hex(const char *text, uint8_t *data, size_t room);
/* The place of @name in a list that ends in NULL, or -1. */
int parse_name(const char *name, const char *const *names);
/* A list of such names, separated by commas, as bits. */
bool parse_names(char *list, const char *const *names, uint32_t *bits);

/* The gap is from the last byte of a round to the next command. */
void stats_begin_gap(void);
void stats_end_gap(int64_t time);

/* @what has to last. @tag is a tag's number, or 0. */
void trace_note(const char *what, unsigned int tag, const uint8_t *data, size_t len);
void trace_show(FILE *out);

#endif
