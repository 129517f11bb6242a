// SPDX-License-Identifier: GPL-2.0
/* Cuts what the host sends into frames, and hands them to the readers. */
#include "protocol.h"

#define LOG_FRAMES	4096

static struct bytes pending;
static int64_t last_byte, wire_free;
static struct frame *history[LOG_FRAMES];
static size_t logged;

void input_log(const uint8_t *data, size_t len)
{
	struct frame **slot = &history[logged++ % LOG_FRAMES];

	free(*slot);
	*slot = output_frame(NULL, 0, data, len);
}

void input_show_log(FILE *out)
{
	for (size_t i = logged > LOG_FRAMES ? logged - LOG_FRAMES : 0; i < logged; i++) {
		print_hex(out, history[i % LOG_FRAMES]->data, history[i % LOG_FRAMES]->len);
		fputc('\n', out);
	}
}

void input_clear_log(void)
{
	logged = 0;
}

static void deliver(const uint8_t *frame, size_t len)
{
	bool heard = false, malformed = false;

	trace_note("received", 0, frame, len);
	wire_free = later(wire_free, last_byte) + output_wire_time(len, baud_of(readers));
	for (struct reader *reader = readers; reader; reader = reader->next) {
		if (reader->sender.muted || config.deaf || !line_agrees(baud_of(reader)) ||
		    (reader->running.len && !request_interrupts(reader, frame, len)))
			continue;
		heard = true;
		malformed |= request_serve(reader, frame, len, wire_free);
	}
	if (!heard)
		return;
	input_log(frame, len);
	stats_end_gap(last_byte);
	stats[COMMANDS] += config.protocol->intact(frame, len);
	stats[MALFORMED] += malformed;
}

static int measure(void)
{
	const struct protocol *protocol = config.protocol;

	if (protocol->measure)
		return protocol->measure(pending.data, pending.len);
	if (protocol->head >= 0 && pending.data[0] != protocol->head)
		return -1;
	if (pending.len <= protocol->length_at)
		return 0;
	if (pending.data[protocol->length_at] >= protocol->min_length)
		return pending.data[protocol->length_at] + protocol->overhead;
	pending.len = 1;
	return -1;
}

static void take_byte(uint8_t byte)
{
	int len = 0;

	put8(&pending, byte);
	while (pending.len && (len = measure()) < 0)
		memmove(pending.data, pending.data + 1, --pending.len);
	if (len > 0 && pending.len >= (size_t)len) {
		deliver(pending.data, len);
		pending.len = 0;
	}
}

static size_t stir(size_t len)
{
	size_t missed = 0;

	for (struct reader *reader = readers; reader; reader = reader->next)
		if (config.protocol->stir && !reader->sender.muted && !config.deaf)
			missed = config.protocol->stir(reader, len);
	/* Bytes at another speed would arrive as others, so they begin no frame to wait for. */
	if (!config.patience_ms && (readers->sender.muted || !line_agrees(baud_of(readers))))
		return len;
	return missed;
}

void input_take(const uint8_t *data, size_t len)
{
	/* Only a look at the line tells a pause from a simulator that was kept from running. */
	if (!len && now() >= input_run())
		pending.len = 0;
	if (!len)
		return;
	/* Before the time is taken, so that the echo is due ahead of any reply. */
	if (config.echo)
		output_raw(NULL, baud_of(readers), data, len);
	last_byte = now();
	for (size_t i = stir(len); i < len; i++)
		take_byte(data[i]);
}

void input_forget(void)
{
	pending.len = 0;
}

int64_t input_run(void)
{
	return pending.len && config.patience_ms ? last_byte + config.patience_ms * MS : NEVER;
}
