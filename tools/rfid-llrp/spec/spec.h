/* SPDX-License-Identifier: GPL-2.0 */
/* ROSpecs and AccessSpecs. What returns an int returns 0, or the code of status_fail(). */
#ifndef SPEC_SPEC_H
#define SPEC_SPEC_H

#include "reader/reader.h"

/* Where the EPC starts in its bank. */
#define PC_BIT		16
#define EPC_BIT		32

/* antenna.c */
struct antenna {
	__u32 power;			/* an index of the power table, or 0 to leave it */
	__u32 population;
	struct filters {
		__u32 count;
		struct rfid_mask masks[MAX_FILTERS];
		__u32 actions[MAX_FILTERS];
	} filters;
};

struct antennas {
	struct antenna of[RFID_MAX_ANTENNAS];
};

/* What an AISpec asks of the reader. */
struct plan {
	__u32 in_use;
	struct antennas antennas;
	struct values power;
	struct rfid_mask mask;
	unsigned int population;
};

extern struct antennas antenna_defaults;

int antenna_check(unsigned int inside, unsigned int id);
int antenna_configure(struct antennas *antennas, const struct param *parent);
void antenna_put(unsigned int id);
int antenna_plan(struct plan *plan, const struct param *aispec);
bool antenna_selects(const struct antenna *antenna, const struct rfid_tag *tag);

/* seen.c */
struct seen {
	unsigned int count;
	__u64 hashes[8192];
};

void seen_clear(struct seen *seen);
bool seen_add(struct seen *seen, const struct rfid_tag *tag);

/* report.c */
struct report_spec {
	__u32 trigger, count, selector, epc_selector;
};

/* Where a tag was seen, and the encoded results of the AccessSpec that it got. */
struct sighting {
	const struct rfid_event *event;
	__u32 rospec, spec_index, inventory, antenna, accessspec;
	struct vector results;
};

extern struct report_spec report_default;

struct report_spec report_spec_in(const struct param *parent);
void report_add(const struct report_spec *spec, const struct sighting *sighting);
void report_put(const struct param *unused);
void report_flush(void);
void report_clear(void);
void report_loss(const char *why);

/* target.c */
enum fit { FIT_NO, FIT_YES, FIT_UNKNOWN };

int target_check(const struct param *tag_spec);
enum fit target_find(struct rfid_target *target, const struct rfid_tag *tag,
		     const struct param *command, bool changing);

/* opspec.c */
enum allowed { ALLOW_WRITE = 1, ALLOW_LOCK = 2, ALLOW_KILL = 4 };

extern unsigned int opspec_allowed;

int opspec_check(const struct param *command);
bool opspec_changes(const struct param *command);
struct vector opspec_run(const struct param *command, struct rfid_target *target);

/* access.c */
extern bool access_reports_at_once;

int access_add(struct message *message);
int access_change(struct message *message);
void access_put(const struct param *unused);
void access_clear(void);
bool access_enabled(void);
void access_next_round(void);
bool access_run(struct sighting *sighting, bool *report);

/* run.c */
enum progress { RUN_GOES_ON, RUN_ENDED, RUN_FAILED };

int run_start(const struct param *rospec);
enum progress run_step(bool repeats, __u64 *wake_ns);
void run_stop(void);
void run_abandon(void);

/* rospec.c */
int rospec_add(struct message *message);
int rospec_start(struct message *message);
int rospec_change(struct message *message);
void rospec_put(const struct param *unused);
void rospec_clear(void);
void rospec_step(__u64 *wake_ns);

#endif
