// SPDX-License-Identifier: GPL-2.0
/* The commands of swct, for dumps and reports. */
#include "protocols/protocols.h"

#define HEADER		6
#define SPAN_SIZE	3

/* The bank, the first word, the count and the password. */
static bool locate(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->bank = 0;
	at->password = SPAN_SIZE;
	return len == SPAN_SIZE + OPCODE_PASSWORD_SIZE;
}

/* After its model byte and marker, such a block may hold a key for Wi-Fi or a tag's password. */
static void wipe_block(__u8 *payload, size_t len, __u8 status)
{
	if (len > 2)
		memset(payload + 2, 0, len - 2);
}

static const struct opcode opcodes[] = {
	{ 0x01, "inventory" },
	{ 0x02, "read", .locate = locate },
	{ 0x03, "write", SECRET_REQUEST },
	{ 0x10, "get identity", PROBE },
	{ 0x20, "get settings" },
	{ 0x21, "set settings" },
	{ 0x22, "default settings" },
	{ 0x23, "get one setting" },
	{ 0x24, "set one setting" },
	{ 0x26, "get network block", SECRET_REPLY, .wipe = wipe_block },
	{ 0x27, "set network block", SECRET_REQUEST },
	{ 0x28, "default network block" },
	{ 0x2b, "get clock" },
	{ 0x2c, "set clock" },
	{ 0x2e, "get special block", SECRET_REPLY, .wipe = wipe_block },
	{ 0x2f, "set special block", SECRET_REQUEST },
	{ 0x30, "restart" },
	{ 0x3e, "get band" },
	{ 0x3f, "set band" },
	{ 0x40, "stop reading" },
	{ 0x41, "start reading" },
	{ 0x45, "tags" },
	{ 0x85, "close relay" },
	{ 0x86, "release relay" },
	{ 0xe0, "test radio" },
	{ 0xe1, "test antennas" },
	{ 0xff, "heartbeat" },
	{}
};

const struct opcode_table swct_opcodes[] = {
	{ "swct", HEADER, CHECK_SUM, "C", { opcodes } },
	{}
};
