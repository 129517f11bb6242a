// SPDX-License-Identifier: GPL-2.0
/* The devices and readers that the options name. Any failure ends the program. */
#include "base/wait.h"
#include "lib/event.h"
#include "reader/reader.h"

void reader_require_module(void)
{
	if (!device_module_loaded())
		die("the rfid module is not loaded; try 'sudo modprobe rfid'");
}

unsigned int reader_find_all(const char **paths)
{
	unsigned int count;
	int err = device_find(paths, &count);

	reader_require_module();
	if (err == E2BIG)
		die("there are more than %d devices; name some with -d", DEVICE_MAX);
	if (err)
		die("cannot list the devices: %s", strerror(err));
	return count;
}

static noreturn void cannot_open(const char *path, int err)
{
	char text[DEVICE_TEXT_SIZE];

	path = device_path(path, text);
	if (err == ENOPKG)
		reader_require_module();
	if (err == ENOENT)
		die("%s does not exist; 'rfidctl list' shows the devices", path);
	if (err == ENOTTY)
		die("%s is not an RFID device; 'rfidctl attach' makes one from a tty", path);
	if (err == EACCES)
		die("no permission to open %s; join the group rfid and log in again, or use sudo",
		    path);
	if (err == EMFILE || err == ENFILE)
		die("cannot open %s: too many files are open, %s; close some", path,
		    err == EMFILE ? "in this process" : "on this device or in the system");
	die("cannot open %s: %s", path, strerror(err));
}

const char *reader_name(const char *path)
{
	char name[DEVICE_NAME_SIZE];
	int err = device_name(path, name);

	if (err)
		cannot_open(path, err);
	return format("%s", name);
}

const char *reader_only_path(void)
{
	const char *paths[DEVICE_MAX];
	unsigned int count;

	if (options.device_count > 1)
		die_usage("%s takes one device", options.command->name);
	if (options.devices[0])
		return options.devices[0];
	count = reader_find_all(paths);
	if (!count)
		die("no reader is attached; try 'sudo rfidctl attach /dev/ttyUSB0'");
	if (count > 1)
		die("there are %u devices; choose one from 'rfidctl list', as in -d %s",
		    count, paths[0]);
	return paths[0];
}

void reader_open_path(struct device *dev, const char *path, bool events)
{
	int err = device_open(dev, path, events);

	if (err)
		cannot_open(path, err);
}

/* Here and in reader_set_queue(), an unplug is left for the next command or read to report. */
void reader_select(struct device *dev, __u32 address)
{
	int err = device_ioctl(dev, RFID_IOC_SELECT_READER, &address);

	if (err == ERANGE || err == EINVAL)
		die("%s: no reader can have address %u; 'rfidctl info' shows the range", dev->name,
		    address);
	if (err && err != ENODEV)
		die("%s", explain(dev, err, NULL));
}

/* The one device and reader that the options name. */
struct device *reader_open(bool events)
{
	static struct device dev;

	if (options.addresses.count > 1)
		die_usage("%s takes one address", options.command->name);
	reader_open_path(&dev, reader_only_path(), events);
	if (options.addresses.count)
		reader_select(&dev, options.addresses.values[0]);
	return &dev;
}

void reader_ioctl(struct device *dev, unsigned long request, void *argument)
{
	/* Those that go both ways start with a struct rfid_cmd. */
	bool is_command = _IOC_DIR(request) == (_IOC_READ | _IOC_WRITE);
	int err = device_ioctl(dev, request, argument);

	if (err == EINTR && wait_interrupted)
		wait_stop();
	if (err)
		die("%s", explain(dev, err, is_command ? argument : NULL));
}

const struct rfid_info *reader_info(struct device *dev)
{
	if (!dev->has_info)
		reader_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);
	dev->has_info = true;
	return &dev->info;
}

/* Bit n is set if the reader has region n. */
__u64 reader_regions(struct device *dev)
{
	return (__u64)reader_info(dev)->more_regions << 32 | reader_info(dev)->regions;
}

/* The driver then refuses what the reader lacks, which may else meet silence. */
void reader_learn(struct device *dev)
{
	if (!dev->has_info)
		dev->has_info = !device_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);
}

bool reader_supports(struct device *dev, unsigned long request)
{
	return request && device_supports(reader_info(dev), request);
}

/* Drops what is queued now. */
void reader_discard(const struct device *dev)
{
	struct event_cursor cursor = { dev, event_now_ns() };

	while (event_next(&cursor))
		;
}

/* @queue becomes what was granted. */
void reader_set_queue(struct device *dev, struct rfid_queue *queue)
{
	int err;

	if (!option_given("passive"))
		queue->flags |= RFID_QUEUE_OWN;
	err = event_set_queue(dev, queue);
	if (err == EINVAL && queue->flags & RFID_QUEUE_OWN) {
		/* An older module. */
		queue->flags &= ~RFID_QUEUE_OWN;
		err = event_set_queue(dev, queue);
	}
	/* Since it was opened, the file has taken the records of other programs too. */
	if (!dev->own && queue->flags & RFID_QUEUE_OWN)
		reader_discard(dev);
	dev->own = queue->flags & RFID_QUEUE_OWN;
	if (err && err != ENODEV)
		die("%s", explain(dev, err, NULL));
}
