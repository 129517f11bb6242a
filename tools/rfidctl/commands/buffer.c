// SPDX-License-Identifier: GPL-2.0
/* The tags that a reader has stored. */
#include "commands/commands.h"
#include "output/report.h"
#include "reader/round.h"

const struct field buffer_options[] = {
	{ "clear", "empty it afterwards", SETS_IN(buffer.flags, RFID_BUFFER_CLEAR) },
	{ "first", "skip N records", &kind_number, IN(buffer.first) },
	{ "count", "fetch at most N records", &kind_number, IN(buffer.count) },
	{}
};

static const struct field count_result[] = {
	{ "count", NULL, &kind_number, IN(value.value) }, {}
};

const struct command buffer_commands[] = {
	{ "buffer read", "print the tags in the reader's buffer",
	  "inventory --to-buffer\nbuffer read --clear --csv",
	  fetch_run, { buffer_options, report_options, filter_options, option_address },
	  .request = RFID_IOC_READ_BUFFER },
	{ "buffer take", "print the buffer while the reader forgets it, arrived or not (ind903)",
	  "buffer take", fetch_run, { report_options, filter_options, option_address },
	  .request = RFID_IOC_IND903_TAKE_BUFFER },
	{ "buffer count", "count the tags in the buffer", "buffer count", action_run,
	  { option_address }, .request = RFID_IOC_GET_BUFFER_COUNT, .results = count_result },
	{ "buffer clear", "empty the buffer", "buffer clear", action_run, { option_address },
	  .request = RFID_IOC_CLEAR_BUFFER },
	{}
};
