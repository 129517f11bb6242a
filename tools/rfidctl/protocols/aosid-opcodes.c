// SPDX-License-Identifier: GPL-2.0
/* The commands of aosid, for dumps and reports. */
#include "protocols/protocols.h"

#define HEADER		6
/* In the base block. The key is its last part that matters, in every generation. */
#define BASE_PASSWORD	12
#define BASE_KEY	22
#define OLD_UNASKED	0x32

/* The password, the bank, the first word and the count. */
static bool locate(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->password = 0;
	at->bank = OPCODE_PASSWORD_SIZE;
	return len == OPCODE_PASSWORD_SIZE + 3;
}

static void wipe_range(__u8 *payload, size_t len, size_t first, size_t end)
{
	for (; first < end && first < len; first++)
		payload[first] = 0;
}

static void wipe_base(__u8 *payload, size_t len, __u8 status)
{
	wipe_range(payload, len, BASE_PASSWORD, BASE_PASSWORD + OPCODE_PASSWORD_SIZE);
	wipe_range(payload, len, BASE_KEY, len);
}

static void wipe_encryption(__u8 *payload, size_t len, __u8 status)
{
	wipe_range(payload, len, 1, len);
}

/* The antenna, the PC word, the EPC, memory of a bank that is not named, and the RSSI. */
static void wipe_memory(__u8 *payload, size_t len, __u8 status)
{
	if (len > 3 && status != OLD_UNASKED)
		wipe_range(payload, len, 3 + 2 * (payload[1] >> 3), len - 1);
}

/* CID1, with CID2 above it. Each get stands before its set, since replies have only CID1. */
static const struct opcode opcodes[] = {
	{ OPCODE_UNASKED, "tag", .wipe = wipe_memory },
	{ 0x20, "inventory", .wipe = wipe_memory },
	{ 0x21, "read", .locate = locate },
	{ 0x22, "write", SECRET_REQUEST },
	{ 0x26, "lock", SECRET_REQUEST },
	{ 0x28, "kill", SECRET_REQUEST },
	{ 0x2a, "encrypt tag", SECRET_REQUEST },
	{ 0x2c, "get EPC match" },
	{ 0x2d, "set EPC match" },
	{ 0x50, "get power" },
	{ 0x51, "set power" },
	{ 0x52, "get region" },
	{ 0x53, "set region" },
	{ 0x54, "get channel" },
	{ 0x55, "set channel" },
	{ 0x56, "get hop table" },
	{ 0x57, "set hop table" },
	{ 0x58, "get demodulator" },
	{ 0x59, "set demodulator" },
	{ 0x5a, "get hopping" },
	{ 0x5b, "set hopping" },
	{ 0x3281, "get base parameters", SECRET_REPLY | PROBE, .wipe = wipe_base },
	{ 0x3181, "set base parameters", SECRET_REQUEST },
	{ 0x3283, "get antennas" },
	{ 0x3183, "set antennas" },
	{ 0x3284, "get encryption", SECRET_REPLY, .wipe = wipe_encryption },
	{ 0x3184, "set encryption", SECRET_REQUEST },
	{ 0x3285, "get address" },
	{ 0x3185, "set address" },
	{ 0x3286, "get UART" },
	{ 0x3186, "set UART" },
	{ 0x3287, "get output format" },
	{ 0x3187, "set output format" },
	{ 0xd0, "reset" },
	{ 0xd2, "save settings" },
	{ 0xd3, "erase settings" },
	{ 0xd6, "get GPIO mode" },
	{ 0xd7, "set GPIO" },
	{}
};

const struct opcode_table aosid_opcodes[] = {
	{ "aosid", HEADER, CHECK_SUM, "\xcc", { opcodes } },
	{}
};
