// SPDX-License-Identifier: GPL-2.0
/* SL144: binary frames. */

#include <linux/kernel.h>

#include "sl144.h"

/* len counts what follows it, the checksum included. An address may follow the opcode. */
struct sl144_header {
	u8 start;
	u8 len;
	u8 opcode;
};

#define SL144_REQUEST		0x40
#define SL144_SUCCESS		0xf0
#define SL144_FAILURE		0xf4
#define SL144_UNCOUNTED		offsetof(struct sl144_header, opcode)
#define SL144_OVERHEAD		(sizeof(struct sl144_header) + 1)
#define SL144_MAX_DATA		(U8_MAX + SL144_UNCOUNTED - SL144_OVERHEAD - 1)

#define SL144_SIZE_VARIES	(-1)
#define SL144_NO_SUCH_REPLY	(-2)

/* The bytes in a reply, without the address. */
static int sl144_reply_size(u8 opcode)
{
	switch (opcode) {
	case SL144_SET_BAUD:
	case SL144_SET_RELAY ... SL144_SET_CHANNELS:
	case SL144_SET_PARAMS:
	case SL144_SET_ANTENNA:
	case SL144_FACTORY_RESET ... SL144_SET_CLOCK:
	case SL144_SET_AUTO:
	case SL144_SET_FILTER:
	case SL144_SET_NETWORK:
	case SL144_SET_MAC:
	case SL144_REPORT_NOW:
	case SL144_WRITE_EPC:
	case SL144_KILL:
	case SL144_LOCK:
	case SL144_WRITE:
	case SL144_6B_LOCK:
		return 0;
	case SL144_GET_RELAY:
	case SL144_6B_QUERY_LOCK:
		return 1;
	case SL144_GET_VERSION:
		return SL144_VERSION_SIZE;
	case SL144_GET_PARAMS:
		return sizeof(struct sl144_params);
	case SL144_GET_CLOCK:
	case SL144_GET_AUTO:
	case SL144_GET_FILTER:
	case SL144_GET_NETWORK:
	case SL144_GET_MAC:
	case SL144_GET_RECORDS:
	case SL144_GET_ID:
	case SL144_READ ... SL144_LIST:
	case SL144_6B_SLOW_WRITE:
	case SL144_6B_WRITE:
	case SL144_6B_READ:
	case SL144_6B_SELECT:
	case SL144_6B_PAGE:
	case SL144_6B_LIST:
		return SL144_SIZE_VARIES;
	default:
		return SL144_NO_SUCH_REPLY;
	}
}

/* Is the reader that is spoken to, or else the line's own, one that leaves its address out? */
static bool sl144_unaddressed(const struct rfid_rx *rx)
{
	return rx->op ? rx->op->reader->unaddressed :
			rx->readers[rx->address % RFID_READERS].unaddressed;
}

static bool sl144_names_one(u32 address)
{
	return address && address <= SL144_MAX_ADDRESS;
}

/*
 * Nothing marks the address byte. Returns 1 if there is one, 0, or RFID_NO_FRAME:
 * by the length where that is fixed, and else by how the reader was spoken to.
 */
static int sl144_address_size(const struct rfid_rx *rx, const struct sl144_header *header,
			      int payload)
{
	int size = header->start == SL144_FAILURE ? 1 : sl144_reply_size(header->opcode);
	u32 address = rx->op ? rx->op->address : rx->address;
	bool raw = rfid_rx_raw(rx, header->opcode);

	if (sl144_reply_size(header->opcode) == SL144_NO_SUCH_REPLY && !raw)
		return RFID_NO_FRAME;
	if (size == sizeof(struct sl144_params) && payload >= size + SL144_AUTO_SIZE)
		size += SL144_AUTO_SIZE;
	if (size >= 0 && (payload == size || payload == size + 1))
		return payload - size;
	if (size >= 0 && !raw)
		return RFID_NO_FRAME;
	if (!address || address == RFID_ADDRESS_AUTO || sl144_unaddressed(rx))
		return 0;
	return payload ? 1 : RFID_NO_FRAME;
}

static int sl144_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct sl144_header *header = (const void *)buf;
	int addressed;
	size_t size;

	if (header->start != SL144_SUCCESS && header->start != SL144_FAILURE)
		return sl144_parse_text(buf, len, f);
	if (len < sizeof(*header))
		return RFID_NEED_MORE;

	size = SL144_UNCOUNTED + header->len;
	if (size < SL144_OVERHEAD)
		return RFID_NO_FRAME;
	addressed = sl144_address_size(rx, header, size - SL144_OVERHEAD);
	if (addressed < 0)
		return addressed;
	if (len < size)
		return RFID_NEED_MORE;
	if (rfid_checksum(buf, size))
		return RFID_BAD_CHECKSUM;

	if (addressed)
		f->address = buf[sizeof(*header)];
	else if (sl144_unaddressed(rx) || (header->opcode == SL144_GET_VERSION && rx->op &&
					   sl144_names_one(rx->op->address)))
		f->address = RFID_ADDRESS_AUTO;
	else
		f->address = 0;
	f->opcode = header->opcode;
	f->data = buf + sizeof(*header) + addressed;
	f->len = size - SL144_OVERHEAD - addressed;
	f->status = 0;
	/* A failure that gives no reason must not pass for a success. */
	if (header->start == SL144_FAILURE)
		f->status = (f->len ? f->data[0] : 0) ?: SL144_FAILURE;
	return size;
}

static size_t sl144_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	bool addressed = address && !(req->flags & RFID_REQ_NO_ADDRESS);
	struct sl144_header *header = (void *)buf;

	header->start = SL144_REQUEST;
	header->len = SL144_OVERHEAD - SL144_UNCOUNTED + addressed + req->len;
	header->opcode = req->opcode;
	buf[sizeof(*header)] = address;
	return rfid_put_frame(buf, sizeof(*header) + addressed, req);
}

static void sl144_note(struct rfid_frame *f)
{
	const struct rfid_request *req = f->op ? f->op->request : NULL;
	struct rfid_reader *reader = f->reader;

	if (f->opcode == SL144_GET_PARAMS && f->len > SL144_PARAM(tag_type)) {
		/* Auto mode refuses this command, whichever mode the parameters hold. */
		reader->streaming = false;
		sl144_state(reader)->long_params = f->len > sizeof(struct sl144_params);
		sl144_state(reader)->address = f->data[SL144_PARAM(address)];
		sl144_state(reader)->tag_type = f->data[SL144_PARAM(tag_type)];
	} else if (f->opcode == SL144_SET_PARAMS && req) {
		sl144_state(reader)->address = req->data[SL144_PARAM(address)];
		sl144_state(reader)->tag_type = req->data[SL144_PARAM(tag_type)];
	} else if (f->opcode == SL144_SET_MODE && req) {
		reader->streaming = req->data[0] != 0;
	} else if (f->opcode == SL144_SET_ANTENNA && req && !reader->moved) {
		reader->antennas = req->data[0];
	} else if (f->opcode == SL144_REPORT_NOW) {
		sl144_state(reader)->recalling = !reader->streaming;
	}
}

static enum rfid_verdict sl144_decode(struct rfid_frame *f)
{
	if (f->opcode == RFID_OPCODE_NONE)
		return sl144_decode_text(f);

	sl144_state(f->reader)->recalling = false;
	if (f->opcode == SL144_GET_VERSION && f->op && sl144_names_one(f->op->address))
		f->reader->unaddressed = f->address == RFID_ADDRESS_AUTO;
	if (f->status == SL144_NO_ANTENNA)
		rfid_emit_fault(f, 0);
	if (f->status == SL144_IN_AUTO_MODE)
		f->reader->streaming = true;
	if (f->status)
		return RFID_FINAL;

	switch (f->opcode) {
	case SL144_LIST:
	case SL144_6B_LIST:
	case SL144_6B_SELECT:
		return sl144_decode_list(f);
	case SL144_PAGE:
	case SL144_6B_PAGE:
		return sl144_decode_page(f);
	case SL144_GET_RECORDS:
		return sl144_decode_records(f);
	default:
		sl144_note(f);
		return RFID_FINAL;
	}
}

static int sl144_result(struct rfid_op *op)
{
	static const struct rfid_status errors[] = {
		{ 0x00, 0 },
		{ SL144_NO_ANTENNA, ENOLINK },
		{ SL144_NO_TAG, ENODATA },
		{ 0x04, ECOMM },	/* too little power */
		{ SL144_WRITE_PROTECTED, EACCES },
		{ 0x07, ERANGE },	/* bad parameter */
		{ 0x08, ERANGE },	/* no such memory */
		{ 0x09, EKEYREJECTED },	/* wrong password */
		{ 0x0a, EKEYREJECTED },	/* the kill password is 0 */
		{ SL144_IN_AUTO_MODE, EBUSY },
		{ 0x0c, EKEYREJECTED },	/* the password does not match */
		{ 0x0d, ECOMM },	/* interference */
		{ 0x0e, EACCES },	/* closed to reading */
		{ SL144_INVALID, ERANGE },
		{ SL144_UNKNOWN, EOPNOTSUPP },
	};
	u8 status = op->reply.status;
	int err = rfid_reply_status(op, status, errors, ARRAY_SIZE(errors));

	if (status == SL144_INVALID && sl144_op_vanch(op))
		err = -EOPNOTSUPP;

	/* A tag's command may be refused for the kind of tag that the reader is set to. */
	op->reply.unknown = err == -EOPNOTSUPP && op->reply.opcode < SL144_WRITE_EPC;
	return err;
}

const struct rfid_wire sl144_wire = {
	.protocols	= RFID_DIALECTS(&rfid_sl144),
	.parse		= sl144_parse,
	.decode		= sl144_decode,
	.encode		= sl144_encode,
	.result		= sl144_result,
	.max_data	= SL144_MAX_DATA,
	.max_opcode	= U8_MAX,
	.broadcast	= 0xff,
	.probe_opcode	= SL144_GET_VERSION,
	.zero_is_none	= true,
};
