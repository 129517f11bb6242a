// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"

static void run_stats(union argument *arg)
{
	static const char *const counters[] = {
		"rx_bytes", "tx_bytes", "rx_frames", "tx_frames", "checksum_errors", "bad_frames",
		"stray_frames", "skipped_bytes", "uart_errors", "timeouts", "tags", "drops",
	};
	const char *name = strdupa(reader_name(reader_only_path()));
	json_t *stats = json_object();
	char value[DEVICE_TEXT_SIZE];
	size_t i;

	put_string(stats, "reader", name);
	for (i = 0; i < ARRAY_SIZE(counters); i++)
		put_int(stats, counters[i], device_counter(name, counters[i]));
	if (!device_attribute(name, "state", value))
		die("%s: %s", name, explain_error(NULL, ENODEV, NULL));
	print_object(stats);
}

const struct command stats_commands[] = {
	{ "stats", "show the counters of a line", "stats\nstats -d rfid1 --json", run_stats },
	{}
};
