// SPDX-License-Identifier: GPL-2.0
/* Aosid: the models, and finding out which optional commands a reader has. */

#include <linux/kernel.h>

#include "aosid.h"

static const struct rfid_band aosid_bands[] = {
	{ RFID_REGION_US, 3, 0, 49, 902250, 500 },
	{ RFID_REGION_EU, 4, 0, 14, 865100, 200 },
	{ RFID_REGION_CHINA, 1, 0, 19, 920125, 250 },
	{ RFID_REGION_CHINA_840, 2, 0, 19, 840125, 250 },
	{ RFID_REGION_KOREA, 5, 0, 49, 917100, 200 },
	{}
};

/* Its own rows come first, since they say more of the region than the basic ones. */
static const struct rfid_command *const aosid_tables[] = {
	aosid_settings, rfid_basic_commands, rfid_gen2_commands, aosid_tag_commands, NULL
};

#define AOSID_MODEL(text)								\
	.name = (text), .commands = aosid_tables, .bands = aosid_bands,			\
	.power_min_dbm = AOSID_MIN_POWER, .power_max_dbm = AOSID_MAX_POWER,		\
	.inventory = RFID_INVENTORY_ANTENNAS
#define AOSID_MODES	(BIT(RFID_MODE_ANSWER) | BIT(RFID_MODE_STREAM) | BIT(RFID_MODE_PASSIVE))
#define AOSID_FEATURES	(RFID_FEATURE_RECOMMISSION | RFID_FEATURE_TEMPORARY)
/* What the manual marks as optional, and any more. */
#define AOSID_LACKS(...) \
	RFID_OPCODES(AOSID_GET_HOP_TABLE, AOSID_GET_DEMODULATOR, AOSID_ANTENNAS, AOSID_UART, \
		     AOSID_OUTPUT, AOSID_GET_GPIO_MODE, AOSID_SET_GPIO, ##__VA_ARGS__)

enum aosid_row {
	AOSID_FULL,
	AOSID_BASIC,
	AOSID_OLD,
};

static const struct rfid_model aosid_models[] = {
	[AOSID_FULL] = {
		AOSID_MODEL("aosid"), .modes = AOSID_MODES, .antennas = RFID_MAX_ANTENNAS,
		.features = AOSID_FEATURES | RFID_FEATURE_MULTI_ANTENNA, .gpio_outputs = 0xff,
	},
	[AOSID_BASIC] = {
		AOSID_MODEL("aosid-basic"), .modes = AOSID_MODES, .antennas = 1,
		.features = AOSID_FEATURES, .lacks = AOSID_LACKS(),
	},
	[AOSID_OLD] = {
		AOSID_MODEL("aosid-old"), .modes = BIT(RFID_MODE_STREAM),
		.antennas = RFID_MAX_ANTENNAS,
		.lacks = AOSID_LACKS(AOSID_ENCRYPT, AOSID_GET_MATCH, AOSID_SET_MATCH,
				     AOSID_GET_POWER, AOSID_GET_REGION, AOSID_GET_CHANNEL,
				     AOSID_GET_HOPPING, AOSID_ENCRYPTION, AOSID_ADDRESS,
				     AOSID_RESET, AOSID_SAVE, AOSID_ERASE),
	},
	{}
};

/* By what the state says. Only the older generation can be told for sure. */
void aosid_identify(struct rfid_rx *rx, struct rfid_reader *reader)
{
	const struct aosid_state *state = aosid_state(reader);
	enum aosid_row row = state->basic ? AOSID_BASIC : AOSID_FULL;

	rfid_model_identify(rx, reader, &aosid_models[state->old ? AOSID_OLD : row], state->old);
}

static int aosid_locate(struct rfid_op *op)
{
	if (aosid_state(op->reader)->old)
		return -EOPNOTSUPP;
	return rfid_call_bare(op, AOSID_GET(AOSID_ADDRESS), 2) ?: rfid_load(op->reply.data, 2);
}

/* There is no command for the version. */
static int aosid_probe(struct rfid_op *op, struct rfid_info *info)
{
	int err = rfid_call_bare(op, AOSID_GET(AOSID_BASE), 1);

	if (!err && info)
		info->address = max(aosid_locate(op), 0);
	return err;
}

/* Nothing asks for the pins without driving them, so only a reader with no option loses them. */
static int aosid_learn(struct rfid_op *op)
{
	static const u16 queries[] = {
		AOSID_GET_HOP_TABLE, AOSID_GET_DEMODULATOR, AOSID_GET(AOSID_ANTENNAS),
		AOSID_GET(AOSID_UART), AOSID_GET(AOSID_OUTPUT), AOSID_GET_GPIO_MODE,
	};
	struct aosid_state *state = aosid_state(op->reader);
	bool any = false;
	unsigned int i;

	state->basic = false;
	aosid_identify(op->rx, op->reader);
	for (i = 0; i < ARRAY_SIZE(queries); i++) {
		struct rfid_request req = { .opcode = queries[i] };
		int err = rfid_learn_opcode(op, &req);

		if (rfid_unanswered(err))
			return err;
		/* A query without parameters has no other reason to be refused. */
		if (err)
			rfid_model_refuse(op, req.opcode);
		any |= !err;
	}

	state->basic = !any;
	aosid_identify(op->rx, op->reader);
	if (rfid_model_lacks(op, AOSID_ANTENNAS) && !state->old)
		op->reader->ports = 1;
	return 0;
}

const struct rfid_protocol rfid_aosid = {
	.name = "aosid",
	.wire = &aosid_wire,
	.models = aosid_models,
	.address_min = 1,
	.address_max = AOSID_MAX_ADDRESS,
	.probe = aosid_probe,
	.locate = aosid_locate,
	.learn = aosid_learn,
	.round = aosid_round,
	.use_antenna = aosid_use_antenna,
	.restore_antennas = aosid_restore_antennas,
	.gen2 = &aosid_gen2,
	.get_region = aosid_get_region,
	.set_region = aosid_set_region,
};
