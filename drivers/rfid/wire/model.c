// SPDX-License-Identifier: GPL-2.0
/* Which model a reader is, and where it has shown itself to differ from that row. */

#include <rfid/protocol.h>

/* Another unit may have taken its place. */
void rfid_model_forget(struct rfid_reader *reader)
{
	memset(reader->refused, 0, sizeof(reader->refused));
	reader->no_regions = 0;
	reader->no_inventory = 0;
	reader->ports = 0;
	reader->learnt = false;
}

/* Unless it is known @exactly, @model is only the nearest. The user's word counts for more. */
void rfid_model_identify(struct rfid_rx *rx, struct rfid_reader *reader,
			 const struct rfid_model *model, bool exactly)
{
	if (rx->model)
		return;
	if (reader->model && reader->model != model)
		rfid_model_forget(reader);
	reader->model = model;
	reader->identified = exactly;
}

void rfid_model_refuse(struct rfid_op *op, u8 opcode)
{
	op->reader->refused[opcode / 32] |= BIT(opcode % 32);
}

bool rfid_model_lacks(const struct rfid_op *op, u8 opcode)
{
	const u8 *lacks = rfid_op_model(op)->lacks;

	for (; lacks && *lacks; lacks++)
		if (*lacks == opcode)
			return true;
	return op->reader->refused[opcode / 32] & BIT(opcode % 32);
}
