// SPDX-License-Identifier: GPL-2.0
#include "base/wait.h"
#include "line/port.h"
#include "line/search.h"
#include "reader/reader.h"
#include "traffic/capture.h"
#include "traffic/guess.h"

/* Looks at the state grow rarer as the wait grows longer. */
#define POLL_MS		5
#define POLL_SHARE	8
/*
 * The driver's sweep of all probes and a prompt reply take this long, and the time for so many
 * bytes. If that is too short, a reader is only found later.
 */
#define SWEEP_MS	250
#define SWEEP_BYTES	120
/* What the driver waits for the protocol that it was told to try first. */
#define HINT_MS		250

/* The commonest first. Only modules that have been set to the last ones have those. */
static const __u32 bauds[] = {
	SEARCH_FIRST_BAUD, 115200, 9600, 38400, 19200, 230400, 460800, 921600,
};

#define USUAL_BAUDS	5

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

static void await_until(struct device *dev, struct rfid_line *line, __u64 deadline)
{
	__u64 start = event_now_ns(), now, next;

	for (;;) {
		reader_ioctl(dev, RFID_IOC_GET_LINE, line);
		capture_collect();
		if (wait_interrupted)
			die("interrupted");
		now = event_now_ns();
		if (line->state != RFID_STATE_DETECTING || now >= deadline)
			return;
		next = now + POLL_MS * NS_PER_MS + (now - start) / POLL_SHARE;
		wait_for(NULL, 0, next < deadline ? next : deadline);
	}
}

/* Until the first attempt of detection is over. */
void search_await(struct device *dev, struct rfid_line *line)
{
	await_until(dev, line, ~0ULL);
}

/* Only until its sweep is, unless a reader has been heard by then. */
static void await_sweep(struct device *dev, struct rfid_line *line, __u32 baud, bool hinted)
{
	unsigned long long frames = device_counter(dev->name, "rx_frames");
	__u64 ms = SWEEP_MS + SWEEP_BYTES * 10 * 1000 / baud + (hinted ? HINT_MS : 0);

	await_until(dev, line, event_now_ns() + ms * NS_PER_MS);
	if (device_counter(dev->name, "rx_frames") != frames)
		search_await(dev, line);
}

const char *search_cause(__u32 state)
{
	return guess_cause() ?: explain_state(state);
}

/* Number 0 is @first. Returns 0 for a speed that is to be left out. */
static __u32 baud_at(size_t number, __u32 first)
{
	return !number ? first : bauds[number - 1] == first ? 0 : bauds[number - 1];
}

/*
 * Tries @first and the other speeds, with @move to start detection at each: all of them quickly,
 * and then the usual ones with patience. Returns NULL if a reader was found, and else a message.
 */
const char *search_baud(struct device *dev, struct rfid_line *line, __u32 first, bool hinted,
			void (*move)(struct device *dev, __u32 baud))
{
	__u32 worst = RFID_STATE_SILENT, baud;
	char tried[128];
	int len = 0;
	size_t i;

	for (i = 0; i <= ARRAY_SIZE(bauds); i++) {
		baud = baud_at(i, first);
		if (!baud)
			continue;
		move(dev, baud);
		await_sweep(dev, line, baud, hinted && !i);
		if (line->state == RFID_STATE_READY)
			return NULL;
		len += sprintf(tried + len, "%s%u", len ? ", " : "", baud);
	}
	for (i = 0; i <= USUAL_BAUDS; i++) {
		baud = baud_at(i, first);
		if (!baud)
			continue;
		move(dev, baud);
		search_await(dev, line);
		if (line->state == RFID_STATE_READY)
			return NULL;
		if (line->state == RFID_STATE_GARBAGE)
			worst = line->state;
	}
	for (i = 0; option_given("probe-foreign") && i < USUAL_BAUDS; i++)
		port_probe_foreign(bauds[i]);
	return format("no reader found at %s baud: %s", tried, search_cause(worst));
}
