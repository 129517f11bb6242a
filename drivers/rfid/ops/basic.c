// SPDX-License-Identifier: GPL-2.0
/* The commands that every reader has. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_MAX_WAIT_MS	30000

static void rfid_fill_caps(const struct rfid_op *op, struct rfid_info *info)
{
	const struct rfid_command *const *table, *command;
	const struct rfid_protocol *protocol = op->protocol;
	const struct rfid_model *model = rfid_op_model(op);
	const struct rfid_band *band;
	u64 regions = 0;

	strscpy(info->protocol, protocol->name, sizeof(info->protocol));
	if (op->reader->identified)
		strscpy(info->name, model->name, sizeof(info->name));
	info->features |= model->features & ~RFID_FEATURE_TEMPORARY;
	if (protocol->gen2->unaimed)
		info->features |= RFID_FEATURE_UNAIMED;
	info->inventory = rfid_op_inventory(op) | RFID_INVENTORY_EMULATED;
	info->modes = model->modes;
	if (!rfid_command_offered(op, RFID_IOC_SET_MODE))
		info->modes &= BIT(RFID_MODE_ANSWER);
	info->power_min_dbm = model->power_min_dbm;
	info->power_max_dbm = model->power_max_dbm;
	info->antennas = rfid_op_ports(op);
	info->gpio_inputs = model->gpio_inputs;
	info->gpio_outputs = model->gpio_outputs;
	info->relays = model->relays;
	info->address_min = protocol->address_min;
	info->address_max = protocol->address_max;

	/* Some readers say which air protocols they have. */
	if (!info->air)
		info->air = BIT(RFID_AIR_GEN2) |
			    (rfid_op_inventory(op) & RFID_INVENTORY_6B ? BIT(RFID_AIR_6B) : 0);

	for (band = model->bands; band->region; band++)
		regions |= BIT_ULL(band->region);
	regions &= ~op->reader->no_regions;
	info->regions = regions;
	info->more_regions = regions >> 32;

	/* The numbers below the first command are the device's own, and always work. */
	info->ioctls[0] = GENMASK(_IOC_NR(RFID_IOC_DETACH), _IOC_NR(RFID_IOC_GET_LINE));
	for (table = model->commands; *table; table++) {
		for (command = *table; command->ioctl; command++) {
			unsigned int nr = _IOC_NR(command->ioctl);

			if (rfid_command_offered(op, command->ioctl) != command)
				continue;
			info->ioctls[nr / 32] |= BIT(nr % 32);
			if (rfid_command_temporary(op, command))
				info->features |= RFID_FEATURE_TEMPORARY;
		}
	}
}

static int rfid_get_info(struct rfid_op *op, void *arg)
{
	struct rfid_info *info = arg;
	int err;

	err = rfid_reader_greet(op, RFID_REPLY_MS, info);
	if (err && err != RFID_DRY_RUN_END)
		return err;

	/* A question that fails is asked again next time; until then the model's row stands. */
	if (!err && op->protocol->learn && !op->reader->learnt) {
		op->aside++;
		op->reader->learnt = !op->protocol->learn(op);
		op->aside--;
	}

	rfid_fill_caps(op, info);
	info->address = info->address ?: op->address;
	if (op->reader->streaming)
		info->features |= RFID_FEATURE_STREAMING;
	return err;
}

static int rfid_ping(struct rfid_op *op, void *arg)
{
	struct rfid_value *wait = arg;

	return rfid_check(op, &wait->value, 0, RFID_MAX_WAIT_MS) ?:
	       rfid_reader_probe(op, wait->value ?: RFID_PROBE_MS, NULL);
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
	      rfid_reader_begin(op);
	if (err)
		return err;

	req.opcode = raw->opcode;
	req.timeout_ms = raw->timeout_ms;
	rfid_put_bytes(&req, raw->data, raw->len);

	/* It may change anything. */
	op->reader->greeted = false;
	err = rfid_call_unchecked(op, &req);
	if (err)
		return err;

	wire->result(op);
	memset(raw->data, 0, sizeof(raw->data));
	raw->len = op->reply.len;
	return rfid_reply_copy(op, 0, raw->data, raw->len);
}

const struct rfid_command rfid_basic_commands[] = {
	RFID_COMMAND(GET_INFO, rfid_info, rfid_get_info, RFID_RETURNS),
	RFID_COMMAND(PING, rfid_value, rfid_ping, 0),
	RFID_COMMAND(INVENTORY, rfid_inventory, rfid_round_once, 0),
	RFID_COMMAND(START_INVENTORY, rfid_inventory, rfid_round_check, 0),
	RFID_COMMAND(RAW, rfid_raw, rfid_raw, RFID_CHANGES | RFID_NEEDS_RAWIO),
	RFID_COMMAND(PULSE, rfid_pulse, rfid_output_pulse, RFID_CHANGES),
	RFID_COMMAND(GET_REGION, rfid_region, rfid_region_get, RFID_GETTER),
	RFID_COMMAND(SET_REGION, rfid_region, rfid_region_set, RFID_SETTER),
	{}
};
