// SPDX-License-Identifier: GPL-2.0
#include "../forms.h"

/* One tag of one: its PC word, EPC and CRC, success, its place, and a count. */
#define IND903_CHANGED	"0001 10 p e 5AA5 10 29 01"

static const struct form forms[] = {
	{ "ind903", "ind903", &ind903_format, 1, "A0 89 29 p e 4C",
	  "> A0 72 < A0 72 02 09 > A0 79 < A0 79 01 07 3B",
	  .says = { SAYS_SIGNAL | RFID_TAG_FREQUENCY, 2, .pc = 0x3000, .rssi_raw = 0x4c,
		    .rssi_dbm = -54, .frequency_khz = 903500 } },
	{ "ucm601", "ind903", &ind903_format, 1, "A0 89 02 p e E6112233 0DC65E",
	  .says = { RFID_TAG_PC | RFID_TAG_ANTENNAS | RFID_TAG_FREQUENCY, 2, .pc = 0x3000,
		    .frequency_khz = 902750 } },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"ind903",
		.round = { "> A0 89 01", "< A0 89 29 p e 4C < A0 89 01 0020 00000001" },
		.no_tags = "< A0 89 01 0000 00000000",
		.get_power = "> A0 77",
		.power = "< A0 77 %02X",
		.set_power = { "> A0 76 18", "< A0 76 10" },
		.select = "> A0 85 00 l e < A0 85 10",
		.check_alone = "{5 > A0 81 02 00 02 < A0 81 0001 14 p e 5AA5 E2801100 04 29 01}\n"
			       "{4 > A0 81 02 00 06 < A0 81 32} {4 > A0 81 02 00 04 < A0 81 32}",
		.deselect = { "> A0 85 01", "< A0 85 10" },
		.read = { "> A0 81 03 02 01" PASSWORD, "< A0 81 0001 12 p e 5AA5 BEEF 02 29 01" },
		.wrong_password = "< A0 81 40",
		.changes = { { "> A0 82" PASSWORD "03 02 01 BEEF", "< A0 82" IND903_CHANGED },
			     { "> A0 83" PASSWORD "01 01", "< A0 83" IND903_CHANGED },
			     { "> A0 84" PASSWORD, "< A0 84" IND903_CHANGED } },
	},
	{}
};

static const struct vector vectors[] = {
	{ &ind903_format, 0xff, "A0 72", "A0 03 FF 72 EC" },
	{}
};

static const struct malformed malformed[] = {
	{ "ind903", "A0 89 00 3800 e 4C" },
	{ "ind903", "A0 90 0001 10 2800 e 5AA5 4C 29 01" },
	{ "ucm601", "A0 89 01 p e E6112233 000001" },
	{}
};

const struct family ind903_family = {
	"ind903", forms, dialogues, vectors, malformed,
	.impossible = "A0 F0 01 72",
	.broadcast = 0xff,
	.changing = "\x82\x83\x84\x94\xb2\xb3",
	.replies = { "10", "0001 12 p e 0000 0000 02 29 01", "0001 10 p e 0000 10 29 01" },
	.round_end = "00 0001 00000001",
	.other_replies =
		"< A0 81 0002 12 p e 0000 0000 02 29 01 < A0 81 32 < A0 8A 01 22\n"
		"< A0 90 0002 10 p e 0000 4C 29 01 < A0 80 00 0001 0002 00000003\n"
		"< A0 B0 00 E002030405060708 < A0 8A 29 p e 4C 0102\n"
		"< A0 89 29 4800 0102 0304 0000 E2801100 00000000 00000000 4C < A0 78 01 07 3B\n"
		"< A0 72 02 03 01 < A0 91 10 p e 0000 E6112233 0DC65E 01 02\n"
		"< A0 81 0001 12 p e 0000 0000 0002 01 01",
};
