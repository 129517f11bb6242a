/* SPDX-License-Identifier: GPL-2.0 */
/* rfid-sim on a pty, until the test ends. Documentation/simulator.rst has its commands. */
#ifndef TESTS_SIM_H
#define TESTS_SIM_H

#include "port.h"
#include "wire.h"

struct sim {
	const char *tty;
	const char *link;
	const char *socket;
	int control;
};

/* @options are separated by spaces. */
struct sim *sim_start(const struct protocol *protocol, const char *options);
/* The same on the serial port @far, which is wired to @near. */
struct sim *sim_start_wired(const struct protocol *protocol, const char *near, const char *far,
			    const char *options);
/* Attaches, and waits until the reader has been found and greeted. */
struct port *sim_attach(const struct sim *sim);

/* A control command, which must succeed. Returns its reply without the last newline. */
__printf(2, 3) char *sim_ask(const struct sim *sim, const char *format, ...);
/* All that "settings" gives, less the clock and a Select's mask, which "match" shows if used. */
char *sim_settings(const struct sim *sim);
long sim_stat(const struct sim *sim, const char *name);

/*
 * Lets @mishap, such as "drop", strike the command that follows @skip others. Call the first,
 * start what sends them, and call the second, which returns once that command has arrived.
 */
void sim_aim(const struct sim *sim, unsigned int skip, const char *mishap);
void sim_strike(const struct sim *sim, unsigned int skip, const char *mishap);

#endif
