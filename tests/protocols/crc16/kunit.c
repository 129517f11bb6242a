// SPDX-License-Identifier: GPL-2.0
#include "../../kunit/dialogue.h"

/* Setting a power of 0 dBm is, byte for byte, its own success. */
static void echo_is_no_reply(struct kunit *test)
{
	struct script *s = script_greeted(test, "dl6960");
	struct rfid_value power = {};

	s->rx.echoes = true;
	for (s->piece = 1; s->piece <= 6; s->piece++) {
		script_play(s, "> 2F 00 < 2F 00 < 2F FF");
		KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), -ERANGE);
		script_play(s, "> 2F 00 < 2F 00 < 2F 00");
		KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), 0);
	}
	KUNIT_EXPECT_EQ(test, s->rx.stats.stray_frames + s->rx.stats.skipped_bytes, 0);
}

static void host_follows_only_a_confirmed_baud_rate(struct kunit *test)
{
	struct script *s = script_greeted(test, "rru1881");
	struct rfid_value baud = { .value = 115200 };

	script_play(s, "> 28 06 %s", s->form->greeting);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_BAUD, &baud), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, s->baud, 0);

	script_play(s, "> 28 06 < 28 00");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_BAUD, &baud), 0);
	KUNIT_EXPECT_EQ(test, s->baud, 115200);
}

static void new_epc_keeps_the_rest_of_the_pc_word(struct kunit *test)
{
	struct rfid_write_epc new = { .epc_len = 4, .epc = { 0xab, 0xcd, 0xef, 0x01 } };
	struct script *s = script_greeted(test, "dl6960");

	new.target = usual_access(test)->target;
	script_play(s, "> 02 w e 01 01 01 11223344 < 02 00 35A1\n"
		       "> 03 03 w e 01 01 15A1 ABCDEF01 11223344 < 03 00");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_WRITE_EPC, &new), 0);
}

static void tid_is_read_where_the_reader_cannot(struct kunit *test)
{
	struct script *s = script_greeted(test, "uhfreader18");
	struct rfid_inventory inv = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 2,
	};

	script_play(s, "> 01 < 01 01 02 02 ABCD l e\n"
		       "{4 > 02 01 ABCD 02 00 02 00000000 < 02 FB}\n"
		       "> 02 w e 02 00 02 00000000 < 02 00 E2801100");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, "ABCD " USUAL_TAG "round=2 ");
	KUNIT_EXPECT_EQ(test, s->tag.tag.data_bank, RFID_BANK_TID);
	KUNIT_EXPECT_EQ(test, s->tag.tag.data_len, 4);
	KUNIT_EXPECT_MEMEQ(test, s->tag.tag.data, "\xe2\x80\x11\x00", 4);
}

static void records_with_a_tid_and_a_phase(struct kunit *test)
{
	struct script *s = script_greeted(test, "dl6960");
	struct rfid_inventory inv = {};

	script_play(s, "> 01 04 00 < 01 01 02 01 D8 e\n"
		       "E28011052000A1A2A3A4A5A6 55 0102 0304 0DC65E");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, USUAL_TAG "round=1 ");
	KUNIT_EXPECT_EQ(test, s->tag.tag.data_len, 12);
	KUNIT_EXPECT_MEMEQ(test, s->tag.tag.data, "\xe2\x80\x11\x05", 4);
	KUNIT_EXPECT_EQ(test, s->tag.tag.phase, 0x102);
	KUNIT_EXPECT_EQ(test, s->tag.tag.frequency_khz, 902750);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(echo_is_no_reply),
	KUNIT_CASE(host_follows_only_a_confirmed_baud_rate),
	KUNIT_CASE(new_epc_keeps_the_rest_of_the_pc_word),
	KUNIT_CASE(tid_is_read_where_the_reader_cannot),
	KUNIT_CASE(records_with_a_tid_and_a_phase),
	{}
};

static struct kunit_suite crc16_suite = { .name = "rfid-crc16", .test_cases = cases };

kunit_test_suite(crc16_suite);
