// SPDX-License-Identifier: GPL-2.0
/* rfid-bench [PART...]: prints each figure beside its target. */

#include <err.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

/* Of guest time. */
#define HANG_SECONDS	1800

static const struct part {
	const char *name;
	void (*measure)(void *arg);
} parts[] = {
	{ "commands", bench_commands },
	{ "many", bench_many },
	{ "cost", bench_cost },
	{ "rounds", bench_rounds },
	{ "attach", bench_attach },
	{ "garbage", bench_garbage },
	{ "idle", bench_idle },
	{ "memory", bench_memory },
	{ "ports", bench_ports },
	{ "llrp", bench_llrp },
	/* It is slow, and so runs only by name. */
	{ "ports-singly", bench_ports_singly },
};

static unsigned int targets, missed, failed;

void heading(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	putchar('\n');
	vprintf(format, args);
	putchar('\n');
	va_end(args);
}

void figure(const char *what, const char *value)
{
	printf("  %-34s %s\n", what, value);
}

void verdict(const char *what, const char *value, const char *target, bool met)
{
	figure(what, text("%-28s %-18s %s", value, target, met ? "met" : "MISSED"));
	targets++;
	missed += !met;
}

void ratio(const char *what, double value, double base, const char *of, double most)
{
	verdict(what, text("%6.0f = %.3f x %s", value, value / base, of),
		text("at most %.2f", most), value <= most * base);
}

struct attempt {
	void (*run)(void *arg);
	void *arg;
	bool *finished;
};

static void run_attempt(const void *arg)
{
	const struct attempt *attempt = arg;

	attempt->run(attempt->arg);
	*attempt->finished = true;
}

static bool finishes(void (*run)(void *arg), void *arg, const char *name)
{
	bool finished = false;

	alarm(HANG_SECONDS);
	tap_group(run_attempt, &(struct attempt){ run, arg, &finished }, "%s", name);
	return finished;
}

/* Its ptys and processes end with it. If it fails, so does the part. */
void measurement(void (*run)(void *arg), void *arg)
{
	CHECK(finishes(run, arg, "a run"));
}

static const struct part *find_part(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(parts[i].name, name))
			return &parts[i];
	errx(2, "no part '%s'; Documentation/performance.rst lists them", name);
}

/* A missed target is a result. Only a measurement that went wrong is a failure. */
int main(int argc, char **argv)
{
	setlinebuf(stdout);
	if (argc == 3 && !strcmp(argv[1], "--profile"))
		return !finishes(bench_one, argv[2], "profile");

	for (int i = 1; i < argc; i++)
		find_part(argv[i]);
	for (size_t i = 0; i < (argc > 1 ? argc - 1U : ARRAY_SIZE(parts) - 1); i++) {
		const struct part *part = argc > 1 ? find_part(argv[i + 1]) : &parts[i];

		failed += !finishes(part->measure, NULL, part->name);
	}
	heading("%u targets met, %u missed, %u parts failed", targets - missed, missed, failed);
	return failed != 0;
}
