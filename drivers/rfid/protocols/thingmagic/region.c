// SPDX-License-Identifier: GPL-2.0
/*
 * ThingMagic: regions. The channels of one differ between modules, so they are
 * taken from the hop table that the module makes for it.
 */

#include <linux/kernel.h>
#include <linux/rfid_thingmagic.h>

#include "thingmagic.h"

#define TM_KHZ_SIZE	4

/* A band has only its edges: the lower one and the width, in whole MHz. */
#define TM_BAND(name, code, low, width)	{ RFID_REGION_##name, code, 0, width, 1000 * (low), 1000 }
#define TM_ANYWHERE(name, code) \
	TM_BAND(name, code, RFID_LOWEST_KHZ / 1000, (RFID_HIGHEST_KHZ - RFID_LOWEST_KHZ) / 1000)

/* The vendor's EU3 is the usual European band, so it answers to both names. */
const struct rfid_band tm_silion_bands[] = {
	TM_BAND(US, 0x01, 902, 26), TM_BAND(EU, 0x08, 865, 3), TM_BAND(CHINA, 0x06, 920, 5),
	TM_BAND(CHINA_840, 0x0a, 840, 5), TM_ANYWHERE(CUSTOM, 0xff), TM_BAND(EU3, 0x08, 865, 3),
	{}
};

const struct rfid_band tm_bands[] = {
	TM_BAND(US, 0x01, 902, 26), TM_BAND(EU, 0x08, 865, 3), TM_BAND(CHINA, 0x06, 920, 5),
	TM_BAND(CHINA_840, 0x0a, 840, 5), TM_BAND(KOREA, 0x09, 917, 7),
	TM_ANYWHERE(CUSTOM, 0xff), TM_BAND(EU3, 0x08, 865, 3),
	TM_ANYWHERE(TAIWAN, 0x13), TM_ANYWHERE(INDIA, 0x04), TM_ANYWHERE(JAPAN, 0x05),
	TM_ANYWHERE(AUSTRALIA, 0x0b), TM_ANYWHERE(NEW_ZEALAND, 0x0c),
	TM_BAND(NA2, 0x0d, 917, 11), TM_BAND(NA3, 0x0e, 917, 6), TM_BAND(NA4, 0x21, 902, 26),
	TM_ANYWHERE(ISRAEL, 0x0f), TM_ANYWHERE(MALAYSIA, 0x10), TM_ANYWHERE(INDONESIA, 0x11),
	TM_ANYWHERE(PHILIPPINES, 0x12), TM_ANYWHERE(MACAU, 0x14), TM_ANYWHERE(RUSSIA, 0x15),
	TM_ANYWHERE(SINGAPORE, 0x16), TM_ANYWHERE(VIETNAM, 0x19), TM_ANYWHERE(THAILAND, 0x1a),
	TM_ANYWHERE(ARGENTINA, 0x1b), TM_ANYWHERE(HONG_KONG, 0x1c), TM_ANYWHERE(BANGLADESH, 0x1d),
	TM_ANYWHERE(EU4, 0x1e), TM_ANYWHERE(JAPAN2, 0x17), TM_ANYWHERE(JAPAN3, 0x18),
	TM_ANYWHERE(ISRAEL2, 0x20),
	{}
};

int tm_learn_regions(struct rfid_op *op)
{
	const struct rfid_band *band;
	int err;

	op->preparing++;
	err = rfid_call_bare(op, TM_LIST_REGIONS, 1);
	op->preparing--;
	if (err)
		return tm_refused(err) ? 0 : err;

	op->reader->no_regions = 0;
	for (band = rfid_op_model(op)->bands; band->region; band++)
		if (!memchr(op->reply.data, band->code, op->reply.len))
			op->reader->no_regions |= BIT_ULL(band->region);
	return 0;
}

/* Leaves the hop table in the reply. */
static int tm_ask_channels(struct rfid_op *op)
{
	int err;

	op->preparing++;
	err = rfid_call_bare(op, TM_GET_CHANNELS, 0);
	op->preparing--;
	return err ?: op->reply.len % TM_KHZ_SIZE ? -EPROTO : 0;
}

/* The step is the least distance between two channels. */
static void tm_report_channels(struct rfid_region *region, const u8 *table, size_t len)
{
	size_t i, j;

	region->min_khz = 0;
	region->max_khz = 0;
	region->step_khz = 0;
	for (i = 0; i < len; i += TM_KHZ_SIZE) {
		u32 khz = rfid_load(table + i, TM_KHZ_SIZE);

		region->min_khz = i ? min(region->min_khz, khz) : khz;
		region->max_khz = max(region->max_khz, khz);
		for (j = 0; j < len; j += TM_KHZ_SIZE) {
			u32 other = rfid_load(table + j, TM_KHZ_SIZE);

			if (other > khz && (!region->step_khz || other - khz < region->step_khz))
				region->step_khz = other - khz;
		}
	}
}

int tm_get_region(struct rfid_op *op, struct rfid_region *region)
{
	const struct rfid_band *band;
	int err;

	err = rfid_call_bare(op, TM_GET_REGION, 1);
	if (err || !op->reply.data[0])
		return err;

	region->region = RFID_REGION_OTHER;
	for (band = rfid_op_model(op)->bands; band->region; band++)
		if (band->code == op->reply.data[0] &&
		    (region->region == RFID_REGION_OTHER ||
		     band->region == tm_state(op->rx)->region))
			region->region = band->region;

	err = tm_ask_channels(op);
	if (!err)
		tm_report_channels(region, op->reply.data, op->reply.len);
	return err == -EOPNOTSUPP ? 0 : err;
}

static int tm_find_band(struct rfid_op *op, const struct rfid_region *region,
			const struct rfid_band **found)
{
	u32 regions[ARRAY_SIZE(tm_bands)] = {};
	const struct rfid_band *band;
	size_t count = 0;

	for (band = rfid_op_model(op)->bands; band->region; band++) {
		if (op->reader->no_regions & BIT_ULL(band->region))
			continue;
		regions[count++] = band->region;
		if (band->region == region->region)
			*found = band;
	}
	return rfid_check_choice(op, &region->region, regions, count ?: 1) ?: count ? 0 : -ERANGE;
}

/* The open region's channels are the caller's own, if all of their measures are given. */
static bool tm_is_own_grid(const struct rfid_region *region)
{
	return region->region == RFID_REGION_CUSTOM && region->min_khz && region->max_khz &&
	       region->step_khz;
}

static int tm_check_limits(struct rfid_op *op, const struct rfid_region *region,
			   const struct rfid_band *band)
{
	u32 low = band->base_khz, high = low + band->last * band->step_khz;

	if (region->min_khz && rfid_check(op, &region->min_khz, low, high))
		return -ERANGE;
	if (region->max_khz && rfid_check(op, &region->max_khz, region->min_khz ?: low, high))
		return -ERANGE;
	if (!tm_is_own_grid(region))
		return 0;
	return rfid_check(op, &region->step_khz,
			  (region->max_khz - region->min_khz) / RFID_THINGMAGIC_MAX_CHANNELS + 1,
			  high - low);
}

/* A step counts only from a channel, since it may be left over from another region. */
static u32 tm_step(const struct rfid_region *region, const struct rfid_reply *table)
{
	size_t i;

	for (i = 0; i < table->len; i += TM_KHZ_SIZE)
		if (rfid_load(table->data + i, TM_KHZ_SIZE) == region->min_khz)
			return region->step_khz ?: 1;
	return 1;
}

/* Keeps those of the region's channels that lie within the limits. */
static int tm_narrow(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = TM_SET_CHANNELS };
	u32 khz, step, high = region->max_khz ?: U32_MAX;
	bool changed = true;
	size_t i;
	int err;

	if (tm_is_own_grid(region)) {
		for (khz = region->min_khz; khz <= high; khz += region->step_khz)
			rfid_put(&req, TM_KHZ_SIZE, khz);
	} else {
		err = tm_ask_channels(op);
		if (err)
			return err == -EOPNOTSUPP && !region->min_khz && !region->max_khz ? 0 : err;
		step = tm_step(region, &op->reply);
		for (i = 0; i < op->reply.len; i += TM_KHZ_SIZE) {
			khz = rfid_load(op->reply.data + i, TM_KHZ_SIZE);
			if (khz >= region->min_khz && khz <= high &&
			    !((khz - region->min_khz) % step))
				rfid_put(&req, TM_KHZ_SIZE, khz);
		}
		changed = req.len != op->reply.len;
	}

	err = !changed ? 0 : req.len ? tm_notes_set(op, &req) : -ERANGE;
	if (!err)
		tm_report_channels(region, req.data, req.len);
	return err;
}

int tm_set_region(struct rfid_op *op, struct rfid_region *region)
{
	struct rfid_request req = { .opcode = TM_SET_REGION, .len = 1 };
	const struct rfid_band *band = NULL;
	int err;

	err = tm_find_band(op, region, &band) ?: tm_check_limits(op, region, band);
	if (err)
		return err;

	req.data[0] = band->code;
	err = tm_notes_set(op, &req);
	if (err == -ERANGE) {
		/* Say which ones it has. */
		op->aside++;
		tm_learn_regions(op);
		op->aside--;
		return tm_find_band(op, region, &band) ?: err;
	}
	if (err)
		return err;

	tm_state(op->rx)->region = region->region;
	err = tm_narrow(op, region);
	/* It is left with the whole region. */
	op->doubtful = err;
	return err;
}

#define TM_CHANNEL_FIELDS	(RFID_FIELD(struct rfid_thingmagic_channels, count) | \
				 RFID_FIELD(struct rfid_thingmagic_channels, khz))

static int tm_get_channels(struct rfid_op *op, void *arg)
{
	struct rfid_thingmagic_channels *channels = arg;
	struct rfid_cursor c;
	int err;

	err = tm_ask_channels(op);
	if (err)
		return err;
	for (c = rfid_cursor(op->reply.data, op->reply.len); c.left;)
		channels->khz[channels->count++] = rfid_get(&c, TM_KHZ_SIZE);
	op->cmd->fields = TM_CHANNEL_FIELDS;
	return 0;
}

static int tm_set_channels(struct rfid_op *op, void *arg)
{
	const struct rfid_thingmagic_channels *channels = arg;
	struct rfid_request req = { .opcode = TM_SET_CHANNELS };
	unsigned int i;
	int err;

	if (op->cmd->fields && op->cmd->fields != TM_CHANNEL_FIELDS)
		return -EINVAL;
	err = rfid_check(op, &channels->count, 1, RFID_THINGMAGIC_MAX_CHANNELS);
	for (i = 0; !err && i < channels->count; i++) {
		err = rfid_check(op, &channels->khz[i], RFID_LOWEST_KHZ, RFID_HIGHEST_KHZ);
		rfid_put(&req, TM_KHZ_SIZE, channels->khz[i]);
	}
	return err ?: tm_notes_set(op, &req);
}

static const struct rfid_setting channels = { .get = TM_GET_CHANNELS };

const struct rfid_command tm_region_commands[] = {
	RFID_COMMAND(SET_REGION, rfid_region, rfid_region_set, RFID_SETTER | RFID_TEMPORARY),
	RFID_COMMAND(THINGMAGIC_GET_CHANNELS, rfid_thingmagic_channels, tm_get_channels,
		     RFID_GETTER, &channels),
	RFID_COMMAND(THINGMAGIC_SET_CHANNELS, rfid_thingmagic_channels, tm_set_channels,
		     RFID_SETTER | RFID_TEMPORARY, &channels),
	{}
};
