// SPDX-License-Identifier: GPL-2.0
/*
 * Continuous inventory. Each round is one work item, so commands slip in
 * between rounds, and the readers of a bus take turns.
 */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/slab.h>

#include "device.h"

#define RFID_RETRY_FAILED_MS	500
#define RFID_WATCH_MS		1000
#define RFID_RETRY_LOST_MS	2000
#define RFID_SCANS_PER_FILE	RFID_READERS

/**
 * struct rfid_scan - continuous inventory on one reader
 * @node: in &rfid_device.scans
 * @owner: the file that started it, or NULL for the sysfs switch
 * @address: the reader, or RFID_ADDRESS_AUTO for the line's
 * @due: when its next round may start, in jiffies
 * @options: as the owner gave them
 */
struct rfid_scan {
	struct list_head node;
	const struct rfid_file *owner;
	u32 address;
	u64 due;
	struct rfid_inventory options;
};

static unsigned long rfid_duty_pause(const struct rfid_inventory *inv, u64 busy_ns)
{
	u32 duty = inv->duty_percent;

	if (!duty || duty == 100)
		return 0;
	return nsecs_to_jiffies(div_u64(busy_ns * (100 - duty), duty)) + 1;
}

/* Returns the pause before the reader's next round. */
static unsigned long rfid_scan_round(struct rfid_device *rdev, u32 address, u64 owner,
				     struct rfid_inventory *inv)
{
	struct rfid_op *op = rfid_link_op(rdev, rdev->rx.protocol, address, &inv->cmd);
	u64 start = ktime_get_ns();
	int err;

	/* The owner's rights were checked at the start; the protocol may have changed since. */
	op->writable = true;
	op->owner = owner;
	err = rfid_inventory_check(op, inv);
	if (!rfid_address_valid(op->protocol, op->address))
		err = -ERANGE;
	if (err) {
		op->rx->now = start;
		rfid_round_end(op, err, &inv->round);
		return msecs_to_jiffies(RFID_RETRY_FAILED_MS);
	}

	err = rfid_watch(op);
	if (!err) {
		err = rfid_inventory_round(op, inv);
		rfid_restore(op);
		rfid_resync(op);
	} else if (err != -EBUSY) {
		/* A file that starts on a reader already lost would hear nothing else. */
		rfid_round_end(op, err, &inv->round);
	}

	if (op->reader->lost)
		return msecs_to_jiffies(RFID_RETRY_LOST_MS);
	if (err)
		return msecs_to_jiffies(err == -EBUSY ? RFID_WATCH_MS : RFID_RETRY_FAILED_MS);
	return rfid_duty_pause(inv, ktime_get_ns() - start);
}

/* The scan that has waited longest of those that are due, or else the next to be. */
static struct rfid_scan *rfid_scan_next(struct rfid_device *rdev, u64 now)
{
	struct rfid_scan *scan, *next = NULL;

	/* The search starts the work again when it ends. */
	if (!rdev->rx.protocol)
		return NULL;

	list_for_each_entry(scan, &rdev->scans, node) {
		if (!scan->owner && !rdev->search.found)
			continue;
		if (scan->due <= now)
			return scan;
		if (!next || scan->due < next->due)
			next = scan;
	}
	return next;
}

static void rfid_scan_run(struct rfid_device *rdev, struct rfid_scan *scan)
{
	/* The scan may be freed or changed whenever the round waits. */
	struct rfid_inventory inv = scan->options;
	unsigned long pause;

	list_move_tail(&scan->node, &rdev->scans);
	rdev->scanning = scan;
	pause = rfid_scan_round(rdev, scan->address, scan->owner ? scan->owner->id : 0, &inv);
	if (rdev->scanning)
		rdev->scanning->due = get_jiffies_64() + pause;
	rdev->scanning = NULL;
}

static void rfid_scan_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, scan_work.work);
	u64 now = get_jiffies_64();
	struct rfid_scan *scan;

	if (rfid_lock_awake(rdev))
		return;

	scan = rfid_scan_next(rdev, now);
	if (scan && scan->due <= now) {
		rfid_scan_run(rdev, scan);
		now = get_jiffies_64();
		scan = rfid_scan_next(rdev, now);
	}
	if (scan)
		rfid_schedule(rdev, &rdev->scan_work, max(scan->due, now) - now);
	mutex_unlock(&rdev->lock);
}

unsigned int rfid_scan_count(struct rfid_device *rdev, const struct rfid_file *owner)
{
	struct rfid_scan *scan;
	unsigned int count = 0;

	lockdep_assert_held(&rdev->lock);

	list_for_each_entry(scan, &rdev->scans, node)
		count += scan->owner == owner;
	return count;
}

static u32 rfid_resolve(const struct rfid_device *rdev, u32 address)
{
	return address == RFID_ADDRESS_AUTO ? rdev->rx.address : address;
}

static struct rfid_scan *rfid_scan_find(struct rfid_device *rdev, const struct rfid_file *owner,
					u32 address)
{
	struct rfid_scan *scan;

	list_for_each_entry(scan, &rdev->scans, node)
		if (scan->owner == owner &&
		    rfid_resolve(rdev, scan->address) == rfid_resolve(rdev, address))
			return scan;
	return NULL;
}

int rfid_scan_start(struct rfid_device *rdev, const struct rfid_file *owner, u32 address,
		    const struct rfid_inventory *options)
{
	struct rfid_scan *scan = rfid_scan_find(rdev, owner, address);

	if (!scan) {
		if (rfid_scan_count(rdev, owner) == RFID_SCANS_PER_FILE)
			return -ENOSPC;
		scan = kzalloc(sizeof(*scan), GFP_KERNEL_ACCOUNT);
		if (!scan)
			return -ENOMEM;
		scan->owner = owner;
		list_add_tail(&scan->node, &rdev->scans);
	}

	scan->address = address;
	scan->options = *options;
	scan->due = get_jiffies_64();
	rfid_schedule(rdev, &rdev->scan_work, 0);
	return 0;
}

void rfid_scan_stop(struct rfid_device *rdev, const struct rfid_file *owner)
{
	struct rfid_scan *scan, *next;

	lockdep_assert_held(&rdev->lock);

	list_for_each_entry_safe(scan, next, &rdev->scans, node) {
		if (scan->owner != owner)
			continue;
		if (rdev->scanning == scan) {
			rdev->scanning = NULL;
			rdev->op.stopped = true;
		}
		list_del(&scan->node);
		kfree_sensitive(scan);
	}
}

void rfid_scan_readdress(struct rfid_device *rdev, u32 from, u32 to)
{
	struct rfid_scan *scan;

	list_for_each_entry(scan, &rdev->scans, node)
		if (scan->address == from)
			scan->address = to;
}

void rfid_scan_init(struct rfid_device *rdev)
{
	INIT_LIST_HEAD(&rdev->scans);
	INIT_DELAYED_WORK(&rdev->scan_work, rfid_scan_work);
}
