/* SPDX-License-Identifier: GPL-2.0 */
/* The EPCs that a job is about: distinct, in order, each with the rest of its row. */
#ifndef ROSTER_ROSTER_H
#define ROSTER_ROSTER_H

#include "roster/identity.h"

#define ROSTER_MAX_ROWS		2000000
#define ROSTER_MAX_BYTES	(256 << 20)

struct roster_row {
	__u32 line;	/* 0 in a range */
	__u32 cells;	/* the strings that follow the EPC */
	__u8 len;
	bool pure;	/* as in struct identity */
	bool found;	/* for the job's use */
	__u8 epc[];
};

struct roster {
	struct roster_row **rows;
	size_t count;
	json_t *titles;			/* an array: those of the other columns, all distinct */
	struct roster_row **slots;	/* a hash table, at most half full */
	size_t size;
	__u64 seed;
};

void roster_read(struct roster *roster, const char *path);
void roster_range(struct roster *roster, const char *first, __u32 count, bool decimal);
struct roster_row *roster_find(const struct roster *roster, const __u8 *epc, size_t len);
void roster_describe(const struct roster *roster, const struct roster_row *row, json_t *object);

void stock_run(const char *path, union argument *arg);

#endif
