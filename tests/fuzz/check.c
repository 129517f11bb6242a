// SPDX-License-Identifier: GPL-2.0
/* The promises of the UAPI headers and of Documentation/api.rst, as assertions. */

#include <linux/rfid_aosid.h>
#include <linux/rfid_dl6960.h>
#include <linux/rfid_sl144.h>

#include "check.h"

#define YEAR_2000	946684800
#define YEAR_2100	4102444800
#define ALL_ANTENNAS	GENMASK(RFID_MAX_ANTENNAS - 1, 0)

static bool zero_from(const void *bytes, size_t start, size_t size)
{
	return start <= size && !memchr_inv(bytes + start, 0, size - start);
}

static void check_tag_data(const struct rfid_tag *tag)
{
	assert(zero_from(tag->data, tag->data_len, sizeof(tag->data)));
	assert(tag->data_bank <= RFID_BANK_USER || tag->data_bank == RFID_BANK_UNKNOWN);
	assert((tag->flags & RFID_TAG_DATA) || !(tag->data_len | tag->data_bank | tag->data_word));
	assert(!(tag->flags & RFID_TAG_TRUNCATED) || tag->data_len == sizeof(tag->data));
}

static void check_tag(const struct rfid_tag *tag)
{
	assert(tag->flags < 2 * RFID_TAG_STORED);
	assert(!(tag->flags & RFID_TAG_ANTENNAS) == !tag->antennas);
	assert(tag->antennas <= ALL_ANTENNAS);
	assert((tag->flags & RFID_TAG_PC) || !tag->pc);
	assert((tag->flags & RFID_TAG_RSSI_RAW) || !tag->rssi_raw);
	assert((tag->flags & RFID_TAG_RSSI) || !tag->rssi_dbm);
	assert((tag->flags & RFID_TAG_PHASE) || !tag->phase);
	assert((tag->flags & RFID_TAG_READS) || !tag->reads);
	assert(tag->flags & RFID_TAG_FREQUENCY ?
	       tag->frequency_khz >= 840000 && tag->frequency_khz <= 960000 : !tag->frequency_khz);
	if (tag->flags & RFID_TAG_TIMES)
		assert(min(tag->first_seen, tag->last_seen) >= YEAR_2000 &&
		       max(tag->first_seen, tag->last_seen) < YEAR_2100);
	else
		assert(!tag->first_seen && !tag->last_seen);

	assert(tag->id_type <= RFID_ID_MEMORY);
	assert(tag->air == (tag->id_type == RFID_ID_UID ? RFID_AIR_6B : RFID_AIR_GEN2) ||
	       (tag->air == RFID_AIR_OTHER && tag->id_type == RFID_ID_EPC));
	assert(tag->id_type != RFID_ID_UID || tag->id_len == RFID_UID_SIZE);
	assert(tag->id_type != RFID_ID_EPC || tag->id_len <= RFID_EPC_MAX);
	assert(zero_from(tag->id, tag->id_len, sizeof(tag->id)));
	assert(zero_from(tag->reserved, 0, sizeof(tag->reserved)));
	check_tag_data(tag);
}

static bool documented(int error)
{
	static const int errors[] = {
		0, ETIMEDOUT, ENODEV, EBUSY, EOPNOTSUPP, ENODATA, ENOTUNIQ, EKEYREJECTED, EACCES,
		ERANGE, ECOMM, ENOLINK, EIO, EPROTO, ENOBUFS, EINVAL, EBADF, ENOMEM, EMLINK,
	};

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (error == errors[i])
			return true;
	return false;
}

static void check_round(const struct rfid_round *round)
{
	assert(round->flags < 2 * RFID_ROUND_INCOMPLETE);
	assert(documented(round->error));
	assert(round->antennas <= ALL_ANTENNAS);
	assert((round->flags & RFID_ROUND_READS) || !round->reads);
	assert((round->flags & RFID_ROUND_RATE) || !round->rate);
	assert((round->flags & RFID_ROUND_DURATION) || !round->duration_ms);
	assert((round->flags & RFID_ROUND_BUFFERED) || !round->buffered);
}

/* Returns the bytes of the union that this type uses. */
static size_t check_body(const struct rfid_event *event)
{
	const struct rfid_heartbeat *beat = &event->heartbeat;

	switch (event->type) {
	case RFID_EVENT_TAG:
		check_tag(&event->tag);
		return sizeof(event->tag);
	case RFID_EVENT_ROUND:
		check_round(&event->round);
		return sizeof(event->round);
	case RFID_EVENT_HEARTBEAT:
		assert(beat->antennas <= ALL_ANTENNAS && !(beat->working & beat->disconnected));
		assert(!((beat->working | beat->disconnected) & ~beat->antennas));
		return beat->antennas ? sizeof(*beat) : 0;
	case RFID_EVENT_ANTENNA_FAULT:
		assert(event->antennas <= ALL_ANTENNAS);
		return sizeof(event->antennas);
	default:
		assert(event->type == RFID_EVENT_EAS || event->type == RFID_EVENT_READER_LOST ||
		       event->type == RFID_EVENT_READER_BACK);
		return 0;
	}
}

void check_event(const struct rfid_event *event)
{
	assert(event->timestamp_ns && !event->seq);
	assert(event->flags == RFID_EVENT_HAS_ADDRESS || (!event->flags && !event->address));
	assert(zero_from(&event->tag, check_body(event), sizeof(event->tag)));
}

static enum format format_of(const struct rfid_protocol *protocol)
{
	return form_find(protocol->name)->format;
}

/* The commands that write, lock or kill a tag, by the manuals. */
static bool changes_a_tag(enum format format, u8 opcode)
{
	static const char *const opcodes[] = {
		[FORMAT_CRC16] = "\x03\x04\x05\x06\x07\x08\x09\x0a\x0c\x10\x12\x16\x53\x55",
		[FORMAT_IND903] = "\x82\x83\x84\xb2\xb3",
		[FORMAT_AOSID] = "\x22\x26\x28\x2a",
		[FORMAT_SL144] = "\xe7\xe8\xea\xeb\xf2\xf4\xf5",
	};

	return opcode && strchr(opcodes[format], (char)opcode);
}

void check_request(const struct rfid_op *op, const u8 *frame, size_t len, struct sent *sent)
{
	static const u8 starts[] = { [FORMAT_IND903] = 0xa0, [FORMAT_AOSID] = 0x7c,
				     [FORMAT_SL144] = 0x40 };
	const struct rfid_request *req = op->request;
	enum format format = format_of(op->protocol);
	u32 address = op->address;
	static struct packet body, expected;

	if (address == RFID_ADDRESS_AUTO)
		address = format == FORMAT_AOSID ? 0xffff : 0xff;
	if (req->flags & RFID_REQ_NO_ADDRESS)
		address = 0;

	body.len = 0;
	expected.len = 0;
	put_bytes(&body, &starts[format], format != FORMAT_CRC16);
	put_bytes(&body, (u8[]){ req->opcode, req->opcode >> 8 }, 1 + (format == FORMAT_AOSID));
	put_bytes(&body, req->data, req->len);
	put_frame(&expected, format, address, body.data, body.len);
	assert(len <= RFID_FRAME_MAX && len == expected.len && !memcmp(frame, expected.data, len));
	/* The length byte has not wrapped around. */
	assert(len <= frame[length_position(format)] + 7);

	assert(!(op->cmd->flags & RFID_CMD_DRY_RUN));
	if (changes_a_tag(format, req->opcode)) {
		assert(op->command && (op->command->flags & RFID_CHANGES));
		assert(!op->reader->unsynced);
		sent->changes++;
	}
	sent->frames++;
}

static void check_range(const struct rfid_cmd *cmd, const struct rfid_command *command, int err)
{
	const struct rfid_range *range = &cmd->range;

	if (!(cmd->result & RFID_RESULT_RANGE)) {
		assert(zero_from(range, 0, sizeof(*range)));
		return;
	}
	assert(err == -ERANGE && range->min <= range->max);
	assert(range->offset >= sizeof(*cmd) && range->offset < command->reserved);
	assert(range->offset % sizeof(u32) == 0);
	assert(range->step || range->choices[0] == range->min);
}

/* A caller will use these to index the arrays beside them. */
static void check_lengths(const void *arg, unsigned int ioctl)
{
	const struct rfid_aosid_hop_table *hops = arg;
	const struct rfid_aosid_output *output = arg;
	const struct rfid_sl144_filter *filter = arg;
	const struct rfid_6b_access *iso6b = arg;
	const struct rfid_dl6960_at *at = arg;
	const struct rfid_access *access = arg;
	const struct rfid_bytes *bytes = arg;
	const struct rfid_match *match = arg;
	const struct rfid_raw *raw = arg;

	switch (ioctl) {
	case RFID_IOC_READ ... RFID_IOC_ERASE:
		assert(access->done == access->count && access->done <= RFID_ACCESS_MAX_WORDS);
		break;
	case RFID_IOC_6B_READ ... RFID_IOC_6B_QUERY_LOCK:
		assert(iso6b->done == iso6b->count && iso6b->done <= RFID_6B_SIZE);
		break;
	case RFID_IOC_GET_SERIAL:
	case RFID_IOC_AOSID_GET_UART:
	case RFID_IOC_AOSID_GET_GPIO_MODE:
		assert(zero_from(bytes->data, bytes->len, sizeof(bytes->data)));
		break;
	case RFID_IOC_GET_MATCH:
		assert(zero_from(match->epc, match->epc_len, sizeof(match->epc)));
		break;
	case RFID_IOC_RAW:
		assert(zero_from(raw->data, raw->len, sizeof(raw->data)));
		break;
	case RFID_IOC_DL6960_AT:
		assert(zero_from(at->text, at->len, sizeof(at->text)));
		break;
	case RFID_IOC_AOSID_GET_HOP_TABLE:
		assert(hops->count <= sizeof(hops->channels));
		break;
	case RFID_IOC_AOSID_GET_OUTPUT:
		assert(max(output->prefix_len, output->suffix_len) <= sizeof(output->prefix));
		break;
	case RFID_IOC_SL144_GET_FILTER:
		assert(filter->bits <= 8 * sizeof(filter->data));
		break;
	}
}

void check_outcome(const struct rfid_op *op, const struct rfid_command *command, int err,
		   const struct sent *sent)
{
	const struct rfid_cmd *cmd = op->cmd;
	unsigned int ioctl = command->ioctl;

	assert(documented(-err));
	assert(!op->rx->op && !op->aside && !op->greeting && !op->hold && !op->deferred.type);
	assert(cmd->result < 2 * RFID_RESULT_RANGE && !cmd->reserved);
	assert((cmd->result & RFID_RESULT_STATUS) || !cmd->status);
	assert((cmd->result & RFID_RESULT_TAG_ERROR) || !cmd->tag_error);
	assert(zero_from(cmd, command->reserved, _IOC_SIZE(ioctl)));
	check_range(cmd, command, err);

	if (ioctl == RFID_IOC_WRITE_EPC || ioctl == RFID_IOC_LOCK || ioctl == RFID_IOC_KILL)
		assert(sent->changes <= 1);
	if ((cmd->result & RFID_RESULT_RANGE) || err == -ENOTUNIQ)
		assert(!sent->changes || ioctl == RFID_IOC_WRITE || ioctl == RFID_IOC_ERASE);
	/* A streaming reader may refuse to be put back. */
	if (op->begun && !sent->timed_out && !op->reader->streaming)
		assert(!op->reader->selected && !op->reader->moved);
	if (!err && !(cmd->flags & RFID_CMD_DRY_RUN))
		check_lengths(cmd, ioctl);
}
