// SPDX-License-Identifier: GPL-2.0
/* The frames of a run: whose they are, and how they are divided into rounds. */

#include <rfid/protocol.h>

static struct rfid_run *rfid_run_of(const struct rfid_frame *f)
{
	struct rfid_run *run = f->rx->run;

	return run && run->op.reader == f->reader ? run : NULL;
}

/*
 * For decoders, before they emit anything of a sound frame of a run, which is then
 * RFID_UNSOLICITED. A run that is not ours is stopped before the next request,
 * unless it is the reader's stored mode.
 */
void rfid_run_frame(struct rfid_frame *f)
{
	struct rfid_run *run = rfid_run_of(f);

	rfid_emit_accept(f);
	f->op = run ? &run->op : NULL;
	f->rx->stray = !f->reader->streaming;
	if (run) {
		run->heard = f->rx->now;
		run->frames++;
	} else if (!f->reader->streaming) {
		f->reader->started = true;
		f->reader->unsynced = true;
	}
}

/* For decoders: the frame shows that a run of ours is over. Its last round ends with @err. */
void rfid_run_break(struct rfid_frame *f, int err)
{
	struct rfid_run *run = rfid_run_of(f);

	if (!run)
		return;
	run->broken = true;
	run->op.round.error = run->op.round.error ?: -err;
}

/* Reports what has come since the last call as a round. */
void rfid_run_round(struct rfid_run *run)
{
	struct rfid_op *op = &run->op;

	if (op->rx->stats.skipped_bytes - run->skipped > RFID_GLITCH_BYTES)
		op->round.flags |= RFID_ROUND_INCOMPLETE;
	rfid_emit_op(op, RFID_EVENT_ROUND, &op->round, sizeof(op->round));

	memset(&op->round, 0, sizeof(op->round));
	run->skipped = op->rx->stats.skipped_bytes;
	run->frames = 0;
}

/* Ends the line's run, if any. A last round without tags is too short to show an empty field. */
void rfid_run_end(struct rfid_rx *rx, int err)
{
	struct rfid_run *run = rx->run;

	if (!run)
		return;
	rx->run = NULL;
	run->op.round.error = run->op.round.error ?: -err;
	if (run->op.stopped || !(run->expired || run->op.round.error))
		run->op.round.flags |= RFID_ROUND_INCOMPLETE;
	if (run->op.round.tags || run->op.round.error)
		rfid_run_round(run);
}
