/* SPDX-License-Identifier: GPL-2.0 */
/* The same few commands in the words of each manual, as pieces of scripts. */
#ifndef RFID_TEST_DIALOGUE_H
#define RFID_TEST_DIALOGUE_H

#include "script.h"

enum change {
	CHANGE_WRITE,
	CHANGE_LOCK,
	CHANGE_KILL,
	CHANGES
};

struct step {
	const char *request;
	const char *reply;
};

/**
 * struct dialogue - a reader's side and the driver's; the tag is the usual one
 * @form: the reader
 * @round: an inventory with the default options, which finds the tag
 * @no_tags: the reply to that from an empty field
 * @get_power: the request for the power
 * @power: a format for the reply, which takes the power
 * @set_power: sets it to 24 dBm
 * @select: confines the reader to the tag
 * @check_alone: follows that before a change
 * @deselect: undoes it
 * @read: word 2 of user memory, which is BEEF
 * @wrong_password: the reply to that if the password is wrong
 * @changes: what change_tag() asks for
 */
struct dialogue {
	const char *form;
	struct step round;
	const char *no_tags;
	const char *get_power;
	const char *power;
	struct step set_power;
	const char *select;
	const char *check_alone;
	struct step deselect;
	struct step read;
	const char *wrong_password;
	struct step changes[CHANGES];
};

/* For KUNIT_CASE_PARAM(): each &struct dialogue. */
const void *each_dialogue(const void *previous, char *name);

struct rfid_access *usual_access(struct kunit *test);
int change_tag(struct script *s, enum change change);
const char *power_reply(struct kunit *test, const struct dialogue *d, unsigned int dbm);
void expect_power(struct script *s, unsigned int dbm);

#endif /* RFID_TEST_DIALOGUE_H */
