/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_INVENTORY_H
#define TESTS_INVENTORY_H

#include "event.h"
#include "sim.h"

/* Three tags at antenna 1, as events_of_round() lists them. */
#define A		"epc=30C0FFEE0000000000000A01"
#define B		"epc=30C0FFEE0000000000000B02"
#define C		"epc=CAFE0C03"
#define ALL		A " " B " " C
#define TID(n)		"E2801105200000000000000" #n

/* The reader under test. */
extern const struct protocol *reader;
extern struct sim *sim;
extern struct port *port;
extern int fd;

void three_tags(void);
void continuous_tests(void);
void streaming_tests(void);

#endif
