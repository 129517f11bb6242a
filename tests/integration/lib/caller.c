// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/uio.h>
#include <unistd.h>

#include "caller.h"

static void undo_map(void *arg)
{
	struct iovec *map = arg;

	munmap(map->iov_base, map->iov_len);
}

void *shared_alloc(size_t size)
{
	struct iovec *map = tap_alloc(sizeof(*map));

	map->iov_base = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	map->iov_len = size;
	CHECK(map->iov_base != MAP_FAILED);
	tap_defer(undo_map, map);
	return map->iov_base;
}

static void on_signal(int signal)
{
}

void handle_signals(void)
{
	struct sigaction action = { .sa_handler = on_signal };

	sigaction(SIGNAL_INTERRUPT, &action, NULL);
	action.sa_flags = SA_RESTART;
	sigaction(SIGNAL_RESTART, &action, NULL);
}

static int make_call(int fd, unsigned long request, void *arg)
{
	struct pollfd wait = { .fd = fd };
	struct rfid_event event;

	switch (request) {
	case CALLER_READS:
		while (read(fd, &event, sizeof(event)) == sizeof(event))
			;
		return errno;
	case CALLER_POLLS:
		return errno_of(poll(&wait, 1, -1)) ?: wait.revents & POLLHUP ? ENODEV : 0;
	case CALLER_RUNS_ROUNDS:
		while (!call(fd, RFID_IOC_INVENTORY, &(struct rfid_inventory){}))
			;
		return errno;
	default:
		return call(fd, request, arg);
	}
}

static bool asleep(const struct caller *caller)
{
	int fd = CHECK_SYS(open(text("/proc/%d/stat", caller->pid), O_RDONLY));
	char stat[64] = "";

	CHECK_SYS(read(fd, stat, sizeof(stat) - 1));
	close(fd);
	return strstr(stat, ") S ");
}

static struct caller *start(struct caller *caller, int fd, unsigned long request, void *arg)
{
	pid_t pid = CHECK_SYS(fork());

	if (!pid) {
		/* It must keep no tty and no other file of the device open. */
		dup2(fd, 0);
		close_range(1, ~0U, 0);
		handle_signals();
		caller->started = true;
		caller->error = make_call(0, request, arg);
		caller->returned_ms = now_ms();
		caller->returned = true;
		_exit(0);
	}
	caller->pid = pid;
	end_with_test(pid);
	WAIT_FOR(caller->returned || (caller->started && asleep(caller)));
	return caller;
}

struct caller *caller_start(int fd, unsigned long request, const void *arg)
{
	struct caller *caller = shared_alloc(sizeof(*caller));

	if (arg)
		memcpy(&caller->arg, arg, _IOC_SIZE(request));
	return start(caller, fd, request, &caller->arg);
}

struct caller *caller_start_at(int fd, unsigned long request, void *arg)
{
	return start(shared_alloc(sizeof(struct caller)), fd, request, arg);
}

int caller_result(const struct caller *caller)
{
	WAIT_FOR(caller->returned);
	return caller->error;
}
