// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "../samples.h"
#include "scripts.h"

#define STANDING	GET_QUERY DESELECT "> 0C * < 0C 00"

static const struct {
	__u8 code;
	int error;
} errors[] = {
	{ 0x09, ENODATA }, { 0x10, ENODATA }, { 0x12, ENODATA }, { 0x13, ENODATA },
	{ 0x14, ENODATA }, { 0x1a, ENODATA }, { 0x1b, ENODATA }, { 0x1d, ENODATA },
	{ 0x2a, ENODATA }, { 0x2b, ENODATA }, { 0x2e, ENODATA }, { 0x16, EKEYREJECTED },
	{ 0x17, EIO }, { 0xa3, ERANGE }, { 0xb3, ERANGE }, { 0xe3, ERANGE }, { 0xc4, EACCES },
	{ 0xd0, EKEYREJECTED },
};

static bool is_sound(const struct bytes *frame)
{
	return frame->data[1] && format_passes(&m100_format, frame->data, frame->len) == frame->len;
}

/* An error does not name its request, so each is taken as the answer to a write. */
static void read_error(struct sample *sample, const __u8 *data, size_t len)
{
	for (size_t i = 0; i < ARRAY_SIZE(errors); i++) {
		struct command *row;

		if (errors[i].code != data[0])
			continue;
		row = expect(sample, RFID_IOC_WRITE,
			     keep(USER_MEMORY(0, 0, 1), sizeof(struct rfid_access)),
			     text("> 39 * < 39" ID "3000 > 49 * ! %s", sample->hex));
		row->error = errors[i].error == ENODATA && len > 1 ? ECOMM : errors[i].error;
		row->status = data[0];
	}
}

/* The reply starts with a length, the PC word and the EPC. */
static void read_access(struct sample *sample, __u8 opcode, const __u8 *data, size_t len)
{
	size_t id = 1 + data[0], words = opcode == 0x39 ? (len - id) / 2 : 1;
	struct rfid_access *access = access_to(data + 1, RFID_BANK_USER, words);
	struct command *row = expect(sample, opcode == 0x39 ? RFID_IOC_READ : RFID_IOC_WRITE,
				     access, text("> %02X * ! %s", opcode, sample->hex));

	/* Before a change, the tag is asked for its PC word. */
	if (opcode == 0x49)
		row->script = text("> 39 * < 39 %s %s %s", hex_text(data, id),
				   hex_text(data + 1, 2), row->script);
	row->done = words;
	if (opcode == 0x39)
		row->data = hex_text(data + id, len - id);
}

/* Whatever has no reading of its own must at least come whole out of a raw exchange. */
static void read_raw(struct sample *sample, __u8 opcode, const __u8 *data, size_t len)
{
	struct rfid_raw *out = KEEP(raw, .opcode = opcode, .len = len);

	memcpy(out->data, data, len);
	expect(sample, RFID_IOC_RAW, KEEP(raw, .opcode = opcode),
	       text("> %02X ! %s", opcode, sample->hex))->out = out;
}

void read_m100(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *data = frame + 5;
	const char *answer = text("> %02X * ! %s", frame[2], sample->hex);
	size_t len = sample->frame.len - 7;

	sample->protocol = protocol_named("m100");
	sample->address = NO_ADDRESS;
	if (!is_sound(&sample->frame)) {
		sample->remark = "a misprint, which must yield nothing";
		expect(sample, 0, NULL, text("! %s ~ 250", sample->hex));
	} else if (frame[1] == 0x02) {
		expect(sample, RFID_IOC_INVENTORY, NULL, answer)->events =
			text("%s raw=%02X dbm=%d; round tags=1", pc_and_epc(data + 1), data[0],
			     (__s8)data[0]);
	} else if (frame[2] == 0xff && data[0] == 0x15) {
		expect(sample, RFID_IOC_INVENTORY, NULL, text("> 22 ! %s", sample->hex))->events =
			"round tags=0";
	} else if (frame[2] == 0xff) {
		read_error(sample, data, len);
	} else if (frame[2] == 0x39 || frame[2] == 0x49) {
		read_access(sample, frame[2], data, len);
	} else if (frame[2] == 0xb7) {
		expect(sample, RFID_IOC_GET_POWER, NULL, answer)->out =
			KEEP(value, .value = big_endian(data, 2) / 100);
	} else {
		read_raw(sample, frame[2], data, len);
	}
	if (sample->row_count)
		sample->rows[0].standing = STANDING;
}
