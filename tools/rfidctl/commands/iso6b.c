// SPDX-License-Identifier: GPL-2.0
/* The bytes of ISO 18000-6B tags. */
#include "commands/commands.h"
#include "reader/target.h"

static const struct field place_options[] = {
	{ "uid", "the tag with this UID, E0 first", &kind_hex, IN(access_6b.uid),
	  .attr = REQUIRED },
	{ "byte", "the first byte", &kind_number, IN(access_6b.byte), .attr = REQUIRED },
	{}
};

static const struct field count_option[] = {
	{ "count", "how many bytes (default 1)", &kind_number, IN(access_6b.count),
	  .alias = "bytes", .unit = "bytes" },
	{}
};

static const struct field write_options[] = {
	{ "data", "the bytes to write", &kind_hex, IN(access_6b.data), LEN(access_6b.count),
	  .attr = REQUIRED },
	{ "slow", "write byte by byte", SETS_IN(access_6b.flags, RFID_6B_SLOW) },
	{}
};

static struct device *access_tag(union argument *arg, bool changing)
{
	struct device *dev = reader_open(false);
	int err;

	if (!option_given("count") && !option_given("data"))
		arg->access_6b.count = 1;
	if (changing) {
		aftermath_ioctl(dev, options.command->request, arg);
		return dev;
	}
	err = device_ioctl(dev, options.command->request, arg);
	if (err && arg->access_6b.done)
		die("%s; %u of %u bytes were done", explain(dev, err, &arg->cmd),
		    arg->access_6b.done, arg->access_6b.count);
	if (err)
		die("%s", explain(dev, err, &arg->cmd));
	return dev;
}

static json_t *result(const char *key, json_t *value, union argument *arg)
{
	const struct rfid_6b_access *access = &arg->access_6b;

	return json_pack("{so,si,si,so}", "uid", value_hex(access->uid, sizeof(access->uid)),
			 "byte", access->byte, "count", access->count, key, value);
}

static json_t *data_result(union argument *arg)
{
	return result("data", value_hex(arg->access_6b.data, arg->access_6b.count), arg);
}

static json_t *lock_result(union argument *arg)
{
	json_t *locked = json_array();
	__u32 i;

	for (i = 0; i < arg->access_6b.count; i++)
		if (arg->access_6b.data[i])
			json_array_append_new(locked, json_integer(arg->access_6b.byte + i));
	return result("locked", locked, arg);
}

/* Sees that @request now gives the data in arg-> */
static void read_back(struct device *dev, unsigned long request, union argument *arg)
{
	struct rfid_6b_access check = { .byte = arg->access_6b.byte,
					.count = arg->access_6b.count };
	__u32 i;

	memcpy(check.uid, arg->access_6b.uid, sizeof(check.uid));
	memory_read_back(dev, request, &check.cmd);
	for (i = 0; i < check.count; i++)
		if (check.data[i] != arg->access_6b.data[i])
			memory_differs(dev, arg, "byte", check.byte + i);
}

static void run_read(union argument *arg)
{
	access_tag(arg, false);
	print_value(data_result(arg), "data");
}

static void run_write(union argument *arg)
{
	read_back(access_tag(arg, true), RFID_IOC_6B_READ, arg);
	if (options.json)
		print_json(data_result(arg));
}

static void run_lock(union argument *arg)
{
	struct device *dev = access_tag(arg, true);

	memset(arg->access_6b.data, 1, arg->access_6b.count);
	read_back(dev, RFID_IOC_6B_QUERY_LOCK, arg);
	if (options.json)
		print_json(lock_result(arg));
}

static void run_query(union argument *arg)
{
	access_tag(arg, false);
	print_value(lock_result(arg), "locked");
}

const struct command iso6b_commands[] = {
	{ "6b read", "read bytes of a 6B tag", "6b read --uid E004000012345678 --byte 18 --count 4",
	  run_read, { place_options, count_option, option_address },
	  .request = RFID_IOC_6B_READ },
	{ "6b write", "write bytes of a 6B tag, and read them back",
	  "6b write --uid E004000012345678 --byte 18 --data CAFE",
	  run_write, { place_options, write_options, option_address },
	  .request = RFID_IOC_6B_WRITE },
	{ "6b lock", "lock bytes of a 6B tag for good",
	  "6b lock --uid E004000012345678 --byte 18 --count 2 --yes",
	  run_lock, { place_options, count_option, option_yes, option_address },
	  .request = RFID_IOC_6B_LOCK, .danger = "a locked byte can never be written again" },
	{ "6b query-lock", "list the locked bytes of a 6B tag",
	  "6b query-lock --uid E004000012345678 --byte 16 --count 8",
	  run_query, { place_options, count_option, option_address },
	  .request = RFID_IOC_6B_QUERY_LOCK },
	{}
};
