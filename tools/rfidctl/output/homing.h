/* SPDX-License-Identifier: GPL-2.0 */
/* The screen of top --find. */
#ifndef OUTPUT_HOMING_H
#define OUTPUT_HOMING_H

#include "lib/macros.h"

/* What a full bar spans, here and in top's table. */
#define HOMING_WEAKEST_DBM	(-90)
#define HOMING_STRONGEST_DBM	(-30)

void homing_add(const struct rfid_tag *tag);
void homing_step(void);
void homing_draw(int first_line, const char *id);

#endif
