// SPDX-License-Identifier: GPL-2.0
/* Finding, opening and commanding a device. */
#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "rfidctl.h"

void require_module(void)
{
	if (access(SYSFS_CLASS, F_OK))
		die("the rfid module is not loaded; try 'sudo modprobe rfid'");
}

static int is_device(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* Fills in up to MAX_DEVICES paths. */
unsigned int find_devices(const char **paths)
{
	struct dirent **entries;
	int count, i;

	require_module();
	count = scandir(SYSFS_CLASS, &entries, is_device, versionsort);
	if (count < 0)
		die("cannot list %s: %m", SYSFS_CLASS);
	if (count > MAX_DEVICES)
		die("there are more than %d devices; name some with -d", MAX_DEVICES);
	for (i = 0; i < count; i++) {
		paths[i] = must_alloc(strdup(format("/dev/%s", entries[i]->d_name)));
		free(entries[i]);
	}
	free(entries);
	return count;
}

/* The first line of a sysfs file, or NULL. */
const char *read_attribute(const char *path)
{
	FILE *file = fopen(path, "re");
	char line[128], *text;

	if (!file)
		return NULL;
	text = fgets(line, sizeof(line), file);
	fclose(file);
	return text ? format("%s", trim(text)) : NULL;
}

const char *device_attribute(const char *name, const char *attribute)
{
	return read_attribute(format(SYSFS_CLASS "/%s/%s", name, attribute));
}

unsigned long long device_counter(const char *name, const char *counter)
{
	return strtoull(device_attribute(name, format("statistics/%s", counter)) ?: "0", NULL, 10);
}

/* Expands the short forms N and rfidN. */
static const char *device_path(const char *text)
{
	const char *number = strncmp(text, "rfid", 4) ? text : text + 4;

	if (*number && !number[strspn(number, "0123456789")])
		return format("/dev/rfid%s", number);
	return text;
}

/* The kernel's name for a node, whatever link or copy leads to it. Opens nothing. */
const char *device_name(const char *path)
{
	char target[PATH_MAX];
	const char *link;
	struct stat st;

	path = device_path(path);
	if (stat(path, &st)) {
		if (errno != ENOENT)
			die("%s: %m", path);
		require_module();
		die("%s does not exist; 'rfidctl list' shows the devices", path);
	}
	link = format("/sys/dev/char/%u:%u", major(st.st_rdev), minor(st.st_rdev));
	if (!S_ISCHR(st.st_mode) || !realpath(link, target) ||
	    access(format(SYSFS_CLASS "/%s", basename(target)), F_OK))
		die("%s is not an RFID device; 'rfidctl attach' makes one from a tty", path);
	return format("%s", basename(target));
}

const char *only_device(void)
{
	const char *paths[MAX_DEVICES];
	unsigned int count;

	if (opts.device_count > 1)
		usage_error("%s takes one device", command->name);
	if (opts.device_count)
		return opts.devices[0];
	count = find_devices(paths);
	if (!count)
		die("no reader is attached; try 'sudo rfidctl attach /dev/ttyUSB0'");
	if (count > 1)
		die("there are %u devices; choose one from 'rfidctl list', as in -d %s",
		    count, paths[0]);
	return paths[0];
}

/*
 * A file that is not open for reading has no queue to overflow. Someone who may
 * only read can still do whatever changes nothing.
 */
void open_path(struct device *dev, const char *path, bool events)
{
	const int flags = O_NONBLOCK | O_CLOEXEC | O_NOCTTY;

	*dev = (struct device){};
	snprintf(dev->name, sizeof(dev->name), "%s", device_name(path));
	path = device_path(path);
	dev->fd = open(path, flags | (events ? O_RDWR : O_WRONLY));
	if (dev->fd < 0 && errno == EACCES)
		dev->fd = open(path, flags | O_RDONLY);
	if (dev->fd < 0 && errno == EACCES)
		die("no permission to open %s; join the group rfid and log in again, or use sudo",
		    path);
	if (dev->fd < 0)
		die("cannot open %s: %m", path);
}

void select_reader(struct device *dev, __u32 address)
{
	int err = try_ioctl(dev, RFID_IOC_SELECT_READER, &address);

	if (err == ERANGE || err == EINVAL)
		die("%s: no reader can have address %u; 'rfidctl info' shows the range", dev->name,
		    address);
	if (err)
		die("%s", explain(dev, err, NULL));
}

/* The one device and reader that the options name. */
struct device *open_device(bool events)
{
	static struct device dev;

	if (opts.addresses.count > 1)
		usage_error("%s takes one address", command->name);
	open_path(&dev, only_device(), events);
	if (opts.addresses.count)
		select_reader(&dev, opts.addresses.values[0]);
	return &dev;
}

/* Returns 0 or an errno. */
int try_ioctl(struct device *dev, unsigned long request, void *argument)
{
	return ioctl(dev->fd, request, argument) < 0 ? errno : 0;
}

void must_ioctl(struct device *dev, unsigned long request, void *argument)
{
	/* Those that go both ways start with a struct rfid_cmd. */
	bool is_command = _IOC_DIR(request) == (_IOC_READ | _IOC_WRITE);
	int err = try_ioctl(dev, request, argument);

	if (err == EINTR && interrupted)
		exit(EXIT_SUCCESS);
	if (err)
		die("%s", explain(dev, err, is_command ? argument : NULL));
}

const struct rfid_info *device_info(struct device *dev)
{
	if (!dev->has_info)
		must_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);
	dev->has_info = true;
	return &dev->info;
}

bool supports(struct device *dev, unsigned long request)
{
	unsigned int nr = _IOC_NR(request);

	return request && device_info(dev)->ioctls[nr / 32] & BIT(nr % 32);
}
