// SPDX-License-Identifier: GPL-2.0
/* Commands that are one ioctl: the options fill its argument, and its results are printed. */
#include "rfidctl.h"

void run_action(void)
{
	const struct field *field = command->results;
	json_t *object = json_object();

	if (command->options[0] == target_options)
		fill_target();
	must_ioctl(open_device(false), command->request, &arg);
	for (; field && field->name; field++)
		put(object, field->name, field->kind->format(field));
	if (json_object_size(object) == 1)
		print_value(object, command->results->name);
	else if (json_object_size(object))
		print_object(object);
	else
		json_decref(object);
}

static const struct field ping_options[] = {
	{ "timeout", "how long to wait (default 500ms)", &kind_period, AT(arg.value.value) }, {}
};

static const struct field state_operand[] = {
	{ "on|off", NULL, &kind_switch, AT(arg.nxp.on), .attr = REQUIRED }, {}
};

static const struct field privacy_result[] = {
	{ "privacy", NULL, &kind_switch, AT(arg.value.value) }, {}
};

static const struct field eas_result[] = { { "eas", NULL, &kind_switch, AT(arg.value.value) }, {} };

static const struct field qt_options[] = {
	{ "public", "show the public memory", &kind_switch, AT(arg.qt.is_public),
	  .attr = REQUIRED },
	{ "short-range", "give access at short range only", &kind_switch, AT(arg.qt.short_range),
	  .attr = REQUIRED },
	{}
};

static const struct field qt_results[] = {
	{ "public", NULL, &kind_switch, AT(arg.qt.is_public) },
	{ "short_range", NULL, &kind_switch, AT(arg.qt.short_range) },
	{}
};

static const struct field signal_options[] = {
	{ "on", "for this long (default 100ms)", &kind_period, AT(arg.signal.on_ms) },
	{ "off", "with this pause (default 100ms)", &kind_period, AT(arg.signal.off_ms) },
	{ "count", "so many times (default 1)", &kind_number, AT(arg.signal.count) },
	{}
};

static const struct field at_options[] = {
	{ "timeout", "how long the module may take (default 2s)", &kind_period,
	  AT(arg.at.timeout_ms) },
	{}
};

static const struct field at_operand[] = {
	{ "TEXT", NULL, &kind_text, AT(arg.at.text), &arg.at.len, .attr = REQUIRED }, {}
};

static const struct field at_result[] = {
	{ "answer", NULL, &kind_text, AT(arg.at.text), &arg.at.len }, {}
};

const struct command action_commands[] = {
	{ "ping", "see whether a reader answers", "ping --address 3", run_action,
	  { ping_options, address_option }, .request = RFID_IOC_PING },
	{ "reset", "restart the reader", "reset", run_action, { address_option },
	  .request = RFID_IOC_RESET },
	{ "factory-reset", "give the reader its factory settings", "factory-reset --yes",
	  run_action, { yes_option, address_option }, .request = RFID_IOC_FACTORY_RESET,
	  .danger = "a factory reset erases every setting, perhaps with address and baud rate" },
	{ "privacy set", "hide or show the EPC of an NXP tag (dl6960)",
	  "privacy set on --epc 3034F4D2A8607B4000003039 --password 1234ABCD\n"
	  "privacy set off --any --password 1234ABCD",
	  run_action, { target_options, password_options, address_option }, state_operand,
	  .request = RFID_IOC_DL6960_SET_PRIVACY },
	{ "privacy check", "tell whether a tag in the field is private (dl6960)", "privacy check",
	  run_action, { address_option }, .request = RFID_IOC_DL6960_CHECK_PRIVACY,
	  .results = privacy_result },
	{ "eas set", "set or clear the EAS bit of an NXP tag (dl6960)",
	  "eas set on --epc 3034F4D2A8607B4000003039 --password 1234ABCD",
	  run_action, { target_options, password_options, address_option }, state_operand,
	  .request = RFID_IOC_DL6960_SET_TAG_EAS },
	{ "eas check", "tell whether a tag in the field has it set (dl6960)", "eas check",
	  run_action, { address_option }, .request = RFID_IOC_DL6960_CHECK_EAS,
	  .results = eas_result },
	{ "qt get", "show the QT state of a Monza 4 tag (dl6960)",
	  "qt get --epc 3034F4D2A8607B4000003039",
	  run_action, { target_options, password_options, address_option },
	  .request = RFID_IOC_DL6960_GET_QT, .results = qt_results },
	{ "qt set", "change that state (dl6960)",
	  "qt set --epc 3034F4D2A8607B4000003039 --public on --short-range off",
	  run_action, { target_options, qt_options, password_options, address_option },
	  .request = RFID_IOC_DL6960_SET_QT },
	{ "signal", "sound the buzzer and flash the LED (dl6960)", "signal --on 200ms --count 3",
	  run_action, { signal_options, address_option }, .request = RFID_IOC_DL6960_SIGNAL,
	  .defaults = &(const union argument){
		.signal = { .on_ms = 100, .off_ms = 100, .count = 1 } } },
	{ "at", "send an AT command to the network module (dl6960)",
	  "set at-mode on\nat AT+VER", run_action, { at_options, address_option }, at_operand,
	  .request = RFID_IOC_DL6960_AT, .results = at_result,
	  .defaults = &(const union argument){ .at.timeout_ms = 2000 } },
	{ "firmware-update", "put the reader into its firmware-update mode (dl6960)",
	  "firmware-update --yes", run_action, { yes_option, address_option },
	  .request = RFID_IOC_DL6960_FIRMWARE_UPDATE,
	  .danger = "only a power cycle ends firmware-update mode" },
	{ "encrypt", "mark a tag with the reader's encryption (aosid)",
	  "encrypt --epc 3034F4D2A8607B4000003039",
	  run_action, { target_options, password_options, address_option },
	  .request = RFID_IOC_AOSID_ENCRYPT_TAG },
	{ "save-settings", "keep the radio settings over a restart (aosid)", "save-settings",
	  run_action, { address_option }, .request = RFID_IOC_AOSID_SAVE_SETTINGS },
	{ "report-now", "make auto mode send its stored tags, for monitor to print (sl144)",
	  "report-now", run_action, { address_option }, .request = RFID_IOC_SL144_REPORT_NOW },
	{}
};
