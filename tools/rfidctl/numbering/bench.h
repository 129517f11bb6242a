/* SPDX-License-Identifier: GPL-2.0 */
/* The reader's side of commission. EPCs and TIDs are upper-case hex. */
#ifndef NUMBERING_BENCH_H
#define NUMBERING_BENCH_H

#include "roster/roster.h"

/* What a few rounds have shown. The caller releases the two objects. */
struct bench_view {
	json_t *tags;		/* the EPC of each TID */
	json_t *unread;		/* as keys, the EPCs that came with no TID in any round */
	bool crowded;		/* there are tags that the reader cannot tell apart */
};

struct bench_failure {
	int error;
	bool certain;		/* the radio link is not to blame */
	char text[512];
};

extern const struct field bench_options[];
extern __u32 bench_tid_words;

void bench_prepare(void);
void bench_open(const struct roster *roster);
void bench_look(struct bench_view *view);
bool bench_number(const char *tid, const char *old_epc, const char *epc,
		  struct bench_failure *failure);

#endif
