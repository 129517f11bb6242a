// SPDX-License-Identifier: GPL-2.0
#include "../forms.h"

#define SERIAL		"C3 0A0B0C0D0E0F"
#define RECORD		"r 01 02 e C4"
#define ROUND		"> 5357 01 < 4354 01 01 0001" RECORD
/* Four reads that fail. */
#define REFUSED(what)	"{4 > 5357 02" what "< 4354 02 00}"
#define SIGNAL		(RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW)
#define SAYS		{ SIGNAL, 2, .rssi_raw = 0xc4 }

static const struct form forms[] = {
	{ "swct", "swct", &swct_format, 0x05, "4354 01 01 0001" RECORD,
	  "> 5357 10 < 4354 10 01 41 11" SERIAL "> 5357 20 < 4354 20 01 C3 55\n"
	  "01 00 05 00 1A 01 04 3180 00 00 00 00 00 00 1E 0A 0F 0001 04 00", .says = SAYS },
	{ "swct-active", "swct", &swct_format, 0x00, "4354 45 01" SERIAL "01" RECORD,
	  .says = SAYS },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"swct",
		.round = { "> 5357 01", "< 4354 01 01 0001" RECORD },
		.no_tags = "< 4354 01 00",
		.get_power = "> 5357 23 05",
		.power = "< 4354 23 01 05 %02X",
		.set_power = { "> 5357 24 05 18", "< 4354 24 01" },
		.select = "{15" ROUND "}",
		.check_alone = "",
		.deselect = { "", "" },
		.read = { "> 5357 02 03 02 01" PASSWORD, "< 4354 02 01 BEEF" ROUND },
		.wrong_password = "< 4354 02 00 {3 > 5357 02 03 02 01" PASSWORD "< 4354 02 00}\n"
				  "> 5357 02 01 01 01 00000000 < 4354 02 01 p"
				  REFUSED("01 01 01" PASSWORD),
		.fails_with_zero = true,
		.changes = { { "> 5357 03 03 02 01" PASSWORD "BEEF", "< 4354 03 01" ROUND } },
	},
	{}
};

/* By hand: 0x43 + 0x54 + 0x05 + 0x07 + 0x3E + 0x01 + 0x02 is 0xE4. */
static const struct vector vectors[] = {
	{ &swct_format, 0x07, "4354 3E 01 02", "4354 0005 07 3E 01 02 1C" },
	{}
};

static const struct malformed malformed[] = {
	{ "swct", "4354 01 01 0002" RECORD },
	{ "swct", "4354 01 01 0001" RECORD "00" },
	{ "swct", "4354 01 01 0002" RECORD "02 01 02" },
	{ "swct", "4354 01 00 0001" RECORD },
	{ "swct", "4354 45 01" SERIAL "02" RECORD "08 81 02 C4 1E02020404" },
	{ "swct", "4354 45 00" SERIAL "01" RECORD },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_bytes *bytes = arg;

	return _IOC_SIZE(ioctl) != sizeof(*bytes) || bytes->len <= sizeof(bytes->data);
}

const struct family swct_family = {
	"swct", forms, dialogues, vectors, malformed,
	.impossible = "4354 00F0 00 24 01",
	.broadcast = 0xff,
	.changing = "\x03",
	.replies = { "01", "01 0000", "01 C3 55 0100050000" },
	.other_replies =
		"< 4354 45 01" SERIAL "02" RECORD "0B 81 01 CAFE C4 1E0202040405\n"
		"< 4354 FF 01" SERIAL "< 4354 E0 01\n"
		"< 4354 10 01 71 11 D3 010203040506 < 4354 02 00",
	.lengths_fit = lengths_fit,
};
