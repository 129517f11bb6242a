// SPDX-License-Identifier: GPL-2.0
/* What the UHFReader18's own manual adds to the RRU1881's. */
#include "crc16.h"

#define ONLY_ASK	0xff

const struct setting crc16_uhfreader18_settings[] = {
	{ "eas-accuracy", 1, 8, 0, 8 },
	{ "offset-time", 1, 0, 0, 100 },
	{ "signal-on", 1, .flags = LOST },
	{ "signal-off", 1, .flags = LOST },
	{ "signal-count", 1, .flags = LOST },
	{}
};

static void set_or_get_trigger(struct request *req)
{
	unsigned int seconds = take(req, 1);

	if (take_done(req) && seconds != ONLY_ASK)
		setting_change(req->reader, "trigger-time", seconds);
	settings_put(req, "trigger-time");
}

const struct command crc16_uhfreader18_commands[] = {
	{ 0x0e, crc16_access_lock_row, ARGS | AIR },
	{ 0x33, handle_set, ARGS, "signal-on signal-off signal-count" },
	{ 0x37, handle_set, ARGS, "eas-accuracy" },
	{ 0x38, handle_set, ARGS, "offset-time" },
	{ 0x3b, set_or_get_trigger, ARGS },
	{}
};
