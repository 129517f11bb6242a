/* SPDX-License-Identifier: GPL-2.0 */
/* A setting is one row, from which get, set, config, help and completion all learn. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include "rfidctl.h"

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
};

#define MEMBERS(...)			((const struct field []){ __VA_ARGS__, {} })
#define MEMBER(name, kind, member, ...)	{ name, NULL, &(kind), AT(arg.member), __VA_ARGS__ }
#define NUMBER(name, member)		MEMBER(name, kind_number, member)
#define SWITCH(name, member)		MEMBER(name, kind_switch, member)
#define CHOICE(name, member, list)	MEMBER(name, kind_choice, member, .names = list)
#define VALUE(kind, ...)		MEMBERS(MEMBER("", kind, value.value, __VA_ARGS__))
#define BYTES				MEMBERS(MEMBER("", kind_hex, bytes.data, &arg.bytes.len))
#define NAMES(...)			((const struct name []){ __VA_ARGS__, {} })

struct setting_group {
	const char *title;
	const struct setting *settings;
};

/* settings.c */
extern const struct setting_group setting_groups[];

const struct setting *next_setting(const struct setting *after);
const struct setting *find_setting(const char *name, const struct field **member);
const char *member_name(const struct setting *setting, const struct field *member);
__u32 member_bits(const struct field *member);

/* settings-protocols.c */
extern const struct setting dl6960_settings[], rru1881_settings[], ind903_settings[];
extern const struct setting aosid_settings[], sl144_settings[];

/* get.c */
bool is_readable(struct device *dev, const struct setting *setting);
int read_setting(struct device *dev, const struct setting *setting);
bool was_supplied(const struct field *member);
void print_member(const struct setting *setting, const struct field *member, bool named);

/* set.c */
const char *change_add(const char *name, const char *text, unsigned int line);
int change_send(struct device *dev, const struct setting *setting, __u32 fields, __u32 flags);
void changes_check(struct device *dev, const char *path);
unsigned int changes_apply(struct device *dev, bool print);
unsigned int changes_drop(unsigned int attr);

#endif
