/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The receiving half: bytes become frames, and frames become events and replies.
 *
 * Nothing behind this header locks or sleeps. Its user runs one call at a time
 * for each &struct rfid_rx, operations included.
 */
#ifndef RFID_WIRE_H
#define RFID_WIRE_H

#include <linux/build_bug.h>
#include <linux/errno.h>
#include <linux/rfid.h>
#include <linux/string.h>
#include <linux/time.h>
#include <linux/types.h>

#include <rfid/compat.h>
#include <rfid/cursor.h>

#define RFID_FRAME_MAX	262
/* A frame of tags may be longer. Its reply keeps only the start of the payload. */
#define RFID_LIST_MAX	1028
#define RFID_RX_SIZE	1280
#define RFID_READERS	256

struct rfid_model;
struct rfid_op;
struct rfid_protocol;
struct rfid_request;
struct rfid_run;
struct rfid_rx;
struct rfid_wire;

/**
 * struct rfid_reader - what is known of one reader on the line
 * @wire: its frame format
 * @model: its row among the protocol's models, or NULL for the first
 * @ready_at: it would drop a request before this time, on the clock of &rfid_rx.now
 * @refused: bit n is set if it has shown that it lacks opcode n
 * @no_regions: bit n is set if it has shown that it lacks &enum rfid_region_id n
 * @no_inventory: the &rfid_model.inventory bits that it has shown that it lacks
 * @address: which one
 * @antennas: mask of those that it is set to use, if known
 * @ports: its antenna ports, if it has shown that; else 0
 * @relays: mask of those that were last known to be closed
 * @quiet: seconds without a frame from it, while it streams; each frame makes it 0
 * @present: it has been heard
 * @answers: it has answered a probe, so both directions are wired
 * @greeted: its mode has been asked for
 * @identified: @model is its own, and not just the nearest
 * @learnt: it has been asked which optional commands it has
 * @lost: RFID_EVENT_READER_LOST was the last word on it
 * @unsynced: the reply to a command that timed out may still come
 * @streaming: it looks for tags by itself
 * @pauses: any command interrupts its streaming
 * @selected: it may hold an EPC match of ours
 * @moved: it may have an antenna of ours in place of @antennas, or another setting of a round
 * @unaddressed: its frames have no address in either direction, though it has one
 * @started: it may still be in an inventory that runs until it is stopped
 * @unstopped: the last try to stop one got no answer
 * @sleeps: it needs &rfid_wire.wake_byte after every pause
 * @on_air: a setting that the driver has made may keep it transmitting
 * @state: the protocol's own, which starts as zeros; see rfid_reader_state()
 */
struct rfid_reader {
	const struct rfid_wire *wire;
	const struct rfid_model *model;
	u64 ready_at;
	u32 refused[8];
	u64 no_regions;
	u32 no_inventory;
	u16 address;
	u16 antennas;
	u8 ports;
	u8 relays;
	u8 quiet;
	u16 present:1;
	u16 answers:1;
	u16 greeted:1;
	u16 identified:1;
	u16 learnt:1;
	u16 lost:1;
	u16 unsynced:1;
	u16 streaming:1;
	u16 pauses:1;
	u16 selected:1;
	u16 moved:1;
	u16 unaddressed:1;
	u16 started:1;
	u16 unstopped:1;
	u16 sleeps:1;
	u16 on_air:1;
	u32 state[4];
};

#define rfid_reader_state(reader, type) \
	((type *)(reader)->state + BUILD_BUG_ON_ZERO(sizeof(type) > sizeof((reader)->state)))

/* In place of an opcode: the frame answers no command, or whichever was sent. */
#define RFID_OPCODE_NONE	(-1)
#define RFID_OPCODE_ANY		(-2)

/**
 * struct rfid_frame - a frame whose checksum is right
 * @address: as in the frame, or RFID_ADDRESS_AUTO if it has none
 * @opcode: the command that it answers
 * @status: its status, or 0
 * @data: its payload
 * @len: bytes in @data
 * @rx: the line
 * @protocol: whose frame it is; while &rfid_rx.guessing, a decoder may correct it
 * @source: the address of the reader that sent it
 * @reader: that reader
 * @op: the operation that is waiting for this frame, or NULL
 * @accepted: its content has been found sound
 *
 * A framer fills in the members up to @len, and a decoder gets them all.
 */
struct rfid_frame {
	u32 address;
	int opcode;
	u16 status;
	const u8 *data;
	size_t len;
	struct rfid_rx *rx;
	const struct rfid_protocol *protocol;
	u32 source;
	struct rfid_reader *reader;
	struct rfid_op *op;
	bool accepted;
};

/* What a framer returns in place of a frame's length. */
#define RFID_NEED_MORE		0
#define RFID_NO_FRAME		(-EILSEQ)
#define RFID_BAD_CHECKSUM	(-EBADMSG)

/**
 * enum rfid_verdict - what a decoder makes of a frame
 * @RFID_BAD: its content is impossible; nothing was emitted
 * @RFID_UNSOLICITED: it is no reply
 * @RFID_PARTIAL: it is a reply, and more follows
 * @RFID_FINAL: it ends a reply
 */
enum rfid_verdict {
	RFID_BAD,
	RFID_UNSOLICITED,
	RFID_PARTIAL,
	RFID_FINAL,
};

/**
 * struct rfid_wire - a frame format; dialects share one
 * @protocols: its dialects, up to a NULL; the first one probes. If there are
 *	several, the decoder clears &rfid_rx.guessing once it knows which.
 * @parse: is there a frame at the start of @buf? It changes nothing but the
 *	frame, and should refuse an impossible header without waiting for the rest.
 * @decode: check every inner length, then emit the frame's events and note what
 *	it tells of the reader
 * @encode: build a frame of at most RFID_FRAME_MAX bytes; returns its length
 * @adapt: where readers differ in their framing, make that frame fit this one; optional
 * @result: record the status of the operation's reply; returns its errno
 * @max_data: the longest payload of a request
 * @max_opcode: the highest opcode of a request
 * @broadcast: the address that every reader answers to
 * @probe_opcode: a reply to this proves the format
 * @wake_byte: if not 0, a reader that sleeps hears no probe before a run of these
 * @noise_is_unknown: a request that arrives damaged is answered as an unknown one
 * @essential: opcodes that every reader has, up to a 0, whose refusal can only be
 *	such noise; optional
 * @zero_is_none: address 0 stands for frames without an address
 */
struct rfid_wire {
	const struct rfid_protocol *const *protocols;
	int (*parse)(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f);
	enum rfid_verdict (*decode)(struct rfid_frame *f);
	size_t (*encode)(u8 *buf, u32 address, const struct rfid_request *req);
	void (*adapt)(struct rfid_reader *reader, u8 *frame, size_t len);
	int (*result)(struct rfid_op *op);
	size_t max_data;
	u16 max_opcode;
	u32 broadcast;
	u8 probe_opcode;
	u8 wake_byte;
	bool noise_is_unknown;
	const u8 *essential;
	bool zero_is_none;
};

/* Documentation/ABI/sysfs-class-rfid says what each counts. */
struct rfid_stats {
	u64 rx_bytes;
	u64 tx_bytes;
	u64 rx_frames;
	u64 tx_frames;
	u64 checksum_errors;
	u64 bad_frames;
	u64 stray_frames;
	u64 skipped_bytes;
	u64 uart_errors;
	u64 timeouts;
	u64 tags;
	u64 drops;
};

/**
 * struct rfid_link_ops - what lies beneath: the tty, or a test's script
 * @publish: hand an event to the open files; @op has caused it, or is NULL
 * @received: a good frame has been dealt with
 * @exchange: send @buf, and feed the line until the operation's reply is done.
 *	Returns 0, -ETIMEDOUT, or an errno for which rfid_cut_short() holds.
 * @set_baud: change the speed of the host's side
 * @readdress: make whatever named a reader by one address name it by another
 * @traffic: show bytes to the monitors; only called if there are any
 */
struct rfid_link_ops {
	void (*publish)(struct rfid_rx *rx, const struct rfid_event *event,
			const struct rfid_op *op);
	void (*received)(const struct rfid_frame *f, enum rfid_verdict verdict);
	int (*exchange)(struct rfid_op *op, const u8 *buf, size_t len);
	void (*set_baud)(struct rfid_rx *rx, u32 baud);
	void (*readdress)(struct rfid_rx *rx, u32 from, u32 to);
	void (*traffic)(struct rfid_rx *rx, enum rfid_traffic_kind kind, const u8 *bytes,
			size_t len, const struct rfid_frame *f);
};

#define RFID_PULSES	16

/**
 * struct rfid_pulse_end - a relay or pin that the driver has yet to switch back
 * @protocol: of its reader; NULL in a free entry
 * @due: when, on the clock of &rfid_rx.now
 * @address: the reader
 * @flags: &enum rfid_pulse_flag
 * @mask: the bit of the relay or pin
 * @refusals: how often the reader has refused to
 */
struct rfid_pulse_end {
	const struct rfid_protocol *protocol;
	u64 due;
	u32 address;
	u8 flags;
	u8 mask;
	u8 refusals;
};

/**
 * struct rfid_rx - the state of one line
 * @link: see &struct rfid_link_ops
 * @wires: the formats to try while @protocol is unknown, up to a NULL
 * @protocol: NULL until a frame has shown it
 * @address: the default reader, or RFID_ADDRESS_AUTO until a frame has shown it
 * @model: the one that the user named for every reader, or NULL
 * @named: the user chose @protocol
 * @guessing: no reader has yet said which dialect of the format it speaks
 * @heard: there has been a good frame
 * @echoes: the adapter echoes what is sent
 * @stray: the frame being decoded answers a request that nobody waits for any more
 * @monitors: files that want to see the bytes
 * @skipped: bytes just before the current candidate that they have yet to see
 * @skipped_as: &enum rfid_traffic_kind of those
 * @secret_id: the ids of type RFID_ID_MEMORY that now come are passwords
 * @op: the operation that is waiting for a reply, or NULL
 * @run: the run that the driver has started, or NULL
 * @now: the time for events; the user sets it before feeding bytes
 * @loose_tags: tags since the last round's end that no operation asked for
 * @echo_len: bytes of @tx that are still to come back
 * @len: bytes in @buf, which begin a possible frame
 * @stats: counters
 * @event: the one being built
 * @buf: input
 * @tx: the last frame sent
 * @pulses: those that are under way; a reset of the line keeps them
 * @line_state: the protocol's own, which starts as zeros; see rfid_line_state()
 * @readers: by the low byte of the address
 */
struct rfid_rx {
	const struct rfid_link_ops *link;
	const struct rfid_wire *const *wires;
	const struct rfid_protocol *protocol;
	u32 address;
	const struct rfid_model *model;
	bool named;
	bool guessing;
	bool heard;
	bool echoes;
	bool stray;
	unsigned int monitors;
	size_t skipped;
	u8 skipped_as;
	bool secret_id;
	struct rfid_op *op;
	struct rfid_run *run;
	u64 now;
	u32 loose_tags;
	size_t echo_len;
	size_t len;
	struct rfid_stats stats;
	struct rfid_event event;
	u8 buf[RFID_RX_SIZE];
	u8 tx[RFID_FRAME_MAX];
	struct rfid_pulse_end pulses[RFID_PULSES];
	u64 line_state[96];
	struct rfid_reader readers[RFID_READERS];
};

/* More room than rfid_reader_state() has, for a protocol that has one reader on a line. */
#define rfid_line_state(rx, type) \
	((type *)(rx)->line_state + BUILD_BUG_ON_ZERO(sizeof(type) > sizeof((rx)->line_state)))

static inline struct rfid_reader *rfid_rx_reader(struct rfid_rx *rx, const struct rfid_wire *wire,
						 u32 address)
{
	struct rfid_reader *reader;

	if (address == RFID_ADDRESS_AUTO)
		address = wire->broadcast;

	/* Wide addresses can share a slot; the one that lost it is greeted again. */
	reader = &rx->readers[address % RFID_READERS];
	if (reader->address != address || reader->wire != wire)
		*reader = (struct rfid_reader){
			.wire = wire, .address = address,
			.model = rx->model, .identified = !!rx->model,
		};
	return reader;
}

static inline bool rfid_names_one(const struct rfid_wire *wire, u32 address)
{
	return address != RFID_ADDRESS_AUTO && address != wire->broadcast;
}

/* wire/rx.c */
void rfid_rx_reset(struct rfid_rx *rx, const struct rfid_protocol *protocol, u32 address);
void rfid_rx_feed(struct rfid_rx *rx, const u8 *bytes, size_t len);
void rfid_rx_give_up(struct rfid_rx *rx);

/* wire/emit.c, for decoders. The first call for a frame accepts it. */
void rfid_emit_accept(struct rfid_frame *f);
void rfid_emit(struct rfid_frame *f, enum rfid_event_type type, const void *body, size_t size);
void rfid_emit_fault(struct rfid_frame *f, u32 antennas);
void rfid_emit_round(struct rfid_frame *f, const struct rfid_round *round);
struct rfid_event *rfid_emit_start(struct rfid_frame *f, enum rfid_event_type type);

/* wire/run.c */
void rfid_run_frame(struct rfid_frame *f);
void rfid_run_break(struct rfid_frame *f, int err);
void rfid_run_round(struct rfid_run *run);
void rfid_run_end(struct rfid_rx *rx, int err);

/* wire/tag.c, for decoders */
struct rfid_tag *rfid_tag_start(struct rfid_frame *f, enum rfid_id_type type,
				const u8 *id, size_t len);
void rfid_tag_emit(struct rfid_frame *f);
void rfid_tag_defer(struct rfid_frame *f);
void rfid_tag_data(struct rfid_tag *tag, u8 bank, u16 word, const u8 *data, size_t len);
u16 rfid_tag_crc_from(u16 crc, const u8 *bytes, size_t len);
u16 rfid_tag_crc(const u8 *pc_and_epc, size_t len);
void rfid_tag_censor(struct rfid_tag *tag);

/* Does it hold a tag's passwords? */
static inline bool rfid_event_secret(const struct rfid_rx *rx, const struct rfid_event *event)
{
	const struct rfid_tag *tag = &event->tag;

	if (event->type != RFID_EVENT_TAG)
		return false;
	if (tag->flags & RFID_TAG_DATA)
		return tag->data_bank == RFID_BANK_RESERVED;
	return tag->id_type == RFID_ID_MEMORY && rx->secret_id;
}

static inline bool rfid_tag_is(const struct rfid_tag *tag, const u8 *id, size_t len)
{
	return tag->id_len == len && !memcmp(tag->id, id, len);
}

static inline void rfid_tag_antennas(struct rfid_tag *tag, u32 antennas)
{
	tag->antennas = antennas;
	if (antennas)
		tag->flags |= RFID_TAG_ANTENNAS;
}

static inline void rfid_tag_pc(struct rfid_tag *tag, u16 pc)
{
	tag->pc = pc;
	tag->flags |= RFID_TAG_PC;
}

static inline void rfid_tag_rssi(struct rfid_tag *tag, int dbm)
{
	tag->rssi_dbm = dbm;
	tag->flags |= RFID_TAG_RSSI;
}

static inline void rfid_tag_rssi_raw(struct rfid_tag *tag, u8 raw)
{
	tag->rssi_raw = raw;
	tag->flags |= RFID_TAG_RSSI_RAW;
}

#define RFID_LOWEST_KHZ		840000
#define RFID_HIGHEST_KHZ	960000

/* A frequency outside every UHF band is left out. */
static inline void rfid_tag_frequency(struct rfid_tag *tag, u32 khz)
{
	if (khz < RFID_LOWEST_KHZ || khz > RFID_HIGHEST_KHZ)
		return;
	tag->frequency_khz = khz;
	tag->flags |= RFID_TAG_FREQUENCY;
}

static inline void rfid_tag_reads(struct rfid_tag *tag, u32 reads)
{
	tag->reads = reads;
	tag->flags |= RFID_TAG_READS;
}

/* A date as readers keep it; the year counts from 2000. */
struct rfid_date {
	u8 year, month, day, hour, minute, second;
};

/* wire/date.c */
time64_t rfid_date_seconds(const struct rfid_date *date);
bool rfid_date_valid(const struct rfid_date *date);
unsigned int rfid_date_month_days(const struct rfid_date *date);

void rfid_tag_times(struct rfid_tag *tag, const struct rfid_date *first,
		    const struct rfid_date *last);

/* The bytes of EPC that a PC word announces. */
static inline size_t rfid_pc_epc_len(u16 pc)
{
	return (pc >> 11) * 2;
}

/* The bit of an antenna that a frame numbers from 0, or none if it cannot be. */
static inline u32 rfid_antenna_bit(unsigned int index)
{
	return index < RFID_MAX_ANTENNAS ? 1U << index : 0;
}

#endif /* RFID_WIRE_H */
