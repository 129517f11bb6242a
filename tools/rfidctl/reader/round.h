/* SPDX-License-Identifier: GPL-2.0 */
/* How a reader looks for tags, and which of them are wanted. */
#ifndef READER_ROUND_H
#define READER_ROUND_H

#include "lib/event.h"
#include "parser/field.h"

extern const struct field filter_options[];

void filter_check(void);
__u32 filter_antennas(void);
const struct rfid_event *filter_next(struct event_cursor *cursor);

void outcome_check_module(struct device *dev, const struct rfid_inventory *round);
bool outcome_depends_on(const struct rfid_inventory *round);
const char *outcome_streaming(const struct device *dev);
void outcome_warn(const struct device *dev, __u32 flags);

void fetch_print(struct device *dev, unsigned long request, union argument *arg);
void fetch_run(union argument *arg);

extern const struct field round_options[];

void round_prepare(union argument *arg);
void round_run(struct device *dev, union argument *arg);
int round_start(struct device *dev, const union argument *asked);

#endif
