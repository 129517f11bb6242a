// SPDX-License-Identifier: GPL-2.0
/* Frames wait here for their time, and then go on the line one at a time. */
#include "sim.h"

#define PAUSE		(100 * MS)
#define BITS_PER_BYTE	10

static struct frame *first, *last, *current;
static size_t sent;
/* When the last byte written was, or would have been, through the wire. */
static int64_t wire_free;

int64_t time_on_wire(size_t len, unsigned int baud)
{
	return options.pace ? (int64_t)len * BITS_PER_BYTE * SECOND / baud : 0;
}

struct frame *frame_new(struct reader *reader, const void *data, size_t len)
{
	struct frame *frame = allocate(sizeof(*frame) + len + DAMAGE_ROOM);

	frame->reader = reader;
	frame->baud = (reader ?: readers)->values[BAUD].number;
	frame->len = len;
	memcpy(frame->data, data, len);
	return frame;
}

void output_queue(struct frame *frame, int64_t due)
{
	struct frame **link = last && last->due <= due ? &last->next : &first;

	while (*link && (*link)->due <= due)
		link = &(*link)->next;
	frame->due = due;
	frame->next = *link;
	*link = frame;
	if (!frame->next)
		last = frame;
	if (frame->reader) {
		frame->reader->queued++;
		frame->reader->busy_until = later(frame->reader->busy_until, due);
	}
}

void output_raw(struct reader *reader, const void *data, size_t len)
{
	struct frame *frame = frame_new(reader, data, len);

	frame->raw = true;
	output_queue(frame, now());
}

static void release(struct frame *frame)
{
	if (frame->reader)
		frame->reader->queued--;
	if (frame == current)
		current = NULL;
	free(frame);
}

void output_forget(struct reader *reader)
{
	struct frame **link = &first, *frame;

	if (current && current->reader == reader)
		release(current);
	last = NULL;
	while ((frame = *link)) {
		if (frame->reader == reader) {
			*link = frame->next;
			release(frame);
		} else {
			last = frame;
			link = &frame->next;
		}
	}
	reader->busy_until = 0;
}

static void begin_frame(void)
{
	current = first;
	first = first->next;
	if (!first)
		last = NULL;
	sent = 0;
	wire_free = later(wire_free, current->due);
	if (!current->reader || current->reader->muted)
		return;
	line_follow(current->baud);
	if (!line_agrees(current->baud))
		garble(current);
	else if (!current->raw)
		damage(current);
}

static void end_frame(void)
{
	if (!current->raw) {
		stats[FRAMES_SENT]++;
		stats[TAGS_SENT] += current->tags;
		stats[TAGS_INTACT] += current->damaged ? 0 : current->tags;
	}
	if (current->ends_round)
		input_round_ended();
	release(current);
}

/* Writes the next piece of the current frame. Returns 0, or how long to wait. */
static int64_t write_piece(bool *blocked)
{
	size_t len = (sent < current->pause_at ? current->pause_at : current->len) - sent, taken;
	int64_t through;

	if (options.chunk > 0)
		len = earlier(len, options.chunk);
	through = wire_free + time_on_wire(len, current->baud);
	if (through > now())
		return through;
	taken = line_write(current->data + sent, len);
	stats[BYTES_SENT] += taken;
	sent += taken;
	if (taken < len) {
		*blocked = true;
		return NEVER;
	}
	wire_free = sent == current->pause_at ? now() + PAUSE : through;
	if (sent == current->len)
		end_frame();
	return 0;
}

int64_t output_run(bool *blocked)
{
	int64_t wait = 0;

	/* Time spent waiting for the host is not made up for. */
	if (*blocked)
		wire_free = later(wire_free, now());
	*blocked = false;
	while (!wait) {
		if (!current && !first) {
			line_follow(readers->values[BAUD].number);
			return NEVER;
		}
		if (!current && first->due > now())
			return first->due;
		if (!current)
			begin_frame();
		if (current->reader && current->reader->muted)
			release(current);
		else
			wait = write_piece(blocked);
	}
	return wait;
}
