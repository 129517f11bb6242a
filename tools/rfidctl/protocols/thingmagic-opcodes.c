// SPDX-License-Identifier: GPL-2.0
/* The commands and statuses of thingmagic, for dumps, reports and messages. */
#include <string.h>

#include "protocols/protocols.h"
#include "traffic/checksum.h"

#define HEADER		3
#define OPTION_SELECT	0x07
#define OPTION_FIELDS	0x10
#define OPTION_PREFIX	0x80
#define SEARCH_EMBEDDED	0x04
#define SEARCH_STREAM	0x08
/* Of these, a search has an option, its flags and a time before the select block. */
#define SEARCH_LAYOUT	0x1f
#define SEARCH_SIZE	5
#define STREAM_START	1
#define STREAM_SEARCH	9
#define FIELD_DATA	7
#define DATA_FAILED	0x8000

/* The time-out, the option, the bank, the first word and the count precede the select block. */
static bool locate_read(const __u8 *payload, size_t len, struct opcode_read *at)
{
	if (len < 9 || payload[2] & (OPTION_PREFIX | OPTION_FIELDS))
		return false;
	*at = (struct opcode_read){ .bank = 3, .password = 9 };
	return len == 9 || len >= 9 + OPCODE_PASSWORD_SIZE;
}

/* In the forms that the driver sends, whose embedded command is a read of 9 bytes. */
static bool locate_search(const __u8 *payload, size_t len, struct opcode_read *at)
{
	*at = (struct opcode_read){ len, len };
	if (len < SEARCH_SIZE || payload[0] & OPTION_PREFIX || be16(payload + 1) & ~SEARCH_LAYOUT)
		return false;
	if (payload[2] & SEARCH_EMBEDDED &&
	    (len < SEARCH_SIZE + 12 || memcmp(payload + len - 12, "\x01\x09\x28", 3)))
		return false;
	if (!(payload[0] & OPTION_SELECT))
		return true;
	at->password = SEARCH_SIZE + (payload[0] & OPTION_FIELDS ? 2 : 0);
	return at->password + OPCODE_PASSWORD_SIZE <= len;
}

static bool locate_stream(const __u8 *payload, size_t len, struct opcode_read *at)
{
	/* The stop, and a wrapped command without a payload. */
	*at = (struct opcode_read){ len, len };
	if (len <= STREAM_SEARCH || payload[2] != STREAM_START)
		return len <= 5;
	if (!locate_search(payload + STREAM_SEARCH, len - STREAM_SEARCH, at))
		return false;
	at->bank += STREAM_SEARCH;
	at->password += STREAM_SEARCH;
	return true;
}

/*
 * A record does not say which bank its data is from, so any may be passwords.
 * Returns where the record's EPC is announced, which may be past @len.
 */
static size_t wipe_fields(__u8 *payload, size_t len, size_t at, unsigned int flags)
{
	static const __u8 sizes[] = { 1, 1, 1, 3, 4, 2, 1, 2, 1, 1, 1, 1 };
	size_t i, size;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		if (!(flags & BIT(i)))
			continue;
		at += sizes[i];
		if (i != FIELD_DATA || at > len)
			continue;
		size = (be16(payload + at - 2) + 7) / 8;
		if (be16(payload + at - 2) == DATA_FAILED)
			size = 2;
		else
			memset(payload + at, 0, size < len - at ? size : len - at);
		at += size;
	}
	return at;
}

static void wipe_buffer(__u8 *payload, size_t len, __u8 status)
{
	size_t at = 4;

	while (at < len && (at = wipe_fields(payload, len, at, be16(payload))) + 2 <= len)
		at += 2 + be16(payload + at) / 8;
}

/* A streamed tag, or a reply whose count and totals are followed by what was read. */
static void wipe_search(__u8 *payload, size_t len, __u8 status)
{
	size_t at = len && payload[0] & OPTION_PREFIX, end;

	if (len < at + 6)
		return;
	if (!(payload[at + 2] & SEARCH_STREAM)) {
		end = at + 3 + (payload[at + 2] & 0x10 ? 4 : 1) + 6;
		if (end < len)
			memset(payload + end, 0, len - end);
	} else if (payload[at] & OPTION_FIELDS) {
		wipe_fields(payload, len, at + 6, be16(payload + at + 3));
	}
}

static void wipe_silion(__u8 *payload, size_t len, __u8 status)
{
	if (len > 2 && payload[0] < 0x10)
		wipe_fields(payload, len, 2, be16(payload));
}

/* The module shifts the bytes in at the bottom of its register. */
static void seal(__u8 *frame, size_t len)
{
	__u16 crc = checksum_crc(frame + 1, len - 3, 0x1021, 0x1d0f) ^ be16(frame + len - 2);

	frame[len] = crc >> 8;
	frame[len + 1] = crc;
}

static const struct opcode opcodes[] = {
	{ 0x03, "get version" },
	{ 0x04, "start the application" },
	{ 0x06, "set baud rate" },
	{ 0x09, "go to the boot loader" },
	{ 0x0c, "get program" },
	{ 0x10, "get serial number" },
	{ 0x22, "inventory", .locate = locate_search, .wipe = wipe_search },
	{ 0x24, "write", SECRET_REQUEST },
	{ 0x25, "lock", SECRET_REQUEST },
	{ 0x26, "kill", SECRET_REQUEST },
	{ 0x28, "read", .locate = locate_read },
	{ 0x29, "fetch tags", .wipe = wipe_buffer },
	{ 0x2a, "clear buffer" },
	{ 0x2f, "start or stop the stream", .locate = locate_stream },
	{ 0x61, "get ports" },
	{ 0x62, "get read power" },
	{ 0x64, "get write power" },
	{ 0x65, "get hop table" },
	{ 0x66, "get pins" },
	{ 0x67, "get region" },
	{ 0x68, "get power saving" },
	{ 0x6a, "get option" },
	{ 0x6b, "get Gen2 parameter" },
	{ 0x71, "list regions" },
	{ 0x72, "get temperature" },
	{ 0x91, "set ports" },
	{ 0x92, "set read power" },
	{ 0x93, "set air protocol" },
	{ 0x94, "set write power" },
	{ 0x95, "set hop table" },
	{ 0x96, "set pin" },
	{ 0x97, "set region" },
	{ 0x98, "set power saving" },
	{ 0x9a, "set option" },
	{ 0x9b, "set Gen2 parameter" },
	{ 0x9d, "saved settings" },
	{ 0xaa, "Silion's stream", SECRET_REQUEST, .wipe = wipe_silion },
	{}
};

/* Those that say more than their errno. */
static const struct name statuses[] = {
	{ "the command has a length that this firmware does not take", 0x0100 },
	{ "the power is too high", 0x0103 },
	{ "a frequency is outside the region", 0x0104 },
	{ "the power is too low", 0x0106 },
	{ "the module lacks this region", 0x010b },
	{ "its firmware image is damaged, and has to be flashed with the vendor's tool", 0x0200 },
	{ "its firmware image is damaged, and has to be flashed with the vendor's tool", 0x0201 },
	{ "no air protocol is set, so it has restarted; check its supply", 0x0401 },
	{ "its radio is off; check its region and its supply", 0x0405 },
	{ "the tag has too little power", 0x042b },
	{ "the channel is busy", 0x0501 },
	{ "no antenna", 0x0503 },
	{ "temperature exceeds its limit", 0x0504 },
	{ "high return loss, which a weak supply can cause too", 0x0505 },
	{ "its supply voltage is out of range", 0x0509 },
	{ "its tag buffer is full", 0x0601 },
	{ "an internal fault; switch it off and on", 0x7f00 },
	{ "an internal fault; switch it off and on", 0x7f01 },
	{}
};

const struct opcode_table thingmagic_opcodes[] = {
	{ "thingmagic", HEADER, CHECK_OTHER, "\xff", { opcodes }, statuses, seal },
	{}
};
