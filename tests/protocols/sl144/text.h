/* SPDX-License-Identifier: GPL-2.0 */
/* What an sl144 prints in auto mode. The body is the text alone. */
#ifndef TESTS_SL144_TEXT_H
#define TESTS_SL144_TEXT_H

#include "../format.h"

extern const struct format sl144_stx_sum, sl144_stx_xor, sl144_line;

#endif
