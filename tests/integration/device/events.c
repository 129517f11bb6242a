// SPDX-License-Identifier: GPL-2.0
/* The queue of each open file. */
#include <poll.h>
#include <signal.h>
#include <sys/epoll.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "event.h"
#include "script.h"

#define ADDRESS		5

static struct script *script;
static struct port *port;

static void start(void)
{
	script = script_start_at(protocol_named("dl6960"), ADDRESS, NULL);
	port = script_port(script);
}

static const char *tag_step(unsigned int number)
{
	return text("< EE 00 01 02 %04X 40", number);
}

/* Tags whose EPCs count from @first. They are queued when this returns. */
static void send_tags(unsigned int first, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		script_play(script, tag_step(first + i));
	script_settle(script);
}

/* The tag comes while the caller waits: a round of continuous inventory brings it. */
static void send_tag_later(unsigned int number, unsigned int ms)
{
	script_play(script, text("> 01 * ~ %u %s < 01 FB", ms, tag_step(number)));
	script_standing(script, "> 01 * ~ 100 < 01 FB");
	CALL(port->fd, RFID_IOC_START_INVENTORY, &(struct rfid_inventory){});
}

static void stop_later_tags(void *arg)
{
	call(port->fd, RFID_IOC_STOP_INVENTORY, NULL);
	/* This takes its turn after the last round. */
	set_value(port->fd, RFID_IOC_PING, 0);
}

static int open_queue(int flags, struct rfid_queue queue)
{
	int fd = port_open(port, O_RDONLY | flags);

	CALL(fd, RFID_IOC_SET_QUEUE, &queue);
	return fd;
}

static void expect_tags(int fd, unsigned int first, unsigned int count, unsigned int seq)
{
	for (unsigned int i = 0; i < count; i++) {
		struct rfid_event event = event_next(fd);

		CHECK_EQ(event.type, RFID_EVENT_TAG);
		CHECK_EQ(event.tag.id[0] << 8 | event.tag.id[1], first + i);
		CHECK_EQ(event.seq, seq + i);
	}
}

static void expect_overflow(int fd, unsigned int lost, unsigned int seq)
{
	struct rfid_event event = event_next(fd);

	CHECK_STR(event_text(&event), text("overflow %u", lost));
	CHECK_EQ(event.seq, seq);
}

static int poll_now(int fd)
{
	struct pollfd wait = { .fd = fd, .events = POLLIN };

	CHECK_SYS(poll(&wait, 1, 0));
	return wait.revents;
}

static void test_own_queues(const void *arg)
{
	int early = port_open(port, O_RDONLY), late;

	send_tags(10, 3);
	late = port_open(port, O_RDONLY);
	send_tags(13, 2);
	expect_tags(early, 10, 5, 1);
	expect_tags(late, 13, 2, 1);
	CHECK_EQ(event_drain(early) + event_drain(late), 0);
}

static void test_whole_records(const void *arg)
{
	int fd = port_open(port, O_RDONLY | O_NONBLOCK);
	struct rfid_event events[4];

	CHECK_ERRNO(errno_of(read(fd, events, sizeof(events))), EAGAIN);
	send_tags(0, 3);
	CHECK_ERRNO(errno_of(read(fd, events, sizeof(events[0]) - 1)), EINVAL);
	CHECK_EQ(read(fd, events, 3 * sizeof(events[0]) - 1), 2 * sizeof(events[0]));
	CHECK_EQ(events[1].seq, 2);
	CHECK_EQ(read(fd, events, sizeof(events)), sizeof(events[0]));
	CHECK_EQ(events[0].seq, 3);
	CHECK_ERRNO(errno_of(lseek(fd, 0, SEEK_SET)), ESPIPE);
}

static void test_poll(const void *arg)
{
	int fd = port_open(port, O_RDONLY), epoll = CHECK_SYS(epoll_create1(0));
	struct epoll_event ready = { .events = EPOLLIN | EPOLLET };

	CHECK_SYS(epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &ready));
	for (unsigned int i = 0; i < 2; i++) {
		CHECK_EQ(poll_now(fd), 0);
		CHECK_EQ(epoll_wait(epoll, &ready, 1, 0), 0);
		send_tags(i, 1);
		CHECK_EQ(poll_now(fd), POLLIN);
		CHECK_EQ(epoll_wait(epoll, &ready, 1, 0), 1);
		expect_tags(fd, i, 1, i + 1);
	}
	close(epoll);
}

static void test_blocking_read(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .ignore = BIT(RFID_EVENT_ROUND) });
	struct rfid_event events[2];

	tap_defer(stop_later_tags, NULL);
	send_tag_later(7, 200);
	CHECK_EQ(read(fd, events, sizeof(events)), sizeof(events[0]));
	CHECK_STR(event_text(events), "epc=0007 ant=1 raw=40");
}

static void on_alarm(int signal)
{
}

static void test_signal(const void *arg)
{
	struct itimerval often = { .it_interval.tv_usec = 50000, .it_value.tv_usec = 50000 };
	int fd = port_open(port, O_RDONLY), error;
	struct rfid_event event;

	CHECK_SYS(sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL));
	CHECK_SYS(setitimer(ITIMER_REAL, &often, NULL));
	error = errno_of(read(fd, &event, sizeof(event)));
	CHECK_SYS(setitimer(ITIMER_REAL, &(struct itimerval){}, NULL));
	CHECK_ERRNO(error, EINTR);
}

static void test_overflow(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .depth = 5 });
	int roomy = port_open(port, O_RDONLY);
	long long drops;

	event_drain(port->fd);
	drops = port_stat(port, "drops");
	send_tags(0, 5);
	expect_tags(fd, 0, 5, 1);
	send_tags(5, 12);
	expect_overflow(fd, 7, 12);
	expect_tags(fd, 12, 2, 13);
	send_tags(17, 3);
	expect_overflow(fd, 1, 15);
	expect_tags(fd, 15, 5, 16);
	CHECK_EQ(event_drain(fd), 0);
	CHECK_EQ(port_stat(port, "drops") - drops, 8);
	expect_tags(roomy, 0, 20, 1);
}

static void test_default_depth(const void *arg)
{
	int fd = port_open(port, O_RDONLY);
	int deep = open_queue(0, (struct rfid_queue){ .depth = RFID_QUEUE_MAX_DEPTH });
	struct rfid_queue queue;

	CALL(fd, RFID_IOC_GET_QUEUE, &queue);
	CHECK_EQ(queue.depth, RFID_QUEUE_DEFAULT_DEPTH);
	send_tags(0, RFID_QUEUE_DEFAULT_DEPTH + 3);
	expect_overflow(fd, 3, 3);
	expect_tags(fd, 3, RFID_QUEUE_DEFAULT_DEPTH, 4);
	expect_tags(deep, 0, 2, 1);
}

static void test_resize(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .depth = 4 });

	send_tags(0, 6);
	CALL(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = 8 });
	send_tags(6, 3);
	CALL(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = 3 });
	expect_overflow(fd, 6, 6);
	expect_tags(fd, 6, 3, 7);
}

static void test_batch_of_records(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .wake_records = 4 });
	int eager = open_queue(O_NONBLOCK, (struct rfid_queue){ .wake_records = 4 });
	struct rfid_event events[8];

	send_tags(0, 3);
	sleep_ms(200);
	CHECK_EQ(poll_now(fd), 0);
	CHECK_EQ(poll_now(eager), 0);
	CHECK_EQ(read(eager, events, sizeof(events)), 3 * sizeof(events[0]));
	send_tags(3, 1);
	CHECK_EQ(poll_now(fd), POLLIN);
	CHECK_EQ(read(fd, events, sizeof(events)), 4 * sizeof(events[0]));
	CHECK_EQ(poll_now(fd), 0);
}

static void test_batch_of_time(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .wake_records = 32, .wake_ms = 400 });
	struct rfid_event events[8];

	/* The second pass shows that the wait starts afresh. */
	for (int pass = 0; pass < 2; pass++) {
		long long since = now_ms();

		send_tags(0, 1);
		sleep_ms(200);
		send_tags(1, 1);
		CHECK_EQ(read(fd, events, sizeof(events)), 2 * sizeof(events[0]));
		CHECK_RANGE(now_ms() - since, 390, 590);
	}
}

static long long clock_ns(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static void test_clock(const void *arg)
{
	bool real = arg;
	int fd = open_queue(0, (struct rfid_queue){ .flags = real ? RFID_QUEUE_REALTIME : 0 });
	clockid_t clock = real ? CLOCK_REALTIME : CLOCK_MONOTONIC;
	long long before = clock_ns(clock), after;
	struct rfid_event event;

	send_tags(0, 1);
	after = clock_ns(clock);
	sleep_ms(50);
	event = event_next(fd);
	CHECK_RANGE(event.timestamp_ns, before, after);
	CHECK_EQ(event.flags, RFID_EVENT_HAS_ADDRESS | (real ? RFID_EVENT_REALTIME : 0));
}

static void test_addresses(const void *arg)
{
	int fd = port_open(port, O_RDONLY);

	script_play(script, text("%s @ 77 %s @ %d", tag_step(1), tag_step(2), ADDRESS));
	CHECK_EQ(event_next(fd).address, ADDRESS);
	CHECK_EQ(event_next(fd).address, 77);
}

static void test_ignore(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .ignore = BIT(RFID_EVENT_EAS) });
	int alarms = open_queue(0, (struct rfid_queue){ .ignore = BIT(RFID_EVENT_TAG) });

	script_play(script, text("%s < EE EE %s", tag_step(1), tag_step(2)));
	script_settle(script);
	expect_tags(fd, 1, 2, 1);
	CHECK_EVENTS(alarms, "eas");
}

static void test_settings(const void *arg)
{
	static const struct {
		struct rfid_queue queue;
		int error;
	} refused[] = {
		{ { .depth = RFID_QUEUE_MAX_DEPTH + 1 }, ERANGE },
		{ { .depth = 4, .wake_records = 5 }, ERANGE },
		{ { .wake_ms = RFID_QUEUE_MAX_WAKE_MS + 1 }, ERANGE },
		{ { .ignore = BIT(RFID_EVENT_OVERFLOW) }, EINVAL },
		{ { .flags = BIT(31) }, EINVAL },
		{ { .reserved[2] = 1 }, EINVAL },
	};
	struct rfid_queue got, want = {
		.flags = RFID_QUEUE_REALTIME, .depth = 9, .wake_records = 9, .wake_ms = 70,
		.ignore = BIT(RFID_EVENT_ROUND),
	};
	int fd = open_queue(0, want);

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++) {
		tap_step("case %zu", i);
		got = refused[i].queue;
		CHECK_ERRNO(call(fd, RFID_IOC_SET_QUEUE, &got), refused[i].error);
	}
	CALL(fd, RFID_IOC_GET_QUEUE, &got);
	CHECK_STR(hex_text(&got, sizeof(got)), hex_text(&want, sizeof(want)));
	CHECK_ERRNO(call(port_open(port, O_WRONLY), RFID_IOC_SET_QUEUE, &want), EBADF);
}

static void test_counters(const void *arg)
{
	static const struct {
		const char *name;
		int rise;
	} counters[] = {
		{ "rx_bytes", 11 + 11 + 8 + 10 + 6 }, { "rx_frames", 3 }, { "tags", 1 },
		{ "tx_bytes", 6 }, { "tx_frames", 1 }, { "stray_frames", 1 }, { "bad_frames", 1 },
		{ "skipped_bytes", 11 + 10 }, { "timeouts", 0 }, { "uart_errors", 0 },
	};
	long long before[ARRAY_SIZE(counters)], sums = port_stat(port, "checksum_errors");

	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		before[i] = port_stat(port, counters[i].name);
	/* A tag, one with a wrong CRC, a reply to nothing, and a tag with a byte missing. */
	script_play(script, text("%s ! 0A05EE00010200014000 00 ~ 400 < 82 00 04 00\n"
				 "< 01 03 01 01 02 00 ~ 400 > 2F 14 < 2F 00", tag_step(1)));
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_POWER, 20), 0);
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++) {
		tap_step("%s", counters[i].name);
		CHECK_EQ(port_stat(port, counters[i].name) - before[i], counters[i].rise);
	}
	CHECK(port_stat(port, "checksum_errors") > sums);
}

static void test_detach(const void *arg)
{
	int fd = open_queue(0, (struct rfid_queue){ .wake_records = 10 });
	struct rfid_event event;

	send_tags(0, 2);
	port_detach(port);
	CHECK_ERRNO(errno_of(access(text("/dev/rfid%u", port->index), F_OK)), ENOENT);
	CHECK_EQ(poll_now(fd) & (POLLIN | POLLHUP), POLLIN | POLLHUP);
	expect_tags(fd, 0, 2, 1);
	CHECK_EQ(poll_now(fd) & (POLLIN | POLLHUP), POLLHUP);
	CHECK_ERRNO(errno_of(read(fd, &event, sizeof(event))), ENODEV);
	CHECK_ERRNO(call(fd, RFID_IOC_GET_LINE, &(struct rfid_line){}), ENODEV);
	CHECK_ERRNO(call(fd, RFID_IOC_GET_INFO, &(struct rfid_info){}), ENODEV);
}

int main(void)
{
	start();
	tap_run(test_own_queues, NULL, "each file has its own queue and numbers");
	tap_run(test_whole_records, NULL, "read returns whole records");
	tap_run(test_poll, NULL, "poll and epoll follow the queue");
	tap_run(test_blocking_read, NULL, "a blocking read waits for one record");
	tap_run(test_signal, NULL, "a signal ends a blocking read");
	tap_run(test_overflow, NULL, "an overflow record counts exactly, in one file alone");
	tap_run(test_default_depth, NULL, "the default depth, and a deeper queue");
	tap_run(test_resize, NULL, "a change of depth loses nothing silently");
	tap_run(test_batch_of_records, NULL, "a batch waits for its number of records");
	tap_run(test_batch_of_time, NULL, "a batch waits from its oldest record");
	tap_run(test_clock, NULL, "a record has its time of arrival");
	tap_run(test_clock, "real", "a record has the real time on request");
	tap_run(test_addresses, NULL, "a record has the address that it came from");
	tap_run(test_ignore, NULL, "ignored types take no numbers");
	tap_run(test_settings, NULL, "a queue keeps its settings when others are refused");
	tap_run(test_counters, NULL, "the counters add up");
	tap_run(test_detach, NULL, "after a detach the queue can still be read");
	return tap_done();
}
