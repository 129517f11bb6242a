// SPDX-License-Identifier: GPL-2.0
/* SL144: the tags in lists, in their further pages, and in stored records. */

#include <linux/kernel.h>

#include "sl144.h"

/* What Vanch's firmware sends after a page of records. */
#define SL144_SPARE_BYTES	16

/* Returns the entries of a list from byte @skip on, or -1 if they do not end with the frame. */
static int sl144_walk_list(struct rfid_frame *f, size_t skip, bool emit)
{
	bool gen2 = f->opcode == SL144_LIST || f->opcode == SL144_PAGE;
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	int count;

	rfid_take(&c, skip);
	for (count = 0; c.left; count++) {
		size_t len = rfid_get(&c, 1);
		const u8 *id;

		/* The length of a UID is in bytes or in words. */
		if (gen2 || len == RFID_UID_SIZE / 2)
			len *= 2;
		id = rfid_take(&c, len);
		if (c.overrun || (gen2 ? len > RFID_EPC_MAX : len != RFID_UID_SIZE))
			return -1;
		if (emit) {
			rfid_tag_start(f, gen2 ? RFID_ID_EPC : RFID_ID_UID, id, len);
			rfid_tag_emit(f);
		}
	}
	return c.overrun || count > SL144_PAGE_TAGS ? -1 : count;
}

/* The first frame starts with the total, and holds no more than that. */
enum rfid_verdict sl144_decode_list(struct rfid_frame *f)
{
	struct sl144_state *state = sl144_state(f->reader);
	int count = sl144_walk_list(f, 1, false);

	if (count < 0 || count > f->data[0] || (!count && f->data[0]))
		return RFID_BAD;
	if (count && f->opcode != SL144_LIST)
		memcpy(state->first_uid, f->data + 2, RFID_UID_SIZE);
	if (!f->op || !state->counting)
		sl144_walk_list(f, 1, true);
	return RFID_FINAL;
}

/* Can a page of @count tags start with @head: their number, or that of all that remain? */
static bool sl144_page_head(const struct rfid_frame *f, u8 head, int count)
{
	if (count < 0)
		return false;
	if (head == count)
		return true;
	return f->op ? head > count && head == sl144_state(f->reader)->remaining :
		       head > count && count == SL144_PAGE_TAGS;
}

/*
 * A page comes with such a head or without. Every entry has an odd length, so only
 * one reading can give the number of tags that was asked for.
 */
enum rfid_verdict sl144_decode_page(struct rfid_frame *f)
{
	int bare = sl144_walk_list(f, 0, false), asked = f->op ? f->op->request->data[1] : -1;
	bool headed = f->len && sl144_page_head(f, f->data[0], sl144_walk_list(f, 1, false));
	size_t skip = headed && (bare < 0 || bare != asked || f->len == 1);

	if (!headed && bare < 0)
		return RFID_BAD;

	/* Vanch's firmware sends the first page of UIDs again, which is no news. */
	if (f->opcode == SL144_6B_PAGE && f->len > RFID_UID_SIZE &&
	    !memcmp(f->data + skip + 1, sl144_state(f->reader)->first_uid, RFID_UID_SIZE))
		return RFID_FINAL;
	sl144_walk_list(f, skip, true);
	return RFID_FINAL;
}

static struct rfid_date sl144_date(struct rfid_cursor *c)
{
	const u8 *bytes = rfid_take(c, sizeof(struct rfid_date));
	struct rfid_date date = {};

	if (bytes)
		memcpy(&date, bytes, sizeof(date));
	return date;
}

/* The bytes of the count, the unit of an id's length, and the bytes after the last record. */
static const struct sl144_layout {
	u8 head, unit, spare;
} sl144_layouts[] = {
	{ 2, 1 }, { 2, 2 }, { 1, 1 }, { 1, 2 }, { 1, 2, SL144_SPARE_BYTES },
};

static bool sl144_walk_records(struct rfid_frame *f, const struct sl144_layout *layout, bool emit)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	u8 count = rfid_get(&c, layout->head);

	while (count--) {
		struct sl144_record record;
		struct rfid_tag *tag;

		record.first = sl144_date(&c);
		record.last = sl144_date(&c);
		record.reads = rfid_get(&c, 2);
		record.antennas = rfid_get(&c, 1);
		record.type = rfid_get(&c, 1);
		record.id_len = rfid_get(&c, 1) * layout->unit;
		record.id = rfid_take(&c, record.id_len);
		if (c.overrun || record.id_len > RFID_EPC_MAX)
			return false;
		if (!emit)
			continue;

		/* Vanch's has the time of asking, no count, and the mask of auto mode. */
		if (layout->spare) {
			record.first = (struct rfid_date){};
			if (record.antennas & (record.antennas - 1))
				record.antennas = 0;
		} else {
			record.antennas = sl144_numbered_antenna(record.antennas);
		}
		tag = sl144_record_tag(f, &record);
		tag->flags |= RFID_TAG_STORED;
		if (!layout->spare)
			rfid_tag_reads(tag, record.reads);
		rfid_tag_emit(f);
	}
	rfid_take(&c, layout->spare);
	return rfid_ended(&c);
}

enum rfid_verdict sl144_decode_records(struct rfid_frame *f)
{
	const struct sl144_layout *layout;

	for (layout = sl144_layouts; layout < sl144_layouts + ARRAY_SIZE(sl144_layouts); layout++) {
		if (!sl144_walk_records(f, layout, false))
			continue;
		sl144_state(f->reader)->own_cursor = layout->spare != 0;
		sl144_walk_records(f, layout, true);
		return RFID_FINAL;
	}
	return RFID_BAD;
}
