/* SPDX-License-Identifier: GPL-2.0 */
/* What a protocol provides, and the shared operations that are built on it. */
#ifndef RFID_PROTOCOL_H
#define RFID_PROTOCOL_H

#include <rfid/command.h>

/**
 * struct rfid_gen2_ops - access to one Gen2 tag, one exchange's worth at a time
 * @max_epc: the longest EPC that can name a tag
 * @max_word: the highest word that can be addressed
 * @max_read: the most words in a read
 * @while_streaming: it works in the reader's streaming modes too
 * @names_memory: locked and missing memory have statuses of their own, so a vague
 *	failure is a wrong password or the radio link
 * @unaimed: its commands reach whichever tag answers; see ops/access/alone.c
 * @aims_by_pc: it takes an EPC for the start of any, so before a change @select
 *	aims by the PC word wherever rfid_target_needs_pc() holds
 * @surveys_masks: &rfid_protocol.round takes a mask in a survey. Nothing shows that the
 *	reader has applied it, so only a lone tag is believed.
 * @write_room: the most words in a write; without it, RFID_WRITE_WORDS
 * @takes_mask: can the reader apply this mask itself? If not, or without this,
 *	the other functions get a target by EPC.
 * @select: confine the reader to the tag, for those that need it. With
 *	@alone, make sure that it is that tag alone.
 * @deselect: undo that
 * @read: read words
 * @read_each: report every selected tag with its own words, for readers on which
 *	@read gets a frame from each tag that has the EPC
 * @read_all: likewise every tag in view, before any is selected; optional
 * @write: write words
 * @erase: BlockErase, from a word up to 255; optional
 * @write_any_epc: give whichever tag answers a new EPC; optional. If it fails with
 *	-EOPNOTSUPP before it has sent a change, a round picks the tag.
 * @lock: lock an area; optional
 * @kill: kill the tag; optional
 */
struct rfid_gen2_ops {
	u32 max_epc;
	u32 max_word;
	u32 max_read;
	bool while_streaming;
	bool surveys_masks;
	bool names_memory;
	bool unaimed;
	bool aims_by_pc;
	u32 (*write_room)(const struct rfid_target *t);
	bool (*takes_mask)(const struct rfid_mask *mask);
	int (*select)(struct rfid_op *op, const struct rfid_target *t, bool alone);
	int (*deselect)(struct rfid_op *op);
	int (*read)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data);
	int (*read_each)(struct rfid_op *op, const struct rfid_target *t,
			 const struct rfid_span *span);
	int (*read_all)(struct rfid_op *op, const struct rfid_span *span);
	int (*write)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		     const u8 *data, bool block);
	int (*erase)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span);
	int (*write_any_epc)(struct rfid_op *op, const struct rfid_write_epc *arg);
	int (*lock)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg);
	int (*kill)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg);
};

#define RFID_6B_MAX_READ	32

/**
 * struct rfid_6b_ops - access to one ISO 18000-6B tag
 * @read: read @count bytes
 * @write: write some of the @count bytes; returns how many, at least one
 * @lock: lock a byte
 * @is_locked: returns 1 if the byte is locked, or 0
 *
 * Each works at &rfid_6b_access.byte plus &rfid_6b_access.done.
 */
struct rfid_6b_ops {
	int (*read)(struct rfid_op *op, struct rfid_6b_access *arg, u32 count);
	int (*write)(struct rfid_op *op, struct rfid_6b_access *arg, u32 count);
	int (*lock)(struct rfid_op *op, struct rfid_6b_access *arg);
	int (*is_locked)(struct rfid_op *op, struct rfid_6b_access *arg);
};

/**
 * struct rfid_run_ops - for readers that find tags faster in a run than when they are polled
 * @options: the &enum rfid_inventory_flag bits that @start takes
 * @quiet_ms: the longest silence in a run, even with no tag in view
 * @renew_ms: if not 0, a run does not last for ever, and is started afresh after this long
 * @start: start one with the options in @flags, and return without waiting for tags.
 *	With -EOPNOTSUPP the reader is polled instead.
 *
 * The decoder passes each frame of a run to rfid_run_frame(). &rfid_protocol.stop
 * ends it, and returns when the last of them has come.
 */
struct rfid_run_ops {
	u32 options;
	unsigned int quiet_ms;
	unsigned int renew_ms;
	int (*start)(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
};

/**
 * struct rfid_band - the channels of a region
 * @region: &enum rfid_region_id; 0 ends a list
 * @code: the reader's number for it
 * @first: the number of its first channel
 * @last: and of its last
 * @base_khz: channel 0; 0 for the channels of rfid_region_grid_khz()
 * @step_khz: the distance between channels
 */
struct rfid_band {
	u8 region;
	u8 code;
	u8 first;
	u8 last;
	u32 base_khz;
	u32 step_khz;
};

/**
 * struct rfid_model - what the readers of one make can do
 * @name: shorter than RFID_NAME_SIZE, and no other protocol's; NULL ends a list
 * @commands: its tables of ioctls, up to a NULL; the first row of an ioctl counts
 * @lacks: opcodes that it does not have, up to a 0; optional. They are never
 *	sent, and an ioctl whose &struct rfid_setting names one is not offered.
 * @bands: its regions, in the order of &enum rfid_region_id
 * @code: the protocol's own number for it
 * @quirks: the protocol's own flags
 * @features: &enum rfid_feature
 * @inventory: the &enum rfid_inventory_flag bits that &rfid_protocol.round takes
 * @modes: bits of &enum rfid_mode
 * @power_min_dbm: the lowest power
 * @power_max_dbm: the highest power
 * @antennas: the highest antenna number
 * @gpio_inputs: mask of the pins that can be read
 * @gpio_outputs: mask of the pins that can be driven
 * @relays: mask of the relays
 * @lists_one: it cannot aim, and a round may list only one of the tags that it hears
 */
struct rfid_model {
	const char *name;
	const struct rfid_command *const *commands;
	const u8 *lacks;
	const struct rfid_band *bands;
	u32 code;
	u32 quirks;
	u32 features;
	u32 inventory;
	u32 modes;
	u8 power_min_dbm;
	u8 power_max_dbm;
	u8 antennas;
	u8 gpio_inputs;
	u8 gpio_outputs;
	u8 relays;
	bool lists_one;
};

/**
 * struct rfid_protocol - a protocol
 * @name: as in sysfs
 * @wire: its frame format
 * @models: those that speak it; the first is taken until a reader shows another
 * @address_min: the lowest address of a reader
 * @address_max: the highest
 * @sleeps_after_ms: if not 0, a reader that has been quiet for so long may be asleep,
 *	and is greeted before its next command
 * @probe: the harmless query that shows a reader to be there. Fills in what
 *	the reply tells of @info, which may be NULL.
 * @locate: ask a reader whose replies carry the broadcast address for its own,
 *	and return that; optional
 * @greet: after @probe, ask what the decoder needs to know; optional
 * @learn: before the first RFID_IOC_GET_INFO, ask which optional commands and
 *	ports the reader has; optional
 * @admit: before each request but a raw one: can the reader take it now? Optional.
 * @buffered: the &enum rfid_inventory_flag bits that combine with RFID_INVENTORY_BUFFER
 * @per_antenna: those that @round can only send together with an antenna
 * @auto_session: it has RFID_SESSION_AUTO
 * @repeats: a round may report one tag several times
 * @round: one pass of inventory with the options in @flags, on &rfid_op.antenna
 *	if that is not 0. -ENODATA means an empty field. If it adds to
 *	&rfid_reader.no_inventory and fails with -EOPNOTSUPP, it is called again.
 *	In continuous inventory it may set the reader up and return -EAGAIN, which
 *	lets waiting commands go before the round.
 * @use_antenna: move to &rfid_op.antenna, if that is a step of its own
 * @restore_antennas: put back what &rfid_reader.moved stands for
 * @stop: end what &rfid_reader.started stands for. No probe comes first, since the
 *	reader may be deaf to it meanwhile.
 * @silence: at a detach, end what &rfid_reader.on_air stands for
 * @run: see &struct rfid_run_ops; optional
 * @gen2: see &struct rfid_gen2_ops
 * @iso6b: see &struct rfid_6b_ops; optional
 * @get_region: fill in every member
 * @set_region: set it, and write back the limits as they were set
 */
struct rfid_protocol {
	const char *name;
	const struct rfid_wire *wire;
	const struct rfid_model *models;
	u32 address_min;
	u32 address_max;
	unsigned int sleeps_after_ms;

	int (*probe)(struct rfid_op *op, struct rfid_info *info);
	int (*locate)(struct rfid_op *op);
	int (*greet)(struct rfid_op *op);
	int (*learn)(struct rfid_op *op);
	int (*admit)(struct rfid_op *op, const struct rfid_request *req);

	u32 buffered;
	u32 per_antenna;
	bool auto_session;
	bool repeats;
	int (*round)(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
	int (*use_antenna)(struct rfid_op *op);
	int (*restore_antennas)(struct rfid_op *op);
	int (*stop)(struct rfid_op *op);
	int (*silence)(struct rfid_op *op);
	const struct rfid_run_ops *run;

	const struct rfid_gen2_ops *gen2;
	const struct rfid_6b_ops *iso6b;

	int (*get_region)(struct rfid_op *op, struct rfid_region *region);
	int (*set_region)(struct rfid_op *op, struct rfid_region *region);
};

#define RFID_TABLES(...) \
	((const struct rfid_command *const[]){ rfid_basic_commands, __VA_ARGS__, NULL })
#define RFID_DIALECTS(...) ((const struct rfid_protocol *const[]){ __VA_ARGS__, NULL })
#define RFID_OPCODES(...) ((const u8[]){ __VA_ARGS__, 0 })

static inline const struct rfid_model *rfid_op_model(const struct rfid_op *op)
{
	return op->reader->model ?: op->protocol->models;
}

static inline const struct rfid_model *rfid_frame_model(const struct rfid_frame *f)
{
	return f->reader->model ?: f->protocol->models;
}

static inline unsigned int rfid_op_ports(const struct rfid_op *op)
{
	return op->reader->ports ?: rfid_op_model(op)->antennas;
}

/* The options of a round that the reader applies by itself. */
static inline u32 rfid_op_inventory(const struct rfid_op *op)
{
	return rfid_op_model(op)->inventory & ~op->reader->no_inventory;
}

static inline void rfid_op_init(struct rfid_op *op, struct rfid_rx *rx,
				const struct rfid_protocol *protocol, u32 address,
				struct rfid_cmd *cmd)
{
	memset(op, 0, sizeof(*op));
	op->rx = rx;
	op->protocol = protocol;
	op->address = address == RFID_ADDRESS_AUTO ? rx->address : address;
	op->reader = rfid_rx_reader(rx, protocol->wire, op->address);
	op->cmd = cmd;
	op->timeout_ms = RFID_REPLY_MS;
}

/* The reader at the line's own address, once the protocol is known. */
static inline struct rfid_reader *rfid_rx_default(struct rfid_rx *rx)
{
	return rfid_rx_reader(rx, rx->protocol->wire, rx->address);
}

static inline bool rfid_rx_found(struct rfid_rx *rx)
{
	return rx->protocol && rfid_rx_default(rx)->present;
}

/* Is that reader in a run which a stop has failed to end? */
static inline bool rfid_rx_runaway(struct rfid_rx *rx)
{
	const struct rfid_reader *reader;

	if (!rx->protocol || !rx->protocol->run || rx->run)
		return false;
	reader = rfid_rx_default(rx);
	return reader->started && reader->unstopped && reader->answers;
}

/* With a NULL @protocol: could the address be valid on any? */
static inline bool rfid_address_valid(const struct rfid_protocol *protocol, u32 address)
{
	if (address == RFID_ADDRESS_AUTO)
		return true;
	if (!protocol)
		return address <= U16_MAX;
	return address == protocol->wire->broadcast ||
	       (address >= protocol->address_min && address <= protocol->address_max);
}

/* protocols/protocol.c */
extern const struct rfid_wire *const rfid_protocol_wires[];

const struct rfid_protocol *rfid_protocol_at(unsigned int index);
int rfid_protocol_find(const char *name, const struct rfid_protocol **protocol);
int rfid_protocol_find_model(const char *name, const struct rfid_protocol **protocol,
			     const struct rfid_model **model);
const char *rfid_protocol_name(const struct rfid_protocol *protocol);
const struct rfid_command *rfid_protocol_command(unsigned int ioctl);

/* wire/model.c */
void rfid_model_identify(struct rfid_rx *rx, struct rfid_reader *reader,
			 const struct rfid_model *model, bool exactly);
void rfid_model_forget(struct rfid_reader *reader);
void rfid_model_refuse(struct rfid_op *op, u8 opcode);
bool rfid_model_lacks(const struct rfid_op *op, u8 opcode);

/* ops/buffer.c */
int rfid_buffer_check(struct rfid_op *op, struct rfid_buffer *buffer);
int rfid_buffer_end(struct rfid_op *op, int err, struct rfid_buffer *buffer, u16 clear_opcode);
int rfid_buffer_read(struct rfid_op *op, void *arg);

/* ops/round.c */
#define RFID_INVENTORY_EMULATED	(RFID_INVENTORY_MASK | RFID_INVENTORY_READ | \
				 RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_SINGLE)

/* The shortest time that a reader takes for RFID_INVENTORY_TIME. */
#define RFID_BRIEF_MS		300

/**
 * struct rfid_passes - a round that makes way for commands after each antenna
 * @left: mask of the antennas that are still to come; 0 between rounds
 * @connected: one of them was
 * @round: the outcome so far
 */
struct rfid_passes {
	u32 left;
	bool connected;
	struct rfid_round round;
};

bool rfid_round_can_be_brief(const struct rfid_op *op, const struct rfid_inventory *inv);
int rfid_round_brief(struct rfid_op *op, struct rfid_inventory *inv, struct rfid_passes *passes);
int rfid_round_check(struct rfid_op *op, void *arg);
int rfid_round_once(struct rfid_op *op, void *arg);
int rfid_round_run(struct rfid_op *op, struct rfid_inventory *inv);
bool rfid_round_can_run(const struct rfid_op *op, const struct rfid_inventory *inv);
int rfid_round_start_run(struct rfid_op *op, const struct rfid_inventory *inv,
			 struct rfid_run *run);
int rfid_round_end(struct rfid_op *op, int err, struct rfid_round *round);

/* ops/access/gen2.c */
#define RFID_WRITE_WORDS	32
#define RFID_USUAL_EPC		12

extern const struct rfid_command rfid_gen2_commands[];

/*
 * For readers that take an EPC as a pattern, which the start of a longer one fits too. Reads
 * by the usual length are spared the PC word. A change in pieces cannot be aimed by it, since
 * a write to user memory may flip its UMI bit, but a survey has shown that no other tag fits.
 */
static inline bool rfid_target_needs_pc(const struct rfid_op *op, const struct rfid_target *t)
{
	if (t->by != RFID_TARGET_EPC || 8 * (2 + t->epc_len) > RFID_MASK_MAX_BITS)
		return false;
	return op->changing && !op->aside ? !op->in_pieces : t->epc_len != RFID_USUAL_EPC;
}

/* Turns such a target into a mask that starts with the tag's PC word, and so with its length. */
static inline void rfid_target_behind_pc(struct rfid_target *t, u16 pc)
{
	t->by = RFID_TARGET_MASK;
	t->mask = (struct rfid_mask){ RFID_BANK_EPC, 16 * RFID_PC_WORD.word, 8 * (2 + t->epc_len) };
	rfid_store(t->mask.data, sizeof(pc), pc);
	memcpy(t->mask.data + sizeof(pc), t->epc, t->epc_len);
}

/* ops/access/target.c */
int rfid_target_check(struct rfid_op *op, const struct rfid_target *named);
int rfid_target_open(struct rfid_op *op, const struct rfid_target *named, struct rfid_target *t,
		     bool changing);

/* ops/access/follow.c */
int rfid_follow_aim(struct rfid_op *op, struct rfid_target *t, const struct rfid_tag *tag);
int rfid_follow_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_tag *tag,
		     const struct rfid_mask *mask, bool *shared);
int rfid_follow_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 follow);

/* ops/access/ahead.c */
int rfid_ahead_read(struct rfid_op *op, unsigned int tags, const struct rfid_span *span);
bool rfid_ahead_find(const struct rfid_op *op, const struct rfid_tag *tag,
		     const struct rfid_span *span, u8 *data);
void rfid_ahead_end(struct rfid_op *op);

/* ops/access/survey.c */
int rfid_survey(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		unsigned int rounds);
int rfid_survey_mask(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_mask *mask,
		     unsigned int rounds);
int rfid_survey_epc(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_target *t,
		    unsigned int rounds);

/* ops/access/alone.c */
int rfid_alone_survey(struct rfid_op *op, struct rfid_hold *hold, const u8 *epc, size_t len);
int rfid_alone_confirm(struct rfid_op *op, const struct rfid_target *t,
		       const struct rfid_span *span, const u8 *written);

/* ops/access/hold.c */
unsigned int rfid_hold_first(const struct rfid_hold *hold, unsigned int index);
bool rfid_hold_shares(const struct rfid_hold *hold, const u8 *epc, size_t len);
int rfid_hold_round(struct rfid_op *op, struct rfid_hold *hold, const struct rfid_inventory *inv,
		    u32 flags, unsigned int round);

/* ops/access/retry.c */
bool rfid_retry_may_help(const struct rfid_op *op, int err);
bool rfid_retry_again(struct rfid_op *op, int err, unsigned int *tries);
int rfid_retry_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data);

/* ops/access/words.c */
int rfid_words_select(struct rfid_op *op, const struct rfid_target *t, bool alone);
int rfid_words_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data, u32 *done);

/* ops/access/explain.c: each returns @err, or a better errno if the reply was vague. */
int rfid_explain_access(struct rfid_op *op, int err, const struct rfid_target *t,
			const struct rfid_span *span, bool writing);
int rfid_explain_lock(struct rfid_op *op, int err, const struct rfid_target *t);
int rfid_explain_kill(struct rfid_op *op, int err, const struct rfid_target *t);

/* ops/access/iso6b.c */
extern const struct rfid_command rfid_iso6b_commands[];

static inline u8 rfid_6b_position(const struct rfid_6b_access *arg)
{
	return arg->byte + arg->done;
}

/* ops/region.c */
#define RFID_GRID_LAST_EU	6
#define RFID_GRID_LAST		59
#define RFID_GRID_STEP_KHZ	500
#define RFID_GRID_EU(code) { RFID_REGION_EU, code, 0, RFID_GRID_LAST_EU, 0, RFID_GRID_STEP_KHZ }
#define RFID_GRID_US(code) \
	{ RFID_REGION_US, code, RFID_GRID_LAST_EU + 1, RFID_GRID_LAST, 0, RFID_GRID_STEP_KHZ }

/* A band and the channels of it that are in use. */
struct rfid_channels {
	const struct rfid_band *band;
	u8 first;
	u8 last;
};

u32 rfid_region_grid_khz(unsigned int channel);
const struct rfid_band *rfid_region_band(const struct rfid_op *op, u8 code);
int rfid_region_report(struct rfid_region *region, const struct rfid_channels *channels);
int rfid_region_fit(struct rfid_op *op, struct rfid_region *region, struct rfid_channels *channels);
int rfid_region_fit_whole(struct rfid_op *op, struct rfid_region *region,
			  struct rfid_channels *channels);
int rfid_region_unpack(struct rfid_op *op, struct rfid_region *region, const u8 *pair);
int rfid_region_pack(struct rfid_op *op, struct rfid_region *region, struct rfid_request *req);
int rfid_region_get(struct rfid_op *op, void *arg);
int rfid_region_set(struct rfid_op *op, void *arg);

#endif /* RFID_PROTOCOL_H */
