/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Tests that report in TAP. A failed check ends its test, whatever was
 * deferred is undone, and the next test runs. Only the thread that runs a test
 * may use checks, and everything here that allocates.
 */
#ifndef TESTS_TAP_H
#define TESTS_TAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdnoreturn.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof((a)[0]))
#define BIT(n)		(1U << (n))
#define __printf(a, b)	__attribute((format(printf, a, b)))

/* How long to wait for what must happen; generous, since a pass never waits for it. */
#define PATIENCE_MS	15000

typedef void (*tap_fn)(const void *arg);

/* One test. */
__printf(3, 4) void tap_run(tap_fn test, const void *arg, const char *format, ...);
/* Set-up shared by the tests that @group runs; it gets a line only if it fails. */
__printf(3, 4) void tap_group(tap_fn group, const void *arg, const char *format, ...);
/* A part of a test, after which what it deferred is undone. If it fails, so does the test. */
void tap_scope(tap_fn part, const void *arg);
/* Prints the plan, and returns the exit status. */
int tap_done(void);

__printf(1, 2) void tap_note(const char *format, ...);
/* Says what the test is doing, for the message if it fails. */
__printf(1, 2) void tap_step(const char *format, ...);

/* These last until the current test or group ends, and are undone in reverse order. */
void tap_defer(void (*undo)(void *arg), void *arg);
void *tap_alloc(size_t size);
__printf(1, 2) char *text(const char *format, ...);

__printf(3, 4) noreturn void tap_fail(const char *file, int line, const char *format, ...);
void tap_check(const char *file, int line, const char *what, bool holds);
void tap_check_range(const char *file, int line, const char *what, long long got,
		     long long min, long long max);
void tap_check_eq(const char *file, int line, const char *what, long long got, long long want);
void tap_check_str(const char *file, int line, const char *what, const char *got,
		   const char *want);
void tap_check_errno(const char *file, int line, const char *what, int got, int want);
long tap_check_sys(const char *file, int line, const char *what, long result);

#define FAIL(...)		tap_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(cond)		tap_check(__FILE__, __LINE__, #cond, cond)
#define CHECK_EQ(got, want)	tap_check_eq(__FILE__, __LINE__, #got, got, want)
#define CHECK_RANGE(got, min, max) tap_check_range(__FILE__, __LINE__, #got, got, min, max)
#define CHECK_STR(got, want)	tap_check_str(__FILE__, __LINE__, #got, got, want)
/* @got is 0 or a positive errno. */
#define CHECK_ERRNO(got, want)	tap_check_errno(__FILE__, __LINE__, #got, got, want)
/* A system call that must succeed; yields its result. */
#define CHECK_SYS(call)		tap_check_sys(__FILE__, __LINE__, #call, call)

/* 0, or the errno of a system call that returned @result. */
int errno_of(long result);

long long now_ms(void);
void sleep_ms(unsigned int ms);

/* Sleeps a little, or fails if the wait that began at @since has lasted too long. */
void tap_keep_waiting(const char *file, int line, const char *what, long long since);

#define WAIT_FOR(cond)							\
	for (long long since_ = now_ms(); !(cond);)			\
		tap_keep_waiting(__FILE__, __LINE__, #cond, since_)

#endif
