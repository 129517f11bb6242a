// SPDX-License-Identifier: GPL-2.0
/* What only the readers with an Impinj Ex10 chip have. */
#include "crc16.h"

#define SET_PROFILE	0x80
#define NOT_STORED	0x40
#define FIRST_BLOCK	7
#define MASK_BLOCK	11

static bool is_profile(uint32_t number)
{
	static const uint8_t profiles[] = { 1, 3, 5, 7, 11, 12, 13, 15, 50, 51, 52, 53 };

	return memchr(profiles, number, sizeof(profiles));
}

static bool is_session(uint32_t session)
{
	return session <= 3 || session == 0xff;
}

const struct setting crc16_ex10_settings[] = {
	{ "max-power", 1, 33 },
	{ "tag-protocols", 1, 2 },
	{ "profile", 1, 1, .valid = is_profile },
	{ "fast-interval", 1, 3, 0, 6 },
	{ "fast-dwell", 1, 2, 2 },
	{ "fast-count", 1, 5, 0, 5 },
	{ "tag-focus", 1, 0, 0, 1 },
	{ "fast-q", 1, 6, 0, 15 },
	{ "fast-session", 1, 1, .valid = is_session },
	{ "fast-tid-word", 1 },
	{ "fast-tid-words", 1, 0, 0, 15 },
	{ "fast-mask-bank", 1, BANK_EPC },
	{ "fast-mask-start", 2, 32 },
	{ "fast-mask-bits", 1 },
	{ "fast-mask", 32, .flags = PADDED },
	{}
};

/* The extended parameters, from FIRST_BLOCK on. */
static const char *const blocks[] = {
	"fast-interval fast-dwell fast-count", "tag-focus", "fast-q fast-session",
	"fast-tid-word fast-tid-words", "fast-mask-bank fast-mask-start fast-mask-bits",
};

static void set_block(struct request *req)
{
	unsigned int block;
	struct mask mask;

	req->temporary = take_in(req, 1, 0, 1);
	block = take_in(req, 1, FIRST_BLOCK, MASK_BLOCK);
	if (block != MASK_BLOCK) {
		settings_take(req, blocks[block - FIRST_BLOCK]);
		return;
	}
	take_mask(req, &mask, BANK_EPC, MAX_MASK_START);
	if (take_done(req))
		crc16_module_keep_mask(req->reader, "fast-", &mask);
}

static void get_block(struct request *req)
{
	unsigned int block = take_in(req, 1, FIRST_BLOCK, MASK_BLOCK);
	struct mask mask = crc16_module_mask(req->reader, "fast-");

	if (!take_done(req))
		return;
	settings_put(req, blocks[block - FIRST_BLOCK]);
	if (block == MASK_BLOCK)
		put_bytes(&req->out, mask.data, BYTES_FOR(mask.bits));
}

static void set_or_get_profile(struct request *req)
{
	unsigned int value = take(req, 1), profile = value % NOT_STORED;

	req->temporary = value & NOT_STORED;
	take_require(req, !(value & SET_PROFILE) || is_profile(profile), 0);
	if (take_done(req) && value & SET_PROFILE)
		setting_change(req->reader, "profile", profile);
	settings_put(req, "profile");
}

static void start_fast(struct request *req)
{
	struct crc16_state *state = req->reader->state;

	state->fast_target = take_in(req, 1, 0, 1);
	state->fast = take_done(req);
}

static void stop_fast(struct request *req)
{
	struct crc16_state *state = req->reader->state;

	state->fast = false;
}

static const struct command commands[] = {
	{ 0x50, start_fast, ARGS },
	{ 0x51, stop_fast },
	{ 0x7f, set_or_get_profile, ARGS },
	{ 0xea, set_block, ARGS },
	{ 0xeb, get_block, ARGS },
	{}
};

const struct command *const crc16_ex10_commands[] = { commands, NULL };
