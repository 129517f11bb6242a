// SPDX-License-Identifier: GPL-2.0
/* Pulses, built on a protocol's RFID_IOC_SET_RELAY and RFID_IOC_SET_GPIO. */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include <rfid/protocol.h>

static int rfid_output_call(struct rfid_op *op, unsigned int ioctl, void *arg)
{
	const struct rfid_command *outer = op->command;
	int err;

	op->command = rfid_command_offered(op, ioctl);
	err = op->command ? op->command->run(op, arg) : -EOPNOTSUPP;
	op->command = outer;

	/* The offset in a range would be that of the kernel's stack from the caller's argument. */
	op->cmd->result &= ~RFID_RESULT_RANGE;
	op->cmd->range = (struct rfid_range){};
	return err;
}

/* One command sets all the relays, so the others are set as they are. */
static int rfid_output_relay(struct rfid_op *op, u32 mask, bool on)
{
	struct rfid_relay relay = { .closed = op->reader->relays };
	int err = 0;

	if (!op->unheard && rfid_command_offered(op, RFID_IOC_GET_RELAY)) {
		op->preparing++;
		err = rfid_output_call(op, RFID_IOC_GET_RELAY, &relay);
		op->preparing--;
	}
	if (err)
		return err;

	relay.closed = (relay.closed & rfid_op_model(op)->relays & ~mask) | (on ? mask : 0);
	err = rfid_output_call(op, RFID_IOC_SET_RELAY, &relay);
	if (!err)
		op->reader->relays = relay.closed;
	return err;
}

static int rfid_output_switch(struct rfid_op *op, const struct rfid_pulse_end *end, bool on)
{
	struct rfid_gpio gpio = { .mask = end->mask };

	if (end->flags & RFID_PULSE_RELAY)
		return rfid_output_relay(op, end->mask, on);
	if (on == !(end->flags & RFID_PULSE_LOW))
		gpio.levels = end->mask;
	return rfid_output_call(op, RFID_IOC_SET_GPIO, &gpio);
}

int rfid_output_end(struct rfid_op *op, const struct rfid_pulse_end *end)
{
	return rfid_reader_begin(op) ?: rfid_output_switch(op, end, false);
}

/* Checks the choice of an output, or makes it. */
static int rfid_output_choose(struct rfid_op *op, struct rfid_pulse *pulse)
{
	const struct rfid_model *model = rfid_op_model(op);
	u32 relays = rfid_command_offered(op, RFID_IOC_SET_RELAY) ? model->relays : 0;
	u32 pins = rfid_command_offered(op, RFID_IOC_SET_GPIO) ? model->gpio_outputs : 0;
	u32 outputs;

	if (!pulse->flags && !pulse->number) {
		pulse->flags = relays ? RFID_PULSE_RELAY : RFID_PULSE_PIN;
		pulse->number = ffs(relays ?: pins);
	}
	if (pulse->flags == RFID_PULSE_RELAY)
		outputs = relays;
	else if ((pulse->flags & ~RFID_PULSE_LOW) == RFID_PULSE_PIN)
		outputs = pins;
	else
		return -EINVAL;
	return outputs ? rfid_check(op, &pulse->number, ffs(outputs), fls(outputs)) : -EOPNOTSUPP;
}

static bool rfid_output_is(const struct rfid_pulse_end *end, u32 address, u32 kind, u32 mask)
{
	return end->protocol && end->address == address && (end->flags & kind) &&
	       (end->mask & mask);
}

/* The entry of this output, or else a free one, or NULL. */
static struct rfid_pulse_end *rfid_output_entry(struct rfid_rx *rx,
						const struct rfid_pulse_end *new)
{
	struct rfid_pulse_end *end, *free = NULL;

	for (end = rx->pulses; end < rx->pulses + RFID_PULSES; end++) {
		if (rfid_output_is(end, new->address, new->flags & ~RFID_PULSE_LOW, new->mask))
			return end;
		if (!end->protocol)
			free = end;
	}
	return free;
}

static int rfid_output_timed_by_driver(struct rfid_op *op, const struct rfid_pulse *pulse)
{
	struct rfid_pulse_end *end, new = {
		.flags = pulse->flags, .mask = BIT(pulse->number - 1),
	};
	int err;

	err = rfid_check(op, &pulse->ms, 1, RFID_PULSE_MAX_MS) ?: rfid_reader_begin(op);
	if (err)
		return err;

	new.protocol = op->protocol;
	new.address = op->address;
	end = rfid_output_entry(op->rx, &new);
	if (!end)
		return -ENOSPC;

	/* Without an answer it may have begun all the same. */
	err = rfid_output_switch(op, &new, true);
	if (err && !(op->changed && rfid_leaves_open(err)))
		return err;

	/* One program's short pulse must not close the gate on another's car. */
	new.due = op->rx->now + (u64)pulse->ms * NSEC_PER_MSEC;
	if (end->protocol && end->flags == new.flags)
		new.due = max(new.due, end->due);
	*end = new;
	return err;
}

int rfid_output_pulse(struct rfid_op *op, void *arg)
{
	struct rfid_pulse *pulse = arg;
	struct rfid_relay relay = {};
	int err = rfid_output_choose(op, pulse);

	if (err)
		return err;
	if (pulse->flags != RFID_PULSE_RELAY ||
	    (rfid_op_model(op)->features & RFID_FEATURE_RELAY_LATCH))
		return rfid_output_timed_by_driver(op, pulse);

	relay.closed = BIT(pulse->number - 1);
	relay.pulse_ms = pulse->ms;
	return rfid_check_step(op, &pulse->ms, RFID_RELAY_STEP_MS, RFID_RELAY_MAX_MS,
			       RFID_RELAY_STEP_MS) ?:
	       rfid_output_call(op, RFID_IOC_SET_RELAY, &relay);
}

/* After a command that has succeeded: an output that was set by hand stays so. */
void rfid_output_overrule(struct rfid_op *op)
{
	struct rfid_pulse_end *end;
	u32 kind, mask;

	if (!op->changed)
		return;
	if (op->command->ioctl == RFID_IOC_SET_RELAY) {
		op->reader->relays = ((struct rfid_relay *)op->cmd)->closed;
		kind = RFID_PULSE_RELAY;
		mask = U32_MAX;
	} else if (op->command->ioctl == RFID_IOC_SET_GPIO) {
		kind = RFID_PULSE_PIN;
		mask = ((struct rfid_gpio *)op->cmd)->mask;
	} else {
		return;
	}

	for (end = op->rx->pulses; end < op->rx->pulses + RFID_PULSES; end++)
		if (rfid_output_is(end, op->address, kind, mask))
			end->protocol = NULL;
}
