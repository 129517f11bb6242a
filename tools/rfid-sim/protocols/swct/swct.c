// SPDX-License-Identifier: GPL-2.0
/* An SW/CT reader's frames and settings. */
#include "swct.h"

#define BROADCAST	0xff
#define OP_SET_BLOCK	0x21
#define OP_SET_ONE	0x24
#define OP_SET_BAND	0x3f
#define OP_STOP		0x40
#define OP_ACKNOWLEDGE	0x45
#define OP_CLOSE_RELAY	0x85
#define OP_SELF_TEST	0xe0
#define OP_HEARTBEAT	0xff
#define IN_USE		0x55
#define NUMBERED	7
#define SLUGGISH_GAP	(50 * MS)
#define SLUGGISH_CHANGE	(400 * MS)

/* The settings block, one byte each. Its first seven have numbers too, from 1. */
static const char *const block[] = {
	"interface", "work-mode", "address", "filter", "power", "beep", "baud", "freq-high",
	"freq-low", "scan-area", "scan-start", "scan-length", "trigger-time", "wiegand-format",
	"wiegand-order", "wiegand-interval", "wiegand-width", "wiegand-gap", "antennas-high",
	"antennas", "q", "session",
};

static const struct setting settings[] = {
	{ "model", 1, 0xc3 },
	{ "serial", 4, 0xdd938e17 },
	{ "serial-low", 2, 0x0123 },
	{ "software", 1, 0x14 },
	{ "hardware", 1, 0x11 },
	{ "block-size", 1, 27 },
	{ "interface", 1, INTERFACE_SERIAL, 0, 8 },
	{ "work-mode", 1, MODE_ANSWER, 0, MODE_TRIGGER },
	{ "address", 1, 0, 0, BROADCAST - 1 },
	{ "filter", 1 },
	{ "power", 1, 26, 0, 26 },
	{ "beep", 1, 1, 0, 1 },
	{ "freq-high", 1, 0x31 },
	{ "freq-low", 1, 0x80 },
	{ "scan-area", 1, 0, 0, 3 },
	{ "scan-start", 1 },
	{ "scan-length", 1 },
	{ "trigger-time", 1, 2 },
	{ "wiegand-format", 1, 1, 0, 1 },
	{ "wiegand-order", 1, 0, 0, 1 },
	{ "wiegand-interval", 1, 30 },
	{ "wiegand-width", 1, 10 },
	{ "wiegand-gap", 1, 15 },
	{ "antennas-high", 1 },
	{ "antennas", 1, 1 },
	{ "q", 1, 4, 0, 6 },
	{ "session", 1, 0, 0, 3 },
	{ "block-rest", 32, .flags = COUNTED },
	{ "network", MAX_ID, .flags = COUNTED },
	{ "special", MAX_ID, .flags = COUNTED },
	{ "stopped", 1, .flags = LOST },
	{ "relay", 1, .flags = LOST },
	{ "radio-ok", 1, 1 },
	{}
};

static int measure(const uint8_t *frame, size_t len)
{
	size_t size = len < 4 ? 0 : number_at(frame + 2, 2);

	if (memcmp(frame, "SW", earlier(len, 2)) || (len >= 4 && (size < 3 || size > MAX_LENGTH)))
		return -1;
	return size ? size + 4 : 0;
}

/* A request that comes while another is being carried out is dropped. */
static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	const struct swct_state *state = req->reader->state;

	req->opcode = frame[5];
	req->in = frame + 6;
	req->left = len - 7;
	return (frame[4] == req->address || frame[4] == BROADCAST) && now() >= state->busy_until;
}

static bool admit(struct request *req)
{
	struct request round = *req;

	if (!variant(INTERLEAVE) || !swct_tags_streaming(req->reader))
		return true;
	round.command = NULL;
	swct_tags_stream(&round);
	req->due = round.due;
	air_begin(&req->reader->field, req->reader->field.air.gain);
	return true;
}

static void refuse(struct request *req)
{
	if (req->fault == BAD_LENGTH || req->fault == BAD_VALUE || variant(REFUSE_UNKNOWN))
		reply(req, FAILURE);
}

static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	struct swct_state *state = req->reader->state;
	bool changes = req->opcode == OP_SET_BLOCK || req->opcode == OP_SET_ONE ||
		       req->opcode == OP_SET_BAND;

	if (status)
		req->out.len = 0;
	put_bytes(frame, "CT", 2);
	put(frame, req->out.len + 4 + (req->opcode == OP_SELF_TEST && variant(SHORT_E0)), 2);
	put8(frame, req->address);
	put8(frame, req->opcode);
	put8(frame, !status);
	put_bytes(frame, req->out.data, req->out.len);
	put8(frame, negated_sum(frame->data, frame->len));
	if (!req->command)
		return;
	state->busy_until = req->due;
	if (variant(SLUGGISH))
		state->busy_until += changes ? SLUGGISH_CHANGE : SLUGGISH_GAP;
}

static void heartbeat(struct request *req)
{
	req->opcode = OP_HEARTBEAT;
	settings_put(req, "model serial serial-low");
	reply(req, 0);
}

static void put_heading(struct request *req)
{
	settings_put(req, "model");
	put8(&req->out, IN_USE);
}

/* False if the reader is to use its defaults. */
static bool take_heading(struct request *req)
{
	unsigned int model = setting(req->reader, "model");

	take_in(req, 1, model, model);
	return take(req, 1) == IN_USE;
}

static void get_block(struct request *req)
{
	const struct value *rest = setting_value(req->reader, "block-rest");

	put_heading(req);
	for (size_t i = 0; i < setting(req->reader, "block-size"); i++)
		if (i < ARRAY_SIZE(block))
			settings_put(req, block[i]);
		else
			put8(&req->out, i - ARRAY_SIZE(block) < rest->len ?
			     rest->bytes[i - ARRAY_SIZE(block)] : 0);
}

/* As shipped, a reader is in active mode. */
static void restore_defaults(struct request *req)
{
	struct reader *reader = req->reader;

	for (size_t i = 0; i < ARRAY_SIZE(block); i++) {
		settings_load(reader, reader->factory, block[i]);
		setting_value(reader, block[i])->written = true;
	}
	setting_change(reader, "address", 0);
	setting_change(reader, "baud", config.default_baud);
	setting_change(reader, "work-mode", MODE_ACTIVE);
}

static void take_settings(struct request *req, size_t first, size_t count)
{
	struct reader *reader = req->reader;
	struct value line[] = { reader->values[ADDRESS], reader->values[BAUD] };
	char names[256], *end = names;

	for (size_t i = first; i < first + count; i++)
		end = stpcpy(stpcpy(end, end == names ? "" : " "), block[i]);
	if (!settings_take(req, names) || !variant(LATE_LINE))
		return;
	settings_commit(reader, false);
	memcpy(reader->values, line, sizeof(line));
}

/* Bytes past the reader's own block are ignored, since the manual sends more than it reads. */
static void set_block(struct request *req)
{
	size_t size = later(setting(req->reader, "block-size"), 1);
	size_t known = earlier(size, ARRAY_SIZE(block));
	const uint8_t *rest;

	if (!take_heading(req)) {
		if (!req->fault)
			restore_defaults(req);
		return;
	}
	if (req->left < size) {
		take_reject(req, BAD_LENGTH);
		return;
	}
	rest = req->in + known;
	req->left = known;
	take_settings(req, 0, known);
	if (!req->fault)
		setting_change_bytes(setting_value(req->reader, "block-rest"), rest,
				     earlier(size - known, 32));
}

static void get_one(struct request *req)
{
	unsigned int number = take_in(req, 1, 1, NUMBERED);

	if (!take_done(req))
		return;
	put8(&req->out, number);
	settings_put(req, block[number - 1]);
}

static void set_one(struct request *req)
{
	take_settings(req, take_in(req, 1, 1, NUMBERED) - 1, 1);
}

/* No source has the layout of the network's block or the special one, so they are only kept. */
static void get_opaque(struct request *req)
{
	const struct value *value = setting_value(req->reader, req->command->settings);

	put_heading(req);
	put_bytes(&req->out, value->bytes, value->len ?: 32);
}

static void clear_opaque(struct request *req)
{
	setting_change_bytes(setting_value(req->reader, req->command->settings), NULL, 0);
}

static void set_opaque(struct request *req)
{
	bool in_use = take_heading(req);
	size_t len = earlier(req->left, MAX_ID);
	const uint8_t *data = take_bytes(req, len);

	if (take_done(req))
		setting_change_bytes(setting_value(req->reader, req->command->settings), data,
				     in_use ? len : 0);
}

static void get_clock(struct request *req)
{
	rtc_put(&req->out, rtc_read(req->reader));
}

static void set_clock(struct request *req)
{
	rtc_take(req, UINT8_MAX);
}

static void set_band(struct request *req)
{
	if (req->left == 2) {
		unsigned int band = req->in[0] >> 6 << 2 | req->in[1] >> 6, last = req->in[0] & 63;

		take_require(req, (band == 2 || band == 4) && last <= (band == 2 ? 49 : 14) &&
			     (req->in[1] & 63U) <= last, 0);
	}
	handle_set(req);
}

static void stop_or_start(struct request *req)
{
	setting_change(req->reader, "stopped", req->opcode == OP_STOP);
	if (variant(STOP_STORED))
		setting_save(req->reader, "stopped");
}

static void acknowledge(struct request *req)
{
	req->answered = true;
}

static void switch_relay(struct request *req)
{
	setting_change(req->reader, "relay", req->opcode == OP_CLOSE_RELAY);
}

static void self_test(struct request *req)
{
	reply(req, setting(req->reader, "radio-ok") ? 0 : FAILURE);
}

static void antennas_present(struct request *req)
{
	put(&req->out, (BIT(config.antennas) - 1) & ~req->reader->unplugged, 2);
}

static const struct command commands[] = {
	{ 0x10, handle_get, 0, "software hardware model serial serial-low" },
	{ 0x20, get_block },
	{ OP_SET_BLOCK, set_block, ARGS },
	{ 0x22, restore_defaults },
	{ 0x23, get_one, ARGS },
	{ OP_SET_ONE, set_one, ARGS },
	{ 0x26, get_opaque, 0, "network" },
	{ 0x27, set_opaque, ARGS, "network" },
	{ 0x28, clear_opaque, 0, "network" },
	{ 0x2b, get_clock },
	{ 0x2c, set_clock, ARGS },
	{ 0x2e, get_opaque, 0, "special" },
	{ 0x2f, set_opaque, ARGS, "special" },
	{ 0x30, handle_restart, UNLISTED },
	{ 0x3e, handle_get, 0, "freq-high freq-low" },
	{ OP_SET_BAND, set_band, ARGS, "freq-high freq-low" },
	{ OP_STOP, stop_or_start },
	{ 0x41, stop_or_start },
	{ OP_ACKNOWLEDGE, acknowledge, UNLISTED },
	{ OP_CLOSE_RELAY, switch_relay },
	{ 0x86, switch_relay },
	{ OP_SELF_TEST, self_test },
	{ 0xe1, antennas_present },
	{}
};

static const struct mode modes[] = {
	{ "stream", "work-mode=1" },
	{ "trigger", "work-mode=2" },
	{ "wiegand", "work-mode=1 interface=4" },
	{ "paused", "work-mode=1 stopped=1" },
	{}
};

static const struct setting ru5100[] = {
	{ "model", 1, 0xc2 },
	{ "power", 1, 17, 0, 17 },
	{}
}, ru5300[] = {
	{ "software", 1, 0x4b },
	{ "block-size", 1, 31 },
	{}
}, ru5500[] = {
	{ "model", 1, 0xc4 },
	{ "power", 1, 30, 0, 30 },
	{}
}, ru5600[] = {
	{ "model", 1, 0xd3 },
	{ "serial", 4, 0x04260702 },
	{ "serial-low", 2, 0x562b },
	{ "software", 1, 0x71 },
	{ "block-size", 1, 15 },
	{ "power", 1, 15, 0, 26 },
	{}
};

static const struct model models[] = {
	{ "ru5100", "Chafon RU5100, at up to 17 dBm", .settings = ru5100 },
	{ "ru5300", "Chafon RU5300 with firmware 4.11", .variants = VARIANT(ONE_A_FRAME),
	  .settings = ru5300 },
	{ "ru5309", "Chafon RU5309, which gives one tag for an inventory",
	  .variants = VARIANT(ONE_A_FRAME) | VARIANT(ONE_TAG) | VARIANT(SHORT_ONLY) },
	{ "ru5500", "Chafon RU5500, with four ports at up to 30 dBm", .antennas = 4,
	  .settings = ru5500 },
	{ "ru5600", "RU5600, which drops requests that follow too closely",
	  .variants = VARIANT(TYPE_03) | VARIANT(SLUGGISH), .settings = ru5600 },
	{}
};

const struct protocol swct = {
	.name = "swct",
	.settings = (const struct setting *const []){ settings, NULL },
	.commands = (const struct command *const []){ swct_tags_commands, commands, NULL },
	.modes = modes,
	.models = models,
	.variants = {
		[TYPE_03] = { "type-03" },
		[TIMED] = { "timed" },
		[ONE_A_FRAME] = { "one-a-frame" },
		[ONE_TAG] = { "one-tag" },
		[PADDED_ONLY] = { "padded-only" },
		[SHORT_ONLY] = { "short-only" },
		[TEXT] = { "text" },
		[SLUGGISH] = { "sluggish" },
		[INTERLEAVE] = { "interleave" },
		[SHORT_E0] = { "short-e0" },
		[REFUSE_UNKNOWN] = { "refuse-unknown" },
		[STOP_STORED] = { "stop-stored" },
		[LATE_LINE] = { "late-line" },
	},
	.state_size = sizeof(struct swct_state),
	.antennas = 1,
	.max_address = BROADCAST - 1,
	.baud = 115200,
	.bauds = { 9600, 19200, 38400, 57600, 115200 },
	.length_at = 3,
	.measure = measure,
	.intact = sum_is_zero,
	.open = open_frame,
	.admit = admit,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = swct_tags_streaming,
	.stream = swct_tags_stream,
	.heartbeat = heartbeat,
};
