// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "output/report.h"
#include "reader/follow.h"
#include "reader/round.h"
#include "reader/target.h"

static const struct field inventory_options[] = {
	{ "duration", "run rounds for this long, not just one", &kind_period,
	  AT(follow_duration_ms) },
	{}
};

static void run_inventory(union argument *arg)
{
	if (follow_duration_ms)
		return monitor_run(arg);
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
	  "inventory --6b",
	  run_inventory, { inventory_options, report_options, filter_options, round_options,
			   password_options, option_address },
	  .request = RFID_IOC_INVENTORY },
	{}
};
