/* SPDX-License-Identifier: GPL-2.0 */
/* Looking for the speed of a reader, and saying why none was found. */
#ifndef LINE_SEARCH_H
#define LINE_SEARCH_H

#include "parser/option.h"

#define SEARCH_FIRST_BAUD	57600

extern const struct field search_options[];

void search_move(struct device *dev, __u32 baud);
void search_return_to(struct device *dev, __u32 baud);
void search_await(struct device *dev, struct rfid_line *line);
const char *search_cause(__u32 state);
const char *search_baud(struct device *dev, struct rfid_line *line, __u32 first, bool hinted,
			void (*move)(struct device *dev, __u32 baud));

#endif
