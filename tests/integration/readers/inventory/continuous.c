// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "inventory.h"

static int start_rounds(struct rfid_inventory options)
{
	int owner = port_open(port, O_RDONLY);

	CALL(owner, RFID_IOC_START_INVENTORY, &options);
	return owner;
}

/* A whole round that begins after this call. */
static char *next_round(void)
{
	event_drain(fd);
	event_next_of(fd, RFID_EVENT_ROUND);
	return events_of_round(fd, NULL);
}

static void check_idle(void)
{
	/* This takes its turn after a round that is under way. */
	CHECK_ERRNO(set_value(fd, RFID_IOC_PING, 0), 0);
	sim_ask(sim, "stats clear");
	sleep_ms(5000);
	CHECK_EQ(sim_stat(sim, "commands"), 0);
}

static void test_start_stop(const void *arg)
{
	int owner;

	three_tags();
	owner = start_rounds((struct rfid_inventory){});
	for (int i = 0; i < 5; i++)
		CHECK_STR(events_of_round(fd, NULL), ALL);
	sim_ask(sim, "remove " TID(1));
	CHECK_STR(next_round(), B " " C);
	/* Only its owner can end it. */
	CALL(fd, RFID_IOC_STOP_INVENTORY, NULL);
	CHECK_STR(next_round(), B " " C);
	CALL(owner, RFID_IOC_STOP_INVENTORY, NULL);
	check_idle();
}

static void test_new_options(const void *arg)
{
	struct rfid_inventory masked = {
		.flags = RFID_INVENTORY_MASK, .mask = { RFID_BANK_EPC, 32, 8, { 0xca } },
	};
	int owner;

	three_tags();
	owner = start_rounds((struct rfid_inventory){});
	CALL(owner, RFID_IOC_START_INVENTORY, &masked);
	for (int i = 0; i < 3; i++)
		CHECK_STR(next_round(), C);
	port_close(owner);
	check_idle();
}

static void test_killed_owner(const void *arg)
{
	int owner;
	pid_t pid;

	three_tags();
	owner = start_rounds((struct rfid_inventory){});
	pid = CHECK_SYS(fork());
	if (!pid)
		_exit(pause());
	/* The child holds the file open. */
	port_close(owner);
	CHECK_STR(next_round(), ALL);
	CHECK_SYS(kill(pid, SIGKILL));
	CHECK_SYS(waitpid(pid, NULL, 0));
	check_idle();
}

static void test_commands_between(const void *arg)
{
	struct rfid_access access = {
		.target = { .by = RFID_TARGET_EPC, .epc_len = 4, .epc = { 0xca, 0xfe, 12, 3 } },
		.bank = RFID_BANK_TID, .count = 6,
	};

	three_tags();
	if (reader->unaimed) {
		sim_ask(sim, "remove " TID(1));
		sim_ask(sim, "remove " TID(2));
	}
	start_rounds((struct rfid_inventory){});
	for (unsigned int dbm = 20; dbm < 25; dbm++) {
		CHECK_ERRNO(set_value(fd, RFID_IOC_SET_POWER, dbm), 0);
		CHECK_EQ(get_value(fd, RFID_IOC_GET_POWER), dbm);
		CALL(fd, RFID_IOC_READ, &access);
		CHECK_STR(hex_text(access.data, 12), TID(3));
		CHECK_STR(next_round(), reader->unaimed ? C : ALL);
	}
}

static void switch_off(void *arg)
{
	sysfs_write(port, "continuous", "0");
}

static void test_switch(const void *arg)
{
	three_tags();
	tap_defer(switch_off, NULL);
	CHECK_STR(sysfs_read(port, "continuous"), "0");
	CHECK_ERRNO(sysfs_write(port, "continuous", "maybe\n"), EINVAL);
	CHECK_ERRNO(sysfs_write(port, "continuous", "1\n"), 0);
	CHECK_STR(sysfs_read(port, "continuous"), "1");
	port_close(start_rounds((struct rfid_inventory){}));
	CHECK_STR(next_round(), ALL);
	CHECK_ERRNO(sysfs_write(port, "continuous", "0\n"), 0);
	check_idle();
}

static void test_failed_round(const void *arg)
{
	struct rfid_event failed;

	three_tags();
	sim_ask(sim, "drop");
	start_rounds((struct rfid_inventory){});
	/* Later rounds would push it out of the queue. */
	poll(&(struct pollfd){ fd, POLLIN }, 1, 10000);
	failed = event_next_of(fd, RFID_EVENT_ROUND);
	CHECK_ERRNO(failed.round.error, ETIMEDOUT);
	CHECK_STR(next_round(), ALL);
}

static void test_duty(const void *arg)
{
	long long first = 0, last = 0;

	sim = sim_start(reader, "--air-time 200");
	port = sim_attach(sim);
	CHECK_ERRNO(call(port->fd, RFID_IOC_START_INVENTORY,
			 &(struct rfid_inventory){ .duty_percent = 101 }), ERANGE);
	start_rounds((struct rfid_inventory){ .duty_percent = 25 });
	for (int i = 0; i <= 4; i++) {
		last = event_next_of(port->fd, RFID_EVENT_ROUND).timestamp_ns / 1000000;
		first = first ?: last;
	}
	CHECK_RANGE((last - first) / 4, 780, 1000);
}

void continuous_tests(void)
{
	const char *name = reader->name;

	tap_run(test_start_stop, NULL, "%s: continuous inventory runs until it is stopped", name);
	tap_run(test_new_options, NULL, "%s: its options are replaced, and close ends it", name);
	tap_run(test_killed_owner, NULL, "%s: it ends with the last process that has it", name);
	tap_run(test_commands_between, NULL, "%s: commands slip in between rounds", name);
	tap_run(test_switch, NULL, "%s: the sysfs switch runs it without an owner", name);
	tap_run(test_failed_round, NULL, "%s: it goes on after a round that failed", name);
	tap_run(test_duty, NULL, "%s: a duty cycle rests the reader", name);
}

static void test_streamer(const void *mode)
{
	struct rfid_event event;

	sim = sim_start(reader, text("--tags 0 --mode %s", (const char *)mode));
	port = sim_attach(sim);
	fd = port->fd;
	sim_ask(sim, "input 1 1");
	CHECK_ERRNO(call(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){}), EBUSY);
	start_rounds((struct rfid_inventory){});
	sim_ask(sim, "stats clear");
	sim_ask(sim, "add " A);
	event = event_next_of(fd, RFID_EVENT_TAG);
	CHECK_STR(strtok(event_text(&event), " "), A);
	sleep_ms(1000);
	CHECK_EQ(sim_stat(sim, "commands"), 0);

	/* Once it stops streaming, it is polled. */
	CHECK_ERRNO(set_value(fd, RFID_IOC_SET_MODE, RFID_MODE_ANSWER), 0);
	CHECK_STR(next_round(), A);
}

void streaming_tests(void)
{
	for (const char *const *mode = reader->streaming; *mode; mode++)
		tap_run(test_streamer, *mode, "%s: in %s mode it is not polled", reader->name,
			*mode);
}
