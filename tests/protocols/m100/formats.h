/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_M100_FORMATS_H
#define TESTS_M100_FORMATS_H

#include "../format.h"

/* From AA to DD, where m100_format is from BB to 7E. */
extern const struct format r200_format;

/* The reply to the probe, after its opcode: M100 26dBm V1.0. */
#define M100_HARDWARE	"00 4D313030 20 323664426D 20 56312E30"

#endif
