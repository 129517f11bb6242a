/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls that ask for each protocol's &struct dialogue. */
#ifndef RFID_TEST_DIALOGUE_H
#define RFID_TEST_DIALOGUE_H

#include "script.h"

/* For KUNIT_CASE_PARAM(): each &struct dialogue. */
const void *each_dialogue(const void *previous, char *name);

/* Declares "change". */
#define for_each_change(d) \
	for (enum change change = 0; change < CHANGES && (d)->changes[change].request; change++)

struct rfid_access *usual_access(struct kunit *test);
int change_tag(struct script *s, enum change change);
const char *power_reply(struct kunit *test, const struct dialogue *d, unsigned int dbm);
void expect_power(struct script *s, unsigned int dbm);

#endif /* RFID_TEST_DIALOGUE_H */
