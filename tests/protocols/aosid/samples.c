// SPDX-License-Identifier: GPL-2.0
#include "../samples.h"

void read_aosid(struct sample *sample)
{
	const __u8 *frame = sample->frame.data, *data = frame + 6;
	const char *steps = text("> %02X * ! %s", frame[3], sample->hex);
	size_t len = frame[5];
	struct command *row;

	sample->protocol = protocol_named("aosid");
	sample->address = frame[1] | frame[2] << 8;
	if (frame[3] == 0x20 && frame[4] == 0x01) {
		expect(sample, RFID_IOC_INVENTORY, NULL, steps)->events = "round tags=0";
	} else if (frame[3] == 0x20 && !data[0] && len >= 4 + epc_len(data + 1)) {
		size_t extra = len - 4 - epc_len(data + 1);
		char *memory = text(" data=255:0:%s", hex_text(data + len - 1 - extra, extra));

		expect(sample, 0, NULL, text("! %s", sample->hex))->events =
			text("%s ant=1 raw=%02X dbm=%d%s", pc_and_epc(data + 1), data[len - 1],
			     (__s8)data[len - 1], extra ? memory : "");
	} else if (frame[3] == 0x10) {
		expect(sample, 0, NULL, text("! %s", sample->hex))->events =
			text("epc=%s ant=%X", hex_text(data + 1, len - 1), BIT(data[0] - 1));
	} else if (frame[3] == 0x22) {
		row = expect(sample, RFID_IOC_WRITE, access_to(data + 1, RFID_BANK_USER, 1), steps);
		row->standing = text("> 2D * < 2D 00 > 21 * < 21 00 %s 0000", hex_text(data, len));
		row->done = 1;
	} else if (frame[3] == 0x34 && !len) {
		sample->remark = "command 34 is in no manual; only the raw exchange takes it";
		expect(sample, RFID_IOC_RAW, KEEP(raw, .opcode = frame[3]), steps);
	}
}
