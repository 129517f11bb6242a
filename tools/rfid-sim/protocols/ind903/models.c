// SPDX-License-Identifier: GPL-2.0
/* The products with the A0 frame. Documentation/simulator.rst says what each rests on. */
#include "ind903.h"

#define DROPPED	"7C,7D,95"
#define NO_6B	"B0,B1,B2,B3,B4"

#define LIKE_LATER(version, min, max)							\
	.variants = VARIANT(LATER) | VARIANT(BLOCK_WRITE),				\
	.more_settings = ind903_later_settings, .commands = ind903_later_commands,	\
	.settings = (const struct setting []){						\
		{ "version", 2, version }, { "power", 1, 26 },				\
		{ "min-power", 1, min }, { "max-power", 1, max }, {}			\
	}

const struct model ind903_models[] = {
	{ "r2000", "version 8.2, 4 ports", LIKE_LATER(0x0802, 20, 33), .lacks = DROPPED },
	{ "d100", "version 1.9, 1 port", LIKE_LATER(0x0109, 18, 26), .antennas = 1,
	  .lacks = "7B,7E,8C,8D,8E," DROPPED "," NO_6B },
	{ "yr903", "version 1.9, 1 port, no 74 or 75", LIKE_LATER(0x0109, 10, 26), .antennas = 1,
	  .lacks = "74,75,7E,8A," DROPPED "," NO_6B },
	{ "e710", "version 129.1, 4 ports", LIKE_LATER(0x8101, 0, 33), .lacks = DROPPED "," NO_6B },
	{ "e710-8", "version 70.1, 8 ports", LIKE_LATER(0x4601, 0, 33), .antennas = 8,
	  .lacks = DROPPED "," NO_6B },
	{ "ucm601", "version 2.3, model 1, 1 port", .variants = VARIANT(UCM601), .antennas = 1,
	  .baud = 9600, .address = "0", .lacks = "62,63,8A,8B,94," DROPPED "," NO_6B,
	  .settings = ind903_ucm601_settings, .commands = ind903_ucm601_commands },
	{}
};
