// SPDX-License-Identifier: GPL-2.0
/* Cuts what the host sends into frames, and hands them to the readers. */
#include "protocol.h"

#define LOG_FRAMES	4096
/* The manuals' limit between two bytes of a command. A UART's FIFO adds to it. */
#define PATIENCE	((options.port ? 50 : 15) * MS)

static struct bytes pending;
static int64_t last_byte, wire_free, round_ended;
static struct frame *history[LOG_FRAMES];
static size_t logged;

static void log_frame(const uint8_t *data, size_t len)
{
	struct frame **slot = &history[logged++ % LOG_FRAMES];

	free(*slot);
	*slot = frame_new(NULL, data, len);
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

void input_round_ended(void)
{
	round_ended = now();
}

static void measure_gap(void)
{
	unsigned long long us = (last_byte - round_ended) / 1000;

	if (!round_ended)
		return;
	round_ended = 0;
	if (!stats[GAPS]++ || us < stats[GAP_MIN_US])
		stats[GAP_MIN_US] = us;
	stats[GAP_MAX_US] = later(stats[GAP_MAX_US], us);
	stats[GAP_TOTAL_US] += us;
	stats[GAP_MEAN_US] = stats[GAP_TOTAL_US] / stats[GAPS];
}

static void deliver(const uint8_t *frame, size_t len)
{
	bool heard = false, malformed = false;

	wire_free = later(wire_free, last_byte) + time_on_wire(len, readers->values[BAUD].number);
	for (struct reader *reader = readers; reader; reader = reader->next) {
		if (reader->muted || reader->running.len ||
		    !line_agrees(reader->values[BAUD].number))
			continue;
		heard = true;
		malformed |= request_serve(reader, frame, len, wire_free);
	}
	if (!heard)
		return;
	log_frame(frame, len);
	measure_gap();
	stats[COMMANDS] += options.protocol->intact(frame, len);
	stats[MALFORMED] += malformed;
}

static void take_byte(uint8_t byte)
{
	const struct protocol *protocol = options.protocol;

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
	/* Before the time is taken, so that the echo is due ahead of any reply. */
	if (options.echo)
		output_raw(NULL, data, len);
	last_byte = now();
	while (len--)
		take_byte(*data++);
}

int64_t input_run(void)
{
	if (pending.len && now() >= last_byte + PATIENCE)
		pending.len = 0;
	return pending.len ? last_byte + PATIENCE : NEVER;
}
