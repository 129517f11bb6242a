/* SPDX-License-Identifier: GPL-2.0 */
/* A setting is one row, from which get, set, config, help and completion all learn. */
#ifndef SETTINGS_SETTING_H
#define SETTINGS_SETTING_H

#include "lib/device.h"
#include "parser/field.h"

enum setting_attr {
	IDENTITY	= 0x1,	/* tells one reader from another: loaded only on request */
	UNSAVED		= 0x2,	/* config save leaves it out */
	WHOLE		= 0x4,	/* its ioctls do not use cmd.fields */
};

struct setting {
	const char *name;
	const char *help;
	unsigned long get;
	unsigned long set;
	const struct field *members;	/* the one called "" goes by the setting's name */
	unsigned int attr;
	/* Whether another setting says the same of this value, so that a file need not. */
	bool (*implied)(const union argument *arg);
};

#define MEMBERS(...)			((const struct field []){ __VA_ARGS__, {} })
#define MEMBER(name, kind, member, ...)	{ name, NULL, &(kind), IN(member), __VA_ARGS__ }
#define NUMBER(name, member)		MEMBER(name, kind_number, member)
#define SWITCH(name, member)		MEMBER(name, kind_switch, member)
#define CHOICE(name, member, list)	MEMBER(name, kind_choice, member, .names = list)
#define VALUE(kind, ...)		MEMBERS(MEMBER("", kind, value.value, __VA_ARGS__))
#define BYTES				MEMBERS(MEMBER("", kind_hex, bytes.data, LEN(bytes.len)))

extern const struct setting standard_settings[];

const struct setting *setting_next(const struct setting *after);
const char *setting_member_name(const struct setting *setting, const struct field *member);
const struct setting *setting_find(const char *name, const struct field **member);
__u32 setting_bits(const struct field *member);
bool setting_readable(struct device *dev, const struct setting *setting);
int setting_read(struct device *dev, const struct setting *setting, union argument *arg);
bool setting_of_protocol(const struct setting *setting, const char *protocol);
int setting_borrow_mode(struct device *dev, struct rfid_value *mode);
bool setting_supplied(const struct field *member, union argument *arg);
void setting_print(const struct setting *setting, const struct field *member, bool named,
		   union argument *arg);

#endif
