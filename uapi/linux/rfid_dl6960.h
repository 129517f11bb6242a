/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * What only readers of the dl6960 protocol have; &rfid_info.ioctls says which model
 * has what. A UHFReader18 takes those for NXP tags, the signal, the EAS alarm (without
 * a relay) and the trigger delay (up to 254).
 */
#ifndef _UAPI_LINUX_RFID_DL6960_H
#define _UAPI_LINUX_RFID_DL6960_H

#include <linux/rfid.h>

/**
 * struct rfid_dl6960_nxp - the privacy or EAS bit of an NXP tag
 * @cmd: see &struct rfid_cmd
 * @target: the tag, and its access password, which cannot be 0
 * @on: 1 or 0
 * @reserved: zero
 */
struct rfid_dl6960_nxp {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 on;
	__u32 reserved[5];
};

/**
 * struct rfid_dl6960_qt - the QT state of a Monza 4 tag
 * @cmd: see &struct rfid_cmd
 * @target: the tag
 * @is_public: 1 if it shows its public memory, 0 for the private one
 * @short_range: 1 if it gives access at short range only
 * @reserved: zero
 */
struct rfid_dl6960_qt {
	struct rfid_cmd cmd;
	struct rfid_target target;
	__u32 is_public;
	__u32 short_range;
	__u32 reserved[4];
};

/**
 * struct rfid_dl6960_signal - sound the buzzer and flash the LED
 * @cmd: see &struct rfid_cmd
 * @on_ms: 0 to 12750 in steps of 50
 * @off_ms: likewise
 * @count: how often, 0 to 255
 * @reserved: zero
 */
struct rfid_dl6960_signal {
	struct rfid_cmd cmd;
	__u32 on_ms;
	__u32 off_ms;
	__u32 count;
	__u32 reserved[5];
};

/**
 * struct rfid_dl6960_eas - the setting of the EAS alarm
 * @cmd: see &struct rfid_cmd
 * @accuracy: 0 (most sensitive) to 8
 * @relay: 1 to close the relay for 3 s on an alarm
 * @reserved: zero
 */
struct rfid_dl6960_eas {
	struct rfid_cmd cmd;
	__u32 accuracy;
	__u32 relay;
	__u32 reserved[2];
};

/**
 * struct rfid_dl6960_auto_mask - the setting of which tags auto-run looks for
 * @cmd: see &struct rfid_cmd
 * @mask: see &struct rfid_mask
 * @reserved: zero
 */
struct rfid_dl6960_auto_mask {
	struct rfid_cmd cmd;
	struct rfid_mask mask;
	__u32 reserved[5];
};

/**
 * enum rfid_dl6960_condition - when auto-run and trigger modes report
 * @RFID_DL6960_REPORT_ASKED: for RFID_IOC_DL6960_READ_RECORDS
 * @RFID_DL6960_REPORT_TIMED: periodically
 * @RFID_DL6960_REPORT_ADDED: when a tag is new
 * @RFID_DL6960_REPORT_REMOVED: when a tag leaves the full buffer
 * @RFID_DL6960_REPORT_CHANGED: on either
 */
enum rfid_dl6960_condition {
	RFID_DL6960_REPORT_ASKED	= 0,
	RFID_DL6960_REPORT_TIMED	= 1,
	RFID_DL6960_REPORT_ADDED	= 2,
	RFID_DL6960_REPORT_REMOVED	= 3,
	RFID_DL6960_REPORT_CHANGED	= 4,
};

/**
 * struct rfid_dl6960_report - the setting of how auto-run reports
 * @cmd: see &struct rfid_cmd
 * @condition: &enum rfid_dl6960_condition
 * @period: for timed reports, 0 to 255; the manual gives no unit
 * @reserved: zero
 */
struct rfid_dl6960_report {
	struct rfid_cmd cmd;
	__u32 condition;
	__u32 period;
	__u32 reserved[2];
};

/**
 * enum rfid_dl6960_tags - what auto-run and trigger modes look for
 * @RFID_DL6960_TAGS_EPC: EPCs
 * @RFID_DL6960_TAGS_EPC_EAS: EPCs and the EAS bit
 * @RFID_DL6960_TAGS_EAS: the EAS bit
 * @RFID_DL6960_TAGS_TID: TIDs
 * @RFID_DL6960_TAGS_TID_EAS: TIDs and the EAS bit
 * @RFID_DL6960_TAGS_6B: 6B tags
 */
enum rfid_dl6960_tags {
	RFID_DL6960_TAGS_EPC		= 0,
	RFID_DL6960_TAGS_EPC_EAS	= 1,
	RFID_DL6960_TAGS_EAS		= 2,
	RFID_DL6960_TAGS_TID		= 3,
	RFID_DL6960_TAGS_TID_EAS	= 4,
	RFID_DL6960_TAGS_6B		= 5,
};

/**
 * struct rfid_dl6960_tid - the setting of the TID words that auto-run reports
 * @cmd: see &struct rfid_cmd
 * @word: the first word, 0 to 255
 * @count: words, 0 to 15
 * @reserved: zero
 */
struct rfid_dl6960_tid {
	struct rfid_cmd cmd;
	__u32 word;
	__u32 count;
	__u32 reserved[2];
};

/**
 * struct rfid_dl6960_stream - the setting of RFID_MODE_STREAM, the real-time mode
 * @cmd: see &struct rfid_cmd
 * @air: &enum rfid_air
 * @interval_ms: between rounds: 10, 20, 30, 50 or 100
 * @hold_s: report a tag only once in this time, 0 to 255
 * @q: 0 to 15
 * @session: 0 to 3, or RFID_SESSION_AUTO
 * @tid_word: the first TID word, 0 to 255
 * @tid_count: TID words to report in place of the EPC, 0 to 15
 * @mask: see &struct rfid_mask
 * @reserved: zero
 */
struct rfid_dl6960_stream {
	struct rfid_cmd cmd;
	__u32 air;
	__u32 interval_ms;
	__u32 hold_s;
	__u32 q;
	__u32 session;
	__u32 tid_word;
	__u32 tid_count;
	struct rfid_mask mask;
	__u32 reserved[6];
};

/**
 * struct rfid_dl6960_write_power - the older name of &struct rfid_write_power
 * @cmd: see &struct rfid_cmd
 * @enabled: 1 to use it
 * @power_dbm: 0 to 30, or to 33 on the later modules
 * @reserved: zero
 */
struct rfid_dl6960_write_power {
	struct rfid_cmd cmd;
	__u32 enabled;
	__u32 power_dbm;
	__u32 reserved[2];
};

/**
 * struct rfid_dl6960_version - the version of the radio module
 * @cmd: see &struct rfid_cmd
 * @major: out: the major number
 * @minor: out: the minor number
 * @reserved: zero
 */
struct rfid_dl6960_version {
	struct rfid_cmd cmd;
	__u32 major;
	__u32 minor;
	__u32 reserved[2];
};

/**
 * struct rfid_dl6960_at - an AT command for the network module
 * @cmd: see &struct rfid_cmd
 * @timeout_ms: 100 to 25500 in steps of 100
 * @len: bytes in @text: 1 to 91 of the command, then those of the answer
 * @text: not terminated
 * @reserved: zero
 */
struct rfid_dl6960_at {
	struct rfid_cmd cmd;
	__u32 timeout_ms;
	__u32 len;
	char text[RFID_BYTES_SIZE];
	__u32 reserved[2];
};

/**
 * struct rfid_dl6960_select - a Gen2 Select, which moves a flag of the tags in the field
 * @cmd: see &struct rfid_cmd
 * @antennas: mask of those to send it on, or 0 for the ones in use
 * @flag: 0 to 3 for the inventoried flag of that session, or 4 for SL
 * @action: 0 to 7, as Gen2 numbers them; 0 sets matching tags to A and others to B
 * @mask: the tags that match; all do if it has no bits
 * @reserved: zero
 */
struct rfid_dl6960_select {
	struct rfid_cmd cmd;
	__u32 antennas;
	__u32 flag;
	__u32 action;
	struct rfid_mask mask;
	__u32 reserved[6];
};

/**
 * struct rfid_dl6960_fast - the setting of RFID_INVENTORY_FAST
 * @cmd: see &struct rfid_cmd
 * @interval_ms: between queries, 0 to 60 in steps of 10
 * @dwell_ms: the time for a query, 0 to 25500 in steps of 100
 * @queries: how many are made in sessions 1 to 3, 0 to 5
 * @tag_focus: 1 for Impinj's TagFocus
 * @q: 0 to 15
 * @session: 0 to 3, or RFID_SESSION_AUTO
 * @tid_word: the first TID word, 0 to 255
 * @tid_count: TID words to report in place of the EPC, 0 to 15
 * @mask: see &struct rfid_mask
 * @reserved: zero
 */
struct rfid_dl6960_fast {
	struct rfid_cmd cmd;
	__u32 interval_ms;
	__u32 dwell_ms;
	__u32 queries;
	__u32 tag_focus;
	__u32 q;
	__u32 session;
	__u32 tid_word;
	__u32 tid_count;
	struct rfid_mask mask;
	__u32 reserved[5];
};

/**
 * enum rfid_dl6960_interface - the one connector that a module listens on
 * @RFID_DL6960_INTERFACE_USB: its USB port
 * @RFID_DL6960_INTERFACE_UART: its serial pins
 */
enum rfid_dl6960_interface {
	RFID_DL6960_INTERFACE_USB	= 0,
	RFID_DL6960_INTERFACE_UART	= 1,
};

/* A private tag hides its EPC, so only RFID_TARGET_ANY can turn privacy off. */
#define RFID_IOC_DL6960_SET_PRIVACY		RFID_CMD(0x60, rfid_dl6960_nxp)
/* value: out: 1 if a tag in the field is private */
#define RFID_IOC_DL6960_CHECK_PRIVACY		RFID_CMD(0x61, rfid_value)
#define RFID_IOC_DL6960_SET_TAG_EAS		RFID_CMD(0x62, rfid_dl6960_nxp)
/* value: out: 1 if a tag in the field has its EAS bit set */
#define RFID_IOC_DL6960_CHECK_EAS		RFID_CMD(0x63, rfid_value)
#define RFID_IOC_DL6960_GET_QT			RFID_CMD(0x64, rfid_dl6960_qt)
#define RFID_IOC_DL6960_SET_QT			RFID_CMD(0x65, rfid_dl6960_qt)
#define RFID_IOC_DL6960_SIGNAL			RFID_CMD(0x66, rfid_dl6960_signal)
/* The buffer of auto-run and trigger modes. */
#define RFID_IOC_DL6960_READ_RECORDS		RFID_CMD(0x67, rfid_buffer)
#define RFID_IOC_DL6960_CLEAR_RECORDS		RFID_CMD(0x68, rfid_cmd)
#define RFID_IOC_DL6960_AT			RFID_CMD(0x69, rfid_dl6960_at)
/* Needs CAP_SYS_ADMIN. Only a power cycle ends this mode. */
#define RFID_IOC_DL6960_FIRMWARE_UPDATE		RFID_CMD(0x6a, rfid_cmd)

/* Settings. */
#define RFID_IOC_DL6960_GET_MODULE_VERSION	RFID_CMD(0x6b, rfid_dl6960_version)
#define RFID_IOC_DL6960_GET_EAS			RFID_CMD(0x6c, rfid_dl6960_eas)
#define RFID_IOC_DL6960_SET_EAS			RFID_CMD(0x6d, rfid_dl6960_eas)
#define RFID_IOC_DL6960_GET_AUTO_MASK		RFID_CMD(0x6e, rfid_dl6960_auto_mask)
#define RFID_IOC_DL6960_SET_AUTO_MASK		RFID_CMD(0x6f, rfid_dl6960_auto_mask)
#define RFID_IOC_DL6960_GET_AUTO_REPORT		RFID_CMD(0x70, rfid_dl6960_report)
#define RFID_IOC_DL6960_SET_AUTO_REPORT		RFID_CMD(0x71, rfid_dl6960_report)
/* value: ms between rounds: 10, 20, 30, 50 or 100 */
#define RFID_IOC_DL6960_GET_AUTO_INTERVAL	RFID_CMD(0x72, rfid_value)
#define RFID_IOC_DL6960_SET_AUTO_INTERVAL	RFID_CMD(0x73, rfid_value)
/* value: &enum rfid_dl6960_tags */
#define RFID_IOC_DL6960_GET_AUTO_TAGS		RFID_CMD(0x74, rfid_value)
#define RFID_IOC_DL6960_SET_AUTO_TAGS		RFID_CMD(0x75, rfid_value)
#define RFID_IOC_DL6960_GET_AUTO_TID		RFID_CMD(0x76, rfid_dl6960_tid)
#define RFID_IOC_DL6960_SET_AUTO_TID		RFID_CMD(0x77, rfid_dl6960_tid)
/* value: seconds to go on reading after the trigger ends, 0 to 255 */
#define RFID_IOC_DL6960_GET_TRIGGER_DELAY	RFID_CMD(0x78, rfid_value)
#define RFID_IOC_DL6960_SET_TRIGGER_DELAY	RFID_CMD(0x79, rfid_value)
/* value: mask of the antennas whose output pin pulses for each tag */
#define RFID_IOC_DL6960_GET_NOTIFY		RFID_CMD(0x7a, rfid_value)
#define RFID_IOC_DL6960_SET_NOTIFY		RFID_CMD(0x7b, rfid_value)
/* value: bits kept of each id in the buffer, 128 or 496 */
#define RFID_IOC_DL6960_GET_BUFFER_ID_BITS	RFID_CMD(0x7c, rfid_value)
#define RFID_IOC_DL6960_SET_BUFFER_ID_BITS	RFID_CMD(0x7d, rfid_value)
#define RFID_IOC_DL6960_GET_STREAM		RFID_CMD(0x7e, rfid_dl6960_stream)
#define RFID_IOC_DL6960_SET_STREAM		RFID_CMD(0x7f, rfid_dl6960_stream)
/* value: seconds between heartbeats, 0 (none) to 3810 in steps of 30 */
#define RFID_IOC_DL6960_GET_HEARTBEAT		RFID_CMD(0x80, rfid_value)
#define RFID_IOC_DL6960_SET_HEARTBEAT		RFID_CMD(0x81, rfid_value)
/* Older names, from before other readers had these. */
#define RFID_IOC_DL6960_GET_WRITE_POWER		RFID_IOC_GET_WRITE_POWER
#define RFID_IOC_DL6960_SET_WRITE_POWER		RFID_IOC_SET_WRITE_POWER
/* value: how often the reader repeats a failed write, 0 to 7 */
#define RFID_IOC_DL6960_GET_WRITE_RETRIES	RFID_CMD(0x84, rfid_value)
#define RFID_IOC_DL6960_SET_WRITE_RETRIES	RFID_CMD(0x85, rfid_value)
/* value: 1 to put the network module in AT mode, 0 to end it */
#define RFID_IOC_DL6960_SET_AT_MODE		RFID_CMD(0x86, rfid_value)
/* value: 0 for none, 1 for Monza QT peek, up to 254; out: as the reader has it */
#define RFID_IOC_DL6960_SET_TAG_FUNCTION	RFID_CMD(0x87, rfid_value)

/* The later modules. */
#define RFID_IOC_DL6960_SELECT			RFID_CMD(0x88, rfid_dl6960_select)
/* value: &enum rfid_dl6960_interface, from the next power-up */
#define RFID_IOC_DL6960_SET_INTERFACE		RFID_CMD(0x89, rfid_value)
/* value: the access password for Monza QT peek */
#define RFID_IOC_DL6960_GET_PEEK_PASSWORD	RFID_CMD(0x8a, rfid_value)
#define RFID_IOC_DL6960_SET_PEEK_PASSWORD	RFID_CMD(0x8b, rfid_value)
#define RFID_IOC_DL6960_GET_FAST		RFID_CMD(0x8c, rfid_dl6960_fast)
#define RFID_IOC_DL6960_SET_FAST		RFID_CMD(0x8d, rfid_dl6960_fast)

#endif /* _UAPI_LINUX_RFID_DL6960_H */
