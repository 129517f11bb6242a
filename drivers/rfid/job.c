// SPDX-License-Identifier: GPL-2.0
/*
 * A caller's turn on the line. It runs in a work item and not in the caller,
 * so that a fatal signal cannot leave a reader halfway through a sequence.
 */

#include <linux/overflow.h>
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

static void rfid_job_work(struct work_struct *work)
{
	struct rfid_job *job = container_of(work, struct rfid_job, work);
	struct rfid_device *rdev = job->rdev;
	struct rfid_op *op = &rdev->op;
	struct rfid_cmd own = {};

	mutex_lock(&rdev->lock);
	op->begun = false;
	job->result = rfid_dead(rdev) ? -ENODEV : job->run(job);

	/* The caller does not wait for the aftermath of a timeout. */
	op->cmd = &own;
	complete(&job->done);
	rfid_resync(op);
	mutex_unlock(&rdev->lock);
	rfid_job_put(job);
}

struct rfid_job *rfid_job_alloc(struct rfid_device *rdev, int (*run)(struct rfid_job *job),
				size_t size)
{
	struct rfid_job *job = kzalloc(struct_size(job, arg, size), GFP_KERNEL_ACCOUNT);

	if (!job)
		return NULL;

	INIT_WORK(&job->work, rfid_job_work);
	kref_init(&job->ref);
	init_completion(&job->done);
	job->rdev = rdev;
	job->run = run;
	return job;
}

/*
 * Returns 0 once &rfid_job.result is valid. Only a job that has not started is
 * interrupted, so a restarted system call never sends anything twice.
 */
int rfid_job_run(struct rfid_job *job)
{
	struct rfid_device *rdev = job->rdev;
	int err;

	err = rfid_lock_alive(rdev);
	if (err)
		return err;
	job->attempts = rdev->search.attempts;
	kref_get(&job->ref);
	queue_work(rdev->wq, &job->work);
	mutex_unlock(&rdev->lock);

	if (!wait_for_completion_interruptible(&job->done))
		return 0;

	if (cancel_work(&job->work)) {
		rfid_job_put(job);
		return -ERESTARTSYS;
	}
	return wait_for_completion_killable(&job->done) ? -EINTR : 0;
}
