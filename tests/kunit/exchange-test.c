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

/* A probe during which a run shows itself is answered, and repeated after the stop. */
static const char *run_is_stopped(const struct script *s, const struct dialogue *d)
{
	char *steps = kunit_kzalloc(s->test, SCRIPT_SIZE, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(s->test, steps);
	if (d->stop)
		snprintf(steps, SCRIPT_SIZE, "%.*s %s %s", (int)strcspn(answers(s), ">"),
			 answers(s), d->stop, probe(s));
	return steps;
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
	script_play(s, "%s %s %s %s %s %s", probe(s), power_reply(test, d, 21), answers(s),
		    d->comeback ?: "", d->get_power, power_reply(test, d, 25));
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
	for_each_change(d) {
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

	script_play(s, "%s %s %s %s %s", d->round.request, probe(s), d->round.reply,
		    run_is_stopped(s, d), answers(s));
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

	script_play(s, "%s %s < %s @ 0009 %s @ %04X %s %s %s", d->get_power, d->set_power.reply,
		    s->form->tag, s->rx.protocol->address_max ? power_reply(test, d, 21) : "",
		    s->sender, power_reply(test, d, 25), d->stop ?: "",
		    d->stop ? s->form->greeting : "");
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

	for_each_change(d) {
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

	for_each_change(d) {
		struct script *s = start(test);

		script_play(s, "%s %s %s %s", d->select, d->check_alone, d->changes[change].request,
			    probe(s));
		KUNIT_EXPECT_EQ(test, change_tag(s, change), -ETIMEDOUT);

		script_play(s, "%s %s %s %s %s %s", s->form->greeting, d->comeback ?: "",
			    d->deselect.request, d->deselect.reply, d->get_power,
			    power_reply(test, d, 25));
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
	{}
};

static struct kunit_suite exchange_suite = { .name = "rfid-exchange", .test_cases = cases };

kunit_test_suite(exchange_suite);
