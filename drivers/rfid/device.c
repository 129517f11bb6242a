// SPDX-License-Identifier: GPL-2.0
/* The lifetime of a device, its number, and its lock. */

#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/xarray.h>

#include "device.h"

int rfid_device_major;
struct class rfid_device_class = { .name = "rfid" };

/* By their minor numbers. The class would list a device only after its node is there. */
static DEFINE_XARRAY_ALLOC(rfid_devices);

/* Takes the lock, unless the line is gone. */
int rfid_device_lock(struct rfid_device *rdev)
{
	mutex_lock(&rdev->lock);
	if (!rfid_dead(rdev))
		return 0;
	mutex_unlock(&rdev->lock);
	return -ENODEV;
}

/* For work items. The resume queues again those that a suspend has turned away. */
int rfid_device_lock_awake(struct rfid_device *rdev)
{
	int err = rfid_device_lock(rdev);

	if (err || !test_bit(RFID_ASLEEP, &rdev->bits))
		return err;
	mutex_unlock(&rdev->lock);
	return -EAGAIN;
}

/* Returns it with a reference, or NULL. */
struct rfid_device *rfid_device_get(dev_t devt)
{
	struct rfid_device *rdev;

	xa_lock(&rfid_devices);
	rdev = xa_load(&rfid_devices, MINOR(devt));
	if (rdev)
		get_device(&rdev->dev);
	xa_unlock(&rfid_devices);
	return rdev;
}

int rfid_device_add(struct rfid_device *rdev)
{
	return xa_err(xa_store(&rfid_devices, rfid_index(rdev), rdev, GFP_KERNEL)) ?:
	       device_add(&rdev->dev);
}

void rfid_device_schedule(struct rfid_device *rdev, struct delayed_work *work, unsigned long delay)
{
	lockdep_assert_held(&rdev->lock);

	if (!rfid_dead(rdev))
		mod_delayed_work(rdev->wq, work, delay);
}

static void rfid_device_release(struct device *dev)
{
	struct rfid_device *rdev = to_rdev(dev);

	mutex_destroy(&rdev->resize_lock);
	mutex_destroy(&rdev->lock);
	/* The last frame sent may hold a password. */
	kvfree_sensitive(rdev, sizeof(*rdev));
}

/* It is not visible until rfid_device_add(). */
struct rfid_device *rfid_device_alloc(struct tty_struct *tty)
{
	struct rfid_device *rdev = kvzalloc(sizeof(*rdev), GFP_KERNEL);
	u32 minor;
	int err;

	if (!rdev)
		return ERR_PTR(-ENOMEM);

	rdev->tty = tty;
	mutex_init(&rdev->resize_lock);
	mutex_init(&rdev->lock);
	INIT_LIST_HEAD(&rdev->files);

	device_initialize(&rdev->dev);
	device_set_pm_not_required(&rdev->dev);
	rdev->dev.class = &rfid_device_class;
	rdev->dev.release = rfid_device_release;
	/* Not the tty's own device, which a UART removes before it hangs up. */
	rdev->dev.parent = tty->dev ? tty->dev->parent : NULL;

	err = xa_alloc(&rfid_devices, &minor, NULL, XA_LIMIT(0, RFID_MINORS - 1), GFP_KERNEL);
	if (err) {
		put_device(&rdev->dev);
		return ERR_PTR(err == -EBUSY ? -ENOSPC : err);
	}
	rdev->dev.devt = MKDEV(rfid_device_major, minor);

	if (!dev_set_name(&rdev->dev, "rfid%u", minor))
		rdev->wq = alloc_ordered_workqueue("rfid%u", 0, minor);
	if (rdev->wq)
		return rdev;
	rfid_device_retire(rdev);
	return ERR_PTR(-ENOMEM);
}

/* Open files keep the memory, but not the number: a replugged reader gets it back. */
void rfid_device_retire(struct rfid_device *rdev)
{
	if (rdev->wq)
		destroy_workqueue(rdev->wq);
	xa_erase(&rfid_devices, rfid_index(rdev));
	put_device(&rdev->dev);
}
