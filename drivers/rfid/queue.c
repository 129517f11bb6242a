// SPDX-License-Identifier: GPL-2.0
/* The event queue of one open file: numbering, overflow and batching. */

#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/vmalloc.h>

#include "device.h"

static struct rfid_event *rfid_ring_alloc(unsigned int depth)
{
	/* kvmalloc() would round up to a power of two. The caller is told of a failure. */
	return __vmalloc(array_size(depth, sizeof(struct rfid_event)),
			 GFP_KERNEL_ACCOUNT | __GFP_NOWARN);
}

/* The record that has @place others before it. */
static struct rfid_event *rfid_ring_at(const struct rfid_file *rfile, unsigned int place)
{
	unsigned int index = rfile->head + place, depth = rfile->options.depth;

	return &rfile->ring[index < depth ? index : index - depth];
}

static void rfid_ring_advance(struct rfid_file *rfile)
{
	rfile->head = rfid_ring_at(rfile, 1) - rfile->ring;
	rfile->count--;
}

/* The count has a record of its own outside the ring, so it cannot be lost in turn. */
static void rfid_queue_drop(struct rfid_file *rfile)
{
	const struct rfid_event *oldest = rfid_ring_at(rfile, 0);
	struct rfid_event *overflow = &rfile->overflow;

	overflow->timestamp_ns = oldest->timestamp_ns;
	overflow->seq = oldest->seq;
	overflow->flags = oldest->flags & RFID_EVENT_REALTIME;
	overflow->lost++;
	rfile->rdev->rx.stats.drops++;
	rfid_ring_advance(rfile);
}

static void rfid_queue_wake(struct rfid_file *rfile)
{
	WRITE_ONCE(rfile->ready, true);
	wake_up_interruptible_poll(&rfile->wait, EPOLLIN | EPOLLRDNORM);
}

static void rfid_batch_work(struct work_struct *work)
{
	struct rfid_file *rfile = container_of(work, struct rfid_file, batch_work.work);

	mutex_lock(&rfile->rdev->lock);
	/* It may have been set for a batch that has since been read. */
	if (rfile->count && rfile->options.wake_ms && time_after_eq(jiffies, rfile->due))
		rfid_queue_wake(rfile);
	mutex_unlock(&rfile->rdev->lock);
}

/* Wakes the reader if its batch is complete, or else times the batch if it is @fresh. */
static void rfid_queue_batch(struct rfid_file *rfile, bool fresh)
{
	unsigned long delay;

	if (rfile->ready)
		return;

	if (rfile->count >= rfile->options.wake_records) {
		rfid_queue_wake(rfile);
	} else if (fresh && rfile->options.wake_ms) {
		delay = msecs_to_jiffies(rfile->options.wake_ms);
		rfile->due = jiffies + delay;
		mod_delayed_work(system_power_efficient_wq, &rfile->batch_work, delay);
	}
}

void rfid_queue_push(struct rfid_file *rfile, const struct rfid_event *event)
{
	struct rfid_event *record;

	lockdep_assert_held(&rfile->rdev->lock);

	if (!rfile->ring || (rfile->options.ignore & BIT(event->type)))
		return;
	if (rfile->count == rfile->options.depth)
		rfid_queue_drop(rfile);

	record = rfid_ring_at(rfile, rfile->count++);
	*record = *event;
	record->seq = ++rfile->seq;
	if (rfile->options.flags & RFID_QUEUE_REALTIME) {
		record->timestamp_ns = ktime_mono_to_real(record->timestamp_ns);
		record->flags |= RFID_EVENT_REALTIME;
	}
	rfid_queue_batch(rfile, rfile->count == 1);
}

/* The next record to be read, or NULL. */
const struct rfid_event *rfid_queue_peek(const struct rfid_file *rfile)
{
	lockdep_assert_held(&rfile->rdev->lock);

	if (rfile->overflow.lost)
		return &rfile->overflow;
	return rfile->count ? rfid_ring_at(rfile, 0) : NULL;
}

void rfid_queue_pop(struct rfid_file *rfile)
{
	if (rfile->overflow.lost)
		rfile->overflow.lost = 0;
	else
		rfid_ring_advance(rfile);

	if (!rfile->count)
		WRITE_ONCE(rfile->ready, false);
}

static int rfid_queue_check(struct rfid_queue *options)
{
	if ((options->flags & ~(RFID_QUEUE_REALTIME | RFID_QUEUE_OWN | RFID_QUEUE_TRAFFIC)) ||
	    (options->ignore & BIT(RFID_EVENT_OVERFLOW)) ||
	    memchr_inv(options->reserved, 0, sizeof(options->reserved)))
		return -EINVAL;

	options->depth = options->depth ?: RFID_QUEUE_DEFAULT_DEPTH;
	if (options->depth > RFID_QUEUE_MAX_DEPTH || options->wake_records > options->depth ||
	    options->wake_ms > RFID_QUEUE_MAX_WAKE_MS)
		return -ERANGE;
	return 0;
}

/* What a ring takes of RFID_QUEUE_DEEP_RECORDS. */
static unsigned int rfid_ring_cost(unsigned int depth)
{
	return depth > RFID_QUEUE_DEFAULT_DEPTH ? depth : 0;
}

/* What is queued stays, as far as it fits. Returns the old ring. */
static struct rfid_event *rfid_ring_replace(struct rfid_file *rfile, struct rfid_event *ring,
					    unsigned int depth)
{
	unsigned int i;

	while (rfile->count > depth)
		rfid_queue_drop(rfile);
	for (i = 0; i < rfile->count; i++)
		ring[i] = *rfid_ring_at(rfile, i);
	swap(rfile->ring, ring);
	rfile->head = 0;
	return ring;
}

int rfid_queue_configure(struct rfid_file *rfile, struct rfid_queue *options)
{
	struct rfid_device *rdev = rfile->rdev;
	int err = rfid_queue_check(options);
	struct rfid_event *ring = NULL;

	if (err)
		return err;

	mutex_lock(&rdev->resize_lock);
	if (options->depth != rfile->options.depth) {
		unsigned int deep = rdev->deep_records - rfid_ring_cost(rfile->options.depth) +
				    rfid_ring_cost(options->depth);

		ring = deep <= RFID_QUEUE_DEEP_RECORDS ? rfid_ring_alloc(options->depth) : NULL;
		if (!ring) {
			mutex_unlock(&rdev->resize_lock);
			return deep <= RFID_QUEUE_DEEP_RECORDS ? -ENOMEM : -ENOSPC;
		}
		rdev->deep_records = deep;
	}

	mutex_lock(&rdev->lock);
	if (ring)
		ring = rfid_ring_replace(rfile, ring, options->depth);
	rdev->rx.monitors += rfid_queue_monitors(options) - rfid_queue_monitors(&rfile->options);
	rfile->options = *options;
	if (rfile->count)
		rfid_queue_batch(rfile, true);
	mutex_unlock(&rdev->lock);

	vfree(ring);
	mutex_unlock(&rdev->resize_lock);
	return 0;
}

int rfid_queue_init(struct rfid_file *rfile, bool readable)
{
	struct rfid_queue defaults = {};

	rfile->overflow.type = RFID_EVENT_OVERFLOW;
	init_waitqueue_head(&rfile->wait);
	INIT_DELAYED_WORK(&rfile->batch_work, rfid_batch_work);
	return readable ? rfid_queue_configure(rfile, &defaults) : 0;
}

/* The file has left the device's list. */
void rfid_queue_destroy(struct rfid_file *rfile)
{
	cancel_delayed_work_sync(&rfile->batch_work);

	mutex_lock(&rfile->rdev->resize_lock);
	vfree(rfile->ring);
	rfile->rdev->deep_records -= rfid_ring_cost(rfile->options.depth);
	mutex_unlock(&rfile->rdev->resize_lock);
}
