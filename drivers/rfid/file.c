// SPDX-License-Identifier: GPL-2.0
/* Opening, reading and polling /dev/rfidN. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "device.h"

/* Records to copy before the receive path gets the lock again. */
#define RFID_READ_BURST	64

static bool rfid_gone(const struct rfid_device *rdev)
{
	/* Pairs with the barrier in rfid_ldisc_stop(): the last record is in the queue. */
	return smp_load_acquire(&rdev->bits) & BIT(RFID_GONE);
}

static bool rfid_readable(const struct rfid_file *rfile)
{
	return READ_ONCE(rfile->ready) || rfid_gone(rfile->rdev);
}

/* With the limit on deep queues, this bounds the memory that a device can pin. */
static int rfid_file_admit(struct rfid_file *rfile)
{
	unsigned int all = 0, own = 0;
	struct rfid_file *other;

	list_for_each_entry(other, &rfile->rdev->files, node) {
		if (other->ring) {
			all++;
			own += other->opener == rfile->opener;
		}
	}
	if (own >= RFID_QUEUES_PER_PROCESS)
		return -EMFILE;
	return all >= RFID_QUEUES_PER_DEVICE ? -ENFILE : 0;
}

static int rfid_file_add(struct rfid_file *rfile)
{
	struct rfid_device *rdev = rfile->rdev;
	int err = rfid_device_lock(rdev);

	if (err)
		return err;
	err = rfile->ring ? rfid_file_admit(rfile) : 0;
	if (!err) {
		rfile->id = ++rdev->opens;
		list_add_tail(&rfile->node, &rdev->files);
	}
	mutex_unlock(&rdev->lock);
	return err;
}

static int rfid_open(struct inode *inode, struct file *file)
{
	struct rfid_device *rdev = rfid_device_get(inode->i_rdev);
	struct rfid_file *rfile;
	int err = -ENOMEM;

	if (!rdev)
		return -ENXIO;

	rfile = kzalloc(sizeof(*rfile), GFP_KERNEL_ACCOUNT);
	if (!rfile)
		goto err_put_device;
	rfile->rdev = rdev;
	rfile->opener = task_tgid_nr(current);
	rfile->writable = file->f_mode & FMODE_WRITE;
	rfile->address = RFID_ADDRESS_AUTO;

	err = rfid_queue_init(rfile, file->f_mode & FMODE_READ) ?: rfid_file_add(rfile);
	if (err)
		goto err_free_file;

	file->private_data = rfile;
	return stream_open(inode, file);

err_free_file:
	rfid_queue_destroy(rfile);
	kfree(rfile);
err_put_device:
	put_device(&rdev->dev);
	return err;
}

static int rfid_release(struct inode *inode, struct file *file)
{
	struct rfid_file *rfile = file->private_data;
	struct rfid_device *rdev = rfile->rdev;

	mutex_lock(&rdev->lock);
	rfid_continuous_stop(rdev, rfile);
	rdev->rx.monitors -= rfid_queue_monitors(&rfile->options);
	list_del(&rfile->node);
	mutex_unlock(&rdev->lock);

	rfid_queue_destroy(rfile);
	kfree(rfile);
	put_device(&rdev->dev);
	return 0;
}

/*
 * A record leaves the queue only once the user has it, which takes the lock,
 * and so no page fault is served here. Returns the records copied, or -EFAULT.
 */
static int rfid_copy_burst(struct rfid_file *rfile, struct rfid_event __user *buf, size_t room)
{
	const struct rfid_event *event;
	int count = 0, err = 0;

	room = min_t(size_t, room, RFID_READ_BURST);

	mutex_lock(&rfile->rdev->lock);
	pagefault_disable();
	while (count < room && (event = rfid_queue_peek(rfile))) {
		if (copy_to_user(buf + count, event, sizeof(*event))) {
			err = -EFAULT;
			break;
		}
		rfid_queue_pop(rfile);
		count++;
	}
	pagefault_enable();
	mutex_unlock(&rfile->rdev->lock);
	return count ?: err;
}

/* Returns the bytes copied, which is 0 if the queue is empty. Clearing brings a page in. */
static ssize_t rfid_copy_events(struct rfid_file *rfile, struct rfid_event __user *buf, size_t room)
{
	size_t done = 0;
	int ret;

	do {
		ret = rfid_copy_burst(rfile, buf + done, room - done);
		if (ret > 0)
			done += ret;
		else if (!ret || clear_user(buf + done, sizeof(*buf)))
			break;
	} while (done < room && (ret < 0 || READ_ONCE(rfile->count)));

	return done ? done * sizeof(*buf) : ret;
}

/* wait_event_interruptible() would join the queue again after each wake-up, only to leave it. */
static int rfid_await(struct rfid_file *rfile)
{
	DEFINE_WAIT(wait);

	while (!rfid_readable(rfile)) {
		if (signal_pending(current))
			return -ERESTARTSYS;
		prepare_to_wait(&rfile->wait, &wait, TASK_INTERRUPTIBLE);
		if (!rfid_readable(rfile))
			schedule();
		finish_wait(&rfile->wait, &wait);
	}
	return 0;
}

static ssize_t rfid_read(struct file *file, char __user *buf, size_t size, loff_t *pos)
{
	struct rfid_file *rfile = file->private_data;
	bool nonblock = file->f_flags & O_NONBLOCK;

	if (size < sizeof(struct rfid_event))
		return -EINVAL;

	for (;;) {
		ssize_t ret;
		bool gone;

		if (!nonblock && rfid_await(rfile))
			return -ERESTARTSYS;

		/* Asked first, so that an empty queue is empty for good. */
		gone = rfid_gone(rfile->rdev);
		ret = rfid_copy_events(rfile, (struct rfid_event __user *)buf,
				       size / sizeof(struct rfid_event));
		if (ret)
			return ret;
		if (gone)
			return -ENODEV;
		if (nonblock)
			return -EAGAIN;
	}
}

static __poll_t rfid_poll(struct file *file, poll_table *wait)
{
	struct rfid_file *rfile = file->private_data;

	poll_wait(file, &rfile->wait, wait);
	if (rfid_gone(rfile->rdev))
		return EPOLLHUP | (READ_ONCE(rfile->count) ? EPOLLIN | EPOLLRDNORM : 0);
	return READ_ONCE(rfile->ready) ? EPOLLIN | EPOLLRDNORM : 0;
}

const struct file_operations rfid_file_operations = {
	.owner		= THIS_MODULE,
	.open		= rfid_open,
	.release	= rfid_release,
	.read		= rfid_read,
	.poll		= rfid_poll,
	.unlocked_ioctl	= rfid_ioctl,
	.compat_ioctl	= compat_ptr_ioctl,
};
