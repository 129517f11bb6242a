// SPDX-License-Identifier: GPL-2.0
/* rfidctl: use and set up serial UHF RFID readers through /dev/rfidN. */
#include "rfidctl.h"

#ifndef VERSION
#define VERSION "1.0"
#endif

static const struct command *const command_lists[] = {
	list_commands, info_commands, stats_commands, attach_commands, scan_commands,
	inventory_commands, monitor_commands, top_commands, decode_commands, memory_commands,
	lock_commands, iso6b_commands, buffer_commands, get_commands, set_commands,
	config_commands, raw_commands, action_commands, NULL
};

const struct command *command;

/* The first for NULL, and NULL after the last. */
const struct command *next_command(const struct command *after)
{
	const struct command *const *list, *c, *previous = NULL;

	for (list = command_lists; *list; list++)
		for (c = *list; c->name; previous = c++)
			if (previous == after)
				return c;
	return NULL;
}

/* The command that the arguments start with, and how many words it has. */
const struct command *find_command(int argc, char **argv, int *words)
{
	const struct command *c;

	for (*words = 1; *words <= 2 && *words <= argc; ++*words) {
		const char *name = *words == 1 ? argv[0] : format("%s %s", argv[0], argv[1]);

		for (c = next_command(NULL); c; c = next_command(c))
			if (!strcmp(c->name, name))
				return c;
	}
	return NULL;
}

static bool is_option(const char *text, const char *brief, const char *full)
{
	return !strcmp(text, brief) || !strcmp(text, full);
}

static noreturn void unknown_command(int argc, char **argv)
{
	const struct command *c;
	const char *prefix = format("%s ", argv[0]), *known = NULL;
	bool help = argc > 1 && is_option(argv[1], "-h", "--help");
	size_t len = strlen(prefix);

	prefix = strdupa(prefix);
	for (c = next_command(NULL); c; c = next_command(c)) {
		if (strncmp(c->name, prefix, len))
			continue;
		if (help) {
			fputs(known ? "\n" : "", stdout);
			help_command(c);
		}
		known = known && !help ? format("%s, %s", known, c->name + len) : c->name + len;
	}
	if (!known)
		usage_error("unknown command '%s'", argv[0]);
	if (!help)
		usage_error("'%s' must be followed by one of: %s", argv[0], known);
	flush_output();
	exit(EXIT_SUCCESS);
}

static void run(int argc, char **argv)
{
	int first = 1, words;

	/* The options that every command has may also come before it. */
	while (first < argc && argv[first][0] == '-')
		first += is_option(argv[first], "-d", "--device") ? 2 : 1;
	if (first >= argc)
		usage_error("no command given");

	command = find_command(argc - first, argv + first, &words);
	if (!command)
		unknown_command(argc - first, argv + first);
	memmove(argv + words, argv, first * sizeof(*argv));
	if (command->defaults)
		arg = *command->defaults;
	parse_options(argc - words, argv + words);
	if (command->danger)
		confirm(command->danger);
	command->run();
}

static void *json_alloc(size_t size)
{
	return must_alloc(malloc(size));
}

int main(int argc, char **argv)
{
	const char *first = argc > 1 ? argv[1] : "";

	json_set_alloc_funcs(json_alloc, free);
	signal(SIGPIPE, SIG_IGN);

	if (is_option(first, "-V", "--version")) {
		puts("rfidctl " VERSION);
	} else if (!strcmp(first, "--complete")) {
		complete(argc - 2, argv + 2);
	} else if (!strcmp(first, "help") && argc > 2) {
		memmove(argv + 1, argv + 2, (argc - 2) * sizeof(*argv));
		argv[argc - 1] = "--help";
		run(argc, argv);
	} else if (is_option(first, "-h", "--help") || !strcmp(first, "help")) {
		help_overview();
	} else {
		run(argc, argv);
	}
	flush_output();
	return EXIT_SUCCESS;
}
