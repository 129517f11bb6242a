// SPDX-License-Identifier: GPL-2.0
/* Filling a request. Numbers are big-endian. */

#include <rfid/protocol.h>

#define RFID_LOCK_AREAS	(RFID_AREA_USER + 1)

void rfid_put_bytes(struct rfid_request *req, const void *bytes, size_t len)
{
	if (req->len + len <= sizeof(req->data))
		memcpy(req->data + req->len, bytes, len);
	req->len += len;
}

void rfid_put(struct rfid_request *req, size_t size, u32 value)
{
	u8 bytes[sizeof(value)];

	rfid_store(bytes, size, value);
	rfid_put_bytes(req, bytes, size);
}

/* Whole bytes, the last one filled up with zeros. */
void rfid_put_bits(struct rfid_request *req, const u8 *bytes, size_t bits)
{
	rfid_put_bytes(req, bytes, bits / 8);
	if (bits % 8)
		rfid_put(req, 1, bytes[bits / 8] & ~(0xff >> bits % 8));
}

void rfid_put_mask(struct rfid_request *req, const struct rfid_mask *mask)
{
	rfid_put(req, 1, mask->bank);
	rfid_put(req, 2, mask->bit);
	rfid_put(req, 1, mask->bits);
	rfid_put_bits(req, mask->data, mask->bits);
}

/* An EPC after its length in words. */
void rfid_put_epc(struct rfid_request *req, const u8 *epc, size_t len)
{
	rfid_put(req, 1, len / 2);
	rfid_put_bytes(req, epc, len);
}

void rfid_put_span(struct rfid_request *req, const struct rfid_span *span)
{
	rfid_put(req, 1, span->bank);
	rfid_put(req, 1, span->word);
	rfid_put(req, 1, span->count);
}

/* Gen2's lock payload: two bits for each area, user memory last, in a mask and an action. */
void rfid_put_lock(struct rfid_request *req, const struct rfid_lock *lock)
{
	/* With both bits named, a tag whose area is set for good refuses to seem otherwise. */
	const u32 mask = RFID_LOCK_FOREVER;

	rfid_put(req, 3, (mask << 2 * RFID_LOCK_AREAS | lock->action) <<
			 2 * (RFID_AREA_USER - lock->area));
}

void rfid_put_filter(struct rfid_request *req, const struct rfid_6b_filter *filter)
{
	rfid_put(req, 1, filter->condition);
	rfid_put(req, 1, filter->byte);
	rfid_put(req, 1, filter->select);
	rfid_put_bytes(req, filter->data, sizeof(filter->data));
}

/* The UID and the position; then, unless it is 0, @count; and with @data, those bytes. */
void rfid_put_6b(struct rfid_request *req, const struct rfid_6b_access *arg, u32 count, bool data)
{
	rfid_put_bytes(req, arg->uid, sizeof(arg->uid));
	rfid_put(req, 1, rfid_6b_position(arg));
	if (count)
		rfid_put(req, 1, count);
	if (data)
		rfid_put_bytes(req, arg->data + arg->done, count);
}

/* Ends a frame with the payload and an 8-bit checksum. Returns its length. */
size_t rfid_put_frame(u8 *buf, size_t header_size, const struct rfid_request *req)
{
	size_t len = header_size + req->len;

	memcpy(buf + header_size, req->data, req->len);
	buf[len] = rfid_checksum(buf, len);
	return len + 1;
}
