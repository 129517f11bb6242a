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
long sim_stat(const struct sim *sim, const char *name);

#endif
