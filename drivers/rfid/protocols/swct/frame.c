// SPDX-License-Identifier: GPL-2.0
/* SW/CT: frames, the tags in them, and what they tell of the reader. */

#include <linux/kernel.h>

#include "swct.h"

/* A reply has its status next. The length counts the bytes after itself. */
struct swct_header {
	u8 magic[2];
	u8 len[2];
	u8 address;
	u8 opcode;
};

#define SWCT_UNCOUNTED		offsetof(struct swct_header, address)
#define SWCT_DATA_AT		(sizeof(struct swct_header) + 1)
#define SWCT_EMPTY_SIZE		(SWCT_DATA_AT + 1)
#define SWCT_MAX_SIZE		(SWCT_UNCOUNTED + 1024)
#define SWCT_MAX_DATA		(SWCT_MAX_SIZE - SWCT_EMPTY_SIZE)
/* More than any reply of a fixed layout has. */
#define SWCT_SHORT_DATA		16

/* In the type of a record: a time follows it. */
#define SWCT_TIMED		BIT(7)

/* For a model with SWCT_NEEDS_REST, after a reply and after one to a change. */
#define SWCT_REST_MS		60
#define SWCT_CHANGE_REST_MS	450

static_assert(SWCT_MAX_SIZE <= RFID_LIST_MAX);

static bool swct_changes(u8 opcode)
{
	switch (opcode) {
	case SWCT_SET_SETTINGS:
	case SWCT_DEFAULT_SETTINGS:
	case SWCT_SET_ONE:
	case SWCT_SET_NETWORK:
	case SWCT_DEFAULT_NETWORK:
	case SWCT_SET_CLOCK:
	case SWCT_SET_SPECIAL:
	case SWCT_SET_BAND:
		return true;
	default:
		return false;
	}
}

/* The most data that can follow the status, or -1 if there is no such frame. */
static int swct_room(u8 opcode)
{
	switch (opcode) {
	case SWCT_INVENTORY:
	case SWCT_REPORT:
		return SWCT_MAX_DATA;
	case SWCT_READ:
	case SWCT_GET_SETTINGS:
	case SWCT_GET_NETWORK:
	case SWCT_GET_SPECIAL:
		return RFID_BYTES_SIZE;
	case SWCT_WRITE:
	case SWCT_IDENTITY:
	case SWCT_GET_ONE:
	case SWCT_GET_CLOCK:
	case SWCT_RESTART:
	case SWCT_GET_BAND:
	case SWCT_STOP:
	case SWCT_START:
	case SWCT_CLOSE_RELAY:
	case SWCT_OPEN_RELAY:
	case SWCT_TEST_RADIO:
	case SWCT_TEST_ANTENNAS:
	case SWCT_HEARTBEAT:
		return SWCT_SHORT_DATA;
	default:
		return swct_changes(opcode) ? SWCT_SHORT_DATA : -1;
	}
}

static int swct_parse(const struct rfid_rx *rx, const u8 *buf, size_t len, struct rfid_frame *f)
{
	const struct swct_header *header = (const void *)buf;
	size_t size;
	int room;

	if (buf[0] != 'C' || (len > 1 && buf[1] != 'T'))
		return RFID_NO_FRAME;
	if (len < SWCT_EMPTY_SIZE)
		return RFID_NEED_MORE;

	size = SWCT_UNCOUNTED + rfid_load(header->len, sizeof(header->len));
	f->status = buf[sizeof(*header)];
	room = f->status <= SWCT_OK ? swct_room(header->opcode) : -1;
	if (rfid_rx_raw(rx, header->opcode))
		room = RFID_BYTES_SIZE;
	if (size < SWCT_EMPTY_SIZE || (int)(size - SWCT_EMPTY_SIZE) > room)
		return RFID_NO_FRAME;

	/* The manual's replies to this count a byte that they lack, and a reader might too. */
	if (header->opcode == SWCT_TEST_RADIO && size == SWCT_EMPTY_SIZE + 1 &&
	    !rfid_checksum(buf, SWCT_EMPTY_SIZE))
		size = SWCT_EMPTY_SIZE;
	if (len < size)
		return RFID_NEED_MORE;
	if (rfid_checksum(buf, size))
		return RFID_BAD_CHECKSUM;

	f->address = header->address;
	f->opcode = header->opcode;
	f->data = buf + SWCT_DATA_AT;
	f->len = size - SWCT_EMPTY_SIZE;
	return size;
}

static size_t swct_encode(u8 *buf, u32 address, const struct rfid_request *req)
{
	struct swct_header *header = (void *)buf;

	header->magic[0] = 'S';
	header->magic[1] = 'W';
	rfid_store(header->len, sizeof(header->len),
		   sizeof(*header) + req->len + 1 - SWCT_UNCOUNTED);
	header->address = address;
	header->opcode = req->opcode;
	return rfid_put_frame(buf, sizeof(*header), req);
}

struct swct_record {
	u8 antenna;
	u8 rssi;
	const u8 *id;
	size_t id_len;
	const struct rfid_date *time;
};

static enum rfid_id_type swct_id_type(struct rfid_reader *reader)
{
	u8 area = swct_state(reader)->area;

	if (area == RFID_SWCT_AREA_EPC)
		return RFID_ID_EPC;
	return area == RFID_SWCT_AREA_TID ? RFID_ID_TID : RFID_ID_MEMORY;
}

static bool swct_take_record(struct rfid_cursor *list, struct swct_record *record)
{
	size_t len = rfid_get(list, 1), after_id;
	struct rfid_cursor c = rfid_cursor(rfid_take(list, len), len);
	bool timed;

	if (list->overrun)
		return false;
	timed = rfid_get(&c, 1) & SWCT_TIMED;
	record->antenna = rfid_get(&c, 1);
	after_id = 1 + (timed ? sizeof(*record->time) : 0);
	record->id_len = c.left - min(c.left, after_id);
	record->id = rfid_take(&c, record->id_len);
	record->rssi = rfid_get(&c, 1);
	record->time = timed ? (const void *)rfid_take(&c, sizeof(*record->time)) : NULL;
	return rfid_ended(&c);
}

static void swct_emit_record(struct rfid_frame *f, const struct swct_record *record)
{
	enum rfid_id_type type = swct_id_type(f->reader);
	struct rfid_tag *tag;

	if (record->id_len <= (type == RFID_ID_EPC ? RFID_EPC_MAX : RFID_ID_SIZE)) {
		tag = rfid_tag_start(f, type, record->id, record->id_len);
	} else {
		/* A scan area can be longer than any id. */
		tag = rfid_tag_start(f, RFID_ID_MEMORY, record->id, 0);
		rfid_tag_data(tag, RFID_BANK_UNKNOWN, 0, record->id, record->id_len);
	}
	rfid_tag_antennas(tag, rfid_antenna_bit(record->antenna - 1));
	rfid_tag_rssi_raw(tag, record->rssi);
	if (record->time)
		rfid_tag_times(tag, record->time, record->time);
	rfid_tag_emit(f);
}

/* @list must be exactly @count records. */
static bool swct_decode_list(struct rfid_frame *f, struct rfid_cursor list, unsigned int count)
{
	struct rfid_cursor c = list;
	struct swct_record record;
	unsigned int i;

	for (i = 0; i < count; i++)
		if (!swct_take_record(&c, &record))
			return false;
	if (!rfid_ended(&c))
		return false;

	while (count-- && swct_take_record(&list, &record))
		swct_emit_record(f, &record);
	return true;
}

static enum rfid_verdict swct_decode_round(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	struct rfid_round round = {};

	if (f->status == SWCT_OK) {
		unsigned int count = rfid_get(&c, 2);

		if (!swct_decode_list(f, c, count))
			return RFID_BAD;
		/* No second frame follows one that has no room for another such tag. */
		if (count && f->len + c.left / count > SWCT_MAX_DATA)
			round.flags = RFID_ROUND_INCOMPLETE;
	} else if (f->len > 2 || rfid_load(f->data, f->len)) {
		return RFID_BAD;
	}
	if (f->op)
		rfid_emit_round(f, &round);
	return RFID_FINAL;
}

static enum rfid_verdict swct_decode_unasked(struct rfid_frame *f)
{
	struct rfid_cursor c = rfid_cursor(f->data, f->len);
	unsigned int count;

	if (f->status != SWCT_OK || !rfid_take(&c, SWCT_SERIAL_SIZE))
		return RFID_BAD;
	f->op = NULL;
	f->rx->stray = false;
	if (f->opcode == SWCT_HEARTBEAT) {
		rfid_emit(f, RFID_EVENT_HEARTBEAT, NULL, 0);
		return RFID_UNSOLICITED;
	}

	count = rfid_get(&c, 1);
	if (!swct_decode_list(f, c, count))
		return RFID_BAD;
	rfid_emit_accept(f);
	f->reader->streaming = true;
	return RFID_UNSOLICITED;
}

static void swct_note_mode(struct rfid_reader *reader, u8 mode)
{
	swct_state(reader)->mode = mode;
	reader->streaming = mode != SWCT_MODE_ANSWER;
}

static void swct_note_settings(struct rfid_reader *reader, const u8 *data, size_t len)
{
	struct swct_state *state = swct_state(reader);
	struct swct_settings settings = {};

	memcpy(&settings, data, min(len, sizeof(settings)));
	if (len <= SWCT_AT(baud) || settings.start.marker != SWCT_MARKER)
		return;
	swct_note_mode(reader, settings.mode);
	state->known = true;
	state->area = settings.area;
	state->hold = settings.hold;
	state->session = settings.session;
}

/* @pair is a setting's number and its value. */
static void swct_note_one(struct rfid_reader *reader, const u8 *pair)
{
	if (pair[0] == SWCT_NUMBER(mode))
		swct_note_mode(reader, pair[1]);
	else if (pair[0] == SWCT_NUMBER(hold))
		swct_state(reader)->hold = pair[1];
}

/* The first byte of the serial number is the model's. */
static void swct_note_model(struct rfid_frame *f, u8 code)
{
	const struct rfid_model *model = f->protocol->models;

	while (model->name && model->code != code)
		model++;
	rfid_model_identify(f->rx, f->reader, model->name ? model : f->protocol->models,
			    model->name);
}

static bool swct_decode_success(struct rfid_frame *f)
{
	const struct rfid_request *req = f->op ? f->op->request : NULL;
	const struct swct_identity *identity = (const void *)f->data;

	switch (f->opcode) {
	case SWCT_IDENTITY:
		if (f->len < sizeof(*identity))
			return false;
		swct_note_model(f, identity->serial[0]);
		break;
	case SWCT_GET_SETTINGS:
		swct_note_settings(f->reader, f->data, f->len);
		break;
	case SWCT_SET_SETTINGS:
		if (req)
			swct_note_settings(f->reader, req->data, req->len);
		break;
	case SWCT_GET_ONE:
		if (f->len != 2)
			return false;
		swct_note_one(f->reader, f->data);
		if (req && req->data[0] != f->data[0])
			f->op = NULL;
		break;
	case SWCT_SET_ONE:
		if (req)
			swct_note_one(f->reader, req->data);
		break;
	}
	return true;
}

static enum rfid_verdict swct_decode(struct rfid_frame *f)
{
	u64 rest_ms = swct_changes(f->opcode) ? SWCT_CHANGE_REST_MS : SWCT_REST_MS;
	enum rfid_verdict verdict = RFID_FINAL;

	if (f->opcode == SWCT_REPORT || f->opcode == SWCT_HEARTBEAT)
		return swct_decode_unasked(f);
	if (f->opcode == SWCT_INVENTORY)
		verdict = swct_decode_round(f);
	else if (f->status == SWCT_OK && !swct_decode_success(f))
		verdict = RFID_BAD;

	if (rfid_frame_model(f)->quirks & SWCT_NEEDS_REST)
		f->reader->ready_at = f->rx->now + rest_ms * NSEC_PER_MSEC;
	return verdict;
}

static int swct_result(struct rfid_op *op)
{
	static const struct rfid_status codes[] = { { SWCT_OK, 0 } };
	struct rfid_reply *reply = &op->reply;
	const struct swct_block *block = (const void *)reply->data;
	int err = rfid_reply_status(op, reply->status, codes, ARRAY_SIZE(codes));

	switch (reply->opcode) {
	case SWCT_INVENTORY:
		return err ? -ENODATA : 0;
	case SWCT_READ:
	case SWCT_WRITE:
		reply->vague = err;
		return err;
	case SWCT_GET_SETTINGS:
	case SWCT_GET_NETWORK:
	case SWCT_GET_SPECIAL:
		if (!err && (reply->len < sizeof(*block) || block->marker != SWCT_MARKER))
			return -EPROTO;
		return err;
	default:
		return err;
	}
}

const struct rfid_wire swct_wire = {
	.protocols	= RFID_DIALECTS(&rfid_swct),
	.parse		= swct_parse,
	.decode		= swct_decode,
	.encode		= swct_encode,
	.result		= swct_result,
	.max_data	= U8_MAX,
	.max_opcode	= U8_MAX,
	.broadcast	= 0xff,
	.probe_opcode	= SWCT_IDENTITY,
};
