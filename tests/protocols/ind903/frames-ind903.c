// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_ind903.h>

#include "../frames.h"

#define TAG		"3000" EPC
#define TAG_TEXT	"epc=" EPC " pc=3000"
#define RSSI(raw, antennas, dbm) \
	UNASKED("RSSI " #raw, "< 89 1C" TAG #raw, \
		TAG_TEXT " ant=" #antennas " raw=" #raw dbm " khz=902000")
#define MISSED(code, errno_) \
	ROW("four times " #code, READ, READ_WORD, "{4 > 81 * < 81" #code "}", .error = (errno_), \
	    .status = 0x##code)
#define STATUS(code, errno_) \
	ROW("error " #code, READ, READ_WORD, "> 81 * < 81" #code, .error = (errno_), \
	    .status = 0x##code)
#define SHORT_TID	"> 81 02 00 02 < 81 0001 14" TAG EPC_CRC "E2801105 04 1C 01"
#define ALONE		"{5" SHORT_TID "} {4 > 81 02 00 06 < 81 32} {4 > 81 02 00 04 < 81 32}"
#define FAST		ARG(ind903_fast, .antenna = { 1, 2 }, .stay = { 1, 1 }, .repeat = 1)
#define BYTES_6B	ARG(6b_access, .uid = UID_BYTES, .byte = 8, .count = 1)

static const struct command rows[] = {
	RSSI(1F, 1, " dbm=-99"),
	RSSI(41, 1, " dbm=-65"),
	RSSI(59, 1, " dbm=-41"),
	RSSI(5A, 1, " dbm=-39"),
	RSSI(6E, 1, " dbm=-19"),
	RSSI(10, 1, " dbm=-114"),
	RSSI(00, 1, ""),
	RSSI(01, 1, ""),
	RSSI(C6, 10, " dbm=-60"),
	UNASKED("the eighth port", "< 8B 1B" TAG "C6",
		TAG_TEXT " ant=80 raw=C6 dbm=-60 khz=868000"),
	UNASKED("a channel beyond the table", "< 89 F0" TAG "46", TAG_TEXT " ant=1 raw=46 dbm=-60"),
	UNASKED("phase", "< 8A 02 3400" EPC "46 0A0B",
		"epc=" EPC " pc=3400 ant=4 raw=46 dbm=-60 khz=865000 phase=2571"),
	UNASKED("the longest EPC", "< 89 00 F800" EPC_LONG "46",
		"epc=" EPC_LONG " pc=F800 ant=1 raw=46 dbm=-60 khz=865000"),
	UNASKED("one word of EPC", "< 89 00 0800 ABCD 46",
		"epc=ABCD pc=0800 ant=1 raw=46 dbm=-60 khz=865000"),
	UNASKED("a length that disagrees with the PC word", "< 89 00 4000" EPC "46", ""),
	UNASKED("FastID", "< 89 00 6800" EPC EPC_CRC TID "46",
		TAG_TEXT " ant=1 raw=46 dbm=-60 khz=865000 data=2:0:" TID),
	UNASKED("a true EPC of that length", "< 89 00 6800" EPC "B66B" TID "46",
		"epc=" EPC "B66B" TID " pc=6800 ant=1 raw=46 dbm=-60 khz=865000"),
	ROW("FastID in the buffer, behind the last read's late status", IND903_TAKE_BUFFER, NULL,
	    "> 91 < 91 10 < 91 0001 1E 6800" EPC EPC_CRC TID "0000 41 18 01",
	    .out = ARG(buffer, .tags = 1),
	    .events = TAG_TEXT " ant=1 raw=41 dbm=-65 khz=868000 reads=1 data=2:0:" TID " stored; "
		      "round tags=1"),
	ROW("a region under the opcode that sets it", GET_REGION, NULL, "> 79 < 78 02 00 06",
	    .out = REGION(EU, 865000, 868000, 500)),
	ROW("unknown firmware keeps its limit too", SET_ANTENNA_CHECK, VALUE(1),
	    "> 63 < 63 06 > 62 06 < 62 10"),
	ROW("a limit in place of the antenna check", GET_ANTENNA_CHECK, NULL, "> 63 < 63 03",
	    .out = VALUE(1)),
	ROW("a refusal is no power", GET_POWER, NULL, "> 77 < 77 41", .error = ERANGE,
	    .status = 0x41),
	ROUND("a summary is no tag", "> 89 01 < 89 00 0800 00000109",
	      "round tags=0 ant=1 reads=265 rate=2048"),
	ROUND("the manual's shorter summary", "> 89 01 < 89 03 00000107",
	      "round tags=0 ant=8 reads=263"),
	ROUND("a summary of the eighth port", "> 89 01 < 89 07 0002 00000003",
	      "round tags=0 ant=80 reads=3 rate=2"),
	ROUND("an EPC of two words", "> 89 01 < 89 00 1000 0A0B0C0D 46 < 89 00 0001 00000001",
	      "epc=0A0B0C0D pc=1000 ant=1 raw=46 dbm=-60 khz=865000; "
	      "round tags=1 ant=1 reads=1 rate=1"),
	ROUND("no antenna", "> 89 01 < 89 22", "fault ant=0; round tags=0 error=ENOLINK",
	      .error = ENOLINK, .status = 0x22),
	ROW("an antenna fault in mid-stream", IND903_FAST_INVENTORY, FAST,
	    "> 8A * < 8A 01 22 < 8A 00" TAG "46 < 8A 000001 00000020",
	    .events = "fault ant=2; " TAG_TEXT " ant=1 raw=46 dbm=-60 khz=865000; "
		      "round tags=1 reads=1 ms=32"),
	ROW("the manual's forms of fast switching", IND903_FAST_INVENTORY, FAST,
	    "> 8A 00 01 01 01 ?? ?? ?? ?? 00 01 < 8A 41\n"
	    "> 8A 00 01 FF FF 01 < 8A 00000102 00000304",
	    .events = "round tags=0 reads=258 ms=772"),
	ROW("a power of 33 dBm", GET_POWER, NULL, "> 77 < 77 21", .out = VALUE(33)),
	ROW("the power of eight ports", GET_PORT_POWER, NULL, "> 77 < 77 1415161718191A1B",
	    .out = ARG(port_power, .ports = 8,
		       .power_dbm = { 20, 21, 22, 23, 24, 25, 26, 27 })),
	ROW("a failure to read the temperature", GET_TEMPERATURE, NULL, "> 7B < 7B 11",
	    .error = EIO, .status = 0x11),
	ROW("a tag between a command and its reply", GET_ANTENNAS, NULL,
	    "> 75 < 89 00" TAG "46 < 75 06", .out = VALUE(0x40),
	    .events = TAG_TEXT " ant=1 raw=46 dbm=-60 khz=865000"),
	ROW("a read that takes two seconds", READ, READ_WORD,
	    "> 81 * ~ 2000 < 81 0001 12" TAG EPC_CRC "F00D 02 1C 01", .done = 1, .data = "F00D"),
	ROW("a failed read of a tag that is out of reach", READ, READ_WORD,
	    "{4 > 81 * < 81 32} {4 > 81 01 01 01 < 81 32}", .error = ECOMM, .status = 0x32),
	ROW("a failed read of a tag that is within reach", READ, READ_WORD,
	    "{4 > 81 * < 81 32} > 81 01 01 01 < 81 0001 12" TAG EPC_CRC "3000 02 1C 01\n"
	    "{4 > 81 * < 81 32}",
	    .error = ERANGE, .status = 0x32),
	ROW("a buffer that lost a frame is not cleared", READ_BUFFER, CLEARING,
	    "> 90 < 90 0002 10" TAG EPC_CRC "41 18 01", .error = ETIMEDOUT, .any_out = true,
	    .events = TAG_TEXT " ant=1 raw=41 dbm=-65 khz=868000 reads=1 stored; "
		      "round tags=1 error=ETIMEDOUT"),
	ROW("a tag whose EPC only starts with the one named", KILL, KILL_SHORT, SHORT_TID,
	    .error = ENODATA),
	ROW("a kill that reached two tags", KILL, ARG(kill, .target = BY_EPC(KILL_PASSWORD)),
	    ALONE "> 84 * < 84 0002 10" TAG EPC_CRC "10 1C 01\n"
	    "< 84 0002 10" TAG EPC_CRC "10 1C 01", .error = EMLINK),
	ROW("a write that reached two tags, and failed on the last", WRITE, READ_WORD,
	    ALONE "> 82 * < 82 0002 10" TAG EPC_CRC "10 1C 01\n"
	    "< 82 0002 10" TAG EPC_CRC "33 1C 01", .error = EMLINK),
	ROW("firmware that takes no password in a read", READ, USER_MEMORY(ACCESS, 0, 1),
	    "> 81 03 00 01 11223344 < 81 41\n"
	    "> 81 03 00 01 < 81 0001 12" TAG EPC_CRC "F00D 02 1C 01", .done = 1, .data = "F00D"),
	MISSED(36, ENODATA),
	MISSED(37, ECOMM),
	STATUS(40, EKEYREJECTED),
	STATUS(42, ERANGE),
	STATUS(53, EIO),
	ROW("a 6B byte that is locked already", 6B_LOCK, BYTES_6B, "> B3 * < B3 00 FE", .done = 1),
	ROW("a 6B write that stops short", 6B_WRITE,
	    ARG(6b_access, .uid = UID_BYTES, .byte = 8, .count = 3), "> B2 * < B2 00 02",
	    .done = 2, .error = EACCES, .standing = "> B4 * < B4 00 FE"),
	{}
};

int main(void)
{
	PLAY("ind903", rows, .standing = "> 85 * < 85 10");
	return tap_done();
}
