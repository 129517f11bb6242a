/* SPDX-License-Identifier: GPL-2.0 */
/* A protocol is a folder here and a row in this table. The first is the default. */
#include "reader/protocol.h"

extern const struct protocol crc16_dl6960, crc16_rru1881, crc16_rru1881_uhfreader18, ind903, aosid,
	sl144, m100, thingmagic, swct;

static const struct protocol *const protocols[] = {
	&crc16_dl6960, &crc16_rru1881, &crc16_rru1881_uhfreader18, &ind903, &aosid, &sl144,
	&m100, &thingmagic, &swct, NULL
};
