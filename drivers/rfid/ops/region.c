// SPDX-License-Identifier: GPL-2.0
/* Between frequencies in kHz and a reader's bands and channel numbers. */

#include <linux/bitfield.h>

#include <rfid/protocol.h>

/* The bits of &rfid_info.regions and &rfid_info.more_regions. */
#define RFID_REGIONS			64
#define RFID_REGION_FIELD(member)	RFID_FIELD(struct rfid_region, member)
#define RFID_REGION_FIELDS		(RFID_REGION_FIELD(region) | RFID_REGION_FIELD(min_khz) | \
					 RFID_REGION_FIELD(max_khz) | RFID_REGION_FIELD(step_khz))

#define RFID_PAIR_CHANNEL		GENMASK(5, 0)
#define RFID_PAIR_BAND			GENMASK(7, 6)

/* ind903 and sl144 number the European and the American channels in one row. */
u32 rfid_region_grid_khz(unsigned int channel)
{
	if (channel <= RFID_GRID_LAST_EU)
		return 865000 + channel * RFID_GRID_STEP_KHZ;
	return 902000 + (channel - RFID_GRID_LAST_EU - 1) * RFID_GRID_STEP_KHZ;
}

static u32 rfid_channel_khz(const struct rfid_band *band, unsigned int channel)
{
	if (!band->base_khz)
		return rfid_region_grid_khz(channel);
	return band->base_khz + channel * band->step_khz;
}

const struct rfid_band *rfid_region_band(const struct rfid_op *op, u8 code)
{
	const struct rfid_band *band;

	for (band = rfid_op_model(op)->bands; band->region; band++)
		if (band->code == code)
			return band;
	return NULL;
}

/* The band is NULL if the reader named one that is not known. */
int rfid_region_report(struct rfid_region *region, const struct rfid_channels *channels)
{
	const struct rfid_band *band = channels->band;

	if (!band || channels->first > channels->last)
		return -EPROTO;
	if (!band->base_khz && channels->last > RFID_GRID_LAST)
		return -EPROTO;

	region->region = band->region;
	region->min_khz = rfid_channel_khz(band, channels->first);
	region->max_khz = rfid_channel_khz(band, channels->last);
	region->step_khz = band->step_khz;
	return 0;
}

/* Finds the channels within the caller's limits, and writes those back. */
int rfid_region_fit(struct rfid_op *op, struct rfid_region *region, struct rfid_channels *channels)
{
	const struct rfid_band *bands = rfid_op_model(op)->bands, *band = NULL;
	u32 regions[RFID_REGIONS], lowest, highest;
	unsigned int count, first, last;

	for (count = 0; bands[count].region; count++) {
		regions[count] = bands[count].region;
		if (bands[count].region == region->region)
			band = &bands[count];
	}
	if (!band)
		return rfid_check_choice(op, &region->region, regions, count);

	first = band->first;
	last = band->last;
	lowest = rfid_channel_khz(band, first);
	highest = rfid_channel_khz(band, last);

	if (region->min_khz && rfid_check(op, &region->min_khz, lowest, highest))
		return -ERANGE;
	while (rfid_channel_khz(band, first) < region->min_khz)
		first++;

	if (region->max_khz) {
		if (rfid_check(op, &region->max_khz, rfid_channel_khz(band, first), highest))
			return -ERANGE;
		while (rfid_channel_khz(band, last) > region->max_khz)
			last--;
	}

	*channels = (struct rfid_channels){ band, first, last };
	return rfid_region_report(region, channels);
}

/* Likewise, for readers that take only a whole band. */
int rfid_region_fit_whole(struct rfid_op *op, struct rfid_region *region,
			  struct rfid_channels *channels)
{
	int err = rfid_region_fit(op, region, channels);
	u32 lowest, highest;

	if (err)
		return err;
	lowest = rfid_channel_khz(channels->band, channels->band->first);
	highest = rfid_channel_khz(channels->band, channels->band->last);
	return rfid_check(op, &region->min_khz, lowest, lowest) ?:
	       rfid_check(op, &region->max_khz, highest, highest);
}

/* For readers that have two bytes: the last channel and the first, each under half of the band. */
int rfid_region_unpack(struct rfid_op *op, struct rfid_region *region, const u8 *pair)
{
	u8 code = FIELD_GET(RFID_PAIR_BAND, pair[0]) << 2 | FIELD_GET(RFID_PAIR_BAND, pair[1]);
	struct rfid_channels channels = {
		rfid_region_band(op, code), pair[1] & RFID_PAIR_CHANNEL, pair[0] & RFID_PAIR_CHANNEL
	};

	return rfid_region_report(region, &channels);
}

int rfid_region_pack(struct rfid_op *op, struct rfid_region *region, struct rfid_request *req)
{
	struct rfid_channels channels;
	int err = rfid_region_fit(op, region, &channels);

	if (err)
		return err;
	rfid_put(req, 1, FIELD_PREP(RFID_PAIR_BAND, channels.band->code >> 2) | channels.last);
	rfid_put(req, 1, FIELD_PREP(RFID_PAIR_BAND, channels.band->code & 3) | channels.first);
	return 0;
}

int rfid_region_get(struct rfid_op *op, void *arg)
{
	struct rfid_region *region = arg;
	int err = op->protocol->get_region(op, region);

	if (!err)
		op->cmd->fields = region->region ? RFID_REGION_FIELDS : RFID_REGION_FIELD(region);
	return err;
}

int rfid_region_set(struct rfid_op *op, void *arg)
{
	struct rfid_region *region = arg, old = {};
	u32 named;
	int err;

	err = rfid_setting_named(op, RFID_REGION_FIELDS, &named);
	if (!err && !(named & RFID_REGION_FIELD(region))) {
		op->preparing++;
		err = op->protocol->get_region(op, &old);
		op->preparing--;
		region->region = old.region;
	}
	if (err)
		return err;

	if (!(named & RFID_REGION_FIELD(min_khz)))
		region->min_khz = old.min_khz;
	if (!(named & RFID_REGION_FIELD(max_khz)))
		region->max_khz = old.max_khz;
	if (!(named & RFID_REGION_FIELD(step_khz)))
		region->step_khz = old.step_khz;
	return op->protocol->set_region(op, region);
}
