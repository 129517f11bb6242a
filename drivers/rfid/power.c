// SPDX-License-Identifier: GPL-2.0
/*
 * System sleep. The line falls silent before tasks are frozen, and so before
 * the port suspends. An operation is ended and never paused: a reader that lost
 * power between "select this tag" and "write" would write to every tag.
 */

#include <linux/ktime.h>
#include <linux/suspend.h>

#include "device.h"

/* How long the operation under way may still take. */
#define RFID_SLEEP_GRACE_MS	RFID_TAG_MS

static DEFINE_MUTEX(rfid_power_lock);
static bool rfid_asleep;

static int rfid_power_announce(struct device *dev, void *unused)
{
	struct rfid_device *rdev = to_rdev(dev);

	mutex_lock(&rdev->lock);
	rdev->sleep_at = ktime_get_ns() + (u64)RFID_SLEEP_GRACE_MS * NSEC_PER_MSEC;
	set_bit(RFID_ASLEEP, &rdev->bits);
	if (rdev->running)
		rdev->op.stopped = true;
	if (rdev->rx.run)
		rfid_device_schedule(rdev, &rdev->round_work, 0);
	mutex_unlock(&rdev->lock);
	rfid_link_wake(rdev);
	return 0;
}

static int rfid_power_drain(struct device *dev, void *unused)
{
	struct rfid_device *rdev = to_rdev(dev);

	flush_work(&rdev->job_work.work);
	flush_work(&rdev->round_work.work);
	flush_work(&rdev->detect.work.work);

	/* No gate stays open while the system sleeps. */
	mutex_lock(&rdev->lock);
	rdev->sleep_at = ktime_get_ns() + (u64)RFID_SLEEP_GRACE_MS * NSEC_PER_MSEC;
	rfid_device_schedule(rdev, &rdev->pulse_work, 0);
	mutex_unlock(&rdev->lock);
	flush_work(&rdev->pulse_work.work);
	return 0;
}

static int rfid_power_resume(struct device *dev, void *unused)
{
	struct rfid_device *rdev = to_rdev(dev);
	unsigned int i;

	mutex_lock(&rdev->lock);
	clear_bit(RFID_ASLEEP, &rdev->bits);
	/* They may have been without power. */
	for (i = 0; i < RFID_READERS; i++)
		rdev->rx.readers[i].greeted = false;
	rfid_device_schedule(rdev, &rdev->pulse_work, 0);
	rfid_device_schedule(rdev, &rdev->detect.work, 0);
	rfid_device_schedule(rdev, &rdev->job_work, 0);
	rfid_device_schedule(rdev, &rdev->round_work, 0);
	mutex_unlock(&rdev->lock);
	return 0;
}

static int rfid_power_notify(struct notifier_block *block, unsigned long event, void *unused)
{
	mutex_lock(&rfid_power_lock);
	rfid_asleep = event == PM_SUSPEND_PREPARE || event == PM_HIBERNATION_PREPARE ||
		      event == PM_RESTORE_PREPARE;
	class_for_each_device(&rfid_device_class, NULL, NULL,
			      rfid_asleep ? rfid_power_announce : rfid_power_resume);
	if (rfid_asleep)
		class_for_each_device(&rfid_device_class, NULL, NULL, rfid_power_drain);
	mutex_unlock(&rfid_power_lock);
	return NOTIFY_OK;
}

static struct notifier_block rfid_power_notifier = { .notifier_call = rfid_power_notify };

/* A device that has just joined the class may have missed the start of a suspend. */
void rfid_power_adopt(struct rfid_device *rdev)
{
	mutex_lock(&rfid_power_lock);
	if (rfid_asleep)
		rfid_power_announce(&rdev->dev, NULL);
	mutex_unlock(&rfid_power_lock);
}

int rfid_power_register(void)
{
	return register_pm_notifier(&rfid_power_notifier);
}

void rfid_power_unregister(void)
{
	unregister_pm_notifier(&rfid_power_notifier);
}
