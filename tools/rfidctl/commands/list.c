// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"

/* From sysfs alone, so it needs no permission and waits for no reader. */
static json_t *describe(const char *name)
{
	static const char *const attributes[] = { "tty", "protocol", "state" };
	json_t *row = json_object();
	char value[DEVICE_TEXT_SIZE];
	const char *text;
	__u32 address;
	size_t i;

	put_string(row, "reader", name);
	put_string(row, "device", format("/dev/%s", name));
	for (i = 0; i < ARRAY_SIZE(attributes); i++) {
		text = device_attribute(name, attributes[i], value);
		if (text)
			put_string(row, attributes[i], text);
	}
	text = device_attribute(name, "address", value);
	if (text && parse_number(text, &address))
		put_int(row, "address", address);
	return row;
}

static void run_list(union argument *arg)
{
	static const char *const columns[] = {
		"device", "tty", "protocol", "address", "state", NULL
	};
	bool named = options.device_count;
	json_t *rows = json_array();
	unsigned int i;

	if (!named)
		options.device_count = reader_find_all(options.devices);
	for (i = 0; i < options.device_count; i++) {
		const char *path = options.devices[i];

		json_array_append_new(rows, describe(named ? reader_name(path) : basename(path)));
	}
	if (!options.device_count && !options.json)
		warning("no reader is attached; try 'sudo rfidctl attach /dev/ttyUSB0'");
	print_table(rows, columns);
}

const struct command list_commands[] = {
	{ "list", "list the devices", "list", run_list },
	{}
};
