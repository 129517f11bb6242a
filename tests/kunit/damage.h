/* SPDX-License-Identifier: GPL-2.0 */
/* A stream of tags with one damaged frame in it. tests/fuzz builds this on the host too. */
#ifndef RFID_TEST_DAMAGE_H
#define RFID_TEST_DAMAGE_H

#include "encoder.h"

/**
 * enum fault_kind - what the line does to a frame, at one position
 * @FAULT_BIT: flips the bit that the value names
 * @FAULT_LOST: loses the byte
 * @FAULT_EXTRA: puts a random byte before it
 * @FAULT_WRONG: adds the value, from 1 to 255, to the byte; at its place, a wrong length
 * @FAULT_CUT: loses the byte and the rest of the frame
 * @FAULT_NOISE: puts up to 16 random bytes before it
 * @FAULT_KINDS: their number
 */
enum fault_kind {
	FAULT_BIT,
	FAULT_LOST,
	FAULT_EXTRA,
	FAULT_WRONG,
	FAULT_CUT,
	FAULT_NOISE,
	FAULT_KINDS
};

struct fault {
	enum fault_kind kind;
	size_t at;
	u8 value;
};

/* The second frame is the one that is hit. */
#define TRIAL_FRAMES	4
#define TRIAL_HIT	1

/**
 * struct trial - a line, the stream for it, and what came of it
 * @rx: the line
 * @form: its reader
 * @random: the state of trial_random()
 * @frames: how many the stream has, from 2
 * @epcs: the tag in each
 * @starts: where each begins in @stream, and where the last ends
 * @intact: the frame that is hit, as it was sent
 * @stream: all frames, as they arrive
 * @next: the frame after the last one that was delivered
 * @delivered: bit n is set if frame n gave its tag
 * @false_tags: tags that were not sent, or not at that point
 */
struct trial {
	struct rfid_rx rx;
	const struct form *form;
	u64 random;
	unsigned int frames;
	struct epc epcs[TRIAL_FRAMES];
	size_t starts[TRIAL_FRAMES + 1];
	struct packet intact;
	struct packet stream;
	unsigned int next;
	unsigned int delivered;
	unsigned int false_tags;
};

extern const char *const fault_names[FAULT_KINDS];

void trial_init(struct trial *trial, const struct form *form, u64 seed);
u32 trial_random(struct trial *trial, u32 limit);
void trial_build(struct trial *trial, const struct fault *fault, unsigned int frames);
void trial_attach(struct trial *trial);
void trial_play(struct trial *trial, size_t piece);
unsigned int trial_lost(const struct trial *trial);
bool trial_fools_checksum(const struct trial *trial);

#endif /* RFID_TEST_DAMAGE_H */
