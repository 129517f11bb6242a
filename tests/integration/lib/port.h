/* SPDX-License-Identifier: GPL-2.0 */
/* A tty that the real ldattach has attached: its device node and its sysfs directory. */
#ifndef TESTS_PORT_H
#define TESTS_PORT_H

#include <errno.h>
#include <fcntl.h>
#include <sys/types.h>

#include <linux/rfid.h>

#include "tap.h"

struct port {
	int tty;
	pid_t holder;		/* the program that has attached it */
	unsigned int index;
	int fd;			/* /dev/rfidN, open for reading and writing */
};

/* Attaches at 57600 baud, until port_detach() or the end of the test. */
struct port *port_attach(const char *tty);
/* The same by another program, which stays, or with NULL by a bare TIOCSETD. */
struct port *port_attach_by(const char *tty, const char *const argv[]);
/* Closes this process's descriptor of the tty, and sends its holder a signal. */
void port_abandon(struct port *port, int signal);
void port_detach(struct port *port);

/* Another descriptor, until port_close() or the end of the test. */
int port_open(const struct port *port, int flags);
void port_close(int fd);

/* 0, or the errno. */
int call(int fd, unsigned long request, void *arg);
#define CALL(fd, request, arg) \
	tap_check_errno(__FILE__, __LINE__, #request, call(fd, request, arg), 0)

/* For the ioctls that take a struct rfid_value. */
unsigned int get_value(int fd, unsigned long request);
int set_value(int fd, unsigned long request, unsigned int value);

struct rfid_line port_line(const struct port *port);
void port_set_line(const struct port *port, const char *protocol, unsigned int address);
/* Waits until a reader has been found and greeted. */
void port_await_reader(const struct port *port);
struct rfid_info port_info(const struct port *port);
bool info_has(const struct rfid_info *info, unsigned long request);

/* An attribute without its newline, such as "state". */
char *sysfs_read(const struct port *port, const char *name);
/* 0, or the errno. */
int sysfs_write(const struct port *port, const char *name, const char *value);
/* A counter of the statistics directory. */
long long port_stat(const struct port *port, const char *name);

/* Starts a program from PATH. A descriptor of -1 is inherited. */
pid_t spawn(const char *const argv[], int in, int out, int err);
void end_with_test(pid_t pid);
/* One that is killed when the test ends. @output takes both its streams. */
pid_t spawn_helper(const char *const argv[], int output);

#endif
