/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the integration suites know of a protocol. Scripts are those of
 * tests/integration/lib/script.h, and every list ends with a row of zeros.
 */
#ifndef TESTS_PROTOCOLS_READERS_H
#define TESTS_PROTOCOLS_READERS_H

#include <linux/rfid.h>

#include "format.h"

/* For a frame without an address. */
#define NO_ADDRESS	(-1)
#define ZEROS_8		"0000000000000000"
#define ZEROS_32	"0000000000000000000000000000000000000000000000000000000000000000"

/* For &protocol.ioctls. */
#define IOCTLS_USUAL	" GET_INFO PING RAW INVENTORY START_INVENTORY READ WRITE ERASE WRITE_EPC" \
			" LOCK KILL GET_POWER SET_POWER GET_REGION SET_REGION "
#define IOCTLS_6B	" 6B_READ 6B_WRITE 6B_LOCK 6B_QUERY_LOCK "
#define OPTION(name)	RFID_INVENTORY_##name

/* A simulated reader. */
struct simulated {
	unsigned int address;
	const char *options;
};

/* A frame with a tag in it, which the suite "noise" damages. */
struct shape {
	const char *title;
	const char *body;		/* a format for the EPC's length and the EPC in hex */
	unsigned int per_word;		/* what a word of EPC adds to that length */
	size_t length_at;		/* the byte of the frame that says where it ends */
	const struct format *text;	/* if set, the body is text around the EPC alone */
	unsigned int more;		/* what that length counts besides the EPC */
	const struct format *with_crc;	/* if set, the body is whole but for the tag's CRC */
};

/* A reply that comes in parts, of which @more can come for ever. */
struct endless_list {
	const char *name;
	unsigned long request;
	const char *first, *more;
};

/* What an ioctl needs to succeed on the simulator. */
struct example {
	const char *name;		/* of the ioctl, without RFID_IOC_, or of its structure */
	const char *members;		/* those that may not stay 0, such as "bank=3 count=1" */
	const char *before, *after;	/* the simulator's controls around the call, or NULL */
};

struct protocol {
	const char *name;
	const struct format *format;
	int address;			/* as it leaves the factory */
	int broadcast;
	/* A script that answers the probes: not streaming, on the whole US band, at 26 dBm. */
	const char *greeting;
	bool own_reply_start;		/* the body of a reply has its first byte too */
	/* Bodies, and their frames as a command and as a reply, worked out apart from the tests. */
	struct {
		int address;
		const char *body, *command, *reply;
	} vectors[3];

	/* By the manual. */
	const char *ioctls;		/* the names of the shared ones that it has */
	__u32 options;			/* of a round, that the reader itself has */
	unsigned int probe_opcode;	/* a query without data, for RFID_IOC_RAW */
	const char *read_opcode;	/* of a tag, as the simulator takes it */
	const char *write_opcode;
	/* A greeting of a reader that streams the reserved bank, and its report of 11223344. */
	const char *streams_passwords, *password_report;
	bool no_address;		/* no reader has one, so there is no bus */
	bool runs;			/* continuous inventory goes on until it is stopped */
	bool silent_baud;		/* a new speed is not acknowledged */
	unsigned int top_baud;		/* if it has speeds above 115200 */
	bool unaimed;			/* it has no lock or kill, and cannot choose a tag */
	bool one_frame_rounds;		/* all tags come in one frame, or in pages */
	const char *false_start;	/* looks like the start of a long frame; one a format */
	struct shape shapes[3];
	struct endless_list endless_lists[3];

	/* On the simulator. */
	int crowd;			/* tags of up to 30 bytes that fit a round, if not 60 */
	const char *supplied;		/* event_text() after the EPC, for a tag at -44 dBm */
	bool supplies_frequency;	/* which is left out of that, since it varies */
	const char *borrowed_antenna;	/* the setting that a round on other antennas changes */
	unsigned int power_unit;	/* what a dBm is worth in the setting "power", if not 1 */
	bool borrows_match;		/* access to a tag changes the setting "match" */
	const char *four_ports;		/* such a model, if the usual one has fewer */
	const char *conformance[3];	/* the options of each run of that suite */
	const char *variants[6];	/* on which rounds must work too */
	const char *streaming[4];	/* the modes in which it reports tags unasked */
	struct simulated detected[12];	/* detection must find these, and change none */
	struct example examples[6];	/* for its own ioctls */
};

#define FAMILY(name) extern const struct protocol name##_protocols[]
#include "table.h"

#endif
