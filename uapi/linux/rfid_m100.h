/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * What only readers of the m100 protocol have. They also take these of other headers:
 *
 * - rfid_aosid.h: GET_CHANNEL and SET_CHANNEL, SET_HOP_TABLE, SET_HOPPING, and
 *   GET_DEMODULATOR and SET_DEMODULATOR. Channels go up to 51 and are checked against
 *   the region, the mixer has 16 dB too, and a GET always reports the custom preset.
 *   RFID_IOC_SET_REGION empties the hop table, and moves a channel beyond the band to 0.
 * - rfid_dl6960.h: SET_PRIVACY, SET_TAG_EAS, CHECK_EAS, GET_QT and SET_QT.
 */
#ifndef _UAPI_LINUX_RFID_M100_H
#define _UAPI_LINUX_RFID_M100_H

#include <linux/rfid.h>

#define RFID_M100_TEXT_SIZE	32
#define RFID_M100_CHANNELS	64

/**
 * struct rfid_m100_identity - what the module says of itself, as printable C strings
 * @cmd: see &struct rfid_cmd
 * @hardware: out: such as "M100 26dBm V1.0"
 * @software: out: such as "V2.3.5"
 * @maker: out: such as "MagicRf"
 * @reserved: zero
 */
struct rfid_m100_identity {
	struct rfid_cmd cmd;
	char hardware[RFID_M100_TEXT_SIZE];
	char software[RFID_M100_TEXT_SIZE];
	char maker[RFID_M100_TEXT_SIZE];
	__u32 reserved[4];
};

/**
 * struct rfid_m100_idle - the setting of when the radio is switched off; a tag command wakes it
 * @cmd: see &struct rfid_cmd. A SET cannot name one member without the other.
 * @now: 1 to switch it off now, 0 to switch it on
 * @after_min: minutes without use until it switches off, up to 30; 0 for never
 * @reserved: zero
 */
struct rfid_m100_idle {
	struct rfid_cmd cmd;
	__u32 now;
	__u32 after_min;
	__u32 reserved[2];
};

/**
 * struct rfid_m100_select - the Gen2 Select that the module holds, whether or not it uses it
 * @cmd: see &struct rfid_cmd
 * @flag: out: 0 to 3 for a session's flag, or 4 for SL
 * @action: out: the Gen2 action, 0 to 7
 * @truncate: out: 1 if tags leave out the part of the EPC that matched
 * @mask: out: as the module has it
 * @reserved: zero
 */
struct rfid_m100_select {
	struct rfid_cmd cmd;
	__u32 flag;
	__u32 action;
	__u32 truncate;
	struct rfid_mask mask;
	__u32 reserved[2];
};

/**
 * struct rfid_m100_levels - measure the signal on each channel of the region
 * @cmd: see &struct rfid_cmd
 * @blocker: 1 for the level that blocks the receiver, 0 for the ambient one
 * @first: out: the number of the first channel
 * @count: out: values in @level_dbm
 * @level_dbm: out: from channel @first
 * @reserved: zero
 */
struct rfid_m100_levels {
	struct rfid_cmd cmd;
	__u32 blocker;
	__u32 first;
	__u32 count;
	__s8 level_dbm[RFID_M100_CHANNELS];
	__u32 reserved[5];
};

/**
 * struct rfid_m100_block - a block of user memory, for Gen2's BlockPermalock
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @block: its number, from 0 to 1048575; the size of a block is the chip's own
 * @locked: out: 1 if it is locked for good
 * @reserved: zero
 */
struct rfid_m100_block {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 block;
	__u32 locked;
	__u32 reserved[4];
};

/**
 * struct rfid_m100_nxp_config - the configuration word of an NXP G2X tag
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @toggle: the bits to invert, up to 0xffff; 0 only reads
 * @word: out: as the tag reports it
 * @reserved: zero
 */
struct rfid_m100_nxp_config {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 toggle;
	__u32 word;
	__u32 reserved[4];
};

#define RFID_IOC_M100_GET_IDENTITY	RFID_CMD(0xe0, rfid_m100_identity)
/* Powers the reader chip down. The driver wakes it for the next command or round. */
#define RFID_IOC_M100_SLEEP		RFID_CMD(0xe1, rfid_cmd)
/* Goes back to what RFID_IOC_SAVE_SETTINGS has stored. */
#define RFID_IOC_M100_LOAD_SETTINGS	RFID_CMD(0xe2, rfid_cmd)
#define RFID_IOC_M100_GET_LEVELS	RFID_CMD(0xe3, rfid_m100_levels)
#define RFID_IOC_M100_QUERY_LOCK	RFID_CMD(0xe4, rfid_m100_block)
#define RFID_IOC_M100_LOCK_BLOCK	RFID_CMD(0xe5, rfid_m100_block)
#define RFID_IOC_M100_NXP_CONFIG	RFID_CMD(0xe6, rfid_m100_nxp_config)

/* Settings. */
#define RFID_IOC_M100_GET_SELECT	RFID_CMD(0xe7, rfid_m100_select)
#define RFID_IOC_M100_SET_IDLE		RFID_CMD(0xe8, rfid_m100_idle)
/* value: minutes without a command until it sleeps, up to 30; 0 for never */
#define RFID_IOC_M100_SET_SLEEP_TIME	RFID_CMD(0xe9, rfid_value)
/* value: 1 to send a bare carrier, until it is set to 0 or a detach. Needs CAP_SYS_ADMIN. */
#define RFID_IOC_M100_SET_CARRIER	RFID_CMD(0xea, rfid_value)

#endif /* _UAPI_LINUX_RFID_M100_H */
