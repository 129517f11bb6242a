// SPDX-License-Identifier: GPL-2.0
/* The 37 commands of the M100 manual, and four of the maker's library. */
#include "scripts.h"

#define NXP(aim, state)		ARG(dl6960_nxp, .target = aim(ACCESS), .on = (state))
#define BLOCK(number, ...)	ARG(m100_block, .target = BY_EPC(ACCESS), .block = (number), \
				    __VA_ARGS__)
#define QT(...)			ARG(dl6960_qt, .target = BY_EPC(ACCESS), __VA_ARGS__)
#define IN_EUROPE		"> 08 < 08 03"
#define TO_REGION(name, id, code, ...)								\
	ROW("07: " name, SET_REGION, ARG(region, .region = RFID_REGION_##id),			\
	    "> 07" code "< 07 00 > A9 00 < A9 00 > AA < AA 00", .out = REGION(id, __VA_ARGS__))

static const struct rfid_aosid_demodulator demodulator = {
	.preset = RFID_AOSID_PRESET_CUSTOM, .mixer_db = 16, .amplifier_db = 21, .threshold = 0x210,
};

static const struct command rows[] = {
	ROW("03: identity", M100_GET_IDENTITY, NULL,
	    PROBE "> 03 01 < 03 01 56322E332E35 > 03 02 < 03 02 4D616769635266",
	    .out = ARG(m100_identity, .hardware = "M100 26dBm V1.0", .software = "V2.3.5",
		       .maker = "MagicRf")),
	ROW("12,0D,22: a round", INVENTORY, NULL, POLL REPORT,
	    .events = REPORTED(EPC) "; round tags=1"),
	ROW("0E: a round with a Query of its own", INVENTORY,
	    ARG(inventory, .flags = OPTION(Q) | OPTION(SESSION) | OPTION(TARGET), .q = 7,
		.session = 2, .target = 1),
	    DESELECT GET_QUERY "> 0E 12B8 < 0E 00 > 22 < FF 15 > 0E 1020 < 0E 00",
	    .events = "round tags=0"),
	ROW("0C: set a match", SET_MATCH, ARG(match, .mode = 1, .epc_len = 12, .epc = EPC_BYTES),
	    SELECT),
	ROW("0B: get the Select", M100_GET_SELECT, NULL, "> 0B < 0B 01 00000020 60 00" EPC,
	    .out = ARG(m100_select, .mask = { RFID_BANK_EPC, 32, 96, EPC_BYTES })),
	ROW("12: clear the match", SET_MATCH, NULL, DESELECT),
	ROW("49: write", WRITE, USER_MEMORY(ACCESS, 0x105, 2, .data = WORDS),
	    AIM "> 49 11223344 03 0105 0002 CAFEF00D < 49" ID "00" DESELECT, .done = 2),
	ROW("39: read", READ, USER_MEMORY(ACCESS, 0x106, 1),
	    SELECT "> 39 11223344 03 0106 0001 < 39" ID "F00D" DESELECT, .done = 1, .data = "F00D"),
	ROW("39: read by a mask", READ,
	    ARG(access, .target = { RFID_TARGET_MASK, .mask = { RFID_BANK_TID, 4, 9, { 0x28 } } },
		.bank = RFID_BANK_TID, .count = 1),
	    GET_QUERY "> 0C 02 00000004 09 00 2800 < 0C 00\n"
	    "> 39 00000000 02 0000 0001 < 39" ID "E280" DESELECT, .done = 1, .data = "E280"),
	ROW("D3: lock a block", M100_LOCK_BLOCK, BLOCK(5),
	    AIM "> D3 11223344 01 03 0000 01 0400 < D4" ID "00" DESELECT,
	    .out = BLOCK(5, .locked = 1)),
	ROW("D3: a locked block", M100_QUERY_LOCK, BLOCK(5),
	    SELECT "> D3 11223344 00 03 0000 01 < D3" ID "01 0400" DESELECT,
	    .out = BLOCK(5, .locked = 1)),
	ROW("D3: an open block", M100_QUERY_LOCK, BLOCK(22),
	    SELECT "> D3 11223344 00 03 0001 01 < D3" ID "01 FDFF" DESELECT, .sim = SIM_SKIP),
	ROW("82: lock user memory", LOCK, LOCKING(USER, PASSWORD),
	    AIM "> 82 11223344 000C02 < 82" ID "00" DESELECT),
	ROW("82: lock the access password", LOCK, LOCKING(ACCESS_PASSWORD, PASSWORD),
	    AIM "> 82 11223344 030080 < 82" ID "00" DESELECT),
	ROW("E4: no EAS alarm", DL6960_CHECK_EAS, NULL, "> E4 < FF 1D"),
	ROW("E3: set the EAS bit", DL6960_SET_TAG_EAS, NXP(BY_EPC, 1),
	    AIM "> E3 11223344 01 < E3" ID "00" DESELECT),
	ROW("E4: an EAS alarm", DL6960_CHECK_EAS, NULL, "> E4 < E4 690AEC7CD215D8F9",
	    .out = VALUE(1)),
	ROW("E0: toggle NXP's configuration", M100_NXP_CONFIG,
	    ARG(m100_nxp_config, .target = BY_EPC(ACCESS), .toggle = 0x0041),
	    AIM "> E0 11223344 0041 < E0" ID "0040" DESELECT,
	    .out = ARG(m100_nxp_config, .target = BY_EPC(ACCESS), .toggle = 0x0041, .word = 0x40)),
	ROW("E1: protect a tag", DL6960_SET_PRIVACY, NXP(BY_EPC, 1),
	    AIM "> E1 11223344 00 < E1" ID "00" DESELECT),
	ROW("E1: undo that", DL6960_SET_PRIVACY, NXP(BY_ANY, 0),
	    GET_QUERY "> 0C 01 00000020 00 00 < 0C 00 > E1 11223344 01 < E2" ID "00" DESELECT),
	ROW("E5: write the QT word", DL6960_SET_QT, QT(.short_range = 1),
	    AIM "> E5 11223344 01 01 8000 < E6" ID "00" DESELECT),
	ROW("E5: read it", DL6960_GET_QT, QT(),
	    SELECT "> E5 11223344 00 01 0000 < E5" ID "8000" DESELECT, .out = QT(.short_range = 1)),
	ROW("65: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    AIM "> 65 55667788 < 65" ID "00" DESELECT),

	ROW("B6: set the power", SET_POWER, VALUE(20), "> B6 07D0 < B6 00"),
	ROW("B7: get the power", GET_POWER, NULL, "> B7 < B7 07D0", .out = VALUE(20)),
	ROW("B6: a low power is read back", SET_POWER, VALUE(16),
	    "> B6 0640 < B6 00 > B7 < B7 0640"),
	ROW("B6: a power that the module does not have", SET_POWER, VALUE(10),
	    "> B6 03E8 < B6 00 > B7 < B7 05DC", .error = ERANGE),
	TO_REGION("the Chinese band", CHINA, "01", 920125, 924875, 250),
	TO_REGION("the US band", US, "02", 902250, 927750, 500),
	TO_REGION("the lower Chinese band", CHINA_840, "04", 840125, 844875, 250),
	TO_REGION("the Korean band", KOREA, "06", 917100, 923300, 200),
	TO_REGION("the European band", EU, "03", 865100, 867900, 200),
	ROW("08: get the region", GET_REGION, NULL, IN_EUROPE,
	    .out = REGION(EU, 865100, 867900, 200)),
	ROW("AD: no hopping", AOSID_SET_HOPPING, VALUE(0), "> AD 00 < AD 00"),
	ROW("AB: set the channel", AOSID_SET_CHANNEL, VALUE(14), IN_EUROPE "> AB 0E < AB 00"),
	ROW("AB: a channel beyond the region", AOSID_SET_CHANNEL, VALUE(15), IN_EUROPE,
	    .error = ERANGE),
	ROW("AA: get the channel", AOSID_GET_CHANNEL, NULL, "> AA < AA 0E", .out = VALUE(14)),
	ROW("A9: set the hop table", AOSID_SET_HOP_TABLE,
	    ARG(aosid_hop_table, .count = 3, .channels = { 9, 0, 14 }),
	    IN_EUROPE "> A9 03 09000E < A9 00"),
	ROW("A9: a table beyond the region", AOSID_SET_HOP_TABLE,
	    ARG(aosid_hop_table, .count = 2, .channels = { 15, 1 }), IN_EUROPE, .error = ERANGE),
	ROW("AD: hopping", AOSID_SET_HOPPING, VALUE(1), "> AD FF < AD 00"),
	ROW("B0: carrier on", M100_SET_CARRIER, VALUE(1), "> B0 FF < B0 00"),
	ROW("B0: carrier off", M100_SET_CARRIER, VALUE(0), "> B0 00 < B0 00"),
	ROW("F0: set the demodulator", AOSID_SET_DEMODULATOR, &demodulator,
	    "> F0 06 02 0210 < F0 00"),
	ROW("F1: get the demodulator", AOSID_GET_DEMODULATOR, NULL, "> F1 < F1 06 02 0210",
	    .out = &demodulator),
	ROW("F1,F0: the threshold alone", AOSID_SET_DEMODULATOR,
	    ONLY(aosid_demodulator, threshold, 0x1b0),
	    "> F1 < F1 06 02 0210 > F0 06 02 01B0 < F0 00"),
	ROW("F5: the sensitive preset", AOSID_SET_DEMODULATOR, NULL, "> F5 00 < F5 00"),
	ROW("F5: dense readers", SET_DENSE_MODE, VALUE(1), "> F5 01 < F5 00"),
	ROW("F2: blocker levels", M100_GET_LEVELS, ARG(m100_levels, .blocker = 1),
	    "> F2 < F2 02 04 F2F1EC", .sim = SIM_VARIES,
	    .out = ARG(m100_levels, .blocker = 1, 2, 3, { -14, -15, -20 })),
	ROW("F3: ambient levels", M100_GET_LEVELS, NULL, "> F3 < F3 00 00 BA", .sim = SIM_VARIES,
	    .out = ARG(m100_levels, .count = 1, { -70 })),
	ROW("0D,0E: set the Query", SET_QUERY, ARG(query, .q = 9, .session = 1),
	    GET_QUERY "> 0E 1148 < 0E 00"),
	ROW("0D: get the Query", GET_QUERY, NULL, "> 0D < 0D 1148",
	    .out = ARG(query, .q = 9, .session = 1)),

	ROW("1A: drive two pins", SET_GPIO, ARG(gpio, .mask = 0xa, .levels = 0x8),
	    "> 1A 00 02 01 < 1A 00 02 01 > 1A 01 02 00 < 1A 01 02 01\n"
	    "> 1A 00 04 01 < 1A 00 04 01 > 1A 01 04 01 < 1A 01 04 01"),
	ROW("1A: read the pins", GET_GPIO, NULL,
	    "> 1A 02 01 00 < 1A 02 01 00 > 1A 02 02 00 < 1A 02 02 00\n"
	    "> 1A 02 03 00 < 1A 02 03 00 > 1A 02 04 00 < 1A 02 04 01",
	    .out = ARG(gpio, .mask = 0xf, .levels = 0x8)),
	ROW("1A: their directions", SET_GPIO_OUTPUTS, VALUE(0x4),
	    "> 1A 00 01 00 < 1A 00 01 01 > 1A 00 02 00 < 1A 00 02 01\n"
	    "> 1A 00 03 01 < 1A 00 03 01 > 1A 00 04 00 < 1A 00 04 01"),
	ROW("04: idle", M100_SET_IDLE, ARG(m100_idle, .now = 1, .after_min = 3),
	    "> 04 01 01 03 < 04 00"),
	ROW("1D: the sleep timer", M100_SET_SLEEP_TIME, VALUE(2), "> 1D 02 < 1D 02"),
	ROW("17: sleep", M100_SLEEP, NULL, "> 17 < 17 00"),
	ROW("09: the next command wakes it, and saves", SAVE_SETTINGS, NULL,
	    "> 03 00 > 03 00" PROBE "> 09 01 < 09 00"),
	ROW("0A: load the settings", M100_LOAD_SETTINGS, NULL, "> 0A < 0A 00"),
	ROW("09: erase them", FACTORY_RESET, NULL, "> 09 00 < 09 00"),
	ROW("19: restart", RESET, NULL, "> 19 < 19 00" PROBE),
	ROW("11: the speed", SET_BAUD, VALUE(19200), PROBE PROBE "> 11 00C0" PROBE, .baud = 19200),
	ROW("27,28: a raw run is stopped at once", RAW,
	    ARG(raw, .opcode = 0x27, .len = 3, .data = { 0x22, 0xff, 0xff }),
	    PROBE "> 27 22 FFFF < FF 15 ~ 30 < FF 15", .any_out = true),
	ROW("B7: before the next command", GET_POWER, NULL, "~ 100" STOP PROBE "> B7 < B7 0A28",
	    .out = VALUE(26)),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 5, 26, 1),
	LIMIT(SET_QUERY, query, q, 0, 15, 1),
	LIMIT(SET_QUERY, query, session, 0, 3, 1),
	LIMIT(SET_MATCH, match, mode, 0, 1, 1),
	LIMIT(SET_MATCH, match, epc_len, 2, 30, 2),
	LIMIT(SET_GPIO, gpio, mask, 1, 15, 1),
	LIMIT(SET_GPIO_OUTPUTS, value, value, 0, 15, 1),
	LIMIT(SET_DENSE_MODE, value, value, 0, 1, 1),
	CHOICES(SET_BAUD, value, value, 9600, 19200, 38400, 57600, 115200),
	LIMIT(AOSID_SET_CHANNEL, value, value, 0, 51, 1),
	LIMIT(AOSID_SET_HOP_TABLE, aosid_hop_table, count, 0, 52, 1),
	LIMIT(AOSID_SET_HOPPING, value, value, 0, 1, 1),
	CHOICES(AOSID_SET_DEMODULATOR, aosid_demodulator, preset, 0, 1, 255),
	CHOICES(AOSID_SET_DEMODULATOR, aosid_demodulator, mixer_db, 0, 3, 6, 9, 12, 15, 16),
	CHOICES(AOSID_SET_DEMODULATOR, aosid_demodulator, amplifier_db,
		12, 18, 21, 24, 27, 30, 36, 40),
	LIMIT(DL6960_SET_TAG_EAS, dl6960_nxp, target.epc_len, 2, 30, 2),
	LIMIT(M100_SET_IDLE, m100_idle, after_min, 0, 30, 1),
	LIMIT(M100_SET_SLEEP_TIME, value, value, 0, 30, 1),
	LIMIT(M100_GET_LEVELS, m100_levels, blocker, 0, 1, 1),
	LIMIT(M100_LOCK_BLOCK, m100_block, block, 0, 1048575, 1),
	LIMIT(M100_NXP_CONFIG, m100_nxp_config, toggle, 0, 65535, 1),
	{}
};

int main(void)
{
	const struct command_table table = {
		.protocol = protocol_named("m100"), .rows = rows, .limits = limits,
		.documented = 37,
	};
	struct protocol r200 = *table.protocol;

	commands_pin(&table);
	r200.format = &r200_format;
	commands_pin(&(struct command_table){ .protocol = &r200, .title = "r200", .rows = rows });
	commands_simulate(&table);
	return tap_done();
}
