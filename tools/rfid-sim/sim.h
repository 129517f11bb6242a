/* SPDX-License-Identifier: GPL-2.0 */
/* The program's top: the command line and the control socket. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "reader/protocol.h"
#include "replay/replay.h"

/* Also creates the readers. */
void options_parse(int argc, char **argv);

#define CONTROL_FDS	(1 + MAX_CLIENTS)
void control_open(void);
void control_close(void);
void control_watch(struct pollfd *fds);
void control_serve(const struct pollfd *fds);
int control_send(void);

/* Carries out a control command, and returns an error or NULL. */
const char *script_run(FILE *out, char *line);
/* The error, if @line has not the form of a command that can wait for its time. */
const char *script_check_timed(char *line);
extern bool script_quitting;

void timeline_load(const char *path);
/* As script_run(), but "at SECONDS COMMAND" is kept for later. */
const char *timeline_command(FILE *out, char *line);
int64_t timeline_run(void);

#endif
