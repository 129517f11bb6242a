// SPDX-License-Identifier: GPL-2.0
/* The tags that a reader remembers. */
#include "protocol.h"

struct record store_record(struct reader *reader, const struct tag *tag, unsigned int antenna)
{
	struct record record = {
		.is_6b = tag->is_6b,
		.air = { tag->epc[2], tag->epc[3], tag->epc[0], tag->epc[1] },
		.len = tag_id_len(tag),
		.antennas = BIT(antenna),
		.count = 1,
		.rssi = tag->rssi,
		.first = rtc_read(reader),
	};

	record.last = record.first;
	memcpy(record.id, tag_id(tag), record.len);
	return record;
}

void store_append(struct store *store, const struct record *record)
{
	store->records = reallocarray(store->records, store->count + 1, sizeof(*record));
	if (!store->records)
		errx(1, "out of memory");
	store->records[store->count++] = *record;
}

struct record *store_note(struct store *store, const struct record *record, size_t room)
{
	for (size_t i = 0; i < store->count; i++) {
		struct record *known = &store->records[i];

		if (known->len != record->len || memcmp(known->id, record->id, record->len))
			continue;
		known->antennas |= record->antennas;
		known->last = record->last;
		known->count += known->count < UINT16_MAX;
		return known;
	}
	if (store->count >= room)
		return NULL;
	store_append(store, record);
	return &store->records[store->count - 1];
}
