// SPDX-License-Identifier: GPL-2.0
/*
 * Does an outcome agree with the truth? The two operations of a step never change the same
 * place, so whatever happened there is the work of one. A read may be of any state.
 */
#include <stdio.h>

#include "random.h"

#define RIGHT		((struct mismatch){})
#define WRONG(...)	((struct mismatch){ __VA_ARGS__ })

unsigned int judge_place(const struct operation *op)
{
	if (op->kind == WRITE || op->kind == ERASE)
		return op->access.bank;
	if (op->kind == WRITE_EPC)
		return RFID_BANK_EPC;
	return op->kind == LOCK ? LOCKS : op->kind == KILL ? LIFE : NOWHERE;
}

unsigned int judge_touched(unsigned int place)
{
	unsigned int set = 0;

	for (struct state *state = states + 1; state < states + state_count; state++)
		set |= state->place == place ? state->changed : 0;
	return set;
}

static unsigned int ever_fitting(const struct rfid_target *target)
{
	unsigned int set = 0;

	for_each_state()
		set |= truth_fitting(state, target, false);
	return set;
}

static bool holds(const struct tag *tag, __u32 bank, __u32 word, const __u8 *data, size_t len)
{
	return bank <= RFID_BANK_USER && 2 * word + len <= sizeof(*tag->banks) &&
	       !memcmp(tag->banks[bank] + 2 * word, data, len);
}

/* Whether one of @tags has @data where the @access is. */
static bool one_holds(const struct state *state, unsigned int tags,
		      const struct rfid_access *access, const __u8 *data)
{
	for (const struct tag *tag = state->tags; tag < state->tags + tag_count; tag++)
		if (tags & BIT(tag - state->tags) &&
		    holds(tag, access->bank, access->word, data, 2 * access->count))
			return true;
	return false;
}

static struct mismatch judge_read(const struct rfid_access *read)
{
	for_each_state()
		if (one_holds(state, truth_fitting(state, &read->target, false), read, read->data))
			return RIGHT;
	return WRONG("no tag that fits holds the words that were read",
		     truth_twins(ever_fitting(&read->target)));
}

static bool is_sighting(const struct tag *tag, const struct rfid_tag *seen)
{
	if (seen->data_len &&
	    !holds(tag, seen->data_bank, seen->data_word, seen->data, seen->data_len))
		return false;
	if (seen->id_type == RFID_ID_TID)
		return seen->id_len == 2 * TID_WORDS &&
		       holds(tag, RFID_BANK_TID, 0, seen->id, seen->id_len);
	/* The line has lost the EPC that these words were read with. */
	if (seen->id_type == RFID_ID_MEMORY)
		return !seen->id_len;
	return truth_has_epc(tag, seen->id, seen->id_len);
}

static struct mismatch judge_sighting(const struct rfid_inventory *round,
				      const struct rfid_tag *seen)
{
	bool by_tid = seen->id_type == RFID_ID_TID;
	unsigned int unfit = 0;

	if (by_tid != !!(round->flags & RFID_INVENTORY_TID_ONLY) ||
	    (seen->data_len && (seen->data_bank != round->bank || seen->data_word != round->word ||
				seen->data_len != 2 * round->count)))
		return WRONG("a tag is reported with other memory than was asked for");
	for_each_state() {
		for (const struct tag *tag = state->tags; tag < state->tags + tag_count; tag++) {
			if (!is_sighting(tag, seen))
				continue;
			if (truth_fits_mask(tag, &round->mask, false))
				return RIGHT;
			unfit |= BIT(tag - state->tags);
		}
	}
	if (unfit)
		return WRONG("a tag is reported that does not fit the mask", truth_twins(unfit));
	return WRONG(text("no tag has the id %s and the data \"%s\"",
			  hex_text(seen->id, seen->id_len), hex_text(seen->data, seen->data_len)));
}

/* What @op makes of a tag if its first @words take effect; a lock or a kill is one. */
static struct tag changed(const struct operation *op, const struct tag *old, unsigned int words)
{
	const struct rfid_access *access = &op->access;
	struct tag new = *old;
	__u8 *epc = new.banks[RFID_BANK_EPC];

	if (!words)
		return new;
	if (op->kind == LOCK) {
		new.locks[op->lock.area] = op->lock.action;
	} else if (op->kind == KILL) {
		new.killed = true;
	} else if (op->kind == WRITE_EPC) {
		epc[2] = op->write_epc.epc_len / 2 << 3;
		memcpy(epc + EPC_AT, op->write_epc.epc, 2 * (words - 1));
	} else if (access->word + words <= USER_WORDS) {
		memcpy(new.banks[access->bank] + 2 * access->word, access->data, 2 * words);
	}
	return new;
}

static bool same_at(unsigned int place, const struct tag *a, const struct tag *b)
{
	if (place == LOCKS)
		return !memcmp(a->locks, b->locks, sizeof(a->locks));
	if (place == LIFE)
		return a->killed == b->killed;
	return !memcmp(a->banks[place], b->banks[place], sizeof(*a->banks));
}

static struct mismatch judge_effect(const struct operation *op, unsigned int index)
{
	unsigned int all = op->kind <= ERASE ? op->access.count :
			   op->kind == WRITE_EPC ? 1 + op->write_epc.epc_len / 2 : 1;
	unsigned int least = !op->error ? all : op->kind <= ERASE ? op->access.done : 0;

	for (unsigned int words = least; words <= (op->may_have_happened ? all : least); words++) {
		struct tag expected = changed(op, &states->tags[index], words);

		if (same_at(judge_place(op), &expected, &states[state_count - 1].tags[index]))
			return RIGHT;
	}
	if (op->error && !op->may_have_happened)
		return WRONG("a failure has changed more than it says");
	return WRONG("the tag has not changed as asked");
}

static struct mismatch judge_change(const struct operation *op)
{
	const struct rfid_target *target = &op->access.target;
	unsigned int place = judge_place(op), touched = judge_touched(place), others;
	const struct state *before = states;

	if (!touched)
		return op->error && (op->kind > ERASE || !op->access.done) ? RIGHT :
		       WRONG("a change is reported, and no tag has changed");
	if (touched & (touched - 1))
		return WRONG("several tags have changed", touched);

	while (before[1].place != place)
		before++;
	if (!(touched & truth_fitting(before, target, false)))
		return WRONG("a tag has changed that does not fit", touched & truth_twins(touched));
	others = truth_fitting(before, target, true) & ~touched;
	if (target->by == RFID_TARGET_MASK && others)
		return WRONG("a tag has changed though another fits the mask", others | touched);
	return judge_effect(op, __builtin_ctz(touched));
}

/* The hex after the next @words, or 0 bytes. */
static size_t hex_after(const char **message, const char *words, __u8 *data)
{
	const char *at = strstr(*message, words);
	char digits[256];

	if (!at || sscanf(at + strlen(words), "%255[0-9A-F]", digits) != 1)
		return 0;
	*message = at + 1;
	return hex_copy(data, digits);
}

/* What rfidctl says of the tag after a failure. */
static struct mismatch judge_aftermath(const struct operation *op)
{
	const struct rfid_target *target = &op->access.target;
	unsigned int left = truth_fitting(&states[state_count - 1], target, true);
	struct rfid_target name = { .by = RFID_TARGET_EPC };
	unsigned int named = ever_fitting(target);
	const char *message = op->message;
	__u8 data[128] = {};

	while ((name.epc_len = hex_after(&message, " to EPC ", name.epc)))
		if (!ever_fitting(&name))
			return WRONG("no tag has the EPC that is said to answer");
	if (strstr(message, "no longer answers") && left)
		return WRONG("a living tag is said not to answer", left);
	if (strstr(message, "still answers") && !(named & ~judge_touched(LIFE)))
		return WRONG("a dead tag is said to answer", truth_twins(named));

	if (!hex_after(&message, "now holds ", data) ||
	    one_holds(&states[state_count - 1], named, &op->access, data))
		return RIGHT;
	return WRONG("the tag does not hold what is said", truth_twins(named));
}

struct mismatch judge(const struct operation *op)
{
	struct mismatch found = RIGHT;

	if (op->kind == READ)
		return op->error ? RIGHT : judge_read(&op->access);
	if (op->kind < ROUND) {
		found = judge_change(op);
		return found.what || !*op->message ? found : judge_aftermath(op);
	}
	for (unsigned int i = 0; i < op->seen && !found.what; i++)
		found = judge_sighting(&op->inventory, &op->tags[i]);
	return found;
}
