// SPDX-License-Identifier: GPL-2.0
/* Looking a command up. */
#include "parser/command.h"
#include "parser/option.h"

/* The first for NULL, and NULL after the last. */
const struct command *command_next(const struct command *after)
{
	const struct command *const *list, *c, *previous = NULL;
	const struct group *group;

	for (group = options.groups; group->title; group++)
		for (list = group->commands; *list; list++)
			for (c = *list; c->name; previous = c++)
				if (previous == after)
					return c;
	return NULL;
}

/* The command that the arguments start with, and how many words it has. */
const struct command *command_find(int argc, char **argv, int *words)
{
	const struct command *c;

	for (*words = 1; *words <= 2 && *words <= argc; ++*words) {
		const char *name = *words == 1 ? argv[0] : format("%s %s", argv[0], argv[1]);

		for (c = command_next(NULL); c; c = command_next(c))
			if (!strcmp(c->name, name))
				return c;
	}
	return NULL;
}
