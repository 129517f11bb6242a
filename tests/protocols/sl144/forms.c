// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_sl144.h>

#include "../forms.h"
#include "text.h"

#define SL144_DIALOGUE									\
	UNSELECTED,									\
	.round = { "> 40 EE 01 0000 00", "< F0 EE 01 w e" },				\
	.no_tags = "< F4 EE 02",							\
	.get_power = "> 40 06",								\
	.power = "< F0 06 07 %02X 07 3B 00 01 00 40 04 00 01 01"			\
		 "C0000209 0FA0 FFFFFF00 C0000201 020000000009",			\
	.set_power = { "> 40 04 18", "< F0 04" },					\
	.read = { "> 40 EC w e 03 02 01" PASSWORD, "< F0 EC BEEF" },			\
	.wrong_password = "< F4 EC 09",							\
	.changes = { { "> 40 EB w e 03 02 01 BEEF" PASSWORD, "< F0 EB" },		\
		     { "> 40 EA w e 04 02" PASSWORD, "< F0 EA" },			\
		     { "> 40 E8 w e" PASSWORD, "< F0 E8" } }

#define SL144_GREETING(address) \
	"> 40 02 < F0 02 0103 0209 > 40 06 < F0 06 07 1A 07 3B 00 01" address \
	"40 04 00 01 01 C0000209 0FA0 FFFFFF00 C0000201 020000000009"

/* Nothing in the reply to a list says whether it has an address. */
#define VERSION		"< F0 02 0103 0209"

#define SPARE		"00000000000000000000000000000000"

static const struct form forms[] = {
	{ "sl144", "sl144", &sl144_format, 0, "F0 EE 01 w e", SL144_GREETING("00"),
	  .unaddressed = true, .preamble = VERSION },
	{ "sl144-addressed", "sl144", &sl144_format, 5, "F0 EE 01 w e", SL144_GREETING("05"),
	  .preamble = VERSION },
	{ "sl144-stx-sum", "sl144", &sl144_stx_sum, 0, "'02' x",
	  .says = { RFID_TAG_ANTENNAS, 2 }, .unaddressed = true },
	{ "sl144-stx-xor", "sl144", &sl144_stx_xor, 0, "'02' x",
	  .says = { RFID_TAG_ANTENNAS, 2 }, .unaddressed = true },
	{ "sl144-rssi", "sl144", &sl144_line, 0,
	  "'Disc:0000/00/00 00:00:00, Last:0000/00/00 00:00:00, Count:  -55, Ant:03, '\n"
	  "'Type:04, Tag:' x", .says = { RFID_TAG_ANTENNAS | RFID_TAG_RSSI, 4, .rssi_dbm = -55 },
	  .unaddressed = true },
	{ "sl144-terse", "sl144", &sl144_line, 0, "'00007, 02, 04, ' x",
	  .says = { RFID_TAG_ANTENNAS | RFID_TAG_READS, 2, .reads = 7 }, .unaddressed = true },
	{ "sl144-standard", "sl144", &sl144_line, 0,
	  "'Disc:2030/02/02 04:04:05, Last:2030/02/02 04:04:09, Count:00007, Ant:02, '\n"
	  "'Type:04, Tag:' x '  '", .says = { SAYS_RECORD }, .unaddressed = true },
	{}
};

static const struct dialogue dialogues[] = {
	{ "sl144", SL144_DIALOGUE },
	{ "sl144-addressed", SL144_DIALOGUE },
	{}
};

static const struct vector vectors[] = {
	{ &sl144_format, 0, "F0 EB", "F0 02 EB 23" },
	{ &sl144_format, 3, "F0 EB", "F0 03 EB 03 1F" },
	{ &sl144_stx_sum, 0, "'01AB'", "02 30314142 03 17" },
	{ &sl144_stx_xor, 0, "'01AB'", "02 30314142 03 03" },
	{}
};

static const struct malformed malformed[] = {
	{ "sl144", "F0 EE 02 w e 07 e" },
	{ "sl144", "F0 EE 01 w e w e" },
	{ "sl144-stx-sum", "'02ABC'" },
	{ "sl144-terse", "'00007, 02, 04, ABCDEF'" },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_sl144_filter *filter = arg;

	return ioctl != RFID_IOC_SL144_GET_FILTER || filter->bits <= 8 * sizeof(filter->data);
}

const struct family sl144_family = {
	"sl144", forms, dialogues, vectors, malformed,
	.impossible = "F0 E0 99",
	.broadcast = 0xff,
	.changing = "\xe7\xe8\xea\xeb\xf2\xf4\xf5",
	.replies = { "", "0000", "" },
	.other_replies =
		"< F0 EE 02 w e < F0 ED w e < F0 FE 01 08 E002030405060708\n"
		"< F0 ED 01 w e < F0 FE 01 04 E002030405060708 < F0 F5 CAFE\n"
		"< F0 57 01 1E0202040409 1E0202040409 0000 0F 04 w e" SPARE "\n"
		"! 02 '0502ABCD' 03 2A < F0 12 14 1E0202040405\n"
		"< F0 57 0001 1E0202040405 1E0202040409 0007 02 04 l e < F4 EC 0B",
	.lengths_fit = lengths_fit,
};
