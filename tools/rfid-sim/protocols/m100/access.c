// SPDX-License-Identifier: GPL-2.0
/* What an M100 does to one tag. */
#include "m100.h"

#define ERROR_PASSWORD		0x16
#define ERROR_EAS_PASSWORD	0x1c
#define ERROR_NO_ALARM		0x1d
#define MAX_WRITE_WORDS		32
/* No limit is published. This one keeps a reply within the 512 bytes that drivers take. */
#define MAX_READ_WORDS		220
#define CONFIG_WORD		0x20
#define CONFIG_EAS		1
#define QT_SHIFT		14

/* A tag's refusal is one of these plus Gen2's code. */
enum { BY_READ = 0xa0, BY_WRITE = 0xb0, BY_LOCK = 0xc0, BY_KILL = 0xd0, BY_OTHER = 0xe0 };

static void spend(struct request *req, int64_t us)
{
	req->due += us * 1000 * config.air_ms / ROUND_MS;
}

/* Starts the reply, or returns NULL if there is no more to do. */
static struct tag *aim_at(struct request *req, uint8_t no_answer, bool private_too)
{
	struct m100_state *state = req->reader->state;
	struct choice choice;

	if (!take_done(req))
		return NULL;
	choice = m100_poll_query(req, true);
	choice.private_too = private_too;
	spend(req, 37000);
	if (!round_aim(req, &choice, m100_poll_antennas(req->reader), no_answer, no_answer)) {
		reply(req, no_answer);
		return NULL;
	}
	state->id.len = 0;
	m100_poll_put_id(&state->id, req->target);
	req->out = state->id;
	return req->target;
}

static struct tag *aim(struct request *req, uint8_t no_answer)
{
	return aim_at(req, no_answer, false);
}

/* Without a password there is no Access to fail: the tag stays open, and ignores the command. */
static bool succeeds(struct request *req, enum outcome outcome, uint32_t password, uint8_t by)
{
	const uint8_t errors[OUTCOMES] = {
		[WRONG_PASSWORD] = password ? ERROR_PASSWORD : 0,
		[LOCKED] = by | 4,
		[OVERRUN] = by | 3,
		[ZERO_KILL_PASSWORD] = by,
	};

	if (outcome != DONE)
		reply(req, errors[outcome] ?: req->no_tag);
	return outcome == DONE;
}

static void conclude(struct request *req, enum outcome outcome, uint32_t password, uint8_t by)
{
	if (succeeds(req, outcome, password, by))
		put8(&req->out, 0);
}

static unsigned int config_of(const struct tag *tag)
{
	return (tag->config & ~CONFIG_EAS) | tag->eas;
}

static void read_words(struct request *req)
{
	uint32_t password = take(req, 4);
	unsigned int bank = take_in(req, 1, 0, BANK_USER), word = take(req, 2);
	unsigned int words = take_in(req, 2, 1, MAX_READ_WORDS);
	struct tag *tag = aim(req, 0x09);

	if (!tag)
		return;
	spend(req, 1200 * words);
	if (!succeeds(req, tag_read(tag, password, bank, word, words, &req->out), password,
		      BY_READ))
		return;
	if (tag->chip == CHIP_NXP && bank == BANK_EPC && word + words > CONFIG_WORD) {
		req->out.len -= 2;
		put(&req->out, config_of(tag), 2);
	}
}

static void write_words(struct request *req)
{
	uint32_t password = take(req, 4);
	unsigned int bank = take_in(req, 1, 0, BANK_USER), word = take(req, 2);
	unsigned int words = take_in(req, 2, 1, MAX_WRITE_WORDS);
	const uint8_t *data = take_bytes(req, 2 * words);
	struct tag *tag = aim(req, 0x10);
	enum outcome outcome;

	if (!tag)
		return;
	spend(req, 10000 * words);
	outcome = tag_write(tag->field, tag, password, bank, word, words, data);
	if (variant(NEW_ID)) {
		req->out.len = 0;
		m100_poll_put_id(&req->out, tag);
	}
	conclude(req, outcome, password, BY_WRITE);
}

static void lock_tag(struct request *req)
{
	uint32_t password = take(req, 4), bits = take_in(req, 3, 0, BIT(20) - 1);
	struct tag *tag = aim(req, 0x13);

	if (tag)
		conclude(req, tag_lock_bits(tag, password, bits >> 10, bits), password, BY_LOCK);
}

static void kill_tag(struct request *req)
{
	uint32_t password = take(req, 4);
	struct tag *tag = aim(req, 0x12);

	if (tag)
		conclude(req, number_at(tag->reserved, 4) ? tag_kill(tag, password) :
			 ZERO_KILL_PASSWORD, password, BY_KILL);
}

/* The second form of some commands is answered under the next opcode. */
static bool take_form(struct request *req)
{
	bool second = take_in(req, 1, 0, 1);

	req->opcode += second;
	return second;
}

static void permalock(struct request *req)
{
	uint32_t password = take(req, 4);
	bool locking = take_form(req);
	unsigned int bank = take_in(req, 1, 0, BANK_USER), group = take(req, 2);
	unsigned int groups = take_in(req, 1, 1, 255);
	const uint8_t *mask = locking ? take_bytes(req, 2 * groups) : NULL;
	struct tag *tag = aim(req, 0x14);

	if (!tag)
		return;
	put8(&req->out, locking ? 0 : groups);
	succeeds(req, tag_permalock(tag, password, bank, group, groups, mask, &req->out), password,
		 BY_OTHER);
}

/* Another maker's chip does not answer. */
static bool obeys(struct request *req, struct tag *tag, enum chip chip, uint32_t password)
{
	return tag && succeeds(req, tag->chip & chip ? tag_secure(tag, password) : NO_TAG, password,
			       BY_OTHER);
}

static void change_config(struct request *req)
{
	uint32_t password = take(req, 4), toggles = take(req, 2);
	struct tag *tag = aim(req, 0x1a);

	if (!obeys(req, tag, CHIP_NXP, password))
		return;
	if (toggles & CONFIG_EAS)
		tag_set(tag, "eas", &tag->eas, !tag->eas);
	if (toggles & ~CONFIG_EAS)
		tag_set(tag, "config", &tag->config, tag->config ^ (toggles & ~CONFIG_EAS));
	put(&req->out, config_of(tag), 2);
}

static void read_protect(struct request *req)
{
	uint32_t password = take(req, 4);
	bool undo = take_form(req);
	struct tag *tag = aim_at(req, 0x2a + undo, undo);

	if (!obeys(req, tag, CHIP_NXP, password))
		return;
	tag_set(tag, "privacy", &tag->privacy, !undo);
	put8(&req->out, 0);
}

static void change_eas(struct request *req)
{
	uint32_t password = take(req, 4), eas = take_in(req, 1, 0, 1);
	struct tag *tag;

	take_require(req, password, ERROR_EAS_PASSWORD);
	tag = aim(req, 0x1b);
	if (!obeys(req, tag, CHIP_NXP, password))
		return;
	tag_set(tag, "eas", &tag->eas, eas);
	put8(&req->out, 0);
}

static void eas_alarm(struct request *req)
{
	static const uint8_t code[] = { 0x69, 0x0a, 0xec, 0x7c, 0xd2, 0x15, 0xd8, 0xf9 };
	const struct choice all = { .private_too = true };
	unsigned int antennas = m100_poll_antennas(req->reader);
	struct tag *tag = round_first_tag(req, &all, antennas);

	while (tag && !(tag->eas && tag->chip & CHIP_NXP))
		tag = tag_find(tag->next, &all, antennas);
	if (tag)
		put_bytes(&req->out, code, sizeof(code));
	else
		reply(req, ERROR_NO_ALARM);
}

static void monza_qt(struct request *req)
{
	uint32_t password = take(req, 4);
	bool writing = take_form(req);
	unsigned int word;
	struct tag *tag;

	take_in(req, 1, 0, 1);
	word = take(req, 2);
	tag = aim(req, 0x2e);
	if (!obeys(req, tag, CHIP_MONZA, password))
		return;
	if (writing)
		tag_set(tag, "qt", &tag->qt, word >> QT_SHIFT);
	put(&req->out, writing ? 0 : tag->qt << QT_SHIFT, writing ? 1 : 2);
}

const struct command m100_access_commands[] = {
	{ OP_READ, read_words, ARGS },
	{ 0x49, write_words, ARGS },
	{ 0x65, kill_tag, ARGS },
	{ 0x82, lock_tag, ARGS },
	{ 0xd3, permalock, ARGS },
	{ 0xe0, change_config, ARGS },
	{ 0xe1, read_protect, ARGS },
	{ 0xe3, change_eas, ARGS },
	{ 0xe4, eas_alarm },
	{ 0xe5, monza_qt, ARGS },
	{}
};
