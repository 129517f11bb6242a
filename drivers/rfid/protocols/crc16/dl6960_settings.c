// SPDX-License-Identifier: GPL-2.0
/* DL6960: the reader's own settings and commands. */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/rfid_dl6960.h>

#include "crc16.h"

#define DL6960_PARAM(member)	offsetof(struct dl6960_params, member)
#define DL6960_STREAM(member)	offsetof(struct dl6960_stream, member)

#define DL6960_GPIO_PINS	GENMASK(7, 4)
#define DL6960_AT_MAX		91

/* The decoder notes the replies in the reader's state. */
int dl6960_read_mode(struct rfid_op *op)
{
	int err = rfid_call_bare(op, CRC16_GET_MODE, 1);

	if (err && err != -EOPNOTSUPP)
		return err;
	if (crc16_state(op->reader)->mode == RFID_MODE_STREAM) {
		int stream_err = rfid_call_bare(op, DL6960_GET_STREAM, 1);

		return stream_err == -EOPNOTSUPP ? err : stream_err;
	}
	return err;
}

static int dl6960_get_mode(struct rfid_op *op, void *arg)
{
	struct rfid_value *mode = arg;
	int err = dl6960_read_mode(op);

	if (err)
		return err;
	mode->value = crc16_state(op->reader)->mode;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

static const struct rfid_choices modes = {
	5,
	{ RFID_MODE_ANSWER, RFID_MODE_STREAM, RFID_MODE_TRIGGER_LOW, RFID_MODE_TRIGGER_HIGH,
	  RFID_MODE_AUTO_RUN },
	{ 0, DL6960_MODE_STREAM, 2, 3, DL6960_MODE_AUTO_RUN },
};

static const struct rfid_setting mode = {
	.set = CRC16_SET_MODE, .len = 1, .fields = RFID_VALUE(0, .choices = &modes),
};

static int dl6960_get_gpio(struct rfid_op *op, void *arg)
{
	int err = rfid_call_bare(op, DL6960_GET_GPIO, 1);
	struct rfid_gpio *gpio = arg;

	if (err)
		return err;
	gpio->mask = rfid_op_model(op)->gpio_inputs;
	gpio->levels = FIELD_GET(DL6960_GPIO_PINS, op->reply.data[0]);
	return 0;
}

/* One command drives all the outputs, as the bits from @shift up. */
int dl6960_drive_pins(struct rfid_op *op, const struct rfid_gpio *gpio,
		      int (*get)(struct rfid_op *op, void *arg), unsigned int shift)
{
	u32 outputs = rfid_op_model(op)->gpio_outputs;
	struct rfid_gpio old = { .levels = crc16_state(op->reader)->pins };
	int err;

	err = rfid_check_bits(op, &gpio->mask, outputs);
	if (!err && gpio->mask != outputs && !op->unheard) {
		op->preparing++;
		err = get(op, &old);
		op->preparing--;
	}
	if (err)
		return err;

	old.levels = (old.levels & outputs & ~gpio->mask) | (gpio->levels & gpio->mask);
	err = rfid_call_byte(op, DL6960_SET_GPIO, old.levels << shift);
	if (!err)
		crc16_state(op->reader)->pins = old.levels;
	return err;
}

static int dl6960_set_gpio(struct rfid_op *op, void *arg)
{
	return dl6960_drive_pins(op, arg, dl6960_get_gpio, __ffs(DL6960_GPIO_PINS));
}

static int dl6960_pulse_relay(struct rfid_op *op, void *arg)
{
	const struct rfid_relay *relay = arg;

	if (!relay->pulse_ms)
		return -EOPNOTSUPP;
	return rfid_check(op, &relay->closed, 1, 1) ?:
	       rfid_check_step(op, &relay->pulse_ms, RFID_RELAY_STEP_MS, RFID_RELAY_MAX_MS,
			       RFID_RELAY_STEP_MS) ?:
	       rfid_call_byte(op, DL6960_PULSE_RELAY, relay->pulse_ms / RFID_RELAY_STEP_MS);
}

static int dl6960_at(struct rfid_op *op, void *arg)
{
	struct rfid_request req = { .opcode = DL6960_AT };
	struct rfid_dl6960_at *at = arg;
	int err;

	err = rfid_check_step(op, &at->timeout_ms, 100, 25500, 100) ?:
	      rfid_check(op, &at->len, 1, DL6960_AT_MAX);
	if (err)
		return err;

	req.timeout_ms = at->timeout_ms + RFID_REPLY_MS;
	rfid_put(&req, 1, at->timeout_ms / 100);
	rfid_put_bytes(&req, at->text, at->len);
	err = rfid_call(op, &req);
	if (err)
		return err;

	memset(at->text, 0, sizeof(at->text));
	at->len = op->reply.len;
	return rfid_reply_copy(op, 0, (u8 *)at->text, at->len);
}

static int dl6960_set_tag_function(struct rfid_op *op, void *arg)
{
	struct rfid_value *function = arg;
	int err = rfid_setting_set(op, arg);

	if (!err && op->reply.len)
		function->value = op->reply.data[0];
	return err;
}

size_t dl6960_mask_size(const u8 *block)
{
	return DL6960_MASK(data) + DIV_ROUND_UP(block[DL6960_MASK(bits)], 8);
}

/* The bank of an empty mask does not matter, but must be a valid one. */
int dl6960_finish_mask(struct rfid_op *op, struct dl6960_mask *mask, const struct rfid_mask *arg)
{
	if (mask->bits && !mask->bank)
		return rfid_check_refuse(op, &arg->bank, RFID_BANK_EPC, RFID_BANK_USER, 1);
	mask->bank = mask->bank ?: RFID_BANK_EPC;
	if (mask->bits % 8)
		mask->data[mask->bits / 8] &= ~(0xff >> mask->bits % 8);
	return 0;
}

static int dl6960_pack_auto_mask(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_dl6960_auto_mask *arg = (void *)op->cmd;
	struct dl6960_mask *mask = (void *)req->data;

	req->len = dl6960_mask_size(req->data);
	return dl6960_finish_mask(op, mask, &arg->mask);
}

/* The request has only as much of the mask as is used. */
static int dl6960_pack_stream(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_dl6960_stream *arg = (void *)op->cmd;
	struct dl6960_stream *stream = (void *)req->data;
	u8 tid[] = { stream->tid_word, stream->tid_count };
	int err = dl6960_finish_mask(op, &stream->mask, &arg->mask);

	req->len = DL6960_STREAM(mask);
	if (stream->mask.bits)
		req->len += dl6960_mask_size(req->data + req->len);
	rfid_put_bytes(req, tid, sizeof(tid));
	return err;
}

/* A command that sets some bytes of what CRC16_GET_INFO or CRC16_GET_MODE reads. */
#define DL6960_IN_INFO(member, opcode) \
	.get = CRC16_GET_INFO, .from = CRC16_INFO(member), .set = (opcode), .len = 1
#define DL6960_IN_PARAMS(member, opcode, size) \
	.get = CRC16_GET_MODE, .from = DL6960_PARAM(member), .set = (opcode), .len = (size)

static const struct rfid_setting antennas = {
	DL6960_IN_INFO(antennas, DL6960_SET_ANTENNAS),
	.fields = RFID_VALUE(0, .bits = 0x0f, .min = 1, .max = 15),
};

static const struct rfid_setting beeper = {
	DL6960_IN_INFO(beeper, DL6960_SET_BEEPER),
	.fields = RFID_VALUE(0, .bits = 0x01, .max = RFID_BEEPER_TAG),
};

static const struct rfid_setting notify = {
	DL6960_IN_INFO(notify, DL6960_SET_NOTIFY), .fields = RFID_VALUE(0, .bits = 0x0f, .max = 15),
};

static const struct rfid_setting antenna_check = {
	DL6960_IN_INFO(antenna_check, DL6960_SET_CHECK), .fields = RFID_VALUE(0, .max = 1),
};

static const struct rfid_setting eas = {
	DL6960_IN_PARAMS(eas, DL6960_SET_EAS, 1),
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_eas, accuracy, 0, .bits = 0x7f, .max = 8),
			      RFID_AT(rfid_dl6960_eas, relay, 0, .bits = 0x80, .max = 1)),
};

static const struct rfid_setting report = {
	DL6960_IN_PARAMS(condition, DL6960_SET_REPORT, 2),
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_report, condition, 0,
				      .max = RFID_DL6960_REPORT_CHANGED),
			      RFID_AT(rfid_dl6960_report, period, 1, .max = 255)),
};

static const struct rfid_setting interval = {
	DL6960_IN_PARAMS(interval, DL6960_SET_INTERVAL, 1),
	.fields = RFID_VALUE(0, .choices = &rfid_setting_intervals),
};

static const struct rfid_choices tag_kinds = {
	6, { 0, 1, 2, 3, 4, 5 }, { 0, 1, 2, DL6960_TAGS_TID, DL6960_TAGS_TID | 1, DL6960_TAGS_6B }
};

static const struct rfid_setting tags = {
	DL6960_IN_PARAMS(tags, DL6960_SET_TAGS, 1), .fields = RFID_VALUE(0, .choices = &tag_kinds),
};

static const struct rfid_field auto_mask_fields[] = {
	RFID_AT(rfid_dl6960_auto_mask, mask.bank, DL6960_MASK(bank), .max = RFID_BANK_USER),
	RFID_AT(rfid_dl6960_auto_mask, mask.bit, DL6960_MASK(bit), DL6960_MASK_BIT),
	RFID_AT(rfid_dl6960_auto_mask, mask.bits, DL6960_MASK(bits), DL6960_MASK_BITS),
	RFID_AT(rfid_dl6960_auto_mask, mask.data, DL6960_MASK(data), DL6960_MASK_DATA),
	{}
};

static const struct rfid_setting auto_mask = {
	DL6960_IN_PARAMS(mask, DL6960_SET_AUTO_MASK, sizeof(struct dl6960_mask)),
	.fields = auto_mask_fields, .pack = dl6960_pack_auto_mask,
};

static const struct rfid_setting trigger_delay = {
	DL6960_IN_PARAMS(trigger_delay, DL6960_SET_TRIGGER, 1), .fields = RFID_VALUE(0, .max = 255),
};

static const struct rfid_setting tid = {
	DL6960_IN_PARAMS(tid_word, DL6960_SET_TID, 2),
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_tid, word, 0, .max = 255),
			      RFID_AT(rfid_dl6960_tid, count, 1, .max = 15)),
};

const struct rfid_choices dl6960_sessions = {
	5, { 0, 1, 2, 3, RFID_SESSION_AUTO }, { 0, 1, 2, 3, RFID_SESSION_AUTO }
};

static const struct rfid_field stream_fields[] = {
	RFID_AT(rfid_dl6960_stream, air, DL6960_STREAM(air), .max = RFID_AIR_6B),
	RFID_AT(rfid_dl6960_stream, interval_ms, DL6960_STREAM(interval),
		.choices = &rfid_setting_intervals),
	RFID_AT(rfid_dl6960_stream, hold_s, DL6960_STREAM(hold), .max = 255),
	RFID_AT(rfid_dl6960_stream, q, DL6960_STREAM(q), .bits = 0x3f, .max = 15),
	RFID_AT(rfid_dl6960_stream, session, DL6960_STREAM(session), .choices = &dl6960_sessions),
	RFID_AT(rfid_dl6960_stream, tid_word, DL6960_STREAM(tid_word), .max = 255),
	RFID_AT(rfid_dl6960_stream, tid_count, DL6960_STREAM(tid_count), .max = 15),
	RFID_AT(rfid_dl6960_stream, mask.bank, DL6960_STREAM(mask.bank), .max = RFID_BANK_USER),
	RFID_AT(rfid_dl6960_stream, mask.bit, DL6960_STREAM(mask.bit), DL6960_MASK_BIT),
	RFID_AT(rfid_dl6960_stream, mask.bits, DL6960_STREAM(mask.bits), DL6960_MASK_BITS),
	RFID_AT(rfid_dl6960_stream, mask.data, DL6960_STREAM(mask.data), DL6960_MASK_DATA),
	{}
};

static const struct rfid_setting stream = {
	.get = DL6960_GET_STREAM, .from = 1, .set = DL6960_SET_STREAM,
	.len = sizeof(struct dl6960_stream), .fields = stream_fields, .pack = dl6960_pack_stream,
};

static const struct rfid_setting clock = {
	.get = DL6960_GET_CLOCK, .set = DL6960_SET_CLOCK, .len = sizeof(struct rfid_date),
	.fields = RFID_CLOCK_FIELDS(2063), .pack = rfid_setting_pack_clock,
};

static const struct rfid_setting query = {
	.get = DL6960_GET_QUERY, .set = DL6960_SET_QUERY, .len = 2, .fields = CRC16_QUERY_FIELDS,
};

static const struct rfid_choices id_lengths = { 2, { 128, 496 }, { 0, 1 } };

static const struct rfid_setting id_bits = {
	.get = DL6960_GET_ID_BITS, .set = DL6960_SET_ID_BITS, .len = 1,
	.fields = RFID_VALUE(0, .choices = &id_lengths),
};

static const struct rfid_setting heartbeat = {
	DL6960_BOTH_WAYS, .get = DL6960_HEARTBEAT, .set = DL6960_HEARTBEAT,
	.fields = RFID_VALUE(0, .bits = 0x7f, .max = 3810, .step = 30),
};

static const struct rfid_setting retries = {
	DL6960_BOTH_WAYS, .get = DL6960_WRITE_RETRIES, .set = DL6960_WRITE_RETRIES,
	.fields = RFID_VALUE(0, .bits = 0x07, .max = 7),
};

static const struct rfid_setting write_power = { DL6960_WRITE_POWER(CRC16_MAX_POWER) };

static const struct rfid_setting version = {
	.get = DL6960_MODULE_VERSION,
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_version, major, 0),
			      RFID_AT(rfid_dl6960_version, minor, 1)),
};

static const struct rfid_setting at_mode = {
	.set = DL6960_AT_MODE, .len = 1, .fields = RFID_VALUE(0, .max = 1),
};

static const struct rfid_setting tag_function = {
	.set = DL6960_TAG_FUNCTION, .len = 1, .fields = RFID_VALUE(0, .max = 254),
};

static const struct rfid_setting serial = { .get = DL6960_GET_SERIAL };

static const struct rfid_setting records = {
	.get = DL6960_READ_RECORDS, .set = DL6960_CLEAR_RECORDS,
};

/* The later modules have these too. */
const struct rfid_command dl6960_settings[] = {
	RFID_COMMAND(GET_SERIAL, rfid_bytes, rfid_control_get_bytes, RFID_RETURNS, &serial),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_GET(GET_ANTENNA_CHECK, rfid_value, antenna_check),
	RFID_SET(SET_ANTENNA_CHECK, rfid_value, antenna_check),
	RFID_COMMAND(DL6960_SIGNAL, rfid_dl6960_signal, rfid_setting_set, RFID_CHANGES,
		     &crc16_signal),
	RFID_GET(DL6960_GET_BUFFER_ID_BITS, rfid_value, id_bits),
	RFID_SET(DL6960_SET_BUFFER_ID_BITS, rfid_value, id_bits),
	RFID_GET(DL6960_GET_STREAM, rfid_dl6960_stream, stream),
	RFID_SET(DL6960_SET_STREAM, rfid_dl6960_stream, stream),
	RFID_GET(DL6960_GET_HEARTBEAT, rfid_value, heartbeat),
	RFID_SET(DL6960_SET_HEARTBEAT, rfid_value, heartbeat),
	RFID_GET(DL6960_GET_WRITE_RETRIES, rfid_value, retries),
	RFID_SET(DL6960_SET_WRITE_RETRIES, rfid_value, retries),
	RFID_COMMAND(DL6960_SET_TAG_FUNCTION, rfid_value, dl6960_set_tag_function, RFID_SETTER,
		     &tag_function),
	{}
};

const struct rfid_command dl6960_own_settings[] = {
	RFID_COMMAND(GET_MODE, rfid_value, dl6960_get_mode, RFID_GETTER),
	RFID_SET(SET_MODE, rfid_value, mode),
	RFID_COMMAND(GET_GPIO, rfid_gpio, dl6960_get_gpio, RFID_RETURNS),
	RFID_COMMAND(SET_GPIO, rfid_gpio, dl6960_set_gpio, RFID_CHANGES),
	RFID_COMMAND(SET_RELAY, rfid_relay, dl6960_pulse_relay, RFID_CHANGES),
	RFID_GET(GET_ANTENNAS, rfid_value, antennas),
	RFID_SET(SET_ANTENNAS, rfid_value, antennas),
	RFID_GET(GET_CLOCK, rfid_clock, clock),
	RFID_SET(SET_CLOCK, rfid_clock, clock),
	RFID_GET(GET_QUERY, rfid_query, query),
	RFID_SET(SET_QUERY, rfid_query, query),
	RFID_COMMAND(DL6960_AT, rfid_dl6960_at, dl6960_at, RFID_CHANGES),
	RFID_DO(DL6960_FIRMWARE_UPDATE, DL6960_FIRMWARE_UPDATE, RFID_NEEDS_ADMIN),
	RFID_GET(DL6960_GET_MODULE_VERSION, rfid_dl6960_version, version),
	RFID_GET(DL6960_GET_EAS, rfid_dl6960_eas, eas),
	RFID_SET(DL6960_SET_EAS, rfid_dl6960_eas, eas),
	RFID_GET(DL6960_GET_AUTO_MASK, rfid_dl6960_auto_mask, auto_mask),
	RFID_SET(DL6960_SET_AUTO_MASK, rfid_dl6960_auto_mask, auto_mask),
	RFID_GET(DL6960_GET_AUTO_REPORT, rfid_dl6960_report, report),
	RFID_SET(DL6960_SET_AUTO_REPORT, rfid_dl6960_report, report),
	RFID_GET(DL6960_GET_AUTO_INTERVAL, rfid_value, interval),
	RFID_SET(DL6960_SET_AUTO_INTERVAL, rfid_value, interval),
	RFID_GET(DL6960_GET_AUTO_TAGS, rfid_value, tags),
	RFID_SET(DL6960_SET_AUTO_TAGS, rfid_value, tags),
	RFID_GET(DL6960_GET_AUTO_TID, rfid_dl6960_tid, tid),
	RFID_SET(DL6960_SET_AUTO_TID, rfid_dl6960_tid, tid),
	RFID_GET(DL6960_GET_TRIGGER_DELAY, rfid_value, trigger_delay),
	RFID_SET(DL6960_SET_TRIGGER_DELAY, rfid_value, trigger_delay),
	RFID_GET(DL6960_GET_NOTIFY, rfid_value, notify),
	RFID_SET(DL6960_SET_NOTIFY, rfid_value, notify),
	RFID_GET(GET_WRITE_POWER, rfid_write_power, write_power),
	RFID_SET(SET_WRITE_POWER, rfid_write_power, write_power),
	RFID_SET(DL6960_SET_AT_MODE, rfid_value, at_mode),
	RFID_COMMAND(DL6960_READ_RECORDS, rfid_buffer, rfid_buffer_read, 0, &records),
	RFID_DO(DL6960_CLEAR_RECORDS, DL6960_CLEAR_RECORDS, 0),
	{}
};
