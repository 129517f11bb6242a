// SPDX-License-Identifier: GPL-2.0
/* What only ind903 readers have. */
#include "output/report.h"
#include "protocols/protocols.h"
#include "reader/round.h"

const struct setting ind903_settings[] = {
	/* Later firmware has a tag write in its place, so only its name ever sends it. */
	{ "frame-interval-ms", "between buffer frames; old firmware only",
	  RFID_IOC_IND903_GET_FRAME_INTERVAL, RFID_IOC_IND903_SET_FRAME_INTERVAL,
	  VALUE(kind_number), UNSAVED },
	{}
};

static const struct kind kind_places = { "LIST", "up to four numbers", kind_parse_numbers };

static const struct field fast_options[] = {
	{ "sequence", "up to four antennas, in the order of their use", &kind_places,
	  IN(fast.antenna), .attr = REQUIRED },
	{ "stay", "passes on the first, the second and so on (default 1)", &kind_places,
	  IN(fast.stay) },
	{ "interval", "rest between antennas", &kind_period, IN(fast.interval_ms) },
	{ "repeat", "how often to run the sequence (default 1)", &kind_number,
	  IN(fast.repeat) },
	{}
};

static void run_fast(union argument *arg)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(arg->fast.stay); i++)
		if (!arg->fast.antenna[i] && arg->fast.stay[i] > 1)
			die_usage("--stay has more numbers than --sequence has antennas");
	fetch_run(arg);
}

const struct command ind903_commands[] = {
	{ "fast-inventory", "run one round that switches antennas quickly (ind903)",
	  "fast-inventory --sequence 1,2,3,4 --repeat 10",
	  run_fast, { fast_options, report_options, filter_options, option_address },
	  .request = RFID_IOC_IND903_FAST_INVENTORY,
	  .defaults = &(const union argument){ .fast = { .stay = { 1, 1, 1, 1 }, .repeat = 1 } } },
	{}
};
