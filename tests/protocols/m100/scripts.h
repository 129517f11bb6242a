/* SPDX-License-Identifier: GPL-2.0 */
/* Steps that the scripted suites of m100 have in common. */
#ifndef TESTS_M100_SCRIPTS_H
#define TESTS_M100_SCRIPTS_H

#include <linux/rfid_aosid.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_m100.h>

#include "../frames.h"
#include "formats.h"

#define GET_QUERY	"> 0D < 0D 1020"
#define DESELECT	"> 12 01 < 12 00"
#define SELECT		GET_QUERY "> 0C 01 00000020 60 00" EPC "< 0C 00"
#define POLL		DESELECT GET_QUERY "> 22"
#define STOP		"> 28 < 28 00"
#define PROBE		"> 03 00 < 03" M100_HARDWARE
#define ID		"0E 3000" EPC
#define PC_IS_READ	"> 39 00000000 01 0001 0001 < 39" ID "3000"
#define AIM		SELECT PC_IS_READ "> 0C 01 00000010 70 00 3000" EPC "< 0C 00"
#define REPORT		"! BB 02 22 0011 C4 3000" EPC EPC_CRC "4A 7E"
#define REPORT2		"! BB 02 22 0011 C4 3000" EPC2 EPC2_CRC "92 7E"
#define REPORTED(epc)	"epc=" epc " pc=3000 raw=C4 dbm=-60"

#endif
