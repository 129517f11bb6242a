// SPDX-License-Identifier: GPL-2.0
/* What Gen2 and ISO 18000-6B tags do on the air. */
#include "radio.h"

#define PC_LENGTH_SHIFT	11

const char *const tag_lock_names[] = { "open", "always-open", "locked", "always-locked", NULL };

uint16_t tag_pc(const struct tag *tag)
{
	return number_at(tag->epc + 2, 2);
}

const uint8_t *tag_id(const struct tag *tag)
{
	return tag->is_6b ? tag->user : tag->epc + 4;
}

size_t tag_id_len(const struct tag *tag)
{
	return tag->is_6b ? UID_SIZE : 2 * (tag_pc(tag) >> PC_LENGTH_SHIFT);
}

void tag_update_crc(struct tag *tag)
{
	uint16_t crc = 0xffff;

	for (size_t i = 2; i < 4 + tag_id_len(tag); i++) {
		crc ^= tag->epc[i] << 8;
		for (int bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
	}
	tag->epc[0] = ~crc >> 8;
	tag->epc[1] = ~crc;
}

static uint8_t *memory_of(struct tag *tag, enum bank bank, size_t *size)
{
	const size_t sizes[] = { sizeof(tag->reserved), sizeof(tag->epc), tag->tid_size,
				 tag->user_size };
	uint8_t *const banks[] = { tag->reserved, tag->epc, tag->tid, tag->user };

	*size = sizes[bank];
	return banks[bank];
}

static bool bit_at(const uint8_t *data, size_t bit)
{
	return data[bit / 8] & 0x80 >> bit % 8;
}

bool tag_bits_match(const uint8_t *memory, size_t size, const struct mask *mask)
{
	if (mask->bits && (uint64_t)mask->start + mask->bits > 8 * size)
		return false;
	for (size_t i = 0; i < mask->bits; i++)
		if (bit_at(memory, mask->start + i) != bit_at(mask->data, i))
			return false;
	return true;
}

static bool in_group(const struct tag *tag, const uint8_t *group)
{
	enum { EQUAL, UNEQUAL, GREATER } comparison = group[0];
	const uint8_t *bytes = group + 3;
	int order = 0;

	for (size_t i = 0, address = group[1]; i < 8 && !order; i++, address++)
		if (bit_at(group + 2, i))
			order = (address < MEMORY_6B ? tag->user[address] : 0) - bytes[i];
	if (comparison == EQUAL || comparison == UNEQUAL)
		return !order == (comparison == EQUAL);
	return comparison == GREATER ? order > 0 : order < 0;
}

static bool has_flags(const struct tag *tag, const struct choice *choice)
{
	if (choice->sel >= 2 && tag->selected != (choice->sel & 1))
		return false;
	return !choice->strict || (tag->quiet_until[choice->session] > now()) == choice->target;
}

bool tag_is_chosen(struct tag *tag, const struct choice *choice)
{
	const uint8_t *memory;
	size_t size;

	if (tag->is_6b != choice->is_6b || tag->killed || tag->away ||
	    (tag->privacy && !choice->private_too))
		return false;
	if (choice->id_len && (choice->id_len != tag_id_len(tag) ||
			       memcmp(choice->id, tag_id(tag), choice->id_len)))
		return false;
	if (tag->is_6b)
		return !choice->group || in_group(tag, choice->group);
	if (!has_flags(tag, choice) ||
	    (choice->epc_bits && choice->epc_bits != 8 * tag_id_len(tag)))
		return false;
	memory = memory_of(tag, choice->mask.bank & 3, &size);
	return tag_bits_match(memory, size, &choice->mask) != choice->inverted;
}

void tag_select(struct tag *tag, unsigned int flag, unsigned int action, bool matches)
{
	/* To A is to assert SL. */
	enum { KEEP, TO_A, TO_B, FLIP };
	static const uint8_t actions[8][2] = {
		{ TO_A, TO_B }, { TO_A, KEEP }, { KEEP, TO_B }, { FLIP, KEEP },
		{ TO_B, TO_A }, { TO_B, KEEP }, { KEEP, TO_A }, { KEEP, FLIP },
	};
	unsigned int change = actions[action][!matches];
	bool at_b = flag == FLAG_SL ? !tag->selected : tag->quiet_until[flag] > now();

	if (change == KEEP)
		return;
	at_b = change == FLIP ? !at_b : change == TO_B;
	if (flag == FLAG_SL)
		tag->selected = !at_b;
	else
		tag->quiet_until[flag] = !at_b ? 0 : flag == 1 ? now() + S1_PERSISTENCE : NEVER;
}

unsigned int tag_count(struct tag *tag, const struct choice *choice, unsigned int antennas)
{
	unsigned int count = 0;

	for (; tag; tag = tag->next)
		count += tag->antennas & antennas && tag_is_chosen(tag, choice);
	return count;
}

struct tag *tag_find(struct tag *tag, const struct choice *choice, unsigned int antennas)
{
	while (tag && !(tag->antennas & antennas && tag_is_chosen(tag, choice) && air_hears(tag)))
		tag = tag->next;
	return tag;
}

struct tag *tag_singulate(struct tag *tag, const struct choice *choice, unsigned int antennas)
{
	for (; (tag = tag_find(tag, choice, antennas)); tag = tag->next) {
		int64_t time, *quiet_until;

		/* A reader that picks the session itself keeps its tags answering. */
		if (!choice->session || choice->session > 3)
			break;
		time = now();
		quiet_until = &tag->quiet_until[choice->session];
		if ((*quiet_until > time) != choice->target)
			continue;
		if (choice->target)
			*quiet_until = 0;
		else
			*quiet_until = choice->session == 1 ? time + S1_PERSISTENCE : NEVER;
		break;
	}
	return tag;
}

enum outcome tag_secure(struct tag *tag, uint32_t password)
{
	if (!tag)
		return NO_TAG;
	return password == number_at(tag->reserved + 4, 4) ? DONE : WRONG_PASSWORD;
}

static bool is_barred(const struct tag *tag, enum area area, bool secured)
{
	return tag->locks[area] & LOCK_CLOSED && (!secured || tag->locks[area] & LOCK_ALWAYS);
}

static enum outcome reach(struct tag *tag, uint32_t password, enum bank bank, size_t word,
			  size_t words, bool writing, uint8_t **at)
{
	enum outcome access = tag_secure(tag, password);
	bool secured = access == DONE, barred;
	size_t size;

	if (access == NO_TAG || (!secured && password))
		return access;
	*at = memory_of(tag, bank, &size);
	if (2 * (word + words) > size)
		return OVERRUN;
	*at += 2 * word;
	if (bank == BANK_RESERVED)
		barred = (word < 2 && is_barred(tag, AREA_KILL, secured)) ||
			 (word + words > 2 && is_barred(tag, AREA_ACCESS, secured));
	else
		barred = writing && is_barred(tag, AREA_EPC + bank - BANK_EPC, secured);
	for (size_t i = word; writing && bank == BANK_USER && i < word + words; i++)
		barred |= i / 2 < USER_ROWS && tag->locked_rows & BIT(i / 2);
	return barred ? LOCKED : DONE;
}

enum outcome tag_read(struct tag *tag, uint32_t password, enum bank bank, size_t word,
		      size_t words, struct bytes *to)
{
	uint8_t *at;
	enum outcome outcome = reach(tag, password, bank, word, words, false, &at);

	if (tag)
		outcome = air_outcome(tag, outcome);
	if (outcome == DONE)
		put_bytes(to, at, 2 * words);
	return outcome;
}

static bool is_faked(struct field *field)
{
	if (!field->fake_writes)
		return false;
	field->fake_writes--;
	return true;
}

enum outcome tag_write(struct field *field, struct tag *tag, uint32_t password, enum bank bank,
		       size_t word, size_t words, const uint8_t *data)
{
	static const char *const banks[] = { "reserved", "epc", "tid", "user" };
	uint8_t *at;
	enum outcome outcome = reach(tag, password, bank, word, words, true, &at);

	if (!tag)
		return NO_TAG;
	words = air_access(tag, ACCESS_WRITE, words);
	if (outcome != DONE || !words || is_faked(field))
		return air_outcome(tag, outcome);
	journal_write(tag, banks[bank], word, at, data, 2 * words);
	if (data)
		memcpy(at, data, 2 * words);
	else
		memset(at, 0, 2 * words);
	tag_update_crc(tag);
	stats[WRITES]++;
	return air_outcome(tag, DONE);
}

enum outcome tag_write_epc(struct field *field, struct tag *tag, uint32_t password, size_t words,
			   const uint8_t *epc)
{
	struct bytes data = {};

	if (!tag)
		return NO_TAG;
	put(&data, words << PC_LENGTH_SHIFT | tag_pc(tag) % BIT(PC_LENGTH_SHIFT), 2);
	put_bytes(&data, epc, 2 * words);
	return tag_write(field, tag, password, BANK_EPC, 1, 1 + words, data.data);
}

static unsigned int lock_shift(enum area area)
{
	return 2 * (AREA_USER - area);
}

enum outcome tag_lock_bits(struct tag *tag, uint32_t password, uint32_t mask, uint32_t action)
{
	static const char *const areas[] = { "kill", "access", "epc", "tid", "user" };
	enum outcome outcome = tag_secure(tag, password);
	int locks[AREAS];

	if (!tag)
		return NO_TAG;
	if (!air_access(tag, ACCESS_LOCK, 1) || outcome != DONE)
		return air_outcome(tag, outcome);
	for (int area = 0; area < AREAS; area++) {
		int old = tag->locks[area], changed = mask >> lock_shift(area) & 3;

		locks[area] = (old & ~changed) | (action >> lock_shift(area) & changed);
		if (old & LOCK_ALWAYS && locks[area] != old)
			return air_outcome(tag, LOCKED);
	}
	for (int area = 0; area < AREAS; area++)
		if (mask >> lock_shift(area) & 3)
			journal_note(tag, "lock %s %s %s", areas[area],
				     tag_lock_names[tag->locks[area]], tag_lock_names[locks[area]]);
	memcpy(tag->locks, locks, sizeof(locks));
	stats[LOCKS]++;
	return air_outcome(tag, DONE);
}

enum outcome tag_lock(struct tag *tag, uint32_t password, enum area area, unsigned int lock)
{
	return tag_lock_bits(tag, password, 3 << lock_shift(area), lock << lock_shift(area));
}

enum outcome tag_kill(struct tag *tag, uint32_t password)
{
	if (!tag)
		return NO_TAG;
	if (!password)
		return ZERO_KILL_PASSWORD;
	if (!air_access(tag, ACCESS_KILL, 1) || password != number_at(tag->reserved, 4))
		return air_outcome(tag, WRONG_KILL_PASSWORD);
	journal_note(tag, "kill killed 0 1");
	tag->killed = 1;
	stats[KILLS]++;
	return air_outcome(tag, DONE);
}

enum outcome tag_permalock(struct tag *tag, uint32_t password, enum bank bank, size_t group,
			   size_t groups, const uint8_t *mask, struct bytes *to)
{
	enum outcome outcome = tag_secure(tag, password);
	uint8_t locked[USER_ROWS / 8] = {};
	int rows = 0;

	if (!tag)
		return NO_TAG;
	if (outcome != DONE)
		return air_outcome(tag, outcome);
	if (bank != BANK_USER || group || groups != 1 || !tag->user_size)
		return air_outcome(tag, OVERRUN);
	for (size_t row = 0; row < USER_ROWS; row++) {
		if (mask && bit_at(mask, row) && 4 * row >= tag->user_size)
			return air_outcome(tag, OVERRUN);
		if (tag->locked_rows & BIT(row) || (mask && bit_at(mask, row))) {
			rows |= BIT(row);
			locked[row / 8] |= 0x80 >> row % 8;
		}
	}
	if (mask && tag_set(tag, "locked-rows", &tag->locked_rows, rows))
		stats[LOCKS]++;
	if (!mask)
		put_bytes(to, locked, sizeof(locked));
	return air_outcome(tag, DONE);
}

bool tag_set(struct tag *tag, const char *name, int *member, int value)
{
	if (!air_access(tag, ACCESS_WRITE, 1))
		return false;
	journal_note(tag, "set %s %d %d", name, *member, value);
	*member = value;
	return true;
}

bool tag_locked_6b(const struct tag *tag, size_t address)
{
	return address < UID_SIZE || address >= MEMORY_6B || tag->user[MEMORY_6B + address];
}

size_t tag_write_6b(struct field *field, struct tag *tag, size_t address, const uint8_t *data,
		    size_t len)
{
	size_t open = 0;

	len = air_access(tag, ACCESS_WRITE, len);
	while (open < len && !tag_locked_6b(tag, address + open))
		open++;
	if (open && !is_faked(field)) {
		journal_write(tag, "data", address, tag->user + address, data, open);
		memcpy(tag->user + address, data, open);
		stats[WRITES]++;
	}
	return open;
}

bool tag_lock_6b(struct tag *tag, size_t address)
{
	if (!air_access(tag, ACCESS_LOCK, 1) || tag_locked_6b(tag, address))
		return false;
	journal_note(tag, "lock data:%zu open always-locked", address);
	tag->user[MEMORY_6B + address] = 1;
	stats[LOCKS]++;
	return true;
}
