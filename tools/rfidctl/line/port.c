// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/wait.h"
#include "line/port.h"
#include "reader/reader.h"
#include "traffic/capture.h"
#include "traffic/foreign.h"

/* For a reply of some 40 bytes at 9600 baud, and for the reader to drop a foreign frame. */
#define FOREIGN_REPLY_MS	150

static const struct {
	__u32 baud;
	speed_t speed;
} speeds[] = {
	{ 600, B600 }, { 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
	{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 },
	{ 230400, B230400 }, { 460800, B460800 }, { 921600, B921600 },
};

static const char *tty_path;
static int tty = -1;
static bool attached;

/* B0 if there is none. */
static speed_t speed_of(__u32 baud)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(speeds); i++)
		if (speeds[i].baud == baud)
			return speeds[i].speed;
	return B0;
}

bool port_has_baud(__u32 baud)
{
	return speed_of(baud) != B0;
}

void port_check_baud(__u32 baud)
{
	if (!port_has_baud(baud))
		die_usage("--baud must be a standard speed from 600 to 921600");
}

/* Raw, and deaf to the modem lines, which readers leave unconnected. */
void port_set_baud(__u32 baud)
{
	struct termios termios;

	if (tcgetattr(tty, &termios))
		die("%s is not a serial port: %m", tty_path);
	cfmakeraw(&termios);
	termios.c_cflag = (termios.c_cflag | CLOCAL | CREAD) & ~(CRTSCTS | CSTOPB);
	termios.c_iflag &= ~(IXOFF | IXANY | IGNPAR);
	/* The discipline has asked to be told of breaks. */
	termios.c_iflag |= attached ? BRKINT : 0;
	cfsetspeed(&termios, speed_of(baud));
	if (tcsetattr(tty, TCSANOW, &termios))
		die("cannot set up %s: %m", tty_path);
}

/* Returns its descriptor. */
int port_open(const char *path, __u32 baud)
{
	__u32 index;

	tty_path = path;
	tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (tty < 0)
		die("cannot open %s: %m; %s", path,
		    errno != EACCES ? "check the port's name and its cable" :
		    geteuid() ? "use sudo" : "if it is another user's link, name the port itself");
	if (!ioctl(tty, RFID_TIOC_GET_INDEX, &index))
		die("%s is already attached, as /dev/rfid%u", path, index);
	port_set_baud(baud);
	return tty;
}

/* Closing is not enough while anything else has the tty open. */
static void port_detach(void)
{
	int ldisc = N_TTY;

	if (attached)
		ioctl(tty, TIOCSETD, &ldisc);
	attached = false;
}

/* Until the program ends. */
void port_attach(struct device *dev)
{
	char value[DEVICE_TEXT_SIZE];
	const char *parameter = device_module_parameter("ldisc", value);
	int ldisc = parameter ? atoi(parameter) : RFID_LDISC_DEFAULT;
	__u32 index;

	if (ioctl(tty, TIOCSETD, &ldisc)) {
		int err = errno;

		reader_require_module();
		die("cannot attach %s: %s%s", tty_path, strerror(err),
		    err == EPERM ? "; use sudo" : "");
	}
	attached = true;
	atexit(port_detach);
	if (ioctl(tty, RFID_TIOC_GET_INDEX, &index))
		die("line discipline %d is not rfid's; load the module with another ldisc=", ldisc);
	reader_open_path(dev, format("%u", index), false);
}

/* Leaves the discipline to whoever has it now. Returns false if the port has hung up. */
bool port_abandon(void)
{
	int ldisc;

	attached = false;
	return !ioctl(tty, TIOCGETD, &ldisc);
}

static void probe(const char *hex, __u32 baud)
{
	__u64 deadline = event_now_ns() + FOREIGN_REPLY_MS * NS_PER_MS;
	struct pollfd input = { tty, POLLIN };
	__u8 data[RFID_TRAFFIC_SIZE];
	ssize_t len = parse_hex(hex, data, sizeof(data)) / 2;

	if (write(tty, data, len) != len)
		die("cannot write to %s: %m", tty_path);
	capture_add(RFID_TRAFFIC_SENT, baud, data, len);
	while (event_now_ns() < deadline) {
		wait_for(&input, 1, deadline);
		if (wait_interrupted)
			die("interrupted");
		if (input.revents & (POLLHUP | POLLERR))
			die("%s has hung up", tty_path);
		len = read(tty, data, sizeof(data));
		if (len > 0)
			capture_add(RFID_TRAFFIC_NOISE, baud, data, len);
	}
}

/* Detaches, and adds the probes of the foreign families to the capture, with what they bring. */
void port_probe_foreign(__u32 baud)
{
	const struct foreign *family;
	const char *const *hex;

	port_detach();
	capture_stop();
	port_set_baud(baud);
	tcflush(tty, TCIFLUSH);
	for (family = foreign_families; family->name; family++)
		for (hex = family->probes; *hex; hex++)
			probe(*hex, baud);
}
