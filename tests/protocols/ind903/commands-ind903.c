// SPDX-License-Identifier: GPL-2.0
/* The 38 commands of the IND903 manual. */
#include <linux/rfid_ind903.h>

#include "lib/command.h"

#define SELECT		"> 85 00 0C" EPC "< 85 10"
#define DESELECT	"> 85 01 * < 85 10"
#define TAG		"3000" EPC EPC_CRC
/* After the opcode: one tag, done, on antenna 1, once. */
#define CHANGED		"0001 10" TAG "10 1C 01"

/* Before a change, the driver may read the TID to see that one tag alone has the EPC. */
static const char standing[] =
	"> 81 02 00 02 < 81 0001 14" TAG "E2801105 04 1C 01 > 81 02 00 0[46] < 81 32";

static const struct command rows[] = {
	ROW("89: real-time inventory", INVENTORY, NULL,
	    "> 89 01 < 89 86 3000" EPC "52 < 89 02 0123 00010203",
	    .events = "epc=" EPC " pc=3000 ant=4 raw=52 dbm=-48 khz=915000; "
		      "round tags=1 ant=4 reads=66051 rate=291"),
	ROW("89: the shortest round", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_REPEAT, .repeat = 255),
	    "> 89 FF < 89 00 0000 00000000", .events = "round tags=0 ant=1 reads=0 rate=0"),
	ROW("8B: inventory in a session", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET, .session = 2,
		.target = 1),
	    "> 8B 02 01 01 < 8B 00 0000 00000000", .events = "round tags=0 ant=1 reads=0 rate=0"),
	ROW("8A: fast-switch inventory", IND903_FAST_INVENTORY,
	    ARG(ind903_fast, .antenna = { 2, 1, 0, 4 }, .stay = { 1, 2, 0, 3 }, .interval_ms = 5,
		.repeat = 2),
	    "> 8A 01 01 00 02 FF 00 03 03 05 02 < 8A 01 3000" EPC "60 < 8A 03 22\n"
	    "< 8A 010203 00000405",
	    .events = "epc=" EPC " pc=3000 ant=2 raw=60 dbm=-33 khz=865000; fault ant=8; "
		      "round tags=1 reads=66051 ms=1029"),
	ROW("80: inventory to the buffer", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_BUFFER | RFID_INVENTORY_REPEAT, .repeat = 3),
	    "> 80 03 < 80 01 0102 0304 00050607",
	    .events = "round tags=0 ant=2 reads=329223 rate=772 buffered=258"),
	ROW("92: count the buffer", GET_BUFFER_COUNT, NULL, "> 92 < 92 0102", .out = VALUE(258),
	    .sim = SIM_VARIES),
	ROW("90: read the buffer", READ_BUFFER, NULL,
	    "> 90 < 90 0002 10" TAG "45 1D 07 < 90 0002 10 3000" EPC2 EPC2_CRC "5A EF FF",
	    .out = ARG(buffer, .tags = 2), .sim = SIM_VARIES,
	    .events = "epc=" EPC " pc=3000 ant=2 raw=45 dbm=-61 khz=902000 reads=7 stored; "
		      "epc=" EPC2 " pc=3000 ant=8 raw=5A dbm=-39 khz=928000 reads=255 stored; "
		      "round tags=2"),
	ROW("91: take the buffer", IND903_TAKE_BUFFER, NULL,
	    "> 91 < 91 0001 10" TAG "41 18 01", .out = ARG(buffer, .tags = 1),
	    .events = "epc=" EPC " pc=3000 ant=1 raw=41 dbm=-65 khz=868000 reads=1 stored; "
		      "round tags=1"),
	ROW("90: read an empty buffer", READ_BUFFER, NULL, "> 90 < 90 38",
	    .events = "round tags=0"),
	ROW("90,93: read and clear the buffer", READ_BUFFER,
	    ARG(buffer, .flags = RFID_BUFFER_CLEAR), "> 90 < 90 38 > 93 < 93 10",
	    .events = "round tags=0"),
	ROW("93: clear the buffer", CLEAR_BUFFER, NULL, "> 93 < 93 10"),
	ROW("94: set the frame interval", IND903_SET_FRAME_INTERVAL, VALUE(17), "> 94 11 < 94 10"),
	ROW("95: get the frame interval", IND903_GET_FRAME_INTERVAL, NULL, "> 95 < 95 11",
	    .out = VALUE(17)),

	ROW("85: set a match", SET_MATCH, ARG(match, .mode = 1, .epc_len = 12, .epc = EPC_BYTES),
	    SELECT),
	ROW("86: get the match", GET_MATCH, NULL, "> 86 < 86 00 0C" EPC,
	    .out = ARG(match, .mode = 1, .epc_len = 12, .epc = EPC_BYTES)),
	ROW("85: clear the match", SET_MATCH, NULL, DESELECT),
	ROW("86: get no match", GET_MATCH, NULL, "> 86 < 86 01"),
	ROW("82: write", WRITE, USER_MEMORY(ACCESS, 5, 2, .data = WORDS),
	    SELECT "> 82 11223344 03 05 02 CAFEF00D < 82" CHANGED DESELECT, .done = 2),
	ROW("81: read", READ, USER_MEMORY(0, 5, 2),
	    SELECT "> 81 03 05 02 < 81 0001 14" TAG "CAFEF00D 04 1C 01" DESELECT,
	    .done = 2, .data = "CAFEF00D"),
	ROW("81: read with a password", READ, USER_MEMORY(ACCESS, 6, 1),
	    SELECT "> 81 03 06 01 11223344 < 81 0001 12" TAG "F00D 02 1C 01" DESELECT,
	    .done = 1, .data = "F00D"),
	ROW("82: erase by writing zeros", ERASE, USER_MEMORY(0, 1, 3),
	    SELECT "> 82 00000000 03 01 03 000000000000 < 82" CHANGED DESELECT, .done = 3),
	ROW("83: lock user memory", LOCK, LOCKING(USER, PASSWORD),
	    SELECT "> 83 11223344 01 01 < 83" CHANGED DESELECT),
	ROW("83: open the kill password for ever", LOCK, LOCKING(KILL_PASSWORD, OPEN_FOREVER),
	    SELECT "> 83 11223344 05 02 < 83" CHANGED DESELECT),
	ROW("84: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    SELECT "> 84 55667788 < 84" CHANGED DESELECT),

	ROW("B0: 6B inventory", INVENTORY, ARG(inventory, .flags = RFID_INVENTORY_6B),
	    "> B0 < B0 01" UID "< B0 01 01", .events = "uid=" UID " ant=2; round tags=1 ant=2"),
	ROW("B2: 6B write", 6B_WRITE,
	    ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 3, .data = WORDS),
	    "> B2" UID "12 03 CAFEF0 < B2 00 03", .done = 3),
	ROW("B1: 6B read", 6B_READ, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 3),
	    "> B1" UID "12 03 < B1 00 CAFEF0", .done = 3, .data = "CAFEF0"),
	ROW("B3: 6B lock", 6B_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 19, .count = 1),
	    "> B3" UID "13 < B3 00 00", .done = 1),
	ROW("B4: 6B query", 6B_QUERY_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 2),
	    "> B4" UID "12 < B4 00 00 > B4" UID "13 < B4 00 FE", .done = 2, .data = "0001"),

	ROW("72: ask for the firmware", PING, NULL, "> 72 < 72 08 03"),
	ROW("74: set the antenna", SET_ANTENNAS, VALUE(0x4), "> 74 02 < 74 10"),
	ROW("75: get the antenna", GET_ANTENNAS, NULL, "> 75 < 75 02", .out = VALUE(0x4)),
	ROW("76: set the power", SET_POWER, VALUE(32), "> 76 20 < 76 10"),
	ROW("76: a power that only other models take", SET_POWER, VALUE(10), "> 76 0A < 76 48",
	    .error = ERANGE, .status = 0x48, .sim = SIM_SKIP),
	ROW("77: get a power that equals an error code", GET_POWER, NULL, "> 77 < 77 20",
	    .out = VALUE(32)),
	ROW("77: get the highest power", GET_POWER, NULL, "> 77 < 77 15 1F 16 14",
	    .out = VALUE(31), .sim = SIM_SKIP),
	ROW("77: get the power of each port", GET_PORT_POWER, NULL, "> 77 < 77 15 1F 16 14",
	    .out = ARG(port_power, .ports = 4, .power_dbm = { 21, 31, 22, 20 }),
	    .sim = SIM_VARIES),
	ROW("78: the FCC band", SET_REGION, ARG(region, .region = RFID_REGION_US),
	    "> 78 01 07 3B < 78 10", .out = REGION(US, 902000, 928000, 500)),
	ROW("78: the ETSI band", SET_REGION, ARG(region, .region = RFID_REGION_EU),
	    "> 78 02 00 06 < 78 10", .out = REGION(EU, 865000, 868000, 500)),
	ROW("78: a band of its own", SET_REGION,
	    ARG(region, .region = RFID_REGION_CUSTOM, .min_khz = 915250, .max_khz = 916250,
		.step_khz = 250),
	    "> 78 04 19 05 0DF732 < 78 10"),
	ROW("79: get a band of its own", GET_REGION, NULL, "> 79 < 79 04 19 05 0DF732",
	    .out = REGION(CUSTOM, 915250, 916250, 250)),
	ROW("78: part of the Chinese band", SET_REGION,
	    ARG(region, .region = RFID_REGION_CHINA, .min_khz = 920500, .max_khz = 924500),
	    "> 78 03 2C 34 < 78 10", .out = REGION(CHINA, 920500, 924500, 500)),
	ROW("79: get the region", GET_REGION, NULL, "> 79 < 79 03 2C 34",
	    .out = REGION(CHINA, 920500, 924500, 500)),
	ROW("79,78: change the highest channel alone", SET_REGION, ONLY(region, max_khz, 924000),
	    "> 79 < 79 03 2C 34 > 78 03 2C 33 < 78 10", .out = REGION(CHINA, 920500, 924000, 500)),
	ROW("7A: beep for each tag", SET_BEEPER, VALUE(RFID_BEEPER_TAG), "> 7A 02 < 7A 10"),
	ROW("7A: beep for each round", SET_BEEPER, VALUE(RFID_BEEPER_ROUND), "> 7A 01 < 7A 10"),
	ROW("7B: above freezing", GET_TEMPERATURE, NULL, "> 7B < 7B 01 29",
	    .out = ARG(temperature, .celsius = 41), .sim = SIM_VARIES),
	ROW("7B: below freezing", GET_TEMPERATURE, NULL, "> 7B < 7B 00 0C",
	    .out = ARG(temperature, .celsius = -12), .sim = SIM_SKIP),
	ROW("7C: set dense-reader mode", SET_DENSE_MODE, VALUE(1), "> 7C 01 < 7C 10"),
	ROW("7D: get dense-reader mode", GET_DENSE_MODE, NULL, "> 7D < 7D 01",
	    .out = VALUE(1)),
	ROW("60: read the pins", GET_GPIO, NULL, "> 60 < 60 00 01",
	    .out = ARG(gpio, .mask = 0x3, .levels = 0x2), .sim = SIM_VARIES),
	ROW("61: write the pins", SET_GPIO, ARG(gpio, .mask = 0xc, .levels = 0x8),
	    "> 61 03 00 < 61 10 > 61 04 01 < 61 10"),
	ROW("62: turn the antenna check off", SET_ANTENNA_CHECK, VALUE(0), "> 62 00 < 62 10"),
	ROW("62: set the antenna check", SET_ANTENNA_CHECK, VALUE(1),
	    "> 63 < 63 00 > 62 01 < 62 10"),
	ROW("63: get the antenna check", GET_ANTENNA_CHECK, NULL, "> 63 < 63 01", .out = VALUE(1)),
	ROW("73: set the address", SET_ADDRESS, VALUE(9), "> 73 09 @ 9 < 73 10"),
	ROW("73: set the address, answered from the old one", SET_ADDRESS, VALUE(200),
	    "> 73 C8 < 73 10 @ 200"),
	ROW("71: 38400 baud", SET_BAUD, VALUE(38400), "> 71 03 < 71 10", .baud = 38400),
	ROW("71: 115200 baud", SET_BAUD, VALUE(115200), "> 71 04 < 71 10", .baud = 115200),
	ROW("a raw exchange", RAW, ARG(raw, .opcode = 0x66, .len = 1, .data = { 5 }),
	    "> 66 05 < 66 B1B2", .sim = SIM_SKIP,
	    .out = ARG(raw, .opcode = 0x66, .len = 2, .data = { 0xb1, 0xb2 })),
	ROW("70: a reset that fails", RESET, NULL, "> 70 < 70 20", .error = EIO, .status = 0x20,
	    .sim = SIM_SKIP),
	ROW("70: reset", RESET, NULL, "> 70"),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 0, 33, 1),
	CHOICES(SET_ANTENNAS, value, value, 1, 2, 4, 8, 16, 32, 64, 128),
	LIMIT(SET_BEEPER, value, value, 0, 2, 1),
	LIMIT(SET_ADDRESS, value, value, 0, 254, 1),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 115200),
	LIMIT(SET_ANTENNA_CHECK, value, value, 0, 1, 1),
	LIMIT(SET_MATCH, match, mode, 0, 1, 1),
	LIMIT(SET_DENSE_MODE, value, value, 0, 1, 1),
	LIMIT(IND903_SET_FRAME_INTERVAL, value, value, 0, 255, 1),
	LIMIT(IND903_FAST_INVENTORY, ind903_fast, antenna[0], 0, 8, 1),
	LIMIT(IND903_FAST_INVENTORY, ind903_fast, antenna[3], 0, 8, 1),
	LIMIT(IND903_FAST_INVENTORY, ind903_fast, stay[1], 0, 255, 1),
	LIMIT(IND903_FAST_INVENTORY, ind903_fast, interval_ms, 0, 255, 1),
	LIMIT(IND903_FAST_INVENTORY, ind903_fast, repeat, 1, 255, 1),
	{}
};

int main(void)
{
	const struct command_table table = {
		.protocol = protocol_named("ind903"), .standing = standing,
		.rows = rows, .limits = limits, .documented = 38,
	};

	commands_pin(&table);
	commands_simulate(&table);
	return tap_done();
}
