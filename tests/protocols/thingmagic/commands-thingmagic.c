// SPDX-License-Identifier: GPL-2.0
/* Each command that the driver sends, byte for byte. */
#include <linux/rfid_thingmagic.h>

#include "lib/command.h"
#include "scripts.h"

#define NAMED		" 60" EPC
#define PC_IS_READ	"> 28 00FA 01 01 00000001 01 00000000" NAMED "< 28 0000 01 3000"
#define AIMED		" 00000010 70 3000" EPC
#define RECORD(more)	FIELDS more "0080 3000" EPC EPC_CRC
#define SIGNAL		" ant=1 raw=D4 dbm=-44 khz=917400"
#define TAG_TEXT	"epc=" EPC " pc=3000" SIGNAL
#define CLEAR		"> 2A" OK(2A)
#define EMPTY		.events = "round tags=0"
#define OPTIONS(...)	ARG(inventory, .flags = __VA_ARGS__)
#define WITH_TID	" 01 09 28 00FA 00 02 00000000 06 "
#define TID_FOUND	"< 22 0000 00 0017 00000001 01 28 0001 0000" TID \
			"> 29 008F 00 < 29 0000 008F 00 01" RECORD("0060" TID)
#define PINS(list)	"> 66 01 < 66 0000 01 " list
#define RESTART		"> 09" OK(09) ASK_VERSION(NANO) "> 0C < 0C 0000 11 > 04 < 04" NANO
#define EU_CHANNELS	" 000D3A54 000D35A4 000D3CAC 000D37FC "

static const struct command rows[] = {
	ROW("67,65,62,64,93,9A,61,91,9B,2A,22,29: the first round", INVENTORY, NULL,
	    SET_UP SEARCH FOUND("01") FETCH "< 29 0000 000F 00 01" RECORD(""),
	    .events = TAG_TEXT " reads=3; round tags=1"),
	ROW("an empty field", INVENTORY, NULL, SEARCH "< 22 0400", EMPTY),
	ROW("for a time", INVENTORY, OPTIONS(OPTION(TIME), .time_ms = 1500),
	    CLEAR "> 22 00 0013 05DC < 22 0400", EMPTY),
	ROW("a query of its own, which is put back", INVENTORY,
	    OPTIONS(OPTION(SESSION) | OPTION(TARGET) | OPTION(Q),
		    .session = 2, .target = 1, .q = 5),
	    "> 9B 05 00 02" OK(9B) "> 9B 05 01 0101" OK(9B) "> 9B 05 12 01 05" OK(9B)
	    CLEAR "> 22 00 0013 03E8 < 22 0400\n"
	    "> 9B 05 00 00" OK(9B) "> 9B 05 01 0100" OK(9B) "> 9B 05 12 00" OK(9B),
	    .events = "round tags=0"),
	ROW("a mask on the TID", INVENTORY,
	    OPTIONS(OPTION(MASK), .mask = { RFID_BANK_TID, 8, 12, { 0x80, 0x1f } }),
	    CLEAR "> 22 02 0013 00FA 00000000 00000008 0C 8010 < 22 0400", EMPTY),
	ROW("all but a mask on the EPC", INVENTORY,
	    OPTIONS(OPTION(MASK) | OPTION(EXCLUDE), .mask = { RFID_BANK_EPC, 32, 8, { 0x30 } }),
	    CLEAR "> 22 0C 0013 00FA 00000000 00000020 08 30 < 22 0400", EMPTY),
	ROW("the phase", INVENTORY, OPTIONS(OPTION(PHASE)),
	    SEARCH FOUND("01") "> 29 002F 00 < 29 0000 002F 00 01" RECORD("00AE"),
	    .events = TAG_TEXT " phase=174 reads=3; round tags=1"),
	ROW("an embedded read with a password", INVENTORY,
	    OPTIONS(OPTION(READ), .bank = RFID_BANK_TID, .count = 6, .password = ACCESS),
	    CLEAR "> 22 05 0017 00FA 11223344" WITH_TID TID_FOUND,
	    .events = TAG_TEXT " reads=3 data=2:0:" TID "; round tags=1"),
	ROW("the TID alone", INVENTORY, OPTIONS(OPTION(TID_ONLY), .count = 6),
	    CLEAR "> 22 00 0017 00FA" WITH_TID TID_FOUND,
	    .events = "tid=" TID SIGNAL " reads=3; round tags=1"),

	ROW("24: write", WRITE, USER_MEMORY(ACCESS, 261, 2, .data = WORDS),
	    PC_IS_READ "> 24 03E8 04 00000105 03 11223344" AIMED "CAFEF00D" OK(24), .done = 2),
	ROW("28: read", READ, USER_MEMORY(0, 261, 2),
	    "> 28 00FA 01 03 00000105 02 00000000" NAMED "< 28 0000 01 CAFEF00D",
	    .done = 2, .data = "CAFEF00D"),
	ROW("read by a mask", READ,
	    ARG(access, .bank = RFID_BANK_TID, .count = 1,
		.target = { RFID_TARGET_MASK, .mask = { RFID_BANK_USER, 4176, 8, { 0xca } } }),
	    "> 28 00FA 03 02 00000000 01 00000000 00001050 08 CA < 28 0000 03 E280",
	    .done = 1, .data = "E280"),
	ROW("an EPC of 256 bits", READ,
	    ARG(access, .target = { RFID_TARGET_EPC, .epc_len = 32 }, .bank = 2, .count = 1),
	    "> 28 00FA 21 02 00000000 01 00000000 0100" ZEROS_32 "< 28 0000 21 E280",
	    .done = 1, .data = "E280", .sim = SIM_SKIP),
	ROW("25: lock", LOCK, LOCKING(EPC, PASSWORD),
	    PC_IS_READ "> 25 03E8 04 11223344 0030 0020" AIMED OK(25)),
	ROW("unlock", LOCK, LOCKING(ACCESS_PASSWORD, OPEN),
	    PC_IS_READ "> 25 03E8 04 11223344 00C0 0000" AIMED OK(25)),
	ROW("lock for ever", LOCK, LOCKING(USER, FOREVER),
	    PC_IS_READ "> 25 03E8 04 11223344 0003 0003" AIMED OK(25)),
	ROW("open for ever", LOCK, LOCKING(KILL_PASSWORD, OPEN_FOREVER),
	    PC_IS_READ "> 25 03E8 04 11223344 0300 0100" AIMED OK(25)),
	ROW("26: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    PC_IS_READ "> 26 03E8 04 55667788 00" AIMED OK(26)),

	ROW("92,94: set the power", SET_POWER, VALUE(21),
	    BOTH_POWERS("07D0", "07D0") "> 92 0834" OK(92) "> 94 0834" OK(94)),
	ROW("get the power", GET_POWER, NULL, "> 62 00 < 62 0000 00 0834", .out = VALUE(21)),
	ROW("set a write power", SET_WRITE_POWER, ARG(write_power, .enabled = 1, .power_dbm = 25),
	    "> 94 09C4" OK(94)),
	ROW("the power then leaves it alone", SET_POWER, VALUE(20), "> 92 07D0" OK(92)),
	ROW("get it", GET_WRITE_POWER, NULL, BOTH_POWERS("07D0", "09C4"),
	    .out = ARG(write_power, .enabled = 1, .power_dbm = 25)),
	ROW("turn it off", SET_WRITE_POWER, ONLY(write_power, enabled, 0),
	    "> 62 00 < 62 0000 00 07D0 > 94 07D0" OK(94)),
	ROW("97: set the region", SET_REGION, REGION(EU, 0, 0, 0),
	    "> 97 08" OK(97) "> 65 < 65 0000" EU_CHANNELS, .out = REGION(EU, 865700, 867500, 600),
	    .sim = SIM_VARIES),
	ROW("95: a part of it", SET_REGION, REGION(EU3, 866000, 867000, 0),
	    "> 97 08" OK(97) "> 65 < 65 0000" EU_CHANNELS "> 95 000D3A54 000D37FC" OK(95),
	    .out = REGION(EU3, 866300, 866900, 600), .sim = SIM_VARIES),
	ROW("get it by the name that it was given", GET_REGION, NULL,
	    "> 67 < 67 0000 08 > 65 < 65 0000 000D3A54 000D37FC",
	    .out = REGION(EU3, 866300, 866900, 600), .sim = SIM_VARIES),
	ROW("every other channel", SET_REGION, REGION(EU, 865700, 0, 1200),
	    "> 97 08" OK(97) "> 65 < 65 0000" EU_CHANNELS "> 95 000D3A54 000D35A4" OK(95),
	    .out = REGION(EU, 865700, 866900, 1200), .sim = SIM_VARIES),
	ROW("the open region", SET_REGION, REGION(CUSTOM, 920000, 921100, 500),
	    "> 97 FF" OK(97) "> 95 000E09C0 000E0BB4 000E0DA8" OK(95),
	    .out = REGION(CUSTOM, 920000, 921000, 500)),
	ROW("set the channels", THINGMAGIC_SET_CHANNELS,
	    ARG(thingmagic_channels, .count = 2, .khz = { 921000, 920000 }),
	    "> 95 000E0DA8 000E09C0" OK(95)),
	ROW("get them", THINGMAGIC_GET_CHANNELS, NULL, "> 65 < 65 0000 000E0DA8 000E09C0",
	    .out = ARG(thingmagic_channels, .count = 2, .khz = { 921000, 920000 })),
	ROW("set the antennas", SET_ANTENNAS, VALUE(1), "> 91 02 0101" OK(91)),
	ROW("get them", GET_ANTENNAS, NULL, "> 61 02 < 61 0000 02 0101", .out = VALUE(1)),
	ROW("which are connected", THINGMAGIC_GET_CONNECTED, NULL, "> 61 05 < 61 0000 05 0101",
	    .out = VALUE(1)),
	ROW("set the antenna check", SET_ANTENNA_CHECK, VALUE(1), "> 9A 01 04 01" OK(9A)),
	ROW("6A: get it", GET_ANTENNA_CHECK, NULL, "> 6A 01 04 < 6A 0000 01 04 01",
	    .out = VALUE(1)),
	ROW("set the link", THINGMAGIC_SET_LINK,
	    ARG(thingmagic_link, .miller = 8, .link_khz = 250, .tari_ns = 25000),
	    "> 9B 05 02 03" OK(9B) "> 9B 05 10 00" OK(9B) "> 9B 05 11 00" OK(9B)),
	ROW("6B: get it", THINGMAGIC_GET_LINK, NULL,
	    "> 6B 05 02 < 6B 0000 05 02 00 > 6B 05 10 < 6B 0000 05 10 04\n"
	    "> 6B 05 11 < 6B 0000 05 11 02", .sim = SIM_VARIES,
	    .out = ARG(thingmagic_link, .miller = 1, .link_khz = 640, .tari_ns = 6250)),
	ROW("98: set the options", THINGMAGIC_SET_OPTIONS,
	    ARG(thingmagic_options, .power_saving = 3, .highest_rssi = 1),
	    "> 98 03" OK(98) "> 9A 01 05 00" OK(9A) "> 9A 01 06 01" OK(9A)),
	ROW("set one of them", THINGMAGIC_SET_OPTIONS,
	    ONLY(thingmagic_options, temperature_check, 1), "> 9A 01 05 01" OK(9A)),
	ROW("68: get them", THINGMAGIC_GET_OPTIONS, NULL,
	    "> 68 < 68 0000 03 > 6A 01 05 < 6A 0000 01 05 01 > 6A 01 06 < 6A 0000 01 06 01",
	    .out = ARG(thingmagic_options, .power_saving = 3, .temperature_check = 1,
		       .highest_rssi = 1)),
	ROW("72: the temperature", GET_TEMPERATURE, NULL, "> 72 < 72 0000 F6",
	    .out = ARG(temperature, .celsius = -10), .sim = SIM_VARIES),
	ROW("10: the serial number", GET_SERIAL, NULL, "> 10 00 40 < 10 0000 00 40 40 02 ABCD",
	    .out = ARG(bytes, .len = 2, .data = { 0xab, 0xcd }), .sim = SIM_VARIES),

	ROW("96: a pin becomes an output", SET_GPIO, ARG(gpio, .mask = 0x2, .levels = 0x2),
	    "> 96 01 02 01 01" OK(96) "> 96 02 01" OK(96)),
	ROW("66: get the pins", GET_GPIO, NULL, PINS("010000 020101 030000 040000"),
	    .out = ARG(gpio, .mask = 0xf, .levels = 0x2)),
	ROW("set the outputs", SET_GPIO_OUTPUTS, VALUE(0x6),
	    PINS("010000 020101 030001 040000") "> 96 01 01 00 00" OK(96) "> 96 01 02 01 01" OK(96)
	    "> 96 01 03 01 00" OK(96) "> 96 01 04 00 00" OK(96)),
	ROW("get them", GET_GPIO_OUTPUTS, NULL, PINS("010000 020101 030100 040000"),
	    .out = VALUE(0x6)),
	ROW("drive one", SET_GPIO, ARG(gpio, .mask = 0x4, .levels = 0x4), "> 96 03 01" OK(96)),

	ROW("2F: stream", SET_MODE, VALUE(RFID_MODE_STREAM),
	    "> 9A 01 0C 00" OK(9A) "> 2F 0000 01 22 0000 05 07 22 10 001B 00C8 000F\n"
	    "< 2F 0000 01220000"),
	ROW("a wrapped question shows that it is there", GET_MODE, NULL,
	    "> 2F 0000 04 00 03 < 2F 0000 04 14 03" NANO, .out = VALUE(RFID_MODE_STREAM)),
	ROW("answer again", SET_MODE, VALUE(RFID_MODE_ANSWER), STOP),
	ROW("a Q that the module chooses", GET_QUERY, NULL,
	    "> 6B 05 00 < 6B 0000 05 00 00 > 6B 05 12 < 6B 0000 05 12 00", .out = ARG(query)),
	ROW("set the query", SET_QUERY, ARG(query, .q = 5, .session = 2),
	    "> 9B 05 00 02" OK(9B) "> 9B 05 12 01 05" OK(9B)),
	ROW("get it", GET_QUERY, NULL,
	    "> 6B 05 00 < 6B 0000 05 00 02 > 6B 05 12 < 6B 0000 05 12 01 05",
	    .out = ARG(query, .q = 5, .session = 2)),
	ROW("9D: save the settings", SAVE_SETTINGS, NULL, "> 9D 01 01 01 < 9D 0000 01 01"),
	ROW("09,03,0C,04: restart", RESET, NULL, RESTART),
	ROW("clear the saved settings", FACTORY_RESET, NULL, "> 9D 04 01 01" OK(9D) RESTART),
	ROW("06: set the speed", SET_BAUD, VALUE(230400), "> 06 00038400" OK(06), .baud = 230400),
	ROW("03,0C,71: the greeting", GET_INFO, NULL, GREETING(NANO), .any_out = true),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 0, 33, 1),
	LIMIT(SET_WRITE_POWER, write_power, power_dbm, 0, 33, 1),
	LIMIT(SET_WRITE_POWER, write_power, enabled, 0, 1, 1),
	LIMIT(SET_ANTENNAS, value, value, 1, 1, 1),
	LIMIT(SET_ANTENNA_CHECK, value, value, 0, 1, 1),
	LIMIT(SET_GPIO_OUTPUTS, value, value, 0, 15, 1),
	LIMIT(SET_MODE, value, value, 0, 1, 1),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600),
	LIMIT(THINGMAGIC_SET_CHANNELS, thingmagic_channels, khz[1], 840000, 960000, 1),
	CHOICES(THINGMAGIC_SET_LINK, thingmagic_link, miller, 1, 2, 4, 8),
	CHOICES(THINGMAGIC_SET_LINK, thingmagic_link, link_khz, 250, 320, 640),
	CHOICES(THINGMAGIC_SET_LINK, thingmagic_link, tari_ns, 6250, 12500, 25000),
	LIMIT(THINGMAGIC_SET_OPTIONS, thingmagic_options, power_saving, 0, 4, 1),
	LIMIT(THINGMAGIC_SET_OPTIONS, thingmagic_options, highest_rssi, 0, 1, 1),
	{}
};

static const struct command hecto[] = {
	ROW("a list of single ports", SET_ANTENNAS, VALUE(1), "> 91 82 01" OK(91)),
	ROW("the port for one tag, once", READ, USER_MEMORY(0, 0, 1),
	    "> 91 01" OK(91) "> 28 * < 28 0000 01 0000", .done = 1),
	ROW("set the RF mode", SET_PROFILE, VALUE(244), "> 9B 05 18 00F4" OK(9B)),
	ROW("get it", GET_PROFILE, NULL, "> 6B 05 18 < 6B 0000 05 18 00F4", .out = VALUE(244)),
	{}
};

#define POWERS		" 03 01 07D0 07D0 02 09C4 09C4 03 07D0 07D0 04 07D0 07D0 "

static const struct command silion[] = {
	ROW("one power", SET_POWER, VALUE(30),
	    "> 91 03 01 0BB8 0BB8 02 0BB8 0BB8 03 0BB8 0BB8 04 0BB8 0BB8" OK(91)),
	ROW("one for each port", SET_PORT_POWER, ARG(port_power, .ports = 4, { 20, 25, 20, 20 }),
	    "> 91" POWERS OK(91)),
	ROW("the highest", GET_POWER, NULL, "> 61 03 < 61 0000" POWERS,
	    .out = VALUE(25)),
	ROW("two antennas", SET_ANTENNAS, VALUE(0x5), "> 91 02 0101 0303" OK(91)),
	ROW("each has its time, and the count is a byte", INVENTORY, NULL,
	    "> 61 03 < 61 0000" POWERS "> 9A 01 00 00" OK(9A)
	    CLEAR "> 22 00 0003 01F4 < 22 0000 00 0003 01" FETCH
	    "< 29 0000 000F 00 01 03 D4 03 0DFF98 0080 3000" EPC "0123",
	    .standing = "> 61 02 < 61 0000 02 0101 0303",
	    .events = "epc=" EPC " pc=3000 ant=4 raw=D4 dbm=-44 khz=917400 reads=3; round tags=1"),
	ROW("a write goes once, to the port that reaches the tag", WRITE,
	    USER_MEMORY(0, 0, 2, .data = WORDS),
	    "> 28 00FA 01 01 00000001 01 00000000" NAMED "< 28 0400 > 91 03 03" OK(91)
	    "> 28 * < 28 0000 01 3000 > 24 *" OK(24), .done = 2),
	ROW("set the RF mode", SET_PROFILE, VALUE(107), "> 9B 05 02 6B" OK(9B)),
	ROW("a round without 2A", INVENTORY, NULL,
	    "> 91 01 01" OK(91) "> 2A < 2A 0101 > 2A < 2A 0101 > 22 * < 22 0400", EMPTY),
	ROW("a speed that is acknowledged and ignored", SET_BAUD, VALUE(230400),
	    "> 06 00038400" OK(06) "> 03" ASK_VERSION(SILION), .error = EOPNOTSUPP,
	    .baud = 115200, .sim = SIM_SKIP),
	{}
};

int main(void)
{
	const struct protocol *protocol = protocol_named("thingmagic");
	const struct command_table tables[] = {
		{ protocol, .rows = rows, .limits = limits, .documented = 36 },
		{ protocol, "m7e-hecto", "m7e-hecto", .standing = GREETING(HECTO), .rows = hecto },
		{ protocol, "silion", "silion-e710", .standing = GREETING(SILION), .rows = silion },
	};

	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		commands_pin(&tables[i]);
		commands_simulate(&tables[i]);
	}
	return tap_done();
}
