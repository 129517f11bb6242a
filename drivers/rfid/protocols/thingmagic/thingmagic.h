/* SPDX-License-Identifier: GPL-2.0 */
/* ThingMagic's Mercury protocol and Silion's dialect of it; "tm" for short. */
#ifndef RFID_THINGMAGIC_PRIVATE_H
#define RFID_THINGMAGIC_PRIVATE_H

#include <rfid/protocol.h>

enum tm_opcode {
	TM_VERSION		= 0x03,
	TM_BOOT			= 0x04,
	TM_SET_BAUD		= 0x06,
	TM_TO_LOADER		= 0x09,
	TM_GET_PROGRAM		= 0x0c,
	TM_GET_SERIAL		= 0x10,
	TM_SEARCH		= 0x22,
	TM_WRITE		= 0x24,
	TM_LOCK			= 0x25,
	TM_KILL			= 0x26,
	TM_READ			= 0x28,
	TM_FETCH		= 0x29,
	TM_CLEAR		= 0x2a,
	TM_STREAM		= 0x2f,
	TM_GET_PORTS		= 0x61,
	TM_GET_READ_POWER	= 0x62,
	TM_GET_WRITE_POWER	= 0x64,
	TM_GET_CHANNELS		= 0x65,
	TM_GET_PINS		= 0x66,
	TM_GET_REGION		= 0x67,
	TM_GET_SAVING		= 0x68,
	TM_GET_OPTION		= 0x6a,
	TM_GET_GEN2		= 0x6b,
	TM_LIST_REGIONS		= 0x71,
	TM_GET_TEMPERATURE	= 0x72,
	TM_SET_PORTS		= 0x91,
	TM_SET_READ_POWER	= 0x92,
	TM_SET_PROTOCOL		= 0x93,
	TM_SET_WRITE_POWER	= 0x94,
	TM_SET_CHANNELS		= 0x95,
	TM_SET_PIN		= 0x96,
	TM_SET_REGION		= 0x97,
	TM_SET_SAVING		= 0x98,
	TM_SET_OPTION		= 0x9a,
	TM_SET_GEN2		= 0x9b,
	TM_SAVED		= 0x9d,
	TM_SILION_STREAM	= 0xaa,
};

/* The opcode that sets what @get reads. */
#define TM_SETTER(get)		((get) + TM_SET_PORTS - TM_GET_PORTS)

enum tm_status {
	TM_UNKNOWN_OPCODE	= 0x0101,
	TM_BAD_REGION		= 0x010b,
	TM_NO_TAG		= 0x0400,
	TM_NO_PROTOCOL		= 0x0401,
	TM_BAD_PROTOCOL		= 0x0402,
	TM_RADIO_OFF		= 0x0405,
	TM_NO_ANTENNA		= 0x0503,
	TM_TOO_HOT		= 0x0504,
	TM_REFLECTED		= 0x0505,
	TM_BUFFER_FULL		= 0x0601,
	TM_STREAM_ENDED		= 0xaa49,
};

/* The first byte of TM_GET_PORTS and TM_SET_PORTS. */
enum tm_ports {
	TM_PORTS_LIST		= 0x02,
	TM_PORTS_POWER		= 0x03,
	TM_PORTS_CONNECTED	= 0x05,
	TM_PORTS_PLAIN_LIST	= 0x82,
};

/* The two bytes that start TM_GET_OPTION, TM_GET_GEN2 and their setters. */
enum tm_key {
	TM_KEY_MIX_ANTENNAS	= 0x0100,
	TM_KEY_ANTENNA_CHECK	= 0x0104,
	TM_KEY_HEAT_CHECK	= 0x0105,
	TM_KEY_HIGHEST_RSSI	= 0x0106,
	TM_KEY_MIX_DATA		= 0x0108,
	TM_KEY_MERGE		= 0x010c,
	TM_KEY_SESSION		= 0x0500,
	TM_KEY_TARGET		= 0x0501,
	TM_KEY_CODING		= 0x0502,
	TM_KEY_LINK_RATE	= 0x0510,
	TM_KEY_TARI		= 0x0511,
	TM_KEY_Q		= 0x0512,
	TM_KEY_RF_MODE		= 0x0518,
};

/* What follows the two zeros that start TM_STREAM, and starts its reply. */
enum tm_stream {
	TM_STREAM_START		= 0x01,
	TM_STREAM_STOP		= 0x02,
	TM_STREAM_WRAP		= 0x04,
};

#define TM_STREAM_ACTION_AT	2

/* The option byte of a command for tags. The bits from 0x80 make it a prefix of that byte. */
enum tm_option {
	TM_OPTION_EPC		= 0x01,
	TM_OPTION_TID		= 0x02,
	TM_OPTION_USER		= 0x03,
	TM_OPTION_EPC_BANK	= 0x04,
	TM_OPTION_PASSWORD	= 0x05,
	TM_OPTION_INVERT	= 0x08,
	TM_OPTION_FIELDS	= 0x10,
	TM_OPTION_LONG_MASK	= 0x20,
	TM_OPTION_PREFIX	= 0x80,
};

enum tm_search_flag {
	TM_SEARCH_LIST		= 0x0003,
	TM_SEARCH_EMBEDDED	= 0x0004,
	TM_SEARCH_STREAM	= 0x0008,
	TM_SEARCH_WIDE_COUNT	= 0x0010,
};

/* The fields of a tag's record, in their order. Flag n says that field n is there. */
enum tm_field {
	TM_FIELD_READS,
	TM_FIELD_RSSI,
	TM_FIELD_ANTENNA,
	TM_FIELD_KHZ,
	TM_FIELD_TIME,
	TM_FIELD_PHASE,
	TM_FIELD_PROTOCOL,
	TM_FIELD_DATA,
	TM_FIELD_PINS,
	TM_FIELD_Q,
	TM_FIELD_LINK_RATE,
	TM_FIELD_TARGET,
	TM_FIELDS
};

/**
 * enum tm_quirk - for &rfid_model.quirks
 * @TM_STREAMS: it has TM_STREAM
 * @TM_PAIRS: a record names its antenna by two nibbles, for transmitter and receiver
 * @TM_M7E: commands and records name an antenna by one number
 * @TM_SILION: records do that, and its power is set for each port
 * @TM_SLEEPS: in the power-saving mode TM_SLEEP it has to be woken for a command
 */
enum tm_quirk {
	TM_STREAMS	= BIT(0),
	TM_PAIRS	= BIT(1),
	TM_M7E		= BIT(2),
	TM_SILION	= BIT(3),
	TM_SLEEPS	= BIT(4),
};

/* The upper byte of the statuses that come with a line number and a file name. */
#define TM_INTERNAL_FAULT	0x7f
#define TM_GEN2			0x05
/* In TM_PORTS_POWER: a port, its read power and its write power. */
#define TM_PORT_SIZE		5
#define TM_Q_STATIC		0x0100
#define TM_SLEEP		4
#define TM_VERSION_SIZE		20
#define TM_USUAL_BAUD		115200

/**
 * struct tm_aim - the settings that each round and access needs its own way; zeros are usual
 * @antennas: mask of those to search, or 0 for &rfid_reader.antennas
 * @port: for commands to one tag, or 0 for the lowest of those
 * @session: 0 to 3
 * @target: 0 for A, 1 for B
 * @q: Q plus 1, or 0 for dynamic
 * @unmerged: 1 to report every read of a tag
 */
struct tm_aim {
	u32 antennas;
	u32 port;
	u32 session;
	u32 target;
	u32 q;
	u32 unmerged;
};

/* Does the write power move with the read power? The module has no such switch. */
enum tm_write_power {
	TM_WRITE_POWER_UNKNOWN,
	TM_WRITE_POWER_FOLLOWS,
	TM_WRITE_POWER_OWN,
};

/* The tags of a streamed round so far, each as a hash of its EPC, antenna and data. */
struct tm_seen {
	unsigned int count;
	u64 hashes[2047];
};

/**
 * struct tm_state - what is known of the module
 * @seen: if not NULL, the stream is a round of the operation that has the line
 * @own: the query that RFID_IOC_SET_QUERY has given it
 * @want: for the next transmission
 * @have: what it has, without the zeros that stand for antennas; all ones where unknown
 * @span: the memory that comes with each tag; its count is 0 if there is none
 * @hardware: from its version, or 0
 * @baud: the speed that the driver has given it, or 0
 * @pc: the PC word by which the access under way is aimed, or 0
 * @ports: how many a Silion has listed, or 0
 * @region: the name under which the driver has set the region, or 0
 * @outputs: mask of the pins that are known to be outputs
 * @write_power: &enum tm_write_power
 * @failed_starts: how often in a row a run has failed to start
 * @as_id: @span is reported in place of the EPC
 * @doubt: it may be in the boot loader
 * @in_loader: it is
 * @restarted: it may have forgotten @notes
 * @interrupted: it has announced a restart in place of a reply
 * @ready: it has a region, and has been set up to transmit
 * @busy: it is being set up
 * @driven: the driver has used it, so a stream that it starts by itself is unwanted
 * @plan_restored: it has just restored its saved settings by itself
 * @running: it may be streaming
 * @owed: the reply to a timed read may still come
 * @noted: bytes in @notes
 * @notes: the commands that gave it its settings, each as opcode, length and payload
 */
struct tm_state {
	struct tm_seen *seen;
	struct tm_aim own;
	struct tm_aim want;
	struct tm_aim have;
	struct rfid_span span;
	u32 hardware;
	u32 baud;
	u16 pc;
	u8 ports;
	u8 region;
	u8 outputs;
	u8 write_power;
	u8 failed_starts;
	bool as_id;
	bool doubt;
	bool in_loader;
	bool restarted;
	bool interrupted;
	bool ready;
	bool busy;
	bool driven;
	bool plan_restored;
	bool running;
	bool owed;
	u16 noted;
	u8 notes[512];
};

#define tm_state(rx)	rfid_line_state(rx, struct tm_state)

static inline bool tm_is(const struct rfid_op *op, enum tm_quirk quirk)
{
	return rfid_op_model(op)->quirks & quirk;
}

/* A request for an &enum tm_key, or for none if @key is 0, with @size bytes of @value. */
static inline void tm_key_request(struct rfid_request *req, u8 opcode, u16 key, size_t size,
				  u32 value)
{
	*req = (struct rfid_request){ .opcode = opcode };
	if (key)
		rfid_put(req, sizeof(key), key);
	rfid_put(req, size, value);
}

/* A refusal by the module, and not a failure to reach it. */
static inline bool tm_refused(int err)
{
	return err == -EOPNOTSUPP || err == -ERANGE || err == -EIO;
}

/* models.c */
extern const struct rfid_protocol rfid_thingmagic;

void tm_identify(struct rfid_frame *f);

/* frame.c */
extern const struct rfid_wire thingmagic_wire;

/* tags.c */
enum rfid_verdict tm_decode_search(struct rfid_frame *f);
enum rfid_verdict tm_decode_fetch(struct rfid_frame *f);
enum rfid_verdict tm_decode_silion(struct rfid_frame *f);

/* notes.c */
void tm_notes_add(struct tm_state *state, u8 opcode, const u8 *data, size_t len);
void tm_notes_clear(struct tm_state *state);
void tm_notes_restart(struct rfid_rx *rx, struct rfid_reader *reader);
int tm_notes_set(struct rfid_op *op, const struct rfid_request *req);
int tm_notes_replay(struct rfid_op *op);

/* ports.c */
void tm_ports_list(const struct rfid_op *op, struct rfid_request *req, u32 antennas);
int tm_ports_count(struct rfid_op *op);
int tm_ports_ask(struct rfid_op *op, u8 what);
int tm_ports_get(struct rfid_op *op, u32 *antennas);

/* setup.c */
int tm_setup_revive(struct rfid_op *op);
int tm_setup_ready(struct rfid_op *op);
int tm_setup_admit(struct rfid_op *op, const struct rfid_request *req);
int tm_setup_restore(struct rfid_op *op);

/* select.c */
u8 tm_select_option(const struct rfid_target *t);
void tm_select_put(struct rfid_request *req, const struct rfid_target *t, bool password);

/* round.c */
#define TM_RUN_OPTIONS	(RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET | \
			 RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_MASK | RFID_INVENTORY_READ | \
			 RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_PHASE | RFID_INVENTORY_EXCLUDE)

extern const struct rfid_run_ops tm_run;
extern const struct rfid_command tm_mode_commands[];

int tm_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
int tm_stop(struct rfid_op *op);
int tm_silence(struct rfid_op *op);

/* access.c */
extern const struct rfid_gen2_ops tm_gen2;

/* region.c */
extern const struct rfid_band tm_bands[], tm_silion_bands[];
extern const struct rfid_command tm_region_commands[];

int tm_learn_regions(struct rfid_op *op);
int tm_get_region(struct rfid_op *op, struct rfid_region *region);
int tm_set_region(struct rfid_op *op, struct rfid_region *region);

/* radio.c: what all have, and what ThingMagic's and Silion's modules have. */
extern const struct rfid_command tm_radio_commands[];
extern const struct rfid_command tm_power_commands[];
extern const struct rfid_command tm_silion_power_commands[];

/* keys.c */
extern const struct rfid_command tm_query_commands[];
extern const struct rfid_command tm_option_commands[];
extern const struct rfid_command tm_m6e_commands[];
extern const struct rfid_command tm_m7e_commands[];
extern const struct rfid_command tm_silion_commands[];

/* module.c: what all have, and what ThingMagic's own have. */
extern const struct rfid_command tm_module_commands[];
extern const struct rfid_command tm_mercury_commands[];

#endif /* RFID_THINGMAGIC_PRIVATE_H */
