/* SPDX-License-Identifier: GPL-2.0 */
/* What dl6960, rru1881 and uhfreader18 share. */
#ifndef RFID_CRC16_H
#define RFID_CRC16_H

#include <rfid/protocol.h>

enum crc16_opcode {
	CRC16_UNKNOWN_COMMAND	= 0x00,
	CRC16_INVENTORY		= 0x01,
	CRC16_READ		= 0x02,
	CRC16_WRITE		= 0x03,
	CRC16_WRITE_EPC		= 0x04,
	CRC16_KILL		= 0x05,
	CRC16_LOCK		= 0x06,
	CRC16_ERASE		= 0x07,
	CRC16_SINGLE		= 0x0f,
	CRC16_BLOCK_WRITE	= 0x10,
	CRC16_GET_INFO		= 0x21,
	CRC16_SET_REGION	= 0x22,
	CRC16_SET_ADDRESS	= 0x24,
	CRC16_SET_SCAN_TIME	= 0x25,
	CRC16_SET_BAUD		= 0x28,
	CRC16_SET_POWER		= 0x2f,
	CRC16_SET_MODE		= 0x35,
	CRC16_GET_MODE		= 0x36,
	CRC16_UNSOLICITED	= 0xee,
	CRC16_BAD_COMMAND	= 0xff,
};

enum dl6960_opcode {
	DL6960_SET_PRIVACY	= 0x08,
	DL6960_SET_PRIVACY_ANY	= 0x09,
	DL6960_RESET_PRIVACY	= 0x0a,
	DL6960_CHECK_PRIVACY	= 0x0b,
	DL6960_SET_TAG_EAS	= 0x0c,
	DL6960_CHECK_EAS	= 0x0d,
	DL6960_GET_QT		= 0x11,
	DL6960_SET_QT		= 0x12,
	DL6960_READ_FAR		= 0x15,
	DL6960_WRITE_FAR	= 0x16,
	DL6960_TO_BUFFER	= 0x18,
	DL6960_WITH_READ	= 0x19,
	DL6960_SIGNAL		= 0x33,
	DL6960_SET_EAS		= 0x37,
	DL6960_TAG_FUNCTION	= 0x3a,
	DL6960_SET_AUTO_MASK	= 0x3b,
	DL6960_SET_REPORT	= 0x3c,
	DL6960_SET_INTERVAL	= 0x3d,
	DL6960_SET_TAGS		= 0x3e,
	DL6960_SET_ANTENNAS	= 0x3f,
	DL6960_SET_BEEPER	= 0x40,
	DL6960_SET_CLOCK	= 0x41,
	DL6960_GET_CLOCK	= 0x42,
	DL6960_READ_RECORDS	= 0x43,
	DL6960_CLEAR_RECORDS	= 0x44,
	DL6960_PULSE_RELAY	= 0x45,
	DL6960_SET_GPIO		= 0x46,
	DL6960_GET_GPIO		= 0x47,
	DL6960_SET_NOTIFY	= 0x48,
	DL6960_SET_TRIGGER	= 0x49,
	DL6960_SET_TID		= 0x4a,
	DL6960_GET_SERIAL	= 0x4c,
	DL6960_AT_MODE		= 0x4d,
	DL6960_AT		= 0x4e,
	DL6960_6B_SINGLE	= 0x50,
	DL6960_6B_INVENTORY	= 0x51,
	DL6960_6B_READ		= 0x52,
	DL6960_6B_WRITE		= 0x53,
	DL6960_6B_QUERY_LOCK	= 0x54,
	DL6960_6B_LOCK		= 0x55,
	DL6960_SET_CHECK	= 0x66,
	DL6960_SET_ID_BITS	= 0x70,
	DL6960_GET_ID_BITS	= 0x71,
	DL6960_READ_BUFFER	= 0x72,
	DL6960_CLEAR_BUFFER	= 0x73,
	DL6960_BUFFER_COUNT	= 0x74,
	DL6960_SET_STREAM	= 0x75,
	DL6960_GET_STREAM	= 0x77,
	DL6960_HEARTBEAT	= 0x78,
	DL6960_SET_WRITE_POWER	= 0x79,
	DL6960_GET_WRITE_POWER	= 0x7a,
	DL6960_WRITE_RETRIES	= 0x7b,
	DL6960_SET_QUERY	= 0x81,
	DL6960_GET_QUERY	= 0x82,
	DL6960_MODULE_VERSION	= 0x83,
	DL6960_FIRMWARE_UPDATE	= 0x84,
};

/* What the later modules add to the DL6960's commands. */
enum series_opcode {
	SERIES_BY_EPC		= 0x1a,
	SERIES_QT_INVENTORY	= 0x1b,
	/* Only their lengths tell these two from the inventories of 6B tags. */
	SERIES_START_FAST	= 0x50,
	SERIES_STOP_FAST	= 0x51,
	SERIES_SET_INTERFACE	= 0x6a,
	SERIES_LOSS_LIMIT	= 0x6e,
	SERIES_SET_MODE		= 0x76,
	SERIES_SET_PASSWORD	= 0x7d,
	SERIES_GET_PASSWORD	= 0x7e,
	SERIES_PROFILE		= 0x7f,
	SERIES_DENSE_MODE	= 0x90,
	SERIES_RETURN_LOSS	= 0x91,
	SERIES_TEMPERATURE	= 0x92,
	SERIES_STOP_ROUND	= 0x93,
	SERIES_GET_POWERS	= 0x94,
	SERIES_SELECT		= 0x9a,
	SERIES_SET_PARAM	= 0xea,
	SERIES_GET_PARAM	= 0xeb,
};

/* What SERIES_SET_PARAM and SERIES_GET_PARAM are about. */
enum series_param {
	SERIES_PARAM_SCAN	= 7,
	SERIES_PARAM_TAG_FOCUS	= 8,
	SERIES_PARAM_QUERY	= 9,
	SERIES_PARAM_TID	= 10,
	SERIES_PARAM_MASK	= 11,
};

/* A DL6960 lacks these, or gives them other meanings. */
enum rru1881_opcode {
	UHFREADER18_LOCK_BLOCK	= 0x0e,
	RRU1881_SET_WIEGAND	= 0x34,
	UHFREADER18_SET_SYRIS	= 0x38,
	UHFREADER18_TRIGGER	= 0x3b,
	RRU1881_SET_RELAY	= 0x3c,
	RRU1881_SET_QUERY	= 0x3d,
	RRU1881_GET_QUERY	= 0x3e,
};

/* &rfid_model.quirks */
enum crc16_quirk {
	CRC16_SERIES		= BIT(0),	/* a later module */
	CRC16_NEAREST		= BIT(1),	/* stands in for unknown Types */
};

enum crc16_status {
	CRC16_OK		= 0x00,
	CRC16_ROUND_DONE	= 0x01,
	CRC16_ROUND_TIMED_OUT	= 0x02,
	CRC16_ROUND_MORE	= 0x03,
	CRC16_ROUND_FULL	= 0x04,
	CRC16_NOT_SAVED		= 0x13,
	/* The same four for 6B tags start here. */
	CRC16_6B_DONE		= 0x15,
	CRC16_6B_FULL		= 0x18,
	CRC16_STATISTICS	= 0x26,
	CRC16_HEARTBEAT		= 0x28,
	CRC16_EAS		= 0xee,
	CRC16_NO_ANTENNA	= 0xf8,
	CRC16_TAG_ERROR		= 0xfc,
	CRC16_BAD_LENGTH	= 0xfd,
	CRC16_NOT_UNDERSTOOD	= 0xfe,
};

/* The reply to CRC16_GET_INFO; only dl6960 has what follows scan_time. */
struct crc16_info {
	u8 major;
	u8 minor;
	u8 type;
	u8 air;
	u8 max_channel;
	u8 min_channel;
	u8 power;
	u8 scan_time;
	u8 antennas;
	u8 beeper;
	u8 notify;	/* with 16 ports: antennas 9 to 16 */
	u8 antenna_check;
};

#define CRC16_INFO(member)	offsetof(struct crc16_info, member)
#define CRC16_INFO_MIN		CRC16_INFO(antennas)

/* A mask in a parameter block, where it always has its full size. */
struct dl6960_mask {
	u8 bank;
	u8 bit[2];
	u8 bits;
	u8 data[RFID_MASK_SIZE];
};

/* The reply to CRC16_GET_MODE on dl6960. */
struct dl6960_params {
	u8 mode;
	u8 eas;
	u8 condition;
	u8 period;
	u8 interval;
	u8 tags;
	struct dl6960_mask mask;
	u8 trigger_delay;
	u8 tid_word;
	u8 tid_count;
};

/* The reply to DL6960_GET_STREAM, after a byte for the mode. */
struct dl6960_stream {
	u8 air;
	u8 interval;
	u8 hold;
	u8 q;
	u8 session;
	struct dl6960_mask mask;
	u8 tid_word;
	u8 tid_count;
};

/* With more ports than this, frames give an antenna's number and not a mask. */
#define SERIES_MASK_PORTS	8
/* With up to this many, DL6960_SET_ANTENNAS has one byte. */
#define SERIES_NARROW_PORTS	4
#define SERIES_MAX_POWER	33
/* Turns the commands that do both from reading to setting. */
#define DL6960_SETS		0x80
#define DL6960_MODE_BITS	0x07
#define DL6960_MODE_AUTO_RUN	1
#define DL6960_MODE_STREAM	6
#define DL6960_TAGS_TID		0x10
#define DL6960_TAGS_6B		0x80
/* With Q: end the round with a frame of statistics. */
#define DL6960_Q_STATISTICS	0x80
#define SERIES_Q_FAST_ID	0x20
#define SERIES_Q_PHASE		0x10

/* The work mode of rru1881, which CRC16_GET_MODE returns after the Wiegand bytes. */
struct rru1881_mode {
	u8 mode;
	u8 state;
	u8 source;
	u8 first;
	u8 count;
	u8 hold;
};

#define RRU1881_WIEGAND_SIZE	4
#define RRU1881_MODE_BITS	0x03
#define RRU1881_STATE_6B	0x01

#define CRC16_AIR_6B		BIT(0)
#define CRC16_AIR_GEN2		BIT(1)
#define CRC16_POWER_UNKNOWN	0xff
#define CRC16_DEFAULT_Q		4
#define CRC16_MAX_EPC		30
#define CRC16_MAX_POWER		30
#define CRC16_MAX_ADDRESS	254

#define CRC16_INVENTORY_6B	(RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER)
#define DL6960_BUFFERED	(RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET | \
			 RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_TIME | RFID_INVENTORY_MASK | \
			 RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_STATISTICS)

#define DL6960_MASK(member)	offsetof(struct dl6960_mask, member)
/* For the fields of a mask that follow its bank. */
#define DL6960_MASK_BIT		.joined = true, .size = 2, .max = RFID_MASK_MAX_BIT
#define DL6960_MASK_BITS	.joined = true, .max = RFID_MASK_MAX_BITS
#define DL6960_MASK_DATA	.joined = true, .size = RFID_MASK_SIZE, .array = true

#define DL6960_WRITE_POWER(max_dbm)							\
	.get = DL6960_GET_WRITE_POWER, .set = DL6960_SET_WRITE_POWER, .len = 1,		\
	.fields = RFID_FIELDS(RFID_AT(rfid_write_power, enabled, 0, .bits = 0x80,	\
				      .max = 1),					\
			      RFID_AT(rfid_write_power, power_dbm, 0, .bits = 0x7f,	\
				      .max = (max_dbm)))

/* A setting of one byte, which one command both reads and sets. */
#define DL6960_BOTH_WAYS	.get_len = 1, .len = 1, .set_bits = DL6960_SETS

#define CRC16_QUERY_FIELDS	RFID_FIELDS(RFID_AT(rfid_query, q, 0, .max = 15), \
					    RFID_AT(rfid_query, session, 1, .max = 3))

/**
 * struct crc16_state - what is known of one reader
 * @mode: &enum rfid_mode
 * @type: in its last reply to CRC16_GET_INFO
 * @scan_time: its longest round, in 100 ms; 0 for no limit
 * @polled_id: &enum rfid_id_type of the last round, which replies do not state
 * @buffer_id: likewise for its buffer
 * @stream_id: likewise for RFID_MODE_STREAM
 * @auto_id: likewise for its other modes
 * @packet: the number of the packet that &rfid_op.deferred came in
 * @param: the &enum series_param that is being set
 * @pins: the levels that its outputs were last given, for when it cannot be asked
 * @secret: the memory that it streams, or sends late, holds passwords
 * @phase: the last round asked for the phase
 * @fast: &rfid_reader.started stands for a fast inventory, not for a round
 * @proven: it has taken a round without Q and session, so it is no RRU1881
 */
struct crc16_state {
	u8 mode;
	u8 type;
	u8 scan_time;
	u8 polled_id;
	u8 buffer_id;
	u8 stream_id;
	u8 auto_id;
	u8 packet;
	u8 param;
	u8 pins;
	bool secret;
	bool phase;
	bool fast;
	bool proven;
};

#define crc16_state(reader)	rfid_reader_state(reader, struct crc16_state)

static inline bool crc16_is_series(const struct rfid_reader *reader)
{
	return reader->model && (reader->model->quirks & CRC16_SERIES);
}

static inline unsigned int crc16_ports(const struct rfid_frame *f)
{
	return f->reader->ports ?: rfid_frame_model(f)->antennas;
}

/* Does it start or stop a fast inventory? */
static inline bool series_is_fast(const struct rfid_request *req)
{
	return !(req->flags & RFID_REQ_RAW) && ((req->opcode == SERIES_START_FAST && req->len) ||
						(req->opcode == SERIES_STOP_FAST && !req->len));
}

/* dl6960.c and rru1881.c */
extern const struct rfid_protocol rfid_dl6960, rfid_rru1881, rfid_uhfreader18;
extern const struct rfid_command rru1881_commands[], rru1881_own_commands[];
extern const struct rfid_command uhfreader18_commands[], dl6960_commands[];

/* models.c */
extern const struct rfid_model dl6960_models[], rru1881_models[], uhfreader18_models[];

void crc16_identify(struct rfid_frame *f, const struct crc16_info *info);

/* state.c */
void crc16_state_note(struct rfid_frame *f);
enum rfid_verdict crc16_state_info(struct rfid_frame *f);

/* chips.c */
extern const struct rfid_command crc16_nxp_commands[], crc16_monza_commands[];

int crc16_lock_block(struct rfid_op *op, void *arg);

/* series.c */
extern const struct rfid_command series_commands[];

int series_greet(struct rfid_op *op);
int series_learn(struct rfid_op *op);
int series_admit(struct rfid_op *op, const struct rfid_request *req);

/* fast.c */
extern const struct rfid_command series_ex10_commands[];

int series_fast_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int series_stop(struct rfid_op *op);

/* frame.c */
extern const struct rfid_wire crc16_wire;

/* tags.c */
enum rfid_verdict crc16_decode_round(struct rfid_frame *f);
enum rfid_verdict crc16_decode_unsolicited(struct rfid_frame *f);
enum rfid_verdict crc16_decode_6b_single(struct rfid_frame *f);
enum rfid_verdict dl6960_decode_counts(struct rfid_frame *f);
enum rfid_verdict dl6960_decode_buffer(struct rfid_frame *f);
enum rfid_verdict dl6960_decode_records(struct rfid_frame *f);

/* access.c */
extern const struct rfid_gen2_ops dl6960_gen2, rru1881_gen2;
extern const struct rfid_6b_ops crc16_6b;

void crc16_put_name(const struct rfid_op *op, struct rfid_request *req,
		    const struct rfid_target *t);
int crc16_call_tag(struct rfid_op *op, struct rfid_request *req, const struct rfid_target *t);

/* family.c */
extern const struct rfid_command crc16_commands[];
extern const struct rfid_setting crc16_signal;

int crc16_probe(struct rfid_op *op, struct rfid_info *info);
unsigned int crc16_tag_ms(const struct rfid_op *op);
int crc16_6b_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int crc16_call_round(struct rfid_op *op, struct rfid_request *req, unsigned int scan_ms);
void crc16_put_query(struct rfid_request *req, const struct rfid_inventory *inv, u32 flags);
void crc16_put_tid(struct rfid_op *op, struct rfid_request *req, const struct rfid_inventory *inv,
		   u32 flags);
int crc16_get_region(struct rfid_op *op, struct rfid_region *region);
int crc16_set_region(struct rfid_op *op, struct rfid_region *region);

/* dl6960_settings.c */
extern const struct rfid_command dl6960_settings[], dl6960_own_settings[];
extern const struct rfid_choices dl6960_sessions;

int dl6960_read_mode(struct rfid_op *op);
int dl6960_drive_pins(struct rfid_op *op, const struct rfid_gpio *gpio,
		      int (*get)(struct rfid_op *op, void *arg), unsigned int shift);
size_t dl6960_mask_size(const u8 *block);
int dl6960_finish_mask(struct rfid_op *op, struct dl6960_mask *mask, const struct rfid_mask *arg);

#endif /* RFID_CRC16_H */
