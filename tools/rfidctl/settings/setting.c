// SPDX-License-Identifier: GPL-2.0
/* Looking a setting up, reading it and showing it. */
#include "output/print.h"
#include "reader/reader.h"
#include "settings/setting.h"

/* The first for NULL, and NULL after the last. */
const struct setting *setting_next(const struct setting *after)
{
	const struct setting *setting, *previous = NULL;
	const struct group *g;

	for (g = options.groups; g->title; g++)
		for (setting = g->settings; setting && setting->name; previous = setting++)
			if (previous == after)
				return setting;
	return NULL;
}

const char *setting_member_name(const struct setting *setting, const struct field *member)
{
	return *member->name ? format("%s.%s", setting->name, member->name) : setting->name;
}

/* *member is NULL if the name is that of a block alone. */
const struct setting *setting_find(const char *name, const struct field **member)
{
	const struct setting *setting;

	for (setting = setting_next(NULL); setting; setting = setting_next(setting)) {
		for (*member = setting->members; (*member)->name; ++*member)
			if (name_same(setting_member_name(setting, *member), name))
				return setting;
		*member = NULL;
		if (name_same(setting->name, name))
			return setting;
	}
	return NULL;
}

static __u32 field_bit(size_t offset)
{
	return offset ? BIT((offset - sizeof(struct rfid_cmd)) / sizeof(__u32)) : 0;
}

/* What RFID_FIELD() gives for the members of the structure behind one of ours. */
__u32 setting_bits(const struct field *member)
{
	return field_bit(member->offset) | field_bit(member->len_offset);
}

bool setting_readable(struct device *dev, const struct setting *setting)
{
	return setting->get == RFID_IOC_GET_LINE || reader_supports(dev, setting->get);
}

/* Returns 0 or an errno. */
int setting_read(struct device *dev, const struct setting *setting, union argument *arg)
{
	struct rfid_line line = {};
	int err = 0;

	memset(arg, 0, sizeof(*arg));
	/* A reader that answers has the address and the speed that it is asked at. */
	if (setting->get == RFID_IOC_GET_INFO) {
		arg->value.value = reader_info(dev)->address;
	} else if (setting->get == RFID_IOC_GET_LINE) {
		reader_info(dev);
		err = device_ioctl(dev, RFID_IOC_GET_LINE, &line);
		arg->value.value = line.baud;
	} else {
		err = device_ioctl(dev, setting->get, arg);
	}
	return err;
}

/* Could a reader of @protocol have it? A group's title names the protocols that it is for. */
bool setting_of_protocol(const struct setting *setting, const char *protocol)
{
	const struct setting *row;
	const struct group *g;

	for (g = options.groups; g->title; g++)
		for (row = g->settings; row && row->name; row++)
			if (row == setting)
				return g->settings == standard_settings ||
				       strstr(g->title, protocol);
	return false;
}

/* Sets the mode for a while, without a write to the flash where the reader can. */
int setting_borrow_mode(struct device *dev, struct rfid_value *mode)
{
	int err;

	mode->cmd = (struct rfid_cmd){ .flags = RFID_CMD_TEMPORARY };
	err = device_ioctl(dev, RFID_IOC_SET_MODE, mode);
	if (err != EOPNOTSUPP && err != EINVAL)
		return err;
	mode->cmd = (struct rfid_cmd){};
	return device_ioctl(dev, RFID_IOC_SET_MODE, mode);
}

bool setting_supplied(const struct field *member, union argument *arg)
{
	return !arg->cmd.fields || arg->cmd.fields & setting_bits(member);
}

void setting_print(const struct setting *setting, const struct field *member, bool named,
		   union argument *arg)
{
	json_t *object = json_pack("{ss so}", "name", setting_member_name(setting, member),
				   "value", field_format(member, arg));

	if (named && !options.json)
		printf("%s = ", setting_member_name(setting, member));
	print_value(object, "value");
}
