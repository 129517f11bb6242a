// SPDX-License-Identifier: GPL-2.0
/* The 37 commands of the Aosid manual. */
#include <linux/rfid_aosid.h>

#include "lib/command.h"

#define SELECT		"> 2D 00 02 0C" EPC "< 2D 00"
#define DESELECT	"> 2D 00 00 00 < 2D 00"
#define TAG		"00 3000" EPC

/* The base parameters around WM, RI and BZ. The reserved byte at the end is not zero. */
#define BASE(mode, interval, buzzer) \
	"01" mode "03" interval "00 04 15 06 17 0108" buzzer "A1A2A3A4 03 09 0A 02 0C 0D B1B2B3B4"
#define GET_BASE	"> 81 32 < 81 00" BASE("00", "19", "01") "5A"
#define ZEROS_17	"0000000000000000000000000000000000"
#define OUTPUT(format)	"00" format "0B 01 02 05 03 3C3D3E" ZEROS_17 "02 5B5D00" ZEROS_17

static const struct rfid_aosid_base base = {
	.output = RFID_AOSID_INTERFACE_RS485, .with_data = 1, .interval_ms = 250,
	.wiegand_offset = 4, .wiegand_interval_ms = 210, .wiegand_pulse_us = 60,
	.wiegand_period_us = 2300, .hold = 264, .password = 0xa1a2a3a4, .bank = RFID_BANK_USER,
	.word = 9, .count = 10, .capture = 2, .epc_len = 12, .key_len = 13, .key = 0xb1b2b3b4,
};

static const struct rfid_aosid_output output = {
	.format = RFID_AOSID_FORMAT_ASCII, .min_len = 11, .enter = 1, .first = 2, .count = 5,
	.prefix_len = 3, .prefix = "<=>", .suffix_len = 2, .suffix = "[]",
};

static const struct rfid_aosid_demodulator demodulator = {
	.preset = RFID_AOSID_PRESET_CUSTOM, .mixer_db = 12, .amplifier_db = 40, .threshold = 0x210,
};

#define IN_BAND	"> 56 00 < 56 00 00 > 54 00 < 54 00 00"

static const struct rfid_aosid_hop_table hops = { .count = 4, .channels = { 9, 0, 14, 3 } };

static const struct rfid_aosid_encryption encryption = {
	.cipher = RFID_AOSID_CIPHER_CRC, .password = 0x1234,
};

static const struct command rows[] = {
	ROW("20: inventory", INVENTORY, NULL, "> 20 00 < 20 02" TAG "C4 < 20 00 00 01 01",
	    .events = "epc=" EPC " pc=3000 ant=1 raw=C4 dbm=-60; round tags=1 ant=1 reads=1"),
	ROW("2D: set a match", SET_MATCH, ARG(match, .mode = 1, .epc_len = 12, .epc = EPC_BYTES),
	    "> 2D 00 01 0C" EPC "< 2D 00"),
	ROW("2C: get the match", GET_MATCH, NULL, "> 2C 00 < 2C 00 01 0C" EPC,
	    .out = ARG(match, .mode = 1, .epc_len = 12, .epc = EPC_BYTES)),
	ROW("2D: clear the match", SET_MATCH, NULL, DESELECT),
	ROW("2C: get no match", GET_MATCH, NULL, "> 2C 00 < 2C 00 00 00"),
	ROW("22: write", WRITE, USER_MEMORY(ACCESS, 5, 2, .data = WORDS),
	    SELECT "> 22 00 11223344 03 05 02 CAFEF00D < 22 00" TAG DESELECT, .done = 2,
	    .standing = "> 21 00 11223344 03 05 02 < 21 00" TAG "CAFEF00D"),
	ROW("21: read", READ, USER_MEMORY(ACCESS, 6, 1),
	    SELECT "> 21 00 11223344 03 06 01 < 21 00" TAG "F00D" DESELECT,
	    .done = 1, .data = "F00D"),
	ROW("26: lock user memory", LOCK, LOCKING(USER, PASSWORD),
	    SELECT "> 26 00 11223344 000C02 < 26 00" TAG DESELECT),
	ROW("26: open the kill password for ever", LOCK, LOCKING(KILL_PASSWORD, OPEN_FOREVER),
	    SELECT "> 26 00 11223344 0C0100 < 26 00" TAG DESELECT),
	ROW("84/31: set the encryption", AOSID_SET_ENCRYPTION, &encryption,
	    "> 84 31 02 1234 < 84 00"),
	ROW("84/32: get the encryption", AOSID_GET_ENCRYPTION, NULL, "> 84 32 < 84 00 02 1234",
	    .out = &encryption),
	ROW("2A: encrypt a tag", AOSID_ENCRYPT_TAG, ARG(aosid_encrypt, .target = BY_EPC(ACCESS)),
	    SELECT "> 2A 00 11223344 < 2A 00" TAG DESELECT),
	ROW("84/32,84/31: change the cipher alone", AOSID_SET_ENCRYPTION,
	    ONLY(aosid_encryption, cipher, RFID_AOSID_CIPHER_NONE),
	    "> 84 32 < 84 00 02 1234 > 84 31 00 1234 < 84 00"),
	ROW("28: recommission", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD), .recommission = 5),
	    SELECT "> 28 00 55667788 05 < 28 00" TAG DESELECT, .sim = SIM_SKIP),
	ROW("28: kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    SELECT "> 28 00 55667788 00 < 28 00" TAG DESELECT),

	ROW("51: set the power", SET_POWER, VALUE(19), "> 51 00 13 < 51 00"),
	ROW("50: get the power", GET_POWER, NULL, "> 50 00 < 50 00 13", .out = VALUE(19)),
	ROW("53: the Chinese band", SET_REGION, ARG(region, .region = RFID_REGION_CHINA),
	    "> 53 00 01 < 53 00" IN_BAND, .out = REGION(CHINA, 920125, 924875, 250)),
	ROW("53: the lower Chinese band", SET_REGION, ARG(region, .region = RFID_REGION_CHINA_840),
	    "> 53 00 02 < 53 00" IN_BAND, .out = REGION(CHINA_840, 840125, 844875, 250)),
	ROW("53: the US band", SET_REGION, ARG(region, .region = RFID_REGION_US),
	    "> 53 00 03 < 53 00" IN_BAND, .out = REGION(US, 902250, 926750, 500)),
	ROW("53: the Korean band", SET_REGION, ARG(region, .region = RFID_REGION_KOREA),
	    "> 53 00 05 < 53 00" IN_BAND, .out = REGION(KOREA, 917100, 926900, 200)),
	ROW("53: the European band", SET_REGION, ARG(region, .region = RFID_REGION_EU),
	    "> 53 00 04 < 53 00" IN_BAND, .out = REGION(EU, 865100, 867900, 200)),
	ROW("52: get the region", GET_REGION, NULL, "> 52 00 < 52 00 04",
	    .out = REGION(EU, 865100, 867900, 200)),
	ROW("55: set the channel", AOSID_SET_CHANNEL, VALUE(11), "> 55 00 0B < 55 00"),
	ROW("54: get the channel", AOSID_GET_CHANNEL, NULL, "> 54 00 < 54 00 0B", .out = VALUE(11)),
	ROW("57: set the hop table", AOSID_SET_HOP_TABLE, &hops, "> 57 00 04 09000E03 < 57 00"),
	ROW("56: get the hop table", AOSID_GET_HOP_TABLE, NULL, "> 56 00 < 56 00 04 09000E03",
	    .out = &hops),
	ROW("5B: set hopping", AOSID_SET_HOPPING, VALUE(1), "> 5B 00 01 < 5B 00"),
	ROW("5A: get hopping", AOSID_GET_HOPPING, NULL, "> 5A 00 < 5A 00 01", .out = VALUE(1)),
	ROW("59: set the demodulator", AOSID_SET_DEMODULATOR, &demodulator,
	    "> 59 00 FF 04 07 0210 < 59 00"),
	ROW("58: get the demodulator", AOSID_GET_DEMODULATOR, NULL, "> 58 00 < 58 00 FF 04 07 0210",
	    .out = &demodulator),
	ROW("58,59: change the amplifier alone", AOSID_SET_DEMODULATOR,
	    ONLY(aosid_demodulator, amplifier_db, 18),
	    "> 58 00 < 58 00 FF 04 07 0210 > 59 00 FF 04 01 0210 < 59 00"),
	ROW("59: choose a preset", AOSID_SET_DEMODULATOR,
	    ONLY(aosid_demodulator, preset, RFID_AOSID_PRESET_DENSE), "> 59 00 01 < 59 00",
	    .standing = "> 58 00 < 58 00 FF 04 07 0210"),
	ROW("81/31: set the base parameters", AOSID_SET_BASE, &base,
	    "> 81 31" BASE("00", "19", "01") "00 < 81 00"),
	ROW("81/32: get the base parameters", AOSID_GET_BASE, NULL, GET_BASE, .out = &base),
	ROW("81/32,81/31: change the interval alone", AOSID_SET_BASE,
	    ONLY(aosid_base, interval_ms, 2000),
	    GET_BASE "> 81 31" BASE("00", "C8", "01") "5A < 81 00"),
	ROW("81/32,81/31: turn the beeper off", SET_BEEPER, VALUE(RFID_BEEPER_OFF),
	    GET_BASE "> 81 31" BASE("00", "19", "00") "5A < 81 00"),
	ROW("81/32: get the beeper", GET_BEEPER, NULL, GET_BASE, .out = VALUE(RFID_BEEPER_TAG),
	    .sim = SIM_VARIES),
	ROW("81/32,81/31: passive mode", SET_MODE, VALUE(RFID_MODE_PASSIVE),
	    GET_BASE "> 81 31" BASE("02", "19", "01") "5A < 81 00"),
	ROW("81/32,81/31: active mode", SET_MODE, VALUE(RFID_MODE_STREAM),
	    GET_BASE "> 81 31" BASE("01", "19", "01") "5A < 81 00"),
	ROW("81/32: get the mode", GET_MODE, NULL, "> 81 32 < 81 00" BASE("01", "19", "01") "00",
	    .out = VALUE(RFID_MODE_STREAM)),
	ROW("81/32,81/31: command mode", SET_MODE, VALUE(RFID_MODE_ANSWER),
	    GET_BASE "> 81 31" BASE("00", "19", "01") "5A < 81 00"),
	ROW("83/31: set the antennas for now", SET_ANTENNAS,
	    ARG(value, .cmd.flags = RFID_CMD_TEMPORARY, .value = 0x5), "> 83 31 00 0005 < 83 00"),
	ROW("83/31: set the antennas", SET_ANTENNAS, VALUE(0xb), "> 83 31 FF 000B < 83 00"),
	ROW("83/31: set the current antenna", AOSID_SET_CURRENT_ANTENNA, VALUE(2),
	    "> 83 31 02 < 83 00"),
	ROW("83/32: get the antennas", GET_ANTENNAS, NULL, "> 83 32 < 83 00 02 810B",
	    .out = VALUE(0x810b), .sim = SIM_VARIES),
	ROW("83/32: get the current antenna", AOSID_GET_CURRENT_ANTENNA, NULL,
	    "> 83 32 < 83 00 02 000B", .out = VALUE(2)),
	ROW("87/31: set the output", AOSID_SET_OUTPUT, &output, "> 87 31" OUTPUT("03") "< 87 00"),
	ROW("87/32: get the output", AOSID_GET_OUTPUT, NULL, "> 87 32 < 87 00" OUTPUT("03"),
	    .out = &output),
	ROW("87/32,87/31: change the format alone", AOSID_SET_OUTPUT,
	    ONLY(aosid_output, format, RFID_AOSID_FORMAT_HEX),
	    "> 87 32 < 87 00" OUTPUT("03") "> 87 31" OUTPUT("01") "< 87 00"),
	ROW("86/31: set the UART", AOSID_SET_UART, ARG(bytes, .len = 1, .data = { 3 }),
	    "> 86 31 03 < 86 00"),
	ROW("86/32: get the UART", AOSID_GET_UART, NULL, "> 86 32 < 86 00 03",
	    .out = ARG(bytes, .len = 1, .data = { 3 }), .sim = SIM_VARIES),
	ROW("D7: set the pins", SET_GPIO, ARG(gpio, .mask = 0x3, .levels = 0x1),
	    "> D7 00 01 01 < D7 00 > D7 00 02 00 < D7 00"),
	ROW("D6: get the GPIO mode", AOSID_GET_GPIO_MODE, NULL, "> D6 00 < D6 00 C1C2",
	    .out = ARG(bytes, .len = 2, .data = { 0xc1, 0xc2 }), .sim = SIM_VARIES),
	ROW("D2: save the settings", SAVE_SETTINGS, NULL, "> D2 00 01 < D2 00"),
	ROW("85/31: set the address", SET_ADDRESS, VALUE(0x1234), "> 85 31 1234 @ 4660 < 85 00",
	    .standing = "> 85 32 < 85 00 1234"),
	ROW("85/32: ask for the address", GET_INFO, NULL, "> 85 32 < 85 00 1234", .any_out = true),
	ROW("a raw exchange", RAW, ARG(raw, .opcode = 0x3234, .len = 1, .data = { 5 }),
	    "> 34 32 05 < 34 01 B1B2", .status = 1, .sim = SIM_SKIP,
	    .out = ARG(raw, .opcode = 0x3234, .len = 2, .data = { 0xb1, 0xb2 })),
	ROW("D0: reset", RESET, NULL, "> D0 00 < D0 00"),
	ROW("D3: erase the settings", FACTORY_RESET, NULL, "> D3 00 FF < D3 00"),
	{}
};

static const struct limit limits[] = {
	LIMIT(SET_POWER, value, value, 15, 26, 1),
	LIMIT(SET_ANTENNAS, value, value, 1, 0xffff, 1),
	LIMIT(SET_ADDRESS, value, value, 1, 65534, 1),
	CHOICES(SET_MODE, value, value, RFID_MODE_ANSWER, RFID_MODE_STREAM, RFID_MODE_PASSIVE),
	LIMIT(SET_MATCH, match, mode, 0, 2, 1),
	LIMIT(KILL, kill, recommission, 0, 7, 1),
	LIMIT(AOSID_SET_CHANNEL, value, value, 0, 49, 1),
	LIMIT(AOSID_SET_HOP_TABLE, aosid_hop_table, count, 0, 50, 1),
	LIMIT(AOSID_SET_HOPPING, value, value, 0, 1, 1),
	LIMIT(AOSID_SET_CURRENT_ANTENNA, value, value, 1, 16, 1),
	CHOICES(AOSID_SET_DEMODULATOR, aosid_demodulator, preset, 0, 1, 255),
	LIMIT(AOSID_SET_DEMODULATOR, aosid_demodulator, mixer_db, 0, 15, 3),
	CHOICES(AOSID_SET_DEMODULATOR, aosid_demodulator, amplifier_db,
		12, 18, 21, 24, 27, 30, 36, 40),
	LIMIT(AOSID_SET_DEMODULATOR, aosid_demodulator, threshold, 0, 65535, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, output, 0, 5, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, with_data, 0, 1, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, interval_ms, 20, 2000, 10),
	LIMIT(AOSID_SET_BASE, aosid_base, delay_s, 0, 255, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, wiegand_offset, 0, 14, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, wiegand_interval_ms, 0, 2550, 10),
	LIMIT(AOSID_SET_BASE, aosid_base, wiegand_pulse_us, 0, 2550, 10),
	LIMIT(AOSID_SET_BASE, aosid_base, wiegand_period_us, 0, 25500, 100),
	LIMIT(AOSID_SET_BASE, aosid_base, hold, 0, 65535, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, bank, 0, 3, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, word, 0, 255, 1),
	LIMIT(AOSID_SET_BASE, aosid_base, capture, 0, 3, 1),
	LIMIT(AOSID_SET_ENCRYPTION, aosid_encryption, cipher, 0, 2, 1),
	LIMIT(AOSID_SET_ENCRYPTION, aosid_encryption, password, 0, 65535, 1),
	LIMIT(AOSID_SET_OUTPUT, aosid_output, format, 0, 4, 1),
	LIMIT(AOSID_SET_OUTPUT, aosid_output, prefix_len, 0, 20, 1),
	LIMIT(AOSID_SET_OUTPUT, aosid_output, suffix_len, 0, 20, 1),
	{}
};

int main(void)
{
	const struct command_table table = {
		.protocol = protocol_named("aosid"),
		.rows = rows, .limits = limits, .documented = 37,
	};

	commands_pin(&table);
	commands_simulate(&table);
	return tap_done();
}
