// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define BANDS	(BAND(US) | BAND(EU) | BAND(CUSTOM))

const struct model sl144_models[] = {
	{ "sl144", 4, 20, 33, BANDS, .shown = "" },
	{ "vanch", 4, 20, 33, BANDS, .plain_pc = true },
	{ "vanch-485", 4, 20, 33, BANDS, .plain_pc = true },
	{ "vanch-long", 4, 20, 33, BANDS, .plain_pc = true },
	{}
};
