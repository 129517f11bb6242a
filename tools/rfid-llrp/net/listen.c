// SPDX-License-Identifier: GPL-2.0
/* The listening socket. */

#include <err.h>
#include <netdb.h>
#include <unistd.h>

#include "net/net.h"

#define WAITING_CLIENTS	8

/* Returns 0 or an errno. */
static int bind_to(const struct addrinfo *to, int *fd)
{
	int error;

	*fd = socket(to->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (*fd < 0)
		return errno;
	setsockopt(*fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int));
	if (!bind(*fd, to->ai_addr, to->ai_addrlen) && !listen(*fd, WAITING_CLIENTS))
		return 0;
	error = errno;
	close(*fd);
	return error;
}

/* Cuts HOST:PORT or [HOST]:PORT. No host is implied: to open the port has to be a choice. */
static bool split(const char *address, char host[NI_MAXHOST], char port[6])
{
	int end = 0;

	if (sscanf(address, "[%255[^]]]:%5[0-9]%n", host, port, &end) != 2)
		end = sscanf(address, "%255[^][:]:%5[0-9]%n", host, port, &end) == 2 ? end : 0;
	return end && !address[end] && atoi(port) >= 1 && atoi(port) <= 65535;
}

/* Returns 0, or prints why not and returns an exit status. */
int listen_on(const char *address, int *fd)
{
	struct addrinfo hints = { .ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV }, *list;
	char host[NI_MAXHOST], port[6];
	int error;

	if (!split(address, host, port)) {
		warnx("--listen takes HOST:PORT, such as 127.0.0.1:5084 or [::1]:5084, not '%s'",
		      address);
		return 2;
	}
	error = getaddrinfo(host, port, &hints, &list);
	if (error) {
		warnx("%s: %s", host, gai_strerror(error));
		return 1;
	}
	for (const struct addrinfo *to = list; to; to = to->ai_next) {
		error = bind_to(to, fd);
		if (error != EAFNOSUPPORT && error != EADDRNOTAVAIL)
			break;
	}
	freeaddrinfo(list);
	if (error)
		warnx("cannot listen on %s: %s", address, strerror(error));
	return error != 0;
}
