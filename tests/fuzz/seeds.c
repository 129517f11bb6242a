// SPDX-License-Identifier: GPL-2.0
/* seeds TARGET: write a fuzzer's first inputs into the current directory. */

#include <err.h>
#include <stdio.h>

#include "input.h"

#define FIRST_MEMBER	sizeof(struct rfid_cmd)

static struct packet seed;
static unsigned int seed_count;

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

static void put_greeting(const struct form *form)
{
	const char *reply = form->greeting;

	while ((reply = strchr(reply, '<')))
		reply = put_counted(STEP_FRAME, reply + 1);
}

/* Where the protocol is not named, a tag shows it. */
static void start_greeted(u8 reader, const struct form *form, bool detecting)
{
	start(reader, SETUP_ADDRESS);
	if (detecting)
		put_counted(STEP_FRAME, form->tag);
	put_byte(&seed, STEP_SEARCH);
	put_greeting(form);
}

static void put_argument(u16 first_member, enum mend how)
{
	put_bytes(&seed, (u8[]){ how, 2 }, 2);
	put_bytes(&seed, (u8[]){ FIRST_MEMBER, 0, first_member }, 3);
	put_bytes(&seed, (u8[]){ FIRST_MEMBER + 1, 0, first_member >> 8 }, 3);
}

/* Plain successes, and what a read of the usual tag brings. */
static void put_replies(const struct form *form)
{
	static const char *const replies[][3] = {
		[FORMAT_CRC16] = { "00", "00 0000", "00" },
		[FORMAT_IND903] = { "10", "0001 12 p e 0000 0000 02 29 01",
				    "0001 10 p e 0000 10 29 01" },
		[FORMAT_AOSID] = { "00", "00 00 p e 0000", "00 00 p e 0000" },
		[FORMAT_SL144] = { "", "0000", "" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(*replies); i++)
		put_counted(STEP_REPLY, replies[form->format][i]);
}

static void put_round(const struct form *form)
{
	static const char *const ends[] = { "01", "00 0001 00000001", "00 0101", NULL };

	put_counted(STEP_FRAME, form->tag);
	if (ends[form->format])
		put_counted(STEP_REPLY, ends[form->format]);
}

static void seed_commands(u8 reader, const struct form *form, bool detecting)
{
	const struct rfid_command *const *table, *command;

	for (table = form->protocol->commands; *table; table++) {
		for (command = *table; command->ioctl; command++) {
			/* Those with room for a target take each kind of it. */
			bool named = command->reserved >= FIRST_MEMBER + sizeof(struct rfid_target);

			for (u8 by = named; by <= (named ? RFID_TARGET_ANY : 0); by++) {
				start_greeted(reader, form, detecting);
				put_bytes(&seed, (u8[]){ STEP_IOCTL, _IOC_NR(command->ioctl) }, 2);
				put_argument(by, MEND_LOWEST);
				if (by > RFID_TARGET_EPC)
					put_round(form);
				put_replies(form);
				save();
			}
		}
	}
}

static void seed_rounds(u8 reader, const struct form *form, bool detecting)
{
	for (u16 flag = 1; flag <= RFID_INVENTORY_6B_FILTER; flag <<= 1) {
		start_greeted(reader, form, detecting);
		put_byte(&seed, STEP_ROUND);
		put_argument(flag == RFID_INVENTORY_6B_FILTER ? flag | RFID_INVENTORY_6B : flag,
			     MEND_LOWEST);
		put_round(form);
		put_replies(form);
		save();
	}
}

static void seed_search(u8 reader, const struct form *form, bool detecting)
{
	start(reader, 0);
	put_byte(&seed, STEP_SEARCH);
	/* The formats before the reader's own go unanswered. */
	for (enum format format = 0; detecting && format < form->format; format++)
		put_byte(&seed, STEP_IDLE);
	put_greeting(form);
	save();
}

int main(int argc, char **argv)
{
	u8 reader = 0;

	if (argc != 2)
		errx(2, "usage: seeds TARGET");

	for (const struct form *form = forms; form->name; form++) {
		bool detecting = !strcmp(argv[1], "detect");

		if (!target_has(argv[1], form))
			continue;
		start(reader, 0);
		put_counted(STEP_FRAME, form->tag);
		put_bytes(&seed, (u8[]){ STEP_REPEAT, 1 }, 2);
		save();

		if (form->greeting) {
			seed_search(reader, form, detecting);
			seed_rounds(reader, form, detecting);
			seed_commands(reader, form, detecting);
		}
		reader++;
	}
	if (!reader)
		errx(2, "there is no target '%s'", argv[1]);
	return 0;
}
