// SPDX-License-Identifier: GPL-2.0
/* Which protocol is on the line, and at which address? Only queries are sent. */

#include <linux/jiffies.h>

#include "device.h"

/* Whoever has attached the line has this long to set it. A streaming reader shows itself. */
#define RFID_LISTEN_MS		100
/* Readers drop a frame that pauses for 15 ms: a foreign probe, or garbage from another speed. */
#define RFID_SWEEP_MS		20
/* How often a sweep may wait that long again for a frame that is arriving. */
#define RFID_SWEEP_HOLDS	4
/* Short enough for an attempt to end within 2 s. */
#define RFID_PATIENT_MS		110
#define RFID_DETECT_PAUSE_MS	1000

/* Is there a reason to go on asking? */
static bool rfid_detect_wanted(struct rfid_device *rdev)
{
	return !rdev->rx.heard && !rfid_detect_yields(rdev);
}

static void rfid_detect_ask(struct rfid_device *rdev, const struct rfid_protocol *protocol,
			    unsigned int timeout_ms)
{
	struct rfid_cmd cmd = {};

	if (rfid_address_valid(protocol, rdev->rx.address) && !rfid_detect_yields(rdev))
		rfid_reader_greet(rfid_link_op(rdev, protocol, RFID_ADDRESS_AUTO, &cmd),
				  timeout_ms, NULL);
}

static bool rfid_detect_arriving(const struct rfid_device *rdev)
{
	return rdev->rx.len &&
	       time_before(jiffies, rdev->last_input + msecs_to_jiffies(RFID_SWEEP_MS));
}

/* Each probe follows the last one after @gap_ms. A reply counts however late it is. */
static void rfid_detect_pass(struct rfid_device *rdev, unsigned int gap_ms)
{
	unsigned int holds = RFID_SWEEP_HOLDS;
	const struct rfid_wire *const *wire;

	for (wire = rdev->rx.wires; *wire && rfid_detect_wanted(rdev); wire++) {
		rfid_detect_ask(rdev, (*wire)->protocols[0], gap_ms);

		/* On two wires the next probe would run into the reply. */
		for (; holds && rfid_detect_arriving(rdev) && rfid_detect_wanted(rdev); holds--)
			rfid_link_idle(rdev, NULL, 0, RFID_SWEEP_MS);
	}
}

/*
 * The sweep finds most readers in 200 ms. The patient pass is for those that were asleep or
 * starting, and for lines on which the sweep's probes ran together.
 */
static void rfid_detect_search(struct rfid_device *rdev)
{
	const struct rfid_wire *const *wire;

	if (rdev->detect.hint && !rdev->detect.tried)
		rfid_detect_ask(rdev, rdev->detect.hint->wire->protocols[0], RFID_PATIENT_MS);
	rfid_detect_pass(rdev, RFID_SWEEP_MS);
	for (wire = rdev->rx.wires; *wire && rfid_detect_wanted(rdev); wire++)
		rfid_link_rouse(rdev, *wire);
	rfid_detect_pass(rdev, RFID_PATIENT_MS);
}

/* With @may_yield, it makes way for a caller who is about to set the line. */
static void rfid_detect_attempt(struct rfid_device *rdev, bool may_yield)
{
	struct rfid_detect *detect = &rdev->detect;
	struct rfid_rx *rx = &rdev->rx;
	bool yielded;

	detect->may_yield = may_yield;
	if (!rx->protocol)
		rfid_detect_search(rdev);

	/* It was named, or it showed in a frame that no probe was waiting for. */
	if (rx->protocol && !rfid_rx_default(rx)->greeted)
		rfid_detect_ask(rdev, rx->protocol, RFID_PROBE_MS);
	if (rx->protocol && rx->protocol->wire->wake_byte && !rfid_rx_default(rx)->greeted) {
		rfid_link_rouse(rdev, rx->protocol->wire);
		rfid_detect_ask(rdev, rx->protocol, RFID_PROBE_MS);
	}

	yielded = rfid_detect_yields(rdev);
	detect->may_yield = false;
	if (yielded) {
		rfid_device_schedule(rdev, &detect->work, msecs_to_jiffies(RFID_LISTEN_MS));
		return;
	}

	detect->attempts++;
	detect->tried = true;
	detect->found = rfid_rx_found(rx);
	if (!detect->found) {
		rfid_device_schedule(rdev, &detect->work, msecs_to_jiffies(RFID_DETECT_PAUSE_MS));
		return;
	}

	dev_dbg(&rdev->dev, "found a reader that speaks %s\n", rx->protocol->name);
	cancel_delayed_work(&detect->work);
	rfid_device_schedule(rdev, &rdev->round_work, 0);
}

static void rfid_detect_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, detect.work.work);

	if (rfid_device_lock_awake(rdev))
		return;
	if (!rdev->detect.found)
		rfid_detect_attempt(rdev, true);
	mutex_unlock(&rdev->lock);
}

/* A command waits for one attempt: that which it was queued behind, or its own. */
int rfid_detect_await(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;

	if (!rdev->rx.protocol && (job->attempts == rdev->detect.attempts || !rdev->detect.tried))
		rfid_detect_attempt(rdev, false);

	if (rfid_dead(rdev))
		return -ENODEV;
	return rdev->rx.protocol ? 0 : -ENXIO;
}

enum rfid_state rfid_detect_state(struct rfid_device *rdev)
{
	const struct rfid_detect *detect = &rdev->detect;
	struct rfid_rx *rx = &rdev->rx;

	lockdep_assert_held(&rdev->lock);

	if (detect->found)
		return rfid_rx_default(rx)->lost ? RFID_STATE_LOST : RFID_STATE_READY;
	if (!detect->tried)
		return RFID_STATE_DETECTING;
	if (rx->len || rx->stats.skipped_bytes != detect->skipped)
		return RFID_STATE_GARBAGE;
	return RFID_STATE_SILENT;
}

/* No operation may be under way. */
static void rfid_detect_start(struct rfid_device *rdev, const struct rfid_protocol *protocol,
			      u32 address, unsigned int delay_ms)
{
	struct rfid_detect *detect = &rdev->detect;

	rfid_rx_reset(&rdev->rx, protocol, address);
	detect->address = address;
	detect->skipped = rdev->rx.stats.skipped_bytes;
	detect->tried = false;
	detect->found = false;
	rfid_device_schedule(rdev, &detect->work, msecs_to_jiffies(delay_ms));
}

static int rfid_detect_restart_job(struct rfid_job *job)
{
	const struct rfid_line_change *change = (const void *)job->arg;
	struct rfid_device *rdev = job->rdev;
	struct rfid_rx *rx = &rdev->rx;
	const struct rfid_protocol *protocol = rx->named ? rx->protocol : NULL;
	const struct rfid_model *model = change->clear_model ? NULL : rx->model;
	u32 address = change->set_address ? change->address : rdev->detect.address;

	if (change->set_protocol) {
		protocol = change->protocol;
		model = change->model;
	}
	if (!rfid_address_valid(protocol, address))
		return -ERANGE;

	if (change->baud) {
		/* What is held back came at the old speed. */
		rfid_rx_give_up(rx);
		rx->link->set_baud(rx, change->baud);
	}
	if (change->set_echo)
		rx->echoes = change->echo;
	rfid_detect_start(rdev, protocol, address, RFID_SWEEP_MS);
	rdev->detect.hint = change->hint;
	rx->model = model;
	return 0;
}

/* Waits for the commands before it, and starts detection afresh. */
int rfid_detect_restart(struct rfid_device *rdev, const struct rfid_line_change *change)
{
	struct rfid_job *job = rfid_job_alloc(rdev, rfid_detect_restart_job, sizeof(*change));
	int err;

	if (!job)
		return -ENOMEM;
	memcpy(job->arg, change, sizeof(*change));

	atomic_inc(&rdev->detect.restarts);
	rfid_link_wake(rdev);
	err = rfid_job_run(job) ?: job->result;
	atomic_dec(&rdev->detect.restarts);

	rfid_job_put(job);
	return err;
}

void rfid_detect_init(struct rfid_device *rdev, const struct rfid_protocol *protocol)
{
	INIT_DELAYED_WORK(&rdev->detect.work, rfid_detect_work);
	rdev->rx.wires = rfid_protocol_wires;

	mutex_lock(&rdev->lock);
	rfid_detect_start(rdev, protocol, RFID_ADDRESS_AUTO, RFID_LISTEN_MS);
	mutex_unlock(&rdev->lock);
}
