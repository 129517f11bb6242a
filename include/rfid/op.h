/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The sending half: an operation is one ioctl or one round of continuous
 * inventory, and has the line to itself for as many exchanges as it needs.
 */
#ifndef RFID_OP_H
#define RFID_OP_H

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <rfid/wire.h>

/* How long a reader may be silent before it has failed to answer. */
#define RFID_REPLY_MS		1000
#define RFID_PROBE_MS		500
#define RFID_TAG_MS		3000
/* How much longer a reply may take while its frames keep coming. */
#define RFID_ROUND_EXTRA_MS	5000
#define RFID_BUFFER_EXTRA_MS	25000

/* An RS-485 line may give a stray byte each time that it turns around. */
#define RFID_GLITCH_BYTES	2

/* What the first exchange of a dry run fails with: the arguments were good. */
#define RFID_DRY_RUN_END	(-ECANCELED)

/* The line is gone, the system suspends, or the inventory was stopped: send no more. */
static inline bool rfid_cut_short(int err)
{
	return err == -ENODEV || err == -EINTR;
}

/* The error says nothing of what the reader has done. */
static inline bool rfid_unanswered(int err)
{
	return err == -ETIMEDOUT || rfid_cut_short(err);
}

/* Unlike a refusal, these can follow a change that was made. */
static inline bool rfid_leaves_open(int err)
{
	return rfid_unanswered(err) || err == -EPROTO || err == -ECOMM || err == -ENODATA ||
	       err == -EIO || err == -EMLINK;
}

/* Any other error is one tag's own. */
static inline bool rfid_ends_round(int err)
{
	return rfid_unanswered(err) || err == -EBUSY || err == -ENOLINK || err == -ERFKILL ||
	       err == -ECHRNG;
}

/**
 * enum rfid_request_flag - how to take the reply to a request
 * @RFID_REQ_RAW: it need not be a known one
 * @RFID_REQ_ANY_ADDRESS: it may come from another address
 * @RFID_REQ_SILENT: there is none unless the command fails
 * @RFID_REQ_AS_TAGS: each of its frames is a tag to report
 * @RFID_REQ_NO_ADDRESS: send the request in the form that has no address
 */
enum rfid_request_flag {
	RFID_REQ_RAW		= BIT(0),
	RFID_REQ_ANY_ADDRESS	= BIT(1),
	RFID_REQ_SILENT		= BIT(2),
	RFID_REQ_AS_TAGS	= BIT(3),
	RFID_REQ_NO_ADDRESS	= BIT(4),
};

/**
 * struct rfid_request - a command for the reader
 * @opcode: a reply carries its low byte
 * @flags: &enum rfid_request_flag
 * @timeout_ms: the longest silence, or 0 for the operation's
 * @extra_ms: how far frames of the reply can push the deadline
 * @settle_ms: if not 0, no frame marks the end of the reply, but this much silence after one
 * @len: bytes in @data; more than it holds after an overflow, and then not sent
 * @data: the payload
 */
struct rfid_request {
	u16 opcode;
	u16 flags;
	unsigned int timeout_ms;
	unsigned int extra_ms;
	unsigned int settle_ms;
	size_t len;
	u8 data[RFID_BYTES_SIZE];
};

/**
 * struct rfid_reply - the answer so far
 * @unsent: no byte of the request has left the driver
 * @done: it is complete
 * @endless: it should have ended in silence, and went on past its deadline
 * @vague: it says that a tag's command failed, and not why
 * @unknown: it says that there is no such command, which is then remembered
 * @again: it says that the request was not carried out, for a reason that may have
 *	passed or that &rfid_protocol.admit can remove. It is then sent once more.
 * @unsaved: it is a failure, but the setting holds until the power goes
 * @frames: frames in it
 * @tags: tags in it
 * @time: when the last frame came
 * @opcode: of the request
 * @status: of the last frame
 * @len: bytes in @data
 * @data: the payload of the last frame
 */
struct rfid_reply {
	bool unsent;
	bool done;
	bool endless;
	bool vague;
	bool unknown;
	bool again;
	bool unsaved;
	unsigned int frames;
	unsigned int tags;
	u64 time;
	u8 opcode;
	u16 status;
	size_t len;
	u8 data[RFID_BYTES_SIZE];
};

/* A stretch of a Gen2 tag's memory. */
struct rfid_span {
	u32 bank;
	u32 word;
	u32 count;
};

#define RFID_PC_WORD	((const struct rfid_span){ RFID_BANK_EPC, 1, 1 })

/* The part of @span that follows @done words, as far as it fits into @room. */
static inline struct rfid_span rfid_span_piece(const struct rfid_span *span, u32 done, u32 room)
{
	return (struct rfid_span){ span->bank, span->word + done, min(span->count - done, room) };
}

/* The words that a mask touches. */
static inline struct rfid_span rfid_mask_span(const struct rfid_mask *mask)
{
	u32 word = mask->bit / 16;

	return (struct rfid_span){ mask->bank, word, (mask->bit + mask->bits + 15) / 16 - word };
}

#define RFID_HOLD_MAX	512

/**
 * struct rfid_hold - tags that wait for the end of their round, to be read or chosen from
 * @round: 0 to keep every sighting. Else the number of this round in a survey,
 *	which keeps one for each id, with the last round that saw it as its seq.
 * @count: how many there are
 * @overflow: there were more
 * @events: the tags
 */
struct rfid_hold {
	unsigned int round;
	unsigned int count;
	bool overflow;
	struct rfid_event events[RFID_HOLD_MAX];
};

/**
 * struct rfid_op - an operation
 * @rx: the line
 * @protocol: its protocol
 * @address: the reader; RFID_ADDRESS_AUTO while the line has no address
 * @reader: what is known of it
 * @command: the table row being run
 * @cmd: the start of the argument
 * @owner: tells the link which file has asked, or is 0
 * @writable: the caller may change things
 * @changing: its requests change a tag or the reader, except while @preparing or @aside
 * @changed: a request of that kind has left the driver
 * @doubtful: it has failed in a way that does not show that nothing changed
 * @stopped: nobody wants it any more, so it sends nothing except while @restoring
 * @restoring: it is putting back what was borrowed
 * @unheard: no reply can arrive, and silence counts as success
 * @begun: the reader has been made ready for this operation
 * @greeted: it has been greeted during this operation
 * @greeting: the exchanges are harmless queries, whose late replies do no harm
 * @preparing: while not 0, requests only lead up to the change that was asked for
 * @aside: while not 0, replies leave no status in @cmd
 * @timeout_ms: for requests that give none
 * @settled_ms: how long it has waited in silence for replies to end
 * @request: the one in flight
 * @reply: the answer to it
 * @round: the outcome of the inventory so far
 * @antenna: the one that the driver chose for this pass, or 0
 * @by_epc: a mask is to be turned into an EPC, even if the reader could apply it
 * @in_pieces: the access takes several exchanges, which must all reach one tag
 * @span: the memory that is being read with each tag
 * @filter: drop tags whose EPC does not match
 * @recheck: the reader applies @filter too, and may have seen more of the bank
 * @single: drop all tags but the first
 * @hold: keep tags here, unpublished
 * @ahead: tags that were all read at once, or NULL
 * @deferred: a tag whose data may follow; its type is 0 if there is none
 */
struct rfid_op {
	struct rfid_rx *rx;
	const struct rfid_protocol *protocol;
	u32 address;
	struct rfid_reader *reader;
	const struct rfid_command *command;
	struct rfid_cmd *cmd;
	u64 owner;
	bool writable;
	bool changing;
	bool changed;
	bool doubtful;
	bool stopped;
	bool restoring;
	bool unheard;
	bool begun;
	bool greeted;
	bool greeting;
	unsigned int preparing;
	unsigned int aside;
	unsigned int timeout_ms;
	unsigned int settled_ms;
	const struct rfid_request *request;
	struct rfid_reply reply;
	struct rfid_round round;
	unsigned int antenna;
	bool by_epc;
	bool in_pieces;
	struct rfid_span span;
	const struct rfid_mask *filter;
	bool recheck;
	bool single;
	struct rfid_hold *hold;
	struct rfid_hold *ahead;
	struct rfid_event deferred;
};

/**
 * struct rfid_run - an inventory that the reader goes on with until it is stopped
 * @op: takes its tags and adds up its round; it sends nothing
 * @mask: for the filter of @op
 * @heard: when its last frame came, or 0
 * @frames: in this round
 * @skipped: &rfid_stats.skipped_bytes at the start of this round
 * @broken: the reader has shown that it is over
 * @expired: it is being ended after a whole round, and not in the middle of one
 */
struct rfid_run {
	struct rfid_op op;
	struct rfid_mask mask;
	u64 heard;
	unsigned int frames;
	u64 skipped;
	bool broken;
	bool expired;
};

/* A reader's status byte and its errno, which may be 0. */
struct rfid_status {
	u8 status;
	short error;
};

/* Is a raw command waiting for this opcode, so that any length is possible? */
static inline bool rfid_rx_raw(const struct rfid_rx *rx, u8 opcode)
{
	return rx->op && (rx->op->request->flags & RFID_REQ_RAW) &&
	       (u8)rx->op->request->opcode == opcode;
}

/* The mask of the antenna that the driver chose for this pass, or 0. @op may be NULL. */
static inline u32 rfid_op_antenna(const struct rfid_op *op)
{
	return op && op->antenna ? BIT(op->antenna - 1) : 0;
}

/* Before noting that something is borrowed: the request for it would not be sent. */
static inline int rfid_op_may_borrow(const struct rfid_op *op)
{
	return op->stopped ? -EINTR : 0;
}

/* Does the request that is being made change a tag or the reader? */
static inline bool rfid_op_changes(const struct rfid_op *op)
{
	return op->changing && !op->preparing && !op->aside;
}

/* wire/ */
void rfid_emit_op(struct rfid_op *op, enum rfid_event_type type, const void *body, size_t size);
void rfid_tag_publish(struct rfid_op *op, const struct rfid_event *event);
void rfid_tag_flush(struct rfid_op *op);
bool rfid_mask_on_epc(const struct rfid_mask *mask);
bool rfid_mask_matches(const struct rfid_mask *mask, u32 first_bit, const u8 *data, size_t len);

/* ops/put.c */
void rfid_put(struct rfid_request *req, size_t size, u32 value);
void rfid_put_bytes(struct rfid_request *req, const void *bytes, size_t len);
void rfid_put_bits(struct rfid_request *req, const u8 *bytes, size_t bits);
void rfid_put_mask(struct rfid_request *req, const struct rfid_mask *mask);
void rfid_put_epc(struct rfid_request *req, const u8 *epc, size_t len);
void rfid_put_span(struct rfid_request *req, const struct rfid_span *span);
void rfid_put_lock(struct rfid_request *req, const struct rfid_lock *lock);
void rfid_put_filter(struct rfid_request *req, const struct rfid_6b_filter *filter);
void rfid_put_6b(struct rfid_request *req, const struct rfid_6b_access *arg, u32 count, bool data);
size_t rfid_put_frame(u8 *buf, size_t header_size, const struct rfid_request *req);

/* Replaces all that an earlier reply has left in @cmd. */
static inline void rfid_cmd_result(struct rfid_cmd *cmd, u32 result, u8 status)
{
	cmd->result = result;
	cmd->status = status;
	cmd->tag_error = 0;
}

/* ops/reply.c */
int rfid_reply_copy(struct rfid_op *op, size_t skip, u8 *data, size_t len);
int rfid_reply_match(struct rfid_op *op, struct rfid_match *match);
int rfid_reply_status(struct rfid_op *op, u8 status, const struct rfid_status *table, size_t count);
int rfid_reply_tag_error(struct rfid_op *op, u8 code);

/* ops/reader.c */
int rfid_reader_probe(struct rfid_op *op, unsigned int timeout_ms, struct rfid_info *info);
int rfid_reader_greet(struct rfid_op *op, unsigned int timeout_ms, struct rfid_info *info);
int rfid_reader_begin(struct rfid_op *op);
int rfid_reader_begin_polled(struct rfid_op *op);
int rfid_reader_watch(struct rfid_op *op);
int rfid_reader_await_restart(struct rfid_op *op);
void rfid_reader_restore(struct rfid_op *op);
void rfid_reader_resync(struct rfid_op *op);

/* ops/call.c */
int rfid_call_unchecked(struct rfid_op *op, const struct rfid_request *req);
int rfid_call(struct rfid_op *op, const struct rfid_request *req);
int rfid_call_bare(struct rfid_op *op, u16 opcode, size_t min_len);
int rfid_call_byte(struct rfid_op *op, u16 opcode, u8 value);

/* ops/learn.c */
int rfid_learn_opcode(struct rfid_op *op, const struct rfid_request *query);
int rfid_learn_call(struct rfid_op *op, const struct rfid_request *query);

/* ops/check.c. @member is in the operation's argument; each returns 0 or -ERANGE. */
int rfid_check_refuse(struct rfid_op *op, const void *member, u32 min, u32 max, u32 step);
int rfid_check_step(struct rfid_op *op, const u32 *member, u32 min, u32 max, u32 step);
int rfid_check_choice(struct rfid_op *op, const u32 *member, const u32 *values, size_t count);
int rfid_check_bits(struct rfid_op *op, const u32 *member, u32 allowed);
int rfid_check_mask(struct rfid_op *op, const struct rfid_mask *mask, bool native);
int rfid_check_match(struct rfid_op *op, struct rfid_match *match, u32 max_mode);

static inline int rfid_check(struct rfid_op *op, const u32 *member, u32 min, u32 max)
{
	return rfid_check_step(op, member, min, max, 1);
}

/* Where the EPC starts in its bank, after the CRC and the PC word. */
#define RFID_EPC_BIT		32
#define RFID_MASK_MAX_BIT	16383
#define RFID_MASK_MAX_BITS	255

/*
 * Tags that share an EPC differ in their TIDs. One whose TID is too short for a
 * read stays silent, so the shortest length is tried, and the longest that works.
 */
#define RFID_TID_STEP		2
#define RFID_TID_WORDS		6

/* A badly placed tag misses one round or access in five, so five in a row once in 3,000. */
#define RFID_SURVEY_ROUNDS	5
#define RFID_READ_TRIES		4

#endif /* RFID_OP_H */
