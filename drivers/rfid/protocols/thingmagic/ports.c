// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: lists of antenna ports. */

#include "thingmagic.h"

#define TM_OLDER_SILION	0xa0000000

void tm_ports_list(const struct rfid_op *op, struct rfid_request *req, u32 antennas)
{
	unsigned int port;

	*req = (struct rfid_request){ .opcode = TM_SET_PORTS };
	rfid_put(req, 1, tm_is(op, TM_M7E) ? TM_PORTS_PLAIN_LIST : TM_PORTS_LIST);
	for (port = 1; antennas; port++, antennas >>= 1) {
		if (!(antennas & 1))
			continue;
		rfid_put(req, 1, port);
		/* The port that receives. */
		if (!tm_is(op, TM_M7E))
			rfid_put(req, 1, port);
	}
}

/* @what is an &enum tm_ports, which the reply repeats. */
int tm_ports_ask(struct rfid_op *op, u8 what)
{
	int err = rfid_call_byte(op, TM_GET_PORTS, what);
	size_t ports;

	if (err)
		return err;
	if (!op->reply.len || (op->reply.data[0] & ~TM_OPTION_PREFIX) != what)
		return -EPROTO;

	ports = op->reply.len / TM_PORT_SIZE;
	if (what == TM_PORTS_POWER && ports && ports <= RFID_MAX_ANTENNAS) {
		tm_state(op->rx)->ports = ports;
		op->reader->ports = ports;
	}
	return 0;
}

/* The version of an older Silion may not tell its ports, but the list of their powers does. */
int tm_ports_count(struct rfid_op *op)
{
	int err;

	if (!tm_is(op, TM_SILION) || tm_state(op->rx)->ports ||
	    tm_state(op->rx)->hardware < TM_OLDER_SILION || (op->cmd->flags & RFID_CMD_DRY_RUN))
		return 0;
	op->preparing++;
	err = tm_ports_ask(op, TM_PORTS_POWER);
	op->preparing--;
	return tm_refused(err) ? 0 : err;
}

/* The ports that it searches. The list may be empty. */
int tm_ports_get(struct rfid_op *op, u32 *antennas)
{
	size_t i;
	int err;

	err = tm_ports_ask(op, TM_PORTS_LIST);
	*antennas = 0;
	for (i = 1; !err && i < op->reply.len; i++)
		*antennas |= rfid_antenna_bit(op->reply.data[i] - 1);
	return err;
}
