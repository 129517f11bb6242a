// SPDX-License-Identifier: GPL-2.0
#include "base/wait.h"
#include "line/port.h"
#include "line/search.h"
#include "reader/reader.h"
#include "traffic/capture.h"
#include "traffic/guess.h"

#define POLL_MS		50

/* The commonest first. */
static const __u32 bauds[] = { SEARCH_FIRST_BAUD, 115200, 9600, 38400, 19200 };

static struct {
	struct device *dev;
	__u32 baud;
} home;

const struct field search_options[] = {
	{ "probe-foreign", "if no reader is found, send the probes of unsupported families" },
	{}
};

/* Starts detection afresh at this speed. */
void search_move(struct device *dev, __u32 baud)
{
	int err = device_ioctl(dev, RFID_IOC_SET_LINE_BAUD, &baud);

	if (err)
		die("%s", explain(dev, err, NULL));
}

static void go_back(void)
{
	struct rfid_line line;

	if (home.baud && !device_ioctl(home.dev, RFID_IOC_GET_LINE, &line) &&
	    line.baud != home.baud)
		device_ioctl(home.dev, RFID_IOC_SET_LINE_BAUD, &home.baud);
}

/* However the program ends, the port goes back to this speed. With 0, it stays as it is. */
void search_return_to(struct device *dev, __u32 baud)
{
	if (!home.dev)
		atexit(go_back);
	home.dev = dev;
	home.baud = baud;
}

/* Until the first attempt of detection is over. */
void search_await(struct device *dev, struct rfid_line *line)
{
	for (;;) {
		reader_ioctl(dev, RFID_IOC_GET_LINE, line);
		capture_collect();
		if (wait_interrupted)
			die("interrupted");
		if (line->state != RFID_STATE_DETECTING)
			return;
		wait_for(NULL, 0, event_now_ns() + POLL_MS * NS_PER_MS);
	}
}

const char *search_cause(__u32 state)
{
	return guess_cause() ?: explain_state(state);
}

/*
 * Tries @first and the usual speeds, with @move to start detection at each.
 * Returns NULL if a reader was found, and else a message.
 */
const char *search_baud(struct device *dev, struct rfid_line *line, __u32 first,
			void (*move)(struct device *dev, __u32 baud))
{
	__u32 worst = RFID_STATE_SILENT;
	char tried[128];
	int len = 0;
	size_t i;

	for (i = 0; i <= ARRAY_SIZE(bauds); i++) {
		__u32 baud = i ? bauds[i - 1] : first;

		if (!baud || (i && baud == first))
			continue;
		move(dev, baud);
		search_await(dev, line);
		if (line->state == RFID_STATE_READY)
			return NULL;
		if (line->state == RFID_STATE_GARBAGE)
			worst = line->state;
		len += sprintf(tried + len, "%s%u", len ? ", " : "", baud);
	}
	for (i = 0; option_given("probe-foreign") && i < ARRAY_SIZE(bauds); i++)
		port_probe_foreign(bauds[i]);
	return format("no reader found at %s baud: %s", tried, search_cause(worst));
}
