// SPDX-License-Identifier: GPL-2.0
/* Settings that are changed for a client, and put back when it leaves. */

#include "reader/reader.h"

/* Specs that take turns could otherwise wear a reader's flash out in a day. */
#define MAX_FLASH_WRITES	100

static struct state {
	bool changed;		/* or may have been */
	bool stored;		/* in flash, so it has to be put back there */
	unsigned int visit;	/* of the reader, during which @now holds; 0 for none */
	struct values found, now, tried;
} states[LOANS];

static unsigned int flash_writes;

static int get_power(struct values *values)
{
	struct rfid_port_power each = {};
	struct rfid_value all = {};
	int err = EOPNOTSUPP;

	if (device_supports(&reader.dev.info, RFID_IOC_GET_PORT_POWER))
		err = reader_call(RFID_IOC_GET_PORT_POWER, &each);
	if (err == EOPNOTSUPP)
		err = reader_call(RFID_IOC_GET_POWER, &all);
	for (unsigned int i = 0; i < reader.ports; i++)
		values->of[i] = each.ports ? each.power_dbm[i < each.ports ? i : 0] : all.value;
	return err;
}

static int set_power(const struct values *values, __u32 flags)
{
	struct rfid_port_power each = { .cmd.flags = flags, .ports = reader.ports };
	struct rfid_value all = { .cmd.flags = flags, .value = values->of[0] };
	bool alike = true;
	int err;

	for (unsigned int i = 0; i < reader.ports; i++) {
		each.power_dbm[i] = values->of[i];
		alike &= values->of[i] == all.value;
	}
	err = alike ? reader_call(RFID_IOC_SET_POWER, &all) :
		      reader_call(RFID_IOC_SET_PORT_POWER, &each);
	/* A model that is weaker than it looks refuses with no reason. */
	return err == EIO ? ERANGE : err;
}

/* If the reader cannot be asked, @values stays as it is. */
static int get_antennas(struct values *values)
{
	struct rfid_value antennas = { .value = values->of[0] };
	int err = 0;

	if (device_supports(&reader.dev.info, RFID_IOC_GET_ANTENNAS))
		err = reader_call(RFID_IOC_GET_ANTENNAS, &antennas);
	values->of[0] = antennas.value;
	return err;
}

/* If it was never known, it goes back to the first. */
static int set_antennas(const struct values *values, __u32 flags)
{
	struct rfid_value antennas = {
		.cmd.flags = flags, .value = values->of[0] == AS_FOUND ? 1 : values->of[0],
	};

	return reader_call(RFID_IOC_SET_ANTENNAS, &antennas);
}

/* A pin that cannot be read keeps the value that it has in @values. */
static int get_outputs(struct values *values)
{
	__u32 readable = reader.dev.info.gpio_inputs & reader.outputs;
	struct rfid_gpio gpio = {};
	int err = readable ? reader_call(RFID_IOC_GET_GPIO, &gpio) : 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(values->of); i++)
		if (readable & BIT(i))
			values->of[i] = gpio.levels >> i & 1;
	return err;
}

/* One whose level was never known goes low. */
static int set_outputs(const struct values *values, __u32 flags)
{
	struct rfid_gpio gpio = { .mask = reader.outputs };

	for (unsigned int i = 0; i < ARRAY_SIZE(values->of); i++)
		gpio.levels |= (values->of[i] == 1) << i;
	return reader_call(RFID_IOC_SET_GPIO, &gpio);
}

static const struct {
	int (*get)(struct values *values);
	int (*set)(const struct values *values, __u32 flags);
} loans[LOANS] = {
	[LOAN_POWER]	= { get_power, set_power },
	[LOAN_ANTENNAS]	= { get_antennas, set_antennas },
	[LOAN_OUTPUTS]	= { get_outputs, set_outputs },
};

struct values borrow_nothing(void)
{
	struct values values;

	for (unsigned int i = 0; i < ARRAY_SIZE(values.of); i++)
		values.of[i] = AS_FOUND;
	return values;
}

static bool same(const struct values *a, const struct values *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* A value that is not ours was set by another program or by a restart, and is to stay. */
static int refresh(enum loan which)
{
	struct state *state = &states[which];
	struct values now = state->changed ? state->now : borrow_nothing();
	int err;

	if (state->visit && state->visit == reader.visit)
		return 0;
	err = loans[which].get(&now);
	if (err)
		return err;
	for (unsigned int i = 0; i < ARRAY_SIZE(now.of); i++)
		if (!state->changed ||
		    (now.of[i] != state->now.of[i] && now.of[i] != state->tried.of[i]))
			state->found.of[i] = now.of[i];
	state->now = now;
	state->visit = reader.visit;
	return 0;
}

static int change(enum loan which, const struct values *to, bool returning)
{
	struct state *state = &states[which];
	int err = state->stored ? EOPNOTSUPP : loans[which].set(to, RFID_CMD_TEMPORARY);

	if (err != EOPNOTSUPP)
		return err;
	err = returning || flash_writes++ < MAX_FLASH_WRITES ? loans[which].set(to, 0) : EDQUOT;
	state->stored |= err != EOPNOTSUPP && err != EDQUOT;
	return err;
}

static int move(enum loan which, struct values to, bool returning)
{
	struct state *state = &states[which];
	int err = refresh(which);

	for (unsigned int i = 0; i < ARRAY_SIZE(to.of); i++)
		if (to.of[i] == AS_FOUND)
			to.of[i] = state->found.of[i];
	if (err || same(&to, &state->now))
		return err;

	state->changed = true;
	state->tried = to;
	state->visit = 0;
	err = change(which, &to, returning);
	if (err)
		return err;

	/* Some readers take any power, and then use the nearest that they have. */
	state->now = to;
	err = loans[which].get(&state->now);
	if (err)
		state->now = to;
	else if (same(&to, &state->now))
		state->visit = reader.visit;
	else
		err = ERANGE;
	return err;
}

int borrow_peek(enum loan which, struct values *now)
{
	int err = refresh(which);

	*now = states[which].now;
	return err;
}

/* Sends nothing if the reader is known to be set so. */
int borrow_set(enum loan which, struct values wanted)
{
	struct values nothing = borrow_nothing();

	return states[which].changed || !same(&wanted, &nothing) ? move(which, wanted, false) : 0;
}

/* Another program may have changed them. */
void borrow_doubt(void)
{
	for (enum loan which = 0; which < LOANS; which++)
		states[which].visit = 0;
}

bool borrow_owes(void)
{
	for (enum loan which = 0; which < LOANS; which++)
		if (states[which].changed)
			return true;
	return false;
}

/* Only a new connection gets more writes to flash: a client may reset its configuration often. */
void borrow_new_client(void)
{
	flash_writes = 0;
}

/* What fails is still owed. */
int borrow_return(void)
{
	int result = 0;

	borrow_doubt();
	for (enum loan which = 0; which < LOANS; which++) {
		int err = states[which].changed ? move(which, borrow_nothing(), true) : 0;

		if (!err)
			states[which] = (struct state){};
		result = result ?: err;
	}
	return result;
}
