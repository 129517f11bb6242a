// SPDX-License-Identifier: GPL-2.0
/* One tag's signal over time, a line for each update, to show whether it comes closer. */
#include <curses.h>
#include <sys/param.h>

#include "base/message.h"
#include "output/homing.h"

#define LABEL_WIDTH	22

/* The best measure that the reader gives. */
static enum { BY_READS, BY_RAW, BY_DBM } measure;

/* The first is still being filled. */
static struct step {
	int reads;
	int strength;
} steps[100];
static int step_count;

void homing_add(const struct rfid_tag *tag)
{
	int strength = tag->flags & RFID_TAG_RSSI ? tag->rssi_dbm : tag->rssi_raw;

	measure = tag->flags & RFID_TAG_RSSI ? BY_DBM :
		  tag->flags & RFID_TAG_RSSI_RAW ? BY_RAW : BY_READS;
	if (!steps->reads++ || strength > steps->strength)
		steps->strength = strength;
	if (measure == BY_READS)
		steps->strength = steps->reads;
}

void homing_step(void)
{
	memmove(steps + 1, steps, sizeof(steps) - sizeof(*steps));
	*steps = (struct step){};
	step_count = MIN(step_count + 1, (int)ARRAY_SIZE(steps) - 1);
}

static void draw_step(int y, const struct step *step, int low, int high)
{
	int room = COLS - LABEL_WIDTH, value = MAX(low, MIN(step->strength, high));

	if (!step->reads) {
		mvaddnstr(y, 0, "not seen", COLS);
		return;
	}
	mvaddnstr(y, 0, format("%-11s %s", format_count(step->reads, "read"),
			       measure == BY_READS ? "" :
			       format(measure == BY_DBM ? "%d dBm" : "%d", step->strength)), COLS);
	if (room > 0)
		mvhline(y, LABEL_WIDTH, '#', 1 + (value - low) * (room - 1) / (high - low));
}

void homing_draw(int first_line, const char *id)
{
	int low = measure == BY_RAW ? 255 : 0, high = 1, i;

	/* Other measures have no known scale, so they are ranked among those seen. */
	for (i = 1; i <= step_count; i++) {
		if (steps[i].reads) {
			low = MIN(low, steps[i].strength - 1);
			high = MAX(high, steps[i].strength);
		}
	}
	if (measure == BY_DBM) {
		low = HOMING_WEAKEST_DBM;
		high = HOMING_STRONGEST_DBM;
	}
	attrset(A_REVERSE);
	mvaddnstr(first_line, 0, format("%s, the latest first", id), COLS);
	for (i = 1; i <= step_count && first_line + i < LINES; i++) {
		attrset(i == 1 ? A_BOLD : A_NORMAL);
		draw_step(first_line + i, &steps[i], low, high);
	}
}
