// SPDX-License-Identifier: GPL-2.0
/* The readers' end of the cable: a pty, a serial port or a socket. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "line.h"

static int line = -1, listener = -1;
static bool is_pty;
static unsigned int port_baud;
static const char *created;

static void make_raw(int fd, const char *name, unsigned int baud)
{
	static const unsigned int named[][2] = {
		{ 9600, B9600 }, { 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 },
		{ 115200, B115200 },
	};
	struct termios2 mode = { .c_cc[VMIN] = 1, .c_ispeed = baud, .c_ospeed = baud };
	unsigned int speed = BOTHER;

	/* Programs that use plain termios know only these. */
	for (size_t i = 0; i < ARRAY_SIZE(named); i++)
		if (named[i][0] == baud)
			speed = named[i][1];
	mode.c_cflag = speed | CS8 | CREAD | CLOCAL;
	if (ioctl(fd, TCSETSW2, &mode))
		err(1, "cannot set up %s", name);
}

static void open_pty(unsigned int baud)
{
	struct stat file;
	const char *name;
	int slave;

	line = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	name = line < 0 || grantpt(line) || unlockpt(line) ? NULL : ptsname(line);
	/* Held open for good, or poll() would report a hang-up until the host comes. */
	slave = name ? open(name, O_RDWR | O_NOCTTY) : -1;
	if (slave < 0)
		err(1, "cannot create a pty");
	make_raw(slave, name, baud);
	is_pty = true;
	if (!config.link) {
		puts(name);
		return;
	}
	if (!lstat(config.link, &file) && S_ISLNK(file.st_mode))
		unlink(config.link);
	if (symlink(name, config.link))
		err(1, "cannot create %s", config.link);
	created = config.link;
}

void line_open(unsigned int baud)
{
	if (config.port) {
		line = open(config.port, O_RDWR | O_NOCTTY | O_NONBLOCK);
		if (line < 0)
			err(1, "%s", config.port);
		line_follow(baud);
	} else if (config.unix_path) {
		listener = socket_listen_unix(config.unix_path);
		created = config.unix_path;
	} else if (config.tcp >= 0) {
		listener = socket_listen_tcp(config.tcp);
	} else {
		open_pty(baud);
	}
}

void line_close(void)
{
	if (created)
		unlink(created);
	created = NULL;
	if (listener >= 0)
		close(listener);
	if (line >= 0)
		close(line);
	listener = -1;
	line = -1;
}

void line_follow(unsigned int baud)
{
	if (!config.port || baud == port_baud)
		return;
	make_raw(line, config.port, baud);
	port_baud = baud;
}

bool line_agrees(unsigned int baud)
{
	struct termios2 mode;

	return !is_pty || config.baud < 0 || ioctl(line, TCGETS2, &mode) || mode.c_ospeed == baud;
}

unsigned int line_host_speed(void)
{
	struct termios2 mode;

	return !is_pty || ioctl(line, TCGETS2, &mode) ? 0 : mode.c_ospeed;
}

bool line_is_connected(void)
{
	return line >= 0;
}

static void hang_up(void)
{
	if (listener < 0)
		errx(1, "%s has gone", config.port ?: "the pty");
	close(line);
	line = -1;
}

size_t line_write(const uint8_t *data, size_t len)
{
	ssize_t written = line < 0 ? (ssize_t)len : write(line, data, len);

	if (written >= 0)
		return written;
	if (errno == EAGAIN)
		return 0;
	hang_up();
	return len;
}

void line_watch(struct pollfd *fds, bool writing)
{
	fds[0] = (struct pollfd){ line, POLLIN | (writing ? POLLOUT : 0) };
	fds[1] = (struct pollfd){ listener, POLLIN };
}

static void accept_host(void)
{
	int fd = accept4(listener, NULL, NULL, SOCK_NONBLOCK), on = 1;

	if (fd < 0)
		return;
	if (line >= 0)
		hang_up();
	line = fd;
	if (config.tcp >= 0)
		setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
}

size_t line_serve(const struct pollfd *fds, uint8_t *data, size_t room)
{
	ssize_t len = 0;

	if (fds[0].revents & ~POLLOUT) {
		len = read(line, data, room);
		if (!len || (len < 0 && (errno != EAGAIN || fds[0].revents & (POLLHUP | POLLERR))))
			hang_up();
	}
	if (fds[1].revents)
		accept_host();
	return later(len, 0);
}
