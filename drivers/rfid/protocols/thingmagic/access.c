// SPDX-License-Identifier: GPL-2.0
/* ThingMagic: access to the first tag that fits the select block, through one port. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/slab.h>

#include "thingmagic.h"

/* How long the module looks for the tag. The driver repeats a read by itself. */
#define TM_READ_MS	250
#define TM_CHANGE_MS	1000
/* In the mask and the action of a lock, each area has a bit to lock and one for ever. */
#define TM_LOCK_BITS	2
#define TM_PC_FLAGS	GENMASK(10, 0)

/* Starts a request for the tag that is @named, as @t. Its EPC goes behind a known PC word. */
static void tm_start_request(struct rfid_op *op, struct rfid_request *req, u8 opcode,
			     const struct rfid_target *named, struct rfid_target *t)
{
	u16 pc = tm_state(op->rx)->pc;

	*t = *named;
	if (t->by == RFID_TARGET_EPC && pc)
		rfid_target_behind_pc(t, pc);
	*req = (struct rfid_request){ .opcode = opcode, .timeout_ms = RFID_TAG_MS };
	rfid_put(req, 2, opcode == TM_READ ? TM_READ_MS : TM_CHANGE_MS);
	rfid_put(req, 1, tm_select_option(t));
}

static int tm_read(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		   u8 *data)
{
	const struct rfid_reply *reply = &op->reply;
	struct rfid_target aimed;
	struct rfid_request req;
	int err;

	tm_start_request(op, &req, TM_READ, t, &aimed);
	rfid_put(&req, 1, span->bank);
	rfid_put(&req, 4, span->word);
	rfid_put(&req, 1, span->count);
	tm_select_put(&req, &aimed, true);
	err = rfid_call(op, &req);
	if (err)
		return err;

	/* The option, and perhaps flags that announce no fields. */
	return rfid_reply_copy(op, reply->len && (reply->data[0] & TM_OPTION_FIELDS) ? 3 : 1, data,
			       2 * span->count);
}

/* A round searches several ports, so the one that reaches the tag has to be found. */
static int tm_find_port(struct rfid_op *op, const struct rfid_target *t, u32 antennas, u16 *pc)
{
	struct tm_aim *want = &tm_state(op->rx)->want;
	struct rfid_target open = *t;
	unsigned int tries = 0;
	u8 word[2] = {};
	int found;
	u32 left;

	open.password = 0;
	do {
		found = -ENOLINK;
		for (left = antennas; left && (found == -ENOLINK || found == -ENODATA);
		     left &= left - 1) {
			int err;

			want->port = __ffs(left) + 1;
			err = tm_read(op, &open, &RFID_PC_WORD, word);
			if (err != -ENOLINK)
				found = err;
		}
	} while (rfid_retry_again(op, found, &tries));
	*pc = rfid_load(word, sizeof(word));
	return found;
}

/* Rounds show the PC word of the tag whose whole EPC it is, where a longer one has answered. */
static int tm_find_pc(struct rfid_op *op, const struct rfid_target *t, u16 *pc)
{
	struct rfid_inventory inv = {
		.flags = RFID_INVENTORY_MASK,
		.mask = { RFID_BANK_EPC, RFID_EPC_BIT, 8 * t->epc_len },
	};
	struct rfid_hold *hold = kvmalloc(sizeof(*hold), GFP_KERNEL);
	unsigned int i;
	int err;

	if (!hold)
		return -ENOMEM;
	memcpy(inv.mask.data, t->epc, t->epc_len);
	err = rfid_survey(op, hold, &inv, RFID_SURVEY_ROUNDS) ?: -ENODATA;
	for (i = 0; err == -ENODATA && i < hold->count; i++) {
		const struct rfid_tag *tag = &hold->events[i].tag;

		if (rfid_tag_is(tag, t->epc, t->epc_len)) {
			*pc = (tag->pc & TM_PC_FLAGS) | t->epc_len / 2 << fls(TM_PC_FLAGS);
			err = 0;
		}
	}
	kvfree(hold);
	return err;
}

/* The module takes an EPC for the start of any, so the PC word is asked for. */
static int tm_select(struct rfid_op *op, const struct rfid_target *t, bool alone)
{
	bool by_pc = rfid_target_needs_pc(op, t);
	struct tm_state *state = tm_state(op->rx);
	u32 antennas;
	u16 pc;
	int err;

	/* The reads of a round keep to its antenna. */
	state->want = (struct tm_aim){ .antennas = rfid_op_antenna(op), .port = op->antenna };
	/* An access is in session 0, where a tag that a round has found still answers. */
	if (state->own.session || state->own.q)
		op->reader->moved = true;
	state->pc = 0;
	err = tm_setup_ready(op);
	antennas = rfid_op_antenna(op) ?: op->reader->antennas;
	if (err || (hweight32(antennas) < 2 && !by_pc))
		return err;

	err = tm_find_port(op, t, antennas, &pc);
	if (err || !by_pc)
		return err;
	if (rfid_pc_epc_len(pc) != t->epc_len)
		return tm_find_pc(op, t, &state->pc) ?: tm_find_port(op, t, antennas, &pc);
	state->pc = pc;
	return 0;
}

static int tm_write(struct rfid_op *op, const struct rfid_target *t, const struct rfid_span *span,
		    const u8 *data, bool block)
{
	struct rfid_target aimed;
	struct rfid_request req;

	tm_start_request(op, &req, TM_WRITE, t, &aimed);
	rfid_put(&req, 4, span->word);
	rfid_put(&req, 1, span->bank);
	tm_select_put(&req, &aimed, true);
	rfid_put_bytes(&req, data, 2 * span->count);
	return rfid_call(op, &req);
}

static int tm_lock(struct rfid_op *op, const struct rfid_target *t, const struct rfid_lock *arg)
{
	unsigned int shift = TM_LOCK_BITS * (RFID_AREA_USER - arg->area);
	struct rfid_target aimed;
	struct rfid_request req;

	tm_start_request(op, &req, TM_LOCK, t, &aimed);
	rfid_put(&req, 4, t->password);
	rfid_put(&req, 2, RFID_LOCK_FOREVER << shift);
	rfid_put(&req, 2, arg->action << shift);
	tm_select_put(&req, &aimed, false);
	return rfid_call(op, &req);
}

static int tm_kill(struct rfid_op *op, const struct rfid_target *t, const struct rfid_kill *arg)
{
	struct rfid_target aimed;
	struct rfid_request req;

	tm_start_request(op, &req, TM_KILL, t, &aimed);
	rfid_put(&req, 4, t->password);
	rfid_put(&req, 1, 0);
	tm_select_put(&req, &aimed, false);
	return rfid_call(op, &req);
}

static bool tm_takes_mask(const struct rfid_mask *mask)
{
	return true;
}

const struct rfid_gen2_ops tm_gen2 = {
	.max_epc	= RFID_EPC_MAX,
	.max_word	= U16_MAX,
	.max_read	= 64,
	.names_memory	= true,
	.aims_by_pc	= true,
	.takes_mask	= tm_takes_mask,
	.select		= tm_select,
	.read		= tm_read,
	.write		= tm_write,
	.lock		= tm_lock,
	.kill		= tm_kill,
};
