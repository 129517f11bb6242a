/* SPDX-License-Identifier: GPL-2.0 */
/* Random commands, and the simulator's truth to judge them by. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <string.h>

#include "sim.h"

#define CLIENTS		2
#define MAX_TAGS	5
#define USER_WORDS	48
#define TID_WORDS	6
#define EPC_AT		4	/* bytes into its bank */
#define MAX_STATES	32
#define MAX_SEEN	64

struct tag {
	unsigned int number;
	__u8 banks[4][2 * USER_WORDS];
	enum rfid_lock_action locks[RFID_AREA_USER + 1];
	bool killed;
};

/* What a change can touch, after the four banks. */
enum { LOCKS = RFID_BANK_USER + 1, LIFE, NOWHERE };

/* The field at one moment, and the change that made it so. A set of tags is a mask of indexes. */
struct state {
	struct tag tags[MAX_TAGS];
	unsigned int changed, place;
};

enum kind { READ, WRITE, ERASE, WRITE_EPC, LOCK, KILL, ROUND, LISTEN, KINDS };

struct operation {
	enum kind kind;
	bool by_rfidctl;
	unsigned int delay_ms;
	/* Each that has a target has it where the access does. */
	union {
		struct rfid_cmd cmd;
		struct rfid_access access;
		struct rfid_write_epc write_epc;
		struct rfid_lock lock;
		struct rfid_kill kill;
		struct rfid_inventory inventory;
	};

	/* The outcome, with the words in the access. For rfidctl any failure is EIO. */
	int error;
	bool may_have_happened;
	char message[1024];
	unsigned int seen;
	struct rfid_tag tags[MAX_SEEN];
};

/* truth.c: the states of the field in this step; the first is how it began. */
extern struct state states[MAX_STATES];
extern unsigned int state_count, tag_count;
extern const char *const bank_names[];

/* Declares "state". */
#define for_each_state() \
	for (const struct state *state = states; state < states + state_count; state++)

size_t truth_epc_len(const struct tag *tag);
bool truth_has_epc(const struct tag *tag, const __u8 *epc, size_t len);
/* With @surely, a mask that reaches past the end of the EPC does not fit. */
bool truth_fits_mask(const struct tag *tag, const struct rfid_mask *mask, bool surely);
unsigned int truth_fitting(const struct state *state, const struct rfid_target *target,
			   bool surely);
/* The tags that share an EPC with one of @tags in any state, and those themselves if so. */
unsigned int truth_twins(unsigned int tags);
void truth_install(const struct sim *sim, unsigned int poorly_placed);
void truth_follow(const struct sim *sim);
void truth_compare(const struct sim *sim);
/* Makes the last state the first. */
void truth_settle(void);

/* draw.c */
void draw_seed(unsigned int seed);
unsigned int draw_below(unsigned int limit);
void draw_field(const struct sim *sim, bool often_alone);
void draw_operation(struct operation *op, const struct rfid_info *info, bool streaming);

/* client.c */
void client_open(const struct port *port);
void client_run(struct operation *ops, bool streaming);

/* rfidctl.c */
char *rfidctl_line(const struct operation *op);
pid_t rfidctl_start(const struct operation *op, unsigned int client);
void rfidctl_finish(struct operation *op, unsigned int client, pid_t pid);

/* judge.c */
struct mismatch {
	const char *what;		/* NULL if there is none */
	unsigned int suspects;		/* it could come of one of these tags going unheard */
};

unsigned int judge_place(const struct operation *op);
unsigned int judge_touched(unsigned int place);
struct mismatch judge(const struct operation *op);

/* cause.c */
enum cause {
	UNEXPLAINED, ROUNDS_MISSED, READS_FAILED, CHECKSUM_PASSED, NO_CHECKSUM, SAME_START,
	TWIN_UNLISTED, CAUSES
};

/* What the simulator did in the last step. */
char *cause_trace(const struct sim *sim);
enum cause cause_of(const char *trace, const struct protocol *protocol, unsigned int suspects);
enum cause cause_in_reader(const char *protocol, const char *model, const struct operation *op,
			   unsigned int suspects);

#endif
