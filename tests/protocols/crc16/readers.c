// SPDX-License-Identifier: GPL-2.0
#include "../readers.h"

#define FRAMING		.format = &crc16_format, .broadcast = 0xff, .probe_opcode = 0x21, \
			.read_opcode = "02", .write_opcode = "03"
#define IOCTLS		IOCTLS_USUAL "GET_BEEPER SET_BEEPER GET_MODE SET_MODE GET_SCAN_TIME " \
			"SET_SCAN_TIME SET_ADDRESS SET_BAUD "
#define RRU1881_MODE	"> 36 < 36 00 00 1E 0A 0F 00 02 04 00 01 00 08 05"
#define SCANS_PASSWORDS	.streams_passwords = "> 36 < 36 00 00 1E 0A 0F 01 02 00 02 02 00 08 05", \
			.password_report = "< EE 00 11223344"

/* The simulator's RSSI is dBm + 130, which is no published scale. */
const struct protocol crc16_protocols[] = {
	{
		.name = "dl6960",
		FRAMING,
		.greeting = "> 21 < 21 00 0214 8A 03 31 80 1A 03 01 01 00 00\n"
			    "> 36 < 36 00 00 08 00 00 00 00 01 0000 00" ZEROS_32 "00 00 00",
		.vectors = { { 0x05, "2F17", "05052F170E90", "05052F170E90" } },
		.ioctls = IOCTLS IOCTLS_6B "READ_BUFFER CLEAR_BUFFER GET_BUFFER_COUNT GET_SERIAL\n"
			  "GET_GPIO SET_GPIO SET_RELAY GET_ANTENNAS SET_ANTENNAS GET_CLOCK\n"
			  "SET_CLOCK GET_QUERY SET_QUERY GET_ANTENNA_CHECK SET_ANTENNA_CHECK\n"
			  "GET_WRITE_POWER SET_WRITE_POWER ",
		.options = OPTION(Q) | OPTION(SESSION) | OPTION(TARGET) | OPTION(ANTENNAS) |
			   OPTION(TIME) | OPTION(TID_ONLY) | OPTION(SINGLE) | OPTION(STATISTICS) |
			   OPTION(BUFFER) | OPTION(6B) | OPTION(6B_FILTER),
		.false_start = "F0 00 01 03",
		.shapes = { { "dl6960", "01 03 01 01 %02X %s 45", 2, 0 } },
		.endless_lists = {
			{ "a buffer", RFID_IOC_READ_BUFFER, "> 72", "< 72 03 01 01 02 ABCD 45 01" },
		},
		.supplied = " ant=1 raw=56",
		.conformance = { "" },
		.variants = { "no-tag-fb,packed,ant-first", "no-tag-bare,repeat,single-rssi" },
		.streaming = { "stream", "trigger", "auto" },
		.detected = {
			{ 0, "" }, { 254, "--variant module" }, { 0x40, "--mode stream" },
			{ 0, "--mode stream --variant module,keepalive" }, { 0xa0, "--mode auto" },
		},
		.examples = {
			{ "rfid_dl6960_nxp", "on=1" },
			{ "rfid_dl6960_at", "timeout_ms=100 len=2 text=21569" },
			{ "DL6960_FIRMWARE_UPDATE", "", .after = "reboot" },
		},
	}, {
		.name = "rru1881",
		FRAMING,
		.greeting = "> 21 < 21 00 0307 0D 02 31 80 1A 03 0000" RRU1881_MODE,
		.ioctls = IOCTLS "SET_RELAY GET_QUERY SET_QUERY ",
		.options = OPTION(Q) | OPTION(SESSION) | OPTION(TID_ONLY) | OPTION(SINGLE),
		SCANS_PASSWORDS,
		.shapes = { { "rru1881", "01 03 01 %02X %s D0", 2, 0 } },
		.supplied = " raw=56",
		.conformance = { "--address 17" },
		.variants = { "no-tag-fb,single-rssi" },
		.streaming = { "stream" },
		.detected = { { 0, "" }, { 0x7c, "--variant short-info" }, { 3, "--mode stream" } },
	}, {
		.name = "uhfreader18",
		FRAMING,
		.greeting = "> 21 < 21 00 0224 09 03 31 80 1A 03" RRU1881_MODE,
		.ioctls = IOCTLS,
		.options = OPTION(TID_ONLY) | OPTION(SINGLE),
		SCANS_PASSWORDS,
		.shapes = { { "uhfreader18", "01 03 01 %02X %s", 2, 0 } },
		.supplied = "",
		.conformance = { "" },
		.variants = { "no-tag-bare" },
		.streaming = { "trigger" },
		.detected = { { 0, "" }, { 0xcc, "--mode stream" } },
		.examples = { { "rfid_dl6960_nxp", "on=1" } },
	},
	{}
};
