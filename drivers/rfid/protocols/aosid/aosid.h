/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol of Aosid and Yanzeo readers. */
#ifndef RFID_AOSID_PRIVATE_H
#define RFID_AOSID_PRIVATE_H

#include <rfid/protocol.h>

/* CID1, with CID2 above it. A reply carries CID1 alone. */
#define AOSID_GET(cid1)	((cid1) | 0x32 << 8)
#define AOSID_SET(cid1)	((cid1) | 0x31 << 8)

enum aosid_opcode {
	AOSID_OLD_TAG		= 0x10,
	AOSID_INVENTORY		= 0x20,
	AOSID_READ		= 0x21,
	AOSID_WRITE		= 0x22,
	AOSID_LOCK		= 0x26,
	AOSID_KILL		= 0x28,
	/* The manual's example has the code of the kill command. */
	AOSID_ENCRYPT		= 0x2a,
	AOSID_GET_MATCH		= 0x2c,
	AOSID_SET_MATCH		= 0x2d,
	AOSID_GET_POWER		= 0x50,
	AOSID_SET_POWER		= 0x51,
	AOSID_GET_REGION	= 0x52,
	AOSID_SET_REGION	= 0x53,
	AOSID_GET_CHANNEL	= 0x54,
	AOSID_SET_CHANNEL	= 0x55,
	AOSID_GET_HOP_TABLE	= 0x56,
	AOSID_SET_HOP_TABLE	= 0x57,
	AOSID_GET_DEMODULATOR	= 0x58,
	AOSID_SET_DEMODULATOR	= 0x59,
	AOSID_GET_HOPPING	= 0x5a,
	AOSID_SET_HOPPING	= 0x5b,
	AOSID_BASE		= 0x81,
	AOSID_ANTENNAS		= 0x83,
	AOSID_ENCRYPTION	= 0x84,
	AOSID_ADDRESS		= 0x85,
	AOSID_UART		= 0x86,
	AOSID_OUTPUT		= 0x87,
	AOSID_RESET		= 0xd0,
	AOSID_SAVE		= 0xd2,
	AOSID_ERASE		= 0xd3,
	AOSID_GET_GPIO_MODE	= 0xd6,
	AOSID_SET_GPIO		= 0xd7,
};

/* The block of AOSID_BASE. */
struct aosid_base {
	u8 output;
	u8 mode;
	u8 read_type;
	u8 interval;
	u8 delay;
	u8 wiegand_offset;
	u8 wiegand_interval;
	u8 wiegand_pulse;
	u8 wiegand_period;
	u8 hold[2];
	u8 beeper;
	u8 password[4];
	u8 bank;
	u8 word;
	u8 count;
	u8 capture;
	u8 epc_len;
	u8 key_len;
	u8 key[4];
	u8 reserved;
};

#define AOSID_MIN_POWER		15
#define AOSID_MAX_POWER		26
#define AOSID_MAX_ADDRESS	0xfffe
#define AOSID_ANTENNAS_FOR_NOW	0x00
#define AOSID_ANTENNAS_TO_KEEP	0xff
#define AOSID_MODE_ACTIVE	1
#define AOSID_READ_EPC		2
#define AOSID_READ_WITH_DATA	3

/**
 * struct aosid_state - what is known of one reader
 * @old: it is of the older generation, which shares the frame, streams its
 *	tags, and knows no command of ours
 * @basic: it has shown that it has none of the optional commands
 * @with_data: it reads memory with each tag
 * @bank: of that memory
 * @word: likewise
 */
struct aosid_state {
	bool old;
	bool basic;
	bool with_data;
	u8 bank;
	u8 word;
};

#define aosid_state(reader)	rfid_reader_state(reader, struct aosid_state)

/* models.c */
extern const struct rfid_protocol rfid_aosid;

void aosid_identify(struct rfid_rx *rx, struct rfid_reader *reader);

/* settings.c */
extern const struct rfid_command aosid_settings[];

int aosid_get_region(struct rfid_op *op, struct rfid_region *region);
int aosid_set_region(struct rfid_op *op, struct rfid_region *region);

/* frame.c */
extern const struct rfid_wire aosid_wire;

/* access.c */
extern const struct rfid_gen2_ops aosid_gen2;
extern const struct rfid_command aosid_tag_commands[];

int aosid_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int aosid_use_antenna(struct rfid_op *op);
int aosid_restore_antennas(struct rfid_op *op);

#endif /* RFID_AOSID_PRIVATE_H */
