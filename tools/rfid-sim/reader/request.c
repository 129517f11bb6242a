// SPDX-License-Identifier: GPL-2.0
/* One command, from its frame to its handler. */
#include <fcntl.h>
#include <unistd.h>

#include "protocol.h"

static int gain_of(struct reader *reader)
{
	const struct value *power = setting_value(reader, "power");
	int gain = (int)power->number - (int)reader->factory[power - reader->values].number;

	return gain / (int)(config.protocol->power_per_db ?: 1);
}

struct request request_new(struct reader *reader, int64_t time)
{
	air_begin(&reader->field, air_is_real ? gain_of(reader) : 0);
	return (struct request){
		.reader = reader,
		.address = reader->values[ADDRESS].number,
		.baud = baud_of(reader),
		.due = later(time, reader->sender.busy_until),
	};
}

static const struct command *find_in(const struct command *const *table, const struct request *req)
{
	for (; table && *table; table++)
		for (const struct command *command = *table; command->run; command++)
			if (command->opcode == req->opcode && command->action == req->action)
				return command;
	return NULL;
}

static const struct command *find_command(const struct request *req)
{
	if (config.lacks[req->opcode])
		return NULL;
	return find_in(config.model->commands, req) ?: find_in(config.protocol->commands, req);
}

static void cover(const struct command *command)
{
	static bool covered[256][2];
	bool *seen = &covered[command->opcode][command->action & 1];
	char action[4] = "";
	int fd;

	if (!config.coverage || *seen || command->flags & UNLISTED)
		return;
	*seen = true;
	if (command->action)
		snprintf(action, sizeof(action), "/%02X", command->action);
	fd = open(config.coverage, O_WRONLY | O_APPEND | O_CREAT, 0666);
	if (fd < 0 ||
	    dprintf(fd, "%s %02X%s\n", config.model->name ?: config.protocol->name, command->opcode,
		    action) < 0)
		err(1, "%s", config.coverage);
	close(fd);
}

static void carry_out(struct request *req)
{
	const struct protocol *protocol = config.protocol;
	int64_t start = req->due;

	req->command = find_command(req);
	if (!req->command) {
		take_reject(req, UNKNOWN_COMMAND);
		return;
	}
	if (protocol->admit && !protocol->admit(req))
		return;
	if (!(req->command->flags & ARGS) && !take_done(req))
		return;
	req->endless = req->reader->endless && req->command->flags & ROUND &&
		       !req->reader->cut_short;
	req->command->run(req);
	stats[AIR_US] += (req->due - start) / 1000;
	settings_commit(req->reader, req->temporary);
	if (req->fault)
		return;
	cover(req->command);
	if (!req->answered && !req->endless)
		reply(req, 0);
}

static bool strikes(struct mishap *mishap, const struct request *req)
{
	if (!mishap->armed || (mishap->opcode >= 0 && mishap->opcode != req->opcode))
		return false;
	mishap->armed = false;
	return true;
}

static void answer(struct request *req)
{
	struct reader *reader = req->reader;
	struct frame *canned = reader->canned;

	reader->last_command = req->due;
	req->dropped = strikes(&reader->drop, req);
	req->due += config.slow_ms * MS;
	if (strikes(&reader->delay, req))
		req->due += reader->delay.delay;
	if (!canned) {
		carry_out(req);
		return;
	}
	reader->canned = canned->next;
	canned->baud = req->baud;
	output_queue(canned, req->due);
}

bool request_serve(struct reader *reader, const uint8_t *frame, size_t len, int64_t time)
{
	struct request req = request_new(reader, time);

	if (!config.protocol->open(&req, frame, len))
		return false;
	if (config.protocol->intact(frame, len))
		answer(&req);
	else
		req.fault = BAD_CHECKSUM;
	if (req.fault) {
		req.out.len = 0;
		config.protocol->refuse(&req);
	} else if (req.endless) {
		put_bytes(&reader->running, frame, len);
	}
	return req.fault;
}

bool request_interrupts(struct reader *reader, const uint8_t *frame, size_t len)
{
	struct request req = request_new(reader, now());

	if (config.protocol->open(&req, frame, len) && config.protocol->intact(frame, len))
		req.command = find_command(&req);
	return req.command && req.command->flags & INTERRUPTS && !req.left;
}

/* An endless round is its command over and over; the last time is an ordinary one. */
void request_resume(struct reader *reader)
{
	struct request req = request_new(reader, now());

	if (config.protocol->open(&req, reader->running.data, reader->running.len))
		carry_out(&req);
	if (!req.endless)
		reader->running.len = 0;
	reader->cut_short = false;
}
