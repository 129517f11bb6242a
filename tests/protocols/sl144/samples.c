// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "../samples.h"

#define GEN2	4

/* A standard or a terse line, which was published without its end. */
static void read_line(struct sample *sample)
{
	const char *line = text("%.*s", (int)sample->frame.len, sample->frame.data), *times = "";
	char epc[128], day[2][11], time[2][9];
	unsigned int count, antennas, type;

	if (sscanf(line, "Disc:%10s %8s, Last:%10s %8s, Count:%u, Ant:%x, Type:%x, Tag:%127s",
		   day[0], time[0], day[1], time[1], &count, &antennas, &type, epc) == 8)
		times = text(" first=%.4s-%.2s-%.2sT%s last=%.4s-%.2s-%.2sT%s", day[0], day[0] + 5,
			     day[0] + 8, time[0], day[1], day[1] + 5, day[1] + 8, time[1]);
	else if (sscanf(line, "%u, %x, %x, %127s", &count, &antennas, &type, epc) != 4)
		return;
	sample->greeting = "";
	expect(sample, 0, NULL, text("! %s 0D0A", sample->hex))->events =
		text("%sepc=%s ant=%X reads=%u%s", type == GEN2 ? "" : "other ", epc, antennas,
		     count, times);
}

void read_sl144(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *end = frame + sample->frame.len - 1;
	const char *events = "";
	unsigned int count = 0;

	sample->protocol = protocol_named("sl144");
	sample->address = NO_ADDRESS;
	if (frame[0] < 0xf0)
		read_line(sample);
	if (frame[2] != 0xee)
		return;
	for (const __u8 *at = frame + 4; at < end; at += 1 + 2 * at[0], count++)
		events = text("%sepc=%s; ", events, hex_text(at + 1, 2 * at[0]));
	expect(sample, RFID_IOC_INVENTORY, NULL, text("> EE * ! %s", sample->hex))->events =
		text("%sround tags=%u", events, count);
}
