// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"
#include "settings/change.h"

static void run_set(union argument *arg)
{
	struct device *dev;
	const char *problem;
	int i;

	if (!options.operand_count || options.operand_count % 2)
		die_usage("expected NAME VALUE");
	for (i = 0; i < options.operand_count; i += 2) {
		problem = change_add(options.operands[i], options.operands[i + 1], 1);
		if (problem)
			die_usage("%s", problem);
	}
	dev = reader_open(false);
	change_check_all(dev, NULL);
	change_apply_all(dev, true);
}

const struct command set_commands[] = {
	{ "set", "change settings; the other members of a block stay as they are",
	  "set power 26\nset region eu antennas 1,2\nset relay 1 relay.pulse-ms 500\n"
	  "set clock now",
	  run_set, { option_address }, .operands = "NAME VALUE [NAME VALUE]..." },
	{}
};
