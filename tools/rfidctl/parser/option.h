/* SPDX-License-Identifier: GPL-2.0 */
/* The command line. */
#ifndef PARSER_OPTION_H
#define PARSER_OPTION_H

#include "base/parse.h"
#include "lib/device.h"
#include "parser/command.h"

#ifndef VERSION
#define VERSION "1.1"
#endif

struct options {
	const struct group *groups;	/* what there is to choose from */
	const struct command *command;
	const char *devices[DEVICE_MAX];
	unsigned int device_count;
	struct list addresses;
	__u32 json;
	char **operands;
	int operand_count;
};

extern struct options options;
extern const struct field option_address[], option_yes[];

const struct field *option_number(const struct command *c, unsigned int n);
const struct field *option_at(size_t offset);
const struct field *option_find(const char *name);
bool option_given_by_alias(const char *name);
bool option_given(const char *name);
void option_exclude(const char *name, const char *other);
void option_exclude_all(const char *name, const char *others, const char *reason);
void option_refuse_device(const char *text);
void option_confirm(const char *danger);
bool option_parse(int argc, char **argv, union argument *arg);

#endif
