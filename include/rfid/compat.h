/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between the kernels from 6.1 on. */
#ifndef RFID_COMPAT_H
#define RFID_COMPAT_H

#include <linux/version.h>

#define RFID_KERNEL_SINCE(major, minor) \
	((LINUX_VERSION_MAJOR << 8 | LINUX_VERSION_PATCHLEVEL) >= ((major) << 8 | (minor)))

/* The last two arguments of receive_buf(). */
#if RFID_KERNEL_SINCE(6, 6)
#define rfid_tty_flag_t		u8
#define rfid_tty_count_t	size_t
#else
#define rfid_tty_flag_t		char
#define rfid_tty_count_t	int
#endif

#endif /* RFID_COMPAT_H */
