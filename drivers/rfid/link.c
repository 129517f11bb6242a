// SPDX-License-Identifier: GPL-2.0
/* The line in time: input as it comes, silence, and one exchange with its deadline. */

#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/tty.h>

#include "device.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* The silence that ends a frame. USB and TCP put pauses of 100 ms into good ones. */
#define RFID_IDLE_MS		200
/* A reader changes its speed after its reply, and says nothing when it is ready. */
#define RFID_BAUD_SETTLE_MS	50
/* Detection's waits of up to this long add up, so they are not rounded to timer ticks. */
#define RFID_EXACT_MS		40
/* With a start bit, parity and a stop bit. */
#define RFID_BITS_PER_BYTE	11
#define RFID_SLOWEST_BAUD	1200
/* For a reader to carry out a setting and to answer, when the answer cannot be heard. */
#define RFID_UNHEARD_MS		100
#define RFID_STOP_AGAIN_MS	500
/* Enough to wake a module over 200 ms, or to end the frame that it took a foreign probe for. */
#define RFID_WAKE_PIECES	10
#define RFID_WAKE_BYTES		26
#define RFID_WAKE_PIECE_MS	17
/* A reader that sleeps between commands stays awake for this long after one. */
#define RFID_AWAKE_MS		100

/* From any context. */
void rfid_link_wake(struct rfid_device *rdev)
{
	set_bit(RFID_WOKEN, &rdev->bits);
	wake_up(&rdev->wait);
}

static void rfid_idle_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, idle_work.work);
	long left;

	if (rfid_device_lock(rdev))
		return;

	left = rdev->last_input + msecs_to_jiffies(RFID_IDLE_MS) - jiffies;
	if (left <= 0)
		rfid_rx_give_up(&rdev->rx);
	else if (rdev->rx.len)
		queue_delayed_work(system_power_efficient_wq, &rdev->idle_work, left);
	mutex_unlock(&rdev->lock);
}

/* An overrun or a break comes with a byte that was never sent. */
static void rfid_feed_flagged(struct rfid_rx *rx, const u8 *bytes, const u8 *flags, size_t count)
{
	while (count) {
		const u8 *bad = memchr_inv(flags, TTY_NORMAL, count);
		size_t good = bad ? bad - flags : count;

		rfid_rx_feed(rx, bytes, good);
		if (!bad)
			return;

		rx->stats.uart_errors++;
		rx->stats.rx_bytes++;
		rx->stats.skipped_bytes++;
		rfid_rx_give_up(rx);
		if (rx->monitors)
			rfid_deliver_traffic(rx, RFID_TRAFFIC_LINE_ERROR, bytes + good, 1, NULL);
		bytes += good + 1;
		flags += good + 1;
		count -= good + 1;
	}
}

void rfid_link_input(struct rfid_device *rdev, const u8 *bytes, const u8 *flags, size_t count)
{
	struct rfid_rx *rx = &rdev->rx;

	mutex_lock(&rdev->lock);
	rx->now = ktime_get_ns();
	if (flags)
		rfid_feed_flagged(rx, bytes, flags, count);
	else
		rfid_rx_feed(rx, bytes, count);

	/* The work catches up by itself, which is cheaper than moving it for each piece. */
	rdev->last_input = jiffies;
	if (rx->len && !delayed_work_pending(&rdev->idle_work))
		queue_delayed_work(system_power_efficient_wq, &rdev->idle_work,
				   msecs_to_jiffies(RFID_IDLE_MS));
	mutex_unlock(&rdev->lock);
}

/* Returns why the operation must end, or 0. @deadline moves up to the start of a suspend. */
static int rfid_link_check(struct rfid_device *rdev, u64 *deadline)
{
	if (tty_io_error(rdev->tty))
		return -ENODEV;
	if (rdev->op.unheard)
		return 0;
	if (rfid_dead(rdev) || READ_ONCE(rdev->tty->closing))
		return -ENODEV;
	if (rfid_detect_yields(rdev))
		return -EINTR;
	if (!test_bit(RFID_ASLEEP, &rdev->bits))
		return 0;

	*deadline = min(*deadline, rdev->sleep_at);
	return ktime_get_ns() < rdev->sleep_at ? 0 : -EINTR;
}

static bool rfid_link_woken(struct rfid_device *rdev)
{
	return test_and_clear_bit(RFID_WOKEN, &rdev->bits);
}

/* Lets go of the lock until something happens. Returns an errno if nothing more can. */
static int rfid_link_sleep(struct rfid_device *rdev, u64 deadline)
{
	u64 now = ktime_get_ns();
	int err = rfid_link_check(rdev, &deadline);
	bool exact = !rdev->rx.protocol && deadline - now < RFID_EXACT_MS * NSEC_PER_MSEC;

	if (err || now >= deadline)
		return err ?: -ETIMEDOUT;

	mutex_unlock(&rdev->lock);
	if (exact)
		wait_event_hrtimeout(rdev->wait, rfid_link_woken(rdev), deadline - now);
	else
		wait_event_idle_timeout(rdev->wait, rfid_link_woken(rdev),
					nsecs_to_jiffies(deadline - now) + 1);
	mutex_lock(&rdev->lock);
	return 0;
}

static int rfid_link_send(struct rfid_device *rdev, const u8 *buf, size_t len, u64 deadline)
{
	struct tty_struct *tty = rdev->tty;
	int err = 0;

	while (len && !err) {
		ssize_t sent;

		err = rfid_link_check(rdev, &deadline);
		if (err)
			break;

		set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
		mutex_unlock(&rdev->lock);
		sent = tty->ops->write(tty, buf, len);
		mutex_lock(&rdev->lock);
		if (sent > 0) {
			rdev->op.reply.unsent = false;
			buf += sent;
			len -= sent;
		} else {
			err = sent == -ENODEV ? sent : rfid_link_sleep(rdev, deadline);
		}
	}
	clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	return err;
}

static u64 rfid_send_ns(struct tty_struct *tty, size_t len)
{
	unsigned int baud = max_t(unsigned int, tty_get_baud_rate(tty), RFID_SLOWEST_BAUD);

	return (u64)len * RFID_BITS_PER_BYTE * (NSEC_PER_SEC / baud);
}

/* Frames of the reply move its @deadline. */
static u64 rfid_link_deadline(const struct rfid_op *op, u64 deadline, u64 silence)
{
	const struct rfid_rx *rx = op->rx;
	u64 settle = (u64)op->request->settle_ms * NSEC_PER_MSEC;

	if (!settle || !op->reply.frames)
		return max(deadline, op->reply.time + silence);
	/* A pause within a frame is no silence. */
	return (rx->len ? ktime_get_ns() : rx->now) + settle;
}

static int rfid_link_converse(struct rfid_op *op, const u8 *buf, size_t len)
{
	const struct rfid_request *req = op->request;
	struct rfid_device *rdev = rfid_rx_device(op->rx);
	u64 silence = (u64)(req->timeout_ms ?: op->timeout_ms) * NSEC_PER_MSEC;
	u64 deadline = ktime_get_ns() + rfid_send_ns(rdev->tty, len) + silence;
	u64 limit = deadline + (u64)req->extra_ms * NSEC_PER_MSEC;
	int err;

	lockdep_assert_held(&rdev->lock);
	trace_rfid_frame_out(rfid_index(rdev), op);

	op->reply.unsent = true;
	err = rfid_link_check(rdev, &deadline);
	if (!err && op->rx->monitors)
		rfid_deliver_traffic(op->rx, RFID_TRAFFIC_SENT, buf, len, NULL);
	err = err ?: rfid_link_send(rdev, buf, len, deadline);
	while (!err && !op->reply.done) {
		u64 old = deadline;

		err = rfid_link_sleep(rdev, old);

		/* Most frames of a reply do not wake us, and are looked at here. */
		deadline = min(rfid_link_deadline(op, old, silence), limit);
		if (err == -ETIMEDOUT && deadline > old)
			err = 0;
	}
	op->reply.endless = req->extra_ms && deadline == limit;

	/* A command that flow control has held back must not go out later. */
	if (err && !op->unheard) {
		mutex_unlock(&rdev->lock);
		if (!tty_io_error(rdev->tty) && tty_chars_in_buffer(rdev->tty))
			tty_driver_flush_buffer(rdev->tty);
		mutex_lock(&rdev->lock);
	}

	if (op->reply.done)
		return 0;
	op->rx->now = ktime_get_ns();
	if (!op->reply.unsent)
		rdev->busy_until = min(deadline, op->rx->now + (u64)RFID_TAG_MS * NSEC_PER_MSEC);
	return err;
}

/* For detection: sends bytes that are no request, if any, and returns @ms after it began. */
void rfid_link_idle(struct rfid_device *rdev, const u8 *bytes, size_t len, unsigned int ms)
{
	u64 deadline = ktime_get_ns() + max((u64)ms * NSEC_PER_MSEC, rfid_send_ns(rdev->tty, len));
	struct rfid_rx *rx = &rdev->rx;

	if (len && !rfid_link_check(rdev, &deadline)) {
		memcpy(rx->tx, bytes, len);
		rx->echo_len = rx->echoes ? len : 0;
		rx->stats.tx_bytes += len;
		if (rx->monitors)
			rfid_deliver_traffic(rx, RFID_TRAFFIC_SENT, bytes, len, NULL);
		rfid_link_send(rdev, bytes, len, deadline);
	}
	while (!rfid_link_sleep(rdev, deadline))
		;
}

/* Sends the run of bytes that wakes a reader of this format, if it has one. */
void rfid_link_rouse(struct rfid_device *rdev, const struct rfid_wire *wire)
{
	u8 bytes[RFID_WAKE_BYTES];
	unsigned int i;

	memset(bytes, wire->wake_byte, sizeof(bytes));
	for (i = 0; wire->wake_byte && i < RFID_WAKE_PIECES; i++) {
		if (rdev->rx.protocol && rdev->rx.protocol->wire != wire)
			return;
		rfid_link_idle(rdev, bytes, sizeof(bytes), RFID_WAKE_PIECE_MS);
	}
}

/* One that was lost may be asleep too, or wait for the rest of a frame that noise began. */
static void rfid_link_rouse_for(struct rfid_op *op, size_t len)
{
	struct rfid_device *rdev = rfid_rx_device(op->rx);
	const struct rfid_wire *wire = op->protocol->wire;
	size_t echo_len = op->rx->echo_len;
	u8 request[RFID_FRAME_MAX];

	if (!wire->wake_byte || (!op->reader->sleeps && !op->reader->lost) ||
	    jiffies - rdev->last_input <= msecs_to_jiffies(RFID_AWAKE_MS))
		return;
	memcpy(request, op->rx->tx, len);
	rfid_link_rouse(rdev, wire);
	memcpy(op->rx->tx, request, len);
	op->rx->echo_len = echo_len;
}

static int rfid_link_exchange(struct rfid_op *op, const u8 *buf, size_t len)
{
	struct rfid_rx *rx = op->rx;

	/* What arrives before the request has left is no reply to it. */
	rx->op = NULL;
	rfid_link_rouse_for(op, len);
	while (op->reader->ready_at && !rfid_link_sleep(rfid_rx_device(rx), op->reader->ready_at))
		;
	rx->op = op;
	return rfid_link_converse(op, buf, len);
}

static void rfid_link_received(const struct rfid_frame *f, enum rfid_verdict verdict)
{
	struct rfid_device *rdev = rfid_rx_device(f->rx);

	trace_rfid_frame_in(rfid_index(rdev), f);
	if (f->op && verdict == RFID_FINAL)
		rfid_link_wake(rdev);
	/* The first frame of a reply that ends in silence brings the deadline forward. */
	if (f->op && verdict == RFID_PARTIAL && f->op->request->settle_ms &&
	    f->op->reply.frames == 1)
		rfid_link_wake(rdev);
	/* Detection need not sit out its pause. */
	if (!rdev->detect.found && rfid_rx_found(f->rx))
		rfid_device_schedule(rdev, &rdev->detect.work, 0);
	/* The line is back, and there may be no operation to come that would send the stop. */
	if (rfid_rx_runaway(f->rx) && !delayed_work_pending(&rdev->round_work))
		rfid_device_schedule(rdev, &rdev->round_work, msecs_to_jiffies(RFID_STOP_AGAIN_MS));
}

static void rfid_link_set_baud(struct rfid_rx *rx, u32 baud)
{
	struct rfid_device *rdev = rfid_rx_device(rx);
	struct tty_struct *tty = rdev->tty;
	struct ktermios termios;

	if (rfid_dead(rdev) || tty_io_error(tty))
		return;

	mutex_unlock(&rdev->lock);
	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	termios.c_cflag &= ~(CBAUD | CIBAUD);
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(tty, &termios);
	msleep(RFID_BAUD_SETTLE_MS);
	mutex_lock(&rdev->lock);
}

static void rfid_link_readdress(struct rfid_rx *rx, u32 from, u32 to)
{
	struct rfid_device *rdev = rfid_rx_device(rx);
	struct rfid_continuous *cont;
	struct rfid_pulse_end *end;
	struct rfid_file *rfile;

	for (end = rx->pulses; end < rx->pulses + RFID_PULSES; end++)
		if (end->address == from)
			end->address = to;
	if (rdev->detect.address == from)
		rdev->detect.address = to;
	list_for_each_entry(rfile, &rdev->files, node)
		if (rfile->address == from)
			rfile->address = to;
	list_for_each_entry(cont, &rdev->continuous, node)
		if (cont->address == from)
			cont->address = to;
}

static const struct rfid_link_ops rfid_tty_link = {
	.publish	= rfid_deliver_event,
	.traffic	= rfid_deliver_traffic,
	.received	= rfid_link_received,
	.exchange	= rfid_link_exchange,
	.set_baud	= rfid_link_set_baud,
	.readdress	= rfid_link_readdress,
};

/* For work items, which have the line to themselves. */
struct rfid_op *rfid_link_op(struct rfid_device *rdev, const struct rfid_protocol *protocol,
			     u32 address, struct rfid_cmd *cmd)
{
	lockdep_assert_held(&rdev->lock);

	rfid_op_init(&rdev->op, &rdev->rx, protocol, address, cmd);
	if (protocol->sleeps_after_ms &&
	    jiffies - rdev->last_input > msecs_to_jiffies(protocol->sleeps_after_ms))
		rdev->op.reader->greeted = false;
	return &rdev->op;
}

/* For work items: stops a reader, and puts back what was borrowed from it. */
void rfid_link_restore(struct rfid_device *rdev, u32 address)
{
	struct rfid_cmd cmd = {};
	struct rfid_op *op = rfid_link_op(rdev, rdev->rx.protocol, address, &cmd);

	op->begun = true;
	rfid_reader_restore(op);
	op->begun = false;
}

/* Likewise for the line's run, if any. */
void rfid_link_end_run(struct rfid_device *rdev)
{
	if (!rdev->rx.run)
		return;
	rfid_link_restore(rdev, rdev->rx.run->op.address);
	rfid_run_end(&rdev->rx, 0);
	rfid_device_schedule(rdev, &rdev->round_work, 0);
}

static struct rfid_op *rfid_unheard_op(struct rfid_device *rdev, u32 address, struct rfid_cmd *cmd)
{
	struct rfid_op *op = rfid_link_op(rdev, rdev->rx.protocol, address, cmd);

	op->unheard = true;
	op->begun = true;
	op->timeout_ms = RFID_UNHEARD_MS;

	/* A reader that is still in its round would not listen. */
	while (!rfid_link_sleep(rdev, rdev->busy_until))
		;
	return op;
}

static void rfid_return_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, return_work);
	struct rfid_rx *rx = &rdev->rx;
	struct rfid_pulse_end *end;
	struct rfid_reader *reader;
	struct rfid_cmd cmd = {};

	mutex_lock(&rdev->lock);
	for (reader = rx->readers; reader < rx->readers + RFID_READERS; reader++) {
		if (reader->on_air)
			rx->protocol->silence(rfid_unheard_op(rdev, reader->address, &cmd));
		reader->on_air = false;
		if (reader->started || reader->selected || reader->moved)
			rfid_reader_restore(rfid_unheard_op(rdev, reader->address, &cmd));
	}

	for (end = rx->pulses; end < rx->pulses + RFID_PULSES; end++) {
		if (end->protocol && end->protocol == rx->protocol)
			rfid_output_end(rfid_unheard_op(rdev, end->address, &cmd), end);
		else if (end->protocol)
			dev_err(&rdev->dev, "no reader to end a pulse on; an output may stay on\n");
		end->protocol = NULL;
	}
	rdev->op.unheard = false;
	mutex_unlock(&rdev->lock);
}

/*
 * Ends the operation under way, and puts back what was borrowed from the readers.
 * The tty core delivers no input at such a time, so that is done unheard.
 */
void rfid_link_close(struct rfid_device *rdev)
{
	rfid_link_wake(rdev);
	queue_work(rdev->wq, &rdev->return_work);
	flush_work(&rdev->return_work);
}

void rfid_link_init(struct rfid_device *rdev)
{
	rdev->rx.link = &rfid_tty_link;
	init_waitqueue_head(&rdev->wait);
	INIT_WORK(&rdev->return_work, rfid_return_work);
	INIT_DELAYED_WORK(&rdev->idle_work, rfid_idle_work);
}
