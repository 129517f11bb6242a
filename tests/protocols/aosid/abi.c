// SPDX-License-Identifier: GPL-2.0
/* rfid_aosid.h as released. Add lines; never change one. */
#include <linux/rfid_aosid.h>

#include "device/abi/pin.h"

VALUE(RFID_IOC_AOSID_ENCRYPT_TAG, 0xc0d0d5b0);
VALUE(RFID_IOC_AOSID_SAVE_SETTINGS, 0xc040d5b1);
VALUE(RFID_IOC_AOSID_GET_UART, 0xc150d5b2);
VALUE(RFID_IOC_AOSID_SET_UART, 0xc150d5b3);
VALUE(RFID_IOC_AOSID_GET_GPIO_MODE, 0xc150d5b4);
VALUE(RFID_IOC_AOSID_GET_CHANNEL, 0xc050d5b5);
VALUE(RFID_IOC_AOSID_SET_CHANNEL, 0xc050d5b6);
VALUE(RFID_IOC_AOSID_GET_HOP_TABLE, 0xc080d5b7);
VALUE(RFID_IOC_AOSID_SET_HOP_TABLE, 0xc080d5b8);
VALUE(RFID_IOC_AOSID_GET_HOPPING, 0xc050d5b9);
VALUE(RFID_IOC_AOSID_SET_HOPPING, 0xc050d5ba);
VALUE(RFID_IOC_AOSID_GET_DEMODULATOR, 0xc060d5bb);
VALUE(RFID_IOC_AOSID_SET_DEMODULATOR, 0xc060d5bc);
VALUE(RFID_IOC_AOSID_GET_BASE, 0xc0a0d5bd);
VALUE(RFID_IOC_AOSID_SET_BASE, 0xc0a0d5be);
VALUE(RFID_IOC_AOSID_GET_CURRENT_ANTENNA, 0xc050d5bf);
VALUE(RFID_IOC_AOSID_SET_CURRENT_ANTENNA, 0xc050d5c0);
VALUE(RFID_IOC_AOSID_GET_ENCRYPTION, 0xc050d5c1);
VALUE(RFID_IOC_AOSID_SET_ENCRYPTION, 0xc050d5c2);
VALUE(RFID_IOC_AOSID_GET_OUTPUT, 0xc0a0d5c3);
VALUE(RFID_IOC_AOSID_SET_OUTPUT, 0xc0a0d5c4);

VALUE(RFID_AOSID_PRESET_SENSITIVE, 0);
VALUE(RFID_AOSID_PRESET_DENSE, 1);
VALUE(RFID_AOSID_PRESET_CUSTOM, 255);
VALUE(RFID_AOSID_INTERFACE_RS232, 0);
VALUE(RFID_AOSID_INTERFACE_RS485, 1);
VALUE(RFID_AOSID_INTERFACE_WIEGAND26, 2);
VALUE(RFID_AOSID_INTERFACE_WIEGAND34, 3);
VALUE(RFID_AOSID_INTERFACE_WIEGAND66, 4);
VALUE(RFID_AOSID_INTERFACE_WIEGAND98, 5);
VALUE(RFID_AOSID_CIPHER_NONE, 0);
VALUE(RFID_AOSID_CIPHER_PAIRING, 1);
VALUE(RFID_AOSID_CIPHER_CRC, 2);
VALUE(RFID_AOSID_FORMAT_DECIMAL, 0);
VALUE(RFID_AOSID_FORMAT_HEX, 1);
VALUE(RFID_AOSID_FORMAT_WIEGAND, 2);
VALUE(RFID_AOSID_FORMAT_ASCII, 3);
VALUE(RFID_AOSID_FORMAT_BAILING, 4);
VALUE(RFID_IOC_SAVE_SETTINGS, RFID_IOC_AOSID_SAVE_SETTINGS);

SIZE(rfid_aosid_encrypt, 208);
OFFSET(rfid_aosid_encrypt, cmd, 0);
OFFSET(rfid_aosid_encrypt, target, 64);
OFFSET(rfid_aosid_encrypt, reserved, 184);

SIZE(rfid_aosid_hop_table, 128);
OFFSET(rfid_aosid_hop_table, cmd, 0);
OFFSET(rfid_aosid_hop_table, count, 64);
OFFSET(rfid_aosid_hop_table, channels, 68);
OFFSET(rfid_aosid_hop_table, reserved, 120);

SIZE(rfid_aosid_demodulator, 96);
OFFSET(rfid_aosid_demodulator, cmd, 0);
OFFSET(rfid_aosid_demodulator, preset, 64);
OFFSET(rfid_aosid_demodulator, mixer_db, 68);
OFFSET(rfid_aosid_demodulator, amplifier_db, 72);
OFFSET(rfid_aosid_demodulator, threshold, 76);
OFFSET(rfid_aosid_demodulator, reserved, 80);

SIZE(rfid_aosid_base, 160);
OFFSET(rfid_aosid_base, cmd, 0);
OFFSET(rfid_aosid_base, output, 64);
OFFSET(rfid_aosid_base, with_data, 68);
OFFSET(rfid_aosid_base, interval_ms, 72);
OFFSET(rfid_aosid_base, delay_s, 76);
OFFSET(rfid_aosid_base, wiegand_offset, 80);
OFFSET(rfid_aosid_base, wiegand_interval_ms, 84);
OFFSET(rfid_aosid_base, wiegand_pulse_us, 88);
OFFSET(rfid_aosid_base, wiegand_period_us, 92);
OFFSET(rfid_aosid_base, hold, 96);
OFFSET(rfid_aosid_base, password, 100);
OFFSET(rfid_aosid_base, bank, 104);
OFFSET(rfid_aosid_base, word, 108);
OFFSET(rfid_aosid_base, count, 112);
OFFSET(rfid_aosid_base, capture, 116);
OFFSET(rfid_aosid_base, epc_len, 120);
OFFSET(rfid_aosid_base, key_len, 124);
OFFSET(rfid_aosid_base, key, 128);
OFFSET(rfid_aosid_base, reserved, 132);

SIZE(rfid_aosid_encryption, 80);
OFFSET(rfid_aosid_encryption, cmd, 0);
OFFSET(rfid_aosid_encryption, cipher, 64);
OFFSET(rfid_aosid_encryption, password, 68);
OFFSET(rfid_aosid_encryption, reserved, 72);

SIZE(rfid_aosid_output, 160);
OFFSET(rfid_aosid_output, cmd, 0);
OFFSET(rfid_aosid_output, enabled, 64);
OFFSET(rfid_aosid_output, format, 68);
OFFSET(rfid_aosid_output, min_len, 72);
OFFSET(rfid_aosid_output, enter, 76);
OFFSET(rfid_aosid_output, first, 80);
OFFSET(rfid_aosid_output, count, 84);
OFFSET(rfid_aosid_output, prefix_len, 88);
OFFSET(rfid_aosid_output, prefix, 92);
OFFSET(rfid_aosid_output, suffix_len, 112);
OFFSET(rfid_aosid_output, suffix, 116);
OFFSET(rfid_aosid_output, reserved, 136);
