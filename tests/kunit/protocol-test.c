// SPDX-License-Identifier: GPL-2.0
/* The protocols on a scripted line: what they send, and what they make of the replies. */

#include <linux/rfid_aosid.h>

#include "dialogue.h"

/* 2030-02-02 04:04:05 and 04:04:09 */
#define TIMES	.first_seen = 1896235445, .last_seen = 1896235449
#define RECORD	.flags = RFID_TAG_ANTENNAS | RFID_TAG_READS | RFID_TAG_TIMES, .antennas = 2, \
		.reads = 7, TIMES
#define SIGNAL	(RFID_TAG_PC | RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW | RFID_TAG_RSSI)

/* What each form's frame says besides the EPC. */
static void tag_has_what_the_frame_says(struct kunit *test)
{
	static const struct {
		const char *form;
		int address;
		struct rfid_tag tag;
	} rows[] = {
		{ "dl6960", 3, { RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW, 2, .rssi_raw = 0x55 } },
		{ "dl6960-real-time", 3,
		  { RFID_TAG_ANTENNAS | RFID_TAG_RSSI_RAW, 2, .rssi_raw = 0x55 } },
		{ "dl6960-auto-run", 3, { RECORD } },
		{ "rru1881", 0, { RFID_TAG_RSSI_RAW, .rssi_raw = 0xd4 } },
		{ "uhfreader18", 0 },
		{ "uhfreader18-scan", 0 },
		{ "ind903", 1, { SIGNAL | RFID_TAG_FREQUENCY, 2, .pc = 0x3000, .rssi_raw = 0x4c,
				 .rssi_dbm = -54, .frequency_khz = 903500 } },
		{ "aosid", 0x102, { SIGNAL, 2, .pc = 0x3000, .rssi_raw = 0xc4, .rssi_dbm = -60 } },
		{ "sl144", -1 },
		{ "sl144-addressed", 5 },
		{ "sl144-stx-xor", -1, { RFID_TAG_ANTENNAS, 2 } },
		{ "sl144-terse", -1, { RFID_TAG_ANTENNAS | RFID_TAG_READS, 2, .reads = 7 } },
		{ "sl144-standard", -1, { RECORD } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		struct script *s = script_attach(test, rows[i].form);
		struct rfid_event expected = {
			.timestamp_ns = 1,
			.type = RFID_EVENT_TAG,
			.address = max(rows[i].address, 0),
			.flags = rows[i].address < 0 ? 0 : RFID_EVENT_HAS_ADDRESS,
			.tag = rows[i].tag,
		};

		expected.tag.id_len = usual_epc.len;
		memcpy(expected.tag.id, usual_epc.bytes, usual_epc.len);
		script_play(s, "< %s", s->form->tag);
		KUNIT_EXPECT_MEMEQ_MSG(test, &s->tag, &expected, sizeof(expected), "%s",
				       rows[i].form);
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
	KUNIT_EXPECT_EQ(test, access->cmd.result, RFID_RESULT_STATUS);
	KUNIT_EXPECT_NE(test, access->cmd.status, 0);
	KUNIT_EXPECT_EQ(test, access->done | access->data[0], 0);
}

static void write_lock_and_kill(struct kunit *test)
{
	const struct dialogue *d = test->param_value;
	struct script *s = script_greeted(test, d->form);

	for (enum change change = 0; change < CHANGES; change++) {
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
	struct script *s = script_attach(test, d->form);
	struct rfid_value power = { .value = 34 };
	const struct rfid_range *range = &power.cmd.range;

	script_play(s, " ");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), -ERANGE);
	KUNIT_EXPECT_EQ(test, range->offset, offsetof(struct rfid_value, value));
	KUNIT_EXPECT_EQ(test, range->min, s->form->protocol->caps.power_min_dbm);
	KUNIT_EXPECT_EQ(test, range->max, s->form->protocol->caps.power_max_dbm);

	power = (struct rfid_value){ .cmd.flags = RFID_CMD_DRY_RUN, .value = 24 };
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_SET_POWER, &power), 0);

	power.cmd.flags = 0;
	script_play(s, "%s %s %s", s->form->greeting, d->set_power.request, d->set_power.reply);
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
	const struct rfid_protocol *protocol = form_find(d->form)->protocol;
	const struct rfid_command *const *table, *command;

	for (table = protocol->commands; *table; table++) {
		for (command = *table; command->ioctl; command++) {
			const struct rfid_command *first = rfid_command_find_any(command->ioctl);
			bool unique = rfid_command_find(protocol, command->ioctl) == command;

			KUNIT_EXPECT_TRUE_MSG(test, unique && first->reserved == command->reserved,
					      "ioctl %#x", _IOC_NR(command->ioctl));
			KUNIT_EXPECT_EQ_MSG(test, (first->flags ^ command->flags) & ~RFID_RESTARTS,
					    0, "ioctl %#x", _IOC_NR(command->ioctl));
			check_setting(test, command);
		}
	}
}

static void long_read_is_split(struct kunit *test)
{
	struct script *s = script_greeted(test, "sl144");
	struct rfid_access *access = usual_access(test);

	access->count = 66;
	script_play(s, "> 40 EC w e 03 02 40 11223344 < F0 EC '%128s'\n"
		       "> 40 EC w e 03 42 02 11223344 < F4 EC 08", "end");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_READ, access), -ERANGE);
	KUNIT_EXPECT_EQ(test, access->done, 64);
	KUNIT_EXPECT_STREQ(test, (char *)access->data + 124, " end");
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

static void mask_that_fits_two_tags_changes_none(struct kunit *test)
{
	struct script *s = script_greeted(test, "aosid");
	struct rfid_access *access = usual_access(test);

	access->target.by = RFID_TARGET_MASK;
	access->target.mask = (struct rfid_mask){ RFID_BANK_EPC, 32, 12, { 0x30, 0xd0 } };
	script_play(s, "> 7C 20 00 < CC 20 02 00 p e C4 < CC 20 02 00 0800 30DF C4\n"
		       "< CC 20 00 0202");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_WRITE, access), -ENOTUNIQ);
	script_events(s, "");
}

static void tid_is_read_where_the_reader_cannot(struct kunit *test)
{
	struct script *s = script_greeted(test, "uhfreader18");
	struct rfid_inventory inv = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 2,
	};

	script_play(s, "> 01 < 01 01 02 02 ABCD l e > 02 01 ABCD 02 00 02 00000000 < 02 FB\n"
		       "> 02 w e 02 00 02 00000000 < 02 00 E2801100");
	KUNIT_EXPECT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
	script_events(s, "ABCD " USUAL_TAG "round=2 ");
	KUNIT_EXPECT_EQ(test, s->tag.tag.data_bank, RFID_BANK_TID);
	KUNIT_EXPECT_EQ(test, s->tag.tag.data_len, 4);
	KUNIT_EXPECT_MEMEQ(test, s->tag.tag.data, "\xe2\x80\x11\x00", 4);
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
	KUNIT_CASE(tag_has_what_the_frame_says),
	KUNIT_CASE_PARAM(inventory, each_dialogue),
	KUNIT_CASE_PARAM(read_memory, each_dialogue),
	KUNIT_CASE_PARAM(write_lock_and_kill, each_dialogue),
	KUNIT_CASE_PARAM(power_is_checked_before_it_is_sent, each_dialogue),
	KUNIT_CASE_PARAM(command_tables_are_sound, each_dialogue),
	KUNIT_CASE(long_read_is_split),
	KUNIT_CASE(new_epc_keeps_the_rest_of_the_pc_word),
	KUNIT_CASE(mask_that_fits_two_tags_changes_none),
	KUNIT_CASE(tid_is_read_where_the_reader_cannot),
	KUNIT_CASE(list_is_fetched_page_by_page),
	KUNIT_CASE(one_field_of_a_block_changes_alone),
	{}
};

static struct kunit_suite protocol_suite = { .name = "rfid-protocol", .test_cases = cases };

kunit_test_suite(protocol_suite);
