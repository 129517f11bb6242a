// SPDX-License-Identifier: GPL-2.0
/* The 24 commands of the SW/CT manual that a host has to send, and the restart. */
#include <linux/rfid_swct.h>

#include "lib/command.h"

#define ROUND(tag)	"> 01 < 01 01 0001" tag
#define ALONE		ROUND("0F 01 01" EPC "C4")
#define SURVEY		"{15" ALONE "}"

/* Every member has its own value, and five bytes follow that no manual describes. */
#define BLOCK(count, antennas, q) \
	"C3 55 01 00 00 00 1A 01 04 3180 00 02" count "03 01 00 1E 0A 0F" antennas q "00 A1A2A3A4A5"
#define GET_BLOCK	"> 20 < 20 01" BLOCK("0C", "0003", "04")

static const struct rfid_swct_report report = {
	.output = RFID_SWCT_INTERFACE_SERIAL, .first = 2, .count = 12, .trigger_time = 3,
	.wiegand_bits = 34, .wiegand_interval = 30, .wiegand_pulse = 10, .wiegand_gap = 15,
};

static const struct rfid_clock clock = {
	.year = 2031, .month = 5, .day = 6, .hour = 7, .minute = 8, .second = 9,
};

static const struct rfid_bytes two_bytes = { .len = 2, .data = { 0xb1, 0xb2 } };

static const struct command rows[] = {
	ROW("10: the serial number", GET_SERIAL, NULL, "> 10 < 10 01 41 11 C3 010203040506",
	    .out = ARG(bytes, .len = 7, .data = { 0xc3, 1, 2, 3, 4, 5, 6 }), .sim = SIM_VARIES),
	ROW("01: inventory", INVENTORY, NULL, ALONE,
	    .events = "epc=" EPC " ant=1 raw=C4; round tags=1"),
	ROW("03: write", WRITE, USER_MEMORY(ACCESS, 5, 2, .data = WORDS),
	    SURVEY "> 03 03 05 02 11223344 CAFEF00D < 03 01" ALONE, .done = 2),
	ROW("02: read", READ, USER_MEMORY(ACCESS, 5, 2),
	    SURVEY "> 02 03 05 02 11223344 < 02 01 CAFEF00D" ALONE, .done = 2, .data = "CAFEF00D"),
	ROW("03: erase", ERASE, USER_MEMORY(0, 255, 1),
	    SURVEY "> 03 03 FF 01 00000000 0000 < 03 01" ALONE, .done = 1),
	ROW("02,03: a new EPC", WRITE_EPC,
	    ARG(write_epc, .target = BY_ANY(0), .epc_len = 4, .epc = WORDS),
	    SURVEY "> 02 01 01 01 00000000 < 02 01 3405" ALONE
	    "> 03 01 01 03 00000000 1405 CAFEF00D < 03 01" ROUND("07 01 01 CAFEF00D C4")),
	ROW("no lock", LOCK, LOCKING(USER, PASSWORD), "", .error = EOPNOTSUPP),
	ROW("no kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)), "", .error = EOPNOTSUPP),

	ROW("24: set the power", SET_POWER, VALUE(23), "> 24 05 17 < 24 01"),
	ROW("23: get the power", GET_POWER, NULL, "> 23 05 < 23 01 05 17", .out = VALUE(23)),
	ROW("24: set the beeper", SET_BEEPER, VALUE(RFID_BEEPER_TAG), "> 24 06 01 < 24 01"),
	ROW("23: get the beeper", GET_BEEPER, NULL, "> 23 06 < 23 01 06 01",
	    .out = VALUE(RFID_BEEPER_TAG)),
	ROW("24: trigger mode", SET_MODE, VALUE(RFID_MODE_TRIGGER), "> 24 02 02 < 24 01"),
	ROW("23: get the mode", GET_MODE, NULL, "> 23 02 < 23 01 02 02",
	    .out = VALUE(RFID_MODE_TRIGGER)),
	ROW("24: active mode", SET_MODE, VALUE(RFID_MODE_STREAM), "> 24 02 01 < 24 01"),
	ROW("40: pause", SWCT_CONTROL, VALUE(RFID_SWCT_PAUSE), "> 40 < 40 01"),
	ROW("41: resume", SWCT_CONTROL, VALUE(RFID_SWCT_RESUME), "> 41 < 41 01"),
	ROW("24: answer mode", SET_MODE, VALUE(RFID_MODE_ANSWER), "> 24 02 00 < 24 01"),
	ROW("3F: part of a band", SET_REGION, REGION(US, 917250, 923250, 500),
	    "> 3F 29 9D < 3F 01"),
	ROW("3F: Europe", SET_REGION, REGION(EU, 865100, 867900, 200), "> 3F 4E 00 < 3F 01"),
	ROW("3E: get the band", GET_REGION, NULL, "> 3E < 3E 01 4E 00",
	    .out = REGION(EU, 865100, 867900, 200)),
	ROW("2C: set the clock", SET_CLOCK, &clock, "> 2C 1F 05 06 07 08 09 < 2C 01"),
	ROW("2B: get the clock", GET_CLOCK, NULL, "> 2B < 2B 01 1F 05 06 07 08 09", .out = &clock,
	    .sim = SIM_VARIES),
	ROW("85: close the relay", SET_RELAY, ARG(relay, .closed = 1), "> 85 < 85 01"),
	ROW("86: release the relay", SET_RELAY, NULL, "> 86 < 86 01"),

	ROW("20,21: set all that is reported", SWCT_SET_REPORT, &report,
	    "> 21" BLOCK("0C", "0003", "04") "< 21 01"),
	ROW("20: get it", SWCT_GET_REPORT, NULL, "~ 0", .out = &report),
	ROW("21: one member", SWCT_SET_REPORT, ONLY(swct_report, count, 8),
	    "> 21" BLOCK("08", "0003", "04") "< 21 01"),
	ROW("24: the output goes alone", SWCT_SET_REPORT,
	    ONLY(swct_report, output, RFID_SWCT_INTERFACE_SERIAL), "> 24 01 01 < 24 01"),
	ROW("24: so does the filter", SWCT_SET_REPORT, ONLY(swct_report, hold_s, 0),
	    "> 24 04 00 < 24 01"),
	ROW("21: set the antennas", SET_ANTENNAS, VALUE(1),
	    "> 21" BLOCK("0C", "0001", "04") "< 21 01"),
	ROW("20: get the antennas", GET_ANTENNAS, NULL, "~ 0", .out = VALUE(3), .sim = SIM_VARIES),
	ROW("21: set the query", SET_QUERY, ARG(query, .q = 6),
	    "> 21" BLOCK("0C", "0003", "06") "< 21 01"),
	ROW("20: get the query", GET_QUERY, NULL, "~ 0", .out = ARG(query, .q = 4),
	    .sim = SIM_VARIES),

	ROW("26: get the network block", SWCT_GET_NETWORK, NULL, "> 26 < 26 01 C3 55 B1B2",
	    .out = &two_bytes, .sim = SIM_VARIES),
	ROW("27: set it", SWCT_SET_NETWORK, &two_bytes,
	    "> 26 < 26 01 C3 55 0000 > 27 C3 55 B1B2 < 27 01", .sim = SIM_SKIP),
	ROW("28: reset it", SWCT_CONTROL, VALUE(RFID_SWCT_RESET_NETWORK), "> 28 < 28 01"),
	ROW("2E: get the special block", SWCT_GET_SPECIAL, NULL, "> 2E < 2E 01 C3 55 B1B2",
	    .out = &two_bytes, .sim = SIM_VARIES),
	ROW("2F: set it", SWCT_SET_SPECIAL, &two_bytes,
	    "> 2E < 2E 01 C3 55 0000 > 2F C3 55 B1B2 < 2F 01", .sim = SIM_SKIP),
	ROW("E0,E1: the self-test", SWCT_GET_CHECK, NULL, "> E0 < E0 01 > E1 < E1 01 0001",
	    .out = ARG(swct_check, .radio_ok = 1, .antennas = 1), .sim = SIM_VARIES),

	ROW("30: restart", RESET, NULL, "> 30 < 30 01"),
	ROW("22: default settings", FACTORY_RESET, NULL, "> 22 < 22 01"),
	ROW("24: the speed", SET_BAUD, VALUE(38400), "> 24 07 02 < 24 01", .baud = 38400),
	ROW("24: the address", SET_ADDRESS, VALUE(0xfe), "> 24 03 FE @ 254 < 24 01"),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 0, 26, 1),
	LIMIT(SET_BEEPER, value, value, 0, 1, 1),
	CHOICES(SET_MODE, value, value, RFID_MODE_ANSWER, RFID_MODE_STREAM, RFID_MODE_TRIGGER),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 57600, 115200),
	LIMIT(SET_ADDRESS, value, value, 0, 254, 1),
	LIMIT(SET_RELAY, relay, closed, 0, 1, 1),
	LIMIT(SET_CLOCK, clock, year, 2000, 2099, 1),
	LIMIT(SET_QUERY, query, q, 0, 6, 1),
	LIMIT(SET_QUERY, query, session, 0, 3, 1),
	LIMIT(SWCT_CONTROL, value, value, 1, 3, 1),
	LIMIT(SWCT_SET_NETWORK, bytes, len, 0, 253, 1),
	LIMIT(SWCT_SET_REPORT, swct_report, output, 0, 8, 1),
	LIMIT(SWCT_SET_REPORT, swct_report, hold_s, 0, 255, 1),
	LIMIT(SWCT_SET_REPORT, swct_report, area, 0, 3, 1),
	CHOICES(SWCT_SET_REPORT, swct_report, wiegand_bits, 26, 34),
	LIMIT(SWCT_SET_REPORT, swct_report, wiegand_low_first, 0, 1, 1),
	{}
};

int main(void)
{
	const struct command_table table = {
		.protocol = protocol_named("swct"), .model = "ru5300", .standing = GET_BLOCK,
		.rows = rows, .limits = limits,
	};

	commands_pin(&table);
	commands_simulate(&table);
	return tap_done();
}
