// SPDX-License-Identifier: GPL-2.0
/* The option parser of every command. */
#include <getopt.h>

#include "rfidctl.h"

#define MAX_OPTIONS	64
#define FIRST_LONG	256

union argument arg;
struct options opts;

static bool was_given[MAX_OPTIONS];

static bool device_parse(const struct field *field, const char *text)
{
	const char **devices = field->ptr;

	if (!*text || opts.device_count == MAX_DEVICES)
		return false;
	devices[opts.device_count++] = must_alloc(strdup(text));
	return true;
}

static const struct kind kind_device = { "DEVICE", "a device such as /dev/rfid0", device_parse };

const struct field common_options[] = {
	{ "device", "/dev/rfidN, rfidN or N (default: the only one)", &kind_device,
	  AT(opts.devices), .letter = 'd' },
	{ "json", "print one JSON object a line", SETS(opts.json, 1) },
	{ "help", "show this text", .letter = 'h' },
	{}
};

const struct field address_option[] = {
	{ "address", "the reader's address on an RS-485 bus", &kind_list, AT(opts.addresses) },
	{}
};

const struct field yes_option[] = {
	{ "yes", "go ahead, although it cannot be undone" },
	{}
};

/* The options of a command, counted through its groups; NULL after the last. */
const struct field *option_number(const struct command *c, unsigned int n)
{
	const struct field *field;
	unsigned int group;

	for (group = 0; group <= MAX_GROUPS; group++) {
		field = group < MAX_GROUPS ? c->options[group] : common_options;
		for (; field && field->name; field++)
			if (!n--)
				return field;
	}
	return NULL;
}

/* The option or operand that fills a member. */
const struct field *option_at(const void *ptr)
{
	const struct field *field = command->operand ? field_at(command->operand, ptr) : NULL;
	unsigned int group;

	for (group = 0; !field && group < MAX_GROUPS && command->options[group]; group++)
		field = field_at(command->options[group], ptr);
	return field;
}

bool given(const char *name)
{
	const struct field *field;
	unsigned int n;

	for (n = 0; (field = option_number(command, n)); n++)
		if (was_given[n] && !strcmp(field->name, name))
			return true;
	return false;
}

void exclude(const char *name, const char *other)
{
	if (given(name) && given(other))
		usage_error("--%s and --%s cannot be used together", name, other);
}

void confirm(const char *danger)
{
	if (!given("yes"))
		usage_error("%s; add --yes to go ahead", danger);
}

static void take_option(unsigned int n)
{
	const struct field *field = option_number(command, n);
	const char *problem;

	if (field->letter == 'h') {
		help_command(command);
		flush_output();
		exit(EXIT_SUCCESS);
	}
	if (field->kind) {
		/* With the last one winning, "--epc A --epc B" would pass over a tag. */
		if (was_given[n] && field->kind != &kind_device)
			usage_error("--%s is given twice", field->name);
		problem = field_parse(field, optarg);
		if (problem)
			usage_error("--%s: %s", field->name, problem);
		if (field->attr & SECRET)
			memset(optarg, 'x', strlen(optarg));	/* for ps */
	}
	if (field->flags)
		*field->flags |= field->flag;
	was_given[n] = true;
}

static void take_operands(int count, char **operands)
{
	const struct field *field = command->operand;
	const char *problem;

	if (command->operands) {
		opts.operands = operands;
		opts.operand_count = count;
		return;
	}
	if (count > !!field)
		usage_error("too many arguments; put quotes around a value with spaces");
	if (field && !count && field->attr & REQUIRED)
		usage_error("%s is missing", field->name);
	problem = count ? field_parse(field, operands[0]) : NULL;
	if (problem)
		usage_error("%s", problem);
}

void parse_options(int argc, char **argv)
{
	struct option longs[MAX_OPTIONS + 1] = {};
	const struct field *field;
	unsigned int n;
	int c;

	for (n = 0; (field = option_number(command, n)); n++)
		longs[n] = (struct option){
			field->name, !!field->kind, NULL, field->letter ?: FIRST_LONG + (int)n
		};

	while ((c = getopt_long(argc, argv, ":d:h", longs, NULL)) != -1) {
		const char *text = argv[optind - 1];

		if (c == ':')
			usage_error("%s needs a value", text);
		if (c == '?' && optopt >= FIRST_LONG)
			usage_error("--%s takes no value", longs[optopt - FIRST_LONG].name);
		if (c == '?' && optopt)
			usage_error("unknown option -%c", optopt);
		if (c == '?')
			usage_error("unknown option %.*s", (int)strcspn(text, "="), text);
		for (n = 0; longs[n].val != c; n++)
			;
		take_option(n);
	}
	take_operands(argc - optind, argv + optind);

	for (n = 0; (field = option_number(command, n)); n++)
		if (field->attr & REQUIRED && !was_given[n])
			usage_error("--%s is missing", field->name);
}
