// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_aosid.h>

#include "../forms.h"

#define AOSID_READ	"> 7C 21 00" PASSWORD "03 02 01"
#define AOSID_WORD	"< CC 21 00 00 p e BEEF"
#define SAYS		{ SAYS_SIGNAL, 2, .pc = 0x3000, .rssi_raw = 0xc4, .rssi_dbm = -60 }

static const struct form forms[] = {
	{ "aosid", "aosid", &aosid_format, 0x0102, "CC 20 02 01 p e C4",
	  "> 7C 81 32 < CC 81 00 00 00 02 14 00 021E0A0F 0001 01 00000000 02 00 06 000000\n"
	  "00000000 00", .says = SAYS },
	{ "aosid-active", "aosid", &aosid_format, 0xffff, "CC 20 05 01 p e C4", .says = SAYS },
	{}
};

static const struct dialogue dialogues[] = {
	{
		"aosid",
		.round = { "> 7C 20 00", "< CC 20 02 01 p e C4 < CC 20 00 01 01 01" },
		.no_tags = "< CC 20 01 15",
		.get_power = "> 7C 50 00",
		.power = "< CC 50 00 %02X",
		.set_power = { "> 7C 51 00 18", "< CC 51 00" },
		.select = "> 7C 2D 00 02 l e < CC 2D 00",
		.check_alone = "",
		.deselect = { "> 7C 2D 00 00 00", "< CC 2D 00" },
		.read = { AOSID_READ, AOSID_WORD },
		.wrong_password = "< CC 21 01 16",
		.changes = { { "> 7C 22 00" PASSWORD "03 02 01 BEEF",
			       "< CC 22 00 00 p e" AOSID_READ AOSID_WORD },
			     { "> 7C 26 00" PASSWORD "000C02", "< CC 26 00 00 p e" },
			     { "> 7C 28 00" PASSWORD "00", "< CC 28 00 00 p e" } },
	},
	{}
};

static const struct vector vectors[] = {
	{ &aosid_format, 0x0102, "CC B1 22 BB120203", "CC 0201 B1 22 04 BB120203 88" },
	{}
};

static const struct malformed malformed[] = {
	{ "aosid", "CC 20 05 00 3800 e C4" },
	{ "aosid", "CC 20 05 10 p e C4" },
	{}
};

static bool lengths_fit(const void *arg, unsigned int ioctl)
{
	const struct rfid_aosid_hop_table *hops = arg;
	const struct rfid_aosid_output *output = arg;
	const struct rfid_bytes *bytes = arg;

	switch (ioctl) {
	case RFID_IOC_AOSID_GET_UART:
	case RFID_IOC_AOSID_GET_GPIO_MODE:
		return zero_from(bytes->data, bytes->len, sizeof(bytes->data));
	case RFID_IOC_AOSID_GET_HOP_TABLE:
		return hops->count <= sizeof(hops->channels);
	case RFID_IOC_AOSID_GET_OUTPUT:
		return max(output->prefix_len, output->suffix_len) <= sizeof(output->prefix);
	default:
		return true;
	}
}

const struct family aosid_family = {
	"aosid", forms, dialogues, vectors, malformed,
	.impossible = "CC FFFF 99 00 F0",
	.broadcast = 0xffff,
	.wide_opcodes = true,
	.changing = "\x22\x26\x28\x2a",
	.replies = { "00", "00 00 p e 0000", "00 00 p e 0000" },
	.round_end = "00 0101",
	.other_replies =
		"< CC 20 05 01 p e BEEF C4 < CC 10 32 01 e < CC 21 01 < CC 21 01 A4",
	.lengths_fit = lengths_fit,
};
