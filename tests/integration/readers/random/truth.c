// SPDX-License-Identifier: GPL-2.0
/* The model: the tags as they were put in the field, changed by the simulator's journal alone. */
#include <stdio.h>
#include <stdlib.h>

#include "random.h"

struct state states[MAX_STATES];
unsigned int state_count, tag_count;
const char *const bank_names[] = { "reserved", "epc", "tid", "user", NULL };

static const char *const areas[] = { "kill", "access", "epc", "tid", "user", NULL };
static const char *const locks[] = { "open", "always-open", "locked", "always-locked", NULL };

size_t truth_epc_len(const struct tag *tag)
{
	return 2 * (tag->banks[RFID_BANK_EPC][2] >> 3);
}

bool truth_has_epc(const struct tag *tag, const __u8 *epc, size_t len)
{
	return !tag->killed && len == truth_epc_len(tag) &&
	       !memcmp(tag->banks[RFID_BANK_EPC] + EPC_AT, epc, len);
}

static bool bit_at(const __u8 *data, unsigned int bit)
{
	return data[bit / 8] & 0x80 >> bit % 8;
}

bool truth_fits_mask(const struct tag *tag, const struct rfid_mask *mask, bool surely)
{
	if (surely && mask->bank == RFID_BANK_EPC &&
	    mask->bit + mask->bits > 8 * (EPC_AT + truth_epc_len(tag)))
		return false;
	for (unsigned int i = 0; i < mask->bits; i++)
		if (bit_at(tag->banks[mask->bank], mask->bit + i) != bit_at(mask->data, i))
			return false;
	return !tag->killed;
}

unsigned int truth_fitting(const struct state *state, const struct rfid_target *target, bool surely)
{
	unsigned int set = 0;

	for (const struct tag *tag = state->tags; tag < state->tags + tag_count; tag++)
		if (target->by == RFID_TARGET_EPC ?
		    truth_has_epc(tag, target->epc, target->epc_len) :
		    truth_fits_mask(tag, &target->mask, surely))
			set |= BIT(tag - state->tags);
	return set;
}

unsigned int truth_twins(unsigned int tags)
{
	unsigned int set = 0;

	for_each_state() {
		for (unsigned int i = 0; i < tag_count * tag_count; i++) {
			unsigned int a = i / tag_count, b = i % tag_count;
			const struct tag *tag = &state->tags[a];

			if (a != b && tags & BIT(a) &&
			    truth_has_epc(&state->tags[b], tag->banks[RFID_BANK_EPC] + EPC_AT,
					  truth_epc_len(tag)))
				set |= BIT(a) | BIT(b);
		}
	}
	return set;
}

/* As the simulator takes and shows it. */
static char *describe(const struct tag *tag, char gap)
{
	const __u8 *epc = tag->banks[RFID_BANK_EPC], *passwords = tag->banks[RFID_BANK_RESERVED];
	char *all = text("epc=%s pc=%s tid=%s user-words=%d user=%s access=%s kill=%s",
			 hex_text(epc + EPC_AT, truth_epc_len(tag)), hex_text(epc + 2, 2),
			 hex_text(tag->banks[RFID_BANK_TID], 2 * TID_WORDS), USER_WORDS,
			 hex_text(tag->banks[RFID_BANK_USER], 2 * USER_WORDS),
			 hex_text(passwords + 4, 4), hex_text(passwords, 4));

	for (unsigned int i = 0; areas[i]; i++)
		all = text("%s lock-%s=%s", all, areas[i], locks[tag->locks[i]]);
	all = text("%s killed=%d", all, tag->killed);
	for (char *c = all; (c = strchr(c, ' ')); c++)
		*c = gap;
	return all;
}

/* Replaces the simulator's tags by those of the first state. */
void truth_install(const struct sim *sim, unsigned int poorly_placed)
{
	const char *added;

	sim_ask(sim, "remove all");
	sim_ask(sim, "journal clear");
	for (struct tag *tag = states->tags; tag < states->tags + tag_count; tag++)
		sim_ask(sim, "add %s,rssi=%d", describe(tag, ','),
			poorly_placed & BIT(tag - states->tags) ? -70 : -50);
	added = sim_ask(sim, "journal take");
	for (unsigned int i = 0; i < tag_count; i++)
		states->tags[i].number = atoi(added + 1) + i;
	state_count = 1;
}

static unsigned int index_of(const char *const *names, const char *name)
{
	for (unsigned int i = 0; names[i]; i++)
		if (!strcmp(names[i], name))
			return i;
	FAIL("the journal has an unknown \"%s\"", name);
}

static void apply(struct state *state, const char *line)
{
	char what[16], where[32], new[256], *word;
	unsigned int number;
	struct tag *tag;

	if (sscanf(line, "#%u %15s %31s %*s %255s", &number, what, where, new) != 4)
		FAIL("the journal has \"%s\"", line);
	CHECK_RANGE(number - state->tags->number, 0, tag_count - 1);
	tag = &state->tags[number - state->tags->number];
	state->changed = BIT(tag - state->tags);
	word = strchr(where, ':');
	if (!strcmp(what, "write") && word) {
		*word++ = '\0';
		state->place = index_of(bank_names, where);
		CHECK(2 * atoi(word) + strlen(new) / 2 <= sizeof(*tag->banks));
		hex_copy(tag->banks[state->place] + 2 * atoi(word), new);
	} else if (!strcmp(what, "lock")) {
		state->place = LOCKS;
		tag->locks[index_of(areas, where)] = index_of(locks, new);
	} else {
		CHECK_STR(what, "kill");
		state->place = LIFE;
		tag->killed = true;
	}
}

/* Adds a state for each change since the last call. */
void truth_follow(const struct sim *sim)
{
	char *journal = sim_ask(sim, "journal take");

	for (char *line; (line = strsep(&journal, "\n")) && *line; state_count++) {
		CHECK(state_count < MAX_STATES);
		states[state_count] = states[state_count - 1];
		apply(&states[state_count], line);
	}
}

void truth_settle(void)
{
	if (state_count > 1)
		states[0] = states[state_count - 1];
	state_count = 1;
}

/* Shows that the journal has left nothing out. */
void truth_compare(const struct sim *sim)
{
	const char *tags = sim_ask(sim, "tags");

	for (struct tag *tag = states->tags; tag < states->tags + tag_count; tag++) {
		const char *line = text("#%u %s ", tag->number, describe(tag, ' '));

		if (!strstr(tags, line))
			FAIL("the model has\n%s\nand the simulator\n%s", line, tags);
	}
}
