/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol of IND903, Invelion and Rodinbell readers. */
#ifndef RFID_IND903_PRIVATE_H
#define RFID_IND903_PRIVATE_H

#include <rfid/protocol.h>

enum ind903_opcode {
	IND903_UCM_SAVE		= 0x4a,
	IND903_UCM_ERASE	= 0x4b,
	IND903_UCM_GET_MULTI	= 0x50,
	IND903_UCM_SET_MULTI	= 0x51,
	IND903_GET_GPIO		= 0x60,
	IND903_SET_GPIO		= 0x61,
	IND903_SET_CHECK	= 0x62,
	IND903_GET_CHECK	= 0x63,
	IND903_POWER_FOR_NOW	= 0x66,
	IND903_SET_PROFILE	= 0x69,
	IND903_GET_PROFILE	= 0x6a,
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
	IND903_RETURN_LOSS	= 0x7e,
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
	IND903_FAST_ID_FOR_NOW	= 0x8c,
	IND903_UCM_STOP		= 0x8c,
	IND903_SET_FAST_ID	= 0x8d,
	IND903_GET_FAST_ID	= 0x8e,
	IND903_READ_BUFFER	= 0x90,
	IND903_TAKE_BUFFER	= 0x91,
	IND903_BUFFER_COUNT	= 0x92,
	IND903_CLEAR_BUFFER	= 0x93,
	IND903_SET_INTERVAL	= 0x94,
	IND903_BLOCK_WRITE	= 0x94,
	IND903_GET_INTERVAL	= 0x95,
	IND903_GET_EIGHT_POWERS	= 0x97,
	IND903_6B_INVENTORY	= 0xb0,
	IND903_6B_READ		= 0xb1,
	IND903_6B_WRITE		= 0xb2,
	IND903_6B_LOCK		= 0xb3,
	IND903_6B_QUERY_LOCK	= 0xb4,
};

enum ind903_status {
	IND903_OK		= 0x10,
	IND903_FAILED		= 0x11,
	IND903_NO_ANTENNA	= 0x22,
	IND903_READ_FAILED	= 0x32,
	IND903_WRITE_FAILED	= 0x33,
	IND903_LOCK_FAILED	= 0x34,
	IND903_BAD_PARAMETER	= 0x41,
};

/**
 * enum ind903_quirk - for &rfid_model.quirks
 * @IND903_LATER: it is known to have the commands of later firmware
 * @IND903_EIGHT_POWERS: it has a command of its own for the power of eight ports
 * @IND903_UCM: it is of the UCM60x series, which shares the frame and many
 *	opcodes, but not all of their payloads
 */
enum ind903_quirk {
	IND903_LATER		= BIT(0),
	IND903_EIGHT_POWERS	= BIT(1),
	IND903_UCM		= BIT(2),
};

#define IND903_ANTENNAS		8
#define IND903_LOWER_PORTS	4
#define IND903_MAX_ADDRESS	254
#define IND903_FAST_ID_ON	0x8d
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
 * @tid: what FastID has added to the EPC, or NULL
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
	const u8 *tid;
};

/**
 * struct ind903_state - what is known of one reader
 * @buffered: the records that a UCM60x is about to send, which do not say so
 * @nearest: the index of the row that its silences have pointed to
 * @antenna: the one that it was last put on while @left_antenna, or 0
 * @multi: the tag mode of a UCM60x to go back to, or 0
 * @custom_region: its channel numbers do not give a frequency
 * @no_fast_id: it has said that FastID is off
 * @left_antenna: it may be on another antenna than &rfid_reader.antennas
 * @left_fast_id: FastID may be on for our sake
 * @left_running: a UCM60x may be in an inventory, which never ends by itself
 *
 * &rfid_reader.moved stands for any of the last three.
 */
struct ind903_state {
	u16 buffered;
	u8 nearest;
	u8 antenna;
	u8 multi;
	bool custom_region;
	bool no_fast_id;
	bool left_antenna;
	bool left_fast_id;
	bool left_running;
};

#define ind903_state(reader)	rfid_reader_state(reader, struct ind903_state)

static inline bool ind903_is(const struct rfid_op *op, enum ind903_quirk quirk)
{
	return rfid_op_model(op)->quirks & quirk;
}

static inline bool ind903_is_ucm(const struct rfid_reader *reader)
{
	return reader->model && (reader->model->quirks & IND903_UCM);
}

/* models.c */
extern const struct rfid_protocol rfid_ind903;

void ind903_identify(struct rfid_rx *rx, struct rfid_reader *reader, const u8 *version, size_t len);

/* frame.c */
extern const struct rfid_wire ind903_wire;

int ind903_status(struct rfid_op *op, u8 status);

/* tags.c */
enum rfid_verdict ind903_decode_round(struct rfid_frame *f, u8 opcode);
enum rfid_verdict ind903_decode_6b_round(struct rfid_frame *f);
enum rfid_verdict ind903_decode_record(struct rfid_frame *f);
bool ind903_record(struct ind903_record *record, const struct rfid_reader *reader, u8 opcode,
		   const u8 *data, size_t len);

/* round.c */
extern const struct rfid_command ind903_round_commands[];

int ind903_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int ind903_use_antenna(struct rfid_op *op);
int ind903_restore(struct rfid_op *op);

/* access.c */
extern const struct rfid_gen2_ops ind903_gen2;
extern const struct rfid_6b_ops ind903_6b;
extern const struct rfid_command ind903_match_commands[];

/* region.c */
extern const struct rfid_band ind903_bands[];

int ind903_get_region(struct rfid_op *op, struct rfid_region *region);
int ind903_set_region(struct rfid_op *op, struct rfid_region *region);

/* settings.c: what the UCM60x has too, and the rest. */
extern const struct rfid_command ind903_radio_commands[];
extern const struct rfid_command ind903_reader_commands[];

/* ucm.c */
extern const struct rfid_command ind903_ucm_commands[];

int ind903_ucm_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int ind903_ucm_stop(struct rfid_op *op, u16 flags);
int ind903_ucm_single(struct rfid_op *op);
int ind903_ucm_multi(struct rfid_op *op);

#endif /* RFID_IND903_PRIVATE_H */
