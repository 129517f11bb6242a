// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_thingmagic.h>

#include "../forms.h"
#include "scripts.h"

#define BUFFERED	"29 0000 000F 00 01" FIELDS "n p e c"
#define SAYS(port, more, ...)								\
	.says = { SAYS_SIGNAL | RFID_TAG_FREQUENCY | RFID_TAG_READS | (more), (port),	\
		  .pc = 0x3000, .rssi_raw = 0xd4, .rssi_dbm = -44, .reads = 3,		\
		  .frequency_khz = 917400, __VA_ARGS__ }, .unaddressed = true
#define BY_EPC		"60 e"
#define BY_PC		"00000010 70 p e"

static const struct form forms[] = {
	{ "thingmagic", "thingmagic", &thingmagic_format, 0, BUFFERED, GREETING(NANO), SAYS(1, 0),
	  .first_round = SET_UP SEARCH "< 22 0400" },
	{ "mercury stream", "thingmagic", &thingmagic_format, 0,
	  "22 0000 10 001B 01FF 01 03 D4 22 0DFF98 00000010 005A 05 0000 0F n p e c",
	  SAYS(2, RFID_TAG_PHASE, .phase = 90) },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"thingmagic", .select = "", .deselect = { "", "" },
		.check_alone = "> 28 00FA 01 01 00000001 01 00000000" BY_EPC "< 28 0000 01 p",
		.round = { SEARCH FOUND("01") FETCH, "<" BUFFERED },
		.no_tags = "< 29 0600",
		.get_power = "> 62 00",
		.power = "< 62 0000 00 %04X", .power_unit = 100,
		.set_power = { BOTH_POWERS("0A28", "0A28") "> 92 0960" OK(92) "> 94 0960", OK(94) },
		.comeback = SET_AGAIN,
		.read = { "> 28 00FA 01 03 00000002 01" PASSWORD BY_EPC, "< 28 0000 01 BEEF" },
		.wrong_password =
			"< 28 040A {3 > 28 00FA 01 03 00000002 01" PASSWORD BY_EPC "< 28 040A}\n"
			"> 28 00FA 01 01 00000001 01 00000000" BY_EPC "< 28 0000 01 p\n"
			"{4 > 28 00FA 01 01 00000001 01" PASSWORD BY_EPC "< 28 040A}",
		.changes = { { "> 24 03E8 04 00000002 03" PASSWORD BY_PC "BEEF", OK(24) },
			     { "> 25 03E8 04" PASSWORD "0003 0002" BY_PC, OK(25) },
			     { "> 26 03E8 04" PASSWORD "00" BY_PC, OK(26) } },
	},
	{}
};

static const struct vector vectors[] = {
	{ &thingmagic_format, 0, "2A 0000", "FF 00 2A 0000 01E8" },
	{ &thingmagic_format, 0, "0C 0000 72", "FF 01 0C 0000 72 6323" },
	{}
};

static const struct malformed malformed[] = {
	/* Two records are announced; a byte is left over; unknown fields; no room for a PC word. */
	{ "thingmagic", "29 0000 000F 00 02" FIELDS "n p e c" },
	{ "thingmagic", BUFFERED "00" },
	{ "thingmagic", "29 0000 100F 00 01" FIELDS "n p e c" },
	{ "thingmagic", "29 0000 0000 00 01 0010 3000" },
	{ "thingmagic", "22 0000 10 001B 000F 01" FIELDS "n p e" },
	{ "thingmagic", "22 0000 10 001B 0080 01 0800 n p e c" },
	{ "thingmagic", "AA 0000 000F" FIELDS "11 p e c" },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_thingmagic_channels *channels = arg;

	return ioctl != RFID_IOC_THINGMAGIC_GET_CHANNELS ||
	       zero_from(channels->khz, sizeof(u32) * channels->count, sizeof(channels->khz));
}

const struct family thingmagic_family = {
	"thingmagic", forms, dialogues, vectors, malformed,
	.impossible = "FF F0 03 0000",
	.changing = "\x24\x25\x26",
	.replies = { "0000", "0000 01 0000", "0000 01" },
	.other_replies =
		"< 04" NANO "< 03" SILION "< 03" HECTO "< 0C 0000 11 < 9D 0000 0201\n"
		"< 2F 0000 01220000 < 2F 0000 02 < 22 0400 < 22 0504 < 22 0505 < 22 0601\n"
		"< 22 0000 88 00 011B 02 8200 8200 01 1A < 22 0400 88 10 001B 0010 01 000000C8\n"
		"< 29 0000 008F 00 02" FIELDS "0010 BEEF n p e c" FIELDS "8000 0423 n p e c\n"
		"< AA 0000 000F" FIELDS "10 p e c < AA 0000 'XTSJ' 8003 < 03 AA49\n"
		"< 61 0000 03 01 0A28 0A28 < 66 0000 01 010101 020000" FOUND("02"),
	.lengths_fit = lengths_fit,
};
