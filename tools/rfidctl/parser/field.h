/* SPDX-License-Identifier: GPL-2.0 */
/* Typed values. Options, operands and the members of settings are all fields. */
#ifndef PARSER_FIELD_H
#define PARSER_FIELD_H

#include "base/message.h"
#include "base/value.h"
#include "parser/argument.h"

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
	const char *alias;		/* another name for the option, which help does not show */
	const char *unit;		/* of a number; a setting's name may end in it instead */
	size_t offset, len_offset, flags_offset;	/* in the argument; see field_bind() */
};

/* A value is kept AT() a variable, or IN() a member of the ioctl's argument. */
#define AT(variable)		.ptr = &(variable), .size = sizeof(variable)
#define SETS(word, bits)	.flags = &(word), .flag = (bits)
#define PLACE(member)		.offset = OFFSET(member)
#define IN(...)			PLACE(__VA_ARGS__), .size = MEMBER_SIZE(__VA_ARGS__)
#define LEN(member)		.len_offset = OFFSET(member)
#define SETS_IN(member, bits)	.flags_offset = OFFSET(member), .flag = (bits)

/* @parse and @format are given a bound field. */
struct kind {
	const char *metavar;
	const char *expected;
	bool (*parse)(const struct field *field, const char *text);
	json_t *(*format)(const struct field *field);
	const char *unit;		/* of *len */
	const char *const *parts;	/* names of the words of a compound value */
};

extern const struct kind kind_number, kind_signed, kind_choice, kind_switch, kind_period;
extern const struct kind kind_string, kind_text, kind_hex, kind_password, kind_set, kind_list;
extern const struct kind kind_byte_list, kind_pattern, kind_mask, kind_pins;

bool kind_parse_numbers(const struct field *field, const char *text);

struct field field_bind(const struct field *field, const union argument *arg);
const char *field_metavar(const struct field *field);
const char *field_parse(const struct field *field, union argument *arg, const char *text);
json_t *field_format(const struct field *field, const union argument *arg);
const struct field *field_at(const struct field *fields, size_t offset);

#endif
