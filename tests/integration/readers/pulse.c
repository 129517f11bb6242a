// SPDX-License-Identifier: GPL-2.0
/* Pulses that the driver times, on every protocol that has an output for them. */
#include <string.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define PULSE_MS	2000
#define SLACK_MS	100

static const char *model;
static const struct protocol *reader;
static struct rfid_pulse pulse;
static struct sim *sim;
static struct port *port;
static const char *on, *off;

static void begin(unsigned int ms)
{
	int fd = port_open(port, O_WRONLY);

	pulse.ms = ms;
	CALL(fd, RFID_IOC_PULSE, &pulse);
	port_close(fd);
}

static void set_by_hand(bool closed)
{
	__u32 bit = BIT(pulse.number - 1), level = closed ? bit : 0;

	if (pulse.flags & RFID_PULSE_RELAY)
		CALL(port->fd, RFID_IOC_SET_RELAY, &(struct rfid_relay){ .closed = level });
	else
		CALL(port->fd, RFID_IOC_SET_GPIO, (&(struct rfid_gpio){ {}, bit, level }));
}

/* Notes what the simulator looks like with the output on and off. */
static bool start(void)
{
	struct rfid_info info;

	sim = sim_start(reader, text("--model %s", model));
	port = sim_attach(sim);
	info = port_info(port);
	pulse = (struct rfid_pulse){ .cmd.flags = RFID_CMD_DRY_RUN, .ms = PULSE_MS };
	if (!info.relays && !info.gpio_outputs) {
		CHECK_ERRNO(call(port->fd, RFID_IOC_PULSE, &pulse), EOPNOTSUPP);
		return false;
	}
	if (info.features & RFID_FEATURE_RELAY_PULSE) {
		pulse.flags = RFID_PULSE_PIN;
		pulse.number = ffs(info.gpio_outputs);
	}
	CALL(port->fd, RFID_IOC_PULSE, &pulse);
	pulse.cmd.flags = 0;
	set_by_hand(true);
	on = sim_settings(sim);
	set_by_hand(false);
	off = sim_settings(sim);
	CHECK(strcmp(on, off));
	return true;
}

static void check_ends_in(unsigned int ms, const char *during, const char *after)
{
	sleep_ms(ms - SLACK_MS);
	CHECK_STR(sim_settings(sim), during);
	sleep_ms(2 * SLACK_MS);
	CHECK_STR(sim_settings(sim), after);
}

/* Their lines alone, since some readers have to be set up for rounds. */
static char *outputs(const char *settings)
{
	char *rest = text("%s", settings), *kept = "";

	for (char *line; (line = strsep(&rest, "\n"));)
		if (strstr(line, "gpio") || strstr(line, "relay"))
			kept = text("%s%s\n", kept, line);
	CHECK(*kept);
	return kept;
}

static void test_model(const void *arg)
{
	if (!start())
		return;

	tap_step("it outlives its file, and a shorter one");
	begin(PULSE_MS);
	begin(10);
	check_ends_in(PULSE_MS, on, off);

	tap_step("a long one is on time");
	begin(60000);
	check_ends_in(60000, on, off);

	tap_step("an output that is set by hand stays so");
	begin(PULSE_MS);
	set_by_hand(true);
	check_ends_in(PULSE_MS, on, on);

	if (pulse.flags & RFID_PULSE_PIN) {
		tap_step("a low one");
		pulse.flags |= RFID_PULSE_LOW;
		begin(PULSE_MS);
		check_ends_in(PULSE_MS, off, on);
		pulse.flags = RFID_PULSE_PIN;
	}

	tap_step("it ends once a cut cable is mended");
	begin(PULSE_MS);
	sim_ask(sim, "mute");
	check_ends_in(10 * PULSE_MS, on, on);
	sim_ask(sim, "unmute");
	WAIT_FOR(!strcmp(sim_settings(sim), off));

	tap_step("it ends during continuous inventory");
	rounds_start(port);
	begin(PULSE_MS);
	sleep_ms(PULSE_MS + 400);
	port_detach(port);
	CHECK_STR(outputs(sim_settings(sim)), outputs(off));
}

static void test_early_end(const void *by_suspend)
{
	if (!start())
		return;
	begin(60000);
	CHECK_STR(sim_settings(sim), on);
	if (by_suspend) {
		suspend_as_far_as("freezer", 0);
		CHECK_EQ(shell("echo freeze >/sys/power/state"), 0);
	} else {
		port_detach(port);
	}
	CHECK_STR(sim_settings(sim), off);
}

static void test_other_relay(const void *by_detach)
{
	sim = sim_start(protocol_named("sl144"), "--set relay=2");
	port = sim_attach(sim);
	pulse = (struct rfid_pulse){};
	begin(PULSE_MS);
	CHECK_STR(sim_ask(sim, "get relay"), "3");
	if (by_detach)
		port_detach(port);
	sleep_ms(PULSE_MS + SLACK_MS);
	CHECK_STR(sim_ask(sim, "get relay"), "2");
}

static void test_suspend_during_end(const void *arg)
{
	sim = sim_start(protocol_named("sl144"), "");
	port = sim_attach(sim);
	pulse = (struct rfid_pulse){ .flags = RFID_PULSE_RELAY, .number = 1 };
	begin(500);
	pulse.number = 2;
	begin(60000);
	suspend_as_far_as("freezer", 0);
	sim_ask(sim, "delay 900");
	sleep_ms(600);
	CHECK_EQ(shell("echo freeze >/sys/power/state"), 0);
	CHECK_STR(sim_ask(sim, "get relay"), "0");
}

static void test_unanswered_start(const void *arg)
{
	sim = sim_start(protocol_named("rru1881"), "");
	port = sim_attach(sim);
	pulse = (struct rfid_pulse){ .ms = PULSE_MS };
	sim_ask(sim, "drop 3C");
	CHECK_ERRNO(call(port->fd, RFID_IOC_PULSE, &pulse), ETIMEDOUT);
	CHECK(pulse.cmd.result & RFID_RESULT_MAY_HAVE_HAPPENED);
	CHECK_STR(sim_ask(sim, "get relay"), "1");
	WAIT_FOR(!strcmp(sim_ask(sim, "get relay"), "0"));
}

static void test_before_commands(const void *arg)
{
	sim = sim_start(protocol_named("rru1881"), "--air-time 900");
	port = sim_attach(sim);
	pulse = (struct rfid_pulse){};
	begin(500);
	rounds_start(port);
	sleep_ms(SLACK_MS);
	caller_start(port->fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){});
	sleep_ms(1100);
	CHECK_STR(sim_ask(sim, "get relay"), "0");
}

int main(void)
{
	for_each_protocol() {
		reader = protocol;
		model = protocol->name;
		tap_run(test_model, NULL, "%s: a pulse ends on time, or is refused", model);
		tap_run(test_early_end, NULL, "%s: a detach ends it", model);
		tap_run(test_early_end, "", "%s: so does a suspend", model);
	}
	reader = protocol_named("dl6960");
	model = "uhf7182m";
	tap_run(test_model, NULL, "a later CRC-16 module: the same");
	tap_run(test_other_relay, NULL, "the other relay stays as it is");
	tap_run(test_other_relay, "", "at a detach too");
	tap_run(test_suspend_during_end, NULL, "a suspend during one end brings the other");
	tap_run(test_unanswered_start, NULL, "a pulse whose start got no answer is ended");
	tap_run(test_before_commands, NULL, "its end goes before a command that waits for a round");
	return tap_done();
}
