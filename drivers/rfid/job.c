// SPDX-License-Identifier: GPL-2.0
/*
 * A caller's turn on the line. It runs in a work item and not in the caller,
 * so that a fatal signal cannot leave a reader halfway through a sequence.
 */

#include <linux/overflow.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include "device.h"

static void rfid_job_release(struct kref *ref)
{
	kfree_sensitive(container_of(ref, struct rfid_job, ref));
}

void rfid_job_put(struct rfid_job *job)
{
	kref_put(&job->ref, rfid_job_release);
}

static void rfid_job_do(struct rfid_job *job)
{
	struct rfid_op *op = &job->rdev->op;
	struct rfid_cmd own = {};

	if (!job->dry)
		rfid_link_end_run(job->rdev);
	op->begun = false;
	job->result = job->run(job);

	/* Wake the caller first: resynchronising after a timeout can take a second. */
	op->cmd = &own;
	complete(&job->done);
	rfid_reader_resync(op);
}

/* Runs the jobs that are there at its start. A round may then come before the newer ones. */
static void rfid_job_work(struct work_struct *work)
{
	struct rfid_device *rdev = container_of(work, struct rfid_device, job_work.work);
	struct rfid_job *job;
	u64 last;

	if (rfid_device_lock_awake(rdev))
		return;

	last = rdev->tickets;
	/* The end of a pulse goes before any job, even one that was queued first. */
	rfid_pulse_expire(rdev);
	while ((job = list_first_entry_or_null(&rdev->jobs, struct rfid_job, node)) &&
	       job->ticket <= last && !rfid_dead(rdev) && !test_bit(RFID_ASLEEP, &rdev->bits)) {
		list_del_init(&job->node);
		if (!job->withdrawn)
			rfid_job_do(job);
		rfid_job_put(job);
		/* This also times a pulse that the job has begun. */
		rfid_pulse_expire(rdev);
	}
	mutex_unlock(&rdev->lock);
}

void rfid_job_fail_all(struct rfid_device *rdev)
{
	struct rfid_job *job, *next;

	lockdep_assert_held(&rdev->lock);

	list_for_each_entry_safe(job, next, &rdev->jobs, node) {
		list_del_init(&job->node);
		job->result = -ENODEV;
		complete(&job->done);
		rfid_job_put(job);
	}
}

struct rfid_job *rfid_job_alloc(struct rfid_device *rdev, int (*run)(struct rfid_job *job),
				size_t size)
{
	struct rfid_job *job = kzalloc(struct_size(job, arg, size), GFP_KERNEL_ACCOUNT);

	if (!job)
		return NULL;

	kref_init(&job->ref);
	init_completion(&job->done);
	job->rdev = rdev;
	job->run = run;
	job->caller = current;
	return job;
}

/* A restarted call gets the place that it had, or frequent signals would starve it. */
static void rfid_job_enqueue(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;
	struct rfid_job *old;

	kref_get(&job->ref);
	list_for_each_entry(old, &rdev->jobs, node) {
		if (!old->withdrawn || old->caller != job->caller)
			continue;
		if (old->ioctl == job->ioctl) {
			job->ticket = old->ticket;
			job->attempts = old->attempts;
			list_add(&job->node, &old->node);
		}
		list_del(&old->node);
		rfid_job_put(old);
		break;
	}
	if (job->ticket)
		return;

	job->ticket = ++rdev->tickets;
	job->attempts = rdev->detect.attempts;
	list_add_tail(&job->node, &rdev->jobs);
	queue_delayed_work(rdev->wq, &rdev->job_work, 0);
}

/*
 * Returns 0 once &rfid_job.result is valid. Only a job that has not started is
 * interrupted, so a restarted system call never sends anything twice.
 */
int rfid_job_run(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;
	bool waiting;
	int err;

	err = rfid_device_lock(rdev);
	if (err)
		return err;
	rfid_job_enqueue(job);
	mutex_unlock(&rdev->lock);

	if (!wait_for_completion_interruptible(&job->done))
		return 0;

	mutex_lock(&rdev->lock);
	waiting = !list_empty(&job->node);
	job->withdrawn = waiting;
	mutex_unlock(&rdev->lock);
	if (waiting)
		return -ERESTARTSYS;
	if (!wait_for_completion_killable(&job->done))
		return 0;

	mutex_lock(&rdev->lock);
	if (job->only_reads && rdev->op.cmd == (void *)job->arg)
		rdev->op.stopped = true;
	mutex_unlock(&rdev->lock);
	return -EINTR;
}

void rfid_job_init(struct rfid_device *rdev)
{
	INIT_LIST_HEAD(&rdev->jobs);
	INIT_DELAYED_WORK(&rdev->job_work, rfid_job_work);
}
