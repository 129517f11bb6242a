// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include <linux/rfid_swct.h>

#include "../frames.h"
#include "event.h"

#define SERIAL		"C3 0A0B0C0D0E0F"
#define TAG		"0F 01 01" EPC "B5"
#define OTHER		"0F 01 01" EPC2 "B6"
#define TAG_TEXT	"epc=" EPC " ant=1 raw=B5"
#define OTHER_TEXT	"epc=" EPC2 " ant=1 raw=B6"

#define ALONE		"> 01 < 01 01 0001" TAG
#define STRANGER	"> 01 < 01 01 0001" OTHER
#define BOTH		"> 01 < 01 01 0002" TAG OTHER
#define EMPTY		"> 01 < 01 00"
#define SURVEY		"{15" ALONE "}"
#define WRITE_WORD	USER_MEMORY(0, 0, 1, .data = { 0xca, 0xfe })
#define RENAME		ARG(write_epc, .target = BY_EPC(0), .epc_len = 2, .epc = { 0xca, 0xfe })
#define RENAMING	SURVEY "> 02 * < 02 01 3000" ALONE "> 03 01 01 02 00000000 0800CAFE < 03 01"
#define WITH_TID	ARG(inventory, .flags = OPTION(READ), .bank = RFID_BANK_TID, .count = 6)

#define SETTINGS(mode, hold, area, session) \
	"> 20 < 20 01 C3 55 01" mode "00" hold "1A 01 04 3180" area "00 0C 00 00 00 1E 0A 0F\n" \
	"0001 04" session

static const struct command polled[] = {
	ROUND("no tag", EMPTY, "round tags=0"),
	ROUND("no tag, with a count", "> 01 < 01 01 0000", "round tags=0"),
	ROUND("ids of several lengths and types",
	      "> 01 < 01 01 0003" TAG "05 03 04 CAFE 28 41 01 00" EPC_LONG "FA",
	      TAG_TEXT "; epc=CAFE ant=8 raw=28; epc=" EPC_LONG " raw=FA; round tags=3"),
	UNASKED("a heartbeat", "< FF 01" SERIAL, "heartbeat"),
	ROW("a late reply about another setting", GET_POWER, NULL,
	    "> 23 05 < 23 01 06 01 < 23 01 05 12", .out = VALUE(18)),
	ROW("a refusal", SET_POWER, VALUE(26), "> 24 05 1A < 24 00", .error = EIO),
	ROW("a block without its marker is not sent back", SWCT_SET_NETWORK, ARG(bytes, .len = 1),
	    "> 26 < 26 01 C3 54 00", .error = EPROTO),
	ROW("nor is one of another length", SWCT_SET_NETWORK, ARG(bytes, .len = 1),
	    "> 26 < 26 01 C3 55 0000", .error = ERANGE),
	ROW("the manual's reply to the radio test, which counts a byte too many", SWCT_GET_CHECK,
	    NULL, "> E0 ! 4354 0005 00 E0 01 83 > E1 < E1 00",
	    .out = ARG(swct_check, .radio_ok = 1)),
	ROW("a radio that fails", SWCT_GET_CHECK, NULL, "> E0 < E0 00 00 > E1 < E1 01 0102",
	    .out = ARG(swct_check, .antennas = 0x102)),

	ROW("no tag to write", WRITE, WRITE_WORD, "{5" EMPTY "}", .error = ENODATA),
	ROW("another tag alone", WRITE, WRITE_WORD, "{15" STRANGER "}", .error = ENODATA),
	ROW("a second tag in the last round", WRITE, WRITE_WORD, "{14" ALONE "}" BOTH,
	    .error = ENOTUNIQ),
	ROW("two tags that are never seen together", READ, READ_WORD, ALONE STRANGER,
	    .error = ENOTUNIQ),
	ROW("a twin", READ, READ_WORD, "> 01 < 01 01 0002" TAG TAG, .error = ENOTUNIQ),
	ROW("rounds without a tag do not count", WRITE, WRITE_WORD,
	    "{4" EMPTY ALONE "} {3" EMPTY "}" BOTH, .error = ENOTUNIQ),
	ROW("a tag that is seen too seldom", WRITE, WRITE_WORD,
	    ALONE "{59" EMPTY "}", .error = ECOMM),
	ROW("a tag that leaves once it is written", WRITE, WRITE_WORD,
	    SURVEY "> 03 * < 03 01" EMPTY, .done = 1),
	ROW("a tag that arrives during a write", WRITE, WRITE_WORD, SURVEY "> 03 * < 03 01" BOTH,
	    .error = EMLINK),
	ROW("a tag that takes its place", WRITE, WRITE_WORD, SURVEY "> 03 * < 03 01" STRANGER,
	    .error = EMLINK),
	ROW("a tag that arrives during a read", READ, READ_WORD, SURVEY "> 02 * < 02 01 F00D" BOTH,
	    .error = ENOTUNIQ),
	ROW("a new EPC", WRITE_EPC, RENAME, RENAMING "> 01 < 01 01 0001 05 01 01 CAFE B5"),
	ROW("a new EPC that the tag does not show", WRITE_EPC, RENAME, RENAMING ALONE,
	    .error = ECOMM),
	ROW("a new EPC, and then another tag", WRITE_EPC, RENAME, RENAMING STRANGER,
	    .error = EMLINK),
	ROW("too few words", READ, READ_WORD, SURVEY "> 02 * < 02 01 F0", .error = EPROTO),

	ROW("the TID of a tag that is alone", INVENTORY, WITH_TID,
	    ALONE SURVEY "> 02 02 00 06 00000000 < 02 01" TID ALONE,
	    .events = TAG_TEXT " data=2:0:" TID "; round tags=1"),
	ROW("no TID among two", INVENTORY, WITH_TID, BOTH, .error = ENOTUNIQ,
	    .events = TAG_TEXT "; " OTHER_TEXT "; round tags=2 error=ENOTUNIQ"),
	ROW("nor if a mask hides the other", INVENTORY,
	    ARG(inventory, .flags = OPTION(READ) | OPTION(MASK), .bank = RFID_BANK_TID, .count = 6,
		.mask = { RFID_BANK_EPC, 32, 96, EPC_BYTES }),
	    BOTH BOTH, .error = ENOTUNIQ, .events = TAG_TEXT "; round tags=1 error=ENOTUNIQ"),
	ROW("nor if one arrives meanwhile", INVENTORY, WITH_TID,
	    ALONE SURVEY "> 02 * < 02 01" TID BOTH, .events = TAG_TEXT "; round tags=1 incomplete"),
	{}
};

static const struct command active[] = {
	UNASKED("two tags", "< 45 01" SERIAL "02" TAG OTHER, TAG_TEXT "; " OTHER_TEXT),
	UNASKED("a tag with a time", "< 45 01" SERIAL "01 15 81 01" EPC "B5 1F0506070809",
		TAG_TEXT " first=2031-05-06T07:08:09 last=2031-05-06T07:08:09"),
	ROW("a tag between a command and its reply", GET_POWER, NULL,
	    "> 23 05 < 45 01" SERIAL "01" TAG "< 23 01 05 12", .out = VALUE(18),
	    .events = TAG_TEXT),
	ROW("no access", READ, READ_WORD, "~ 0", .error = EBUSY),
	{}
};

#define NO_ACCESS	ROW("no access", WRITE, WRITE_WORD, "", .error = EOPNOTSUPP)

static const struct command hiding[] = {
	ROUND("a round", ALONE, TAG_TEXT "; round tags=1"),
	NO_ACCESS,
	{}
};

static const struct command tids[] = {
	ROUND("a round", "> 01 < 01 01 0001 0F 01 01" TID "B5",
	      "tid=" TID " ant=1 raw=B5; round tags=1"),
	NO_ACCESS,
	{}
};

static const struct command both_ids[] = {
	UNASKED("no EPC is guessed", "< 45 01" SERIAL "01 1B 01 01" EPC TID "B5",
		"memory=" EPC TID " ant=1 raw=B5"),
	{}
};

#define SHORT_BLOCK(count)	"D3 55 01 00 00 00 0F 01 04 3180 00 00" count "02 01 00"
#define RU5600			"> 10 < 10 01 71 11 D3 0A0B0C0D0E0F > 20 < 20 01" SHORT_BLOCK("00")

static const struct command short_block[] = {
	ROW("it goes back as long as it came", SWCT_SET_REPORT, ONLY(swct_report, count, 9),
	    "> 21" SHORT_BLOCK("09") "< 21 01"),
	ROW("a member beyond it", SWCT_SET_REPORT, ONLY(swct_report, wiegand_gap, 9), "~ 0",
	    .error = EOPNOTSUPP),
	{}
};

/* 63 tags of 96 bits fill the longest frame. */
static void test_full_frame(const void *arg)
{
	struct script *script = script_start(protocol_named("swct"), NULL);

	for (unsigned int tags = 62; tags <= 63; tags++) {
		const char *steps = text("> 01 < 01 01 %04X", tags);
		struct rfid_inventory inventory = {};

		for (unsigned int i = 0; i < tags; i++)
			steps = text("%s" TAG, steps);
		script_play(script, steps);
		CALL(script_fd(script), RFID_IOC_INVENTORY, &inventory);
		CHECK_EQ(inventory.round.tags, tags);
		CHECK_EQ(inventory.round.flags, tags == 63 ? RFID_ROUND_INCOMPLETE : 0);
	}
}

static void test_rest(const void *arg)
{
	struct script *script = script_start(protocol_named("swct"), RU5600);
	int fd = script_fd(script);
	long long since;

	script_play(script, "> 24 05 14 < 24 01 {2 > 23 05 < 23 01 05 14}");
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_POWER, 20), 0);
	since = now_ms();
	get_value(fd, RFID_IOC_GET_POWER);
	CHECK_RANGE(now_ms() - since, 445, 480);
	since = now_ms();
	get_value(fd, RFID_IOC_GET_POWER);
	CHECK_RANGE(now_ms() - since, 55, 90);
}

static void test_resume(const void *arg)
{
	struct script *script = script_start(protocol_named("swct"),
					     SETTINGS("01", "00", "00", "00"));

	script_play(script, "> 41 < 41 01");
	CALL(script_fd(script), RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	script_check(script);
}

static const struct command unknown_model[] = {
	ROW("a power that every model has", SET_POWER, VALUE(17), "> 24 05 11 < 24 01"),
	ROW("a higher one is read back", SET_POWER, VALUE(30),
	    "> 24 05 1E < 24 01 > 23 05 < 23 01 05 1E"),
	ROW("and may have been cut down", SET_POWER, VALUE(30),
	    "> 24 05 1E < 24 01 > 23 05 < 23 01 05 11", .error = ERANGE),
	{}
};

int main(void)
{
	PLAY("swct", polled);
	PLAY("swct", active, .title = "swct, active", .address = 8,
	     .standing = SETTINGS("01", "00", "00", "00"));
	PLAY("swct", hiding, .title = "swct with a repeat filter",
	     .standing = SETTINGS("00", "03", "00", "00"));
	PLAY("swct", hiding, .title = "swct in session 2",
	     .standing = SETTINGS("00", "00", "00", "02"));
	PLAY("swct", tids, .title = "swct on TIDs", .standing = SETTINGS("00", "00", "01", "00"));
	PLAY("swct", both_ids, .title = "swct on EPC and TID",
	     .standing = SETTINGS("01", "00", "03", "00"));
	PLAY("swct", short_block, .title = "swct with a short block", .standing = RU5600);
	tap_run(test_full_frame, NULL, "a frame of 1 KiB, and one that is full");
	tap_run(test_rest, NULL, "an RU5600 gets its rest between requests");
	tap_run(test_resume, NULL, "continuous inventory resumes a stream that was paused");
	PLAY("swct", unknown_model, .standing = "> 10 < 10 01 41 11 C2 0A0B0C0D0E0F");
	return tap_done();
}
