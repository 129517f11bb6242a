// SPDX-License-Identifier: GPL-2.0
/* vm: realtime ohci models=thingmagic */
/* The system suspends its real ports during continuous inventory. */
#include <string.h>

#include "system.h"
#include "tags.h"

#define TRACING		"/sys/kernel/tracing/"

static const struct protocol *reader;

static void stop_tracing(void *arg)
{
	file_write(TRACING "events/enable", "0");
}

static void test_suspend(const void *tty)
{
	const char *far = strstr(tty, "USB") ? "/dev/ttyS3" : "/dev/ttyS2";
	struct sim *sim = sim_start_wired(reader, tty, far, "--baud 57600 --air-time 50");
	struct port *port = sim_attach(sim);
	char *frozen, *thawed;

	/* The rests between rounds are long, so that one ends during the suspend. */
	CALL(port->fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){ .duty_percent = 20 });
	tap_defer(stop_tracing, NULL);
	file_write(TRACING "trace", "");
	file_write(TRACING "events/rfid/rfid_frame_out/enable", "1");
	file_write(TRACING "events/power/suspend_resume/enable", "1");
	CHECK_STR(rounds_resume(port->fd), tag_list(3));

	suspend_as_far_as("devices", 1);
	file_write("/sys/power/state", "freeze");
	event_drain(port->fd);
	CHECK_STR(rounds_resume(port->fd), tag_list(3));

	frozen = strstr(file_text(TRACING "trace"), "freeze_processes[0] end");
	CHECK(frozen && strstr(frozen, "dpm_suspend["));
	thawed = strstr(frozen, "thaw_processes[0] begin");
	CHECK(thawed);
	CHECK(occurrences(thawed, "rfid_frame_out:"));
	*thawed = '\0';
	CHECK_EQ(occurrences(frozen, "rfid_frame_out:"), 0);
}

int main(void)
{
	for_each_protocol() {
		reader = protocol;
		tap_run(test_suspend, "/dev/ttyUSB0", "%s: tags arrive again on an FTDI adapter",
			reader->name);
	}
	tap_run(test_suspend, "/dev/ttyS1", "and on a 16550");
	return tap_done();
}
