// SPDX-License-Identifier: GPL-2.0
/* The commands of m100, for dumps and reports. */
#include "protocols/protocols.h"

#define HEADER		5

/* The password, the bank, and two bytes each for the first word and the count. */
static bool locate(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->password = 0;
	at->bank = OPCODE_PASSWORD_SIZE;
	return len == OPCODE_PASSWORD_SIZE + 5;
}

/* These ask a tag too, and have no secret but a password at their start. */
static bool locate_password(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->password = 0;
	at->bank = len;
	return len >= OPCODE_PASSWORD_SIZE;
}

static const struct opcode opcodes[] = {
	{ 0x03, "identity", PROBE },
	{ 0x04, "idle" },
	{ 0x07, "set region" },
	{ 0x08, "get region" },
	{ 0x09, "save or erase settings" },
	{ 0x0a, "load settings" },
	{ 0x0b, "get Select" },
	{ 0x0c, "set Select" },
	{ 0x0d, "get Query" },
	{ 0x0e, "set Query" },
	{ 0x11, "set baud rate" },
	{ 0x12, "set Select mode" },
	{ 0x17, "sleep" },
	{ 0x19, "restart" },
	{ 0x1a, "GPIO" },
	{ 0x1d, "set sleep time" },
	{ 0x22, "inventory" },
	{ 0x27, "start rounds" },
	{ 0x28, "stop rounds" },
	{ 0x39, "read", .locate = locate },
	{ 0x49, "write", SECRET_REQUEST },
	{ 0x65, "kill", SECRET_REQUEST },
	{ 0x82, "lock", SECRET_REQUEST },
	{ 0xa9, "set hop table" },
	{ 0xaa, "get channel" },
	{ 0xab, "set channel" },
	{ 0xad, "set hopping" },
	{ 0xb0, "carrier" },
	{ 0xb6, "set power" },
	{ 0xb7, "get power" },
	{ 0xd3, "block permalock", .locate = locate_password },
	{ 0xe0, "NXP configuration", SECRET_REQUEST },
	{ 0xe1, "NXP read protection", SECRET_REQUEST },
	{ 0xe3, "NXP EAS bit", SECRET_REQUEST },
	{ 0xe4, "NXP EAS alarm" },
	{ 0xe5, "Monza QT", .locate = locate_password },
	{ 0xf0, "set demodulator" },
	{ 0xf1, "get demodulator" },
	{ 0xf2, "blocker levels" },
	{ 0xf3, "ambient levels" },
	{ 0xf5, "dense-reader mode" },
	{ 0xff, "error" },
	{}
};

const struct opcode_table m100_opcodes[] = {
	{ "m100", HEADER, CHECK_OTHER, "\xbb\xaa", { opcodes } },
	{}
};
