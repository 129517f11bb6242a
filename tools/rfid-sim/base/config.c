// SPDX-License-Identifier: GPL-2.0
#include "base.h"

struct config config = {
	.tcp = -1, .baud = -1, .chunk = -1, .air_ms = -1, .seed = 1, .patience_ms = -1,
};
