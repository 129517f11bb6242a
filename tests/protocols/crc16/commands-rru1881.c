// SPDX-License-Identifier: GPL-2.0
/* The 21 commands of the RRU1881 manual, and what differs on a UHFReader18. */
#include <string.h>

#include <linux/rfid_dl6960.h>
#include <linux/rfid_rru1881.h>

#include "lib/command.h"

#define TAG		"06 " EPC
#define INFO		"> 21 < 21 00 0307 0D 02 11 43 17 0F 0000"
#define WORK_MODE	"> 36 < 36 00 03 14 05 0B 00 0A 03 02 04 07 08 05"

static const struct rfid_rru1881_wiegand wiegand = {
	.bits = 34, .low_first = 1, .interval_ms = 200, .pulse_us = 50, .gap_us = 1100,
};

/* Both dialects have these. */
static const struct command rows[] = {
	ROW("0F: single tag", INVENTORY, ARG(inventory, .flags = RFID_INVENTORY_SINGLE),
	    "> 0F < 0F 01 01 0C" EPC, .events = "epc=" EPC "; round tags=1"),
	ROW("03: write", WRITE, USER_MEMORY(ACCESS, 5, 2, .data = WORDS),
	    "> 03 02" TAG "03 05 CAFEF00D 11223344 < 03 00", .done = 2),
	ROW("02: read", READ, USER_MEMORY(ACCESS, 5, 2),
	    "> 02" TAG "03 05 02 11223344 < 02 00 CAFEF00D", .done = 2, .data = "CAFEF00D"),
	ROW("10: block write", WRITE,
	    ARG(access, .target = BY_EPC(0), .flags = RFID_ACCESS_BLOCK, .bank = 3, .word = 9,
		.count = 1, .data = WORDS),
	    "> 10 01" TAG "03 09 CAFE 00000000 < 10 00", .done = 1),
	ROW("07: erase", ERASE, USER_MEMORY(0, 1, 4),
	    "> 07" TAG "03 01 04 00000000 < 07 00", .done = 4),
	ROW("04: write the EPC of any tag", WRITE_EPC,
	    ARG(write_epc, .target = BY_ANY(0), .epc_len = 12, .epc = EPC_BYTES),
	    "> 04 06 00000000" EPC "< 04 00"),
	ROW("06: lock", LOCK, LOCKING(EPC, FOREVER),
	    "> 06" TAG "02 03 11223344 < 06 00"),
	ROW("05: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    "> 05" TAG "55667788 < 05 00"),

	ROW("22: the user band", SET_REGION, ARG(region, .region = RFID_REGION_CUSTOM),
	    "> 22 3E 00 < 22 00", .out = REGION(CUSTOM, 902600, 927400, 400)),
	ROW("22: the European band", SET_REGION, ARG(region, .region = RFID_REGION_EU),
	    "> 22 4E 00 < 22 00", .out = REGION(EU, 865100, 867900, 200)),
	ROW("22: limits move inwards", SET_REGION,
	    ARG(region, .region = RFID_REGION_CHINA, .min_khz = 920700, .max_khz = 924500),
	    "> 22 11 43 < 22 00", .out = REGION(CHINA, 920875, 924375, 250)),
	ROW("2F: set the power", SET_POWER, VALUE(23), "> 2F 17 < 2F 00"),
	ROW("25: set the scan time", SET_SCAN_TIME, VALUE(1500), "> 25 0F < 25 00"),
	ROW("21: get the region", GET_REGION, NULL, INFO,
	    .out = REGION(CHINA, 920875, 924375, 250)),
	ROW("21: get the power", GET_POWER, NULL, INFO, .out = VALUE(23)),
	ROW("21: get the scan time", GET_SCAN_TIME, NULL, INFO, .out = VALUE(1500)),
	ROW("34: set Wiegand", RRU1881_SET_WIEGAND, &wiegand, "> 34 03 14 05 0B < 34 00"),
	ROW("35: set the scan", RRU1881_SET_SCAN,
	    ARG(rru1881_scan, .serial = 1, .byte_address = 1, .source = RFID_RRU1881_SOURCE_USER,
		.first = 2, .count = 4, .hold_s = 7),
	    "> 35 00 0A 03 02 04 07 < 35 00"),
	ROW("36: get Wiegand", RRU1881_GET_WIEGAND, NULL, WORK_MODE, .out = &wiegand),
	ROW("36: get the scan", RRU1881_GET_SCAN, NULL, WORK_MODE, .sim = SIM_VARIES,
	    .out = ARG(rru1881_scan, .serial = 1, .byte_address = 1,
		       .source = RFID_RRU1881_SOURCE_USER, .first = 2, .count = 4, .hold_s = 7,
		       .eas_accuracy = 8, .syris_offset = 5)),
	ROW("36: get the beeper", GET_BEEPER, NULL, WORK_MODE, .out = VALUE(RFID_BEEPER_TAG)),
	ROW("36,34: change the pulse alone", RRU1881_SET_WIEGAND,
	    ONLY(rru1881_wiegand, pulse_us, 2550), WORK_MODE "> 34 03 14 FF 0B < 34 00"),
	ROW("36,35: change the air protocol alone", RRU1881_SET_SCAN,
	    ONLY(rru1881_scan, air, RFID_AIR_6B), WORK_MODE "> 35 00 0B 03 02 04 07 < 35 00",
	    .sim = SIM_SKIP),
	ROW("36,35: change to Syris alone", RRU1881_SET_SCAN, ONLY(rru1881_scan, syris, 1),
	    WORK_MODE "> 35 00 1A 03 02 04 07 < 35 00", .sim = SIM_SKIP),
	ROW("36,35: turn the beeper off", SET_BEEPER, VALUE(RFID_BEEPER_OFF),
	    WORK_MODE "> 35 00 0E 03 02 04 07 < 35 00"),
	ROW("36,35: trigger mode", SET_MODE, VALUE(RFID_MODE_TRIGGER_HIGH),
	    WORK_MODE "> 35 03 0A 03 02 04 07 < 35 00"),
	ROW("36,35: scan mode", SET_MODE, VALUE(RFID_MODE_STREAM),
	    WORK_MODE "> 35 01 0A 03 02 04 07 < 35 00"),
	ROW("36: get the mode", GET_MODE, NULL, "> 36 < 36 00 00 1E 0A 0F 01 02 04 00 01 00 08 05",
	    .out = VALUE(RFID_MODE_STREAM)),
	ROW("36,35: answer mode", SET_MODE, VALUE(RFID_MODE_ANSWER),
	    WORK_MODE "> 35 00 0A 03 02 04 07 < 35 00"),
	ROW("24: set the address", SET_ADDRESS, VALUE(254), "> 24 FE < 24 00 @ 254"),
	ROW("28: 19200 baud", SET_BAUD, VALUE(19200), "> 28 01 < 28 00", .baud = 19200),
	ROW("28: 38400 baud", SET_BAUD, VALUE(38400), "> 28 02 < 28 00", .baud = 38400),
	ROW("28: 57600 baud", SET_BAUD, VALUE(57600), "> 28 05 < 28 00", .baud = 57600),
	{}
};

static const struct command rru1881_rows[] = {
	ROW("01: inventory", INVENTORY, NULL, "> 01 04 00 < 01 01 01 0C" EPC "D4",
	    .events = "epc=" EPC " raw=D4; round tags=1"),
	ROW("01: inventory of TIDs", INVENTORY,
	    ARG(inventory, .q = 15, .session = 3, .word = 2, .count = 1,
		.flags = RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TID_ONLY),
	    "> 01 0F 03 02 01 < 01 01 01 02 2000 D5", .events = "tid=2000 raw=D5; round tags=1"),
	ROW("3C: close the relay", SET_RELAY, ARG(relay, .closed = 1), "> 3C 01 < 3C 00"),
	ROW("3C: open the relay", SET_RELAY, NULL, "> 3C 00 < 3C 00"),
	ROW("3D: set Q and session", SET_QUERY, ARG(query, .q = 7, .session = 1),
	    "> 3D 07 01 < 3D 00"),
	ROW("3E: get Q and session", GET_QUERY, NULL, "> 3E < 3E 00 07 01",
	    .out = ARG(query, .q = 7, .session = 1)),
	ROW("3E,3D: change the session alone", SET_QUERY, ONLY(query, session, 0),
	    "> 3E < 3E 00 07 01 > 3D 07 00 < 3D 00"),
	{}
};

/* On these readers 3C, 3D and 3E may mean anything. */
static const struct command uhfreader18_rows[] = {
	ROW("01: inventory", INVENTORY, NULL, "> 01 < 01 01 01 0C" EPC,
	    .events = "epc=" EPC "; round tags=1"),
	ROW("01: inventory of TIDs", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_TID_ONLY, .count = 6),
	    "> 01 00 06 < 01 01 01 0C" TID, .events = "tid=" TID "; round tags=1"),
	ROW("no Q", INVENTORY, ARG(inventory, .flags = RFID_INVENTORY_Q, .q = 3), "",
	    .error = EOPNOTSUPP),
	ROW("no relay", SET_RELAY, ARG(relay, .closed = 1), "", .error = EOPNOTSUPP),
	ROW("no query to set", SET_QUERY, NULL, "", .error = EOPNOTSUPP),
	ROW("no query to get", GET_QUERY, NULL, "", .error = EOPNOTSUPP),
	{}
};

/* What its own manual adds. */
static const struct command own_manual[] = {
	ROW("08: make a tag private", DL6960_SET_PRIVACY,
	    ARG(dl6960_nxp, .target = BY_EPC(ACCESS), .on = 1), "> 08" TAG "11223344 < 08 00"),
	ROW("0B: find it", DL6960_CHECK_PRIVACY, NULL, "> 0B < 0B 00 01", .out = VALUE(1)),
	ROW("0A: end privacy", DL6960_SET_PRIVACY, ARG(dl6960_nxp, .target = BY_ANY(ACCESS)),
	    "> 0A 11223344 < 0A 00"),
	ROW("0C: set the EAS bit", DL6960_SET_TAG_EAS,
	    ARG(dl6960_nxp, .target = BY_EPC(ACCESS), .on = 1), "> 0C" TAG "11223344 01 < 0C 00"),
	ROW("0D: find it", DL6960_CHECK_EAS, NULL, "> 0D < 0D 00", .out = VALUE(1)),
	ROW("0E: lock a block", RRU1881_LOCK_BLOCK,
	    ARG(rru1881_block, .target = BY_EPC(ACCESS), .word = 5),
	    "> 0E" TAG "11223344 05 < 0E 00"),
	ROW("09: make any tag private", DL6960_SET_PRIVACY,
	    ARG(dl6960_nxp, .target = BY_ANY(ACCESS), .on = 1), "> 09 11223344 < 09 00"),
	ROW("33: signal", DL6960_SIGNAL, ARG(dl6960_signal, .on_ms = 150, .off_ms = 50, .count = 2),
	    "> 33 03 01 02 < 33 00"),
	ROW("37: set the EAS accuracy", DL6960_SET_EAS, ARG(dl6960_eas, .accuracy = 8),
	    "> 37 08 < 37 00"),
	ROW("36: get it", DL6960_GET_EAS, NULL, WORK_MODE, .out = ARG(dl6960_eas, .accuracy = 8)),
	ROW("38: set the Syris offset", RRU1881_SET_SYRIS_OFFSET, VALUE(5), "> 38 05 < 38 00"),
	ROW("36: get it", RRU1881_GET_SYRIS_OFFSET, NULL, WORK_MODE, .out = VALUE(5)),
	ROW("3B: set the trigger delay", DL6960_SET_TRIGGER_DELAY, VALUE(9), "> 3B 09 < 3B 00 09"),
	ROW("3B: get it", DL6960_GET_TRIGGER_DELAY, NULL, "> 3B FF < 3B 00 09", .out = VALUE(9)),
	ROW("50: single 6B tag", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_6B | RFID_INVENTORY_SINGLE),
	    "> 50 < 50 00" UID_REVERSED, .events = "uid=" UID "; round tags=1"),
	ROW("51: 6B inventory", INVENTORY, ARG(inventory, .flags = RFID_INVENTORY_6B),
	    "> 51 00 00 00" ZEROS_8 "< 51 15 02" UID_REVERSED "08060504030201E0",
	    .events = "uid=" UID "; uid=E001020304050608; round tags=2"),
	ROW("53: 6B write", 6B_WRITE,
	    ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 1, .data = WORDS),
	    "> 53 12" UID_REVERSED "CA < 53 00", .done = 1),
	ROW("52: 6B read", 6B_READ, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 1),
	    "> 52 12" UID_REVERSED "01 < 52 00 CA", .done = 1, .data = "CA"),
	ROW("55: 6B lock", 6B_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 1),
	    "> 55 12" UID_REVERSED "< 55 00", .done = 1),
	ROW("54: 6B query", 6B_QUERY_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 1),
	    "> 54 12" UID_REVERSED "< 54 00 01", .done = 1, .data = "01"),
	{}
};

static const struct limit own_limits[] = {
	LIMIT(RRU1881_LOCK_BLOCK, rru1881_block, word, 0, 13, 1),
	LIMIT(DL6960_SET_EAS, dl6960_eas, relay, 0, 0, 1),
	LIMIT(RRU1881_SET_SYRIS_OFFSET, value, value, 0, 100, 1),
	LIMIT(DL6960_SET_TRIGGER_DELAY, value, value, 0, 254, 1),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 0, 30, 1),
	LIMIT(SET_SCAN_TIME, value, value, 300, 25500, 100),
	LIMIT(SET_ADDRESS, value, value, 0, 254, 1),
	LIMIT(SET_MODE, value, value, RFID_MODE_ANSWER, RFID_MODE_TRIGGER_HIGH, 1),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 57600, 115200),
	CHOICES(RRU1881_SET_WIEGAND, rru1881_wiegand, bits, 26, 34),
	LIMIT(RRU1881_SET_WIEGAND, rru1881_wiegand, low_first, 0, 1, 1),
	LIMIT(RRU1881_SET_WIEGAND, rru1881_wiegand, interval_ms, 0, 2550, 10),
	LIMIT(RRU1881_SET_WIEGAND, rru1881_wiegand, pulse_us, 10, 2550, 10),
	LIMIT(RRU1881_SET_WIEGAND, rru1881_wiegand, gap_us, 100, 25500, 100),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, air, 0, 1, 1),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, serial, 0, 1, 1),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, source, 0, RFID_RRU1881_SOURCE_EAS, 1),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, first, 0, 255, 1),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, count, 1, 32, 1),
	LIMIT(RRU1881_SET_SCAN, rru1881_scan, hold_s, 0, 255, 1),
	{}
};

static void run(const char *protocol, const struct command *own, size_t size,
		unsigned int documented)
{
	struct command *all = tap_alloc(size + sizeof(rows));
	const struct command_table table = {
		.protocol = protocol_named(protocol), .rows = all, .limits = limits,
		.documented = documented,
	};

	memcpy(mempcpy(all, own, size - sizeof(*own)), rows, sizeof(rows));
	commands_pin(&table);
	commands_simulate(&table);
}

int main(void)
{
	const struct command_table own = {
		.protocol = protocol_named("uhfreader18"), .title = "uhfreader18, type 09",
		.model = "uhfreader18", .rows = own_manual, .limits = own_limits,
	};

	commands_pin(&own);
	commands_simulate(&own);
	run("rru1881", rru1881_rows, sizeof(rru1881_rows), 21);
	run("uhfreader18", uhfreader18_rows, sizeof(uhfreader18_rows), 0);
	return tap_done();
}
