// SPDX-License-Identifier: GPL-2.0
/* Commands about the reader itself that work alike on the protocols that have them. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include <rfid/protocol.h>

int rfid_control_get_bytes(struct rfid_op *op, void *arg)
{
	struct rfid_bytes *bytes = arg;
	int err;

	err = rfid_call_bare(op, op->command->setting->get, 0);
	if (err)
		return err;
	bytes->len = op->reply.len;
	return rfid_reply_copy(op, 0, bytes->data, bytes->len);
}

int rfid_control_set_bytes(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = op->command->setting->set };
	struct rfid_bytes *bytes = arg;
	int err;

	err = rfid_check(op, &bytes->len, 0, op->protocol->wire->max_data);
	if (err)
		return err;
	rfid_put_bytes(&req, bytes->data, bytes->len);
	return rfid_call(op, &req);
}

static bool rfid_took_effect(const struct rfid_op *op, int err)
{
	return !err || (err == -EIO && op->reply.unsaved);
}

int rfid_control_address(struct rfid_op *op, void *arg)
{
	const struct rfid_value *address = arg;
	struct rfid_rx *rx = op->rx;
	struct rfid_reader state;
	int err;

	err = rfid_setting_set(op, arg);
	if (!rfid_took_effect(op, err))
		return err;

	state = *op->reader;
	*op->reader = (struct rfid_reader){};
	state.address = address->value;
	op->reader = rfid_rx_reader(rx, op->protocol->wire, address->value);
	*op->reader = state;

	if (rx->address == op->address)
		rx->address = address->value;
	if (op->address != RFID_ADDRESS_AUTO)
		rx->link->readdress(rx, op->address, address->value);
	op->address = address->value;
	return err;
}

/* Every reader still answers this one at the old speed. */
int rfid_control_baud(struct rfid_op *op, void *arg)
{
	const struct rfid_value *baud = arg;
	int err = rfid_setting_set(op, arg);

	if (rfid_took_effect(op, err))
		op->rx->link->set_baud(op->rx, baud->value);
	return err;
}

/* For readers that take one pin at a time: its number and its level. */
int rfid_control_pins(struct rfid_op *op, void *arg)
{
	const struct rfid_gpio *gpio = arg;
	unsigned int pin;
	int err;

	err = rfid_check_bits(op, &gpio->mask, rfid_op_model(op)->gpio_outputs);
	for (pin = 1; !err && pin <= fls(gpio->mask); pin++) {
		struct rfid_request req = { .opcode = op->command->setting->set };

		if (!(gpio->mask & BIT(pin - 1)))
			continue;
		rfid_put(&req, 1, pin);
		rfid_put(&req, 1, !!(gpio->levels & BIT(pin - 1)));
		/* A refusal leaves the pins before this one changed. */
		op->doubtful = op->changed;
		err = rfid_call(op, &req);
	}
	return err;
}

/* For readers whose relays stay as they are set. */
int rfid_control_relay(struct rfid_op *op, void *arg)
{
	const struct rfid_relay *relay = arg;

	if (relay->pulse_ms)
		return -EOPNOTSUPP;
	return rfid_check(op, &relay->closed, 0, rfid_op_model(op)->relays) ?:
	       rfid_call_byte(op, op->command->setting->set, relay->closed);
}
