// SPDX-License-Identifier: GPL-2.0
#include "../../kunit/dialogue.h"

static void reader_keeps_to_its_kind_of_bcc(struct kunit *test)
{
	struct script *s = script_attach(test, "sl144");
	const char *sum = "! 02 '01AB' 03 17", *xor = "! 02 '01CD' 03 07";

	script_play(s, "%s %s %s %s %s", xor, sum, sum, sum, xor);
	script_events(s, "CD AB AB AB ");
	script_play(s, "%s %s %s %s", sum, xor, xor, xor);
	script_events(s, "AB CD CD ");
}

static void padding_is_bounded_in_any_pieces(struct kunit *test)
{
	static const char line[] = "00007, 02, 04, ABCD";
	struct script *s = script_attach(test, "sl144-terse");
	int longest = RFID_FRAME_MAX - strlen("\r\n");

	for (s->piece = 1; s->piece <= PACKET_SIZE; s->piece *= 32) {
		script_play(s, "< '%-*s'", longest, line);
		script_events(s, "ABCD ");
		script_play(s, "< '%-*s'", longest + 10, line);
		script_events(s, "");
	}
}

static void long_read_is_split(struct kunit *test)
{
	struct script *s = script_greeted(test, "sl144");
	struct rfid_access *access = usual_access(test);

	access->count = 66;
	script_play(s, "{5 > 40 EE 01 0020 60 e < F0 EE 01 w e}\n"
		       "> 40 EC w e 03 02 40 11223344 < F0 EC '%128s'\n"
		       "> 40 EC w e 03 42 02 11223344 < F4 EC 08", "end");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_READ, access), -ERANGE);
	KUNIT_EXPECT_EQ(test, access->done, 64);
	KUNIT_EXPECT_STREQ(test, (char *)access->data + 124, " end");
}

static void list_is_fetched_page_by_page(struct kunit *test)
{
	struct script *s = script_greeted(test, "sl144-addressed");
	struct rfid_inventory inv = {};

	script_play(s, "> 40 EE 01 0000 00 < F0 EE 0A 01 0001 01 0002 01 0003 01 0004\n"
		       "01 0005 01 0006 01 0007 01 0008 > 40 ED 08 02 < F0 ED 01 0009 w e");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, "0001 0002 0003 0004 0005 0006 0007 0008 0009 " USUAL_TAG "round=10 ");
}

static void page_may_start_with_what_remains(struct kunit *test)
{
	struct script *s = script_greeted(test, "sl144");
	struct rfid_inventory inv = {};

	script_play(s, "> 40 EE 01 0000 00 < F0 EE 04 01 0001 > 40 ED 01 03 < F0 ED 03 01 0002\n"
		       "> 40 ED 02 02 < F0 ED 02 01 0003 01 0004");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, "0001 0002 0003 0004 round=4 ");
}

static struct kunit_case cases[] = {
	KUNIT_CASE(reader_keeps_to_its_kind_of_bcc),
	KUNIT_CASE(padding_is_bounded_in_any_pieces),
	KUNIT_CASE(long_read_is_split),
	KUNIT_CASE(list_is_fetched_page_by_page),
	KUNIT_CASE(page_may_start_with_what_remains),
	{}
};

static struct kunit_suite sl144_suite = { .name = "rfid-sl144", .test_cases = cases };

kunit_test_suite(sl144_suite);
