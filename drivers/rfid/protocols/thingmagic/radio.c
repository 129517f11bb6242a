// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: power, antennas and temperature. */

#include <linux/kernel.h>
#include <linux/rfid_thingmagic.h>

#include "thingmagic.h"

/* The models between them take every power up to this, and each refuses what it lacks. */
#define TM_MAX_POWER	33
#define TM_PER_DBM	100

#define TM_VALUE	RFID_FIELD(struct rfid_value, value)
#define TM_ENABLED	RFID_FIELD(struct rfid_write_power, enabled)
#define TM_POWER_DBM	RFID_FIELD(struct rfid_write_power, power_dbm)

/*
 * Rounded up, so that the power is no more than it is said to be; but an M6e's highest, 31.5,
 * must come out as a value that it takes back. The API has no power below 0 dBm.
 */
static u32 tm_dbm(const struct rfid_op *op, u16 hundredths)
{
	if (hundredths & BIT(15))
		return 0;
	if (hundredths / TM_PER_DBM == rfid_op_model(op)->power_max_dbm)
		return hundredths / TM_PER_DBM;
	return DIV_ROUND_UP(hundredths, TM_PER_DBM);
}

/* Returns hundredths of a dBm, as a u16. */
static int tm_ask_power(struct rfid_op *op, u8 opcode)
{
	int err;

	op->preparing++;
	err = rfid_call_byte(op, opcode, 0);
	op->preparing--;
	return err ?: op->reply.len < 3 ? -EPROTO : rfid_load(op->reply.data + 1, 2);
}

static int tm_put_power(struct rfid_op *op, u8 opcode, u16 hundredths)
{
	struct rfid_request req = { .opcode = opcode };

	rfid_put(&req, 2, hundredths);
	return tm_notes_set(op, &req);
}

static int tm_get_power(struct rfid_op *op, void *arg)
{
	int ret = tm_ask_power(op, TM_GET_READ_POWER);
	struct rfid_value *power = arg;

	if (ret < 0)
		return ret;
	power->value = tm_dbm(op, ret);
	op->cmd->fields = TM_VALUE;
	return 0;
}

static int tm_check_value(struct rfid_op *op, const struct rfid_value *arg, u32 min, u32 max)
{
	u32 named;

	return rfid_setting_named(op, TM_VALUE, &named) ?: rfid_check(op, &arg->value, min, max);
}

/* A write power that differs from the read power was meant to, whoever set it. */
static int tm_learn_write_power(struct rfid_op *op)
{
	struct tm_state *state = tm_state(op->rx);
	int reading, writing;

	if (state->write_power != TM_WRITE_POWER_UNKNOWN)
		return 0;
	reading = tm_ask_power(op, TM_GET_READ_POWER);
	writing = reading < 0 ? reading : tm_ask_power(op, TM_GET_WRITE_POWER);
	if (writing < 0)
		return writing;
	state->write_power = writing == reading ? TM_WRITE_POWER_FOLLOWS : TM_WRITE_POWER_OWN;
	return 0;
}

static int tm_set_power(struct rfid_op *op, void *arg)
{
	const struct rfid_value *power = arg;
	int err;

	err = tm_check_value(op, power, 0, TM_MAX_POWER) ?: tm_learn_write_power(op) ?:
	      tm_put_power(op, TM_SET_READ_POWER, TM_PER_DBM * power->value);
	if (err || tm_state(op->rx)->write_power == TM_WRITE_POWER_OWN)
		return err;
	op->doubtful = true;
	return tm_put_power(op, TM_SET_WRITE_POWER, TM_PER_DBM * power->value);
}

static int tm_get_write_power(struct rfid_op *op, void *arg)
{
	struct rfid_write_power *power = arg;
	int reading, writing;

	reading = tm_ask_power(op, TM_GET_READ_POWER);
	writing = reading < 0 ? reading : tm_ask_power(op, TM_GET_WRITE_POWER);
	if (writing < 0)
		return writing;
	power->enabled = tm_state(op->rx)->write_power == TM_WRITE_POWER_OWN || writing != reading;
	power->power_dbm = tm_dbm(op, writing);
	op->cmd->fields = TM_ENABLED | TM_POWER_DBM;
	return 0;
}

/* The module always has a write power. To name one alone is therefore to enable it. */
static int tm_set_write_power(struct rfid_op *op, void *arg)
{
	struct tm_state *state = tm_state(op->rx);
	const struct rfid_write_power *power = arg;
	bool enabled;
	u32 named;
	int ret;

	ret = rfid_setting_named(op, TM_ENABLED | TM_POWER_DBM, &named) ?:
	      (named & TM_ENABLED ? rfid_check(op, &power->enabled, 0, 1) : 0) ?:
	      (named & TM_POWER_DBM ? rfid_check(op, &power->power_dbm, 0, TM_MAX_POWER) : 0);
	if (ret)
		return ret;

	enabled = !(named & TM_ENABLED) || power->enabled;
	if (enabled && (named & TM_POWER_DBM))
		ret = TM_PER_DBM * power->power_dbm;
	else
		ret = tm_ask_power(op, enabled ? TM_GET_WRITE_POWER : TM_GET_READ_POWER);
	if (ret >= 0)
		ret = tm_put_power(op, TM_SET_WRITE_POWER, ret);
	if (!ret)
		state->write_power = enabled ? TM_WRITE_POWER_OWN : TM_WRITE_POWER_FOLLOWS;
	return ret;
}

static int tm_get_port_power(struct rfid_op *op, void *arg)
{
	const struct rfid_reply *reply = &op->reply;
	struct rfid_port_power *power = arg;
	size_t at;
	int err;

	err = tm_ports_ask(op, TM_PORTS_POWER);
	if (err)
		return err;
	if (reply->len == 1 || (reply->len - 1) % TM_PORT_SIZE)
		return -EPROTO;

	for (at = 1; at < reply->len; at += TM_PORT_SIZE) {
		u32 port = reply->data[at];

		if (!rfid_antenna_bit(port - 1))
			return -EPROTO;
		power->power_dbm[port - 1] =
			min_t(u32, tm_dbm(op, rfid_load(reply->data + at + 1, 2)), U8_MAX);
		power->ports = max(power->ports, port);
	}
	op->cmd->fields = RFID_FIELD(struct rfid_port_power, ports) |
			  RFID_FIELD(struct rfid_port_power, power_dbm);
	return 0;
}

static int tm_get_highest_power(struct rfid_op *op, void *arg)
{
	struct rfid_port_power ports = {};
	struct rfid_value *power = arg;
	int err = tm_get_port_power(op, &ports);

	if (err)
		return err;
	while (ports.ports--)
		power->value = max_t(u32, power->value, ports.power_dbm[ports.ports]);
	op->cmd->fields = TM_VALUE;
	return 0;
}

/* One of @count powers for each port, or a single one for all. */
static int tm_put_port_powers(struct rfid_op *op, const u8 *dbm, unsigned int count)
{
	struct rfid_request req = { .opcode = TM_SET_PORTS, .len = 1, .data = { TM_PORTS_POWER } };
	unsigned int i;

	for (i = 0; i < (count > 1 ? count : rfid_op_ports(op)); i++) {
		rfid_put(&req, 1, i + 1);
		rfid_put(&req, 2, TM_PER_DBM * dbm[i % count]);
		rfid_put(&req, 2, TM_PER_DBM * dbm[i % count]);
	}
	return tm_notes_set(op, &req);
}

static int tm_set_port_power(struct rfid_op *op, void *arg)
{
	struct rfid_request checked = {};

	return tm_ports_count(op) ?: rfid_radio_put_powers(op, &checked, arg, 0, TM_MAX_POWER) ?:
	       tm_put_port_powers(op, checked.data, checked.len);
}

static int tm_set_all_powers(struct rfid_op *op, void *arg)
{
	const struct rfid_value *power = arg;
	u8 dbm = power->value;

	return tm_check_value(op, power, 0, TM_MAX_POWER) ?: tm_ports_count(op) ?:
	       tm_put_port_powers(op, &dbm, 1);
}

static int tm_get_antennas(struct rfid_op *op, void *arg)
{
	struct rfid_value *antennas = arg;
	int err = tm_ports_get(op, &antennas->value);

	if (err)
		return err;
	antennas->value = antennas->value ?: 1;
	op->cmd->fields = TM_VALUE;
	return 0;
}

static int tm_set_antennas(struct rfid_op *op, void *arg)
{
	const struct rfid_value *antennas = arg;
	struct tm_state *state = tm_state(op->rx);
	struct rfid_request req;
	int err;

	err = tm_ports_count(op) ?: tm_check_value(op, antennas, 1, BIT(rfid_op_ports(op)) - 1);
	if (err)
		return err;
	tm_ports_list(op, &req, antennas->value);
	err = tm_notes_set(op, &req);
	if (!err) {
		op->reader->antennas = antennas->value;
		state->have.antennas = antennas->value;
	} else if (rfid_unanswered(err)) {
		state->ready = false;
	}
	return err;
}

static int tm_get_connected(struct rfid_op *op, void *arg)
{
	const struct rfid_reply *reply = &op->reply;
	struct rfid_value *ports = arg;
	size_t at;
	int err;

	err = tm_ports_ask(op, TM_PORTS_CONNECTED);
	if (err)
		return err;
	for (at = 1; at + 1 < reply->len; at += 2)
		if (reply->data[at + 1])
			ports->value |= rfid_antenna_bit(reply->data[at] - 1);
	op->cmd->fields = TM_VALUE;
	return 0;
}

static int tm_get_temperature(struct rfid_op *op, void *arg)
{
	struct rfid_temperature *temperature = arg;
	int err = rfid_call_bare(op, TM_GET_TEMPERATURE, 1);

	if (err)
		return err;
	temperature->celsius = (s8)op->reply.data[0];
	op->cmd->fields = RFID_FIELD(struct rfid_temperature, celsius);
	return 0;
}

#define TM_SETS	(RFID_SETTER | RFID_TEMPORARY)

static const struct rfid_setting temperature = { .get = TM_GET_TEMPERATURE };

const struct rfid_command tm_radio_commands[] = {
	RFID_COMMAND(GET_ANTENNAS, rfid_value, tm_get_antennas, RFID_GETTER),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, tm_set_antennas, TM_SETS),
	RFID_COMMAND(THINGMAGIC_GET_CONNECTED, rfid_value, tm_get_connected, RFID_GETTER),
	RFID_COMMAND(GET_TEMPERATURE, rfid_temperature, tm_get_temperature, RFID_GETTER,
		     &temperature),
	{}
};

const struct rfid_command tm_power_commands[] = {
	RFID_COMMAND(GET_POWER, rfid_value, tm_get_power, RFID_GETTER),
	RFID_COMMAND(SET_POWER, rfid_value, tm_set_power, TM_SETS),
	RFID_COMMAND(GET_WRITE_POWER, rfid_write_power, tm_get_write_power, RFID_GETTER),
	RFID_COMMAND(SET_WRITE_POWER, rfid_write_power, tm_set_write_power, TM_SETS),
	{}
};

const struct rfid_command tm_silion_power_commands[] = {
	RFID_COMMAND(GET_POWER, rfid_value, tm_get_highest_power, RFID_GETTER),
	RFID_COMMAND(SET_POWER, rfid_value, tm_set_all_powers, TM_SETS),
	RFID_COMMAND(GET_PORT_POWER, rfid_port_power, tm_get_port_power, RFID_GETTER),
	RFID_COMMAND(SET_PORT_POWER, rfid_port_power, tm_set_port_power, TM_SETS),
	{}
};
