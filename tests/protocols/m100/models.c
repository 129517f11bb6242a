// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define BANDS	(BAND(US) | BAND(EU) | BAND(CHINA) | BAND(CHINA_840) | BAND(KOREA))
#define PINS	.gpio_inputs = 0xf, .gpio_outputs = 0xf

/* No board says whose it is, and the driver uses no port but the first. */
const struct model m100_models[] = {
	{ "m100", 1, 15, 26, BANDS, PINS },
	{ "yrm100", 1, 15, 26, BANDS, PINS, .shown = "m100" },
	{ "jrd-4035", 1, 15, 26, BANDS, PINS, .shown = "m100" },
	{ "m100-extended", 1, 15, 26, BANDS, PINS, .shown = "m100" },
	{ "r200", 1, 5, 26, BANDS, PINS },
	{ "r200-20", 1, 13, 20, BANDS, PINS },
	{ "r200-v8", 1, 15, 26, BANDS, PINS, .shown = "" },
	{}
};
