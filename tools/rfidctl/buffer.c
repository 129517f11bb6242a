// SPDX-License-Identifier: GPL-2.0
/* The tags that a reader has stored. */
#include "stream.h"

static const struct field buffer_options[] = {
	{ "clear", "empty it afterwards", SETS(arg.buffer.flags, RFID_BUFFER_CLEAR) },
	{ "first", "skip N records", &kind_number, AT(arg.buffer.first) },
	{ "count", "fetch at most N records", &kind_number, AT(arg.buffer.count) },
	{}
};

static const struct field count_result[] = {
	{ "count", NULL, &kind_number, AT(arg.value.value) }, {}
};

void run_fetch(void)
{
	exclude("csv", "json");
	report_fetch(open_device(true), command->request);
}

const struct command buffer_commands[] = {
	{ "buffer read", "print the tags in the reader's buffer",
	  "inventory --to-buffer\nbuffer read --clear --csv",
	  run_fetch, { buffer_options, report_options, filter_options, address_option },
	  .request = RFID_IOC_READ_BUFFER },
	{ "buffer take", "print them while the reader forgets them, arrived or not (ind903)",
	  "buffer take", run_fetch, { report_options, filter_options, address_option },
	  .request = RFID_IOC_IND903_TAKE_BUFFER },
	{ "buffer count", "count the tags in the buffer", "buffer count", run_action,
	  { address_option }, .request = RFID_IOC_GET_BUFFER_COUNT, .results = count_result },
	{ "buffer clear", "empty the buffer", "buffer clear", run_action, { address_option },
	  .request = RFID_IOC_CLEAR_BUFFER },
	{ "records read", "print what auto-run and trigger modes have stored (dl6960)",
	  "records read --json",
	  run_fetch, { buffer_options, report_options, filter_options, address_option },
	  .request = RFID_IOC_DL6960_READ_RECORDS },
	{ "records clear", "forget those records (dl6960)", "records clear", run_action,
	  { address_option }, .request = RFID_IOC_DL6960_CLEAR_RECORDS },
	{}
};
