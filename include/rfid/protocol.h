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
 * @write_room: the most words in a write; without it, RFID_WRITE_WORDS
 * @takes_mask: can the reader apply this mask itself? If not, or without this,
 *	the other functions get a target by EPC.
 * @select: confine the reader to the tag, for those that need it. With
 *	@changing, make sure that it is that tag alone.
 * @deselect: undo that
 * @read: read words
 * @read_each: report every selected tag with its own words, for readers on which
 *	@read gets a frame from each tag that has the EPC
 * @write: write words
 * @erase: BlockErase, from a word up to 255; optional
 * @write_any_epc: give whichever tag answers a new EPC; optional
 * @lock: lock an area
 * @kill: kill the tag
 */
struct rfid_gen2_ops {
	u32 max_epc;
	u32 max_word;
	u32 max_read;
	bool while_streaming;
	u32 (*write_room)(const struct rfid_target *t);
	bool (*takes_mask)(const struct rfid_mask *mask);
	int (*select)(struct rfid_op *op, const struct rfid_target *t, bool changing);
	int (*deselect)(struct rfid_op *op);
	int (*read)(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data);
	int (*read_each)(struct rfid_op *op, const struct rfid_target *t,
			 const struct rfid_span *span);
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
 * struct rfid_band - the channels of a region
 * @region: &enum rfid_region_id; 0 ends a list
 * @code: the reader's number for it
 * @first: the number of its first channel
 * @last: and of its last
 * @base_khz: channel 0; 0 for the channels of rfid_grid_khz()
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
 * struct rfid_caps - the members of &struct rfid_info that a protocol fixes
 * @features: &enum rfid_feature
 * @modes: bits of &enum rfid_mode
 * @power_min_dbm: the lowest power
 * @power_max_dbm: the highest power
 * @antennas: the highest antenna number
 * @gpio_inputs: mask of the pins that can be read
 * @gpio_outputs: mask of the pins that can be driven
 * @relays: mask of the relays
 * @address_min: the lowest address
 * @address_max: the highest address
 */
struct rfid_caps {
	u32 features;
	u32 modes;
	u32 power_min_dbm;
	u32 power_max_dbm;
	u32 antennas;
	u32 gpio_inputs;
	u32 gpio_outputs;
	u32 relays;
	u32 address_min;
	u32 address_max;
};

/**
 * struct rfid_protocol - a protocol
 * @name: as in sysfs
 * @wire: its frame format
 * @caps: see &struct rfid_caps
 * @commands: its tables of ioctls, up to a NULL
 * @probe: the harmless query that shows a reader to be there. Fills in what
 *	the reply tells of @info, which may be NULL.
 * @locate: ask a reader whose replies carry the broadcast address for its own,
 *	and return that; optional
 * @greet: after @probe, ask what the decoder needs to know; optional
 * @inventory: the &enum rfid_inventory_flag bits that @round takes
 * @buffered: those that combine with RFID_INVENTORY_BUFFER
 * @per_antenna: those that @round can only send together with an antenna
 * @auto_session: it has RFID_SESSION_AUTO
 * @repeats: a round may report one tag several times
 * @round: one pass of inventory with the options in @flags, on &rfid_op.antenna
 *	if that is not 0. -ENODATA means an empty field.
 * @use_antenna: move to &rfid_op.antenna, if that is a step of its own
 * @restore_antennas: move back to &rfid_reader.antennas
 * @gen2: see &struct rfid_gen2_ops
 * @iso6b: see &struct rfid_6b_ops; optional
 * @bands: its regions, in the order of &enum rfid_region_id
 * @get_region: fill in every member
 * @set_region: set it, and write back the limits as they were set
 */
struct rfid_protocol {
	const char *name;
	const struct rfid_wire *wire;
	struct rfid_caps caps;
	const struct rfid_command *const *commands;

	int (*probe)(struct rfid_op *op, struct rfid_info *info);
	int (*locate)(struct rfid_op *op);
	int (*greet)(struct rfid_op *op);

	u32 inventory;
	u32 buffered;
	u32 per_antenna;
	bool auto_session;
	bool repeats;
	int (*round)(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags);
	int (*use_antenna)(struct rfid_op *op);
	int (*restore_antennas)(struct rfid_op *op);

	const struct rfid_gen2_ops *gen2;
	const struct rfid_6b_ops *iso6b;

	const struct rfid_band *bands;
	int (*get_region)(struct rfid_op *op, struct rfid_region *region);
	int (*set_region)(struct rfid_op *op, struct rfid_region *region);
};

#define RFID_TABLES(...) \
	((const struct rfid_command *const[]){ rfid_common_commands, __VA_ARGS__, NULL })

/* protocols/table.c */
extern const struct rfid_protocol rfid_dl6960, rfid_rru1881, rfid_uhfreader18;
extern const struct rfid_protocol rfid_ind903, rfid_aosid, rfid_sl144;
extern const struct rfid_protocol *const rfid_protocols[];

int rfid_protocol_find(const char *name, const struct rfid_protocol **protocol);
const char *rfid_protocol_name(const struct rfid_protocol *protocol);
bool rfid_protocol_leads(const struct rfid_protocol *const *row);
bool rfid_address_valid(const struct rfid_protocol *protocol, u32 address);

/* ops/round.c */
#define RFID_INVENTORY_EMULATED	(RFID_INVENTORY_MASK | RFID_INVENTORY_READ | \
				 RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_SINGLE)

int rfid_inventory_check(struct rfid_op *op, void *arg);
int rfid_inventory_once(struct rfid_op *op, void *arg);
int rfid_inventory_round(struct rfid_op *op, struct rfid_inventory *inv);
int rfid_round_end(struct rfid_op *op, int err, struct rfid_round *round);
int rfid_buffer_check(struct rfid_op *op, struct rfid_buffer *buffer);
int rfid_buffer_end(struct rfid_op *op, int err, struct rfid_buffer *buffer, u16 clear_opcode);
int rfid_read_buffer(struct rfid_op *op, void *arg);

/* ops/follow.c */
bool rfid_ends_round(int err);
bool rfid_mask_on_epc(const struct rfid_mask *mask);
int rfid_follow_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags, u32 follow);

/* ops/target.c */
int rfid_find_target(struct rfid_op *op, struct rfid_target *t, bool changing);

/* ops/gen2.c */
#define RFID_WRITE_WORDS	32
#define RFID_USUAL_EPC		12

extern const struct rfid_span rfid_pc_word;
extern const struct rfid_command rfid_gen2_commands[];

int rfid_target_check(struct rfid_op *op, const struct rfid_target *named);
int rfid_target_open(struct rfid_op *op, const struct rfid_target *named, struct rfid_target *t,
		     bool changing);
int rfid_read_words(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    u8 *data, u32 *done);
void rfid_put_epc(struct rfid_request *req, const u8 *epc, size_t len);
void rfid_put_span(struct rfid_request *req, const struct rfid_span *span);

/* ops/explain.c: each returns @err, or a better errno if the reply was vague. */
int rfid_explain_access(struct rfid_op *op, int err, const struct rfid_target *t,
			const struct rfid_span *span, bool writing);
int rfid_explain_lock(struct rfid_op *op, int err, const struct rfid_target *t);
int rfid_explain_kill(struct rfid_op *op, int err, const struct rfid_target *t);

/* ops/iso6b.c */
extern const struct rfid_command rfid_6b_commands[];

void rfid_put_6b(struct rfid_request *req, const struct rfid_6b_access *arg, u32 count, bool data);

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

u32 rfid_grid_khz(unsigned int channel);
const struct rfid_band *rfid_band_by_code(const struct rfid_op *op, u8 code);
int rfid_region_report(struct rfid_region *region, const struct rfid_channels *channels);
int rfid_region_fit(struct rfid_op *op, struct rfid_region *region, struct rfid_channels *channels);
int rfid_get_region(struct rfid_op *op, void *arg);
int rfid_set_region(struct rfid_op *op, void *arg);

#endif /* RFID_PROTOCOL_H */
