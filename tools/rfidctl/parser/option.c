// SPDX-License-Identifier: GPL-2.0
/* The option parser of every command. */
#include <ctype.h>
#include <getopt.h>

#include "parser/option.h"

#define MAX_OPTIONS	64
#define FIRST_LONG	256

struct options options;

static bool was_given[MAX_OPTIONS + 1];
static char *alias_spellings[MAX_OPTIONS + 1];

static bool device_parse(const struct field *field, const char *text)
{
	const char **devices = field->ptr;

	if (!*text || options.device_count == DEVICE_MAX)
		return false;
	devices[options.device_count++] = die_if_null(strdup(text));
	return true;
}

static const struct kind kind_device = { "DEVICE", "a device such as /dev/rfid0", device_parse };

static const struct field common_options[] = {
	{ "device", "/dev/rfidN, rfidN or N (default: the only one)", &kind_device,
	  AT(options.devices), .letter = 'd' },
	{ "json", "print one JSON object a line", SETS(options.json, 1) },
	{ "help", "show this text", .letter = 'h' },
	{}
};

const struct field option_address[] = {
	{ "address", "the reader's address on an RS-485 bus", &kind_list, AT(options.addresses) },
	{}
};

const struct field option_yes[] = {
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
const struct field *option_at(size_t offset)
{
	const struct command *c = options.command;
	const struct field *field = c->operand ? field_at(c->operand, offset) : NULL;
	unsigned int group;

	for (group = 0; !field && group < MAX_GROUPS && c->options[group]; group++)
		field = field_at(c->options[group], offset);
	return field;
}

/* The number of the command's option of that name, or else the one after its last. */
static unsigned int number_of(const char *name)
{
	const struct field *field;
	unsigned int n = 0;

	while ((field = option_number(options.command, n)) && strcmp(field->name, name))
		n++;
	return n;
}

/* NULL if the command has no such option. */
const struct field *option_find(const char *name)
{
	return option_number(options.command, number_of(name));
}

bool option_given_by_alias(const char *name)
{
	return alias_spellings[number_of(name)];
}

bool option_given(const char *name)
{
	return was_given[number_of(name)];
}

void option_exclude(const char *name, const char *other)
{
	if (option_given(name) && option_given(other))
		die_usage("--%s and --%s cannot be used together", name, other);
}

/* Refuses @name beside any of @others, which are separated by spaces. */
void option_exclude_all(const char *name, const char *others, const char *reason)
{
	char *rest = strdupa(others), *other;

	while ((other = strsep(&rest, " ")))
		if (option_given(name) && option_given(other))
			die_usage("--%s and --%s cannot be used together: %s", name, other, reason);
}

/* Ends the program with advice if a stray word is a device or a serial port. */
void option_refuse_device(const char *text)
{
	char path[DEVICE_TEXT_SIZE];

	if (!strncmp(text, "/dev/tty", 8) || !strncmp(text, "/dev/serial/", 12))
		die_usage("%.80s is a serial port; 'rfidctl attach' makes it a device for -d",
			  text);
	if (!strncmp(device_path(text, path), "/dev/", 5) && !isdigit((unsigned char)*text))
		die_usage("a device goes after -d, as in -d %.80s", text);
}

void option_confirm(const char *danger)
{
	if (!option_given("yes"))
		die_usage("%s; add --yes to go ahead", danger);
}

static void take_option(unsigned int n, union argument *arg)
{
	const struct field *field = option_number(options.command, n);
	const char *problem;

	if (field->kind) {
		/* With the last one winning, "--epc A --epc B" would pass over a tag. */
		if (was_given[n] && field->kind != &kind_device)
			die_usage("--%s is given twice", field->name);
		problem = field_parse(field, arg, optarg);
		if (problem)
			die_usage("--%s: %s", field->name, problem);
		if (field->attr & SECRET)
			memset(optarg, 'x', strlen(optarg));	/* for ps */
	}
	if (field->flag)
		*field_bind(field, arg).flags |= field->flag;
	was_given[n] = true;
}

/* Hex is not repeated, since it may be a password. */
static noreturn void refuse_operand(const char *text)
{
	bool named = option_given("epc") || option_given("mask") || option_given("any");
	__u8 epc[RFID_EPC_MAX];

	option_refuse_device(text);
	if (parse_hex(text, epc, sizeof(epc)) >= 4) {
		if (option_find("epc") && !named)
			die_usage("an EPC goes after --epc");
		if (option_find("data") && !option_given("data"))
			die_usage("what is to be written goes after --data");
		if (option_find("uid") && !option_given("uid"))
			die_usage("a UID goes after --uid");
		if (option_find("prefix") && !option_given("prefix"))
			die_usage("to see one EPC alone, put it after --prefix");
	}
	die_usage("too many arguments; put quotes around a value with spaces%s",
		  isdigit((unsigned char)*text) ? ", and -d before a device's number" : "");
}

static void take_operands(int count, char **operands, union argument *arg)
{
	const struct field *field = options.command->operand;
	const char *problem;

	if (options.command->operands) {
		options.operands = operands;
		options.operand_count = count;
		return;
	}
	if (count > 1 && field && field->kind != &kind_string)
		option_refuse_device(operands[0]);
	if (count > !!field)
		refuse_operand(operands[!!field]);
	if (field && !count && field->attr & REQUIRED)
		die_usage("%s is missing", field->name);
	problem = count ? field_parse(field, arg, operands[0]) : NULL;
	if (problem)
		die_usage("%s", problem);
}

/* Done here, as getopt_long() would let an alias make abbreviations ambiguous. */
static void replace_alias(unsigned int n, int argc, char **argv)
{
	const struct field *field = option_number(options.command, n);
	size_t len = strlen(field->alias);
	int i;

	for (i = 1; i < argc && strcmp(argv[i], "--"); i++) {
		if (strncmp(argv[i], "--", 2) || strcspn(argv[i] + 2, "=") != len ||
		    strncmp(argv[i] + 2, field->alias, len))
			continue;
		argv[i] = die_if_null(strdup(format("--%s%s", field->name, argv[i] + 2 + len)));
		alias_spellings[n] = argv[i];
	}
}

/* Returns false, at once, if help is asked for. */
bool option_parse(int argc, char **argv, union argument *arg)
{
	struct option longs[MAX_OPTIONS + 1] = {};
	const struct field *field;
	unsigned int n;
	int c;

	for (n = 0; (field = option_number(options.command, n)); n++)
		longs[n] = (struct option){
			field->name, !!field->kind, NULL, field->letter ?: FIRST_LONG + (int)n
		};

	for (n = 0; (field = option_number(options.command, n)); n++)
		if (field->alias && !option_find(field->alias))
			replace_alias(n, argc, argv);

	while ((c = getopt_long(argc, argv, ":d:h", longs, NULL)) != -1) {
		const char *text = argv[optind - 1];

		if (c == ':')
			die_usage("%s needs a value", text);
		if (c == '?' && optopt >= FIRST_LONG)
			die_usage("--%s takes no value", longs[optopt - FIRST_LONG].name);
		if (c == '?' && optopt)
			die_usage("unknown option -%c", optopt);
		if (c == '?')
			die_usage("unknown option %.*s", (int)strcspn(text, "="), text);
		if (c == 'h')
			return false;
		for (n = 0; longs[n].val != c; n++)
			;
		take_option(n, arg);
	}
	take_operands(argc - optind, argv + optind, arg);

	for (n = 0; (field = option_number(options.command, n)); n++)
		if (field->attr & REQUIRED && !was_given[n])
			die_usage("--%s is missing", field->name);
	return true;
}
