// SPDX-License-Identifier: GPL-2.0
/* attach and line: put the discipline on a tty, and say what is behind it. */
#include <fcntl.h>
#include <unistd.h>

#include "base/wait.h"
#include "commands/commands.h"
#include "line/port.h"
#include "line/search.h"
#include "traffic/capture.h"

#define CAPTURE_DEPTH	1024
#define MAX_STATUS	125
/* A UART's divider seldom hits a speed exactly. */
#define BAUD_TOLERANCE	50

static const struct name auto_address[] = { { "auto", RFID_ADDRESS_AUTO }, {} };
static const struct name auto_baud[] = { { "auto", 0 }, {} };
static struct rfid_line wished = { .address = RFID_ADDRESS_AUTO };
static const char *tty_path, *memo_path;
static struct memo memo;
static __u32 baud, detach_status;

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

static const struct field speed_options[] = {
	{ "baud", "move the port, not the reader, to this speed; auto finds it", &kind_number,
	  AT(baud), .names = auto_baud, .unit = "baud" },
	{}
};

static const struct field attach_options[] = {
	{ "baud", "use this speed, and stay even if no reader answers yet", &kind_number, AT(baud),
	  .names = auto_baud, .unit = "baud" },
	{ "remember", "keep the protocol and the speed in this file, and try them first",
	  &kind_string, AT(memo_path) },
	{ "foreground", "do not go into the background" },
	{ "detach-status", "with --foreground: exit with N after 'rfidctl detach' (default 0)",
	  &kind_number, AT(detach_status) },
	{}
};

static const struct field tty_operand[] = {
	{ "TTY", NULL, &kind_string, AT(tty_path), .attr = REQUIRED }, {}
};

static void set_line(struct device *dev)
{
	struct rfid_line line = wished;
	int err;

	/* It is only for the first try, and never overrules what the user has named. */
	if (*memo.protocol && (!*line.protocol || !strcmp(line.protocol, "auto"))) {
		memcpy(line.protocol, memo.protocol, sizeof(line.protocol));
		line.flags |= RFID_LINE_HINT;
	}
	*memo.protocol = '\0';

	err = device_ioctl(dev, RFID_IOC_SET_LINE, &line);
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

/* If there is no reader at any speed, the port goes back to its own. */
static void find_line_baud(struct device *dev, struct rfid_line *line)
{
	const char *failure;

	wait_must_finish = true;
	wait_catch_signals();
	reader_ioctl(dev, RFID_IOC_GET_LINE, line);
	search_return_to(dev, line->baud);
	capture_start(dev->name, CAPTURE_DEPTH);
	failure = search_baud(dev, line, line->baud, false, search_move);
	if (failure)
		die("%s: %s; " EXPLAIN_REPORT, dev->name, failure);
	search_return_to(dev, 0);
}

static void run_line(union argument *arg)
{
	struct rfid_line line;
	struct device *dev;

	if (baud)
		port_check_baud(baud);
	dev = reader_open(false);
	if (option_given("protocol") || option_given("model") || option_given("address") ||
	    option_given("echo"))
		set_line(dev);
	if (baud)
		search_move(dev, baud);
	else if (option_given("baud"))
		find_line_baud(dev, &line);
	search_await(dev, &line);
	if (baud && (__u32)abs((int)(line.baud - baud)) > baud / BAUD_TOLERANCE)
		die("%s: the port cannot run at %u baud, and is now at %u", dev->name, baud,
		    line.baud);
	print_object(line_object(dev, &line));
}

static void take_tty(struct device *dev)
{
	char value[DEVICE_TEXT_SIZE];

	rs485_apply(port_open(tty_path, baud ?: memo.baud), tty_path);
	port_attach(dev);
	/* Without the right to listen, a failure is only explained less well. */
	capture_start(dev->name, CAPTURE_DEPTH);
	if (!option_given("protocol") && (!*wished.model || !strcmp(wished.model, "auto")))
		snprintf(wished.protocol, sizeof(wished.protocol), "%s",
			 device_module_parameter("protocol", value) ?: "");
}

static void try_baud(struct device *dev, __u32 speed)
{
	port_set_baud(speed);
	set_line(dev);
}

static void find_reader(struct device *dev, struct rfid_line *line)
{
	const char *failure = NULL;

	if (baud) {
		set_line(dev);
		search_await(dev, line);
	} else {
		failure = search_baud(dev, line, memo.baud, *memo.protocol, try_baud);
	}
	if (failure) {
		unsolved_note(tty_path);
		die("%s: %s; " EXPLAIN_REPORT, tty_path, failure);
	}
	if (line->state != RFID_STATE_READY)
		warning("%s: no reader yet, and the search goes on: %s", tty_path,
			search_cause(line->state));
	else if (memo_path)
		memo_write(memo_path, line);
	unsolved_forget();
	capture_free();
}

static void announce(const struct device *dev, const struct rfid_line *line, pid_t pid)
{
	json_t *object = line_object(dev, line);

	put_int(object, "pid", pid);
	if (options.json)
		return print_json(object);
	printf("/dev/%s: %s at %u baud, held by process %d\n", dev->name,
	       line->state == RFID_STATE_READY ? line->protocol : "searching", line->baud, pid);
	print_flush();
	json_decref(object);
}

static void go_to_background(const struct device *dev, const struct rfid_line *line)
{
	int null, fd;
	pid_t pid;

	/* The child would end at once, after the parent had reported success. */
	if (wait_interrupted)
		wait_stop();
	pid = fork();
	if (pid < 0)
		die("cannot fork: %m");
	if (pid) {
		port_abandon();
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

static void check_options(void)
{
	if (options.device_count)
		die_usage("-d does not apply: the kernel chooses the new device's number");
	if (baud)
		port_check_baud(baud);
	if (baud && option_given("probe-foreign"))
		die_usage("--probe-foreign follows the search for the speed, which --baud skips");
	if (option_given("detach-status") &&
	    (detach_status > MAX_STATUS || !option_given("foreground")))
		die_usage("--detach-status needs --foreground, and is at most %d", MAX_STATUS);
	rs485_check();
}

static void run_attach(union argument *arg)
{
	struct pollfd hangup = {};
	struct rfid_line line;
	struct device dev;

	check_options();
	wait_must_finish = true;
	wait_catch_signals();
	if (memo_path)
		memo = memo_read(memo_path);
	memo.baud = memo.baud ?: SEARCH_FIRST_BAUD;
	take_tty(&dev);
	find_reader(&dev, &line);
	if (option_given("foreground"))
		announce(&dev, &line, getpid());
	else
		go_to_background(&dev, &line);

	/* A descriptor left open would make the adapter come back under another name. */
	hangup.fd = dev.fd;
	while (!wait_interrupted && !hangup.revents)
		wait_for(&hangup, 1, ~0ULL);
	/* The port may have been attached again by now, and is no longer ours to detach. */
	if (hangup.revents && port_abandon())
		exit(detach_status);
}

const struct command attach_commands[] = {
	{ "attach", "make a device from a serial port, and find the baud rate",
	  "attach /dev/ttyUSB0\nattach --rs485 /dev/ttyAMA0\n"
	  "attach --baud 9600 --protocol sl144 --address 1 --echo --foreground /dev/ttyS1",
	  run_attach, { attach_options, line_options, search_options, rs485_options },
	  tty_operand },
	{ "line", "show a line, or detect its reader afresh with other options",
	  "line\nline --baud auto\nline --protocol uhfreader18\nline --model vanch\n"
	  "line --protocol auto --echo", run_line, { speed_options, line_options } },
	{}
};
