// SPDX-License-Identifier: GPL-2.0
#include "../../kunit/dialogue.h"

static void short_frame_settles_no_protocol(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");

	rfid_rx_reset(&s->rx, NULL, RFID_ADDRESS_AUTO);
	script_play(s, "! F0 02 EB 23 < A0 76 10");
	rfid_rx_give_up(&s->rx);
	KUNIT_EXPECT_NULL(test, s->rx.protocol);
	KUNIT_EXPECT_EQ(test, s->rx.address, RFID_ADDRESS_AUTO);
}

static void frame_behind_a_false_start_waits_for_silence(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");

	script_play(s, "! A0 F0 01 81 < %s", s->form->tag);
	script_events(s, "");
	rfid_rx_give_up(&s->rx);
	script_events(s, USUAL_TAG);
	KUNIT_EXPECT_EQ(test, s->rx.stats.skipped_bytes, 4);
}

static void each_failure_has_its_counter(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");
	const struct rfid_stats *stats = &s->rx.stats;

	script_play(s, "! 1122 ! A0 04 01 76 10 00 < A0 89 00 3000 ABCD 4C < A0 76 10");
	KUNIT_EXPECT_EQ(test, stats->rx_bytes, 2 + 6 + 11 + 6);
	KUNIT_EXPECT_EQ(test, stats->skipped_bytes, 2 + 6 + 11);
	KUNIT_EXPECT_EQ(test, stats->checksum_errors, 1);
	KUNIT_EXPECT_EQ(test, stats->bad_frames, 1);
	KUNIT_EXPECT_EQ(test, stats->rx_frames, 1);
	KUNIT_EXPECT_EQ(test, stats->stray_frames, 1);
}

/* The reader may have taken the match, and the kill must not go out without one. */
static void unanswered_select_stops_a_kill(struct kunit *test)
{
	struct script *s = script_greeted(test, "ind903");

	script_play(s, "> A0 85 00 l e %s > A0 85 01 < A0 85 10", s->form->greeting);
	KUNIT_EXPECT_EQ(test, change_tag(s, CHANGE_KILL), -ETIMEDOUT);
}

static void antenna_is_restored_after_a_timeout(struct kunit *test)
{
	struct rfid_inventory inv = { .flags = RFID_INVENTORY_ANTENNAS, .antennas = 0xc };
	struct script *s = script_greeted(test, "ind903");

	script_play(s, "> A0 75 < A0 75 01 > A0 74 02 < A0 74 10 > A0 89 01 < A0 89 2A p e 4C\n"
		       "%s > A0 74 01 < A0 74 10", s->form->greeting);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), -ETIMEDOUT);
	script_events(s, USUAL_TAG "failed=1 ");
}

static void fast_id_is_told_by_the_crc(struct kunit *test)
{
	static const char frame[] =
		"< A0 89 29 6800 30C0FFEE0102030405060708 %s E28011052000A1A2A3A4A5A6 4C";
	struct script *s = script_greeted(test, "ind903");
	const struct rfid_tag *tag = &s->rx.event.tag;

	script_play(s, frame, "B66A");
	KUNIT_EXPECT_EQ(test, tag->id_len, 12);
	KUNIT_EXPECT_EQ(test, tag->data_len, 12);
	script_play(s, frame, "B66B");
	KUNIT_EXPECT_EQ(test, tag->id_len, 26);
	KUNIT_EXPECT_EQ(test, tag->data_len, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(short_frame_settles_no_protocol),
	KUNIT_CASE(frame_behind_a_false_start_waits_for_silence),
	KUNIT_CASE(each_failure_has_its_counter),
	KUNIT_CASE(unanswered_select_stops_a_kill),
	KUNIT_CASE(antenna_is_restored_after_a_timeout),
	KUNIT_CASE(fast_id_is_told_by_the_crc),
	{}
};

static struct kunit_suite ind903_suite = { .name = "rfid-ind903", .test_cases = cases };

kunit_test_suite(ind903_suite);
