// SPDX-License-Identifier: GPL-2.0
#include <linux/rfid_aosid.h>

#include "../../kunit/dialogue.h"

static void unanswered_deselect_is_made_up_for(struct kunit *test)
{
	struct script *s = script_greeted(test, "aosid");

	script_play(s, "> 7C 2D 00 02 l e < CC 2D 00 > 7C 28 00 11223344 00 < CC 28 00 00 p e\n"
		       "> 7C 2D 00 00 00 %s", s->form->greeting);
	KUNIT_EXPECT_EQ(test, change_tag(s, CHANGE_KILL), 0);

	script_play(s, "> 7C 2D 00 00 00 < CC 2D 00 > 7C 50 00 < CC 50 00 14");
	expect_power(s, 20);
}

static void mask_that_fits_two_tags_changes_none(struct kunit *test)
{
	struct script *s = script_greeted(test, "aosid");
	struct rfid_access *access = usual_access(test);

	access->target.by = RFID_TARGET_MASK;
	access->target.mask = (struct rfid_mask){ RFID_BANK_EPC, 32, 12, { 0x30, 0xd0 } };
	script_play(s, "{5 > 7C 20 00 < CC 20 02 00 p e C4 < CC 20 02 00 0800 30DF C4\n"
		       "< CC 20 00 0202}");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_WRITE, access), -ENOTUNIQ);
	script_events(s, "");
}

static void one_field_of_a_block_changes_alone(struct kunit *test)
{
	static const char rest[] = "07 021E0A0F 0102 01 CAFEF00D 02 03 06 01 02 03 0A0B0C0D 5A";
	struct script *s = script_greeted(test, "aosid");
	struct rfid_aosid_base base = {
		.cmd.fields = RFID_FIELD(struct rfid_aosid_base, interval_ms), .interval_ms = 500,
	};

	script_play(s, "> 7C 81 32 < CC 81 00 01 00 03 14 %s > 7C 81 31 01 00 03 32 %s < CC 81 00",
		    rest, rest);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_AOSID_SET_BASE, &base), 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(unanswered_deselect_is_made_up_for),
	KUNIT_CASE(mask_that_fits_two_tags_changes_none),
	KUNIT_CASE(one_field_of_a_block_changes_alone),
	{}
};

static struct kunit_suite aosid_suite = { .name = "rfid-aosid", .test_cases = cases };

kunit_test_suite(aosid_suite);
