/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Frames, built from the manuals and with none of the driver's or the
 * simulator's code. Tests write the body of a frame, which leaves out the
 * length, the address and the checksum:
 *
 *	framing		command			reply
 *	crc16		Cmd Data		reCmd Status Data
 *	ind903		Cmd Data		Cmd Data
 *	aosid		CID1 CID2 INFO		CID1 RTN INFO
 *	sl144		Command Param		BootCode Command Data
 */
#ifndef TESTS_WIRE_H
#define TESTS_WIRE_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/types.h>

#define BYTES_MAX	1280
#define ZEROS_8		"0000000000000000"
#define ZEROS_32	"0000000000000000000000000000000000000000000000000000000000000000"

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

enum framing {
	FRAMING_CRC16,
	FRAMING_IND903,
	FRAMING_AOSID,
	FRAMING_SL144,
};

/* On sl144, for a frame without an address. */
#define NO_ADDRESS	(-1)

struct protocol {
	const char *name;
	enum framing framing;
	int address;		/* as it leaves the factory */
	int broadcast;
	const char *greeting;	/* a script that answers the driver's probes */
};

enum { DL6960, RRU1881, UHFREADER18, IND903, AOSID, SL144, PROTOCOLS };

extern const struct protocol protocols[PROTOCOLS];

/* Declares "protocol". */
#define for_each_protocol() \
	for (const struct protocol *protocol = protocols; protocol < protocols + PROTOCOLS; \
	     protocol++)

struct bytes wire_command(enum framing framing, int address, const struct bytes *body);
struct bytes wire_reply(enum framing framing, int address, const struct bytes *body);

/*
 * The length of the good command at the start of @data, or 0. On sl144,
 * *@address says on entry whether to expect one.
 */
size_t wire_parse_command(enum framing framing, const __u8 *data, size_t len, int *address,
			  struct bytes *body);

#endif
