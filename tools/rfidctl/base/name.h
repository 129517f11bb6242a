/* SPDX-License-Identifier: GPL-2.0 */
/* Words that stand for numbers. */
#ifndef BASE_NAME_H
#define BASE_NAME_H

#include "lib/macros.h"

/* A word for a number. Lists of these, as of fields, end with an empty entry. */
struct name {
	const char *text;
	__u32 value;
};

#define NAMES(...)	((const struct name []){ __VA_ARGS__, {} })

extern const struct name name_banks[], name_airs[], name_regions[], name_modes[], name_states[];
extern const struct name name_sessions[], name_switches[], name_protocols[];

bool name_same(const char *a, const char *b);
const char *name_of(const struct name *names, __u32 value);
bool name_parse(const struct name *names, const char *text, __u32 *value);

#endif
