// SPDX-License-Identifier: GPL-2.0
/* SL144: the reader's settings. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/rfid_sl144.h>

#include "sl144.h"

#define SL144_FILTER_HEAD	4
#define SL144_VANCH_US		1
#define SL144_VANCH_EU		2

/* The reader knows channels alone, and the region is the first band that holds them. */
int sl144_get_region(struct rfid_op *op, struct rfid_region *region)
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

static int sl144_send_channels(struct rfid_op *op, const struct rfid_channels *channels)
{
	struct rfid_request req = { .opcode = SL144_SET_CHANNELS };
	int err;

	/* Vanch's firmware takes its module's region first, and none has both bands. */
	if (sl144_op_vanch(op)) {
		bool eu = channels->first <= RFID_GRID_LAST_EU;

		if (eu && channels->last > RFID_GRID_LAST_EU)
			return -EOPNOTSUPP;
		rfid_put(&req, 1, eu ? SL144_VANCH_EU : SL144_VANCH_US);
	}
	rfid_put(&req, 1, channels->first);
	rfid_put(&req, 1, channels->last);
	err = rfid_call(op, &req);
	if (!err && sl144_op_vanch(op))
		op->cmd->result |= RFID_RESULT_NEEDS_RESTART;
	return err;
}

/* Returns 1 if the reader has these channels, 0 or an error. */
static int sl144_has_channels(struct rfid_op *op, const struct rfid_channels *channels)
{
	const struct sl144_params *params = (const void *)op->reply.data;
	int err;

	op->preparing++;
	err = sl144_ask_params(op);
	op->preparing--;
	return err ?: params->first_channel == channels->first &&
		      params->last_channel == channels->last;
}

/*
 * Vanch's firmware says yes to the manual's form and stores nonsense. On a reader
 * that is not known it is therefore sent only for a change, which is then checked.
 */
int sl144_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels;
	int ret;

	ret = rfid_region_fit(op, region, &channels);
	if (ret || op->reader->identified || sl144_op_vanch(op))
		return ret ?: sl144_send_channels(op, &channels);

	ret = sl144_has_channels(op, &channels) ?: sl144_send_channels(op, &channels) ?:
	      sl144_has_channels(op, &channels);
	if (ret)
		return min(ret, 0);

	sl144_take_for_vanch(op);
	ret = sl144_send_channels(op, &channels) ?: sl144_has_channels(op, &channels);
	if (ret > 0)
		return 0;
	rfid_model_identify(op->rx, op->reader, op->protocol->models, false);
	return ret ?: -EIO;
}

#define SL144_PARAMS_BLOCK	.get = SL144_GET_PARAMS, .set = SL144_SET_PARAMS, \
				.len = sizeof(struct sl144_params), .shared = true

/* The parameters hold the mode at power-up. Auto mode shows by refusing to give them. */
static int sl144_get_mode(struct rfid_op *op, void *arg)
{
	struct rfid_value *mode = arg;
	int err = sl144_ask_params(op);

	if (err && err != -EBUSY)
		return err;
	mode->value = err ? RFID_MODE_STREAM : RFID_MODE_ANSWER;
	op->cmd->fields = RFID_FIELD(struct rfid_value, value);
	return 0;
}

/* Writes the flash only if it holds the other mode. */
static int sl144_keep_mode(struct rfid_op *op, u8 mode)
{
	struct rfid_request req = { .opcode = SL144_SET_PARAMS };
	int err;

	op->preparing++;
	err = sl144_ask_params(op);
	op->preparing--;
	if (err || op->reply.data[SL144_PARAM(mode)] == mode)
		return err;
	rfid_put_bytes(&req, op->reply.data, sizeof(struct sl144_params));
	req.data[SL144_PARAM(mode)] = mode;
	return rfid_call(op, &req);
}

static int sl144_set_mode(struct rfid_op *op, void *arg)
{
	const struct rfid_value *mode = arg;
	u32 named;
	int err;

	if (op->cmd->flags & RFID_CMD_TEMPORARY)
		return rfid_setting_set(op, arg);
	if (mode->value != RFID_MODE_STREAM)
		return rfid_setting_set(op, arg) ?: sl144_keep_mode(op, SL144_MODE_COMMAND);

	/* A reader that streams already has to stop before it shows its parameters. */
	err = rfid_setting_named(op, RFID_FIELD(struct rfid_value, value), &named) ?:
	      sl144_keep_mode(op, SL144_MODE_AUTO);
	if (err == -EBUSY)
		err = rfid_call_byte(op, SL144_SET_MODE, 0) ?: sl144_keep_mode(op, SL144_MODE_AUTO);
	return err ?: rfid_setting_set(op, arg);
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

/* A reader that has spoken without an address may go on so, as Vanch's does on RS-232. */
static int sl144_set_address(struct rfid_op *op, void *arg)
{
	bool bare = !op->address || op->reader->unaddressed;
	const struct rfid_value *new = arg;
	int err;

	/* On RS-485 that firmware would want an address byte of 0, which means none here. */
	err = rfid_check(op, &new->value, sl144_op_vanch(op) && !bare, SL144_MAX_ADDRESS) ?:
	      rfid_control_address(op, arg);
	if (err || !bare)
		return err;

	op->reader->unaddressed = op->address && sl144_op_vanch(op);
	sl144_state(op->reader)->readdressed = op->address != 0;
	return op->address ? rfid_reader_probe(op, RFID_PROBE_MS, NULL) : 0;
}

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

/*
 * Some models have two bytes for the year, in a way that no source gives. Returns what
 * the first is worth in the reply that has come, or 0 if the year has one byte.
 */
static unsigned int sl144_year_base(const struct rfid_reply *reply)
{
	if (reply->len != sizeof(struct rfid_date) + 1)
		return 0;
	if (reply->data[0] == 20 && reply->data[1] < 100)
		return 100;
	return rfid_load(reply->data, 2) - 2000 < 100 ? 256 : 0;
}

static int sl144_get_clock(struct rfid_op *op, void *arg)
{
	const u8 *data = op->reply.data;
	struct rfid_clock *time = arg;
	int err = rfid_setting_get(op, arg);
	unsigned int base = sl144_year_base(&op->reply);

	if (err || !base)
		return err;
	time->year = base * data[0] + data[1];
	time->month = data[2];
	time->day = data[3];
	time->hour = data[4];
	time->minute = data[5];
	time->second = data[6];
	return 0;
}

/* The clock is set in the form in which it is read. */
static int sl144_pack_clock(struct rfid_op *op, struct rfid_request *req)
{
	unsigned int year = 2000 + req->data[0], base;
	int err;

	op->preparing++;
	err = rfid_setting_pack_clock(op, req) ?: rfid_call_bare(op, SL144_GET_CLOCK, 0);
	op->preparing--;
	base = sl144_year_base(&op->reply);
	if (err || !base)
		return err;

	/* The members that were not named have been taken from the wrong bytes. */
	if (op->cmd->fields && hweight32(op->cmd->fields) < sizeof(struct rfid_date))
		return -EOPNOTSUPP;
	memmove(req->data + 1, req->data, req->len++);
	req->data[0] = year / base;
	req->data[1] = year % base;
	return 0;
}

static const struct rfid_setting clock = {
	.get = SL144_GET_CLOCK, .set = SL144_SET_CLOCK, .len = sizeof(struct rfid_date),
	.pack = sl144_pack_clock, .fields = RFID_CLOCK_FIELDS(2099),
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

const struct rfid_command sl144_settings[] = {
	RFID_GET(GET_POWER, rfid_value, power),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_COMMAND(SET_ANTENNAS, rfid_value, rfid_setting_set, RFID_SETTER | RFID_TEMPORARY,
		     &antenna),
	RFID_GET(GET_BEEPER, rfid_value, beeper),
	RFID_SET(SET_BEEPER, rfid_value, beeper),
	RFID_COMMAND(GET_MODE, rfid_value, sl144_get_mode, RFID_GETTER),
	RFID_COMMAND(SET_MODE, rfid_value, sl144_set_mode, RFID_SETTER | RFID_TEMPORARY, &mode),
	RFID_COMMAND(GET_CLOCK, rfid_clock, sl144_get_clock, RFID_GETTER, &clock),
	RFID_SET(SET_CLOCK, rfid_clock, clock),
	RFID_COMMAND(GET_RELAY, rfid_relay, rfid_setting_get, RFID_RETURNS, &relay),
	RFID_COMMAND(SET_RELAY, rfid_relay, rfid_control_relay, RFID_CHANGES, &relay),
	RFID_COMMAND(GET_SERIAL, rfid_bytes, rfid_control_get_bytes, RFID_RETURNS, &serial),
	RFID_COMMAND(SET_ADDRESS, rfid_value, sl144_set_address, RFID_SETTER, &address),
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
