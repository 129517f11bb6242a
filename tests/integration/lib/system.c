// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/capability.h>

#include "port.h"
#include "system.h"

#define TEXT_MAX	(256 * 1024)

static void undo_open(void *fd)
{
	close((intptr_t)fd);
}

int file_open(const char *path, int flags)
{
	int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		FAIL("cannot open %s: %m", path);
	tap_defer(undo_open, (void *)(intptr_t)fd);
	return fd;
}

/* Returns the new length of @all. */
static size_t append_file(char *all, size_t len, int fd)
{
	ssize_t got;

	while ((got = read(fd, all + len, TEXT_MAX - 1 - len)) > 0)
		len += got;
	CHECK(!got || errno == EAGAIN);
	CHECK(len < TEXT_MAX - 1);
	return len;
}

char *file_text(const char *pattern)
{
	char *all = tap_alloc(TEXT_MAX);
	size_t len = 0;
	glob_t found;

	if (glob(pattern, 0, NULL, &found))
		FAIL("there is no %s", pattern);
	for (size_t i = 0; i < found.gl_pathc; i++)
		len = append_file(all, len, file_open(found.gl_pathv[i], O_RDONLY));
	globfree(&found);
	return all;
}

char *sources(const char *pattern)
{
	CHECK(getenv("RFID_TOP"));
	return file_text(text("%s/%s", getenv("RFID_TOP"), pattern));
}

char *abi_pins(void)
{
	return text("%s%s", sources("tests/integration/device/abi/*.c"),
		    sources("tests/protocols/*/abi.c"));
}

void file_write(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	int error = errno_of(fd < 0 ? fd : write(fd, value, strlen(value)));

	close(fd);
	if (error)
		FAIL("cannot write \"%s\" to %s: %s", value, path, strerror(error));
}

int shell(const char *format, ...)
{
	int null = file_open("/dev/null", O_WRONLY), status;
	char line[256];
	const char *const argv[] = { "sh", "-c", line, NULL };
	va_list args;

	va_start(args, format);
	CHECK_RANGE(vsnprintf(line, sizeof(line), format, args), 1, sizeof(line) - 1);
	va_end(args);
	CHECK_SYS(waitpid(spawn(argv, -1, null, null), &status, 0));
	CHECK(WIFEXITED(status));
	return WEXITSTATUS(status);
}

int log_open(void)
{
	int log = file_open("/dev/kmsg", O_RDWR | O_NONBLOCK);

	CHECK_SYS(lseek(log, 0, SEEK_END));
	return log;
}

char *log_text(int log)
{
	char *all = tap_alloc(TEXT_MAX);

	append_file(all, 0, log);
	return all;
}

unsigned int occurrences(const char *in, const char *part)
{
	unsigned int count = 0;

	for (; (in = strcasestr(in, part)); in++)
		count++;
	return count;
}

unsigned int repeats(unsigned int brief, unsigned int full)
{
	return getenv("RFID_LONG") ? full : brief;
}

bool model_chosen(const char *model, const char *protocol)
{
	const char *names = getenv("RFID_MODELS"), *list = text(",%s,", names ?: "");

	return !names || strstr(list, text(",%s,", model)) || strstr(list, text(",%s,", protocol));
}

static void undo_suspend_test(void *arg)
{
	file_write("/sys/power/pm_test", "none");
}

void suspend_as_far_as(const char *stage, unsigned int seconds)
{
	file_write("/sys/module/suspend/parameters/pm_test_delay", text("%u", seconds));
	file_write("/sys/power/pm_test", stage);
	tap_defer(undo_suspend_test, NULL);
}

static int use_capabilities(__u64 without)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[2];

	if (syscall(SYS_capget, &header, sets))
		return -1;
	for (int i = 0; i < 2; i++)
		sets[i].effective = sets[i].permitted & ~(without >> 32 * i);
	return syscall(SYS_capset, &header, sets);
}

static void undo_drop(void *arg)
{
	use_capabilities(0);
}

void drop_capability(unsigned int capability)
{
	tap_defer(undo_drop, NULL);
	CHECK_SYS(use_capabilities(1ULL << capability));
}
