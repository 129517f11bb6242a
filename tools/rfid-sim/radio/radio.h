/* SPDX-License-Identifier: GPL-2.0 */
/* The tags in front of a reader. Nothing here knows a reader's protocol. */
#ifndef SIM_RADIO_H
#define SIM_RADIO_H

#include "base/base.h"

#define MAX_ID		62
#define UID_SIZE	8
#define S1_PERSISTENCE	(2 * SECOND)
#define USER_ROWS	16
/* What a Select acts on, besides the flags of sessions 0 to 3. */
#define FLAG_SL		4
#define MEMORY_6B	224

enum bank { BANK_RESERVED, BANK_EPC, BANK_TID, BANK_USER };
enum area { AREA_KILL, AREA_ACCESS, AREA_EPC, AREA_TID, AREA_USER, AREAS };
enum chip { CHIP_PLAIN, CHIP_NXP, CHIP_MONZA, CHIP_ALL };

/* A lock is these two bits, as on the air. */
#define LOCK_ALWAYS	1
#define LOCK_CLOSED	2

enum outcome {
	DONE,
	NO_TAG,
	WRONG_PASSWORD,
	LOCKED,
	OVERRUN,
	ZERO_KILL_PASSWORD,
	WRONG_KILL_PASSWORD,
	/* The exchange broke off, before or after it took effect. So may NO_TAG have. */
	LINK_ERROR,
	OUTCOMES
};

enum access { ACCESS_ANY, ACCESS_READ, ACCESS_WRITE, ACCESS_LOCK, ACCESS_KILL };

/* What chance has in store for a tag in one turn: a command, or a streaming reader's round. */
struct luck {
	uint64_t turn;
	bool missed, accessed;
	/* Unless this is DONE, an access breaks off after so many steps. */
	enum outcome outcome;
	size_t steps;
};

/* The same by order, for the next access of this kind to the tag of this number; 0 is any. */
struct plan {
	enum outcome outcome;
	size_t steps;
	enum access access;
	unsigned int tag;
};

struct air {
	uint64_t draws, turn, rounds;
	bool in_round;
	/* The reader's power, in dB above what it was shipped with. */
	int gain;
	/* The share of tags that this round loses to the crowd. */
	double collisions;
	struct plan *plans;
	size_t planned;
};

struct journal {
	FILE *out;
	char *text;
	size_t len;
	unsigned long long lost;
};

struct tag {
	struct tag *next;
	struct field *field;
	unsigned int number;
	bool is_6b;
	int antennas, rssi, killed, chip, privacy, eas, qt;
	/* Rows of two words, in user memory, that are locked for good. */
	int locked_rows;
	/* NXP's configuration word, less the bit that is @eas. */
	int config;
	int locks[AREAS];
	uint8_t reserved[8], epc[4 + MAX_ID], tid[64];
	size_t tid_size, user_size;
	/* A 6B tag has its memory here, and then a lock flag for each byte. */
	uint8_t *user;
	/* For each session, until when the inventoried flag stays at B. */
	int64_t quiet_until[4];
	bool selected;
	/* When a streaming reader last told of it; 0 if never. */
	int64_t reported;
	/* The key that a reader encrypted it with. */
	int key;
	int away;
	/* Its own rates in percent, or -1. */
	double miss, fail;
	/* It is missed until the reader has done so many rounds. */
	uint64_t missed_until;
	struct luck luck;
};

struct field {
	struct tag *first, *last;
	unsigned int place, arrived, fake_writes;
	struct air air;
	struct journal journal;
};

struct mask {
	unsigned int bank, start, bits;
	const uint8_t *data;
};

/* Which tags take part in a round or a command. Zeros choose every Gen2 tag. */
struct choice {
	bool is_6b, private_too;
	struct mask mask;
	/* Those that do not match the mask; those whose EPC has this length, unless 0. */
	bool inverted;
	size_t epc_bits;
	/* A whole EPC or UID. */
	const uint8_t *id;
	size_t id_len;
	/* 6B: the comparison, address, byte mask and eight bytes of a group select. */
	const uint8_t *group;
	unsigned int session, target;
	/* Gen2's Sel: 2 for tags without SL, 3 for those with it. */
	unsigned int sel;
	/* The session's flag counts for an access too, and in session 0. */
	bool strict;
	/* Two to the power of Q; 0 if the reader picks it. */
	unsigned int slots;
};

extern const char *const tag_lock_names[];

/* air.c */
extern bool air_is_real;
/* "on", "off", or rates such as "miss=2,poor-fail=30". */
bool air_set(char *spec);
void air_show(FILE *out);
bool air_parse_percent(const char *text, double *percent);
unsigned int air_below(struct field *field, unsigned int limit);
/* Begins a turn. Within it, asking about a tag again gives the same answer. */
void air_begin(struct field *field, int gain);
void air_begin_round(struct field *field);
void air_crowd(struct field *field, unsigned int tags, unsigned int slots);
bool air_hears(struct tag *tag);
/* False if too many are waiting. */
bool air_plan(struct field *field, const struct plan *plan);
/* How many of an access's @steps take effect: words, 6B bytes, or the only one. */
size_t air_access(struct tag *tag, enum access access, size_t steps);
/* What the reader makes of an access that the tag ended with @outcome. */
enum outcome air_outcome(struct tag *tag, enum outcome outcome);

/* journal.c */
__printf(2, 3) void journal_note(const struct tag *tag, const char *format, ...);
/* @new is NULL for zeros. */
void journal_write(const struct tag *tag, const char *memory, size_t address, const uint8_t *old,
		   const uint8_t *new, size_t len);
void journal_show(FILE *out, const struct field *field);
void journal_clear(struct field *field);

/* tag.c */
uint16_t tag_pc(const struct tag *tag);
const uint8_t *tag_id(const struct tag *tag);
size_t tag_id_len(const struct tag *tag);
void tag_update_crc(struct tag *tag);
bool tag_bits_match(const uint8_t *memory, size_t size, const struct mask *mask);
bool tag_is_chosen(struct tag *tag, const struct choice *choice);
/* Gen2's Select, with its numbers for the @action. */
void tag_select(struct tag *tag, unsigned int flag, unsigned int action, bool matches);
/* How many would answer, if none were missed. */
unsigned int tag_count(struct tag *tag, const struct choice *choice, unsigned int antennas);
/* The first chosen tag from @tag on that one of @antennas hears in this turn. */
struct tag *tag_find(struct tag *tag, const struct choice *choice, unsigned int antennas);
/* The same in an inventory round, which heeds and flips the session's flag. */
struct tag *tag_singulate(struct tag *tag, const struct choice *choice, unsigned int antennas);

/* These take NULL for no tag. */
enum outcome tag_secure(struct tag *tag, uint32_t password);
enum outcome tag_read(struct tag *tag, uint32_t password, enum bank bank, size_t word,
		      size_t words, struct bytes *to);
/* Erases if @data is NULL. */
enum outcome tag_write(struct field *field, struct tag *tag, uint32_t password, enum bank bank,
		       size_t word, size_t words, const uint8_t *data);
enum outcome tag_write_epc(struct field *field, struct tag *tag, uint32_t password, size_t words,
			   const uint8_t *epc);
/* @mask and @action have two bits for each area, the kill password's highest. */
enum outcome tag_lock_bits(struct tag *tag, uint32_t password, uint32_t mask, uint32_t action);
enum outcome tag_lock(struct tag *tag, uint32_t password, enum area area, unsigned int lock);
enum outcome tag_kill(struct tag *tag, uint32_t password);
/* Locks the rows of @mask, which has two bytes for 16, for good; NULL only asks. @to gets all. */
enum outcome tag_permalock(struct tag *tag, uint32_t password, enum bank bank, size_t group,
			   size_t groups, const uint8_t *mask, struct bytes *to);
/* A vendor's command changes @member of @tag, whose key is @name. False if it did not arrive. */
bool tag_set(struct tag *tag, const char *name, int *member, int value);

/* Stops at a locked byte, and returns how many were written. */
size_t tag_write_6b(struct field *field, struct tag *tag, size_t address, const uint8_t *data,
		    size_t len);
bool tag_locked_6b(const struct tag *tag, size_t address);
/* False if it was locked already. */
bool tag_lock_6b(struct tag *tag, size_t address);

/* field.c. A string that is returned is an error. */
const char *field_add(struct field *field, char *spec, bool is_6b);
const char *field_change(struct tag *tag, char *spec);
struct tag *field_lookup(const struct field *field, const char *name);
void field_remove(struct field *field, struct tag *tag);
/* The whole line if @key is NULL. */
const char *field_show(FILE *out, const struct tag *tag, const char *key);

#endif
