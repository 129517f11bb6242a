// SPDX-License-Identifier: GPL-2.0
/* What the kernel can tell of time, memory and its own doings. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench.h"

#define TRACING		"/sys/kernel/tracing/"

long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

/* The number after the colon in the first line that has @name. */
static long long read_number(const char *path, const char *name)
{
	FILE *file = fopen(path, "re");
	bool found = false;
	char line[256];

	CHECK(file);
	while (!found && fgets(line, sizeof(line), file))
		found = strstr(line, name);
	fclose(file);
	if (!found)
		FAIL("%s has no %s", path, name);
	return atoll(strchr(line, ':') + 1);
}

static void write_word(const char *path, const char *word)
{
	FILE *file = fopen(path, "we");

	CHECK(file);
	fputs(word, file);
	CHECK_SYS(fclose(file));
}

/* The instructions of all processes and interrupts since boot. */
long long busy_ns(void)
{
	return now_ns() - read_number("/proc/timer_list", ".idle_sleeptime");
}

long long kernel_bytes(void)
{
	write_word("/proc/sys/vm/stat_refresh", "1");
	return 1024 * (read_number("/proc/meminfo", "Slab:") +
		       read_number("/proc/meminfo", "VmallocUsed:") +
		       read_number("/proc/meminfo", "Percpu:"));
}

/* @events are separated by spaces. */
void trace_start(const char *events)
{
	write_word(TRACING "tracing_on", "0");
	write_word(TRACING "trace", "");
	write_word(TRACING "set_event", events);
	write_word(TRACING "tracing_on", "1");
}

/* How many of the events had @word in them. */
long trace_stop(const char *word)
{
	char line[512];
	long count = 0;
	FILE *file;

	write_word(TRACING "tracing_on", "0");
	write_word(TRACING "set_event", "");
	CHECK_EQ(read_number(TRACING "per_cpu/cpu0/stats", "overrun:"), 0);

	file = fopen(TRACING "trace", "re");
	CHECK(file);
	while (fgets(line, sizeof(line), file))
		count += line[0] != '#' && strstr(line, word);
	fclose(file);
	return count;
}
