// SPDX-License-Identifier: GPL-2.0
/* RRU1881, and UHFReader18, which lacks its Q, session, RSSI and relay but has 6B and EAS. */

#include <linux/rfid_dl6960.h>
#include <linux/rfid_rru1881.h>

#include "crc16.h"

#define RRU1881_MODE(member)	offsetof(struct rru1881_mode, member)
/* Where the bytes after the work mode start, in the reply to CRC16_GET_MODE. */
#define UHFREADER18_EXTRAS	(RRU1881_WIEGAND_SIZE + sizeof(struct rru1881_mode))
#define UHFREADER18_ASK_TRIGGER	255

static int rru1881_greet(struct rfid_op *op)
{
	op->reader->streaming = false;
	return rfid_call_bare(op, CRC16_GET_MODE, 0);
}

static int rru1881_try_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	struct rfid_request req = { .opcode = CRC16_INVENTORY };

	if (flags & RFID_INVENTORY_SINGLE)
		req.opcode = CRC16_SINGLE;
	else if (op->protocol == &rfid_rru1881)
		crc16_put_query(&req, inv, flags);
	crc16_put_tid(op, &req, inv, flags);
	return crc16_call_round(op, &req, 0);
}

/* An RRU1881 with an unknown type code shows itself by insisting on Q and session. */
static int uhfreader18_prove(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	int err = rru1881_try_round(op, inv, flags);

	crc16_state(op->reader)->proven = !err || err == -ENODATA;
	if (err != -EOPNOTSUPP || op->reply.status != CRC16_BAD_LENGTH)
		return err;

	op->protocol = &rfid_rru1881;
	op->reader->model = NULL;
	op->reader->identified = false;
	rfid_model_forget(op->reader);
	err = rru1881_try_round(op, inv, flags);
	if (op->reply.done && op->reply.status != CRC16_BAD_LENGTH)
		op->rx->protocol = op->protocol;
	return err;
}

static int rru1881_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_mask no_tag = { .bit = RFID_MASK_MAX_BIT, .bits = 1 };
	const struct rfid_mask *filter = op->filter;
	int err;

	if (flags & RFID_INVENTORY_6B)
		return crc16_6b_round(op, inv, flags);
	if (op->protocol != &rfid_uhfreader18 || op->rx->named ||
	    crc16_state(op->reader)->proven || (flags & RFID_INVENTORY_SINGLE))
		return rru1881_try_round(op, inv, flags);
	if (!(flags & RFID_INVENTORY_TID_ONLY))
		return uhfreader18_prove(op, inv, flags);

	/* An RRU1881 would take the TID's range for Q and session, and send EPCs. */
	op->filter = &no_tag;
	err = uhfreader18_prove(op, inv, 0);
	op->filter = filter;
	return err && err != -ENODATA ? err : rru1881_try_round(op, inv, flags);
}

static const struct rfid_choices wiegand_bits = { 2, { 26, 34 }, { 0, 1 } };

static const struct rfid_setting wiegand = {
	.get = CRC16_GET_MODE, .set = RRU1881_SET_WIEGAND, .len = RRU1881_WIEGAND_SIZE,
	.fields = RFID_FIELDS(RFID_AT(rfid_rru1881_wiegand, bits, 0, .bits = 0x01,
				      .choices = &wiegand_bits),
			      RFID_AT(rfid_rru1881_wiegand, low_first, 0, .bits = 0x02, .max = 1),
			      RFID_AT(rfid_rru1881_wiegand, interval_ms, 1, .max = 2550,
				      .step = 10),
			      RFID_AT(rfid_rru1881_wiegand, pulse_us, 2, .min = 10, .max = 2550,
				      .step = 10),
			      RFID_AT(rfid_rru1881_wiegand, gap_us, 3, .min = 100, .max = 25500,
				      .step = 100)),
};

#define RRU1881_MODE_BLOCK	.get = CRC16_GET_MODE, .from = RRU1881_WIEGAND_SIZE, \
				.set = CRC16_SET_MODE, .len = sizeof(struct rru1881_mode), \
				.shared = true
#define RRU1881_SCAN(name, at, ...) RFID_AT(rfid_rru1881_scan, name, at, __VA_ARGS__)

static const struct rfid_setting mode = {
	RRU1881_MODE_BLOCK,
	.fields = RFID_VALUE(RRU1881_MODE(mode), .bits = RRU1881_MODE_BITS,
			     .max = RFID_MODE_TRIGGER_HIGH),
};

static const struct rfid_choices beepers = { 2, { RFID_BEEPER_OFF, RFID_BEEPER_TAG }, { 1, 0 } };

static const struct rfid_setting beeper = {
	RRU1881_MODE_BLOCK,
	.fields = RFID_VALUE(RRU1881_MODE(state), .bits = 0x04, .choices = &beepers),
};

static const struct rfid_field scan_fields[] = {
	RRU1881_SCAN(air, RRU1881_MODE(state), .bits = RRU1881_STATE_6B, .max = 1),
	RRU1881_SCAN(serial, RRU1881_MODE(state), .bits = 0x02, .max = 1),
	RRU1881_SCAN(byte_address, RRU1881_MODE(state), .bits = 0x08, .max = 1),
	RRU1881_SCAN(syris, RRU1881_MODE(state), .bits = 0x10, .max = 1),
	RRU1881_SCAN(source, RRU1881_MODE(source), .max = RFID_RRU1881_SOURCE_EAS),
	RRU1881_SCAN(first, RRU1881_MODE(first), .max = 255),
	RRU1881_SCAN(count, RRU1881_MODE(count), .min = 1, .max = 32),
	RRU1881_SCAN(hold_s, RRU1881_MODE(hold), .max = 255),
	RRU1881_SCAN(eas_accuracy, sizeof(struct rru1881_mode)),
	RRU1881_SCAN(syris_offset, sizeof(struct rru1881_mode) + 1),
	{}
};

static const struct rfid_setting scan = { RRU1881_MODE_BLOCK, .fields = scan_fields };

static const struct rfid_setting query = {
	.get = RRU1881_GET_QUERY, .set = RRU1881_SET_QUERY, .len = 2, .fields = CRC16_QUERY_FIELDS,
};

static const struct rfid_setting relay = { .set = RRU1881_SET_RELAY };

static const struct rfid_setting eas = {
	.get = CRC16_GET_MODE, .from = UHFREADER18_EXTRAS, .set = DL6960_SET_EAS, .len = 1,
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_eas, accuracy, 0, .bits = 0x7f, .max = 8),
			      RFID_AT(rfid_dl6960_eas, relay, 0, .bits = 0x80, .max = 0)),
};

static const struct rfid_setting syris_offset = {
	.get = CRC16_GET_MODE, .from = UHFREADER18_EXTRAS + 1, .set = UHFREADER18_SET_SYRIS,
	.len = 1, .fields = RFID_VALUE(0, .max = 100),
};

static const struct rfid_setting trigger_delay = {
	.get = UHFREADER18_TRIGGER, .get_len = 1, .get_first = UHFREADER18_ASK_TRIGGER,
	.set = UHFREADER18_TRIGGER, .len = 1,
	.fields = RFID_VALUE(0, .max = UHFREADER18_ASK_TRIGGER - 1),
};

/* Both dialects have these. */
const struct rfid_command rru1881_commands[] = {
	RFID_GET(GET_MODE, rfid_value, mode),
	RFID_SET(SET_MODE, rfid_value, mode),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_GET(RRU1881_GET_WIEGAND, rfid_rru1881_wiegand, wiegand),
	RFID_SET(RRU1881_SET_WIEGAND, rfid_rru1881_wiegand, wiegand),
	RFID_GET(RRU1881_GET_SCAN, rfid_rru1881_scan, scan),
	RFID_SET(RRU1881_SET_SCAN, rfid_rru1881_scan, scan),
	{}
};

const struct rfid_command rru1881_own_commands[] = {
	RFID_GET(GET_QUERY, rfid_query, query),
	RFID_SET(SET_QUERY, rfid_query, query),
	RFID_COMMAND(SET_RELAY, rfid_relay, rfid_control_relay, RFID_CHANGES, &relay),
	{}
};

const struct rfid_command uhfreader18_commands[] = {
	RFID_COMMAND(DL6960_SIGNAL, rfid_dl6960_signal, rfid_setting_set, RFID_CHANGES,
		     &crc16_signal),
	RFID_GET(DL6960_GET_EAS, rfid_dl6960_eas, eas),
	RFID_SET(DL6960_SET_EAS, rfid_dl6960_eas, eas),
	RFID_GET(DL6960_GET_TRIGGER_DELAY, rfid_value, trigger_delay),
	RFID_SET(DL6960_SET_TRIGGER_DELAY, rfid_value, trigger_delay),
	RFID_GET(RRU1881_GET_SYRIS_OFFSET, rfid_value, syris_offset),
	RFID_SET(RRU1881_SET_SYRIS_OFFSET, rfid_value, syris_offset),
	RFID_COMMAND(RRU1881_LOCK_BLOCK, rfid_rru1881_block, crc16_lock_block, RFID_CHANGES),
	{}
};

#define RRU1881_DIALECT(dialect) {						\
	.name = #dialect,							\
	.wire = &crc16_wire,							\
	.models = dialect##_models,						\
	.address_max = CRC16_MAX_ADDRESS,					\
	.probe = crc16_probe,							\
	.greet = rru1881_greet,							\
	.round = rru1881_round,							\
	.gen2 = &rru1881_gen2,							\
	.iso6b = &crc16_6b,							\
	.get_region = crc16_get_region,						\
	.set_region = crc16_set_region,						\
}

const struct rfid_protocol rfid_rru1881 = RRU1881_DIALECT(rru1881);
const struct rfid_protocol rfid_uhfreader18 = RRU1881_DIALECT(uhfreader18);
