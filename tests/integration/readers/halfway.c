// SPDX-License-Identifier: GPL-2.0
/* Commands that end halfway. */
#include <signal.h>

#include "caller.h"
#include "command.h"
#include "tags.h"

/* Each password has a lock of its own. */
static void test_passwords(const void *arg)
{
	struct sim *sim = sim_start(arg, "--tag lock-access=always-locked");
	struct rfid_access write = {
		.target = tag_target(0, 1), .bank = RFID_BANK_RESERVED, .count = 4, .data = WORDS,
	};

	CHECK(call(sim_attach(sim)->fd, RFID_IOC_WRITE, &write));
	CHECK(write.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED);
}

static void test_pins(const void *arg)
{
	struct script *script = script_start(protocol_named("ind903"), NULL);
	struct rfid_gpio gpio = { .mask = 0xc };

	script_play(script, "> 61 03 00 < 61 10 > 61 04 00 < 61 41");
	CHECK_ERRNO(call(script_fd(script), RFID_IOC_SET_GPIO, &gpio), ERANGE);
	CHECK(gpio.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED);
}

static void test_killed_reader(const void *arg)
{
	struct rfid_access read = tag_word(0, 1, 0);
	struct sim *sim = sim_start(arg, "--tags 5 --air-time 200");
	struct port *port = sim_attach(sim);
	struct caller *caller;

	read.target.by = RFID_TARGET_MASK;
	read.target.mask = (struct rfid_mask){ RFID_BANK_USER, 0, 8, "x" };
	sim_ask(sim, "stats clear");
	caller = caller_start(port->fd, RFID_IOC_READ, &read);
	sleep_ms(100);
	CHECK_SYS(kill(caller->pid, SIGKILL));
	sleep_ms(5000);
	CHECK_RANGE(sim_stat(sim, "rounds"), 0, 1);
}

int main(void)
{
	for_each_protocol() {
		tap_run(test_passwords, protocol, "%s: one password of two may have been written",
			protocol->name);
		tap_run(test_killed_reader, protocol, "%s: a search ends with its caller",
			protocol->name);
	}
	tap_run(test_pins, NULL, "one pin of two may have been set");
	return tap_done();
}
