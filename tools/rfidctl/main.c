// SPDX-License-Identifier: GPL-2.0
/* rfidctl: use and set up serial UHF RFID readers through /dev/rfidN. */
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "help.h"
#include "lib/event.h"
#include "numbering/commission.h"
#include "protocols/protocols.h"
#include "selftest/selftest.h"

/* All that rfidctl knows, in the order of its help. A protocol is one row. */
static const struct group groups[] = {
	{ "lines", NULL, { list_commands, info_commands, stats_commands, attach_commands,
			   detach_commands, scan_commands, selftest_commands, dump_commands } },
	{ "tags", NULL, { inventory_commands, monitor_commands, top_commands, decode_commands,
			  memory_commands, commission_commands, lock_commands, iso6b_commands } },
	{ "the tags that a reader has stored", NULL, { buffer_commands } },
	{ "readers", standard_settings, { get_commands, set_commands, config_commands, raw_commands,
					  action_commands } },
	{ "dl6960, and in part uhfreader18 and m100", dl6960_settings, { dl6960_commands },
	  dl6960_opcodes },
	{ "rru1881 and uhfreader18", rru1881_settings, { rru1881_commands }, rru1881_opcodes },
	{ "ind903", ind903_settings, { ind903_commands }, ind903_opcodes },
	{ "aosid, and in part m100", aosid_settings, { aosid_commands }, aosid_opcodes },
	{ "sl144", sl144_settings, { sl144_commands }, sl144_opcodes },
	{ "m100", m100_settings, { m100_commands }, m100_opcodes },
	{ "swct", swct_settings, { swct_commands }, swct_opcodes },
	{ "thingmagic", thingmagic_settings, { }, thingmagic_opcodes },
	{}
};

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
	for (c = command_next(NULL); c; c = command_next(c)) {
		if (strncmp(c->name, prefix, len))
			continue;
		if (help) {
			fputs(known ? "\n" : "", stdout);
			help_command(c);
		}
		known = known && !help ? format("%s, %s", known, c->name + len) : c->name + len;
	}
	option_refuse_device(argv[0]);
	if (!known)
		die_usage("unknown command '%s'", argv[0]);
	if (!help)
		die_usage("'%s' must be followed by one of: %s", argv[0], known);
	print_flush();
	exit(EXIT_SUCCESS);
}

static void run(int argc, char **argv)
{
	const struct command *c;
	union argument argument;
	int first = 1, words;

	/* The options that every command has may also come before it. */
	while (first < argc && argv[first][0] == '-')
		first += is_option(argv[first], "-d", "--device") ? 2 : 1;
	if (first >= argc)
		die_usage("no command given");

	c = command_find(argc - first, argv + first, &words);
	if (!c)
		unknown_command(argc - first, argv + first);
	memmove(argv + words, argv, first * sizeof(*argv));
	options.command = c;
	die_usage_topic = c->name;
	memset(&argument, 0, sizeof(argument));
	if (c->defaults)
		argument = *c->defaults;
	if (!option_parse(argc - words, argv + words, &argument))
		return help_command(c);
	if (c->danger)
		option_confirm(c->danger);
	c->run(&argument);
}

static void *json_alloc(size_t size)
{
	return die_if_null(malloc(size));
}

/* A port or a log must not get the number of a closed stream. Using the stream still fails. */
static void reserve_streams(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

int main(int argc, char **argv)
{
	const char *first = argc > 1 ? argv[1] : "";

	reserve_streams();
	options.groups = groups;
	json_set_alloc_funcs(json_alloc, free);
	/* Left to itself, jansson reads /dev/urandom, which can take a second just after a boot. */
	json_object_seed((event_now_ns() ^ getpid()) | 1);
	signal(SIGPIPE, SIG_IGN);

	if (is_option(first, "-V", "--version")) {
		puts("rfidctl " VERSION);
	} else if (!strcmp(first, "--complete")) {
		help_complete(argc - 2, argv + 2);
	} else if (!strcmp(first, "help") && argc > 2) {
		memmove(argv + 1, argv + 2, (argc - 2) * sizeof(*argv));
		argv[argc - 1] = "--help";
		run(argc, argv);
	} else if (is_option(first, "-h", "--help") || !strcmp(first, "help")) {
		help_overview();
	} else {
		run(argc, argv);
	}
	print_flush();
	return EXIT_SUCCESS;
}
