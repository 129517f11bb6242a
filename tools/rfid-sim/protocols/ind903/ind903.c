// SPDX-License-Identifier: GPL-2.0
/* The IND903's frames and settings. */
#include "ind903.h"

#define HEAD		0xa0
#define BROADCAST	0xff

static const struct setting settings[] = {
	{ "power", 1, 30, 20, 33, .refusal = BAD_POWER },
	{ "antenna", 1, .flags = LOST },
	{ "region", 1, 1 },
	{ "min-channel", 1, 7 },
	{ "max-channel", 1, 59 },
	{ "user-spacing", 1, 50, 1, .refusal = BAD_CHANNELS },
	{ "user-channels", 1, 1, 1, .refusal = BAD_CHANNELS },
	{ "user-start", 3, 902000 },
	{ "beep", 1, 0, 0, 2, .refusal = BAD_BEEPER },
	{ "dense-mode", 1, 0, 0, 1, .refusal = BAD_DENSE_MODE },
	{ "antenna-check", 1, 1, 0, 1 },
	{ "gpio-3", 1, 0, 0, 1, LOST },
	{ "gpio-4", 1, 0, 0, 1, LOST },
	{ "buffer-interval", 1, 10 },
	{ "temperature-sign", 1, 1 },
	{ "temperature", 1, 31 },
	{ "version", 2, 0x0109 },
	{}
};

static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	req->opcode = frame[3];
	req->in = frame + 4;
	req->left = len - 5;
	return frame[2] == req->address || (frame[2] == BROADCAST && !variant(UCM601));
}

/* A reply is either data or a status. */
static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	if (status || !req->out.len) {
		req->out.len = 0;
		put8(&req->out, status ?: ST_SUCCESS);
	}
	put8(frame, HEAD);
	put8(frame, req->out.len + 3);
	put8(frame, req->address);
	put8(frame, req->opcode);
	put_bytes(frame, req->out.data, req->out.len);
	put8(frame, negated_sum(frame->data, frame->len));
}

static void refuse(struct request *req)
{
	if (req->fault == BAD_LENGTH || req->fault == BAD_VALUE ||
	    (req->fault == UNKNOWN_COMMAND && variant(REFUSE_UNKNOWN)))
		reply(req, req->refusal ?: BAD_PARAMETER);
}

static void reset(struct request *req)
{
	handle_restart(req);
	req->answered = true;
}

static void set_baud(struct request *req)
{
	if (settings_take(req, "baud"))
		handle_restart(req);
	else if (req->fault == BAD_VALUE)
		req->refusal = BAD_BAUD;
}

static void set_address(struct request *req)
{
	unsigned int address = take_or(req, 0, 254, BAD_ADDRESS);

	if (!take_done(req))
		return;
	setting_change(req->reader, "address", address);
	req->address = address;
}

static void set_antenna(struct request *req)
{
	unsigned int antenna = take_or(req, 0, config.antennas - 1, BAD_ANTENNA);

	if (take_done(req))
		setting_change(req->reader, "antenna", antenna);
}

static void get_power(struct request *req)
{
	for (unsigned int i = 0; i < (variant(PORT_POWER) ? config.antennas : 1); i++)
		settings_put(req, "power");
}

static const char *region_settings(unsigned int region)
{
	return region == USER_REGION ? "region user-spacing user-channels user-start" :
				       "region min-channel max-channel";
}

static void set_region(struct request *req)
{
	static const uint8_t channels[][2] = { [1] = { 7, 59 }, { 0, 6 }, { 43, 53 },
					       [5] = { 43, 53 } };
	unsigned int last = variant(MANUAL) ? 3 : variant(UCM601) ? 5 : USER_REGION;
	const uint8_t *in = req->in;
	unsigned int region = req->left ? in[0] : 1;

	take_require(req, region >= 1 && region <= last, BAD_REGION);
	if (req->left == 3 && region <= last && region != USER_REGION)
		take_require(req, in[1] >= channels[region][0] && in[2] <= channels[region][1] &&
			     in[2] - in[1] > 4, BAD_CHANNELS);
	settings_take(req, region_settings(region));
}

static void get_region(struct request *req)
{
	settings_put(req, region_settings(setting(req->reader, "region")));
	if (variant(REPLY_78))
		req->opcode = 0x78;
}

static void read_inputs(struct request *req)
{
	put8(&req->out, req->reader->inputs & 1);
	put8(&req->out, req->reader->inputs >> 1 & 1);
}

static void write_output(struct request *req)
{
	settings_take(req, take_in(req, 1, 3, 4) == 3 ? "gpio-3" : "gpio-4");
}

static void set_match(struct request *req)
{
	bool clear = take_or(req, 0, 1, BAD_MATCH_MODE);
	size_t len = clear && !req->left ? 0 : take_or(req, 0, MAX_ID, MATCH_TOO_LONG);
	const uint8_t *epc;

	take_require(req, len == req->left && (clear || len), BAD_MATCH_LENGTH);
	epc = take_bytes(req, len);
	if (take_done(req))
		setting_change_bytes(setting_value(req->reader, "match"), epc, clear ? 0 : len);
}

static void get_match(struct request *req)
{
	bool is_set = setting_value(req->reader, "match")->len;

	put8(&req->out, !is_set);
	if (is_set)
		settings_put(req, "match");
}

static void set_interval(struct request *req)
{
	if (variant(BLOCK_WRITE))
		ind903_access_write(req);
	else
		handle_set(req);
}

static const struct command commands[] = {
	{ 0x60, read_inputs },
	{ 0x61, write_output, ARGS },
	{ 0x62, handle_set, ARGS, "antenna-check" },
	{ 0x63, handle_get, 0, "antenna-check" },
	{ 0x70, reset },
	{ 0x71, set_baud, ARGS },
	{ 0x72, handle_get, 0, "version" },
	{ 0x73, set_address, ARGS },
	{ 0x74, set_antenna, ARGS },
	{ 0x75, handle_get, 0, "antenna" },
	{ 0x76, handle_set, ARGS, "power" },
	{ 0x77, get_power },
	{ 0x78, set_region, ARGS },
	{ 0x79, get_region },
	{ 0x7a, handle_set, ARGS, "beep" },
	{ 0x7b, handle_get, 0, "temperature-sign temperature" },
	{ 0x7c, handle_set, ARGS, "dense-mode" },
	{ 0x7d, handle_get, 0, "dense-mode" },
	{ 0x85, set_match, ARGS },
	{ 0x86, get_match },
	{ 0x94, set_interval, ARGS, "buffer-interval" },
	{ 0x95, handle_get, 0, "buffer-interval" },
	{}
};

const struct protocol ind903 = {
	.name = "ind903",
	.settings = (const struct setting *const []){ settings, NULL },
	.commands = (const struct command *const []){
		ind903_inventory_commands, ind903_access_commands, commands, NULL
	},
	.variants = {
		[MANUAL] = { "manual" },
		[PHASE] = { "phase" },
		[EIGHT_PORTS] = { "eight-ports", .antennas = 8 },
		[PORT_POWER] = { "port-power" },
		[BLOCK_WRITE] = { "block-write" },
		[LATE_91] = { "late-91" },
		[REPLY_78] = { "reply-78" },
		[REFUSE_UNKNOWN] = { "refuse-unknown" },
	},
	.models = ind903_models,
	.state_size = sizeof(struct ind903_state),
	.antennas = 4,
	.address = 1,
	.max_address = 254,
	.baud = 115200,
	.bauds = { [1] = 9600, 19200, 38400, 115200 },
	.head = HEAD,
	.length_at = 1,
	.min_length = 3,
	.overhead = 2,
	.intact = sum_is_zero,
	.open = open_frame,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = ind903_ucm601_streaming,
	.stream = ind903_ucm601_round,
};
