/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a fuzzer's input means. It is a byte for the reader, a byte of
 * &enum setup_flag, and then steps, each of which starts with an &enum step.
 * While the driver waits for a reply, the steps are what the line does meanwhile.
 */
#ifndef RFID_FUZZ_INPUT_H
#define RFID_FUZZ_INPUT_H

#include "../kunit/encoder.h"

/**
 * enum setup_flag - how the line is attached
 * @SETUP_ADDRESS: the user has named the reader's address
 * @SETUP_ECHO: the adapter echoes
 * @SETUP_READ_ONLY: the caller may change nothing
 * @SETUP_NO_MEMORY: allocations fail
 */
enum setup_flag {
	SETUP_ADDRESS	= BIT(0),
	SETUP_ECHO	= BIT(1),
	SETUP_READ_ONLY	= BIT(2),
	SETUP_NO_MEMORY	= BIT(3),
};

/**
 * enum step - what happens next, and the bytes that it takes
 * @STEP_NOISE: a count, and bytes that go to the line as they are
 * @STEP_FRAME: a count, and a body that is given its length, address and checksum
 * @STEP_REPLY: likewise, without the start byte and the opcode, which are the request's
 * @STEP_REPEAT: a count of times to send the last bytes again
 * @STEP_ECHO: the last request comes back
 * @STEP_IDLE: the line falls silent, and an exchange times out
 * @STEP_UNPLUG: an exchange fails with ENODEV
 * @STEP_PIECES: the size of the pieces in which bytes come, less 1
 * @STEP_SENDER: a form, for its format, and the two bytes of address of later frames
 * @STEP_SELECT: two bytes of address for later commands
 * @STEP_IOCTL: its number, an &enum mend, a count, and so many patches of three
 *	bytes: an offset in the argument, low byte first, and a value for that place
 * @STEP_ROUND: likewise without the number, for a round of continuous inventory
 * @STEP_DETECT: an attempt to find the reader
 * @STEPS: their number
 */
enum step {
	STEP_NOISE,
	STEP_FRAME,
	STEP_REPLY,
	STEP_REPEAT,
	STEP_ECHO,
	STEP_IDLE,
	STEP_UNPLUG,
	STEP_PIECES,
	STEP_SENDER,
	STEP_SELECT,
	STEP_IOCTL,
	STEP_ROUND,
	STEP_DETECT,
	STEPS
};

/* What to put in place of the values that a dry run refuses. */
enum mend {
	MEND_NOTHING,
	MEND_LOWEST,
	MEND_HIGHEST,
	MENDS
};

/* A target is a family, whose protocol is named, or "detect", where none is. */
static inline bool target_has(const char *target, const struct form *form)
{
	return !strcmp(target, "detect") || !strcmp(target, family_of(form)->name);
}

/* What libFuzzer calls. */
int fuzz_start(int *argc, char ***argv) __asm__("LLVMFuzzerInitialize");
int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif /* RFID_FUZZ_INPUT_H */
