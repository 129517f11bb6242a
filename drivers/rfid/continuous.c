// SPDX-License-Identifier: GPL-2.0
/*
 * Continuous inventory. Each round is one work item, so commands slip in
 * between rounds, and the readers of a bus take turns.
 *
 * An inventory that has had the line to itself for a polled round goes on as a
 * run, if the reader has those. The work item then only marks off rounds and
 * watches for silence. A command ends the run, and a polled round follows it, so
 * however many commands there are, the inventory gets whole rounds between them.
 */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/slab.h>

#include "device.h"

#define RFID_RETRY_FAILED_MS	500
#define RFID_WATCH_MS		1000
#define RFID_RETRY_LOST_MS	2000
#define RFID_RUN_ROUND_MS	200
#define RFID_SLOW_ROUND_MS	350
#define RFID_CONTINUOUS_PER_FILE	RFID_READERS

/* The silence that ended a reply was a rest already. */
static unsigned long rfid_duty_pause(const struct rfid_op *op, const struct rfid_inventory *inv,
				     u64 round_ns)
{
	u64 busy_ns = round_ns - min(round_ns, (u64)op->settled_ms * NSEC_PER_MSEC);
	u32 duty = inv->duty_percent;

	if (!duty || duty == 100)
		return 0;
	return nsecs_to_jiffies(max(div_u64(busy_ns * 100, duty), round_ns) - round_ns) + 1;
}

/* With RFID_QUEUE_OWN, an option that a streaming reader would ignore is an error. */
static bool rfid_continuous_refuses(const struct rfid_file *owner,
				    const struct rfid_inventory *options)
{
	return owner && (owner->options.flags & RFID_QUEUE_OWN) && !rfid_deliver_can_apply(options);
}

/* Does the owner of the running one have to be told that the reader streams? */
static bool rfid_continuous_thwarted(struct rfid_device *rdev)
{
	struct rfid_continuous *cont = rdev->running;
	bool withheld = cont && cont->withheld;

	if (withheld)
		cont->withheld = false;
	return withheld || (cont && rfid_continuous_refuses(cont->owner, &cont->options));
}

/* Is the running one alone, with no command since the start of its last round? */
static bool rfid_continuous_undisturbed(struct rfid_device *rdev)
{
	struct rfid_continuous *cont = rdev->running;

	return cont && cont->polled && !cont->no_runs && cont->tickets == rdev->tickets &&
	       list_is_singular(&rdev->continuous);
}

static int rfid_continuous_start_run(struct rfid_device *rdev, struct rfid_op *op,
				     const struct rfid_inventory *inv)
{
	int err;

	rdev->running->polled = false;
	rdev->runner = rdev->running;
	op->rx->now = ktime_get_ns();
	err = rfid_round_start_run(op, inv, &rdev->run);
	rdev->run_start = ktime_get_ns();
	if (err != -EOPNOTSUPP)
		return err;
	if (rdev->runner)
		rdev->runner->no_runs = true;
	return 0;
}

/* Once a round has kept commands waiting, the later ones are brief if the reader can do that. */
static int rfid_continuous_poll(struct rfid_device *rdev, struct rfid_op *op,
				struct rfid_inventory *inv)
{
	struct rfid_continuous *cont = rdev->running;
	/* Another inventory would take the pause of a duty cycle, in the middle of a round. */
	bool brief = cont && cont->slow && !cont->never_brief && rfid_round_can_be_brief(op, inv) &&
		     (!(inv->duty_percent % 100) || list_is_singular(&rdev->continuous));
	struct rfid_passes passes = brief ? cont->passes : (struct rfid_passes){};
	u64 tickets = rdev->tickets, start = ktime_get_ns();
	int err = brief ? rfid_round_brief(op, inv, &passes) : rfid_round_run(op, inv);

	cont = rdev->running;
	if (!cont)
		return err;
	cont->polled = !err;
	cont->tickets = tickets;
	cont->passes = passes;
	cont->slow |= !err && ktime_get_ns() - start > (u64)RFID_SLOW_ROUND_MS * NSEC_PER_MSEC;
	cont->never_brief |= brief && (err == -EOPNOTSUPP || err == -ERANGE);

	/* The passes of two rounds must not mingle. */
	if (passes.left)
		list_move(&cont->node, &rdev->continuous);
	return err;
}

/* Returns the pause before the reader's next round. */
static unsigned long rfid_continuous_round(struct rfid_device *rdev, u32 address, u64 owner,
					   struct rfid_inventory *inv)
{
	struct rfid_op *op = rfid_link_op(rdev, rdev->rx.protocol, address, &inv->cmd);
	u64 start = ktime_get_ns();
	int err;

	/* The owner's rights were checked at the start; the protocol may have changed since. */
	op->writable = true;
	op->owner = owner;
	err = rfid_round_check(op, inv);
	if (!rfid_address_valid(op->protocol, op->address))
		err = -ERANGE;
	if (err) {
		op->rx->now = start;
		rfid_round_end(op, err, &inv->round);
		return msecs_to_jiffies(RFID_RETRY_FAILED_MS);
	}

	err = rfid_reader_watch(op);
	if (!err) {
		if (rfid_continuous_undisturbed(rdev) && rfid_round_can_run(op, inv))
			err = rfid_continuous_start_run(rdev, op, inv);
		else
			err = rfid_continuous_poll(rdev, op, inv);
		if (op->rx->run)
			return 0;
		rfid_reader_restore(op);
		rfid_reader_resync(op);
	} else if (err != -EBUSY || rfid_continuous_thwarted(rdev)) {
		/* A file that starts on a reader already lost would hear nothing else. */
		op->rx->now = ktime_get_ns();
		rfid_round_end(op, err, &inv->round);
	}

	if (op->reader->lost)
		return msecs_to_jiffies(RFID_RETRY_LOST_MS);
	if (err == -EAGAIN)
		return 0;
	if (err)
		return msecs_to_jiffies(err == -EBUSY ? RFID_WATCH_MS : RFID_RETRY_FAILED_MS);
	return rfid_duty_pause(op, inv, ktime_get_ns() - start);
}

/* The one that has waited longest of those that are due, or else the next to be. */
static struct rfid_continuous *rfid_continuous_next(struct rfid_device *rdev, u64 now)
{
	struct rfid_continuous *cont, *next = NULL;

	/* The end of detection, and the resume, start the work again. */
	if (!rdev->rx.protocol || test_bit(RFID_ASLEEP, &rdev->bits))
		return NULL;

	list_for_each_entry(cont, &rdev->continuous, node) {
		if (!cont->owner && !rdev->detect.found)
			continue;
		if (cont->due <= now)
			return cont;
		if (!next || cont->due < next->due)
			next = cont;
	}
	return next;
}

static void rfid_continuous_run(struct rfid_device *rdev, struct rfid_continuous *cont)
{
	/* It may be freed or changed whenever the round waits. */
	struct rfid_inventory inv = cont->options;
	unsigned long pause;

	list_move_tail(&cont->node, &rdev->continuous);
	rdev->running = cont;
	pause = rfid_continuous_round(rdev, cont->address, cont->owner ? cont->owner->id : 0, &inv);
	if (rdev->running)
		rdev->running->due = get_jiffies_64() + pause;
	rdev->running = NULL;
}

/* Marks off a round of the run. One that has failed is ended, and polling shows what is wrong. */
static void rfid_continuous_listen(struct rfid_device *rdev, struct rfid_continuous *cont)
{
	struct rfid_run *run = &rdev->run;
	const struct rfid_run_ops *ops = run->op.protocol->run;
	u64 until = max(run->heard, rdev->run_start) + (u64)ops->quiet_ms * NSEC_PER_MSEC;

	if (ops->renew_ms)
		until = min(until, rdev->run_start + (u64)ops->renew_ms * NSEC_PER_MSEC);
	rdev->rx.now = ktime_get_ns();
	if (!run->broken && rdev->rx.now < until) {
		/* Silence does not show an empty field. */
		if (run->frames)
			rfid_run_round(run);
		return;
	}

	if (run->op.round.error)
		cont->due = get_jiffies_64() + msecs_to_jiffies(RFID_RETRY_FAILED_MS);
	run->expired = !run->broken;
	rfid_link_end_run(rdev);
	/* It answers the stop, and so has ignored the start. */
	if (rdev->runner && !run->heard && !run->broken && !run->op.reader->started)
		rdev->runner->no_runs = true;
}

static bool rfid_continuous_wants_run(struct rfid_device *rdev)
{
	return rdev->runner && !test_bit(RFID_ASLEEP, &rdev->bits);
}

static void rfid_continuous_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, round_work.work);
	u64 now = get_jiffies_64();
	struct rfid_continuous *cont;

	if (rfid_device_lock(rdev))
		return;

	cont = rfid_continuous_next(rdev, now);
	if (rdev->rx.run && rfid_continuous_wants_run(rdev))
		rfid_continuous_listen(rdev, rdev->runner);
	else if (!rdev->rx.run && cont && cont->due <= now)
		rfid_continuous_run(rdev, cont);
	else if (!cont && rfid_rx_runaway(&rdev->rx) && !test_bit(RFID_ASLEEP, &rdev->bits))
		rfid_link_restore(rdev, RFID_ADDRESS_AUTO);
	if (!rfid_continuous_wants_run(rdev))
		rfid_link_end_run(rdev);

	now = get_jiffies_64();
	cont = rfid_continuous_next(rdev, now);
	if (rdev->rx.run)
		rfid_device_schedule(rdev, &rdev->round_work, msecs_to_jiffies(RFID_RUN_ROUND_MS));
	else if (cont)
		rfid_device_schedule(rdev, &rdev->round_work, max(cont->due, now) - now);
	mutex_unlock(&rdev->lock);
}

unsigned int rfid_continuous_count(struct rfid_device *rdev, const struct rfid_file *owner)
{
	struct rfid_continuous *cont;
	unsigned int count = 0;

	lockdep_assert_held(&rdev->lock);

	list_for_each_entry(cont, &rdev->continuous, node)
		count += cont->owner == owner;
	return count;
}

static struct rfid_continuous *rfid_continuous_find(struct rfid_device *rdev,
						    const struct rfid_file *owner, u32 address)
{
	struct rfid_continuous *cont;

	list_for_each_entry(cont, &rdev->continuous, node)
		if (cont->owner == owner &&
		    rfid_resolve(rdev, cont->address) == rfid_resolve(rdev, address))
			return cont;
	return NULL;
}

int rfid_continuous_start(struct rfid_device *rdev, const struct rfid_file *owner, u32 address,
			  const struct rfid_inventory *options)
{
	struct rfid_continuous *cont = rfid_continuous_find(rdev, owner, address);
	struct rfid_rx *rx = &rdev->rx;

	if (rx->protocol && rfid_continuous_refuses(owner, options) &&
	    rfid_rx_reader(rx, rx->protocol->wire, rfid_resolve(rdev, address))->streaming)
		return -EBUSY;

	if (!cont) {
		if (rfid_continuous_count(rdev, owner) == RFID_CONTINUOUS_PER_FILE)
			return -ENOSPC;
		cont = kzalloc(sizeof(*cont), GFP_KERNEL_ACCOUNT);
		if (!cont)
			return -ENOMEM;
		cont->owner = owner;
		list_add_tail(&cont->node, &rdev->continuous);
	}

	cont->address = address;
	cont->options = *options;
	cont->due = get_jiffies_64();
	cont->polled = false;
	cont->no_runs = false;
	cont->passes.left = 0;
	rdev->runner = NULL;
	rfid_device_schedule(rdev, &rdev->round_work, 0);
	return 0;
}

void rfid_continuous_stop(struct rfid_device *rdev, const struct rfid_file *owner)
{
	struct rfid_continuous *cont, *next;

	lockdep_assert_held(&rdev->lock);

	list_for_each_entry_safe(cont, next, &rdev->continuous, node) {
		if (cont->owner != owner)
			continue;
		if (rdev->running == cont) {
			rdev->running = NULL;
			rdev->op.stopped = true;
		}
		if (rdev->runner == cont) {
			rdev->runner = NULL;
			rdev->run.op.stopped = true;
			rfid_device_schedule(rdev, &rdev->round_work, 0);
		}
		list_del(&cont->node);
		kfree_sensitive(cont);
	}
}

void rfid_continuous_init(struct rfid_device *rdev)
{
	INIT_LIST_HEAD(&rdev->continuous);
	INIT_DELAYED_WORK(&rdev->round_work, rfid_continuous_work);
}
