// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include <linux/rfid_sl144.h>

#include "event.h"
#include "../frames.h"

#define PAGE		"01 A001 01 A002 01 A003 01 A004 01 A005 01 A006 01 A007 01 A008"
#define PAGE_TEXT \
	"epc=A001; epc=A002; epc=A003; epc=A004; epc=A005; epc=A006; epc=A007; epc=A008; "
#define TIMES		"1F0506070809 1F0C1F173B3A"
#define MISSED(code, errno_) \
	ROW("four times " #code, READ, READ_WORD, "{4 > EC * < F4 EC" #code "}", \
	    .error = (errno_), .status = 0x##code)
#define STATUS(code, errno_) \
	ROW("error " #code, READ, READ_WORD, "> EC * < F4 EC" #code, .error = (errno_), \
	    .status = 0x##code)
#define BYTE_6B		ARG(6b_access, .uid = UID_BYTES, .byte = 8, .count = 1)
#define RECORD(label, reply, result) \
	ROW(label, READ_BUFFER, ARG(buffer, .count = 1), "> 57 0000 01 < F0 57" reply, \
	    .out = ARG(buffer, .count = 1, .tags = 1), .events = result " stored; round tags=1")

static const struct rfid_clock may_6 = {
	.year = 2031, .month = 5, .day = 6, .hour = 7, .minute = 8, .second = 9,
};

static const struct command rows[] = {
	ROUND("no tag", "> EE * < F4 EE 02", "round tags=0"),
	ROUND("exactly one page", "> EE * < F0 EE 08" PAGE, PAGE_TEXT "round tags=8"),
	ROUND("three pages",
	      "> EE * < F0 EE 11" PAGE "> ED 08 08 < F0 ED" PAGE "> ED 10 01 < F0 ED 06" EPC,
	      PAGE_TEXT PAGE_TEXT "epc=" EPC "; round tags=17"),
	ROUND("a page that starts with a count",
	      "> EE * < F0 EE 0A" PAGE "> ED 08 02 < F0 ED 02 06" EPC "06" EPC2,
	      PAGE_TEXT "epc=" EPC "; epc=" EPC2 "; round tags=10"),
	ROUND("pages that start with the number that remain",
	      "> EE * < F0 EE 14" PAGE "> ED 08 08 < F0 ED 0C" PAGE
	      "> ED 10 04 < F0 ED 04 01 B001 01 B002 01 B003 01 B004",
	      PAGE_TEXT PAGE_TEXT "epc=B001; epc=B002; epc=B003; epc=B004; round tags=20"),
	ROUND("a page with nothing left", "> EE * < F0 EE 09" PAGE "> ED 08 01 < F0 ED 00",
	      PAGE_TEXT "round tags=8 incomplete"),
	ROW("a 6B list in words, whose first page comes again", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_6B),
	    "> FE < F0 FE 02 04" UID "> FD 01 01 < F0 FD 01 04" UID,
	    .events = "uid=" UID "; round tags=1 incomplete"),
	ROW("a 6B write that is echoed", 6B_WRITE, BYTE_6B,
	    "> F5 * < F0 F5 00 > F6 * < F0 F6 00", .done = 1),
	ROW("and one that the tag has not taken", 6B_WRITE, BYTE_6B,
	    "> F5 * < F0 F5 00 > F6 * < F0 F6 55 > F3 * < F0 F3 FE", .error = EACCES),
	ROW("a 6B query without the tag", 6B_QUERY_LOCK, BYTE_6B, "{4 > F3 * < F0 F3 36}",
	    .error = ENODATA),
	ROW("part of an EPC is written as the whole", WRITE,
	    ARG(access, .target = BY_EPC(0), .bank = 1, .word = 3, .count = 2, .data = WORDS),
	    "> EC 06" EPC "01 01 01 00000000 < F0 EC 3000\n"
	    "> EB 06" EPC "01 02 06 30C0 CAFEF00D 030405060708 00000000 < F0 EB", .done = 2),
	ROW("parameters of 64 bytes", GET_POWER, NULL,
	    "> 06 < F0 06 07 1B" ZEROS_32 ZEROS_8 ZEROS_8 ZEROS_8 "000000000000", .out = VALUE(27)),
	ROW("a year of two bytes", GET_CLOCK, NULL, "> 12 < F0 12 07EF 05 06 07 08 09",
	    .out = &may_6),
	ROW("a year after its century", GET_CLOCK, NULL, "> 12 < F0 12 14 1F 05 06 07 08 09",
	    .out = &may_6),
	ROW("such a clock is set likewise", SET_CLOCK, &may_6,
	    "> 12 < F0 12 14 18 01 01 00 00 00 > 11 14 1F 05 06 07 08 09 < F0 11"),
	ROUND("a first page of fewer than eight",
	      "> EE * < F0 EE 02 1F" EPC_LONG "> ED 01 01 < F0 ED 06" EPC,
	      "epc=" EPC_LONG "; epc=" EPC "; round tags=2"),
	ROUND("no antenna", "> EE * < F4 EE 01", "fault ant=0; round tags=0 error=ENOLINK",
	      .error = ENOLINK, .status = 0x01),
	ROW("an id of eight bytes", GET_SERIAL, NULL, "> 8C < F0 8C 0102030405060708",
	    .out = ARG(bytes, .len = 8, .data = { 1, 2, 3, 4, 5, 6, 7, 8 })),
	ROW("an id of ten bytes", GET_SERIAL, NULL, "> 8C < F0 8C 0102030405060708090A",
	    .out = ARG(bytes, .len = 10, .data = { 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })),
	ROW("a clock of seven bytes", GET_CLOCK, NULL, "> 12 < F0 12 1F 05 06 07 08 09 02",
	    .out = &may_6),
	RECORD("a record after its count twice", "01 01" TIMES "0003 01 04 0C" EPC,
	       "epc=" EPC " ant=1 reads=3 " TIMES_TEXT),
	RECORD("a record after one count, with a length in words", "01" TIMES "0003 02 04 06" EPC,
	       "epc=" EPC " ant=2 reads=3 " TIMES_TEXT),
	RECORD("a record of a 6B tag", "0001" TIMES "0100 01 01 08" UID,
	       "uid=" UID " ant=1 reads=256 " TIMES_TEXT),
	ROW("a tag whose EPC only starts with the one named", KILL, KILL_SHORT,
	    "> EC 02 30C0FFEE 01 01 01 00000000 < F0 EC 3000", .error = ENODATA),
	RECORD("a record of an EM tag", "0001" TIMES "0001 01 08 04 0A0B0C0D",
	       "other epc=0A0B0C0D ant=1 reads=1 " TIMES_TEXT),
	ROW("a 6B byte that is locked already", 6B_LOCK, BYTE_6B, "> F4 * < F4 F4 05", .done = 1),
	ROW("a 6B lock that is refused", 6B_LOCK, BYTE_6B, "> F4 * < F4 F4 0E", .error = EACCES),
	MISSED(02, ENODATA),
	MISSED(04, ECOMM),
	STATUS(05, EACCES),
	STATUS(07, ERANGE),
	STATUS(08, ERANGE),
	STATUS(09, EKEYREJECTED),
	STATUS(0A, EKEYREJECTED),
	MISSED(0D, ECOMM),
	STATUS(0E, EACCES),
	STATUS(1F, EOPNOTSUPP),
	STATUS(20, EIO),
	STATUS(0B, EBUSY),
	{}
};

#define DATES		"Disc:2031/05/06 07:08:09, Last:2031/12/31 23:59:58, "
#define STANDARD	DATES "Count:00259, Ant:02, "

enum ending { CR_LF, PADDED, PADDED_166, BCC_SUM, BCC_XOR, BCC_WRONG };

static const struct output {
	const char *name, *text;
	enum ending ending;
	const char *events;
} outputs[] = {
	{ "STX, with a sum", "01" EPC, BCC_SUM, "epc=" EPC " ant=1" },
	{ "STX, with XOR", "02" EPC2, BCC_XOR, "epc=" EPC2 " ant=2" },
	{ "STX, with a short id", "04ABCD0123", BCC_SUM, "epc=ABCD0123 ant=8" },
	{ "STX, in place of a digit of an id", "C0FFEE0102", BCC_XOR, "" },
	{ "STX, with a wrong BCC", "01" EPC, BCC_WRONG, "" },
	{ "STX, with a character that is not hex", "01ABCG", BCC_SUM, "" },
	{ "a standard line", STANDARD "Type:04, Tag:" EPC, CR_LF,
	  "epc=" EPC " ant=2 reads=259 " TIMES_TEXT },
	{ "a standard line of 120 bytes", STANDARD "Type:04, Tag:" EPC, PADDED,
	  "epc=" EPC " ant=2 reads=259 " TIMES_TEXT },
	{ "a standard line for a 6B tag", STANDARD "Type:01, Tag:" UID, PADDED,
	  "uid=" UID " ant=2 reads=259 " TIMES_TEXT },
	{ "a standard line without an EPC", STANDARD "Type:04, Tag:", PADDED, "heartbeat" },
	{ "a terse line", "00012, 01, 04, " EPC, CR_LF, "epc=" EPC " ant=1 reads=12" },
	{ "a line from antenna 3", "00001, 04, 04, ABCD", CR_LF, "epc=ABCD ant=4 reads=1" },
	{ "a line from antenna 4", "00001, 08, 04, ABCD", CR_LF, "epc=ABCD ant=8 reads=1" },
	{ "a line from all antennas", "00001, 0F, 04, ABCD", CR_LF, "epc=ABCD ant=F reads=1" },
	{ "a line with the RSSI for a count", DATES "Count:  -55, Ant:04, Type:04, Tag:" EPC,
	  PADDED_166, "epc=" EPC " ant=8 dbm=-55 " TIMES_TEXT },
	{ "STX, with an address", "C803" EPC, BCC_SUM, "epc=" EPC " ant=4" },
	{ "STX, with an address and no id", "C800", BCC_SUM, "heartbeat" },
	{ "STX, with a number of three bytes", "0100ABCD", BCC_SUM, "epc=00ABCD ant=1" },
	{ "a terse line without an EPC", "00000, 01, 04, ", CR_LF, "heartbeat" },
	{ "a terse line with half a byte", "00012, 01, 04, ABC", CR_LF, "" },
};

static struct script *streamer;

static void test_output(const void *arg)
{
	const struct output *output = arg;
	struct command row = { .events = output->events };
	int width = output->ending == PADDED ? 118 : output->ending == PADDED_166 ? 164 : 0;
	char *line = text("%-*s\r\n", width, output->text);
	__u8 sum = 0, xor = 0;
	const char *bcc = "";

	if (output->ending >= BCC_SUM) {
		line = text("\002%s\003", output->text);
		for (const char *c = line; *c; c++) {
			sum -= *c;
			xor ^= *c;
		}
		bcc = text("%02X", output->ending == BCC_SUM ? sum :
				   output->ending == BCC_XOR ? xor : sum ^ 1);
	}
	/* The pause lets the driver give up on what is damaged. */
	row.script = text("! %s %s ~ 400", hex_text(line, strlen(line)), bcc);
	script_bytewise(streamer, false);
	command_check(streamer, &row);
	tap_step("byte by byte");
	script_bytewise(streamer, true);
	command_check(streamer, &row);
}

static void auto_mode(const void *arg)
{
	streamer = script_start(protocol_named("sl144"),
				"> 06 < F0 06 07 1A 07 3B 00 00 00 40 04 00 01 01\n"
				"C0000207 0FA0 FFFFFF00 C0000201 020000000007");
	for (size_t i = 0; i < ARRAY_SIZE(outputs); i++)
		tap_run(test_output, &outputs[i], "sl144, auto mode: %s", outputs[i].name);
}

/* STX, "01", the UID in hex, ETX and their sum. */
#define UID_RECORD	"! 02 3031 45303034 41314232 43334434 45354636 03 F7"

static const struct command only_6b[] = {
	ROW("the stored tags are asked for", SL144_REPORT_NOW, NULL, "> 54 < F0 54"),
	UNASKED("and come as such", UID_RECORD, "uid=" UID " ant=1 stored"),
	ROW("until the next command", PING, NULL, "> 02 < F0 02 0C 03 02 07"),
	UNASKED("an STX record has the kind of tag that is set", UID_RECORD, "uid=" UID " ant=1"),
	{}
};

#define PC_READ(pc)	"> EC 06" EPC "01 01 01 00000000 < F0 EC" pc
#define LISTED		"> EE * < F0 EE 01 06" EPC
#define SHORTER		ARG(write_epc, .target = BY_EPC(0), .epc_len = 4, .epc = WORDS)

/* The version is not Vanch's, but the behaviour is. */
static const struct command unknown_relative[] = {
	ROW("a list that ignores its mask shows how to write a shorter EPC", WRITE_EPC, SHORTER,
	    PC_READ("3000") PC_READ("3000") LISTED "> EB 06" EPC "01 02 02 CAFEF00D * < F0 EB"),
	ROW("flags in the PC word would be lost", WRITE_EPC, SHORTER,
	    "{5" LISTED "}" PC_READ("3105") PC_READ("3105"), .error = EOPNOTSUPP),
	ROW("two tags with the EPC", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    "{5 > EE * < F0 EE 02 06" EPC "06" EPC "}", .error = ENOTUNIQ),
	{}
};

int main(void)
{
	const struct command_table relative = {
		.protocol = protocol_named("sl144"), .title = "sl144, an unknown relative",
		.rows = unknown_relative,
	};

	commands_pin(&relative);
	PLAY("sl144", only_6b, .title = "sl144, set to 6B",
	     .standing = "> 06 < F0 06 07 1A 07 3B 00 01 00 40 01 00 01 01\n"
			 "C0000207 0FA0 FFFFFF00 C0000201 020000000007");
	PLAY("sl144", rows);
	PLAY("sl144", rows, .title = "sl144, with an address", .address = 2,
	     .standing = "> 06 < F0 06 07 1A 07 3B 00 01 02 40 04 00 01 01\n"
			 "C0000207 0FA0 FFFFFF00 C0000201 020000000007");
	tap_group(auto_mode, NULL, "sl144, auto mode: a scripted reader is found");
	return tap_done();
}
