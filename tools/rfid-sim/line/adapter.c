// SPDX-License-Identifier: GPL-2.0
/*
 * A USB adapter between the reader and the host. Like an FTDI chip, it sends a packet when that is
 * full or when its latency timer expires. The timer runs freely, and restarts with each packet.
 */
#include "line.h"

#define PACKET	62

static uint8_t held[PACKET];
static size_t count;
static int64_t last_packet, due;

/* False if the host has no room for all of it. */
static bool send_packet(void)
{
	size_t taken = line_write(held, count);

	count -= taken;
	memmove(held, held + taken, count);
	last_packet = earlier(due, now());
	due = last_packet;
	return !count;
}

size_t adapter_write(const uint8_t *data, size_t len)
{
	int64_t period = config.latency_ms * MS;
	size_t taken = 0, piece;

	if (!period)
		return !count || send_packet() ? line_write(data, len) : 0;
	for (; taken < len && count < PACKET; taken += piece) {
		if (!count)
			due = now() + period - (now() - last_packet) % period;
		piece = earlier(len - taken, PACKET - count);
		memcpy(held + count, data + taken, piece);
		count += piece;
		if (count == PACKET)
			send_packet();
	}
	return taken;
}

int64_t adapter_run(bool *blocked)
{
	/* The timer may have been shortened. */
	due = earlier(due, now() + config.latency_ms * MS);
	if (count && due > now())
		return due;
	if (count && !send_packet())
		*blocked = true;
	return NEVER;
}
