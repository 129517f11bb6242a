// SPDX-License-Identifier: GPL-2.0
/* The readers and modules that came after the DL6960. A model lacks what its manual does. */
#include "crc16.h"

#define NOT_STORED	0x80
#define OP_POWER_MISPRINT 0x51

static const struct setting settings[] = {
	{ "work-mode", 1, 0, 0, 2 },
	{ "scan-time", 1, 20 },
	{ "antennas", 2, 1 },
	/* A byte for each port, or none while all have "power". */
	{ "port-power", 16, .flags = COUNTED },
	{ "max-power", 1, 30 },
	{ "gpio", 1, 3, .flags = LOST },
	{ "interface", 1, 1, 0, 1 },
	{ "loss-threshold", 1, 6, 0, 20 },
	{ "return-loss", 1, 14 },
	{ "user-password", 4 },
	{ "profile", 1, 1, 0, 3 },
	{ "dense-mode", 1, 0, 0, 1, LOST },
	{ "temperature-sign", 1, 1 },
	{ "temperature", 1, 31 },
	{}
};

static void get_info(struct request *req)
{
	crc16_unit_put_info(req, 0);
	put8(&req->out, setting(req->reader, "antennas"));
	settings_put(req, "beep");
	put8(&req->out, setting(req->reader, "antennas") >> 8);
	settings_put(req, "antenna-check");
}

static void set_power(struct request *req)
{
	size_t count = variant(V220) && req->left == config.antennas ? req->left : 1;
	uint8_t flag = variant(MU804) ? NOT_STORED : 0, powers[16];

	req->temporary = true;
	for (size_t i = 0; i < count; i++) {
		powers[i] = take(req, 1);
		req->temporary &= !!(powers[i] & flag);
		powers[i] &= ~flag;
		take_require(req, powers[i] <= setting(req->reader, "max-power"), 0);
	}
	if (!take_done(req))
		return;
	setting_change(req->reader, "power", powers[0]);
	setting_change_bytes(setting_value(req->reader, "port-power"), powers, count > 1 ? count :
			     0);
}

static void get_power(struct request *req)
{
	const struct value *ports = setting_value(req->reader, "port-power");

	for (size_t i = 0; i < config.antennas; i++)
		put8(&req->out, i < ports->len ? ports->bytes[i] : setting(req->reader, "power"));
	if (variant(POWER_51))
		req->opcode = OP_POWER_MISPRINT;
}

static void set_antennas(struct request *req)
{
	bool wide = config.antennas > 4;
	unsigned int first = take_in(req, 1, 0, wide ? 1 : UINT8_MAX);
	unsigned int antennas = wide ? take(req, 2) : first & ~NOT_STORED;

	req->temporary = wide ? first : first & NOT_STORED;
	take_require(req, antennas && antennas < BIT(config.antennas), 0);
	if (take_done(req))
		setting_change(req->reader, "antennas", antennas);
}

static void set_gpio(struct request *req)
{
	unsigned int outputs = take(req, 1) & 3;

	if (take_done(req))
		setting_change(req->reader, "gpio", outputs);
}

static void get_gpio(struct request *req)
{
	unsigned int inputs = req->reader->inputs & (variant(MU804) ? 1 : 3);

	put8(&req->out, setting(req->reader, "gpio") << 4 | inputs);
}

static void set_buffer_length(struct request *req)
{
	if (settings_take(req, "buffer-length"))
		handle_clear_buffer(req);
}

static void set_mode(struct request *req)
{
	if (settings_take(req, "work-mode"))
		req->reader->reads = 0;
}

static void measure_loss(struct request *req)
{
	uint32_t khz = take_in(req, 4, 840000, 960000);
	unsigned int antenna = take_in(req, 1, 0, config.antennas - 1);

	take_require(req, khz % 100 == 0 || khz % 125 == 0, 0);
	if (take_done(req))
		put8(&req->out, req->reader->unplugged & BIT(antenna) ? 0 :
		     setting(req->reader, "return-loss"));
}

/* Gen2's Select, which here moves the flag of a session. The SL flag is not kept. */
static void select_tags(struct request *req)
{
	unsigned int antennas = take_in(req, config.antennas > 8 ? 2 : 1, 1, UINT16_MAX);
	unsigned int session = take_in(req, 1, 0, 4), action = take_in(req, 1, 0, 7);
	struct choice choice = {}, all = {};

	take_mask(req, &choice.mask, BANK_EPC, MAX_MASK_START);
	take_in(req, 1, 0, 1);
	if (!take_done(req) || session > 3)
		return;
	antennas &= (BIT(config.antennas) - 1) & ~req->reader->unplugged;
	for (struct tag *tag = round_first_tag(req, &all, antennas); tag;
	     tag = tag_find(tag->next, &all, antennas))
		tag_select(tag, session, action, tag_is_chosen(tag, &choice));
}

/* Has no reply of its own: that of the round comes at once. */
static void stop_inventory(struct request *req)
{
	const struct crc16_state *state = req->reader->state;

	req->answered = true;
	if (state->last_opcode != OP_INVENTORY)
		return;
	req->reader->cut_short = req->reader->running.len;
	output_hurry(&req->reader->sender);
}

static const struct command commands[] = {
	{ 0x21, get_info },
	{ 0x2f, set_power, ARGS },
	{ 0x3f, set_antennas, ARGS },
	{ 0x46, set_gpio, ARGS },
	{ 0x47, get_gpio },
	{ 0x6a, handle_set, ARGS, "interface" },
	{ 0x6e, crc16_unit_set_or_get, ARGS, "loss-threshold" },
	{ 0x70, set_buffer_length, ARGS },
	{ 0x76, set_mode, ARGS },
	{ 0x7d, handle_set, ARGS, "user-password" },
	{ 0x7e, handle_get, 0, "user-password" },
	{ 0x7f, crc16_unit_set_or_get, ARGS, "profile" },
	{ 0x90, crc16_unit_set_or_get, ARGS, "dense-mode" },
	{ 0x91, measure_loss, ARGS | AIR },
	{ 0x92, handle_get, 0, "temperature-sign temperature" },
	{ 0x93, stop_inventory, INTERRUPTS },
	{ 0x94, get_power },
	{ 0x9a, select_tags, ARGS | AIR },
	{}
};

const struct protocol crc16_series = {
	.name = "dl6960",
	.settings = (const struct setting *const []){
		crc16_unit_settings, crc16_module_settings, settings, NULL
	},
	.commands = (const struct command *const []){
		commands, crc16_inventory_commands, crc16_access_commands, crc16_unit_commands,
		crc16_module_commands, crc16_inventory_dl6960, crc16_inventory_series,
		crc16_access_nxp, crc16_access_dl6960, crc16_6b_commands, NULL
	},
	.modes = (const struct mode []){
		{ "stream", "work-mode=1" }, { "trigger", "work-mode=2" }, {}
	},
	.traits = VARIANT(DL6960) | VARIANT(SERIES) | VARIANT(ANT_FIRST) | VARIANT(SINGLE_RSSI),
	.variants = {
		CRC16_VARIANTS,
		[LENGTH_FF] = { "length-ff" },
		[PACKED] = { "packed" },
		[REPEAT] = { "repeat" },
		[POWER_51] = { "power-51" },
	},
	.antennas = 4,
	CRC16_FRAMES,
	.stream = crc16_stream_round,
	.heartbeat = crc16_stream_heartbeat,
};
