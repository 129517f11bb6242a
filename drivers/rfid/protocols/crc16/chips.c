// SPDX-License-Identifier: GPL-2.0
/* The commands for NXP and Monza tags. */

#include <linux/rfid_dl6960.h>
#include <linux/rfid_rru1881.h>

#include "crc16.h"

#define DL6960_QT_PUBLIC	BIT(0)
#define DL6960_QT_SHORT_RANGE	BIT(1)
#define NXP_LAST_USER_WORD	13

static int dl6960_check_nxp(struct rfid_op *op, const struct rfid_dl6960_nxp *nxp)
{
	return rfid_target_check(op, &nxp->target) ?: rfid_check(op, &nxp->on, 0, 1) ?:
	       (nxp->target.password ? 0 : -EKEYREJECTED);
}

/* Starts @req with the tag that the caller @named, which becomes @t. */
static int dl6960_open(struct rfid_op *op, struct rfid_request *req,
		       const struct rfid_target *named, struct rfid_target *t)
{
	int err = rfid_target_open(op, named, t, op->command->flags & RFID_CHANGES);

	if (!err)
		crc16_put_name(op, req, t);
	return err;
}

static int dl6960_set_privacy(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_SET_PRIVACY };
	const struct rfid_dl6960_nxp *nxp = arg;
	struct rfid_target t = nxp->target;
	int err;

	err = dl6960_check_nxp(op, nxp);
	if (err)
		return err;

	if (t.by == RFID_TARGET_ANY) {
		req.opcode = nxp->on ? DL6960_SET_PRIVACY_ANY : DL6960_RESET_PRIVACY;
		err = rfid_reader_begin_polled(op);
	} else {
		err = nxp->on ? dl6960_open(op, &req, &nxp->target, &t) : -EINVAL;
	}
	rfid_put(&req, 4, t.password);
	return err ?: crc16_call_tag(op, &req, &t);
}

static int dl6960_set_tag_eas(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_SET_TAG_EAS };
	const struct rfid_dl6960_nxp *nxp = arg;
	struct rfid_target t;
	int err;

	err = dl6960_check_nxp(op, nxp) ?: dl6960_open(op, &req, &nxp->target, &t);
	if (err)
		return err;
	rfid_put(&req, 4, t.password);
	rfid_put(&req, 1, nxp->on);
	return crc16_call_tag(op, &req, &t);
}

static int dl6960_ask_field(struct rfid_op *op, u8 opcode)
{
	struct rfid_request req = { .opcode = opcode, .timeout_ms = crc16_tag_ms(op) };

	return rfid_reader_begin_polled(op) ?: rfid_call(op, &req);
}

static int dl6960_check_privacy(struct rfid_op *op, void *arg)
{
	struct rfid_value *found = arg;
	u8 is_private = 0;
	int err;

	err = dl6960_ask_field(op, DL6960_CHECK_PRIVACY) ?: rfid_reply_copy(op, 0, &is_private, 1);
	found->value = !!is_private;
	return err;
}

/* The reader says no by finding no tag. */
static int dl6960_check_eas(struct rfid_op *op, void *arg)
{
	int err = dl6960_ask_field(op, DL6960_CHECK_EAS);
	struct rfid_value *found = arg;

	found->value = !err;
	return err == -ENODATA ? 0 : err;
}

static int dl6960_get_qt(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_GET_QT };
	struct rfid_dl6960_qt *qt = arg;
	struct rfid_target t;
	u8 control = 0;
	int err;

	err = dl6960_open(op, &req, &qt->target, &t);
	if (err)
		return err;
	rfid_put(&req, 4, t.password);
	err = crc16_call_tag(op, &req, &t) ?: rfid_reply_copy(op, 1, &control, 1);
	qt->is_public = !!(control & DL6960_QT_PUBLIC);
	qt->short_range = !!(control & DL6960_QT_SHORT_RANGE);
	return err;
}

static int dl6960_set_qt(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_SET_QT };
	const struct rfid_dl6960_qt *qt = arg;
	struct rfid_target t;
	int err;

	err = rfid_check(op, &qt->is_public, 0, 1) ?: rfid_check(op, &qt->short_range, 0, 1) ?:
	      dl6960_open(op, &req, &qt->target, &t);
	if (err)
		return err;
	rfid_put(&req, 2, (qt->is_public ? DL6960_QT_PUBLIC : 0) |
			  (qt->short_range ? DL6960_QT_SHORT_RANGE : 0));
	rfid_put(&req, 4, t.password);
	return crc16_call_tag(op, &req, &t);
}

int crc16_lock_block(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = UHFREADER18_LOCK_BLOCK };
	const struct rfid_rru1881_block *block = arg;
	struct rfid_target t;
	int err;

	err = rfid_check(op, &block->word, 0, NXP_LAST_USER_WORD) ?:
	      dl6960_open(op, &req, &block->target, &t);
	if (err)
		return err;
	rfid_put(&req, 4, t.password);
	rfid_put(&req, 1, block->word);
	return crc16_call_tag(op, &req, &t);
}

const struct rfid_command crc16_nxp_commands[] = {
	RFID_COMMAND(DL6960_SET_PRIVACY, rfid_dl6960_nxp, dl6960_set_privacy, RFID_CHANGES),
	RFID_COMMAND(DL6960_CHECK_PRIVACY, rfid_value, dl6960_check_privacy, RFID_RETURNS),
	RFID_COMMAND(DL6960_SET_TAG_EAS, rfid_dl6960_nxp, dl6960_set_tag_eas, RFID_CHANGES),
	RFID_COMMAND(DL6960_CHECK_EAS, rfid_value, dl6960_check_eas, RFID_RETURNS),
	{}
};

const struct rfid_command crc16_monza_commands[] = {
	RFID_COMMAND(DL6960_GET_QT, rfid_dl6960_qt, dl6960_get_qt, 0),
	RFID_COMMAND(DL6960_SET_QT, rfid_dl6960_qt, dl6960_set_qt, RFID_CHANGES),
	{}
};
