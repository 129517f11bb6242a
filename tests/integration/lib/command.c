// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/rfid_ind903.h>

#include "command.h"
#include "event.h"

union argument {
	struct rfid_cmd cmd;
	struct rfid_access access;
	struct rfid_6b_access access_6b;
	struct rfid_inventory inventory;
	struct rfid_ind903_fast fast;
	__u32 words[sizeof(struct rfid_access) / 4];
};

struct run {
	const struct command_table *table;
	struct script *script;
	const struct command *row;
	const struct limit *limit;
};

static union argument argument_of(unsigned long request, const void *from)
{
	union argument arg;

	memset(&arg, 0, sizeof(arg));
	if (from)
		memcpy(&arg, from, _IOC_SIZE(request));
	return arg;
}

static union argument expected(const struct command *row)
{
	union argument want = argument_of(row->request, row->out ?: row->in);
	bool is_6b = _IOC_SIZE(row->request) == sizeof(want.access_6b);

	if (row->done)
		*(is_6b ? &want.access_6b.done : &want.access.done) = row->done;
	if (row->data)
		hex_copy(is_6b ? want.access_6b.data : want.access.data, row->data);
	return want;
}

static struct rfid_round *round_of(unsigned long request, union argument *arg)
{
	if (request == RFID_IOC_INVENTORY)
		return &arg->inventory.round;
	return request == RFID_IOC_IND903_FAST_INVENTORY ? &arg->fast.round : NULL;
}

static void check_argument(const struct command *row, const union argument *arg)
{
	union argument want = expected(row);

	for (size_t i = sizeof(arg->cmd) / 4; i < _IOC_SIZE(row->request) / 4; i++)
		if (arg->words[i] != want.words[i])
			FAIL("at offset %zu the result is %u (%s), not %u (%s)", 4 * i,
			     arg->words[i], hex_text(&arg->words[i], 4), want.words[i],
			     hex_text(&want.words[i], 4));
}

static void check_status(const struct command *row, const struct rfid_cmd *cmd)
{
	if (row->status) {
		CHECK(cmd->result & RFID_RESULT_STATUS);
		CHECK_EQ(cmd->status |
			 (cmd->result & RFID_RESULT_WIDE_STATUS ? cmd->tag_error << 8 : 0),
			 row->status);
	}
	if (row->tag_error) {
		CHECK(cmd->result & RFID_RESULT_TAG_ERROR);
		CHECK_EQ(cmd->tag_error, row->tag_error);
	}
	if (!(cmd->result & (RFID_RESULT_TAG_ERROR | RFID_RESULT_WIDE_STATUS)))
		CHECK_EQ(cmd->tag_error, 0);
}

/* Returns the round that the argument reports, in words, or NULL. */
static char *call_row(const struct port *port, const struct command *row, struct script *script)
{
	union argument arg = argument_of(row->request, row->in);
	struct rfid_round *round = round_of(row->request, &arg);
	int error = call(port->fd, row->request, &arg);
	char *outcome = NULL;

	if (script)
		script_check(script);
	CHECK_ERRNO(error, row->error);
	if (round) {
		struct rfid_event event = { .type = RFID_EVENT_ROUND, .round = *round };

		outcome = event_text(&event);
		memset(round, 0, sizeof(*round));
	}
	if (script)
		check_status(row, &arg.cmd);
	if (!row->any_out && (script || row->sim == SIM_SAME))
		check_argument(row, &arg);
	if (row->baud)
		CHECK_EQ(port_line(port).baud, row->baud);
	return outcome;
}

void command_call(const struct port *port, const struct command *row)
{
	call_row(port, row, NULL);
}

void command_check(struct script *script, const struct command *row)
{
	const struct port *port = script_port(script);
	long long sent = row->script[0] ? 0 : port_stat(port, "tx_bytes");
	char *outcome = NULL;

	event_drain(port->fd);
	if (row->standing)
		script_standing(script, row->standing);
	script_play(script, row->script);
	if (row->request)
		outcome = call_row(port, row, script);
	else
		script_settle(script);
	CHECK_EVENTS(port->fd, row->events ?: "");
	if (outcome && row->events)
		CHECK_STR(outcome, strstr(row->events, "round"));
	if (!row->script[0])
		CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

static void test_row(const void *arg)
{
	const struct run *run = arg;

	script_bytewise(run->script, false);
	command_check(run->script, run->row);
	if (run->table->bytewise) {
		tap_step("byte by byte");
		script_bytewise(run->script, true);
		command_check(run->script, run->row);
	}
}

static void test_dry_run(const void *arg)
{
	const struct run *run = arg;
	const struct port *port = script_port(run->script);
	struct rfid_info info = port_info(port);
	long long sent = port_stat(port, "tx_bytes");

	for (const struct command *row = run->table->rows; row->name; row++) {
		union argument in = argument_of(row->request, row->in);

		if (row->error)
			continue;
		tap_step("%s", row->name);
		CHECK(info_has(&info, row->request));
		in.cmd.flags = RFID_CMD_DRY_RUN;
		CALL(port->fd, row->request, &in);
	}
	CHECK_EQ(port_stat(port, "tx_bytes"), sent);
}

static const struct command *first_row(const struct command_table *table, unsigned long request)
{
	for (const struct command *row = table->rows; row->name; row++)
		if (row->request == request)
			return row;
	FAIL("no row has this ioctl");
}

static bool allows(const struct rfid_range *range, __u32 value)
{
	if (value < range->min || value > range->max)
		return false;
	for (size_t i = 0; !range->step && i < RFID_MAX_CHOICES; i++)
		if (range->choices[i] == value)
			return true;
	return range->step && (value - range->min) % range->step == 0;
}

/* A good value is only checked; a bad one is meant in earnest. */
static void try_value(const struct run *run, const struct rfid_range *range, __u32 value)
{
	unsigned long request = run->limit->request;
	union argument arg = argument_of(request, first_row(run->table, request)->in);
	bool good = allows(range, value);

	tap_step("the value %u", value);
	arg.words[range->offset / 4] = value;
	arg.cmd.flags = good ? RFID_CMD_DRY_RUN : 0;
	CHECK_ERRNO(call(script_fd(run->script), request, &arg), good ? 0 : ERANGE);
	if (good)
		return;
	CHECK(arg.cmd.result & RFID_RESULT_RANGE);
	CHECK_EQ(arg.cmd.range.offset, range->offset);
	CHECK_EQ(arg.cmd.range.min, range->min);
	CHECK_EQ(arg.cmd.range.max, range->max);
	/* A run of numbers may come as a list too. */
	for (__u32 n = range->min; n <= range->max && n < range->min + 256; n++)
		if (allows(&arg.cmd.range, n) != allows(range, n))
			FAIL("the range that is reported is wrong about %u", n);
}

static void test_limit(const void *arg)
{
	const struct run *run = arg;
	struct rfid_range range = run->limit->range;
	long long sent = port_stat(script_port(run->script), "tx_bytes");

	for (size_t i = 0; !range.step && i < RFID_MAX_CHOICES; i++) {
		range.min = range.choices[0];
		if (range.choices[i] > range.max)
			range.max = range.choices[i];
	}
	for (int near = -1; near <= 1; near++) {
		try_value(run, &range, range.min + near);
		try_value(run, &range, range.max + near);
	}
	/* These would pass if only the low bits were looked at. */
	try_value(run, &range, range.min + 0x100);
	try_value(run, &range, range.min + 0x10000);
	CHECK_EQ(port_stat(script_port(run->script), "tx_bytes"), sent);
}

static void pin(const void *arg)
{
	const struct command_table *table = arg;
	const char *title = table->title ?: table->protocol->name;
	struct run run = { .table = table };

	run.script = script_start_at(table->protocol, table->address ?: table->protocol->address,
				     table->standing);
	if (table->limits)
		tap_run(test_dry_run, &run, "%s: a dry run of each command sends nothing", title);
	for (run.limit = table->limits; run.limit && run.limit->name; run.limit++)
		tap_run(test_limit, &run, "%s: the range of %s", title, run.limit->name);
	for (run.row = table->rows; run.row->name; run.row++)
		tap_run(test_row, &run, "%s: %s", title, run.row->name);
}

void commands_pin(const struct command_table *table)
{
	tap_group(pin, table, "%s: a scripted reader is found",
		  table->title ?: table->protocol->name);
}
