/* SPDX-License-Identifier: GPL-2.0 */
/* Typed values. Options, operands and the members of settings are all fields. */
#ifndef FIELD_H
#define FIELD_H

#include <jansson.h>
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>

/* A word for a number. Lists of these, as of fields, end with an empty entry. */
struct name {
	const char *text;
	__u32 value;
};

enum field_attr {
	REQUIRED	= 0x1,
	READ_ONLY	= 0x2,
	SECRET		= 0x4,	/* never repeated in a message */
};

struct field {
	const char *name;
	const char *help;
	const struct kind *kind;	/* NULL for an option without a value */
	void *ptr;
	size_t size;
	__u32 *len;			/* of a value that may not fill @ptr */
	const struct name *names;
	__u32 *flags;			/* giving the option sets @flag here */
	__u32 flag;
	unsigned int attr;
	char letter;
};

#define AT(member)		.ptr = &(member), .size = sizeof(member)
#define SETS(word, bits)	.flags = &(word), .flag = (bits)

struct kind {
	const char *metavar;
	const char *expected;
	bool (*parse)(const struct field *field, const char *text);
	json_t *(*format)(const struct field *field);
	const char *unit;		/* of *len */
	const char *const *parts;	/* names of the words of a compound value */
};

struct list {
	__u32 count;
	__u32 values[1024];
};

/* field.c */
extern const struct kind kind_number, kind_signed, kind_choice, kind_switch, kind_period;
extern const struct kind kind_string, kind_text, kind_hex, kind_password, kind_set, kind_list;
extern const struct kind kind_byte_list, kind_mask, kind_pattern;

const char *field_parse(const struct field *field, const char *text);
const char *field_metavar(const struct field *field);
const struct field *field_at(const struct field *fields, const void *ptr);

/* settings.c */
extern const struct kind kind_pins;

/* parse.c */
extern const struct name bank_names[], air_names[], region_names[], mode_names[];
extern const struct name session_names[], switch_names[], protocol_names[], state_names[];

bool same_word(const char *a, const char *b);
const char *name_of(const struct name *names, __u32 value);
bool parse_name(const struct name *names, const char *text, __u32 *value);
bool parse_number(const char *text, __u32 *value);
bool parse_period(const char *text, __u32 *ms);
bool parse_list(const char *text, struct list *list);
int parse_hex(const char *text, __u8 *data, size_t size);
char *trim(char *text);

#endif
