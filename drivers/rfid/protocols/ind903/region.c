// SPDX-License-Identifier: GPL-2.0
/* IND903: the bands, one of which the user defines. */

#include <linux/kernel.h>

#include "ind903.h"

#define IND903_CUSTOM_UNIT_KHZ	10

const struct rfid_band ind903_bands[] = {
	RFID_GRID_US(1),
	RFID_GRID_EU(2),
	{ RFID_REGION_CHINA, 3, 43, 53, 0, RFID_GRID_STEP_KHZ },
	{ RFID_REGION_CUSTOM, IND903_REGION_CUSTOM },
	{}
};

/* The spacing of the user's band is a byte in tens of kHz; on a UCM60x, two bytes in kHz. */
static size_t ind903_spacing_size(const struct rfid_op *op)
{
	return ind903_is(op, IND903_UCM) ? 2 : 1;
}

static u32 ind903_spacing_khz(const struct rfid_op *op)
{
	return ind903_is(op, IND903_UCM) ? 1 : IND903_CUSTOM_UNIT_KHZ;
}

int ind903_get_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_channels channels;
	struct rfid_cursor c;
	u32 count;
	int err;

	err = rfid_call_bare(op, IND903_GET_REGION, 3);
	if (err)
		return err;

	c = rfid_cursor(op->reply.data, op->reply.len);
	channels.band = rfid_region_band(op, rfid_get(&c, 1));
	if (!channels.band || channels.band->region != RFID_REGION_CUSTOM) {
		channels.first = rfid_get(&c, 1);
		channels.last = rfid_get(&c, 1);
		return rfid_region_report(region, &channels);
	}

	region->region = RFID_REGION_CUSTOM;
	region->step_khz = rfid_get(&c, ind903_spacing_size(op)) * ind903_spacing_khz(op);
	count = rfid_get(&c, 1);
	region->min_khz = rfid_get(&c, 3);
	region->max_khz = region->min_khz + (count - 1) * region->step_khz;
	return rfid_ended(&c) && count ? 0 : -EPROTO;
}

static int ind903_put_custom(struct rfid_op *op, struct rfid_request *req,
			     struct rfid_region *region)
{
	u32 count, unit = ind903_spacing_khz(op);
	int err;

	err = rfid_check(op, &region->min_khz, RFID_LOWEST_KHZ, RFID_HIGHEST_KHZ) ?:
	      rfid_check_step(op, &region->step_khz, unit, U8_MAX * IND903_CUSTOM_UNIT_KHZ, unit) ?:
	      rfid_check(op, &region->max_khz, region->min_khz,
			 min_t(u32, RFID_HIGHEST_KHZ,
			       region->min_khz + (U8_MAX - 1) * region->step_khz));
	if (err)
		return err;

	count = (region->max_khz - region->min_khz) / region->step_khz + 1;
	region->max_khz = region->min_khz + (count - 1) * region->step_khz;
	rfid_put(req, 1, IND903_REGION_CUSTOM);
	rfid_put(req, ind903_spacing_size(op), region->step_khz / unit);
	rfid_put(req, 1, count);
	rfid_put(req, 3, region->min_khz);
	return 0;
}

int ind903_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = IND903_SET_REGION };
	struct rfid_channels channels;
	int err;

	if (region->region == RFID_REGION_CUSTOM)
		return ind903_put_custom(op, &req, region) ?: rfid_call(op, &req);

	err = rfid_region_fit(op, region, &channels);
	if (err)
		return err;
	rfid_put(&req, 1, channels.band->code);
	rfid_put(&req, 1, channels.first);
	rfid_put(&req, 1, channels.last);
	return rfid_call(op, &req);
}
