/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the sl144 protocol have. */
#ifndef _UAPI_LINUX_RFID_SL144_H
#define _UAPI_LINUX_RFID_SL144_H

#include <linux/rfid.h>

/**
 * enum rfid_sl144_tag_type - the kinds of tag
 * @RFID_SL144_TYPE_6B: ISO 18000-6B
 * @RFID_SL144_TYPE_GEN1: EPC Class 1
 * @RFID_SL144_TYPE_GEN2: EPC Class 1 Generation 2
 * @RFID_SL144_TYPE_EM: EM4442
 */
enum rfid_sl144_tag_type {
	RFID_SL144_TYPE_6B	= 1,
	RFID_SL144_TYPE_GEN1	= 2,
	RFID_SL144_TYPE_GEN2	= 4,
	RFID_SL144_TYPE_EM	= 8,
};

/**
 * struct rfid_sl144_params - the setting of the basic parameters
 * @cmd: see &struct rfid_cmd
 * @max_tags: the most tags in a round, 0 to 255
 * @tag_type: &enum rfid_sl144_tag_type
 * @duration_ms: how long to transmit for an EM tag, 10 to 40 in steps of 10
 * @repeat: how often to run each read command, 0 to 255
 * @reserved: zero
 *
 * The rest of this block has ioctls of its own: speed, power, region, mode,
 * address, beeper, network and MAC.
 */
struct rfid_sl144_params {
	struct rfid_cmd cmd;
	__u32 max_tags;
	__u32 tag_type;
	__u32 duration_ms;
	__u32 repeat;
	__u32 reserved[4];
};

/**
 * enum rfid_sl144_format - how auto mode writes a tag
 * @RFID_SL144_FORMAT_TERSE: a short line
 * @RFID_SL144_FORMAT_STANDARD: a line with times
 * @RFID_SL144_FORMAT_XML: XML, which the driver cannot read
 */
enum rfid_sl144_format {
	RFID_SL144_FORMAT_TERSE		= 0,
	RFID_SL144_FORMAT_STANDARD	= 1,
	RFID_SL144_FORMAT_XML		= 2,
};

/**
 * enum rfid_sl144_interface - where auto mode reports
 * @RFID_SL144_INTERFACE_RS232: RS-232, as text
 * @RFID_SL144_INTERFACE_RS485: RS-485, as STX and ETX records
 * @RFID_SL144_INTERFACE_NETWORK: the network
 * @RFID_SL144_INTERFACE_WIEGAND26: Wiegand, 26 bits
 * @RFID_SL144_INTERFACE_WIEGAND34: Wiegand, 34 bits
 */
enum rfid_sl144_interface {
	RFID_SL144_INTERFACE_RS232	= 0,
	RFID_SL144_INTERFACE_RS485	= 1,
	RFID_SL144_INTERFACE_NETWORK	= 2,
	RFID_SL144_INTERFACE_WIEGAND26	= 3,
	RFID_SL144_INTERFACE_WIEGAND34	= 4,
};

/**
 * enum rfid_sl144_condition - when auto mode reports
 * @RFID_SL144_REPORT_NOW: at once
 * @RFID_SL144_REPORT_TIMED: periodically
 * @RFID_SL144_REPORT_ADDED: when a tag is new
 * @RFID_SL144_REPORT_REMOVED: when a tag has gone
 * @RFID_SL144_REPORT_CHANGED: on either
 */
enum rfid_sl144_condition {
	RFID_SL144_REPORT_NOW		= 0,
	RFID_SL144_REPORT_TIMED		= 1,
	RFID_SL144_REPORT_ADDED		= 2,
	RFID_SL144_REPORT_REMOVED	= 3,
	RFID_SL144_REPORT_CHANGED	= 4,
};

/**
 * struct rfid_sl144_auto - the setting of auto mode
 * @cmd: see &struct rfid_cmd
 * @triggered: 1 to read on the trigger, 0 all the time
 * @trigger_high: 1 if a high level triggers
 * @keep_s: how long a tag stays stored, 0 to 65535
 * @keep_tags: how many are stored, 0 to 65535
 * @interval_ms: between rounds: 10, 20, 30, 50 or 100
 * @format: &enum rfid_sl144_format
 * @output: &enum rfid_sl144_interface
 * @wiegand_pulse_us: the width of a pulse, 0 to 2550 in steps of 10
 * @wiegand_gap_us: between pulses, likewise
 * @wiegand_offset: where the number starts in the id, 0 to 4
 * @wiegand_user: 1 to send a user-defined number in place of the id
 * @period_s: between timed reports, 1 to 255
 * @condition: &enum rfid_sl144_condition
 * @heartbeat: 1 to send an empty record each @period_s without tags
 * @antennas: mask of the antennas to use, up to 4
 * @host_ip: where network reports go
 * @host_port: its port
 * @alarm: 1 to detect alarms
 * @relay: 1 to work the relay
 * @reserved: zero
 */
struct rfid_sl144_auto {
	struct rfid_cmd cmd;
	__u32 triggered;
	__u32 trigger_high;
	__u32 keep_s;
	__u32 keep_tags;
	__u32 interval_ms;
	__u32 format;
	__u32 output;
	__u32 wiegand_pulse_us;
	__u32 wiegand_gap_us;
	__u32 wiegand_offset;
	__u32 wiegand_user;
	__u32 period_s;
	__u32 condition;
	__u32 heartbeat;
	__u32 antennas;
	__u8 host_ip[4];
	__u32 host_port;
	__u32 alarm;
	__u32 relay;
	__u32 reserved[9];
};

/**
 * struct rfid_sl144_filter - the setting of which tags auto mode reports
 * @cmd: see &struct rfid_cmd
 * @bit: where the pattern starts in the id, 0 to 65535
 * @bits: its length, up to 496; 0 for no filter
 * @data: the pattern, from the top bit of the first byte
 * @reserved: zero
 */
struct rfid_sl144_filter {
	struct rfid_cmd cmd;
	__u32 bit;
	__u32 bits;
	__u8 data[RFID_ID_SIZE];
	__u32 reserved[2];
};

/**
 * struct rfid_sl144_network - the setting of the reader's network address
 * @cmd: see &struct rfid_cmd
 * @ip: its IPv4 address
 * @port: its TCP port
 * @netmask: its netmask
 * @gateway: its gateway
 * @reserved: zero
 */
struct rfid_sl144_network {
	struct rfid_cmd cmd;
	__u8 ip[4];
	__u32 port;
	__u8 netmask[4];
	__u8 gateway[4];
	__u32 reserved[4];
};

/**
 * struct rfid_sl144_mac - the setting of the reader's Ethernet address
 * @cmd: see &struct rfid_cmd
 * @mac: the address
 * @reserved: zero
 */
struct rfid_sl144_mac {
	struct rfid_cmd cmd;
	__u8 mac[6];
	__u8 reserved[10];
};

/* The stored tags follow as events after the call, in auto mode without RFID_TAG_STORED. */
#define RFID_IOC_SL144_REPORT_NOW		RFID_CMD(0xd0, rfid_cmd)

/* Settings. */
#define RFID_IOC_SL144_GET_PARAMS		RFID_CMD(0xd1, rfid_sl144_params)
#define RFID_IOC_SL144_SET_PARAMS		RFID_CMD(0xd2, rfid_sl144_params)
#define RFID_IOC_SL144_GET_AUTO			RFID_CMD(0xd3, rfid_sl144_auto)
#define RFID_IOC_SL144_SET_AUTO			RFID_CMD(0xd4, rfid_sl144_auto)
#define RFID_IOC_SL144_GET_FILTER		RFID_CMD(0xd5, rfid_sl144_filter)
#define RFID_IOC_SL144_SET_FILTER		RFID_CMD(0xd6, rfid_sl144_filter)
#define RFID_IOC_SL144_GET_NETWORK		RFID_CMD(0xd7, rfid_sl144_network)
#define RFID_IOC_SL144_SET_NETWORK		RFID_CMD(0xd8, rfid_sl144_network)
#define RFID_IOC_SL144_GET_MAC			RFID_CMD(0xd9, rfid_sl144_mac)
#define RFID_IOC_SL144_SET_MAC			RFID_CMD(0xda, rfid_sl144_mac)

#endif /* _UAPI_LINUX_RFID_SL144_H */
