// SPDX-License-Identifier: GPL-2.0
/* Power, temperature and return loss, which two families of readers have in one shape. */

#include <linux/kernel.h>

#include <rfid/protocol.h>

#define RFID_SIGN_PLUS		1

/* The reply is a sign and degrees. */
int rfid_radio_temperature(struct rfid_op *op, void *arg)
{
	struct rfid_temperature *temperature = arg;
	const u8 *reply = op->reply.data;
	int err;

	err = rfid_call_bare(op, op->command->setting->get, 2);
	if (err)
		return err;
	temperature->celsius = reply[0] == RFID_SIGN_PLUS ? reply[1] : -reply[1];
	op->cmd->fields = RFID_FIELD(struct rfid_temperature, celsius);
	return 0;
}

/* The reply is a byte for each port, or one for all. */
int rfid_radio_take_powers(struct rfid_op *op, struct rfid_port_power *power)
{
	power->ports = min(op->reply.len, sizeof(power->power_dbm));
	op->cmd->fields = RFID_FIELD(struct rfid_port_power, ports) |
			  RFID_FIELD(struct rfid_port_power, power_dbm);
	return rfid_reply_copy(op, 0, power->power_dbm, power->ports);
}

int rfid_radio_port_power(struct rfid_op *op, void *arg)
{
	return rfid_call_bare(op, op->command->setting->get, 1) ?: rfid_radio_take_powers(op, arg);
}

/* Checks the argument of RFID_IOC_SET_PORT_POWER, and adds its bytes to @req. */
int rfid_radio_put_powers(struct rfid_op *op, struct rfid_request *req,
			  const struct rfid_port_power *power, u32 min_dbm, u32 max_dbm)
{
	const u32 all = RFID_FIELD(struct rfid_port_power, ports) |
			RFID_FIELD(struct rfid_port_power, power_dbm);
	const u32 counts[] = { 1, rfid_op_ports(op) };
	unsigned int i;
	int err;

	if (op->cmd->fields && op->cmd->fields != all)
		return -EINVAL;

	/* A reader whose model is not known may have fewer ports. */
	if (op->reader->identified && counts[1] > 1)
		err = rfid_check_choice(op, &power->ports, counts, ARRAY_SIZE(counts));
	else
		err = rfid_check(op, &power->ports, 1, counts[1]);
	if (err)
		return err;

	for (i = 0; i < power->ports; i++)
		if (power->power_dbm[i] < min_dbm || power->power_dbm[i] > max_dbm)
			return rfid_check_refuse(op, power->power_dbm, min_dbm, max_dbm, 1);
	rfid_put_bytes(req, power->power_dbm, power->ports);
	return 0;
}

/* Checks the argument of RFID_IOC_GET_RETURN_LOSS, and fills in a frequency of 0. */
int rfid_radio_aim(struct rfid_op *op, struct rfid_return_loss *loss)
{
	struct rfid_region region = {};
	u32 half;
	int err;

	loss->loss_db = 0;
	if ((loss->antenna || loss->frequency_khz) && !op->writable)
		return -EBADF;
	err = rfid_check(op, &loss->antenna, 0, rfid_op_ports(op));
	if (err)
		return err;
	if (loss->frequency_khz)
		return rfid_check(op, &loss->frequency_khz, RFID_LOWEST_KHZ, RFID_HIGHEST_KHZ);

	err = op->protocol->get_region(op, &region);
	if (err)
		return err;
	half = (region.max_khz - region.min_khz) / 2;
	loss->frequency_khz = region.min_khz + half - half % (region.step_khz ?: 1);
	return 0;
}
