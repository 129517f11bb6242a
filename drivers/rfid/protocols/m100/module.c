// SPDX-License-Identifier: GPL-2.0
/* M100: the module's identity, pins, speed, sleep and stored settings. */

#include <linux/kernel.h>
#include <linux/rfid_m100.h>

#include "m100.h"

#define M100_MAX_MINUTES	30
#define M100_BAUD_UNIT		100
/* For a refusal, and for the request to leave an adapter at the old speed. */
#define M100_BAUD_MS		100

enum m100_pin_action {
	M100_PIN_DIRECTION,
	M100_PIN_DRIVE,
	M100_PIN_READ,
};

/* Fills the RFID_M100_TEXT_SIZE bytes of @text. A refusal is not held against the opcode. */
int m100_ask_identity(struct rfid_op *op, enum m100_identity which, unsigned int timeout_ms,
		      char *text)
{
	struct rfid_request req = { .opcode = M100_IDENTITY, .timeout_ms = timeout_ms };
	const struct rfid_reply *reply = &op->reply;
	size_t i;
	int err;

	memset(text, 0, RFID_M100_TEXT_SIZE);
	rfid_put(&req, 1, which);
	err = rfid_call_unchecked(op, &req) ?: op->protocol->wire->result(op);
	if (err)
		return err;
	for (i = 1; i < min_t(size_t, reply->len, RFID_M100_TEXT_SIZE) && reply->data[i]; i++)
		text[i - 1] = reply->data[i] >= ' ' && reply->data[i] <= '~' ? reply->data[i] : '?';
	return 0;
}

static int m100_get_identity(struct rfid_op *op, void *arg)
{
	struct rfid_m100_identity *identity = arg;

	return m100_ask_identity(op, M100_HARDWARE, 0, identity->hardware) ?:
	       m100_ask_identity(op, M100_SOFTWARE, 0, identity->software) ?:
	       m100_ask_identity(op, M100_MAKER, 0, identity->maker);
}

/* Returns the level of a pin that is read, or 0. Bit 0 of @bits is the value for pin 1. */
static int m100_pin(struct rfid_op *op, enum m100_pin_action action, unsigned int pin, u32 bits)
{
	struct rfid_request req = {
		.opcode = M100_GPIO, .len = 3, .data = { action, pin, !!(bits & BIT(pin - 1)) },
	};
	const u8 *reply = op->reply.data;
	int err = rfid_call(op, &req);

	if (err || op->unheard)
		return err;
	if (op->reply.len != 3 || memcmp(reply, req.data, 2) || reply[2] > 1)
		return -EPROTO;
	if (action == M100_PIN_READ)
		return reply[2];
	return reply[2] ? 0 : -EIO;
}

static int m100_get_gpio(struct rfid_op *op, void *arg)
{
	struct rfid_gpio *gpio = arg;
	unsigned int pin;

	for (pin = 1; pin <= M100_PINS; pin++) {
		int level = m100_pin(op, M100_PIN_READ, pin, 0);

		if (level < 0)
			return level;
		gpio->mask |= BIT(pin - 1);
		gpio->levels |= level << (pin - 1);
	}
	return 0;
}

/* Nothing tells whether a pin is an output already. */
static int m100_set_gpio(struct rfid_op *op, void *arg)
{
	const struct rfid_gpio *gpio = arg;
	unsigned int pin;
	int err;

	err = rfid_check_bits(op, &gpio->mask, GENMASK(M100_PINS - 1, 0));
	for (pin = 1; !err && pin <= M100_PINS; pin++)
		if (gpio->mask & BIT(pin - 1))
			err = m100_pin(op, M100_PIN_DIRECTION, pin, gpio->mask) ?:
			      m100_pin(op, M100_PIN_DRIVE, pin, gpio->levels);
	return err;
}

static int m100_set_outputs(struct rfid_op *op, void *arg)
{
	const struct rfid_value *outputs = arg;
	unsigned int pin;
	u32 named;
	int err;

	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check(op, &outputs->value, 0, GENMASK(M100_PINS - 1, 0));
	for (pin = 1; !err && pin <= M100_PINS; pin++)
		err = m100_pin(op, M100_PIN_DIRECTION, pin, outputs->value);
	return err;
}

/* There is no reply, so a probe shows first that the module listens, and afterwards that it did. */
static int m100_set_baud(struct rfid_op *op, void *arg)
{
	static const u32 speeds[] = { 9600, 19200, 38400, 57600, 115200 };
	struct rfid_request req = {
		.opcode = M100_SET_BAUD, .flags = RFID_REQ_SILENT, .timeout_ms = M100_BAUD_MS,
	};
	const struct rfid_value *baud = arg;
	u32 named;
	int err;

	rfid_put(&req, 2, baud->value / M100_BAUD_UNIT);
	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      rfid_check_choice(op, &baud->value, speeds, ARRAY_SIZE(speeds)) ?:
	      rfid_reader_begin(op) ?: rfid_reader_probe(op, RFID_PROBE_MS, NULL) ?:
	      rfid_call(op, &req);
	if (!err)
		op->rx->link->set_baud(op->rx, baud->value);
	return err;
}

/* The greeting that is then due wakes it. */
static int m100_sleep(struct rfid_op *op, void *arg)
{
	int err = rfid_call_bare(op, M100_SLEEP, 0);

	if (op->changed)
		op->reader->greeted = false;
	return err;
}

static int m100_pack_idle(struct rfid_op *op, struct rfid_request *req)
{
	/* The manual has this constant, and no meaning for it. */
	req->data[1] = 1;
	return 0;
}

static const struct rfid_setting idle = {
	.set = M100_IDLE, .len = 3, .pack = m100_pack_idle,
	.fields = RFID_FIELDS(RFID_AT(rfid_m100_idle, now, 0, .max = 1),
			      RFID_AT(rfid_m100_idle, after_min, 2, .max = M100_MAX_MINUTES)),
};

static const struct rfid_setting sleep_time = {
	.set = M100_SLEEP_TIME, .len = 1, .fields = RFID_VALUE(0, .max = M100_MAX_MINUTES),
};

static const struct rfid_setting pins = { .needs = M100_GPIO };
static const struct rfid_setting save = { .set = M100_STORE, .len = 1, .set_bits = 1 };
static const struct rfid_setting erase = { .set = M100_STORE, .len = 1 };
/* Its reply has not been published, and there may be none. */
static const struct rfid_setting restart = { .set = M100_RESTART, .flags = RFID_REQ_SILENT };

const struct rfid_command m100_module_commands[] = {
	RFID_COMMAND(GET_GPIO, rfid_gpio, m100_get_gpio, RFID_RETURNS, &pins),
	RFID_COMMAND(SET_GPIO, rfid_gpio, m100_set_gpio, RFID_CHANGES, &pins),
	RFID_COMMAND(SET_GPIO_OUTPUTS, rfid_value, m100_set_outputs, RFID_SETTER, &pins),
	RFID_COMMAND(SET_BAUD, rfid_value, m100_set_baud, RFID_SETTER | RFID_RESTARTS),
	RFID_COMMAND(RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_RESTARTS, &restart),
	RFID_COMMAND(SAVE_SETTINGS, rfid_cmd, rfid_setting_set, RFID_CHANGES, &save),
	RFID_COMMAND(FACTORY_RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_AT_RESTART,
		     &erase),
	RFID_DO(M100_LOAD_SETTINGS, M100_LOAD, 0),
	RFID_COMMAND(M100_GET_IDENTITY, rfid_m100_identity, m100_get_identity, RFID_RETURNS),
	RFID_COMMAND(M100_SLEEP, rfid_cmd, m100_sleep, RFID_CHANGES),
	RFID_SET(M100_SET_SLEEP_TIME, rfid_value, sleep_time),
	RFID_SET(M100_SET_IDLE, rfid_m100_idle, idle),
	{}
};
