// SPDX-License-Identifier: GPL-2.0
/* One command: finding its handler, taking its parameters, sending its replies. */
#include <fcntl.h>
#include <unistd.h>

#include "protocol.h"

struct request request_new(struct reader *reader, int64_t time)
{
	return (struct request){
		.reader = reader,
		.address = reader->values[ADDRESS].number,
		.baud = reader->values[BAUD].number,
		.due = later(time, reader->busy_until),
	};
}

void reject(struct request *req, enum fault fault)
{
	if (!req->fault)
		req->fault = fault;
}

void require(struct request *req, bool condition, uint8_t refusal)
{
	if (condition || req->fault)
		return;
	req->fault = BAD_VALUE;
	req->refusal = refusal;
}

const uint8_t *take_bytes(struct request *req, size_t len)
{
	static const uint8_t zeros[512];

	if (len > req->left)
		reject(req, BAD_LENGTH);
	if (req->fault)
		return zeros;
	req->in += len;
	req->left -= len;
	return req->in - len;
}

uint32_t take(struct request *req, size_t size)
{
	return number_at(take_bytes(req, size), size);
}

uint32_t take_in(struct request *req, size_t size, uint32_t min, uint32_t max)
{
	uint32_t value = take(req, size);

	require(req, value >= min && value <= max, 0);
	return req->fault ? min : value;
}

uint8_t take_or(struct request *req, uint8_t min, uint8_t max, uint8_t refusal)
{
	uint8_t value = take(req, 1);

	require(req, value >= min && value <= max, refusal);
	return req->fault ? min : value;
}

bool parsed(struct request *req)
{
	if (req->left)
		reject(req, BAD_LENGTH);
	return !req->fault;
}

void reply_bare(struct request *req, const struct bytes *bytes, size_t length_at)
{
	if (!req->dropped) {
		struct frame *frame = frame_new(req->reader, bytes->data, bytes->len);

		frame->baud = req->baud;
		frame->tags = req->tags;
		frame->ends_round = req->ends_round;
		frame->length_at = length_at;
		output_queue(frame, req->due);
	}
	req->answered = true;
	req->out.len = 0;
	req->tags = 0;
}

void reply(struct request *req, uint8_t status)
{
	struct bytes frame;

	frame.len = 0;
	options.protocol->wrap(req, status, &frame);
	reply_bare(req, &frame, options.protocol->length_at);
}

void round_begin(struct request *req)
{
	req->due += options.air_ms * MS;
	req->reader->busy_until = req->due;
	req->reader->rounds++;
	stats[ROUNDS]++;
}

bool round_end(struct request *req)
{
	req->ends_round = !req->endless;
	return req->ends_round;
}

static const struct command *find_command(const struct request *req)
{
	for (const struct command *const *table = options.protocol->commands; *table; table++)
		for (const struct command *command = *table; command->run; command++)
			if (command->opcode == req->opcode && command->action == req->action)
				return command;
	return NULL;
}

static void cover(const struct command *command)
{
	static bool covered[256][2];
	bool *seen = &covered[command->opcode][command->action & 1];
	char action[4] = "";
	int fd;

	if (!options.coverage || *seen || command->flags & UNLISTED)
		return;
	*seen = true;
	if (command->action)
		snprintf(action, sizeof(action), "/%02X", command->action);
	fd = open(options.coverage, O_WRONLY | O_APPEND | O_CREAT, 0666);
	if (fd < 0 ||
	    dprintf(fd, "%s %02X%s\n", options.protocol->name, command->opcode, action) < 0)
		err(1, "%s", options.coverage);
	close(fd);
}

static void carry_out(struct request *req)
{
	const struct protocol *protocol = options.protocol;

	req->command = find_command(req);
	if (!req->command) {
		reject(req, UNKNOWN_COMMAND);
		return;
	}
	if (protocol->admit && !protocol->admit(req))
		return;
	if (!(req->command->flags & ARGS) && !parsed(req))
		return;
	req->endless = req->reader->endless && req->command->flags & ROUND;
	req->command->run(req);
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

	if (!options.protocol->open(&req, frame, len))
		return false;
	if (options.protocol->intact(frame, len))
		answer(&req);
	else
		req.fault = BAD_CHECKSUM;
	if (req.fault) {
		req.out.len = 0;
		options.protocol->refuse(&req);
	} else if (req.endless) {
		put_bytes(&reader->running, frame, len);
	}
	return req.fault;
}

/* An endless round is its command over and over; the last time is an ordinary one. */
void request_resume(struct reader *reader)
{
	struct request req = request_new(reader, now());

	if (options.protocol->open(&req, reader->running.data, reader->running.len))
		carry_out(&req);
	if (!req.endless)
		reader->running.len = 0;
}
