/* SPDX-License-Identifier: GPL-2.0 */
/* What a protocol gives the core, and what its commands have to work with. */
#ifndef SIM_PROTOCOL_H
#define SIM_PROTOCOL_H

#include "reader.h"

#define MAX_VARIANTS	64
#define VARIANT(which)	(1ULL << (which))

enum setting_flags {
	/* Reaches the flash only by setting_save(). Others do unless the request is temporary. */
	LOST = 1,
	/* A string of bytes, padded with zeros to its size. */
	PADDED = 2,
	/* A string of bytes, sent after its length. */
	COUNTED = 4,
};

struct setting {
	const char *name;
	/* In bytes on the wire. */
	unsigned int size;
	/* A command is refused outside the range; a @max of 0 is no limit. */
	uint32_t initial, min, max;
	unsigned int flags;
	bool (*valid)(uint32_t value);
	/* The status for a wrong value, if the protocol has a special one. */
	uint16_t refusal;
};

enum fault { WELL_FORMED, BAD_CHECKSUM, UNKNOWN_COMMAND, BAD_LENGTH, BAD_VALUE };

/* A command being carried out, or a streaming reader's own round. */
struct request {
	struct reader *reader;
	const struct command *command;
	/* The reader's, as the command arrived. */
	unsigned int address, baud;
	uint8_t opcode, action;
	/* The parameters not yet taken, and the first thing that was wrong. */
	const uint8_t *in;
	size_t left;
	enum fault fault;
	uint16_t refusal;
	/* The tag of round_aim(), and the statuses that replace any other if it is lost. */
	struct tag *target;
	uint16_t no_tag, link_error;
	/* The next frame's data, the tags in it, and its time. */
	struct bytes out;
	unsigned int tags;
	int64_t due;
	/* The longest that its round may take, or 0. */
	unsigned int scan_ms;
	bool answered, dropped, endless, ends_round, temporary;
};

enum command_flags {
	/* The handler takes parameters, and calls take_done() before it acts. */
	ARGS = 1,
	/* Uses the radio. */
	AIR = 2,
	/* An inventory, which can be made endless. */
	ROUND = 4,
	/* In no manual, so not counted for coverage. */
	UNLISTED = 8,
	/* Heard during an endless round. */
	INTERRUPTS = 16,
};

/* A handler that sends nothing has request.out sent for it, as a success. */
struct command {
	uint8_t opcode;
	void (*run)(struct request *req);
	unsigned int flags;
	/* For handle_get() and handle_set(): names in the order of the wire. */
	const char *settings;
	/* A second command byte, where the protocol has one. */
	uint8_t action;
};

struct mode {
	const char *name, *settings;
};

/* A way in which one firmware differs. Its place in the protocol's table is its number. */
struct variant {
	const char *name;
	/* Unless 0, these replace the protocol's. */
	unsigned int antennas, baud;
};

/* How a product differs from its protocol. Only the first two members are needed. */
struct model {
	const char *name, *about;
	/* Stands in for the protocol that lists the model. */
	const struct protocol *dialect;
	uint64_t variants;
	unsigned int antennas, baud;
	/* As --address and --lacks take them. */
	const char *address, *lacks;
	/* These replace those of the same name or opcode, or add to them. */
	const struct setting *settings, *more_settings;
	const struct command *const *commands;
};

/* Lists end in an empty entry. */
struct protocol {
	const char *name;
	/* Lists of tables, so that dialects can share some. */
	const struct setting *const *settings;
	const struct command *const *commands;
	const struct mode *modes;
	const struct model *models;
	struct variant variants[MAX_VARIANTS];
	/* Variants that are always on, which tell dialects apart. */
	uint64_t traits;
	size_t state_size;
	unsigned int antennas, address, max_address, baud;
	/* Rates by their code. */
	unsigned int bauds[9];
	/* Unless 0: a round's default length, and the units of the setting "power" in a dB. */
	unsigned int air_ms, power_per_db;

	/* A command frame starts with @head, unless -1, and is @overhead longer than it says. */
	int head;
	size_t length_at, min_length, overhead;
	/* In their place: the length of the frame so begun, 0 if not yet known, -1 if none is. */
	int (*measure)(const uint8_t *frame, size_t len);
	/* Waits for the rest of a command however long it takes. */
	bool patient;
	bool (*intact)(const uint8_t *frame, size_t len);
	/* Fills in the opcode and parameters; false if the frame is for another reader. */
	bool (*open)(struct request *req, const uint8_t *frame, size_t len);
	/* Optional: false if the reader will not carry out req->command now. */
	bool (*admit)(struct request *req);
	void (*refuse)(struct request *req);
	/* Makes a frame of req->out. Status 0 is success. */
	void (*wrap)(struct request *req, uint16_t status, struct bytes *frame);

	/* Optional, as is the rest. stream() is one round, and returns the ms to the next. */
	bool (*streaming)(struct reader *reader);
	unsigned int (*stream)(struct request *req);
	void (*heartbeat)(struct request *req);
	/* Sends what is due, and returns when more will be. */
	int64_t (*timers)(struct reader *reader);
	/* Bytes have come, at whatever speed. Returns how many of them the reader misses. */
	size_t (*stir)(struct reader *reader, size_t len);
	/* The power has come back, and the settings are those of the flash. */
	void (*boot)(struct request *req);
};

static inline bool variant(unsigned int which)
{
	return config.variants & VARIANT(which);
}

static inline unsigned int lowest_antenna(unsigned int antennas)
{
	return antennas ? ffs(antennas) - 1 : 0;
}

static inline bool sum_is_zero(const uint8_t *frame, size_t len)
{
	return !negated_sum(frame, len);
}

/* request.c */
struct request request_new(struct reader *reader, int64_t time);
/* Returns whether the reader found fault with the frame. */
bool request_serve(struct reader *reader, const uint8_t *frame, size_t len, int64_t time);
bool request_interrupts(struct reader *reader, const uint8_t *frame, size_t len);
void request_resume(struct reader *reader);

/* take.c. After a fault these give zeros, or the least value, so a handler checks only once. */
const uint8_t *take_bytes(struct request *req, size_t len);
uint32_t take(struct request *req, size_t size);
uint32_t take_in(struct request *req, size_t size, uint32_t min, uint32_t max);
/* A byte with a status of its own for a wrong value. */
uint8_t take_or(struct request *req, uint8_t min, uint8_t max, uint16_t refusal);
struct choice take_group(struct request *req);
void take_mask(struct request *req, struct mask *mask, unsigned int min_bank,
	       unsigned int max_start);
void take_require(struct request *req, bool condition, uint16_t refusal);
void take_reject(struct request *req, enum fault fault);
/* True if all was taken and nothing was wrong. */
bool take_done(struct request *req);

void reply(struct request *req, uint16_t status);
/* Sends bytes that are not in the protocol's usual frame. */
void reply_bare(struct request *req, const struct bytes *bytes, size_t length_at);

/* round.c */
struct walk {
	/* The antennas still to do; the tag that was found, and its antenna from 0. */
	unsigned int antennas, antenna;
	struct tag *tag;
};

/* Goes to the next tag of a round on several antennas; false at its end. */
bool round_walk(struct request *req, struct walk *walk, const struct choice *choice);
/* Does the scan time of the request end its round early? */
bool round_is_cut(const struct request *req);
void round_begin(struct request *req);
/* False if the round is endless; otherwise the frames that follow are its last. */
bool round_end(struct request *req);
/* Whether @tag has not been reported for @seconds; if so, it now has been. */
bool round_report_is_due(struct tag *tag, unsigned int seconds);
unsigned int round_interval_ms(unsigned int code);
struct tag *round_first_tag(struct request *req, const struct choice *choice,
			    unsigned int antennas);
/* Whichever of the chosen tags answers first. */
struct tag *round_any_tag(struct request *req, const struct choice *choice, unsigned int antennas);
/* The same for an access. If that breaks off, its reply is one of these statuses, alone. */
struct tag *round_aim(struct request *req, const struct choice *choice, unsigned int antennas,
		      uint16_t no_tag, uint16_t link_error);
/* The next tag of a round on antenna number @antenna, from 0; the first if @tag is NULL. */
struct tag *round_next_tag(struct request *req, struct tag *tag, const struct choice *choice,
			   unsigned int antenna);
struct choice round_match(struct reader *reader);
/* Sends Gen2's Select to the tags in view. */
void round_select(struct request *req, const struct choice *match, unsigned int antennas,
		  unsigned int flag, unsigned int action);

/* setting.c */
struct value *setting_value(struct reader *reader, const char *name);
uint32_t setting(struct reader *reader, const char *name);
void setting_change(struct reader *reader, const char *name, uint32_t number);
void setting_change_bytes(struct value *value, const uint8_t *data, size_t len);
void setting_save(struct reader *reader, const char *name);
/* Back to the values of @from, which is the reader's saved or factory ones. */
void settings_load(struct reader *reader, const struct value *from, const char *names);
/* Ends a command. What it wrote goes to the flash, as one write, unless @temporary. */
void settings_commit(struct reader *reader, bool temporary);
/* The factory's values, for the flash of LOST settings alone or for everything. */
void settings_reset(struct reader *reader, bool everything);
void settings_put(struct request *req, const char *names);
/* Takes the rest of the parameters, and keeps them only if all is well. */
bool settings_take(struct request *req, const char *names);

/* store.c */
struct record store_record(struct reader *reader, const struct tag *tag, unsigned int antenna);
void store_append(struct store *store, const struct record *record);
/* Merges @record with one of the same id, or adds it if there are fewer than @room. */
struct record *store_note(struct store *store, const struct record *record, size_t room);

/* rtc.c */
void rtc_put(struct bytes *to, time_t time);
void rtc_take(struct request *req, unsigned int max_year);

/* handle.c */
void handle_get(struct request *req);
void handle_set(struct request *req);
void handle_set_temporary(struct request *req);
void handle_clear_buffer(struct request *req);
void handle_clear_records(struct request *req);
void handle_count_buffer(struct request *req);
void handle_restart(struct request *req);

#endif
