// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_m100.h>

#include "../forms.h"
#include "formats.h"

#define ID	"0E p e"
#define QUERY	"> 00 0D < 01 0D 1020"
#define SAYS	.says = { SAYS_SIGNAL & ~RFID_TAG_ANTENNAS, .pc = 0x3000, .rssi_raw = 0xc4, \
			  .rssi_dbm = -60 }, .unaddressed = true

static const struct form forms[] = {
	{ "m100", "m100", &m100_format, 0, "02 22 C4 p e c", "> 00 03 00 < 01 03" M100_HARDWARE,
	  SAYS },
	{ "r200", "m100", &r200_format, 0, "02 27 C4 p e c", SAYS },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"m100",
		.round = { "> 00 12 01 < 01 12 00" QUERY "> 00 22", "< 02 22 C4 p e c" },
		.no_tags = "< 01 FF 15",
		.stop = "> 00 28 < 01 28 00",
		.get_power = "> 00 B7",
		.power = "< 01 B7 %04X",
		.power_unit = 100,
		.set_power = { "> 00 B6 0960", "< 01 B6 00" },
		.select = QUERY "> 00 0C 01 00000020 60 00 e < 01 0C 00",
		.check_alone = "> 00 39 00000000 01 0001 0001 < 01 39" ID "p\n"
			       "> 00 0C 01 00000010 70 00 p e < 01 0C 00",
		.deselect = { "> 00 12 01", "< 01 12 00" },
		.read = { "> 00 39" PASSWORD "03 0002 0001", "< 01 39" ID "BEEF" },
		.wrong_password = "< 01 FF 16" ID,
		.changes = { { "> 00 49" PASSWORD "03 0002 0001 BEEF", "< 01 49" ID "00" },
			     { "> 00 82" PASSWORD "000C02", "< 01 82" ID "00" },
			     { "> 00 65" PASSWORD, "< 01 65" ID "00" } },
	},
	{}
};

static const struct vector vectors[] = {
	{ &m100_format, 0, "00 03 00", "BB 00 03 0001 00 04 7E" },
	{ &r200_format, 0, "01 FF 15", "AA 01 FF 0001 15 16 DD" },
	{}
};

static const struct malformed malformed[] = {
	{ "m100", "02 22 C4 p e 0000" },
	{ "m100", "02 22 C4 p e c 0000" },
	{ "m100", "02 22 C4 p e" },
	{ "m100", "02 39 C4 p e c" },
	{ "m100", "00 22 C4 p e c" },
	{ "r200", "01 FF 00" },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_m100_identity *identity = arg;
	const struct rfid_m100_levels *levels = arg;

	if (ioctl == RFID_IOC_M100_GET_LEVELS)
		return zero_from(levels->level_dbm, levels->count, sizeof(levels->level_dbm));
	return ioctl != RFID_IOC_M100_GET_IDENTITY ||
	       !(identity->hardware[RFID_M100_TEXT_SIZE - 1] |
		 identity->software[RFID_M100_TEXT_SIZE - 1] |
		 identity->maker[RFID_M100_TEXT_SIZE - 1]);
}

const struct family m100_family = {
	"m100", forms, dialogues, vectors, malformed,
	.impossible = "BB 02 22 00 F1",
	.changing = "\x49\x65\x82\xe0\xe1\xe3",
	.replies = { "1020", "00", ID "0000" },
	.other_replies =
		"< 01 12 00 < 01 0D 1220 < 01 0E 00 < 01 FF 15 < 01 FF 20 < 01 FF 09" ID "\n"
		"< 01 FF A3" ID "< 01 FF 17 < 01 28 00 < 01 22 00 < 01 03 01 'V2.3.5'\n"
		"< 01 F3 00 01 BABA < 01 0B 01 00000020 60 00 e < 01 1A 02 01 01",
	.lengths_fit = lengths_fit,
};
