// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: the models, and finding out which one a module is. */

#include <linux/kernel.h>

#include "thingmagic.h"

/* The reply to TM_VERSION. */
struct tm_version {
	u8 loader[4];
	u8 hardware[4];
	u8 date[4];
	u8 firmware[4];
	u8 protocols[4];
};

/* The reply to a wrapped command starts with the action, a length, the opcode and its status. */
#define TM_WRAPPED_SIZE		5
/* A stream that a module has stored may have cycles of a second. */
#define TM_STREAM_PROBE_MS	700

/* The table of regions comes first, since a region is never stored. */
#define TM_TABLES(...) ((const struct rfid_command *const[]){				\
	tm_region_commands, rfid_basic_commands, rfid_gen2_commands, tm_radio_commands,	\
	tm_module_commands, tm_query_commands, __VA_ARGS__, NULL })

#define TM_MODEL(text, ports, min_dbm, max_dbm)						\
	.name = (text), .antennas = (ports), .power_min_dbm = (min_dbm),		\
	.power_max_dbm = (max_dbm), .inventory = TM_RUN_OPTIONS | RFID_INVENTORY_TIME,	\
	.features = RFID_FEATURE_TEMPORARY | RFID_FEATURE_MULTI_ANTENNA

#define TM_MERCURY(table, more_quirks)							\
	.commands = TM_TABLES(tm_power_commands, tm_option_commands, tm_mercury_commands, \
			      tm_mode_commands, table),					\
	.bands = tm_bands, .modes = BIT(RFID_MODE_ANSWER) | BIT(RFID_MODE_STREAM),	\
	.quirks = TM_STREAMS | (more_quirks)

#define TM_TWO_PINS	.gpio_inputs = 0x3, .gpio_outputs = 0x3
#define TM_FOUR_PINS	.gpio_inputs = 0xf, .gpio_outputs = 0xf

enum tm_row {
	TM_ANY,
	TM_M6E,
	TM_MICRO,
	TM_NANO,
	TM_HECTO,
	TM_OTHER_M7E,
	TM_ANY_SILION,
};

static const struct rfid_model tm_models[] = {
	[TM_ANY] = {
		TM_MODEL("thingmagic", 4, 0, 33), TM_FOUR_PINS,
		TM_MERCURY(tm_m6e_commands, 0),
	},
	[TM_M6E] = {
		TM_MODEL("m6e", 4, 5, 31), TM_FOUR_PINS,
		TM_MERCURY(tm_m6e_commands, TM_PAIRS | TM_SLEEPS),
	},
	[TM_MICRO] = {
		TM_MODEL("m6e-micro", 2, 0, 30), TM_TWO_PINS,
		TM_MERCURY(tm_m6e_commands, TM_PAIRS | TM_SLEEPS),
	},
	[TM_NANO] = {
		TM_MODEL("m6e-nano", 1, 0, 27), TM_FOUR_PINS,
		TM_MERCURY(tm_m6e_commands, TM_PAIRS),
	},
	[TM_HECTO] = {
		TM_MODEL("m7e-hecto", 1, 0, 27), TM_FOUR_PINS,
		TM_MERCURY(tm_m7e_commands, TM_M7E),
	},
	/* No source has the ports or the power of the others, so this row has the most. */
	[TM_OTHER_M7E] = {
		TM_MODEL("m7e", 4, 0, 33), TM_FOUR_PINS,
		TM_MERCURY(tm_m7e_commands, TM_M7E),
	},
	[TM_ANY_SILION] = {
		TM_MODEL("silion", 4, 0, 33), .quirks = TM_SILION, .bands = tm_silion_bands,
		.commands = TM_TABLES(tm_silion_power_commands, tm_silion_commands),
		.modes = BIT(RFID_MODE_ANSWER),
	},
	{}
};

static enum tm_row tm_row_of(const u8 *hardware)
{
	switch (hardware[0]) {
	case 0x18:
	case 0x19:
		return TM_M6E;
	case 0x20:
		return TM_MICRO;
	case 0x30:
		return TM_NANO;
	case 0x38:
		return hardware[2] == 2 ? TM_HECTO : TM_OTHER_M7E;
	case 0x31 ... 0x34:
	case 0xa1:
	case 0xa9:
		return TM_ANY_SILION;
	default:
		return TM_ANY;
	}
}

/* For a frame that holds a version. */
void tm_identify(struct rfid_frame *f)
{
	const u8 *hardware = ((const struct tm_version *)f->data)->hardware;
	struct tm_state *state = tm_state(f->rx);
	enum tm_row row = tm_row_of(hardware);
	u32 id = rfid_load(hardware, 4);

	/* Another kind of module has taken its place. A boot loader may give less detail. */
	if (state->hardware && state->hardware >> 24 != id >> 24) {
		state->ports = 0;
		tm_notes_clear(state);
		tm_notes_restart(f->rx, f->reader);
	}
	state->hardware = id;

	rfid_model_identify(f->rx, f->reader, &tm_models[row], row != TM_ANY);
	/* Silion's E-series gives the logarithm of its ports, and the older ones may. */
	if (row == TM_ANY_SILION)
		f->reader->ports = state->ports ?:
				   min_t(u32, BIT(hardware[1] & 0xf), RFID_MAX_ANTENNAS);
}

/* Returns where in the reply the version is, if it has one. */
static int tm_probe_stream(struct rfid_op *op)
{
	static const struct rfid_request wrapped = {
		.opcode = TM_STREAM, .timeout_ms = TM_STREAM_PROBE_MS, .len = 5,
		.data = { 0, 0, TM_STREAM_WRAP, 0, TM_VERSION },
	};
	static const struct rfid_request plain = {
		.opcode = TM_VERSION, .timeout_ms = TM_STREAM_PROBE_MS,
	};
	u64 frames = op->rx->stats.rx_frames;
	int err = rfid_call(op, &wrapped);

	if (rfid_cut_short(err))
		return err;
	if (!err && op->reply.len >= TM_WRAPPED_SIZE + TM_VERSION_SIZE)
		return TM_WRAPPED_SIZE;

	/* Only a module that has stopped streaming answers this. Else any frame shows life. */
	err = rfid_call(op, &plain);
	if (!err) {
		op->reader->streaming = false;
		tm_notes_restart(op->rx, op->reader);
	}
	return err == -ETIMEDOUT && op->rx->stats.rx_frames != frames ? 0 : err;
}

/* A restart takes the module back to its usual speed, where it is told the line's again. */
static int tm_probe_usual_baud(struct rfid_op *op)
{
	struct rfid_request req = { .opcode = TM_SET_BAUD };
	struct rfid_rx *rx = op->rx;
	u32 baud = tm_state(rx)->baud;
	int err;

	rfid_put(&req, 4, baud);
	rx->link->set_baud(rx, TM_USUAL_BAUD);
	err = rfid_call_bare(op, TM_VERSION, 0) ?: rfid_call(op, &req);
	rx->link->set_baud(rx, baud);
	if (err)
		return rfid_cut_short(err) ? err : -ETIMEDOUT;
	tm_notes_restart(rx, op->reader);
	return rfid_call_bare(op, TM_VERSION, 0);
}

static int tm_probe(struct rfid_op *op, struct rfid_info *info)
{
	struct tm_state *state = tm_state(op->rx);
	const struct tm_version *version;
	int at;

	at = op->reader->streaming ? tm_probe_stream(op) : rfid_call_bare(op, TM_VERSION, 0);
	if (at == -ETIMEDOUT && state->baud && state->baud != TM_USUAL_BAUD && op->reader->quiet)
		at = tm_probe_usual_baud(op);
	if (at < 0)
		return at;

	state->owed = false;
	if (op->reply.len < at + TM_VERSION_SIZE)
		return op->reader->streaming ? 0 : -EPROTO;
	if (info) {
		version = (const void *)op->reply.data + at;
		info->features = RFID_FEATURE_FIRMWARE | RFID_FEATURE_MODEL;
		info->firmware_major = version->firmware[0];
		info->firmware_minor = version->firmware[1];
		info->model = rfid_load(version->hardware, sizeof(version->hardware));
	}
	return 0;
}

/* The boot loader is left only when a command needs that. */
static int tm_greet(struct rfid_op *op)
{
	int err;

	if (op->reader->streaming)
		return 0;
	err = rfid_call_bare(op, TM_GET_PROGRAM, 1);
	if (err || tm_state(op->rx)->in_loader || !tm_is(op, TM_SLEEPS))
		return err;
	return rfid_call_bare(op, TM_GET_SAVING, 1);
}

/* As a part of a greeting, so that nothing is set up for it. */
static int tm_learn(struct rfid_op *op)
{
	int err;

	if (tm_state(op->rx)->in_loader || op->reader->streaming)
		return -EBUSY;
	op->greeting = true;
	err = tm_learn_regions(op) ?: tm_ports_count(op);
	op->greeting = false;
	op->reader->unsynced |= rfid_unanswered(err);
	return err;
}

const struct rfid_protocol rfid_thingmagic = {
	.name = "thingmagic",
	.wire = &thingmagic_wire,
	.models = tm_models,
	.probe = tm_probe,
	.greet = tm_greet,
	.learn = tm_learn,
	.admit = tm_setup_admit,
	.repeats = true,
	.round = tm_round,
	.restore_antennas = tm_setup_restore,
	.stop = tm_stop,
	.silence = tm_silence,
	.run = &tm_run,
	.gen2 = &tm_gen2,
	.get_region = tm_get_region,
	.set_region = tm_set_region,
};
