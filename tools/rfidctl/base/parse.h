/* SPDX-License-Identifier: GPL-2.0 */
/* What people type, and the files that they name. */
#ifndef BASE_PARSE_H
#define BASE_PARSE_H

#include "lib/macros.h"

struct list {
	__u32 count;
	__u32 values[1024];
};

bool parse_number(const char *text, __u32 *value);
bool parse_is_unit(const char *text);
char parse_grouping_mark(const char *text);
bool parse_quantity(const char *text, const char *unit, __u32 *value);
bool parse_period(const char *text, __u32 *ms);
bool parse_list(const char *text, struct list *list);
int parse_hex(const char *text, __u8 *data, size_t size);

char *input_read(const char *path);

#endif
