/* SPDX-License-Identifier: GPL-2.0 */
/* Standing answers of the later modules, for a scripted reader. */
#ifndef TESTS_CRC16_SERIES_H
#define TESTS_CRC16_SERIES_H

#include "../readers.h"

/* On the whole US band and antenna 1, at 26 dBm, with a scan time of 300 ms. */
#define MODULE_INFO(type, air)	"> 21 < 21 00 0208" type air "31 80 1A 03 01 00 00 00"
#define MODULE_MODE(mode, tid)	"> 77 < 77 00" mode "00 00 00 04 00 01 0000 00" ZEROS_32 "00" tid
#define MODULE_ANSWERS(powers)	MODULE_MODE("00", "00")						\
	"> 6E 00 < 6E 00 06 > 7E < 7E 00 00000000 > 7F 00 < 7F 00 01 > 90 00 < 90 00 00"	\
	"> 92 < 92 00 01 1F > 94 < " powers

#define NO_POWERS	"00 FE"
#define POWERS_4	"94 00 1A1A1A1A"
#define POWERS_8	POWERS_4 "1A1A1A1A"
#define POWERS_16	POWERS_8 "1A1A1A1A1A1A1A1A"

#endif
