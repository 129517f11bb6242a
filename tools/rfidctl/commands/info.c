// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "reader/round.h"
#include "settings/setting.h"

static const struct name features[] = {
	{ "block-write", RFID_FEATURE_BLOCK_WRITE }, { "slow-write", RFID_FEATURE_SLOW_WRITE },
	{ "recommission", RFID_FEATURE_RECOMMISSION }, { "relay-latch", RFID_FEATURE_RELAY_LATCH },
	{ "relay-pulse", RFID_FEATURE_RELAY_PULSE },
	{ "multi-antenna", RFID_FEATURE_MULTI_ANTENNA },
	{ "temporary", RFID_FEATURE_TEMPORARY }, { "unaimed", RFID_FEATURE_UNAIMED },
	{ "buffer-range", RFID_FEATURE_BUFFER_RANGE }, {}
};

static json_t *names_in(const struct name *names, __u64 mask, bool numbered)
{
	json_t *array = json_array();

	for (; names->text; names++)
		if (numbered ? names->value < 64 && mask >> names->value & 1 : mask & names->value)
			json_array_append_new(array, json_string(names->text));
	return array;
}

static void put_abilities(json_t *object, struct device *dev)
{
	json_t *offered = json_array(), *commands = json_array(), *settings = json_array();
	const struct command *c;
	const struct setting *setting;
	const struct field *field;

	for (field = round_options; field->name; field++)
		if (field->flag && !(field->flag & ~dev->info.inventory))
			json_array_append_new(offered, json_string(field->name));
	for (c = command_next(NULL); c; c = command_next(c))
		if (reader_supports(dev, c->request))
			json_array_append_new(commands, json_string(c->name));
	for (setting = setting_next(NULL); setting; setting = setting_next(setting))
		if (setting_readable(dev, setting) || reader_supports(dev, setting->set))
			json_array_append_new(settings, json_string(setting->name));
	put(object, "inventory_options", offered);
	put(object, "commands", commands);
	put(object, "settings", settings);
}

void info_put_identity(json_t *object, const struct rfid_info *info)
{
	put_string(object, "protocol", info->protocol);
	put_int(object, "address", info->address);
	if (*info->name)
		put_string(object, "name", info->name);
	if (info->features & RFID_FEATURE_FIRMWARE)
		put(object, "firmware",
		    json_sprintf("%u.%u", info->firmware_major, info->firmware_minor));
	if (info->features & RFID_FEATURE_MODEL)
		put(object, "model",
		    json_sprintf(info->model > 0xff ? "%04X" : "%02X", info->model));
}

static void run_info(union argument *arg)
{
	struct device *dev = reader_open(false);
	const struct rfid_info *info = reader_info(dev);
	json_t *object = json_object();
	char tty[DEVICE_TEXT_SIZE];
	struct rfid_line line;

	reader_ioctl(dev, RFID_IOC_GET_LINE, &line);
	put_string(object, "reader", dev->name);
	put_string(object, "device", format("/dev/%s", dev->name));
	put_string(object, "tty", device_attribute(dev->name, "tty", tty) ?: "");
	put_int(object, "baud", line.baud);
	info_put_identity(object, info);
	put(object, "streaming", json_boolean(info->features & RFID_FEATURE_STREAMING));
	put(object, "air", names_in(name_airs, info->air, true));
	put_int(object, "power_min", info->power_min_dbm);
	put_int(object, "power_max", info->power_max_dbm);
	put_int(object, "antenna_max", info->antennas);
	put_int(object, "address_min", info->address_min);
	put_int(object, "address_max", info->address_max);
	put(object, "regions", names_in(name_regions, reader_regions(dev), true));
	put(object, "modes", names_in(name_modes, info->modes, true));
	put(object, "gpio_inputs", value_bits(info->gpio_inputs));
	put(object, "gpio_outputs", value_bits(info->gpio_outputs));
	put(object, "relays", value_bits(info->relays));
	put(object, "features", names_in(features, info->features, false));
	put_abilities(object, dev);
	print_object(object);
}

const struct command info_commands[] = {
	{ "info", "show a reader and what it can do", "info\ninfo --address 3 --json", run_info,
	  { option_address }, .request = RFID_IOC_GET_INFO },
	{}
};
