// SPDX-License-Identifier: GPL-2.0
/* The command: find the reader, have it checked, and sum up. */
#include <fcntl.h>
#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/wait.h"
#include "line/port.h"
#include "line/search.h"
#include "reader/reader.h"
#include "reader/target.h"
#include "selftest/selftest.h"
#include "traffic/capture.h"

static const char *const counters[] = {
	"checksum_errors", "bad_frames", "stray_frames", "skipped_bytes", "uart_errors", "timeouts",
};

static const char *report_path, *tty_path;
static struct rfid_target spare = { RFID_TARGET_EPC };
static struct device device;
static struct rfid_line before;

static const struct field selftest_options[] = {
	{ "report", "save the results and the bytes on the line, without passwords",
	  &kind_string, AT(report_path) },
	{ "tag", "also write to the spare tag with this EPC, and restore it", &kind_hex,
	  AT(spare.epc), &spare.epc_len },
	{}
};

static const struct field tty_operand[] = { { "TTY", NULL, &kind_string, AT(tty_path) }, {} };

/* Returns the device to test, or NULL if it is a port, which @tty_path then names. */
static const char *choose(void)
{
	const char *paths[DEVICE_MAX], *named = tty_path;
	char name[DEVICE_NAME_SIZE];

	if (!named && !options.device_count && !reader_find_all(paths)) {
		tty_path = unsolved_port();
		if (tty_path)
			return NULL;
		system_note_ports();
		die("no reader is attached; name its port, as in 'sudo rfidctl selftest %s'",
		    "--report FILE /dev/ttyUSB0");
	}
	named = named ?: reader_only_path();
	tty_path = device_name(named, name) == ENOTTY ? named : NULL;
	return tty_path ? NULL : named;
}

/* On a bus, detection may settle on another reader than the line's users expect. */
static void restore_address(struct rfid_line *line)
{
	if (line->address == before.address || device_ioctl(&device, RFID_IOC_SET_LINE, &before))
		return;
	finding_add(RESULT_NOTE, "detection",
		    format("the line is now set to %s at address %u, as it had found before",
			   before.protocol, before.address));
	search_await(&device, line);
}

/* A report starts with detection, without which it could not be replayed. */
static bool find_reader(void)
{
	struct rfid_line line = before;
	const char *failure = NULL;

	if (before.state != RFID_STATE_READY) {
		finding_add(RESULT_NOTE, "detection", "trying each usual speed");
		search_return_to(&device, tty_path ? 0 : before.baud);
		failure = search_baud(&device, &line, before.baud, false, search_move);
	} else if (report_path) {
		search_move(&device, before.baud);
		search_await(&device, &line);
		if (line.state != RFID_STATE_READY)
			failure = strdupa(search_cause(line.state));
		restore_address(&line);
	}

	if (failure)
		finding_add(RESULT_FAILED, "detection", failure);
	else if (!tty_path && line.baud != before.baud)
		finding_add(RESULT_FAILED, "detection",
			    format("the port is at %u baud; run 'rfidctl line --baud %u'",
				   before.baud, line.baud));
	else
		finding_add(RESULT_WORKS, "detection",
			    format("%s at %u baud%s", line.protocol, line.baud,
				   line.flags & RFID_LINE_ECHO ? ", with echo" : ""));
	return !failure || line.state == RFID_STATE_READY;
}

static void try_reader(const char *path)
{
	char text[DEVICE_TEXT_SIZE];
	struct device reading = device;
	const char *obstacle;

	reading.fd = open(device_path(path, text), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (reading.fd < 0)
		die("cannot open %s: %m", path);
	if (options.addresses.count) {
		reader_select(&reading, options.addresses.values[0]);
		reader_select(&device, options.addresses.values[0]);
	}
	obstacle = check_reader(&reading);
	close(reading.fd);
	if (option_given("tag") && !obstacle)
		spare_check(&device, &spare);
	else if (option_given("tag"))
		finding_add(RESULT_FAILED, "write", format("not tried: %s", obstacle));
}

static void note_errors(const char *name, const unsigned long long *since)
{
	const char *text = "";
	size_t i;

	for (i = 0; i < ARRAY_SIZE(counters); i++)
		text = format("%s%s%s=%llu", text, i ? " " : "", counters[i],
			      device_counter(device.name, counters[i]) - (since ? since[i] : 0));
	finding_add(RESULT_NOTE, name, text);
}

static void sum_up(void)
{
	unsigned int bad = finding_count(RESULT_STRANGE) + finding_count(RESULT_FAILED);

	finding_add(RESULT_NOTE, "summary",
		    format("works %u, lacks %u, skipped %u, strange %u, failed %u",
			   finding_count(RESULT_WORKS), finding_count(RESULT_LACKS),
			   finding_count(RESULT_SKIPPED), finding_count(RESULT_STRANGE),
			   finding_count(RESULT_FAILED)));
	if (bad && report_path)
		die("%s went wrong; reporting.rst in the manual says what to do with the report",
		    format_count(bad, "check"));
	if (bad)
		die("%s went wrong; " EXPLAIN_REPORT, format_count(bad, "check"));
}

/* With the file's name forgotten, the report would be sent to the reader. */
static bool is_port(const char *path)
{
	struct stat st, out = {};

	fstat(STDOUT_FILENO, &out);
	return !stat(path, &st) && S_ISCHR(st.st_mode) && major(st.st_rdev) != MEM_MAJOR &&
	       st.st_rdev != out.st_rdev;
}

static void check_options(void)
{
	if (tty_path && options.device_count)
		die_usage("name either a port or, with -d, a device");
	if (options.addresses.count > 1)
		die_usage("selftest takes one address");
	if (option_given("tag") && (!spare.epc_len || spare.epc_len % 2))
		die_usage("--tag needs a whole EPC, in 16-bit words");
	if (option_given("tag"))
		spare.password = password_get();
	else if (option_given("password") || option_given("password-file"))
		die_usage("a password is used only by --tag");
	if (report_path && !strcmp(report_path, "-"))
		die_usage("--report needs a file, since the results go to standard output");
	if (report_path && is_port(report_path))
		die_usage("--report needs the name of a file, and %.80s is a device", report_path);
}

/* Returns the path of the device. */
static const char *open_line(void)
{
	const char *path = choose();
	char tty[DEVICE_TEXT_SIZE];
	int err;

	if (path && option_given("probe-foreign"))
		die_usage("--probe-foreign needs a port that is not attached");
	if (!path) {
		port_open(tty_path, SEARCH_FIRST_BAUD);
		port_attach(&device);
		close(device.fd);
		path = die_if_null(strdup(device.name));
	}
	reader_open_path(&device, path, true);
	reader_ioctl(&device, RFID_IOC_GET_LINE, &before);
	system_note_adapter(device_attribute(device.name, "tty", tty) ?: "unknown");
	if (!report_path && before.state == RFID_STATE_READY)
		return path;

	err = capture_start(path, RFID_QUEUE_MAX_DEPTH);
	if (err && report_path)
		die("%s: cannot record the line: %s", device.name,
		    explain_error(&device, err, NULL));
	return path;
}

static void run_selftest(union argument *arg)
{
	unsigned long long since[ARRAY_SIZE(counters)];
	const char *path;
	size_t i;

	check_options();
	wait_must_finish = true;
	wait_catch_signals();
	if (report_path)
		finding_report_to(report_path);
	system_note_versions();
	path = open_line();

	if (find_reader()) {
		for (i = 0; i < ARRAY_SIZE(counters); i++)
			since[i] = device_counter(device.name, counters[i]);
		try_reader(path);
		note_errors("errors in this test", since);
	}
	/* The foreign probes have removed the device, and its counters with it. */
	if (!option_given("probe-foreign"))
		note_errors("errors since attach", NULL);
	sum_up();
}

const struct command selftest_commands[] = {
	{ "selftest", "try every command that reads, and change nothing",
	  "selftest\nselftest --report report.txt --tag 3034F4D2A8607B4000003039\n"
	  "selftest --report report.txt /dev/ttyUSB0",
	  run_selftest, { selftest_options, password_options, search_options, option_address },
	  tty_operand },
	{}
};
