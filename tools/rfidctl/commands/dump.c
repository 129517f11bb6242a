// SPDX-License-Identifier: GPL-2.0
/* dump: the bytes on the line, as they pass. */
#include "base/wait.h"
#include "commands/commands.h"
#include "traffic/capture.h"
#include "traffic/transcript.h"

#define CAUTION	"passwords on the line are NOT left out; 'rfidctl selftest --report' does that"

static __u32 duration_ms;

static const struct field dump_options[] = {
	{ "duration", "stop after this long", &kind_period, AT(duration_ms) }, {}
};

static void print_traffic(struct transcript *transcript, struct device *dev)
{
	struct event_cursor cursor = { dev, event_now_ns() };
	const struct rfid_event *event;

	while ((event = event_next(&cursor))) {
		if (event->type == RFID_EVENT_OVERFLOW)
			warning("%s: lost %s, as the output was too slow", dev->name,
				format_count(event->lost, "record"));
		else if (event->type != RFID_EVENT_TRAFFIC)
			continue;
		if (options.json)
			print_json(transcript_object(transcript, event));
		else
			transcript_write(transcript, &(struct censored){ .event = *event });
	}
	print_flush();
	if (cursor.error)
		die("%s", explain(dev, cursor.error, NULL));
}

static void run_dump(union argument *arg)
{
	struct transcript transcript = { stdout, event_now_ns() };
	__u64 deadline = duration_ms ? transcript.start_ns + duration_ms * NS_PER_MS : ~0ULL;
	struct pollfd input = { .events = POLLIN };
	struct device dev;
	int err;

	wait_catch_signals();
	reader_open_path(&dev, reader_only_path(), true);
	err = capture_listen(&dev, RFID_QUEUE_MAX_DEPTH);
	if (err)
		die("%s", explain(&dev, err, NULL));
	warning(CAUTION);
	if (!options.json)
		puts("# rfid dump 1\n# Caution: " CAUTION);
	print_flush();

	input.fd = dev.fd;
	do {
		wait_for(&input, 1, deadline);
		print_traffic(&transcript, &dev);
	} while (!wait_interrupted && event_now_ns() < deadline);
}

const struct command dump_commands[] = {
	{ "dump", "print the bytes on the line, passwords included",
	  "dump\ndump --duration 10s", run_dump, { dump_options } },
	{}
};
