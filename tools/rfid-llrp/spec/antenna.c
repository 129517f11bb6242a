// SPDX-License-Identifier: GPL-2.0
/* AntennaConfiguration: the power and the filters of each antenna. */

#include "spec/spec.h"

#define TRUNCATE	2
#define MAX_MASK_BIT	16383
#define MAX_MASK_BITS	255

enum outcome { STAY, SELECT, UNSELECT };

/* By C1G2TagInventoryStateUnawareFilterAction. */
static const struct {
	enum outcome match, other;
} actions[] = {
	{ SELECT, UNSELECT }, { SELECT, STAY }, { STAY, UNSELECT },
	{ UNSELECT, STAY }, { UNSELECT, SELECT }, { STAY, SELECT },
};

struct antennas antenna_defaults;

/* 0 stands for all. */
int antenna_check(unsigned int inside, unsigned int id)
{
	if (id > reader.ports)
		return status_fail(inside, S_OUT_OF_RANGE, "there is no antenna %u, only %u", id,
				   reader.ports);
	return 0;
}

static int add_filter(struct filters *filters, const struct param *filter)
{
	const struct param *action = decode_find(filter, P_FILTER_ACTION);
	const struct param *given = decode_find(filter, P_FILTER_MASK);
	struct rfid_mask *mask = &filters->masks[filters->count];

	mask->bank = given->pattern.flags >> LLRP_TOP_TWO_SHIFT;
	mask->bit = given->pattern.bit;
	mask->bits = given->vector->count;
	if (filter->value >> LLRP_TOP_TWO_SHIFT >= TRUNCATE)
		return status_fail(P_FILTER, S_UNSUPPORTED, "replies cannot be truncated");
	if (mask->bits > MAX_MASK_BITS || mask->bit > MAX_MASK_BIT ||
	    (mask->bits && mask->bank == RFID_BANK_RESERVED))
		return status_fail(P_FILTER_MASK, S_OUT_OF_RANGE,
				   "a mask has up to %u bits of bank 1, 2 or 3, from bit %u at most",
				   MAX_MASK_BITS, MAX_MASK_BIT);
	memcpy(mask->data, given->vector->data, howmany(mask->bits, 8));

	/* Without actions, a tag has to fit one of the masks. */
	filters->actions[filters->count] = action ? action->value : !!filters->count;
	filters->count++;
	return 0;
}

static int configure(struct antenna *antenna, const struct param *config)
{
	const struct param *command = decode_find(config, P_INVENTORY_COMMAND);
	const struct param *singulation = decode_find(command, P_SINGULATION);
	const struct param *radio = decode_find(config, P_TRANSMITTER);
	int err = 0;

	if (radio && (!radio->transmitter.power || radio->transmitter.power > reader.powers))
		return status_fail(P_TRANSMITTER, S_OUT_OF_RANGE,
				   "the power table has entries 1 to %u", reader.powers);
	if (command && command->value & LLRP_ON)
		return status_fail(P_INVENTORY_COMMAND, S_UNSUPPORTED,
				   "state-aware inventory is not supported");

	if (radio)
		antenna->power = radio->transmitter.power;
	if (singulation)
		antenna->population = singulation->singulation.population;
	if (command)
		antenna->filters = (struct filters){};
	for_each_param(command, P_FILTER)
		err = err ?: add_filter(&antenna->filters, param);
	return err;
}

/* Applies each P_ANTENNA_CONFIG in @parent. */
int antenna_configure(struct antennas *antennas, const struct param *parent)
{
	int err = 0;

	for_each_param(parent, P_ANTENNA_CONFIG) {
		err = err ?: antenna_check(P_ANTENNA_CONFIG, param->id);
		for (unsigned int id = param->id ?: 1; id <= (param->id ?: reader.ports); id++)
			err = err ?: configure(&antennas->of[id - 1], param);
	}
	return err;
}

/* The client's default, or else the reader's own power; 0 if that is not in the table. */
static unsigned int power_index(unsigned int id)
{
	struct values dbm;

	if (antenna_defaults.of[id - 1].power || reader.powers == 1)
		return antenna_defaults.of[id - 1].power ?: 1;
	if (borrow_peek(LOAN_POWER, &dbm) || dbm.of[id - 1] - reader.least_dbm >= reader.powers)
		return 0;
	return dbm.of[id - 1] - reader.least_dbm + 1;
}

void antenna_put(unsigned int id)
{
	const struct antenna *antenna = &antenna_defaults.of[id - 1];
	unsigned int power = power_index(id);

	encode_open(P_ANTENNA_CONFIG, id);
	encode_put(P_RECEIVER, 1);
	if (power)
		encode_put(P_TRANSMITTER, 1, 1, power);
	encode_open(P_INVENTORY_COMMAND, 0);
	for (unsigned int i = 0; i < antenna->filters.count; i++) {
		const struct rfid_mask *mask = &antenna->filters.masks[i];

		encode_open(P_FILTER, 0);
		encode_put(P_FILTER_MASK, mask->bank << LLRP_TOP_TWO_SHIFT, mask->bit, mask->bits,
			   mask->data);
		encode_put(P_FILTER_ACTION, antenna->filters.actions[i]);
		encode_close();
	}
	encode_put(P_RF_CONTROL, 0, 0);
	encode_put(P_SINGULATION, 0, antenna->population, 0);
	encode_close();
	encode_close();
}

static bool on_epc(const struct rfid_mask *mask)
{
	return !mask->bits || (mask->bank == RFID_BANK_EPC && mask->bit >= EPC_BIT);
}

/* Does it keep the tags that match its one mask, and no others? */
static bool is_plain(const struct filters *filters)
{
	return filters->count == 1 && (actions[filters->actions[0]].match == SELECT ||
				       actions[filters->actions[0]].other == UNSELECT);
}

/* Masks on the EPC are applied here. The driver takes one of any kind, for all antennas. */
static int plan_filters(struct plan *plan)
{
	const struct filters *first = &plan->antennas.of[ffs(plan->in_use) - 1].filters;
	bool for_driver = is_plain(first), needs_driver = false;

	for (unsigned int i = 0; i < reader.ports; i++) {
		const struct filters *filters = &plan->antennas.of[i].filters;

		if (!(plan->in_use & BIT(i)))
			continue;
		for_driver &= !memcmp(filters, first, sizeof(*first));
		for (unsigned int n = 0; n < filters->count; n++)
			needs_driver |= !on_epc(&filters->masks[n]);
	}
	if (needs_driver && !for_driver)
		return status_fail(P_FILTER, S_UNSUPPORTED,
				   "a filter outside the EPC must be the only one, and select");
	if (needs_driver || (for_driver && !reader.streaming))
		plan->mask = first->masks[0];
	return 0;
}

static int plan_power(struct plan *plan)
{
	__u32 first = plan->antennas.of[ffs(plan->in_use) - 1].power;
	bool alike = true;

	for (unsigned int i = 0; i < reader.ports; i++)
		alike &= !(plan->in_use & BIT(i)) || plan->antennas.of[i].power == first;
	if (!alike && !device_supports(&reader.dev.info, RFID_IOC_SET_PORT_POWER))
		return status_fail(P_TRANSMITTER, S_UNSUPPORTED,
				   "this reader has one power for all antennas");

	plan->power = borrow_nothing();
	for (unsigned int i = 0; i < reader.ports && reader.powers > 1; i++) {
		__u32 index = alike ? first : plan->antennas.of[i].power;

		if (index)
			plan->power.of[i] = reader.least_dbm + index - 1;
	}
	return 0;
}

int antenna_plan(struct plan *plan, const struct param *aispec)
{
	const struct vector *ids = aispec->vector;
	int err;

	*plan = (struct plan){ .antennas = antenna_defaults };
	for (unsigned int i = 0; i < ids->count; i++) {
		unsigned int id = decode_number(ids->data + 2 * i, 2);

		err = antenna_check(P_AISPEC, id);
		if (err)
			return err;
		plan->in_use |= id ? BIT(id - 1) : reader.antennas;
	}
	if (!plan->in_use)
		return status_fail(P_AISPEC, S_INVALID, "the AISpec has no antenna");

	err = antenna_configure(&plan->antennas, decode_find(aispec, P_INVENTORY_SPEC));
	for (unsigned int i = 0; i < reader.ports; i++)
		if (plan->in_use & BIT(i))
			plan->population = MAX(plan->population, plan->antennas.of[i].population);
	return err ?: plan_filters(plan) ?: plan_power(plan);
}

/* A mask outside the EPC has been applied by the driver. */
static bool matches(const struct rfid_mask *mask, const struct rfid_tag *tag)
{
	for (unsigned int i = 0; i < mask->bits && on_epc(mask); i++) {
		unsigned int bit = mask->bit - EPC_BIT + i;

		if (bit >= 8U * tag->id_len ||
		    decode_bit(tag->id, bit) != decode_bit(mask->data, i))
			return false;
	}
	return true;
}

bool antenna_selects(const struct antenna *antenna, const struct rfid_tag *tag)
{
	const struct filters *filters = &antenna->filters;
	bool selected = true;

	for (unsigned int i = 0; i < filters->count; i++) {
		typeof(*actions) *action = &actions[filters->actions[i]];
		enum outcome outcome = matches(&filters->masks[i], tag) ? action->match :
									  action->other;

		/* Tags that the first filter passes over are the opposite of the others. */
		if (!i && outcome == STAY)
			selected = action->match != SELECT && action->other != SELECT;
		else if (outcome != STAY)
			selected = outcome == SELECT;
	}
	return selected;
}
