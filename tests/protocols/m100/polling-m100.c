// SPDX-License-Identifier: GPL-2.0
/* A module that sleeps, that polls for a dead program, or that counts its rounds. */
#include <stdlib.h>

#include "scripts.h"
#include "tags.h"

static struct sim *sim;
static struct port *port;

static void start(const char *options)
{
	sim = sim_start(protocol_named("m100"), options);
	port = sim_attach(sim);
}

static void test_found(const void *options)
{
	start(options);
	CHECK_EQ(get_value(port->fd, RFID_IOC_GET_POWER), 26);
	CHECK_STR(sim_ask(sim, "get polling"), "0");
	sleep_ms(200);
	event_drain(port->fd);
	sleep_ms(200);
	CHECK_EVENTS(port->fd, "");
}

/* No request may be lost to it, since a change is never sent twice. */
static void test_sleep_timer(const void *options)
{
	start(options);
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_M100_SET_SLEEP_TIME, 1), 0);
	sleep_ms(61000);
	CHECK_STR(sim_ask(sim, "get asleep"), "1");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, 20), 0);
	CHECK_STR(sim_ask(sim, "get power"), "2000");
	CHECK_EVENTS(port->fd, "");
}

static void test_forgotten_select(const void *arg)
{
	start("");
	sim_ask(sim, "set match CAFE");
	sim_ask(sim, "set select-mode 0");
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
}

static void test_locked_for_good(const void *arg)
{
	struct rfid_lock lock = {
		.target = tag_target(0, 1), .area = RFID_AREA_USER, .action = RFID_LOCK_PASSWORD,
	};

	start("");
	sim_ask(sim, "change #1 lock-user=always-locked");
	CHECK_ERRNO(call(port->fd, RFID_IOC_LOCK, &lock), EACCES);
}

static void test_count_runs_out(const void *arg)
{
	start("");
	rounds_start(port);
	WAIT_FOR(atoi(sim_ask(sim, "get polling")));
	sim_ask(sim, "set polling 1");
	WAIT_FOR(atoi(sim_ask(sim, "get polling")) > 1);
	for (struct rfid_event event; event_poll(port->fd, &event, 0);)
		CHECK(event.type == RFID_EVENT_TAG ||
		      (event.type == RFID_EVENT_ROUND && !event.round.error && event.round.tags));
}

static void test_renewed(const void *arg)
{
	start("--tags 0 --air-time 1000");
	rounds_start(port);
	sleep_ms(11 * 60 * 1000);
	CHECK_RANGE(atoi(sim_ask(sim, "get polling")), 65535 - 70, 65535);
}

static void test_query_is_returned(const void *arg)
{
	struct rfid_inventory options = { .flags = OPTION(Q), .q = 6 };

	start("");
	CALL(port->fd, RFID_IOC_START_INVENTORY, &options);
	WAIT_FOR(atoi(sim_ask(sim, "get polling")));
	CHECK_EQ(atoi(sim_ask(sim, "get query")), 0x1030);
	port_detach(port);
	sleep_ms(100);
	CHECK_EQ(atoi(sim_ask(sim, "get query")), 0x1020);
}

static void test_carrier_ends(const void *arg)
{
	start("");
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_M100_SET_CARRIER, 1), 0);
	CHECK(atoi(sim_ask(sim, "get carrier")));
	port_detach(port);
	sleep_ms(100);
	CHECK_STR(sim_ask(sim, "get carrier"), "0");
}

/* Firmware without the command, or that ignores it. */
static void test_no_run(const void *answer)
{
	struct script *script = script_start(protocol_named("m100"),
					     text(POLL REPORT "> 27 * %s", (const char *)answer));

	rounds_start(script_port(script));
	sleep_ms(3000);
	event_drain(script_fd(script));
	sleep_ms(1000);
	CHECK_RANGE(event_drain(script_fd(script)), 10, 20);
	CHECK_STR(sysfs_read(script_port(script), "state"), "ready");
}

int main(void)
{
	static const char *const found[] = {
		"--mode left-running", "--mode left-running --tags 0",
		"--mode left-running --variant aa,deaf-polling,late-reports,reports-27",
		"--mode asleep", "--mode asleep --variant aa,slow-wake", "--variant aa,foreign-05",
	};

	for (size_t i = 0; i < ARRAY_SIZE(found); i++)
		tap_run(test_found, found[i], "it is found, and at rest: %s", found[i]);
	tap_run(test_sleep_timer, "", "a module that fell asleep is woken first");
	tap_run(test_sleep_timer, "--variant slow-wake", "also if it loses two requests");
	tap_run(test_forgotten_select, NULL, "a forgotten Select hides no tag");
	tap_run(test_locked_for_good, NULL, "no password is promised for what is locked for good");
	tap_run(test_count_runs_out, NULL, "a run whose count has run out is started again");
	tap_run(test_renewed, NULL, "a run is renewed long before that");
	tap_run(test_query_is_returned, NULL, "a detach puts back the Query of a run");
	tap_run(test_carrier_ends, NULL, "a detach turns the carrier off");
	tap_run(test_no_run, "< FF 17", "a module that refuses a run is polled");
	tap_run(test_no_run, "", "so is one that ignores it");
	return tap_done();
}
