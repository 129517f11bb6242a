// SPDX-License-Identifier: GPL-2.0
/* vm: realtime models=dl6960,m100 */
/* Real serial drivers: a 16550, and an FTDI adapter that is pulled out. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define RETURN_LIMIT_MS	1000
#define NOBODY		65534
#define MARKER		"serial: every caller has returned"

static const struct cable {
	const char *near, *far;
} uart = { "/dev/ttyS1", "/dev/ttyS2" }, adapter = { "/dev/ttyUSB0", "/dev/ttyS3" };

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;

static void connect_at_pace(const struct cable *cable, unsigned int round_ms)
{
	if (access(cable->near, F_OK))
		CHECK_EQ(shell("vm-usb plug"), 0);
	sim = sim_start_wired(reader, cable->near, cable->far,
			      text("--baud 57600 --air-time %u", round_ms));
	port = sim_attach(sim);
	CHECK_STR(port_line(port).protocol, reader->name);
	/* Files that were left open do not keep the number. */
	CHECK_EQ(port->index, 0);
}

static void connect_reader(const struct cable *cable)
{
	connect_at_pace(cable, 50);
}

static void use_reader(void)
{
	struct rfid_access out = tag_word(0, 2, 0), in = out;

	CHECK_STR(INVENTORY(port->fd), tag_list(3));
	out.count = 32;
	in.count = 32;
	for (unsigned int i = 0; i < 2 * out.count; i++)
		out.data[i] = i;
	tag_single_out(sim, reader, 2, 3);
	CALL(port->fd, RFID_IOC_WRITE, &out);
	CALL(port->fd, RFID_IOC_READ, &in);
	CHECK_STR(hex_text(in.data, 2 * in.count), hex_text(out.data, 2 * out.count));
	for (unsigned int tag = 1; reader->unaimed && tag <= 3; tag += 2)
		sim_ask(sim, "add %s", hex_text(tag_target(0, tag).epc, 12));
}

/* The time of the first record with @words in it. */
static long long logged_ms(const char *log, const char *words)
{
	const char *at = strstr(log, words);

	if (!at)
		FAIL("the kernel has not logged \"%s\"", words);
	while (at > log && at[-1] != '\n')
		at--;
	/* It follows the priority and the number. */
	return atoll(strchr(strchr(at, ',') + 1, ',') + 1) / 1000;
}

/* Callers that wait for a reply, for their turn, for a record and in poll(). */
struct crowd {
	struct caller *callers[4];
	size_t count;
};

static struct crowd start_callers(bool in_rounds)
{
	struct rfid_value long_wait = { .value = 30000 };
	struct crowd crowd = {};

	if (in_rounds) {
		rounds_start(port);
		CHECK_STR(rounds_resume(port->fd), tag_list(3));
	} else {
		sim_ask(sim, "mute");
		while (crowd.count < 2)
			crowd.callers[crowd.count++] = caller_start(port->fd, RFID_IOC_PING,
								    &long_wait);
	}
	crowd.callers[crowd.count++] = caller_start(port_open(port, O_RDONLY), CALLER_READS, NULL);
	crowd.callers[crowd.count++] = caller_start(port->fd, CALLER_POLLS, NULL);
	for (size_t i = 0; i < crowd.count; i++)
		CHECK(!crowd.callers[i]->returned);
	return crowd;
}

static void check_returned(const struct crowd *crowd)
{
	for (size_t i = 0; i < crowd->count; i++) {
		tap_step("caller %zu", i);
		CHECK_ERRNO(caller_result(crowd->callers[i]), ENODEV);
	}
}

static void check_gone(void)
{
	WAIT_FOR(access("/dev/rfid0", F_OK));
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, 0), ENODEV);
}

static void test_uart(const void *arg)
{
	struct crowd crowd;
	long long since;

	connect_reader(&uart);
	use_reader();
	crowd = start_callers(false);
	since = now_ms();
	CHECK_SYS(ioctl(port->tty, TIOCVHANGUP));
	check_returned(&crowd);
	CHECK_RANGE(now_ms() - since, 0, RETURN_LIMIT_MS);
	check_gone();
}

static void test_unplug(const void *in_rounds)
{
	const char *const unplug[] = { "vm-usb", "unplug", NULL };
	int log = log_open();
	struct crowd crowd;
	const char *logged;
	long long took;

	connect_reader(&adapter);
	if (!in_rounds)
		use_reader();
	crowd = start_callers(in_rounds);
	spawn_helper(unplug, -1);
	check_returned(&crowd);

	/* The kernel's log has both times, and leaves out how long the host took. */
	CHECK_SYS(write(log, MARKER "\n", strlen(MARKER) + 1));
	logged = log_text(log);
	took = logged_ms(logged, MARKER) - logged_ms(logged, "USB disconnect");
	tap_note("every caller had returned %lld ms after the disconnect", took);
	CHECK_RANGE(took, 0, RETURN_LIMIT_MS);
	check_gone();
	WAIT_FOR(access(adapter.near, F_OK));
}

static const struct ending {
	const struct cable *cable;
	bool unplug;
	const char *name;
} endings[] = {
	{ &uart, false, "a hang-up of a 16550" },
	{ &adapter, false, "a hang-up of an FTDI adapter" },
	{ &adapter, true, "an unplug" },
}, *ending;

static void test_next_opener(const void *unprivileged)
{
	const char *path = ending->cable->near;
	struct termios termios;
	int tty, error, ldisc;

	connect_reader(ending->cable);
	if (ending->unplug)
		CHECK_EQ(shell("vm-usb unplug"), 0);
	else
		CHECK_SYS(ioctl(port->tty, TIOCVHANGUP));
	check_gone();
	if (ending->unplug) {
		/* A stale descriptor would make it come back under another name. */
		port_abandon(port, SIGKILL);
		CHECK_EQ(shell("vm-usb plug"), 0);
	}

	CHECK_SYS(chmod(path, 0666));
	CHECK_SYS(seteuid(unprivileged ? NOBODY : 0));
	tty = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	error = errno_of(tty);
	CHECK_SYS(seteuid(0));
	CHECK_SYS(chmod(path, 0600));
	CHECK_ERRNO(error, 0);
	error = errno_of(ioctl(tty, TIOCGETD, &ldisc)) ?: errno_of(tcgetattr(tty, &termios));
	close(tty);
	CHECK_ERRNO(error, 0);
	CHECK_EQ(ldisc, N_TTY);
	CHECK_EQ(termios.c_line, N_TTY);
	CHECK(access("/dev/rfid0", F_OK));
}

static void test_last_close(const void *match)
{
	const char *before;

	connect_at_pace(&uart, 1000);
	before = match ? borrow_match(sim, port) : borrow_antenna(sim, port);
	port_abandon(port, SIGKILL);
	check_gone();
	WAIT_FOR(!strcmp(sim_settings(sim), before));
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

static void test_break(const void *arg)
{
	connect_reader(&uart);
	CHECK_EQ(port_stat(port, "uart_errors"), 0);
	puts("@@break");
	fflush(stdout);
	WAIT_FOR(port_stat(port, "uart_errors"));
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
	CHECK_EQ(port_stat(port, "uart_errors"), 1);
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		reader = protocol;
		tap_run(test_uart, NULL, "%s: on a 16550, until it is hung up", name);
		for (unsigned int i = repeats(1, 5); i; i--) {
			tap_run(test_unplug, NULL, "%s: unplugged during a command", name);
			tap_run(test_unplug, "rounds", "%s: unplugged during continuous inventory",
				name);
		}
		if (reader->borrowed_antenna)
			tap_run(test_last_close, NULL, "%s: the last close returns an antenna",
				name);
		if (reader->borrows_match)
			tap_run(test_last_close, "", "%s: the last close returns a match", name);
	}
	reader = protocol_named("dl6960");
	for (ending = endings; ending < endings + ARRAY_SIZE(endings); ending++) {
		tap_run(test_next_opener, NULL, "after %s, root gets N_TTY", ending->name);
		tap_run(test_next_opener, "", "after %s, a user gets N_TTY", ending->name);
	}
	tap_run(test_break, NULL, "a break on a 16550 is counted, and costs nothing");
	return tap_done();
}
