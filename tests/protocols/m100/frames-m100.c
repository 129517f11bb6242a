// SPDX-License-Identifier: GPL-2.0
#include "scripts.h"

#define WRITE_WORD	USER_MEMORY(0, 0, 1, .data = { 1, 2 })
#define WRITE_IN_EPC	ARG(access, .target = BY_EPC(0), .bank = RFID_BANK_EPC, .word = 7, \
			    .count = 1, .data = { 1, 2 })
#define READS(reply)	SELECT "> 39 * < " reply DESELECT
#define RETRIES(reply)	SELECT "{4 > 39 * < " reply "}" DESELECT
#define WRITES(reply)	AIM "> 49 * < " reply DESELECT

static const struct command rows[] = {
	ROUND("tags with pauses between them", POLL REPORT "~ 100" REPORT2,
	      REPORTED(EPC) "; " REPORTED(EPC2) "; round tags=2"),
	ROUND("no tag", POLL "< FF 15", "round tags=0"),
	ROUND("a tag after error 15", POLL "< FF 15" REPORT, REPORTED(EPC) "; round tags=1"),
	ROUND("a closing frame", POLL REPORT "< 22 00", REPORTED(EPC) "; round tags=1"),
	ROUND("an empty EPC", POLL "! BB 02 22 0005 C4 0000 E2F0 BF 7E",
	      "epc= pc=0000 raw=C4 dbm=-60; round tags=1"),
	ROUND("delimiters within an EPC",
	      POLL "! BB 02 22 0009 C4 1000 7EBBDDAA 7291 C4 7E",
	      "epc=7EBBDDAA pc=1000 raw=C4 dbm=-60; round tags=1"),
	ROUND("two faults that leave the sum right",
	      POLL "! BB 02 22 0011 C4 3000 30C0FFEE0102030405060807" EPC_CRC "4A 7E" REPORT2,
	      REPORTED(EPC2) "; round tags=1 incomplete"),
	ROUND("no free channel", POLL "< FF 20", "round tags=0 error=EIO",
	      .error = EIO, .status = 0x20),
	ROUND("the mode's reply as the manuals print it",
	      "> 12 01 < 0C 00" GET_QUERY "> 22 < FF 15", "round tags=0"),
	ROUND("a Query for selected tags alone",
	      DESELECT "> 0D < 0D 1DA8 > 0E 1128 < 0E 00 > 22 < FF 15 > 0E 1DA8 < 0E 00",
	      "round tags=0"),
	ROW("an access is made in session 0", READ, READ_WORD,
	    "> 0D < 0D 1DA8 > 0E 1028 < 0E 00 > 0C 01 * < 0C 00 > 39 * < 39" ID "F00D" DESELECT
	    "> 0E 1DA8 < 0E 00", .done = 1, .data = "F00D"),
	ROW("a match is for the flag that the Query tests", SET_MATCH,
	    ARG(match, .mode = 1, .epc_len = 2, .epc = { 0xab, 0xcd }),
	    "> 0D < 0D 12A0 > 0C 51 00000020 10 00 ABCD < 0C 00"),

	ROW("no tag to read", READ, READ_WORD, RETRIES("FF 09"), .error = ENODATA, .status = 9),
	ROW("a tag that is found and lost", READ, READ_WORD, RETRIES("FF 09" ID), .error = ECOMM),
	ROW("locked memory", READ, READ_WORD, READS("FF A4" ID), .error = EACCES, .status = 0xa4,
	    .tag_error = 4),
	ROW("no such memory", READ, READ_WORD, READS("FF A3" ID), .error = ERANGE, .tag_error = 3),
	ROW("a wrong password", READ, READ_WORD, READS("FF 16" ID), .error = EKEYREJECTED),
	ROW("memory of another tag", READ, READ_WORD, READS("39 0E 3000" EPC2 "F00D"),
	    .error = EPROTO),
	ROW("memory of a tag with a longer EPC", READ, READ_WORD,
	    RETRIES("39 10 3800" EPC "0000 F00D"), .error = ENODATA),
	ROW("too few words", READ, READ_WORD, READS("39" ID), .error = EPROTO),
	ROW("a write that reached another tag", WRITE, WRITE_WORD, WRITES("49 0E 3000" EPC2 "00"),
	    .error = EPROTO),
	ROW("a renamed tag under its old EPC", WRITE, WRITE_IN_EPC, WRITES("49" ID "00"),
	    .done = 1),
	ROW("or its new one", WRITE, WRITE_IN_EPC,
	    WRITES("49 0E 3000 30C0FFEE010203040506 0102 00"), .done = 1),
	ROW("another tag that was renamed", WRITE, WRITE_IN_EPC, WRITES("49 0E 3000" EPC2 "00"),
	    .error = EPROTO),
	ROW("one with a longer EPC", WRITE, WRITE_IN_EPC, WRITES("49 10 3800" EPC "0000 00"),
	    .error = EPROTO),
	ROW("too little power to write", WRITE, WRITE_WORD, WRITES("FF BB" ID), .error = ECOMM,
	    .tag_error = 0xb),
	ROW("a write that may be half done", WRITE, WRITE_WORD, WRITES("FF 10" ID), .error = ECOMM),
	ROW("a write is not repeated for error 17", WRITE, WRITE_WORD, WRITES("FF 17"),
	    .error = EIO),
	ROW("a tag that outlives a kill", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    AIM "> 65 * < FF 12" PC_IS_READ DESELECT, .error = EKEYREJECTED),
	ROW("a tag without a kill password", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    AIM "> 65 * < FF D0" ID DESELECT, .error = EKEYREJECTED, .status = 0xd0),
	ROW("a lock without the password", LOCK, ARG(lock, .target = BY_EPC(0)),
	    AIM "> 82 * < FF 13" ID PC_IS_READ DESELECT, .error = EACCES),

	ROW("error 15 answers only a poll, and shows a run", GET_POWER, NULL,
	    "> B7 < FF 15 < B7 0A28" STOP PROBE, .out = VALUE(26)),
	ROW("a late error is no answer to a probe", PING, NULL, "> 03 00 < FF 09",
	    .error = ETIMEDOUT, .events = "lost"),
	ROW("but the module is back with its reply", PING, NULL, PROBE, .events = "back"),
	{}
};

static const struct command oddities[] = {
	ROW("a request that arrived damaged", GET_POWER, NULL, "> B7 < FF 17 > B7 < B7 04E2",
	    .out = VALUE(13)),
	ROW("a bad parameter", SET_POWER, VALUE(20), "> B6 * < FF 0E", .error = ERANGE,
	    .status = 0x0e),
	ROW("an acknowledgment that is not 0", SET_POWER, VALUE(20), "> B6 * < B6 01",
	    .error = EIO),
	ROW("a pin that fails", SET_GPIO, ARG(gpio, .mask = 1), "> 1A 00 01 01 < 1A 00 01 00",
	    .error = EIO),
	ROW("a region that is not supported", GET_REGION, NULL, "> 08 < 08 05", .error = EPROTO),
	ROW("a channel that the new region lacks", SET_REGION, REGION(EU, 865100, 867900, 200),
	    "> 07 03 < 07 00 > A9 00 < A9 00 > AA < AA 0F > AB 00 < AB 00"),
	ROW("an empty hop table that is refused", SET_REGION, REGION(EU, 865100, 867900, 200),
	    "> 07 03 < 07 00 > A9 00 < FF 0E > AA < AA 0E"),
	ROW("fewer levels than channels", M100_GET_LEVELS, NULL, "> F3 < F3 00 13 BABA",
	    .error = EPROTO),
	ROW("an identity that nobody asked for", M100_GET_IDENTITY, NULL,
	    "> 03 00 < 03 01 5638 < 03 00 551B46 > 03 01 < 03 01 5638 > 03 02 < 03 02",
	    .out = ARG(m100_identity, .hardware = "U?F", .software = "V8")),
	{}
};

int main(void)
{
	const struct protocol *m100 = protocol_named("m100");

	PLAY("m100", oddities);
	/* Its last rows lose the reader, which cannot be done twice in a row. */
	commands_pin(&(struct command_table){ .protocol = m100, .rows = rows });
	return tap_done();
}
