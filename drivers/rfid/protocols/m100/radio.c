// SPDX-License-Identifier: GPL-2.0
/* M100: the settings of the radio. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/rfid_aosid.h>
#include <linux/rfid_m100.h>

#include "m100.h"

/* Power goes in hundredths of a dBm. */
#define M100_POWER_UNIT		100
/* No source doubts that a module takes the values from here to its highest. */
#define M100_SURE_POWER		18
#define M100_CHANNELS		52
#define M100_SELECT_HEADER	7
#define M100_SELECT_BITS_AT	5

static int m100_read_band(struct rfid_op *op, const struct rfid_band **band)
{
	int err;

	op->preparing++;
	err = rfid_call_bare(op, M100_GET_REGION, 1);
	op->preparing--;
	if (err)
		return err;
	*band = rfid_region_band(op, op->reply.data[0]);
	return *band ? 0 : -EPROTO;
}

int m100_get_region(struct rfid_op *op, struct rfid_region *region)
{
	const struct rfid_band *band;

	return m100_read_band(op, &band) ?:
	       rfid_region_report(region, &(struct rfid_channels){ band, 0, band->last });
}

/* The hop table and the channel are numbers, which may lie beyond the new @band. */
static int m100_enter_band(struct rfid_op *op, const struct rfid_band *band)
{
	int err;

	op->doubtful = true;
	op->aside++;
	/* No source shows an empty table being taken. */
	err = rfid_call_byte(op, M100_SET_HOP_TABLE, 0);
	if (!rfid_unanswered(err))
		err = rfid_call_bare(op, M100_GET_CHANNEL, 1);
	if (!err && op->reply.data[0] > band->last)
		err = rfid_call_byte(op, M100_SET_CHANNEL, 0);
	op->aside--;
	return err == -EOPNOTSUPP ? 0 : err;
}

/* It takes a whole band; the hop table narrows it. */
int m100_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels;

	return rfid_region_fit_whole(op, region, &channels) ?:
	       rfid_call_byte(op, M100_SET_REGION, channels.band->code) ?:
	       m100_enter_band(op, channels.band);
}

/* A fraction counts as a whole dBm, so that the power is never more than it is said to be. */
static int m100_get_power(struct rfid_op *op, void *arg)
{
	struct rfid_value *power = arg;
	int err = rfid_call_bare(op, M100_GET_POWER, 2);

	if (err)
		return err;
	power->value = DIV_ROUND_UP(rfid_load(op->reply.data, 2), M100_POWER_UNIT);
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

/* A module may acknowledge a power that it does not have, and use another. */
static int m100_set_power(struct rfid_op *op, void *arg)
{
	const struct rfid_value *power = arg;
	int err = rfid_setting_set(op, arg);

	if (err || (op->reader->identified && power->value >= M100_SURE_POWER &&
		    power->value <= rfid_op_model(op)->power_max_dbm))
		return err;

	op->doubtful = true;
	return rfid_call_bare(op, M100_GET_POWER, 2) ?:
	       rfid_load(op->reply.data, 2) == power->value * M100_POWER_UNIT ? 0 : -ERANGE;
}

static int m100_pack_power(struct rfid_op *op, struct rfid_request *req)
{
	rfid_store(req->data, 2, rfid_load(req->data, 2) * M100_POWER_UNIT);
	return 0;
}

static const struct rfid_setting power = {
	.set = M100_SET_POWER, .len = 2, .pack = m100_pack_power,
	.fields = RFID_VALUE(0, .size = 2, .min = M100_MIN_POWER, .max = M100_MAX_POWER),
};

/* The module might transmit on a channel beyond its region. @member holds the @count @channels. */
static int m100_check_channels(struct rfid_op *op, const void *member, const u8 *channels,
			       size_t count)
{
	const struct rfid_band *band;
	u8 highest = 0;
	int err;

	while (count--)
		highest = max(highest, channels[count]);
	if (highest >= M100_CHANNELS)
		return rfid_check_refuse(op, member, 0, M100_CHANNELS - 1, 1);

	err = m100_read_band(op, &band);
	if (!err && highest > band->last)
		err = rfid_check_refuse(op, member, 0, band->last, 1);
	return err;
}

static int m100_pack_channel(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_value *channel = (void *)op->cmd;

	return m100_check_channels(op, &channel->value, req->data, 1);
}

static const struct rfid_setting channel = {
	.get = M100_GET_CHANNEL, .set = M100_SET_CHANNEL, .len = 1, .pack = m100_pack_channel,
	.fields = RFID_VALUE(0, .max = M100_CHANNELS - 1),
};

static int m100_pack_hop_table(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_aosid_hop_table *table = (void *)op->cmd;

	req->len = 1 + table->count;
	return m100_check_channels(op, table->channels, table->channels, table->count);
}

static const struct rfid_setting hop_table = {
	.set = M100_SET_HOP_TABLE, .len = 1 + M100_CHANNELS, .pack = m100_pack_hop_table,
	.fields = RFID_FIELDS(RFID_AT(rfid_aosid_hop_table, count, 0, .max = M100_CHANNELS),
			      RFID_AT(rfid_aosid_hop_table, channels, 1, .size = M100_CHANNELS,
				      .array = true)),
};

static const struct rfid_choices switches = { 2, { 0, 1 }, { 0x00, 0xff } };

static const struct rfid_setting hopping = {
	.set = M100_SET_HOPPING, .len = 1, .fields = RFID_VALUE(0, .choices = &switches),
};

static const struct rfid_setting carrier = {
	.set = M100_CARRIER, .len = 1, .fields = RFID_VALUE(0, .choices = &switches),
};

static int m100_set_carrier(struct rfid_op *op, void *arg)
{
	const struct rfid_value *on = arg;
	int err = rfid_setting_set(op, arg);

	if (op->changed && (on->value || !err))
		op->reader->on_air = on->value;
	return err;
}

int m100_silence(struct rfid_op *op)
{
	return rfid_call_byte(op, M100_CARRIER, 0);
}

static const struct rfid_setting dense = {
	.set = M100_DENSE, .len = 1, .fields = RFID_VALUE(0, .max = 1),
};

static const struct rfid_choices mixer_gains = {
	7, { 0, 3, 6, 9, 12, 15, 16 }, { 0, 1, 2, 3, 4, 5, 6 }
};

static const struct rfid_choices amplifier_gains = {
	8, { 12, 18, 21, 24, 27, 30, 36, 40 }, { 0, 1, 2, 3, 4, 5, 6, 7 }
};

#define M100_DEMODULATOR_AT(...)	RFID_AT(rfid_aosid_demodulator, __VA_ARGS__)
#define M100_PRESET			RFID_FIELD(struct rfid_aosid_demodulator, preset)

static const struct rfid_setting demodulator = {
	.get = M100_GET_DEMODULATOR, .set = M100_SET_DEMODULATOR, .len = 4,
	.fields = RFID_FIELDS(M100_DEMODULATOR_AT(mixer_db, 0, .choices = &mixer_gains),
			      M100_DEMODULATOR_AT(amplifier_db, 1, .choices = &amplifier_gains),
			      M100_DEMODULATOR_AT(threshold, 2, .size = 2, .max = U16_MAX)),
};

static int m100_get_demodulator(struct rfid_op *op, void *arg)
{
	struct rfid_aosid_demodulator *values = arg;
	int err = rfid_setting_get(op, arg);

	if (err)
		return err;
	values->preset = RFID_AOSID_PRESET_CUSTOM;
	op->cmd->fields |= M100_PRESET;
	return 0;
}

/* The presets have a command of their own, and the custom one is the gains alone. */
static int m100_set_demodulator(struct rfid_op *op, void *arg)
{
	static const u32 presets[] = {
		RFID_AOSID_PRESET_SENSITIVE, RFID_AOSID_PRESET_DENSE, RFID_AOSID_PRESET_CUSTOM,
	};
	const u32 all = 2 * RFID_FIELD(struct rfid_aosid_demodulator, threshold) - 1;
	const struct rfid_aosid_demodulator *values = arg;
	u32 fields = op->cmd->fields, named;
	int err;

	err = rfid_setting_named(op, all, &named);
	if (!err && (named & M100_PRESET)) {
		err = rfid_check_choice(op, &values->preset, presets, ARRAY_SIZE(presets));
		if (!err && values->preset != RFID_AOSID_PRESET_CUSTOM)
			return rfid_call_byte(op, M100_DENSE, values->preset);
	}
	if (err || named == M100_PRESET)
		return err;

	op->cmd->fields = named & ~M100_PRESET;
	err = rfid_setting_set(op, arg);
	op->cmd->fields = fields;
	return err;
}

static const struct rfid_setting query = {
	.get = M100_GET_QUERY, .set = M100_SET_QUERY, .len = 2, .shared = true,
	.fields = RFID_FIELDS(RFID_AT(rfid_query, q, 1, .bits = M100_QUERY_Q, .max = 15),
			      RFID_AT(rfid_query, session, 0, .bits = M100_QUERY_SESSION >> 8,
				      .max = 3)),
};

static size_t m100_select_length(const u8 *block)
{
	return M100_SELECT_HEADER + DIV_ROUND_UP(block[M100_SELECT_BITS_AT], 8);
}

static const struct rfid_field select_fields[] = {
	RFID_AT(rfid_m100_select, flag, 0, .bits = M100_SELECT_FLAG),
	RFID_AT(rfid_m100_select, action, 0, .bits = M100_SELECT_ACTION),
	RFID_AT(rfid_m100_select, truncate, 6, .bits = 0x80),
	RFID_AT(rfid_m100_select, mask.bank, 0, .bits = M100_SELECT_BANK),
	RFID_AT(rfid_m100_select, mask.bit, 1, .size = 4, .joined = true),
	RFID_AT(rfid_m100_select, mask.bits, M100_SELECT_BITS_AT, .joined = true),
	RFID_AT(rfid_m100_select, mask.data, M100_SELECT_HEADER, .size = RFID_MASK_SIZE,
		.array = true, .joined = true),
	{}
};

static const struct rfid_setting selection = {
	.get = M100_GET_SELECT, .len = M100_SELECT_HEADER + RFID_MASK_SIZE,
	.length = m100_select_length, .fields = select_fields,
};

/* The reply is the first channel, the last, and a level for each. */
static int m100_get_levels(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .timeout_ms = RFID_TAG_MS };
	struct rfid_m100_levels *levels = arg;
	const u8 *reply = op->reply.data;
	size_t count;
	int err;

	*levels = (struct rfid_m100_levels){ .cmd = levels->cmd, .blocker = levels->blocker };
	req.opcode = levels->blocker ? M100_BLOCKER_LEVELS : M100_AMBIENT_LEVELS;
	err = rfid_check(op, &levels->blocker, 0, 1) ?: rfid_call(op, &req);
	if (err)
		return err;

	count = op->reply.len - 2;
	if (!count || count > RFID_M100_CHANNELS || reply[1] + 1 != reply[0] + count)
		return -EPROTO;
	levels->first = reply[0];
	levels->count = count;
	return rfid_reply_copy(op, 2, (u8 *)levels->level_dbm, count);
}

const struct rfid_command m100_radio_commands[] = {
	RFID_COMMAND(GET_POWER, rfid_value, m100_get_power, RFID_GETTER),
	RFID_COMMAND(SET_POWER, rfid_value, m100_set_power, RFID_SETTER, &power),
	RFID_GET(GET_QUERY, rfid_query, query),
	RFID_SET(SET_QUERY, rfid_query, query),
	RFID_SET(SET_DENSE_MODE, rfid_value, dense),
	RFID_GET(AOSID_GET_CHANNEL, rfid_value, channel),
	RFID_SET(AOSID_SET_CHANNEL, rfid_value, channel),
	RFID_SET(AOSID_SET_HOP_TABLE, rfid_aosid_hop_table, hop_table),
	RFID_SET(AOSID_SET_HOPPING, rfid_value, hopping),
	RFID_COMMAND(AOSID_GET_DEMODULATOR, rfid_aosid_demodulator, m100_get_demodulator,
		     RFID_GETTER, &demodulator),
	RFID_COMMAND(AOSID_SET_DEMODULATOR, rfid_aosid_demodulator, m100_set_demodulator,
		     RFID_SETTER, &demodulator),
	RFID_GET(M100_GET_SELECT, rfid_m100_select, selection),
	RFID_COMMAND(M100_SET_CARRIER, rfid_value, m100_set_carrier, RFID_SETTER | RFID_NEEDS_ADMIN,
		     &carrier),
	RFID_COMMAND(M100_GET_LEVELS, rfid_m100_levels, m100_get_levels, 0),
	{}
};
