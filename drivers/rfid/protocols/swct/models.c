// SPDX-License-Identifier: GPL-2.0
/* SW/CT: the models, and the greeting. */

#include <linux/kernel.h>

#include "swct.h"

static const struct rfid_band swct_bands[] = {
	{ RFID_REGION_US, 2, 0, 49, 902750, 500 },
	{ RFID_REGION_EU, 4, 0, 14, 865100, 200 },
	{}
};

/* In place of a model byte, where no source has it. */
#define SWCT_BY_NAME	0x100

/* Its own row for continuous inventory comes before the basic one. */
#define SWCT_TABLES(...)								\
	((const struct rfid_command *const[]){ swct_tag_commands, rfid_basic_commands,	\
		rfid_gen2_commands, swct_settings, ##__VA_ARGS__, NULL })
#define SWCT_MODEL(text, byte, dbm, ports, more)					\
	.name = (text), .code = (byte), .power_max_dbm = (dbm), .antennas = (ports),	\
	.bands = swct_bands, .relays = 1, .features = RFID_FEATURE_RELAY_LATCH | (more),	\
	.modes = BIT(RFID_MODE_ANSWER) | BIT(RFID_MODE_STREAM) | BIT(RFID_MODE_TRIGGER)

/*
 * A reader that ignores SWCT_RESTART cannot be told from one that obeys it, so only the model
 * on which it has been seen to work has it.
 */
static const struct rfid_model swct_models[] = {
	{ SWCT_MODEL("swct", SWCT_BY_NAME, SWCT_MAX_POWER, RFID_MAX_ANTENNAS,
		     RFID_FEATURE_MULTI_ANTENNA),
	  .commands = SWCT_TABLES(swct_full_block), .lacks = RFID_OPCODES(SWCT_RESTART) },
	{ SWCT_MODEL("ru5100", SWCT_BY_NAME, SWCT_SURE_POWER, 1, 0),
	  .commands = SWCT_TABLES(swct_full_block), .lacks = RFID_OPCODES(SWCT_RESTART) },
	{ SWCT_MODEL("ru5300", 0xc3, 26, 1, 0), .commands = SWCT_TABLES(swct_full_block),
	  .lists_one = true },
	{ SWCT_MODEL("ru5600", 0xd3, 26, 1, 0), .commands = SWCT_TABLES(),
	  .lacks = RFID_OPCODES(SWCT_RESTART), .quirks = SWCT_NEEDS_REST | SWCT_POWER_GUESSED },
	{}
};

static int swct_probe(struct rfid_op *op, struct rfid_info *info)
{
	const struct swct_identity *identity = (const void *)op->reply.data;
	int err = rfid_call_bare(op, SWCT_IDENTITY, sizeof(*identity));

	if (err || !info)
		return err;
	info->features = RFID_FEATURE_FIRMWARE | RFID_FEATURE_MODEL;
	info->firmware_major = identity->software >> 4;
	info->firmware_minor = identity->software & 0x0f;
	info->model = identity->serial[0];
	return 0;
}

/* The decoder takes the mode and the scan area from the reply. */
static int swct_greet(struct rfid_op *op)
{
	swct_state(op->reader)->known = false;
	return rfid_call_bare(op, SWCT_GET_SETTINGS, 0);
}

const struct rfid_protocol rfid_swct = {
	.name = "swct",
	.wire = &swct_wire,
	.models = swct_models,
	.address_max = SWCT_MAX_ADDRESS,
	.probe = swct_probe,
	.greet = swct_greet,
	.round = swct_round,
	.gen2 = &swct_gen2,
	.get_region = swct_get_region,
	.set_region = swct_set_region,
};
