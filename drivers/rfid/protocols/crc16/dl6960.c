// SPDX-License-Identifier: GPL-2.0
/* DL6960 and the later modules: inventory and the buffer. */

#include "crc16.h"

#define DL6960_ANTENNA_1	0x80
#define DL6960_USUAL_SCAN_TIME	10
#define SERIES_OTHER_EPCS	1
/* The length of a packet of more words has the bit that would announce a phase. */
#define SERIES_PHASE_WORDS	31

static int dl6960_greet(struct rfid_op *op)
{
	op->reader->streaming = false;
	return crc16_is_series(op->reader) ? series_greet(op) : dl6960_read_mode(op);
}

static int series_exclude_round(struct rfid_op *op, const struct rfid_inventory *inv)
{
	struct rfid_request req = { .opcode = SERIES_BY_EPC };

	rfid_put(&req, 1, SERIES_OTHER_EPCS);
	rfid_put(&req, 2, inv->mask.bits);
	rfid_put(&req, 2, inv->mask.bit - RFID_EPC_BIT);
	rfid_put_bits(&req, inv->mask.data, inv->mask.bits);
	crc16_state(op->reader)->polled_id = RFID_ID_EPC;
	return crc16_call_round(op, &req, 0);
}

static int dl6960_query_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = { .opcode = CRC16_INVENTORY };
	unsigned int scan_ms = 0;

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

	if (flags & RFID_INVENTORY_QT)
		req.opcode = SERIES_QT_INVENTORY;
	if (flags & RFID_INVENTORY_BUFFER)
		req.opcode = DL6960_TO_BUFFER;
	else if (flags & RFID_INVENTORY_STATISTICS)
		req.data[0] |= DL6960_Q_STATISTICS;
	if (flags & RFID_INVENTORY_FAST_ID)
		req.data[0] |= SERIES_Q_FAST_ID;
	if ((flags & RFID_INVENTORY_PHASE) &&
	    (req.opcode != DL6960_WITH_READ || inv->count <= SERIES_PHASE_WORDS))
		req.data[0] |= SERIES_Q_PHASE;
	crc16_state(op->reader)->phase = req.data[0] & SERIES_Q_PHASE;
	return crc16_call_round(op, &req, scan_ms);
}

static int dl6960_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request single = { .opcode = CRC16_SINGLE };
	const struct rfid_reply *reply = &op->reply;
	int err;

	if (flags & RFID_INVENTORY_6B)
		return crc16_6b_round(op, inv, flags);
	if (flags & RFID_INVENTORY_FAST)
		return series_fast_round(op, inv, flags);
	if (flags & RFID_INVENTORY_EXCLUDE)
		return series_exclude_round(op, inv);

	if (flags & RFID_INVENTORY_SINGLE)
		err = crc16_call_round(op, &single, 0);
	else
		err = dl6960_query_round(op, inv, flags);

	/* The driver can make up for these two. */
	if (err == -EOPNOTSUPP && rfid_model_lacks(op, DL6960_WITH_READ))
		op->reader->no_inventory |= RFID_INVENTORY_READ;
	if (err == -EOPNOTSUPP && rfid_model_lacks(op, CRC16_SINGLE))
		op->reader->no_inventory |= RFID_INVENTORY_SINGLE;

	/* A round that goes on keeps the reader from hearing anything else. */
	if (rfid_unanswered(err) && reply->opcode == CRC16_INVENTORY && !reply->done &&
	    !reply->unsent && crc16_is_series(op->reader) &&
	    !rfid_model_lacks(op, SERIES_STOP_ROUND))
		op->reader->started = true;
	return err;
}

static const struct rfid_setting buffer = {
	.get = DL6960_READ_BUFFER, .set = DL6960_CLEAR_BUFFER,
};

static const struct rfid_setting buffer_count = {
	.get = DL6960_BUFFER_COUNT, .fields = RFID_VALUE(0, .size = 2),
};

const struct rfid_command dl6960_commands[] = {
	RFID_COMMAND(READ_BUFFER, rfid_buffer, rfid_buffer_read, 0, &buffer),
	RFID_DO(CLEAR_BUFFER, DL6960_CLEAR_BUFFER, 0),
	RFID_COMMAND(GET_BUFFER_COUNT, rfid_value, rfid_setting_get, RFID_RETURNS, &buffer_count),
	{}
};

const struct rfid_protocol rfid_dl6960 = {
	.name = "dl6960",
	.wire = &crc16_wire,
	.models = dl6960_models,
	.address_max = CRC16_MAX_ADDRESS,
	.probe = crc16_probe,
	.greet = dl6960_greet,
	.learn = series_learn,
	.admit = series_admit,
	.buffered = DL6960_BUFFERED,
	.per_antenna = RFID_INVENTORY_TARGET | RFID_INVENTORY_TIME,
	.auto_session = true,
	.repeats = true,
	.round = dl6960_round,
	.stop = series_stop,
	.gen2 = &dl6960_gen2,
	.iso6b = &crc16_6b,
	.get_region = crc16_get_region,
	.set_region = crc16_set_region,
};
