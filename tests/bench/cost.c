// SPDX-License-Identifier: GPL-2.0
/* What a tag costs and how soon it is read, against the floor and the baseline. */

#include <math.h>
#include <string.h>
#include <sys/param.h>
#include <sys/resource.h>

#include "bench.h"

#define RUNS		5
#define TAGS		512
#define TIMED_TAGS	128
#define PROFILED_TAGS	32768

static const char *const receivers[] = { "floor", "baseline", "driver", "batched" };
static const char *const waitings[] = { "read", "poll" };

struct result {
	double cost;
	double to_read;
	double to_tag;
};

struct run {
	struct setup setup;
	struct result result;
};

static long switches(void)
{
	struct rusage usage;

	getrusage(RUSAGE_SELF, &usage);
	return usage.ru_nivcsw;
}

/* The feeder never sleeps, so all of the time is instructions. */
static void run_flat_out(void *arg)
{
	struct run *run = arg;
	struct line *line = line_open(&run->setup);
	long pieces = TAGS * ((line->frames->len - 1) / run->setup.piece + 1);
	long due[RECEIVERS] = { [BASELINE] = pieces, [DRIVER] = TAGS };
	long reads = line->tally->reads, switched = switches();
	long long start = now_ns();

	line_send(line, TAGS);
	run->result.cost = (double)(now_ns() - start) / TAGS;

	/* Pieces that ran together would have cost less than on a real line. */
	CHECK(switches() - switched >= 0.99 * pieces);
	CHECK(line->tally->reads - reads >= 0.99 * due[run->setup.receiver]);
	line_check(line);

	if (!due[run->setup.receiver])
		return;
	line->tally->timed = true;
	line_send(line, TIMED_TAGS);
	line_check(line);
	run->result.to_read = (double)line->tally->to_read_ns / TIMED_TAGS;
	run->result.to_tag = (double)line->tally->to_tag_ns / TIMED_TAGS;
}

/* The best of several runs: the scheduler's share differs by some percent between them. */
static struct result measure(struct setup setup, enum receiver receiver)
{
	struct result best = { INFINITY, INFINITY, INFINITY };

	setup.receiver = receiver;
	for (int i = 0; i < RUNS; i++) {
		struct run run = { .setup = setup };

		measurement(run_flat_out, &run);
		best.cost = MIN(best.cost, run.result.cost);
		best.to_read = MIN(best.to_read, run.result.to_read);
		best.to_tag = MIN(best.to_tag, run.result.to_tag);
	}
	return best;
}

static void compare(struct setup setup)
{
	double floor = measure(setup, FLOOR).cost;

	heading("Instructions for each tag: %s, %zu-byte frames, %s", setup.protocol->name,
		tag_frame(setup.protocol, 0).len,
		setup.piece == FIFO ? "in 8-byte pieces" : "whole");
	figure("floor", text("%6.0f", floor));

	for (setup.waiting = 0; setup.waiting < WAITINGS; setup.waiting++) {
		struct result base = measure(setup, BASELINE);
		struct result each = measure(setup, DRIVER);
		struct result batched = measure(setup, BATCHED);

		figure(text("baseline, waiting in %s()", waitings[setup.waiting]),
		       text("%6.0f", base.cost));
		ratio("  driver, woken for each tag", each.cost, base.cost, "baseline",
		      setup.piece == FIFO ? 0.65 : 1);
		ratio("  driver, batched", batched.cost, base.cost, "baseline", 0.5);
		ratio("", batched.cost, floor, "floor", 1.2);
		ratio("  last byte to read() returning", each.to_read, base.to_read, "baseline",
		      1.1);
		figure("  last byte to a decoded tag",
		       text("%6.0f = %.3f x baseline", each.to_tag, each.to_tag / base.to_tag));
	}
}

void bench_cost(void *unused)
{
	compare((struct setup){ protocol_named("dl6960"), .piece = FIFO });
	compare((struct setup){ protocol_named("dl6960"), .piece = WHOLE });
	compare((struct setup){ protocol_named("ind903"), .piece = FIFO });
	compare((struct setup){ protocol_named("ind903"), .piece = WHOLE });
}

static int choose(char **words, const char *const *names, int count)
{
	const char *word = strsep(words, ",") ?: "";

	for (int i = 0; i < count; i++)
		if (!strcmp(word, names[i]))
			return i;
	FAIL("PROFILE has '%s' where a word such as '%s' belongs", word, names[0]);
}

/* One case, for long enough to be profiled. */
void bench_one(void *name)
{
	static const char *const covered[] = { "dl6960", "ind903" };
	static const char *const feeds[] = { "pieces", "whole" };
	struct setup setup;
	char *words = name;
	struct line *line;

	setup.protocol = protocol_named(covered[choose(&words, covered, ARRAY_SIZE(covered))]);
	setup.piece = choose(&words, feeds, ARRAY_SIZE(feeds)) ? WHOLE : FIFO;
	setup.receiver = choose(&words, receivers, RECEIVERS);
	setup.waiting = choose(&words, waitings, WAITINGS);
	line = line_open(&setup);
	line_send(line, PROFILED_TAGS);
	line_check(line);
}
