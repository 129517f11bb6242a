// SPDX-License-Identifier: GPL-2.0
/* SL144: finding a reader, the form of its frames and its firmware. */

#include <linux/kernel.h>

#include "sl144.h"

/* Hardware 3.0 and software 7.3, the one version whose source is published. */
#define SL144_VANCH_VERSION	0x03000703
#define SL144_VANCH_ADDRESS	1
#define SL144_ADDRESSED_PROBES	2

/* In auto mode the answer may be a refusal, which shows the reader as well. */
static bool sl144_answered(int err)
{
	return !err || err == -EBUSY;
}

/* On RS-485, Vanch's firmware hears nothing but its own address. */
static int sl144_ask_anyone(struct rfid_op *op)
{
	static const u8 addresses[] = { 0, 0xff, SL144_VANCH_ADDRESS };
	struct rfid_request req = { .opcode = SL144_GET_VERSION, .flags = RFID_REQ_NO_ADDRESS };
	unsigned int i;
	int err;

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		req.data[0] = addresses[i];
		req.len = addresses[i] != 0;
		err = rfid_call(op, &req);
		if (sl144_answered(err) || rfid_cut_short(err))
			break;
	}
	return err;
}

/* A reader that answers without an address would do so at any. Is this one its own? */
static int sl144_check_address(struct rfid_op *op)
{
	int err = sl144_ask_params(op);

	if (err ? err == -EBUSY && op->address == op->rx->address :
		  op->reply.data[SL144_PARAM(address)] == op->address)
		return rfid_call_bare(op, SL144_GET_VERSION, 0);

	/* It would take the address in a command for data, so none may be sent. */
	op->reader->unaddressed = false;
	op->reader->unsynced = true;
	return rfid_cut_short(err) ? err : -ETIMEDOUT;
}

/* The decoder notes the form of the reply in &rfid_reader.unaddressed. */
static int sl144_ask_one(struct rfid_op *op)
{
	struct rfid_reader *reader = op->reader;
	bool bare = reader->unaddressed;
	int err = rfid_call_bare(op, SL144_GET_VERSION, 0);

	if (err == -ETIMEDOUT && (bare || sl144_state(reader)->readdressed)) {
		reader->unaddressed = !bare;
		err = rfid_call_bare(op, SL144_GET_VERSION, 0);
		if (rfid_unanswered(err))
			reader->unaddressed = bare;
	}
	if (!rfid_unanswered(err))
		sl144_state(reader)->readdressed = false;
	return reader->unaddressed && !bare ? sl144_check_address(op) : err;
}

static void sl144_identify(struct rfid_op *op, struct rfid_reader *reader, bool vanch)
{
	enum sl144_model row = SL144_MODEL_VANCH;

	if (!vanch) {
		if (reader->identified)
			rfid_model_identify(op->rx, reader, op->protocol->models, false);
		return;
	}
	if (sl144_state(reader)->long_params)
		row = SL144_MODEL_VANCH_LONG;
	else if (reader->address && !reader->unaddressed)
		row = SL144_MODEL_VANCH_485;
	rfid_model_identify(op->rx, reader, &op->protocol->models[row], true);
}

static int sl144_probe(struct rfid_op *op, struct rfid_info *info)
{
	bool anyone = op->address == RFID_ADDRESS_AUTO;
	int err = anyone ? sl144_ask_anyone(op) : sl144_ask_one(op);
	const u8 *version = op->reply.data;
	struct rfid_reader *reader;
	int i;

	/* A slow reader may only now refuse the forms with an address that detection tried. */
	for (i = 0; i < SL144_ADDRESSED_PROBES && err == -ERANGE && !anyone; i++)
		err = sl144_ask_one(op);
	if (err)
		return sl144_answered(err) ? 0 : err;

	reader = anyone ? rfid_rx_default(op->rx) : op->reader;
	sl144_identify(op, reader, rfid_load(version, SL144_VERSION_SIZE) == SL144_VANCH_VERSION);
	if (!info)
		return 0;

	info->features = RFID_FEATURE_FIRMWARE | RFID_FEATURE_MODEL;
	info->model = rfid_load(version, 2);
	info->firmware_major = version[2];
	info->firmware_minor = version[3];
	if (!reader->address)
		info->address = sl144_state(reader)->address;
	return 0;
}

static int sl144_greet(struct rfid_op *op)
{
	int err = sl144_ask_params(op);

	if (op->reader->identified)
		sl144_identify(op, op->reader, true);
	return err;
}

static int sl144_locate(struct rfid_op *op)
{
	return sl144_ask_params(op) ?: op->reply.data[SL144_PARAM(address)];
}

static const struct rfid_band sl144_bands[] = {
	RFID_GRID_US(0),
	RFID_GRID_EU(0),
	{ RFID_REGION_CUSTOM, 0, 0, RFID_GRID_LAST, 0, RFID_GRID_STEP_KHZ },
	{}
};

static const struct rfid_command *const sl144_commands[] = {
	rfid_basic_commands, rfid_gen2_commands, rfid_iso6b_commands, sl144_buffer_commands,
	sl144_settings, NULL
};

#define SL144_MODEL(text, options, more_features, ...) {				\
	.name = (text), .commands = sl144_commands, .bands = sl144_bands,		\
	.inventory = RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_6B |			\
		     RFID_INVENTORY_6B_FILTER | (options),				\
	.features = RFID_FEATURE_SLOW_WRITE | RFID_FEATURE_RELAY_LATCH | (more_features), \
	.modes = BIT(RFID_MODE_ANSWER) | BIT(RFID_MODE_STREAM),				\
	.power_min_dbm = SL144_MIN_POWER, .power_max_dbm = SL144_MAX_POWER,		\
	.antennas = SL144_ANTENNAS, .relays = 0x3, __VA_ARGS__ }
#define SL144_VANCH_MODEL(text) SL144_MODEL(text, 0, RFID_FEATURE_TEMPORARY, .quirks = SL144_VANCH)

static const struct rfid_model sl144_models[] = {
	[SL144_MODEL_MANUAL] = SL144_MODEL("sl144", RFID_INVENTORY_MASK, RFID_FEATURE_BUFFER_RANGE),
	[SL144_MODEL_VANCH] = SL144_VANCH_MODEL("vanch"),
	[SL144_MODEL_VANCH_485] = SL144_VANCH_MODEL("vanch-485"),
	[SL144_MODEL_VANCH_LONG] = SL144_VANCH_MODEL("vanch-long"),
	{}
};

const struct rfid_protocol rfid_sl144 = {
	.name = "sl144",
	.wire = &sl144_wire,
	.models = sl144_models,
	.address_max = SL144_MAX_ADDRESS,
	.probe = sl144_probe,
	.locate = sl144_locate,
	.greet = sl144_greet,
	.round = sl144_round,
	.use_antenna = sl144_use_antenna,
	.restore_antennas = sl144_restore_antennas,
	.gen2 = &sl144_gen2,
	.iso6b = &sl144_6b,
	.get_region = sl144_get_region,
	.set_region = sl144_set_region,
};
