// SPDX-License-Identifier: GPL-2.0
/* The command line, and the readers that it asks for. */
#include <fcntl.h>
#include <getopt.h>
#include <unistd.h>

#include "protocol.h"

#ifndef VERSION
#define VERSION "1.0"
#endif

#define USAGE		2
#define MAX_READERS	256
#define MAX_TAGS	1000000

struct options options = {
	.protocol = &dl6960, .tcp = -1, .baud = -1, .chunk = -1, .air_ms = 10, .seed = 1,
};

static const struct protocol *const protocols[] = {
	&dl6960, &rru1881, &uhfreader18, &ind903, &aosid, &sl144,
};

static const char *const variant_names[] = {
	"no-tag-fb", "no-tag-bare", "length-ff", "packed", "repeat", "ant-first", "single-rssi",
	"module", "keepalive", "short-info", "manual", "phase", "eight-ports", "port-power",
	"block-write", "long-summary", "summary-02", "old", "id-8", "id-10", "clock-7",
	"short-count", "record-words", "bare-page", "bcc-xor", NULL
};

static const struct {
	char key;
	const char *name, *argument, *help;
} known[] = {
	{ 'p', "protocol", "NAME", "dl6960, rru1881, uhfreader18, ind903, aosid or sl144" },
	{ 'y', "pty", NULL, "create a pty and print its name (the default)" },
	{ 'l', "link", "PATH", "make a link to the pty instead of printing its name" },
	{ 'P', "port", "TTY", "use a serial port" },
	{ 'u', "unix", "PATH", "listen on a unix socket" },
	{ 'T', "tcp", "PORT", "listen on 127.0.0.1; 0 takes a free port" },
	{ 'a', "address", "LIST", "one reader for each address" },
	{ 'b', "baud", "RATE", "the readers' speed, which the host must then match" },
	{ 'w', "pace", NULL, "take as long over each byte as the speed would" },
	{ 'k', "chunk", "N", "write at most N bytes at a time" },
	{ 'A', "air-time", "MS", "how long an inventory round takes (10)" },
	{ 'n', "tags", "N", "made-up Gen2 tags for each reader (3)" },
	{ '6', "tags-6b", "N", "made-up ISO 18000-6B tags for each reader" },
	{ 't', "tag", "SPEC", "one more tag, such as epc=CAFE0001,rssi=-70" },
	{ 'm', "mode", "MODE", "answer, stream, trigger, auto, terse or standard" },
	{ 's', "set", "NAME=VALUE", "start with this setting" },
	{ 'v', "variant", "LIST", "behave like another firmware" },
	{ 'd', "damage", "PERCENT", "damage that share of the frames sent" },
	{ 'f', "faults", "LIST", "of flip, drop, insert, length, cut, junk and pause" },
	{ 'S', "seed", "N", "the same seed gives the same damage (1)" },
	{ 'e', "echo", NULL, "send back what the host sends" },
	{ 'C', "coverage", "FILE", "note each command that arrives well formed" },
	{ 'c', "control", "PATH", "take control commands on this unix socket" },
	{ 'B', "background", NULL, "return once ready, and go on running" },
	{ 'x', "send", "COMMAND", "send a control command to the simulator at --control" },
	{ 'h', "help", NULL, "print this" },
	{ 'V', "version", NULL, "print the version" },
};

/* What can only be applied once the protocol is known. */
static struct {
	char *addresses, **tags, **settings;
	const char *mode;
	size_t tag_count, setting_count;
	long long gen2, iso6b;
	bool pty;
} wanted = { .mode = "answer", .gen2 = -1, .iso6b = -1 };

static void help(void)
{
	puts("Usage: rfid-sim [OPTION]...\nPlay a serial UHF RFID reader and its tags.\n");
	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		int width = printf("  --%s %s", known[i].name, known[i].argument ?: "");

		printf("%*s%s\n", 22 - width, "", known[i].help);
	}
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
	for (size_t i = 0; i < ARRAY_SIZE(protocols); i++)
		if (!strcmp(name, protocols[i]->name))
			return protocols[i];
	errx(USAGE, "no protocol '%s'; try %s", name, known[0].help);
}

static void take_option(int key, const char *name)
{
	uint32_t variants;

	switch (key) {
	case 'p':
		options.protocol = find_protocol(optarg);
		break;
	case 'y':
		wanted.pty = true;
		break;
	case 'l':
		options.link = optarg;
		break;
	case 'P':
		options.port = optarg;
		break;
	case 'u':
		options.unix_path = optarg;
		break;
	case 'T':
		options.tcp = number(name, optarg, 0, 65535);
		break;
	case 'a':
		wanted.addresses = optarg;
		break;
	case 'b':
		options.baud = number(name, optarg, 50, 4000000);
		break;
	case 'w':
		options.pace = true;
		break;
	case 'k':
		options.chunk = number(name, optarg, 1, 65536);
		break;
	case 'A':
		options.air_ms = number(name, optarg, 0, 3600000);
		break;
	case 'n':
		wanted.gen2 = number(name, optarg, 0, MAX_TAGS);
		break;
	case '6':
		wanted.iso6b = number(name, optarg, 0, MAX_TAGS);
		break;
	case 't':
		wanted.tags[wanted.tag_count++] = optarg;
		break;
	case 'm':
		wanted.mode = optarg;
		break;
	case 's':
		wanted.settings[wanted.setting_count++] = optarg;
		break;
	case 'v':
		if (!parse_names(optarg, variant_names, &variants))
			errx(USAGE, "--variant has an unknown name; see simulator.rst");
		options.variants |= variants;
		break;
	case 'd':
		if (!damage_set_share(optarg))
			errx(USAGE, "--damage takes a number from 0 to 100, not '%s'", optarg);
		break;
	case 'f':
		if (!damage_set_faults(optarg))
			errx(USAGE, "--faults has an unknown name; try --help");
		break;
	case 'S':
		options.seed = number(name, optarg, 0, UINT32_MAX);
		break;
	case 'e':
		options.echo = true;
		break;
	case 'C':
		options.coverage = optarg;
		break;
	case 'c':
		options.control = optarg;
		break;
	case 'B':
		options.background = true;
		break;
	case 'x':
		options.send = optarg;
		break;
	case 'h':
		help();
		exit(0);
	case 'V':
		puts("rfid-sim " VERSION);
		exit(0);
	default:
		exit(USAGE);
	}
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
		errx(USAGE, "%s has no mode '%s'", options.protocol->name, wanted.mode);
	for (size_t i = 0; i < wanted.setting_count; i++) {
		const char *text = wanted.settings[i], *value = strchr(text, '='), *error;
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
	const struct protocol *protocol = options.protocol;

	if (wanted.gen2 < 0 && wanted.iso6b < 0 && !wanted.tag_count)
		wanted.gen2 = 3;
	if (!wanted.addresses)
		add_reader(protocol->address);
	while (wanted.addresses)
		add_reader(number("address", strsep(&wanted.addresses, ","), 0,
				  protocol->max_address));
	for (size_t i = 0; i < wanted.tag_count; i++) {
		const char *error = field_add(&readers->field, wanted.tags[i], false);

		if (error)
			errx(USAGE, "--tag: %s", error);
	}
}

static void check_options(void)
{
	uint32_t foreign = options.variants & ~options.protocol->variants;
	int lines = (wanted.pty || options.link) + !!options.port + !!options.unix_path +
		    (options.tcp >= 0);

	if (lines > 1)
		errx(USAGE, "give only one of --pty, --port, --unix and --tcp");
	if (foreign)
		errx(USAGE, "%s has no variant '%s'", options.protocol->name,
		     variant_names[ffs(foreign) - 1]);
	if (options.send && !options.control)
		errx(USAGE, "--send needs --control");
	if (options.send && strchr(options.send, '\n'))
		errx(USAGE, "--send takes one line");
	if (options.coverage && close(open(options.coverage, O_WRONLY | O_CREAT, 0666)))
		errx(1, "cannot write to %s", options.coverage);
}

void options_parse(int argc, char **argv)
{
	struct option longs[ARRAY_SIZE(known) + 1] = {};
	int key, index = 0;

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		longs[i] = (struct option){ known[i].name, !!known[i].argument, NULL,
					    known[i].key };
	wanted.tags = allocate(argc * sizeof(char *));
	wanted.settings = allocate(argc * sizeof(char *));
	while ((key = getopt_long(argc, argv, "", longs, &index)) != -1)
		take_option(key, known[index].name);
	if (optind < argc)
		errx(USAGE, "unexpected '%s'; try --help", argv[optind]);
	check_options();
	if (!options.send)
		add_readers();
}
