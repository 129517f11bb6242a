// SPDX-License-Identifier: GPL-2.0
#include "rfidctl.h"

#define DEFAULT_TIMEOUT_MS	100
#define DEFAULT_LAST		255

static __u32 timeout_ms = DEFAULT_TIMEOUT_MS;

static const struct field scan_options[] = {
	{ "address", "the addresses to try (default: all up to 255)", &kind_list,
	  AT(opts.addresses) },
	{ "timeout", "how long to wait for each (default 100ms)", &kind_period, AT(timeout_ms) },
	{}
};

static void add_reader(json_t *rows, struct device *dev, __u32 address)
{
	struct rfid_info info = {};
	json_t *row;
	int err;

	select_reader(dev, address);
	arg.value = (struct rfid_value){ .value = timeout_ms };
	err = try_ioctl(dev, RFID_IOC_PING, &arg);
	if (err == ETIMEDOUT)
		return;
	if (err == ERANGE)
		usage_error("--timeout %s", explain_range(&scan_options[1], &arg.cmd));
	if (err)
		die("%s", explain(dev, err, &arg.cmd));

	row = json_object();
	put_string(row, "reader", dev->name);
	put_int(row, "address", address);
	if (!try_ioctl(dev, RFID_IOC_GET_INFO, &info))
		put_identity(row, &info);
	json_array_append_new(rows, row);
}

static void run_scan(void)
{
	static const char *const columns[] = { "address", "protocol", "firmware", "model", NULL };
	struct list *addresses = &opts.addresses;
	json_t *rows = json_array();
	struct device dev;
	__u32 i;

	open_path(&dev, only_device(), false);
	if (!addresses->count) {
		const struct rfid_info *info = device_info(&dev);

		for (i = info->address_min; i <= info->address_max && i <= DEFAULT_LAST; i++)
			addresses->values[addresses->count++] = i;
	}
	for (i = 0; i < addresses->count; i++)
		add_reader(rows, &dev, addresses->values[i]);
	if (!json_array_size(rows) && !opts.json)
		warning("%s: no reader answered; try a longer --timeout", dev.name);
	print_table(rows, columns);
}

const struct command scan_commands[] = {
	{ "scan", "list the readers on an RS-485 bus", "scan\nscan --address 1-16 --timeout 250ms",
	  run_scan, { scan_options }, .request = RFID_IOC_PING },
	{}
};
