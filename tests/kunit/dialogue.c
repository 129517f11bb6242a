// SPDX-License-Identifier: GPL-2.0
/* The dialogues of dialogue.h, and the ioctls that ask for them. */

#include "dialogue.h"

#define PASSWORD	"11223344"
#define UNSELECTED	.select = "", .check_alone = "", .deselect = { "", "" }

#define CRC16_DIALOGUE									\
	UNSELECTED,									\
	.no_tags = "< 01 FB",								\
	.get_power = "> 21",								\
	.set_power = { "> 2F 18", "< 2F 00" },						\
	.read = { "> 02 w e 03 02 01" PASSWORD, "< 02 00 BEEF" },			\
	.wrong_password = "< 02 05",							\
	.changes = { { "> 03 01 w e 03 02 BEEF" PASSWORD, "< 03 00" },			\
		     { "> 06 w e 04 02" PASSWORD, "< 06 00" },				\
		     { "> 05 w e" PASSWORD, "< 05 00" } }

#define SL144_DIALOGUE									\
	UNSELECTED,									\
	.round = { "> 40 EE 01 0000 00", "< F0 EE 01 w e" },				\
	.no_tags = "< F4 EE 02",							\
	.get_power = "> 40 06",								\
	.power = "< F0 06 07 %02X 07 3B 00 01 00 40 04 00 01 01"			\
		 "C0000209 0FA0 FFFFFF00 C0000201 020000000009",			\
	.set_power = { "> 40 04 18", "< F0 04" },					\
	.read = { "> 40 EC w e 03 02 01" PASSWORD, "< F0 EC BEEF" },			\
	.wrong_password = "< F4 EC 09",							\
	.changes = { { "> 40 EB w e 03 02 01 BEEF" PASSWORD, "< F0 EB" },		\
		     { "> 40 EA w e 04 02" PASSWORD, "< F0 EA" },			\
		     { "> 40 E8 w e" PASSWORD, "< F0 E8" } }

/* One tag of one: its PC word, EPC and CRC, success, its place, and a count. */
#define IND903_CHANGED	"0001 10 p e 5AA5 10 29 01"
#define AOSID_READ	"> 7C 21 00" PASSWORD "03 02 01"
#define AOSID_WORD	"< CC 21 00 00 p e BEEF"

static const struct dialogue dialogues[] = {
	{
		"dl6960", CRC16_DIALOGUE,
		.round = { "> 01 04 00", "< 01 03 02 01 l e 55 < 01 01 02 00" },
		.power = "< 21 00 0209 8A 03 31 80 %02X 0A 01 01 00 01",
	}, {
		"rru1881", CRC16_DIALOGUE,
		.round = { "> 01 04 00", "< 01 01 01 l e D4" },
		.power = "< 21 00 0209 0D 02 31 80 %02X 0A",
	}, {
		"uhfreader18", CRC16_DIALOGUE,
		.round = { "> 01", "< 01 01 01 l e" },
		.power = "< 21 00 0209 09 03 31 80 %02X 0A",
	}, {
		"ind903",
		.round = { "> A0 89 01", "< A0 89 29 p e 4C < A0 89 01 0020 00000001" },
		.no_tags = "< A0 89 01 0000 00000000",
		.get_power = "> A0 77",
		.power = "< A0 77 %02X",
		.set_power = { "> A0 76 18", "< A0 76 10" },
		.select = "> A0 85 00 l e < A0 85 10",
		.check_alone = "> A0 81 02 00 02 < A0 81 0001 14 p e 5AA5 E2801100 04 29 01\n"
			       "> A0 81 02 00 04 < A0 81 32",
		.deselect = { "> A0 85 01", "< A0 85 10" },
		.read = { "> A0 81 03 02 01" PASSWORD, "< A0 81 0001 12 p e 5AA5 BEEF 02 29 01" },
		.wrong_password = "< A0 81 40",
		.changes = { { "> A0 82" PASSWORD "03 02 01 BEEF", "< A0 82" IND903_CHANGED },
			     { "> A0 83" PASSWORD "01 01", "< A0 83" IND903_CHANGED },
			     { "> A0 84" PASSWORD, "< A0 84" IND903_CHANGED } },
	}, {
		"aosid",
		.round = { "> 7C 20 00", "< CC 20 02 01 p e C4 < CC 20 00 01 01 01" },
		.no_tags = "< CC 20 01 15",
		.get_power = "> 7C 50 00",
		.power = "< CC 50 00 %02X",
		.set_power = { "> 7C 51 00 18", "< CC 51 00" },
		.select = "> 7C 2D 00 02 l e < CC 2D 00",
		.check_alone = "",
		.deselect = { "> 7C 2D 00 00 00", "< CC 2D 00" },
		.read = { AOSID_READ, AOSID_WORD },
		.wrong_password = "< CC 21 01 16",
		.changes = { { "> 7C 22 00" PASSWORD "03 02 01 BEEF",
			       "< CC 22 00 00 p e" AOSID_READ AOSID_WORD },
			     { "> 7C 26 00" PASSWORD "000802", "< CC 26 00 00 p e" },
			     { "> 7C 28 00" PASSWORD "00", "< CC 28 00 00 p e" } },
	},
	{ "sl144", SL144_DIALOGUE },
	{ "sl144-addressed", SL144_DIALOGUE },
};

const void *each_dialogue(const void *previous, char *name)
{
	const struct dialogue *d = previous ? (const struct dialogue *)previous + 1 : dialogues;

	if (d == dialogues + ARRAY_SIZE(dialogues))
		return NULL;
	strscpy(name, d->form, KUNIT_PARAM_DESC_SIZE);
	return d;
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
	snprintf(reply, SCRIPT_SIZE, d->power, dbm);
	return reply;
}

void expect_power(struct script *s, unsigned int dbm)
{
	struct rfid_value power = {};

	KUNIT_EXPECT_EQ(s->test, script_call(s, RFID_IOC_GET_POWER, &power), 0);
	KUNIT_EXPECT_EQ(s->test, power.value, dbm);
}
