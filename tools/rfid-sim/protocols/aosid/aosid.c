// SPDX-License-Identifier: GPL-2.0
/* The Aosid's frames and settings. */
#include "aosid.h"

#define COMMAND_HEAD	0x7c
#define REPLY_HEAD	0xcc
#define BROADCAST	0xffff
#define OP_BASE		0x81
#define CUSTOM		0xff
#define AND_SAVE	0xff

#define DEMODULATOR	"demodulator mixer-gain amplifier-gain threshold"
/* What lasts only if it is saved. */
#define REGISTRY	"power region channel hop-table hopping " DEMODULATOR
#define BASE		"output work-mode read-type interval read-delay wiegand-offset "	\
			"wiegand-delay wiegand-width wiegand-interval same-id-time beep "	\
			"extra-password extra-bank extra-word extra-words capture epc-length "	\
			"key-length key reserved"
#define FORMAT		"format-on format-type format-width format-enter format-start "		\
			"format-length prefix-length prefix suffix-length suffix"

static bool is_demodulator(uint32_t mode)
{
	return mode <= 1 || mode == CUSTOM;
}

static const struct setting settings[] = {
	{ "power", 1, 26, 15, 26, LOST },
	{ "region", 1, 3, 1, 5, LOST },
	{ "channel", 1, .flags = LOST },
	{ "hop-table", 50, .flags = COUNTED | LOST },
	{ "hopping", 1, 1, 0, 1, LOST },
	{ "demodulator", 1, 0, .flags = LOST, .valid = is_demodulator },
	{ "mixer-gain", 1, 3, 0, 5, LOST },
	{ "amplifier-gain", 1, 6, 0, 7, LOST },
	{ "threshold", 2, 0x1b0, .flags = LOST },
	{ "match-mode", 1, .flags = LOST },
	{ "output", 1, 0, 0, 5 },
	{ "work-mode", 1, 0, 0, 2 },
	{ "read-type", 1, 2, 2, 3 },
	{ "interval", 1, 2, 2, 200 },
	{ "read-delay", 1 },
	{ "wiegand-offset", 1, 2, 0, 14 },
	{ "wiegand-delay", 1, 30 },
	{ "wiegand-width", 1, 10 },
	{ "wiegand-interval", 1, 15 },
	{ "same-id-time", 2 },
	{ "beep", 1, 1, 0, 1 },
	{ "extra-password", 4 },
	{ "extra-bank", 1, BANK_TID, 0, BANK_USER },
	{ "extra-word", 1 },
	{ "extra-words", 1, 6 },
	{ "capture", 1, 0, 0, 3 },
	{ "epc-length", 1 },
	{ "key-length", 1 },
	{ "key", 4 },
	{ "reserved", 1 },
	{ "antenna", 1, 1, 1, 16, LOST },
	{ "antennas", 2, 1, 1, .flags = LOST },
	{ "encryption", 1, 0, 0, 2 },
	{ "encryption-key", 2 },
	{ "format-on", 1, 0, 0, 1 },
	{ "format-type", 1, 0, 0, 4 },
	{ "format-width", 1, 8 },
	{ "format-enter", 1, 1 },
	{ "format-start", 1, 2 },
	{ "format-length", 1, 3 },
	{ "prefix-length", 1, 0, 0, 20 },
	{ "prefix", 20, .flags = PADDED },
	{ "suffix-length", 1, 0, 0, 20 },
	{ "suffix", 20, .flags = PADDED },
	{ "uart", MAX_ID, .flags = COUNTED },
	{ "gpio", 1, .flags = LOST },
	{}
};

static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	unsigned int address = frame[1] | frame[2] << 8;

	req->opcode = frame[3];
	req->action = frame[4];
	req->in = frame + 6;
	req->left = len - 7;
	return address == req->address || address == BROADCAST;
}

static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	put8(frame, REPLY_HEAD);
	put8(frame, req->address);
	put8(frame, req->address >> 8);
	put8(frame, req->opcode);
	put8(frame, status);
	put8(frame, req->out.len);
	put_bytes(frame, req->out.data, req->out.len);
	put8(frame, negated_sum(frame->data, frame->len));
}

static bool admit(struct request *req)
{
	if (variant(OLD) && (req->opcode != OP_BASE || req->action != GET))
		take_reject(req, UNKNOWN_COMMAND);
	return !req->fault;
}

static void refuse(struct request *req)
{
	if (req->fault == BAD_LENGTH || req->fault == BAD_VALUE)
		reply(req, RTN_FAILED);
}

static void get_match(struct request *req)
{
	bool is_set = setting_value(req->reader, "match")->len;

	put8(&req->out, is_set ? setting(req->reader, "match-mode") ?: 2 : 0);
	settings_put(req, "match");
}

static void set_match(struct request *req)
{
	unsigned int mode = take_in(req, 1, 0, 2);

	if (!settings_take(req, "match"))
		return;
	setting_change(req->reader, "match-mode", mode);
	if (!mode)
		setting_change_bytes(setting_value(req->reader, "match"), NULL, 0);
}

static void set_channel(struct request *req)
{
	static const uint8_t channels[] = { 0, 20, 20, 50, 15, 50 };
	unsigned int region = setting(req->reader, "region") % ARRAY_SIZE(channels);

	take_require(req, !req->left || req->in[0] < channels[region], 0);
	handle_set(req);
}

static void set_hop_table(struct request *req)
{
	for (size_t i = 1; i < req->left; i++)
		take_require(req, req->in[i] < 50, 0);
	handle_set(req);
}

/* A preset needs no more than its number. */
static void set_demodulator(struct request *req)
{
	settings_take(req, req->left == 1 && req->in[0] != CUSTOM ? "demodulator" : DEMODULATOR);
}

/* No source gives the older generation's order; only its length is right here. */
static void get_base(struct request *req)
{
	if (variant(OLD))
		settings_put(req, "power");
	handle_get(req);
}

static void set_antennas(struct request *req)
{
	unsigned int how = take(req, 1);

	if (!how || how == AND_SAVE) {
		if (settings_take(req, "antennas") && how == AND_SAVE)
			setting_save(req->reader, "antennas");
		return;
	}
	take_require(req, how <= 16, 0);
	if (req->left)
		take(req, 2);
	if (take_done(req))
		setting_change(req->reader, "antenna", how);
}

/* The reply already has the new address. */
static void set_address(struct request *req)
{
	unsigned int address = take_in(req, 2, 1, BROADCAST);

	if (!take_done(req))
		return;
	setting_change(req->reader, "address", address);
	req->address = address;
}

/* Nobody documents this payload, so it is kept and means nothing. */
static void set_uart(struct request *req)
{
	size_t len = earlier(req->left, MAX_ID);
	const uint8_t *data = take_bytes(req, len);

	if (take_done(req))
		setting_change_bytes(setting_value(req->reader, "uart"), data, len);
}

static void get_uart(struct request *req)
{
	const struct value *uart = setting_value(req->reader, "uart");

	put_bytes(&req->out, uart->bytes, uart->len);
}

static void save_registry(struct request *req)
{
	take_in(req, 1, 0x01, 0x01);
	if (take_done(req))
		setting_save(req->reader, REGISTRY);
}

static void erase_registry(struct request *req)
{
	take_in(req, 1, 0xff, 0xff);
	if (take_done(req))
		settings_reset(req->reader, false);
}

static void set_gpio(struct request *req)
{
	unsigned int port = take_in(req, 1, 1, 8) - 1;
	unsigned int level = take_in(req, 1, 0, 1);
	struct value *gpio = setting_value(req->reader, "gpio");

	if (take_done(req))
		gpio->number = (gpio->number & ~BIT(port)) | level << port;
}

static const struct command commands[] = {
	{ 0x2c, get_match },
	{ 0x2d, set_match, ARGS },
	{ 0x50, handle_get, 0, "power" },
	{ 0x51, handle_set, ARGS, "power" },
	{ 0x52, handle_get, 0, "region" },
	{ 0x53, handle_set, ARGS, "region" },
	{ 0x54, handle_get, 0, "channel" },
	{ 0x55, set_channel, ARGS, "channel" },
	{ 0x56, handle_get, 0, "hop-table" },
	{ 0x57, set_hop_table, ARGS, "hop-table" },
	{ 0x58, handle_get, 0, DEMODULATOR },
	{ 0x59, set_demodulator, ARGS },
	{ 0x5a, handle_get, 0, "hopping" },
	{ 0x5b, handle_set, ARGS, "hopping" },
	{ OP_BASE, get_base, 0, BASE, GET },
	{ OP_BASE, handle_set, ARGS, BASE, SET },
	{ 0x83, handle_get, 0, "antenna antennas", GET },
	{ 0x83, set_antennas, ARGS, NULL, SET },
	{ 0x84, handle_get, 0, "encryption encryption-key", GET },
	{ 0x84, handle_set, ARGS, "encryption encryption-key", SET },
	{ 0x85, handle_get, 0, "address", GET },
	{ 0x85, set_address, ARGS, NULL, SET },
	{ 0x86, get_uart, ARGS, NULL, GET },
	{ 0x86, set_uart, ARGS, NULL, SET },
	{ 0x87, handle_get, 0, FORMAT, GET },
	{ 0x87, handle_set, ARGS, FORMAT, SET },
	{ 0xd0, handle_restart },
	{ 0xd2, save_registry, ARGS },
	{ 0xd3, erase_registry, ARGS },
	{ 0xd6, handle_get, ARGS, "gpio" },
	{ 0xd7, set_gpio, ARGS },
	{}
};

static const struct mode modes[] = {
	{ "stream", "work-mode=1" },
	{ "wiegand", "work-mode=1 output=2" },
	{ "on-request", "work-mode=2" },
	{}
};

static const struct model models[] = {
	{ "aosid-basic", "without the optional commands", .antennas = 1,
	  .lacks = "56,57,58,59,83,86,87,D6,D7" },
	{}
};

const struct protocol aosid = {
	.name = "aosid",
	.settings = (const struct setting *const []){ settings, NULL },
	.commands = (const struct command *const []){ aosid_tags_commands, commands, NULL },
	.modes = modes,
	.models = models,
	.variants = {
		[LONG_SUMMARY] = { "long-summary" },
		[SUMMARY_02] = { "summary-02" },
		[OLD] = { "old", .baud = 9600 },
	},
	.antennas = 16,
	.address = BROADCAST,
	.max_address = BROADCAST,
	.baud = 57600,
	.head = COMMAND_HEAD,
	.length_at = 5,
	.overhead = 7,
	.intact = sum_is_zero,
	.open = open_frame,
	.admit = admit,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = aosid_tags_streaming,
	.stream = aosid_tags_stream,
};
