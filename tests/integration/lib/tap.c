// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tap.h"

struct undo {
	void (*fn)(void *arg);
	void *arg;
	struct undo *next;
};

struct scope {
	jmp_buf failed;
	struct undo *undo;
};

static struct scope program;
static struct scope *scope = &program;
static unsigned int tests, failures;
static char step[256];

#define FORMAT(buffer) ({						\
	va_list args_;							\
									\
	va_start(args_, format);					\
	vsnprintf(buffer, sizeof(buffer), format, args_);		\
	va_end(args_);							\
})

static void unwind(void)
{
	while (scope->undo) {
		struct undo undo = *scope->undo;

		free(scope->undo);
		scope->undo = undo.next;
		undo.fn(undo.arg);
	}
}

static bool attempt(tap_fn fn, const void *arg)
{
	if (setjmp(scope->failed)) {
		unwind();
		return false;
	}
	fn(arg);
	unwind();
	return true;
}

static bool passes(tap_fn fn, const void *arg)
{
	struct scope inner = {}, *outer = scope;
	bool passed;

	scope = &inner;
	step[0] = '\0';
	passed = attempt(fn, arg);
	step[0] = '\0';
	scope = outer;
	return passed;
}

static void report(bool passed, const char *name)
{
	failures += !passed;
	printf("%s %u - %s\n", passed ? "ok" : "not ok", ++tests, name);
	fflush(stdout);
}

void tap_run(tap_fn test, const void *arg, const char *format, ...)
{
	char line[160];

	FORMAT(line);
	report(passes(test, arg), line);
}

void tap_group(tap_fn group, const void *arg, const char *format, ...)
{
	char line[160];

	FORMAT(line);
	if (!passes(group, arg))
		report(false, line);
}

void tap_scope(tap_fn part, const void *arg)
{
	struct scope inner = {}, *outer = scope;
	bool passed;

	scope = &inner;
	passed = attempt(part, arg);
	scope = outer;
	if (!passed)
		longjmp(scope->failed, 1);
}

int tap_done(void)
{
	unwind();
	printf("1..%u\n", tests);
	return failures || !tests;
}

void tap_note(const char *format, ...)
{
	char note[8192], *rest = note;

	FORMAT(note);
	while (rest)
		printf("# %s\n", strsep(&rest, "\n"));
	fflush(stdout);
}

void tap_step(const char *format, ...)
{
	FORMAT(step);
}

void tap_defer(void (*fn)(void *arg), void *arg)
{
	struct undo *undo = malloc(sizeof(*undo));

	CHECK(undo);
	*undo = (struct undo){ fn, arg, scope->undo };
	scope->undo = undo;
}

void *tap_alloc(size_t size)
{
	void *memory = calloc(1, size);

	CHECK(memory);
	tap_defer(free, memory);
	return memory;
}

char *text(const char *format, ...)
{
	va_list args;
	char *result;
	int len;

	va_start(args, format);
	len = vasprintf(&result, format, args);
	va_end(args);
	CHECK_SYS(len);
	tap_defer(free, result);
	return result;
}

void tap_fail(const char *file, int line, const char *format, ...)
{
	char why[8000];

	FORMAT(why);
	if (step[0])
		tap_note("at: %s", step);
	tap_note("%s:%d: %s", basename(file), line, why);
	if (scope != &program)
		longjmp(scope->failed, 1);
	puts("Bail out! The set-up failed.");
	unwind();
	exit(1);
}

void tap_check(const char *file, int line, const char *what, bool holds)
{
	if (!holds)
		tap_fail(file, line, "not true: %s", what);
}

void tap_check_range(const char *file, int line, const char *what, long long got,
		     long long min, long long max)
{
	if (got < min || got > max)
		tap_fail(file, line, "%s is %lld, not %lld to %lld", what, got, min, max);
}

void tap_check_eq(const char *file, int line, const char *what, long long got, long long want)
{
	if (got != want)
		tap_fail(file, line, "%s is %lld (%#llx), not %lld (%#llx)", what, got, got,
			 want, want);
}

void tap_check_str(const char *file, int line, const char *what, const char *got,
		   const char *want)
{
	if (strcmp(got, want))
		tap_fail(file, line, "%s\n   is: %s\n  not: %s", what, got, want);
}

static const char *errno_name(int error)
{
	return error ? strerrorname_np(error) ?: "an unknown errno" : "success";
}

void tap_check_errno(const char *file, int line, const char *what, int got, int want)
{
	if (got != want)
		tap_fail(file, line, "%s gives %s, not %s", what, errno_name(got),
			 errno_name(want));
}

long tap_check_sys(const char *file, int line, const char *what, long result)
{
	tap_check_errno(file, line, what, errno_of(result), 0);
	return result;
}

int errno_of(long result)
{
	return result < 0 ? errno : 0;
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

void tap_keep_waiting(const char *file, int line, const char *what, long long since)
{
	long long waited = now_ms() - since;

	if (waited > PATIENCE_MS)
		tap_fail(file, line, "waited in vain for: %s", what);
	sleep_ms(waited < 200 ? 2 + waited / 8 : 30);
}
