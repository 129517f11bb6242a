// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_aosid.h>

#include "../frames.h"

#define TAG		"00 3000" EPC
#define TAG_TEXT	"epc=" EPC " pc=3000 ant=1"

static const struct command polled[] = {
	ROUND("a round that ends with two bytes", "> 20 00 < 20 02" TAG "B5 < 20 00 01 01",
	      TAG_TEXT " raw=B5 dbm=-75; round tags=1"),
	ROUND("a round that ends with RTN 02", "> 20 00 < 20 02" TAG "B5 < 20 02 00 01 03",
	      TAG_TEXT " raw=B5 dbm=-75; round tags=1 ant=1 reads=3"),
	ROUND("no tag", "> 20 00 < 20 01 15", "round tags=0"),
	ROW("no tag to read", READ, READ_WORD, "{4 > 21 00 * < 21 01 15}", .error = ENODATA),
	ROW("memory of another tag", READ, READ_WORD, "> 21 00 * < 21 00 00 3000" EPC2 "F00D",
	    .error = EPROTO),
	ROW("a tag whose EPC only starts with the one named", KILL, KILL_SHORT,
	    "> 21 00 00000000 01 01 01 < 21 00" TAG "3000", .error = ENODATA),
	ROW("a write that reports success and changes nothing", WRITE,
	    ARG(access, .target = BY_EPC(0), .bank = RFID_BANK_USER, .count = 1, .data = { 1, 2 }),
	    "> 22 00 * < 22 00" TAG "> 21 00 00000000 03 00 01 < 21 00" TAG "FFFF", .error = ECOMM),
	ROW("a failed read of a tag that is out of reach", READ, READ_WORD,
	    "{4 > 21 00 * < 21 01} {4 > 21 00 00000000 01 01 01 < 21 01}",
	    .error = ECOMM, .status = 1),
	ROW("the radio module's code for locked memory", READ, READ_WORD, "> 21 00 * < 21 01 A4",
	    .error = EACCES, .status = 0xa4, .tag_error = 4),
	ROW("the radio module's code for a wrong password", READ, READ_WORD, "> 21 00 * < 21 01 16",
	    .error = EKEYREJECTED, .status = 0x16),
	ROW("a failure", SET_POWER, VALUE(20), "> 51 00 14 < 51 01", .error = EIO),
	ROW("the manual's reply to the base parameters", SET_BEEPER, VALUE(RFID_BEEPER_OFF),
	    "> 81 31 * < 5B 00"),
	{}
};

static const struct command active[] = {
	UNASKED("a tag", "< 20 05" TAG "CE", TAG_TEXT " raw=CE dbm=-50"),
	UNASKED("an EPC of eight words", "< 20 05 00 4000" EPC "0A0B0C0D 80",
		"epc=" EPC "0A0B0C0D pc=4000 ant=1 raw=80 dbm=-128"),
	UNASKED("the TID between EPC and RSSI", "< 20 05" TAG TID "CE",
		TAG_TEXT " raw=CE dbm=-50 data=2:0:" TID),
	UNASKED("fewer bytes than the PC word says", "< 20 05 00 4000" EPC "CE", ""),
	ROW("a tag between a command and its reply", GET_POWER, NULL,
	    "> 50 00 < 20 05" TAG "CE < 50 00 12", .out = VALUE(18),
	    .events = TAG_TEXT " raw=CE dbm=-50"),
	{}
};

static const struct command older[] = {
	UNASKED("a tag", "< 10 32 01" EPC, "epc=" EPC " ant=1"),
	ROW("the base parameters are not read", AOSID_GET_BASE, NULL, "~ 0", .error = EOPNOTSUPP),
	ROW("the base parameters are not written", AOSID_SET_BASE,
	    ARG(aosid_base, .interval_ms = 100), "~ 0", .error = EOPNOTSUPP),
	ROW("nor is the mode", SET_MODE, VALUE(RFID_MODE_STREAM), "~ 0", .error = EOPNOTSUPP),
	ROW("nor is the beeper", SET_BEEPER, VALUE(RFID_BEEPER_OFF), "~ 0", .error = EOPNOTSUPP),
	{}
};

int main(void)
{
	PLAY("aosid", polled, .standing = "> 2D 00 * < 2D 00");
	PLAY("aosid", active, .title = "aosid, active", .address = 0x0102,
	     .standing = "> 81 32 < 81 00 00 01 03 0A 00 021E0A0F 0001 01 00000000 02 00 06\n"
			 "00 00 00 00000000 00 > 85 32 < 85 00 0102");
	PLAY("aosid", older, .title = "aosid, older generation",
	     .standing = "> 81 32 < 81 00 1E 01 6E 54 5D 66 6F 78 82 02 0A 00 01 00 1E 0A\n"
			 "0F 01 10 01 01 03 00 06 00 00 00 20 > 85 32");
	return tap_done();
}
