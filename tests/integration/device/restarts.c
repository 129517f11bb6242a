// SPDX-License-Identifier: GPL-2.0
/*
 * Every ioctl is restarted again and again while it waits for its turn. Two readers get the same
 * calls, one in peace and one under signals, and must receive the same bytes.
 */
/* vm: models=dl6960,swct */
#include <signal.h>
#include <string.h>

#include "caller.h"
#include "ioctls/ioctls.h"
#include "system.h"

#define PAGE		4096

static const struct protocol *reader;
static struct twin {
	struct sim *sim;
	struct port *port;
} calm, stormy;
static union argument good[256];
static __u8 *second_page;

/* @arg crosses into the second page after @offset bytes. */
static void call_in_storm(const struct ioctl *ioc, const union argument *arg, size_t offset)
{
	static const int storm[] = { SIGNAL_RESTART, SIGSTOP, SIGCONT, SIGNAL_RESTART };
	struct caller *slow, *caller;

	sim_ask(stormy.sim, "delay 30");
	slow = caller_start(stormy.port->fd, RFID_IOC_PING, NULL);
	caller = caller_start_at(stormy.port->fd, ioc->request,
				 memcpy(second_page - offset, arg, ioc->size));
	for (size_t i = 0; i < ARRAY_SIZE(storm); i++) {
		CHECK_SYS(kill(caller->pid, storm[i]));
		sleep_ms(1);
	}
	CHECK(!slow->returned);
	sleep_ms(20);
	CHECK_ERRNO(caller_result(slow), 0);
	CHECK_ERRNO(caller_result(caller), 0);
}

static void begin(const struct twin *twin, const struct ioctl *ioc)
{
	example_prepare(twin->sim, reader, ioc);
	sim_ask(twin->sim, "log clear");
	event_drain(twin->port->fd);
}

/* Returns the bytes that the reader has received, and what they have made of it. */
static char *end(const struct twin *twin, const struct ioctl *ioc, bool dry)
{
	char *outcome;

	if (ioc->request == RFID_IOC_START_INVENTORY && !dry) {
		event_next_of(twin->port->fd, RFID_EVENT_ROUND);
		CALL(twin->port->fd, RFID_IOC_STOP_INVENTORY, NULL);
	}
	/* Time for a second copy to arrive. */
	sleep_ms(5);
	outcome = text("%s\nstate %s", sim_ask(twin->sim, "log"), sim_ask(twin->sim, "digest"));
	example_undo(twin->sim, reader, ioc);
	CHECK_ERRNO(set_value(twin->port->fd, RFID_IOC_PING, 0), 0);
	return outcome;
}

struct trial {
	const struct ioctl *ioc;
	size_t offset;
	bool dry;
};

static void compare(const void *arg)
{
	const struct trial *trial = arg;
	const struct ioctl *ioc = trial->ioc;
	union argument in = good[ioc - ioctls];
	const char *undisturbed;

	begin(&calm, ioc);
	CHECK_ERRNO(set_value(calm.port->fd, RFID_IOC_PING, 0), 0);
	if (!trial->dry)
		CALL(calm.port->fd, ioc->request, &in);
	undisturbed = end(&calm, ioc, trial->dry);

	in = good[ioc - ioctls];
	in.cmd.flags = trial->dry ? RFID_CMD_DRY_RUN : 0;
	begin(&stormy, ioc);
	call_in_storm(ioc, &in, trial->offset);
	CHECK_STR(end(&stormy, ioc, trial->dry), undisturbed);
}

static void try_offset(const struct ioctl *ioc, size_t offset, bool dry)
{
	tap_step("a page starts at offset %zu%s", offset, dry ? " of a dry run" : "");
	tap_scope(compare, &(struct trial){ ioc, offset, dry });
}

/* The awkward offsets are those of the first and the last byte that is not zero. */
static void test_ioctl(const void *arg)
{
	const struct ioctl *ioc = arg;
	const __u8 *bytes = good[ioc - ioctls].bytes;
	size_t first = 0, last = 0;

	for (size_t at = 1; at < ioc->size; at++) {
		first = first || !bytes[at] ? first : at;
		last = bytes[at] ? at : last;
	}
	try_offset(ioc, 0, true);
	for (size_t at = 0; at < ioc->size; at++)
		if (at == first || at == last || repeats(false, true))
			try_offset(ioc, at, false);
}

static void start(struct twin *twin)
{
	twin->sim = sim_start(reader, "--tags 0");
	twin->port = sim_attach(twin->sim);
	example_tags(twin->sim);
}

static void run(const void *arg)
{
	struct rfid_info info;

	start(&calm);
	start(&stormy);
	/* The first one asks more than the later ones. */
	port_info(calm.port);
	info = port_info(stormy.port);
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++) {
		if (!info_has(&info, ioc->request))
			continue;
		/* What the driver learns from this, it must learn on both. */
		example(calm.port, &info, ioc);
		good[ioc - ioctls] = example(stormy.port, &info, ioc);
		/* It rests after its first round, which leaves time to stop it. */
		if (ioc->request == RFID_IOC_START_INVENTORY)
			((struct rfid_inventory *)&good[ioc - ioctls])->duty_percent = 1;
	}
	for (const struct ioctl *ioc = ioctls; ioc->name[0]; ioc++)
		if (info_has(&info, ioc->request))
			tap_run(test_ioctl, ioc, "%s: %s sends the same under signals",
				reader->name, ioc->name);
}

int main(void)
{
	second_page = (__u8 *)shared_alloc(2 * PAGE) + PAGE;
	ioctls_load();
	for_each_protocol() {
		reader = protocol;
		tap_group(run, NULL, "%s: two readers are found", reader->name);
	}
	return tap_done();
}
