// SPDX-License-Identifier: GPL-2.0
/* SW/CT: the reader's settings. */

#include <linux/kernel.h>

#include "swct.h"

#define SWCT_MAX_Q	6

int swct_get_region(struct rfid_op *op, struct rfid_region *region)
{
	return rfid_call_bare(op, SWCT_GET_BAND, 2) ?:
	       rfid_region_unpack(op, region, op->reply.data);
}

int swct_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = SWCT_SET_BAND };

	return rfid_region_pack(op, region, &req) ?: rfid_call(op, &req);
}

/* A request and a reply both have the setting's number, and then its value. */
#define SWCT_GETS(member)	.get = SWCT_GET_ONE, .get_len = 1, .get_first = SWCT_NUMBER(member)
#define SWCT_SETS(member)	.set = SWCT_SET_ONE, .len = 2, .set_bits = SWCT_NUMBER(member)

static const struct rfid_choices modes = {
	3, { RFID_MODE_ANSWER, RFID_MODE_STREAM, RFID_MODE_TRIGGER },
	{ SWCT_MODE_ANSWER, SWCT_MODE_ACTIVE, SWCT_MODE_TRIGGER }
};

static const struct rfid_choices bauds = {
	5, { 9600, 19200, 38400, 57600, 115200 }, { 0, 1, 2, 3, 4 }
};

static const struct rfid_setting power = {
	SWCT_GETS(power), SWCT_SETS(power), .fields = RFID_VALUE(1, .max = SWCT_MAX_POWER),
};

/* No source says what a reader does with more than it has. */
static int swct_set_power(struct rfid_op *op, void *arg)
{
	const struct rfid_model *model = rfid_op_model(op);
	bool known = op->reader->identified && !(model->quirks & SWCT_POWER_GUESSED);
	const struct rfid_value *dbm = arg;
	int err;

	err = rfid_check(op, &dbm->value, 0, known ? model->power_max_dbm : SWCT_MAX_POWER) ?:
	      rfid_setting_set(op, arg);
	if (err || dbm->value <= (op->reader->identified ? model->power_max_dbm : SWCT_SURE_POWER))
		return err;

	op->doubtful = true;
	err = rfid_call_byte(op, SWCT_GET_ONE, SWCT_NUMBER(power));
	return err ?: op->reply.data[1] == dbm->value ? 0 : -ERANGE;
}

static const struct rfid_setting mode = {
	SWCT_GETS(mode), SWCT_SETS(mode), .fields = RFID_VALUE(1, .choices = &modes),
};

static const struct rfid_setting beeper = {
	SWCT_GETS(beeper), SWCT_SETS(beeper), .fields = RFID_VALUE(1, .max = RFID_BEEPER_TAG),
};

static const struct rfid_setting baud = {
	SWCT_SETS(baud), .fields = RFID_VALUE(1, .choices = &bauds),
};

static const struct rfid_setting address = {
	SWCT_SETS(address), .flags = RFID_REQ_ANY_ADDRESS,
	.fields = RFID_VALUE(1, .max = SWCT_MAX_ADDRESS),
};

static const struct rfid_setting clock = {
	.get = SWCT_GET_CLOCK, .set = SWCT_SET_CLOCK, .len = sizeof(struct rfid_date),
	.fields = RFID_CLOCK_FIELDS(2099), .pack = rfid_setting_pack_clock,
};

/* The block goes back as it came, with its model byte and the bytes that no manual describes. */
#define SWCT_BLOCK	.get = SWCT_GET_SETTINGS, .set = SWCT_SET_SETTINGS, .shared = true, \
			.open_ended = true, .len = sizeof(struct swct_settings)
#define SWCT_REPORT_AT(name, at, ...)	RFID_AT(rfid_swct_report, name, SWCT_AT(at), __VA_ARGS__)

/* Not every model is known to take the whole block, so a member with a number goes alone. */
static int swct_pack_report(struct rfid_op *op, struct rfid_request *req)
{
	const struct rfid_swct_report *report = (void *)op->cmd;
	bool output = op->cmd->fields == RFID_FIELD(struct rfid_swct_report, output);

	if (output || op->cmd->fields == RFID_FIELD(struct rfid_swct_report, hold_s)) {
		*req = (struct rfid_request){ .opcode = SWCT_SET_ONE };
		rfid_put(req, 1, output ? SWCT_NUMBER(output) : SWCT_NUMBER(hold));
		rfid_put(req, 1, output ? report->output : report->hold_s);
	}
	return 0;
}

static const struct rfid_choices wiegand_formats = { 2, { 26, 34 }, { 0, 1 } };

static const struct rfid_field report_fields[] = {
	SWCT_REPORT_AT(output, output, .max = RFID_SWCT_INTERFACE_BLUETOOTH),
	SWCT_REPORT_AT(hold_s, hold, .max = U8_MAX),
	SWCT_REPORT_AT(area, area, .max = RFID_SWCT_AREA_EPC_TID),
	SWCT_REPORT_AT(first, first, .max = U8_MAX),
	SWCT_REPORT_AT(count, count, .max = U8_MAX),
	SWCT_REPORT_AT(trigger_time, trigger_time, .max = U8_MAX),
	SWCT_REPORT_AT(wiegand_bits, wiegand_format, .choices = &wiegand_formats),
	SWCT_REPORT_AT(wiegand_low_first, wiegand_order, .max = 1, .limit = 1),
	SWCT_REPORT_AT(wiegand_interval, wiegand_interval, .max = U8_MAX),
	SWCT_REPORT_AT(wiegand_pulse, wiegand_pulse, .max = U8_MAX),
	SWCT_REPORT_AT(wiegand_gap, wiegand_gap, .max = U8_MAX),
	{}
};

static const struct rfid_setting report = {
	SWCT_BLOCK, .fields = report_fields, .pack = swct_pack_report,
};

static const struct rfid_setting antennas = {
	SWCT_BLOCK, .fields = RFID_VALUE(SWCT_AT(antennas), .size = 2, .min = 1, .max = U16_MAX),
};

static int swct_set_antennas(struct rfid_op *op, void *arg)
{
	const struct rfid_value *mask = arg;

	return rfid_check_bits(op, &mask->value, BIT(rfid_op_ports(op)) - 1) ?:
	       rfid_setting_set(op, arg);
}

static const struct rfid_setting query = {
	SWCT_BLOCK,
	.fields = RFID_FIELDS(RFID_AT(rfid_query, q, SWCT_AT(q), .max = SWCT_MAX_Q),
			      RFID_AT(rfid_query, session, SWCT_AT(session), .max = 3)),
};

static int swct_get_block(struct rfid_op *op, void *arg)
{
	struct rfid_bytes *bytes = arg;
	int err = rfid_call_bare(op, op->command->setting->get, 0);

	if (err)
		return err;
	bytes->len = op->reply.len - sizeof(struct swct_block);
	return rfid_reply_copy(op, sizeof(struct swct_block), bytes->data, bytes->len);
}

/* The reader's own block gives the model byte, and the only length that is known to be right. */
static int swct_set_block(struct rfid_op *op, void *arg)
{
	const struct rfid_setting *setting = op->command->setting;
	struct rfid_request req = { .opcode = setting->set };
	const struct rfid_bytes *bytes = arg;
	u32 len;
	int err;

	op->preparing++;
	err = rfid_check(op, &bytes->len, 0, swct_wire.max_data - sizeof(struct swct_block)) ?:
	      rfid_call_bare(op, setting->get, 0);
	op->preparing--;
	if (err)
		return err;

	len = op->reply.len - sizeof(struct swct_block);
	rfid_put_bytes(&req, op->reply.data, sizeof(struct swct_block));
	rfid_put_bytes(&req, bytes->data, bytes->len);
	return rfid_check(op, &bytes->len, len, len) ?: rfid_call(op, &req);
}

static const struct rfid_setting network = { .get = SWCT_GET_NETWORK, .set = SWCT_SET_NETWORK };
static const struct rfid_setting special = { .get = SWCT_GET_SPECIAL, .set = SWCT_SET_SPECIAL };

static int swct_get_serial(struct rfid_op *op, void *arg)
{
	const struct swct_identity *identity = (const void *)op->reply.data;
	struct rfid_bytes *serial = arg;
	int err = rfid_call_bare(op, SWCT_IDENTITY, sizeof(*identity));

	if (err)
		return err;
	serial->len = sizeof(identity->serial);
	memcpy(serial->data, identity->serial, serial->len);
	return 0;
}

static int swct_set_relay(struct rfid_op *op, void *arg)
{
	const struct rfid_relay *relay = arg;

	if (relay->pulse_ms)
		return -EOPNOTSUPP;
	return rfid_check(op, &relay->closed, 0, 1) ?:
	       rfid_call_bare(op, relay->closed ? SWCT_CLOSE_RELAY : SWCT_OPEN_RELAY, 0);
}

/* A failure of the first is its result. A reader with one port may well refuse the second. */
static int swct_get_check(struct rfid_op *op, void *arg)
{
	static const struct rfid_request ports = { .opcode = SWCT_TEST_ANTENNAS };
	struct rfid_swct_check *check = arg;
	int err = rfid_call_bare(op, SWCT_TEST_RADIO, 0);

	if (err && err != -EIO)
		return err;
	check->radio_ok = !err;
	op->cmd->fields = RFID_FIELD(struct rfid_swct_check, radio_ok);

	err = rfid_learn_opcode(op, &ports);
	if (!err && op->reply.len == 2) {
		check->antennas = rfid_load(op->reply.data, 2);
		op->cmd->fields |= RFID_FIELD(struct rfid_swct_check, antennas);
	}
	return rfid_unanswered(err) ? err : 0;
}

static int swct_control(struct rfid_op *op, void *arg)
{
	static const u8 opcodes[] = {
		[RFID_SWCT_PAUSE] = SWCT_STOP,
		[RFID_SWCT_RESUME] = SWCT_START,
		[RFID_SWCT_RESET_NETWORK] = SWCT_DEFAULT_NETWORK,
	};
	const struct rfid_value *action = arg;

	return rfid_check(op, &action->value, RFID_SWCT_PAUSE, ARRAY_SIZE(opcodes) - 1) ?:
	       rfid_call_bare(op, opcodes[action->value], 0);
}

/* Nothing says whether a reply comes first. */
static const struct rfid_setting restart = { .set = SWCT_RESTART, .flags = RFID_REQ_SILENT };

const struct rfid_command swct_settings[] = {
	RFID_GET(GET_POWER, rfid_value, power),
	RFID_COMMAND(SET_POWER, rfid_value, swct_set_power, RFID_SETTER, &power),
	RFID_GET(GET_MODE, rfid_value, mode),
	RFID_SET(SET_MODE, rfid_value, mode),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_GET(GET_CLOCK, rfid_clock, clock),
	RFID_SET(SET_CLOCK, rfid_clock, clock),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_COMMAND(SET_BAUD, rfid_value, rfid_control_baud, RFID_SETTER, &baud),
	RFID_COMMAND(GET_SERIAL, rfid_bytes, swct_get_serial, RFID_RETURNS),
	RFID_COMMAND(SET_RELAY, rfid_relay, swct_set_relay, RFID_CHANGES),
	RFID_COMMAND(RESET, rfid_cmd, rfid_setting_set, RFID_CHANGES | RFID_RESTARTS, &restart),
	RFID_DO(FACTORY_RESET, SWCT_DEFAULT_SETTINGS, RFID_RESTARTS),
	RFID_GET(SWCT_GET_REPORT, rfid_swct_report, report),
	RFID_SET(SWCT_SET_REPORT, rfid_swct_report, report),
	RFID_COMMAND(SWCT_GET_NETWORK, rfid_bytes, swct_get_block, RFID_RETURNS, &network),
	RFID_COMMAND(SWCT_SET_NETWORK, rfid_bytes, swct_set_block, RFID_CHANGES, &network),
	RFID_COMMAND(SWCT_GET_SPECIAL, rfid_bytes, swct_get_block, RFID_RETURNS, &special),
	RFID_COMMAND(SWCT_SET_SPECIAL, rfid_bytes, swct_set_block, RFID_CHANGES, &special),
	RFID_COMMAND(SWCT_GET_CHECK, rfid_swct_check, swct_get_check, RFID_GETTER),
	RFID_COMMAND(SWCT_CONTROL, rfid_value, swct_control, RFID_CHANGES),
	{}
};

/* For models whose block reaches that far. */
const struct rfid_command swct_full_block[] = {
	RFID_GET(GET_ANTENNAS, rfid_value, antennas),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, swct_set_antennas, RFID_SETTER, &antennas),
	RFID_GET(GET_QUERY, rfid_query, query),
	RFID_SET(SET_QUERY, rfid_query, query),
	{}
};
