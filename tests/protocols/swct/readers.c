// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"

const struct protocol swct_protocols[] = {
	{
		.name = "swct",
		.format = &swct_format, .address = 0, .broadcast = 0xff,
		.greeting = "> 10 < 10 01 41 11 C3 0A0B0C0D0E0F > 20 < 20 01 C3 55\n"
			    "01 00 00 00 1A 01 04 3180 00 00 00 00 00 00 1E 0A 0F 0001 04 00",
		.vectors = { { 7, "3E0102", "53570005073E010209", "43540005073E01021C" } },
		.ioctls = " GET_INFO PING RAW INVENTORY START_INVENTORY READ WRITE ERASE\n"
			  "WRITE_EPC GET_POWER SET_POWER GET_REGION SET_REGION RESET\n"
			  "FACTORY_RESET GET_SERIAL SET_RELAY PULSE GET_ANTENNAS SET_ANTENNAS\n"
			  "GET_BEEPER SET_BEEPER GET_MODE SET_MODE GET_CLOCK SET_CLOCK\n"
			  "GET_QUERY SET_QUERY SET_ADDRESS SET_BAUD ",
		.probe_opcode = 0x10, .read_opcode = "02", .write_opcode = "03",
		.unaimed = true, .one_frame_rounds = true,
		.false_start = "43 54 00 F0 00 45 01",
		.shapes = { { "swct", "45 01 C30A0B0C0D0E0F 01 %02X 01 01 %s CE", 2, 3,
			      .more = 3 } },
		.crowd = 36, .supplied = " ant=1 raw=D4",
		.conformance = { "--address 8" },
		.variants = { "type-03", "timed" },
		.streaming = { "stream", "trigger" },
		.detected = {
			{ 0, "" }, { 8, "" }, { 0, "--mode stream" }, { 0, "--model ru5600" },
			{ 254, "--mode stream --variant timed,interleave" },
		},
		.examples = {
			{ "FACTORY_RESET", "", .after = "set work-mode 0" },
			{ "SWCT_CONTROL", "value=2" },
		},
	},
	{}
};
