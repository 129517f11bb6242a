// SPDX-License-Identifier: GPL-2.0
/* The models of the CRC-16 family, by the Type in the reply to CRC16_GET_INFO. */

#include "crc16.h"

#define UHFREADER18_TID_VERSION	(2 << 8 | 36)

#define CRC16_BAND_US		{ RFID_REGION_US, 2, 0, 49, 902750, 500 }
#define CRC16_BAND_EU		{ RFID_REGION_EU, 4, 0, 14, 865100, 200 }
#define CRC16_BAND_CHINA	{ RFID_REGION_CHINA, 1, 0, 19, 920125, 250 }
#define CRC16_BAND_CHINA_840	{ RFID_REGION_CHINA_840, 8, 0, 19, 840125, 250 }
#define CRC16_BAND_KOREA	{ RFID_REGION_KOREA, 3, 0, 31, 917100, 200 }
#define CRC16_BAND_UKRAINE	{ RFID_REGION_UKRAINE, 6, 0, 6, 868000, 100 }
#define CRC16_BAND_PERU		{ RFID_REGION_PERU, 7, 0, 11, 916200, 900 }
#define CRC16_BAND_EU3		{ RFID_REGION_EU3, 9, 0, 3, 865700, 600 }
#define CRC16_BAND_TAIWAN	{ RFID_REGION_TAIWAN, 10, 0, 11, 922250, 500 }
#define CRC16_BAND_US3		{ RFID_REGION_US3, 12, 0, 52, 902000, 500 }

static const struct rfid_band rru9813m_bands[] = {
	CRC16_BAND_US, CRC16_BAND_EU, CRC16_BAND_CHINA, CRC16_BAND_KOREA, {}
};

static const struct rfid_band rru1881_bands[] = {
	CRC16_BAND_US, CRC16_BAND_EU, CRC16_BAND_CHINA, CRC16_BAND_KOREA,
	{ RFID_REGION_CUSTOM, 0, 0, 62, 902600, 400 },
	{}
};

static const struct rfid_band dl6960_bands[] = {
	CRC16_BAND_US, CRC16_BAND_EU, CRC16_BAND_CHINA, CRC16_BAND_CHINA_840, CRC16_BAND_KOREA,
	CRC16_BAND_UKRAINE, CRC16_BAND_PERU, {}
};

static const struct rfid_band series_bands[] = {
	CRC16_BAND_US, CRC16_BAND_EU, CRC16_BAND_CHINA, CRC16_BAND_CHINA_840, CRC16_BAND_KOREA,
	CRC16_BAND_UKRAINE, CRC16_BAND_PERU, CRC16_BAND_EU3, CRC16_BAND_TAIWAN, CRC16_BAND_US3, {}
};

static const struct rfid_band frd950_bands[] = {
	CRC16_BAND_US, CRC16_BAND_EU, CRC16_BAND_CHINA, CRC16_BAND_CHINA_840, CRC16_BAND_UKRAINE,
	CRC16_BAND_PERU, CRC16_BAND_EU3, CRC16_BAND_TAIWAN, CRC16_BAND_US3, {}
};

#define DL6960_TABLES(...)								\
	RFID_TABLES(__VA_ARGS__, rfid_gen2_commands, crc16_commands, crc16_nxp_commands,	\
		    crc16_monza_commands, dl6960_commands, dl6960_settings)

#define DL6960_INVENTORY	(DL6960_BUFFERED | RFID_INVENTORY_BUFFER | RFID_INVENTORY_SINGLE)
#define MU804_INVENTORY		(DL6960_INVENTORY | RFID_INVENTORY_READ | RFID_INVENTORY_FAST_ID | \
				 RFID_INVENTORY_QT | RFID_INVENTORY_EXCLUDE)
#define V220_INVENTORY		(MU804_INVENTORY | RFID_INVENTORY_PHASE)

#define LIKE_DL6960									\
	.commands = DL6960_TABLES(rfid_iso6b_commands, dl6960_own_settings),		\
	.bands = dl6960_bands,								\
	.inventory = DL6960_INVENTORY | RFID_INVENTORY_READ | CRC16_INVENTORY_6B,	\
	.features = RFID_FEATURE_BLOCK_WRITE | RFID_FEATURE_RELAY_PULSE |		\
		    RFID_FEATURE_MULTI_ANTENNA,						\
	.modes = GENMASK(RFID_MODE_AUTO_RUN, RFID_MODE_ANSWER),				\
	.power_max_dbm = CRC16_MAX_POWER, .antennas = 4,				\
	.gpio_inputs = 0xf, .gpio_outputs = 0xf, .relays = 0x1

/* It lacks these, and what came with the series manual V2.20. */
#define BEFORE_V220(...) \
	RFID_OPCODES(SERIES_STOP_ROUND, SERIES_GET_POWERS, SERIES_SELECT, ##__VA_ARGS__)
/* Likewise, and what needs a choice of antennas. */
#define ONE_PORT(...)									\
	BEFORE_V220(DL6960_SET_ANTENNAS, DL6960_SET_CHECK, SERIES_LOSS_LIMIT,		\
		    SERIES_RETURN_LOSS, ##__VA_ARGS__)

#define SERIES_MODES	GENMASK(RFID_MODE_TRIGGER_LOW, RFID_MODE_ANSWER)

/* Its manual has no streaming either, but a greeting asks about that. */
#define LIKE_RRU9813M									\
	.commands = DL6960_TABLES(series_commands),					\
	.lacks = ONE_PORT(DL6960_SIGNAL, SERIES_SET_INTERFACE, DL6960_SET_WRITE_POWER,	\
			  DL6960_WRITE_RETRIES, SERIES_SET_PASSWORD, SERIES_GET_PASSWORD,	\
			  SERIES_PROFILE, SERIES_DENSE_MODE, SERIES_TEMPERATURE),	\
	.bands = rru9813m_bands, .quirks = CRC16_SERIES, .modes = SERIES_MODES,		\
	.inventory = DL6960_INVENTORY & ~RFID_INVENTORY_STATISTICS,			\
	.features = RFID_FEATURE_BLOCK_WRITE,						\
	.power_max_dbm = 26, .antennas = 1, .gpio_inputs = 0xf, .gpio_outputs = 0x3

#define SERIES(ports, dbm, more_quirks)							\
	.quirks = CRC16_SERIES | (more_quirks), .modes = SERIES_MODES,			\
	.features = RFID_FEATURE_BLOCK_WRITE | RFID_FEATURE_TEMPORARY |			\
		    RFID_FEATURE_MULTI_ANTENNA,						\
	.power_max_dbm = (dbm), .antennas = (ports), .gpio_inputs = 0x7, .gpio_outputs = 0x3

#define LIKE_R2000(ports, options)							\
	SERIES(ports, CRC16_MAX_POWER, 0), .inventory = (options) | CRC16_INVENTORY_6B,	\
	.commands = DL6960_TABLES(rfid_iso6b_commands, series_commands), .bands = series_bands

#define LIKE_EX10(ports, band_list)							\
	SERIES(ports, SERIES_MAX_POWER, 0), .inventory = V220_INVENTORY | RFID_INVENTORY_FAST,	\
	.commands = DL6960_TABLES(series_ex10_commands, series_commands), .bands = (band_list)

const struct rfid_model dl6960_models[] = {
	{ .name = "dl6960", .code = 0x8a, LIKE_DL6960 },
	{ .name = "dl6960adv", .code = 0x8b, LIKE_DL6960 },
	{ .name = "rru9813m", .code = 0x0f, LIKE_RRU9813M },
	{ .name = "uhfreader86", .code = 0x10, LIKE_RRU9813M },
	{ .name = "rru9883m", .code = 0x16, LIKE_R2000(1, MU804_INVENTORY),
	  .lacks = ONE_PORT() },
	{ .name = "uhfreader288m", .code = 0x0c, LIKE_R2000(4, MU804_INVENTORY),
	  .lacks = BEFORE_V220() },
	{ .name = "uhfreader288mp", .code = 0x20, LIKE_R2000(4, MU804_INVENTORY),
	  .lacks = BEFORE_V220() },
	{ .name = "series-8", .code = 0x26, LIKE_R2000(8, V220_INVENTORY) },
	{ .name = "series-16", .code = 0x27, LIKE_R2000(16, V220_INVENTORY) },
	{ .name = "uhf7180m", .code = 0x71, LIKE_EX10(1, series_bands) },
	{ .name = "uhf7182m", .code = 0x75, LIKE_EX10(4, series_bands) },
	{ .name = "uhf7189m", .code = 0x76, LIKE_EX10(8, series_bands) },
	{ .name = "uhf7199m", .code = 0x77, LIKE_EX10(16, series_bands) },
	/* Its Type is not known, so it has to be named. */
	{ .name = "frd950", LIKE_EX10(4, frd950_bands) },
	/* Everything in the series manual, for either chip. */
	{ .name = "series-4", SERIES(4, SERIES_MAX_POWER, CRC16_NEAREST), .bands = series_bands,
	  .inventory = V220_INVENTORY | RFID_INVENTORY_FAST | CRC16_INVENTORY_6B,
	  .commands = DL6960_TABLES(rfid_iso6b_commands, series_ex10_commands, series_commands) },
	{}
};

#define LIKE_RRU1881									\
	.bands = rru1881_bands, .modes = GENMASK(RFID_MODE_TRIGGER_HIGH, RFID_MODE_ANSWER),	\
	.power_max_dbm = CRC16_MAX_POWER, .antennas = 1

const struct rfid_model rru1881_models[] = {
	{
		.name = "rru1881", .code = 0x0d, LIKE_RRU1881,
		.commands = RFID_TABLES(rfid_gen2_commands, crc16_commands, rru1881_commands,
					rru1881_own_commands),
		.features = RFID_FEATURE_BLOCK_WRITE | RFID_FEATURE_RELAY_LATCH,
		.inventory = RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TID_ONLY |
			     RFID_INVENTORY_SINGLE,
		.relays = 0x1,
	},
	{}
};

/* They differ in what crc16_identify() finds in their replies. */
#define LIKE_UHFREADER18								\
	LIKE_RRU1881, .features = RFID_FEATURE_BLOCK_WRITE,				\
	.inventory = RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_SINGLE | CRC16_INVENTORY_6B,	\
	.commands = RFID_TABLES(rfid_gen2_commands, rfid_iso6b_commands, crc16_commands,	\
				crc16_nxp_commands, rru1881_commands, uhfreader18_commands)

const struct rfid_model uhfreader18_models[] = {
	{ .name = "uhfreader18", .code = 0x09, LIKE_UHFREADER18 },
	{ .name = "uhfreader18-86", .code = 0x86, LIKE_UHFREADER18 },
	{ .name = "kl9007u", .code = 0xd0, LIKE_UHFREADER18 },
	{}
};

static void crc16_find_model(struct rfid_frame *f, u8 type)
{
	const struct rfid_model *model, *nearest = f->protocol->models;

	for (model = f->protocol->models; model->name; model++) {
		if (model->quirks & CRC16_NEAREST) {
			nearest = model;
		} else if (type && model->code == type) {
			rfid_model_identify(f->rx, f->reader, model, true);
			return;
		}
	}

	/* Its greeting may have found a nearer one. */
	if (!f->reader->model || crc16_state(f->reader)->type != type)
		rfid_model_identify(f->rx, f->reader, nearest, false);
}

void crc16_identify(struct rfid_frame *f, const struct crc16_info *info)
{
	struct rfid_reader *reader = f->reader;

	crc16_find_model(f, info->type);
	crc16_state(reader)->type = info->type;
	if (!(info->air & CRC16_AIR_6B))
		reader->no_inventory |= CRC16_INVENTORY_6B;

	if (f->protocol == &rfid_uhfreader18 && reader->identified &&
	    (info->major << 8 | info->minor) < UHFREADER18_TID_VERSION) {
		reader->no_inventory |= RFID_INVENTORY_TID_ONLY;
		reader->refused[UHFREADER18_TRIGGER / 32] |= BIT(UHFREADER18_TRIGGER % 32);
	}
}
