// SPDX-License-Identifier: GPL-2.0
/* attach and line: put the discipline on a tty, and say what is behind it. */
#include <fcntl.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/wait.h"
#include "commands/commands.h"
#include "lib/event.h"

#define POLL_MS		50

static const struct {
	__u32 baud;
	speed_t speed;
} speeds[] = {
	/* Those that detection tries, the commonest first. */
	{ 57600, B57600 }, { 115200, B115200 }, { 9600, B9600 }, { 38400, B38400 },
	{ 19200, B19200 },
#define TRIED		5
	{ 600, B600 }, { 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 230400, B230400 },
	{ 460800, B460800 }, { 921600, B921600 },
};

static const struct name auto_address[] = { { "auto", RFID_ADDRESS_AUTO }, {} };
static const struct name auto_baud[] = { { "auto", 0 }, {} };
static struct rfid_line wished = { .address = RFID_ADDRESS_AUTO };
static const char *tty_path;
static int tty = -1;
static __u32 baud;

static const struct field line_options[] = {
	{ "protocol", "the reader's protocol (default auto)", &kind_text, AT(wished.protocol),
	  .names = name_protocols },
	{ "model", "the reader's model, where detection cannot tell (default auto)", &kind_text,
	  AT(wished.model) },
	{ "address", "the reader's address (default auto)", &kind_number, AT(wished.address),
	  .names = auto_address },
	{ "echo", "the adapter echoes what is sent", SETS(wished.flags, RFID_LINE_ECHO) },
	{}
};

static const struct field attach_options[] = {
	{ "baud", "use this speed, and stay even if no reader answers yet", &kind_number, AT(baud),
	  .names = auto_baud, .unit = "baud" },
	{ "foreground", "do not go into the background" },
	{}
};

static const struct field tty_operand[] = {
	{ "TTY", NULL, &kind_string, AT(tty_path), .attr = REQUIRED }, {}
};

static void set_line(struct device *dev)
{
	int err = device_ioctl(dev, RFID_IOC_SET_LINE, &wished);

	if (err == EINVAL && option_given("model") && option_given("protocol"))
		die_usage("protocol '%s' has no model '%s'; readers.rst in the manual lists them",
			  wished.protocol, wished.model);
	if (err == EINVAL && option_given("model"))
		die_usage("unknown model '%s'; readers.rst in the manual lists them", wished.model);
	if (err == EINVAL && option_given("protocol"))
		die_usage("unknown protocol '%s', or an address that it does not have",
			  wished.protocol);
	if (err == ERANGE)
		die_usage("no reader of this protocol can have address %u", wished.address);
	if (err)
		die("%s", explain(dev, err, NULL));
}

static void await_detection(struct device *dev, struct rfid_line *line)
{
	for (;;) {
		reader_ioctl(dev, RFID_IOC_GET_LINE, line);
		if (wait_interrupted)
			die("interrupted");
		if (line->state != RFID_STATE_DETECTING)
			return;
		wait_for(NULL, 0, event_now_ns() + POLL_MS * NS_PER_MS);
	}
}

static json_t *line_object(const struct device *dev, const struct rfid_line *line)
{
	json_t *object = json_object();

	put_string(object, "reader", dev->name);
	put_string(object, "device", format("/dev/%s", dev->name));
	put_string(object, "protocol", line->protocol);
	if (*line->model)
		put_string(object, "model", line->model);
	if (line->address != RFID_ADDRESS_AUTO)
		put_int(object, "address", line->address);
	put_int(object, "baud", line->baud);
	put(object, "echo", json_boolean(line->flags & RFID_LINE_ECHO));
	put(object, "state", value_name(name_states, line->state));
	return object;
}

static void run_line(union argument *arg)
{
	struct device *dev = reader_open(false);
	struct rfid_line line;

	if (option_given("protocol") || option_given("model") || option_given("address") ||
	    option_given("echo"))
		set_line(dev);
	await_detection(dev, &line);
	print_object(line_object(dev, &line));
}

/* Raw, and deaf to the modem lines, which readers leave unconnected. */
static void set_speed(speed_t speed)
{
	struct termios termios;

	if (tcgetattr(tty, &termios))
		die("%s is not a serial port: %m", tty_path);
	cfmakeraw(&termios);
	termios.c_cflag = (termios.c_cflag | CLOCAL | CREAD) & ~(CRTSCTS | CSTOPB);
	termios.c_iflag &= ~(IXOFF | IXANY | IGNPAR);
	cfsetspeed(&termios, speed);
	if (tcsetattr(tty, TCSANOW, &termios))
		die("cannot set up %s: %m", tty_path);
}

/* Closing is not enough while anything else has the tty open. */
static void detach(void)
{
	int ldisc = N_TTY;

	ioctl(tty, TIOCSETD, &ldisc);
}

static void take_tty(struct device *dev, speed_t speed)
{
	char value[DEVICE_TEXT_SIZE];
	const char *parameter = device_module_parameter("ldisc", value);
	int ldisc = parameter ? atoi(parameter) : RFID_LDISC_DEFAULT;
	__u32 index;

	tty = open(tty_path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (tty < 0)
		die("cannot open %s: %m; %s", tty_path,
		    errno == EACCES ? "use sudo" : "check the port's name and its cable");
	if (!ioctl(tty, RFID_TIOC_GET_INDEX, &index))
		die("%s is already attached, as /dev/rfid%u", tty_path, index);
	set_speed(speed);
	if (ioctl(tty, TIOCSETD, &ldisc)) {
		int err = errno;

		reader_require_module();
		die("cannot attach %s: %s%s", tty_path, strerror(err),
		    err == EPERM ? "; use sudo" : "");
	}
	atexit(detach);
	if (ioctl(tty, RFID_TIOC_GET_INDEX, &index))
		die("line discipline %d is not rfid's; load the module with another ldisc=", ldisc);
	reader_open_path(dev, format("%u", index), false);
	if (!option_given("protocol") && (!*wished.model || !strcmp(wished.model, "auto")))
		snprintf(wished.protocol, sizeof(wished.protocol), "%s",
			 device_module_parameter("protocol", value) ?: "");
}

static void find_baud(struct device *dev, struct rfid_line *line)
{
	__u32 worst = RFID_STATE_SILENT;
	const char *tried = "";
	int i;

	for (i = 0; i < TRIED; i++) {
		set_speed(speeds[i].speed);
		set_line(dev);
		await_detection(dev, line);
		if (line->state == RFID_STATE_READY)
			return;
		if (line->state == RFID_STATE_GARBAGE)
			worst = line->state;
	}
	for (i = 0; i < TRIED; i++)
		tried = format("%s%s%u", tried, i ? ", " : "", speeds[i].baud);
	die("%s: no reader found at %s baud: %s", tty_path, tried, explain_state(worst));
}

static void announce(const struct device *dev, const struct rfid_line *line, pid_t pid)
{
	json_t *object = line_object(dev, line);

	put_int(object, "pid", pid);
	if (line->state != RFID_STATE_READY)
		warning("%s: no reader yet, and the search goes on: %s", tty_path,
			explain_state(line->state));
	if (options.json)
		return print_json(object);
	printf("/dev/%s: %s at %u baud, held by process %d\n", dev->name,
	       line->state == RFID_STATE_READY ? line->protocol : "searching", line->baud, pid);
	print_flush();
	json_decref(object);
}

static void go_to_background(const struct device *dev, const struct rfid_line *line)
{
	pid_t pid = fork();
	int null, fd;

	if (pid < 0)
		die("cannot fork: %m");
	if (pid) {
		tty = -1;
		announce(dev, line, pid);
		exit(EXIT_SUCCESS);
	}
	null = open("/dev/null", O_RDWR);
	if (null < 0 || setsid() < 0 || chdir("/"))
		die("cannot go into the background: %m");
	for (fd = 0; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
}

static void run_attach(union argument *arg)
{
	struct pollfd hangup = {};
	struct rfid_line line;
	struct device dev;
	size_t i = 0;

	if (options.device_count)
		die_usage("-d does not apply: the kernel chooses the new device's number");
	while (baud && speeds[i].baud != baud)
		if (++i == ARRAY_SIZE(speeds))
			die_usage("--baud must be a standard speed from 600 to 921600");
	wait_catch_signals();
	take_tty(&dev, speeds[i].speed);
	if (baud) {
		set_line(&dev);
		await_detection(&dev, &line);
	} else {
		find_baud(&dev, &line);
	}
	if (option_given("foreground"))
		announce(&dev, &line, getpid());
	else
		go_to_background(&dev, &line);

	/* A descriptor left open would make the adapter come back under another name. */
	hangup.fd = dev.fd;
	while (!wait_interrupted && !hangup.revents)
		wait_for(&hangup, 1, ~0ULL);
}

const struct command attach_commands[] = {
	{ "attach", "make a device from a serial port, and find the baud rate",
	  "attach /dev/ttyUSB0\n"
	  "attach --baud 9600 --protocol sl144 --address 1 --echo --foreground /dev/ttyS1",
	  run_attach, { attach_options, line_options }, tty_operand },
	{ "line", "show a line, or detect its reader afresh with other options",
	  "line\nline --protocol uhfreader18\nline --model vanch\nline --protocol auto --echo",
	  run_line, { line_options } },
	{}
};
