/* SPDX-License-Identifier: GPL-2.0 */
/* What must hold whatever the line and the caller do. A breach aborts. */
#ifndef RFID_FUZZ_CHECK_H
#define RFID_FUZZ_CHECK_H

#include "../kunit/encoder.h"

/* What one operation has sent. */
struct sent {
	unsigned int frames;
	unsigned int changes;
	bool timed_out;
};

void check_event(const struct rfid_event *event);
void check_request(const struct rfid_op *op, const u8 *frame, size_t len, struct sent *sent);
void check_outcome(const struct rfid_op *op, const struct rfid_command *command, int err,
		   const struct sent *sent);

#endif /* RFID_FUZZ_CHECK_H */
