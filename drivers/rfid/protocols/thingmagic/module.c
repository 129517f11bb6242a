// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: the module's pins, speed, serial number, saved settings and restart. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "thingmagic.h"

#define TM_PINS_ALL		0x01
#define TM_PIN_DIRECTION	0x01
/* A pin, its direction and its level. */
#define TM_PIN_SIZE		3
#define TM_SERIAL_FLAG		0x40
#define TM_SAVED_SAVE		1
#define TM_SAVED_CLEAR		4
#define TM_SAVE_MS		3000

struct tm_pins {
	u32 all;
	u32 outputs;
	u32 high;
};

static int tm_ask_pins(struct rfid_op *op, struct tm_pins *pins)
{
	const struct rfid_reply *reply = &op->reply;
	size_t at;
	int err;

	*pins = (struct tm_pins){};
	op->preparing++;
	err = rfid_call_byte(op, TM_GET_PINS, TM_PINS_ALL);
	op->preparing--;
	if (err)
		return err;
	if (reply->len % TM_PIN_SIZE != 1)
		return -EPROTO;

	for (at = 1; at < reply->len; at += TM_PIN_SIZE) {
		u32 bit = rfid_antenna_bit(reply->data[at] - 1) & rfid_op_model(op)->gpio_inputs;

		pins->all |= bit;
		pins->outputs |= reply->data[at + 1] ? bit : 0;
		pins->high |= reply->data[at + 2] ? bit : 0;
	}
	tm_state(op->rx)->outputs = pins->outputs;
	return 0;
}

static int tm_direct_pin(struct rfid_op *op, u8 pin, bool output, bool high)
{
	struct rfid_request req = {
		.opcode = TM_SET_PIN, .len = 4, .data = { TM_PIN_DIRECTION, pin, output, high },
	};
	struct tm_state *state = tm_state(op->rx);
	int err;

	state->outputs &= ~BIT(pin - 1);
	err = tm_notes_set(op, &req);
	if (!err && output)
		state->outputs |= BIT(pin - 1);
	op->doubtful |= !err;
	return err;
}

static int tm_get_gpio(struct rfid_op *op, void *arg)
{
	struct rfid_gpio *gpio = arg;
	struct tm_pins pins;
	int err = tm_ask_pins(op, &pins);

	gpio->mask = pins.all;
	gpio->levels = pins.high;
	return err;
}

/* Every pin can be either, and one that is driven becomes an output. */
static int tm_set_gpio(struct rfid_op *op, void *arg)
{
	const struct rfid_gpio *gpio = arg;
	u32 left;
	int err;

	err = rfid_check_bits(op, &gpio->mask, rfid_op_model(op)->gpio_outputs);
	for (left = gpio->mask; !err && left; left &= left - 1) {
		u8 index = __ffs(left), high = !!(gpio->levels & BIT(index));
		struct rfid_request req = {
			.opcode = TM_SET_PIN, .len = 2, .data = { index + 1, high },
		};

		if (!(tm_state(op->rx)->outputs & BIT(index)))
			err = tm_direct_pin(op, index + 1, true, high);
		err = err ?: tm_notes_set(op, &req);
	}
	return err;
}

static int tm_get_outputs(struct rfid_op *op, void *arg)
{
	struct rfid_value *outputs = arg;
	struct tm_pins pins;
	int err = tm_ask_pins(op, &pins);

	if (err)
		return err;
	outputs->value = pins.outputs;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

/* A new output starts low, and an old one keeps its level. */
static int tm_set_outputs(struct rfid_op *op, void *arg)
{
	const struct rfid_value *outputs = arg;
	struct tm_pins pins;
	u32 named, left;
	int err;

	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check(op, &outputs->value, 0, rfid_op_model(op)->gpio_outputs) ?:
	      tm_ask_pins(op, &pins);
	for (left = err ? 0 : rfid_op_model(op)->gpio_outputs; !err && left; left &= left - 1) {
		u32 bit = BIT(__ffs(left));

		err = tm_direct_pin(op, fls(bit), outputs->value & bit,
				    outputs->value & pins.outputs & pins.high & bit);
	}
	return err;
}

/* Moves the line to @baud. As a part of a greeting, so that silence does not lose the module. */
static bool tm_answers_at(struct rfid_op *op, u32 baud)
{
	static const struct rfid_request version = {
		.opcode = TM_VERSION, .timeout_ms = RFID_PROBE_MS,
	};
	int err;

	op->rx->link->set_baud(op->rx, baud);
	op->greeting = true;
	err = rfid_call_unchecked(op, &version);
	op->greeting = false;
	return !err;
}

static int tm_set_baud(struct rfid_op *op, void *arg)
{
	static const u32 bauds[] = { 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600 };
	struct rfid_request req = { .opcode = TM_SET_BAUD };
	const struct rfid_value *baud = arg;
	u32 named;
	int err;

	rfid_put(&req, 4, baud->value);
	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check_choice(op, &baud->value, bauds, ARRAY_SIZE(bauds)) ?: rfid_call(op, &req);
	if (err)
		return err;

	/* Newer Silion modules are said to ignore it, and the line must not leave them behind. */
	if (!tm_answers_at(op, baud->value)) {
		u32 old = tm_state(op->rx)->baud ?: TM_USUAL_BAUD;

		if (old != baud->value && tm_answers_at(op, old))
			return -EOPNOTSUPP;
		op->rx->link->set_baud(op->rx, baud->value);
	}
	tm_state(op->rx)->baud = baud->value;
	return 0;
}

/* The reply repeats the option and the flags, and then has a key, a length and the value. */
static int tm_get_serial(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = TM_GET_SERIAL, .data = { 0, TM_SERIAL_FLAG } };
	const struct rfid_reply *reply = &op->reply;
	struct rfid_bytes *serial = arg;
	struct rfid_cursor c;
	const u8 *value;
	size_t len;
	int err;

	req.len = tm_is(op, TM_SILION) ? 0 : 2;
	err = rfid_call(op, &req);
	if (err)
		return err;

	c = rfid_cursor(reply->data, reply->len);
	len = reply->len;
	if (req.len) {
		rfid_take(&c, req.len);
		if (rfid_ended(&c))
			return -EOPNOTSUPP;
		rfid_take(&c, 1);
		len = rfid_get(&c, 1);
	}
	value = rfid_take(&c, len);
	if (c.overrun)
		return -EPROTO;
	serial->len = len;
	memcpy(serial->data, value, len);
	return 0;
}

static int tm_call_saved(struct rfid_op *op, u8 action)
{
	/* All settings, and the custom ones. */
	struct rfid_request req = {
		.opcode = TM_SAVED, .timeout_ms = TM_SAVE_MS, .len = 3, .data = { action, 1, 1 },
	};

	return rfid_call(op, &req);
}

static int tm_save(struct rfid_op *op, void *arg)
{
	return tm_call_saved(op, TM_SAVED_SAVE);
}

/* Through the boot loader and out again. The settings are meant to go this time. */
static int tm_reset(struct rfid_op *op, void *arg)
{
	struct tm_state *state = tm_state(op->rx);
	int err = rfid_call_bare(op, TM_TO_LOADER, 0);

	if (err && !rfid_unanswered(err))
		return err;
	tm_notes_clear(state);
	tm_notes_restart(op->rx, op->reader);
	state->doubt = true;
	op->doubtful = true;
	return err ?: rfid_reader_await_restart(op) ?: tm_setup_revive(op);
}

static int tm_factory_reset(struct rfid_op *op, void *arg)
{
	return tm_call_saved(op, TM_SAVED_CLEAR) ?: tm_reset(op, arg);
}

static const struct rfid_setting serial = { .get = TM_GET_SERIAL };
static const struct rfid_setting baud = { .set = TM_SET_BAUD };
static const struct rfid_setting pins = { .get = TM_GET_PINS };
static const struct rfid_setting saved = { .set = TM_SAVED };

const struct rfid_command tm_module_commands[] = {
	RFID_COMMAND(GET_SERIAL, rfid_bytes, tm_get_serial, RFID_RETURNS, &serial),
	RFID_COMMAND(SET_BAUD, rfid_value, tm_set_baud,
		     RFID_SETTER | RFID_RESTARTS | RFID_TEMPORARY, &baud),
	RFID_COMMAND(RESET, rfid_cmd, tm_reset, RFID_CHANGES),
	{}
};

const struct rfid_command tm_mercury_commands[] = {
	RFID_COMMAND(GET_GPIO, rfid_gpio, tm_get_gpio, RFID_RETURNS, &pins),
	RFID_COMMAND(SET_GPIO, rfid_gpio, tm_set_gpio, RFID_CHANGES, &pins),
	RFID_COMMAND(GET_GPIO_OUTPUTS, rfid_value, tm_get_outputs, RFID_GETTER, &pins),
	RFID_COMMAND(SET_GPIO_OUTPUTS, rfid_value, tm_set_outputs, RFID_SETTER | RFID_TEMPORARY,
		     &pins),
	RFID_COMMAND(SAVE_SETTINGS, rfid_cmd, tm_save, RFID_CHANGES, &saved),
	RFID_COMMAND(FACTORY_RESET, rfid_cmd, tm_factory_reset, RFID_CHANGES, &saved),
	{}
};
