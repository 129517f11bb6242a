/* SPDX-License-Identifier: GPL-2.0 */
/* The settings and commands that one protocol alone has. */
#ifndef PROTOCOLS_H
#define PROTOCOLS_H

#include "commands/commands.h"
#include "settings/setting.h"
#include "traffic/opcode.h"

extern const struct opcode_table dl6960_opcodes[];
extern const struct setting dl6960_settings[];
extern const struct command dl6960_commands[];
extern const struct opcode_table rru1881_opcodes[];
extern const struct setting rru1881_settings[];
extern const struct command rru1881_commands[];
extern const struct opcode_table ind903_opcodes[];
extern const struct setting ind903_settings[];
extern const struct command ind903_commands[];
extern const struct opcode_table aosid_opcodes[];
extern const struct setting aosid_settings[];
extern const struct command aosid_commands[];
extern const struct opcode_table thingmagic_opcodes[];
extern const struct setting thingmagic_settings[];
extern const struct opcode_table sl144_opcodes[];
extern const struct setting sl144_settings[];
extern const struct command sl144_commands[];
extern const struct opcode_table m100_opcodes[];
extern const struct setting m100_settings[];
extern const struct command m100_commands[];
extern const struct opcode_table swct_opcodes[];
extern const struct setting swct_settings[];
extern const struct command swct_commands[];

#endif
