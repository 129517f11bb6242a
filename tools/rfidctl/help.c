// SPDX-License-Identifier: GPL-2.0
/* Help and completion, both drawn from the tables of commands and settings. */
#include "commands/commands.h"
#include "help.h"
#include "settings/setting.h"

#define COLUMN	28

static void print_entry(const char *left, const char *right)
{
	if (strlen(left) > COLUMN - 4)
		printf("  %s\n%*s%s\n", left, COLUMN, "", right);
	else
		printf("  %-*s%s\n", COLUMN - 2, left, right);
}

/* What most people need. These open the overview, and the groups have the rest. */
static const struct name everyday[] = {
	{ "attach" }, { "list" }, { "info" }, { "inventory" }, { "monitor" }, { "top" }, { "read" },
	{ "write" }, { "write-epc" }, { "decode" }, { "get" }, { "set" }, {}
};

void help_overview(void)
{
	const struct command *const *list, *c;
	const struct group *group;
	const struct name *name;
	__u32 unused;

	puts("Usage: rfidctl COMMAND [OPTION]...\n\n"
	     "Use and set up serial UHF RFID readers.\n\nCommands:");
	for (name = everyday; name->text; name++)
		for (c = command_next(NULL); c; c = command_next(c))
			if (!strcmp(c->name, name->text))
				print_entry(c->name, c->summary);
	for (group = options.groups; group->title; group++) {
		if (*group->commands)
			printf("\nMore for %s:\n", group->title);
		for (list = group->commands; *list; list++)
			for (c = *list; c->name; c++)
				if (!name_parse(everyday, c->name, &unused))
					print_entry(c->name, c->summary);
	}
	puts("\nEvery command takes -d DEVICE and --json.\n"
	     "'rfidctl COMMAND --help' has its options and examples; 'rfidctl --version' the version.");
}

static bool is_listed(const struct command *c, const struct setting *setting,
		      const struct field *member)
{
	if (c == get_commands)
		return setting->get;
	return c == set_commands && setting->set && !(member && member->attr & READ_ONLY);
}

/* A long list of choices is broken after a bar. */
static void print_member(const char *name, const char *choices)
{
	const size_t room = 68;
	const char *bar;

	printf("    %s ", name);
	while (strlen(choices) > room && (bar = memrchr(choices, '|', room))) {
		printf("%.*s\n        ", (int)(bar + 1 - choices), choices);
		choices = bar + 1;
	}
	puts(choices);
}

static void help_setting(const struct command *c, const struct setting *setting)
{
	const struct field *member = setting->members;

	if (!*member->name && !member[1].name) {
		print_entry(format("%s %s", setting->name, field_metavar(member)), setting->help);
		return;
	}
	print_entry(setting->name, setting->help);
	for (; member->name; member++)
		if (is_listed(c, setting, member))
			print_member(setting_member_name(setting, member), field_metavar(member));
}

static void help_settings(const struct command *c)
{
	const struct group *group;
	const struct setting *setting;

	for (group = options.groups; group->title; group++) {
		if (!group->settings)
			continue;
		printf("\nSettings of %s%s:\n", group->title, group->settings != standard_settings ?
		       "" : " of several protocols ('rfidctl info' lists a reader's)");
		for (setting = group->settings; setting->name; setting++)
			if (is_listed(c, setting, NULL))
				help_setting(c, setting);
	}
}

static void help_option(const struct field *field)
{
	const char *text = format("--%s", field->name);

	if (field->letter)
		text = format("-%c, %s", field->letter, text);
	if (field->kind)
		text = format("%s %s", text, field_metavar(field));
	print_entry(text, field->help);
}

void help_command(const struct command *c)
{
	const struct field *field = c->operand;
	char *examples = strdupa(c->examples), *line;
	unsigned int n;

	printf("Usage: rfidctl %s [OPTION]...", c->name);
	if (field)
		printf(field->attr & REQUIRED ? " %s" : " [%s]", field->name);
	if (c->operands)
		printf(" %s", c->operands);
	printf("\n\n%c%s.\n\nOptions:\n", c->summary[0] - 'a' + 'A', c->summary + 1);
	for (n = 0; (field = option_number(c, n)); n++)
		help_option(field);
	if (c == get_commands || c == set_commands)
		help_settings(c);
	puts("\nExamples:");
	while ((line = strsep(&examples, "\n")))
		printf("  rfidctl %s\n", line);
}

/* A line that starts with a colon asks the shell for names of that kind. */
static void complete_value(const struct field *field)
{
	const struct name *name = field->kind == &kind_switch ? name_switches : field->names;

	if (field->letter == 'd')
		puts(":devices");
	if (field->kind == &kind_string)
		puts(":files");
	for (; name && name->text; name++)
		puts(name->text);
}

static void complete_command(const char *first)
{
	const struct command *c;

	for (c = command_next(NULL); c; c = command_next(c)) {
		int len = strcspn(c->name, " ");

		if (!first)
			printf("%.*s\n", len, c->name);
		else if (c->name[len] && !strncmp(c->name, first, len) && !first[len])
			puts(c->name + len + 1);
	}
}

static void complete_setting(const struct command *c, const char *previous)
{
	const struct setting *setting;
	const struct field *member;

	if (c == set_commands && setting_find(previous, &member) && member)
		return complete_value(member);
	for (setting = setting_next(NULL); setting; setting = setting_next(setting)) {
		if (c == get_commands && is_listed(c, setting, NULL))
			puts(setting->name);
		for (member = setting->members; member->name; member++)
			if (is_listed(c, setting, member))
				puts(setting_member_name(setting, member));
	}
}

/* The arguments are the words typed so far; the last is the one to complete. */
void help_complete(int argc, char **argv)
{
	const struct field *field;
	const struct command *c;
	const char *previous;
	unsigned int n;
	int words;

	c = command_find(argc - 1, argv, &words);
	if (!c)
		return complete_command(argc > 1 ? argv[0] : NULL);
	previous = argv[argc - 2];
	for (n = 0; (field = option_number(c, n)); n++)
		if (field->kind && (!strcmp(previous, format("--%s", field->name)) ||
				    !strcmp(previous, format("-%c", field->letter ?: ' '))))
			return complete_value(field);

	if (argv[argc - 1][0] == '-' || (!c->operand && !c->operands))
		for (n = 0; (field = option_number(c, n)); n++)
			printf("--%s\n", field->name);
	else if (c->operand)
		complete_value(c->operand);
	else
		complete_setting(c, previous);
}
