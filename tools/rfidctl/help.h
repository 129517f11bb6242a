/* SPDX-License-Identifier: GPL-2.0 */
/* Help and completion. */
#ifndef HELP_H
#define HELP_H

#include "parser/command.h"

void help_overview(void);
void help_command(const struct command *c);
void help_complete(int argc, char **argv);

#endif
