// SPDX-License-Identifier: GPL-2.0
/* The ISO 18000-6B commands. A UID travels low byte first. */
#include "crc16.h"

#define MAX_BYTES	32

static void put_entry(struct request *req, const struct tag *tag)
{
	if (variant(DL6960))
		put8(&req->out, UID_SIZE);
	crc16_unit_put_uid(&req->out, tag);
	if (variant(SERIES))
		put8(&req->out, crc16_unit_rssi(tag->rssi));
	req->tags++;
}

static unsigned int antenna_of(struct request *req, const struct tag *tag)
{
	unsigned int working = crc16_unit_antennas(req->reader) & ~req->reader->unplugged;

	return crc16_unit_antenna_byte(lowest_antenna(tag ? working & tag->antennas : working));
}

/* The count is filled in later. */
static void begin_list(struct request *req, const struct tag *tag)
{
	if (variant(SERIES))
		put8(&req->out, antenna_of(req, tag));
	put8(&req->out, 0);
}

/* Returns NULL if there is no more to do. */
static struct tag *find(struct request *req, const uint8_t *backwards)
{
	unsigned int antennas = crc16_unit_antennas(req->reader);
	uint8_t uid[UID_SIZE] = {};
	struct choice choice = { .is_6b = true, .id = uid };
	struct tag *tag;

	if (!take_done(req) || crc16_unit_antenna_fails(req, antennas))
		return NULL;
	for (; backwards && choice.id_len < UID_SIZE; choice.id_len++)
		uid[choice.id_len] = backwards[UID_SIZE - 1 - choice.id_len];
	tag = backwards ? round_aim(req, &choice, antennas, ST_NO_TAG, ST_POOR_LINK) :
			  round_any_tag(req, &choice, antennas);
	if (!tag)
		reply(req, ST_NO_TAG);
	return tag;
}

static void single_inventory(struct request *req)
{
	struct tag *tag;

	round_begin(req);
	round_end(req);
	tag = find(req, NULL);
	if (tag && variant(SERIES))
		put8(&req->out, antenna_of(req, tag));
	if (tag)
		put_entry(req, tag);
}

static void inventory(struct request *req)
{
	unsigned int antennas = crc16_unit_antennas(req->reader);
	struct choice group = take_group(req);
	struct tag *tag;

	if (!take_done(req) || crc16_unit_antenna_fails(req, antennas))
		return;
	round_begin(req);
	antennas &= ~req->reader->unplugged;
	tag = round_first_tag(req, &group, antennas);
	begin_list(req, tag);
	for (; tag; tag = tag_find(tag->next, &group, antennas)) {
		if (req->out.len + 2 + UID_SIZE > MAX_DATA ||
		    (variant(SERIES) && req->out.data[0] != antenna_of(req, tag))) {
			reply(req, ST_6B_MORE);
			begin_list(req, tag);
		}
		put_entry(req, tag);
		req->out.data[variant(SERIES)] = req->tags;
	}
	reply(req, round_end(req) ? ST_6B_DONE : ST_6B_MORE);
}

static void read_bytes(struct request *req)
{
	unsigned int address = take_in(req, 1, 0, MEMORY_6B - 1);
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	unsigned int len = take_in(req, 1, 1, earlier(MAX_BYTES, MEMORY_6B - address));
	struct tag *tag = find(req, uid);

	if (tag)
		put_bytes(&req->out, tag->user + address, len);
}

static void write_bytes(struct request *req)
{
	unsigned int address = take_in(req, 1, UID_SIZE, MEMORY_6B - 1);
	const uint8_t *uid = take_bytes(req, UID_SIZE);
	size_t len = req->left;
	const uint8_t *data = take_bytes(req, len);
	struct tag *tag;

	take_require(req, len && len <= MAX_BYTES && address + len <= MEMORY_6B, 0);
	tag = find(req, uid);
	if (tag && tag_write_6b(&req->reader->field, tag, address, data, len) < len)
		reply(req, ST_6B_LOCKED);
}

static void check_lock(struct request *req)
{
	unsigned int address = take_in(req, 1, 0, MEMORY_6B - 1);
	struct tag *tag = find(req, take_bytes(req, UID_SIZE));

	if (tag)
		put8(&req->out, tag_locked_6b(tag, address));
}

static void lock_byte(struct request *req)
{
	unsigned int address = take_in(req, 1, UID_SIZE, MEMORY_6B - 1);
	struct tag *tag = find(req, take_bytes(req, UID_SIZE));

	if (tag && !tag_lock_6b(tag, address))
		reply(req, ST_6B_LOCKED_BEFORE);
}

const struct command crc16_6b_commands[] = {
	{ 0x50, single_inventory, AIR },
	{ 0x51, inventory, ARGS | AIR | ROUND },
	{ 0x52, read_bytes, ARGS | AIR },
	{ 0x53, write_bytes, ARGS | AIR },
	{ 0x54, check_lock, ARGS | AIR },
	{ 0x55, lock_byte, ARGS | AIR },
	{}
};
