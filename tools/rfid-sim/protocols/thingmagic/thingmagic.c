// SPDX-License-Identifier: GPL-2.0
/* A ThingMagic's frames, its boot loader and its sleep. */
#include "thingmagic.h"

#define HEAD		0xff
#define MAX_COMMAND	250
#define OP_BAUD		0x06
#define OP_PROGRAM	0x0c
#define WRAPPED		4

#define ST_MISSING	0x0102
#define ST_BAUD		0x010a
#define ST_BAD_IMAGE	0x0200
#define ST_INTERRUPTED	0xaa49

#define BOOT_TIME	(600 * MS)
#define RESET_TIME	(150 * MS)
#define POWER_SLEEP	4
#define AWAKE_TIME	SECOND
#define WAKING_TIME	(100 * MS)
#define WAKING_BYTES	100

/* Unlike CCITT's, the message goes in at the bottom of the register. */
static uint16_t crc_of(const uint8_t *data, size_t len)
{
	uint16_t crc = 0xffff;

	for (size_t bit = 0; bit < 8 * len; bit++)
		crc = (crc << 1 | (data[bit / 8] >> (7 - bit % 8) & 1)) ^ (crc >> 15) * 0x1021;
	return crc;
}

static int measure(const uint8_t *frame, size_t len)
{
	if (frame[0] != HEAD || (len > 1 && frame[1] > MAX_COMMAND))
		return -1;
	return len > 1 ? frame[1] + 5 : 0;
}

static bool intact(const uint8_t *frame, size_t len)
{
	return crc_of(frame + 1, len - 3) == number_at(frame + len - 2, 2);
}

static bool open_frame(struct request *req, const uint8_t *frame, size_t len)
{
	struct thingmagic_state *state = req->reader->state;
	bool streaming = thingmagic_stream_running(req->reader);

	req->opcode = frame[2];
	req->in = frame + 3;
	req->left = frame[1];
	if (now() < state->deaf_until)
		return false;
	state->wrapped = streaming && !variant(SILION) && req->opcode == OP_STREAM &&
			 req->left >= 5 && req->in[2] == WRAPPED && req->in[3] == req->left - 5;
	if (state->wrapped) {
		req->opcode = req->in[4];
		req->in += 5;
		req->left -= 5;
	}
	return !streaming || variant(SILION) || frame[2] == OP_STREAM;
}

/* A Silion ends its stream for any other command, which it does not carry out. */
static bool interrupts(struct request *req)
{
	if (!variant(SILION) || !thingmagic_stream_running(req->reader) || req->opcode == OP_SILION)
		return false;
	setting_value(req->reader, "streaming")->number = 0;
	reply(req, ST_INTERRUPTED);
	return true;
}

static bool admit(struct request *req)
{
	if (setting(req->reader, "boot-loader") && req->opcode > OP_BAUD &&
	    req->opcode != OP_PROGRAM)
		take_reject(req, UNKNOWN_COMMAND);
	return !req->fault && !interrupts(req);
}

static void refuse(struct request *req)
{
	static const uint16_t statuses[] = {
		[UNKNOWN_COMMAND] = ST_OPCODE, [BAD_LENGTH] = ST_LENGTH, [BAD_VALUE] = ST_VALUE,
	};

	if (req->fault != BAD_CHECKSUM && !interrupts(req))
		reply(req, req->refusal ?: statuses[req->fault]);
}

static void wrap(struct request *req, uint16_t status, struct bytes *frame)
{
	const struct thingmagic_state *state = req->reader->state;

	if (state->wrapped && req->out.len + 5 > MAX_REPLY) {
		status = ST_TOO_MUCH;
		req->out.len = 0;
	}
	put8(frame, HEAD);
	if (state->wrapped) {
		put8(frame, req->out.len + 5);
		put(frame, OP_STREAM << 24 | WRAPPED, 4);
	}
	put8(frame, req->out.len);
	put8(frame, req->opcode);
	put(frame, status, 2);
	put_bytes(frame, req->out.data, req->out.len);
	if (setting(req->reader, "crc"))
		put(frame, crc_of(frame->data + 1, frame->len - 1), 2);
}

static size_t stir(struct reader *reader, size_t len)
{
	struct thingmagic_state *state = reader->state;
	bool sleeps = variant(SLEEPS) && setting(reader, "power-mode") == POWER_SLEEP &&
		      !thingmagic_stream_running(reader) && !setting(reader, "boot-loader");
	int64_t time = now();

	if (!sleeps || time > later(state->last_byte, reader->sender.busy_until) + AWAKE_TIME) {
		state->first_byte = sleeps ? time : 0;
		state->waking_bytes = sleeps ? 0 : WAKING_BYTES;
	}
	state->last_byte = time;
	if (state->waking_bytes >= WAKING_BYTES && time >= state->first_byte + WAKING_TIME)
		return 0;
	state->waking_bytes += len;
	return len;
}

static void identify(struct request *req)
{
	settings_put(req, "boot-version hardware firmware-date firmware");
	put(&req->out, setting(req->reader, "boot-loader") && !variant(SILION) ? 0 : 0x10, 4);
}

static void run_application(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;

	if (setting(req->reader, "boot-loader")) {
		req->due += req->command ? BOOT_TIME : RESET_TIME;
		state->deaf_until = req->due;
		if (variant(BAD_IMAGE)) {
			reply(req, ST_BAD_IMAGE);
			return;
		}
	}
	setting_value(req->reader, "boot-loader")->number = 0;
	identify(req);
	reply(req, 0);
}

static void power_up(struct request *req)
{
	struct value *boot_loader = setting_value(req->reader, "boot-loader");

	if (boot_loader->number)
		return;
	boot_loader->number = 1;
	req->opcode = OP_BOOT;
	run_application(req);
	if (boot_loader->number || !setting(req->reader, "autonomous"))
		return;
	req->opcode = OP_PROFILE;
	put(&req->out, 0x0201, 2);
	reply(req, 0);
	thingmagic_stream_begin(req);
}

static void set_baud(struct request *req)
{
	static const uint32_t rates[] = {
		9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600,
	};
	uint32_t rate = take(req, 4);
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		known |= rates[i] == rate;
	take_require(req, known, ST_BAUD);
	req->temporary = true;
	if (take_done(req) && !variant(FIXED_BAUD))
		setting_change(req->reader, "baud", rate);
}

static void enter_boot_loader(struct request *req)
{
	struct thingmagic_state *state = req->reader->state;

	reply(req, 0);
	reader_restart(req->reader);
	req->reader->values[BAUD].number = req->baud;
	setting_change(req->reader, "boot-loader", 1);
	state->deaf_until = req->due + RESET_TIME;
}

static void which_program(struct request *req)
{
	unsigned int program = setting(req->reader, "boot-loader") ? 1 : 2;

	put8(&req->out, (variant(M7E) ? 0x70 : 0x10) | program);
}

static void serial_number(struct request *req)
{
	static const uint8_t silion[] = { 0, 0, 0, 0x30, 0, 0, 0x26, 0x16, 0, 0, 0x08, 0xc0 };
	static const char text[] = "552400000001";

	if (variant(SILION)) {
		put_bytes(&req->out, silion, sizeof(silion));
	} else {
		put(&req->out, take(req, 2), 2);
		put(&req->out, 0x40 << 8 | strlen(text), 2);
		put_bytes(&req->out, text, strlen(text));
	}
	take_done(req);
}

/* No source has the layout of the makers' own commands. */
static void missing(struct request *req)
{
	reply(req, ST_MISSING);
}

static const struct command commands[] = {
	{ 0x03, identify },
	{ OP_BOOT, run_application },
	{ OP_BAUD, set_baud, ARGS },
	{ 0x09, enter_boot_loader },
	{ OP_PROGRAM, which_program },
	{ 0x10, serial_number, ARGS },
	{ 0x2d, missing, ARGS | UNLISTED },
	{ 0x2e, missing, ARGS | UNLISTED },
	{}
};

#define RUNNING		"boot-loader=0 protocol=5 merge=0 streaming=1"
#define RUNS_AT_START	"saved-boot-loader=0 saved-protocol=5 saved-merge=0 saved-autonomous=1"

static const struct mode modes[] = {
	{ "boot-loader", "boot-loader=1" },
	{ "no-region", "region=0 saved-region=0" },
	{ "left-running", RUNNING },
	{ "stream", RUNNING " autonomous=1 " RUNS_AT_START },
	{ "asleep", "power-mode=4" },
	{}
};

const struct protocol thingmagic = {
	.name = "thingmagic",
	.settings = (const struct setting *const []){ thingmagic_settings, NULL },
	.commands = (const struct command *const []){
		thingmagic_search_commands, thingmagic_stream_commands, thingmagic_access_commands,
		thingmagic_settings_commands, commands, NULL
	},
	.modes = modes,
	.models = thingmagic_models,
	.variants = {
		[BAD_IMAGE] = { "bad-image" },
		[FAULT_ENDS] = { "fault-ends" },
		[QUIET_CYCLES] = { "quiet-cycles" },
		[COUNTED_CYCLES] = { "counted-cycles" },
		[STOP_REFUSED] = { "stop-refused" },
		[STOP_IGNORED] = { "stop-ignored" },
		[EMPTY_FAILURES] = { "empty-failures" },
		[FIXED_BAUD] = { "fixed-baud" },
	},
	.state_size = sizeof(struct thingmagic_state),
	.antennas = 1,
	.baud = 115200,
	.power_per_db = 100,
	.length_at = 1,
	.measure = measure,
	.patient = true,
	.intact = intact,
	.open = open_frame,
	.admit = admit,
	.refuse = refuse,
	.wrap = wrap,
	.streaming = thingmagic_stream_running,
	.stream = thingmagic_stream_round,
	.stir = stir,
	.boot = power_up,
};
