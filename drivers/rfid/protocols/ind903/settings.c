// SPDX-License-Identifier: GPL-2.0
/* IND903: the reader's settings. */

#include <linux/kernel.h>
#include <linux/rfid_ind903.h>

#include "ind903.h"

/* The models between them take every power up to this, and each refuses what it lacks. */
#define IND903_MAX_POWER	33
#define IND903_INPUTS		2
/* What readers have been seen to come with. */
#define IND903_USUAL_LIMIT_DB	3

static int ind903_ask_powers(struct rfid_op *op)
{
	static const struct rfid_request eight = { .opcode = IND903_GET_EIGHT_POWERS };
	int err = ind903_is(op, IND903_EIGHT_POWERS) ? rfid_learn_opcode(op, &eight) : -EOPNOTSUPP;

	return err == -EOPNOTSUPP ? rfid_call_bare(op, IND903_GET_POWER, 1) : err;
}

static int ind903_get_power(struct rfid_op *op, void *arg)
{
	struct rfid_value *power = arg;
	size_t i;
	int err;

	err = ind903_ask_powers(op);
	if (err)
		return err;
	for (i = 0; i < op->reply.len; i++)
		power->value = max_t(u32, power->value, op->reply.data[i]);
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static int ind903_get_port_power(struct rfid_op *op, void *arg)
{
	return ind903_ask_powers(op) ?: rfid_radio_take_powers(op, arg);
}

static int ind903_set_port_power(struct rfid_op *op, void *arg)
{
	static const struct rfid_request query = { .opcode = IND903_GET_PROFILE };
	struct rfid_request req = { .opcode = IND903_SET_POWER };
	int err;

	err = rfid_radio_put_powers(op, &req, arg, 0, IND903_MAX_POWER);
	/* Early firmware might give every port the first value. */
	if (!err && !ind903_is(op, IND903_LATER) && !op->reader->learnt)
		err = rfid_learn_opcode(op, &query);
	return err ?: rfid_call(op, &req);
}

static const struct rfid_choices ports = {
	IND903_ANTENNAS, { 1, 2, 4, 8, 16, 32, 64, 128 }, { 0, 1, 2, 3, 4, 5, 6, 7 }
};

static int ind903_set_antenna(struct rfid_op *op, void *arg)
{
	const struct rfid_value *antennas = arg;

	return rfid_check_choice(op, &antennas->value, ports.values, rfid_op_ports(op)) ?:
	       rfid_setting_set(op, arg);
}

/* Later firmware keeps a limit in dB here, of which 0 means off. */
static int ind903_get_check(struct rfid_op *op, void *arg)
{
	struct rfid_value *check = arg;
	int err = rfid_setting_get(op, arg);

	check->value = !!check->value;
	return err;
}

/* A check that is on keeps its limit. */
static int ind903_set_check(struct rfid_op *op, void *arg)
{
	bool later = ind903_is(op, IND903_LATER) ||
		     (op->reader->learnt && !rfid_model_lacks(op, IND903_GET_PROFILE));
	const struct rfid_value *check = arg;
	u32 named;
	int err;

	if (check->value != 1)
		return rfid_setting_set(op, arg);

	op->preparing++;
	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_call_bare(op, IND903_GET_CHECK, 1);
	op->preparing--;
	return err ?: rfid_call_byte(op, IND903_SET_CHECK,
				     op->reply.data[0] ?: later ? IND903_USUAL_LIMIT_DB : 1);
}

static u32 ind903_distance(unsigned int channel, u32 khz)
{
	u32 own = rfid_region_grid_khz(channel);

	return max(own, khz) - min(own, khz);
}

/* It measures the antenna that it is on, at a channel of its table. */
static int ind903_return_loss(struct rfid_op *op, void *arg)
{
	struct rfid_return_loss *loss = arg;
	unsigned int channel = 0;
	int err;

	err = rfid_radio_aim(op, loss);
	if (err)
		return err;
	while (channel < RFID_GRID_LAST && ind903_distance(channel + 1, loss->frequency_khz) <
					   ind903_distance(channel, loss->frequency_khz))
		channel++;
	/* It must not transmit in another band than was asked for. */
	if (ind903_distance(channel, loss->frequency_khz) > RFID_GRID_STEP_KHZ / 2)
		return -ERANGE;

	op->antenna = loss->antenna;
	err = op->antenna ? ind903_use_antenna(op) : rfid_call_bare(op, IND903_GET_ANTENNA, 1);
	if (err)
		return err;
	loss->antenna = loss->antenna ?: op->reply.data[0] + 1;
	loss->frequency_khz = rfid_region_grid_khz(channel);

	err = rfid_call_byte(op, IND903_RETURN_LOSS, channel);
	if (!err)
		loss->loss_db = op->reply.data[0];
	return err;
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
	.set = IND903_SET_POWER, .temporary = IND903_POWER_FOR_NOW, .len = 1,
	.fields = RFID_VALUE(0, .max = IND903_MAX_POWER),
};

static const struct rfid_setting profile = {
	.get = IND903_GET_PROFILE, .set = IND903_SET_PROFILE, .len = 1,
	.fields = RFID_VALUE(0, .max = U8_MAX),
};

static const struct rfid_choices fast_ids = { 2, { 0, 1 }, { 0, IND903_FAST_ID_ON } };

static const struct rfid_setting fast_id = {
	.get = IND903_GET_FAST_ID, .set = IND903_SET_FAST_ID, .temporary = IND903_FAST_ID_FOR_NOW,
	.len = 1, .fields = RFID_VALUE(0, .choices = &fast_ids),
};

/* A higher one would read back as a status. */
static const struct rfid_setting loss_limit = {
	.get = IND903_GET_CHECK, .set = IND903_SET_CHECK, .needs = IND903_GET_PROFILE, .len = 1,
	.fields = RFID_VALUE(0, .max = IND903_BAD_PARAMETER - 1),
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

static const struct rfid_setting temperature = { .get = IND903_GET_TEMPERATURE };
static const struct rfid_setting inputs = { .get = IND903_GET_GPIO };
static const struct rfid_setting later = { .needs = IND903_GET_PROFILE };
static const struct rfid_setting return_loss = { .get = IND903_RETURN_LOSS };

const struct rfid_command ind903_radio_commands[] = {
	RFID_COMMAND(GET_POWER, rfid_value, ind903_get_power, RFID_GETTER),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_COMMAND(GET_PORT_POWER, rfid_port_power, ind903_get_port_power, RFID_GETTER),
	RFID_GET(GET_PROFILE, rfid_value, profile),
	RFID_COMMAND(SET_PROFILE, rfid_value, rfid_setting_set, RFID_SETTER | RFID_RESTARTS,
		     &profile),
	RFID_COMMAND(GET_TEMPERATURE, rfid_temperature, rfid_radio_temperature, RFID_GETTER,
		     &temperature),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_COMMAND(RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_RESTARTS, &reset),
	{}
};

const struct rfid_command ind903_reader_commands[] = {
	RFID_COMMAND(SET_PORT_POWER, rfid_port_power, ind903_set_port_power, RFID_SETTER, &later),
	RFID_GET(GET_ANTENNAS, rfid_value, antenna),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, ind903_set_antenna, RFID_SETTER, &antenna),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_COMMAND(GET_ANTENNA_CHECK, rfid_value, ind903_get_check, RFID_GETTER, &antenna_check),
	RFID_COMMAND(SET_ANTENNA_CHECK, rfid_value, ind903_set_check, RFID_SETTER, &antenna_check),
	RFID_GET(GET_RETURN_LOSS_LIMIT, rfid_value, loss_limit),
	RFID_SET(SET_RETURN_LOSS_LIMIT, rfid_value, loss_limit),
	RFID_COMMAND(GET_RETURN_LOSS, rfid_return_loss, ind903_return_loss, 0, &return_loss),
	RFID_GET(GET_FAST_ID, rfid_value, fast_id),
	RFID_SET(SET_FAST_ID, rfid_value, fast_id),
	RFID_COMMAND(GET_GPIO, rfid_gpio, ind903_get_gpio, RFID_RETURNS, &inputs),
	RFID_COMMAND(SET_GPIO, rfid_gpio, rfid_control_pins, RFID_CHANGES, &pins),
	RFID_COMMAND(SET_BAUD, rfid_value, rfid_control_baud, RFID_SETTER | RFID_RESTARTS, &baud),
	RFID_GET(GET_DENSE_MODE, rfid_value, dense),
	RFID_SET(SET_DENSE_MODE, rfid_value, dense),
	RFID_GET(IND903_GET_FRAME_INTERVAL, rfid_value, interval),
	RFID_SET(IND903_SET_FRAME_INTERVAL, rfid_value, interval),
	{}
};
