/* SPDX-License-Identifier: GPL-2.0 */
/* Naming a Gen2 tag, and giving its password. */
#ifndef READER_TARGET_H
#define READER_TARGET_H

#include "parser/field.h"

extern const struct field target_options[];

void target_fill(union argument *arg);

extern const struct field password_options[];

__u32 password_get(void);

#endif
