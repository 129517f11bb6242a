// SPDX-License-Identifier: GPL-2.0
/* The DL6960's own settings. */
#include "crc16.h"

#define SET_FLAG	0x80

static bool is_mode(uint32_t mode)
{
	return mode <= 3 || mode == MODE_REAL_TIME;
}

static bool is_accuracy(uint32_t value)
{
	return (value & 0x7f) <= 8;
}

static bool is_write_power(uint32_t value)
{
	return (value & 0x7f) <= 30;
}

static bool is_tag_type(uint32_t type)
{
	return type <= 2 || type == 0x10 || type == 0x11 || type == 0x80;
}

static const struct setting settings[] = {
	{ "work-mode", 1, 0, .valid = is_mode },
	{ "antennas", 1, 1, 1, 15 },
	{ "antenna-check", 1, 1, 0, 1 },
	{ "beep", 1, 1, 0, 1 },
	{ "signal-on", 1, .flags = LOST },
	{ "signal-off", 1, .flags = LOST },
	{ "signal-count", 1, .flags = LOST },
	{ "relay-time", 1, 0, 1, .flags = LOST },
	{ "gpio", 1, 0xf0, .flags = LOST },
	{ "notify-pulse", 1, 0, 0, 15 },
	{ "eas-accuracy", 1, 8, .valid = is_accuracy },
	{ "report-condition", 1, 2, 0, 4 },
	{ "report-time", 1 },
	{ "interval", 1, 0, 0, 4 },
	{ "tag-type", 1, 0, .valid = is_tag_type },
	{ "mask-bank", 1, BANK_EPC },
	{ "mask-start", 2 },
	{ "mask-bits", 1 },
	{ "mask", 32, .flags = PADDED },
	{ "trigger-time", 1 },
	{ "tid-word", 1 },
	{ "tid-words", 1, 0, 0, 15 },
	{ "live-protocol", 1 },
	{ "live-interval", 1 },
	{ "live-filter-time", 1 },
	{ "live-q", 1, 4 },
	{ "live-session", 1 },
	{ "live-mask-bank", 1, BANK_EPC },
	{ "live-mask-start", 2 },
	{ "live-mask-bits", 1 },
	{ "live-mask", 32, .flags = PADDED },
	{ "live-tid-word", 1 },
	{ "live-tid-words", 1 },
	{ "heartbeat", 1, 0, 0, 127 },
	{ "write-power", 1, 0, .valid = is_write_power },
	{ "write-retries", 1, 3, 0, 7 },
	{ "buffer-length", 1, 0, 0, 1 },
	{ "inlay", 1, 0, 0, 254 },
	{ "at-mode", 1, 0, 0, 1, LOST },
	{ "updating", 1, .flags = LOST },
	{ "serial", 4, 0x20240001 },
	{ "module-version", 2, 0x0206 },
	{}
};

static void get_info(struct request *req)
{
	crc16_unit_put_info(req, variant(MODULE) ? 0x0c : 0x8a);
	settings_put(req, "antennas beep notify-pulse antenna-check");
}

static void set_mode(struct request *req)
{
	if (variant(MODULE))
		take_reject(req, UNKNOWN_COMMAND);
	handle_set(req);
}

static void set_module_mode(struct request *req)
{
	unsigned int on;

	if (!variant(MODULE))
		take_reject(req, UNKNOWN_COMMAND);
	on = take_in(req, 1, 0, 1);
	if (take_done(req))
		setting_change(req->reader, "work-mode", on ? MODE_REAL_TIME : 0);
}

static void keep_mask(struct reader *reader, const struct mask *mask, bool live)
{
	setting_change(reader, live ? "live-mask-bank" : "mask-bank", mask->bank);
	setting_change(reader, live ? "live-mask-start" : "mask-start", mask->start);
	setting_change(reader, live ? "live-mask-bits" : "mask-bits", mask->bits);
	setting_change_bytes(setting_value(reader, live ? "live-mask" : "mask"), mask->data,
			     BYTES_FOR(mask->bits));
}

static void set_mask(struct request *req)
{
	struct mask mask;

	take_mask(req, &mask, BANK_EPC, MAX_MASK_START);
	if (take_done(req))
		keep_mask(req->reader, &mask, false);
}

static void set_live(struct request *req)
{
	unsigned int protocol = take_in(req, 1, 0, 1);
	unsigned int interval = take_in(req, 1, 0, 4);
	unsigned int filter_time = take(req, 1);
	unsigned int q = req->left ? req->in[0] : 0;
	struct round round = { .choice.mask.bank = BANK_EPC };
	struct reader *reader = req->reader;

	crc16_inventory_session(req, &round);
	crc16_inventory_filters(req, &round);
	take_require(req, !round.statistics, 0);
	if (!take_done(req))
		return;
	setting_change(reader, "live-protocol", protocol);
	setting_change(reader, "live-interval", interval);
	setting_change(reader, "live-filter-time", filter_time);
	setting_change(reader, "live-q", q);
	setting_change(reader, "live-session", round.choice.session);
	setting_change(reader, "live-tid-word", round.tid_word);
	setting_change(reader, "live-tid-words", round.tid_words);
	keep_mask(reader, &round.choice.mask, true);
}

static void get_live(struct request *req)
{
	unsigned int mode = setting(req->reader, "work-mode");

	put8(&req->out, variant(MODULE) && mode == MODE_REAL_TIME ? 1 : mode);
	settings_put(req, "live-protocol live-interval live-filter-time live-q live-session");
	settings_put(req, "live-mask-bank live-mask-start live-mask-bits live-mask");
	settings_put(req, "live-tid-word live-tid-words");
}

static void get_system(struct request *req)
{
	settings_put(req, "work-mode eas-accuracy report-condition report-time interval tag-type");
	settings_put(req, "mask-bank mask-start mask-bits mask trigger-time tid-word tid-words");
}

static void set_and_get(struct request *req)
{
	handle_set(req);
	handle_get(req);
}

/* The top bit says whether the rest is a new value. */
static void set_or_get(struct request *req)
{
	uint8_t value = take(req, 1);

	if (take_done(req) && value & SET_FLAG) {
		value -= SET_FLAG;
		req->in = &value;
		req->left = 1;
		handle_set(req);
	}
	handle_get(req);
}

static void set_clock(struct request *req)
{
	rtc_take(req, 63);
}

static void get_clock(struct request *req)
{
	rtc_put(&req->out, rtc_read(req->reader));
}

/* The network module agrees to everything. */
static void pass_through(struct request *req)
{
	take_in(req, 1, 1, 255);
	take_bytes(req, req->left);
	if (take_done(req))
		put_bytes(&req->out, "OK\r\n", 4);
}

static void enter_update(struct request *req)
{
	setting_change(req->reader, "updating", 1);
}

static const struct command commands[] = {
	{ 0x21, get_info },
	{ 0x25, handle_set, ARGS, "scan-time" },
	{ 0x33, handle_set, ARGS, "signal-on signal-off signal-count" },
	{ 0x35, set_mode, ARGS, "work-mode" },
	{ 0x36, get_system },
	{ 0x37, handle_set, ARGS, "eas-accuracy" },
	{ 0x3a, set_and_get, ARGS, "inlay" },
	{ 0x3b, set_mask, ARGS },
	{ 0x3c, handle_set, ARGS, "report-condition report-time" },
	{ 0x3d, handle_set, ARGS, "interval" },
	{ 0x3e, handle_set, ARGS, "tag-type" },
	{ 0x3f, handle_set, ARGS, "antennas" },
	{ 0x40, handle_set, ARGS, "beep" },
	{ 0x41, set_clock, ARGS },
	{ 0x42, get_clock },
	{ 0x43, crc16_stream_records },
	{ 0x44, handle_clear_records },
	{ 0x45, handle_set, ARGS, "relay-time" },
	{ 0x46, handle_set, ARGS, "gpio" },
	{ 0x47, handle_get, 0, "gpio" },
	{ 0x48, handle_set, ARGS, "notify-pulse" },
	{ 0x49, handle_set, ARGS, "trigger-time" },
	{ 0x4a, handle_set, ARGS, "tid-word tid-words" },
	{ 0x4c, handle_get, 0, "serial" },
	{ 0x4d, handle_set, ARGS, "at-mode" },
	{ 0x4e, pass_through, ARGS },
	{ 0x66, handle_set, ARGS, "antenna-check" },
	{ 0x70, handle_set, ARGS, "buffer-length" },
	{ 0x71, handle_get, 0, "buffer-length" },
	{ 0x75, set_live, ARGS },
	{ 0x76, set_module_mode, ARGS | UNLISTED },
	{ 0x77, get_live },
	{ 0x78, set_or_get, ARGS, "heartbeat" },
	{ 0x79, handle_set, ARGS, "write-power" },
	{ 0x7a, handle_get, 0, "write-power" },
	{ 0x7b, set_or_get, ARGS, "write-retries" },
	{ 0x81, handle_set, ARGS, "q session" },
	{ 0x82, handle_get, 0, "q session" },
	{ 0x83, handle_get, 0, "module-version" },
	{ 0x84, enter_update },
	{}
};

static const struct mode modes[] = {
	{ "stream", "work-mode=6" },
	{ "auto", "work-mode=1" },
	{ "trigger", "work-mode=3 report-condition=1" },
	{}
};

const struct protocol crc16_dl6960 = {
	.name = "dl6960",
	.settings = (const struct setting *const []){ crc16_unit_settings, settings, NULL },
	.commands = (const struct command *const []){
		crc16_inventory_commands, crc16_access_commands, crc16_unit_commands, commands,
		crc16_inventory_dl6960, crc16_access_dl6960, crc16_6b_commands, NULL
	},
	.modes = modes,
	.traits = VARIANT(DL6960),
	.variants = {
		CRC16_VARIANTS,
		[LENGTH_FF] = { "length-ff" },
		[PACKED] = { "packed" },
		[REPEAT] = { "repeat" },
		[ANT_FIRST] = { "ant-first" },
		[MODULE] = { "module" },
	},
	.antennas = 4,
	CRC16_FRAMES,
	.stream = crc16_stream_round,
	.heartbeat = crc16_stream_heartbeat,
};
