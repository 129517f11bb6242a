// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/device.h"
#include "lib/textfile.h"

#define SYSFS_CLASS	"/sys/class/rfid"

bool device_module_loaded(void)
{
	return !access(SYSFS_CLASS, F_OK);
}

static int is_device(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* The caller frees the paths. ENOPKG: the module is not loaded. E2BIG: too many devices. */
int device_find(const char *paths[DEVICE_MAX], unsigned int *count)
{
	struct dirent **entries;
	int found = scandir(SYSFS_CLASS, &entries, is_device, versionsort), err, i;
	char *path;

	*count = 0;
	if (found < 0)
		return errno == ENOENT ? ENOPKG : errno;
	err = found > DEVICE_MAX ? E2BIG : 0;
	for (i = 0; i < found; i++) {
		if (!err && asprintf(&path, "/dev/%s", entries[i]->d_name) < 0)
			err = ENOMEM;
		if (!err)
			paths[(*count)++] = path;
		free(entries[i]);
	}
	free(entries);
	return err;
}

/* The first line of a sysfs file, in @value, or NULL. */
static __printf(2, 3) const char *read_line(char value[DEVICE_TEXT_SIZE], const char *fmt, ...)
{
	char path[PATH_MAX], *text;
	va_list ap;
	FILE *file;

	va_start(ap, fmt);
	vsnprintf(path, sizeof(path), fmt, ap);
	va_end(ap);
	file = fopen(path, "re");
	if (!file)
		return NULL;
	text = fgets(value, DEVICE_TEXT_SIZE, file);
	fclose(file);
	return text ? textfile_trim(text) : NULL;
}

const char *device_attribute(const char *name, const char *attribute, char value[DEVICE_TEXT_SIZE])
{
	return read_line(value, SYSFS_CLASS "/%s/%s", name, attribute);
}

const char *device_module_parameter(const char *parameter, char value[DEVICE_TEXT_SIZE])
{
	return read_line(value, "/sys/module/rfid/parameters/%s", parameter);
}

unsigned long long device_counter(const char *name, const char *counter)
{
	char value[DEVICE_TEXT_SIZE];
	const char *text = read_line(value, SYSFS_CLASS "/%s/statistics/%s", name, counter);

	return text ? strtoull(text, NULL, 10) : 0;
}

/* From sysfs, so that the reader is not disturbed. */
bool device_streams(const struct device *dev)
{
	char value[DEVICE_TEXT_SIZE];

	return !strcmp(device_attribute(dev->name, "streaming", value) ?: "", "1");
}

/* Expands the short forms N and rfidN, into @path if need be. */
const char *device_path(const char *text, char path[DEVICE_TEXT_SIZE])
{
	const char *number = strncmp(text, "rfid", 4) ? text : text + 4;

	if (!*number || number[strspn(number, "0123456789")])
		return text;
	snprintf(path, DEVICE_TEXT_SIZE, "/dev/rfid%s", number);
	return path;
}

/*
 * The kernel's name for a node, whatever link or copy leads to it. Opens nothing.
 * ENOTTY: it is no RFID device. ENOPKG: it is absent, and so is the module.
 */
int device_name(const char *path, char name[DEVICE_NAME_SIZE])
{
	char target[PATH_MAX], text[DEVICE_TEXT_SIZE];
	struct stat st;
	bool known;

	if (stat(device_path(path, text), &st))
		return errno == ENOENT && !device_module_loaded() ? ENOPKG : errno;
	snprintf(text, sizeof(text), "/sys/dev/char/%u:%u", major(st.st_rdev), minor(st.st_rdev));
	known = S_ISCHR(st.st_mode) && realpath(text, target);
	snprintf(name, DEVICE_NAME_SIZE, "%s", known ? basename(target) : "");
	snprintf(text, sizeof(text), SYSFS_CLASS "/%s", name);
	return known && !access(text, F_OK) ? 0 : ENOTTY;
}

/*
 * Without @events the file is not open for reading, and has no queue to overflow.
 * Someone who may only read can still do whatever changes nothing.
 */
int device_open(struct device *dev, const char *path, bool events)
{
	const int flags = O_NONBLOCK | O_CLOEXEC | O_NOCTTY;
	char text[DEVICE_TEXT_SIZE];
	int err;

	*dev = (struct device){ .fd = -1 };
	err = device_name(path, dev->name);
	if (err)
		return err;
	path = device_path(path, text);
	dev->fd = open(path, flags | (events ? O_RDWR : O_WRONLY));
	if (dev->fd < 0 && errno == EACCES)
		dev->fd = open(path, flags | O_RDONLY);
	return dev->fd < 0 ? errno : 0;
}

int device_ioctl(const struct device *dev, unsigned long request, void *argument)
{
	return ioctl(dev->fd, request, argument) < 0 ? errno : 0;
}

bool device_supports(const struct rfid_info *info, unsigned long request)
{
	unsigned int nr = _IOC_NR(request);

	return request && info->ioctls[nr / 32] & BIT(nr % 32);
}
