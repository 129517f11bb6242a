/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol of SL144 and Vanch readers. */
#ifndef RFID_SL144_PRIVATE_H
#define RFID_SL144_PRIVATE_H

#include <rfid/protocol.h>

enum sl144_opcode {
	SL144_SET_BAUD		= 0x01,
	SL144_GET_VERSION	= 0x02,
	SL144_SET_RELAY		= 0x03,
	SL144_SET_POWER		= 0x04,
	SL144_SET_CHANNELS	= 0x05,
	SL144_GET_PARAMS	= 0x06,
	SL144_SET_PARAMS	= 0x09,
	SL144_SET_ANTENNA	= 0x0a,
	SL144_GET_RELAY		= 0x0b,
	SL144_FACTORY_RESET	= 0x0d,
	SL144_REBOOT		= 0x0e,
	SL144_SET_MODE		= 0x0f,
	SL144_CLEAR_RECORDS	= 0x10,
	SL144_SET_CLOCK		= 0x11,
	SL144_GET_CLOCK		= 0x12,
	SL144_SET_AUTO		= 0x13,
	SL144_GET_AUTO		= 0x14,
	SL144_SET_FILTER	= 0x15,
	SL144_GET_FILTER	= 0x16,
	SL144_SET_NETWORK	= 0x30,
	SL144_GET_NETWORK	= 0x31,
	SL144_SET_MAC		= 0x32,
	SL144_GET_MAC		= 0x33,
	SL144_REPORT_NOW	= 0x54,
	SL144_GET_RECORDS	= 0x57,
	SL144_GET_ID		= 0x8c,
	SL144_WRITE_EPC		= 0xe7,
	SL144_KILL		= 0xe8,
	SL144_LOCK		= 0xea,
	SL144_WRITE		= 0xeb,
	SL144_READ		= 0xec,
	SL144_PAGE		= 0xed,
	SL144_LIST		= 0xee,
	SL144_6B_SLOW_WRITE	= 0xf2,
	SL144_6B_QUERY_LOCK	= 0xf3,
	SL144_6B_LOCK		= 0xf4,
	SL144_6B_WRITE		= 0xf5,
	SL144_6B_READ		= 0xf6,
	SL144_6B_SELECT		= 0xfb,
	SL144_6B_PAGE		= 0xfd,
	SL144_6B_LIST		= 0xfe,
};

enum sl144_status {
	SL144_NO_ANTENNA	= 0x01,
	SL144_NO_TAG		= 0x02,
	SL144_WRITE_PROTECTED	= 0x05,
	SL144_IN_AUTO_MODE	= 0x0b,
	SL144_INVALID		= 0x1e,
	SL144_UNKNOWN		= 0x1f,
};

/* The block of SL144_GET_PARAMS. */
struct sl144_params {
	u8 baud;
	u8 power;
	u8 first_channel;
	u8 last_channel;
	u8 unused;
	u8 mode;
	u8 address;
	u8 max_tags;
	u8 tag_type;
	u8 duration;
	u8 repeat;
	u8 beeper;
	u8 network[14];
	u8 mac[6];
};

#define SL144_PARAM(member)	offsetof(struct sl144_params, member)
#define SL144_MODE_AUTO		0
#define SL144_MODE_COMMAND	1
#define SL144_AUTO_SIZE		32
#define SL144_VERSION_SIZE	4
#define SL144_ANTENNAS		4
#define SL144_PAGE_TAGS		8
#define SL144_PAGE_RECORDS	5
#define SL144_MIN_POWER		20
#define SL144_MAX_POWER		33
#define SL144_MAX_ADDRESS	254

/* A tag as the reader stores it, and prints it in auto mode. */
struct sl144_record {
	struct rfid_date first;
	struct rfid_date last;
	u32 reads;
	u8 antennas;
	u8 type;
	const u8 *id;
	size_t id_len;
};

/**
 * struct sl144_state - what is known of one reader
 * @first_uid: the one that its last 6B list started with
 * @remaining: the tags of its list that are still to be fetched
 * @address: the one in its parameters, which its frames need not carry
 * @tag_type: &enum rfid_sl144_type that it looks for, or 0
 * @bcc_agreed: consecutive STX records with the expected kind of check byte
 * @bcc_is_xor: the check byte of its STX records is an XOR, and not a sum
 * @recalling: what it sends unasked comes from its buffer
 * @counting: the tags of the list that is awaited are not to be reported
 * @applies_masks: it has left a tag out of a list because of a mask
 * @own_cursor: its last page of records was the next one, whichever was asked for
 * @readdressed: it has just been given an address, and may go on without
 * @long_params: its parameters are followed by 32 bytes more
 */
struct sl144_state {
	u8 first_uid[RFID_UID_SIZE];
	u8 remaining;
	u8 address;
	u8 tag_type;
	u8 bcc_agreed;
	u8 bcc_is_xor:1;
	u8 recalling:1;
	u8 counting:1;
	u8 applies_masks:1;
	u8 own_cursor:1;
	u8 readdressed:1;
	u8 long_params:1;
};

#define sl144_state(reader)	rfid_reader_state(reader, struct sl144_state)

/* The rows of &rfid_protocol.models. */
enum sl144_model {
	SL144_MODEL_MANUAL,
	SL144_MODEL_VANCH,
	SL144_MODEL_VANCH_485,
	SL144_MODEL_VANCH_LONG,
};

/* In &rfid_model.quirks: it has the firmware of Vanch, and not that of the manual. */
#define SL144_VANCH		BIT(0)

static inline bool sl144_is_vanch(const struct rfid_model *model)
{
	return model->quirks & SL144_VANCH;
}

static inline bool sl144_op_vanch(const struct rfid_op *op)
{
	return sl144_is_vanch(rfid_op_model(op));
}

/* For a reader whose version is not known, and which behaves like that firmware. */
static inline void sl144_take_for_vanch(struct rfid_op *op)
{
	rfid_model_identify(op->rx, op->reader, &op->protocol->models[SL144_MODEL_VANCH], false);
}

static inline int sl144_call_tag(struct rfid_op *op, struct rfid_request *req)
{
	req->timeout_ms = RFID_TAG_MS;
	return rfid_call(op, req);
}

static inline int sl144_ask_params(struct rfid_op *op)
{
	return rfid_call_bare(op, SL144_GET_PARAMS, sizeof(struct sl144_params));
}

/* model.c */
extern const struct rfid_protocol rfid_sl144;

/* frame.c */
extern const struct rfid_wire sl144_wire;

/* list.c */
enum rfid_verdict sl144_decode_list(struct rfid_frame *f);
enum rfid_verdict sl144_decode_page(struct rfid_frame *f);
enum rfid_verdict sl144_decode_records(struct rfid_frame *f);

/* text.c */
u8 sl144_numbered_antenna(u8 code);
struct rfid_tag *sl144_record_tag(struct rfid_frame *f, const struct sl144_record *record);
int sl144_parse_text(const u8 *buf, size_t len, struct rfid_frame *f);
enum rfid_verdict sl144_decode_text(struct rfid_frame *f);

/* settings.c */
extern const struct rfid_command sl144_settings[];

int sl144_get_region(struct rfid_op *op, struct rfid_region *region);
int sl144_set_region(struct rfid_op *op, struct rfid_region *region);

/* access.c */
extern const struct rfid_gen2_ops sl144_gen2;
extern const struct rfid_6b_ops sl144_6b;

/* round.c */
extern const struct rfid_command sl144_buffer_commands[];

int sl144_count_tags(struct rfid_op *op, const struct rfid_mask *mask);
int sl144_try_masks(struct rfid_op *op);
int sl144_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int sl144_use_antenna(struct rfid_op *op);
int sl144_restore_antennas(struct rfid_op *op);

#endif /* RFID_SL144_PRIVATE_H */
