/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the thingmagic protocol have. */
#ifndef _UAPI_LINUX_RFID_THINGMAGIC_H
#define _UAPI_LINUX_RFID_THINGMAGIC_H

#include <linux/rfid.h>

#define RFID_THINGMAGIC_MAX_CHANNELS	62

/**
 * struct rfid_thingmagic_channels - the setting of the frequencies to hop over
 * @cmd: see &struct rfid_cmd. A SET cannot name one member without the other.
 * @count: values in @khz, from 1
 * @khz: in the order of their use. The reader refuses those outside its region.
 * @reserved: zero
 *
 * RFID_IOC_SET_REGION replaces them.
 */
struct rfid_thingmagic_channels {
	struct rfid_cmd cmd;
	__u32 count;
	__u32 khz[RFID_THINGMAGIC_MAX_CHANNELS];
	__u32 reserved[3];
};

/**
 * struct rfid_thingmagic_link - the setting of the Gen2 link, on the M6e family
 * @cmd: see &struct rfid_cmd
 * @miller: the tag's coding: 2, 4 or 8, or 1 for FM0
 * @link_khz: the tag's link frequency: 250, 320 or 640
 * @tari_ns: the length of the reader's zero: 6250, 12500 or 25000
 * @reserved: zero
 *
 * The Nano takes only 250 kHz and 25000 ns, and no FM0.
 */
struct rfid_thingmagic_link {
	struct rfid_cmd cmd;
	__u32 miller;
	__u32 link_khz;
	__u32 tari_ns;
	__u32 reserved[5];
};

/**
 * struct rfid_thingmagic_options - the setting of how the module works
 * @cmd: see &struct rfid_cmd
 * @power_saving: between commands: 0 for none, to 4 for sleep. Waking an M6e or a Micro
 *	from that takes 200 ms.
 * @temperature_check: 1 to stop transmitting when it is too hot
 * @highest_rssi: 1 to report a tag's strongest read of a round, and not its last
 * @reserved: zero
 */
struct rfid_thingmagic_options {
	struct rfid_cmd cmd;
	__u32 power_saving;
	__u32 temperature_check;
	__u32 highest_rssi;
	__u32 reserved[5];
};

/* Settings. */
#define RFID_IOC_THINGMAGIC_GET_CHANNELS	RFID_CMD(0xf0, rfid_thingmagic_channels)
#define RFID_IOC_THINGMAGIC_SET_CHANNELS	RFID_CMD(0xf1, rfid_thingmagic_channels)
#define RFID_IOC_THINGMAGIC_GET_LINK		RFID_CMD(0xf2, rfid_thingmagic_link)
#define RFID_IOC_THINGMAGIC_SET_LINK		RFID_CMD(0xf3, rfid_thingmagic_link)
#define RFID_IOC_THINGMAGIC_GET_OPTIONS		RFID_CMD(0xf4, rfid_thingmagic_options)
#define RFID_IOC_THINGMAGIC_SET_OPTIONS		RFID_CMD(0xf5, rfid_thingmagic_options)
/* value: mask of the ports that have an antenna. The reader may transmit to find out. */
#define RFID_IOC_THINGMAGIC_GET_CONNECTED	RFID_CMD(0xf6, rfid_value)

#endif /* _UAPI_LINUX_RFID_THINGMAGIC_H */
