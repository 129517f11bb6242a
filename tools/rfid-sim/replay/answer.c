// SPDX-License-Identifier: GPL-2.0
/* Sends recorded pieces at their times. An answer may begin before the last has ended. */
#include "replay.h"

#define MAX_ANSWERS	4096
/* How long an answer waits for another's burst to end. */
#define MAX_WAIT	(200 * MS)

static struct answer {
	/* The next piece, and what to add to its recorded time. */
	size_t place;
	int64_t shift;
	bool in_burst;
} answers[MAX_ANSWERS];

static size_t count;

static int64_t due(const struct answer *answer)
{
	return recording.items[answer->place].time + answer->shift;
}

void answer_begin(size_t place, int64_t time)
{
	int64_t shift = time - recording.items[place].time;

	if (!recording_has_piece(place + 1))
		return;
	if (count < MAX_ANSWERS) {
		answers[count++] = (struct answer){ place + 1, shift };
		return;
	}
	warnx("%s:%u: not answered, as %d answers are under way", config.replay,
	      recording.items[place].line, MAX_ANSWERS);
	stats[UNPLAYABLE]++;
}

void answer_forget(void)
{
	count = 0;
	output_forget(&readers->sender);
}

/* The earliest, unless that would cut into what may be one frame. */
static struct answer *next_answer(void)
{
	struct answer *first = answers, *speaking = NULL;

	for (struct answer *answer = answers; answer < answers + count; answer++) {
		if (due(answer) < due(first))
			first = answer;
		if (answer->in_burst)
			speaking = answer;
	}
	if (speaking && due(speaking) <= due(first) + MAX_WAIT)
		return speaking;
	if (speaking)
		speaking->in_burst = false;
	return first;
}

static void send_piece(struct answer *answer)
{
	const struct item *piece = &recording.items[answer->place++];

	if (!piece->withheld) {
		output_raw(&readers->sender, baud_of(readers), piece->data, piece->len);
	} else if (!answer->in_burst) {
		warnx("%s:%u: this reply cannot be played, as bytes of it were left out (XX)",
		      config.replay, piece->line);
		stats[UNPLAYABLE]++;
	}
	if (recording_has_piece(answer->place))
		answer->in_burst = llabs(piece[1].time - piece->time) < BURST_GAP;
	else
		memmove(answer, answer + 1, (answers + --count - answer) * sizeof(*answer));
}

int64_t answer_run(void)
{
	struct answer *answer;

	if (!count || readers->sender.queued)
		return NEVER;
	answer = next_answer();
	if (due(answer) > now())
		return due(answer);
	send_piece(answer);
	return now();
}
