// SPDX-License-Identifier: GPL-2.0
/* Counters for the whole line. */
#include "base.h"

unsigned long long stats[COUNTERS];

const char *const stats_names[] = {
	"commands", "malformed", "writes", "locks", "kills", "rounds", "frames-sent",
	"frames-damaged", "bytes-sent", "tags-sent", "tags-intact", "gaps", "gap-min-us",
	"gap-mean-us", "gap-max-us", "flash-writes", "missed", "failed", "timeline-errors",
	"unrecorded", "unplayable", "air-us", NULL
};

static int64_t round_ended;

void stats_begin_gap(void)
{
	round_ended = now();
}

void stats_end_gap(int64_t time)
{
	unsigned long long us = (time - round_ended) / 1000;

	if (!round_ended)
		return;
	round_ended = 0;
	if (!stats[GAPS]++ || us < stats[GAP_MIN_US])
		stats[GAP_MIN_US] = us;
	stats[GAP_MAX_US] = later(stats[GAP_MAX_US], us);
	stats[GAP_TOTAL_US] += us;
	stats[GAP_MEAN_US] = stats[GAP_TOTAL_US] / stats[GAPS];
}
