/* SPDX-License-Identifier: GPL-2.0 */
/* ThingMagic's Mercury modules, and Silion's dialect of them. */
#ifndef SIM_THINGMAGIC_H
#define SIM_THINGMAGIC_H

#include "reader/protocol.h"

#define OP_BOOT		0x04
#define OP_INVENTORY	0x22
#define OP_STREAM	0x2f
#define OP_PROFILE	0x9d
#define OP_SILION	0xaa

#define ST_LENGTH	0x0100
#define ST_OPCODE	0x0101
#define ST_VALUE	0x0105
#define ST_NO_FEATURE	0x0109
#define ST_NO_TAG	0x0400
#define ST_TOO_MUCH	0x040b
#define ST_FULL		0x0601

#define GEN2		5
#define MAX_REPLY	248
#define MAX_EMBEDDED	128
#define MAX_BUFFER	1024
#define MAX_HOPS	62
#define MAX_SELECTS	3

/* In the option byte. */
#define WITH_METADATA	0x10
#define ALL_METADATA	0x0fff

enum search_flags {
	SEARCH_LIST = 0x0003, SEARCH_EMBEDDED = 0x0004, SEARCH_STREAM = 0x0008,
	SEARCH_LONG_COUNT = 0x0010, SEARCH_STATUS = 0x0020, SEARCH_LIMIT = 0x0040,
	SEARCH_STATISTICS = 0x0100, SEARCH_ON_PIN = 0x0200, SEARCH_OFF_TIME = 0x0400,
};

enum thingmagic_variant {
	BAD_IMAGE, FAULT_ENDS, QUIET_CYCLES, COUNTED_CYCLES, STOP_REFUSED, STOP_IGNORED,
	EMPTY_FAILURES, FIXED_BAUD,
	/* These belong to models. */
	M7E, SLEEPS, SILION, SECOND_PHASE,
};

/* The option byte of a tag command, and its select blocks. */
struct selection {
	uint8_t prefix, option;
	uint32_t password;
	unsigned int count;
	struct {
		struct choice match;
		unsigned int flag, action;
	} selects[MAX_SELECTS];
};

/* What to do to a tag, as a command of its own or within an inventory. */
struct operation {
	uint8_t opcode;
	unsigned int timeout, metadata, bank, word, words, mask, action;
	struct selection selection;
	const uint8_t *data;
};

/* An inventory, timed or streamed. */
struct search {
	struct selection selection;
	unsigned int flags, on_ms, off_ms, metadata, limit;
	struct operation embedded;
};

/* What a tag's record has besides a struct record. */
struct extras {
	uint32_t ms, khz;
	uint16_t status;
	uint8_t len, data[MAX_EMBEDDED];
};

struct totals {
	unsigned int tags, successes, failures;
};

struct thingmagic_state {
	/* By their place in the reader's buffer; and which of those the last 0x29 sent. */
	struct extras buffered[MAX_BUFFER];
	size_t sent_from, sent_to;
	uint32_t hops[MAX_HOPS];
	/* The parameters of the stream, or none for the usual ones. */
	struct bytes plan;
	int64_t cycle_began;
	struct totals cycle;
	unsigned int streamed, cycles;
	/* The command came inside 0x2F. */
	bool wrapped;
	int64_t deaf_until, last_byte, first_byte;
	size_t waking_bytes;
};

extern const struct setting thingmagic_settings[];
extern const struct model thingmagic_models[];
extern const struct command thingmagic_settings_commands[], thingmagic_access_commands[],
	thingmagic_search_commands[], thingmagic_stream_commands[];

/* settings.c */
uint32_t thingmagic_settings_khz(struct reader *reader);

/* radio.c */
void thingmagic_radio_take_option(struct request *req, struct selection *selection);
void thingmagic_radio_take_selects(struct request *req, struct selection *selection,
				   bool with_password);
void thingmagic_radio_put_option(struct request *req, uint8_t prefix, uint8_t option);
/* The status of a module that is not set up to transmit, or 0. */
uint16_t thingmagic_radio_unready(struct reader *reader);
/* The same for any reason. */
uint16_t thingmagic_radio_fault(struct reader *reader, unsigned int antennas);
unsigned int thingmagic_radio_antennas(struct reader *reader, unsigned int search_flags);
struct choice thingmagic_radio_select(struct request *req, const struct selection *selection,
				      unsigned int antennas);
struct record thingmagic_radio_record(struct reader *reader, const struct tag *tag,
				      unsigned int antenna);
void thingmagic_radio_put_metadata(struct request *req, unsigned int flags,
				   const struct record *record, const struct extras *extras);
/* With its length in bits, or for a Silion's stream in bytes. */
void thingmagic_radio_put_record(struct request *req, unsigned int flags,
				 const struct record *record, const struct extras *extras);

/* access.c */
void thingmagic_access_take(struct request *req, struct operation *operation);
uint16_t thingmagic_access_run(const struct operation *operation, uint32_t password,
			       struct tag *tag, struct bytes *to, size_t room);

/* search.c */
void thingmagic_search_take(struct request *req, struct search *search, bool streamed);
struct choice thingmagic_search_choice(struct request *req, const struct search *search);
/* Counts the tag, and runs the embedded command on it. */
struct extras thingmagic_search_visit(const struct search *search, struct reader *reader,
				      struct tag *tag, struct totals *totals);
void thingmagic_search_put_totals(struct request *req, const struct search *search,
				  const struct totals *totals);

/* stream.c */
bool thingmagic_stream_running(struct reader *reader);
unsigned int thingmagic_stream_round(struct request *req);
void thingmagic_stream_begin(struct request *req);

#endif
