/* SPDX-License-Identifier: GPL-2.0 */
/* For made-up replies in every shape that readers are known to send. */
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

/* Runs a table whole and byte by byte. */
#define PLAY(name, array, ...) \
	commands_pin(&(struct command_table){ .protocol = protocol_named(name), .rows = (array), \
					      .bytewise = true, __VA_ARGS__ })

#endif
