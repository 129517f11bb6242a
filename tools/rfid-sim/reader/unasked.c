// SPDX-License-Identifier: GPL-2.0
/* What a reader does without being asked. */
#include "protocol.h"

void unasked_heartbeat(struct reader *reader)
{
	struct request req = request_new(reader, now());

	config.protocol->heartbeat(&req);
}

void unasked_boot(struct reader *reader)
{
	struct request req = request_new(reader, now());

	if (config.protocol->boot)
		config.protocol->boot(&req);
}

/* A round waits until the last has left, so a line that nobody reads stops the reader. */
static int64_t run_rounds(struct reader *reader)
{
	const struct protocol *protocol = config.protocol;
	int64_t time, pause = MS;

	if (reader->sender.queued ||
	    !(reader->running.len || (protocol->stream && protocol->streaming(reader))))
		return NEVER;
	time = now();
	if (time < later(reader->next_round, reader->sender.busy_until))
		return later(reader->next_round, reader->sender.busy_until);
	if (reader->running.len) {
		request_resume(reader);
	} else {
		struct request req = request_new(reader, time);

		pause = later(pause, protocol->stream(&req) * MS);
	}
	reader->next_round = time + pause;
	return reader->next_round;
}

int64_t unasked_run(struct reader *reader)
{
	int64_t wake = config.protocol->timers ? config.protocol->timers(reader) : NEVER;

	return earlier(wake, run_rounds(reader));
}
