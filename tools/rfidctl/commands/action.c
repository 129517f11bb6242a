// SPDX-License-Identifier: GPL-2.0
/* Commands that are one ioctl: the options fill its argument, and its results are printed. */
#include "commands/commands.h"
#include "reader/target.h"

void action_run(union argument *arg)
{
	const struct field *field = options.command->results;
	json_t *object = json_object();
	struct device *dev;

	if (options.command->options[0] == target_options)
		target_fill(arg);
	dev = reader_open(false);
	/* Readers without it are silent to it. */
	if (options.command->request == RFID_IOC_GET_RETURN_LOSS)
		reader_learn(dev);
	reader_ioctl(dev, options.command->request, arg);
	explain_restart(dev, options.command->name, &arg->cmd);
	for (; field && field->name; field++)
		put(object, field->name, field_format(field, arg));
	if (json_object_size(object) == 1)
		print_value(object, options.command->results->name);
	else if (json_object_size(object))
		print_object(object);
	else
		json_decref(object);
}

static const struct field ping_options[] = {
	{ "timeout", "how long to wait (default 500ms)", &kind_period, IN(value.value) }, {}
};

static const struct field return_loss_options[] = {
	{ "antenna", "the port to measure (default: the one in use)", &kind_number,
	  IN(return_loss.antenna) },
	{ "khz", "the frequency (default: the middle of the region)", &kind_number,
	  IN(return_loss.frequency_khz) },
	{}
};

static const struct field return_loss_results[] = {
	{ "antenna", NULL, &kind_number, IN(return_loss.antenna) },
	{ "frequency", NULL, &kind_number, IN(return_loss.frequency_khz) },
	{ "return_loss_db", NULL, &kind_number, IN(return_loss.loss_db) },
	{}
};

static const struct field pulse_period[] = {
	{ "PERIOD", NULL, &kind_period, IN(pulse.ms), .attr = REQUIRED }, {}
};

static const struct field pulse_options[] = {
	{ "relay", "this relay (default: the first, or else the first pin)", &kind_number,
	  IN(pulse.number), SETS_IN(pulse.flags, RFID_PULSE_RELAY) },
	{ "pin", "this output pin", &kind_number, IN(pulse.number),
	  SETS_IN(pulse.flags, RFID_PULSE_PIN) },
	{ "low", "with --pin: pull it low, and raise it afterwards",
	  SETS_IN(pulse.flags, RFID_PULSE_LOW) },
	{}
};

static void pulse_run(union argument *arg)
{
	__u32 flags = arg->pulse.flags;

	if ((flags & RFID_PULSE_RELAY) && (flags & RFID_PULSE_PIN))
		die_usage("give --relay or --pin, not both");
	if ((flags & RFID_PULSE_LOW) && !(flags & RFID_PULSE_PIN))
		die_usage("--low needs --pin");
	action_run(arg);
}

const struct command action_commands[] = {
	{ "pulse", "close a relay or raise an output for a time, as to open a gate",
	  "pulse 1.5s\npulse 500ms --pin 3 --low", pulse_run, { pulse_options, option_address },
	  pulse_period, .request = RFID_IOC_PULSE },
	{ "ping", "see whether a reader answers", "ping --address 3", action_run,
	  { ping_options, option_address }, .request = RFID_IOC_PING },
	{ "return-loss", "measure how well an antenna is matched; more dB is better",
	  "return-loss\nreturn-loss --antenna 2 --khz 866500", action_run,
	  { return_loss_options, option_address }, .request = RFID_IOC_GET_RETURN_LOSS,
	  .results = return_loss_results },
	{ "save-settings", "keep the settings over a restart, on readers that forget them",
	  "save-settings", action_run, { option_address }, .request = RFID_IOC_SAVE_SETTINGS },
	{ "reset", "restart the reader", "reset", action_run, { option_address },
	  .request = RFID_IOC_RESET },
	{ "factory-reset", "give the reader its factory settings", "factory-reset --yes",
	  action_run, { option_yes, option_address }, .request = RFID_IOC_FACTORY_RESET,
	  .danger = "a factory reset erases every setting, perhaps with address and baud rate" },
	{}
};
