// SPDX-License-Identifier: GPL-2.0
/* The M100's frames, settings and sleep. */
#include "m100.h"

#define OP_IDENTITY	0x03
#define OP_SELECT	0x0c
#define OP_ERROR	0xff
#define ERROR_WATCHDOG	0x05
#define ERROR_VALUE	0x0e
#define ERROR_REQUEST	0x17
#define MAX_PARAMETERS	512
#define OVERHEAD	7
#define MAX_MINUTES	30
#define MINUTE		(60 * SECOND)
#define FIXED_QUERY	0xf007

#define DEMODULATOR	"mixer-gain amplifier-gain threshold"
#define SELECT		"select select-address select-bits truncate"
/* What 0x09 stores. */
#define STORED		"power region channel hopping hop-table query dense"

enum { REQUEST, REPLY, NOTIFICATION };

static const uint8_t delimiters[2][2] = { { 0xbb, 0x7e }, { 0xaa, 0xdd } };
static const uint8_t channels[] = { 0, 20, 52, 15, 20, 0, 32 };

static bool is_region(uint32_t region)
{
	return region < ARRAY_SIZE(channels) && channels[region];
}

static bool is_switch(uint32_t value)
{
	return !value || value == 0xff;
}

static bool is_query(uint32_t query)
{
	return (query & FIXED_QUERY) == 0x1000;
}

static const struct setting settings[] = {
	{ "power", 2, 2600, .flags = LOST },
	{ "least-power", 2, 1500 },
	{ "most-power", 2, 2600 },
	{ "region", 1, 1, .flags = LOST, .valid = is_region },
	{ "channel", 1, .flags = LOST },
	{ "hopping", 1, 0xff, .flags = LOST, .valid = is_switch },
	{ "hop-table", 52, .flags = COUNTED | LOST },
	{ "carrier", 1, .flags = LOST, .valid = is_switch },
	{ "query", 2, 0x1020, .flags = LOST, .valid = is_query },
	{ "select", 1, .flags = LOST },
	{ "select-address", 4, .flags = LOST },
	{ "select-bits", 1, .flags = LOST },
	{ "truncate", 1, .flags = LOST },
	{ "select-mask", 32, .flags = COUNTED | LOST },
	{ "select-mode", 1, SELECT_NEVER, 0, SELECT_FOR_ACCESS, LOST },
	{ "mixer-gain", 1, 3, 0, 6 },
	{ "amplifier-gain", 1, 6, 0, 7 },
	{ "threshold", 2, 0x1b0 },
	{ "dense", 1, 0, 0, 1, LOST },
	{ "antenna", 1, 1, 1, 4, LOST },
	{ "gpio-outputs", 1, .flags = LOST },
	{ "gpio", 1, .flags = LOST },
	{ "sleep-minutes", 1, 0, 0, MAX_MINUTES },
	{ "idle-minutes", 1, 0, 0, MAX_MINUTES, LOST },
	{ "idle", 1, .flags = LOST },
	{ "asleep", 1, .flags = LOST },
	{ "polling", 2, .flags = LOST },
	{ "polling-tid", 1, .flags = LOST },
	{}
};

static int measure(const uint8_t *frame, size_t len)
{
	bool hears_both = variant(FOREIGN_17) || variant(FOREIGN_05);
	size_t size = len < 5 ? 0 : number_at(frame + 3, 2);

	if (frame[0] != delimiters[variant(AA_FRAMING)][0] &&
	    !(hears_both && frame[0] == delimiters[!variant(AA_FRAMING)][0]))
		return -1;
	if ((len > 1 && frame[1] != REQUEST) || size > MAX_PARAMETERS)
		return -1;
	return len < 5 ? 0 : size + OVERHEAD;
}

static bool is_delimited(const uint8_t *frame, size_t len)
{
	const uint8_t *own = delimiters[variant(AA_FRAMING)];

	return frame[0] == own[0] && frame[len - 1] == own[1];
}

static uint8_t sum_of(const uint8_t *data, size_t len)
{
	return -negated_sum(data, len);
}

static bool intact(const uint8_t *frame, size_t len)
{
	return is_delimited(frame, len) && frame[len - 2] == sum_of(frame + 1, len - 3);
}

static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	struct m100_state *state = req->reader->state;

	req->opcode = frame[2];
	req->in = frame + 5;
	req->left = len - OVERHEAD;
	if (!is_delimited(frame, len))
		req->refusal = variant(FOREIGN_05) ? ERROR_WATCHDOG :
			       variant(FOREIGN_17) ? ERROR_REQUEST : 0;
	else if (variant(BAD_SUM_17) && !intact(frame, len))
		req->refusal = ERROR_REQUEST;
	if (state->to_lose) {
		state->to_lose -= intact(frame, len);
		return false;
	}
	return !variant(DEAF_POLLING) || !m100_poll_streaming(req->reader) ||
	       req->opcode == OP_STOP;
}

static void refuse(struct request *req)
{
	if (req->fault == BAD_VALUE)
		reply(req, req->refusal ?: ERROR_VALUE);
	else if (req->fault != BAD_CHECKSUM)
		reply(req, ERROR_REQUEST);
	else if (req->refusal)
		reply(req, req->refusal);
	if (req->fault == BAD_CHECKSUM && req->refusal == ERROR_WATCHDOG)
		reader_restart(req->reader);
}

static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	const struct m100_state *state = req->reader->state;
	const uint8_t *own = delimiters[variant(AA_FRAMING)];

	/* An error names the tag if that had been found. */
	if (status) {
		req->out.len = 0;
		put8(&req->out, status);
		if (req->target && air_outcome(req->target, DONE) != NO_TAG &&
		    (status != req->no_tag || !variant(BARE_FAILURES)))
			put_bytes(&req->out, state->id.data, state->id.len);
	}
	if (!req->out.len)
		put8(&req->out, 0);
	put8(frame, own[0]);
	put8(frame, state->notifying ? NOTIFICATION : REPLY);
	put8(frame, status ? OP_ERROR : req->opcode);
	put(frame, req->out.len, 2);
	put_bytes(frame, req->out.data, req->out.len);
	put8(frame, sum_of(frame->data + 1, frame->len - 1));
	put8(frame, own[1]);
}

static void put_identity(struct request *req, unsigned int which)
{
	const char *const texts[] = {
		variant(FIRMWARE_8) ? "UHF 26dBm V1.1" :
		variant(LOW_POWER) ? "M100 20dBm V1.0" : "M100 26dBm V1.0",
		variant(FIRMWARE_8) ? "V8.26.0" : "V2.3.5",
		"MagicRf",
	};

	put8(&req->out, which);
	put_bytes(&req->out, texts[which], strlen(texts[which]));
}

static void identify(struct request *req)
{
	unsigned int which = take_in(req, 1, 0, 2);

	if (take_done(req))
		put_identity(req, which);
}

static void set_baud(struct request *req)
{
	unsigned int hundreds = take_in(req, 2, 1, UINT16_MAX);

	if (!take_done(req))
		return;
	setting_change(req->reader, "baud", 100 * hundreds);
	req->temporary = variant(BAUD_LOST);
	req->answered = true;
}

static void fall_asleep(struct request *req)
{
	setting_change(req->reader, "asleep", 1);
}

/* The byte that wakes the module is lost, and so is the first whole request. */
static size_t stir(struct reader *reader, size_t len)
{
	struct m100_state *state = reader->state;

	state->active = now();
	if (!setting(reader, "asleep"))
		return 0;
	settings_load(reader, reader->factory,
		      SELECT " select-mask select-mode carrier idle polling polling-tid asleep");
	state->to_lose = 1 + variant(SLOW_WAKE);
	return 0;
}

static int64_t run_timer(struct reader *reader, const char *minutes, const char *name)
{
	struct m100_state *state = reader->state;
	int64_t due;

	state->active = state->active ?: now();
	due = state->active + setting(reader, minutes) * MINUTE;
	if (due == state->active || setting(reader, name))
		return NEVER;
	setting_value(reader, name)->number = now() >= due;
	return due;
}

static int64_t timers(struct reader *reader)
{
	struct m100_state *state = reader->state;
	int64_t wake = earlier(run_timer(reader, "sleep-minutes", "asleep"),
			       run_timer(reader, "idle-minutes", "idle"));

	if (!variant(CHATTY) || reader->sender.queued || setting(reader, "asleep"))
		return wake;
	if (now() >= state->next_chat) {
		struct request req = request_new(reader, now());

		req.opcode = OP_IDENTITY;
		for (unsigned int which = 0; which < 2; which++) {
			put_identity(&req, which);
			reply(&req, 0);
		}
		state->next_chat = now() + SECOND;
	}
	return earlier(wake, state->next_chat);
}

static void set_sleep_timer(struct request *req)
{
	handle_set(req);
	handle_get(req);
}

static void set_idle(struct request *req)
{
	unsigned int idle = take_in(req, 1, 0, 1);

	take_in(req, 1, 1, 1);
	if (settings_take(req, "idle-minutes"))
		setting_change(req->reader, "idle", idle);
}

static void use_pin(struct request *req)
{
	enum { DIRECTION, LEVEL, READ } op = take_in(req, 1, DIRECTION, READ);
	unsigned int pin = take_in(req, 1, 1, 4), bit = BIT(pin - 1);
	bool high = take_in(req, 1, 0, op == READ ? 0xff : 1);
	struct value *outputs = setting_value(req->reader, "gpio-outputs");
	struct value *levels = setting_value(req->reader, "gpio");
	struct value *changed = op == DIRECTION ? outputs : levels;
	bool is_output = outputs->number & bit, result = op == DIRECTION || is_output;

	if (!take_done(req))
		return;
	if (op == READ)
		result = (is_output ? levels->number : req->reader->inputs) & bit;
	else if (result)
		changed->number = (changed->number & ~bit) | (high ? bit : 0);
	put(&req->out, op << 16 | pin << 8 | result, 3);
}

static void get_select(struct request *req)
{
	settings_put(req, SELECT);
	put_bytes(&req->out, setting_value(req->reader, "select-mask")->bytes,
		  BYTES_FOR(setting(req->reader, "select-bits")));
}

/* A mask shorter than its length says is acknowledged; the rest is taken for zeros. */
static void set_select(struct request *req)
{
	size_t len = req->left > 7 ? earlier(req->left - 7, BYTES_FOR(req->in[5])) : 0;

	req->left -= len;
	if (!settings_take(req, SELECT))
		return;
	setting_change_bytes(setting_value(req->reader, "select-mask"), req->in, len);
	setting_change(req->reader, "select-mode", SELECT_FOR_ACCESS);
}

static void set_select_mode(struct request *req)
{
	handle_set(req);
	if (variant(MODE_AS_0C))
		req->opcode = OP_SELECT;
}

static unsigned int channels_of(struct reader *reader)
{
	return channels[setting(reader, "region") % ARRAY_SIZE(channels)];
}

static void set_region(struct request *req)
{
	if (settings_take(req, "region") &&
	    setting(req->reader, "channel") >= channels_of(req->reader))
		setting_change(req->reader, "channel", 0);
}

/* One channel, or a count and a list. */
static void set_channels(struct request *req)
{
	for (size_t i = !strcmp(req->command->settings, "hop-table"); i < req->left; i++)
		take_require(req, req->in[i] < channels_of(req->reader), 0);
	handle_set(req);
}

static void set_power(struct request *req)
{
	int64_t power = take(req, 2), least = setting(req->reader, "least-power");
	int64_t within = later(least, earlier(power, setting(req->reader, "most-power")));

	take_require(req, power == within || !variant(REFUSE_POWER), 0);
	if (take_done(req))
		setting_change(req->reader, "power", within);
}

static void scan_channels(struct request *req, int dbm)
{
	put8(&req->out, 0);
	put8(&req->out, channels_of(req->reader) - 1);
	for (unsigned int i = 0; i < channels_of(req->reader); i++)
		put8(&req->out, dbm - i % 4);
	req->due += channels_of(req->reader) * config.air_ms * MS;
}

static void scan_blockers(struct request *req)
{
	scan_channels(req, -14);
}

static void scan_ambient(struct request *req)
{
	scan_channels(req, -70);
}

static void store(struct request *req)
{
	bool keep = take_in(req, 1, 0, 1);

	if (take_done(req) && keep)
		setting_save(req->reader, STORED);
	else if (!req->fault)
		settings_reset(req->reader, false);
}

static void load(struct request *req)
{
	settings_load(req->reader, req->reader->saved, STORED);
}

static const struct command commands[] = {
	{ OP_IDENTITY, identify, ARGS },
	{ 0x04, set_idle, ARGS },
	{ 0x07, set_region, ARGS },
	{ 0x08, handle_get, 0, "region" },
	{ 0x09, store, ARGS | UNLISTED },
	{ 0x0a, load, UNLISTED },
	{ 0x0b, get_select },
	{ OP_SELECT, set_select, ARGS },
	{ 0x0d, handle_get, 0, "query" },
	{ 0x0e, handle_set, ARGS, "query" },
	{ 0x11, set_baud, ARGS },
	{ 0x12, set_select_mode, ARGS, "select-mode" },
	{ 0x17, fall_asleep },
	{ 0x19, handle_restart, UNLISTED },
	{ 0x1a, use_pin, ARGS },
	{ 0x1d, set_sleep_timer, ARGS, "sleep-minutes" },
	{ 0xa9, set_channels, ARGS, "hop-table" },
	{ 0xaa, handle_get, 0, "channel" },
	{ 0xab, set_channels, ARGS, "channel" },
	{ 0xad, handle_set, ARGS, "hopping" },
	{ 0xb0, handle_set, ARGS, "carrier" },
	{ 0xb6, set_power, ARGS },
	{ 0xb7, handle_get, 0, "power" },
	{ 0xf0, handle_set, ARGS, DEMODULATOR },
	{ 0xf1, handle_get, 0, DEMODULATOR },
	{ 0xf2, scan_blockers },
	{ 0xf3, scan_ambient },
	{ 0xf5, handle_set, ARGS | UNLISTED, "dense" },
	{}
};

static const struct command multi_port[] = {
	{ 0x0f, handle_set, ARGS | UNLISTED, "antenna" },
	{}
};

static const struct mode modes[] = {
	{ "left-running", "polling=65535" },
	{ "asleep", "asleep=1" },
	{}
};

static const struct setting r200[] = {
	{ "least-power", 2, 500 },
	{ "region", 1, 3, .flags = LOST, .valid = is_region },
	{ "mixer-gain", 1, 2, 0, 6 },
	{ "threshold", 2, 0xb0 },
	{}
}, r200_20[] = {
	{ "power", 2, 2000, .flags = LOST },
	{ "least-power", 2, 1250 },
	{ "most-power", 2, 2000 },
	{}
};

static const struct model models[] = {
	{ "yrm100", "YRM100, as the manual has it", .variants = VARIANT(MODE_AS_0C) },
	{ "jrd-4035", "M5Stack Unit UHF-RFID", .variants = VARIANT(SLOW_WAKE) },
	{ "r200", "R200 at 26 dBm, framed AA to DD", .variants = VARIANT(AA_FRAMING),
	  .settings = r200 },
	{ "r200-20", "R200 at 20 dBm", .variants = VARIANT(AA_FRAMING) | VARIANT(LOW_POWER),
	  .settings = r200_20 },
	{ "r200-v8", "a module with firmware 8, which repeats its identity unasked",
	  .variants = VARIANT(AA_FRAMING) | VARIANT(FIRMWARE_8) | VARIANT(CHATTY) },
	{ "m100-extended", "with four ports and a poll for TIDs", .antennas = 4,
	  .commands = (const struct command *const []){ multi_port, m100_poll_handheld, NULL } },
	{}
};

const struct protocol m100 = {
	.name = "m100",
	.settings = (const struct setting *const []){ settings, NULL },
	.commands = (const struct command *const []){
		m100_poll_commands, m100_access_commands, commands, NULL
	},
	.modes = modes,
	.models = models,
	.variants = {
		[AA_FRAMING] = { "aa" },
		[MODE_AS_0C] = { "mode-as-0c" },
		[REPORTS_27] = { "reports-27" },
		[LATE_REPORTS] = { "late-reports" },
		[CLOSING_FRAME] = { "closing-frame" },
		[DEAF_POLLING] = { "deaf-polling" },
		[SLOW_WAKE] = { "slow-wake" },
		[BARE_FAILURES] = { "bare-failures" },
		[NEW_ID] = { "new-id" },
		[BAD_SUM_17] = { "bad-sum-17" },
		[FOREIGN_17] = { "foreign-17" },
		[FOREIGN_05] = { "foreign-05" },
		[BAUD_LOST] = { "baud-lost" },
		[REFUSE_POWER] = { "refuse-power" },
		[CHATTY] = { "chatty" },
	},
	.state_size = sizeof(struct m100_state),
	.antennas = 1,
	.baud = 115200,
	.air_ms = ROUND_MS,
	.power_per_db = 100,
	.length_at = 4,
	.measure = measure,
	.intact = intact,
	.open = open_frame,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = m100_poll_streaming,
	.stream = m100_poll_stream,
	.timers = timers,
	.stir = stir,
};
