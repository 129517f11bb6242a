// SPDX-License-Identifier: GPL-2.0
/* The products of the CRC-16 family. Documentation/simulator.rst says what each rests on. */
#include "crc16.h"

#define NO_6B		"50,51,52,53,54,55"
#define BEFORE_V220	"93,94,9A"
#define BEFORE_MU804	"19,1A,1B,33,3F,66,6A,6E,75,76,77,78,79,7A,7B,7D,7E,7F,90,91,92"

#define IDENTITY(type, version, ...)							\
	.settings = (const struct setting []){						\
		{ "type", 1, type }, { "version", 2, version }, ##__VA_ARGS__, {}	\
	}

#define GEN2_ONLY	{ "tag-protocols", 1, 2 }

#define LIKE_RRU9813M(type, version)							\
	&crc16_series, .antennas = 1, .lacks = BEFORE_MU804 "," BEFORE_V220 "," NO_6B,	\
	IDENTITY(type, version, GEN2_ONLY, { "power", 1, 26 }, { "max-power", 1, 26 },	\
		 { "scan-time", 1, 10, 3 }, { "antenna-check", 1 })

#define LIKE_MU804	.dialect = &crc16_series, .variants = VARIANT(MU804)
#define LIKE_V220	.dialect = &crc16_series, .variants = VARIANT(MU804) | VARIANT(V220)
#define LIKE_EX10(more)									\
	LIKE_V220 | VARIANT(EX10) | (more), .lacks = "52,53,54,55",			\
	.more_settings = crc16_ex10_settings, .commands = crc16_ex10_commands

const struct model crc16_models_dl6960[] = {
	{ "rru9813m", "Type 0F, 1 port", LIKE_RRU9813M(0x0f, 0x0114) },
	{ "uhfreader86", "Type 10, 1 port", LIKE_RRU9813M(0x10, 0x0301) },
	{ "rru9883m", "Type 16, 1 port", LIKE_MU804, .antennas = 1,
	  .lacks = "3F,66,6E,91," BEFORE_V220 "," NO_6B,
	  IDENTITY(0x16, 0x0100, GEN2_ONLY, { "antenna-check", 1 }) },
	{ "uhfreader288m", "Type 0C, 4 ports", LIKE_MU804, .lacks = BEFORE_V220,
	  IDENTITY(0x0c, 0x0016) },
	{ "uhfreader288mp", "Type 20, 4 ports", LIKE_MU804, .lacks = BEFORE_V220,
	  IDENTITY(0x20, 0x010f) },
	{ "series-8", "Type 26, 8 ports", LIKE_V220, .antennas = 8, IDENTITY(0x26, 0x0214) },
	{ "series-16", "Type 27, 16 ports", LIKE_V220, .antennas = 16, IDENTITY(0x27, 0x0214) },
	{ "uhf7180m", "Type 71, Ex10, 1 port", LIKE_EX10(0), .antennas = 1, IDENTITY(0x71,
										     0x0208) },
	{ "uhf7182m", "Type 75, Ex10, 4 ports", LIKE_EX10(0),
	  IDENTITY(0x75, 0x0114, { "scan-time", 1, 0 }) },
	{ "uhf7189m", "Type 76, Ex10, 8 ports", LIKE_EX10(0), .antennas = 8, IDENTITY(0x76,
										      0x0208) },
	{ "uhf7199m", "Type 77, Ex10, 16 ports", LIKE_EX10(0), .antennas = 16, IDENTITY(0x77,
											0x0208) },
	{ "frd950", "Type 75, Ex10, 4 ports, no Korean band", LIKE_EX10(VARIANT(NO_KOREA)),
	  IDENTITY(0x75, 0x0208) },
	{}
};

const struct model crc16_models_uhfreader18[] = {
	{ "uhfreader18", "Type 09, with all of its own manual",
	  IDENTITY(0x09, 0x0301, { "tag-protocols", 1, 3 }) },
	{ "uhfreader18-86", "Type 86, Gen2 only", .lacks = NO_6B,
	  IDENTITY(0x86, 0x0502) },
	{ "kl9007u", "Type D0, firmware 2.31", .lacks = "3B," NO_6B,
	  .variants = VARIANT(NO_TID_INVENTORY), IDENTITY(0xd0, 0x021f) },
	{}
};
