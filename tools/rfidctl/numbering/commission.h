/* SPDX-License-Identifier: GPL-2.0 */
/* Numbering tags, one after the other. */
#ifndef NUMBERING_COMMISSION_H
#define NUMBERING_COMMISSION_H

#include "parser/command.h"

extern const struct command commission_commands[];

#endif
