// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define BANDS	(BAND(US) | BAND(EU) | BAND(CHINA) | BAND(CHINA_840) | BAND(KOREA))

const struct model aosid_models[] = {
	{ "aosid", 16, 15, 26, BANDS, .gpio_outputs = 0xff, .shown = "" },
	{ "aosid-basic", 1, 15, 26, BANDS, .lacks = "GET_ANTENNAS SET_ANTENNAS SET_GPIO",
	  .shown = "" },
	{}
};
