// SPDX-License-Identifier: GPL-2.0
/* Seeded properties of every form of tag report: faults, pieces, and frames within EPCs. */

#include "damage.h"
#include "script.h"

#define SEED		1
/* Random faults to try at each position. */
#define REPEATS		2
/* An 8-bit checksum misses one fault in 256, and some faults give it several chances. */
#define EXCUSED_ONE_IN	50

struct damage_test {
	struct trial trial;
	struct kunit *test;
	unsigned int trials;
	unsigned int excused;
};

static struct damage_test *start(struct kunit *test)
{
	struct damage_test *t = kunit_kzalloc(test, sizeof(*t), GFP_KERNEL);
	struct fault none = { FAULT_WRONG };

	KUNIT_ASSERT_NOT_NULL(test, t);
	t->test = test;
	trial_init(&t->trial, test->param_value, SEED);

	trial_build(&t->trial, &none, TRIAL_FRAMES);
	trial_play(&t->trial, PACKET_SIZE);
	KUNIT_ASSERT_EQ(test, t->trial.delivered, BIT(TRIAL_FRAMES) - 1);
	KUNIT_ASSERT_EQ(test, t->trial.rx.stats.skipped_bytes, 0);
	return t;
}

/* Harm is excused only if the checksum itself was fooled. A line of text has none. */
static void judge(struct damage_test *t, const struct fault *fault)
{
	struct trial *trial = &t->trial;
	bool line = trial->form->format->unchecked;

	t->trials++;
	if (!trial_lost(trial) && trial->false_tags <= line)
		return;

	t->excused++;
	KUNIT_ASSERT_TRUE_MSG(t->test, !line && trial_fools_checksum(trial),
			      "%s (%u) at %zu, of %u frames: %u lost, %u false",
			      fault_names[fault->kind], fault->value, fault->at, trial->frames,
			      trial_lost(trial), trial->false_tags);
}

/* With silence straight after the damaged frame, or after the good one behind it. */
static void try_fault(struct damage_test *t, const struct fault *fault)
{
	struct trial *trial = &t->trial;

	for (unsigned int frames = TRIAL_HIT + 1; frames <= TRIAL_HIT + 2; frames++) {
		trial_build(trial, fault, frames);
		trial_play(trial, 1 + trial_random(trial, trial->stream.len));
		judge(t, fault);
	}
}

static void any_fault_costs_only_its_frame(struct kunit *test)
{
	static const u8 tries[FAULT_KINDS] = {
		[FAULT_BIT] = 8, [FAULT_LOST] = 1, [FAULT_EXTRA] = REPEATS, [FAULT_WRONG] = REPEATS,
		[FAULT_CUT] = 1, [FAULT_NOISE] = REPEATS,
	};
	struct damage_test *t = start(test);
	struct fault fault;

	for (fault.at = 0; fault.at < t->trial.intact.len; fault.at++) {
		for (fault.kind = 0; fault.kind < FAULT_KINDS; fault.kind++) {
			for (u8 i = 0; i < tries[fault.kind]; i++) {
				fault.value = fault.kind == FAULT_BIT ? i :
					      1 + trial_random(&t->trial, 255);
				try_fault(t, &fault);
			}
		}
		cond_resched();
	}

	fault = (struct fault){ FAULT_WRONG, format_length_at(t->trial.form->format) };
	while (format_length_at(t->trial.form->format) >= 0 && ++fault.value)
		try_fault(t, &fault);

	KUNIT_EXPECT_LE(test, t->excused, t->trials / EXCUSED_ONE_IN);
}

/* All that the future of a line depends on, and what it has delivered. */
struct progress {
	struct rfid_stats stats;
	size_t len;
	unsigned int delivered;
	unsigned int false_tags;
};

static void progress_in_two(struct trial *trial, size_t cut, size_t end, struct progress *progress)
{
	const u8 *bytes = trial->stream.data;
	struct rfid_rx *rx = &trial->rx;

	trial_attach(trial);
	rfid_rx_feed(rx, bytes, cut);
	rfid_rx_feed(rx, bytes + cut, end - cut);
	*progress = (struct progress){ rx->stats, rx->len, trial->delivered, trial->false_tags };

	/* What waits must be the stream's last bytes, so that its length says all. */
	if (memcmp(rx->buf, bytes + end - rx->len, rx->len))
		progress->len = SIZE_MAX;
}

/*
 * If each beginning of a stream leaves the same state whole as in any two pieces,
 * then by induction every way of splitting the stream does.
 */
static void splitting_changes_nothing(struct kunit *test)
{
	struct trial *trial = &start(test)->trial;
	struct fault fault = { FAULT_CUT, 7 };
	struct progress whole, split;

	trial_build(trial, &fault, TRIAL_HIT + 2);
	for (size_t end = 1; end <= trial->stream.len; end++) {
		progress_in_two(trial, 0, end, &whole);
		KUNIT_ASSERT_NE(test, whole.len, SIZE_MAX);
		for (size_t cut = 1; cut < end; cut++) {
			progress_in_two(trial, cut, end, &split);
			if (memcmp(&whole, &split, sizeof(whole)))
				KUNIT_FAIL_AND_ABORT(test, "%zu bytes, cut after %zu", end, cut);
		}
		cond_resched();
	}

	rfid_rx_give_up(&trial->rx);
	KUNIT_EXPECT_EQ(test, trial->delivered, BIT(TRIAL_HIT - 1) | BIT(TRIAL_HIT + 1));
	KUNIT_EXPECT_EQ(test, trial->false_tags, 0);
}

/* The inner frame is in turn every form that fits, at the start and at the end of the EPC. */
static void frame_within_an_epc_is_no_frame(struct kunit *test)
{
	static const struct epc decoy = { 2, { 0xba, 0xad } };
	struct trial *trial = &start(test)->trial;
	struct packet *inner = &trial->intact;
	struct epc *epc = &trial->epcs[0];

	trial->frames = 1;
	for_each_form() {
		inner->len = 0;
		put_tag(inner, form, &decoy);

		for (int at_end = 0; at_end <= 1 && inner->len < RFID_EPC_MAX; at_end++) {
			*epc = (struct epc){ round_up(inner->len + 1, 2) };
			memcpy(epc->bytes + at_end * (epc->len - inner->len), inner->data,
			       inner->len);
			trial->stream.len = 0;
			put_tag(&trial->stream, trial->form, epc);

			for (size_t piece = 1; piece <= PACKET_SIZE; piece *= 8) {
				trial_play(trial, piece);
				KUNIT_ASSERT_TRUE_MSG(test, trial->delivered && !trial->false_tags,
						      "%s in pieces of %zu", form->name, piece);
			}
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(any_fault_costs_only_its_frame, each_form),
	KUNIT_CASE_PARAM(splitting_changes_nothing, each_form),
	KUNIT_CASE_PARAM(frame_within_an_epc_is_no_frame, each_form),
	{}
};

static struct kunit_suite damage_suite = { .name = "rfid-damage", .test_cases = cases };

kunit_test_suite(damage_suite);
