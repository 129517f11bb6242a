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
	{ "relay", 1, 0, 0, 1, LOST },
	{}
};

static void get_info(struct request *req)
{
	if (options.protocol == &uhfreader18) {
		crc16_put_info(req, 0x09);
	} else if (variant(SHORT_INFO)) {
		crc16_put_info(req, 0x0d);
	} else {
		crc16_put_info(req, 0x89);
		put(&req->out, 0, 2);
	}
}

static void set_scan_time(struct request *req)
{
	unsigned int time = take(req, 1);

	if (parsed(req))
		change(req->reader, "scan-time", time < 3 ? 10 : time);
}

static void set_mode(struct request *req)
{
	const uint8_t *in = req->in;

	/* The number of words counts only where memory is reported on the serial line. */
	if (req->left == 6 && in[0] && in[1] & STATE_SERIAL && in[2] <= BANK_USER)
		require(req, in[4] >= 1 && in[4] <= (in[1] & STATE_SYRIS ? 4 : 32), 0);
	take_settings(req, WORK_MODE);
}

static void report(struct request *req, struct tag *tag, unsigned int source)
{
	struct reader *reader = req->reader;

	if (tag->is_6b)
		crc16_put_uid(&req->out, tag);
	else if (source > BANK_USER)
		put_bytes(&req->out, tag_id(tag), tag_id_len(tag));
	else if (tag_read(tag, 0, source, setting(reader, "first-word"),
			  earlier(setting(reader, "words"), 32), &req->out) != DONE)
		return;
	req->tags = 1;
	reply(req, ST_OK);
}

static unsigned int stream(struct request *req)
{
	struct reader *reader = req->reader;
	unsigned int state = setting(reader, "mode-state"), source = setting(reader, "source");
	struct choice choice = { .is_6b = state & STATE_6B };
	bool all = !choice.is_6b && source == SOURCE_ALL_EPCS;
	unsigned int seconds = all ? 0 : setting(reader, "tag-time");

	if (!crc16_triggered(reader) || !(state & STATE_SERIAL))
		return SCAN_PAUSE_MS;
	req->opcode = OP_UNASKED;
	round_begin(req);
	if (!choice.is_6b && source == SOURCE_EAS) {
		if (crc16_eas_alarm(req))
			reply(req, ST_EAS_ALARM);
		return SCAN_PAUSE_MS;
	}
	choice.session = choice.is_6b ? 0 : setting(reader, "session");
	for (struct tag *tag = NULL; (tag = next_tag(req, tag, &choice, 0));) {
		if (!report_is_due(tag, seconds))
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
	{ 0x34, set_settings, ARGS, WIEGAND },
	{ 0x35, set_mode, ARGS },
	{ 0x36, get_settings, 0, WIEGAND " " WORK_MODE " eas-accuracy offset-time" },
	{}
};

static const struct command later_commands[] = {
	{ 0x3c, set_settings, ARGS, "relay" },
	{ 0x3d, set_settings, ARGS, "q session" },
	{ 0x3e, get_settings, 0, "q session" },
	{}
};

static const struct setting *const all_settings[] = { crc16_settings, settings, NULL };

static const struct command *const all_commands[] = {
	later_commands, crc16_inventory_commands, crc16_access_commands, crc16_commands, commands,
	NULL
};

static const struct mode modes[] = {
	{ "stream", "work-mode=1" },
	{ "trigger", "work-mode=3" },
	{}
};

const struct protocol rru1881 = {
	.name = "rru1881",
	.settings = all_settings,
	.commands = all_commands,
	.modes = modes,
	.variants = CRC16_VARIANTS | BIT(SHORT_INFO),
	.antennas = 1,
	CRC16_FRAMES,
	.stream = stream,
};

const struct protocol uhfreader18 = {
	.name = "uhfreader18",
	.settings = all_settings,
	.commands = all_commands + 1,
	.modes = modes,
	.variants = CRC16_VARIANTS,
	.antennas = 1,
	CRC16_FRAMES,
	.stream = stream,
};
