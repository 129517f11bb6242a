// SPDX-License-Identifier: GPL-2.0
/* DL6960: inventory, its two buffers, and the commands for NXP and Monza tags. */

#include <linux/rfid_dl6960.h>

#include "crc16.h"

#define DL6960_ANTENNA_1	0x80
#define DL6960_USUAL_SCAN_TIME	10
#define DL6960_QT_PUBLIC	BIT(0)
#define DL6960_QT_SHORT_RANGE	BIT(1)

static int dl6960_greet(struct rfid_op *op)
{
	op->reader->streaming = false;
	return dl6960_read_mode(op);
}

static int dl6960_6b_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_6b_filter every_tag;
	struct rfid_request req = { .opcode = DL6960_6B_INVENTORY };

	if (flags & RFID_INVENTORY_SINGLE)
		req.opcode = DL6960_6B_SINGLE;
	else
		rfid_put_filter(&req, flags & RFID_INVENTORY_6B_FILTER ? &inv->filter : &every_tag);
	return crc16_call_round(op, &req, 0);
}

static int dl6960_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = { .opcode = CRC16_SINGLE };
	unsigned int scan_ms = 0;

	if (flags & RFID_INVENTORY_6B)
		return dl6960_6b_round(op, inv, flags);
	if (flags & RFID_INVENTORY_SINGLE)
		return crc16_call_round(op, &req, 0);

	req.opcode = CRC16_INVENTORY;
	crc16_put_query(&req, inv, flags);
	if (flags & RFID_INVENTORY_MASK)
		rfid_put_mask(&req, &inv->mask);
	crc16_put_tid(op, &req, inv, flags);

	if (flags & RFID_INVENTORY_READ) {
		req.opcode = DL6960_WITH_READ;
		op->span = (struct rfid_span){ inv->bank, inv->word, inv->count };
		crc16_state(op->reader)->secret = inv->bank == RFID_BANK_RESERVED;
		rfid_put(&req, 1, inv->bank);
		rfid_put(&req, 2, inv->word);
		rfid_put(&req, 1, inv->count);
		rfid_put(&req, 4, inv->password);
	}

	/* These three go together or not at all. */
	if (op->antenna) {
		scan_ms = flags & RFID_INVENTORY_TIME ? inv->time_ms :
			  (crc16_state(op->reader)->scan_time ?: DL6960_USUAL_SCAN_TIME) * 100;
		rfid_put(&req, 1, flags & RFID_INVENTORY_TARGET ? inv->target : 0);
		rfid_put(&req, 1, DL6960_ANTENNA_1 + op->antenna - 1);
		rfid_put(&req, 1, scan_ms / 100);
	}

	if (flags & RFID_INVENTORY_BUFFER)
		req.opcode = DL6960_TO_BUFFER;
	else if (flags & RFID_INVENTORY_STATISTICS)
		req.data[0] |= DL6960_Q_STATISTICS;
	return crc16_call_round(op, &req, scan_ms);
}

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
	struct rfid_request req = { .opcode = opcode, .timeout_ms = RFID_TAG_MS };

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

static const struct rfid_setting buffer = {
	.get = DL6960_READ_BUFFER, .set = DL6960_CLEAR_BUFFER,
};

static const struct rfid_setting records = {
	.get = DL6960_READ_RECORDS, .set = DL6960_CLEAR_RECORDS,
};

static const struct rfid_setting buffer_count = {
	.get = DL6960_BUFFER_COUNT, .fields = RFID_VALUE(0, .size = 2),
};

static const struct rfid_command dl6960_commands[] = {
	RFID_COMMAND(READ_BUFFER, rfid_buffer, rfid_buffer_read, 0, &buffer),
	RFID_DO(CLEAR_BUFFER, DL6960_CLEAR_BUFFER, 0),
	RFID_COMMAND(GET_BUFFER_COUNT, rfid_value, rfid_setting_get, RFID_RETURNS, &buffer_count),
	RFID_COMMAND(DL6960_READ_RECORDS, rfid_buffer, rfid_buffer_read, 0, &records),
	RFID_DO(DL6960_CLEAR_RECORDS, DL6960_CLEAR_RECORDS, 0),
	RFID_COMMAND(DL6960_SET_PRIVACY, rfid_dl6960_nxp, dl6960_set_privacy, RFID_CHANGES),
	RFID_COMMAND(DL6960_CHECK_PRIVACY, rfid_value, dl6960_check_privacy, RFID_RETURNS),
	RFID_COMMAND(DL6960_SET_TAG_EAS, rfid_dl6960_nxp, dl6960_set_tag_eas, RFID_CHANGES),
	RFID_COMMAND(DL6960_CHECK_EAS, rfid_value, dl6960_check_eas, RFID_RETURNS),
	RFID_COMMAND(DL6960_GET_QT, rfid_dl6960_qt, dl6960_get_qt, 0),
	RFID_COMMAND(DL6960_SET_QT, rfid_dl6960_qt, dl6960_set_qt, RFID_CHANGES),
	{}
};

static const struct rfid_band dl6960_bands[] = {
	CRC16_BAND_US,
	CRC16_BAND_EU,
	CRC16_BAND_CHINA,
	{ RFID_REGION_CHINA_840, 8, 0, 19, 840125, 250 },
	CRC16_BAND_KOREA,
	{ RFID_REGION_UKRAINE, 6, 0, 6, 868000, 100 },
	{ RFID_REGION_PERU, 7, 0, 11, 916200, 900 },
	{}
};

#define DL6960_BUFFERED	(RFID_INVENTORY_Q | RFID_INVENTORY_SESSION | RFID_INVENTORY_TARGET | \
			 RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_TIME | RFID_INVENTORY_MASK | \
			 RFID_INVENTORY_TID_ONLY | RFID_INVENTORY_STATISTICS)

static const struct rfid_model dl6960_models[] = {
	{
		.name = "dl6960",
		.commands = RFID_TABLES(rfid_gen2_commands, rfid_iso6b_commands, crc16_commands,
					dl6960_commands, dl6960_settings),
		.bands = dl6960_bands,
		.inventory = DL6960_BUFFERED | RFID_INVENTORY_BUFFER | RFID_INVENTORY_READ |
			     RFID_INVENTORY_SINGLE | RFID_INVENTORY_6B | RFID_INVENTORY_6B_FILTER,
		.features = RFID_FEATURE_BLOCK_WRITE | RFID_FEATURE_RELAY_PULSE |
			    RFID_FEATURE_MULTI_ANTENNA,
		.modes = GENMASK(RFID_MODE_AUTO_RUN, RFID_MODE_ANSWER),
		.power_max_dbm = CRC16_MAX_POWER,
		.antennas = 4,
		.gpio_inputs = 0xf,
		.gpio_outputs = 0xf,
		.relays = 0x1,
	},
	{}
};

const struct rfid_protocol rfid_dl6960 = {
	.name = "dl6960",
	.wire = &crc16_wire,
	.models = dl6960_models,
	.address_max = CRC16_MAX_ADDRESS,
	.probe = crc16_probe,
	.greet = dl6960_greet,
	.buffered = DL6960_BUFFERED,
	.per_antenna = RFID_INVENTORY_TARGET | RFID_INVENTORY_TIME,
	.auto_session = true,
	.repeats = true,
	.round = dl6960_round,
	.gen2 = &dl6960_gen2,
	.iso6b = &dl6960_6b,
	.get_region = crc16_get_region,
	.set_region = crc16_set_region,
};
