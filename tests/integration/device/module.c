// SPDX-License-Identifier: GPL-2.0
/* The module's parameters, who may attach, and the tty while it is attached. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <linux/capability.h>

#include "system.h"
#include "tags.h"

#define PARAMETERS	"/sys/module/rfid/parameters/"

static int set_discipline(int tty, int number)
{
	return call(tty, TIOCSETD, &number);
}

/* Returns the exit status of modprobe. */
static int reload(const char *parameters)
{
	WAIT_FOR(access("/sys/module/rfid", F_OK) || !shell("rmmod rfid"));
	return shell("modprobe rfid %s", parameters);
}

static void check_named(const struct protocol *protocol)
{
	struct sim *sim = sim_start(protocol, "");
	struct port *port;

	CHECK_STR(file_text(PARAMETERS "protocol"), text("%s\n", protocol->name));
	sim_ask(sim, "mute");
	port = port_attach(sim->tty);
	CHECK_STR(sysfs_read(port, "protocol"), protocol->name);
	sim_ask(sim, "unmute");
	port_await_reader(port);
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
}

static void test_protocol_at_load(const void *arg)
{
	CHECK(reload("protocol=dl696") != 0);
	CHECK_EQ(reload("protocol=aosid"), 0);
	check_named(protocol_named("aosid"));
}

static void test_protocol_later(const void *arg)
{
	int parameter = file_open(PARAMETERS "protocol", O_WRONLY);

	for_each_protocol() {
		file_write(PARAMETERS "protocol", text("%s\n", protocol->name));
		CHECK_ERRNO(errno_of(write(parameter, "none\n", 5)), EINVAL);
		check_named(protocol);
	}
}

static void test_ldisc(const void *arg)
{
	static const int refused[] = { -1, N_TTY, 27 /* N_NULL */, 64 };
	struct sim *sim = sim_start(protocol_named("dl6960"), "");
	int tty = file_open(sim->tty, O_RDWR);
	struct port port = {};

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		CHECK(reload(text("ldisc=%d", refused[i])) != 0);
	CHECK_EQ(reload("ldisc=28"), 0);
	CHECK_ERRNO(set_discipline(tty, RFID_LDISC_DEFAULT), EINVAL);
	CHECK_ERRNO(set_discipline(tty, 28), 0);
	CHECK_STR(INVENTORY(port_open(&port, O_RDWR)), tag_list(3));
	CHECK_ERRNO(set_discipline(tty, N_TTY), 0);
}

static void test_needs_admin(const void *arg)
{
	int tty = file_open(sim_start(protocol_named("dl6960"), "")->tty, O_RDWR), number;

	drop_capability(CAP_SYS_ADMIN);
	CHECK_ERRNO(set_discipline(tty, RFID_LDISC_DEFAULT), EPERM);
	CALL(tty, TIOCGETD, &number);
	CHECK_EQ(number, N_TTY);
	CHECK_ERRNO(errno_of(access("/dev/rfid0", F_OK)), ENOENT);
}

static void test_master(const void *arg)
{
	CHECK_ERRNO(set_discipline(file_open("/dev/ptmx", O_RDWR), RFID_LDISC_DEFAULT), EINVAL);
}

static void test_modes(const void *arg)
{
	static const char *const paths[] = {
		"/sys/class/rfid/rfid0/protocol", "/sys/class/rfid/rfid0/address",
		"/sys/class/rfid/rfid0/echo", "/sys/class/rfid/rfid0/continuous",
		PARAMETERS "protocol", PARAMETERS "ldisc",
	};
	struct stat file;

	sim_attach(sim_start(protocol_named("dl6960"), ""));
	CHECK_SYS(stat("/dev/rfid0", &file));
	CHECK_EQ(file.st_mode, S_IFCHR | 0600);
	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		CHECK_SYS(stat(paths[i], &file));
		CHECK_EQ(file.st_mode & 0077, 0044);
	}
}

static void test_tty(const void *arg)
{
	struct port *port = sim_attach(sim_start(protocol_named("dl6960"), ""));
	struct termios termios;
	char byte = 0;

	CHECK_SYS(tcgetattr(port->tty, &termios));
	CHECK_SYS(cfsetspeed(&termios, B9600));
	CHECK_SYS(tcsetattr(port->tty, TCSANOW, &termios));
	CHECK_EQ(port_line(port).baud, 9600);
	CHECK_ERRNO(errno_of(read(port->tty, &byte, 1)), EIO);
	CHECK_ERRNO(errno_of(write(port->tty, &byte, 1)), EIO);

	port_close(port->fd);
	CHECK(shell("rmmod rfid") != 0);
	CHECK_STR(INVENTORY(port_open(port, O_RDWR)), tag_list(3));
}

int main(void)
{
	tap_run(test_needs_admin, NULL, "attaching needs CAP_SYS_ADMIN");
	tap_run(test_master, NULL, "the master of a pty is refused");
	tap_run(test_modes, NULL, "only root can open the node or change an attribute");
	tap_run(test_tty, NULL, "an attached tty takes settings, no bytes, and holds the module");
	tap_run(test_ldisc, NULL, "ldisc= moves the discipline, but not onto the core's own");
	tap_run(test_protocol_at_load, NULL, "protocol= names the protocol of new lines");
	tap_run(test_protocol_later, NULL, "and can be changed in sysfs");
	return tap_done();
}
