// SPDX-License-Identifier: GPL-2.0
/*
 * Random commands from two clients at once, on every model and in every streaming mode, over
 * the simulator's radio and a noisy line. robustness.rst has the method and the rates.
 */
/* vm: models=uhfreader18,d100,aosid-basic,vanch,yrm100,m6e-nano,ru5100,series-8 */
#include <stdio.h>
#include <stdlib.h>

#include "random/random.h"
#include "system.h"

#define BRIEF_OPERATIONS	1500
#define LONG_OPERATIONS		100000
#define STEPS_IN_A_SCENE	5
#define DAMAGE_PERCENT		3
/* Longer than a streamed round takes to come down the line. */
#define SETTLE_MS		30
#define MAX_MISMATCHES		3
#define MAX_READERS		128

static struct reader {
	const char *name, *mode;
	const struct protocol *protocol;
} readers[MAX_READERS];

static struct tally {
	unsigned int all, by_rfidctl, succeeded, doubted, happened, excused[CAUSES];
} tallies[KINDS];

static const char *const cause_names[CAUSES] = {
	"unexplained", "five rounds missed", "four reads failed", "checksum passed", "no checksum",
	"same 96 bits", "twin not listed",
};

static unsigned int seed = 1, models, scenes, step, mismatches, changes, sightings;
static const struct reader *reader;
static struct rfid_info info;
static struct sim *sim;

static void show(const struct operation *ops, const char *what, const char *trace)
{
	char *rest = text("%s", trace);

	tap_note("step %u: %s", step, what);
	for (const struct operation *op = ops; op < ops + CLIENTS; op++)
		tap_note("%s %s: %s%s %s", op->by_rfidctl ? "rfidctl" : "as ioctl",
			 rfidctl_line(op), op->error ? strerrorname_np(op->error) : "success",
			 op->may_have_happened ? ", may have happened" : "", op->message);
	tap_note("%u changes; the tags are now\n%s", state_count - 1, sim_ask(sim, "tags"));
	while (rest)
		tap_note("  %s", strsep(&rest, "\n"));
}

/* A cause has to be shown for each mismatch. */
static enum cause examine(const struct operation *ops, const struct operation *op,
			  struct mismatch found)
{
	const char *trace = cause_trace(sim);
	enum cause cause = cause_of(trace, reader->protocol, found.suspects) ?:
		cause_in_reader(reader->protocol->name, reader->name, op, found.suspects);

	if (cause)
		tap_note("%s, step %u: %s: %s", reader->name, step, cause_names[cause], found.what);
	else
		show(ops, found.what, trace);
	mismatches += !cause;
	return cause;
}

static void judge_step(const struct operation *ops)
{
	for (const struct operation *op = ops; op < ops + CLIENTS; op++) {
		struct tally *tally = &tallies[op->kind];
		struct mismatch found = judge(op);

		tally->all++;
		tally->by_rfidctl += op->by_rfidctl;
		tally->succeeded += !op->error;
		tally->doubted += op->may_have_happened;
		tally->happened += op->may_have_happened && judge_touched(judge_place(op));
		changes += !op->error && judge_place(op) != NOWHERE;
		sightings += op->seen;
		if (found.what)
			tally->excused[examine(ops, op, found)]++;
	}
	for (struct state *state = states + 1; state < states + state_count; state++)
		if (state->place != judge_place(&ops[0]) && state->place != judge_place(&ops[1]))
			examine(ops, NULL, (struct mismatch){ "a change that nobody asked for" });
}

static void run_step(bool streaming)
{
	static struct operation ops[CLIENTS];

	draw_operation(&ops[0], &info, streaming);
	do
		draw_operation(&ops[1], &info, streaming);
	while (judge_place(&ops[1]) != NOWHERE && judge_place(&ops[1]) == judge_place(&ops[0]));

	/* A program costs more to start than many commands, and is the later for it. */
	for (unsigned int i = 0; i < CLIENTS; i++) {
		ops[i].by_rfidctl = !draw_below(repeats(12, 40));
		ops[!i].delay_ms = ops[i].by_rfidctl ? draw_below(12) : 0;
	}
	client_run(ops, streaming);
	truth_follow(sim);
	judge_step(ops);
	if (streaming && state_count > 1)
		sleep_ms(SETTLE_MS);
	truth_settle();
}

/* A new field, and a few steps in it. */
static void run_scene(const struct port *port, bool noisy, bool streaming)
{
	bool switches = streaming && !reader->mode;

	draw_field(sim, reader->protocol->unaimed);
	if (switches)
		CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_MODE, RFID_MODE_STREAM), 0);
	if (streaming)
		sleep_ms(SETTLE_MS);
	if (noisy)
		sim_ask(sim, "damage %d", DAMAGE_PERCENT);
	for (unsigned int i = 0; i < STEPS_IN_A_SCENE; i++, step++)
		run_step(streaming);
	if (noisy) {
		sim_ask(sim, "damage 0");
		WAIT_FOR(!set_value(port->fd, RFID_IOC_PING, 500));
	}
	if (switches)
		CHECK_ERRNO(set_value(port->fd, RFID_IOC_SET_MODE, RFID_MODE_ANSWER), 0);
	truth_compare(sim);
}

static void test_reader(const void *arg)
{
	unsigned int own_seed = seed, count;
	struct port *port;

	reader = arg;
	for (const char *c = text("%s%s", reader->name, reader->mode ?: ""); *c; c++)
		own_seed = 31 * own_seed + *c;
	draw_seed(own_seed);
	step = 0;
	mismatches = 0;
	changes = 0;
	tap_step("repeat with: make test SUITE=random KERNEL=%s SEED=%u MODELS=%s%s",
		 getenv("RFID_KERNEL"), seed, reader->name, repeats(0, 1) ? " LONG=1" : "");

	sim = sim_start(reader->protocol, text("--model %s --mode %s --radio on --seed %u",
					       reader->name, reader->mode ?: "answer",
					       draw_below(1 << 20)));
	if (reader->mode)
		sim_ask(sim, "input 1 1");
	port = sim_attach(sim);
	info = port_info(port);
	client_open(port);

	count = reader->mode ? 2 + scenes / 10 : scenes;
	for (unsigned int scene = 0; scene < count && mismatches < MAX_MISMATCHES; scene++)
		run_scene(port, scene % 4 == 1, reader->mode ||
			  (info.modes & BIT(RFID_MODE_STREAM) && scene % 15 == 3));
	CHECK_EQ(mismatches, 0);

	/* A driver that refused everything would never be wrong. */
	CHECK(reader->mode ? port_stat(port, "tags") : changes);
}

static size_t list_readers(void)
{
	size_t count = 0;
	char *list;

	CHECK_EQ(shell("rfid-sim --list-models >/tmp/models"), 0);
	list = file_text("/tmp/models");
	for (char *line; (line = strsep(&list, "\n")) && *line; models++) {
		const char *name = strsep(&line, " ");
		const struct protocol *protocol = protocol_named(strsep(&line, " "));

		CHECK(count + ARRAY_SIZE(protocol->streaming) < MAX_READERS);
		readers[count++] = (struct reader){ name, NULL, protocol };
		for (const char *const *mode = protocol->streaming; *mode; mode++)
			if (!strcmp(name, protocol->name))
				readers[count++] = (struct reader){ name, *mode, protocol };
	}
	return count;
}

static void print_tallies(void)
{
	static const char *const names[KINDS] = {
		"read", "write", "erase", "write-epc", "lock", "kill", "round", "continuous",
	};

	for (struct tally *tally = tallies; tally < tallies + KINDS; tally++) {
		char *line = text("%s: %u, %u by rfidctl, %u succeeded, %u in doubt (%u had)",
				  names[tally - tallies], tally->all, tally->by_rfidctl,
				  tally->succeeded, tally->doubted, tally->happened);

		for (unsigned int i = 0; i < CAUSES; i++)
			line = text("%s; %s %u", line, cause_names[i], tally->excused[i]);
		tap_note("%s", line);
	}
	tap_note("seed %u; %u tags were reported", seed, sightings);
}

int main(void)
{
	size_t count = list_readers();

	if (getenv("RFID_SEED"))
		seed = strtoul(getenv("RFID_SEED"), NULL, 0);
	scenes = 1 + repeats(BRIEF_OPERATIONS, LONG_OPERATIONS) /
		     (models * STEPS_IN_A_SCENE * CLIENTS);
	for (struct reader *each = readers; each < readers + count; each++)
		if (model_chosen(each->name, each->protocol->name))
			tap_run(test_reader, each, "%s%s%s: outcomes agree with the simulator",
				each->name, each->mode ? " in mode " : "", each->mode ?: "");
	print_tallies();
	return tap_done();
}
