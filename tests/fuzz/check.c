// SPDX-License-Identifier: GPL-2.0
/* The promises of the UAPI headers and of Documentation/api.rst, as assertions. */

#include "check.h"

#define YEAR_2000	946684800
#define YEAR_2100	4102444800
#define ALL_ANTENNAS	GENMASK(RFID_MAX_ANTENNAS - 1, 0)

static void check_tag_data(const struct rfid_tag *tag)
{
	assert(zero_from(tag->data, tag->data_len, sizeof(tag->data)));
	assert(tag->data_bank <= RFID_BANK_USER || tag->data_bank == RFID_BANK_UNKNOWN);
	assert((tag->flags & RFID_TAG_DATA) || !(tag->data_len | tag->data_bank | tag->data_word));
	assert(!(tag->flags & RFID_TAG_TRUNCATED) || tag->data_len == sizeof(tag->data));
}

static void check_tag(const struct rfid_tag *tag)
{
	assert(tag->flags < 2 * RFID_TAG_SHARED_EPC);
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
		ERFKILL, ECHRNG,
	};

	for (size_t i = 0; i < ARRAY_SIZE(errors); i++)
		if (error == errors[i])
			return true;
	return false;
}

static void check_round(const struct rfid_round *round)
{
	assert(round->flags < 2 * RFID_ROUND_SHARED_EPC);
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

static const struct family *family_in_use(const struct rfid_op *op)
{
	return family_of(form_find(op->protocol->name));
}

static bool is_framed_as(const struct format *format, u32 address, const struct rfid_request *req,
			 bool wide_opcode, const u8 *frame, size_t len)
{
	static struct packet body, expected;

	body.len = 0;
	expected.len = 0;
	put_template(&body, format->command_start, NULL);
	put_bytes(&body, (u8[]){ req->opcode, req->opcode >> 8 }, 1 + wide_opcode);
	put_bytes(&body, req->data, req->len);
	put_frame(&expected, format, address, body.data, body.len);
	/* The length must not have wrapped around. */
	return len == expected.len && !memcmp(frame, expected.data, len) &&
	       (len - format->uncounted <= U8_MAX || strchr(format->header, 'L'));
}

void check_request(const struct rfid_op *op, const u8 *frame, size_t len, struct sent *sent)
{
	const struct family *family = family_in_use(op);
	const struct rfid_request *req = op->request;
	u32 address = op->address == RFID_ADDRESS_AUTO ? family->broadcast : op->address;
	bool framed = false;
	u8 opcode = req->opcode;

	if ((req->flags & RFID_REQ_NO_ADDRESS) ||
	    (op->address != RFID_ADDRESS_AUTO && op->reader->unaddressed))
		address = 0;
	for (const struct form *form = family->forms; form->name && !framed; form++)
		framed = is_framed_as(format_of_commands(form->format), address, req,
				      family->wide_opcodes, frame, len);
	assert(framed && len <= RFID_FRAME_MAX);

	assert(!(op->cmd->flags & RFID_CMD_DRY_RUN));
	if (opcode && strchr(family->changing, (char)opcode)) {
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
static void check_lengths(const struct family *family, const void *arg, unsigned int ioctl)
{
	const struct rfid_6b_access *iso6b = arg;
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
		assert(zero_from(bytes->data, bytes->len, sizeof(bytes->data)));
		break;
	case RFID_IOC_GET_MATCH:
		assert(zero_from(match->epc, match->epc_len, sizeof(match->epc)));
		break;
	case RFID_IOC_RAW:
		assert(zero_from(raw->data, raw->len, sizeof(raw->data)));
		break;
	default:
		assert(!family->lengths_fit || family->lengths_fit(arg, ioctl));
	}
}

void check_outcome(const struct rfid_op *op, const struct rfid_command *command, int err,
		   const struct sent *sent)
{
	const struct rfid_cmd *cmd = op->cmd;
	unsigned int ioctl = command->ioctl;

	assert(documented(-err));
	assert(!op->rx->op && !op->aside && !op->greeting && !op->hold && !op->deferred.type);
	assert(cmd->result < 2 * RFID_RESULT_NEEDS_RESTART && !cmd->reserved);
	assert((cmd->result & RFID_RESULT_STATUS) || !cmd->status);
	assert((cmd->result & (RFID_RESULT_TAG_ERROR | RFID_RESULT_WIDE_STATUS)) ||
	       !cmd->tag_error);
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
		check_lengths(family_in_use(op), cmd, ioctl);
}
