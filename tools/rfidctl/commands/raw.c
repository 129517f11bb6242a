// SPDX-License-Identifier: GPL-2.0
#include "commands/commands.h"

static __u8 opcode[2];
static __u32 opcode_len;

static const struct field raw_options[] = {
	{ "data", "the payload", &kind_hex, IN(raw.data), LEN(raw.len) },
	{ "timeout", "how long to wait for the reply (default 1s)", &kind_period,
	  IN(raw.timeout_ms) },
	{}
};

/* In hex as the manuals have it, so that "21" is never taken for 0x15. */
static const struct field opcode_operand[] = {
	{ "OPCODE", NULL, &kind_hex, AT(opcode), &opcode_len, .attr = REQUIRED }, {}
};

static void run_raw(union argument *arg)
{
	json_t *reply = json_object();

	if (!opcode_len)
		die_usage("OPCODE is missing");
	arg->raw.opcode = opcode[0] | opcode[1] << 8;
	reader_ioctl(reader_open(false), options.command->request, arg);
	if (arg->cmd.result & RFID_RESULT_WIDE_STATUS)
		put(reply, "status", json_sprintf("%02X%02X", arg->cmd.tag_error, arg->cmd.status));
	else if (arg->cmd.result & RFID_RESULT_STATUS)
		put(reply, "status", value_hex(&arg->cmd.status, 1));
	put(reply, "data", value_hex(arg->raw.data, arg->raw.len));
	print_object(reply);
}

const struct command raw_commands[] = {
	{ "raw", "send an undocumented command, in hex; aosid takes CID1:CID2",
	  "raw 21\nraw 2F --data 1A\nraw 81:32", run_raw, { raw_options, option_address },
	  opcode_operand, .request = RFID_IOC_RAW },
	{}
};
