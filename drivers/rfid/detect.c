// SPDX-License-Identifier: GPL-2.0
/* Which protocol is on the line, and at which address? Only queries are sent. */

#include <linux/jiffies.h>

#include "device.h"

/* A streaming reader shows itself in this time, and is spared the foreign probes. */
#define RFID_LISTEN_MS		100
/* Short enough for every format to have its turn within 2 s. */
#define RFID_SEARCH_PROBE_MS	200
#define RFID_SEARCH_PAUSE_MS	1000

/* NULL while the protocol is unknown. */
static struct rfid_reader *rfid_default_reader(struct rfid_rx *rx)
{
	return rx->protocol ? rfid_rx_reader(rx, rx->protocol->wire, rx->address) : NULL;
}

static bool rfid_default_heard(struct rfid_rx *rx)
{
	return rx->protocol && rfid_default_reader(rx)->present;
}

static void rfid_search_ask(struct rfid_device *rdev, const struct rfid_protocol *protocol,
			    unsigned int timeout_ms)
{
	struct rfid_cmd cmd = {};

	if (rfid_address_valid(protocol, rdev->rx.address))
		rfid_greet(rfid_link_op(rdev, protocol, RFID_ADDRESS_AUTO, &cmd), timeout_ms, NULL);
}

/* With @may_yield, it makes way for a caller who is about to set the line. */
static void rfid_search_attempt(struct rfid_device *rdev, bool may_yield)
{
	struct rfid_search *search = &rdev->search;
	const struct rfid_protocol *const *row;
	struct rfid_rx *rx = &rdev->rx;

	for (row = rfid_protocols; *row && !rx->protocol; row++) {
		if (may_yield && atomic_read(&search->restarts)) {
			rfid_schedule(rdev, &search->work, msecs_to_jiffies(RFID_LISTEN_MS));
			return;
		}
		if (rfid_protocol_leads(row))
			rfid_search_ask(rdev, *row, RFID_SEARCH_PROBE_MS);
	}

	/* It was named, or it showed in a frame that answered no probe. */
	if (rx->protocol && !rfid_default_reader(rx)->greeted)
		rfid_search_ask(rdev, rx->protocol, RFID_PROBE_MS);

	search->attempts++;
	search->tried = true;
	search->found = rfid_default_heard(rx);
	if (!search->found) {
		rfid_schedule(rdev, &search->work, msecs_to_jiffies(RFID_SEARCH_PAUSE_MS));
		return;
	}

	dev_dbg(&rdev->dev, "found a reader that speaks %s\n", rx->protocol->name);
	cancel_delayed_work(&search->work);
	rfid_schedule(rdev, &rdev->scan_work, 0);
}

static void rfid_search_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, search.work.work);

	if (rfid_lock_awake(rdev))
		return;
	if (!rdev->search.found)
		rfid_search_attempt(rdev, true);
	mutex_unlock(&rdev->lock);
}

/* There has been a good frame, so the search need not sit out its pause. */
void rfid_search_heard(struct rfid_device *rdev)
{
	if (rfid_default_heard(&rdev->rx))
		rfid_schedule(rdev, &rdev->search.work, 0);
}

/* A command waits for one attempt: that which it was queued behind, or its own. */
int rfid_search_await(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;

	if (!rdev->rx.protocol && (job->attempts == rdev->search.attempts || !rdev->search.tried))
		rfid_search_attempt(rdev, false);

	if (rfid_dead(rdev))
		return -ENODEV;
	return rdev->rx.protocol ? 0 : -ENXIO;
}

enum rfid_state rfid_line_state(struct rfid_device *rdev)
{
	const struct rfid_search *search = &rdev->search;
	struct rfid_rx *rx = &rdev->rx;

	lockdep_assert_held(&rdev->lock);

	if (search->found)
		return rfid_default_reader(rx)->lost ? RFID_STATE_LOST : RFID_STATE_READY;
	if (!search->tried)
		return RFID_STATE_DETECTING;
	if (rx->len || rx->stats.skipped_bytes != search->skipped)
		return RFID_STATE_GARBAGE;
	return RFID_STATE_SILENT;
}

/* No operation may be under way. */
void rfid_search_start(struct rfid_device *rdev, const struct rfid_protocol *protocol, u32 address)
{
	struct rfid_search *search = &rdev->search;

	rfid_rx_reset(&rdev->rx, protocol, address);
	search->address = address;
	search->skipped = rdev->rx.stats.skipped_bytes;
	search->tried = false;
	search->found = false;
	rfid_schedule(rdev, &search->work, msecs_to_jiffies(RFID_LISTEN_MS));
}

static int rfid_line_change_job(struct rfid_job *job)
{
	const struct rfid_line_change *change = (const void *)job->arg;
	struct rfid_device *rdev = job->rdev;
	struct rfid_rx *rx = &rdev->rx;
	const struct rfid_protocol *protocol = rx->named ? rx->protocol : NULL;
	u32 address = change->set_address ? change->address : rdev->search.address;

	if (change->set_protocol)
		protocol = change->protocol;
	if (!rfid_address_valid(protocol, address))
		return -ERANGE;

	if (change->set_echo)
		rx->echoes = change->echo;
	rfid_search_start(rdev, protocol, address);
	return 0;
}

/* Waits for the commands before it, and starts the search afresh. */
int rfid_line_change(struct rfid_device *rdev, const struct rfid_line_change *change)
{
	struct rfid_job *job = rfid_job_alloc(rdev, rfid_line_change_job, sizeof(*change));
	int err;

	if (!job)
		return -ENOMEM;
	memcpy(job->arg, change, sizeof(*change));

	atomic_inc(&rdev->search.restarts);
	err = rfid_job_run(job) ?: job->result;
	atomic_dec(&rdev->search.restarts);

	rfid_job_put(job);
	return err;
}

void rfid_search_init(struct rfid_device *rdev)
{
	INIT_DELAYED_WORK(&rdev->search.work, rfid_search_work);
}
