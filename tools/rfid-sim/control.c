// SPDX-License-Identifier: GPL-2.0
/* The control socket, and --send at its other end. */
#include <errno.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <unistd.h>

#include "sim.h"

/* Enough for a tag with the largest user memory. */
#define MAX_LINE	20000

struct client {
	int fd;
	bool too_long;
	size_t len;
	char line[MAX_LINE];
};

static struct client *clients[MAX_CLIENTS];
static int listener = -1;

void control_open(void)
{
	if (config.control)
		listener = socket_listen_unix(config.control);
}

void control_close(void)
{
	if (listener < 0)
		return;
	unlink(config.control);
	close(listener);
	listener = -1;
}

static struct client **free_slot(void)
{
	for (int i = 0; i < MAX_CLIENTS; i++)
		if (!clients[i])
			return &clients[i];
	return NULL;
}

void control_watch(struct pollfd *fds)
{
	for (int i = 0; i < MAX_CLIENTS; i++)
		fds[i] = (struct pollfd){ clients[i] ? clients[i]->fd : -1, POLLIN };
	fds[MAX_CLIENTS] = (struct pollfd){ free_slot() ? listener : -1, POLLIN };
}

static void accept_client(struct client **slot)
{
	/* A client that does not read its replies must not stop the readers for good. */
	const struct timeval patience = { .tv_sec = 10 };
	int fd = accept(listener, NULL, NULL);

	if (fd < 0)
		return;
	setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));
	*slot = allocate(sizeof(**slot));
	(*slot)->fd = fd;
}

static bool answer(struct client *client, char *line)
{
	const char *error;
	char *text;
	size_t len;
	bool sent;
	FILE *out = open_memstream(&text, &len);

	if (!out)
		errx(1, "out of memory");
	error = client->too_long ? "the line is too long" : timeline_command(out, line);
	client->too_long = false;
	/* Before the reply, so that the client can start another simulator at once. */
	if (script_quitting) {
		line_close();
		control_close();
	}
	fprintf(out, "%s%s\n", error ? "error: " : "ok", error ?: "");
	fclose(out);
	sent = write(client->fd, text, len) == (ssize_t)len;
	free(text);
	return sent;
}

static bool serve_client(struct client *client)
{
	ssize_t got = read(client->fd, client->line + client->len, MAX_LINE - client->len);
	char *line = client->line, *end;

	if (got <= 0)
		return false;
	client->len += got;
	while ((end = memchr(line, '\n', client->len))) {
		*end++ = '\0';
		if (!answer(client, line))
			return false;
		client->len -= end - line;
		line = end;
	}
	memmove(client->line, line, client->len);
	if (client->len == MAX_LINE) {
		client->too_long = true;
		client->len = 0;
	}
	return true;
}

void control_serve(const struct pollfd *fds)
{
	for (int i = 0; i < MAX_CLIENTS; i++) {
		if (!fds[i].revents || serve_client(clients[i]))
			continue;
		close(clients[i]->fd);
		free(clients[i]);
		clients[i] = NULL;
	}
	if (fds[MAX_CLIENTS].revents)
		accept_client(free_slot());
}

int control_send(void)
{
	int fd = socket_connect_unix(config.control);
	char *line = NULL;
	size_t room = 0;
	FILE *in;

	if (fd < 0)
		errx(1, "no simulator at %s: %s", config.control, strerror(-fd));
	in = fdopen(fd, "r");
	if (!in || dprintf(fd, "%s\n", config.send) < 0)
		err(1, "%s", config.control);
	while (getline(&line, &room, in) > 0) {
		if (!strcmp(line, "ok\n")) {
			free(line);
			fclose(in);
			if (fflush(stdout))
				err(1, "standard output");
			return 0;
		}
		if (!strncmp(line, "error: ", 7))
			errx(1, "%.*s", (int)strcspn(line + 7, "\n"), line + 7);
		fputs(line, stdout);
	}
	errx(1, "the simulator at %s did not answer", config.control);
}
