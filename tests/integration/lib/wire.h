/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The protocols of tests/protocols, and their frames. Tests write the body of a frame, which
 * leaves out the length, the address, the checksum and the start that all frames have.
 */
#ifndef TESTS_WIRE_H
#define TESTS_WIRE_H

#include "protocols/readers.h"

#define BYTES_MAX	1280

struct bytes {
	size_t len;
	__u8 data[BYTES_MAX];
};

/* Pairs of hex digits; spaces do not count. Aborts on anything else. */
struct bytes hex(const char *digits);
/* Stores them at @to, and returns how many. */
size_t hex_copy(void *to, const char *digits);
/* In upper case, without spaces. @to holds 2 * @len + 1 characters. */
char *hex_print(char *to, const void *data, size_t len);
/* The same, in memory that lasts until the test ends. */
char *hex_text(const void *data, size_t len);
void bytes_add(struct bytes *to, const void *data, size_t len);

/* NULL comes before the first and after the last. */
const struct protocol *protocol_after(const struct protocol *protocol);
const struct protocol *protocol_named(const char *name);
unsigned int protocol_count(void);

/* Whether MODELS, if it was given, names the protocol or one of its models. */
bool protocol_chosen(const struct protocol *protocol);
const struct protocol *protocol_chosen_after(const struct protocol *protocol);

/* These declare "protocol". The second is for those under test, which MODELS narrows. */
#define for_each_known_protocol() \
	for (const struct protocol *protocol = NULL; (protocol = protocol_after(protocol));)
#define for_each_protocol() \
	for (const struct protocol *protocol = NULL; (protocol = protocol_chosen_after(protocol));)

/* The frame of a whole body, with its start. */
struct bytes wire_frame(const struct format *format, int address, const void *body, size_t len);
struct bytes wire_command(const struct protocol *protocol, int address, const struct bytes *body);
struct bytes wire_reply(const struct protocol *protocol, int address, const struct bytes *body);

/*
 * The length of the good command at the start of @data, or 0. Where the address is optional,
 * *@address says on entry whether to expect one.
 */
size_t wire_parse_command(const struct protocol *protocol, const __u8 *data, size_t len,
			  int *address, struct bytes *body);

#endif
