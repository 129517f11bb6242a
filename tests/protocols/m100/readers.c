// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"
#include "formats.h"

const struct protocol m100_protocols[] = {
	{
		.name = "m100",
		.format = &m100_format, .address = NO_ADDRESS, .broadcast = NO_ADDRESS,
		.greeting = "> 03 00 < 03" M100_HARDWARE "> 03 01 < 03 01 56322E332E35\n"
			    "> 28 < 28 00",
		.vectors = { { 0, "B607D0", "BB00B6000207D08F7E", "BB01B6000207D0907E" } },
		.ioctls = IOCTLS_USUAL "RESET FACTORY_RESET SAVE_SETTINGS GET_GPIO SET_GPIO\n"
			  "SET_GPIO_OUTPUTS SET_MATCH GET_QUERY SET_QUERY SET_DENSE_MODE SET_BAUD ",
		.options = OPTION(Q) | OPTION(SESSION) | OPTION(TARGET),
		.probe_opcode = 0x08, .read_opcode = "39", .write_opcode = "49",
		.no_address = true, .runs = true, .silent_baud = true, .power_unit = 100,
		.false_start = "BB 01 39 00 F0",
		.shapes = {
			{ "m100", "02 22 C4 %04X %s", 0x800, 4, .with_crc = &m100_format },
			{ "r200", "02 22 C4 %04X %s", 0x800, 4, .with_crc = &r200_format },
		},
		.supplied = " pc=3000 raw=D4 dbm=-44",
		.borrows_match = true,
		.conformance = {
			"", "--model r200 --variant bare-failures,new-id --set query=0x1ea0",
		},
		.variants = { "aa", "closing-frame", "mode-as-0c", "chatty" },
		.detected = {
			{ 0, "" }, { 0, "--model r200" }, { 0, "--model r200-v8" },
			{ 0, "--variant foreign-17" }, { 0, "--variant aa,foreign-17" },
		},
		.examples = {
			{ "DL6960_SET_PRIVACY", "on=1" },
			{ "M100_NXP_CONFIG", "toggle=1" },
		},
	},
	{}
};
