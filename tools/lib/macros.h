/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's macros that the tools use too, and the headers that nearly every file needs. */
#ifndef LIB_MACROS_H
#define LIB_MACROS_H

#include <errno.h>
#include <linux/rfid.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define __printf(a, b)	__attribute((format(printf, a, b)))
#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1U << (n))

#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

#endif
