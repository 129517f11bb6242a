// SPDX-License-Identifier: GPL-2.0
/* The CRC-16 family's commands to one Gen2 tag. */
#include "crc16.h"

#define BY_MASK		0xff
#define MAX_EPC_WORDS	15
#define EPC_START	32
#define OP_BLOCK_WRITE	0x10
#define OP_LONG_READ	0x15
#define OP_LONG_WRITE	0x16

struct target {
	struct choice choice;
	bool by_mask;
	struct tag *tag;
};

static struct target take_epc(struct request *req)
{
	unsigned int words = take(req, 1);
	struct target target = { .by_mask = variant(DL6960) && words == BY_MASK };

	if (!target.by_mask) {
		take_require(req, words <= MAX_EPC_WORDS, 0);
		target.choice.id_len = 2 * words;
		target.choice.id = take_bytes(req, 2 * words);
	}
	return target;
}

/* The RRU1881 can compare only some bytes of the EPC that it was given. */
static void take_part_of_epc(struct request *req, struct choice *choice)
{
	unsigned int start = take(req, 1), len = take(req, 1);

	take_require(req, start + len <= choice->id_len, 0);
	if (req->fault)
		return;
	choice->mask = (struct mask){ BANK_EPC, EPC_START + 8 * start, 8 * len,
				      choice->id + start };
	choice->id_len = 0;
}

/* Takes the mask that ends a command, and looks for the tag. False if there is no more to do. */
static bool aim(struct request *req, struct target *target)
{
	unsigned int antennas = crc16_unit_antennas(req->reader);

	if (target->by_mask)
		take_mask(req, &target->choice.mask, BANK_EPC, MAX_MASK_START);
	else if (!variant(DL6960) && target->choice.id && req->left == 2)
		take_part_of_epc(req, &target->choice);
	if (!take_done(req) || crc16_unit_antenna_fails(req, antennas))
		return false;
	target->tag = round_aim(req, &target->choice, antennas, ST_NO_TAG, ST_POOR_LINK);
	if (!target->tag)
		reply(req, ST_NO_TAG);
	return target->tag;
}

static void report(struct request *req, enum outcome outcome)
{
	static const uint8_t statuses[OUTCOMES][2] = {
		[NO_TAG] = { ST_NO_TAG },
		[WRONG_PASSWORD] = { ST_WRONG_PASSWORD },
		[LOCKED] = { ST_TAG_ERROR, 0x04 },
		[OVERRUN] = { ST_TAG_ERROR, 0x03 },
		[ZERO_KILL_PASSWORD] = { ST_ZERO_KILL_PASSWORD },
		[WRONG_KILL_PASSWORD] = { ST_KILL_FAILED },
		[LINK_ERROR] = { ST_POOR_LINK },
	};

	if (statuses[outcome][0] == ST_TAG_ERROR)
		put8(&req->out, statuses[outcome][1]);
	reply(req, statuses[outcome][0]);
}

static void read_words(struct request *req)
{
	struct target target = take_epc(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER);
	unsigned int word = take(req, req->opcode == OP_LONG_READ ? 2 : 1);
	unsigned int words = take_in(req, 1, 1, variant(DL6960) ? 120 : 119);
	uint32_t password = take(req, 4);

	if (aim(req, &target))
		report(req, tag_read(target.tag, password, bank, word, words, &req->out));
}

static void write_words(struct request *req)
{
	bool limited = variant(MU804) && req->opcode != OP_BLOCK_WRITE;
	unsigned int words = take_in(req, 1, 1, limited ? 32 : 255);
	struct target target = take_epc(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER);
	unsigned int word = take(req, req->opcode == OP_LONG_WRITE ? 2 : 1);
	const uint8_t *data = take_bytes(req, 2 * words);
	uint32_t password = take(req, 4);

	if (aim(req, &target))
		report(req, tag_write(&req->reader->field, target.tag, password, bank, word, words,
				      data));
}

static void erase_words(struct request *req)
{
	struct target target = take_epc(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER);
	unsigned int word = take_in(req, 1, bank == BANK_EPC, 255);
	unsigned int words = take_in(req, 1, 1, variant(MU804) ? 120 : 255);
	uint32_t password = take(req, 4);

	if (aim(req, &target))
		report(req, tag_write(&req->reader->field, target.tag, password, bank, word, words,
				      NULL));
}

static void write_epc(struct request *req)
{
	unsigned int words = take_in(req, 1, !variant(DL6960), MAX_EPC_WORDS);
	uint32_t password = take(req, 4);
	const uint8_t *epc = take_bytes(req, 2 * words);
	struct target any = {};

	if (aim(req, &any))
		report(req, tag_write_epc(&req->reader->field, any.tag, password, words, epc));
}

static void kill_tag(struct request *req)
{
	struct target target = take_epc(req);
	uint32_t password = take(req, 4);

	if (aim(req, &target))
		report(req, tag_kill(target.tag, password));
}

static void lock_tag(struct request *req)
{
	struct target target = take_epc(req);
	unsigned int area = take_in(req, 1, 0, AREA_USER);
	unsigned int lock = take_in(req, 1, 0, 3);
	uint32_t password = take(req, 4);

	if (aim(req, &target))
		report(req, tag_lock(target.tag, password, area, lock));
}

/* A vendor's own command needs that vendor's chip and the secured state. */
static bool obeys(struct request *req, struct tag *tag, enum chip chip, uint32_t password,
		  uint8_t wrong_chip)
{
	if (!(tag->chip & chip))
		reply(req, wrong_chip);
	else if (chip == CHIP_NXP && !password)
		reply(req, ST_ZERO_PASSWORD);
	else if (tag_secure(tag, password) != DONE)
		reply(req, ST_WRONG_PASSWORD);
	return !req->answered;
}

static void hide(struct request *req, struct target target)
{
	uint32_t password = take(req, 4);

	target.choice.private_too = true;
	if (!aim(req, &target) || !obeys(req, target.tag, CHIP_NXP, password, ST_NOT_SUPPORTED))
		return;
	if (target.tag->privacy)
		reply(req, ST_IS_PRIVATE);
	else
		tag_set(target.tag, "privacy", &target.tag->privacy, 1);
}

static void hide_chosen(struct request *req)
{
	hide(req, take_epc(req));
}

static void hide_any(struct request *req)
{
	hide(req, (struct target){});
}

/* Prefers a private tag, since only such a tag answers these two commands. */
static bool aim_at_private(struct request *req, struct target *target)
{
	unsigned int antennas = crc16_unit_antennas(req->reader);
	struct tag *tag;

	target->choice.private_too = true;
	if (!aim(req, target))
		return false;
	tag = target->tag->privacy ? target->tag : round_first_tag(req, &target->choice, antennas);
	while (tag && !tag->privacy)
		tag = tag_find(tag->next, &target->choice, antennas);
	target->tag = tag ?: target->tag;
	req->target = target->tag;
	return true;
}

static void reveal(struct request *req)
{
	uint32_t password = take(req, 4);
	struct target any = {};

	if (!aim_at_private(req, &any))
		return;
	if (!any.tag->privacy)
		reply(req, ST_NOT_PRIVATE);
	else if (obeys(req, any.tag, CHIP_NXP, password, ST_NOT_PRIVATE))
		tag_set(any.tag, "privacy", &any.tag->privacy, 0);
}

static void check_privacy(struct request *req)
{
	struct target any = {};

	if (aim_at_private(req, &any))
		put8(&req->out, any.tag->privacy);
}

static void set_eas(struct request *req)
{
	struct target target = take_epc(req);
	uint32_t password = take(req, 4);
	unsigned int eas = take_in(req, 1, 0, 1);

	if (aim(req, &target) && obeys(req, target.tag, CHIP_NXP, password, ST_EAS_FAILED))
		tag_set(target.tag, "eas", &target.tag->eas, eas);
}

bool crc16_access_eas_alarm(struct request *req)
{
	unsigned int antennas = crc16_unit_antennas(req->reader) & ~req->reader->unplugged;
	const struct choice all = { .private_too = true };
	struct tag *tag = round_first_tag(req, &all, antennas);

	while (tag && !tag->eas)
		tag = tag_find(tag->next, &all, antennas);
	return tag;
}

static void check_eas(struct request *req)
{
	reply(req, crc16_access_eas_alarm(req) ? ST_OK : ST_NO_TAG);
}

void crc16_access_lock_row(struct request *req)
{
	struct target target = take_epc(req);
	uint32_t password = take(req, 4);
	unsigned int row = take_in(req, 1, 0, 13) / 2;

	if (!aim(req, &target))
		return;
	if (!(target.tag->chip & CHIP_NXP)) {
		reply(req, ST_NOT_SUPPORTED);
	} else if (tag_secure(target.tag, password) != DONE) {
		reply(req, ST_WRONG_PASSWORD);
	} else if (air_access(target.tag, ACCESS_LOCK, 1)) {
		tag_set(target.tag, "locked-rows", &target.tag->locked_rows,
			target.tag->locked_rows | BIT(row));
		stats[LOCKS]++;
	}
}

static void get_qt(struct request *req)
{
	struct target target = take_epc(req);
	uint32_t password = take(req, 4);

	if (aim(req, &target) && obeys(req, target.tag, CHIP_MONZA, password, ST_NOT_SUPPORTED))
		put(&req->out, target.tag->qt, 2);
}

static void set_qt(struct request *req)
{
	struct target target = take_epc(req);
	unsigned int qt = take_in(req, 2, 0, 3);
	uint32_t password = take(req, 4);

	if (aim(req, &target) && obeys(req, target.tag, CHIP_MONZA, password, ST_NOT_SUPPORTED))
		tag_set(target.tag, "qt", &target.tag->qt, qt);
}

const struct command crc16_access_commands[] = {
	{ 0x02, read_words, ARGS | AIR },
	{ 0x03, write_words, ARGS | AIR },
	{ 0x04, write_epc, ARGS | AIR },
	{ 0x05, kill_tag, ARGS | AIR },
	{ 0x06, lock_tag, ARGS | AIR },
	{ 0x07, erase_words, ARGS | AIR },
	{ OP_BLOCK_WRITE, write_words, ARGS | AIR },
	{}
};

const struct command crc16_access_nxp[] = {
	{ 0x08, hide_chosen, ARGS | AIR },
	{ 0x09, hide_any, ARGS | AIR },
	{ 0x0a, reveal, ARGS | AIR },
	{ 0x0b, check_privacy, AIR },
	{ 0x0c, set_eas, ARGS | AIR },
	{ 0x0d, check_eas, AIR },
	{}
};

const struct command crc16_access_dl6960[] = {
	{ 0x11, get_qt, ARGS | AIR },
	{ 0x12, set_qt, ARGS | AIR },
	{ OP_LONG_READ, read_words, ARGS | AIR },
	{ OP_LONG_WRITE, write_words, ARGS | AIR },
	{}
};
