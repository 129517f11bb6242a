/* SPDX-License-Identifier: GPL-2.0 */
/* Pieces of scripts for a module. The versions have real hardware codes, and are else made up. */
#ifndef TESTS_THINGMAGIC_SCRIPTS_H
#define TESTS_THINGMAGIC_SCRIPTS_H

#define VERSION_OF(hardware)	" 0000 15010100 " hardware " 20300102 02050001 00000010 "
#define NANO			VERSION_OF("30000002")
#define HECTO			VERSION_OF("38000201")
#define SILION			VERSION_OF("31020020")

#define OK(opcode)		" < " #opcode " 0000 "
#define ASK_VERSION(version)	" > 03 < 03" version
#define GREETING(version)	ASK_VERSION(version) "> 0C < 0C 0000 12 "
#define STOP			" > 2F 0000 02 < 2F 0000 02 "
#define BOTH_POWERS(read, write) " > 62 00 < 62 0000 00 " read " > 64 00 < 64 0000 00 " write
/* 917.4, 918.0 and 917.6 MHz. */
#define CHANNELS		" 000DFF98 000E01F0 000E0060 "

/* What a module at 26 dBm in NA2 is asked and told before it first transmits. */
#define SET_UP									\
	" > 67 < 67 0000 0D > 65 < 65 0000" CHANNELS "> 62 00 < 62 0000 00 0A28\n"	\
	"> 64 00 < 64 0000 00 0A28 > 93 0005" OK(93) "> 9A 01 08 00" OK(9A)		\
	"> 61 02 < 61 0000 02 0101 > 91 01 01" OK(91) "> 9B 05 00 00" OK(9B)		\
	"> 9B 05 01 0100" OK(9B) "> 9B 05 12 00" OK(9B) "> 9A 01 0C 01" OK(9A)
/* And after a restart. */
#define SET_AGAIN								\
	" > 97 0D" OK(97) "> 95" CHANNELS OK(95) "> 92 0A28" OK(92) "> 94 0A28" OK(94)	\
	"> 91 02 0101" OK(91)

/* A round of 250 ms without options, the reply that counts its tags, and the request for them. */
#define SEARCH			" > 2A" OK(2A) "> 22 00 0013 00FA "
#define FOUND(count)		" < 22 0000 00 0013 000000" count " "
#define FETCH			" > 29 000F 00 "
/* Three reads at -44 dBm on port 1, at 917.4 MHz. */
#define FIELDS			" 03 D4 11 0DFF98 "

#endif
