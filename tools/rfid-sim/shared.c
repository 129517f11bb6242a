// SPDX-License-Identifier: GPL-2.0
/* What readers of several makes do alike. */
#include "protocol.h"

struct record record_of(struct reader *reader, const struct tag *tag, unsigned int antenna)
{
	struct record record = {
		.is_6b = tag->is_6b,
		.air = { tag->epc[2], tag->epc[3], tag->epc[0], tag->epc[1] },
		.len = tag_id_len(tag),
		.antennas = BIT(antenna),
		.count = 1,
		.rssi = tag->rssi,
		.first = reader_clock(reader),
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

bool report_is_due(struct tag *tag, unsigned int seconds)
{
	if (!seconds)
		return true;
	if (tag->reported && now() < tag->reported + seconds * SECOND)
		return false;
	tag->reported = now();
	return true;
}

unsigned int interval_ms(unsigned int code)
{
	static const unsigned int ms[] = { 10, 20, 30, 50, 100 };

	return ms[earlier(code, ARRAY_SIZE(ms) - 1)];
}

unsigned int lowest_antenna(unsigned int antennas)
{
	return antennas ? ffs(antennas) - 1 : 0;
}

struct tag *first_tag(struct request *req, const struct choice *choice, unsigned int antennas)
{
	return tag_find(req->reader->field.first, choice, antennas & ~req->reader->unplugged);
}

struct tag *next_tag(struct request *req, struct tag *tag, const struct choice *choice,
		     unsigned int antenna)
{
	struct reader *reader = req->reader;

	tag = tag_singulate(tag ? tag->next : reader->field.first, choice,
			    BIT(antenna) & ~reader->unplugged);
	reader->reads += !!tag;
	return tag;
}

struct choice matched(struct reader *reader)
{
	const struct value *match = &reader->values[MATCH];

	return (struct choice){ .id = match->bytes, .id_len = match->len };
}

struct choice take_group(struct request *req)
{
	const uint8_t *group = take_bytes(req, 11);

	require(req, group[0] <= 3 && group[1] < MEMORY_6B, 0);
	return (struct choice){ .is_6b = true, .group = group };
}

void take_mask(struct request *req, struct mask *mask, unsigned int min_bank,
	       unsigned int max_start)
{
	mask->bank = take_in(req, 1, min_bank, BANK_USER);
	mask->start = take_in(req, 2, 0, max_start);
	mask->bits = take(req, 1);
	mask->data = take_bytes(req, BYTES_FOR(mask->bits));
}

void put_time(struct bytes *to, time_t time)
{
	const struct tm *tm = gmtime(&time);
	const uint8_t fields[] = { tm->tm_year - 100, tm->tm_mon + 1, tm->tm_mday,
				   tm->tm_hour, tm->tm_min, tm->tm_sec };

	put_bytes(to, fields, sizeof(fields));
}

void take_clock(struct request *req, unsigned int max_year)
{
	struct tm time = {};

	time.tm_year = take_in(req, 1, 0, max_year) + 100;
	time.tm_mon = take_in(req, 1, 1, 12) - 1;
	time.tm_mday = take(req, 1);
	time.tm_hour = take(req, 1);
	time.tm_min = take(req, 1);
	time.tm_sec = take(req, 1);
	if (parsed(req))
		require(req, reader_set_clock(req->reader, time), 0);
}

void clear_buffer(struct request *req)
{
	req->reader->buffer.count = 0;
}

void clear_records(struct request *req)
{
	req->reader->records.count = 0;
}

void count_buffer(struct request *req)
{
	put(&req->out, req->reader->buffer.count, 2);
}

void restart(struct request *req)
{
	reader_restart(req->reader);
}

bool sum_is_zero(const uint8_t *frame, size_t len)
{
	return !negated_sum(frame, len);
}
