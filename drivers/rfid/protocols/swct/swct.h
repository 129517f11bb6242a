/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol whose requests start with "SW" and whose replies start with "CT". */
#ifndef RFID_SWCT_PRIVATE_H
#define RFID_SWCT_PRIVATE_H

#include <linux/rfid_swct.h>

#include <rfid/protocol.h>

enum swct_opcode {
	SWCT_INVENTORY		= 0x01,
	SWCT_READ		= 0x02,
	SWCT_WRITE		= 0x03,
	SWCT_IDENTITY		= 0x10,
	SWCT_GET_SETTINGS	= 0x20,
	SWCT_SET_SETTINGS	= 0x21,
	SWCT_DEFAULT_SETTINGS	= 0x22,
	SWCT_GET_ONE		= 0x23,
	SWCT_SET_ONE		= 0x24,
	SWCT_GET_NETWORK	= 0x26,
	SWCT_SET_NETWORK	= 0x27,
	SWCT_DEFAULT_NETWORK	= 0x28,
	SWCT_GET_CLOCK		= 0x2b,
	SWCT_SET_CLOCK		= 0x2c,
	SWCT_GET_SPECIAL	= 0x2e,
	SWCT_SET_SPECIAL	= 0x2f,
	SWCT_RESTART		= 0x30,
	SWCT_GET_BAND		= 0x3e,
	SWCT_SET_BAND		= 0x3f,
	SWCT_STOP		= 0x40,
	SWCT_START		= 0x41,
	SWCT_REPORT		= 0x45,
	SWCT_CLOSE_RELAY	= 0x85,
	SWCT_OPEN_RELAY		= 0x86,
	SWCT_TEST_RADIO		= 0xe0,
	SWCT_TEST_ANTENNAS	= 0xe1,
	SWCT_HEARTBEAT		= 0xff,
};

/* Every failure is 0, and nothing says why. */
#define SWCT_OK			0x01

#define SWCT_SERIAL_SIZE	7

/* The reply to SWCT_IDENTITY. A version has one digit in each half. */
struct swct_identity {
	u8 software;
	u8 hardware;
	u8 serial[SWCT_SERIAL_SIZE];
};

/* The start of each block. With another marker, a reader that is sent it takes its defaults. */
struct swct_block {
	u8 model;
	u8 marker;
};

#define SWCT_MARKER		0x55

/* The settings block, which some models end earlier and others later. */
struct swct_settings {
	struct swct_block start;
	u8 output;
	u8 mode;
	u8 address;
	u8 hold;
	u8 power;
	u8 beeper;
	u8 baud;
	u8 band[2];
	u8 area;
	u8 first;
	u8 count;
	u8 trigger_time;
	u8 wiegand_format;
	u8 wiegand_order;
	u8 wiegand_interval;
	u8 wiegand_pulse;
	u8 wiegand_gap;
	u8 antennas[2];
	u8 q;
	u8 session;
};

#define SWCT_AT(member)		offsetof(struct swct_settings, member)
/* For SWCT_GET_ONE and SWCT_SET_ONE, which reach the members up to the baud rate. */
#define SWCT_NUMBER(member)	(SWCT_AT(member) - sizeof(struct swct_block) + 1)

enum swct_mode {
	SWCT_MODE_ANSWER,
	SWCT_MODE_ACTIVE,
	SWCT_MODE_TRIGGER,
};

/* The highest power of the weakest model, and of the strongest. */
#define SWCT_SURE_POWER		17
#define SWCT_MAX_POWER		30
#define SWCT_MAX_ADDRESS	0xfe

/* In &rfid_model.quirks: it drops a request that follows its last reply too soon. */
#define SWCT_NEEDS_REST		BIT(0)
/* Likewise: no source gives its highest power. */
#define SWCT_POWER_GUESSED	BIT(1)

/**
 * struct swct_state - the settings of one reader that decide what its rounds show
 * @known: the others have been read
 * @mode: &enum swct_mode
 * @area: &enum rfid_swct_area
 * @hold: seconds for which a tag is not reported again
 * @session: the Gen2 session
 */
struct swct_state {
	bool known;
	u8 mode;
	u8 area;
	u8 hold;
	u8 session;
};

#define swct_state(reader)	rfid_reader_state(reader, struct swct_state)

/* models.c */
extern const struct rfid_protocol rfid_swct;

/* settings.c */
extern const struct rfid_command swct_settings[];
extern const struct rfid_command swct_full_block[];

int swct_get_region(struct rfid_op *op, struct rfid_region *region);
int swct_set_region(struct rfid_op *op, struct rfid_region *region);

/* access.c */
extern const struct rfid_gen2_ops swct_gen2;
extern const struct rfid_command swct_tag_commands[];

int swct_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);

/* frame.c */
extern const struct rfid_wire swct_wire;

#endif /* RFID_SWCT_PRIVATE_H */
