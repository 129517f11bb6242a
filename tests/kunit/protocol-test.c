// SPDX-License-Identifier: GPL-2.0
/* The protocols on a scripted line: what they send, and what they make of the replies. */

#include "dialogue.h"

static void tag_has_what_the_frame_says(struct kunit *test)
{
	for_each_form() {
		struct script *s = script_attach(test, form->name);
		struct rfid_event expected = {
			.timestamp_ns = 1,
			.type = RFID_EVENT_TAG,
			.address = form->address,
			.flags = form->unaddressed ? 0 : RFID_EVENT_HAS_ADDRESS,
			.tag = form->says,
		};

		expected.tag.id_len = usual_epc.len;
		memcpy(expected.tag.id, usual_epc.bytes, usual_epc.len);
		script_play(s, "< %s", form->tag);
		KUNIT_EXPECT_MEMEQ_MSG(test, &s->tag, &expected, sizeof(expected), "%s",
				       form->name);
	}
}

static void inventory(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_greeted(test, d->form);
	struct rfid_inventory inv = {};

	script_play(s, "%s %s", d->round.request, d->round.reply);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	KUNIT_EXPECT_EQ(test, inv.round.tags, 1);

	script_play(s, "%s %s", d->round.request, d->no_tags);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, USUAL_TAG "round=1 round=0 ");
}

static int read_word(struct script *s, const char *reply, struct rfid_access *access)
{
	const struct dialogue *d = s->test->param_value;

	script_play(s, "%s %s %s %s %s", d->select, d->read.request, reply, d->deselect.request,
		    d->deselect.reply);
	return script_call(s, RFID_IOC_READ, access);
}

static void read_memory(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_greeted(test, d->form);
	struct rfid_access *access = usual_access(test);

	KUNIT_EXPECT_EQ(test, read_word(s, d->read.reply, access), 0);
	KUNIT_EXPECT_EQ(test, access->done, 1);
	KUNIT_EXPECT_MEMEQ(test, access->data, "\xbe\xef", 3);

	KUNIT_EXPECT_EQ(test, read_word(s, d->wrong_password, access), -EKEYREJECTED);
	KUNIT_EXPECT_EQ(test, access->cmd.result & ~RFID_RESULT_WIDE_STATUS, RFID_RESULT_STATUS);
	KUNIT_EXPECT_EQ(test, !access->cmd.status, d->fails_with_zero);
	KUNIT_EXPECT_EQ(test, access->done | access->data[0], 0);
}

static void write_lock_and_kill(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_greeted(test, d->form);

	for_each_change(d) {
		script_play(s, "%s %s %s %s %s %s", d->select, d->check_alone,
			    d->changes[change].request, d->changes[change].reply,
			    d->deselect.request, d->deselect.reply);
		KUNIT_EXPECT_EQ(test, change_tag(s, change), 0);
	}
	script_events(s, "");
}

static void power_is_checked_before_it_is_sent(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_greeted(test, d->form);
	struct rfid_value power = { .value = 34 };
	u8 lowest = U8_MAX, highest = 0;
	const struct rfid_range *range = &power.cmd.range;

	script_play(s, " ");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), -ERANGE);
	KUNIT_EXPECT_EQ(test, range->offset, offsetof(struct rfid_value, value));
	for (const struct rfid_model *model = s->rx.protocol->models; model->name; model++) {
		lowest = min(lowest, model->power_min_dbm);
		highest = max(highest, model->power_max_dbm);
	}
	KUNIT_EXPECT_EQ(test, range->min, lowest);
	/* A model may keep its own limit where it is told apart from the others for sure. */
	KUNIT_EXPECT_TRUE(test, range->max == highest ||
			  (rfid_rx_default(&s->rx)->identified &&
			   range->max == rfid_rx_default(&s->rx)->model->power_max_dbm));

	power = (struct rfid_value){ .cmd.flags = RFID_CMD_DRY_RUN, .value = 24 };
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), 0);

	power.cmd.flags = 0;
	script_play(s, "%s %s", d->set_power.request, d->set_power.reply);
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), 0);
}

static void check_setting(struct kunit *test, const struct rfid_command *command)
{
	const struct rfid_setting *setting = command->setting;
	const struct rfid_field *field = setting ? setting->fields : NULL;

	for (; field && field->member; field++) {
		size_t size = field->array ? field->size : sizeof(u32);
		u32 room = field->bits ? field->bits >> __ffs(field->bits) :
			   GENMASK(8 * min_t(int, field->size ?: 1, 4) - 1, 0);
		u32 highest = field->max ? (field->max - field->bias) / (field->step ?: 1) : 0;

		KUNIT_EXPECT_TRUE_MSG(test, field->member >= sizeof(struct rfid_cmd) &&
				      field->member + size <= command->reserved &&
				      field->min <= field->max && highest <= room,
				      "ioctl %#x, member at %u", _IOC_NR(command->ioctl),
				      field->member);
	}
}

/* The ioctl layer checks the caller by the first protocol's row, whichever runs. */
static void command_tables_are_sound(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	const struct rfid_protocol *protocol = protocol_of(form_find(d->form));

	for_each_command(protocol) {
		const struct rfid_command *first = rfid_protocol_command(row.command->ioctl);

		KUNIT_EXPECT_LT(test, strlen(row.model->name), RFID_NAME_SIZE);
		KUNIT_EXPECT_EQ_MSG(test, first->reserved, row.command->reserved,
				    "ioctl %#x", _IOC_NR(row.command->ioctl));
		KUNIT_EXPECT_EQ_MSG(test, (first->flags ^ row.command->flags) &
				    ~(RFID_RESTARTS | RFID_TEMPORARY | RFID_AT_RESTART), 0,
				    "ioctl %#x", _IOC_NR(row.command->ioctl));
		/* Only a row of an earlier table may stand in for it. */
		for (int back = 1; back < row.index; back++)
			KUNIT_EXPECT_NE(test, row.command[-back].ioctl, row.command->ioctl);
		check_setting(test, row.command);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(tag_has_what_the_frame_says),
	KUNIT_CASE_PARAM(inventory, each_dialogue),
	KUNIT_CASE_PARAM(read_memory, each_dialogue),
	KUNIT_CASE_PARAM(write_lock_and_kill, each_dialogue),
	KUNIT_CASE_PARAM(power_is_checked_before_it_is_sent, each_dialogue),
	KUNIT_CASE_PARAM(command_tables_are_sound, each_dialogue),
	{}
};

static struct kunit_suite protocol_suite = { .name = "rfid-protocol", .test_cases = cases };

kunit_test_suite(protocol_suite);
