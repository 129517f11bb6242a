// SPDX-License-Identifier: GPL-2.0
/* GET_READER_CONFIG and SET_READER_CONFIG. All of it lasts for one connection. */

#include "server.h"

#define MIN_KEEPALIVE_MS	100
#define ID_IS_MAC		0

enum part {
	ALL, IDENTIFICATION, PROPERTIES, ANTENNAS, REPORT, EVENT_STATES, ACCESS_REPORT, STATE,
	KEEPALIVE, INPUTS, OUTPUTS, HOLDING,
};

static __u32 keepalive_ms, holding, changes;

/* Counts a change, for LLRPConfigurationStateValue. */
void config_touch(void)
{
	changes++;
}

/* Deletes the specs too. The caller has the reader's settings put back. */
void config_reset(void)
{
	rospec_clear();
	access_clear();
	report_clear();
	pins_reset();
	antenna_defaults = (struct antennas){};
	report_default = (struct report_spec){
		REPORT_AISPEC, 1, SELECT_ANTENNA | SELECT_RSSI | SELECT_FIRST_SEEN | SELECT_COUNT,
	};
	access_reports_at_once = false;
	notify_wanted = BIT(EVENT_EXCEPTION) | BIT(EVENT_ANTENNA);
	holding = 0;
	keepalive_ms = 0;
	client_keep_alive(0);
	config_touch();
}

static int check_ports(const struct param *config, unsigned int type, unsigned int count)
{
	for_each_param(config, type)
		if (!param->id || param->id > count)
			return status_fail(type, S_OUT_OF_RANGE, "there is no port %u", param->id);
	return 0;
}

static int check_keepalive(const struct param *spec)
{
	if (spec && spec->trigger.type && spec->trigger.value < MIN_KEEPALIVE_MS)
		return status_fail(P_KEEPALIVE_SPEC, S_OUT_OF_RANGE, "the least period is %u ms",
				   MIN_KEEPALIVE_MS);
	return 0;
}

static void apply(const struct param *config)
{
	for_each_param(decode_find(config, P_EVENT_SPEC), P_EVENT_STATE) {
		notify_wanted &= ~BIT(param->id);
		notify_wanted |= param->flagged.flags & LLRP_ON ? BIT(param->id) : 0;
	}
	for_each_param(config, P_KEEPALIVE_SPEC) {
		keepalive_ms = param->trigger.type ? param->trigger.value : 0;
		client_keep_alive(keepalive_ms);
	}
	for_each_param(config, P_ACCESS_REPORT)
		access_reports_at_once = param->value;
	/* It concerns later connections, to which nothing is left. ChronoKeep insists on it. */
	for_each_param(config, P_HOLDING)
		holding = param->value & LLRP_ON;
	report_default = report_spec_in(config);
	pins_enable(config);
}

/* All is checked before anything changes. */
int config_set(struct message *message)
{
	const struct param *config = &message->body;
	bool reset = config->value & LLRP_ON;
	struct antennas antennas = reset ? (struct antennas){} : antenna_defaults;
	int err;

	err = antenna_configure(&antennas, config) ?:
	      check_keepalive(decode_find(config, P_KEEPALIVE_SPEC)) ?:
	      check_ports(config, P_GPO, pins_outputs()) ?:
	      check_ports(config, P_GPI, pins_inputs());
	if (err)
		return err;

	if (reset) {
		config_reset();
		err = borrow_return();
	}
	err = err ?: pins_drive(config);
	if (err)
		return status_fail(0, S_DEVICE_ERROR, "%s", reader_error(err));
	antenna_defaults = antennas;
	apply(config);
	return 0;
}

static bool asks(const struct param *request, enum part part)
{
	return request->query.which == ALL || request->query.which == part;
}

int config_check_query(struct message *message)
{
	const struct param *request = &message->body;

	if ((asks(request, INPUTS) && request->query.gpi > pins_inputs()) ||
	    (asks(request, OUTPUTS) && request->query.gpo > pins_outputs()))
		return status_fail(0, S_OUT_OF_RANGE, "there is no such port");
	if (asks(request, PROPERTIES) || asks(request, ANTENNAS))
		return antenna_check(0, request->query.antenna);
	return 0;
}

static void put_event_states(void)
{
	encode_open(P_EVENT_SPEC);
	for (unsigned int event = 0; event < EVENTS; event++)
		encode_put(P_EVENT_STATE, event, notify_wanted & BIT(event) ? LLRP_ON : 0);
	encode_close();
}

static void put_report_spec(void)
{
	encode_open(P_REPORT_SPEC, report_default.trigger, report_default.count);
	encode_open(P_SELECTOR, report_default.selector);
	encode_put(P_EPC_SELECTOR, report_default.epc_selector);
	encode_close();
	encode_close();
}

void config_put(const struct param *request)
{
	unsigned int first = request->query.antenna ?: 1;
	unsigned int last = request->query.antenna ?: reader.ports;

	if (asks(request, IDENTIFICATION))
		encode_put(P_IDENTIFICATION, ID_IS_MAC, (int)sizeof(reader.id), reader.id);
	for (unsigned int id = first; id <= last && asks(request, PROPERTIES); id++)
		encode_put(P_ANTENNA_PROPERTIES, health_connected() & BIT(id - 1) ? LLRP_ON : 0,
			   id, 0);
	for (unsigned int id = first; id <= last && asks(request, ANTENNAS); id++)
		antenna_put(id);
	if (asks(request, EVENT_STATES))
		put_event_states();
	if (asks(request, REPORT))
		put_report_spec();
	if (asks(request, ACCESS_REPORT))
		encode_put(P_ACCESS_REPORT, access_reports_at_once);
	if (asks(request, STATE))
		encode_put(P_CONFIG_STATE, changes);
	if (asks(request, KEEPALIVE))
		encode_put(P_KEEPALIVE_SPEC, keepalive_ms != 0, keepalive_ms);
	if (asks(request, INPUTS))
		pins_put(P_GPI, request->query.gpi);
	if (asks(request, OUTPUTS))
		pins_put(P_GPO, request->query.gpo);
	if (asks(request, HOLDING))
		encode_put(P_HOLDING, holding);
}
