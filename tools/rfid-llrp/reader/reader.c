// SPDX-License-Identifier: GPL-2.0
/* The device: open while a client is there, and opened again after a replug. */

#include <unistd.h>

#include "reader/reader.h"

#define PING_MS		200

struct reader reader = { .dev.fd = -1 };

static struct event_cursor cursor;
static struct rfid_inventory running;
static bool is_running;
static __u64 retry_ns;

const char *reader_error(int error)
{
	static const char *const texts[] = {
		[ENOENT]	= "there is no such device",
		[ENOPKG]	= "the module rfid is not loaded",
		[ENOTTY]	= "that is no RFID device",
		[E2BIG]		= "there are several devices; name one with -d",
		[ENODEV]	= "the reader is unplugged or lost",
		[ENXIO]		= "no reader has been detected",
		[ETIMEDOUT]	= "the reader does not answer",
		[EBUSY]		= "the reader is streaming; see 'rfidctl set mode answer'",
		[EBADF]		= "rfid-llrp may not write to the device",
		[EOPNOTSUPP]	= "this reader cannot do that",
		[ERANGE]	= "a value is out of this reader's range",
		[ENOLINK]	= "no antenna is connected",
		[ENOBUFS]	= "there are too many tags, or the line is too noisy",
		[ENOTUNIQ]	= "the reader cannot tell the tag from another",
		[ERFKILL]	= "the reader is too hot",
		[ECHRNG]	= "the reader has no region; see 'rfidctl set region'",
		[EDQUOT]	= "too many changes of a setting that this reader keeps in flash",
	};

	return (error < (int)ARRAY_SIZE(texts) ? texts[error] : NULL) ?: strerror(error);
}

/* Opens the device, and sends nothing. */
int reader_find(struct device *dev)
{
	const char *paths[DEVICE_MAX];
	unsigned int count;
	int err;

	if (reader.path)
		return device_open(dev, reader.path, true);
	err = device_find(paths, &count) ?:
	      count == 1 ? device_open(dev, paths[0], true) : count ? E2BIG : ENOENT;
	while (count)
		free((void *)paths[--count]);
	return err;
}

int reader_call(unsigned long request, void *argument)
{
	return reader.dev.fd < 0 ? ENODEV : device_ioctl(&reader.dev, request, argument);
}

static __u32 line_state(const struct device *dev)
{
	struct rfid_line line = { .state = RFID_STATE_SILENT };

	device_ioctl(dev, RFID_IOC_GET_LINE, &line);
	return line.state;
}

/* The client's requests wait meanwhile, so a reader that is away gets little time. */
static int greet(struct device *dev)
{
	__u32 state = line_state(dev);
	int err = state == RFID_STATE_SILENT || state == RFID_STATE_GARBAGE ? ENXIO : 0;

	if (state == RFID_STATE_LOST)
		err = device_ioctl(dev, RFID_IOC_PING, &(struct rfid_value){ .value = PING_MS });
	err = err ?: device_ioctl(dev, RFID_IOC_GET_INFO, &dev->info);

	/* A reader that has only ever streamed can be listened to, though it hears nothing. */
	if (err == ETIMEDOUT && line_state(dev) == RFID_STATE_READY) {
		dev->info = (struct rfid_info){ .cmd.flags = RFID_CMD_DRY_RUN };
		if (!device_ioctl(dev, RFID_IOC_GET_INFO, &dev->info) &&
		    dev->info.features & RFID_FEATURE_STREAMING)
			return 0;
	}
	return err;
}

static int attach(void)
{
	struct rfid_queue queue = {
		.flags = RFID_QUEUE_OWN | RFID_QUEUE_REALTIME, .depth = RFID_QUEUE_MAX_DEPTH / 2,
	};
	struct device dev;
	int err = reader_find(&dev);

	if (err)
		return err;
	err = greet(&dev) ?: event_set_queue(&dev, &queue);
	if (err) {
		close(dev.fd);
		return err;
	}
	/* What came before may be another program's. */
	while (read(dev.fd, cursor.events, sizeof(cursor.events)) == sizeof(cursor.events))
		;
	reader.dev = dev;
	reader.streaming = dev.info.features & RFID_FEATURE_STREAMING;
	reader.visit++;
	cursor = (struct event_cursor){ .dev = &reader.dev, .until_ns = NEVER };
	return 0;
}

/* A fact that the reader does not give stays zero. One that was lost on the line is an error. */
static int ask(unsigned long request, void *argument)
{
	int err = device_supports(&reader.dev.info, request) ? reader_call(request, argument) : 0;

	return (err == ETIMEDOUT && !reader.streaming) || err == ENODEV ? err : 0;
}

/* Readers report their outputs too. A pin that can be either is never turned into an output. */
static int describe_pins(void)
{
	const struct rfid_info *info = &reader.dev.info;
	struct rfid_value outputs = {};
	int err = ask(RFID_IOC_GET_GPIO_OUTPUTS, &outputs);

	if (!device_supports(info, RFID_IOC_SET_GPIO_OUTPUTS))
		outputs.value = info->gpio_outputs;
	reader.outputs = outputs.value % BIT(MAX_VALUES);
	reader.inputs = info->gpio_inputs & ~outputs.value;
	return err;
}

static int describe(void)
{
	const struct rfid_info *info = &reader.dev.info;
	const struct rfid_region *region = &reader.region;
	struct rfid_value antennas = {}, power = { .value = info->power_max_dbm };
	bool fixed = reader.streaming || !device_supports(info, RFID_IOC_SET_POWER);
	struct rfid_bytes serial = {};
	size_t len;
	int err;

	reader.region = (struct rfid_region){};
	err = ask(RFID_IOC_GET_ANTENNAS, &antennas) ?: ask(RFID_IOC_GET_REGION, &reader.region) ?:
	      ask(RFID_IOC_GET_SERIAL, &serial) ?: (fixed ? ask(RFID_IOC_GET_POWER, &power) : 0);

	reader.ports = MIN(MAX(info->antennas, 1), RFID_MAX_ANTENNAS);
	reader.own_antennas = antennas.value % BIT(reader.ports) ?:
			      reader.streaming ? BIT(reader.ports) - 1 : 1;
	reader.antennas = reader.named_antennas ?: reader.own_antennas;
	reader.least_dbm = fixed ? power.value : info->power_min_dbm;
	reader.powers = fixed ? 1 : info->power_max_dbm - info->power_min_dbm + 1;
	reader.channels = region->step_khz ?
			  MIN((region->max_khz - region->min_khz) / region->step_khz + 1,
			      MAX_CHANNELS) : !!region->min_khz;

	len = MIN(serial.len, sizeof(reader.id));
	memset(reader.id, 0, sizeof(reader.id));
	memcpy(reader.id + sizeof(reader.id) - len, serial.data + serial.len - len, len);
	return err;
}

int reader_open(void)
{
	int err;

	reader_close();
	err = attach() ?: describe() ?: describe_pins();
	if (err)
		reader_close();
	return err;
}

/* With that the kernel ends our inventory, as it does if we are killed. */
void reader_close(void)
{
	if (reader.dev.fd >= 0)
		close(reader.dev.fd);
	reader.dev.fd = -1;
	is_running = false;
}

/* Looks for a reader that is away. Returns false if another kind has taken its place. */
bool reader_revive(__u64 *wake_ns)
{
	struct rfid_info old = reader.dev.info, *new = &reader.dev.info;

	if (reader.dev.fd >= 0)
		return true;
	if (event_now_ns() >= retry_ns) {
		if (!attach()) {
			if (strcmp(old.protocol, new->protocol) || old.model != new->model ||
			    old.antennas != new->antennas)
				return false;
			notify_exception("the reader is back");
			return true;
		}
		retry_ns = event_now_ns() + RETRY_NS;
	}
	wake_by(wake_ns, retry_ns);
	return true;
}

/* Has the kernel run rounds with @options, or with NULL no longer. Does only what is new. */
int reader_inventory(const struct rfid_inventory *options)
{
	struct rfid_inventory copy;
	int err;

	if (!options) {
		err = is_running ? reader_call(RFID_IOC_STOP_INVENTORY, NULL) : 0;
		is_running = false;
		return err;
	}
	if (is_running && !memcmp(options, &running, sizeof(running)))
		return 0;
	copy = *options;
	err = reader_call(RFID_IOC_START_INVENTORY, &copy);
	if (!err) {
		running = *options;
		is_running = true;
	}
	return err;
}

/* Stops, and waits for the tags of the round under way: even a dry run takes its turn. */
void reader_settle(void)
{
	if (is_running && !reader_inventory(NULL))
		reader_call(RFID_IOC_PING, &(struct rfid_value){ .cmd.flags = RFID_CMD_DRY_RUN });
}

/* The next record, or NULL if there is none now. */
const struct rfid_event *reader_next(void)
{
	const struct rfid_event *event;

	if (reader.dev.fd < 0)
		return NULL;
	if (cursor.next == cursor.count)
		cursor.count = 0;
	event = event_next(&cursor);

	/* A reader that was lost may have lost its settings, so it starts afresh too. */
	if (cursor.error || (event && event->type == RFID_EVENT_READER_LOST &&
			     line_state(&reader.dev) != RFID_STATE_READY)) {
		notify_exception("the reader is lost: %s",
				 cursor.error ? "it was unplugged" : "it does not answer");
		reader_close();
		retry_ns = event_now_ns() + RETRY_NS;
		return NULL;
	}
	if (event && event->type == RFID_EVENT_READER_LOST) {
		notify_exception("the reader was lost for a moment");
		reader.visit++;
	}
	return event;
}
