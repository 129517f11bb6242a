// SPDX-License-Identifier: GPL-2.0
#include "parser/option.h"
#include "traffic/opcode.h"

const struct opcode_table *opcode_table_in(const struct opcode_table *tables, const char *protocol)
{
	for (; tables && tables->protocol; tables++)
		if (!strncmp(tables->protocol, protocol, RFID_NAME_SIZE))
			return tables;
	return NULL;
}

const struct opcode_table *opcode_table_of(const char *protocol)
{
	const struct opcode_table *table = NULL;
	const struct group *group;

	for (group = options.groups; group->title && !table; group++)
		table = opcode_table_in(group->opcodes, protocol);
	return table;
}

/* NULL if the bytes are no frame, or one of a protocol that is newer than this program. */
const struct opcode_table *opcode_table(const struct rfid_traffic *traffic)
{
	return opcode_table_of(traffic->protocol);
}

/* A reply carries only the low byte of a code, and gets the first row that has it. */
const struct opcode *opcode_find(const struct rfid_traffic *traffic)
{
	__u32 mask = traffic->kind == RFID_TRAFFIC_SENT ? ~0U : OPCODE_UNASKED | 0xff;
	__u32 code = traffic->flags & RFID_TRAFFIC_OPCODE ? traffic->opcode : OPCODE_UNASKED;
	const struct opcode_table *table = opcode_table(traffic);
	const struct opcode *const *list, *opcode;

	if (!table || (code == OPCODE_UNASKED && traffic->kind != RFID_TRAFFIC_UNASKED))
		return NULL;
	for (list = table->lists; *list; list++)
		for (opcode = *list; opcode->name; opcode++)
			if ((opcode->code & mask) == code)
				return opcode;
	return NULL;
}
