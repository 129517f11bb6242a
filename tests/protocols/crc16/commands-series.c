// SPDX-License-Identifier: GPL-2.0
/* What the RRU9813M, UHFReader288MP and series manuals have beyond the DL6960's. */
#include <linux/rfid_dl6960.h>

#include "lib/command.h"
#include "series.h"

#define WITH(option, ...)	ARG(inventory, .flags = RFID_INVENTORY_##option, __VA_ARGS__)
#define UNSTORED(n)		ARG(value, .cmd.flags = RFID_CMD_TEMPORARY, .value = (n))
#define MASK			{ RFID_BANK_EPC, 40, 12, { 0xab, 0xc0 } }
#define READS_EPCS		"> EB 0A < EB 00 00 00"

static const struct rfid_port_power powers = { .ports = 4, .power_dbm = { 10, 33, 20, 0 } };

static const struct rfid_dl6960_fast fast = {
	.interval_ms = 20, .dwell_ms = 700, .queries = 4, .tag_focus = 1, .q = 9, .session = 2,
	.tid_word = 1, .tid_count = 3, .mask = MASK,
};

static const struct command ex10[] = {
	ROW("01: FastID", INVENTORY, WITH(FAST_ID),
	    "> 01 24 00 < 01 01 01 02 98" EPC TID "60 0C" EPC2 "61",
	    .events = "epc=" EPC " ant=1 raw=60 data=2:0:" TID "; epc=" EPC2
		      " ant=1 raw=61; round tags=2 ant=1"),
	ROW("01: phase", INVENTORY, WITH(PHASE),
	    "> 01 14 00 < 01 01 02 01 4C" EPC "60 0123 0456 0DC65E",
	    .events = "epc=" EPC " ant=2 raw=60 khz=902750 phase=291; round tags=1 ant=2"),
	ROW("19: phase with a read", INVENTORY,
	    WITH(PHASE | RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 1),
	    "> 19 14 00 02 0000 01 00000000\n"
	    "< 19 01 01 02 00 4C" EPC "60 0007 0008 0DC65E 81 42 E280 60 0009 000A 0DC65E",
	    .events = "epc=" EPC " ant=1 raw=60 khz=902750 phase=7 data=2:0:E280; "
		      "round tags=1 ant=1"),
	ROW("1A: the tags with other EPCs", INVENTORY,
	    WITH(EXCLUDE | RFID_INVENTORY_MASK, .mask = MASK),
	    "> 1A 01 000C 0008 ABC0 < 1A 01 01 01 0C" EPC "60",
	    .events = "epc=" EPC " ant=1 raw=60; round tags=1 ant=1"),
	ROW("1B: private EPCs", INVENTORY, WITH(QT | RFID_INVENTORY_ANTENNAS, .antennas = 0x4),
	    "> 1B 04 00 00 82 03 < 1B 01 04 01 0C" EPC "60", .sim = SIM_VARIES,
	    .events = "epc=" EPC " ant=4 raw=60; round tags=1 ant=4"),
	ROW("EB,50,51: fast inventory", INVENTORY,
	    WITH(FAST | RFID_INVENTORY_TARGET | RFID_INVENTORY_TIME, .target = 1, .time_ms = 300),
	    READS_EPCS "> 50 01 < 50 00 < EE 00 01 0C" EPC "60\n"
	    "> 51 < EE 00 02 0C" EPC2 "61 < 51 00",
	    .events = "epc=" EPC " ant=1 raw=60; epc=" EPC2 " ant=2 raw=61; round tags=2 ant=3"),
	ROW("EB,50,51: fast inventory of TIDs, whose first stop is lost", INVENTORY,
	    WITH(FAST | RFID_INVENTORY_TIME, .time_ms = 300),
	    "> EB 0A < EB 00 00 06 > 50 00 < 50 00 < EE 00 01 0C" TID "60 > 51 > 51 < 51 00",
	    .events = "tid=" TID " ant=1 raw=60; round tags=1 ant=1", .sim = SIM_SKIP),
	ROW("EA: set the fast inventory", DL6960_SET_FAST, &fast,
	    "> EA 00 07 02 07 04 < EA 00 > EA 00 08 01 < EA 00 > EA 00 09 09 02 < EA 00\n"
	    "> EA 00 0A 01 03 < EA 00 > EA 00 0B 01 0028 0C ABC0 < EA 00"),
	ROW("EB: get the fast inventory", DL6960_GET_FAST, NULL,
	    "> EB 07 < EB 00 02 07 04 > EB 08 < EB 00 01 > EB 09 < EB 00 09 02\n"
	    "> EB 0A < EB 00 01 03 > EB 0B < EB 00 01 0028 0C ABC0", .out = &fast),
	ROW("EB,EA: change its Q alone, unstored", DL6960_SET_FAST,
	    ARG(dl6960_fast, NAME_MEMBER(dl6960_fast, q), .cmd.flags = RFID_CMD_TEMPORARY, .q = 3),
	    "> EB 09 < EB 00 09 02 > EA 01 09 03 02 < EA 00"),
	ROW("9A: select", DL6960_SELECT,
	    ARG(dl6960_select, .antennas = 0xa, .flag = 2, .action = 4, .mask = MASK),
	    "> 9A 0A 02 04 01 0028 0C ABC0 00 < 9A 00"),
	ROW("9A: select every tag", DL6960_SELECT, NULL, "> 9A 01 00 00 01 0000 00 00 < 9A 00"),

	ROW("2F: 33 dBm", SET_POWER, VALUE(33), "> 2F 21 < 2F 00"),
	ROW("2F: an unstored power", SET_POWER, UNSTORED(20), "> 2F 94 < 2F 00"),
	ROW("2F: unstored powers", SET_PORT_POWER,
	    ARG(port_power, .cmd.flags = RFID_CMD_TEMPORARY, .ports = 4, .power_dbm = { 1, 2, 3 }),
	    "> 2F 81 82 83 80 < 2F 00"),
	ROW("2F: a power for each port", SET_PORT_POWER, &powers, "> 2F 0A 21 14 00 < 2F 00"),
	ROW("94: get those", GET_PORT_POWER, NULL, "> 94 < 94 00 0A 21 14 00", .out = &powers),
	ROW("94: with the manual's opcode", GET_PORT_POWER, NULL, "> 94 < 51 00 0A 21 14 00",
	    .out = &powers),
	ROW("94: the power is the highest", GET_POWER, NULL, "> 94 < 94 00 0A 21 14 00",
	    .out = VALUE(33)),
	ROW("3F: unstored antennas", SET_ANTENNAS, UNSTORED(0x6), "> 3F 86 < 3F 00"),
	ROW("91: return loss", GET_RETURN_LOSS,
	    ARG(return_loss, .antenna = 3, .frequency_khz = 915260), "> 91 000DF732 02 < 91 00 11",
	    .out = ARG(return_loss, .antenna = 3, .frequency_khz = 915250, .loss_db = 17),
	    .sim = SIM_VARIES),
	ROW("6E: set its limit", SET_RETURN_LOSS_LIMIT, VALUE(9), "> 6E 89 < 6E 00 09"),
	ROW("6E: get its limit", GET_RETURN_LOSS_LIMIT, NULL, "> 6E 00 < 6E 00 09",
	    .out = VALUE(9)),
	ROW("92: a temperature below zero", GET_TEMPERATURE, NULL, "> 92 < 92 00 00 07",
	    .out = ARG(temperature, .celsius = -7), .sim = SIM_VARIES),
	ROW("7F: an unstored profile", SET_PROFILE, UNSTORED(13), "> 7F CD < 7F 00 0D"),
	ROW("7F: set the profile", SET_PROFILE, VALUE(53), "> 7F B5 < 7F 00 35"),
	ROW("7F: get the profile", GET_PROFILE, NULL, "> 7F 00 < 7F 00 35", .out = VALUE(53)),
	ROW("90: set dense mode", SET_DENSE_MODE, UNSTORED(1), "> 90 81 < 90 00 01"),
	ROW("90: get dense mode", GET_DENSE_MODE, NULL, "> 90 00 < 90 00 01", .out = VALUE(1)),
	ROW("7D: set the peek password", DL6960_SET_PEEK_PASSWORD, VALUE(0xa1b2c3d4),
	    "> 7D A1B2C3D4 < 7D 00"),
	ROW("7E: get it", DL6960_GET_PEEK_PASSWORD, NULL, "> 7E < 7E 00 A1B2C3D4",
	    .out = VALUE(0xa1b2c3d4)),
	ROW("6A: set the interface", DL6960_SET_INTERFACE, VALUE(RFID_DL6960_INTERFACE_UART),
	    "> 6A 01 < 6A 00"),
	ROW("25: no limit to the scan time", SET_SCAN_TIME, VALUE(0), "> 25 00 < 25 00"),
	ROW("22: band 9", SET_REGION, ONLY(region, region, RFID_REGION_EU3), "> 22 83 40 < 22 00",
	    .out = REGION(EU3, 865700, 867500, 600)),
	ROW("21: get band 9", GET_REGION, NULL, "> 21 < 21 00 0208 75 02 83 40 1A 03 01 00 00 00",
	    .out = REGION(EU3, 865700, 867500, 600)),
	ROW("22: band 10", SET_REGION, ONLY(region, region, RFID_REGION_TAIWAN),
	    "> 22 8B 80 < 22 00", .out = REGION(TAIWAN, 922250, 927750, 500)),
	ROW("22: band 12", SET_REGION, ONLY(region, region, RFID_REGION_US3), "> 22 F4 00 < 22 00",
	    .out = REGION(US3, 902000, 928000, 500)),
	ROW("51,76: answer mode ends a fast inventory too", SET_MODE, VALUE(RFID_MODE_ANSWER),
	    "> 51 < 51 00 > 76 00 < 76 00"),
	ROW("no 6B tags", INVENTORY, WITH(6B), "", .error = EOPNOTSUPP),
	ROW("no region that is not stored", SET_REGION,
	    ARG(region, .cmd.flags = RFID_CMD_TEMPORARY, .region = RFID_REGION_EU), "",
	    .error = EOPNOTSUPP),
	{}
};

static const struct limit ex10_limits[] = {
	LIMIT(SET_POWER, value, value, 0, 33, 1),
	LIMIT(SET_ANTENNAS, value, value, 1, 15, 1),
	LIMIT(SET_SCAN_TIME, value, value, 0, 25500, 100),
	LIMIT(SET_MODE, value, value, RFID_MODE_ANSWER, RFID_MODE_TRIGGER_LOW, 1),
	LIMIT(SET_RETURN_LOSS_LIMIT, value, value, 0, 20, 1),
	LIMIT(SET_PROFILE, value, value, 0, 63, 1),
	LIMIT(SET_DENSE_MODE, value, value, 0, 1, 1),
	LIMIT(DL6960_SET_INTERFACE, value, value, 0, 1, 1),
	LIMIT(DL6960_SELECT, dl6960_select, antennas, 0, 15, 1),
	LIMIT(DL6960_SELECT, dl6960_select, flag, 0, 4, 1),
	LIMIT(DL6960_SELECT, dl6960_select, action, 0, 7, 1),
	LIMIT(DL6960_SET_FAST, dl6960_fast, interval_ms, 0, 60, 10),
	LIMIT(DL6960_SET_FAST, dl6960_fast, tid_count, 0, 15, 1),
	LIMIT(DL6960_SET_FAST, dl6960_fast, mask.bit, 0, 16383, 1),
	{}
};

static const struct command mu804[] = {
	ROW("46: set both outputs", SET_GPIO, ARG(gpio, .mask = 0x3, .levels = 0x3),
	    "> 46 03 < 46 00"),
	ROW("47,46: set one", SET_GPIO, ARG(gpio, .mask = 0x1), "> 47 < 47 00 31 > 46 02 < 46 00"),
	ROW("47: the input is pin 3", GET_GPIO, NULL, "> 47 < 47 00 21",
	    .out = ARG(gpio, .mask = 0x7, .levels = 0x6), .sim = SIM_VARIES),
	ROW("03: 40 words are split", WRITE, USER_MEMORY(0, 0, 40),
	    "{5 > 01 * 0002 < 01 01 01 01 04 E2801105 60}\n"
	    "{5 > 01 * 0006 < 01 01 01 01 0C" TID "60} {5 > 01 * < 01 01 01 01 0C" EPC "60}\n"
	    "> 03 20 06" EPC "03 00" ZEROS_32 ZEROS_32 "00000000 < 03 00\n"
	    "> 03 08 06" EPC "03 20" ZEROS_8 ZEROS_8 "00000000 < 03 00", .done = 40),
	ROW("50: single 6B tag", INVENTORY, WITH(6B | RFID_INVENTORY_SINGLE),
	    "> 50 < 50 00 04 08" UID_REVERSED "55",
	    .events = "uid=" UID " ant=4 raw=55; round tags=1 ant=4"),
	ROW("51: 6B inventory", INVENTORY, WITH(6B), "> 51 * < 51 15 02 01 08" UID_REVERSED "55",
	    .events = "uid=" UID " ant=2 raw=55; round tags=1 ant=2"),
	ROW("7F: set the profile", SET_PROFILE, VALUE(3), "> 7F 83 < 7F 00 03"),
	ROW("no unstored profile", SET_PROFILE, UNSTORED(3), "", .error = EOPNOTSUPP),
	ROW("no phase", INVENTORY, WITH(PHASE), "", .error = EOPNOTSUPP),
	ROW("no notification pulse", DL6960_GET_NOTIFY, NULL, "", .error = EOPNOTSUPP),
	ROW("no clock", GET_CLOCK, NULL, "", .error = EOPNOTSUPP),
	ROW("76: trigger mode", SET_MODE, VALUE(RFID_MODE_TRIGGER_LOW), "> 76 02 < 76 00"),
	ROW("77: get that", GET_MODE, NULL, MODULE_MODE("02", "00"),
	    .out = VALUE(RFID_MODE_TRIGGER_LOW), .standing = MODULE_MODE("02", "00")),
	ROW("77: no settings meanwhile", SET_POWER, VALUE(20), MODULE_MODE("02", "00"),
	    .error = EBUSY),
	ROW("76: answer mode", SET_MODE, VALUE(RFID_MODE_ANSWER), "> 76 00 < 76 00"),
	{}
};

static const struct command eight_ports[] = {
	ROW("3F: set the antennas", SET_ANTENNAS, VALUE(0x81), "> 3F 00 00 81 < 3F 00"),
	ROW("21: get them", GET_ANTENNAS, NULL, "> 21 < 21 00 0208 26 03 31 80 1A 03 81 00 00 00",
	    .out = VALUE(0x81)),
	ROW("01: Ant is a mask", INVENTORY, NULL, "> 01 04 00 < 01 01 80 01 02 ABCD 60",
	    .events = "epc=ABCD ant=80 raw=60; round tags=1 ant=80"),
	{}
};

static const struct command sixteen_ports[] = {
	ROW("3F: unstored antennas", SET_ANTENNAS, UNSTORED(0x8201), "> 3F 01 82 01 < 3F 00"),
	ROW("21: get them", GET_ANTENNAS, NULL, "> 21 < 21 00 0208 27 03 31 80 1A 03 01 00 82 00",
	    .out = VALUE(0x8201)),
	ROW("01: Ant is a number", INVENTORY, WITH(ANTENNAS | RFID_INVENTORY_STATISTICS,
						   .antennas = 0x200),
	    "> 01 84 00 00 89 03 < 01 01 09 01 02 ABCD 60 < 01 26 09 0001 00000002",
	    .events = "epc=ABCD ant=200 raw=60; round tags=1 ant=200 reads=2 rate=1"),
	ROW("0F: from 0", INVENTORY, WITH(SINGLE), "> 0F < 0F 01 00 01 02 ABCD 60",
	    .events = "epc=ABCD ant=1 raw=60; round tags=1 ant=1"),
	ROW("72: but two bytes of mask in the buffer", READ_BUFFER, NULL,
	    "> 72 < 72 01 01 8005 02 ABCD 61 07", .out = ARG(buffer, .tags = 1), .sim = SIM_VARIES,
	    .events = "epc=ABCD ant=8005 raw=61 reads=7 stored; round tags=1"),
	ROW("9A: and in a select", DL6960_SELECT, NULL, "> 9A 8201 00 00 01 0000 00 00 < 9A 00",
	    .standing = "> 21 < 21 00 0208 27 03 31 80 1A 03 01 00 82 00"),
	{}
};

static const struct command rru9813m[] = {
	ROW("01,02: a TID is read after the round", INVENTORY,
	    WITH(READ, .bank = RFID_BANK_TID, .count = 1),
	    "> 01 04 00 < 01 01 01 01 0C" EPC "60 > 02 06" EPC "02 00 01 00000000 < 02 00 E280",
	    .events = "epc=" EPC " ant=1 raw=60 data=2:0:E280; round tags=1 ant=1"),
	ROW("47: two inputs", GET_GPIO, NULL, "> 47 < 47 00 12",
	    .out = ARG(gpio, .mask = 0xf, .levels = 0x9), .sim = SIM_VARIES),
	ROW("no antennas", GET_ANTENNAS, NULL, "", .error = EOPNOTSUPP),
	ROW("no antenna check", GET_ANTENNA_CHECK, NULL, "", .error = EOPNOTSUPP),
	ROW("no mode", SET_MODE, VALUE(RFID_MODE_STREAM), "", .error = EOPNOTSUPP),
	ROW("no unstored power", SET_POWER, UNSTORED(20), "", .error = EOPNOTSUPP),
	{}
};

static void run(const char *model, const char *standing, const struct command *rows,
		const struct limit *limits)
{
	const struct command_table table = {
		.protocol = protocol_named("dl6960"), .title = model, .model = model,
		.standing = standing, .rows = rows, .limits = limits,
	};

	commands_pin(&table);
	commands_simulate(&table);
}

int main(void)
{
	run("uhf7182m", MODULE_INFO("75", "02") MODULE_ANSWERS(POWERS_4), ex10, ex10_limits);
	run("uhfreader288m", MODULE_INFO("0C", "03") MODULE_ANSWERS(NO_POWERS), mu804, NULL);
	run("series-8", MODULE_INFO("26", "03") MODULE_ANSWERS(POWERS_8), eight_ports, NULL);
	run("series-16", MODULE_INFO("27", "03") MODULE_ANSWERS(POWERS_16), sixteen_ports, NULL);
	run("rru9813m", MODULE_INFO("0F", "02") "> 77 < 00 FE", rru9813m, NULL);
	return tap_done();
}
