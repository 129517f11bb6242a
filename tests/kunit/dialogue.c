// SPDX-License-Identifier: GPL-2.0
#include "dialogue.h"

const void *each_dialogue(const void *previous, char *name)
{
	bool next = !previous;

	for_each_family() {
		for (const struct dialogue *d = family->dialogues; d->form; d++) {
			if (next) {
				strscpy(name, d->form, KUNIT_PARAM_DESC_SIZE);
				return d;
			}
			next = d == previous;
		}
	}
	return NULL;
}

/* Word 2 of the usual tag's user memory. */
struct rfid_access *usual_access(struct kunit *test)
{
	struct rfid_access *access = kunit_kzalloc(test, sizeof(*access), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, access);
	access->target.by = RFID_TARGET_EPC;
	access->target.password = 0x11223344;
	access->target.epc_len = usual_epc.len;
	memcpy(access->target.epc, usual_epc.bytes, usual_epc.len);
	access->bank = RFID_BANK_USER;
	access->word = 2;
	access->count = 1;
	return access;
}

int change_tag(struct script *s, enum change change)
{
	struct rfid_access *access = usual_access(s->test);
	struct rfid_kill kill = { .target = access->target };
	struct rfid_lock lock = {
		.target = access->target, .area = RFID_AREA_USER, .action = RFID_LOCK_PASSWORD,
	};

	if (change == CHANGE_LOCK)
		return script_call(s, RFID_IOC_LOCK, &lock);
	if (change == CHANGE_KILL)
		return script_call(s, RFID_IOC_KILL, &kill);

	access->data[0] = 0xbe;
	access->data[1] = 0xef;
	return script_call(s, RFID_IOC_WRITE, access);
}

const char *power_reply(struct kunit *test, const struct dialogue *d, unsigned int dbm)
{
	char *reply = kunit_kzalloc(test, SCRIPT_SIZE, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, reply);
	snprintf(reply, SCRIPT_SIZE, d->power, dbm * (d->power_unit ?: 1));
	return reply;
}

void expect_power(struct script *s, unsigned int dbm)
{
	struct rfid_value power = {};

	KUNIT_EXPECT_EQ(s->test, script_call(s, RFID_IOC_GET_POWER, &power), 0);
	KUNIT_EXPECT_EQ(s->test, power.value, dbm);
}
