// SPDX-License-Identifier: GPL-2.0
/* The 41 commands of the SL144 manual, in frames without an address and with one. */
#include <linux/rfid_sl144.h>

#include "lib/command.h"

#define TAG		"06 " EPC
#define EIGHT_TAGS	"01 A001 01 A002 01 A003 01 A004 01 A005 01 A006 01 A007 01 A008"
#define EIGHT_EVENTS \
	"epc=A001; epc=A002; epc=A003; epc=A004; epc=A005; epc=A006; epc=A007; epc=A008; "
#define U(n)		"08 E00400000000000" #n
#define UID_EVENT(n)	"uid=E00400000000000" #n "; "

/* The blocks of parameters. Their unused bytes are not zero, and must stay as they are. */
#define PARAMS(address, middle) \
	"07 1C 09 30 5A 01" address middle "C6336407 1F90 FFFFFE00 C6336401 02A1A2A3A4A5"
#define GET_PARAMS	"> 06 < F0 06" PARAMS("00", "21 04 02 03 01")
#define CHANNELS(pair) \
	"> 06 < F0 06 07 1C" pair "5A 01 00 21 04 02 03 01" ZEROS_8 ZEROS_8 "00000000"
#define AUTO(interval, unused) \
	"01 0102" interval "0304 01 01 29 C9 03 01 2D 04 01 0A 01 C6336409 2329" unused "01 00 01"

static const struct rfid_sl144_params params = {
	.max_tags = 33, .tag_type = RFID_SL144_TYPE_GEN2, .duration_ms = 30, .repeat = 3,
};

static const struct rfid_sl144_auto auto_mode = {
	.triggered = 1, .trigger_high = 1, .keep_s = 258, .keep_tags = 772, .interval_ms = 50,
	.format = RFID_SL144_FORMAT_STANDARD, .output = RFID_SL144_INTERFACE_RS485,
	.wiegand_pulse_us = 410, .wiegand_gap_us = 2010, .wiegand_offset = 3, .wiegand_user = 1,
	.period_s = 45, .condition = RFID_SL144_REPORT_CHANGED, .heartbeat = 1, .antennas = 0xa,
	.host_ip = { 198, 51, 100, 9 }, .host_port = 9001, .alarm = 1, .relay = 1,
};

static const struct rfid_sl144_filter filter = { .bit = 258, .bits = 12, .data = { 0xab, 0xc0 } };

static const struct rfid_sl144_network network = {
	.ip = { 198, 51, 100, 7 }, .port = 8080, .netmask = { 255, 255, 254, 0 },
	.gateway = { 198, 51, 100, 1 },
};

static const struct rfid_sl144_mac mac = { .mac = { 0x02, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5 } };

static const struct rfid_clock clock = {
	.year = 2077, .month = 11, .day = 30, .hour = 22, .minute = 45, .second = 16,
};

static const struct command rows[] = {
	ROW("EE: list", INVENTORY, NULL, "> EE 01 0000 00 < F0 EE 01" TAG,
	    .events = "epc=" EPC "; round tags=1"),
	ROW("EE: list by a mask", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_MASK,
		.mask = { RFID_BANK_USER, 264, 12, { 0xab, 0xc0 } }),
	    "> EE 03 0108 0C ABC0 < F4 EE 02", .events = "round tags=0"),
	ROW("EB: write", WRITE, USER_MEMORY(ACCESS, 5, 2, .data = WORDS),
	    "> EB" TAG "03 05 02 CAFEF00D 11223344 < F0 EB", .done = 2),
	ROW("EC: read", READ, USER_MEMORY(ACCESS, 5, 2),
	    "> EC" TAG "03 05 02 11223344 < F0 EC CAFEF00D", .done = 2, .data = "CAFEF00D"),
	ROW("E7: write the EPC of the only tag", WRITE_EPC,
	    ARG(write_epc, .target = BY_ANY(ACCESS), .epc_len = 12, .epc = EPC_BYTES),
	    "> EE 01 0000 00 < F0 EE 01" TAG "> E7" TAG "11223344 < F0 E7"),
	ROW("EA: lock user memory", LOCK, LOCKING(USER, PASSWORD),
	    "> EA" TAG "04 02 11223344 < F0 EA"),
	ROW("EA: open the kill password for ever", LOCK, LOCKING(KILL_PASSWORD, OPEN_FOREVER),
	    "> EA" TAG "00 05 11223344 < F0 EA"),
	ROW("E8: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    "> E8" TAG "55667788 < F0 E8"),
	ROW("EE,ED: a list of two pages", INVENTORY, NULL,
	    "> EE 01 0000 00 < F0 EE 0A" EIGHT_TAGS "> ED 08 02 < F0 ED 01 A009 02 A00AA00B",
	    .events = EIGHT_EVENTS "epc=A009; epc=A00AA00B; round tags=10", .crowd = true),

	ROW("FE,FD: a 6B list of two pages", INVENTORY, ARG(inventory, .flags = RFID_INVENTORY_6B),
	    "> FE < F0 FE 09" U(1) U(2) U(3) U(4) U(5) U(6) U(7) U(8) "> FD 08 01 < F0 FD 01" U(9),
	    .events = UID_EVENT(1) UID_EVENT(2) UID_EVENT(3) UID_EVENT(4) UID_EVENT(5)
		      UID_EVENT(6) UID_EVENT(7) UID_EVENT(8) UID_EVENT(9) "round tags=9"),
	ROW("FB: 6B list with a condition", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER,
		.filter = { RFID_6B_GREATER, 9, 0xc1, { 1, 2, 3, 4, 5, 6, 7, 8 } }),
	    "> FB 02 09 C1 0102030405060708 < F0 FB 01 08" UID,
	    .events = "uid=" UID "; round tags=1"),
	ROW("F5: 6B write", 6B_WRITE,
	    ARG(6b_access, .uid = UID_BYTES, .byte = 16, .count = 6, .data = { 1, 2, 3, 4, 5, 6 }),
	    "> F5" UID "10 04 01020304 < F0 F5 > F5" UID "14 02 0506 < F0 F5", .done = 6),
	ROW("F2: slow 6B write", 6B_WRITE,
	    ARG(6b_access, .uid = UID_BYTES, .flags = RFID_6B_SLOW, .byte = 17, .count = 2,
		.data = WORDS),
	    "> F2" UID "11 02 CAFE < F0 F2", .done = 2),
	ROW("F6: 6B read", 6B_READ, ARG(6b_access, .uid = UID_BYTES, .byte = 16, .count = 5),
	    "> F6" UID "10 05 < F0 F6 01CAFE0405", .done = 5, .data = "01CAFE0405"),
	ROW("F4: 6B lock", 6B_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 19, .count = 1),
	    "> F4" UID "13 < F0 F4", .done = 1),
	ROW("F3: 6B query", 6B_QUERY_LOCK, ARG(6b_access, .uid = UID_BYTES, .byte = 18, .count = 2),
	    "> F3" UID "12 < F0 F3 00 > F3" UID "13 < F0 F3 01", .done = 2, .data = "0001"),

	ROW("02: ask for the version", PING, NULL, "> 02 < F0 02 0C 03 02 07"),
	ROW("8C: get the reader's id", GET_SERIAL, NULL, "> 8C < F0 8C 0A1B2C3D4E5F",
	    .out = ARG(bytes, .len = 6, .data = { 0x0a, 0x1b, 0x2c, 0x3d, 0x4e, 0x5f }),
	    .sim = SIM_VARIES),
	ROW("03: set the relay", SET_RELAY, ARG(relay, .closed = 1), "> 03 01 < F0 03"),
	ROW("0B: get the relay", GET_RELAY, NULL, "> 0B < F0 0B 01",
	    .out = ARG(relay, .closed = 1)),
	ROW("0A: select an antenna", SET_ANTENNAS, VALUE(0x4), "> 0A 04 < F0 0A"),
	ROW("04: set the power", SET_POWER, VALUE(28), "> 04 1C < F0 04"),
	ROW("05: the European band", SET_REGION, ARG(region, .region = RFID_REGION_EU),
	    GET_PARAMS "> 05 00 06 < F0 05" CHANNELS("00 06"),
	    .out = REGION(EU, 865000, 868000, 500)),
	ROW("05: part of the US band", SET_REGION,
	    ARG(region, .region = RFID_REGION_US, .min_khz = 903000, .max_khz = 922500),
	    CHANNELS("00 06") "> 05 09 30 < F0 05" GET_PARAMS,
	    .out = REGION(US, 903000, 922500, 500)),
	ROW("30: set the network", SL144_SET_NETWORK, &network,
	    "> 30 C6336407 1F90 FFFFFE00 C6336401 < F0 30"),
	ROW("31: get the network", SL144_GET_NETWORK, NULL,
	    "> 31 < F0 31 C6336407 1F90 FFFFFE00 C6336401", .out = &network),
	ROW("31,30: change the port alone", SL144_SET_NETWORK, ONLY(sl144_network, port, 1969),
	    "> 31 < F0 31 C6336407 1F90 FFFFFE00 C6336401\n"
	    "> 30 C6336407 07B1 FFFFFE00 C6336401 < F0 30"),
	ROW("32: set the MAC", SL144_SET_MAC, &mac, "> 32 02A1A2A3A4A5 < F0 32"),
	ROW("33: get the MAC", SL144_GET_MAC, NULL, "> 33 < F0 33 02A1A2A3A4A5", .out = &mac),
	ROW("06,09: set the parameters", SL144_SET_PARAMS, &params,
	    "> 06 < F0 06" PARAMS("00", "40 01 00 01 01") "> 09" PARAMS("00", "21 04 02 03 01")
	    "< F0 09"),
	ROW("06: get the parameters", SL144_GET_PARAMS, NULL, GET_PARAMS, .out = &params),
	ROW("06: get the power", GET_POWER, NULL, GET_PARAMS, .out = VALUE(28)),
	ROW("06: get the region", GET_REGION, NULL, GET_PARAMS,
	    .out = REGION(US, 903000, 922500, 500)),
	ROW("06: get the beeper", GET_BEEPER, NULL, GET_PARAMS, .out = VALUE(RFID_BEEPER_TAG),
	    .sim = SIM_VARIES),
	ROW("06: get the mode", GET_MODE, NULL, GET_PARAMS, .out = VALUE(RFID_MODE_ANSWER)),
	ROW("06,09: change the repeat alone", SL144_SET_PARAMS, ONLY(sl144_params, repeat, 9),
	    GET_PARAMS "> 09" PARAMS("00", "21 04 02 09 01") "< F0 09"),
	ROW("06,09: turn the beeper off", SET_BEEPER, VALUE(RFID_BEEPER_OFF),
	    GET_PARAMS "> 09" PARAMS("00", "21 04 02 03 00") "< F0 09"),
	ROW("13: set auto mode", SL144_SET_AUTO, &auto_mode,
	    "> 13" AUTO("03", "000000000000") "< F0 13", .standing = "> 14 < F0 14" ZEROS_32),
	ROW("14: get auto mode", SL144_GET_AUTO, NULL, "> 14 < F0 14" AUTO("03", "D1D2D3D4D5D6"),
	    .out = &auto_mode),
	ROW("14,13: change the interval alone", SL144_SET_AUTO, ONLY(sl144_auto, interval_ms, 100),
	    "> 14 < F0 14" AUTO("03", "D1D2D3D4D5D6") "> 13" AUTO("04", "D1D2D3D4D5D6") "< F0 13"),
	ROW("15: set the filter", SL144_SET_FILTER, &filter, "> 15 0102 000C ABC0 < F0 15"),
	ROW("16: get the filter", SL144_GET_FILTER, NULL, "> 16 < F0 16 0102 000C ABC0",
	    .out = &filter),
	ROW("16,15: move the filter alone", SL144_SET_FILTER, ONLY(sl144_filter, bit, 8),
	    "> 16 < F0 16 0102 000C ABC0 > 15 0008 000C ABC0 < F0 15"),
	ROW("15: no filter", SL144_SET_FILTER, NULL, "> 15 0000 0000 < F0 15"),
	ROW("11: set the clock", SET_CLOCK, &clock,
	    "> 12 < F0 12 1F 01 01 00 00 00 > 11 4D 0B 1E 16 2D 10 < F0 11"),
	ROW("12: get the clock", GET_CLOCK, NULL, "> 12 < F0 12 4D 0B 1E 16 2D 10", .out = &clock,
	    .sim = SIM_VARIES),
	ROW("57: get a stored record", READ_BUFFER, ARG(buffer, .first = 258, .count = 1),
	    "> 57 0102 01 < F0 57 0001 1F0506070809 1F0C1F173B3A 0103 02 04 0C" EPC,
	    .out = ARG(buffer, .first = 258, .count = 1, .tags = 1), .sim = SIM_VARIES,
	    .events = "epc=" EPC " ant=2 reads=259 " TIMES_TEXT " stored; round tags=1"),
	ROW("10: clear the records", CLEAR_BUFFER, NULL, "> 10 < F0 10"),
	ROW("57: get no record", READ_BUFFER, NULL, "> 57 0000 05 < F0 57 00 00",
	    .events = "round tags=0"),
	ROW("54: report now", SL144_REPORT_NOW, NULL, "> 54 < F0 54"),
	ROW("06,09,0F: start auto mode, at power-up too", SET_MODE, VALUE(RFID_MODE_STREAM),
	    GET_PARAMS "> 09 07 1C 09 30 5A 00 00 21 04 02 03 01 * < F0 09 > 0F 01 < F0 0F"),
	ROW("0F: stop auto mode", SET_MODE, VALUE(RFID_MODE_ANSWER), "> 0F 00 < F0 0F"),
	ROW("01: 9600 baud", SET_BAUD, VALUE(9600), "> 01 04 < F0 01", .baud = 9600),
	ROW("01: 57600 baud", SET_BAUD, VALUE(57600), "> 01 07 < F0 01", .baud = 57600),
	ROW("a raw exchange", RAW, ARG(raw, .opcode = 0x77, .len = 1, .data = { 5 }),
	    "> 77 05 < F0 77 B1B2", .sim = SIM_SKIP,
	    .out = ARG(raw, .opcode = 0x77, .len = 2, .data = { 0xb1, 0xb2 })),
	ROW("06,09: take an address", SET_ADDRESS, VALUE(7),
	    GET_PARAMS "> 09" PARAMS("07", "21 04 02 03 01") "< F0 09 @ 7",
	    .standing = "> 06 < F0 06" PARAMS("07", "21 04 02 03 01")),
	ROW("EE: list, with an address", INVENTORY, NULL, "> EE 01 0000 00 < F0 EE 01" TAG,
	    .events = "epc=" EPC "; round tags=1"),
	ROW("04: set the power, with an address", SET_POWER, VALUE(20), "> 04 14 < F0 04"),
	ROW("0E: reboot", RESET, NULL, "> 0E < F0 0E"),
	ROW("0D: factory reset", FACTORY_RESET, NULL, "> 0D < F0 0D"),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 20, 33, 1),
	CHOICES(SET_ANTENNAS, value, value, 1, 2, 4, 8),
	LIMIT(SET_ADDRESS, value, value, 0, 254, 1),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 57600, 115200),
	LIMIT(SET_MODE, value, value, RFID_MODE_ANSWER, RFID_MODE_STREAM, 1),
	LIMIT(SET_CLOCK, clock, year, 2000, 2099, 1),
	LIMIT(SL144_SET_PARAMS, sl144_params, max_tags, 0, 255, 1),
	CHOICES(SL144_SET_PARAMS, sl144_params, tag_type, 1, 2, 4, 8),
	LIMIT(SL144_SET_PARAMS, sl144_params, duration_ms, 10, 40, 10),
	LIMIT(SL144_SET_PARAMS, sl144_params, repeat, 0, 255, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, triggered, 0, 1, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, keep_s, 0, 65535, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, keep_tags, 0, 65535, 1),
	CHOICES(SL144_SET_AUTO, sl144_auto, interval_ms, 10, 20, 30, 50, 100),
	LIMIT(SL144_SET_AUTO, sl144_auto, format, 0, 2, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, output, 0, 4, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, wiegand_pulse_us, 0, 2550, 10),
	LIMIT(SL144_SET_AUTO, sl144_auto, wiegand_offset, 0, 4, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, period_s, 1, 255, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, condition, 0, 4, 1),
	LIMIT(SL144_SET_AUTO, sl144_auto, host_port, 0, 65535, 1),
	LIMIT(SL144_SET_FILTER, sl144_filter, bit, 0, 65535, 1),
	LIMIT(SL144_SET_FILTER, sl144_filter, bits, 0, 496, 1),
	LIMIT(SL144_SET_NETWORK, sl144_network, port, 0, 65535, 1),
	{}
};

int main(void)
{
	const struct command_table table = {
		.protocol = protocol_named("sl144"),
		.rows = rows, .limits = limits, .documented = 41,
	};

	commands_pin(&table);
	commands_simulate(&table);
	return tap_done();
}
