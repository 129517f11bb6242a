/* SPDX-License-Identifier: GPL-2.0 */
/* The file of --output. */
#ifndef OUTPUT_SINK_H
#define OUTPUT_SINK_H

#include "lib/macros.h"

void sink_open(const char *path);
bool sink_needs_header(const char *header);

#endif
