// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_dl6960.h>

#include "../frames.h"
#include "event.h"
#include "series.h"

#define SYSTEM(mode, tags) "> 36 < 36 00" mode "08 02 00 00" tags "01 0000 00" ZEROS_32 "00 00 06"
#define STREAM(air, tid) "> 77 < 77 00 01" air "00 00 04 00 01 0000 00" ZEROS_32 tid
#define SCAN(state, source) "> 36 < 36 00 00 1E 0A 0F 01" state source "00 08 05"
#define TIMES		"7D4C7209 7F3F7EFA"

#define MISSED(code, errno_) \
	ROW("four times " #code, READ, READ_WORD, "{4 > 02 * < 02" #code "}", .error = (errno_), \
	    .status = 0x##code)
#define STATUS(code, errno_) \
	ROW("status " #code, READ, READ_WORD, "> 02 * < 02" #code, .error = (errno_), \
	    .status = 0x##code)
#define TAG_ERROR(code, errno_) \
	ROW("tag error " #code, READ, READ_WORD, "> 02 * < 02 FC" #code, .error = (errno_), \
	    .status = 0xfc, .tag_error = 0x##code)
#define KILL_BY_MASK \
	ARG(kill, .target = { RFID_TARGET_MASK, KILL_PASSWORD, .mask = { RFID_BANK_TID, 0, 8 } })
#define WITH(option)	ARG(inventory, .flags = RFID_INVENTORY_##option)

static const struct command dl6960[] = {
	ROUND("a tag in each frame, repeats, and an empty last frame",
	      "> 01 * < 01 03 01 01 0C" EPC "45 < 01 03 01 01 0C" EPC "46 < 01 01 01 00",
	      "epc=" EPC " ant=1 raw=45; epc=" EPC " ant=1 raw=46; round tags=2 ant=1"),
	ROUND("tags of several lengths in one frame",
	      "> 01 * < 01 01 02 03 04 0A0B0C0D D0 3E" EPC_LONG "D1 0C" EPC "D2",
	      "epc=0A0B0C0D ant=2 raw=D0; epc=" EPC_LONG " ant=2 raw=D1; epc=" EPC
	      " ant=2 raw=D2; round tags=3 ant=2"),
	ROUND("an EPC of zeros", "> 01 * < 01 01 01 01 0C 000000000000000000000000 00",
	      "epc=000000000000000000000000 ant=1 raw=00; round tags=1 ant=1"),
	ROUND("no tags, as status FB", "> 01 * < 01 FB", "round tags=0"),
	ROUND("no tags, without Ant", "> 01 * < 01 01 00", "round tags=0"),
	ROUND("no tags, with Ant", "> 01 * < 01 01 08 00", "round tags=0 ant=8"),
	ROUND("out of time", "> 01 * < 01 02 01 01 02 ABCD 50",
	      "epc=ABCD ant=1 raw=50; round tags=1 ant=1 incomplete"),
	ROUND("out of room", "> 01 * < 01 04 01 00", "round tags=0 ant=1 incomplete"),
	ROUND("no antenna", "> 01 * < 01 F8", "fault ant=0; round tags=0 error=ENOLINK",
	      .error = ENOLINK, .status = 0xf8),
	ROUND("a frame with fewer tags than it counts",
	      "> 01 * < 01 03 01 02 0C" EPC "45 < 01 01 01 00", "round tags=0 ant=1 incomplete"),
	ROUND("a stray byte is no lost frame", "> 01 * ! 00 < 01 01 01 00", "round tags=0 ant=1"),
	ROW("a buffer that lost a frame is not cleared", READ_BUFFER, CLEARING,
	    "> 72 < 72 03 02 01 02 ABCD 61 01 < 72 01 00", .error = EPROTO,
	    .events = "round tags=0 error=EPROTO incomplete"),
	ROW("nor are the records", DL6960_READ_RECORDS, CLEARING,
	    "> 43 < 43 03" TIMES "0001 01 04 ABCD < 43 00", .error = EPROTO,
	    .events = "round tags=0 error=EPROTO incomplete"),
	ROW("statistics after status 02", INVENTORY, WITH(STATISTICS),
	    "> 01 84 * < 01 02 01 00 < 01 26 01 0010 00000020",
	    .events = "round tags=0 ant=1 reads=32 rate=16 incomplete"),
	ROW("no statistics after an error", INVENTORY, WITH(STATISTICS), "> 01 84 * < 01 FB",
	    .events = "round tags=0"),
	ROW("one tag, Ant before Num", INVENTORY, WITH(SINGLE), "> 0F < 0F 01 04 01 0C" EPC,
	    .events = "epc=" EPC " ant=4; round tags=1 ant=4"),
	ROW("one tag, with RSSI", INVENTORY, WITH(SINGLE), "> 0F < 0F 01 02 01 0C" EPC "63",
	    .events = "epc=" EPC " ant=2 raw=63; round tags=1 ant=2"),
	ROW("memory in the frame after its EPC, and a tag that gives none", INVENTORY,
	    ARG(inventory, .flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 6),
	    "> 19 * < 19 03 01 02 00 0C" EPC2 "50 01 0C" EPC "51 < 19 03 01 01 82 0C" TID "51\n"
	    "< 19 01 01 01 03 02 ABCD 52",
	    .events = "epc=" EPC2 " ant=1 raw=50; epc=" EPC " ant=1 raw=51 data=2:0:" TID
		      "; epc=ABCD ant=1 raw=52; round tags=3 ant=1"),
	UNASKED("an inventory reply that nobody awaits", "< 01 03 01 01 0C" EPC "45",
		"epc=" EPC " ant=1 raw=45"),
	ROW("a tag between a command and its reply", GET_QUERY, NULL,
	    "> 82 < EE 00 01 0C" EPC "45 < 82 00 03 01", .out = ARG(query, .q = 3, .session = 1),
	    .events = "epc=" EPC " ant=1 raw=45"),
	ROW("a reply from another address", GET_QUERY, NULL,
	    "> 82 @ 9 < 82 00 07 02 @ 0 < 82 00 03 01", .out = ARG(query, .q = 3, .session = 1)),
	ROW("a reply that is too short", GET_QUERY, NULL, "> 82 < 82 00", .error = EPROTO),
	ROW("fewer words than were asked for", READ, READ_WORD, "> 02 * < 02 00", .error = EPROTO),
	ROW("a length error with reCmd FF", GET_QUERY, NULL, "> 82 < FF FD", .error = EOPNOTSUPP,
	    .status = 0xfd),
	ROW("a tag whose EPC only starts with the one named", KILL, KILL_SHORT,
	    "> 02 02 30C0FFEE 01 01 01 00000000 < 02 00 3000", .error = ENODATA),
	ROW("no change by a mask after three incomplete rounds", KILL, KILL_BY_MASK,
	    "> 01 * < 01 04 01 00 > 01 * < 01 02 01 00 > 01 * < 01 04 01 00", .error = ENOBUFS),
	ROW("nor when the search for twins fails", KILL, KILL_BY_MASK, "> 01 * < 01 F9",
	    .error = EIO),
	STATUS(05, EKEYREJECTED),
	STATUS(0B, EOPNOTSUPP),
	STATUS(0C, EKEYREJECTED),
	STATUS(F9, EIO),
	MISSED(FA, ECOMM),
	MISSED(FB, ENODATA),
	STATUS(FF, ERANGE),
	TAG_ERROR(03, ERANGE),
	TAG_ERROR(04, EACCES),
	ROW("tag error 0B", READ, READ_WORD, "{4 > 02 * < 02 FC 0B}", .error = ECOMM,
	    .status = 0xfc, .tag_error = 0x0b),
	ROW("a read that works the fourth time", READ, READ_WORD,
	    "{3 > 02 * < 02 FA} > 02 * < 02 00 F00D", .done = 1, .data = "F00D"),
	TAG_ERROR(0F, EIO),
	{}
};

static const struct command real_time[] = {
	UNASKED("a tag", "< EE 00 04 0C" EPC "5B", "epc=" EPC " ant=4 raw=5B"),
	/* It also fits the layout of auto-run: 11 bytes, a length of 3 and an id. */
	UNASKED("a tag that fits two layouts", "< EE 00 01 0C 30C0FFEE0102030405030708 5B",
		"epc=30C0FFEE0102030405030708 ant=1 raw=5B"),
	UNASKED("a heartbeat", "< EE 28 00000102 01 00 02 01 00030405",
		"heartbeat ant=F working=9 disconnected=4 number=258 reads=197637"),
	UNASKED("the keep-alive of a network unit", "! 56 00 00 00 00 00 < EE 00 01 02 ABCD 40",
		"epc=ABCD ant=1 raw=40"),
	UNASKED("a length that disagrees with the frame", "< EE 00 01 0E" EPC "5B", ""),
	ROW("no tag commands", READ, READ_WORD, "~ 0", .error = EBUSY),
	{}
};

static const struct command real_time_tid[] = {
	UNASKED("a tag", "< EE 00 01 0C" TID "5B", "tid=" TID " ant=1 raw=5B"),
	{}
};

static const struct command real_time_6b[] = {
	UNASKED("a tag", "< EE 00 01 08" UID_REVERSED "5B", "uid=" UID " ant=1 raw=5B"),
	{}
};

static const struct command auto_run[] = {
	UNASKED("a tag", "< EE 00" TIMES "0203 05 0C" EPC,
		"epc=" EPC " ant=5 reads=515 " TIMES_TEXT),
	UNASKED("a tag from a reader whose clock is not set", "< EE 00" ZEROS_8 "0001 01 02 ABCD",
		"epc=ABCD ant=1 reads=1"),
	UNASKED("the EAS alarm", "< EE EE", "eas"),
	{}
};

static const struct command auto_run_tid[] = {
	UNASKED("a tag", "< EE 00" TIMES "0001 01 0C" TID, "tid=" TID " ant=1 reads=1 " TIMES_TEXT),
	{}
};

static const struct command auto_run_6b[] = {
	UNASKED("a tag", "< EE 00" TIMES "0001 02 08" UID_REVERSED,
		"uid=" UID " ant=2 reads=1 " TIMES_TEXT),
	{}
};

static const struct command rru1881[] = {
	ROUND("two frames", "> 01 * < 01 03 02 0C" EPC "D0 02 ABCD D1 < 01 01 01 0C" EPC2 "D2",
	      "epc=" EPC " raw=D0; epc=ABCD raw=D1; epc=" EPC2 " raw=D2; round tags=3"),
	ROUND("no tags", "> 01 * < 01 01 00", "round tags=0"),
	ROW("the manual's shorter information", GET_POWER, NULL,
	    "> 21 < 21 00 0307 0D 02 31 80 13 0A", .out = VALUE(19)),
	ROW("a scan time of 6 s", GET_SCAN_TIME, NULL, "> 21 < 21 00 0307 89 02 4E 00 13 3C 0000",
	    .out = VALUE(6000)),
	ROW("a length error", GET_QUERY, NULL, "> 3E < FF FD", .error = EOPNOTSUPP, .status = 0xfd),
	{}
};

static const struct command uhfreader18[] = {
	ROUND("two tags", "> 01 < 01 01 02 04 0A0B0C0D 0C" EPC,
	      "epc=0A0B0C0D; epc=" EPC "; round tags=2"),
	ROUND("no tags", "> 01 < 01 FB", "round tags=0"),
	ROUND("no tags, and a byte to spare", "> 01 < 01 01 00 07", "round tags=0"),
	ROW("a speed that holds but was not saved", SET_BAUD, VALUE(9600), "> 28 00 < 28 13",
	    .error = EIO, .status = 0x13, .baud = 9600),
	ROW("an address likewise", SET_ADDRESS, VALUE(5), "> 24 05 < 24 13 @ 5", .error = EIO),
	ROW("a success with a byte to spare", SET_POWER, VALUE(10), "> 2F 0A < 2F 00 00"),
	{}
};

static const struct command bare_epc[] = {
	UNASKED("a tag", "< EE 00" EPC, "epc=" EPC),
	UNASKED("more than an EPC can be", "< EE 00" EPC_LONG "0102", "memory=" EPC_LONG "0102"),
	UNASKED("one word", "< EE 00 ABCD", "epc=ABCD"),
	UNASKED("an EPC that looks like a real-time record", "< EE 00 0109 00112233445566778899",
		"epc=010900112233445566778899"),
	UNASKED("the EAS alarm", "< EE EE", "eas"),
	{}
};

static const struct command bare_tid[] = {
	UNASKED("a tag", "< EE 00" TID, "tid=" TID),
	{}
};

static const struct command bare_user[] = {
	UNASKED("a tag", "< EE 00 CAFEF00D", "memory=CAFEF00D"),
	{}
};

static const struct command bare_6b[] = {
	UNASKED("a tag", "< EE 00" UID_REVERSED, "uid=" UID),
	{}
};

static void test_unknown_model(const void *arg)
{
	static const struct {
		const char *info, *dialect;
	} models[] = {
		{ "0101 5A 02 31 80 1A 03 01 00 00 00", "dl6960" },
		{ "0101 5A 02 31 80 1A 03 0000", "rru1881" },
		{ "0101 5A 02 31 80 1A 03", "uhfreader18" },
		{ "0101 0D 02 31 80 1A 03", "rru1881" },
	};
	/* These readers do not answer the question for their work mode. */
	struct script *script = script_start(protocol_named("dl6960"), "> 36"
					     MODULE_ANSWERS(NO_POWERS) "> EB * < 00 FE");

	for (size_t i = 0; i < ARRAY_SIZE(models); i++) {
		script_standing(script, text("> 21 < 21 00 %s", models[i].info));
		port_set_line(script_port(script), "auto", RFID_ADDRESS_AUTO);
		CHECK_STR(port_info(script_port(script)).protocol, models[i].dialect);
	}
}

/* Its first round is one that both dialects take, with different meanings. */
static void test_disguised_rru1881(const void *arg)
{
	struct rfid_inventory tids = { .flags = RFID_INVENTORY_TID_ONLY, .count = 2 };
	struct script *script;

	script = script_start(protocol_named("uhfreader18"),
			      "> 21 < 21 00 0101 5A 02 31 80 1A 03");
	port_set_line(script_port(script), "auto", RFID_ADDRESS_AUTO);
	CHECK_STR(port_info(script_port(script)).protocol, "uhfreader18");
	script_play(script, "> 01 < 01 FD > 01 04 00 < 01 01 01 02 ABCD D0\n"
			    "> 01 04 00 00 02 < 01 01 01 04 E2801105 D0");
	CALL(script_fd(script), RFID_IOC_INVENTORY, &tids);
	script_check(script);
	CHECK_EVENTS(script_fd(script), "tid=E2801105 raw=D0; round tags=1");
	CHECK_STR(port_info(script_port(script)).protocol, "rru1881");
}

int main(void)
{
	PLAY("dl6960", dl6960);
	PLAY("dl6960", real_time, .title = "dl6960, real-time",
	     .standing = SYSTEM("06", "00") STREAM("00", "00 00"));
	PLAY("dl6960", real_time_tid, .title = "dl6960, real-time TID",
	     .standing = SYSTEM("06", "00") STREAM("00", "00 06"));
	PLAY("dl6960", real_time_6b, .title = "dl6960, real-time 6B",
	     .standing = SYSTEM("06", "00") STREAM("01", "00 00"));
	PLAY("dl6960", auto_run, .title = "dl6960, auto-run", .standing = SYSTEM("01", "00"));
	PLAY("dl6960", auto_run_tid, .title = "dl6960, auto-run TID",
	     .standing = SYSTEM("01", "10"));
	PLAY("dl6960", auto_run_6b, .title = "dl6960, triggered 6B",
	     .standing = SYSTEM("02", "80"));
	PLAY("rru1881", rru1881, .address = 3);
	PLAY("uhfreader18", uhfreader18);
	PLAY("rru1881", bare_epc, .title = "rru1881, scanning", .standing = SCAN("02", "04 00 01"));
	PLAY("uhfreader18", bare_epc, .title = "uhfreader18, scanning",
	     .standing = SCAN("02", "05 00 01"));
	PLAY("rru1881", bare_tid, .title = "rru1881, scanning TID",
	     .standing = SCAN("02", "02 00 06"));
	PLAY("uhfreader18", bare_user, .title = "uhfreader18, scanning user memory",
	     .standing = SCAN("02", "03 01 02"));
	PLAY("uhfreader18", bare_6b, .title = "uhfreader18, scanning 6B",
	     .standing = SCAN("03", "04 00 01"));
	tap_run(test_unknown_model, NULL, "an unknown model is known by the length of its reply");
	tap_run(test_disguised_rru1881, NULL, "an unknown RRU1881 gives no EPC for a TID");
	return tap_done();
}
