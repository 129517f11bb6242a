/* SPDX-License-Identifier: GPL-2.0 */
/* A command is one row, from which the parser, help and completion all learn. */
#ifndef PARSER_COMMAND_H
#define PARSER_COMMAND_H

#include "parser/field.h"

#define MAX_GROUPS	6

struct command {
	const char *name;			/* one word or two */
	const char *summary;
	const char *examples;			/* lines, each without "rfidctl " */
	void (*run)(union argument *arg);
	const struct field *options[MAX_GROUPS];
	const struct field *operand;		/* one that is parsed like an option, */
	const char *operands;			/* or the synopsis of those that run() takes */
	unsigned long request;
	const union argument *defaults;
	const struct field *results;		/* what action_run() prints */
	const char *danger;			/* why it needs --yes */
};

/* Commands and settings that belong together. */
struct group {
	const char *title;
	const struct setting *settings;		/* or NULL */
	const struct command *commands[16];	/* lists, each ended by an empty entry */
	const struct opcode_table *opcodes;	/* of its protocols, or NULL if it is for all */
};

const struct command *command_next(const struct command *after);
const struct command *command_find(int argc, char **argv, int *words);

#endif
