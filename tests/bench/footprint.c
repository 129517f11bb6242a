// SPDX-License-Identifier: GPL-2.0
/* What the driver takes besides instructions: wake-ups and memory. */

#include <sys/ioctl.h>

#include <linux/tty.h>

#include "bench.h"
#include "floor.h"
#include "sim.h"

#define IDLE_SECONDS	60
#define SAMPLES		128
#define TAGS		4096
/* The kernel ends a worker that has been idle for five minutes. */
#define SETTLE_MS	(6 * 60 * 1000)

#define CALLBACKS	"workqueue_execute_start timer_expire_entry hrtimer_expire_entry"
#define ALLOCATIONS	"kmem:kmalloc kmem:kmem_cache_alloc kmem:mm_page_alloc"

/* All that the driver does of its own accord is a work item or a timer. */
static long wake_ups(void)
{
	trace_start(CALLBACKS);
	sleep_ms(IDLE_SECONDS * 1000);
	return trace_stop("[rfid]");
}

static void run_searching(void *unused)
{
	long count;
	int master;

	driver_attach(&master, "auto");
	count = wake_ups();
	figure("no reader, still searching", text("%6ld", count));
	/* Or else the count cannot see them. */
	CHECK(count > 0);
}

static void run_idle(void *unused)
{
	struct tally **tallies = tap_alloc(protocol_count() * sizeof(*tallies));
	int readers = 0;
	long count;

	for_each_protocol() {
		struct setup setup = { protocol, .receiver = DRIVER, .waiting = IN_POLL };
		struct port *port = sim_attach(sim_start(protocol, ""));

		tallies[readers++] = receiver_start(&setup, port->fd);
	}
	sleep_ms(1000);
	count = wake_ups();
	for (int i = 0; i < readers; i++)
		count += tallies[i]->reads;
	verdict("a reader of each protocol", text("%6ld", count), "none", !count);
}

void bench_idle(void *unused)
{
	heading("Wake-ups in %d s, attached and idle", IDLE_SECONDS);
	measurement(run_searching, NULL);
	measurement(run_idle, NULL);
}

static long long settled_bytes(void)
{
	sleep_ms(SETTLE_MS);
	return kernel_bytes();
}

static void limit(const char *what, long long bytes, int most_kib)
{
	verdict(what, text("%6.1f KiB", bytes / 1024.0), text("at most %d", most_kib),
		bytes <= most_kib * 1024);
}

/* The ptys start with the floor, because N_TTY has a buffer that attaching would free. */
static void run_sizes(void *unused)
{
	struct bytes frame = tag_frame(protocol_named("dl6960"), 0);
	int masters[SAMPLES], ldisc = RFID_LDISC_DEFAULT;
	struct port ports[SAMPLES];
	long long bare, attached;

	for (int i = 0; i < SAMPLES; i++) {
		ports[i].tty = pty_open(&masters[i], FLOOR_LDISC);
		pty_feed(masters[i], frame.data, frame.len, WHOLE);
	}
	bare = settled_bytes();

	for (int i = 0; i < SAMPLES; i++) {
		CHECK_SYS(ioctl(ports[i].tty, TIOCSETD, &ldisc));
		CALL(ports[i].tty, RFID_TIOC_GET_INDEX, &ports[i].index);
		pty_feed(masters[i], frame.data, frame.len, WHOLE);
		sleep_ms(1000);
	}
	attached = settled_bytes();
	limit("a port", (attached - bare) / SAMPLES, 48);

	for (int i = 0; i < SAMPLES; i++)
		ports[i].fd = port_open(&ports[i], O_RDWR);
	limit("an open file", (kernel_bytes() - attached) / SAMPLES, 128);

	for (int i = 0; i < SAMPLES; i++)
		CHECK_EQ(port_line(&ports[i]).state, RFID_STATE_READY);
}

struct run {
	enum receiver receiver;
	long allocations;
};

static void run_allocations(void *arg)
{
	struct run *run = arg;
	struct setup setup = { protocol_named("dl6960"), FIFO, run->receiver, IN_READ };
	struct line *line = line_open(&setup);

	/* Touches every page of the queue. */
	line_send(line, RFID_QUEUE_DEFAULT_DEPTH);
	trace_start(ALLOCATIONS);
	line_send(line, TAGS);
	run->allocations = trace_stop("");
	line_check(line);
}

void bench_memory(void *unused)
{
	struct run floor = { .receiver = FLOOR }, driver = { .receiver = DRIVER };

	heading("Kernel memory");
	measurement(run_sizes, NULL);
	measurement(run_allocations, &floor);
	measurement(run_allocations, &driver);
	/* The trace has the whole system's, those of switching it off among them. */
	verdict(text("allocations during %d tags", TAGS),
		text("%6ld, and %ld on the floor", driver.allocations, floor.allocations),
		"none for each tag", driver.allocations - floor.allocations < TAGS / 100);
}
