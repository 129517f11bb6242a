// SPDX-License-Identifier: GPL-2.0
/* rfid-llrp: presents a reader as one that speaks LLRP 1.0.1. */

#include <err.h>
#include <getopt.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "server.h"

#ifndef VERSION
#define VERSION "1.1"
#endif

#define EXIT_USAGE	2

static const char help[] =
	"Usage: rfid-llrp [OPTION]...\n"
	"Present a reader to one client at a time, as a reader of LLRP 1.0.1.\n"
	"\n"
	"  -d, --device DEVICE     N, rfidN or a path; by default the only one there is\n"
	"      --listen HOST:PORT  by default 127.0.0.1:5084. LLRP has no authentication:\n"
	"                          whoever reaches the port controls the reader\n"
	"      --antennas LIST     the ports that have an antenna, such as 1,2; by default\n"
	"                          those that the reader is set to use\n"
	"      --allow LIST        let clients change tags: any of write, lock and kill\n"
	"  -h, --help              print this\n"
	"      --version           print the version\n";

static __u32 allowed_bit(const char *word)
{
	return !strcmp(word, "write") ? ALLOW_WRITE : !strcmp(word, "lock") ? ALLOW_LOCK :
	       !strcmp(word, "kill") ? ALLOW_KILL : 0;
}

static __u32 antenna_bit(const char *word)
{
	char *end;
	long number = strtol(word, &end, 10);

	return !*end && number >= 1 && number <= RFID_MAX_ANTENNAS ? BIT(number - 1) : 0;
}

static __u32 parse_list(const char *list, __u32 (*bit_of)(const char *word), const char *rule)
{
	char *copy = strdupa(list), *word;
	__u32 bits = 0;

	while ((word = strsep(&copy, ","))) {
		if (!bit_of(word))
			errx(EXIT_USAGE, "%s, with commas between; not '%s'", rule, word);
		bits |= bit_of(word);
	}
	return bits;
}

/* Returns the address to listen on. */
static const char *parse_options(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "listen", required_argument, NULL, 'l' },
		{ "antennas", required_argument, NULL, 'n' },
		{ "allow", required_argument, NULL, 'a' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{}
	};
	const char *address = "127.0.0.1:5084";
	int option;

	while ((option = getopt_long(argc, argv, "d:h", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			reader.path = optarg;
			break;
		case 'l':
			address = optarg;
			break;
		case 'n':
			reader.named_antennas |= parse_list(optarg, antenna_bit,
							    "--antennas takes numbers from 1 to 16");
			break;
		case 'a':
			opspec_allowed |= parse_list(optarg, allowed_bit,
						     "--allow takes write, lock and kill");
			break;
		case 'h':
		case 'V':
			fputs(option == 'h' ? help : "rfid-llrp " VERSION "\n", stdout);
			exit(fflush(stdout) != 0);
		default:
			errx(EXIT_USAGE, "see 'rfid-llrp --help'");
		}
	}
	if (optind < argc)
		errx(EXIT_USAGE, "unexpected '%s'; see 'rfid-llrp --help'", argv[optind]);
	return address;
}

/* A device may come later. One that is there and cannot be used will stay so. */
static void check_device(void)
{
	struct device dev;
	int error = reader_find(&dev);
	const char *name = reader.path ?: "/dev/rfid*";

	if (!error)
		close(dev.fd);
	else if (error == ENOENT || error == ENOPKG || error == ENODEV)
		warnx("%s: %s; clients are refused until it is there", name, reader_error(error));
	else
		errx(error == E2BIG ? EXIT_USAGE : EXIT_FAILURE, "%s: %s", name,
		     reader_error(error));
}

int main(int argc, char **argv)
{
	const char *address = parse_options(argc, argv);
	int listener, signals, status;
	sigset_t ending;

	/* Blocked, they interrupt no command, and the thread of the keepalives inherits that. */
	sigemptyset(&ending);
	sigaddset(&ending, SIGTERM);
	sigaddset(&ending, SIGINT);
	if (signal(SIGHUP, SIG_DFL) == SIG_IGN)
		signal(SIGHUP, SIG_IGN);
	else
		sigaddset(&ending, SIGHUP);
	sigprocmask(SIG_BLOCK, &ending, NULL);
	signal(SIGPIPE, SIG_IGN);
	signals = signalfd(-1, &ending, SFD_CLOEXEC);
	errno = signals < 0 ? errno : client_init();
	if (errno)
		err(EXIT_FAILURE, "cannot start");

	status = listen_on(address, &listener);
	if (status)
		return status;
	check_device();
	warnx("listening on %s", address);
	return server_run(listener, signals);
}
