/* SPDX-License-Identifier: GPL-2.0 */
/* The forms of a line about a tag or an event. */
#ifndef OUTPUT_FORM_H
#define OUTPUT_FORM_H

#include "parser/field.h"

struct form {
	__u32 csv;
	const char *fields;
	const char *path;
	json_t *titles;		/* of the user's own columns, which objects have under "columns" */
};

extern struct form form;

#define FORM_FIELDS_OPTION \
	{ "fields", "print these keys alone, as in epc,rssi", &kind_keys, AT(form.fields) }

extern const struct kind kind_keys;

void form_prepare(void);
bool form_names(const char *key);
bool form_needs_decoding(void);
void form_start(void);
void form_print(json_t *object);

#endif
