// SPDX-License-Identifier: GPL-2.0
#include "stream.h"

static const struct field inventory_options[] = {
	{ "duration", "run rounds for this long, not just one", &kind_period,
	  AT(follow_duration_ms) },
	{}
};

static void run_inventory(void)
{
	if (follow_duration_ms)
		return run_monitor();
	if (given("duty"))
		usage_error("--duty needs --duration: there is no pause in a single round");
	exclude("csv", "json");
	prepare_search();
	send_search(open_device(true), RFID_IOC_INVENTORY);
}

static bool places_parse(const struct field *field, const char *text)
{
	struct list list;

	if (!parse_list(text, &list) || list.count * sizeof(__u32) > field->size)
		return false;
	memcpy(field->ptr, list.values, list.count * sizeof(__u32));
	return true;
}

static const struct kind kind_places = { "LIST", "up to four numbers", places_parse };

static const struct field fast_options[] = {
	{ "sequence", "up to four antennas, in the order of their use", &kind_places,
	  AT(arg.fast.antenna), .attr = REQUIRED },
	{ "stay", "passes on each of them (default 1)", &kind_places, AT(arg.fast.stay) },
	{ "interval", "rest between antennas", &kind_period, AT(arg.fast.interval_ms) },
	{ "repeat", "how often to run the sequence (default 1)", &kind_number,
	  AT(arg.fast.repeat) },
	{}
};

const struct command inventory_commands[] = {
	{ "inventory", "run one round and print its tags",
	  "inventory\n"
	  "inventory --tid --decode --json\n"
	  "inventory --duration 5s --unique --antenna 1,2 --csv\n"
	  "inventory --6b",
	  run_inventory, { inventory_options, report_options, filter_options, search_options,
			   password_options, address_option },
	  .request = RFID_IOC_INVENTORY },
	{ "fast-inventory", "run one round that switches antennas quickly (ind903)",
	  "fast-inventory --sequence 1,2,3,4 --repeat 10",
	  run_fetch, { fast_options, report_options, filter_options, address_option },
	  .request = RFID_IOC_IND903_FAST_INVENTORY,
	  .defaults = &(const union argument){ .fast = { .stay = { 1, 1, 1, 1 }, .repeat = 1 } } },
	{}
};
