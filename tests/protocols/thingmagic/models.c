// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

/* The simulator's lists, of which only the Nano's has a source. */
#define NANO_BANDS	(BAND(NA2) | BAND(NA3) | BAND(INDIA) | BAND(JAPAN) | BAND(CHINA) | \
			 BAND(EU) | BAND(EU3) | BAND(KOREA) | BAND(AUSTRALIA) | \
			 BAND(NEW_ZEALAND) | BAND(CUSTOM))
#define BANDS		(NANO_BANDS | BAND(US))
#define SILION_BANDS	(BAND(US) | BAND(CHINA) | BAND(EU) | BAND(EU3) | BAND(CHINA_840) | \
			 BAND(CUSTOM))

#define PROFILE		" GET_PROFILE SET_PROFILE "
#define SILION(ports)	.antennas = (ports), 0, 33, SILION_BANDS, .shown = "silion",		\
			.adds = PROFILE "GET_PORT_POWER SET_PORT_POWER",			\
			.lacks = "FACTORY_RESET SAVE_SETTINGS GET_GPIO SET_GPIO\n"		\
				 "GET_GPIO_OUTPUTS SET_GPIO_OUTPUTS GET_MODE SET_MODE\n"	\
				 "GET_ANTENNA_CHECK SET_ANTENNA_CHECK GET_WRITE_POWER\n"	\
				 "SET_WRITE_POWER"

const struct model thingmagic_models[] = {
	{ "m6e-nano", 1, 0, 27, NANO_BANDS, 0xf, 0xf },
	{ "m6e-micro", 2, 0, 30, BANDS, 0x3, 0x3 },
	{ "m6e", 4, 5, 31, BANDS, 0xf, 0xf },
	{ "m7e-hecto", 1, 0, 27, BANDS, 0xf, 0xf, .adds = PROFILE },
	{ "silion-e710", SILION(4) },
	{ "silion-r2000", SILION(1) },
	{}
};
