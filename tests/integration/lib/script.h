/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A reader on a pty that does what a script says. A script is a row of steps:
 *
 *	> BODY	wait for this command; ?? is any byte, and * any bytes
 *	< BODY	send this reply
 *	! HEX	send these bytes as they are
 *	~ N	pause for N ms
 *	@ N	take the address N (-1 for none)
 *	{4 ...}	these steps, four times; not in standing answers
 *
 * wire.h says what a body is. A command that is neither the one awaited nor
 * has a standing answer stays unanswered, and fails script_check().
 */
#ifndef TESTS_SCRIPT_H
#define TESTS_SCRIPT_H

#include "port.h"
#include "wire.h"

struct script;

/* A pty, attached, that nobody answers on. Its master is non-blocking. */
struct port *pty_attach(int *master);

/*
 * Attaches, names the protocol, answers the greeting and waits until the reader
 * is ready. @standing, unless NULL, comes before the protocol's usual greeting.
 */
struct script *script_start(const struct protocol *protocol, const char *standing);
struct script *script_start_at(const struct protocol *protocol, int address,
			       const char *standing);
struct port *script_port(const struct script *script);
int script_fd(const struct script *script);

/* Answers to give as often as they are asked for, before all earlier ones. */
void script_standing(struct script *script, const char *steps);
/* Replaces the script. Steps before the first ">" are done when this returns. */
void script_play(struct script *script, const char *steps);
void script_send(struct script *script, const void *data, size_t len);
/* From now on the driver gets each byte on its own. */
void script_bytewise(struct script *script, bool on);

/* Waits until the driver has dealt with every byte sent so far. */
void script_settle(struct script *script);
/* Whether every step has been done. */
bool script_finished(struct script *script);
/* Fails unless every step has been done, and nothing else was asked. */
void script_check(struct script *script);

#endif
