// SPDX-License-Identifier: GPL-2.0
/* vm: realtime kmemleak */
/* Devices come and go under their users. The scan for leaks follows this suite. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define FILES_KEPT	200
#define FAILSLAB	"/sys/kernel/debug/failslab/"

enum ending { NEW_DISCIPLINE, HANG_UP, PTY_CLOSED, ENDINGS };

static int kept[FILES_KEPT];
static unsigned int cycles, seed = 1;

static void check_dead(int fd)
{
	struct rfid_event event;

	while (read(fd, &event, sizeof(event)) > 0)
		;
	CHECK_ERRNO(errno, ENODEV);
	CHECK_ERRNO(set_value(fd, RFID_IOC_PING, 0), ENODEV);
}

/* It outlives its device, with records in its queue, a batch to time and rounds to run. */
static int open_to_keep(const struct port *port)
{
	struct rfid_queue batch = { .depth = 8, .wake_records = 8, .wake_ms = 1 + cycles % 50 };
	int *slot = &kept[cycles % FILES_KEPT];

	if (*slot) {
		check_dead(*slot);
		close(*slot);
	}
	*slot = CHECK_SYS(fcntl(port->fd, F_DUPFD_CLOEXEC, 0));
	CALL(*slot, RFID_IOC_SET_QUEUE, &batch);
	return *slot;
}

static const struct protocol *next_protocol(void)
{
	static const struct protocol *last;

	last = protocol_after(last) ?: protocol_after(NULL);
	return last;
}

static void cycle(const void *arg)
{
	const struct protocol *protocol = next_protocol();
	struct rfid_inventory with_tid = {
		.flags = RFID_INVENTORY_READ, .bank = RFID_BANK_TID, .count = 6,
	};
	struct sim *sim = sim_start(protocol, text("--tags %u", tags_for(protocol, 2)));
	struct port *port = port_attach(sim->tty);
	struct rfid_access word = tag_word(0, 1, 0);
	int fd = open_to_keep(port), error;
	struct caller *reading, *writing;

	reading = caller_start(port_open(port, O_RDONLY), CALLER_READS, NULL);
	/* Now and then it all happens during the search. */
	if (cycles % 7 != 6) {
		port_set_line(port, protocol->name, RFID_ADDRESS_AUTO);
		/* On a busy host the probes run together, and can swallow the next request. */
		WAIT_FOR((error = call(fd, RFID_IOC_READ, &word)) != ETIMEDOUT);
		CHECK_ERRNO(error, 0);
		CALL(fd, RFID_IOC_START_INVENTORY, &with_tid);
	}
	CHECK_ERRNO(sysfs_write(port, "continuous", "1"), 0);
	writing = caller_start(fd, RFID_IOC_WRITE, &word);
	sleep_ms(rand_r(&seed) % 20);

	switch (cycles / protocol_count() % ENDINGS) {
	case NEW_DISCIPLINE:
		port_detach(port);
		break;
	case HANG_UP:
		CHECK_SYS(ioctl(port->tty, TIOCVHANGUP));
		break;
	default:
		sim_ask(sim, "quit");
	}
	CHECK_ERRNO(caller_result(reading), ENODEV);
	error = caller_result(writing);
	if (error)
		CHECK_ERRNO(error, ENODEV);
	WAIT_FOR(access(text("/dev/rfid%u", port->index), F_OK));
	cycles++;
}

static void test_cycles(const void *arg)
{
	unsigned int count = repeats(protocol_count() * ENDINGS, 1000);

	for (unsigned int i = 0; i < count; i++) {
		tap_group(cycle, NULL, "cycle %u", i);
		CHECK_EQ(cycles, i + 1);
		if (cycles % 100 == 0)
			tap_note("%u cycles", cycles);
	}
}

static void test_unload(const void *arg)
{
	CHECK(shell("rmmod rfid") != 0);
	for (size_t i = 0; i < FILES_KEPT && kept[i]; i++) {
		check_dead(kept[i]);
		close(kept[i]);
	}
	WAIT_FOR(!shell("rmmod rfid"));
}

static int attach(const struct port *port)
{
	return call(port->tty, TIOCSETD, &(int){ RFID_LDISC_DEFAULT });
}

static int use(const struct port *port)
{
	int fd = open("/dev/rfid0", O_RDWR), error;

	error = errno_of(fd) ?: call(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){}) ?:
		call(fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
	close(fd);
	return error;
}

/* Fails the first allocation that @action makes, then the second, until none is left. */
static void starve(int (*action)(const struct port *port), const struct port *port)
{
	int nth = file_open("/proc/thread-self/fail-nth", O_RDWR);
	unsigned int refused = 0;
	char left[16] = "0";

	for (unsigned int n = 1; left[0] == '0'; n++) {
		const char *number = text("%u", n);
		int error;

		tap_step("allocation %u", n);
		CHECK_SYS(write(nth, number, strlen(number)));
		error = action(port);
		CHECK_SYS(pread(nth, left, sizeof(left), 0));
		CHECK_SYS(write(nth, "0", 1));
		if (error)
			CHECK_ERRNO(error, ENOMEM);
		refused += !!error;
		/* Not within the action: N_TTY warns when its own allocation fails. */
		if (action == attach)
			CALL(port->tty, TIOCSETD, &(int){ N_TTY });
	}
	CHECK(refused >= 4);
	CHECK_ERRNO(action(port), 0);
}

static void test_no_memory(const void *arg)
{
	struct sim *sim = sim_start(protocol_named("dl6960"), "");
	struct port *port = sim_attach(sim);

	file_write(FAILSLAB "verbose", "0");
	file_write(FAILSLAB "ignore-gfp-wait", "N");
	starve(use, port);
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
	CALL(port->tty, TIOCSETD, &(int){ N_TTY });
	starve(attach, port);
	CALL(port->tty, TIOCSETD, &(int){ N_TTY });
	CHECK_ERRNO(errno_of(access("/dev/rfid0", F_OK)), ENOENT);
}

int main(void)
{
	tap_run(test_no_memory, NULL, "any allocation may fail in attach, open and ioctl");
	tap_run(test_cycles, NULL, "cycles of attach, use and detach, with files left open");
	tap_run(test_unload, NULL, "the module unloads once those are closed, and not before");
	return tap_done();
}
