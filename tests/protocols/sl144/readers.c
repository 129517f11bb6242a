// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"
#include "text.h"

const struct protocol sl144_protocols[] = {
	{
		.name = "sl144",
		.format = &sl144_format, .address = NO_ADDRESS, .broadcast = 0xff,
		.greeting = "> 02 < F0 02 0C 03 02 07\n"
			    "> 06 < F0 06 07 1A 07 3B 00 01 00 40 04 00 01 01\n"
			    "C0000207 0FA0 FFFFFF00 C0000201 020000000007",
		.own_reply_start = true,
		.vectors = {
			{ NO_ADDRESS, "F004", "4003F004C9", "F002040A" },
			{ 0x09, "F004", "4004F00904BF", "F003040900" },
		},
		.ioctls = IOCTLS_USUAL IOCTLS_6B "READ_BUFFER CLEAR_BUFFER RESET FACTORY_RESET\n"
			  "GET_SERIAL GET_RELAY SET_RELAY SET_ANTENNAS GET_BEEPER SET_BEEPER\n"
			  "GET_MODE SET_MODE GET_CLOCK SET_CLOCK SET_ADDRESS SET_BAUD ",
		.options = OPTION(6B) | OPTION(6B_FILTER),
		.probe_opcode = 0x02, .read_opcode = "EC", .write_opcode = "EB",
		.one_frame_rounds = true,
		.false_start = "F0 F0 EE 02 30",
		.shapes = {
			{ "sl144", "F0 EE 01 %02X %s", 1, 1 },
			{ "sl144 in auto mode", "01%s", 0, 27, &sl144_stx_sum },
		},
		.endless_lists = {
			{ "a buffer", RFID_IOC_READ_BUFFER, "",
			  "> 57 * < F0 57 0001 1F0506070809 1F0C1F173B3A 0003 01 04 02 ABCD" },
			{ "a paged list", RFID_IOC_INVENTORY, "> EE * < F0 EE FF 01 ABCD",
			  "> ED * < F0 ED 01 ABCD" },
		},
		.supplied = "",
		.borrowed_antenna = "antenna",
		.conformance = { "", "--address 4" },
		.variants = { "bare-page" },
		.streaming = { "stream", "terse", "standard" },
		.detected = {
			{ 0, "" }, { 2, "--baud 57600 --pace" }, { 254, "" },
			{ 0, "--mode stream" }, { 6, "--mode stream --variant bcc-xor" },
			{ 0, "--mode terse" }, { 0, "--mode standard" },
		},
		/* Channels that the reader has already are not sent. */
		.examples = { { "SET_REGION", "", .before = "set min-channel 9" } },
	},
	{}
};
