// SPDX-License-Identifier: GPL-2.0
/* The command line, and the readers that it asks for. */
#include <fcntl.h>
#include <getopt.h>
#include <unistd.h>

#include "protocols/protocols.h"
#include "sim.h"

#ifndef VERSION
#define VERSION "1.1"
#endif

#define USAGE		2
#define MAX_READERS	256
#define MAX_TAGS	1000000

/* The arguments of an option that may be repeated. */
struct list {
	char **items;
	size_t count;
};

/* What can only be applied once the protocol is known. */
static struct {
	const char *protocol, *model, *mode, *addresses, *not_for_replay;
	struct list tags, settings, variants, lacks;
	long long gen2, iso6b;
	bool pty, help, version, list_models;
} wanted = { .mode = "answer", .gen2 = -1, .iso6b = -1 };

/* An option has one of the last five members. */
static const struct known {
	const char *name, *argument, *help;
	long long min, max, *number;
	const char **text;
	struct list *list;
	bool *flag, (*parse)(char *text);
} known[] = {
	{ "protocol", "NAME", "one of those below; the first is the default",
	  .text = &wanted.protocol },
	{ "model", "NAME", "play this product, in its protocol", .text = &wanted.model },
	{ "list-models", NULL, "print each model and its protocol", .flag = &wanted.list_models },
	{ "replay", "FILE", "play the reader of a dump or a report", .text = &config.replay },
	{ "pty", NULL, "create a pty and print its name (the default)", .flag = &wanted.pty },
	{ "link", "PATH", "make a link to the pty instead of printing its name",
	  .text = &config.link },
	{ "port", "TTY", "use a serial port", .text = &config.port },
	{ "unix", "PATH", "listen on a unix socket", .text = &config.unix_path },
	{ "tcp", "PORT", "listen on 127.0.0.1; 0 takes a free port", 0, 65535, &config.tcp },
	{ "address", "LIST", "one reader for each address", .text = &wanted.addresses },
	{ "baud", "RATE", "the readers' speed, which the host must then match", 50, 4000000,
	  &config.baud },
	{ "pace", NULL, "take as long over each byte as the speed would", .flag = &config.pace },
	{ "chunk", "N", "write at most N bytes at a time", 1, 65536, &config.chunk },
	{ "slow", "MS", "take this much longer over every command (0)", 0, 60000, &config.slow_ms },
	{ "latency-timer", "MS", "hold bytes back as a USB adapter does (0)", 0, MAX_LATENCY_MS,
	  &config.latency_ms },
	{ "patience", "MS", "drop a command after such a pause in it; 0 never", 0, 3600000,
	  &config.patience_ms },
	{ "air-time", "MS", "how long an inventory round takes", 0, 3600000, &config.air_ms },
	{ "tags", "N", "made-up Gen2 tags for each reader (3)", 0, MAX_TAGS, &wanted.gen2 },
	{ "tags-6b", "N", "made-up ISO 18000-6B tags for each reader", 0, MAX_TAGS, &wanted.iso6b },
	{ "tag", "SPEC", "one more tag, such as epc=CAFE0001,rssi=-70", .list = &wanted.tags },
	{ "mode", "MODE", "the work mode at power-up, such as stream", .text = &wanted.mode },
	{ "set", "NAME=VALUE", "start with this setting", .list = &wanted.settings },
	{ "variant", "LIST", "behave like another firmware", .list = &wanted.variants },
	{ "lacks", "LIST", "do not know these commands, such as 3F,66", .list = &wanted.lacks },
	{ "deaf", NULL, "hear nothing, as if that wire were missing", .flag = &config.deaf },
	{ "damage", "PERCENT", "damage that share (0 to 100) of the frames sent",
	  .parse = damage_set_share },
	{ "faults", "LIST", "of flip, drop, insert, length, cut, junk and pause",
	  .parse = damage_set_faults },
	{ "radio", "on|RATES", "miss tags and fail accesses, as in miss=2,poor-fail=20",
	  .parse = air_set },
	{ "timeline", "FILE", "let tags come and go as the file says", .text = &config.timeline },
	{ "seed", "N", "the same seed gives the same mishaps (1)", 0, UINT32_MAX, &config.seed },
	{ "echo", NULL, "send back what the host sends", .flag = &config.echo },
	{ "coverage", "FILE", "note each command that arrives well formed",
	  .text = &config.coverage },
	{ "control", "PATH", "take control commands on this unix socket", .text = &config.control },
	{ "background", NULL, "return once ready, and go on running", .flag = &config.background },
	{ "send", "COMMAND", "send a control command to the simulator at --control",
	  .text = &config.send },
	{ "help", NULL, "print this", .flag = &wanted.help },
	{ "version", NULL, "print the version", .flag = &wanted.version },
};

static void help(void)
{
	puts("Usage: rfid-sim [OPTION]...\nPlay a serial UHF RFID reader and its tags.\n");
	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		int width = printf("  --%s %s", known[i].name, known[i].argument ?: "");

		printf("%*s%s\n", 22 - width, "", known[i].help);
	}
	printf("\nProtocols:");
	for (size_t i = 0; protocols[i]; i++)
		printf(" %s", protocols[i]->name);
	puts("\nSee rfid-sim(1).");
}

static long long number(const char *name, const char *text, long long min, long long max)
{
	long long value;

	if (!parse_number(text, min, max, &value))
		errx(USAGE, "--%s takes %lld to %lld, not '%s'", name, min, max, text);
	return value;
}

static const struct protocol *find_protocol(const char *name)
{
	for (size_t i = 0; protocols[i]; i++)
		if (!name || !strcmp(name, protocols[i]->name))
			return protocols[i];
	errx(USAGE, "no protocol '%s'; try --help", name);
}

/* A protocol's own name stands for it as it is, unless a model has that name. */
static const struct model *find_model(const struct protocol *protocol, const char *name)
{
	static const struct model plain = { .about = "as without --model" };

	for (const struct model *model = protocol->models; name && model && model->name; model++)
		if (!strcmp(name, model->name))
			return model;
	return !name || !strcmp(name, protocol->name) ? &plain : NULL;
}

static void list_models(const struct protocol *protocol)
{
	const struct model *own = find_model(protocol, protocol->name);

	printf("%s %s %s\n", protocol->name, protocol->name, own->about);
	for (const struct model *model = protocol->models; model && model->name; model++)
		if (model != own)
			printf("%s %s %s\n", model->name, protocol->name, model->about);
}

static void take_option(const struct known *option)
{
	static const char *const fit_replay[] = {
		"replay", "pty", "link", "port", "unix", "tcp", "baud", "pace", "chunk", "control",
		"background", "latency-timer", NULL
	};

	if (parse_name(option->name, fit_replay) < 0)
		wanted.not_for_replay = option->name;
	if (option->number)
		*option->number = number(option->name, optarg, option->min, option->max);
	else if (option->text)
		*option->text = optarg;
	else if (option->list)
		option->list->items[option->list->count++] = optarg;
	else if (option->flag)
		*option->flag = true;
	else if (!option->parse(optarg))
		errx(USAGE, "--%s does not take '%s'; try --help", option->name, optarg);
}

static void add_reader(unsigned int address)
{
	struct reader *reader;

	if (reader_at(address))
		errx(USAGE, "--address has %u twice", address);
	reader = reader_new(address);
	if (reader->field.place >= MAX_READERS)
		errx(USAGE, "--address has more than %d readers", MAX_READERS);
	if (!settings_mode(reader, wanted.mode))
		errx(USAGE, "%s has no mode '%s'", wanted.model ?: config.protocol->name,
		     wanted.mode);
	for (size_t i = 0; i < wanted.settings.count; i++) {
		const char *text = wanted.settings.items[i], *value = strchr(text, '='), *error;
		char name[32];

		if (!value)
			errx(USAGE, "--set takes NAME=VALUE, not '%s'", text);
		snprintf(name, sizeof(name), "%.*s", (int)(value - text), text);
		error = settings_set(reader, name, value + 1);
		if (error)
			errx(USAGE, "--set %s: %s", text, error);
	}
	for (long long i = 0; i < wanted.gen2; i++)
		field_add(&reader->field, NULL, false);
	for (long long i = 0; i < wanted.iso6b; i++)
		field_add(&reader->field, NULL, true);
}

static void add_readers(void)
{
	const struct protocol *protocol = config.protocol;
	const char *given = wanted.addresses ?: config.model->address;
	char *addresses = given ? strdupa(given) : NULL;

	if (wanted.gen2 < 0 && wanted.iso6b < 0 && !wanted.tags.count)
		wanted.gen2 = 3;
	if (!addresses)
		add_reader(protocol->address);
	while (addresses)
		add_reader(number("address", strsep(&addresses, ","), 0, protocol->max_address));
	for (size_t i = 0; i < wanted.tags.count; i++) {
		const char *error = field_add(&readers->field, wanted.tags.items[i], false);

		if (error)
			errx(USAGE, "--tag: %s", error);
	}
}

static void take_variant(const char *name)
{
	for (int i = 0; i < MAX_VARIANTS; i++) {
		const struct variant *row = &config.protocol->variants[i];

		if (!row->name || strcmp(row->name, name))
			continue;
		config.variants |= VARIANT(i);
		config.antennas = row->antennas ?: config.antennas;
		config.default_baud = row->baud ?: config.default_baud;
		return;
	}
	errx(USAGE, "%s has no variant '%s'", wanted.model ?: config.protocol->name, name);
}

static void take_lacks(char *list)
{
	uint8_t opcode;

	while (list) {
		const char *text = strsep(&list, ",");

		if (parse_hex(text, &opcode, 1) != 1)
			errx(USAGE, "--lacks takes opcodes of two hex digits, not '%s'", text);
		config.lacks[opcode] = true;
	}
}

static void choose_model(void)
{
	const struct protocol *protocol = find_protocol(wanted.protocol);
	const struct model *model = find_model(protocol, wanted.model);

	if (!model && wanted.protocol)
		errx(USAGE, "%s has no model '%s'; try --list-models", protocol->name,
		     wanted.model);
	for (size_t i = 0; !model && (protocol = protocols[i]); i++)
		model = find_model(protocol, wanted.model);
	if (!model)
		errx(USAGE, "no model '%s'; try --list-models", wanted.model);
	config.model = model;
	config.protocol = model->dialect ?: protocol;
	config.variants = config.protocol->traits | model->variants;
	config.antennas = model->antennas ?: config.protocol->antennas;
	config.default_baud = model->baud ?: config.protocol->baud;
	if (model->lacks)
		take_lacks(strdupa(model->lacks));
}

static void choose_firmware(void)
{
	choose_model();
	if (config.air_ms < 0)
		config.air_ms = config.protocol->air_ms ?: 10;
	/* The manuals' limit between two bytes of a command. A UART's FIFO adds to it. */
	if (config.patience_ms < 0)
		config.patience_ms = config.protocol->patient ? 0 : config.port ? 50 : 15;
	for (size_t i = 0; i < wanted.lacks.count; i++)
		take_lacks(wanted.lacks.items[i]);
	for (size_t i = 0; i < wanted.variants.count; i++)
		while (wanted.variants.items[i])
			take_variant(strsep(&wanted.variants.items[i], ","));
}

static void check_options(void)
{
	int lines = (wanted.pty || config.link) + !!config.port + !!config.unix_path +
		    (config.tcp >= 0);

	if (lines > 1)
		errx(USAGE, "give only one of --pty, --port, --unix and --tcp");
	if (config.replay && wanted.not_for_replay)
		errx(USAGE, "--%s has no effect on --replay", wanted.not_for_replay);
	if (config.send && !config.control)
		errx(USAGE, "--send needs --control");
	if (config.send && strchr(config.send, '\n'))
		errx(USAGE, "--send takes one line");
	if (config.coverage && close(open(config.coverage, O_WRONLY | O_CREAT, 0666)))
		errx(1, "cannot write to %s", config.coverage);
}

void options_parse(int argc, char **argv)
{
	struct option longs[ARRAY_SIZE(known) + 1] = {};
	int key, index;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		/* Without values of their own, an ambiguous abbreviation would be taken. */
		longs[i] = (struct option){ known[i].name, !!known[i].argument, NULL, 256 + i };
		if (known[i].list)
			known[i].list->items = allocate(argc * sizeof(char *));
	}
	while ((key = getopt_long(argc, argv, "", longs, &index)) != -1) {
		if (key == '?')
			exit(USAGE);
		take_option(&known[index]);
		if (wanted.help)
			help();
		if (wanted.version)
			puts("rfid-sim " VERSION);
		for (size_t i = 0; wanted.list_models && protocols[i]; i++)
			list_models(protocols[i]);
		if (wanted.help || wanted.version || wanted.list_models)
			exit(0);
	}
	if (optind < argc)
		errx(USAGE, "unexpected '%s'; try --help", argv[optind]);
	choose_firmware();
	check_options();
	if (!config.send)
		add_readers();
}
