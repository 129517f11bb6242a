// SPDX-License-Identifier: GPL-2.0
/* Which antennas are connected, as far as the reader lets on. */

#include "reader/reader.h"

static __u32 proven;		/* a tag was seen on these */
static __u32 faulty;
static __u32 faulty_now;	/* in the round under way */
static __u32 told;

__u32 health_connected(void)
{
	return reader.dev.fd < 0 ? 0 : (reader.antennas | proven) & ~faulty;
}

void health_reset(void)
{
	proven = 0;
	faulty = 0;
	faulty_now = 0;
	told = health_connected();
}

void health_note(const struct rfid_event *event, __u32 in_use)
{
	switch (event->type) {
	case RFID_EVENT_TAG:
		proven |= event->tag.antennas;
		faulty &= ~event->tag.antennas;
		break;
	case RFID_EVENT_ANTENNA_FAULT:
		faulty_now |= event->antennas;
		faulty |= event->antennas;
		break;
	case RFID_EVENT_HEARTBEAT:
		faulty = (faulty & ~event->heartbeat.antennas) | event->heartbeat.disconnected;
		break;
	case RFID_EVENT_ROUND:
		if (event->round.error == ENOLINK)
			faulty |= faulty_now ?: in_use;
		else if (!event->round.error && !(event->round.flags & RFID_ROUND_INCOMPLETE))
			faulty &= ~in_use | faulty_now;
		faulty_now = 0;
		break;
	}
}

void health_tell(void)
{
	__u32 now = health_connected();

	for (unsigned int i = 0; i < reader.ports; i++)
		if ((now ^ told) & BIT(i))
			notify(BIT(EVENT_ANTENNA), P_ANTENNA_EVENT, now >> i & 1, i + 1);
	told = now;
}
