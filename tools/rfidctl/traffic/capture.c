// SPDX-License-Identifier: GPL-2.0
#include <unistd.h>

#include "base/message.h"
#include "traffic/capture.h"

/* As text, this many records stay within what rfid-sim replays. */
#define MAX_RECORDS	30000
#define GROWTH		256

struct capture capture;
static struct device monitor = { .fd = -1 };

/* Makes a file get the traffic and nothing else. Returns 0 or an errno. */
int capture_listen(const struct device *dev, __u32 depth)
{
	struct rfid_queue queue = {
		.flags = RFID_QUEUE_TRAFFIC,
		.depth = depth,
		.ignore = BIT(RFID_EVENT_OVERFLOW) - BIT(RFID_EVENT_TAG),
	};

	return event_set_queue(dev, &queue);
}

/* Returns 0 or an errno. After a failure the other functions find nothing to do. */
int capture_start(const char *path, __u32 depth)
{
	struct rfid_line line = {};
	int err;

	capture.start_ns = event_now_ns();
	err = device_open(&monitor, path, true) ?: capture_listen(&monitor, depth) ?:
	      device_ioctl(&monitor, RFID_IOC_GET_LINE, &line);
	capture.in_use = line.state >= RFID_STATE_READY || strcmp(line.protocol, "auto");
	if (err)
		capture_stop();
	return err;
}

static void keep(const struct rfid_event *event)
{
	struct rfid_event *last;

	if (event->type != RFID_EVENT_TRAFFIC && event->type != RFID_EVENT_OVERFLOW)
		return;
	if (capture.count % GROWTH == 0)
		capture.events = die_if_null(reallocarray(capture.events, capture.count + GROWTH,
							  sizeof(*event)));
	if (capture.count < MAX_RECORDS) {
		capture.events[capture.count++] = *event;
		return;
	}

	last = &capture.events[MAX_RECORDS];
	if (capture.count == MAX_RECORDS)
		*last = (struct rfid_event){ .type = RFID_EVENT_OVERFLOW };
	capture.count = MAX_RECORDS + 1;
	last->lost += event->type == RFID_EVENT_OVERFLOW ? event->lost : 1;
}

/* Call it often enough to keep the kernel's queue from overflowing. */
void capture_collect(void)
{
	struct event_cursor cursor = { &monitor, event_now_ns() };
	const struct rfid_event *event;

	while (monitor.fd >= 0 && (event = event_next(&cursor)))
		keep(event);
}

/* For up to RFID_TRAFFIC_SIZE bytes that did not pass through the driver. */
void capture_add(enum rfid_traffic_kind kind, __u32 baud, const __u8 *data, size_t len)
{
	struct rfid_event event = {
		.timestamp_ns = event_now_ns(),
		.type = RFID_EVENT_TRAFFIC,
		.traffic = { .baud = baud, .kind = kind, .len = len },
	};

	memcpy(event.traffic.data, data, len);
	keep(&event);
}

void capture_stop(void)
{
	capture_collect();
	if (monitor.fd >= 0)
		close(monitor.fd);
	monitor.fd = -1;
}

void capture_free(void)
{
	capture_stop();
	free(capture.events);
	capture = (struct capture){};
}
