/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes, text and time. */
#ifndef SIM_UTIL_H
#define SIM_UTIL_H

#include <err.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1U << (n))
#define BYTES_FOR(bits)	(((bits) + 7) / 8)

/* Times are nanoseconds of the monotonic clock. */
#define MS		1000000LL
#define SECOND		(1000 * MS)
#define NEVER		INT64_MAX

/* Room for the longest frame or line of text. */
struct bytes {
	size_t len;
	uint8_t data[320];
};

static inline int64_t earlier(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t later(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

int64_t now(void);
void *allocate(size_t size);

/* Numbers are big-endian. */
uint32_t number_at(const uint8_t *data, size_t size);
void put(struct bytes *to, uint32_t value, size_t size);
void put8(struct bytes *to, uint8_t value);
void put_bytes(struct bytes *to, const void *data, size_t len);
void put_hex(struct bytes *to, const uint8_t *data, size_t len);
/* The byte that brings the sum to zero. */
uint8_t negated_sum(const uint8_t *data, size_t len);

/* Decimal, or hex after 0x. */
bool parse_number(const char *text, long long min, long long max, long long *value);
/* Returns the number of bytes, or -1. */
int parse_hex(const char *text, uint8_t *data, size_t room);
/* The place of @name in a list that ends in NULL, or -1. */
int parse_name(const char *name, const char *const *names);
/* A list of such names, separated by commas, as bits. */
bool parse_names(char *list, const char *const *names, uint32_t *bits);
void print_hex(FILE *out, const uint8_t *data, size_t len);

#endif
