// SPDX-License-Identifier: GPL-2.0
/* Continuous inventory on readers that go on by themselves until they are stopped. */
#include <signal.h>
#include <sys/wait.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

/* How long a command, such as the one that opens a gate, may wait for the line. */
#define GATE_MS		350

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;

static void start(const char *options)
{
	sim = sim_start(reader, options);
	port = sim_attach(sim);
}

/* Rounds take place, and nobody asks for them. */
static bool runs(void)
{
	sim_ask(sim, "stats clear");
	sleep_ms(1200);
	return sim_stat(sim, "rounds") && !sim_stat(sim, "commands");
}

static void check_at_rest(void)
{
	sleep_ms(1000);
	sim_ask(sim, "stats clear");
	sleep_ms(2000);
	CHECK_EQ(sim_stat(sim, "rounds") + sim_stat(sim, "commands"), 0);
}

static int start_own(struct rfid_inventory options)
{
	struct rfid_queue own = { .flags = RFID_QUEUE_OWN, .depth = 4096 };
	int fd = port_open(port, O_RDONLY);

	CALL(fd, RFID_IOC_SET_QUEUE, &own);
	CALL(fd, RFID_IOC_START_INVENTORY, &options);
	return fd;
}

static int start_masked(unsigned int number)
{
	return start_own((struct rfid_inventory){
		.flags = RFID_INVENTORY_MASK, .mask = { RFID_BANK_EPC, 32 + 88, 8, { number } },
	});
}

/* Every tag so far is that one, and is counted by the record of its round. */
static void check_only(int fd, unsigned int number)
{
	unsigned int tags = 0, all = 0;

	for (struct rfid_event event; event_poll(fd, &event, 0);) {
		if (event.type == RFID_EVENT_TAG) {
			CHECK_EQ(tag_number(&event, 0), number);
			tags++;
			continue;
		}
		CHECK_EQ(event.type, RFID_EVENT_ROUND);
		CHECK_EQ(event.round.error, 0);
		CHECK_EQ(event.round.tags, tags);
		all += tags;
		tags = 0;
	}
	CHECK(all);
}

static void test_stop(const void *by_closing)
{
	int owner;

	start("");
	owner = rounds_start(port);
	WAIT_FOR(runs());
	if (by_closing)
		port_close(owner);
	else
		CALL(owner, RFID_IOC_STOP_INVENTORY, NULL);
	sleep_ms(1000);
	CHECK_EQ(sim_stat(sim, "commands"), 1);
	check_at_rest();
}

static void test_detach(const void *by_closing)
{
	sim = sim_start(reader, "");
	port = port_attach_by(sim->tty, !by_closing ? NULL :
			      (const char *[]){ "rfidctl", "attach", "--foreground", sim->tty,
						NULL });
	/* rfidctl starts the detection afresh. */
	sleep_ms(3000);
	port_await_reader(port);
	rounds_start(port);
	WAIT_FOR(runs());
	if (by_closing)
		port_abandon(port, SIGTERM);
	else
		port_detach(port);
	check_at_rest();
}

static void test_new_line(const void *arg)
{
	start("");
	rounds_start(port);
	WAIT_FOR(runs());
	port_set_line(port, "auto", RFID_ADDRESS_AUTO);
	WAIT_FOR(runs());
	event_drain(port->fd);
	CHECK_STR(rounds_resume(port->fd), tag_list(3));
}

/* Another device holds the suspend up, which leaves time to watch this one. */
static void test_suspend(const void *arg)
{
	const char *const argv[] = { "sh", "-c", "echo freeze >/sys/power/state", NULL };
	siginfo_t outcome;
	pid_t pid;

	start("");
	sim_ask(sim, "drop");
	caller_start(port->fd, RFID_IOC_PING, &(struct rfid_value){ .value = 30000 });
	start("");
	rounds_start(port);
	sleep_ms(1000);

	suspend_as_far_as("freezer", 0);
	pid = spawn_helper(argv, -1);
	sleep_ms(1000);
	sim_ask(sim, "stats clear");
	sleep_ms(1500);
	CHECK_EQ(sim_stat(sim, "rounds") + sim_stat(sim, "commands"), 0);
	CHECK_SYS(waitid(P_PID, pid, &outcome, WEXITED | WNOWAIT));
	CHECK_EQ(outcome.si_status, 0);
	WAIT_FOR(runs());
}

/* At every point of the way from a polled round into a run. */
static void test_gate(const void *second_program)
{
	long long longest = 0;

	start("--tags 20 --pace --latency-timer 16");
	rounds_start(port);
	if (second_program)
		rounds_start(port);
	for (unsigned int pause = 0; pause < 700; pause += 35) {
		long long since;

		sleep_ms(pause);
		since = now_ms();
		get_value(port->fd, RFID_IOC_GET_POWER);
		if (now_ms() - since > longest)
			longest = now_ms() - since;
	}
	tap_note("the longest wait was %lld ms", longest);
	CHECK_RANGE(longest, 0, GATE_MS);
}

static void test_no_starving(const void *arg)
{
	int fd;

	start("");
	fd = start_masked(2);
	WAIT_FOR(runs());
	get_value(port->fd, RFID_IOC_GET_POWER);
	check_only(fd, 2);
	for (int i = 0; i < 10; i++)
		get_value(port->fd, RFID_IOC_GET_POWER);
	check_only(fd, 2);
}

static void test_cut_short(const void *arg)
{
	start("");
	rounds_start(port);
	WAIT_FOR(runs());
	event_drain(port->fd);
	CHECK_EQ(event_next_of(port->fd, RFID_EVENT_ROUND).round.flags, 0);
	event_next_of(port->fd, RFID_EVENT_TAG);
	get_value(port->fd, RFID_IOC_GET_POWER);
	CHECK_EQ(event_next_of(port->fd, RFID_EVENT_ROUND).round.flags, RFID_ROUND_INCOMPLETE);
	CHECK_EQ(event_next_of(port->fd, RFID_EVENT_ROUND).round.flags, 0);
}

static void test_dry_run(const void *arg)
{
	start("");
	rounds_start(port);
	WAIT_FOR(runs());
	CALL(port->fd, RFID_IOC_GET_POWER, &(struct rfid_value){ .cmd.flags = RFID_CMD_DRY_RUN });
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void test_two_programs(const void *arg)
{
	int first, second, idle;

	start("");
	idle = port_open(port, O_RDONLY);
	CALL(idle, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .flags = RFID_QUEUE_OWN });
	first = start_masked(1);
	WAIT_FOR(runs());
	second = start_masked(3);
	CHECK(!runs());
	CALL(second, RFID_IOC_STOP_INVENTORY, NULL);
	WAIT_FOR(runs());
	CALL(first, RFID_IOC_STOP_INVENTORY, NULL);
	check_at_rest();
	check_only(first, 1);
	check_only(second, 3);
	CHECK_EVENTS(idle, "");
}

static void test_duty(const void *arg)
{
	start("");
	start_own((struct rfid_inventory){ .duty_percent = 50 });
	for (int i = 0; i < 3; i++)
		CHECK(!runs());
}

static void test_empty_field(const void *arg)
{
	start("--tags 0");
	rounds_start(port);
	WAIT_FOR(runs());
	event_drain(port->fd);
	for (int i = 0; i < 3; i++) {
		struct rfid_event event = event_next(port->fd);

		CHECK_STR(event_text(&event), "round tags=0");
	}
}

/* A program would take an empty round to mean that its tags have left. */
static void test_silence(const void *arg)
{
	struct rfid_event event;

	start("");
	rounds_start(port);
	WAIT_FOR(runs());
	event_drain(port->fd);
	sim_ask(sim, "mute");
	while ((event = event_next(port->fd)).type != RFID_EVENT_READER_LOST)
		CHECK(event.type == RFID_EVENT_TAG || event.round.tags || event.round.error);
	sim_ask(sim, "unmute");
	event_next_of(port->fd, RFID_EVENT_READER_BACK);
	WAIT_FOR(runs());
}

static void test_lost_stop(const void *arg)
{
	int owner;

	start("");
	owner = rounds_start(port);
	WAIT_FOR(runs());
	sim_ask(sim, "drop");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, 20), 0);
	WAIT_FOR(runs());
	port_close(owner);
	check_at_rest();
}

static void test_stop_in_outage(const void *once_lost)
{
	int owner;

	start("");
	owner = rounds_start(port);
	WAIT_FOR(runs());
	sim_ask(sim, "mute");
	if (once_lost)
		event_next_of(port->fd, RFID_EVENT_READER_LOST);
	port_close(owner);
	sleep_ms(10000);
	sim_ask(sim, "unmute");
	sleep_ms(2000);
	check_at_rest();
}

int main(void)
{
	static const struct {
		tap_fn test;
		const char *arg, *name;
	} tests[] = {
		{ test_stop, NULL, "its end sends the stop and nothing else" },
		{ test_stop, "close", "so does the last close" },
		{ test_detach, NULL, "a detach stops it" },
		{ test_detach, "close", "so does the last close of the port" },
		{ test_new_line, NULL, "it outlasts a new detection" },
		{ test_suspend, NULL, "it rests during a suspend" },
		{ test_gate, NULL, "a command is done within 350 ms" },
		{ test_gate, "two", "also with two programs" },
		{ test_no_starving, NULL, "commands leave room for rounds" },
		{ test_cut_short, NULL, "the round that a command cuts short is incomplete" },
		{ test_dry_run, NULL, "a dry run lets it go on" },
		{ test_two_programs, NULL, "two programs get their own tags alone" },
		{ test_duty, NULL, "with a duty cycle the reader is polled" },
		{ test_empty_field, NULL, "an empty field gives empty rounds" },
		{ test_silence, NULL, "silence gives none, but a lost reader" },
		{ test_lost_stop, NULL, "a stop without a reply fails no command" },
		{ test_stop_in_outage, NULL, "a stop into a cut cable is made up for" },
		{ test_stop_in_outage, "lost", "also if the reader was lost" },
	};

	for_each_protocol() {
		reader = protocol;
		for (size_t i = 0; reader->runs && i < ARRAY_SIZE(tests); i++)
			tap_run(tests[i].test, tests[i].arg, "%s: %s", reader->name, tests[i].name);
	}
	return tap_done();
}
