// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping in step with a reader: is it there, what mode is it in, does it owe
 * a reply, and does it hold a selection of ours?
 *
 * No protocol numbers its replies. Readers answer in order, though, so once a
 * probe has been answered no reply to an earlier command can follow.
 */

#include <rfid/protocol.h>

/* A streaming reader is probed when rfid_reader_watch() has found it quiet this often. */
#define RFID_QUIET_LIMIT	3
/* Probes of RFID_PROBE_MS that a restarting reader may leave unanswered. */
#define RFID_RESTART_PROBES	6

static void rfid_greeting(struct rfid_op *op, unsigned int timeout_ms)
{
	op->greeting = true;
	op->aside++;
	op->timeout_ms = timeout_ms;
}

static void rfid_greeting_end(struct rfid_op *op)
{
	op->greeting = false;
	op->aside--;
	op->timeout_ms = RFID_REPLY_MS;
}

/* The replies so far may have shown the dialect and the line's address. */
static void rfid_rebind(struct rfid_op *op)
{
	struct rfid_rx *rx = op->rx;

	if (rx->protocol && rx->protocol->wire == op->protocol->wire)
		op->protocol = rx->protocol;
	if (op->address == RFID_ADDRESS_AUTO)
		op->address = rx->address;
	op->reader = rfid_rx_reader(rx, op->protocol->wire, op->address);
}

/* For a reader whose reply did not carry its address. */
static int rfid_locate(struct rfid_op *op, struct rfid_info *info)
{
	const struct rfid_protocol *protocol = op->protocol;
	int address;

	op->timeout_ms = RFID_PROBE_MS;
	address = protocol->locate ? protocol->locate(op) : -EOPNOTSUPP;
	if (rfid_cut_short(address))
		return address;
	if (address < 0 || !rfid_address_valid(protocol, address))
		address = protocol->wire->broadcast;

	op->rx->address = address;
	rfid_rebind(op);
	return address == protocol->wire->broadcast ? 0 : protocol->probe(op, info);
}

static bool rfid_try_later(int err)
{
	return rfid_unanswered(err) || err == -EBUSY;
}

static void rfid_stop(struct rfid_op *op)
{
	bool greeting = op->greeting, restoring = op->restoring;

	op->aside++;
	op->greeting = true;
	op->restoring = true;
	op->reader->started = rfid_try_later(op->protocol->stop(op));
	op->reader->unstopped = op->reader->started;
	op->restoring = restoring;
	op->greeting = greeting;
	op->aside--;

	rfid_run_end(op->rx, 0);
	if (op->protocol->run && op->reader->started)
		op->reader->unsynced = true;
}

/* A reader may be deaf during a run, whose frames could also pass for replies. */
static bool rfid_in_run(const struct rfid_op *op)
{
	return op->protocol->run && op->reader->started;
}

static int rfid_probe_once(struct rfid_op *op, unsigned int timeout_ms, struct rfid_info *info)
{
	int err;

	if (rfid_in_run(op))
		rfid_stop(op);

	rfid_greeting(op, timeout_ms);
	err = op->protocol->probe(op, info);
	if (!err) {
		rfid_rebind(op);
		if (op->address == RFID_ADDRESS_AUTO)
			err = rfid_locate(op, info);
	}
	rfid_greeting_end(op);

	/* Even an error is an answer. */
	if (!rfid_unanswered(err)) {
		op->reader->answers = true;
		op->reader->unsynced = rfid_in_run(op);
	}
	return err;
}

static void rfid_lose(struct rfid_op *op)
{
	/* A run that has outlasted the outage will show itself. */
	if (rfid_in_run(op))
		op->reader->started = false;
	if (op->reader->lost)
		return;
	rfid_model_forget(op->reader);
	op->reader->lost = true;
	op->reader->greeted = false;
	rfid_emit_op(op, RFID_EVENT_READER_LOST, NULL, 0);
}

int rfid_reader_probe(struct rfid_op *op, unsigned int timeout_ms, struct rfid_info *info)
{
	int err;

	if (op->cmd->flags & RFID_CMD_DRY_RUN)
		return RFID_DRY_RUN_END;

	op->reader->quiet = 1;
	err = rfid_probe_once(op, timeout_ms, info);

	/* It was still busy with its late reply and ignored the probe, or has shown a run. */
	if ((!err || err == -ETIMEDOUT) && op->reader->unsynced && !op->reader->quiet)
		err = rfid_probe_once(op, timeout_ms, info);

	if (err == -ETIMEDOUT && op->reader->answers)
		rfid_lose(op);
	return err;
}

/* A probe, and the queries for the reader's mode, which not every model answers. */
int rfid_reader_greet(struct rfid_op *op, unsigned int timeout_ms, struct rfid_info *info)
{
	int err = rfid_reader_probe(op, timeout_ms, info);

	if (err)
		return err;

	if (op->protocol->greet) {
		rfid_greeting(op, RFID_PROBE_MS);
		err = op->protocol->greet(op);
		rfid_greeting_end(op);
		if (rfid_cut_short(err))
			return err;
	}
	op->reader->greeted = true;
	op->greeted = true;
	return 0;
}

/* Undoes what was started, selected or moved, or else leaves that to the next operation. */
void rfid_reader_restore(struct rfid_op *op)
{
	if (!op->begun)
		return;
	if (op->reader->started)
		rfid_stop(op);
	op->aside++;
	op->restoring = true;
	if (op->reader->selected)
		op->reader->selected = rfid_try_later(op->protocol->gen2->deselect(op));
	if (op->reader->moved)
		op->reader->moved = rfid_try_later(op->protocol->restore_antennas(op));
	op->restoring = false;
	op->aside--;
}

/* After a timeout: find out at once whether the reader is lost. */
void rfid_reader_resync(struct rfid_op *op)
{
	if (op->begun && op->reader->unsynced && !op->reader->lost)
		rfid_reader_greet(op, RFID_PROBE_MS, NULL);
}

/* The arguments are good: make the reader ready for the next request. */
int rfid_reader_begin(struct rfid_op *op)
{
	bool first = !op->begun;
	int err = 0;

	if (op->greeting || op->unheard)
		return 0;
	if (op->cmd->flags & RFID_CMD_DRY_RUN)
		return RFID_DRY_RUN_END;

	if (op->reader->unsynced || (first && !op->reader->greeted))
		err = rfid_reader_greet(op, RFID_PROBE_MS, NULL);
	if (!err && op->reader->unsynced && rfid_in_run(op))
		err = -ETIMEDOUT;

	/* Unless a reply is owed, the command may do better than the greeting. */
	if (rfid_cut_short(err) || op->reader->unsynced)
		return err;

	op->begun = true;
	if (first)
		rfid_reader_restore(op);
	return op->reader->unsynced ? -ETIMEDOUT : 0;
}

/* Like rfid_reader_begin(), for what a streaming reader cannot do. */
int rfid_reader_begin_polled(struct rfid_op *op)
{
	int err = rfid_reader_begin(op);

	/* It may have been restarted or set to another mode behind our back. */
	if (!err && op->reader->streaming && !op->greeted)
		err = rfid_reader_greet(op, RFID_PROBE_MS, NULL);
	if (err)
		return err;
	return op->reader->streaming ? -EBUSY : 0;
}

/*
 * Before a round of continuous inventory. Returns 0 if the reader is to be
 * polled, and -EBUSY if it is to be listened to and watched again in a second.
 */
int rfid_reader_watch(struct rfid_op *op)
{
	struct rfid_reader *reader = op->reader;
	bool doubt = !reader->greeted || reader->unsynced;

	if (reader->streaming && !reader->lost) {
		if (reader->pauses || !reader->answers || ++reader->quiet <= RFID_QUIET_LIMIT)
			return -EBUSY;
		doubt = true;
	}

	if (doubt) {
		int err = rfid_reader_greet(op, RFID_PROBE_MS, NULL);

		if (err == -ETIMEDOUT)
			rfid_lose(op);
		if (err)
			return err;
	}
	return op->reader->streaming ? -EBUSY : rfid_reader_begin(op);
}

int rfid_reader_await_restart(struct rfid_op *op)
{
	int i, err = -ETIMEDOUT;

	op->reader->greeted = false;
	op->reader->selected = false;
	for (i = 0; i < RFID_RESTART_PROBES && err == -ETIMEDOUT; i++)
		err = rfid_probe_once(op, RFID_PROBE_MS, NULL);

	if (err == -ETIMEDOUT && op->reader->answers)
		rfid_lose(op);
	return err;
}
