// SPDX-License-Identifier: GPL-2.0
/* seeds TARGET: write a fuzzer's first inputs into the current directory. */

#include <err.h>
#include <stdio.h>

#include "input.h"

#define TARGET(member)		offsetof(struct rfid_access, target.member)
#define INVENTORY(member)	offsetof(struct rfid_inventory, member)

static const struct naming {
	enum rfid_target_by by;
	enum rfid_bank bank;
} namings[] = {
	{ RFID_TARGET_EPC },
	{ RFID_TARGET_MASK, RFID_BANK_EPC },
	{ RFID_TARGET_MASK, RFID_BANK_TID },
	{ RFID_TARGET_ANY },
};

static struct packet seed;
static u8 *patch_count;
static unsigned int seed_count;
static bool detecting;

static void save(void)
{
	char name[32];
	FILE *file;

	snprintf(name, sizeof(name), "seed-%04u", seed_count++);
	file = fopen(name, "w");
	if (!file || fwrite(seed.data, seed.len, 1, file) != 1 || fclose(file))
		err(1, "%s", name);
}

/* Returns the text after the template. */
static const char *put_counted(enum step step, const char *template)
{
	size_t count_at = seed.len + 1;

	put_bytes(&seed, (u8[]){ step, 0 }, 2);
	template = put_template(&seed, template, &usual_epc);
	seed.data[count_at] = seed.len - count_at - 1;
	return template;
}

static void start(u8 reader, u8 setup)
{
	seed.len = 0;
	put_bytes(&seed, (u8[]){ reader, setup }, 2);
}

/* The replies of a script. */
static void put_frames(const char *script)
{
	while ((script = strchr(script, '<')))
		script = put_counted(STEP_FRAME, script + 1);
}

/* Where the protocol is not named, a tag shows it. */
static void start_greeted(u8 reader, const struct form *form)
{
	start(reader, SETUP_ADDRESS);
	if (detecting)
		put_counted(STEP_FRAME, form->tag);
	put_byte(&seed, STEP_DETECT);
	put_frames(form->greeting);
}

/* Starts the patches of an argument. */
static void put_argument(void)
{
	put_bytes(&seed, (u8[]){ MEND_LOWEST, 0 }, 2);
	patch_count = &seed.data[seed.len - 1];
}

static void patch(size_t offset, u8 value)
{
	put_bytes(&seed, (u8[]){ offset, offset >> 8, value }, 3);
	++*patch_count;
}

/* The first byte of the usual EPC, or a zero from another bank. */
static void patch_mask(size_t offset, enum rfid_bank bank)
{
	patch(offset + offsetof(struct rfid_mask, bank), bank);
	patch(offset + offsetof(struct rfid_mask, bit), RFID_EPC_BIT);
	patch(offset + offsetof(struct rfid_mask, bits), 8);
	patch(offset + offsetof(struct rfid_mask, data), bank == RFID_BANK_EPC ? 0x30 : 0);
}

static void patch_target(const struct naming *naming)
{
	patch(TARGET(by), naming->by);
	patch(TARGET(password), 1);
	patch(TARGET(epc_len), usual_epc.len);
	for (size_t i = 0; i < usual_epc.len; i++)
		patch(TARGET(epc) + i, usual_epc.bytes[i]);
	patch_mask(TARGET(mask), naming->bank);
}

/* Plain successes, and what a read of the usual tag brings. */
static void put_replies(const struct form *form)
{
	const struct family *family = family_of(form);

	for (size_t i = 0; i < ARRAY_SIZE(family->replies); i++)
		put_counted(STEP_REPLY, family->replies[i]);
}

static void put_round(const struct form *form)
{
	put_counted(STEP_FRAME, form->tag);
	if (family_of(form)->round_end)
		put_counted(STEP_REPLY, family_of(form)->round_end);
}

static void seed_command(u8 reader, const struct form *form, const struct rfid_command *command)
{
	/* An argument with room for a target is taken to start with one. */
	bool named = command->reserved >= offsetof(struct rfid_access, flags);

	for (size_t i = 0; i < (named ? ARRAY_SIZE(namings) : 1); i++) {
		start_greeted(reader, form);
		put_bytes(&seed, (u8[]){ STEP_IOCTL, _IOC_NR(command->ioctl) }, 2);
		put_argument();
		if (named)
			patch_target(&namings[i]);
		if (i)
			put_round(form);
		put_replies(form);
		save();
	}
}

static void seed_commands(u8 reader, const struct form *form)
{
	bool seeded[256] = {};

	for_each_command(protocol_of(form)) {
		if (!seeded[_IOC_NR(row.command->ioctl)])
			seed_command(reader, form, row.command);
		seeded[_IOC_NR(row.command->ioctl)] = true;
	}
}

/* Each option, with a round of the usual tag and with every other reply. */
static void seed_rounds(u8 reader, const struct form *form)
{
	for (u32 flag = 1; flag <= RFID_INVENTORY_PHASE; flag <<= 1) {
		u16 flags = flag == RFID_INVENTORY_6B_FILTER ? flag | RFID_INVENTORY_6B : flag;

		for (int others = 0; others <= 1; others++) {
			start_greeted(reader, form);
			put_byte(&seed, STEP_ROUND);
			put_argument();
			patch(INVENTORY(flags), flags);
			patch(INVENTORY(flags) + 1, flags >> 8);
			patch_mask(INVENTORY(mask), RFID_BANK_TID);
			put_frames(others ? family_of(form)->other_replies : "");
			put_round(form);
			put_replies(form);
			save();
		}
	}
}

static void seed_detection(u8 reader, const struct form *form)
{
	start(reader, 0);
	put_byte(&seed, STEP_DETECT);
	/* The formats before the reader's own go unanswered. */
	for_each_family() {
		if (!detecting || family == family_of(form))
			break;
		put_byte(&seed, STEP_IDLE);
	}
	put_frames(form->greeting);
	save();
}

int main(int argc, char **argv)
{
	u8 reader = 0;

	if (argc != 2)
		errx(2, "usage: seeds TARGET");
	detecting = !strcmp(argv[1], "detect");

	for_each_form() {
		if (!target_has(argv[1], form))
			continue;
		start(reader, 0);
		put_counted(STEP_FRAME, form->tag);
		put_bytes(&seed, (u8[]){ STEP_REPEAT, 1 }, 2);
		save();

		if (form->greeting) {
			seed_detection(reader, form);
			seed_rounds(reader, form);
			seed_commands(reader, form);
		}
		reader++;
	}
	if (!reader)
		errx(2, "there is no target '%s'", argv[1]);
	return 0;
}
