/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/* What only readers of the ind903 protocol have. */
#ifndef _UAPI_LINUX_RFID_IND903_H
#define _UAPI_LINUX_RFID_IND903_H

#include <linux/rfid.h>

/**
 * struct rfid_ind903_fast - a round that switches quickly between antennas
 * @cmd: see &struct rfid_cmd
 * @antenna: the antennas in order, up to the reader's last; 0 skips a place
 * @stay: passes on each of them, 0 to 255
 * @interval_ms: rest between antennas, 0 to 255
 * @repeat: how often to run the sequence, 1 to 255
 * @round: out: the outcome
 * @reserved: zero
 *
 * The tags arrive as events. Firmware that has only the short form of the
 * command makes one pass on each antenna, and does not rest. Needs a
 * descriptor that is open for writing, and times out after ten minutes.
 */
struct rfid_ind903_fast {
	struct rfid_cmd cmd;
	__u32 antenna[4];
	__u32 stay[4];
	__u32 interval_ms;
	__u32 repeat;
	struct rfid_round round;
	__u32 reserved[6];
};

/**
 * struct rfid_ind903_temperature - the older name of &struct rfid_temperature
 * @cmd: see &struct rfid_cmd
 * @celsius: out: in degrees
 * @reserved: zero
 */
struct rfid_ind903_temperature {
	struct rfid_cmd cmd;
	__s32 celsius;
	__u32 reserved[3];
};

/**
 * struct rfid_ind903_port_power - the older name of &struct rfid_port_power
 * @cmd: see &struct rfid_cmd
 * @ports: out: values in @power_dbm; 1 if all ports have the same
 * @power_dbm: out: from antenna 1
 * @reserved: zero
 */
struct rfid_ind903_port_power {
	struct rfid_cmd cmd;
	__u32 ports;
	__u8 power_dbm[RFID_MAX_ANTENNAS];
	__u32 reserved[3];
};

#define RFID_IOC_IND903_FAST_INVENTORY		RFID_CMD(0xa0, rfid_ind903_fast)
/*
 * Like RFID_IOC_READ_BUFFER, but the reader forgets each tag as it sends it, so
 * one that the line damages is lost. RFID_BUFFER_CLEAR is the safe way.
 */
#define RFID_IOC_IND903_TAKE_BUFFER		RFID_CMD(0xa7, rfid_buffer)

/* Older names, from before other readers had these. */
#define RFID_IOC_IND903_GET_TEMPERATURE		RFID_IOC_GET_TEMPERATURE
#define RFID_IOC_IND903_GET_PORT_POWER		RFID_IOC_GET_PORT_POWER
#define RFID_IOC_IND903_GET_DENSE_MODE		RFID_IOC_GET_DENSE_MODE
#define RFID_IOC_IND903_SET_DENSE_MODE		RFID_IOC_SET_DENSE_MODE

/* A setting. value: ms between buffer frames, 0 to 255. Later firmware lacks it. */
#define RFID_IOC_IND903_GET_FRAME_INTERVAL	RFID_CMD(0xa5, rfid_value)
#define RFID_IOC_IND903_SET_FRAME_INTERVAL	RFID_CMD(0xa6, rfid_value)

#endif /* _UAPI_LINUX_RFID_IND903_H */
