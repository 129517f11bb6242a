// SPDX-License-Identifier: GPL-2.0
/* The commands of sl144, for dumps and reports. */
#include "protocols/protocols.h"

/* An address, if there is one, counts as payload. */
#define HEADER		3

/* It ends with the bank, the first word, the count and the password. */
static bool locate(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->password = len - OPCODE_PASSWORD_SIZE;
	at->bank = at->password - 3;
	return len > 3 + OPCODE_PASSWORD_SIZE;
}

static const struct opcode opcodes[] = {
	{ OPCODE_UNASKED, "text record" },
	{ 0x01, "set baud rate" },
	{ 0x02, "get version" },
	{ 0x03, "set relay" },
	{ 0x04, "set power" },
	{ 0x05, "set channels" },
	{ 0x06, "get parameters" },
	{ 0x09, "set parameters" },
	{ 0x0a, "set antenna" },
	{ 0x0b, "get relay" },
	{ 0x0d, "factory reset" },
	{ 0x0e, "reboot" },
	{ 0x0f, "set auto mode" },
	{ 0x10, "clear records" },
	{ 0x11, "set clock" },
	{ 0x12, "get clock" },
	{ 0x13, "set auto parameters" },
	{ 0x14, "get auto parameters" },
	{ 0x15, "set filter" },
	{ 0x16, "get filter" },
	{ 0x30, "set network" },
	{ 0x31, "get network" },
	{ 0x32, "set MAC" },
	{ 0x33, "get MAC" },
	{ 0x54, "report now" },
	{ 0x57, "get records" },
	{ 0x8c, "get reader id" },
	{ 0xe7, "write EPC", SECRET_REQUEST },
	{ 0xe8, "kill", SECRET_REQUEST },
	{ 0xea, "lock", SECRET_REQUEST },
	{ 0xeb, "write", SECRET_REQUEST },
	{ 0xec, "read", .locate = locate },
	{ 0xed, "inventory page" },
	{ 0xee, "inventory" },
	{ 0xf2, "6B slow write" },
	{ 0xf3, "6B query lock" },
	{ 0xf4, "6B lock" },
	{ 0xf5, "6B write" },
	{ 0xf6, "6B read" },
	{ 0xfb, "6B conditional inventory" },
	{ 0xfd, "6B inventory page" },
	{ 0xfe, "6B inventory" },
	{}
};

const struct opcode_table sl144_opcodes[] = {
	{ "sl144", HEADER, CHECK_SUM, "\xf0\xf4", { opcodes } },
	{}
};
