// SPDX-License-Identifier: GPL-2.0
#include "../samples.h"

void read_sl144(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *end = frame + sample->frame.len - 1;
	const char *events = "";
	unsigned int count = 0;

	sample->protocol = protocol_named("sl144");
	sample->address = NO_ADDRESS;
	if (frame[2] != 0xee)
		return;
	for (const __u8 *at = frame + 4; at < end; at += 1 + 2 * at[0], count++)
		events = text("%sepc=%s; ", events, hex_text(at + 1, 2 * at[0]));
	expect(sample, RFID_IOC_INVENTORY, NULL, text("> EE * ! %s", sample->hex))->events =
		text("%sround tags=%u", events, count);
}
