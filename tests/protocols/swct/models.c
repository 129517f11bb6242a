// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define BANDS	(BAND(US) | BAND(EU))

const struct model swct_models[] = {
	{ "swct", 1, 0, 26, BANDS, .shown = "ru5300" },
	{ "ru5100", 1, 0, 17, BANDS, .lacks = "RESET", .named = true },
	{ "ru5300", 1, 0, 26, BANDS },
	{ "ru5309", 1, 0, 26, BANDS, .shown = "ru5300" },
	{ "ru5500", 16, 0, 30, BANDS, .lacks = "RESET", .shown = "" },
	{ "ru5600", 1, 0, 26, BANDS,
	  .lacks = "RESET GET_ANTENNAS SET_ANTENNAS GET_QUERY SET_QUERY" },
	{}
};
