// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "sim.h"

#define MAX_ARGUMENTS	64

static void clean_up(void *arg)
{
	struct sim *sim = arg;

	close(sim->control);
	unlink(sim->socket);
	unlink(sim->link);
}

static bool connects(const struct sim *sim)
{
	struct sockaddr_un to = { .sun_family = AF_UNIX };

	snprintf(to.sun_path, sizeof(to.sun_path), "%s", sim->socket);
	return !access(sim->tty, F_OK) &&
	       !connect(sim->control, (struct sockaddr *)&to, sizeof(to));
}

struct sim *sim_start_wired(const struct protocol *protocol, const char *near, const char *far,
			    const char *options)
{
	static unsigned int started;
	const char *argv[MAX_ARGUMENTS] = {};
	struct sim *sim = tap_alloc(sizeof(*sim));
	size_t argc = 0;
	char *line;

	sim->link = text("/tmp/sim-%d-%u", getpid(), started++);
	sim->tty = near ?: sim->link;
	sim->socket = text("%s.ctl", sim->link);
	sim->control = CHECK_SYS(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0));
	tap_defer(clean_up, sim);
	line = text("rfid-sim --protocol %s --%s %s --control %s %s", protocol->name,
		    far ? "port" : "link", far ?: sim->link, sim->socket, options);
	for (char *word = strtok(line, " "); word; word = strtok(NULL, " ")) {
		CHECK(argc < MAX_ARGUMENTS - 1);
		argv[argc++] = word;
	}
	spawn_helper(argv, -1);
	WAIT_FOR(connects(sim));
	return sim;
}

struct sim *sim_start(const struct protocol *protocol, const char *options)
{
	return sim_start_wired(protocol, NULL, NULL, options);
}

struct port *sim_attach(const struct sim *sim)
{
	struct port *port = port_attach(sim->tty);

	port_await_reader(port);
	return port;
}

/* The last line of a reply, once it is whole. */
static char *verdict(char *reply, size_t len)
{
	char *last;

	if (!len || reply[len - 1] != '\n')
		return NULL;
	last = memrchr(reply, '\n', len - 1);
	last = last ? last + 1 : reply;
	return !strcmp(last, "ok\n") || !strncmp(last, "error: ", 7) ? last : NULL;
}

char *sim_ask(const struct sim *sim, const char *format, ...)
{
	struct pollfd wait = { .fd = sim->control, .events = POLLIN };
	static char reply[1 << 20];
	char command[4096], *last;
	size_t len = 0;
	va_list args;

	va_start(args, format);
	CHECK_RANGE(vsnprintf(command, sizeof(command), format, args), 1, sizeof(command) - 1);
	va_end(args);
	CHECK_SYS(send(sim->control, text("%s\n", command), strlen(command) + 1, MSG_NOSIGNAL));
	while (!(last = verdict(reply, len))) {
		ssize_t got = poll(&wait, 1, PATIENCE_MS) > 0 ?
			      read(sim->control, reply + len, sizeof(reply) - 1 - len) : 0;

		if (got <= 0)
			FAIL("the simulator does not answer \"%s\"", command);
		len += got;
		reply[len] = '\0';
	}
	if (strcmp(last, "ok\n"))
		FAIL("the simulator answers \"%s\" with %s", command, last);
	return text("%.*s", last > reply ? (int)(last - reply - 1) : 0, reply);
}

char *sim_settings(const struct sim *sim)
{
	char *all = sim_ask(sim, "settings"), *kept = tap_alloc(strlen(all) + 2), *end = kept;

	for (const char *line; (line = strsep(&all, "\n"));)
		if (fnmatch("@(clock|select?(-address|-bits|-mask))=*", line, FNM_EXTMATCH))
			end = stpcpy(stpcpy(end, end > kept ? "\n" : ""), line);
	return kept;
}

long sim_stat(const struct sim *sim, const char *name)
{
	return atol(sim_ask(sim, "stats %s", name));
}

/* Each earlier reply is held back, to leave time for the next control command. */
static void arm(const struct sim *sim, unsigned int skip, const char *mishap)
{
	sim_ask(sim, "%s", skip ? "delay 60" : mishap);
}

void sim_aim(const struct sim *sim, unsigned int skip, const char *mishap)
{
	sim_ask(sim, "stats clear");
	arm(sim, skip, mishap);
}

void sim_strike(const struct sim *sim, unsigned int skip, const char *mishap)
{
	for (unsigned int heard = 1; heard <= skip + 1; heard++) {
		WAIT_FOR(sim_stat(sim, "commands") >= (long)heard);
		if (heard <= skip)
			arm(sim, skip - heard, mishap);
	}
}
