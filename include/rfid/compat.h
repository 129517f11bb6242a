/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What differs between the kernels from 5.10 on. No other file asks for the
 * kernel's version. Protocol code gets this through <rfid/wire.h>, so what
 * concerns the tty is in macros, and needs <linux/tty.h> only where it is used.
 */
#ifndef RFID_COMPAT_H
#define RFID_COMPAT_H

#include <linux/version.h>

#define RFID_KERNEL_SINCE(major, minor)	(KERNEL_VERSION(major, minor, 0) <= LINUX_VERSION_CODE)

#if !RFID_KERNEL_SINCE(5, 10)
#error "rfid needs Linux 5.10 or later"
#endif

/* kstrtouint(), hex2bin() and their kin have moved out of this header one by one. */
#include <linux/kernel.h>
#if RFID_KERNEL_SINCE(6, 4)
#include <linux/hex.h>
#endif

/* kvmalloc() moved from here to <linux/slab.h>. */
#if !RFID_KERNEL_SINCE(5, 16)
#include <linux/mm.h>
#endif

/* The last two arguments of receive_buf(). */
#if RFID_KERNEL_SINCE(6, 6)
#define rfid_tty_flag_t		const u8
#define rfid_tty_count_t	size_t
#elif RFID_KERNEL_SINCE(5, 14)
#define rfid_tty_flag_t		const char
#define rfid_tty_count_t	int
#else
#define rfid_tty_flag_t		char
#define rfid_tty_count_t	int
#endif

/* The discipline's ioctl() has the file as its second argument before 5.17. */
#if RFID_KERNEL_SINCE(5, 17)
#define RFID_TTY_IOCTL(name)	name(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
#else
#define RFID_TTY_IOCTL(name) \
	name(struct tty_struct *tty, struct file *file, unsigned int cmd, unsigned long arg)
#endif

/* For use in such a function: before 5.16 the helper insists on that file. */
#if RFID_KERNEL_SINCE(5, 16)
#define rfid_tty_ioctl_helper(tty, cmd, arg)	n_tty_ioctl_helper(tty, cmd, arg)
#else
#define rfid_tty_ioctl_helper(tty, cmd, arg)	n_tty_ioctl_helper(tty, file, cmd, arg)
#endif

#if RFID_KERNEL_SINCE(5, 14)
#define rfid_tty_register_ldisc(ops)	tty_register_ldisc(ops)
#define rfid_tty_unregister_ldisc(ops)	tty_unregister_ldisc(ops)
#else
#define rfid_tty_register_ldisc(ops) \
	({ struct tty_ldisc_ops *_ops = (ops); tty_register_ldisc(_ops->num, _ops); })
#define rfid_tty_unregister_ldisc(ops)	tty_unregister_ldisc((ops)->num)
#endif

#endif /* RFID_COMPAT_H */
