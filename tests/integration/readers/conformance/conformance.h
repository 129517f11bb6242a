/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_CONFORMANCE_H
#define TESTS_CONFORMANCE_H

#include "event.h"
#include "protocols/models.h"
#include "sim.h"

/* The reader under test. */
extern struct sim *sim;
extern struct port *port;
extern struct rfid_info info;
extern int fd;
/* For the simulator's controls: the opcode of its write command. */
extern const char *write_opcode;
/* All zeros for a plain protocol. */
extern const struct model *model;

/* Runs every test on a simulator with @options. @facts may be NULL. */
void conform_reader(const struct protocol *protocol, const struct model *facts, const char *name,
		    const char *options);

__printf(3, 4) void conform(tap_fn test, const void *arg, const char *format, ...);

/*
 * If the reader lacks @request, checks that it is refused so and returns false.
 * What each reader must have is pinned apart.
 */
bool supports(unsigned long request);

/* Makes these the only tags in the field, and remembers them as they are. */
void set_field(const char *const specs[]);
#define SET_FIELD(...) set_field((const char *[]){ __VA_ARGS__, NULL })
/* From now on the tag whose TID or UID is @id must have @value for @key. */
void expect_change(const char *id, const char *key, const char *value);
/* Checks every tag against what is expected, and that no selection is left. */
void check_field(void);

void gen2_tests(void);
void iso6b_tests(void);
void settings_tests(void);

#endif
