// SPDX-License-Identifier: GPL-2.0
/* The commands that are the same in the dialects of the CRC-16 family that have them. */

#include <linux/kernel.h>
#include <linux/rfid_dl6960.h>

#include "crc16.h"

/* The vendor's software waits this long beyond the scan time. */
#define CRC16_ROUND_SLACK_MS	2000
#define CRC16_USUAL_SCAN_MS	1000
#define CRC16_LONGEST_SCAN_MS	25500

int crc16_probe(struct rfid_op *op, struct rfid_info *info)
{
	const struct crc16_info *reply = (const void *)op->reply.data;
	int err;

	err = rfid_call_bare(op, CRC16_GET_INFO, CRC16_INFO_MIN);
	if (err || !info)
		return err;

	info->features = RFID_FEATURE_FIRMWARE | RFID_FEATURE_MODEL;
	info->firmware_major = reply->major;
	info->firmware_minor = reply->minor;
	info->model = reply->type;
	info->air = (reply->air & CRC16_AIR_GEN2 ? BIT(RFID_AIR_GEN2) : 0) |
		    (reply->air & CRC16_AIR_6B ? BIT(RFID_AIR_6B) : 0);
	return 0;
}

void crc16_put_query(struct rfid_request *req, const struct rfid_inventory *inv, u32 flags)
{
	rfid_put(req, 1, flags & RFID_INVENTORY_Q ? inv->q : CRC16_DEFAULT_Q);
	rfid_put(req, 1, flags & RFID_INVENTORY_SESSION ? inv->session : 0);
}

/* The reply will not say whether its ids are TIDs. */
void crc16_put_tid(struct rfid_op *op, struct rfid_request *req, const struct rfid_inventory *inv,
		   u32 flags)
{
	crc16_state(op->reader)->polled_id = RFID_ID_EPC;
	if (!(flags & RFID_INVENTORY_TID_ONLY))
		return;

	crc16_state(op->reader)->polled_id = RFID_ID_TID;
	rfid_put(req, 1, inv->word);
	rfid_put(req, 1, inv->count);
}

/* A reader without a limit gets the longest that one could have, so that the line is freed. */
static unsigned int crc16_scan_ms(const struct rfid_op *op)
{
	if (!op->reader->answers)
		return CRC16_USUAL_SCAN_MS;
	return crc16_state(op->reader)->scan_time * 100 ?: CRC16_LONGEST_SCAN_MS;
}

/* A reader looks for one tag as long as it would for all. */
unsigned int crc16_tag_ms(const struct rfid_op *op)
{
	return max_t(unsigned int, crc16_scan_ms(op) + CRC16_ROUND_SLACK_MS, RFID_TAG_MS);
}

/* @scan_ms is 0 for the reader's own scan time. */
int crc16_call_round(struct rfid_op *op, struct rfid_request *req, unsigned int scan_ms)
{
	req->timeout_ms = (scan_ms ?: crc16_scan_ms(op)) + CRC16_ROUND_SLACK_MS;
	req->extra_ms = RFID_ROUND_EXTRA_MS;
	return rfid_call(op, req);
}

int crc16_6b_round(struct rfid_op *op, const struct rfid_inventory *inv, u32 flags)
{
	static const struct rfid_6b_filter every_tag;
	struct rfid_request req = { .opcode = DL6960_6B_INVENTORY };

	if (flags & RFID_INVENTORY_SINGLE)
		req.opcode = DL6960_6B_SINGLE;
	else
		rfid_put_filter(&req, flags & RFID_INVENTORY_6B_FILTER ? &inv->filter : &every_tag);
	return crc16_call_round(op, &req, 0);
}

int crc16_get_region(struct rfid_op *op, struct rfid_region *region)
{
	return rfid_call_bare(op, CRC16_GET_INFO, CRC16_INFO_MIN) ?:
	       rfid_region_unpack(op, region, op->reply.data + CRC16_INFO(max_channel));
}

int crc16_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = CRC16_SET_REGION };

	return rfid_region_pack(op, region, &req) ?: rfid_call(op, &req);
}

static const struct rfid_setting power = {
	.get = CRC16_GET_INFO, .from = CRC16_INFO(power), .set = CRC16_SET_POWER, .len = 1,
	.fields = RFID_VALUE(0, .max = CRC16_MAX_POWER, .limit = CRC16_POWER_UNKNOWN - 1),
};

static const struct rfid_setting scan_time = {
	.get = CRC16_GET_INFO, .from = CRC16_INFO(scan_time), .set = CRC16_SET_SCAN_TIME, .len = 1,
	.fields = RFID_VALUE(0, .min = 300, .max = 25500, .step = 100),
};

static const struct rfid_setting address = {
	.set = CRC16_SET_ADDRESS, .len = 1, .flags = RFID_REQ_ANY_ADDRESS,
	.fields = RFID_VALUE(0, .max = CRC16_MAX_ADDRESS),
};

static const struct rfid_choices bauds = {
	5, { 9600, 19200, 38400, 57600, 115200 }, { 0, 1, 2, 5, 6 }
};

static const struct rfid_setting baud = {
	.set = CRC16_SET_BAUD, .len = 1, .fields = RFID_VALUE(0, .choices = &bauds),
};

const struct rfid_setting crc16_signal = {
	.set = DL6960_SIGNAL, .len = 3,
	.fields = RFID_FIELDS(RFID_AT(rfid_dl6960_signal, on_ms, 0, .max = 12750, .step = 50),
			      RFID_AT(rfid_dl6960_signal, off_ms, 1, .max = 12750, .step = 50),
			      RFID_AT(rfid_dl6960_signal, count, 2, .max = 255)),
};

const struct rfid_command crc16_commands[] = {
	RFID_GET(GET_POWER, rfid_value, power),
	RFID_SET(SET_POWER, rfid_value, power),
	RFID_GET(GET_SCAN_TIME, rfid_value, scan_time),
	RFID_SET(SET_SCAN_TIME, rfid_value, scan_time),
	RFID_COMMAND(SET_ADDRESS, rfid_value, rfid_control_address, RFID_SETTER, &address),
	RFID_COMMAND(SET_BAUD, rfid_value, rfid_control_baud, RFID_SETTER, &baud),
	{}
};
