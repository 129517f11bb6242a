// SPDX-License-Identifier: GPL-2.0
/* The SL144's frames and settings. A reader at address 0 has no address in its frames. */
#include "sl144.h"

#define COMMAND_HEAD	0x40
#define SUCCESS_HEAD	0xf0
#define FAILURE_HEAD	0xf4
#define OP_REBOOT	0x0e
#define OP_AUTO_MODE	0x0f

#define NETWORK		"ip port netmask gateway"
#define BASE		"baud power min-channel max-channel reserved-5 work-mode address "	\
			"max-tags tag-type duration read-times beep " NETWORK " mac"
#define AUTO		"triggered store-time interval store-count format interface "		\
			"wiegand-width wiegand-interval id-start id-position report-time "	\
			"report-condition heartbeat auto-antennas trigger-level host-ip "	\
			"host-port reserved-24 alarm reserved-31 auto-relay"

static bool is_one_bit(uint32_t value)
{
	return value && !(value & (value - 1));
}

static const struct setting settings[] = {
	{ "power", 1, 30, 0, 63 },
	{ "min-channel", 1, 7, 0, 59 },
	{ "max-channel", 1, 59, 0, 59 },
	{ "reserved-5", 1 },
	{ "work-mode", 1, 1, 0, 1 },
	{ "max-tags", 1, 255 },
	{ "tag-type", 1, 4, 1, 8, .valid = is_one_bit },
	{ "duration", 1, 0, 0, 3 },
	{ "read-times", 1, 1 },
	{ "beep", 1, 1, 0, 1 },
	{ "ip", 4, 0xc0000264 },
	{ "port", 2, 1969 },
	{ "netmask", 4, 0xffffff00 },
	{ "gateway", 4, 0xc0000201 },
	{ "mac", 6, .flags = PADDED },
	{ "triggered", 1, 0, 0, 1 },
	{ "store-time", 2, 1 },
	{ "interval", 1, 2, 0, 4 },
	{ "store-count", 2, 1 },
	{ "format", 1, 0, 0, 2 },
	{ "interface", 1, 0, 0, 4 },
	{ "wiegand-width", 1, 40 },
	{ "wiegand-interval", 1, 200 },
	{ "id-start", 1, 0, 0, 4 },
	{ "id-position", 1, 0, 0, 1 },
	{ "report-time", 1, 1, 1 },
	{ "report-condition", 1, 0, 0, 4 },
	{ "heartbeat", 1, 0, 0, 1 },
	{ "auto-antennas", 1, 1, 1, 15 },
	{ "trigger-level", 1, 0, 0, 1 },
	{ "host-ip", 4, 0xc0000202 },
	{ "host-port", 2, 1970 },
	{ "reserved-24", 6, .flags = PADDED },
	{ "alarm", 1, 0, 0, 1 },
	{ "reserved-31", 1 },
	{ "auto-relay", 1, 0, 0, 1 },
	{ "antenna", 1, 1, 1, 8, LOST, is_one_bit },
	{ "relay", 1, .flags = LOST },
	{ "filter-start", 2 },
	{ "filter-bits", 2 },
	{ "filter", MAX_ID, .flags = PADDED },
	{ "version", 4, 0x0b020201 },
	{}
};

/* On a Vanch reader it depends on the port. */
static bool has_address(const struct request *req)
{
	return variant(VANCH) ? variant(VANCH_485) : req->address;
}

static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	unsigned int address;

	req->opcode = frame[2];
	req->in = frame + 3;
	req->left = len - 4;
	if (!has_address(req))
		return true;
	address = take(req, 1);
	return !req->fault &&
	       (address == req->address || (!variant(VANCH) && (!address || address == 0xff)));
}

static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	if (status) {
		req->out.len = 0;
		put8(&req->out, status);
	}
	put8(frame, status ? FAILURE_HEAD : SUCCESS_HEAD);
	put8(frame, req->out.len + 2 + has_address(req));
	put8(frame, req->opcode);
	if (has_address(req))
		put8(frame, req->address);
	put_bytes(frame, req->out.data, req->out.len);
	put8(frame, negated_sum(frame->data, frame->len));
}

static bool admit(struct request *req)
{
	static const uint8_t vanch_too[] = { 0x02, 0x09, 0x10, 0x13, 0x54, 0x57 };

	if (variant(VANCH) && memchr(vanch_too, req->opcode, sizeof(vanch_too)))
		return true;
	if (!sl144_auto_is_on(req->reader) || req->opcode == OP_REBOOT ||
	    req->opcode == OP_AUTO_MODE)
		return true;
	reply(req, ERROR_AUTO_MODE);
	return false;
}

static void refuse(struct request *req)
{
	static const uint8_t errors[] = {
		[BAD_CHECKSUM] = ERROR_CHECKSUM, [UNKNOWN_COMMAND] = ERROR_UNKNOWN,
		[BAD_LENGTH] = ERROR_INVALID, [BAD_VALUE] = ERROR_PARAMETER,
	};
	static const uint8_t vanch_errors[] = {
		[BAD_CHECKSUM] = ERROR_CHECKSUM, [UNKNOWN_COMMAND] = ERROR_INVALID,
		[BAD_LENGTH] = ERROR_OTHER, [BAD_VALUE] = ERROR_PARAMETER,
	};

	reply(req, (variant(VANCH) ? vanch_errors : errors)[req->fault]);
}

static void set_channels(struct request *req)
{
	take_require(req, req->left != 2 || req->in[0] <= req->in[1], 0);
	handle_set(req);
}

/* A Vanch reader gives the mode that is in its flash. */
static void get_base(struct request *req)
{
	struct value *mode = setting_value(req->reader, "work-mode"), in_use = *mode;

	if (variant(VANCH))
		*mode = req->reader->saved[mode - req->reader->values];
	settings_put(req, variant(LONG_BASE) ? BASE " " AUTO : BASE);
	*mode = in_use;
}

static void factory_reset(struct request *req)
{
	settings_reset(req->reader, true);
}

static void set_auto_mode(struct request *req)
{
	bool on = take_in(req, 1, 0, 1);

	req->temporary = variant(VANCH);
	if (take_done(req))
		setting_change(req->reader, "work-mode", !on);
}

static void set_clock(struct request *req)
{
	rtc_take(req, 99);
}

static void get_clock(struct request *req)
{
	time_t clock = rtc_read(req->reader);

	rtc_put(&req->out, clock);
	if (variant(CLOCK_7))
		put8(&req->out, gmtime(&clock)->tm_wday);
}

static void set_filter(struct request *req)
{
	unsigned int start = take(req, 2);
	unsigned int bits = take_in(req, 2, 0, 8 * MAX_ID);
	const uint8_t *data = take_bytes(req, BYTES_FOR(bits));

	if (!take_done(req))
		return;
	setting_change(req->reader, "filter-start", start);
	setting_change(req->reader, "filter-bits", bits);
	setting_change_bytes(setting_value(req->reader, "filter"), data, BYTES_FOR(bits));
}

static void get_filter(struct request *req)
{
	settings_put(req, "filter-start filter-bits");
	put_bytes(&req->out, setting_value(req->reader, "filter")->bytes,
		  earlier(BYTES_FOR(setting(req->reader, "filter-bits")), MAX_ID));
}

static void get_id(struct request *req)
{
	put_bytes(&req->out, "SL144-0000", variant(ID_10) ? 9 : variant(ID_8) ? 7 : 5);
	put8(&req->out, req->reader->field.place);
}

static const struct command commands[] = {
	{ 0x01, handle_set, ARGS, "baud" },
	{ 0x02, handle_get, 0, "version" },
	{ 0x03, handle_set, ARGS, "relay" },
	{ 0x04, handle_set, ARGS, "power" },
	{ 0x05, set_channels, ARGS, "min-channel max-channel" },
	{ 0x06, get_base },
	{ 0x09, handle_set, ARGS, BASE },
	{ 0x0a, handle_set, ARGS, "antenna" },
	{ 0x0b, handle_get, 0, "relay" },
	{ 0x0d, factory_reset },
	{ OP_REBOOT, handle_restart },
	{ OP_AUTO_MODE, set_auto_mode, ARGS },
	{ 0x11, set_clock, ARGS },
	{ 0x12, get_clock },
	{ 0x13, handle_set, ARGS, AUTO },
	{ 0x14, handle_get, 0, AUTO },
	{ 0x15, set_filter, ARGS },
	{ 0x16, get_filter },
	{ 0x30, handle_set, ARGS, NETWORK },
	{ 0x31, handle_get, 0, NETWORK },
	{ 0x32, handle_set, ARGS, "mac" },
	{ 0x33, handle_get, 0, "mac" },
	{ 0x8c, get_id },
	{}
};

static const struct mode modes[] = {
	{ "stream", "work-mode=0 interface=1" },
	{ "trigger", "work-mode=0 interface=1 triggered=1 trigger-level=1" },
	{ "wiegand", "work-mode=0 interface=3" },
	{ "paused", "saved-work-mode=0" },
	{ "terse", "work-mode=0" },
	{ "standard", "work-mode=0 format=1" },
	{}
};

const struct protocol sl144 = {
	.name = "sl144",
	.settings = (const struct setting *const []){ settings, NULL },
	.commands = (const struct command *const []){
		sl144_tags_commands, sl144_auto_commands, commands, NULL
	},
	.modes = modes,
	.models = sl144_vanch_models,
	.variants = {
		[ID_8] = { "id-8" },
		[ID_10] = { "id-10" },
		[CLOCK_7] = { "clock-7" },
		[SHORT_COUNT] = { "short-count" },
		[RECORD_WORDS] = { "record-words" },
		[BARE_PAGE] = { "bare-page" },
		[BCC_XOR] = { "bcc-xor" },
		[LONG_BASE] = { "long-base" },
	},
	.state_size = sizeof(struct sl144_state),
	.antennas = 4,
	.max_address = 254,
	.baud = 9600,
	.bauds = { [4] = 9600, 19200, 38400, 57600, 115200 },
	.head = COMMAND_HEAD,
	.length_at = 1,
	.min_length = 2,
	.overhead = 2,
	.intact = sum_is_zero,
	.open = open_frame,
	.admit = admit,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = sl144_auto_is_on,
	.stream = sl144_auto_round,
	.heartbeat = sl144_auto_heartbeat,
};
