// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "settings/setting.h"

static void print_setting(const struct setting *setting, union argument *arg)
{
	const struct field *member;

	for (member = setting->members; member->name; member++)
		if (setting_supplied(member, arg))
			setting_print(setting, member, true, arg);
}

static void get_all(struct device *dev, union argument *arg)
{
	const struct setting *setting;
	int first_err = 0, len = 0, err;
	char failed[2048];

	for (setting = setting_next(NULL); setting; setting = setting_next(setting)) {
		if (!setting_readable(dev, setting))
			continue;
		/* A model may lack what its protocol has. */
		err = setting_read(dev, setting, arg);
		if (!err)
			print_setting(setting, arg);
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

static void get_one(struct device *dev, const char *name, union argument *arg)
{
	const struct field *member;
	const struct setting *setting = setting_find(name, &member);
	int err = setting_read(dev, setting, arg);

	/* The silence may be how this reader says that it lacks the setting. */
	if (err == ETIMEDOUT) {
		reader_learn(dev);
		if (dev->has_info && !setting_readable(dev, setting))
			err = EOPNOTSUPP;
	}
	if (err)
		die("%s: %s: %s", dev->name, setting->name, explain_error(dev, err, &arg->cmd));
	if (!member || (!*member->name && member[1].name))
		print_setting(setting, arg);
	else if (setting_supplied(member, arg))
		setting_print(setting, member, options.operand_count > 1, arg);
	else
		die("%s: the reader does not report %s in its present state", dev->name, name);
}

static void run_get(union argument *arg)
{
	const struct setting *setting;
	const struct field *member;
	struct device *dev;
	int i;

	for (i = 0; i < options.operand_count; i++) {
		setting = setting_find(options.operands[i], &member);
		option_refuse_device(options.operands[i]);
		if (!setting)
			die_usage("unknown setting '%s'", options.operands[i]);
		if (!setting->get)
			die_usage("%s can only be set", setting->name);
	}
	dev = reader_open(false);
	if (!options.operand_count)
		get_all(dev, arg);
	for (i = 0; i < options.operand_count; i++)
		get_one(dev, options.operands[i], arg);
}

const struct command get_commands[] = {
	{ "get", "show settings; without a name, all that can be read",
	  "get\nget power\nget region --json", run_get, { option_address },
	  .operands = "[NAME]..." },
	{}
};
