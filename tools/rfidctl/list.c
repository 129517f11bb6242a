// SPDX-License-Identifier: GPL-2.0
#include "rfidctl.h"

/* From sysfs alone, so it needs no permission and waits for no reader. */
static json_t *describe(const char *name)
{
	static const char *const attributes[] = { "tty", "protocol", "state" };
	json_t *row = json_object();
	const char *text;
	__u32 address;
	size_t i;

	put_string(row, "reader", name);
	put_string(row, "device", format("/dev/%s", name));
	for (i = 0; i < ARRAY_SIZE(attributes); i++) {
		text = device_attribute(name, attributes[i]);
		if (text)
			put_string(row, attributes[i], text);
	}
	text = device_attribute(name, "address");
	if (text && parse_number(text, &address))
		put_int(row, "address", address);
	return row;
}

static void run_list(void)
{
	static const char *const columns[] = {
		"device", "tty", "protocol", "address", "state", NULL
	};
	bool named = opts.device_count;
	json_t *rows = json_array();
	unsigned int i;

	if (!named)
		opts.device_count = find_devices(opts.devices);
	for (i = 0; i < opts.device_count; i++) {
		const char *path = opts.devices[i];

		json_array_append_new(rows, describe(named ? device_name(path) : basename(path)));
	}
	if (!opts.device_count && !opts.json)
		warning("no reader is attached; try 'sudo rfidctl attach /dev/ttyUSB0'");
	print_table(rows, columns);
}

const struct command list_commands[] = {
	{ "list", "list the devices", "list", run_list },
	{}
};
