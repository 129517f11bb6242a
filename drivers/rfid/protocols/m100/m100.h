/* SPDX-License-Identifier: GPL-2.0 */
/* The protocol of modules with MagicRF's M100 chip: R200, YRM100, JRD-4035 and others. */
#ifndef RFID_M100_PRIVATE_H
#define RFID_M100_PRIVATE_H

#include <rfid/protocol.h>

enum m100_opcode {
	M100_IDENTITY		= 0x03,
	M100_IDLE		= 0x04,
	M100_SET_REGION		= 0x07,
	M100_GET_REGION		= 0x08,
	M100_STORE		= 0x09,
	M100_LOAD		= 0x0a,
	M100_GET_SELECT		= 0x0b,
	M100_SET_SELECT		= 0x0c,
	M100_GET_QUERY		= 0x0d,
	M100_SET_QUERY		= 0x0e,
	M100_SET_BAUD		= 0x11,
	M100_SELECT_MODE	= 0x12,
	M100_SLEEP		= 0x17,
	M100_RESTART		= 0x19,
	M100_GPIO		= 0x1a,
	M100_SLEEP_TIME		= 0x1d,
	M100_POLL		= 0x22,
	M100_RUN		= 0x27,
	M100_STOP		= 0x28,
	M100_READ		= 0x39,
	M100_WRITE		= 0x49,
	M100_KILL		= 0x65,
	M100_LOCK		= 0x82,
	M100_SET_HOP_TABLE	= 0xa9,
	M100_GET_CHANNEL	= 0xaa,
	M100_SET_CHANNEL	= 0xab,
	M100_SET_HOPPING	= 0xad,
	M100_CARRIER		= 0xb0,
	M100_SET_POWER		= 0xb6,
	M100_GET_POWER		= 0xb7,
	M100_PERMALOCK		= 0xd3,
	M100_PERMALOCKED	= 0xd4,
	M100_NXP_CONFIG		= 0xe0,
	M100_NXP_PROTECT	= 0xe1,
	M100_NXP_UNPROTECTED	= 0xe2,
	M100_NXP_SET_EAS	= 0xe3,
	M100_NXP_ALARM		= 0xe4,
	M100_QT			= 0xe5,
	M100_QT_WRITTEN		= 0xe6,
	M100_SET_DEMODULATOR	= 0xf0,
	M100_GET_DEMODULATOR	= 0xf1,
	M100_BLOCKER_LEVELS	= 0xf2,
	M100_AMBIENT_LEVELS	= 0xf3,
	M100_DENSE		= 0xf5,
	M100_ERROR		= 0xff,
};

enum m100_error {
	M100_RESTARTED		= 0x05,
	M100_BAD_PARAMETER	= 0x0e,
	M100_NOT_KILLED		= 0x12,
	M100_NOT_LOCKED		= 0x13,
	M100_NO_TAG		= 0x15,
	M100_UNKNOWN		= 0x17,
	M100_NO_CHANNEL		= 0x20,
	/* A tag whose kill password is 0 refuses to die. */
	M100_IMMORTAL		= 0xd0,
};

/* The parameter of M100_IDENTITY. */
enum m100_identity {
	M100_HARDWARE,
	M100_SOFTWARE,
	M100_MAKER,
};

/* The word of M100_GET_QUERY. */
#define M100_QUERY_SEL		GENMASK(11, 10)
#define M100_QUERY_SESSION	GENMASK(9, 8)
#define M100_QUERY_TARGET	BIT(7)
#define M100_QUERY_Q		GENMASK(6, 3)

/* The first byte of M100_SET_SELECT. */
#define M100_SELECT_FLAG	GENMASK(7, 5)
#define M100_SELECT_ACTION	GENMASK(4, 2)
#define M100_SELECT_BANK	GENMASK(1, 0)

#define M100_MIN_POWER		5
#define M100_MAX_POWER		26
#define M100_PINS		4

/**
 * struct m100_state - what is known of one reader
 * @framed: a frame from it has shown which delimiters it has
 * @aa: they are AA and DD, or those are being tried
 * @query: its own Query, while &rfid_reader.moved says that it has one of ours
 */
struct m100_state {
	bool framed;
	bool aa;
	u16 query;
};

#define m100_state(reader)	rfid_reader_state(reader, struct m100_state)

/* frame.c */
extern const struct rfid_wire m100_wire;

/* round.c */
extern const struct rfid_run_ops m100_run;

int m100_read_query(struct rfid_op *op);
int m100_borrow_query(struct rfid_op *op, u16 query);
int m100_restore_query(struct rfid_op *op);
int m100_put_select(struct rfid_op *op, u16 query, const struct rfid_target *t);
int m100_deselect(struct rfid_op *op);
int m100_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int m100_stop(struct rfid_op *op);

/* access.c */
extern const struct rfid_gen2_ops m100_gen2;
extern const struct rfid_command m100_tag_commands[];

/* radio.c */
extern const struct rfid_command m100_radio_commands[];

int m100_silence(struct rfid_op *op);
int m100_get_region(struct rfid_op *op, struct rfid_region *region);
int m100_set_region(struct rfid_op *op, struct rfid_region *region);

/* module.c */
extern const struct rfid_command m100_module_commands[];

int m100_ask_identity(struct rfid_op *op, enum m100_identity which, unsigned int timeout_ms,
		      char *text);

/* models.c */
extern const struct rfid_protocol rfid_m100;

#endif /* RFID_M100_PRIVATE_H */
