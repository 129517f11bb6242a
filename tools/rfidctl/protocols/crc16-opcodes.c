// SPDX-License-Identifier: GPL-2.0
/* The commands of dl6960, rru1881 and uhfreader18, for dumps and reports. */
#include "protocols/protocols.h"

#define HEADER		3
/* In place of the length of an EPC. */
#define BY_MASK		0xff
#define MASK_HEADER	4
#define RESERVED_SIZE	8

/* The length of the EPC in words, and the EPC. */
static size_t name_size(const __u8 *payload)
{
	return 1 + (*payload == BY_MASK ? 0 : 2 * *payload);
}

static bool locate_qt(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->bank = len;
	at->password = name_size(payload);
	return at->password + OPCODE_PASSWORD_SIZE <= len;
}

/* After the EPC: the bank, @pointer bytes, the count and the password. */
static bool locate_after_epc(const __u8 *payload, size_t len, struct opcode_read *at,
			     size_t pointer)
{
	at->bank = name_size(payload);
	at->password = at->bank + 2 + pointer;
	return at->password + OPCODE_PASSWORD_SIZE <= len;
}

static bool locate_near(const __u8 *payload, size_t len, struct opcode_read *at)
{
	return locate_after_epc(payload, len, at, 1);
}

static bool locate_far(const __u8 *payload, size_t len, struct opcode_read *at)
{
	return locate_after_epc(payload, len, at, 2);
}

/* Q, the session, perhaps a mask, 8 bytes from the bank to the password, and perhaps 3 more. */
static bool locate_in_round(const __u8 *payload, size_t len, struct opcode_read *at)
{
	at->bank = 2;
	if (len >= 2 + MASK_HEADER + 8)
		at->bank += MASK_HEADER + (payload[1 + MASK_HEADER] + 7) / 8;
	at->password = at->bank + 4;
	return len == at->bank + 8 || len == at->bank + 8 + 3;
}

static void wipe_all(__u8 *payload, size_t len, __u8 status)
{
	memset(payload, 0, len);
}

/* Scan mode can stream the reserved bank, and only its size gives that away. */
static void wipe_streamed(__u8 *payload, size_t len, __u8 status)
{
	if (!status && len % 2 == 0 && len <= RESERVED_SIZE)
		wipe_all(payload, len, status);
}

static const struct opcode family[] = {
	{ OPCODE_UNASKED, "tag or event", .wipe = wipe_streamed },
	{ 0x01, "inventory" },
	{ 0x02, "read", .locate = locate_near },
	{ 0x03, "write", SECRET_REQUEST },
	{ 0x04, "write EPC", SECRET_REQUEST },
	{ 0x05, "kill", SECRET_REQUEST },
	{ 0x06, "lock", SECRET_REQUEST },
	{ 0x07, "erase", SECRET_REQUEST },
	{ 0x08, "set privacy", SECRET_REQUEST },
	{ 0x09, "set privacy of any tag", SECRET_REQUEST },
	{ 0x0a, "reset privacy", SECRET_REQUEST },
	{ 0x0b, "check privacy" },
	{ 0x0c, "set EAS of a tag", SECRET_REQUEST },
	{ 0x0d, "check EAS" },
	{ 0x0f, "single-tag inventory" },
	{ 0x10, "block write", SECRET_REQUEST },
	{ 0x21, "get information" },
	{ 0x22, "set region" },
	{ 0x24, "set address" },
	{ 0x25, "set scan time" },
	{ 0x28, "set baud rate" },
	{ 0x2f, "set power" },
	{ 0x33, "buzzer and LED" },
	{ 0x35, "set work mode" },
	{ 0x36, "get work mode" },
	{ 0x37, "set EAS alarm" },
	{ 0x50, "6B single inventory, or start fast inventory" },
	{ 0x51, "6B inventory, or stop fast inventory" },
	{ 0x52, "6B read" },
	{ 0x53, "6B write" },
	{ 0x54, "6B query lock" },
	{ 0x55, "6B lock" },
	{}
};

static const struct opcode dl6960[] = {
	{ 0x11, "get QT", .locate = locate_qt },
	{ 0x12, "set QT", SECRET_REQUEST },
	{ 0x15, "extended read", .locate = locate_far },
	{ 0x16, "extended write", SECRET_REQUEST },
	{ 0x18, "inventory to buffer" },
	{ 0x19, "inventory with read", .locate = locate_in_round },
	{ 0x1a, "inventory by EPC" },
	{ 0x1b, "QT inventory" },
	{ 0x3a, "set tag function" },
	{ 0x3b, "set auto-run mask" },
	{ 0x3c, "set auto-run report" },
	{ 0x3d, "set auto-run interval" },
	{ 0x3e, "set auto-run tags" },
	{ 0x3f, "set antennas" },
	{ 0x40, "set beeper" },
	{ 0x41, "set clock" },
	{ 0x42, "get clock" },
	{ 0x43, "read records" },
	{ 0x44, "clear records" },
	{ 0x45, "pulse relay" },
	{ 0x46, "set GPIO" },
	{ 0x47, "get GPIO" },
	{ 0x48, "set notification" },
	{ 0x49, "set trigger delay" },
	{ 0x4a, "set auto-run TID" },
	{ 0x4c, "get serial number" },
	{ 0x4d, "set AT mode" },
	{ 0x4e, "AT command", SECRET_REQUEST | SECRET_REPLY },
	{ 0x66, "set antenna check" },
	{ 0x6a, "set interface" },
	{ 0x6e, "return loss limit" },
	{ 0x70, "set buffer id length" },
	{ 0x71, "get buffer id length" },
	{ 0x72, "read buffer" },
	{ 0x73, "clear buffer" },
	{ 0x74, "count buffer" },
	{ 0x75, "set real-time parameters" },
	{ 0x76, "set work mode" },
	{ 0x77, "get real-time parameters" },
	{ 0x78, "heartbeat period" },
	{ 0x79, "set write power" },
	{ 0x7a, "get write power" },
	{ 0x7b, "write retries" },
	{ 0x7d, "set peek password", SECRET_REQUEST },
	{ 0x7e, "get peek password", SECRET_REPLY, .wipe = wipe_all },
	{ 0x7f, "profile" },
	{ 0x81, "set query" },
	{ 0x82, "get query" },
	{ 0x83, "get module version" },
	{ 0x84, "enter firmware update" },
	{ 0x90, "dense-reader mode" },
	{ 0x91, "measure return loss" },
	{ 0x92, "get temperature" },
	{ 0x93, "stop round" },
	{ 0x94, "get port powers" },
	{ 0x9a, "select" },
	{ 0xea, "set parameter" },
	{ 0xeb, "get parameter" },
	{}
};

static const struct opcode rru1881[] = {
	{ 0x0e, "lock user block", SECRET_REQUEST },
	{ 0x34, "set Wiegand" },
	{ 0x38, "set Syris offset" },
	{ 0x3b, "trigger offset" },
	{ 0x3c, "set relay" },
	{ 0x3d, "set query" },
	{ 0x3e, "get query" },
	{}
};

const struct opcode_table dl6960_opcodes[] = {
	{ "dl6960", HEADER, CHECK_CRC, "", { dl6960, family } },
	{}
};

const struct opcode_table rru1881_opcodes[] = {
	{ "rru1881", HEADER, CHECK_CRC, "", { rru1881, family } },
	{ "uhfreader18", HEADER, CHECK_CRC, "", { rru1881, family } },
	{}
};
