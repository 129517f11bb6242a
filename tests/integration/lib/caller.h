/* SPDX-License-Identifier: GPL-2.0 */
/* Another process that makes one system call, and is killed when the test ends. */
#ifndef TESTS_CALLER_H
#define TESTS_CALLER_H

#include <stdatomic.h>

#include "port.h"

/* A caller handles both. The first restarts its system call, and the second does not. */
#define SIGNAL_RESTART		SIGUSR1
#define SIGNAL_INTERRUPT	SIGUSR2

/* In place of an ioctl. They go on until the device is gone, and give ENODEV then. */
enum { CALLER_READS = 1, CALLER_POLLS, CALLER_RUNS_ROUNDS };

struct caller {
	pid_t pid;
	atomic_bool started;
	atomic_bool returned;
	int error;
	long long returned_ms;
	struct rfid_access arg;	/* the largest that there is */
};

/* Returns once it is asleep in its call, or through with it. @arg is copied. */
struct caller *caller_start(int fd, unsigned long request, const void *arg);
/* The same with the argument in place, in memory from shared_alloc(). */
struct caller *caller_start_at(int fd, unsigned long request, void *arg);
/* Waits for it to return, and gives 0 or the errno. */
int caller_result(const struct caller *caller);

/* Memory that child processes share, until the test ends. */
void *shared_alloc(size_t size);
void handle_signals(void);

#endif
