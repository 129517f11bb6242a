// SPDX-License-Identifier: GPL-2.0
/* Made-up replies in every shape that readers are known to send, whole and byte by byte. */
#include "frames/frames.h"

void play(struct command_table table)
{
	table.bytewise = true;
	commands_pin(&table);
}

/* The tests' own framing, against sums worked out apart from it. */
static void test_builders(const void *arg)
{
	static const struct {
		enum framing framing;
		int address;
		const char *body, *command, *reply;
	} known[] = {
		{ FRAMING_CRC16, 0x05, "2F17", "05052F170E90", "05052F170E90" },
		{ FRAMING_IND903, 0x02, "761B", "A00402761BC9", "A00402761BC9" },
		{ FRAMING_AOSID, 0x0102, "510012", "7C0201510001121D", "CC020151000112CD" },
		{ FRAMING_SL144, NO_ADDRESS, "F004", "4003F004C9", "F002040A" },
		{ FRAMING_SL144, 0x09, "F004", "4004F00904BF", "F003040900" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(known); i++) {
		struct bytes body = hex(known[i].body);
		struct bytes command = wire_command(known[i].framing, known[i].address, &body);
		struct bytes reply = wire_reply(known[i].framing, known[i].address, &body);

		CHECK_STR(hex_text(command.data, command.len), known[i].command);
		CHECK_STR(hex_text(reply.data, reply.len), known[i].reply);
	}
}

int main(void)
{
	tap_run(test_builders, NULL, "the scripted reader frames as the manuals do");
	crc16_frames();
	ind903_frames();
	aosid_frames();
	sl144_frames();
	return tap_done();
}
