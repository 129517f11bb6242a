// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"

const struct protocol aosid_protocols[] = {
	{
		.name = "aosid",
		.format = &aosid_format, .address = 0xffff, .broadcast = 0xffff,
		.greeting = "> 81 32 < 81 00 00 00 02 0A 00 021E0A0F 0001 01 00000000 02 00 06\n"
			    "00 00 00 00000000 00 > 85 32 < 85 00 FFFF > 56 00 < 56 00 00\n"
			    "> 58 00 < 58 00 00 00 00 01B0 > 83 32 < 83 00 01 0001\n"
			    "> 86 32 < 86 00 00 > 87 32 < 87 00 00 > D6 00 < D6 00 00",
		.vectors = { { 0x0102, "510012", "7C0201510001121D", "CC020151000112CD" } },
		.ioctls = IOCTLS_USUAL "RESET FACTORY_RESET SET_GPIO GET_MATCH SET_MATCH\n"
			  "GET_ANTENNAS SET_ANTENNAS GET_BEEPER SET_BEEPER GET_MODE SET_MODE\n"
			  "SET_ADDRESS SAVE_SETTINGS ",
		.probe_opcode = 0x3281, .read_opcode = "21", .write_opcode = "22",
		.streams_passwords = "> 81 32 < 81 00 00 01 03 0A 00 021E0A0F 0001 01 00000000\n"
				     "00 02 02 00 00 00 00000000 00",
		.password_report = "< 20 05 00 0800 ABCD 11223344 CE",
		.false_start = "CC FF FF 20 05 F0",
		.shapes = { { "aosid", "20 05 00 %04X %s CE", 0x800, 5 } },
		.supplied = " pc=3000 ant=1 raw=D4 dbm=-44",
		.borrowed_antenna = "antennas", .borrows_match = true,
		.conformance = { "--address 0x0102" },
		.variants = { "long-summary", "summary-02" },
		.streaming = { "stream" },
		.detected = {
			{ 0xffff, "" }, { 0x0102, "" }, { 0xffff, "--mode stream" },
			{ 0xfffe, "--mode stream" }, { 0xffff, "--mode stream --variant old" },
		},
		.examples = {
			{ "AOSID_SET_UART", "len=1" },
			{ "AOSID_ENCRYPT_TAG", "", .before = "set encryption 1" },
		},
	},
	{}
};
