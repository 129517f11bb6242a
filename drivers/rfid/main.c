// SPDX-License-Identifier: GPL-2.0
/* The start and the end of the module. */

#include <linux/fs.h>
#include <linux/module.h>

#include "device.h"

static int __init rfid_init(void)
{
	int err;

	/* One cdev for all: an inode remembers its cdev, and may outlive any one device. */
	rfid_device_major = __register_chrdev(0, 0, RFID_MINORS, "rfid", &rfid_file_operations);
	if (rfid_device_major < 0)
		return rfid_device_major;

	rfid_device_class.dev_groups = rfid_sysfs_groups;
	err = class_register(&rfid_device_class);
	if (err)
		goto err_unregister_chrdev;

	err = rfid_power_register();
	if (err)
		goto err_unregister_class;

	err = rfid_ldisc_register();
	if (err)
		goto err_unregister_power;
	return 0;

err_unregister_power:
	rfid_power_unregister();
err_unregister_class:
	class_unregister(&rfid_device_class);
err_unregister_chrdev:
	__unregister_chrdev(rfid_device_major, 0, RFID_MINORS, "rfid");
	return err;
}
module_init(rfid_init);

static void __exit rfid_exit(void)
{
	rfid_ldisc_unregister();
	rfid_power_unregister();
	class_unregister(&rfid_device_class);
	__unregister_chrdev(rfid_device_major, 0, RFID_MINORS, "rfid");
}
module_exit(rfid_exit);

MODULE_DESCRIPTION("Line discipline for serial UHF RFID readers");
/* With a version, sysfs also has a hash of the source, which a self-test reports. */
MODULE_VERSION("1.1");
MODULE_LICENSE("GPL");
