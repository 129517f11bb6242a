// SPDX-License-Identifier: GPL-2.0
/* Commands about the reader itself that work alike on the protocols that have them. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_MAX_WAIT_MS	30000

static void rfid_fill_caps(const struct rfid_protocol *protocol, struct rfid_info *info)
{
	const struct rfid_command *const *table, *command;
	const struct rfid_caps *caps = &protocol->caps;
	const struct rfid_band *band;

	strscpy(info->protocol, protocol->name, sizeof(info->protocol));
	info->features |= caps->features;
	info->inventory = protocol->inventory | RFID_INVENTORY_EMULATED;
	info->modes = caps->modes;
	info->power_min_dbm = caps->power_min_dbm;
	info->power_max_dbm = caps->power_max_dbm;
	info->antennas = caps->antennas;
	info->gpio_inputs = caps->gpio_inputs;
	info->gpio_outputs = caps->gpio_outputs;
	info->relays = caps->relays;
	info->address_min = caps->address_min;
	info->address_max = caps->address_max;

	/* Some readers say which air protocols they have. */
	if (!info->air)
		info->air = BIT(RFID_AIR_GEN2) | (protocol->iso6b ? BIT(RFID_AIR_6B) : 0);

	for (band = protocol->bands; band->region; band++)
		info->regions |= BIT(band->region);

	/* The numbers below the first command are the device's own, and always work. */
	info->ioctls[0] = GENMASK(_IOC_NR(RFID_IOC_STOP_INVENTORY), _IOC_NR(RFID_IOC_GET_LINE));
	for (table = protocol->commands; *table; table++) {
		for (command = *table; command->ioctl; command++) {
			unsigned int nr = _IOC_NR(command->ioctl);

			info->ioctls[nr / 32] |= BIT(nr % 32);
		}
	}
}

static int rfid_get_info(struct rfid_op *op, void *arg)
{
	struct rfid_info *info = arg;
	int err;

	err = rfid_greet(op, RFID_REPLY_MS, info);
	if (err && err != RFID_DRY_RUN_END)
		return err;

	rfid_fill_caps(op->protocol, info);
	info->address = info->address ?: op->address;
	if (op->reader->streaming)
		info->features |= RFID_FEATURE_STREAMING;
	return err;
}

static int rfid_ping(struct rfid_op *op, void *arg)
{
	struct rfid_value *wait = arg;

	return rfid_check(op, &wait->value, 0, RFID_MAX_WAIT_MS) ?:
	       rfid_probe(op, wait->value ?: RFID_PROBE_MS, NULL);
}

static int rfid_raw(struct rfid_op *op, void *arg)
{
	const struct rfid_wire *wire = op->protocol->wire;
	struct rfid_request req = { .flags = RFID_REQ_RAW, .extra_ms = RFID_ROUND_EXTRA_MS };
	struct rfid_raw *raw = arg;
	int err;

	err = rfid_check(op, &raw->opcode, 0, wire->max_opcode) ?:
	      rfid_check(op, &raw->timeout_ms, 0, RFID_MAX_WAIT_MS) ?:
	      rfid_check(op, &raw->len, 0, wire->max_data) ?:
	      rfid_begin(op);
	if (err)
		return err;

	req.opcode = raw->opcode;
	req.timeout_ms = raw->timeout_ms;
	rfid_put_bytes(&req, raw->data, raw->len);

	/* It may change anything. */
	op->reader->greeted = false;
	err = rfid_transfer(op, &req);
	if (err)
		return err;

	wire->result(op);
	memset(raw->data, 0, sizeof(raw->data));
	raw->len = op->reply.len;
	return rfid_reply_copy(op, 0, raw->data, raw->len);
}

int rfid_get_bytes(struct rfid_op *op, void *arg)
{
	struct rfid_bytes *bytes = arg;
	int err;

	err = rfid_ask(op, op->command->setting->get, 0);
	if (err)
		return err;
	bytes->len = op->reply.len;
	return rfid_reply_copy(op, 0, bytes->data, bytes->len);
}

int rfid_set_bytes(struct rfid_op *op, void *arg)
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

int rfid_set_address(struct rfid_op *op, void *arg)
{
	const struct rfid_value *address = arg;
	struct rfid_rx *rx = op->rx;
	struct rfid_reader state;
	int err;

	err = rfid_set_setting(op, arg);
	if (!rfid_took_effect(op, err))
		return err;

	state = *op->reader;
	*op->reader = (struct rfid_reader){ .address = state.address };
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
int rfid_set_baud(struct rfid_op *op, void *arg)
{
	const struct rfid_value *baud = arg;
	int err = rfid_set_setting(op, arg);

	if (rfid_took_effect(op, err))
		op->rx->link->set_baud(op->rx, baud->value);
	return err;
}

/* For readers that take one pin at a time: its number and its level. */
int rfid_set_pins(struct rfid_op *op, void *arg)
{
	const struct rfid_gpio *gpio = arg;
	unsigned int pin;
	int err;

	err = rfid_check_bits(op, &gpio->mask, op->protocol->caps.gpio_outputs);
	for (pin = 1; !err && pin <= fls(gpio->mask); pin++) {
		struct rfid_request req = { .opcode = op->command->setting->set };

		if (!(gpio->mask & BIT(pin - 1)))
			continue;
		rfid_put(&req, 1, pin);
		rfid_put(&req, 1, !!(gpio->levels & BIT(pin - 1)));
		err = rfid_call(op, &req);
	}
	return err;
}

/* For readers whose relays stay as they are set. */
int rfid_latch_relay(struct rfid_op *op, void *arg)
{
	const struct rfid_relay *relay = arg;

	if (relay->pulse_ms)
		return -EOPNOTSUPP;
	return rfid_check(op, &relay->closed, 0, op->protocol->caps.relays) ?:
	       rfid_tell(op, op->command->setting->set, relay->closed);
}

int rfid_check_match(struct rfid_op *op, struct rfid_match *match, u32 max_mode)
{
	if (!match->mode) {
		match->epc_len = 0;
		return 0;
	}
	return rfid_check(op, &match->mode, 0, max_mode) ?:
	       rfid_check_step(op, &match->epc_len, 2, RFID_EPC_MAX, 2);
}

/* Takes the length and the EPC that follow the first byte of the reply. */
int rfid_reply_match(struct rfid_op *op, struct rfid_match *match)
{
	if (op->reply.len < 2 || op->reply.data[1] > RFID_EPC_MAX)
		return -EPROTO;
	match->epc_len = op->reply.data[1];
	return rfid_reply_copy(op, 2, match->epc, match->epc_len);
}

const struct rfid_command rfid_common_commands[] = {
	RFID_COMMAND(GET_INFO, rfid_info, rfid_get_info, RFID_RETURNS),
	RFID_COMMAND(PING, rfid_value, rfid_ping, 0),
	RFID_COMMAND(INVENTORY, rfid_inventory, rfid_inventory_once, 0),
	RFID_COMMAND(START_INVENTORY, rfid_inventory, rfid_inventory_check, 0),
	RFID_COMMAND(RAW, rfid_raw, rfid_raw, RFID_CHANGES | RFID_NEEDS_RAWIO),
	RFID_COMMAND(GET_REGION, rfid_region, rfid_get_region, RFID_GETTER),
	RFID_COMMAND(SET_REGION, rfid_region, rfid_set_region, RFID_SETTER),
	{}
};
