// SPDX-License-Identifier: GPL-2.0
/* Ending the pulses that a reader cannot time. A gate must close, so an end is repeated. */

#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "device.h"

#define RFID_PULSE_RETRY_MS	500
#define RFID_PULSE_REFUSALS	5

static void rfid_pulse_end(struct rfid_device *rdev, struct rfid_pulse_end *end)
{
	const struct rfid_protocol *protocol = rdev->rx.protocol;
	struct rfid_cmd cmd = {};
	int err = -ETIMEDOUT;

	rfid_link_end_run(rdev);

	/* The line may have been set since, and be waiting for its reader. */
	if (protocol && protocol->wire != end->protocol->wire)
		err = -ENXIO;
	else if (protocol)
		err = rfid_output_end(rfid_link_op(rdev, protocol, end->address, &cmd), end);

	end->due = ktime_get_ns() + (u64)RFID_PULSE_RETRY_MS * NSEC_PER_MSEC;
	if (rfid_unanswered(err) || err == -EBUSY || (err && ++end->refusals < RFID_PULSE_REFUSALS))
		return;
	if (err)
		dev_err(&rdev->dev, "cannot end a pulse (%pe), so an output may stay on\n",
			ERR_PTR(err));
	end->protocol = NULL;
}

/* From a work item: ends the pulses that are due, which before a suspend is all of them. */
void rfid_pulse_expire(struct rfid_device *rdev)
{
	struct rfid_pulse_end *end;
	u64 next = U64_MAX, now;

	lockdep_assert_held(&rdev->lock);

	for (end = rdev->rx.pulses; end < rdev->rx.pulses + RFID_PULSES; end++) {
		if (end->protocol &&
		    (test_bit(RFID_ASLEEP, &rdev->bits) || end->due <= ktime_get_ns()))
			rfid_pulse_end(rdev, end);
		if (end->protocol)
			next = min(next, end->due);
	}

	/* A suspend may have queued the work meanwhile, and a timer would take it back. */
	if (next == U64_MAX || test_bit(RFID_ASLEEP, &rdev->bits))
		return;
	now = ktime_get_ns();
	next = max(next, now) - now;

	/* A long timer may be an eighth late, so aim short and look again. */
	rfid_device_schedule(rdev, &rdev->pulse_work, nsecs_to_jiffies(next - next / 8) + 1);
}

static void rfid_pulse_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, pulse_work.work);

	if (rfid_device_lock(rdev))
		return;
	rfid_pulse_expire(rdev);
	mutex_unlock(&rdev->lock);
}

void rfid_pulse_init(struct rfid_device *rdev)
{
	INIT_DELAYED_WORK(&rdev->pulse_work, rfid_pulse_work);
}
