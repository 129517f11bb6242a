// SPDX-License-Identifier: GPL-2.0
/* Commands that are one ioctl: the options fill its argument, and its results are printed. */
#include "commands/commands.h"
#include "reader/target.h"

void action_run(union argument *arg)
{
	const struct field *field = options.command->results;
	json_t *object = json_object();

	if (options.command->options[0] == target_options)
		target_fill(arg);
	reader_ioctl(reader_open(false), options.command->request, arg);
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

const struct command action_commands[] = {
	{ "ping", "see whether a reader answers", "ping --address 3", action_run,
	  { ping_options, option_address }, .request = RFID_IOC_PING },
	{ "reset", "restart the reader", "reset", action_run, { option_address },
	  .request = RFID_IOC_RESET },
	{ "factory-reset", "give the reader its factory settings", "factory-reset --yes",
	  action_run, { option_yes, option_address }, .request = RFID_IOC_FACTORY_RESET,
	  .danger = "a factory reset erases every setting, perhaps with address and baud rate" },
	{}
};
