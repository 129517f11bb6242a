// SPDX-License-Identifier: GPL-2.0
/* What is read from the reserved bank goes to the file that asked for it, and to no other. */
#include <string.h>

#include "caller.h"
#include "script.h"
#include "tags.h"

#define TAG		"epc=ABCD"
#define PASSWORDS	"5566778811223344"

static const struct rfid_inventory reading = {
	.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_RESERVED, .count = 4,
};

static const struct protocol *reader;
static struct sim *sim;
static int asker, others[2];

static void start(void)
{
	struct port *port;

	sim = sim_start(reader, "--tag " TAG ",kill=55667788,access=11223344");
	port = sim_attach(sim);
	asker = port_open(port, O_RDONLY);
	others[0] = port_open(port, O_RDONLY);
	others[1] = port->fd;
}

static void check_round(void)
{
	CHECK_STR(events_of_round(asker, NULL), TAG ":" PASSWORDS);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		CHECK_STR(events_of_round(others[i], NULL), TAG);
}

static void test_asked(const void *continuous)
{
	struct rfid_inventory options = reading;

	start();
	CALL(asker, continuous ? RFID_IOC_START_INVENTORY : RFID_IOC_INVENTORY, &options);
	check_round();
	if (continuous)
		check_round();
}

static void test_other_bank(const void *arg)
{
	start();
	INVENTORY(asker, .flags = RFID_INVENTORY_READ, .bank = RFID_BANK_USER, .count = 1);
	CHECK_STR(events_of_round(others[0], NULL), TAG ":0000");
}

/* The reply to each command in turn comes when its caller has given up, amid another's round. */
static void test_late(const void *arg)
{
	struct rfid_inventory options = reading;
	long commands;

	start();
	/* The first round may have to set the reader up. */
	CALL(asker, RFID_IOC_INVENTORY, &options);
	sim_ask(sim, "stats clear");
	CALL(asker, RFID_IOC_INVENTORY, &options);
	commands = sim_stat(sim, "commands");
	for (long late = 0; late < commands; late++) {
		struct caller *caller;

		tap_step("command %ld", late + 1);
		sim_aim(sim, late, "delay 8000");
		caller = caller_start(asker, RFID_IOC_INVENTORY, &reading);
		sim_strike(sim, late, "delay 8000");
		caller_result(caller);
		CALL(others[1], RFID_IOC_START_INVENTORY, &(struct rfid_inventory){
			.duty_percent = 5 });
		sleep_ms(10000);
		CALL(others[1], RFID_IOC_STOP_INVENTORY, NULL);
		CHECK_ERRNO(set_value(asker, RFID_IOC_PING, 0), 0);
		for (size_t i = 0; i < ARRAY_SIZE(others); i++)
			CHECK(!strstr(events_queued(others[i]), "11223344"));
	}
}

static void test_streamed(const void *arg)
{
	struct script *script = script_start(reader, reader->streams_passwords);
	int listener = port_open(script_port(script), O_RDONLY);
	struct rfid_event event;

	script_play(script, reader->password_report);
	event = event_next_of(script_fd(script), RFID_EVENT_TAG);
	CHECK(strstr(event_text(&event), "11223344"));
	event = event_next_of(listener, RFID_EVENT_TAG);
	CHECK(!memmem(&event.tag, sizeof(event.tag), "\x11\x22", 2));
	CHECK(!(event.tag.flags & RFID_TAG_DATA));
}

int main(void)
{
	for_each_protocol() {
		const char *name = protocol->name;

		reader = protocol;
		tap_run(test_asked, NULL, "%s: a round's passwords reach its caller alone", name);
		tap_run(test_asked, "", "%s: so do those of continuous inventory", name);
		tap_run(test_late, NULL, "%s: late ones reach no other file", name);
		tap_run(test_other_bank, NULL, "%s: other memory reaches every file", name);
		if (reader->streams_passwords)
			tap_run(test_streamed, NULL, "%s: streamed ones need write access", name);
	}
	return tap_done();
}
