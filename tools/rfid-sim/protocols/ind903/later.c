// SPDX-License-Identifier: GPL-2.0
/* What firmware after the IND903 adds. */
#include "ind903.h"

#define FAST_TID_ON	0x8d
#define OP_POWER_ONCE	0x66
#define LAST_CHANNEL	59

static bool is_fast_tid(uint32_t value)
{
	return !value || value == FAST_TID_ON;
}

const struct setting ind903_later_settings[] = {
	/* A byte for each port, or none while all have "power". */
	{ "port-power", 8, .flags = COUNTED },
	{ "min-power", 1, 20 },
	{ "max-power", 1, 33 },
	/* The least return loss of a good antenna, in dB; 0 is no check. */
	{ "antenna-check", 1, 3 },
	{ "return-loss", 1, 14 },
	{ "profile", 1, 0xd1, 0xd0, 0xd3 },
	{ "fast-tid", 1, .valid = is_fast_tid },
	{ "identifier", 12, .flags = PADDED },
	{}
};

static void set_power(struct request *req)
{
	struct reader *reader = req->reader;
	bool once = req->opcode == OP_POWER_ONCE;
	size_t count = !once && req->left == config.antennas ? req->left : 1;
	uint8_t powers[8];
	bool differ = false;

	for (size_t i = 0; i < count; i++) {
		powers[i] = take_or(req, setting(reader, "min-power"), setting(reader, "max-power"),
				    BAD_POWER);
		differ |= powers[i] != powers[0];
	}
	if (!take_done(req))
		return;
	req->temporary = once;
	setting_change(reader, "power", powers[0]);
	setting_change_bytes(setting_value(reader, "port-power"), powers, differ ? count : 0);
}

static void put_powers(struct request *req, size_t count)
{
	const struct value *ports = setting_value(req->reader, "port-power");

	for (size_t i = 0; i < count; i++)
		put8(&req->out, i < ports->len ? ports->bytes[i] : setting(req->reader, "power"));
}

static void get_power(struct request *req)
{
	bool each = variant(PORT_POWER) || setting_value(req->reader, "port-power")->len;

	put_powers(req, each ? config.antennas : 1);
}

static void get_eight_powers(struct request *req)
{
	if (config.antennas == 8)
		put_powers(req, 8);
	else
		take_reject(req, UNKNOWN_COMMAND);
}

static void measure_loss(struct request *req)
{
	bool unplugged = req->reader->unplugged & BIT(ind903_port_antenna(req));

	take_in(req, 1, 0, LAST_CHANNEL);
	if (take_done(req))
		put8(&req->out, unplugged ? 0 : setting(req->reader, "return-loss"));
}

static const struct command commands[] = {
	{ OP_POWER_ONCE, set_power, ARGS },
	{ 0x67, handle_set, ARGS, "identifier" },
	{ 0x68, handle_get, 0, "identifier" },
	{ 0x69, handle_set, ARGS, "profile" },
	{ 0x6a, handle_get, 0, "profile" },
	{ 0x76, set_power, ARGS },
	{ 0x77, get_power },
	{ 0x7e, measure_loss, ARGS },
	{ 0x8c, handle_set_temporary, ARGS, "fast-tid" },
	{ 0x8d, handle_set, ARGS, "fast-tid" },
	{ 0x8e, handle_get, 0, "fast-tid" },
	{ 0x97, get_eight_powers },
	{}
};

const struct command *const ind903_later_commands[] = { commands, NULL };
