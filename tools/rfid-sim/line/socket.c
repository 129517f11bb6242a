// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "line.h"

static int new_socket(int family, int flags)
{
	int fd = socket(family, SOCK_STREAM | flags, 0);

	if (fd < 0)
		err(1, "cannot create a socket");
	return fd;
}

static struct sockaddr_un unix_address(const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	if (strlen(path) >= sizeof(address.sun_path))
		errx(1, "%s: too long for the name of a socket", path);
	memcpy(address.sun_path, path, strlen(path));
	return address;
}

/* Returns a negative errno if nobody is there. */
int socket_connect_unix(const char *path)
{
	struct sockaddr_un address = unix_address(path);
	int fd = new_socket(AF_UNIX, 0), error;

	if (!connect(fd, (struct sockaddr *)&address, sizeof(address)))
		return fd;
	error = errno;
	close(fd);
	return -error;
}

int socket_listen_unix(const char *path)
{
	struct sockaddr_un address = unix_address(path);
	int fd = new_socket(AF_UNIX, SOCK_NONBLOCK);
	struct stat file;

	/* A simulator that was killed leaves its socket behind. */
	if (!lstat(path, &file) && S_ISSOCK(file.st_mode) &&
	    socket_connect_unix(path) == -ECONNREFUSED)
		unlink(path);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, MAX_CLIENTS))
		err(1, "cannot listen on %s", path);
	return fd;
}

int socket_listen_tcp(unsigned int port)
{
	struct sockaddr_in address = { AF_INET, htons(port), { htonl(INADDR_LOOPBACK) } };
	int fd = new_socket(AF_INET, SOCK_NONBLOCK), on = 1;
	socklen_t size = sizeof(address);

	if (setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) ||
	    bind(fd, (struct sockaddr *)&address, size) || listen(fd, 1) ||
	    getsockname(fd, (struct sockaddr *)&address, &size))
		err(1, "cannot listen on port %u", port);
	if (!port)
		printf("%u\n", ntohs(address.sin_port));
	return fd;
}
