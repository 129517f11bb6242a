// SPDX-License-Identifier: GPL-2.0
/* What a tag costs and how soon it is read, against the floor and the baseline. */

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#include "bench.h"

#define TAGS		2048
#define TIMED_TAGS	512
#define PROFILED_TAGS	32768

static const char *const receivers[] = { "floor", "baseline", "driver", "batched" };
static const char *const waitings[] = { "read", "poll" };

struct result {
	double cost;
	double latency;
	double reads;
};

struct run {
	struct setup setup;
	long tags;
	struct result *result;
};

static long preemptions(void)
{
	struct rusage usage;

	getrusage(RUSAGE_SELF, &usage);
	return usage.ru_nivcsw;
}

/* The feeder never sleeps, so all of the time is instructions. */
static void run_flat_out(void *arg)
{
	const struct run *run = arg;
	struct line *line = line_open(&run->setup);
	long pieces = run->tags * ((line->frames->len - 1) / run->setup.piece + 1);
	long reads = line->tally->reads, preempted = preemptions();
	long long start = now_ns();

	line_send(line, run->tags);
	run->result->cost = (double)(now_ns() - start) / run->tags;
	run->result->reads = (double)(line->tally->reads - reads) / run->tags;
	printf("DBG %s %s pieces %ld preempted %ld reads %.3f\n", receivers[run->setup.receiver], waitings[run->setup.waiting], pieces, preemptions() - preempted, run->result->reads);
	line_check(line);

	line->tally->timed = true;
	line_send(line, TIMED_TAGS);
	line_check(line);
	run->result->latency = (double)line->tally->latency_ns / TIMED_TAGS;
}

static struct result measure(struct setup setup, enum receiver receiver, long tags)
{
	struct result result = {};

	setup.receiver = receiver;
	measurement(run_flat_out, &(struct run){ setup, tags, &result });
	return result;
}

static void compare(struct setup setup)
{
	double floor = measure(setup, FLOOR, TAGS).cost;

	heading("Instructions for each tag: %s, %zu-byte frames, %s", setup.protocol->name,
		tag_frame(setup.protocol, 0).len,
		setup.piece == FIFO ? "in 8-byte pieces" : "whole");
	figure("floor", text("%6.0f", floor));

	for (setup.waiting = 0; setup.waiting < WAITINGS; setup.waiting++) {
		struct result base = measure(setup, BASELINE, TAGS);
		struct result each = measure(setup, DRIVER, TAGS);
		struct result batched = measure(setup, BATCHED, TAGS);

		figure(text("baseline, waiting in %s()", waitings[setup.waiting]),
		       text("%6.0f", base.cost));
		ratio("  driver, woken for each tag", each.cost, base.cost, "baseline",
		      setup.piece == FIFO ? 0.65 : 1);
		ratio("  driver, batched", batched.cost, base.cost, "baseline", 0.5);
		ratio("", batched.cost, floor, "floor", 1.15);
		ratio("  last byte to read() returning", each.latency, base.latency, "baseline", 1);
	}
}

void bench_cost(void *unused)
{
	compare((struct setup){ &protocols[DL6960], .piece = FIFO });
	compare((struct setup){ &protocols[DL6960], .piece = WHOLE });
	compare((struct setup){ &protocols[IND903], .piece = FIFO });
	compare((struct setup){ &protocols[IND903], .piece = WHOLE });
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

	setup.protocol = &protocols[choose(&words, covered, ARRAY_SIZE(covered)) ? IND903 : DL6960];
	setup.piece = choose(&words, feeds, ARRAY_SIZE(feeds)) ? WHOLE : FIFO;
	setup.receiver = choose(&words, receivers, RECEIVERS);
	setup.waiting = choose(&words, waitings, WAITINGS);
	figure("each tag, sampling included",
	       text("%6.0f", measure(setup, setup.receiver, PROFILED_TAGS).cost));
}
