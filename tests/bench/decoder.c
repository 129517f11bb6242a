// SPDX-License-Identifier: GPL-2.0
/* A file of its own, because the kernel's headers and the test library's clash. */

#include <rfid/protocol.h>

#include "decoder.h"

static void (*take_event)(const struct rfid_event *event);

static void publish(struct rfid_rx *rx, const struct rfid_event *event,
		    const struct rfid_op *op)
{
	take_event(event);
}

static void received(const struct rfid_frame *f, enum rfid_verdict verdict)
{
}

static const struct rfid_link_ops link_ops = { .publish = publish, .received = received };
static struct rfid_rx line = { .link = &link_ops, .wires = rfid_protocol_wires };

int decoder_start(const char *name, void (*take)(const struct rfid_event *event))
{
	const struct rfid_protocol *protocol;
	int err = rfid_protocol_find(name, &protocol);

	take_event = take;
	rfid_rx_reset(&line, protocol, RFID_ADDRESS_AUTO);
	return err;
}

bool decoder_feed(const __u8 *bytes, size_t len, __u64 now_ns)
{
	line.now = now_ns;
	rfid_rx_feed(&line, bytes, len);
	return line.len;
}

void decoder_give_up(void)
{
	rfid_rx_give_up(&line);
}
