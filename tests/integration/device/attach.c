// SPDX-License-Identifier: GPL-2.0
/* What an attach inherits: a stopped tty, and the nodes and files of an earlier device. */
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "system.h"
#include "tags.h"

#define NODE	"/tmp/container-node"

/* As in a container, where no node comes and goes with its device. */
static void test_own_node(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "");
	struct port *port = sim_attach(sim);
	struct stat device;
	int old;

	CHECK_SYS(fstat(port->fd, &device));
	unlink(NODE);
	CHECK_SYS(mknod(NODE, S_IFCHR | 0600, device.st_rdev));
	old = file_open(NODE, O_RDWR);
	port_detach(port);
	CHECK(open(NODE, O_RDWR) < 0);

	CHECK_EQ(sim_attach(sim)->index, port->index);
	CHECK_STR(INVENTORY(file_open(NODE, O_RDWR)), tag_list(3));
	CHECK_ERRNO(set_value(old, RFID_IOC_PING, 0), ENODEV);
}

static void test_xoff(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "");
	int tty = file_open(sim->tty, O_RDWR | O_NONBLOCK);
	struct termios termios;
	struct port *port;

	CHECK_SYS(tcgetattr(tty, &termios));
	termios.c_iflag |= IXON;
	termios.c_cc[VSTOP] = 0x13;
	CHECK_SYS(tcsetattr(tty, TCSANOW, &termios));
	sim_ask(sim, "inject 13");
	sleep_ms(100);
	CHECK_ERRNO(errno_of(write(tty, "", 1)), EAGAIN);

	port = port_attach_by(sim->tty, NULL);
	port_await_reader(port);
	sim_ask(sim, "inject 13");
	sleep_ms(1000);
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
}

static void test_flow(const void *protocol)
{
	struct sim *sim = sim_start(protocol, "");
	struct port *port = sim_attach(sim);
	struct rfid_value power = { .value = 21 };

	CHECK_SYS(tcflow(port->tty, TCOOFF));
	sim_ask(sim, "stats clear");
	CHECK_ERRNO(call(port->fd, RFID_IOC_SET_POWER, &power), ETIMEDOUT);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
	/* It never left the driver. */
	CHECK(!(power.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED));

	CHECK_SYS(tcflow(port->tty, TCOON));
	CHECK(get_value(port->fd, RFID_IOC_GET_POWER) != 21);
	CHECK_SYS(tcflush(port->tty, TCIFLUSH));
	CHECK_SYS(tcflush(port->tty, TCOFLUSH));
	CHECK_SYS(tcflush(port->tty, TCIOFLUSH));
	CHECK_STR(INVENTORY(port_open(port, O_RDONLY)), tag_list(3));
}

int main(void)
{
	const struct protocol *any = protocol_after(NULL);

	tap_run(test_own_node, any, "a node from mknod opens the next device, beside an old file");
	tap_run(test_xoff, any, "a tty that XOFF has stopped sends after a bare TIOCSETD");
	tap_run(test_flow, any, "tcflow() and tcflush() work");
	return tap_done();
}
