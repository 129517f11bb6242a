// SPDX-License-Identifier: GPL-2.0
#include "base.h"

struct config config = { .tcp = -1, .baud = -1, .chunk = -1, .air_ms = 10, .seed = 1 };
