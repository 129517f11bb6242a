// SPDX-License-Identifier: GPL-2.0
/* IND903: the reader's settings and capabilities. */

#include <linux/kernel.h>
#include <linux/rfid_ind903.h>

#include "ind903.h"

#define IND903_MIN_POWER	20
#define IND903_MAX_POWER	33
#define IND903_MAX_ADDRESS	254
#define IND903_INPUTS		2
/* The manual has the signs the other way round. */
#define IND903_SIGN_PLUS	1

#define IND903_CUSTOM_MIN_KHZ	840000
#define IND903_CUSTOM_MAX_KHZ	960000
#define IND903_CUSTOM_UNIT_KHZ	10

static int ind903_probe(struct rfid_op *op, struct rfid_info *info)
{
	int err = rfid_call_bare(op, IND903_GET_FIRMWARE, 2);

	if (err || !info)
		return err;
	info->features = RFID_FEATURE_FIRMWARE;
	info->firmware_major = op->reply.data[0];
	info->firmware_minor = op->reply.data[1];
	return 0;
}

static int ind903_greet(struct rfid_op *op)
{
	return rfid_call_bare(op, IND903_GET_REGION, 0);
}

static int ind903_get_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels;
	struct rfid_cursor c;
	int err;

	err = rfid_call_bare(op, IND903_GET_REGION, 3);
	if (err)
		return err;

	c = rfid_cursor(op->reply.data, op->reply.len);
	channels.band = rfid_region_band(op, rfid_get(&c, 1));
	channels.first = rfid_get(&c, 1);
	channels.last = rfid_get(&c, 1);
	if (!channels.band || channels.band->region != RFID_REGION_CUSTOM)
		return rfid_region_report(region, &channels);

	/* Here the two bytes are the spacing and the number of channels. */
	region->region = RFID_REGION_CUSTOM;
	region->step_khz = channels.first * IND903_CUSTOM_UNIT_KHZ;
	region->min_khz = rfid_get(&c, 3);
	region->max_khz = region->min_khz + (channels.last - 1) * region->step_khz;
	return rfid_ended(&c) && channels.last ? 0 : -EPROTO;
}

static int ind903_put_custom(struct rfid_op *op, struct rfid_request *req,
			     struct rfid_region *region)
{
	u32 count, unit = IND903_CUSTOM_UNIT_KHZ;
	int err;

	err = rfid_check(op, &region->min_khz, IND903_CUSTOM_MIN_KHZ, IND903_CUSTOM_MAX_KHZ) ?:
	      rfid_check_step(op, &region->step_khz, unit, U8_MAX * unit, unit) ?:
	      rfid_check(op, &region->max_khz, region->min_khz,
			 min_t(u32, IND903_CUSTOM_MAX_KHZ,
			       region->min_khz + (U8_MAX - 1) * region->step_khz));
	if (err)
		return err;

	count = (region->max_khz - region->min_khz) / region->step_khz + 1;
	region->max_khz = region->min_khz + (count - 1) * region->step_khz;
	rfid_put(req, 1, IND903_REGION_CUSTOM);
	rfid_put(req, 1, region->step_khz / unit);
	rfid_put(req, 1, count);
	rfid_put(req, 3, region->min_khz);
	return 0;
}

static int ind903_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = IND903_SET_REGION };
	struct rfid_channels channels;
	int err;

	if (region->region == RFID_REGION_CUSTOM)
		return ind903_put_custom(op, &req, region) ?: rfid_call(op, &req);

	err = rfid_region_fit(op, region, &channels);
	if (err)
		return err;
	rfid_put(&req, 1, channels.band->code);
	rfid_put(&req, 1, channels.first);
	rfid_put(&req, 1, channels.last);
	return rfid_call(op, &req);
}

static int ind903_get_power(struct rfid_op *op, void *arg)
{
	struct rfid_value *power = arg;
	size_t i;
	int err;

	err = rfid_call_bare(op, IND903_GET_POWER, 1);
	if (err)
		return err;
	for (i = 0; i < op->reply.len; i++)
		power->value = max_t(u32, power->value, op->reply.data[i]);
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static int ind903_get_port_power(struct rfid_op *op, void *arg)
{
	struct rfid_port_power *power = arg;
	int err;

	err = rfid_call_bare(op, IND903_GET_POWER, 1);
	if (err)
		return err;
	power->ports = min(op->reply.len, sizeof(power->power_dbm));
	op->cmd->fields = RFID_FIELD(struct rfid_port_power, ports) |
			  RFID_FIELD(struct rfid_port_power, power_dbm);
	return rfid_reply_copy(op, 0, power->power_dbm, power->ports);
}

static int ind903_get_temperature(struct rfid_op *op, void *arg)
{
	struct rfid_temperature *temperature = arg;
	const u8 *reply = op->reply.data;
	int err;

	err = rfid_call_bare(op, IND903_GET_TEMPERATURE, 2);
	if (err)
		return err;
	temperature->celsius = reply[0] == IND903_SIGN_PLUS ? reply[1] : -reply[1];
	op->cmd->fields = RFID_FIELD(struct rfid_temperature, celsius);
	return 0;
}

static int ind903_get_gpio(struct rfid_op *op, void *arg)
{
	struct rfid_gpio *gpio = arg;
	unsigned int i;
	int err;

	err = rfid_call_bare(op, IND903_GET_GPIO, IND903_INPUTS);
	for (i = 0; i < IND903_INPUTS && !err; i++) {
		gpio->mask |= BIT(i);
		gpio->levels |= op->reply.data[i] ? BIT(i) : 0;
	}
	return err;
}

static const struct rfid_setting power = {
	.set = IND903_SET_POWER, .len = 1,
	.fields = RFID_VALUE(0, .min = IND903_MIN_POWER, .max = IND903_MAX_POWER),
};

static const struct rfid_choices ports = {
	IND903_ANTENNAS, { 1, 2, 4, 8, 16, 32, 64, 128 }, { 0, 1, 2, 3, 4, 5, 6, 7 }
};

static const struct rfid_setting antenna = {
	.get = IND903_GET_ANTENNA, .set = IND903_SET_ANTENNA, .len = 1,
	.fields = RFID_VALUE(0, .choices = &ports),
};

static const struct rfid_choices beepers = {
	3, { RFID_BEEPER_OFF, RFID_BEEPER_TAG, RFID_BEEPER_ROUND }, { 0, 2, 1 }
};

static const struct rfid_setting beeper = {
	.set = IND903_SET_BEEPER, .len = 1, .fields = RFID_VALUE(0, .choices = &beepers),
};

static const struct rfid_setting antenna_check = {
	.get = IND903_GET_CHECK, .set = IND903_SET_CHECK, .len = 1,
	.fields = RFID_VALUE(0, .max = 1),
};

static const struct rfid_setting dense = {
	.get = IND903_GET_DENSE, .set = IND903_SET_DENSE, .len = 1,
	.fields = RFID_VALUE(0, .max = 1),
};

static const struct rfid_setting interval = {
	.get = IND903_GET_INTERVAL, .set = IND903_SET_INTERVAL, .len = 1,
	.fields = RFID_VALUE(0, .max = U8_MAX),
};

static const struct rfid_setting address = {
	.set = IND903_SET_ADDRESS, .len = 1, .flags = RFID_REQ_ANY_ADDRESS,
	.fields = RFID_VALUE(0, .max = IND903_MAX_ADDRESS),
};

static const struct rfid_choices bauds = { 4, { 9600, 19200, 38400, 115200 }, { 1, 2, 3, 4 } };

static const struct rfid_setting baud = {
	.set = IND903_SET_BAUD, .len = 1, .fields = RFID_VALUE(0, .choices = &bauds),
};

static const struct rfid_setting pins = { .set = IND903_SET_GPIO };
static const struct rfid_setting reset = { .set = IND903_RESET, .flags = RFID_REQ_SILENT };

static const struct rfid_command ind903_settings[] = {
	RFID_COMMAND(GET_POWER, rfid_value, ind903_get_power, RFID_GETTER),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_GET(GET_ANTENNAS, rfid_value, antenna),
	RFID_SET(SET_ANTENNAS, rfid_value, antenna),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_GET(GET_ANTENNA_CHECK, rfid_value, antenna_check),
	RFID_SET(SET_ANTENNA_CHECK, rfid_value, antenna_check),
	RFID_COMMAND(GET_GPIO, rfid_gpio, ind903_get_gpio, RFID_RETURNS),
	RFID_COMMAND(SET_GPIO, rfid_gpio, rfid_control_pins, RFID_CHANGES, &pins),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_COMMAND(SET_BAUD, rfid_value, rfid_control_baud, RFID_SETTER | RFID_RESTARTS, &baud),
	RFID_COMMAND(RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_RESTARTS, &reset),
	RFID_COMMAND(GET_TEMPERATURE, rfid_temperature, ind903_get_temperature,
		     RFID_GETTER),
	RFID_COMMAND(GET_PORT_POWER, rfid_port_power, ind903_get_port_power,
		     RFID_GETTER),
	RFID_GET(GET_DENSE_MODE, rfid_value, dense),
	RFID_SET(SET_DENSE_MODE, rfid_value, dense),
	RFID_GET(IND903_GET_FRAME_INTERVAL, rfid_value, interval),
	RFID_SET(IND903_SET_FRAME_INTERVAL, rfid_value, interval),
	{}
};

static const struct rfid_band ind903_bands[] = {
	RFID_GRID_US(1),
	RFID_GRID_EU(2),
	{ RFID_REGION_CHINA, 3, 43, 53, 0, RFID_GRID_STEP_KHZ },
	{ RFID_REGION_CUSTOM, IND903_REGION_CUSTOM },
	{}
};

#define IND903_BUFFERED	(RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_REPEAT | \
			 RFID_INVENTORY_STATISTICS)

static const struct rfid_model ind903_models[] = {
	{
		.name = "ind903",
		.commands = RFID_TABLES(rfid_gen2_commands, rfid_iso6b_commands,
					ind903_tag_commands, ind903_settings),
		.bands = ind903_bands,
		.inventory = IND903_BUFFERED | RFID_INVENTORY_BUFFER | RFID_INVENTORY_SESSION |
			     RFID_INVENTORY_TARGET | RFID_INVENTORY_6B,
		.modes = BIT(RFID_MODE_ANSWER),
		.power_min_dbm = IND903_MIN_POWER,
		.power_max_dbm = IND903_MAX_POWER,
		.antennas = IND903_ANTENNAS,
		.gpio_inputs = 0x3,
		.gpio_outputs = 0xc,
	},
	{}
};

const struct rfid_protocol rfid_ind903 = {
	.name = "ind903",
	.wire = &ind903_wire,
	.models = ind903_models,
	.address_max = IND903_MAX_ADDRESS,
	.probe = ind903_probe,
	.greet = ind903_greet,
	.buffered = IND903_BUFFERED,
	.repeats = true,
	.round = ind903_round,
	.use_antenna = ind903_use_antenna,
	.restore_antennas = ind903_restore_antennas,
	.gen2 = &ind903_gen2,
	.iso6b = &ind903_6b,
	.get_region = ind903_get_region,
	.set_region = ind903_set_region,
};
