/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the aosid protocol have. */
#ifndef _UAPI_LINUX_RFID_AOSID_H
#define _UAPI_LINUX_RFID_AOSID_H

#include <linux/rfid.h>

/**
 * struct rfid_aosid_encrypt - mark a tag with the reader's encryption
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @reserved: zero
 */
struct rfid_aosid_encrypt {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 reserved[6];
};

/**
 * struct rfid_aosid_hop_table - the setting of the channels to hop over
 * @cmd: see &struct rfid_cmd
 * @count: channels in the table, 0 to 50
 * @channels: their numbers in the region, 0 to 49. Europe ends at 14 and China at
 *	19, which the driver does not check.
 * @reserved: zero
 */
struct rfid_aosid_hop_table {
	struct rfid_cmd cmd;
	__u32 count;
	__u8 channels[52];
	__u32 reserved[2];
};

/**
 * enum rfid_aosid_preset - the kinds of demodulator setting
 * @RFID_AOSID_PRESET_SENSITIVE: high sensitivity
 * @RFID_AOSID_PRESET_DENSE: many readers close together
 * @RFID_AOSID_PRESET_CUSTOM: the gains and threshold given
 */
enum rfid_aosid_preset {
	RFID_AOSID_PRESET_SENSITIVE	= 0,
	RFID_AOSID_PRESET_DENSE		= 1,
	RFID_AOSID_PRESET_CUSTOM	= 255,
};

/**
 * struct rfid_aosid_demodulator - the setting of the receiver
 * @cmd: see &struct rfid_cmd
 * @preset: &enum rfid_aosid_preset; the others are sent with the custom one only,
 *	which a SET chooses if it names some of them and no preset
 * @mixer_db: 0 to 15 in steps of 3
 * @amplifier_db: 12, 18, 21, 24, 27, 30, 36 or 40
 * @threshold: 0 to 65535; the vendor advises 432 or more
 * @reserved: zero
 */
struct rfid_aosid_demodulator {
	struct rfid_cmd cmd;
	__u32 preset;
	__u32 mixer_db;
	__u32 amplifier_db;
	__u32 threshold;
	__u32 reserved[4];
};

/**
 * enum rfid_aosid_interface - where streaming mode reports
 * @RFID_AOSID_INTERFACE_RS232: RS-232 or Bluetooth
 * @RFID_AOSID_INTERFACE_RS485: RS-485, USB or the network
 * @RFID_AOSID_INTERFACE_WIEGAND26: Wiegand, 26 bits
 * @RFID_AOSID_INTERFACE_WIEGAND34: Wiegand, 34 bits
 * @RFID_AOSID_INTERFACE_WIEGAND66: Wiegand, 66 bits
 * @RFID_AOSID_INTERFACE_WIEGAND98: Wiegand, 98 bits
 */
enum rfid_aosid_interface {
	RFID_AOSID_INTERFACE_RS232	= 0,
	RFID_AOSID_INTERFACE_RS485	= 1,
	RFID_AOSID_INTERFACE_WIEGAND26	= 2,
	RFID_AOSID_INTERFACE_WIEGAND34	= 3,
	RFID_AOSID_INTERFACE_WIEGAND66	= 4,
	RFID_AOSID_INTERFACE_WIEGAND98	= 5,
};

/**
 * struct rfid_aosid_base - the setting of the base parameters
 * @cmd: see &struct rfid_cmd
 * @output: &enum rfid_aosid_interface
 * @with_data: 1 to send memory with each EPC
 * @interval_ms: between rounds, 20 to 2000 in steps of 10
 * @delay_s: how long streaming pauses after any command, 0 to 255
 * @wiegand_offset: the first EPC byte to send, 0 to 14
 * @wiegand_interval_ms: 0 to 2550 in steps of 10
 * @wiegand_pulse_us: 0 to 2550 in steps of 10
 * @wiegand_period_us: 0 to 25500 in steps of 100
 * @hold: before the same tag is sent again, 0 to 65535; the manual gives no unit
 * @password: the access password for @with_data
 * @bank: &enum rfid_bank for @with_data
 * @word: its first word, 0 to 255
 * @count: its words, 0 to 255
 * @capture: 0 for EPC and TID, 1 for TID, 2 for TID and EPC, 3 for EPC and key
 * @epc_len: the EPC's length for @capture, 0 to 255
 * @key_len: the key's length for @capture, 0 to 255
 * @key: the key for @capture
 * @reserved: zero
 *
 * The work mode and the buzzer of this block are RFID_IOC_SET_MODE and
 * RFID_IOC_SET_BEEPER. The older generation of readers has another block, and
 * answers all three with EOPNOTSUPP.
 */
struct rfid_aosid_base {
	struct rfid_cmd cmd;
	__u32 output;
	__u32 with_data;
	__u32 interval_ms;
	__u32 delay_s;
	__u32 wiegand_offset;
	__u32 wiegand_interval_ms;
	__u32 wiegand_pulse_us;
	__u32 wiegand_period_us;
	__u32 hold;
	__u32 password;
	__u32 bank;
	__u32 word;
	__u32 count;
	__u32 capture;
	__u32 epc_len;
	__u32 key_len;
	__u32 key;
	__u32 reserved[7];
};

/**
 * enum rfid_aosid_cipher - the kinds of tag encryption
 * @RFID_AOSID_CIPHER_NONE: none
 * @RFID_AOSID_CIPHER_PAIRING: pairing, with the password's high byte
 * @RFID_AOSID_CIPHER_CRC: CRC, with the whole password
 */
enum rfid_aosid_cipher {
	RFID_AOSID_CIPHER_NONE		= 0,
	RFID_AOSID_CIPHER_PAIRING	= 1,
	RFID_AOSID_CIPHER_CRC		= 2,
};

/**
 * struct rfid_aosid_encryption - the setting of tag encryption
 * @cmd: see &struct rfid_cmd
 * @cipher: &enum rfid_aosid_cipher
 * @password: 0 to 65535
 * @reserved: zero
 */
struct rfid_aosid_encryption {
	struct rfid_cmd cmd;
	__u32 cipher;
	__u32 password;
	__u32 reserved[2];
};

/**
 * enum rfid_aosid_format - the kinds of custom output
 * @RFID_AOSID_FORMAT_DECIMAL: decimal
 * @RFID_AOSID_FORMAT_HEX: hexadecimal
 * @RFID_AOSID_FORMAT_WIEGAND: a Wiegand number
 * @RFID_AOSID_FORMAT_ASCII: ASCII
 * @RFID_AOSID_FORMAT_BAILING: the format that the manual calls so
 */
enum rfid_aosid_format {
	RFID_AOSID_FORMAT_DECIMAL	= 0,
	RFID_AOSID_FORMAT_HEX		= 1,
	RFID_AOSID_FORMAT_WIEGAND	= 2,
	RFID_AOSID_FORMAT_ASCII		= 3,
	RFID_AOSID_FORMAT_BAILING	= 4,
};

/**
 * struct rfid_aosid_output - the setting of custom output, which the driver cannot read
 * @cmd: see &struct rfid_cmd
 * @enabled: 1 to stream in this format and not in frames
 * @format: &enum rfid_aosid_format
 * @min_len: pad with zeros to this length, 0 to 255
 * @enter: 1 to end with a carriage return
 * @first: the first byte of the id to send, 0 to 255
 * @count: bytes to send, 0 to 255
 * @prefix_len: bytes in @prefix, 0 to 20
 * @prefix: sent before
 * @suffix_len: bytes in @suffix, 0 to 20
 * @suffix: sent after
 * @reserved: zero
 */
struct rfid_aosid_output {
	struct rfid_cmd cmd;
	__u32 enabled;
	__u32 format;
	__u32 min_len;
	__u32 enter;
	__u32 first;
	__u32 count;
	__u32 prefix_len;
	__u8 prefix[20];
	__u32 suffix_len;
	__u8 suffix[20];
	__u32 reserved[6];
};

#define RFID_IOC_AOSID_ENCRYPT_TAG		RFID_CMD(0xb0, rfid_aosid_encrypt)
/* An older name. It keeps power, region, channel, hopping and demodulator over a restart. */
#define RFID_IOC_AOSID_SAVE_SETTINGS		RFID_IOC_SAVE_SETTINGS
/* data: a payload that no source documents. The tty does not follow SET_UART. */
#define RFID_IOC_AOSID_GET_UART			RFID_CMD(0xb2, rfid_bytes)
#define RFID_IOC_AOSID_SET_UART			RFID_CMD(0xb3, rfid_bytes)
#define RFID_IOC_AOSID_GET_GPIO_MODE		RFID_CMD(0xb4, rfid_bytes)

/* Settings. value: the channel's number, as in &struct rfid_aosid_hop_table */
#define RFID_IOC_AOSID_GET_CHANNEL		RFID_CMD(0xb5, rfid_value)
#define RFID_IOC_AOSID_SET_CHANNEL		RFID_CMD(0xb6, rfid_value)
#define RFID_IOC_AOSID_GET_HOP_TABLE		RFID_CMD(0xb7, rfid_aosid_hop_table)
#define RFID_IOC_AOSID_SET_HOP_TABLE		RFID_CMD(0xb8, rfid_aosid_hop_table)
/* value: 1 to hop, 0 to stay on the channel */
#define RFID_IOC_AOSID_GET_HOPPING		RFID_CMD(0xb9, rfid_value)
#define RFID_IOC_AOSID_SET_HOPPING		RFID_CMD(0xba, rfid_value)
#define RFID_IOC_AOSID_GET_DEMODULATOR		RFID_CMD(0xbb, rfid_aosid_demodulator)
#define RFID_IOC_AOSID_SET_DEMODULATOR		RFID_CMD(0xbc, rfid_aosid_demodulator)
#define RFID_IOC_AOSID_GET_BASE			RFID_CMD(0xbd, rfid_aosid_base)
#define RFID_IOC_AOSID_SET_BASE			RFID_CMD(0xbe, rfid_aosid_base)
/* value: the antenna now in use, 1 to 16 */
#define RFID_IOC_AOSID_GET_CURRENT_ANTENNA	RFID_CMD(0xbf, rfid_value)
#define RFID_IOC_AOSID_SET_CURRENT_ANTENNA	RFID_CMD(0xc0, rfid_value)
#define RFID_IOC_AOSID_GET_ENCRYPTION		RFID_CMD(0xc1, rfid_aosid_encryption)
#define RFID_IOC_AOSID_SET_ENCRYPTION		RFID_CMD(0xc2, rfid_aosid_encryption)
#define RFID_IOC_AOSID_GET_OUTPUT		RFID_CMD(0xc3, rfid_aosid_output)
#define RFID_IOC_AOSID_SET_OUTPUT		RFID_CMD(0xc4, rfid_aosid_output)

#endif /* _UAPI_LINUX_RFID_AOSID_H */
