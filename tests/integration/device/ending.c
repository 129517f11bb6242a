// SPDX-License-Identifier: GPL-2.0
/* What is sent at a detach, and when the system suspends. */
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define GRACE_MS	3000

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;

static void start(const char *options)
{
	sim = sim_start(reader, text("--tags %u %s", tags_for(reader, 3), options));
	port = sim_attach(sim);
}

static void detach_while_borrowed(bool match, bool by_rfidctl)
{
	const char *before;

	sim = sim_start(reader, "--air-time 1000");
	port = port_attach_by(sim->tty, !by_rfidctl ? NULL :
			      (const char *[]){ "rfidctl", "attach", "--foreground", sim->tty,
						NULL });
	/* rfidctl starts the detection afresh. */
	sleep_ms(500);
	port_await_reader(port);
	before = match ? borrow_match(sim, port) : borrow_antenna(sim, port);
	if (by_rfidctl) {
		port_abandon(port, SIGTERM);
		CHECK_SYS(waitid(P_PID, port->holder, &(siginfo_t){}, WEXITED | WNOWAIT));
	} else {
		port_detach(port);
	}
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, 0), ENODEV);
	sleep_ms(100);
	CHECK_STR(sim_settings(sim), before);
	CHECK_EQ(sim_stat(sim, "malformed"), 0);
}

static void test_new_discipline(const void *match)
{
	detach_while_borrowed(match, false);
}

static void test_rfidctl_ends(const void *match)
{
	detach_while_borrowed(match, true);
}

static pid_t start_suspend(void)
{
	const char *const argv[] = { "sh", "-c", "echo freeze >/sys/power/state", NULL };

	suspend_as_far_as("freezer", 0);
	return spawn_helper(argv, -1);
}

static void check_suspended(pid_t pid)
{
	siginfo_t outcome;

	CHECK_SYS(waitid(P_PID, pid, &outcome, WEXITED | WNOWAIT));
	CHECK_EQ(outcome.si_status, 0);
}

/* One device holds the suspend up, which leaves time to watch another. */
static void test_suspend(const void *arg)
{
	struct rfid_access word = tag_word(0, 1, 0);
	struct caller *ping, *queued, *late;
	struct port *held_up;
	long long since, sent;
	pid_t pid;

	start("");
	held_up = port;
	sim_ask(sim, "drop");
	ping = caller_start(port->fd, RFID_IOC_PING, &(struct rfid_value){ .value = 30000 });
	queued = caller_start(port->fd, RFID_IOC_WRITE, &word);
	start("");
	rounds_start(port);

	since = now_ms();
	pid = start_suspend();
	sleep_ms(500);
	sent = port_stat(port, "tx_bytes") + port_stat(held_up, "tx_bytes");
	late = caller_start(port->fd, RFID_IOC_WRITE, &word);
	sleep_ms(GRACE_MS - 1000);
	CHECK_EQ(port_stat(port, "tx_bytes") + port_stat(held_up, "tx_bytes"), sent);
	CHECK(!ping->returned && !queued->returned && !late->returned);

	check_suspended(pid);
	CHECK_ERRNO(caller_result(ping), EINTR);
	CHECK_RANGE(ping->returned_ms - since, GRACE_MS, GRACE_MS + 1000);
	CHECK_ERRNO(caller_result(queued), 0);
	CHECK_ERRNO(caller_result(late), 0);
	CHECK_EQ(sim_stat(sim, "writes"), 1);
	event_drain(port->fd);
	CHECK_STR(rounds_resume(port->fd), tag_list(tags_for(reader, 3)));
}

static void test_suspend_in_write(const void *unanswered)
{
	struct rfid_access word = tag_word(0, 1, 0);
	struct caller *caller;

	start("");
	sim_ask(sim, "%s %s", unanswered ? "drop" : "delay 2000", reader->write_opcode);
	caller = caller_start(port->fd, RFID_IOC_WRITE, &word);
	WAIT_FOR(sim_stat(sim, "writes"));
	check_suspended(start_suspend());
	CHECK_ERRNO(caller_result(caller), unanswered ? ETIMEDOUT : 0);
	CHECK_EQ(!!(caller->arg.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED), !!unanswered);
	CHECK_STR(INVENTORY(port_open(port, O_RDONLY)), tag_list(tags_for(reader, 3)));
	CHECK_EQ(sim_stat(sim, "writes"), 1);
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		reader = protocol;
		if (reader->borrowed_antenna) {
			tap_run(test_new_discipline, NULL, "%s: TIOCSETD returns an antenna", name);
			tap_run(test_rfidctl_ends, NULL, "%s: so does the end of rfidctl", name);
		}
		if (reader->borrows_match) {
			tap_run(test_new_discipline, "", "%s: TIOCSETD returns a match", name);
			tap_run(test_rfidctl_ends, "", "%s: the end of rfidctl does too", name);
		}
		tap_run(test_suspend, NULL, "%s: a suspend ends a long wait, and holds others",
			name);
		tap_run(test_suspend_in_write, NULL, "%s: it lets a slow write finish", name);
		tap_run(test_suspend_in_write, "", "%s: it repeats no unanswered write", name);
	}
	return tap_done();
}
