// SPDX-License-Identifier: GPL-2.0
/* The RRU1881, and the UHFReader18, which lacks three of its commands. */
#include "crc16.h"

#define WIEGAND		"wiegand-mode wiegand-delay wiegand-width wiegand-interval"
#define WORK_MODE	"work-mode mode-state source first-word words tag-time"
#define SCAN_PAUSE_MS	10

enum { STATE_6B = 1, STATE_SERIAL = 2, STATE_SYRIS = 16 };
/* What a scan reports, after the four banks. */
enum { SOURCE_ALL_EPCS = 4, SOURCE_ONE_EPC, SOURCE_EAS };

static const struct setting settings[] = {
	{ "wiegand-mode", 1, 0, 0, 3 },
	{ "wiegand-delay", 1, 30 },
	{ "wiegand-width", 1, 10, 1 },
	{ "wiegand-interval", 1, 15, 1 },
	{ "work-mode", 1, 0, 0, 3 },
	{ "mode-state", 1, STATE_SERIAL, 0, 31 },
	{ "source", 1, SOURCE_ALL_EPCS, 0, SOURCE_EAS },
	{ "first-word", 1 },
	{ "words", 1, 1 },
	{ "tag-time", 1 },
	{ "eas-accuracy", 1, 8 },
	{ "offset-time", 1 },
	{ "trigger-time", 1 },
	{ "relay", 1, 0, 0, 1, LOST },
	{}
};

static void get_info(struct request *req)
{
	if (variant(UHFREADER18)) {
		crc16_unit_put_info(req, 0x09);
	} else if (variant(SHORT_INFO)) {
		crc16_unit_put_info(req, 0x0d);
	} else {
		crc16_unit_put_info(req, 0x89);
		put(&req->out, 0, 2);
	}
}

static void set_scan_time(struct request *req)
{
	unsigned int time = take(req, 1);

	if (take_done(req))
		setting_change(req->reader, "scan-time", time < 3 ? 10 : time);
}

static void set_mode(struct request *req)
{
	const uint8_t *in = req->in;

	/* The number of words counts only where memory is reported on the serial line. */
	if (req->left == 6 && in[0] && in[1] & STATE_SERIAL && in[2] <= BANK_USER)
		take_require(req, in[4] >= 1 && in[4] <= (in[1] & STATE_SYRIS ? 4 : 32), 0);
	settings_take(req, WORK_MODE);
}

static void report(struct request *req, struct tag *tag, unsigned int source)
{
	struct reader *reader = req->reader;

	if (tag->is_6b)
		crc16_unit_put_uid(&req->out, tag);
	else if (source > BANK_USER)
		put_bytes(&req->out, tag_id(tag), tag_id_len(tag));
	else if (tag_read(tag, 0, source, setting(reader, "first-word"),
			  earlier(setting(reader, "words"), 32), &req->out) != DONE)
		return;
	req->tags = 1;
	reply(req, ST_OK);
}

static bool is_triggered(struct reader *reader)
{
	struct crc16_state *state = reader->state;
	int64_t time = now();

	if (crc16_unit_triggered(reader))
		state->last_trigger = time;
	return state->last_trigger &&
	       time <= state->last_trigger + setting(reader, "trigger-time") * SECOND;
}

static unsigned int stream(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int state = setting(reader, "mode-state"), source = setting(reader, "source");
	struct choice choice = { .is_6b = state & STATE_6B };
	bool all = !choice.is_6b && source == SOURCE_ALL_EPCS;
	unsigned int seconds = all ? 0 : setting(reader, "tag-time");

	/* Wiegand has wires of its own, and Syris 485 speaks only when it is polled. */
	if (!is_triggered(reader) || (state & (STATE_SERIAL | STATE_SYRIS)) != STATE_SERIAL)
		return SCAN_PAUSE_MS;
	req->opcode = OP_UNASKED;
	round_begin(req);
	if (!choice.is_6b && source == SOURCE_EAS) {
		if (crc16_access_eas_alarm(req))
			reply(req, ST_EAS_ALARM);
		return SCAN_PAUSE_MS;
	}
	choice.session = choice.is_6b ? 0 : setting(reader, "session");
	for (struct tag *tag = NULL; (tag = round_next_tag(req, tag, &choice, 0));) {
		if (!round_report_is_due(tag, seconds))
			continue;
		report(req, tag, source);
		if (!choice.is_6b && source == SOURCE_ONE_EPC)
			break;
	}
	return SCAN_PAUSE_MS;
}

static const struct command commands[] = {
	{ 0x21, get_info },
	{ 0x25, set_scan_time, ARGS },
	{ 0x34, handle_set, ARGS, WIEGAND },
	{ 0x35, set_mode, ARGS },
	{ 0x36, handle_get, 0, WIEGAND " " WORK_MODE " eas-accuracy offset-time" },
	{}
};

static const struct command later_commands[] = {
	{ 0x3c, handle_set, ARGS, "relay" },
	{ 0x3d, handle_set, ARGS, "q session" },
	{ 0x3e, handle_get, 0, "q session" },
	{}
};

static const struct setting *const all_settings[] = { crc16_unit_settings, settings, NULL };

static const struct command *const all_commands[] = {
	later_commands, crc16_inventory_commands, crc16_access_commands, crc16_unit_commands,
	commands, NULL
};

static const struct setting *const uhfreader18_settings[] = {
	crc16_unit_settings, settings, crc16_uhfreader18_settings, NULL
};

static const struct command *const uhfreader18_commands[] = {
	crc16_inventory_commands, crc16_access_commands, crc16_unit_commands, commands,
	crc16_uhfreader18_commands, crc16_access_nxp, crc16_6b_commands, NULL
};

static const struct mode modes[] = {
	{ "stream", "work-mode=1" },
	{ "wiegand", "work-mode=1 mode-state=0" },
	{ "on-request", "work-mode=1 mode-state=18 source=5" },
	{ "trigger", "work-mode=3" },
	{}
};

#define DIALECT	.modes = modes, .antennas = 1, .stream = stream

const struct protocol crc16_rru1881 = {
	.name = "rru1881", CRC16_FRAMES, DIALECT,
	.settings = all_settings, .commands = all_commands,
	.variants = { CRC16_VARIANTS, [SHORT_INFO] = { "short-info" } },
};

const struct protocol crc16_rru1881_uhfreader18 = {
	.name = "uhfreader18", CRC16_FRAMES, DIALECT,
	.settings = uhfreader18_settings, .commands = uhfreader18_commands,
	.traits = VARIANT(UHFREADER18), .models = crc16_models_uhfreader18,
	.variants = { CRC16_VARIANTS, [NO_TAG_EXTRA] = { "no-tag-extra" } },
};
