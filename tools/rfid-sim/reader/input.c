// SPDX-License-Identifier: GPL-2.0
/* Cuts what the host sends into frames, and hands them to the readers. */
#include "protocol.h"

#define LOG_FRAMES	4096
/* The manuals' limit between two bytes of a command. A UART's FIFO adds to it. */
#define PATIENCE	((config.port ? 50 : 15) * MS)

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

static void take_byte(uint8_t byte)
{
	const struct protocol *protocol = config.protocol;

	if (pending.len == protocol->length_at && byte < protocol->min_length)
		pending.len = 0;
	else if (pending.len || protocol->head < 0 || byte == protocol->head)
		put8(&pending, byte);
	if (pending.len > protocol->length_at &&
	    pending.len == pending.data[protocol->length_at] + protocol->overhead) {
		deliver(pending.data, pending.len);
		pending.len = 0;
	}
}

void input_take(const uint8_t *data, size_t len)
{
	/* Only a look at the line tells a pause from a simulator that was kept from running. */
	if (!len && now() >= last_byte + PATIENCE)
		pending.len = 0;
	if (!len)
		return;
	/* Before the time is taken, so that the echo is due ahead of any reply. */
	if (config.echo)
		output_raw(NULL, baud_of(readers), data, len);
	last_byte = now();
	while (len--)
		take_byte(*data++);
}

int64_t input_run(void)
{
	return pending.len ? last_byte + PATIENCE : NEVER;
}
