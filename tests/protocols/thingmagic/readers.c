// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"
#include "scripts.h"

const struct protocol thingmagic_protocols[] = {
	{
		.name = "thingmagic",
		.format = &thingmagic_format, .address = NO_ADDRESS, .broadcast = NO_ADDRESS,
		.no_address = true, .runs = true, .top_baud = 921600,
		.greeting = GREETING(NANO) STOP SET_UP SET_AGAIN "> 71 < 71 0000 0D 0E 08 06 FF",
		.vectors = { { 0, "2A0000", "FF022A0000678A", "FF002A000001E8" } },
		.ioctls = IOCTLS_USUAL "RESET FACTORY_RESET SAVE_SETTINGS GET_SERIAL SET_BAUD\n"
			  "GET_GPIO SET_GPIO GET_GPIO_OUTPUTS SET_GPIO_OUTPUTS GET_MODE SET_MODE\n"
			  "GET_ANTENNAS SET_ANTENNAS GET_ANTENNA_CHECK SET_ANTENNA_CHECK\n"
			  "GET_TEMPERATURE GET_WRITE_POWER SET_WRITE_POWER GET_QUERY SET_QUERY ",
		.options = OPTION(Q) | OPTION(SESSION) | OPTION(TARGET) | OPTION(ANTENNAS) |
			   OPTION(TIME) | OPTION(TID_ONLY) | OPTION(PHASE) | OPTION(EXCLUDE),
		.probe_opcode = 0x03, .read_opcode = "28", .write_opcode = "24",
		.one_frame_rounds = true,
		.false_start = "FF F0 29 0000",
		.shapes = { { "thingmagic", "29 0000 0000 00 01 %04X 3000 %s 0000", 16, 1,
			      .more = 32 } },
		.power_unit = 100,
		.supplied = " pc=3000 ant=1 raw=D4 dbm=-44 reads=1", .supplies_frequency = true,
		.four_ports = "m6e",
		.conformance = { "" },
		.variants = { "empty-failures,counted-cycles", "quiet-cycles,stop-ignored" },
		.detected = {
			{ 0, "" }, { 0, "--set boot-loader=1" },
			{ 0, "--model silion-e710" }, { 0, "--model m7e-hecto --pace" },
			{ 0, "--model m6e-micro --set power-mode=4" },
		},
		.examples = { { "SET_MODE", "value=0" } },
	},
	{}
};
