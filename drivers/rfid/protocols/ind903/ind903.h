/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol of IND903, Invelion and Rodinbell readers. */
#ifndef RFID_IND903_PRIVATE_H
#define RFID_IND903_PRIVATE_H

#include <rfid/protocol.h>

enum ind903_opcode {
	IND903_GET_GPIO		= 0x60,
	IND903_SET_GPIO		= 0x61,
	IND903_SET_CHECK	= 0x62,
	IND903_GET_CHECK	= 0x63,
	IND903_RESET		= 0x70,
	IND903_SET_BAUD		= 0x71,
	IND903_GET_FIRMWARE	= 0x72,
	IND903_SET_ADDRESS	= 0x73,
	IND903_SET_ANTENNA	= 0x74,
	IND903_GET_ANTENNA	= 0x75,
	IND903_SET_POWER	= 0x76,
	IND903_GET_POWER	= 0x77,
	IND903_SET_REGION	= 0x78,
	IND903_GET_REGION	= 0x79,
	IND903_SET_BEEPER	= 0x7a,
	IND903_GET_TEMPERATURE	= 0x7b,
	IND903_SET_DENSE	= 0x7c,
	IND903_GET_DENSE	= 0x7d,
	IND903_TO_BUFFER	= 0x80,
	IND903_READ		= 0x81,
	IND903_WRITE		= 0x82,
	IND903_LOCK		= 0x83,
	IND903_KILL		= 0x84,
	IND903_SET_MATCH	= 0x85,
	IND903_GET_MATCH	= 0x86,
	IND903_INVENTORY	= 0x89,
	IND903_FAST_INVENTORY	= 0x8a,
	IND903_IN_SESSION	= 0x8b,
	IND903_READ_BUFFER	= 0x90,
	IND903_TAKE_BUFFER	= 0x91,
	IND903_BUFFER_COUNT	= 0x92,
	IND903_CLEAR_BUFFER	= 0x93,
	IND903_SET_INTERVAL	= 0x94,
	IND903_GET_INTERVAL	= 0x95,
	IND903_6B_INVENTORY	= 0xb0,
	IND903_6B_READ		= 0xb1,
	IND903_6B_WRITE		= 0xb2,
	IND903_6B_LOCK		= 0xb3,
	IND903_6B_QUERY_LOCK	= 0xb4,
};

enum ind903_status {
	IND903_OK		= 0x10,
	IND903_NO_ANTENNA	= 0x22,
	IND903_READ_FAILED	= 0x32,
	IND903_WRITE_FAILED	= 0x33,
	IND903_BAD_PARAMETER	= 0x41,
};

#define IND903_ANTENNAS		8
#define IND903_MATCH_ON		0
#define IND903_MATCH_OFF	1
#define IND903_REGION_CUSTOM	4

/**
 * struct ind903_record - one tag in the reply to an access or a read of the buffer
 * @total: tags, and so frames, in the whole reply
 * @pc: the PC word
 * @epc: the EPC
 * @epc_len: its bytes
 * @data: memory, in the reply to a read
 * @data_len: its bytes
 * @detail: the RSSI in the buffer, and the status of a change
 * @place: channel and antenna
 * @count: how often it was read or changed
 */
struct ind903_record {
	u16 total;
	u16 pc;
	const u8 *epc;
	size_t epc_len;
	const u8 *data;
	size_t data_len;
	u8 detail;
	u8 place;
	u8 count;
};

/* What is known of one reader. */
struct ind903_state {
	bool custom_region;	/* its channel numbers then mean something else */
};

#define ind903_state(reader)	rfid_reader_state(reader, struct ind903_state)

/* settings.c */
extern const struct rfid_protocol rfid_ind903;

/* frame.c */
extern const struct rfid_wire ind903_wire;

bool ind903_record(struct ind903_record *record, u8 opcode, const u8 *data, size_t len);
int ind903_status(struct rfid_op *op, u8 status);

/* access.c */
extern const struct rfid_gen2_ops ind903_gen2;
extern const struct rfid_6b_ops ind903_6b;
extern const struct rfid_command ind903_tag_commands[];

int ind903_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int ind903_use_antenna(struct rfid_op *op);
int ind903_restore_antennas(struct rfid_op *op);

#endif /* RFID_IND903_PRIVATE_H */
