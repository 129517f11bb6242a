// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/round.h"
#include "reader/target.h"
#include "roster/roster.h"

static const char *expected_path;

static const struct field inventory_options[] = {
	{ "duration", "run rounds for this long, not just one", &kind_period,
	  AT(follow_duration_ms) },
	{ "expect", "take stock against the epc column of this CSV file", &kind_string,
	  AT(expected_path) },
	{}
};

static void run_inventory(union argument *arg)
{
	if (expected_path)
		return stock_run(expected_path, arg);
	if (follow_duration_ms)
		return monitor_as_inventory(arg);
	if (option_given("duty"))
		die_usage("--duty needs --duration: there is no pause in a single round");
	round_prepare(arg);
	report_prepare();
	round_run(reader_open(true), arg);
}

const struct command inventory_commands[] = {
	{ "inventory", "run one round and print its tags",
	  "inventory\n"
	  "inventory --tid --decode --json\n"
	  "inventory --duration 5s --unique --antenna 1,2 --csv\n"
	  "inventory --expect stock.csv --csv\n"
	  "inventory --6b",
	  run_inventory, { inventory_options, report_options, filter_options, round_options,
			   password_options, option_address },
	  .request = RFID_IOC_INVENTORY },
	{}
};
