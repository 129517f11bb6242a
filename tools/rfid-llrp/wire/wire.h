/* SPDX-License-Identifier: GPL-2.0 */
/* Messages to and from bytes. What returns an int returns 0, or the code of status_fail(). */
#ifndef WIRE_WIRE_H
#define WIRE_WIRE_H

#include <sys/param.h>

#include "lib/macros.h"
#include "wire/llrp.h"

/* The limits of what a client sends. The layouts allow no nesting deeper than seven. */
#define MAX_REQUEST	8192
#define MAX_ROSPECS	8
#define MAX_AISPECS	16
#define MAX_FILTERS	4
#define MAX_ACCESSSPECS	64
#define MAX_OPSPECS	8

#define MAX_FIELDS	6
#define MAX_MESSAGE	(1024 * 1024)

/* A parameter that may be inside another. If @most is 0, it is known and unsupported. */
struct rule {
	__u16 type;
	__u8 least, most;
};

/*
 * @fields has a letter for each: b, w and l are numbers of 8, 16 and 32 bits; B, W and L are
 * counted vectors of those, and X one of bits. @greatest limits the numbers, where it is not 0.
 */
struct layout {
	const char *fields;
	const struct rule *inner;
	__u8 greatest[MAX_FIELDS];
};

struct vector {
	const __u8 *data;
	unsigned int count;
};

/* A decoded parameter, or the body of a message. The union names its numbers. */
struct param {
	unsigned int type;
	union {
		__u32 field[MAX_FIELDS];
		__u32 id;
		__u32 value;
		struct { __u32 antenna, which, gpi, gpo; } query;
		struct { __u32 vendor, subtype; } custom;
		struct { __u32 high, low; } utc;
		struct { __u32 id, flags; } flagged;
		struct { __u32 type, value; } trigger;
		struct { __u32 id, priority, state; } rospec;
		struct { __u32 offset_ms, period_ms; } periodic;
		struct { __u32 port, level, timeout_ms; } gpi;
		struct { __u32 type, zero, tags, attempts, quiet_ms, timeout_ms; } observation;
		struct { __u32 id, protocol; } inventory;
		struct { __u32 hop_table, channel, power; } transmitter;
		struct { __u32 flags, bit; } pattern;
		struct { __u32 session, population; } singulation;
		struct { __u32 id, antenna, protocol, state, rospec; } access;
		struct { __u32 id, password, bank, word, count; } op;
		struct { __u32 privilege, area; } lock;
	};
	struct vector vector[2];
	struct vector bytes;		/* all that follows its header */
	struct param *inner, *next;
};

struct message {
	unsigned int version;
	__u32 id;
	bool kept;			/* by a spec, which frees it */
	struct param body;
	__u8 bytes[];
};

/* Declares "param". */
#define for_each_param(parent, type) \
	for (const struct param *param = NULL; (param = decode_after(parent, param, type));)

/* layout.c */
const struct layout *layout_of_request(unsigned int type);
const struct layout *layout_of_param(unsigned int type);
size_t layout_bytes(char field, unsigned int count);

/* decode.c */
__u32 decode_number(const __u8 *bytes, size_t size);
size_t decode_length(const __u8 header[LLRP_HEADER_SIZE]);
struct message *decode_header(const __u8 *bytes, size_t len);
int decode_body(struct message *message);
void decode_free(struct message *message);
const struct param *decode_after(const struct param *parent, const struct param *last,
				 unsigned int type);
const struct param *decode_find(const struct param *parent, unsigned int type);
bool decode_bit(const __u8 *bytes, unsigned int bit);

/* encode.c */
void encode_store(__u8 *to, size_t size, __u32 value);
void encode_header(__u8 to[LLRP_HEADER_SIZE], unsigned int version, unsigned int type, __u32 id);
void encode_begin(unsigned int version, unsigned int type, __u32 id);
void encode_bytes(const void *data, size_t len);
void encode_number(size_t size, __u32 value);
void encode_open(unsigned int type, ...);
void encode_close(void);
#define encode_put(...)	(encode_open(__VA_ARGS__), encode_close())
void encode_time(unsigned int type, __u64 ns);
__u8 *encode_copy(const struct param *param);
struct vector encode_end(void);

/* status.c */
__printf(3, 4) int status_fail(unsigned int inside, enum llrp_status code, const char *format, ...);
const char *status_text(void);
void status_put(int code);

#endif
