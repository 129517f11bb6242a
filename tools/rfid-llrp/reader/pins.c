// SPDX-License-Identifier: GPL-2.0
/* GPI and GPO ports. No reader reports a change of an input, so they are polled. */

#include "reader/reader.h"

#define POLL_NS		(100 * NS_PER_MS)
#define LEVEL_UNKNOWN	2

/* The masks are of the reader's pins. */
static struct {
	struct values outputs;
	__u32 disabled, levels, edges;
	bool watching;
	__u64 due_ns;
} pins;

unsigned int pins_inputs(void)
{
	return __builtin_popcount(reader.inputs);
}

unsigned int pins_outputs(void)
{
	return __builtin_popcount(reader.outputs);
}

/* The bit of @mask that is its @port'th. */
static __u32 pin_of(__u32 mask, unsigned int port)
{
	while (--port)
		mask &= mask - 1;
	return mask & -mask;
}

void pins_reset(void)
{
	pins = (typeof(pins)){ .outputs = borrow_nothing() };
}

/* The ports in @config must exist, here and in the next. */
int pins_drive(const struct param *config)
{
	struct values levels = pins.outputs;
	int err;

	if (!decode_find(config, P_GPO))
		return 0;
	for_each_param(config, P_GPO)
		levels.of[ffs(pin_of(reader.outputs, param->id)) - 1] =
			param->flagged.flags >= LLRP_ON;
	borrow_doubt();
	err = borrow_set(LOAN_OUTPUTS, levels);
	if (!err)
		pins.outputs = levels;
	return err;
}

void pins_enable(const struct param *config)
{
	for_each_param(config, P_GPI) {
		__u32 pin = pin_of(reader.inputs, param->id);

		pins.disabled = (pins.disabled & ~pin) | (param->flagged.flags & LLRP_ON ? 0 : pin);
	}
}

/* The state of one P_GPI or P_GPO, or with a @port of 0 of each. */
void pins_put(unsigned int type, unsigned int port)
{
	__u32 mask = type == P_GPI ? reader.inputs : reader.outputs;
	unsigned int count = __builtin_popcount(mask);
	struct rfid_gpio gpio = {};

	if (mask & reader.dev.info.gpio_inputs && reader_call(RFID_IOC_GET_GPIO, &gpio))
		gpio.mask = 0;
	for (unsigned int n = port ?: 1; n <= (port ?: count); n++) {
		__u32 pin = pin_of(mask, n);
		__u32 level = gpio.mask & pin ? !!(gpio.levels & pin) : LEVEL_UNKNOWN;

		if (type == P_GPI) {
			encode_put(P_GPI, n, pins.disabled & pin ? 0 : LLRP_ON, level);
			continue;
		}
		/* An output has no way to say "unknown", but can be left out. */
		if (level == LEVEL_UNKNOWN)
			level = pins.outputs.of[ffs(pin) - 1];
		if (level != AS_FOUND)
			encode_put(P_GPO, n, level ? LLRP_ON : 0);
	}
}

/* Finds the edges, which last until the next call. @needed: a trigger waits for one. */
void pins_poll(bool needed, __u64 *wake_ns)
{
	struct rfid_gpio gpio = {};

	pins.edges = 0;
	if (!reader.inputs || !(needed || notify_wanted & BIT(EVENT_GPI))) {
		pins.watching = false;
		return;
	}
	if (event_now_ns() >= pins.due_ns) {
		int err = reader_call(RFID_IOC_GET_GPIO, &gpio);

		if (!err) {
			if (pins.watching)
				pins.edges = (pins.levels ^ gpio.levels) & ~pins.disabled;
			pins.levels = gpio.levels;
			pins.watching = true;
		}
		pins.due_ns = event_now_ns() + (err ? RETRY_NS : POLL_NS);
	}
	wake_by(wake_ns, pins.due_ns);

	for (unsigned int port = 1; port <= pins_inputs(); port++) {
		__u32 pin = pin_of(reader.inputs, port);

		if (pins.edges & pin)
			notify(BIT(EVENT_GPI), P_GPI_EVENT, port, pins.levels & pin ? LLRP_ON : 0);
	}
}

/* @trigger has a P_GPI_TRIGGER for a port that exists. */
bool pins_fired(const struct param *trigger)
{
	const struct param *value = decode_find(trigger, P_GPI_TRIGGER);
	__u32 pin = pin_of(reader.inputs, value->gpi.port);

	return pins.edges & pin && !(pins.levels & pin) == !(value->gpi.level & LLRP_ON);
}
