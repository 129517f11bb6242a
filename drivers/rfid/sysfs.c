// SPDX-License-Identifier: GPL-2.0
/* The attributes that Documentation/ABI/sysfs-class-rfid describes. */

#include <linux/sysfs.h>
#include <linux/tty.h>

#include "device.h"

/* An attribute that is shown with the lock held. */
struct rfid_attribute {
	struct device_attribute attr;
	int (*show)(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf);
	size_t offset;
};

static ssize_t rfid_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct rfid_attribute *own = container_of(attr, struct rfid_attribute, attr);
	struct rfid_device *rdev = to_rdev(dev);
	int ret;

	ret = rfid_device_lock(rdev);
	if (ret)
		return ret;
	ret = own->show(rdev, own, buf);
	mutex_unlock(&rdev->lock);
	return ret;
}

static int tty_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", tty_name(rdev->tty));
}

static int protocol_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", rfid_protocol_name(rdev->rx.protocol));
}

static ssize_t protocol_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct rfid_line_change change = { .set_protocol = true };

	return rfid_protocol_find(buf, &change.protocol) ?:
	       rfid_detect_restart(to_rdev(dev), &change) ?: (ssize_t)count;
}

static int model_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	const struct rfid_reader *reader = rdev->rx.protocol ? rfid_rx_default(&rdev->rx) : NULL;

	return sysfs_emit(buf, "%s\n", reader && reader->identified ? reader->model->name : "auto");
}

static ssize_t model_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct rfid_line_change change = { .clear_model = true };
	int err = rfid_protocol_find_model(buf, &change.protocol, &change.model);

	change.set_protocol = change.model;
	return err ?: rfid_detect_restart(to_rdev(dev), &change) ?: (ssize_t)count;
}

static int address_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	if (rdev->rx.address == RFID_ADDRESS_AUTO)
		return sysfs_emit(buf, "auto\n");
	return sysfs_emit(buf, "%u\n", rdev->rx.address);
}

static ssize_t address_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct rfid_line_change change = { .set_address = true, .address = RFID_ADDRESS_AUTO };
	u16 address;
	int err;

	if (!sysfs_streq(buf, "auto")) {
		err = kstrtou16(buf, 0, &address);
		if (err)
			return err;
		change.address = address;
	}
	return rfid_detect_restart(to_rdev(dev), &change) ?: (ssize_t)count;
}

static int state_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	static const char *const names[] = {
		[RFID_STATE_DETECTING]	= "detecting",
		[RFID_STATE_SILENT]	= "silent",
		[RFID_STATE_GARBAGE]	= "garbage",
		[RFID_STATE_READY]	= "ready",
		[RFID_STATE_LOST]	= "lost",
	};

	return sysfs_emit(buf, "%s\n", names[rfid_detect_state(rdev)]);
}

static int streaming_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", rdev->rx.protocol && rfid_rx_default(&rdev->rx)->streaming);
}

static int echo_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", rdev->rx.echoes);
}

static ssize_t echo_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct rfid_device *rdev = to_rdev(dev);
	bool on;
	int err;

	err = kstrtobool(buf, &on) ?: rfid_device_lock(rdev);
	if (err)
		return err;
	rdev->rx.echoes = on;
	mutex_unlock(&rdev->lock);
	return count;
}

static int continuous_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", rfid_continuous_count(rdev, NULL));
}

static ssize_t continuous_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	static const struct rfid_inventory defaults;
	struct rfid_device *rdev = to_rdev(dev);
	bool on;
	int err;

	err = kstrtobool(buf, &on) ?: rfid_device_lock(rdev);
	if (err)
		return err;
	if (on)
		err = rfid_continuous_start(rdev, NULL, RFID_ADDRESS_AUTO, &defaults);
	else
		rfid_continuous_stop(rdev, NULL);
	mutex_unlock(&rdev->lock);
	return err ?: (ssize_t)count;
}

static int counter_show(struct rfid_device *rdev, const struct rfid_attribute *attr, char *buf)
{
	const u64 *counter = (const void *)&rdev->rx.stats + attr->offset;

	return sysfs_emit(buf, "%llu\n", *counter);
}

#define RFID_ATTR(...)		(&(&(struct rfid_attribute){ __VA_ARGS__ })->attr.attr)
#define RFID_ATTR_RO(name)	RFID_ATTR(__ATTR(name, 0444, rfid_show, NULL), name##_show)
#define RFID_ATTR_RW(name)	RFID_ATTR(__ATTR(name, 0644, rfid_show, name##_store), name##_show)
#define RFID_COUNTER(...)	RFID_ATTR(__ATTR(__VA_ARGS__, 0444, rfid_show, NULL), \
					  counter_show, offsetof(struct rfid_stats, __VA_ARGS__))

static struct attribute *rfid_line_attrs[] = {
	RFID_ATTR_RO(tty),
	RFID_ATTR_RW(protocol),
	RFID_ATTR_RW(model),
	RFID_ATTR_RW(address),
	RFID_ATTR_RO(state),
	RFID_ATTR_RO(streaming),
	RFID_ATTR_RW(echo),
	RFID_ATTR_RW(continuous),
	NULL
};

static struct attribute *rfid_statistics_attrs[] = {
	RFID_COUNTER(rx_bytes),
	RFID_COUNTER(tx_bytes),
	RFID_COUNTER(rx_frames),
	RFID_COUNTER(tx_frames),
	RFID_COUNTER(checksum_errors),
	RFID_COUNTER(bad_frames),
	RFID_COUNTER(stray_frames),
	RFID_COUNTER(skipped_bytes),
	RFID_COUNTER(uart_errors),
	RFID_COUNTER(timeouts),
	RFID_COUNTER(tags),
	RFID_COUNTER(drops),
	NULL
};

static const struct attribute_group rfid_line_group = {
	.attrs = rfid_line_attrs,
};

static const struct attribute_group rfid_statistics_group = {
	.name = "statistics",
	.attrs = rfid_statistics_attrs,
};

const struct attribute_group *rfid_sysfs_groups[] = {
	&rfid_line_group,
	&rfid_statistics_group,
	NULL
};
