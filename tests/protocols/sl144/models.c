// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define FACTS	4, 20, 33, BAND(US) | BAND(EU) | BAND(CUSTOM)

const struct model sl144_models[] = {
	{ "sl144", FACTS, .shown = "" },
	{ "vanch", FACTS, .plain_pc = true },
	{ "vanch-485", FACTS, .plain_pc = true },
	{ "vanch-long", FACTS, .plain_pc = true },
	{}
};
