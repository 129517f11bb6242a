// SPDX-License-Identifier: GPL-2.0
#include <signal.h>
#include <spawn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "port.h"

#define MAX_FDS		1024

/* The descriptors that port_open() still has to close. */
static bool opened[MAX_FDS];

pid_t spawn(const char *const argv[], int in, int out, int err)
{
	const int from[] = { in, out, err };
	posix_spawn_file_actions_t actions;
	pid_t pid;
	int error;

	posix_spawn_file_actions_init(&actions);
	for (int to = 0; to < 3; to++)
		if (from[to] >= 0)
			posix_spawn_file_actions_adddup2(&actions, from[to], to);
	error = posix_spawnp(&pid, argv[0], &actions, NULL, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&actions);
	if (error)
		FAIL("cannot run %s: %s", argv[0], strerror(error));
	return pid;
}

static void end_process(void *arg)
{
	kill((intptr_t)arg, SIGKILL);
	waitpid((intptr_t)arg, NULL, 0);
}

void end_with_test(pid_t pid)
{
	tap_defer(end_process, (void *)(intptr_t)pid);
}

pid_t spawn_helper(const char *const argv[], int output)
{
	pid_t pid = spawn(argv, -1, output, output);

	end_with_test(pid);
	return pid;
}

void port_abandon(struct port *port, int signal)
{
	close(port->tty);
	port->tty = -1;
	CHECK_SYS(kill(port->holder, signal));
}

void port_detach(struct port *port)
{
	int ldisc = N_TTY;

	if (port->tty < 0)
		return;
	/* It fails after a hang-up, which has detached already. */
	ioctl(port->tty, TIOCSETD, &ldisc);
	close(port->tty);
	port->tty = -1;
}

static void undo_attach(void *port)
{
	port_detach(port);
}

struct port *port_attach_by(const char *tty, const char *const argv[])
{
	struct port *port = tap_alloc(sizeof(*port));
	int null = CHECK_SYS(open("/dev/null", O_WRONLY | O_CLOEXEC));

	port->tty = CHECK_SYS(open(tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
	tap_defer(undo_attach, port);
	if (argv)
		port->holder = spawn_helper(argv, null);
	else
		CHECK_SYS(ioctl(port->tty, TIOCSETD, &(int){ 29 }));
	close(null);
	WAIT_FOR(!ioctl(port->tty, RFID_TIOC_GET_INDEX, &port->index));
	port->fd = port_open(port, O_RDWR);
	return port;
}

struct port *port_attach(const char *tty)
{
	/* -d keeps it in the foreground, where it can be ended. */
	const char *const argv[] = { "ldattach", "-d", "-s", "57600", "29", tty, NULL };

	return port_attach_by(tty, argv);
}

void port_close(int fd)
{
	if (opened[fd])
		close(fd);
	opened[fd] = false;
}

static void undo_open(void *fd)
{
	port_close((intptr_t)fd);
}

int port_open(const struct port *port, int flags)
{
	int fd = CHECK_SYS(open(text("/dev/rfid%u", port->index), flags | O_CLOEXEC));

	CHECK(fd < MAX_FDS);
	opened[fd] = true;
	tap_defer(undo_open, (void *)(intptr_t)fd);
	return fd;
}

int call(int fd, unsigned long request, void *arg)
{
	return errno_of(ioctl(fd, request, arg));
}

unsigned int get_value(int fd, unsigned long request)
{
	struct rfid_value arg = {};
	int error = call(fd, request, &arg);

	if (error)
		FAIL("ioctl %#lx: %s", _IOC_NR(request), strerror(error));
	return arg.value;
}

int set_value(int fd, unsigned long request, unsigned int value)
{
	return call(fd, request, &(struct rfid_value){ .value = value });
}

struct rfid_line port_line(const struct port *port)
{
	struct rfid_line line;

	CALL(port->fd, RFID_IOC_GET_LINE, &line);
	return line;
}

void port_set_line(const struct port *port, const char *protocol, unsigned int address)
{
	struct rfid_line line = { .address = address };

	snprintf(line.protocol, sizeof(line.protocol), "%s", protocol);
	CALL(port->fd, RFID_IOC_SET_LINE, &line);
}

void port_await_reader(const struct port *port)
{
	WAIT_FOR(port_line(port).state == RFID_STATE_READY);
	/* A command takes its turn after the rest of the greeting. */
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, PATIENCE_MS), 0);
}

struct rfid_info port_info(const struct port *port)
{
	struct rfid_info info = {};

	CALL(port->fd, RFID_IOC_GET_INFO, &info);
	return info;
}

bool info_has(const struct rfid_info *info, unsigned long request)
{
	return info->ioctls[_IOC_NR(request) / 32] & BIT(_IOC_NR(request) % 32);
}

static int sysfs_open(const struct port *port, const char *name, int flags)
{
	return open(text("/sys/class/rfid/rfid%u/%s", port->index, name), flags | O_CLOEXEC);
}

char *sysfs_read(const struct port *port, const char *name)
{
	int fd = CHECK_SYS(sysfs_open(port, name, O_RDONLY));
	char value[64];
	int len = read(fd, value, sizeof(value));

	close(fd);
	CHECK(len > 0 && value[len - 1] == '\n');
	return text("%.*s", len - 1, value);
}

int sysfs_write(const struct port *port, const char *name, const char *value)
{
	int fd = sysfs_open(port, name, O_WRONLY);
	int error;

	if (fd < 0)
		return errno;
	error = errno_of(write(fd, value, strlen(value)));
	close(fd);
	return error;
}

long long port_stat(const struct port *port, const char *name)
{
	return atoll(sysfs_read(port, text("statistics/%s", name)));
}
