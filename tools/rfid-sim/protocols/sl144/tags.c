// SPDX-License-Identifier: GPL-2.0
/* The SL144's commands to tags. */
#include "sl144.h"

#define OP_GROUP	0xfb
#define ALREADY_LOCKED	0xfe
#define MAX_EPC_WORDS	(MAX_ID / 2)

static unsigned int working_antenna(struct request *req)
{
	return lowest_antenna(setting(req->reader, "antenna"));
}

/* Like take_done(), and answers with an error if the antenna is missing. */
static bool ready(struct request *req)
{
	if (!take_done(req))
		return false;
	if (!(req->reader->unplugged & BIT(working_antenna(req))))
		return true;
	req->endless = false;
	reply(req, variant(VANCH) ? ERROR_NO_TAG : ERROR_ANTENNA);
	return false;
}

void sl144_tags_put(struct request *req, size_t first, size_t count)
{
	const struct sl144_state *state = req->reader->state;

	for (size_t i = first; i < state->listed && i < first + count; i++) {
		const struct record *record = &state->list[i];

		if (req->out.len + 1 + record->len > MAX_DATA)
			break;
		put8(&req->out, record->is_6b && !variant(VANCH) ? UID_SIZE : record->len / 2);
		put_bytes(&req->out, record->id, record->len);
		req->tags++;
	}
}

static void list(struct request *req, const struct choice *choice)
{
	unsigned int antenna = working_antenna(req);
	unsigned int room = variant(VANCH) ? UINT8_MAX : setting(req->reader, "max-tags");
	struct sl144_state *state = req->reader->state;

	if (!ready(req))
		return;
	round_begin(req);
	state->listed = 0;
	for (struct tag *tag = NULL;
	     state->listed < room && (tag = round_next_tag(req, tag, choice, antenna));)
		state->list[state->listed++] = store_record(req->reader, tag, antenna);
	if (!round_end(req))
		return;
	state->list_sent = earlier(state->listed, PAGE);
	put8(&req->out, variant(VANCH) && req->opcode == OP_GROUP ? state->list_sent :
	     state->listed);
	sl144_tags_put(req, 0, PAGE);
	reply(req, state->listed || (variant(VANCH) && choice->is_6b) ? 0 : ERROR_NO_TAG);
}

static void list_gen2(struct request *req)
{
	struct choice choice = {};

	take_mask(req, &choice.mask, BANK_RESERVED, UINT16_MAX);
	if (variant(VANCH))
		choice.mask.bits = 0;
	list(req, &choice);
}

static void list_6b(struct request *req)
{
	list(req, &(struct choice){ .is_6b = true });
}

static void list_group(struct request *req)
{
	struct choice group = take_group(req);

	list(req, &group);
}

static void list_page(struct request *req)
{
	size_t first = take(req, 1), count = take_in(req, 1, 1, PAGE);

	if (!take_done(req))
		return;
	if (!variant(BARE_PAGE))
		put8(&req->out, 0);
	sl144_tags_put(req, first, count);
	if (!variant(BARE_PAGE))
		req->out.data[0] = req->tags;
	reply(req, req->tags ? 0 : ERROR_NO_TAG);
}

/* Returns NULL if there is no more to do. */
static struct tag *aim(struct request *req, const struct choice *choice)
{
	struct tag *tag;

	if (!ready(req))
		return NULL;
	tag = round_aim(req, choice, BIT(working_antenna(req)), ERROR_NO_TAG,
			variant(VANCH) ? ERROR_NO_TAG : ERROR_INTERFERENCE);
	if (!tag)
		reply(req, ERROR_NO_TAG);
	return tag;
}

static struct choice take_epc(struct request *req)
{
	size_t len = 2 * take_in(req, 1, 0, MAX_EPC_WORDS);

	return (struct choice){ .id = take_bytes(req, len), .id_len = len };
}

static void report(struct request *req, enum outcome outcome)
{
	static const uint8_t errors[OUTCOMES] = {
		[NO_TAG] = ERROR_NO_TAG,
		[WRONG_PASSWORD] = ERROR_PASSWORD,
		[LOCKED] = ERROR_PROTECTED,
		[OVERRUN] = ERROR_NO_MEMORY,
		[ZERO_KILL_PASSWORD] = ERROR_ZERO_KILL_PASSWORD,
		[WRONG_KILL_PASSWORD] = ERROR_PASSWORD,
		[LINK_ERROR] = ERROR_INTERFERENCE,
	};

	reply(req, variant(VANCH) && outcome != DONE ? ERROR_NO_TAG : errors[outcome]);
}

/*
 * A Vanch reader writes to every tag that @choice allows, and tells of the
 * first. In the EPC bank it writes a new PC word and then the whole EPC.
 */
static void write_to_all(struct request *req, const struct choice *choice, uint32_t password,
			 enum bank bank, size_t word, size_t words, const uint8_t *data)
{
	struct tag *tag = aim(req, choice);
	struct bytes all = {};

	if (!tag)
		return;
	if (bank == BANK_EPC) {
		put(&all, words++ << 11, 2);
		word = 1;
	}
	put_bytes(&all, data, 2 * words - all.len);
	req->target = round_first_tag(req, choice, BIT(working_antenna(req)));
	for (tag = req->target; tag; tag = tag_find(tag->next, choice, BIT(working_antenna(req)))) {
		enum outcome outcome = tag_write(&req->reader->field, tag, password, bank, word,
						 words, all.data);

		if (!req->answered)
			report(req, outcome);
	}
}

static void read_words(struct request *req)
{
	struct choice choice = take_epc(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER), word = take(req, 1);
	unsigned int words = take_in(req, 1, 1, MAX_DATA / 2);
	uint32_t password = take(req, 4);
	struct tag *tag = aim(req, &choice);
	enum outcome outcome;

	if (!tag)
		return;
	outcome = tag_read(tag, password, bank, word, words, &req->out);
	if (outcome == LOCKED && !variant(VANCH))
		reply(req, ERROR_READ_PROTECTED);
	else
		report(req, outcome);
}

static void write_words(struct request *req)
{
	struct choice choice = take_epc(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER), word = take(req, 1);
	unsigned int words = take_in(req, 1, 1, 255);
	const uint8_t *data = take_bytes(req, 2 * words);
	uint32_t password = take(req, 4);
	struct tag *tag;

	if (variant(VANCH)) {
		write_to_all(req, &choice, password, bank, word, words, data);
		return;
	}
	tag = aim(req, &choice);
	if (tag)
		report(req, tag_write(&req->reader->field, tag, password, bank, word, words, data));
}

static void write_epc(struct request *req)
{
	struct choice epc = take_epc(req);
	uint32_t password = take(req, 4);
	const struct choice any = {};
	struct tag *tag;

	if (variant(VANCH)) {
		write_to_all(req, &any, password, BANK_EPC, 0, epc.id_len / 2, epc.id);
		return;
	}
	tag = aim(req, &any);
	if (tag)
		report(req, tag_write_epc(&req->reader->field, tag, password, epc.id_len / 2,
					  epc.id));
}

static void kill_tag(struct request *req)
{
	struct choice choice = take_epc(req);
	uint32_t password = take(req, 4);
	struct tag *tag = aim(req, &choice);

	if (tag)
		report(req, tag_kill(tag, password));
}

static void lock_tag(struct request *req)
{
	struct choice choice = take_epc(req);
	unsigned int area = take_in(req, 1, 0, AREA_USER);
	/* The two passwords have codes of their own. */
	unsigned int base = area <= AREA_ACCESS ? 4 : 0;
	unsigned int lock = take_in(req, 1, base, base + 3) - base;
	uint32_t password = take(req, 4);
	struct tag *tag = aim(req, &choice);

	if (tag)
		report(req, tag_lock(tag, password, area, lock));
}

static struct choice take_uid(struct request *req)
{
	const uint8_t *uid = take_bytes(req, UID_SIZE);

	return (struct choice){ .is_6b = true, .id = uid, .id_len = UID_SIZE };
}

static void read_6b(struct request *req)
{
	struct choice choice = take_uid(req);
	unsigned int address = take_in(req, 1, 0, MEMORY_6B - 1);
	unsigned int len = take_in(req, 1, 1, earlier(32, MEMORY_6B - address));
	struct tag *tag = aim(req, &choice);

	if (tag)
		put_bytes(&req->out, tag->user + address, len);
}

static void write_6b(struct request *req)
{
	struct choice choice = take_uid(req);
	unsigned int address = take_in(req, 1, UID_SIZE, MEMORY_6B - 1);
	unsigned int len = take_in(req, 1, 1, earlier(4, MEMORY_6B - address));
	const uint8_t *data = take_bytes(req, len);
	struct tag *tag = aim(req, &choice);

	if (!tag)
		return;
	/* A Vanch reader echoes the data, however much of it was written. */
	if (tag_write_6b(&req->reader->field, tag, address, data, len) < len && !variant(VANCH))
		reply(req, ERROR_PROTECTED);
	else if (variant(VANCH))
		put_bytes(&req->out, data, len);
}

static void lock_6b(struct request *req)
{
	struct choice choice = take_uid(req);
	unsigned int address = take_in(req, 1, UID_SIZE, MEMORY_6B - 1);
	struct tag *tag = aim(req, &choice);

	if (tag)
		tag_lock_6b(tag, address);
}

static void query_lock_6b(struct request *req)
{
	struct choice choice = take_uid(req);
	unsigned int address = take_in(req, 1, 0, MEMORY_6B - 1);
	struct tag *tag = aim(req, &choice);

	if (tag)
		put8(&req->out, !tag_locked_6b(tag, address) ? 0 : variant(VANCH) ? ALREADY_LOCKED :
		     1);
}

const struct command sl144_tags_commands[] = {
	{ 0xe7, write_epc, ARGS },
	{ 0xe8, kill_tag, ARGS },
	{ 0xea, lock_tag, ARGS },
	{ 0xeb, write_words, ARGS },
	{ 0xec, read_words, ARGS },
	{ 0xed, list_page, ARGS },
	{ 0xee, list_gen2, ARGS | ROUND },
	{ 0xf2, write_6b, ARGS },
	{ 0xf3, query_lock_6b, ARGS },
	{ 0xf4, lock_6b, ARGS },
	{ 0xf5, write_6b, ARGS },
	{ 0xf6, read_6b, ARGS },
	{ OP_GROUP, list_group, ARGS | ROUND },
	{ 0xfd, list_page, ARGS },
	{ 0xfe, list_6b, ROUND },
	{}
};
