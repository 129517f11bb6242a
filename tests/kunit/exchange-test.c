// SPDX-License-Identifier: GPL-2.0
/* Replies that are late, missing or someone else's. A script fails any request that it lacks. */

#include "dialogue.h"

static struct script *start(struct kunit *test)
{
	const struct dialogue *d = test->param_value;

	return script_greeted(test, d->form);
}

/* The greeting from the probe's reply on. */
static const char *answers(const struct script *s)
{
	return strchr(s->form->greeting, '<');
}

/* The greeting's first request. */
static const char *probe(const struct script *s)
{
	size_t len = answers(s) - s->form->greeting;
	char *request = kunit_kzalloc(s->test, len + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(s->test, request);
	return memcpy(request, s->form->greeting, len);
}

static void expect_no_power(struct script *s, int err)
{
	struct rfid_value power = {};

	KUNIT_EXPECT_EQ(s->test, script_call(s, RFID_IOC_GET_POWER, &power), err);
	KUNIT_EXPECT_EQ(s->test, power.cmd.fields | power.value, 0);
}

static void lose_reader(struct script *s, const struct dialogue *d)
{
	script_play(s, "%s %s", d->get_power, probe(s));
	expect_no_power(s, -ETIMEDOUT);
	script_events(s, "lost ");
}

static void first_command_follows_a_greeting(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_attach(test, d->form);

	script_play(s, "%s %s %s", s->form->greeting, d->get_power, power_reply(test, d, 21));
	expect_power(s, 21);
	script_play(s, "%s %s", d->get_power, power_reply(test, d, 22));
	expect_power(s, 22);
}

static void one_timeout_loses_no_reader(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	script_play(s, "%s %s", d->get_power, s->form->greeting);
	expect_no_power(s, -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, s->rx.stats.timeouts, 1);

	script_play(s, "%s %s", d->get_power, power_reply(test, d, 25));
	expect_power(s, 25);
	script_events(s, "");
}

static void late_reply_is_not_the_next_answer(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	lose_reader(s, d);
	script_play(s, "%s %s %s %s %s", probe(s), power_reply(test, d, 21), answers(s),
		    d->get_power, power_reply(test, d, 25));
	expect_power(s, 25);
	script_events(s, "back ");
	KUNIT_EXPECT_EQ(test, s->rx.stats.stray_frames, 1);
}

/* It was still working on the command, and did not hear the first probe. */
static void busy_reader_is_probed_again(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);
	struct rfid_value power = { .value = 24 };

	script_play(s, "%s %s %s %s", d->set_power.request, probe(s), d->set_power.reply,
		    s->form->greeting);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), -ETIMEDOUT);
	script_events(s, "");
}

static void lost_reader_gets_only_probes(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	lose_reader(s, d);
	for (enum change change = 0; change < CHANGES; change++) {
		script_play(s, "%s", probe(s));
		KUNIT_EXPECT_EQ(test, change_tag(s, change), -ETIMEDOUT);
	}
	script_events(s, "");
}

static void late_tags_are_still_events(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);
	struct rfid_inventory inv = {};

	script_play(s, "%s %s %s %s", d->round.request, probe(s), d->round.reply, answers(s));
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), -ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, inv.round.error, ETIMEDOUT);
	KUNIT_EXPECT_EQ(test, s->tags, 1);

	script_play(s, "%s %s", d->round.request, d->no_tags);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	KUNIT_EXPECT_EQ(test, inv.round.tags, 0);
}

static void other_frames_are_no_answer(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	script_play(s, "%s %s < %s @ 0009 %s @ %04X %s", d->get_power, d->set_power.reply,
		    s->form->tag, power_reply(test, d, 21), s->sender, power_reply(test, d, 25));
	expect_power(s, 25);
	script_events(s, USUAL_TAG);
}

static void second_reply_changes_nothing(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	script_play(s, "%s %s %s", d->get_power, power_reply(test, d, 25),
		    power_reply(test, d, 21));
	expect_power(s, 25);
	KUNIT_EXPECT_EQ(test, s->rx.stats.stray_frames, 1);
}

/* The change's reply is lost, and the reader is otherwise well. */
static void change_is_sent_once_and_deselected(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	for (enum change change = 0; change < CHANGES; change++) {
		script_play(s, "%s %s %s %s %s %s", d->select, d->check_alone,
			    d->changes[change].request, s->form->greeting, d->deselect.request,
			    d->deselect.reply);
		KUNIT_EXPECT_EQ(test, change_tag(s, change), -ETIMEDOUT);
	}
	script_events(s, "");
}

static void next_command_deselects_a_lost_reader(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	for (enum change change = 0; change < CHANGES; change++) {
		script_play(s, "%s %s %s %s", d->select, d->check_alone, d->changes[change].request,
			    probe(s));
		KUNIT_EXPECT_EQ(test, change_tag(s, change), -ETIMEDOUT);

		script_play(s, "%s %s %s %s %s", s->form->greeting, d->deselect.request,
			    d->deselect.reply, d->get_power, power_reply(test, d, 25));
		expect_power(s, 25);
		script_events(s, "lost back ");
	}
}

static void unplugging_ends_a_command(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = start(test);

	script_play(s, "%s #", d->get_power);
	expect_no_power(s, -ENODEV);
	script_events(s, "");
	KUNIT_EXPECT_EQ(test, s->rx.stats.timeouts, 0);
}

/* The reader may have taken the match, and the kill must not go out without one. */
static void unanswered_select_stops_a_kill(struct kunit *test)
{
	struct script *s = script_greeted(test, "ind903");

	script_play(s, "> A0 85 00 l e %s > A0 85 01 < A0 85 10", s->form->greeting);
	KUNIT_EXPECT_EQ(test, change_tag(s, CHANGE_KILL), -ETIMEDOUT);
}

static void unanswered_deselect_is_made_up_for(struct kunit *test)
{
	struct script *s = script_greeted(test, "aosid");

	script_play(s, "> 7C 2D 00 02 l e < CC 2D 00 > 7C 28 00 11223344 00 < CC 28 00 00 p e\n"
		       "> 7C 2D 00 00 00 %s", s->form->greeting);
	KUNIT_EXPECT_EQ(test, change_tag(s, CHANGE_KILL), 0);

	script_play(s, "> 7C 2D 00 00 00 < CC 2D 00 > 7C 50 00 < CC 50 00 14");
	expect_power(s, 20);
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

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(first_command_follows_a_greeting, each_dialogue),
	KUNIT_CASE_PARAM(one_timeout_loses_no_reader, each_dialogue),
	KUNIT_CASE_PARAM(late_reply_is_not_the_next_answer, each_dialogue),
	KUNIT_CASE_PARAM(busy_reader_is_probed_again, each_dialogue),
	KUNIT_CASE_PARAM(lost_reader_gets_only_probes, each_dialogue),
	KUNIT_CASE_PARAM(late_tags_are_still_events, each_dialogue),
	KUNIT_CASE_PARAM(other_frames_are_no_answer, each_dialogue),
	KUNIT_CASE_PARAM(second_reply_changes_nothing, each_dialogue),
	KUNIT_CASE_PARAM(change_is_sent_once_and_deselected, each_dialogue),
	KUNIT_CASE_PARAM(next_command_deselects_a_lost_reader, each_dialogue),
	KUNIT_CASE_PARAM(unplugging_ends_a_command, each_dialogue),
	KUNIT_CASE(unanswered_select_stops_a_kill),
	KUNIT_CASE(unanswered_deselect_is_made_up_for),
	KUNIT_CASE(antenna_is_restored_after_a_timeout),
	KUNIT_CASE(echo_is_no_reply),
	KUNIT_CASE(host_follows_only_a_confirmed_baud_rate),
	{}
};

static struct kunit_suite exchange_suite = { .name = "rfid-exchange", .test_cases = cases };

kunit_test_suite(exchange_suite);
