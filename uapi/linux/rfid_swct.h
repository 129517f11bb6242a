/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the swct protocol have. */
#ifndef _UAPI_LINUX_RFID_SWCT_H
#define _UAPI_LINUX_RFID_SWCT_H

#include <linux/rfid.h>

/**
 * enum rfid_swct_interface - where a streaming reader sends its tags
 * @RFID_SWCT_INTERFACE_USB: its USB port
 * @RFID_SWCT_INTERFACE_SERIAL: RS-232 or RS-485
 * @RFID_SWCT_INTERFACE_ETHERNET: its network port
 * @RFID_SWCT_INTERFACE_WIFI: Wi-Fi
 * @RFID_SWCT_INTERFACE_WIEGAND: the Wiegand wires
 * @RFID_SWCT_INTERFACE_KEYBOARD: USB, as a keyboard
 * @RFID_SWCT_INTERFACE_KEYBOARD2: a second kind of keyboard
 * @RFID_SWCT_INTERFACE_4G: a mobile network
 * @RFID_SWCT_INTERFACE_BLUETOOTH: Bluetooth
 */
enum rfid_swct_interface {
	RFID_SWCT_INTERFACE_USB		= 0,
	RFID_SWCT_INTERFACE_SERIAL	= 1,
	RFID_SWCT_INTERFACE_ETHERNET	= 2,
	RFID_SWCT_INTERFACE_WIFI	= 3,
	RFID_SWCT_INTERFACE_WIEGAND	= 4,
	RFID_SWCT_INTERFACE_KEYBOARD	= 5,
	RFID_SWCT_INTERFACE_KEYBOARD2	= 6,
	RFID_SWCT_INTERFACE_4G		= 7,
	RFID_SWCT_INTERFACE_BLUETOOTH	= 8,
};

/**
 * enum rfid_swct_area - what the reader reports of a tag
 * @RFID_SWCT_AREA_EPC: the EPC
 * @RFID_SWCT_AREA_TID: bytes of the TID, as RFID_ID_TID
 * @RFID_SWCT_AREA_USER: bytes of user memory, as RFID_ID_MEMORY
 * @RFID_SWCT_AREA_EPC_TID: both as one RFID_ID_MEMORY, since nothing marks the EPC's end
 */
enum rfid_swct_area {
	RFID_SWCT_AREA_EPC	= 0,
	RFID_SWCT_AREA_TID	= 1,
	RFID_SWCT_AREA_USER	= 2,
	RFID_SWCT_AREA_EPC_TID	= 3,
};

/**
 * struct rfid_swct_report - the setting of what is reported, and where
 * @cmd: see &struct rfid_cmd. Some models lack the last members.
 * @output: &enum rfid_swct_interface
 * @hold_s: report a tag only once in this time, 0 to 255
 * @area: &enum rfid_swct_area
 * @first: the first byte of that area, 0 to 255
 * @count: bytes of it, 0 to 255
 * @trigger_time: how long to read after a trigger, 0 to 255 in the reader's own unit
 * @wiegand_bits: 26 or 34
 * @wiegand_low_first: 1 to send the low end first
 * @wiegand_interval: between numbers, 0 to 255 in the reader's own unit
 * @wiegand_pulse: the width of a pulse, likewise
 * @wiegand_gap: between pulses, likewise
 * @reserved: zero
 *
 * Access to a tag needs RFID_SWCT_AREA_EPC, a @hold_s of 0, and session 0 in
 * &struct rfid_query. Otherwise rounds cannot show that the tag is alone.
 */
struct rfid_swct_report {
	struct rfid_cmd cmd;
	__u32 output;
	__u32 hold_s;
	__u32 area;
	__u32 first;
	__u32 count;
	__u32 trigger_time;
	__u32 wiegand_bits;
	__u32 wiegand_low_first;
	__u32 wiegand_interval;
	__u32 wiegand_pulse;
	__u32 wiegand_gap;
	__u32 reserved[5];
};

/**
 * struct rfid_swct_check - the reader's test of itself
 * @cmd: see &struct rfid_cmd; fields has the members that the reader supplied
 * @radio_ok: out: 1 if the radio has passed
 * @antennas: out: mask of the antennas that are connected
 * @reserved: zero
 */
struct rfid_swct_check {
	struct rfid_cmd cmd;
	__u32 radio_ok;
	__u32 antennas;
	__u32 reserved[2];
};

/**
 * enum rfid_swct_action - for RFID_IOC_SWCT_CONTROL
 * @RFID_SWCT_PAUSE: in RFID_MODE_STREAM, stop reading without changing the mode
 * @RFID_SWCT_RESUME: read again; RFID_IOC_START_INVENTORY does this too
 * @RFID_SWCT_RESET_NETWORK: give the network block its factory values
 */
enum rfid_swct_action {
	RFID_SWCT_PAUSE		= 1,
	RFID_SWCT_RESUME	= 2,
	RFID_SWCT_RESET_NETWORK	= 3,
};

#define RFID_IOC_SWCT_GET_REPORT	RFID_CMD(0xc8, rfid_swct_report)
#define RFID_IOC_SWCT_SET_REPORT	RFID_CMD(0xc9, rfid_swct_report)
/*
 * data: a block whose layout is not published, without its model byte and 0x55.
 * A SET must have as many bytes as a GET. The special block holds a mask for tags.
 */
#define RFID_IOC_SWCT_GET_NETWORK	RFID_CMD(0xca, rfid_bytes)
#define RFID_IOC_SWCT_SET_NETWORK	RFID_CMD(0xcb, rfid_bytes)
#define RFID_IOC_SWCT_GET_SPECIAL	RFID_CMD(0xcc, rfid_bytes)
#define RFID_IOC_SWCT_SET_SPECIAL	RFID_CMD(0xcd, rfid_bytes)
#define RFID_IOC_SWCT_GET_CHECK		RFID_CMD(0xce, rfid_swct_check)
/* value: &enum rfid_swct_action */
#define RFID_IOC_SWCT_CONTROL		RFID_CMD(0xcf, rfid_value)

#endif /* _UAPI_LINUX_RFID_SWCT_H */
