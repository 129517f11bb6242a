// SPDX-License-Identifier: GPL-2.0
/* Readers that fall silent, reboot, answer late or never stop answering. */
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "caller.h"
#include "script.h"
#include "system.h"
#include "tags.h"

/* The longest that a setting, a round and the reading of a buffer may take to fail. */
#define TAGS		tags_for(reader, 2)
#define COMMAND_LIMIT_MS	2000
#define ROUND_LIMIT_MS		10000
#define BUFFER_LIMIT_MS		27000
/* Continuous inventory tries a lost reader every 2 s, for 500 ms. */
#define RESUME_LIMIT_MS		3000

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;
static int fd;
/* Gets only the records that say that the reader is lost or back. */
static int watcher;

static void start(const char *options)
{
	struct rfid_queue states = { .ignore = BIT(RFID_EVENT_TAG) | BIT(RFID_EVENT_ROUND) };

	/* Slow rounds keep the seconds of waiting cheap. */
	sim = sim_start(reader, text("--tags %u --air-time 200 %s", TAGS, options));
	port = sim_attach(sim);
	fd = port->fd;
	watcher = port_open(port, O_RDONLY);
	CALL(watcher, RFID_IOC_SET_QUEUE, &states);
}

static void check_times_out(unsigned long request, void *arg, long long limit_ms)
{
	long long since = now_ms();

	CHECK_ERRNO(call(fd, request, arg), ETIMEDOUT);
	CHECK_RANGE(now_ms() - since, 400, limit_ms);
}

static void check_no_answer(long long limit_ms)
{
	check_times_out(RFID_IOC_SET_POWER, &(struct rfid_value){ .value = 20 }, limit_ms);
}

static void check_lost(void)
{
	CHECK_EVENTS(watcher, "lost");
	CHECK_STR(sysfs_read(port, "state"), "lost");
}

static void check_back(void)
{
	long long since = now_ms();

	CHECK_EVENTS(watcher, "back");
	CHECK_RANGE(now_ms() - since, 0, RESUME_LIMIT_MS);
	CHECK_STR(sysfs_read(port, "state"), "ready");
}

static void test_silent(const void *arg)
{
	start("");
	sim_ask(sim, "mute");
	check_no_answer(COMMAND_LIMIT_MS);
	check_lost();
	CHECK_EQ(port_stat(port, "timeouts"), 2);
	check_times_out(RFID_IOC_INVENTORY, &(struct rfid_inventory){}, ROUND_LIMIT_MS);
	CHECK_EVENTS(watcher, "");

	sim_ask(sim, "unmute");
	CHECK_STR(INVENTORY(fd), tag_list(TAGS));
	check_back();
}

static void test_silent_in_rounds(const void *power_cut)
{
	start("");
	rounds_start(port);
	CHECK_STR(rounds_resume(fd), tag_list(TAGS));
	sim_ask(sim, "mute");
	check_lost();
	check_no_answer(COMMAND_LIMIT_MS);
	sleep_ms(20000);
	CHECK_EVENTS(watcher, "");

	event_drain(fd);
	sim_ask(sim, "unmute");
	if (power_cut)
		sim_ask(sim, "reboot");
	check_back();
	CHECK_STR(rounds_resume(fd), tag_list(TAGS));
}

static void test_silent_stream(const void *arg)
{
	start("--mode stream");
	rounds_start(port);
	/* With no tag in view it is as quiet as a dead one. */
	sim_ask(sim, "remove all");
	sleep_ms(10000);
	CHECK_EVENTS(watcher, "");

	sim_ask(sim, "mute");
	check_lost();
	event_drain(fd);
	sim_ask(sim, "add rssi=-60");
	sim_ask(sim, "unmute");
	check_back();
	CHECK_EQ(tag_number((struct rfid_event []){ event_next_of(fd, RFID_EVENT_TAG) }, 0),
		 TAGS + 1);
}

static void test_reboot(const void *arg)
{
	struct rfid_access word = tag_word(0, 1, 0);
	struct caller *writer;

	start("");
	sim_ask(sim, "reboot");
	CHECK_STR(INVENTORY(fd), tag_list(TAGS));

	/* The tag has been written, and the reply dies with the reader. */
	sim_ask(sim, "delay 2000 %s", reader->write_opcode);
	writer = caller_start(fd, RFID_IOC_WRITE, &word);
	WAIT_FOR(sim_stat(sim, "writes"));
	sim_ask(sim, "reboot");
	CHECK_ERRNO(caller_result(writer), ETIMEDOUT);
	CHECK_STR(INVENTORY(fd), tag_list(TAGS));
	CHECK_EQ(sim_stat(sim, "writes"), 1);
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

static void test_reboot_in_rounds(const void *arg)
{
	start("");
	rounds_start(port);
	for (unsigned int phase = 0; phase < 200; phase += 90) {
		sleep_ms(phase);
		sim_ask(sim, "reboot");
		event_drain(fd);
		CHECK_STR(rounds_resume(fd), tag_list(TAGS));
	}
	CHECK_STR(sysfs_read(port, "state"), "ready");
}

/* The two reads look alike, and so do their replies. */
static void answer_late(int other, unsigned int ms)
{
	struct rfid_access first = tag_word(0, 1, 0), second = tag_word(0, 1, 1);
	struct caller *late;
	int error;

	tap_step("%u ms late", ms);
	sim_ask(sim, "delay %u %s", ms, reader->read_opcode);
	late = caller_start(other, RFID_IOC_READ, &first);
	WAIT_FOR((error = call(fd, RFID_IOC_READ, &second)) != ETIMEDOUT);
	CHECK_ERRNO(error, 0);
	CHECK_STR(hex_text(second.data, 2), "BBBB");
	CHECK_ERRNO(caller_result(late), ms < 3000 ? 0 : ETIMEDOUT);
	CHECK_STR(hex_text(late->arg.data, 2), ms < 3000 ? "AAAA" : "0000");
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

static void test_late(const void *in_rounds)
{
	/* Before the deadline, which may be 300 ms late, and into the exchanges after it. */
	static const unsigned int delays[] = { 2500, 3350, 3700, 4200, 4700, 9000 };
	const char *states;
	int other;

	start("");
	sim_ask(sim, "change #1 user=AAAABBBB");
	other = port_open(port, O_WRONLY);
	if (in_rounds)
		rounds_start(port);
	for (size_t i = 0; i < ARRAY_SIZE(delays); i++)
		answer_late(other, delays[i]);

	CHECK(port_stat(port, "stray_frames") >= (int)ARRAY_SIZE(delays) - 1);
	states = events_queued(watcher);
	CHECK(occurrences(states, "lost") > 0);
	CHECK_EQ(occurrences(states, "lost; back"), occurrences(states, "lost"));
	event_drain(fd);
	CHECK_STR(in_rounds ? rounds_resume(fd) : INVENTORY(fd), tag_list(TAGS));
}

static void test_late_round(const void *arg)
{
	start("");
	rounds_start(port);
	sim_ask(sim, "delay 8000");
	check_lost();
	CHECK_EVENTS(watcher, "back");
	event_drain(fd);
	CHECK_STR(rounds_resume(fd), tag_list(TAGS));
}

/* Such a round looks like a run, and the stop may end it. */
static void check_stopped_in_time(void)
{
	long long since = now_ms();
	int error = set_value(fd, RFID_IOC_SET_POWER, 20);

	CHECK(!error || error == ETIMEDOUT);
	CHECK_RANGE(now_ms() - since, 0, ROUND_LIMIT_MS + COMMAND_LIMIT_MS);
}

static void test_endless(const void *in_rounds)
{
	/* Where silence ends a round, the pauses have to be shorter than that. */
	start("--air-time 100");
	sim_ask(sim, "endless on");
	if (in_rounds) {
		rounds_start(port);
		sleep_ms(100);
		if (reader->runs)
			check_stopped_in_time();
		else
			check_no_answer(ROUND_LIMIT_MS + COMMAND_LIMIT_MS);
	} else {
		check_times_out(RFID_IOC_INVENTORY, &(struct rfid_inventory){}, ROUND_LIMIT_MS);
	}
	/* With one frame to a reply, the way to go on for ever is in its endless_lists. */
	CHECK(port_stat(port, "tags") > 10 || reader->one_frame_rounds);

	sim_ask(sim, "endless off");
	sleep_ms(RESUME_LIMIT_MS);
	event_drain(fd);
	CHECK_STR(in_rounds ? rounds_resume(fd) : INVENTORY(fd), tag_list(TAGS));
}

static void test_endless_list(const void *arg)
{
	const struct endless_list *endless = arg;
	struct script *script = script_start(reader, NULL);
	const char *steps = endless->first;

	for (int ms = 0; ms < BUFFER_LIMIT_MS + 5000; ms += 500)
		steps = text("%s %s ~ 500", steps, endless->more);
	script_play(script, steps);
	fd = script_fd(script);
	check_times_out(endless->request, tap_alloc(_IOC_SIZE(endless->request)), BUFFER_LIMIT_MS);
	CHECK(port_stat(script_port(script), "tags") > 40);
}

/* As when flow control holds the port: the tty takes no byte. */
static void test_blocked_output(const void *arg)
{
	int master = file_open("/dev/ptmx", O_RDWR), slave;
	const char *tty;

	CHECK_SYS(unlockpt(master));
	tty = text("%s", ptsname(master));
	slave = file_open(tty, O_RDWR | O_NONBLOCK);
	CHECK_SYS(tcflow(slave, TCOOFF));
	port = port_attach(tty);
	fd = port->fd;
	port_set_line(port, reader->name, reader->no_address ? 0 : 1);
	check_no_answer(2 * COMMAND_LIMIT_MS);
	CHECK_SYS(fcntl(master, F_SETFL, O_NONBLOCK));
	CHECK_ERRNO(errno_of(read(master, &slave, 1)), EAGAIN);
}

int main(void)
{
	static const struct {
		tap_fn test;
		const char *arg, *name;
	} tests[] = {
		{ test_silent, NULL, "a silent reader times out, is lost once, and comes back" },
		{ test_silent_in_rounds, NULL, "continuous inventory resumes after silence" },
		{ test_silent_in_rounds, "cut", "continuous inventory resumes after a power cut" },
		{ test_reboot, NULL, "a reboot costs the command under way, which is not resent" },
		{ test_reboot_in_rounds, NULL, "continuous inventory outlasts reboots" },
		{ test_late, NULL, "a late reply reaches no other caller" },
		{ test_late, "rounds", "nor does it during continuous inventory" },
		{ test_late_round, NULL, "continuous inventory resumes after a late round" },
		{ test_endless, NULL, "a round that never ends has a deadline" },
		{ test_endless, "rounds", "so has a command behind such a round" },
		{ test_blocked_output, NULL, "a command that cannot be sent has a deadline" },
	};

	for_each_protocol() {
		reader = protocol;
		for (size_t i = 0; i < ARRAY_SIZE(tests); i++)
			tap_run(tests[i].test, tests[i].arg, "%s: %s", reader->name, tests[i].name);
		if (reader->streaming[0])
			tap_run(test_silent_stream, NULL, "%s: a streaming reader is lost and back",
				reader->name);
		for (const struct endless_list *list = reader->endless_lists; list->name; list++)
			tap_run(test_endless_list, list, "%s: %s without end has a deadline",
				reader->name, list->name);
	}
	return tap_done();
}
