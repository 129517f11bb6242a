// SPDX-License-Identifier: GPL-2.0
/* The UCM601, which has the IND903's frame and other contents. */
#include "ind903.h"

#define OP_TO_BUFFER	0x80
#define OP_REAL_TIME	0x89
#define ROUND_PAUSE_MS	10
/* The top byte of a signal strength names its scale. This is the captured one. */
#define SCALE		0xe6000000
#define MAX_MAGNITUDE	0x01ffffff

/* What lasts only if 0x4A saves it. */
#define UNSAVED		"region min-channel max-channel user-spacing user-channels user-start "	\
			"beep profile session target multi-tag"
#define SELECT		"select select-flags select-start select-bits select-truncate"

static bool is_profile(uint32_t code)
{
	return code == 0xd1 || code == 0xd6 || code == 0xd7 || (code >= 0xd9 && code <= 0xdd);
}

const struct setting ind903_ucm601_settings[] = {
	{ "version", 3, 0x020301 },
	{ "power", 1, 26, 0, 33, .refusal = BAD_POWER },
	{ "antenna", 1, 1, 0, 1, LOST, .refusal = BAD_ANTENNA },
	{ "region", 1, 1, .flags = LOST },
	{ "min-channel", 1, 7, .flags = LOST },
	{ "max-channel", 1, 59, .flags = LOST },
	{ "user-spacing", 2, 500, 1, .flags = LOST, .refusal = BAD_CHANNELS },
	{ "user-channels", 1, 1, 1, .flags = LOST, .refusal = BAD_CHANNELS },
	{ "user-start", 3, 902000, .flags = LOST },
	{ "beep", 1, 0, 0, 1, LOST },
	{ "profile", 1, 0xd7, .flags = LOST, .valid = is_profile },
	{ "session", 1, 0, 0, 3, LOST },
	{ "target", 1, 0, 0, 1, LOST },
	{ "multi-tag", 1, 1, 0, 1, LOST },
	{ "select", 1, 0, 0, 1, LOST },
	{ "select-flags", 1, .flags = LOST },
	{ "select-start", 4, 2, .flags = LOST },
	{ "select-bits", 1, 96, .flags = LOST },
	{ "select-truncate", 1, 0, 0, 1, LOST },
	{ "select-mask", 32, .flags = PADDED | LOST },
	{}
};

/* On this scale, dBm = 43 log10(magnitude / the EPC's length) - 283, rounded towards zero. */
static void put_signal(struct request *req, const struct record *record)
{
	double magnitude = 0.98 * later(record->len, 1);

	for (int dbm = -283; dbm < record->rssi; dbm++)
		magnitude *= 1.0550081;
	put(&req->out, SCALE | earlier(magnitude, MAX_MAGNITUDE), 4);
}

static void put_khz(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int channel = ind903_port_channel(reader, 0) >> 2;

	if (setting(reader, "region") == USER_REGION)
		put(&req->out,
		    setting(reader, "user-start") + channel * setting(reader, "user-spacing"), 3);
	else
		put(&req->out, channel < 7 ? 865300 + 400 * channel : 902250 + 500 * (channel - 7),
		    3);
}

bool ind903_ucm601_streaming(struct reader *reader)
{
	const struct ind903_state *state = reader->state;

	return state->running;
}

unsigned int ind903_ucm601_round(struct request *req)
{
	struct reader *reader = req->reader;
	const struct ind903_state *state = reader->state;
	struct choice choice = {
		.session = setting(reader, "session"),
		.target = setting(reader, "target"),
	};

	if (setting(reader, "select"))
		choice.mask = (struct mask){ setting(reader, "select-flags") & 3,
					     setting(reader, "select-start") % BIT(16),
					     setting(reader, "select-bits"),
					     setting_value(reader, "select-mask")->bytes };
	req->opcode = OP_REAL_TIME;
	round_begin(req);
	for (struct walk at = { 1 }; round_walk(req, &at, &choice);) {
		struct record record = store_record(reader, at.tag, 0);

		if (state->running == OP_TO_BUFFER) {
			store_note(&reader->buffer, &record, BUFFER_ROOM);
			continue;
		}
		put8(&req->out, 1);
		put_bytes(&req->out, record.air, 2);
		put_bytes(&req->out, record.id, record.len);
		put_signal(req, &record);
		put_khz(req);
		req->tags = 1;
		reply(req, 0);
	}
	return ROUND_PAUSE_MS;
}

/* Nothing acknowledges the start, and no round has an end. */
static void start(struct request *req)
{
	struct ind903_state *state = req->reader->state;

	take(req, 1);
	req->answered = true;
	if (take_done(req))
		state->running = req->opcode;
}

static void stop(struct request *req)
{
	struct ind903_state *state = req->reader->state;

	state->running = 0;
}

static void read_buffer(struct request *req)
{
	const struct store *buffer = &req->reader->buffer;

	if (!buffer->count)
		reply(req, ST_BUFFER_EMPTY);
	for (size_t i = 0; i < buffer->count; i++) {
		ind903_access_identity(req, &buffer->records[i], 0);
		put_signal(req, &buffer->records[i]);
		put_khz(req);
		put8(&req->out, 1);
		put8(&req->out, earlier(buffer->records[i].count, UINT8_MAX));
		req->tags = 1;
		reply(req, 0);
	}
	if (req->opcode == 0x91)
		handle_clear_buffer(req);
}

static void set_select(struct request *req)
{
	size_t len = req->left > 8 ? BYTES_FOR(req->in[6]) : 0;
	const uint8_t *mask;

	if (req->left != 8 + len || (!len && req->in[6])) {
		take_reject(req, BAD_LENGTH);
		return;
	}
	mask = req->in + 8;
	req->left -= len;
	if (settings_take(req, SELECT))
		setting_change_bytes(setting_value(req->reader, "select-mask"), mask, len);
}

static void get_select(struct request *req)
{
	settings_put(req, SELECT);
	put_bytes(&req->out, setting_value(req->reader, "select-mask")->bytes,
		  BYTES_FOR(setting(req->reader, "select-bits")));
}

static void save(struct request *req)
{
	setting_save(req->reader, UNSAVED);
}

static void factory_reset(struct request *req)
{
	settings_reset(req->reader, true);
}

static const struct command commands[] = {
	{ 0x4a, save },
	{ 0x4b, factory_reset },
	{ 0x50, handle_get, 0, "multi-tag" },
	{ 0x51, handle_set, ARGS, "multi-tag" },
	{ 0x5a, handle_get, 0, "session target" },
	{ 0x5b, handle_set, ARGS, "session target" },
	{ 0x66, handle_set_temporary, ARGS, "power" },
	{ 0x69, handle_set, ARGS, "profile" },
	{ 0x6a, handle_get, 0, "profile" },
	{ 0x74, handle_set, ARGS, "antenna" },
	{ OP_TO_BUFFER, start, ARGS },
	{ OP_REAL_TIME, start, ARGS },
	{ 0x8c, stop },
	{ 0x8d, set_select, ARGS },
	{ 0x8e, get_select },
	{ 0x90, read_buffer },
	{ 0x91, read_buffer },
	{}
};

const struct command *const ind903_ucm601_commands[] = { commands, NULL };
