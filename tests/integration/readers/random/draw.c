// SPDX-License-Identifier: GPL-2.0
/* Fields and commands by chance, leaning towards tags that are easily taken for each other. */
#include <endian.h>
#include <stdlib.h>

#include "random.h"

/* More than any reader takes in one frame. */
#define LONG_WRITE_WORDS	40

static unsigned short sequence[3];

void draw_seed(unsigned int seed)
{
	memcpy(sequence, (unsigned short[]){ 0x330e, seed, seed >> 16 }, sizeof(sequence));
}

unsigned int draw_below(unsigned int limit)
{
	return nrand48(sequence) / 256 % limit;
}

static bool one_in(unsigned int n)
{
	return !draw_below(n);
}

static void fill(__u8 *data, size_t len)
{
	while (len--)
		*data++ = draw_below(256);
}

/* A new EPC, or all or the start of that of one of the first @others tags. */
static size_t draw_epc(__u8 *epc, unsigned int others)
{
	size_t len = one_in(5) ? 4 + 2 * draw_below(7) : 12;

	if (others && one_in(4)) {
		const struct tag *other = &states->tags[draw_below(others)];

		len = truth_epc_len(other);
		len -= len > 4 && one_in(6) ? 2 : 0;
		memcpy(epc, other->banks[RFID_BANK_EPC] + EPC_AT, len);
		return len;
	}
	fill(epc, len);
	epc[0] = 0x30 + draw_below(2);
	return len;
}

void draw_field(const struct sim *sim, bool often_alone)
{
	unsigned int poorly_placed = 0;

	memset(states, 0, sizeof(*states));
	tag_count = often_alone ? 1U + one_in(3) : 2 + draw_below(MAX_TAGS - 1);
	for (struct tag *tag = states->tags; tag < states->tags + tag_count; tag++) {
		__u8 *epc = tag->banks[RFID_BANK_EPC], *tid = tag->banks[RFID_BANK_TID];

		epc[2] = draw_epc(epc + EPC_AT, tag - states->tags) / 2 << 3;
		hex_copy(tid, one_in(3) ? "E2003412" : "E2801160");
		fill(tid + 4, 2 * TID_WORDS - 4);
		fill(tag->banks[RFID_BANK_USER], 2 * USER_WORDS);
		tag->banks[RFID_BANK_USER][0] = draw_below(3);
		fill(tag->banks[RFID_BANK_RESERVED], one_in(3) ? 8 : 4);
		tag->locks[RFID_AREA_TID] = RFID_LOCK_FOREVER;
		tag->locks[RFID_AREA_USER] = one_in(4) ? draw_below(4) : RFID_LOCK_OPEN;
		poorly_placed |= one_in(4) ? BIT(tag - states->tags) : 0;
	}
	truth_install(sim, poorly_placed);
}

/* It fits @tag, and often others. */
static void draw_mask(struct rfid_mask *mask, const struct tag *tag)
{
	unsigned int first, bits;

	mask->bank = RFID_BANK_EPC + draw_below(3);
	first = mask->bank == RFID_BANK_EPC ? 8 * EPC_AT : 0;
	bits = mask->bank == RFID_BANK_EPC ? 8 * truth_epc_len(tag) : 16 * TID_WORDS;
	mask->bit = first;
	mask->bits = one_in(3) ? 8 : bits;
	if (one_in(3)) {
		mask->bit += draw_below(bits);
		mask->bits = 1 + draw_below(first + bits - mask->bit);
	}
	for (unsigned int i = 0, from = mask->bit; i < mask->bits; i++, from++)
		if (tag->banks[mask->bank][from / 8] & 0x80 >> from % 8)
			mask->data[i / 8] |= 0x80 >> i % 8;
}

static void draw_target(struct rfid_target *target, const struct tag *tag, bool killing)
{
	memcpy(&target->password, tag->banks[RFID_BANK_RESERVED] + (killing ? 0 : 4), 4);
	target->password = be32toh(target->password);
	if (one_in(8))
		target->password = killing || one_in(2) ? 0x0bad0bad : 0;

	target->by = one_in(10) ? RFID_TARGET_ANY : one_in(3) ? RFID_TARGET_MASK : RFID_TARGET_EPC;
	if (target->by == RFID_TARGET_MASK)
		draw_mask(&target->mask, tag);
	if (target->by == RFID_TARGET_EPC) {
		target->epc_len = truth_epc_len(tag);
		memcpy(target->epc, tag->banks[RFID_BANK_EPC] + EPC_AT, target->epc_len);
	}
}

/* The CRC is left alone, since the model does not work it out. */
static void draw_span(struct rfid_access *access, const struct tag *tag, enum kind kind)
{
	const unsigned int first[] = { 0, kind == READ ? 1 : 2, 0, 0 };
	const unsigned int end[] = { 4, 2 + truth_epc_len(tag) / 2, TID_WORDS, USER_WORDS };
	unsigned int room;

	access->bank = kind == ERASE || one_in(2) ? RFID_BANK_USER : draw_below(3);
	room = end[access->bank] - first[access->bank];
	access->count = 1 + draw_below(room < 4 ? room : 4);
	if (access->bank == RFID_BANK_USER && one_in(6))
		access->count = LONG_WRITE_WORDS;
	access->word = first[access->bank] + (one_in(3) ? 0 : draw_below(room - access->count + 1));
	/* Now and then it runs off the end. */
	if (access->bank == RFID_BANK_USER && one_in(30))
		access->word = USER_WORDS - access->count + 1;
}

static void draw_round(struct rfid_inventory *round, const struct tag *tag, bool streaming)
{
	if (one_in(2)) {
		round->flags = RFID_INVENTORY_MASK;
		draw_mask(&round->mask, tag);
	}
	if (streaming ? !one_in(4) : one_in(2))
		return;
	round->flags |= one_in(4) ? RFID_INVENTORY_TID_ONLY : RFID_INVENTORY_READ;
	round->bank = RFID_BANK_TID;
	round->count = TID_WORDS;
	if (round->flags & RFID_INVENTORY_READ && one_in(3)) {
		round->bank = RFID_BANK_USER;
		round->word = draw_below(3);
	}
}

void draw_operation(struct operation *op, const struct rfid_info *info, bool streaming)
{
	static const enum kind kinds[] = {
		READ, READ, READ, READ, WRITE, WRITE, WRITE, WRITE, WRITE, WRITE, ERASE, WRITE_EPC,
		WRITE_EPC, LOCK, LOCK, KILL, ROUND, ROUND, ROUND, LISTEN,
	};
	const struct tag *tag = &states->tags[draw_below(tag_count)];

	memset(op, 0, offsetof(struct operation, tags));
	op->kind = streaming && one_in(2) ? LISTEN : kinds[draw_below(ARRAY_SIZE(kinds))];
	if (op->kind >= ROUND)
		return draw_round(&op->inventory, tag, streaming);

	draw_target(&op->access.target, tag, op->kind == KILL);
	if (op->kind <= ERASE)
		draw_span(&op->access, tag, op->kind);
	if (op->kind == WRITE) {
		fill(op->access.data, 2 * op->access.count);
		if (info->features & RFID_FEATURE_BLOCK_WRITE && one_in(5))
			op->access.flags = RFID_ACCESS_BLOCK;
	}
	if (op->kind == WRITE_EPC)
		op->write_epc.epc_len = draw_epc(op->write_epc.epc, tag_count);
	if (op->kind == LOCK) {
		op->lock.area = draw_below(RFID_AREA_USER + 1);
		op->lock.action = draw_below(RFID_LOCK_FOREVER + 1);
	}
}
