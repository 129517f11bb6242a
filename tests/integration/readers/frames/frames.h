/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_FRAMES_H
#define TESTS_FRAMES_H

#include "command.h"

/* The longest EPC, of 31 words. */
#define EPC_LONG	EPC EPC2 EPC EPC2 EPC "ABCD"

#define READ_WORD	USER_MEMORY(0, 0, 1)
#define CLEARING	ARG(buffer, .flags = RFID_BUFFER_CLEAR)
/* The start of EPC, and no more. */
#define KILL_SHORT \
	ARG(kill, .target = { RFID_TARGET_EPC, KILL_PASSWORD, 4, { 0x30, 0xc0, 0xff, 0xee } })
#define ROUND(label, steps, result, ...) \
	ROW(label, INVENTORY, NULL, steps, .events = (result), __VA_ARGS__)

void play(struct command_table table);
#define PLAY(which, array, ...) \
	play((struct command_table){ .protocol = &protocols[which], .rows = (array), __VA_ARGS__ })

void crc16_frames(void);
void ind903_frames(void);
void aosid_frames(void);
void sl144_frames(void);

#endif
