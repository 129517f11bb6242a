// SPDX-License-Identifier: GPL-2.0
/*
 * How often does a damaged frame become a tag that was never there?
 * Documentation/robustness.rst has the method and the figures.
 */

#include <stdio.h>

#include "../kunit/damage.h"

#define DAMAGED_FRAMES	1000000
#define SEED		1

struct tally {
	unsigned int fooled;
	unsigned int false_tags;
	unsigned int lost;
	unsigned int unexplained;
};

static struct fault random_fault(struct trial *trial)
{
	int length = format_length_at(trial->form->format);
	struct fault fault;

	fault.kind = trial_random(trial, FAULT_KINDS);
	fault.value = 1 + trial_random(trial, 255);
	fault.at = trial_random(trial, trial->intact.len);
	if (fault.kind == FAULT_WRONG && length >= 0)
		fault.at = length;
	return fault;
}

static struct tally measure(const struct form *form)
{
	static struct trial trial;
	struct tally tally = {};

	trial_init(&trial, form, SEED);
	for (int i = 0; i < DAMAGED_FRAMES; i++) {
		struct fault fault = random_fault(&trial);
		bool fooled;

		trial_build(&trial, &fault, TRIAL_FRAMES);
		trial_play(&trial, PACKET_SIZE);
		fooled = trial_fools_checksum(&trial);

		tally.fooled += fooled;
		tally.false_tags += trial.false_tags;
		tally.lost += trial_lost(&trial);
		tally.unexplained += !fooled && (trial.false_tags || trial_lost(&trial));
	}
	return tally;
}

int main(void)
{
	int status = 0;

	printf("Of %d damaged frames:\n", DAMAGED_FRAMES);
	printf("%-18s %17s %11s %17s\n", "", "pass the checksum", "false tags", "good frames lost");
	for_each_form() {
		struct tally tally = measure(form);

		printf("%-18s %17u %11u %17u\n", form->name, tally.fooled, tally.false_tags,
		       tally.lost);
		if (tally.unexplained) {
			printf("FAILED  %s: %u did harm that the checksum would have stopped\n",
			       form->name, tally.unexplained);
			status = 1;
		}
		fflush(stdout);
	}
	return status;
}
