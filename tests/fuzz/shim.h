/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What wire/, ops/ and protocols/ use of the kernel, for a build on the host.
 * It goes before every source file, and the kernel's headers are empty files.
 */
#ifndef RFID_SHIM_H
#define RFID_SHIM_H

#include <assert.h>
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <linux/types.h>

#define u8			__u8
#define u16			__u16
#define u32			__u32
#define u64			__u64
#define s8			__s8
#define time64_t		__s64

#define U8_MAX			0xff
#define U16_MAX			0xffff
#define U32_MAX			0xffffffffU
#define NSEC_PER_MSEC		1000000L

#define fallthrough		__attribute__((__fallthrough__))
#define BUILD_BUG_ON_ZERO(e)	((int)sizeof(char[(e) ? -1 : 1]) - 1)
#define unlikely(test)		(test)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((~0UL >> (8 * sizeof(long) - 1 - (high))) & (~0UL << (low)))
#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define FIELD_GET(mask, word)	({ unsigned long _m = (mask); ((word) & _m) >> __ffs(_m); })
#define FIELD_PREP(mask, value)	({ unsigned long _m = (mask); (value) << __ffs(_m) & _m; })

#define pick(a, b, test)	({ __auto_type _a = (a); __auto_type _b = (b); (test) ? _a : _b; })
#define min(a, b)		pick(a, b, _a < _b)
#define max(a, b)		pick(a, b, _a > _b)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define DIV_ROUND_UP(n, d)	({ __auto_type _d = (d); ((n) + _d - 1) / _d; })
#define DIV_ROUND_CLOSEST(n, d)	({ __auto_type _d = (d); ((n) + _d / 2) / _d; })
#define hweight32(word)		((unsigned int)__builtin_popcount(word))
#define round_up(n, d)		((((n) - 1) | ((d) - 1)) + 1)

#define GFP_KERNEL		0
#define kvfree			free

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

/* What kvmalloc() fills its memory with, and whether it fails. */
extern u8 shim_filler;
extern bool shim_no_memory;

void *kvmalloc(size_t size, int flags);
u16 crc_ccitt(u16 crc, const u8 *bytes, size_t len);
int hex_to_bin(unsigned char digit);
int hex2bin(u8 *bytes, const char *hex, size_t count);
void *memchr_inv(const void *start, int c, size_t len);
time64_t mktime64(int year, int month, int day, int hour, int minute, int second);
void strscpy(char *to, const char *from, size_t size);
bool sysfs_streq(const char *a, const char *b);

#endif /* RFID_SHIM_H */
