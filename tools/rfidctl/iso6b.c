// SPDX-License-Identifier: GPL-2.0
/* The bytes of ISO 18000-6B tags. */
#include "rfidctl.h"

static const struct field place_options[] = {
	{ "uid", "the tag with this UID, E0 first", &kind_hex, AT(arg.access_6b.uid),
	  .attr = REQUIRED },
	{ "byte", "the first byte", &kind_number, AT(arg.access_6b.byte), .attr = REQUIRED },
	{}
};

static const struct field count_option[] = {
	{ "count", "how many bytes (default 1)", &kind_number, AT(arg.access_6b.count) },
	{}
};

static const struct field write_options[] = {
	{ "data", "the bytes to write", &kind_hex, AT(arg.access_6b.data), &arg.access_6b.count,
	  .attr = REQUIRED },
	{ "slow", "write byte by byte", SETS(arg.access_6b.flags, RFID_6B_SLOW) },
	{}
};

static struct device *access_tag(void)
{
	struct device *dev = open_device(false);
	int err;

	if (!given("count") && !given("data"))
		arg.access_6b.count = 1;
	err = try_ioctl(dev, command->request, &arg);
	if (err && arg.access_6b.done)
		die("%s; %u of %u bytes were done", explain(dev, err, &arg.cmd), arg.access_6b.done,
		    arg.access_6b.count);
	if (err)
		die("%s", explain(dev, err, &arg.cmd));
	return dev;
}

static json_t *result(const char *key, json_t *value)
{
	const struct rfid_6b_access *access = &arg.access_6b;

	return json_pack("{so,si,si,so}", "uid", json_hex(access->uid, sizeof(access->uid)),
			 "byte", access->byte, "count", access->count, key, value);
}

static json_t *data_result(void)
{
	return result("data", json_hex(arg.access_6b.data, arg.access_6b.count));
}

static json_t *lock_result(void)
{
	json_t *locked = json_array();
	__u32 i;

	for (i = 0; i < arg.access_6b.count; i++)
		if (arg.access_6b.data[i])
			json_array_append_new(locked, json_integer(arg.access_6b.byte + i));
	return result("locked", locked);
}

/* Sees that @request now gives the data in arg. */
static void read_back(struct device *dev, unsigned long request)
{
	struct rfid_6b_access check = { .byte = arg.access_6b.byte, .count = arg.access_6b.count };
	__u32 i;

	memcpy(check.uid, arg.access_6b.uid, sizeof(check.uid));
	must_read_back(dev, request, &check.cmd);
	for (i = 0; i < check.count; i++)
		if (check.data[i] != arg.access_6b.data[i])
			die_of_difference(dev, "byte", check.byte + i);
}

static void run_read(void)
{
	access_tag();
	print_value(data_result(), "data");
}

static void run_write(void)
{
	read_back(access_tag(), RFID_IOC_6B_READ);
	if (opts.json)
		print_json(data_result());
}

static void run_lock(void)
{
	struct device *dev = access_tag();

	memset(arg.access_6b.data, 1, arg.access_6b.count);
	read_back(dev, RFID_IOC_6B_QUERY_LOCK);
	if (opts.json)
		print_json(lock_result());
}

static void run_query(void)
{
	access_tag();
	print_value(lock_result(), "locked");
}

const struct command iso6b_commands[] = {
	{ "6b read", "read bytes of a 6B tag", "6b read --uid E004000012345678 --byte 18 --count 4",
	  run_read, { place_options, count_option, address_option },
	  .request = RFID_IOC_6B_READ },
	{ "6b write", "write bytes of a 6B tag, and read them back",
	  "6b write --uid E004000012345678 --byte 18 --data CAFE",
	  run_write, { place_options, write_options, address_option },
	  .request = RFID_IOC_6B_WRITE },
	{ "6b lock", "lock bytes of a 6B tag for good",
	  "6b lock --uid E004000012345678 --byte 18 --count 2 --yes",
	  run_lock, { place_options, count_option, yes_option, address_option },
	  .request = RFID_IOC_6B_LOCK, .danger = "a locked byte can never be written again" },
	{ "6b query-lock", "list the locked bytes of a 6B tag",
	  "6b query-lock --uid E004000012345678 --byte 16 --count 8",
	  run_query, { place_options, count_option, address_option },
	  .request = RFID_IOC_6B_QUERY_LOCK },
	{}
};
