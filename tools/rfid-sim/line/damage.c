// SPDX-License-Identifier: GPL-2.0
/* What a bad line does to frames. */
#include "line.h"

enum { FLIP, DROP, INSERT, LENGTH, CUT, JUNK, PAUSE, FAULTS };

static const char *const fault_names[] = {
	"flip", "drop", "insert", "length", "cut", "junk", "pause", NULL
};

static uint32_t faults = BIT(PAUSE) - 1;
static double share;

/* POSIX fixes this generator, so a seed means the same everywhere. */
static unsigned int below(unsigned int limit)
{
	return lrand48() / 256 % limit;
}

bool damage_set_share(char *percent)
{
	char *end;
	double value = strtod(percent, &end);

	if (end == percent || *end || !(value >= 0 && value <= 100))
		return false;
	share = value / 100;
	return true;
}

bool damage_set_faults(char *list)
{
	uint32_t bits;

	if (!parse_names(list, fault_names, &bits))
		return false;
	faults = bits;
	return true;
}

static void insert(struct frame *frame, size_t at, size_t count)
{
	memmove(frame->data + at + count, frame->data + at, frame->len - at);
	frame->len += count;
	while (count--)
		frame->data[at++] = below(256);
}

/* A byte that equals its neighbours up to either end would leave the frame whole. */
static void insert_inside(struct frame *frame, size_t at)
{
	insert(frame, at, 1);
	while (frame->data[at] == frame->data[at - 1] || frame->data[at] == frame->data[at + 1])
		frame->data[at]++;
}

void damage(struct frame *frame)
{
	size_t anywhere, inside;
	unsigned int fault;

	if (!share || drand48() >= share)
		return;
	do {
		fault = below(FAULTS);
	} while (!(faults & BIT(fault)));
	anywhere = below(frame->len);
	inside = 1 + below(frame->len - 1);
	switch (fault) {
	case FLIP:
		frame->data[anywhere] ^= BIT(below(8));
		break;
	case DROP:
		frame->len--;
		memmove(frame->data + anywhere, frame->data + anywhere + 1, frame->len - anywhere);
		break;
	case INSERT:
		insert_inside(frame, inside);
		break;
	case LENGTH:
		frame->data[frame->length_at] += 1 + below(255);
		break;
	case CUT:
		frame->len = inside;
		break;
	case JUNK:
		insert(frame, 0, 1 + below(DAMAGE_ROOM));
		break;
	case PAUSE:
		frame->pause_at = inside;
		break;
	}
	frame->damaged = fault < JUNK;
	stats[FRAMES_DAMAGED]++;
	trace_note("damaged", 0, frame->data, frame->len);
}

/* At the wrong speed a UART sees long runs of equal bits. */
void damage_garble(struct frame *frame)
{
	static const uint8_t runs[] = { 0x00, 0x80, 0xf8, 0xfe, 0xe0, 0x78, 0x1e, 0xff };

	for (size_t i = 0; i < frame->len; i++)
		frame->data[i] = runs[(frame->data[i] + i) % ARRAY_SIZE(runs)];
	frame->damaged = true;
}
