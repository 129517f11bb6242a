// SPDX-License-Identifier: GPL-2.0
#include "settings.h"
#include "stream.h"

static const struct name features[] = {
	{ "block-write", RFID_FEATURE_BLOCK_WRITE }, { "slow-write", RFID_FEATURE_SLOW_WRITE },
	{ "recommission", RFID_FEATURE_RECOMMISSION }, { "relay-latch", RFID_FEATURE_RELAY_LATCH },
	{ "relay-pulse", RFID_FEATURE_RELAY_PULSE },
	{ "multi-antenna", RFID_FEATURE_MULTI_ANTENNA },
	{ "buffer-range", RFID_FEATURE_BUFFER_RANGE }, {}
};

static json_t *names_in(const struct name *names, __u32 mask, bool numbered)
{
	json_t *array = json_array();

	for (; names->text; names++)
		if (mask & (numbered ? BIT(names->value) : names->value))
			json_array_append_new(array, json_string(names->text));
	return array;
}

static void put_abilities(json_t *object, struct device *dev)
{
	json_t *options = json_array(), *commands = json_array(), *settings = json_array();
	const struct command *c;
	const struct setting *setting;
	const struct field *field;

	for (field = search_options; field->name; field++)
		if (field->flag && !(field->flag & ~dev->info.inventory))
			json_array_append_new(options, json_string(field->name));
	for (c = next_command(NULL); c; c = next_command(c))
		if (supports(dev, c->request))
			json_array_append_new(commands, json_string(c->name));
	for (setting = next_setting(NULL); setting; setting = next_setting(setting))
		if (is_readable(dev, setting) || supports(dev, setting->set))
			json_array_append_new(settings, json_string(setting->name));
	put(object, "inventory_options", options);
	put(object, "commands", commands);
	put(object, "settings", settings);
}

void put_identity(json_t *object, const struct rfid_info *info)
{
	put_string(object, "protocol", info->protocol);
	put_int(object, "address", info->address);
	if (info->features & RFID_FEATURE_FIRMWARE)
		put(object, "firmware",
		    json_sprintf("%u.%u", info->firmware_major, info->firmware_minor));
	if (info->features & RFID_FEATURE_MODEL)
		put(object, "model",
		    json_sprintf(info->model > 0xff ? "%04X" : "%02X", info->model));
}

static void run_info(void)
{
	struct device *dev = open_device(false);
	const struct rfid_info *info = device_info(dev);
	json_t *object = json_object();
	struct rfid_line line;

	must_ioctl(dev, RFID_IOC_GET_LINE, &line);
	put_string(object, "reader", dev->name);
	put_string(object, "device", format("/dev/%s", dev->name));
	put_string(object, "tty", device_attribute(dev->name, "tty") ?: "");
	put_int(object, "baud", line.baud);
	put_identity(object, info);
	put(object, "streaming", json_boolean(info->features & RFID_FEATURE_STREAMING));
	put(object, "air", names_in(air_names, info->air, true));
	put_int(object, "power_min", info->power_min_dbm);
	put_int(object, "power_max", info->power_max_dbm);
	put_int(object, "antenna_max", info->antennas);
	put_int(object, "address_min", info->address_min);
	put_int(object, "address_max", info->address_max);
	put(object, "regions", names_in(region_names, info->regions, true));
	put(object, "modes", names_in(mode_names, info->modes, true));
	put(object, "gpio_inputs", json_bits(info->gpio_inputs));
	put(object, "gpio_outputs", json_bits(info->gpio_outputs));
	put(object, "relays", json_bits(info->relays));
	put(object, "features", names_in(features, info->features, false));
	put_abilities(object, dev);
	print_object(object);
}

const struct command info_commands[] = {
	{ "info", "show a reader and what it can do", "info\ninfo --address 3 --json", run_info,
	  { address_option }, .request = RFID_IOC_GET_INFO },
	{}
};
