// SPDX-License-Identifier: GPL-2.0
/* The commands of ind903, for dumps and reports. */
#include "protocols/protocols.h"

#define HEADER		4
/* The bank, the first word and the count; a UCM60x takes the last two in six bytes. */
#define SPAN		3
#define WIDE_SPAN	7

/* The password after the span is optional. */
static bool locate(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->bank = 0;
	at->password = len == WIDE_SPAN + OPCODE_PASSWORD_SIZE ? WIDE_SPAN : SPAN;
	return len == SPAN || len == at->password + OPCODE_PASSWORD_SIZE;
}

static const struct opcode opcodes[] = {
	{ 0x4a, "save settings" },
	{ 0x4b, "erase settings" },
	{ 0x50, "get multi-tag access" },
	{ 0x51, "set multi-tag access" },
	{ 0x60, "get GPIO" },
	{ 0x61, "set GPIO" },
	{ 0x62, "set antenna check" },
	{ 0x63, "get antenna check" },
	{ 0x66, "set power for now" },
	{ 0x69, "set profile" },
	{ 0x6a, "get profile" },
	{ 0x70, "reset" },
	{ 0x71, "set baud rate" },
	{ 0x72, "get version" },
	{ 0x73, "set address" },
	{ 0x74, "set antenna" },
	{ 0x75, "get antenna" },
	{ 0x76, "set power" },
	{ 0x77, "get power" },
	{ 0x78, "set region" },
	{ 0x79, "get region" },
	{ 0x7a, "set beeper" },
	{ 0x7b, "get temperature" },
	{ 0x7c, "set dense-reader mode" },
	{ 0x7d, "get dense-reader mode" },
	{ 0x7e, "measure return loss" },
	{ 0x80, "inventory to buffer" },
	{ 0x81, "read", .locate = locate },
	{ 0x82, "write", SECRET_REQUEST },
	{ 0x83, "lock", SECRET_REQUEST },
	{ 0x84, "kill", SECRET_REQUEST },
	{ 0x85, "set EPC match" },
	{ 0x86, "get EPC match" },
	{ 0x89, "inventory" },
	{ 0x8a, "fast-switch inventory" },
	{ 0x8b, "inventory in a session" },
	{ 0x8c, "set FastID for now, or stop" },
	{ 0x8d, "set FastID" },
	{ 0x8e, "get FastID" },
	{ 0x90, "read buffer" },
	{ 0x91, "take buffer" },
	{ 0x92, "count buffer" },
	{ 0x93, "clear buffer" },
	{ 0x94, "block write, or set frame interval", SECRET_REQUEST },
	{ 0x95, "get frame interval" },
	{ 0x97, "get eight powers" },
	{ 0xb0, "6B inventory" },
	{ 0xb1, "6B read" },
	{ 0xb2, "6B write" },
	{ 0xb3, "6B lock" },
	{ 0xb4, "6B query lock" },
	{}
};

const struct opcode_table ind903_opcodes[] = {
	{ "ind903", HEADER, CHECK_SUM, "\xa0", { opcodes } },
	{}
};
