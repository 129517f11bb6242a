/* SPDX-License-Identifier: GPL-2.0 */
/* Naming a Gen2 tag, and giving its password. */
#ifndef READER_TARGET_H
#define READER_TARGET_H

#include "lib/device.h"
#include "parser/field.h"

#define PC_WORD		1
#define EPC_WORD	2
#define PC_LENGTH_SHIFT	3	/* in the PC word's first byte */

extern const struct field target_options[];

void target_fill(union argument *arg);

void retarget(const struct rfid_access *write, struct rfid_target *target);
int retarget_by_epc(const struct device *dev, const struct rfid_target *target,
		    struct rfid_target *found);

noreturn void aftermath_die(struct device *dev, unsigned long request, const union argument *arg,
			    const char *why);
void aftermath_ioctl(struct device *dev, unsigned long request, union argument *arg);

extern const struct field password_options[];

void password_read_file(const struct field *option, const char *path);
__u32 password_get(void);

#endif
