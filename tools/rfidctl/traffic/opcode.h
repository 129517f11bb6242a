/* SPDX-License-Identifier: GPL-2.0 */
/* What a dump knows of a protocol: the names of its commands, and where passwords lie. */
#ifndef TRAFFIC_OPCODE_H
#define TRAFFIC_OPCODE_H

#include "base/name.h"
#include "lib/macros.h"

/* As a code: the frames that a reader sends by itself, and that have no opcode. */
#define OPCODE_UNASKED		0x10000
#define OPCODE_PASSWORD_SIZE	4

enum opcode_attr {
	SECRET_REQUEST	= 0x1,	/* a password is somewhere in its payload */
	SECRET_REPLY	= 0x2,	/* likewise */
	PROBE		= 0x4,	/* detection sends it to readers of every kind */
};

/* Offsets in a request that reads a tag; the payload's length or more for what it lacks. */
struct opcode_read {
	size_t bank;
	size_t password;
};

struct opcode {
	__u32 code;		/* as in struct rfid_raw */
	const char *name;
	unsigned int attr;
	/* For a read: finds the offsets in the payload. False if it has no known layout. */
	bool (*locate)(const __u8 *payload, size_t len, struct opcode_read *at);
	/* Clears the passwords in a reply, which then need not be left out whole. */
	void (*wipe)(__u8 *payload, size_t len, __u8 status);
};

enum opcode_check {
	CHECK_SUM,		/* one byte that makes the frame's sum 0 */
	CHECK_CRC,		/* checksum_reflected_crc(), low byte first */
	CHECK_OTHER,		/* two other bytes at the end; wiping a reply needs @seal */
};

/* Lists of tables, as of opcodes, end with an empty entry. */
struct opcode_table {
	const char *protocol;
	size_t header;		/* the bytes before the payload of a request */
	enum opcode_check check;
	const char *starts;	/* the first bytes that a reply can have, or "" for any */
	const struct opcode *lists[3];
	const struct name *statuses;	/* if they have 16 bits */
	void (*seal)(__u8 *frame, size_t len);	/* adds the check that follows @len bytes */
};

const struct opcode_table *opcode_table_in(const struct opcode_table *tables, const char *protocol);
const struct opcode_table *opcode_table_of(const char *protocol);
const struct opcode_table *opcode_table(const struct rfid_traffic *traffic);
const struct opcode *opcode_find(const struct rfid_traffic *traffic);

#endif
