// SPDX-License-Identifier: GPL-2.0
/* Aosid: the reader's settings. */

#include <linux/kernel.h>
#include <linux/rfid_aosid.h>

#include "aosid.h"

#define AOSID_MAX_CHANNEL	49
#define AOSID_MAX_HOPS		50
#define AOSID_AFFIX_SIZE	20

int aosid_get_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels = {};
	int err;

	err = rfid_call_bare(op, AOSID_GET_REGION, 1);
	if (err)
		return err;
	channels.band = rfid_region_band(op, op->reply.data[0]);
	if (channels.band)
		channels.last = channels.band->last;
	return rfid_region_report(region, &channels);
}

/* The hop table and the channel are numbers, which may lie beyond the new @band. */
static int aosid_enter_band(struct rfid_op *op, const struct rfid_band *band)
{
	static const struct rfid_request query = { .opcode = AOSID_GET_HOP_TABLE };
	const struct rfid_reply *reply = &op->reply;
	bool beyond = false;
	size_t i;
	int err;

	/* The table is optional, and its first byte is a count. */
	err = rfid_learn_call(op, &query);
	if (rfid_unanswered(err))
		return err;
	for (i = 1; !err && i < reply->len && i <= reply->data[0]; i++)
		beyond |= reply->data[i] > band->last;

	err = (beyond ? rfid_call_byte(op, AOSID_SET_HOP_TABLE, 0) : 0) ?:
	      rfid_call_bare(op, AOSID_GET_CHANNEL, 1);
	if (err || reply->data[0] <= band->last)
		return err;
	return rfid_call_byte(op, AOSID_SET_CHANNEL, 0);
}

/* It takes a whole band; the hop table narrows it. */
int aosid_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels;
	int err;

	err = rfid_region_fit_whole(op, region, &channels) ?:
	      rfid_call_byte(op, AOSID_SET_REGION, channels.band->code);
	if (err)
		return err;
	op->doubtful = true;
	return aosid_enter_band(op, channels.band);
}

static const struct rfid_setting power = {
	.get = AOSID_GET_POWER, .set = AOSID_SET_POWER, .len = 1,
	.fields = RFID_VALUE(0, .min = AOSID_MIN_POWER, .max = AOSID_MAX_POWER),
};

static const struct rfid_setting channel = {
	.get = AOSID_GET_CHANNEL, .set = AOSID_SET_CHANNEL, .len = 1,
	.fields = RFID_VALUE(0, .max = AOSID_MAX_CHANNEL),
};

static const struct rfid_setting hopping = {
	.get = AOSID_GET_HOPPING, .set = AOSID_SET_HOPPING, .len = 1,
	.fields = RFID_VALUE(0, .max = 1),
};

static size_t aosid_hop_table_length(const u8 *block)
{
	return 1 + block[0];
}

static int aosid_pack_hop_table(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_aosid_hop_table *table = (void *)op->cmd;
	size_t i;

	for (i = 1; i < req->len; i++)
		if (req->data[i] > AOSID_MAX_CHANNEL)
			return rfid_check_refuse(op, table->channels, 0, AOSID_MAX_CHANNEL, 1);
	return 0;
}

static const struct rfid_setting hop_table = {
	.get = AOSID_GET_HOP_TABLE, .set = AOSID_SET_HOP_TABLE, .len = 1 + AOSID_MAX_HOPS,
	.length = aosid_hop_table_length, .pack = aosid_pack_hop_table,
	.fields = RFID_FIELDS(RFID_AT(rfid_aosid_hop_table, count, 0, .max = AOSID_MAX_HOPS),
			      RFID_AT(rfid_aosid_hop_table, channels, 1, .size = AOSID_MAX_HOPS,
				      .array = true)),
};

/* A preset is sent alone, so a gain that is named without one asks for the custom one. */
static int aosid_pack_demodulator(struct rfid_op *op, struct rfid_request *req)
{
	u32 named = op->cmd->fields;

	if (named && !(named & RFID_FIELD(struct rfid_aosid_demodulator, preset)))
		req->data[0] = RFID_AOSID_PRESET_CUSTOM;
	if (req->data[0] != RFID_AOSID_PRESET_CUSTOM)
		req->len = 1;
	return 0;
}

static const struct rfid_choices presets = { 3, { 0, 1, 255 }, { 0, 1, 255 } };

static const struct rfid_choices gains = {
	8, { 12, 18, 21, 24, 27, 30, 36, 40 }, { 0, 1, 2, 3, 4, 5, 6, 7 }
};

static const struct rfid_setting demodulator = {
	.get = AOSID_GET_DEMODULATOR, .set = AOSID_SET_DEMODULATOR, .len = 5,
	.pack = aosid_pack_demodulator,
	.fields = RFID_FIELDS(RFID_AT(rfid_aosid_demodulator, preset, 0, .choices = &presets),
			      RFID_AT(rfid_aosid_demodulator, mixer_db, 1, .max = 15, .step = 3),
			      RFID_AT(rfid_aosid_demodulator, amplifier_db, 2, .choices = &gains),
			      RFID_AT(rfid_aosid_demodulator, threshold, 3, .size = 2,
				      .max = U16_MAX)),
};

/* It is always read first, and its length checked, so the older generation never gets ours. */
#define AOSID_BASE_BLOCK	.get = AOSID_GET(AOSID_BASE), .set = AOSID_SET(AOSID_BASE), \
				.len = sizeof(struct aosid_base), \
				.exact = sizeof(struct aosid_base), .shared = true
#define AOSID_BASE_AT(name, at, ...) \
	RFID_AT(rfid_aosid_base, name, offsetof(struct aosid_base, at), __VA_ARGS__)

static const struct rfid_choices read_types = {
	2, { 0, 1 }, { AOSID_READ_EPC, AOSID_READ_WITH_DATA }
};

static const struct rfid_field base_fields[] = {
	AOSID_BASE_AT(output, output, .max = RFID_AOSID_INTERFACE_WIEGAND98),
	AOSID_BASE_AT(with_data, read_type, .choices = &read_types),
	AOSID_BASE_AT(interval_ms, interval, .min = 20, .max = 2000, .step = 10),
	AOSID_BASE_AT(delay_s, delay, .max = U8_MAX),
	AOSID_BASE_AT(wiegand_offset, wiegand_offset, .max = 14),
	AOSID_BASE_AT(wiegand_interval_ms, wiegand_interval, .max = 2550, .step = 10),
	AOSID_BASE_AT(wiegand_pulse_us, wiegand_pulse, .max = 2550, .step = 10),
	AOSID_BASE_AT(wiegand_period_us, wiegand_period, .max = 25500, .step = 100),
	AOSID_BASE_AT(hold, hold, .size = 2, .max = U16_MAX),
	AOSID_BASE_AT(password, password, .size = 4, .max = U32_MAX),
	AOSID_BASE_AT(bank, bank, .max = RFID_BANK_USER),
	AOSID_BASE_AT(word, word, .max = U8_MAX),
	AOSID_BASE_AT(count, count, .max = U8_MAX),
	AOSID_BASE_AT(capture, capture, .max = 3),
	AOSID_BASE_AT(epc_len, epc_len, .max = U8_MAX),
	AOSID_BASE_AT(key_len, key_len, .max = U8_MAX),
	AOSID_BASE_AT(key, key, .size = 4, .max = U32_MAX),
	{}
};

static const struct rfid_setting base = { AOSID_BASE_BLOCK, .fields = base_fields };

static const struct rfid_choices modes = {
	3, { RFID_MODE_ANSWER, RFID_MODE_STREAM, RFID_MODE_PASSIVE }, { 0, AOSID_MODE_ACTIVE, 2 }
};

static const struct rfid_setting mode = {
	AOSID_BASE_BLOCK,
	.fields = RFID_VALUE(offsetof(struct aosid_base, mode), .choices = &modes),
};

static const struct rfid_setting beeper = {
	AOSID_BASE_BLOCK,
	.fields = RFID_VALUE(offsetof(struct aosid_base, beeper), .max = RFID_BEEPER_TAG),
};

static int aosid_pack_antennas(struct rfid_op *op, struct rfid_request *req)
{
	req->data[0] = op->cmd->flags & RFID_CMD_TEMPORARY ? AOSID_ANTENNAS_FOR_NOW :
							     AOSID_ANTENNAS_TO_KEEP;
	return 0;
}

static const struct rfid_setting antennas = {
	.get = AOSID_GET(AOSID_ANTENNAS), .set = AOSID_SET(AOSID_ANTENNAS), .len = 3,
	.pack = aosid_pack_antennas,
	.fields = RFID_VALUE(1, .size = 2, .min = 1, .max = U16_MAX),
};

static const struct rfid_setting current_antenna = {
	.get = AOSID_GET(AOSID_ANTENNAS), .set = AOSID_SET(AOSID_ANTENNAS), .len = 1,
	.fields = RFID_VALUE(0, .min = 1, .max = RFID_MAX_ANTENNAS),
};

static const struct rfid_setting encryption = {
	.get = AOSID_GET(AOSID_ENCRYPTION), .set = AOSID_SET(AOSID_ENCRYPTION), .len = 3,
	.fields = RFID_FIELDS(RFID_AT(rfid_aosid_encryption, cipher, 0,
				      .max = RFID_AOSID_CIPHER_CRC),
			      RFID_AT(rfid_aosid_encryption, password, 1, .size = 2,
				      .max = U16_MAX)),
};

static const struct rfid_field output_fields[] = {
	RFID_AT(rfid_aosid_output, enabled, 0, .max = 1),
	RFID_AT(rfid_aosid_output, format, 1, .max = RFID_AOSID_FORMAT_BAILING),
	RFID_AT(rfid_aosid_output, min_len, 2, .max = U8_MAX),
	RFID_AT(rfid_aosid_output, enter, 3, .max = 1),
	RFID_AT(rfid_aosid_output, first, 4, .max = U8_MAX),
	RFID_AT(rfid_aosid_output, count, 5, .max = U8_MAX),
	RFID_AT(rfid_aosid_output, prefix_len, 6, .max = AOSID_AFFIX_SIZE,
		.limit = AOSID_AFFIX_SIZE),
	RFID_AT(rfid_aosid_output, prefix, 7, .size = AOSID_AFFIX_SIZE, .array = true),
	RFID_AT(rfid_aosid_output, suffix_len, 27, .max = AOSID_AFFIX_SIZE,
		.limit = AOSID_AFFIX_SIZE),
	RFID_AT(rfid_aosid_output, suffix, 28, .size = AOSID_AFFIX_SIZE, .array = true),
	{}
};

static const struct rfid_setting output = {
	.get = AOSID_GET(AOSID_OUTPUT), .set = AOSID_SET(AOSID_OUTPUT), .len = 48,
	.fields = output_fields,
};

static const struct rfid_setting address = {
	.set = AOSID_SET(AOSID_ADDRESS), .len = 2, .flags = RFID_REQ_ANY_ADDRESS,
	.fields = RFID_VALUE(0, .size = 2, .min = 1, .max = AOSID_MAX_ADDRESS),
};

static const struct rfid_setting uart = {
	.get = AOSID_GET(AOSID_UART), .set = AOSID_SET(AOSID_UART),
};

static const struct rfid_setting region = { .get = AOSID_GET_REGION };
static const struct rfid_setting pin_mode = { .get = AOSID_GET_GPIO_MODE };
static const struct rfid_setting pins = { .set = AOSID_SET_GPIO };
static const struct rfid_setting save = { .set = AOSID_SAVE, .len = 1, .set_bits = 0x01 };
static const struct rfid_setting erase = { .set = AOSID_ERASE, .len = 1, .set_bits = 0xff };

/* What RFID_IOC_SAVE_SETTINGS stores is temporary until then. */
#define AOSID_SET_FOR_NOW(name, type, setting) \
	RFID_COMMAND(name, type, rfid_setting_set, RFID_SETTER | RFID_TEMPORARY, &(setting))

const struct rfid_command aosid_settings[] = {
	RFID_GET(GET_POWER, rfid_value, power),
	AOSID_SET_FOR_NOW(SET_POWER, rfid_value, power),
	RFID_COMMAND(GET_REGION, rfid_region, rfid_region_get, RFID_GETTER, &region),
	RFID_COMMAND(SET_REGION, rfid_region, rfid_region_set, RFID_SETTER | RFID_TEMPORARY,
		     &region),
	RFID_GET(GET_MODE, rfid_value, mode),
	RFID_SET(SET_MODE, rfid_value, mode),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_GET(GET_ANTENNAS, rfid_value, antennas),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, rfid_setting_set, RFID_SETTER | RFID_TEMPORARY,
		     &antennas),
	RFID_COMMAND(SET_GPIO, rfid_gpio, rfid_control_pins, RFID_CHANGES, &pins),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_DO(RESET, AOSID_RESET, RFID_RESTARTS),
	RFID_COMMAND(FACTORY_RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_AT_RESTART,
		     &erase),
	RFID_COMMAND(SAVE_SETTINGS, rfid_cmd, rfid_setting_set, RFID_CHANGES, &save),
	RFID_COMMAND(AOSID_GET_UART, rfid_bytes, rfid_control_get_bytes, RFID_RETURNS, &uart),
	RFID_COMMAND(AOSID_SET_UART, rfid_bytes, rfid_control_set_bytes, RFID_CHANGES, &uart),
	RFID_COMMAND(AOSID_GET_GPIO_MODE, rfid_bytes, rfid_control_get_bytes, RFID_RETURNS,
		     &pin_mode),
	RFID_GET(AOSID_GET_CHANNEL, rfid_value, channel),
	AOSID_SET_FOR_NOW(AOSID_SET_CHANNEL, rfid_value, channel),
	RFID_GET(AOSID_GET_HOP_TABLE, rfid_aosid_hop_table, hop_table),
	AOSID_SET_FOR_NOW(AOSID_SET_HOP_TABLE, rfid_aosid_hop_table, hop_table),
	RFID_GET(AOSID_GET_HOPPING, rfid_value, hopping),
	AOSID_SET_FOR_NOW(AOSID_SET_HOPPING, rfid_value, hopping),
	RFID_GET(AOSID_GET_DEMODULATOR, rfid_aosid_demodulator, demodulator),
	AOSID_SET_FOR_NOW(AOSID_SET_DEMODULATOR, rfid_aosid_demodulator, demodulator),
	RFID_GET(AOSID_GET_BASE, rfid_aosid_base, base),
	RFID_SET(AOSID_SET_BASE, rfid_aosid_base, base),
	RFID_GET(AOSID_GET_CURRENT_ANTENNA, rfid_value, current_antenna),
	RFID_SET(AOSID_SET_CURRENT_ANTENNA, rfid_value, current_antenna),
	RFID_GET(AOSID_GET_ENCRYPTION, rfid_aosid_encryption, encryption),
	RFID_SET(AOSID_SET_ENCRYPTION, rfid_aosid_encryption, encryption),
	RFID_GET(AOSID_GET_OUTPUT, rfid_aosid_output, output),
	RFID_SET(AOSID_SET_OUTPUT, rfid_aosid_output, output),
	{}
};
