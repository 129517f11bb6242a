/* SPDX-License-Identifier: GPL-2.0 */
/* Tables of ioctls, each with the frames that it must cause and the result that it must give. */
#ifndef TESTS_COMMAND_H
#define TESTS_COMMAND_H

#include "script.h"

/* The tags that the tables speak of. */
#define EPC		"30C0FFEE0102030405060708"
#define EPC_BYTES	{ 0x30, 0xc0, 0xff, 0xee, 1, 2, 3, 4, 5, 6, 7, 8 }
#define EPC_CRC		"B66A"
#define TID		"E28011052000A1A2A3A4A5A6"
#define ACCESS		0x11223344
#define KILL_PASSWORD	0x55667788
#define EPC2		"30C0FFEE1112131415161718"
#define EPC2_CRC	"EBFD"
#define UID		"E004A1B2C3D4E5F6"
#define UID_REVERSED	"F6E5D4C3B2A104E0"
#define UID_BYTES	{ 0xe0, 0x04, 0xa1, 0xb2, 0xc3, 0xd4, 0xe5, 0xf6 }
#define TIMES_TEXT	"first=2031-05-06T07:08:09 last=2031-12-31T23:59:58"
#define WORDS		{ 0xca, 0xfe, 0xf0, 0x0d }

#define BY_EPC(pw)	{ .by = RFID_TARGET_EPC, .password = (pw), .epc_len = 12, .epc = EPC_BYTES }
#define BY_ANY(pw)	{ .by = RFID_TARGET_ANY, .password = (pw) }

/* What to expect of the simulator, which gets the same calls in the same order. */
enum on_simulator {
	SIM_SAME,	/* the same errno and argument */
	SIM_VARIES,	/* the same errno */
	SIM_SKIP,	/* the row is about a reply that it would not give */
};

struct command {
	/* Starts with the opcodes that it covers, if any, such as "85,82: write". */
	const char *name;
	unsigned long request;	/* 0 if the reader speaks unasked */
	const void *in;		/* NULL for zeros */
	const char *script;	/* if empty, nothing at all may be sent */
	const void *out;	/* NULL if unchanged; without struct rfid_cmd and the round */
	unsigned int done;	/* changes to it, for the memory of a tag */
	const char *data;
	bool any_out;
	const char *events;
	int error;
	unsigned int status;	/* if not 0, in struct rfid_cmd */
	unsigned int tag_error;	/* likewise */
	unsigned int baud;	/* if not 0, the tty's speed afterwards */
	const char *standing;	/* new standing answers, from this row on */
	enum on_simulator sim;
	bool crowd;		/* the simulator needs more than eight tags, from this row on */
};

#define ROW(label, ioc, arg, steps, ...) \
	{ .name = (label), .request = RFID_IOC_##ioc, .in = (arg), .script = (steps), __VA_ARGS__ }
#define UNASKED(label, steps, result) { .name = (label), .script = (steps), .events = (result) }
#define ARG(type, ...)		(&(const struct rfid_##type){ __VA_ARGS__ })
#define VALUE(n)		ARG(value, .value = (n))
#define REGION(id, low, high, step) \
	ARG(region, .region = RFID_REGION_##id, .min_khz = (low), .max_khz = (high), \
	    .step_khz = (step))
/* A setting of which one member changes. */
#define ONLY(type, ...)	ARG(type, NAME_MEMBER(type, __VA_ARGS__), SET_MEMBER(__VA_ARGS__))
#define NAME_MEMBER(type, member, ...)	.cmd.fields = RFID_FIELD(struct rfid_##type, member)
#define SET_MEMBER(member, value)	.member = (value)
#define USER_MEMORY(pw, first, words, ...) \
	ARG(access, .target = BY_EPC(pw), .bank = RFID_BANK_USER, .word = (first), \
	    .count = (words), __VA_ARGS__)
#define LOCKING(what, how) \
	ARG(lock, .target = BY_EPC(ACCESS), .area = RFID_AREA_##what, .action = RFID_LOCK_##how)

/* The values of one member. The others are as in the first row with that ioctl. */
struct limit {
	const char *name;
	unsigned long request;
	struct rfid_range range;
};

#define LIMIT_OF(ioc, type, member, ...) { #ioc " " #member, RFID_IOC_##ioc, \
	{ .offset = offsetof(struct rfid_##type, member), __VA_ARGS__ } }
#define LIMIT(ioc, type, member, low, high, by) \
	LIMIT_OF(ioc, type, member, .min = (low), .max = (high), .step = (by))
#define CHOICES(ioc, type, member, ...) LIMIT_OF(ioc, type, member, .choices = { __VA_ARGS__ })

struct command_table {
	const struct protocol *protocol;
	const char *title;		/* NULL for the protocol's name */
	const char *model;		/* the simulator's, or NULL */
	int address;			/* 0 for the usual one */
	const char *standing;		/* the scripted reader's standing answers */
	const struct command *rows;	/* both lists end with an empty entry */
	const struct limit *limits;
	unsigned int documented;	/* the commands in the manual, or 0 not to count */
	bool bytewise;			/* run each row again, a byte at a time */
};

/* Runs one row against a scripted reader. */
void command_check(struct script *script, const struct command *row);
/* Calls it on any reader, and checks what the row expects of the simulator. */
void command_call(const struct port *port, const struct command *row);
/* A test for each row and limit, against a scripted reader. */
void commands_pin(const struct command_table *table);
/* The rows against the simulator, which must receive every documented command. */
void commands_simulate(const struct command_table *table);

#endif
