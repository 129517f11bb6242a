// SPDX-License-Identifier: GPL-2.0
#include "../models.h"

#define FOUR_BANDS	(BAND(US) | BAND(EU) | BAND(CHINA) | BAND(KOREA))
#define SEVEN_BANDS	(FOUR_BANDS | BAND(CHINA_840) | BAND(UKRAINE) | BAND(PERU))
#define TEN_BANDS	(SEVEN_BANDS | BAND(EU3) | BAND(TAIWAN) | BAND(US3))

#define ISO_6B		" 6B_READ 6B_WRITE 6B_LOCK 6B_QUERY_LOCK "
#define ONLY_DL6960	" SET_RELAY GET_CLOCK SET_CLOCK GET_QUERY SET_QUERY "
#define PORTS		" GET_ANTENNAS SET_ANTENNAS GET_ANTENNA_CHECK SET_ANTENNA_CHECK "
#define RADIO		" GET_TEMPERATURE GET_PROFILE SET_PROFILE GET_DENSE_MODE SET_DENSE_MODE "
#define LOSS		" GET_RETURN_LOSS GET_RETURN_LOSS_LIMIT SET_RETURN_LOSS_LIMIT "
#define V220		RADIO LOSS " GET_PORT_POWER SET_PORT_POWER "

#define RRU9813M	.antennas = 1, 0, 26, FOUR_BANDS, 0xf, 0x3, \
			ONLY_DL6960 ISO_6B PORTS "GET_MODE SET_MODE GET_WRITE_POWER SET_WRITE_POWER"
#define R2000(ports)	.antennas = (ports), 0, 30, TEN_BANDS, 0x7, 0x3, ONLY_DL6960
#define EX10(ports)	.antennas = (ports), 0, 33, TEN_BANDS, 0x7, 0x3, ONLY_DL6960 ISO_6B, V220
#define UHFREADER18	.antennas = 1, 0, 30, FOUR_BANDS | BAND(CUSTOM)

const struct model crc16_models[] = {
	{ "dl6960", 4, 0, 30, SEVEN_BANDS, 0xf, 0xf },
	{ "rru9813m", RRU9813M },
	{ "uhfreader86", RRU9813M },
	{ "rru9883m", R2000(1) ISO_6B PORTS, RADIO },
	{ "uhfreader288m", R2000(4), RADIO LOSS },
	{ "uhfreader288mp", R2000(4), RADIO LOSS },
	{ "series-8", R2000(8), V220 },
	{ "series-16", R2000(16), V220 },
	{ "uhf7180m", EX10(1) },
	{ "uhf7182m", EX10(4) },
	{ "uhf7189m", EX10(8) },
	{ "uhf7199m", EX10(16) },
	{ "frd950", 4, 0, 33, TEN_BANDS & ~BAND(KOREA), 0x7, 0x3, ONLY_DL6960 ISO_6B, V220,
	  .named = true },
	{ "uhfreader18", UHFREADER18, .adds = ISO_6B },
	{ "uhfreader18-86", UHFREADER18 },
	{ "kl9007u", UHFREADER18 },
	{}
};
