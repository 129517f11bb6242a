// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"

#define DEFAULT_TIMEOUT_MS	100
#define DEFAULT_LAST		255

static __u32 timeout_ms = DEFAULT_TIMEOUT_MS;

static const struct field scan_options[] = {
	{ "address", "the addresses to try (default: all up to 255)", &kind_list,
	  AT(options.addresses) },
	{ "timeout", "how long to wait for each (default 100ms)", &kind_period, AT(timeout_ms) },
	{}
};

static void add_reader(json_t *rows, struct device *dev, __u32 address)
{
	struct rfid_value ping = { .value = timeout_ms };
	struct rfid_info info = {};
	json_t *row;
	int err;

	reader_select(dev, address);
	err = device_ioctl(dev, RFID_IOC_PING, &ping);
	if (err == ETIMEDOUT)
		return;
	if (err == ERANGE)
		die_usage("--timeout %s", explain_range(&scan_options[1], &ping.cmd));
	if (err)
		die("%s", explain(dev, err, &ping.cmd));

	row = json_object();
	put_string(row, "reader", dev->name);
	put_int(row, "address", address);
	if (!device_ioctl(dev, RFID_IOC_GET_INFO, &info))
		info_put_identity(row, &info);
	json_array_append_new(rows, row);
}

static void run_scan(union argument *arg)
{
	static const char *const columns[] = { "address", "protocol", "firmware", "model", NULL };
	struct list *addresses = &options.addresses;
	json_t *rows = json_array();
	struct device dev;
	__u32 i;

	reader_open_path(&dev, reader_only_path(), false);
	if (!addresses->count) {
		const struct rfid_info *info = reader_info(&dev);

		for (i = info->address_min; i <= info->address_max && i <= DEFAULT_LAST; i++)
			addresses->values[addresses->count++] = i;
	}
	for (i = 0; i < addresses->count; i++)
		add_reader(rows, &dev, addresses->values[i]);
	if (!json_array_size(rows) && !options.json)
		warning("%s: no reader answered; try a longer --timeout", dev.name);
	print_table(rows, columns);
}

const struct command scan_commands[] = {
	{ "scan", "list the readers on an RS-485 bus", "scan\nscan --address 1-16 --timeout 250ms",
	  run_scan, { scan_options }, .request = RFID_IOC_PING },
	{}
};
