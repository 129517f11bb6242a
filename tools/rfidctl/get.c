// SPDX-License-Identifier: GPL-2.0
#include "settings.h"

bool is_readable(struct device *dev, const struct setting *setting)
{
	return setting->get == RFID_IOC_GET_LINE || supports(dev, setting->get);
}

/* Into arg. Returns 0 or an errno. */
int read_setting(struct device *dev, const struct setting *setting)
{
	struct rfid_line line = {};
	int err = 0;

	memset(&arg, 0, sizeof(arg));
	/* A reader that answers has the address and the speed that it is asked at. */
	if (setting->get == RFID_IOC_GET_INFO) {
		arg.value.value = device_info(dev)->address;
	} else if (setting->get == RFID_IOC_GET_LINE) {
		device_info(dev);
		err = try_ioctl(dev, RFID_IOC_GET_LINE, &line);
		arg.value.value = line.baud;
	} else {
		err = try_ioctl(dev, setting->get, &arg);
	}
	return err;
}

bool was_supplied(const struct field *member)
{
	return !arg.cmd.fields || arg.cmd.fields & member_bits(member);
}

void print_member(const struct setting *setting, const struct field *member, bool named)
{
	json_t *object = json_pack("{ss so}", "name", member_name(setting, member),
				   "value", member->kind->format(member));

	if (named && !opts.json)
		printf("%s = ", member_name(setting, member));
	print_value(object, "value");
}

static void print_setting(const struct setting *setting)
{
	const struct field *member;

	for (member = setting->members; member->name; member++)
		if (was_supplied(member))
			print_member(setting, member, true);
}

static void get_all(struct device *dev)
{
	const struct setting *setting;
	int first_err = 0, len = 0, err;
	char failed[2048];

	for (setting = next_setting(NULL); setting; setting = next_setting(setting)) {
		if (!is_readable(dev, setting))
			continue;
		/* A model may lack what its protocol has. */
		err = read_setting(dev, setting);
		if (!err)
			print_setting(setting);
		if (!err || err == EOPNOTSUPP)
			continue;
		len += snprintf(failed + len, sizeof(failed) - len, "%s%s", len ? ", " : "",
				setting->name);
		first_err = first_err ?: err;
	}
	if (first_err)
		die("%s: cannot read %s: %s", dev->name, failed,
		    explain_error(dev, first_err, NULL));
}

static void get_one(struct device *dev, const char *name)
{
	const struct field *member;
	const struct setting *setting = find_setting(name, &member);
	int err = read_setting(dev, setting);

	if (err)
		die("%s: %s: %s", dev->name, setting->name, explain_error(dev, err, &arg.cmd));
	if (!member || (!*member->name && member[1].name))
		print_setting(setting);
	else if (was_supplied(member))
		print_member(setting, member, opts.operand_count > 1);
	else
		die("%s: the reader does not report %s in its present state", dev->name, name);
}

static void run_get(void)
{
	const struct setting *setting;
	const struct field *member;
	struct device *dev;
	int i;

	for (i = 0; i < opts.operand_count; i++) {
		setting = find_setting(opts.operands[i], &member);
		if (!setting)
			usage_error("unknown setting '%s'", opts.operands[i]);
		if (!setting->get)
			usage_error("%s can only be set", setting->name);
	}
	dev = open_device(false);
	if (!opts.operand_count)
		get_all(dev);
	for (i = 0; i < opts.operand_count; i++)
		get_one(dev, opts.operands[i]);
}

const struct command get_commands[] = {
	{ "get", "show settings; without a name, all that can be read",
	  "get\nget power\nget region --json", run_get, { address_option },
	  .operands = "[NAME]..." },
	{}
};
