// SPDX-License-Identifier: GPL-2.0
/* The later modules: what they have beyond a DL6960, or in another form. */

#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/rfid_dl6960.h>

#include "crc16.h"

#define SERIES_NOT_STORED	0x80

/* In the reply to DL6960_GET_GPIO. As pins, the outputs are 1 and 2, and the inputs follow. */
#define SERIES_GPIO_IN		GENMASK(1, 0)
#define SERIES_GPIO_OUT		GENMASK(5, 4)
#define SERIES_OUTPUTS		2

#define SERIES_SELECT_SL	4
#define SERIES_SELECT_ACTIONS	8

static int series_ask(struct rfid_op *op, u8 opcode, size_t len, u8 first)
{
	struct rfid_request query = { .opcode = opcode, .len = len, .data = { first } };

	return rfid_learn_opcode(op, &query);
}

/* A reader of an unknown Type: is it more like a DL6960, and how many ports has it? */
static int series_place(struct rfid_op *op)
{
	int err = series_ask(op, CRC16_GET_MODE, 0, 0);

	if (!err) {
		rfid_model_identify(op->rx, op->reader, dl6960_models, false);
		return 0;
	}
	if (rfid_unanswered(err) || op->reader->streaming)
		return err;

	/* More than four ports came with this command, and the decoder notes how many. */
	err = series_ask(op, SERIES_GET_POWERS, 0, 0);
	if (err != -EOPNOTSUPP)
		return err ?: crc16_probe(op, NULL);
	op->reader->ports = rfid_op_model(op)->antennas;
	return 0;
}

int series_greet(struct rfid_op *op)
{
	int err = rfid_call_bare(op, DL6960_GET_STREAM, 1);

	if (rfid_model_lacks(op, DL6960_GET_STREAM))
		rfid_model_refuse(op, DL6960_HEARTBEAT);
	if (rfid_cut_short(err) || op->reader->identified || op->reader->ports)
		return err;
	return series_place(op);
}

/* Firmware of one Type differs, so whatever can be read harmlessly is asked for. */
int series_learn(struct rfid_op *op)
{
	static const struct {
		u8 opcode;
		u8 len;
		u8 with;	/* goes with it, but cannot be asked about */
	} queries[] = {
		{ SERIES_LOSS_LIMIT, 1, SERIES_RETURN_LOSS },
		{ SERIES_GET_PASSWORD, 0, SERIES_SET_PASSWORD },
		{ SERIES_PROFILE, 1 },
		{ SERIES_DENSE_MODE, 1 },
		{ SERIES_TEMPERATURE },
		{ SERIES_GET_POWERS, 0, SERIES_SELECT },
	};
	unsigned int i;
	int err;

	if (!crc16_is_series(op->reader))
		return 0;
	if (op->reader->streaming)
		return -EBUSY;

	for (i = 0; i < ARRAY_SIZE(queries); i++) {
		err = series_ask(op, queries[i].opcode, queries[i].len, 0);
		if (rfid_unanswered(err))
			return err;
		if (queries[i].with && rfid_model_lacks(op, queries[i].opcode))
			rfid_model_refuse(op, queries[i].with);
	}

	if (op->reader->identified)
		return 0;
	err = series_ask(op, SERIES_GET_PARAM, 1, SERIES_PARAM_TID);
	if (err == -EOPNOTSUPP)
		op->reader->no_inventory |= RFID_INVENTORY_FAST;
	return rfid_unanswered(err) ? err : 0;
}

/* While it streams, a module ignores all but three commands. */
int series_admit(struct rfid_op *op, const struct rfid_request *req)
{
	if (op->greeting || !crc16_is_series(op->reader) || !op->reader->identified ||
	    req->opcode == CRC16_GET_INFO || req->opcode == SERIES_SET_MODE ||
	    req->opcode == DL6960_GET_STREAM || series_is_fast(req))
		return 0;
	return rfid_reader_begin_polled(op);
}

static int series_pack_mode(struct rfid_op *op, struct rfid_request *req)
{
	int err = rfid_reader_begin(op);

	/* Someone else's fast inventory shows in no mode, and SERIES_SET_MODE does not end it. */
	if (!err && (rfid_op_inventory(op) & RFID_INVENTORY_FAST) &&
	    req->data[0] == RFID_MODE_ANSWER && crc16_state(op->reader)->mode == RFID_MODE_ANSWER) {
		op->aside++;
		err = rfid_call_bare(op, SERIES_STOP_FAST, 0);
		op->aside--;
		return rfid_cut_short(err) ? err : 0;
	}
	return err;
}

/* The reply to CRC16_GET_INFO has only one port's power, or none if they differ. */
static int series_get_power(struct rfid_op *op, void *arg)
{
	struct rfid_value *power = arg;
	size_t i;
	int err;

	err = rfid_reader_begin(op);
	if (err)
		return err;

	err = op->reader->streaming ? -EOPNOTSUPP : series_ask(op, SERIES_GET_POWERS, 0, 0);
	if (err == -EOPNOTSUPP || (!err && !op->reply.len)) {
		err = rfid_setting_get(op, arg);
		if (!err && !op->cmd->fields)
			return op->reader->streaming ? -EBUSY : -EPROTO;
		return err;
	}
	if (err)
		return err;

	for (i = 0; i < op->reply.len; i++)
		power->value = max_t(u32, power->value, op->reply.data[i]);
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static int series_set_port_power(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = CRC16_SET_POWER };
	size_t i;
	int err;

	err = rfid_radio_put_powers(op, &req, arg, 0, SERIES_MAX_POWER);
	if (err)
		return err;
	for (i = 0; i < req.len && (op->cmd->flags & RFID_CMD_TEMPORARY); i++)
		req.data[i] |= SERIES_NOT_STORED;
	return rfid_call(op, &req);
}

/* The decoder notes them. */
static int series_get_antennas(struct rfid_op *op, void *arg)
{
	int err = rfid_call_bare(op, CRC16_GET_INFO, sizeof(struct crc16_info));
	struct rfid_value *antennas = arg;

	if (err)
		return err;
	antennas->value = op->reader->antennas;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static int series_set_antennas(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_SET_ANTENNAS };
	bool temporary = op->cmd->flags & RFID_CMD_TEMPORARY;
	const struct rfid_value *antennas = arg;
	u32 named;
	int err;

	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check_bits(op, &antennas->value, BIT(rfid_op_ports(op)) - 1);
	if (err)
		return err;

	if (rfid_op_ports(op) > SERIES_NARROW_PORTS) {
		rfid_put(&req, 1, temporary);
		rfid_put(&req, 2, antennas->value);
	} else {
		rfid_put(&req, 1, antennas->value | (temporary ? SERIES_NOT_STORED : 0));
	}
	return rfid_call(op, &req);
}

static int series_get_gpio(struct rfid_op *op, void *arg)
{
	int err = rfid_call_bare(op, DL6960_GET_GPIO, 1);
	u8 pins = op->reply.data[0];
	struct rfid_gpio *gpio = arg;

	if (err)
		return err;
	gpio->mask = rfid_op_model(op)->gpio_inputs;
	gpio->levels = gpio->mask & (FIELD_GET(SERIES_GPIO_IN, pins) << SERIES_OUTPUTS |
				     FIELD_GET(SERIES_GPIO_OUT, pins));
	return 0;
}

static int series_set_gpio(struct rfid_op *op, void *arg)
{
	return dl6960_drive_pins(op, arg, series_get_gpio, 0);
}

/* The reader measures at multiples of 100 or of 125 kHz. */
static u32 series_nearest_khz(u32 khz)
{
	u32 coarse = DIV_ROUND_CLOSEST(khz, 125) * 125, fine = DIV_ROUND_CLOSEST(khz, 100) * 100;
	u32 to_coarse = max(coarse, khz) - min(coarse, khz);

	return to_coarse < max(fine, khz) - min(fine, khz) ? coarse : fine;
}

static int series_return_loss(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = SERIES_RETURN_LOSS, .timeout_ms = RFID_TAG_MS };
	struct rfid_return_loss *loss = arg;
	u8 db = 0;
	int err;

	err = rfid_radio_aim(op, loss) ?: rfid_reader_begin(op);
	if (err)
		return err;

	loss->antenna = loss->antenna ?: __ffs(op->reader->antennas ?: 1) + 1;
	loss->frequency_khz = series_nearest_khz(loss->frequency_khz);
	rfid_put(&req, 4, loss->frequency_khz);
	rfid_put(&req, 1, loss->antenna - 1);
	err = rfid_call(op, &req) ?: rfid_reply_copy(op, 0, &db, 1);
	loss->loss_db = db;
	return err;
}

/* It never asks for truncated replies, which the reader would report as whole EPCs. */
static int series_select(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = SERIES_SELECT, .timeout_ms = RFID_TAG_MS };
	const struct rfid_dl6960_select *select = arg;
	int err;

	err = rfid_check(op, &select->antennas, 0, BIT(rfid_op_ports(op)) - 1) ?:
	      rfid_check(op, &select->flag, 0, SERIES_SELECT_SL) ?:
	      rfid_check(op, &select->action, 0, SERIES_SELECT_ACTIONS - 1) ?:
	      (select->mask.bits ? rfid_check_mask(op, &select->mask, true) : 0) ?:
	      rfid_reader_begin_polled(op);
	if (err)
		return err;

	rfid_put(&req, rfid_op_ports(op) > SERIES_MASK_PORTS ? 2 : 1,
		 select->antennas ?: op->reader->antennas ?: 1);
	rfid_put(&req, 1, select->flag);
	rfid_put(&req, 1, select->action);
	rfid_put_mask(&req, select->mask.bits ? &select->mask :
			    &(const struct rfid_mask){ .bank = RFID_BANK_EPC });
	rfid_put(&req, 1, 0);
	return rfid_call(op, &req);
}

/* Its codes are those of &enum rfid_mode. */
static const struct rfid_setting mode = {
	.get = DL6960_GET_STREAM, .set = SERIES_SET_MODE, .len = 1, .pack = series_pack_mode,
	.fields = RFID_VALUE(0, .max = RFID_MODE_TRIGGER_LOW, .limit = RFID_MODE_TRIGGER_LOW),
};

static const struct rfid_setting power = {
	.get = CRC16_GET_INFO, .from = CRC16_INFO(power), .set = CRC16_SET_POWER, .len = 1,
	.temporary_bits = SERIES_NOT_STORED,
	.fields = RFID_VALUE(0, .max = SERIES_MAX_POWER, .limit = CRC16_POWER_UNKNOWN - 1),
};

static const struct rfid_setting scan_time = {
	.get = CRC16_GET_INFO, .from = CRC16_INFO(scan_time), .set = CRC16_SET_SCAN_TIME, .len = 1,
	.fields = RFID_VALUE(0, .max = 25500, .step = 100),
};

static const struct rfid_setting loss_limit = {
	DL6960_BOTH_WAYS, .get = SERIES_LOSS_LIMIT, .set = SERIES_LOSS_LIMIT,
	.fields = RFID_VALUE(0, .bits = 0x7f, .max = 20),
};

static const struct rfid_setting profile = {
	DL6960_BOTH_WAYS, .get = SERIES_PROFILE, .set = SERIES_PROFILE,
	.fields = RFID_VALUE(0, .bits = 0x7f, .max = 3),
};

static const struct rfid_setting dense_mode = {
	DL6960_BOTH_WAYS, .get = SERIES_DENSE_MODE, .set = SERIES_DENSE_MODE,
	.fields = RFID_VALUE(0, .bits = 0x7f, .max = 1),
};

static const struct rfid_setting password = {
	.get = SERIES_GET_PASSWORD, .set = SERIES_SET_PASSWORD, .len = 4,
	.fields = RFID_VALUE(0, .size = 4, .max = U32_MAX),
};

static const struct rfid_setting interface = {
	.set = SERIES_SET_INTERFACE, .len = 1,
	.fields = RFID_VALUE(0, .max = RFID_DL6960_INTERFACE_UART),
};

static const struct rfid_setting write_power = { DL6960_WRITE_POWER(SERIES_MAX_POWER) };
static const struct rfid_setting port_power = { .get = SERIES_GET_POWERS };
static const struct rfid_setting antennas = { .set = DL6960_SET_ANTENNAS };
static const struct rfid_setting temperature = { .get = SERIES_TEMPERATURE };
static const struct rfid_setting return_loss = { .get = SERIES_RETURN_LOSS };
static const struct rfid_setting gen2_select = { .set = SERIES_SELECT };

const struct rfid_command series_commands[] = {
	RFID_GET(GET_MODE, rfid_value, mode),
	RFID_SET(SET_MODE, rfid_value, mode),
	RFID_COMMAND(GET_POWER, rfid_value, series_get_power, RFID_GETTER, &power),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_COMMAND(GET_PORT_POWER, rfid_port_power, rfid_radio_port_power, RFID_GETTER,
		     &port_power),
	RFID_COMMAND(SET_PORT_POWER, rfid_port_power, series_set_port_power,
		     RFID_SETTER | RFID_TEMPORARY, &port_power),
	RFID_SET(SET_SCAN_TIME, rfid_value, scan_time),
	RFID_COMMAND(GET_ANTENNAS, rfid_value, series_get_antennas, RFID_GETTER, &antennas),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, series_set_antennas, RFID_SETTER | RFID_TEMPORARY,
		     &antennas),
	RFID_COMMAND(GET_GPIO, rfid_gpio, series_get_gpio, RFID_RETURNS),
	RFID_COMMAND(SET_GPIO, rfid_gpio, series_set_gpio, RFID_CHANGES),
	RFID_COMMAND(GET_TEMPERATURE, rfid_temperature, rfid_radio_temperature, RFID_GETTER,
		     &temperature),
	RFID_COMMAND(GET_RETURN_LOSS, rfid_return_loss, series_return_loss, 0, &return_loss),
	RFID_GET(GET_RETURN_LOSS_LIMIT, rfid_value, loss_limit),
	RFID_SET(SET_RETURN_LOSS_LIMIT, rfid_value, loss_limit),
	RFID_GET(GET_PROFILE, rfid_value, profile),
	RFID_SET(SET_PROFILE, rfid_value, profile),
	RFID_GET(GET_DENSE_MODE, rfid_value, dense_mode),
	RFID_COMMAND(SET_DENSE_MODE, rfid_value, rfid_setting_set, RFID_SETTER | RFID_TEMPORARY,
		     &dense_mode),
	RFID_GET(GET_WRITE_POWER, rfid_write_power, write_power),
	RFID_SET(SET_WRITE_POWER, rfid_write_power, write_power),
	RFID_GET(DL6960_GET_PEEK_PASSWORD, rfid_value, password),
	RFID_SET(DL6960_SET_PEEK_PASSWORD, rfid_value, password),
	RFID_COMMAND(DL6960_SET_INTERFACE, rfid_value, rfid_setting_set,
		     RFID_SETTER | RFID_AT_RESTART, &interface),
	RFID_COMMAND(DL6960_SELECT, rfid_dl6960_select, series_select, RFID_CHANGES, &gen2_select),
	{}
};
