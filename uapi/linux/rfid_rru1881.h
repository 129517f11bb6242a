/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the rru1881 and uhfreader18 protocols have. */
#ifndef _UAPI_LINUX_RFID_RRU1881_H
#define _UAPI_LINUX_RFID_RRU1881_H

#include <linux/rfid.h>

/**
 * struct rfid_rru1881_wiegand - the setting of the Wiegand output
 * @cmd: see &struct rfid_cmd
 * @bits: 26 or 34
 * @low_first: 1 to send the low bit first
 * @interval_ms: between numbers, 0 to 2550 in steps of 10
 * @pulse_us: the width of a pulse, 10 to 2550 in steps of 10
 * @gap_us: between pulses, 100 to 25500 in steps of 100
 * @reserved: zero
 */
struct rfid_rru1881_wiegand {
	struct rfid_cmd cmd;
	__u32 bits;
	__u32 low_first;
	__u32 interval_ms;
	__u32 pulse_us;
	__u32 gap_us;
	__u32 reserved[3];
};

/**
 * enum rfid_rru1881_source - what streaming and trigger modes report
 * @RFID_RRU1881_SOURCE_RESERVED: words of the reserved bank
 * @RFID_RRU1881_SOURCE_EPC: words of the EPC bank
 * @RFID_RRU1881_SOURCE_TID: words of the TID bank
 * @RFID_RRU1881_SOURCE_USER: words of user memory
 * @RFID_RRU1881_SOURCE_INVENTORY: the EPC of every tag
 * @RFID_RRU1881_SOURCE_SINGLE: the EPC of one tag
 * @RFID_RRU1881_SOURCE_EAS: the EAS alarm
 */
enum rfid_rru1881_source {
	RFID_RRU1881_SOURCE_RESERVED	= 0,
	RFID_RRU1881_SOURCE_EPC		= 1,
	RFID_RRU1881_SOURCE_TID		= 2,
	RFID_RRU1881_SOURCE_USER	= 3,
	RFID_RRU1881_SOURCE_INVENTORY	= 4,
	RFID_RRU1881_SOURCE_SINGLE	= 5,
	RFID_RRU1881_SOURCE_EAS		= 6,
};

/**
 * struct rfid_rru1881_scan - the setting of streaming and trigger modes
 * @cmd: see &struct rfid_cmd
 * @air: &enum rfid_air
 * @serial: 1 to report on the serial line, 0 on the Wiegand wires
 * @byte_address: 1 if @first counts bytes for Wiegand, not words
 * @syris: 1 for the Syris 485 format, which the driver cannot read
 * @source: &enum rfid_rru1881_source
 * @first: the first word (or byte) to report, 0 to 255
 * @count: words to report, 1 to 32; the reader allows 4 with @syris
 * @hold_s: report a tag only once in this time, 0 to 255
 * @eas_accuracy: out: as the reader has it
 * @syris_offset: out: the Syris response offset, as the reader has it
 * @reserved: zero
 */
struct rfid_rru1881_scan {
	struct rfid_cmd cmd;
	__u32 air;
	__u32 serial;
	__u32 byte_address;
	__u32 syris;
	__u32 source;
	__u32 first;
	__u32 count;
	__u32 hold_s;
	__u32 eas_accuracy;
	__u32 syris_offset;
	__u32 reserved[6];
};

/**
 * struct rfid_rru1881_block - lock two words of an NXP tag's user memory for good
 * @cmd: see &struct rfid_cmd
 * @target: the tag, and its access password
 * @word: either word of the block, 0 to 13; a block starts at an even word
 * @reserved: zero
 */
struct rfid_rru1881_block {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 word;
	__u32 reserved[5];
};

/* Settings. */
#define RFID_IOC_RRU1881_GET_WIEGAND		RFID_CMD(0x90, rfid_rru1881_wiegand)
#define RFID_IOC_RRU1881_SET_WIEGAND		RFID_CMD(0x91, rfid_rru1881_wiegand)
#define RFID_IOC_RRU1881_GET_SCAN		RFID_CMD(0x92, rfid_rru1881_scan)
#define RFID_IOC_RRU1881_SET_SCAN		RFID_CMD(0x93, rfid_rru1881_scan)

/* Only on uhfreader18. value: ms before an answer in the Syris 485 format, 0 to 100 */
#define RFID_IOC_RRU1881_GET_SYRIS_OFFSET	RFID_CMD(0x94, rfid_value)
#define RFID_IOC_RRU1881_SET_SYRIS_OFFSET	RFID_CMD(0x95, rfid_value)
#define RFID_IOC_RRU1881_LOCK_BLOCK		RFID_CMD(0x96, rfid_rru1881_block)

#endif /* _UAPI_LINUX_RFID_RRU1881_H */
