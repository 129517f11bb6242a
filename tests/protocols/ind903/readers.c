// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"

const struct protocol ind903_protocols[] = {
	{
		.name = "ind903",
		.format = &ind903_format, .address = 1, .broadcast = 0xff,
		.greeting = "> 72 < 72 02 05 > 79 < 79 01 07 3B > 75 < 75 00 > 63 < 63 00\n"
			    "> 7B < 7B 01 20 > 7D < 7D 00 > 6A < 6A 41 > 95 < 95 0A",
		.vectors = { { 0x02, "761B", "A00402761BC9", "A00402761BC9" } },
		.ioctls = IOCTLS_USUAL IOCTLS_6B "READ_BUFFER CLEAR_BUFFER GET_BUFFER_COUNT RESET\n"
			  "GET_GPIO SET_GPIO GET_MATCH SET_MATCH GET_ANTENNAS SET_ANTENNAS\n"
			  "SET_BEEPER GET_ANTENNA_CHECK SET_ANTENNA_CHECK SET_ADDRESS SET_BAUD\n"
			  "GET_TEMPERATURE GET_PORT_POWER GET_DENSE_MODE SET_DENSE_MODE ",
		.options = OPTION(ANTENNAS) | OPTION(REPEAT) | OPTION(BUFFER) | OPTION(6B),
		.probe_opcode = 0x72, .read_opcode = "81", .write_opcode = "82",
		.false_start = "A0 F0 01 81",
		.shapes = { { "ind903", "89 00 %04X %s 46", 0x800, 1 } },
		.endless_lists = {
			{ "a buffer", RFID_IOC_READ_BUFFER, "> 90",
			  "< 90 FFFF 06 0800 ABCD 0000 46 00 01" },
		},
		.supplied = " pc=3000 ant=1 raw=56 dbm=-44", .supplies_frequency = true,
		.borrowed_antenna = "antenna", .borrows_match = true,
		.conformance = { "" },
		.variants = { "manual", "phase,eight-ports" },
		.detected = {
			{ 1, "" }, { 0, "--variant manual" }, { 0xf0, "--baud 57600 --pace" },
		},
		.examples = { { "rfid_ind903_fast", "antenna=1 stay=1 repeat=1" } },
	},
	{}
};
