// SPDX-License-Identifier: GPL-2.0
/* Programs that are signalled, stopped or killed, that stop reading, or that want much memory. */
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "caller.h"
#include "system.h"
#include "tags.h"

#define CGROUPS		"/sys/fs/cgroup"
#define CGROUP		CGROUPS "/opener"
#define KIB		1024

static const struct protocol *reader;
static struct sim *sim;
static struct port *port;

static struct caller *start_write(unsigned int word, const char *data)
{
	struct rfid_access access = tag_word(0, 2, word);

	hex_copy(access.data, data);
	return caller_start(port->fd, RFID_IOC_WRITE, &access);
}

/* A write that the reader has carried out, and will confirm in two seconds. */
static struct caller *start_slow_write(void)
{
	struct caller *caller;

	sim_ask(sim, "change #2 user=00000000");
	sim_ask(sim, "stats clear");
	sim_ask(sim, "delay 2000 %s", reader->write_opcode);
	caller = start_write(0, "AAAA");
	WAIT_FOR(sim_stat(sim, "writes"));
	return caller;
}

static void check_written(unsigned int writes, const char *words)
{
	/* This takes its turn after whatever is left. */
	CHECK_ERRNO(set_value(port->fd, RFID_IOC_PING, 0), 0);
	CHECK_EQ(sim_stat(sim, "writes"), writes);
	CHECK_STR(text("%.8s", sim_ask(sim, "show #2 user")), words);
	CHECK_STR(sim_ask(sim, "get match"), "none");
}

static void signal_caller(const struct caller *caller, int signal)
{
	CHECK_SYS(kill(caller->pid, signal));
	sleep_ms(50);
}

static void test_signal_under_way(const void *arg)
{
	struct caller *caller = start_slow_write();

	signal_caller(caller, SIGNAL_RESTART);
	signal_caller(caller, SIGNAL_INTERRUPT);
	CHECK(!caller->returned);
	CHECK_ERRNO(caller_result(caller), 0);
	CHECK_EQ(caller->arg.done, 1);
	check_written(1, "AAAA0000");
}

static void test_signal_in_line(const void *arg)
{
	struct caller *first = start_slow_write(), *restarted = start_write(1, "BBBB");
	struct caller *interrupted = start_write(1, "CCCC"), *killed = start_write(1, "DDDD");

	signal_caller(restarted, SIGNAL_RESTART);
	signal_caller(interrupted, SIGNAL_INTERRUPT);
	signal_caller(killed, SIGKILL);
	CHECK_ERRNO(caller_result(interrupted), EINTR);
	CHECK(!first->returned);
	CHECK_ERRNO(caller_result(restarted), 0);
	check_written(2, "AAAABBBB");
}

static void test_stopped(const void *arg)
{
	struct caller *first = start_slow_write(), *second = start_write(1, "BBBB");

	signal_caller(first, SIGSTOP);
	signal_caller(second, SIGSTOP);
	check_written(1, "AAAA0000");
	signal_caller(first, SIGCONT);
	signal_caller(second, SIGCONT);
	CHECK_ERRNO(caller_result(first), 0);
	CHECK_ERRNO(caller_result(second), 0);
	check_written(2, "AAAABBBB");
}

static void test_place_kept(const void *arg)
{
	struct caller *first = start_slow_write(), *restarted = start_write(1, "BBBB");
	struct caller *last = start_write(1, "CCCC");

	signal_caller(restarted, SIGNAL_RESTART);
	signal_caller(restarted, SIGSTOP);
	signal_caller(restarted, SIGCONT);
	CHECK(!first->returned);
	CHECK_ERRNO(caller_result(restarted), 0);
	CHECK_ERRNO(caller_result(last), 0);
	check_written(3, "AAAACCCC");
}

static void test_timer_signal(const void *arg)
{
	struct caller *caller;
	long long since;

	port = sim_attach(sim_start(reader, "--air-time 200"));
	rounds_start(port);
	caller_start(port->fd, CALLER_RUNS_ROUNDS, NULL);
	since = now_ms();
	caller = caller_start(port->fd, RFID_IOC_GET_POWER, NULL);
	while (!caller->returned && now_ms() - since < 2000)
		signal_caller(caller, SIGNAL_RESTART);
	CHECK_ERRNO(caller_result(caller), 0);
	CHECK_RANGE(caller->returned_ms - since, 0, 1000);
}

struct account {
	unsigned long long delivered, lost;
};

static void read_some(int fd, struct account *account, unsigned int most)
{
	struct rfid_event event;

	while (most-- && event_poll(fd, &event, 0)) {
		if (event.type == RFID_EVENT_OVERFLOW)
			account->lost += event.lost;
		else
			account->delivered++;
		CHECK_EQ(event.seq, account->delivered + account->lost);
	}
}

static void test_stalled(const void *arg)
{
	int eager, slow, stalled, owner;
	struct account of_eager = {}, of_slow = {}, of_stalled = {};
	long long rounds;

	sim = sim_start(reader, "--tags 20 --air-time 100");
	port = sim_attach(sim);
	eager = port->fd;
	slow = port_open(port, O_RDONLY);
	stalled = port_open(port, O_RDONLY);
	CALL(slow, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = 16 });
	sim_ask(sim, "stats clear");

	owner = rounds_start(port);
	for (int i = 0; i < 20; i++) {
		sleep_ms(100);
		read_some(eager, &of_eager, ~0U);
		read_some(slow, &of_slow, i % 5);
	}
	port_close(owner);
	CHECK_ERRNO(set_value(eager, RFID_IOC_PING, 0), 0);
	read_some(eager, &of_eager, ~0U);
	read_some(slow, &of_slow, ~0U);
	read_some(stalled, &of_stalled, ~0U);

	/* The rounds have kept their pace. */
	rounds = sim_stat(sim, "rounds");
	CHECK_RANGE(rounds, 17, 25);
	CHECK_EQ(of_eager.lost, 0);
	/* A run has a record for several of the reader's rounds. */
	CHECK_RANGE(of_eager.delivered - sim_stat(sim, "tags-sent"),
		    reader->runs ? rounds / 3 : rounds, rounds);
	CHECK_EQ(of_slow.delivered + of_slow.lost, of_eager.delivered);
	CHECK_EQ(of_stalled.delivered, RFID_QUEUE_DEFAULT_DEPTH);
	CHECK_EQ(of_stalled.delivered + of_stalled.lost, of_eager.delivered);
	CHECK_EQ(port_stat(port, "drops"), of_slow.lost + of_stalled.lost);
}

static long long charged_kib(void)
{
	return atoll(file_text(CGROUP "/memory.current")) / KIB;
}

static void leave_cgroup(void *arg)
{
	file_write(CGROUPS "/cgroup.procs", "0");
	rmdir(CGROUP);
}

static void test_memory(const void *arg)
{
	/* The counter moves in batches, and this program has memory of its own. */
	const long long record = sizeof(struct rfid_event), slack = 1024, files = 40;
	const long long usual = files * RFID_QUEUE_DEFAULT_DEPTH * record / KIB;
	const long long deepest = RFID_QUEUE_MAX_DEPTH * record / KIB;
	long long before;
	int fd = -1;

	port = sim_attach(sim_start(protocol_named("dl6960"), ""));
	file_write(CGROUPS "/cgroup.subtree_control", "+memory");
	CHECK_SYS(mkdir(CGROUP, 0755));
	tap_defer(leave_cgroup, NULL);
	file_write(CGROUP "/cgroup.procs", "0");

	before = charged_kib();
	for (int i = 0; i < files; i++)
		port_open(port, O_WRONLY);
	CHECK_RANGE(charged_kib() - before, -slack, slack);

	before = charged_kib();
	for (int i = 0; i < files; i++)
		fd = port_open(port, O_RDONLY);
	CHECK_RANGE(charged_kib() - before, usual - slack, usual + slack);

	before = charged_kib();
	CALL(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = RFID_QUEUE_MAX_DEPTH });
	CHECK_ERRNO(call(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = ~0U }), ERANGE);
	CHECK_RANGE(charged_kib() - before, deepest - slack, deepest + slack);
	port_close(fd);
	CHECK_RANGE(charged_kib() - before, -slack, slack);
}

/* A process that opens the device until it is refused, and keeps all that it got. */
static pid_t hoard(int files, int error)
{
	const char *path = text("/dev/rfid%u", port->index);
	atomic_int *outcome = shared_alloc(2 * sizeof(*outcome));
	pid_t pid = CHECK_SYS(fork());

	if (!pid) {
		close_range(0, ~0U, 0);
		errno = E2BIG;
		while (outcome[0] <= files && open(path, O_RDONLY) >= 0)
			outcome[0]++;
		outcome[1] = errno;
		pause();
		_exit(0);
	}
	end_with_test(pid);
	WAIT_FOR(outcome[1]);
	CHECK_EQ(outcome[0], files);
	CHECK_ERRNO(outcome[1], error);
	return pid;
}

static void test_many_files(const void *arg)
{
	pid_t greedy;

	port = sim_attach(sim_start(protocol_named("dl6960"), ""));
	greedy = hoard(256, EMFILE);
	/* This process has one. */
	hoard(255, ENFILE);
	hoard(0, ENFILE);
	port_open(port, O_WRONLY);
	CHECK_STR(INVENTORY(port->fd), tag_list(3));
	CHECK_SYS(kill(greedy, SIGKILL));
	CHECK_SYS(waitid(P_PID, greedy, &(siginfo_t){}, WEXITED | WNOWAIT));
	hoard(256, EMFILE);
}

static int set_depth(int fd, unsigned int depth)
{
	return call(fd, RFID_IOC_SET_QUEUE, &(struct rfid_queue){ .depth = depth });
}

static void test_deep_queues(const void *arg)
{
	const unsigned int deeper = RFID_QUEUE_DEFAULT_DEPTH + 1;
	int deep[131072 / RFID_QUEUE_MAX_DEPTH], late;
	struct rfid_queue queue;

	port = sim_attach(sim_start(protocol_named("dl6960"), ""));
	for (size_t i = 0; i < ARRAY_SIZE(deep); i++) {
		deep[i] = port_open(port, O_RDONLY);
		CHECK_ERRNO(set_depth(deep[i], RFID_QUEUE_MAX_DEPTH), 0);
	}
	late = port_open(port, O_RDONLY);
	CHECK_ERRNO(set_depth(late, deeper), ENOSPC);
	CALL(late, RFID_IOC_GET_QUEUE, &queue);
	CHECK_EQ(queue.depth, RFID_QUEUE_DEFAULT_DEPTH);
	CHECK_STR(INVENTORY(late), tag_list(3));

	/* What is given up, by shrinking or by closing, is to be had again to the record. */
	CHECK_ERRNO(set_depth(deep[0], RFID_QUEUE_MAX_DEPTH - deeper), 0);
	CHECK_ERRNO(set_depth(late, deeper + 1), ENOSPC);
	CHECK_ERRNO(set_depth(late, deeper), 0);
	port_close(deep[1]);
	CHECK_ERRNO(set_depth(late, RFID_QUEUE_MAX_DEPTH), 0);
}

static void signal_tests(const void *arg)
{
	const char *name = reader->name;

	sim = sim_start(reader, "");
	tag_single_out(sim, reader, 2, 3);
	port = sim_attach(sim);
	tap_run(test_signal_under_way, NULL, "%s: a write under way ignores signals", name);
	tap_run(test_signal_in_line, NULL, "%s: one that waits is restarted or never sent", name);
	tap_run(test_place_kept, NULL, "%s: one that is restarted keeps its place", name);
	tap_run(test_stopped, NULL, "%s: a stopped caller holds nobody up", name);
}

int main(void)
{
	for_each_protocol() {
		reader = protocol;
		tap_group(signal_tests, NULL, "%s: the reader is found", reader->name);
		tap_run(test_timer_signal, NULL, "%s: a 20 Hz signal starves no queued call",
			reader->name);
		tap_run(test_stalled, NULL, "%s: a stalled program alone loses, and knows how much",
			reader->name);
	}
	tap_run(test_memory, NULL, "a queue is capped, and charged to its opener's cgroup");
	tap_run(test_many_files, NULL, "a process has 256 reading files, and a device 512");
	tap_run(test_deep_queues, NULL, "deep queues share a limit, and leave others the default");
	return tap_done();
}
