// SPDX-License-Identifier: GPL-2.0
/* SL144: the reader's settings and capabilities. */

#include <linux/kernel.h>
#include <linux/rfid_sl144.h>

#include "sl144.h"

#define SL144_MIN_POWER		20
#define SL144_MAX_POWER		33
#define SL144_MAX_ADDRESS	254
#define SL144_FILTER_HEAD	4

/* In auto mode the answer may be a refusal, which shows the reader as well. */
static int sl144_probe(struct rfid_op *op, struct rfid_info *info)
{
	struct rfid_request req = { .opcode = SL144_GET_VERSION };
	const u8 *version = op->reply.data;
	int err;

	if (op->address == RFID_ADDRESS_AUTO)
		req.flags = RFID_REQ_NO_ADDRESS;
	err = rfid_call(op, &req);
	if (err && err != -EBUSY && req.flags) {
		req.flags = 0;
		err = rfid_call(op, &req);
	}
	if (err || !info)
		return err == -EBUSY ? 0 : err;

	info->features = RFID_FEATURE_FIRMWARE | RFID_FEATURE_MODEL;
	info->model = rfid_load(version, 2);
	info->firmware_major = version[2];
	info->firmware_minor = version[3];
	return 0;
}

static int sl144_ask_params(struct rfid_op *op)
{
	return rfid_call_bare(op, SL144_GET_PARAMS, sizeof(struct sl144_params));
}

static int sl144_locate(struct rfid_op *op)
{
	return sl144_ask_params(op) ?: op->reply.data[SL144_PARAM(address)];
}

/* The reader knows channels alone, and the region is the first band that holds them. */
static int sl144_get_region(struct rfid_op *op, struct rfid_region *region)
{
	const struct sl144_params *params = (const void *)op->reply.data;
	struct rfid_channels channels = { rfid_op_model(op)->bands };
	int err;

	err = sl144_ask_params(op);
	if (err)
		return err;

	channels.first = params->first_channel;
	channels.last = params->last_channel;
	while (channels.band->region != RFID_REGION_CUSTOM &&
	       (channels.first < channels.band->first || channels.last > channels.band->last))
		channels.band++;
	return rfid_region_report(region, &channels);
}

static int sl144_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = SL144_SET_CHANNELS };
	struct rfid_channels channels;
	int err;

	err = rfid_region_fit(op, region, &channels);
	if (err)
		return err;
	rfid_put(&req, 1, channels.first);
	rfid_put(&req, 1, channels.last);
	return rfid_call(op, &req);
}

#define SL144_PARAMS_BLOCK	.get = SL144_GET_PARAMS, .set = SL144_SET_PARAMS, \
				.len = sizeof(struct sl144_params), .shared = true

static const struct rfid_choices modes = {
	2, { RFID_MODE_ANSWER, RFID_MODE_STREAM }, { SL144_MODE_COMMAND, SL144_MODE_AUTO }
};

static const struct rfid_setting kept_mode = {
	SL144_PARAMS_BLOCK, .fields = RFID_VALUE(SL144_PARAM(mode), .choices = &modes),
};

static int sl144_get_mode(struct rfid_op *op, void *arg)
{
	struct rfid_value *mode = arg;
	int err = rfid_setting_read(op, &kept_mode, mode);

	if (err != -EBUSY)
		return err;
	mode->value = RFID_MODE_STREAM;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

/* The mode at power-up is in the parameters, which the manual does not tie to the switch. */
static int sl144_set_mode(struct rfid_op *op, void *arg)
{
	const struct rfid_value *mode = arg;
	int err;

	/* In auto mode the reader may refuse the parameters. */
	if (mode->value == RFID_MODE_STREAM) {
		err = rfid_setting_write(op, &kept_mode, arg);
		return err && err != -EBUSY ? err : rfid_setting_set(op, arg);
	}

	err = rfid_setting_set(op, arg) ?: sl144_ask_params(op);
	if (err || op->reply.data[SL144_PARAM(mode)] != SL144_MODE_AUTO)
		return err;
	err = rfid_setting_write(op, &kept_mode, arg);
	op->reader->streaming = err != 0;
	return err;
}

static const struct rfid_setting mode = {
	.set = SL144_SET_MODE, .len = 1, .fields = RFID_VALUE(0, .max = RFID_MODE_STREAM),
};

static const struct rfid_setting power = {
	.get = SL144_GET_PARAMS, .from = SL144_PARAM(power), .set = SL144_SET_POWER, .len = 1,
	.fields = RFID_VALUE(0, .min = SL144_MIN_POWER, .max = SL144_MAX_POWER),
};

static const struct rfid_setting beeper = {
	SL144_PARAMS_BLOCK, .fields = RFID_VALUE(SL144_PARAM(beeper), .max = RFID_BEEPER_TAG),
};

static const struct rfid_setting address = {
	SL144_PARAMS_BLOCK, .flags = RFID_REQ_ANY_ADDRESS,
	.fields = RFID_VALUE(SL144_PARAM(address), .max = SL144_MAX_ADDRESS),
};

/* Both antennas and kinds of tag are one bit of four. */
static const struct rfid_choices one_of_four = { 4, { 1, 2, 4, 8 }, { 1, 2, 4, 8 } };

static const struct rfid_field params_fields[] = {
	RFID_AT(rfid_sl144_params, max_tags, SL144_PARAM(max_tags), .max = U8_MAX),
	RFID_AT(rfid_sl144_params, tag_type, SL144_PARAM(tag_type), .choices = &one_of_four),
	RFID_AT(rfid_sl144_params, duration_ms, SL144_PARAM(duration), .min = 10, .max = 40,
		.step = 10, .bias = 10),
	RFID_AT(rfid_sl144_params, repeat, SL144_PARAM(repeat), .max = U8_MAX),
	{}
};

static const struct rfid_setting params = { SL144_PARAMS_BLOCK, .fields = params_fields };

static const struct rfid_field auto_fields[] = {
	RFID_AT(rfid_sl144_auto, triggered, 0, .max = 1),
	RFID_AT(rfid_sl144_auto, keep_s, 1, .size = 2, .max = U16_MAX),
	RFID_AT(rfid_sl144_auto, interval_ms, 3, .choices = &rfid_setting_intervals),
	RFID_AT(rfid_sl144_auto, keep_tags, 4, .size = 2, .max = U16_MAX),
	RFID_AT(rfid_sl144_auto, format, 6, .max = RFID_SL144_FORMAT_XML),
	RFID_AT(rfid_sl144_auto, output, 7, .max = RFID_SL144_INTERFACE_WIEGAND34),
	RFID_AT(rfid_sl144_auto, wiegand_pulse_us, 8, .max = 2550, .step = 10),
	RFID_AT(rfid_sl144_auto, wiegand_gap_us, 9, .max = 2550, .step = 10),
	RFID_AT(rfid_sl144_auto, wiegand_offset, 10, .max = 4),
	RFID_AT(rfid_sl144_auto, wiegand_user, 11, .max = 1),
	RFID_AT(rfid_sl144_auto, period_s, 12, .min = 1, .max = U8_MAX),
	RFID_AT(rfid_sl144_auto, condition, 13, .max = RFID_SL144_REPORT_CHANGED),
	RFID_AT(rfid_sl144_auto, heartbeat, 14, .max = 1),
	RFID_AT(rfid_sl144_auto, antennas, 15, .max = 0xf),
	RFID_AT(rfid_sl144_auto, trigger_high, 16, .max = 1),
	RFID_AT(rfid_sl144_auto, host_ip, 17, .size = 4, .array = true),
	RFID_AT(rfid_sl144_auto, host_port, 21, .size = 2, .max = U16_MAX),
	RFID_AT(rfid_sl144_auto, alarm, 29, .max = 1),
	RFID_AT(rfid_sl144_auto, relay, 31, .max = 1),
	{}
};

static const struct rfid_setting auto_mode = {
	.get = SL144_GET_AUTO, .set = SL144_SET_AUTO, .len = SL144_AUTO_SIZE, .shared = true,
	.fields = auto_fields,
};

static u32 sl144_filter_bits(const u8 *block)
{
	return rfid_load(block + 2, 2);
}

static size_t sl144_filter_length(const u8 *block)
{
	return SL144_FILTER_HEAD + DIV_ROUND_UP(sl144_filter_bits(block), 8);
}

/* The last byte is filled up with zeros. */
static int sl144_pack_filter(struct rfid_op *op, struct rfid_request *req)
{
	u32 bits = sl144_filter_bits(req->data);

	if (bits % 8)
		req->data[req->len - 1] &= ~(0xff >> bits % 8);
	return 0;
}

static const struct rfid_setting filter = {
	.get = SL144_GET_FILTER, .set = SL144_SET_FILTER, .len = SL144_FILTER_HEAD + RFID_EPC_MAX,
	.length = sl144_filter_length, .pack = sl144_pack_filter,
	.fields = RFID_FIELDS(RFID_AT(rfid_sl144_filter, bit, 0, .size = 2, .max = U16_MAX),
			      RFID_AT(rfid_sl144_filter, bits, 2, .size = 2,
				      .max = 8 * RFID_EPC_MAX),
			      RFID_AT(rfid_sl144_filter, data, SL144_FILTER_HEAD,
				      .size = RFID_EPC_MAX, .array = true)),
};

static const struct rfid_setting network = {
	.get = SL144_GET_NETWORK, .set = SL144_SET_NETWORK, .len = 14,
	.fields = RFID_FIELDS(RFID_AT(rfid_sl144_network, ip, 0, .size = 4, .array = true),
			      RFID_AT(rfid_sl144_network, port, 4, .size = 2, .max = U16_MAX),
			      RFID_AT(rfid_sl144_network, netmask, 6, .size = 4, .array = true),
			      RFID_AT(rfid_sl144_network, gateway, 10, .size = 4, .array = true)),
};

static const struct rfid_setting mac = {
	.get = SL144_GET_MAC, .set = SL144_SET_MAC, .len = 6,
	.fields = RFID_FIELDS(RFID_AT(rfid_sl144_mac, mac, 0, .size = 6, .array = true)),
};

static const struct rfid_setting clock = {
	.get = SL144_GET_CLOCK, .set = SL144_SET_CLOCK, .len = sizeof(struct rfid_date),
	.pack = rfid_setting_pack_clock, .fields = RFID_CLOCK_FIELDS(2099),
};

static const struct rfid_setting antenna = {
	.set = SL144_SET_ANTENNA, .len = 1, .fields = RFID_VALUE(0, .choices = &one_of_four),
};

static const struct rfid_choices bauds = {
	5, { 9600, 19200, 38400, 57600, 115200 }, { 4, 5, 6, 7, 8 }
};

static const struct rfid_setting baud = {
	.set = SL144_SET_BAUD, .len = 1, .fields = RFID_VALUE(0, .choices = &bauds),
};

static const struct rfid_setting relay = {
	.get = SL144_GET_RELAY, .set = SL144_SET_RELAY,
	.fields = RFID_FIELDS(RFID_AT(rfid_relay, closed, 0)),
};

static const struct rfid_setting serial = { .get = SL144_GET_ID };

static const struct rfid_command sl144_settings[] = {
	RFID_GET(GET_POWER, rfid_value, power),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_SET(SET_ANTENNAS, rfid_value, antenna),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_COMMAND(GET_MODE, rfid_value, sl144_get_mode, RFID_GETTER),
	RFID_COMMAND(SET_MODE, rfid_value, sl144_set_mode, RFID_SETTER, &mode),
	RFID_GET(GET_CLOCK, rfid_clock, clock),
	RFID_SET(SET_CLOCK, rfid_clock, clock),
	RFID_COMMAND(GET_RELAY, rfid_relay, rfid_setting_get, RFID_RETURNS, &relay),
	RFID_COMMAND(SET_RELAY, rfid_relay, rfid_control_relay, RFID_CHANGES, &relay),
	RFID_COMMAND(GET_SERIAL, rfid_bytes, rfid_control_get_bytes, RFID_RETURNS, &serial),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_COMMAND(SET_BAUD, rfid_value, rfid_control_baud, RFID_SETTER, &baud),
	RFID_DO(RESET, SL144_REBOOT, RFID_RESTARTS),
	RFID_DO(FACTORY_RESET, SL144_FACTORY_RESET, 0),
	RFID_DO(SL144_REPORT_NOW, SL144_REPORT_NOW, 0),
	RFID_GET(SL144_GET_PARAMS, rfid_sl144_params, params),
	RFID_SET(SL144_SET_PARAMS, rfid_sl144_params, params),
	RFID_GET(SL144_GET_AUTO, rfid_sl144_auto, auto_mode),
	RFID_SET(SL144_SET_AUTO, rfid_sl144_auto, auto_mode),
	RFID_GET(SL144_GET_FILTER, rfid_sl144_filter, filter),
	RFID_SET(SL144_SET_FILTER, rfid_sl144_filter, filter),
	RFID_GET(SL144_GET_NETWORK, rfid_sl144_network, network),
	RFID_SET(SL144_SET_NETWORK, rfid_sl144_network, network),
	RFID_GET(SL144_GET_MAC, rfid_sl144_mac, mac),
	RFID_SET(SL144_SET_MAC, rfid_sl144_mac, mac),
	{}
};

static const struct rfid_band sl144_bands[] = {
	RFID_GRID_US(0),
	RFID_GRID_EU(0),
	{ RFID_REGION_CUSTOM, 0, 0, RFID_GRID_LAST, 0, RFID_GRID_STEP_KHZ },
	{}
};

static const struct rfid_model sl144_models[] = {
	{
		.name = "sl144",
		.commands = RFID_TABLES(rfid_gen2_commands, rfid_iso6b_commands, sl144_tag_commands,
					sl144_settings),
		.bands = sl144_bands,
		.inventory = RFID_INVENTORY_MASK | RFID_INVENTORY_ANTENNAS | RFID_INVENTORY_6B |
			     RFID_INVENTORY_6B_FILTER,
		.features = RFID_FEATURE_SLOW_WRITE | RFID_FEATURE_RELAY_LATCH |
			    RFID_FEATURE_BUFFER_RANGE,
		.modes = BIT(RFID_MODE_ANSWER) | BIT(RFID_MODE_STREAM),
		.power_min_dbm = SL144_MIN_POWER,
		.power_max_dbm = SL144_MAX_POWER,
		.antennas = 4,
		.relays = 0x3,
	},
	{}
};

const struct rfid_protocol rfid_sl144 = {
	.name = "sl144",
	.wire = &sl144_wire,
	.models = sl144_models,
	.address_max = SL144_MAX_ADDRESS,
	.probe = sl144_probe,
	.locate = sl144_locate,
	.greet = sl144_ask_params,
	.round = sl144_round,
	.use_antenna = sl144_use_antenna,
	.restore_antennas = sl144_restore_antennas,
	.gen2 = &sl144_gen2,
	.iso6b = &sl144_6b,
	.get_region = sl144_get_region,
	.set_region = sl144_set_region,
};
