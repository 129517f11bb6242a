// SPDX-License-Identifier: GPL-2.0
/* Frames wait here for their time, and then go on the line one at a time. */
#include "line.h"

#define PAUSE		(100 * MS)
#define BITS_PER_BYTE	10

static struct frame *first, *last, *current;
static size_t sent;
/* When the last byte written was, or would have been, through the wire. */
static int64_t wire_free;

int64_t output_wire_time(size_t len, unsigned int baud)
{
	return config.pace ? (int64_t)len * BITS_PER_BYTE * SECOND / baud : 0;
}

struct frame *output_frame(struct sender *sender, unsigned int baud, const void *data, size_t len)
{
	struct frame *frame = allocate(sizeof(*frame) + len + DAMAGE_ROOM);

	frame->sender = sender;
	frame->baud = baud;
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
	if (frame->sender) {
		frame->sender->queued++;
		frame->sender->busy_until = later(frame->sender->busy_until, due);
	}
}

void output_raw(struct sender *sender, unsigned int baud, const void *data, size_t len)
{
	struct frame *frame = output_frame(sender, baud, data, len);

	frame->raw = true;
	output_queue(frame, now());
}

static void release(struct frame *frame)
{
	if (frame->sender)
		frame->sender->queued--;
	if (frame == current)
		current = NULL;
	free(frame);
}

void output_forget(struct sender *sender)
{
	struct frame **link = &first, *frame;

	if (current && current->sender == sender)
		release(current);
	last = NULL;
	while ((frame = *link)) {
		if (frame->sender == sender) {
			*link = frame->next;
			release(frame);
		} else {
			last = frame;
			link = &frame->next;
		}
	}
	sender->busy_until = 0;
}

void output_hurry(struct sender *sender)
{
	struct frame *frame = first, *next;
	int64_t time = now();

	first = NULL;
	last = NULL;
	sender->busy_until = 0;
	for (; frame; frame = next) {
		next = frame->next;
		if (frame->sender)
			frame->sender->queued--;
		output_queue(frame, frame->sender == sender ? earlier(frame->due, time) :
			     frame->due);
	}
}

static void begin_frame(void)
{
	current = first;
	first = first->next;
	if (!first)
		last = NULL;
	sent = 0;
	wire_free = later(wire_free, current->due);
	if (!current->sender || current->sender->muted)
		return;
	trace_note("sent", 0, current->data, current->len);
	line_follow(current->baud);
	if (!line_agrees(current->baud))
		damage_garble(current);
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
		stats_begin_gap();
	release(current);
}

/* Writes the next piece of the current frame. Returns 0, or how long to wait. */
static int64_t write_piece(bool *blocked)
{
	size_t len = (sent < current->pause_at ? current->pause_at : current->len) - sent, taken;
	int64_t through;

	if (config.chunk > 0)
		len = earlier(len, config.chunk);
	through = wire_free + output_wire_time(len, current->baud);
	if (through > now())
		return through;
	taken = adapter_write(current->data + sent, len);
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

static int64_t write_frames(unsigned int idle_baud, bool *blocked)
{
	int64_t wait = 0;

	while (!wait) {
		if (!current && !first) {
			line_follow(idle_baud);
			return NEVER;
		}
		if (!current && first->due > now())
			return first->due;
		if (!current)
			begin_frame();
		if (current->sender && current->sender->muted)
			release(current);
		else
			wait = write_piece(blocked);
	}
	return wait;
}

int64_t output_run(unsigned int idle_baud, bool *blocked)
{
	int64_t wake;

	/* Time spent waiting for the host is not made up for. */
	if (*blocked)
		wire_free = later(wire_free, now());
	*blocked = false;
	/* First too, so that a packet that is due does not take later bytes along. */
	adapter_run(blocked);
	wake = write_frames(idle_baud, blocked);
	return earlier(wake, adapter_run(blocked));
}
