// SPDX-License-Identifier: GPL-2.0
/* The settings and commands that the DL6960 and the later modules both have. */
#include "crc16.h"

static bool is_write_power(uint32_t value)
{
	return (value & 0x7f) <= 30;
}

const struct setting crc16_module_settings[] = {
	{ "antennas", 1, 1, 1, 15 },
	{ "antenna-check", 1, 1, 0, 1 },
	{ "beep", 1, 1, 0, 1 },
	{ "signal-on", 1, .flags = LOST },
	{ "signal-off", 1, .flags = LOST },
	{ "signal-count", 1, .flags = LOST },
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
	{ "serial", 4, 0x20240001 },
	{}
};

static const char *named(const char *prefix, const char *name)
{
	static char text[32];

	snprintf(text, sizeof(text), "%s%s", prefix, name);
	return text;
}

void crc16_module_keep_mask(struct reader *reader, const char *prefix, const struct mask *mask)
{
	setting_change(reader, named(prefix, "mask-bank"), mask->bank);
	setting_change(reader, named(prefix, "mask-start"), mask->start);
	setting_change(reader, named(prefix, "mask-bits"), mask->bits);
	setting_change_bytes(setting_value(reader, named(prefix, "mask")), mask->data,
			     BYTES_FOR(mask->bits));
}

struct mask crc16_module_mask(struct reader *reader, const char *prefix)
{
	struct mask mask = { setting(reader, named(prefix, "mask-bank")) };

	mask.start = setting(reader, named(prefix, "mask-start"));
	mask.bits = setting(reader, named(prefix, "mask-bits"));
	mask.data = setting_value(reader, named(prefix, "mask"))->bytes;
	return mask;
}

static void set_live(struct request *req)
{
	unsigned int protocol = take_in(req, 1, 0, 1);
	unsigned int interval = take_in(req, 1, 0, 4);
	unsigned int filter_time = take(req, 1);
	struct round round = { .choice.mask.bank = BANK_EPC };
	struct reader *reader = req->reader;

	crc16_inventory_session(req, &round, Q_STRATEGY);
	crc16_inventory_filters(req, &round);
	if (!take_done(req))
		return;
	setting_change(reader, "live-protocol", protocol);
	setting_change(reader, "live-interval", interval);
	setting_change(reader, "live-filter-time", filter_time);
	setting_change(reader, "live-q", round.q);
	setting_change(reader, "live-session", round.choice.session);
	setting_change(reader, "live-tid-word", round.tid_word);
	setting_change(reader, "live-tid-words", round.tid_words);
	crc16_module_keep_mask(reader, "live-", &round.choice.mask);
}

static void get_live(struct request *req)
{
	unsigned int mode = setting(req->reader, "work-mode");

	put8(&req->out, variant(MODULE) && mode == MODE_REAL_TIME ? 1 : mode);
	settings_put(req, "live-protocol live-interval live-filter-time live-q live-session");
	settings_put(req, "live-mask-bank live-mask-start live-mask-bits live-mask");
	settings_put(req, "live-tid-word live-tid-words");
}

static void set_and_get(struct request *req)
{
	handle_set(req);
	handle_get(req);
}

const struct command crc16_module_commands[] = {
	{ 0x25, handle_set, ARGS, "scan-time" },
	{ 0x33, handle_set, ARGS, "signal-on signal-off signal-count" },
	{ 0x3a, set_and_get, ARGS, "inlay" },
	{ 0x40, handle_set, ARGS, "beep" },
	{ 0x4c, handle_get, 0, "serial" },
	{ 0x66, handle_set, ARGS, "antenna-check" },
	{ 0x70, handle_set, ARGS, "buffer-length" },
	{ 0x71, handle_get, 0, "buffer-length" },
	{ 0x75, set_live, ARGS },
	{ 0x77, get_live },
	{ 0x78, crc16_unit_set_or_get, ARGS, "heartbeat" },
	{ 0x79, handle_set, ARGS, "write-power" },
	{ 0x7a, handle_get, 0, "write-power" },
	{ 0x7b, crc16_unit_set_or_get, ARGS, "write-retries" },
	{}
};
