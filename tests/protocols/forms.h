/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What KUnit and the fuzzers know of a protocol. Bodies are templates (tests/kunit/encoder.c),
 * scripts are those of tests/kunit/script.h, and every list ends with a row of zeros.
 */
#ifndef TESTS_PROTOCOLS_FORMS_H
#define TESTS_PROTOCOLS_FORMS_H

#include <linux/kernel.h>
#include <linux/string.h>

#include <rfid/protocol.h>

#include "format.h"

#define PASSWORD	"11223344"
/* For a reader whose commands name their tag. */
#define UNSELECTED	.select = "", .check_alone = "", .deselect = { "", "" }

/* For &form.says. The record has 7 reads on antenna 2, on 2030-02-02 from 04:04:05 to 04:04:09. */
#define SAYS_SIGNAL	(RFID_TAG_PC | RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW | RFID_TAG_RSSI)
#define SAYS_RECORD	.flags = RFID_TAG_ANTENNAS | RFID_TAG_READS | RFID_TAG_TIMES, \
			.antennas = 2, .reads = 7, .first_seen = 1896235445, .last_seen = 1896235449

enum change {
	CHANGE_WRITE,
	CHANGE_LOCK,
	CHANGE_KILL,
	CHANGES
};

struct exchange {
	const char *request;
	const char *reply;
};

/**
 * struct dialogue - a reader's side and the driver's; the tag is the usual one
 * @form: the reader
 * @round: an inventory with the default options, which finds the tag
 * @no_tags: the reply to that from an empty field
 * @stop: if a tag that nobody asked for shows a run: the exchange that ends it
 * @get_power: the request for the power
 * @power: a format for the reply, which takes the power
 * @power_unit: what a dBm is worth in that, if not 1
 * @set_power: sets it to 24 dBm
 * @comeback: follows the greeting of a reader that was lost, or is NULL
 * @select: confines the reader to the tag
 * @check_alone: follows that before a change
 * @deselect: undoes it
 * @read: word 2 of user memory, which is BEEF
 * @wrong_password: the reply to that if the password is wrong
 * @fails_with_zero: that reply has status 0
 * @changes: what change_tag() asks for, as far as the reader has it
 */
struct dialogue {
	const char *form;
	struct exchange round;
	const char *no_tags;
	const char *stop;
	const char *get_power;
	const char *power;
	unsigned int power_unit;
	struct exchange set_power;
	const char *comeback;
	const char *select;
	const char *check_alone;
	struct exchange deselect;
	struct exchange read;
	const char *wrong_password;
	bool fails_with_zero;
	struct exchange changes[CHANGES];
};

/**
 * struct form - one way in which a reader reports a tag
 * @name: for messages; a protocol's first form has the protocol's name
 * @protocol: the driver's name for the reader
 * @format: its frames
 * @address: the reader
 * @tag: the body of the frame
 * @greeting: a script of what the driver asks before its first command, with the
 *	answers of a reader that is not streaming; NULL in all but a protocol's first form
 * @says: what the frame says of the tag besides its EPC
 * @unaddressed: the frame has no address
 * @first_round: a script of one that finds nothing, if that has to set the reader up
 * @preamble: a script of what must come first for the frame to show its protocol, or NULL
 */
struct form {
	const char *name;
	const char *protocol;
	const struct format *format;
	u32 address;
	const char *tag;
	const char *greeting;
	struct rfid_tag says;
	bool unaddressed;
	const char *preamble;
	const char *first_round;
};

static inline const struct rfid_protocol *protocol_of(const struct form *form)
{
	const struct rfid_protocol *protocol;

	rfid_protocol_find(form->protocol, &protocol);
	return protocol;
}

/* A place among the rows of a protocol's models. */
struct row {
	const struct rfid_model *model;
	unsigned int table, index;
	const struct rfid_command *command;
};

static inline bool row_next(struct row *row)
{
	while (row->model->name) {
		const struct rfid_command *table = row->model->commands[row->table];

		if (!table) {
			*row = (struct row){ row->model + 1 };
		} else if (!table[row->index].ioctl) {
			*row = (struct row){ row->model, row->table + 1 };
		} else {
			row->command = &table[row->index++];
			return true;
		}
	}
	return false;
}

/* Declares "row". */
#define for_each_command(protocol) for (struct row row = { (protocol)->models }; row_next(&row);)

/* A frame whose checksum was published, or worked out apart from the tests. */
struct vector {
	const struct format *format;
	u32 address;
	const char *body, *frame;
};

/* A body that gets a good checksum in the named form, and must be refused all the same. */
struct malformed {
	const char *form, *body;
};

/**
 * struct family - the protocols of one folder
 * @name: the folder, and its fuzz target
 * @forms: all of them
 * @dialogues: one for each form that has a greeting
 * @vectors: hold the formats to the manuals
 * @malformed: frames that are sound only in part
 * @impossible: bytes that look like the start of a long frame of the first form, but cannot be
 * @broadcast: the address of a command for whoever is there
 * @wide_opcodes: an opcode is two bytes, the low one first
 * @changing: the opcodes that write, lock or kill a tag, as a string
 * @replies: seeds for what follows a reply's opcode: a success, a word read, and a change
 * @round_end: likewise, what ends a round after its tag, or NULL
 * @other_replies: a script of seeds in the shapes that no form has
 * @lengths_fit: whether the lengths that one of its own ioctls returned fit their arrays, or NULL
 */
struct family {
	const char *name;
	const struct form *forms;
	const struct dialogue *dialogues;
	const struct vector *vectors;
	const struct malformed *malformed;
	const char *impossible;
	u32 broadcast;
	bool wide_opcodes;
	const char *changing;
	const char *replies[3];
	const char *round_end;
	const char *other_replies;
	bool (*lengths_fit)(const void *arg, unsigned int ioctl);
};

#define FAMILY(name) extern const struct family name##_family
#include "table.h"

static inline bool zero_from(const void *bytes, size_t start, size_t size)
{
	return start <= size && !memchr_inv(bytes + start, 0, size - start);
}

#endif
