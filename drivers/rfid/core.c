// SPDX-License-Identifier: GPL-2.0
/* The module, its class, and the lifetime of a device. */

#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "device.h"

#define RFID_MINORS	256

static int rfid_major;
static DEFINE_IDA(rfid_minors);

static struct class rfid_class = {
	.name		= "rfid",
	.dev_groups	= rfid_groups,
};

static const struct rfid_protocol *rfid_default_protocol;

static int rfid_protocol_param_set(const char *name, const struct kernel_param *param)
{
	const struct rfid_protocol *protocol;
	int err = rfid_protocol_find(name, &protocol);

	if (!err)
		WRITE_ONCE(rfid_default_protocol, protocol);
	return err;
}

static int rfid_protocol_param_get(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", rfid_protocol_name(READ_ONCE(rfid_default_protocol)));
}

static const struct kernel_param_ops rfid_protocol_param_ops = {
	.set = rfid_protocol_param_set,
	.get = rfid_protocol_param_get,
};

module_param_cb(protocol, &rfid_protocol_param_ops, NULL, 0644);
MODULE_PARM_DESC(protocol, "Protocol of new lines: auto (default), dl6960, rru1881, uhfreader18, ind903, aosid or sl144");

/* Takes the lock, unless the line is gone. */
int rfid_lock_alive(struct rfid_device *rdev)
{
	mutex_lock(&rdev->lock);
	if (!rfid_dead(rdev))
		return 0;
	mutex_unlock(&rdev->lock);
	return -ENODEV;
}

/* For work items. The resume queues again those that a suspend has turned away. */
int rfid_lock_awake(struct rfid_device *rdev)
{
	int err = rfid_lock_alive(rdev);

	if (err || !test_bit(RFID_ASLEEP, &rdev->bits))
		return err;
	mutex_unlock(&rdev->lock);
	return -EAGAIN;
}

/* Returns it with a reference, or NULL. */
struct rfid_device *rfid_device_get(dev_t devt)
{
	struct device *dev = class_find_device_by_devt(&rfid_class, devt);

	return dev ? container_of(dev, struct rfid_device, dev) : NULL;
}

void rfid_schedule(struct rfid_device *rdev, struct delayed_work *work, unsigned long delay)
{
	lockdep_assert_held(&rdev->lock);

	if (!rfid_dead(rdev))
		mod_delayed_work(rdev->wq, work, delay);
}

static void rfid_device_release(struct device *dev)
{
	struct rfid_device *rdev = container_of(dev, struct rfid_device, dev);

	mutex_destroy(&rdev->resize_lock);
	mutex_destroy(&rdev->lock);
	/* The last frame sent may hold a password. */
	kfree_sensitive(rdev);
}

static struct rfid_device *rfid_device_alloc(struct tty_struct *tty, unsigned int minor)
{
	struct rfid_device *rdev = kzalloc(sizeof(*rdev), GFP_KERNEL);

	if (!rdev)
		return NULL;

	rdev->tty = tty;
	mutex_init(&rdev->resize_lock);
	mutex_init(&rdev->lock);
	INIT_LIST_HEAD(&rdev->files);
	rfid_link_init(rdev);
	rfid_search_init(rdev);
	rfid_scan_init(rdev);
	rfid_job_init(rdev);

	device_initialize(&rdev->dev);
	device_set_pm_not_required(&rdev->dev);
	rdev->dev.class = &rfid_class;
	rdev->dev.devt = MKDEV(rfid_major, minor);
	rdev->dev.release = rfid_device_release;
	/* Not the tty's own device, which a UART removes before it hangs up. */
	rdev->dev.parent = tty->dev ? tty->dev->parent : NULL;
	return rdev;
}

static void rfid_device_stop(struct rfid_device *rdev)
{
	struct rfid_file *rfile;

	set_bit(RFID_DEAD, &rdev->bits);
	rfid_link_wake(rdev);

	/* Whoever takes the lock after this sees RFID_DEAD, and queues no work. */
	mutex_lock(&rdev->lock);
	/* Good frames may be waiting behind one that was cut off. */
	rfid_rx_give_up(&rdev->rx);
	rfid_scan_stop(rdev, NULL);
	rfid_job_fail_all(rdev);
	mutex_unlock(&rdev->lock);

	cancel_delayed_work_sync(&rdev->idle_work);
	cancel_delayed_work_sync(&rdev->search.work);
	cancel_delayed_work_sync(&rdev->scan_work);
	cancel_delayed_work_sync(&rdev->job_work);

	mutex_lock(&rdev->lock);
	/* Pairs with rfid_gone(). */
	smp_mb__before_atomic();
	set_bit(RFID_GONE, &rdev->bits);
	list_for_each_entry(rfile, &rdev->files, node)
		wake_up_all(&rfile->wait);
	mutex_unlock(&rdev->lock);

	/* This can take seconds, so no file is kept waiting for it. */
	rfid_link_close(rdev);
	destroy_workqueue(rdev->wq);
}

struct rfid_device *rfid_device_create(struct tty_struct *tty)
{
	struct rfid_device *rdev;
	int minor, err;

	minor = ida_alloc_max(&rfid_minors, RFID_MINORS - 1, GFP_KERNEL);
	if (minor < 0)
		return ERR_PTR(minor);

	rdev = rfid_device_alloc(tty, minor);
	if (!rdev) {
		err = -ENOMEM;
		goto err_free_minor;
	}

	err = dev_set_name(&rdev->dev, "rfid%d", minor);
	if (err)
		goto err_put_device;

	rdev->wq = alloc_ordered_workqueue("rfid%d", 0, minor);
	if (!rdev->wq) {
		err = -ENOMEM;
		goto err_put_device;
	}

	mutex_lock(&rdev->lock);
	rfid_search_start(rdev, READ_ONCE(rfid_default_protocol), RFID_ADDRESS_AUTO);
	mutex_unlock(&rdev->lock);

	err = device_add(&rdev->dev);
	if (err)
		goto err_stop;
	rfid_power_adopt(rdev);
	return rdev;

err_stop:
	rfid_device_stop(rdev);
err_put_device:
	put_device(&rdev->dev);
err_free_minor:
	ida_free(&rfid_minors, minor);
	return ERR_PTR(err);
}

/* Open files keep the memory, but not the number: a replugged reader gets it back. */
void rfid_device_destroy(struct rfid_device *rdev)
{
	rfid_device_stop(rdev);
	device_del(&rdev->dev);
	ida_free(&rfid_minors, rfid_index(rdev));
	put_device(&rdev->dev);
}

static int __init rfid_init(void)
{
	int err;

	/* One cdev for all: an inode remembers its cdev, and may outlive any one device. */
	rfid_major = __register_chrdev(0, 0, RFID_MINORS, "rfid", &rfid_fops);
	if (rfid_major < 0)
		return rfid_major;

	err = class_register(&rfid_class);
	if (err)
		goto err_unregister_chrdev;

	err = rfid_power_register(&rfid_class);
	if (err)
		goto err_unregister_class;

	err = rfid_ldisc_register();
	if (err)
		goto err_unregister_power;
	return 0;

err_unregister_power:
	rfid_power_unregister();
err_unregister_class:
	class_unregister(&rfid_class);
err_unregister_chrdev:
	__unregister_chrdev(rfid_major, 0, RFID_MINORS, "rfid");
	return err;
}
module_init(rfid_init);

static void __exit rfid_exit(void)
{
	rfid_ldisc_unregister();
	rfid_power_unregister();
	class_unregister(&rfid_class);
	__unregister_chrdev(rfid_major, 0, RFID_MINORS, "rfid");
	ida_destroy(&rfid_minors);
}
module_exit(rfid_exit);

MODULE_DESCRIPTION("Line discipline for serial UHF RFID readers");
MODULE_LICENSE("GPL");
