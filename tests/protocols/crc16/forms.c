// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_dl6960.h>

#include "../forms.h"

#define CRC16_DIALOGUE									\
	UNSELECTED,									\
	.no_tags = "< 01 FB",								\
	.get_power = "> 21",								\
	.set_power = { "> 2F 18", "< 2F 00" },						\
	.read = { "> 02 w e 03 02 01" PASSWORD, "< 02 00 BEEF" },			\
	.wrong_password = "< 02 05",							\
	.changes = { { "> 03 01 w e 03 02 BEEF" PASSWORD, "< 03 00" },			\
		     { "> 06 w e 04 02" PASSWORD, "< 06 00" },				\
		     { "> 05 w e" PASSWORD, "< 05 00" } }

#define RRU1881_MODE	"> 36 < 36 00 00 1E 0A 0F 00 02 04 00 01 00 08 05"
#define ANTENNA_AND_RSSI { RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW, 2, .rssi_raw = 0x55 }

static const struct form forms[] = {
	{ "dl6960", "dl6960", &crc16_format, 3, "01 03 02 01 l e 55",
	  "> 21 < 21 00 0209 8A 03 31 80 1A 0A 01 01 00 01 > 36 < 36 00 00 08 00 00 00 00",
	  .says = ANTENNA_AND_RSSI },
	{ "dl6960-real-time", "dl6960", &crc16_format, 3, "EE 00 02 l e 55",
	  .says = ANTENNA_AND_RSSI },
	{ "dl6960-auto-run", "dl6960", &crc16_format, 3, "EE 00 78844105 78844109 0007 02 l e",
	  .says = { SAYS_RECORD } },
	{ "rru1881", "rru1881", &crc16_format, 0, "01 03 01 l e D4",
	  "> 21 < 21 00 0209 0D 02 31 80 1A 0A" RRU1881_MODE,
	  .says = { RFID_TAG_RSSI_RAW, .rssi_raw = 0xd4 } },
	{ "uhfreader18", "uhfreader18", &crc16_format, 0, "01 03 01 l e",
	  "> 21 < 21 00 0209 09 03 31 80 1A 0A" RRU1881_MODE },
	{ "uhfreader18-scan", "uhfreader18", &crc16_format, 0, "EE 00 e" },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"dl6960", CRC16_DIALOGUE,
		.round = { "> 01 04 00", "< 01 03 02 01 l e 55 < 01 01 02 00" },
		.power = "< 21 00 0209 8A 03 31 80 %02X 0A 01 01 00 01",
	}, {
		"rru1881", CRC16_DIALOGUE,
		.round = { "> 01 04 00", "< 01 01 01 l e D4" },
		.power = "< 21 00 0209 0D 02 31 80 %02X 0A",
	}, {
		"uhfreader18", CRC16_DIALOGUE,
		.round = { "> 01", "< 01 01 01 l e" },
		.power = "< 21 00 0209 09 03 31 80 %02X 0A",
	},
	{}
};

static const struct vector vectors[] = {
	{ &crc16_format, 0xff, "21", "04 FF 21 19 95" },
	{}
};

static const struct malformed malformed[] = {
	{ "dl6960", "01 03 01 02 l e 55 l" },
	{ "dl6960", "01 03 01 01 03 AABBCC 55" },
	{ "dl6960", "EE 00 01 0E e 55" },
	{ "dl6960", "72 03 02 01 l e 55 01" },
	{ "dl6960", "19 03 01 02 00 l e 55 81 04 AABB" },
	{ "dl6960", "01 03 01 01 8A AABBCCDDEEFF00112233 55" },
	{ "dl6960", "01 03 01 01 4C e 55 0102 0304 0DC6" },
	{ "dl6960", "19 03 01 01 00 98 e e 55" },
	{ "dl6960", "51 17 01 02 08 08070605040302E0 55" },
	{ "rru1881", "01 03 01 40 e e e e e AABBCCDD 55" },
	{ "uhfreader18", "EE 00 e AA" },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_dl6960_at *at = arg;

	return ioctl != RFID_IOC_DL6960_AT || zero_from(at->text, at->len, sizeof(at->text));
}

const struct family crc16_family = {
	"crc16", forms, dialogues, vectors, malformed,
	.impossible = "F0 00 00 00 00",
	.broadcast = 0xff,
	.changing = "\x03\x04\x05\x06\x07\x08\x09\x0a\x0c\x0e\x10\x12\x16\x53\x55",
	.replies = { "00", "00 0000", "00" },
	.round_end = "01",
	.other_replies =
		"< 19 03 01 02 00 l e 55 81 02 BEEF 55 < 01 26 01 0010 00000020\n"
		"< 18 00 0001 0002 < 72 03 01 01 l e 55 02\n"
		"< 43 03 78844105 78844109 0007 02 l e < 50 00 08 08070605040302E0\n"
		"< 51 17 01 08 08070605040302E0 < EE 28 00000001 01 00 02 01 00000002\n"
		"< 01 03 01 01 98 e e 55 < 1B 01 01 01 4C e 55 0102 0304 0DC65E\n"
		"< 50 00 01 08 08070605040302E0 55 < 51 15 01 08070605040302E0 < 50 00\n"
		"< 21 00 0209 77 02 31 80 1A 0A 01 01 00 01 < 94 00 1A1A1A1A < EB 00 00 06\n"
		"< 21 00 0209 5A 03 31 80 1A 0A 01 01 00 01 < 72 01 01 0102 l e 55 02\n"
		"< EE F8 < EE EE < 02 FC 04",
	.lengths_fit = lengths_fit,
};
