/* SPDX-License-Identifier: GPL-2.0 */
/* EPCs as people write them, one by one and in tables. */
#ifndef ROSTER_IDENTITY_H
#define ROSTER_IDENTITY_H

#include "lib/csv.h"
#include "parser/field.h"

#define IDENTITY_HEX_SIZE	(2 * RFID_ID_SIZE + 1)

struct identity {
	__u8 epc[RFID_EPC_MAX];
	unsigned int digits;	/* of hex */
	bool is_uri;
	bool pure;		/* an id URI, which leaves the filter and the length open */
};

extern const struct field identity_options[];

const char *identity_parse(const char *text, struct identity *id);
const char *identity_parse_words(const char *text, struct identity *id);
bool identity_of_tag(const __u8 *epc, size_t len, struct identity *id);
const char *identity_hex(const __u8 *epc, size_t len);

struct csv *table_open(const char *path, __u64 limit);
bool table_next(struct csv *table, const char *(*parse)(const char *, struct identity *),
		struct identity *id);

#endif
