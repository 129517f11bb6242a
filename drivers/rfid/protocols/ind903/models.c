// SPDX-License-Identifier: GPL-2.0
/* IND903: the models, and finding out which one a reader is. */

#include <linux/kernel.h>

#include "ind903.h"

#define IND903_BUFFERED	(RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_REPEAT | \
			 RFID_INVENTORY_STATISTICS)
#define IND903_OPTIONS	(IND903_BUFFERED | RFID_INVENTORY_BUFFER | RFID_INVENTORY_SESSION | \
			 RFID_INVENTORY_TARGET)

#define IND903_TABLES(...) \
	RFID_TABLES(__VA_ARGS__, rfid_gen2_commands, ind903_match_commands, \
		    ind903_round_commands, ind903_radio_commands)

#define IND903_MODEL(text, ports, min_dbm, max_dbm)					\
	.name = (text), .antennas = (ports), .bands = ind903_bands,			\
	.power_min_dbm = (min_dbm), .power_max_dbm = (max_dbm), .modes = BIT(RFID_MODE_ANSWER)
#define IND903_PINS		.gpio_inputs = 0x3, .gpio_outputs = 0xc
#define IND903_GEN2_ALONE	.commands = IND903_TABLES(ind903_reader_commands)
#define IND903_WITH_6B		.commands = IND903_TABLES(ind903_reader_commands, \
							  rfid_iso6b_commands)
/* The opcode that set the frame interval now writes to tags. */
#define IND903_LATER_FIRMWARE	.lacks = RFID_OPCODES(IND903_GET_INTERVAL), \
				.features = RFID_FEATURE_TEMPORARY | RFID_FEATURE_BLOCK_WRITE

/* The IND903, the D100 and perhaps the YR903 all have this version. */
#define IND903_SHARED_VERSION	0x0109
/* A UCM60x adds the x to its version, and leaves the factory at this address. */
#define IND903_UCM_VERSION_SIZE	3
#define IND903_UCM_ADDRESS	0

enum ind903_row {
	IND903_ANY,
	IND903_R2000,
	IND903_E710,
	IND903_E710_8,
	IND903_D100,
	IND903_YR903,
	IND903_UCM601,
};

/* A code is the firmware's version in an owner's capture. */
static const struct rfid_model ind903_models[] = {
	/* Every command that a reader may have; ind903_learn() takes away the rest. */
	[IND903_ANY] = {
		IND903_MODEL("ind903", IND903_ANTENNAS, 20, 33), IND903_PINS, IND903_WITH_6B,
		.inventory = IND903_OPTIONS | RFID_INVENTORY_FAST_ID | RFID_INVENTORY_6B,
		.features = RFID_FEATURE_TEMPORARY,
	},
	[IND903_R2000] = {
		IND903_MODEL("r2000", 4, 20, 33), IND903_PINS, IND903_WITH_6B,
		IND903_LATER_FIRMWARE, .code = 0x0802, .quirks = IND903_LATER,
		.inventory = IND903_OPTIONS | RFID_INVENTORY_FAST_ID | RFID_INVENTORY_6B,
	},
	[IND903_E710] = {
		IND903_MODEL("e710", 4, 0, 33), IND903_PINS, IND903_GEN2_ALONE,
		IND903_LATER_FIRMWARE, .code = 0x8101, .quirks = IND903_LATER,
		.inventory = IND903_OPTIONS | RFID_INVENTORY_FAST_ID,
	},
	[IND903_E710_8] = {
		IND903_MODEL("e710-8", 8, 0, 33), IND903_PINS, IND903_GEN2_ALONE,
		IND903_LATER_FIRMWARE, .code = 0x4601, .quirks = IND903_LATER | IND903_EIGHT_POWERS,
		.inventory = IND903_OPTIONS | RFID_INVENTORY_FAST_ID,
	},
	[IND903_D100] = {
		IND903_MODEL("d100", 1, 18, 26), IND903_PINS, IND903_GEN2_ALONE,
		.lacks = RFID_OPCODES(IND903_GET_TEMPERATURE, IND903_RETURN_LOSS,
				      IND903_FAST_ID_FOR_NOW, IND903_GET_FAST_ID),
		.inventory = IND903_OPTIONS, .features = RFID_FEATURE_TEMPORARY,
	},
	[IND903_YR903] = {
		IND903_MODEL("yr903", 1, 10, 26), IND903_PINS, IND903_GEN2_ALONE,
		.lacks = RFID_OPCODES(IND903_SET_ANTENNA, IND903_GET_ANTENNA, IND903_RETURN_LOSS),
		.inventory = IND903_OPTIONS | RFID_INVENTORY_FAST_ID,
		.features = RFID_FEATURE_TEMPORARY,
	},
	[IND903_UCM601] = {
		IND903_MODEL("ucm601", 1, 0, 33), .quirks = IND903_UCM,
		.commands = IND903_TABLES(ind903_ucm_commands),
		/* No source says how it numbers its working antenna. */
		.lacks = RFID_OPCODES(IND903_GET_ANTENNA),
		.inventory = RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_TIME | RFID_INVENTORY_BUFFER,
		.features = RFID_FEATURE_TEMPORARY,
	},
	{}
};

void ind903_identify(struct rfid_rx *rx, struct rfid_reader *reader, const u8 *version, size_t len)
{
	struct ind903_state *state = ind903_state(reader);
	const struct rfid_model *model = ind903_models;
	u32 code = rfid_load(version, 2);

	if (len == IND903_UCM_VERSION_SIZE) {
		rfid_model_identify(rx, reader, &ind903_models[IND903_UCM601], version[2] == 1);
		if (!reader->identified)
			reader->ports = IND903_ANTENNAS;
		return;
	}

	while (model->name && (!code || model->code != code))
		model++;
	if (model->name)
		rfid_model_identify(rx, reader, model, true);
	else
		rfid_model_identify(rx, reader, &ind903_models[state->nearest], false);
}

/* A UCM60x is deaf to the broadcast address. A slow reply to that still counts. */
static int ind903_find(struct rfid_op *op)
{
	struct rfid_request req = {
		.opcode = IND903_GET_FIRMWARE,
		.flags = RFID_REQ_ANY_ADDRESS,
		.timeout_ms = op->timeout_ms / 2,
	};
	int err = rfid_call(op, &req);

	if (err != -ETIMEDOUT)
		return err;
	op->address = IND903_UCM_ADDRESS;
	err = rfid_call(op, &req);
	op->address = RFID_ADDRESS_AUTO;
	return err;
}

static int ind903_probe(struct rfid_op *op, struct rfid_info *info)
{
	const struct rfid_reply *reply = &op->reply;
	int err;

	if (op->address == RFID_ADDRESS_AUTO)
		err = ind903_find(op) ?: (reply->len < 2 ? -EPROTO : 0);
	else
		err = rfid_call_bare(op, IND903_GET_FIRMWARE, 2);
	if (err || !info)
		return err;

	info->features = RFID_FEATURE_FIRMWARE;
	info->firmware_major = reply->data[0];
	info->firmware_minor = reply->data[1];
	if (reply->len == IND903_UCM_VERSION_SIZE) {
		info->features |= RFID_FEATURE_MODEL;
		info->model = reply->data[2];
	}
	return 0;
}

/* Not every reader has FastID, so only one that has said that it is off is asked again. */
static int ind903_greet(struct rfid_op *op)
{
	struct ind903_state *state = ind903_state(op->reader);
	bool ask = state->no_fast_id;

	state->no_fast_id = false;
	return rfid_call_bare(op, IND903_GET_REGION, 0) ?:
	       (ask ? rfid_call_bare(op, IND903_GET_FAST_ID, 0) : 0);
}

/* Asks each of the @queries, up to a 0. Only a reader that has stopped answering fails. */
static int ind903_ask(struct rfid_op *op, const u8 *queries)
{
	for (; *queries; queries++) {
		struct rfid_request req = { .opcode = *queries };
		int err = rfid_learn_opcode(op, &req);

		if (rfid_unanswered(err))
			return err;
	}
	return 0;
}

/* Among the readers that share a version, two are known by what they are silent to. */
static int ind903_learn_row(struct rfid_op *op)
{
	struct ind903_state *state = ind903_state(op->reader);
	int err;

	state->nearest = IND903_ANY;
	err = rfid_call_bare(op, IND903_GET_FIRMWARE, 2);
	if (err || rfid_load(op->reply.data, 2) != IND903_SHARED_VERSION)
		return err;

	err = ind903_ask(op, RFID_OPCODES(IND903_GET_ANTENNA, IND903_GET_TEMPERATURE));
	if (err)
		return err;
	if (rfid_model_lacks(op, IND903_GET_ANTENNA))
		state->nearest = IND903_YR903;
	else if (rfid_model_lacks(op, IND903_GET_TEMPERATURE))
		state->nearest = IND903_D100;
	rfid_model_identify(op->rx, op->reader, &ind903_models[state->nearest], false);
	return 0;
}

/* A command that changes something or transmits is taken to come with a related query. */
static void ind903_infer(struct rfid_op *op)
{
	if (rfid_model_lacks(op, IND903_GET_PROFILE))
		rfid_model_refuse(op, IND903_POWER_FOR_NOW);
	if (rfid_model_lacks(op, IND903_GET_ANTENNA)) {
		op->reader->ports = 1;
		rfid_model_refuse(op, IND903_RETURN_LOSS);
	}
	if (rfid_model_lacks(op, IND903_GET_FAST_ID)) {
		op->reader->no_inventory |= RFID_INVENTORY_FAST_ID;
		rfid_model_refuse(op, IND903_RETURN_LOSS);
	}
}

static int ind903_learn(struct rfid_op *op)
{
	int err;

	/* Its opcodes mean other things. */
	if (ind903_is(op, IND903_UCM))
		return 0;

	err = (op->reader->identified ? 0 : ind903_learn_row(op)) ?:
	      ind903_ask(op, RFID_OPCODES(IND903_GET_ANTENNA, IND903_GET_TEMPERATURE,
					  IND903_GET_CHECK, IND903_GET_DENSE, IND903_GET_PROFILE));
	if (err)
		return err;

	/* Each silence takes time, and the manual's firmware would be silent to this too. */
	if (rfid_model_lacks(op, IND903_GET_PROFILE))
		rfid_model_refuse(op, IND903_GET_FAST_ID);
	err = ind903_ask(op, RFID_OPCODES(IND903_GET_FAST_ID, IND903_GET_INTERVAL));
	if (err)
		return err;

	/* A refusal looks like an interval of 65 ms, which early firmware may well have. */
	if (op->reply.status == IND903_BAD_PARAMETER && rfid_model_lacks(op, IND903_GET_DENSE))
		rfid_model_refuse(op, IND903_GET_INTERVAL);
	ind903_infer(op);
	return 0;
}

const struct rfid_protocol rfid_ind903 = {
	.name = "ind903",
	.wire = &ind903_wire,
	.models = ind903_models,
	.address_max = IND903_MAX_ADDRESS,
	.probe = ind903_probe,
	.greet = ind903_greet,
	.learn = ind903_learn,
	.buffered = IND903_BUFFERED | RFID_INVENTORY_TIME,
	.repeats = true,
	.round = ind903_round,
	.use_antenna = ind903_use_antenna,
	.restore_antennas = ind903_restore,
	.gen2 = &ind903_gen2,
	.iso6b = &ind903_6b,
	.get_region = ind903_get_region,
	.set_region = ind903_set_region,
};
