// SPDX-License-Identifier: GPL-2.0
/* The DL6960's own settings. */
#include "crc16.h"

static bool is_mode(uint32_t mode)
{
	return mode <= 3 || mode == MODE_REAL_TIME;
}

static bool is_accuracy(uint32_t value)
{
	return (value & 0x7f) <= 8;
}

static bool is_tag_type(uint32_t type)
{
	return type <= 2 || type == 0x10 || type == 0x11 || type == 0x80;
}

static const struct setting settings[] = {
	{ "work-mode", 1, 0, .valid = is_mode },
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
	{ "at-mode", 1, 0, 0, 1, LOST },
	{ "updating", 1, .flags = LOST },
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

static void set_mask(struct request *req)
{
	struct mask mask;

	take_mask(req, &mask, BANK_EPC, MAX_MASK_START);
	if (take_done(req))
		crc16_module_keep_mask(req->reader, "", &mask);
}

static void get_system(struct request *req)
{
	settings_put(req, "work-mode eas-accuracy report-condition report-time interval tag-type");
	settings_put(req, "mask-bank mask-start mask-bits mask trigger-time tid-word tid-words");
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
	{ 0x35, set_mode, ARGS, "work-mode" },
	{ 0x36, get_system },
	{ 0x37, handle_set, ARGS, "eas-accuracy" },
	{ 0x3b, set_mask, ARGS },
	{ 0x3c, handle_set, ARGS, "report-condition report-time" },
	{ 0x3d, handle_set, ARGS, "interval" },
	{ 0x3e, handle_set, ARGS, "tag-type" },
	{ 0x3f, handle_set, ARGS, "antennas" },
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
	{ 0x4d, handle_set, ARGS, "at-mode" },
	{ 0x4e, pass_through, ARGS },
	{ 0x76, set_module_mode, ARGS | UNLISTED },
	{ 0x81, handle_set, ARGS, "q session" },
	{ 0x82, handle_get, 0, "q session" },
	{ 0x83, handle_get, 0, "module-version" },
	{ 0x84, enter_update },
	{}
};

static const struct mode modes[] = {
	{ "stream", "work-mode=6" },
	{ "auto", "work-mode=1" },
	{ "on-request", "work-mode=1 report-condition=0" },
	{ "trigger", "work-mode=3 report-condition=1" },
	{}
};

const struct protocol crc16_dl6960 = {
	.name = "dl6960",
	.settings = (const struct setting *const []){
		crc16_unit_settings, crc16_module_settings, settings, NULL
	},
	.commands = (const struct command *const []){
		crc16_inventory_commands, crc16_access_commands, crc16_unit_commands, commands,
		crc16_inventory_dl6960, crc16_access_dl6960, crc16_6b_commands, crc16_access_nxp,
		crc16_module_commands, NULL
	},
	.modes = modes,
	.models = crc16_models_dl6960,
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
