/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The files of this directory only have to compile, so a cross compiler can
 * check them. The ioctl numbers are those of asm-generic/ioctl.h, which x86,
 * arm and arm64 use.
 */
#ifndef TESTS_ABI_PIN_H
#define TESTS_ABI_PIN_H

#include <assert.h>

#define VALUE(name, n)		static_assert((name) == (n), "a number has changed")
#define SIZE(type, n)		VALUE(sizeof(struct type), n)
#define OFFSET(type, member, n)	VALUE(__builtin_offsetof(struct type, member), n)

#endif
