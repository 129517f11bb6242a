// SPDX-License-Identifier: GPL-2.0
/* Refusing a value, and telling the caller what would have been accepted. */

#include <linux/bitops.h>

#include <rfid/protocol.h>

int rfid_check_refuse(struct rfid_op *op, const void *member, u32 min, u32 max, u32 step)
{
	rfid_cmd_result(op->cmd, RFID_RESULT_RANGE, 0);
	op->cmd->range = (struct rfid_range){
		.offset = member - (const void *)op->cmd,
		.min = min,
		.max = max,
		.step = step,
	};
	return -ERANGE;
}

int rfid_check_step(struct rfid_op *op, const u32 *member, u32 min, u32 max, u32 step)
{
	if (*member >= min && *member <= max && (*member - min) % step == 0)
		return 0;
	return rfid_check_refuse(op, member, min, max, step);
}

int rfid_check_choice(struct rfid_op *op, const u32 *member, const u32 *values, size_t count)
{
	size_t i;

	for (i = 0; i < count; i++)
		if (*member == values[i])
			return 0;

	i = min_t(size_t, count, RFID_MAX_CHOICES);
	rfid_check_refuse(op, member, values[0], values[i - 1], 0);
	memcpy(op->cmd->range.choices, values, i * sizeof(*values));
	if (i < count)
		op->cmd->result |= RFID_RESULT_MORE_CHOICES;
	return -ERANGE;
}

/* At least one of the @allowed bits, which are adjacent, and no other. */
int rfid_check_bits(struct rfid_op *op, const u32 *member, u32 allowed)
{
	u32 lowest = BIT(__ffs(allowed));

	return rfid_check_step(op, member, lowest, allowed, lowest);
}

/* A mask that is not @native to the reader must lie where a read can reach it. */
int rfid_check_mask(struct rfid_op *op, const struct rfid_mask *mask, bool native)
{
	u32 reach = (op->protocol->gen2->max_word + 1) * 16;
	u32 last = native ? RFID_MASK_MAX_BIT : min_t(u32, RFID_MASK_MAX_BIT, reach - mask->bits);

	return rfid_check(op, &mask->bank, RFID_BANK_EPC, RFID_BANK_USER) ?:
	       rfid_check(op, &mask->bits, 1, RFID_MASK_MAX_BITS) ?:
	       rfid_check(op, &mask->bit, 0, last);
}

int rfid_check_match(struct rfid_op *op, struct rfid_match *match, u32 max_mode)
{
	if (!match->mode) {
		match->epc_len = 0;
		return 0;
	}
	return rfid_check(op, &match->mode, 0, max_mode) ?:
	       rfid_check_step(op, &match->epc_len, 2, RFID_EPC_MAX, 2);
}
