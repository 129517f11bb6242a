// SPDX-License-Identifier: GPL-2.0
/* A reader's life, and what it does without being asked. */
#include "protocol.h"

#define KEEPALIVE_PERIOD	(30 * SECOND)

struct reader *readers;

struct reader *reader_new(unsigned int address)
{
	struct reader *reader = allocate(sizeof(*reader)), **link;

	for (link = &readers; *link; link = &(*link)->next)
		reader->field.place++;
	*link = reader;
	settings_init(reader, address);
	reader_set_clock(reader, (struct tm){ .tm_year = 124, .tm_mday = 1 });
	reader_restart(reader);
	return reader;
}

struct reader *reader_at(unsigned int address)
{
	struct reader *reader = readers;

	while (reader && reader->values[ADDRESS].number != address)
		reader = reader->next;
	return reader;
}

void reader_restart(struct reader *reader)
{
	settings_restore(reader);
	reader->buffer.count = 0;
	reader->records.count = 0;
	reader->list.count = 0;
	reader->running.len = 0;
	reader->reads = 0;
	reader->heartbeats = 0;
	reader->last_keepalive = now();
	for (struct tag *tag = reader->field.first; tag; tag = tag->next) {
		memset(tag->quiet_until, 0, sizeof(tag->quiet_until));
		tag->reported = 0;
	}
}

time_t reader_clock(const struct reader *reader)
{
	return reader->clock + (now() - reader->clock_set) / SECOND;
}

bool reader_set_clock(struct reader *reader, struct tm time)
{
	struct tm normal = time;
	time_t clock = timegm(&normal);

	if (normal.tm_mday != time.tm_mday || normal.tm_hour != time.tm_hour ||
	    normal.tm_min != time.tm_min || normal.tm_mon != time.tm_mon)
		return false;
	reader->clock = clock;
	reader->clock_set = now();
	return true;
}

void reader_heartbeat(struct reader *reader)
{
	struct request req = request_new(reader, now());

	options.protocol->heartbeat(&req);
}

static bool period_is_over(int64_t *last, int64_t period, int64_t *wake)
{
	int64_t time = now();
	bool over = time >= *last + period;

	if (over)
		*last = time;
	*wake = earlier(*wake, *last + period);
	return over;
}

static int64_t run_timers(struct reader *reader)
{
	static const uint8_t keepalive[6] = { 0x56 };
	unsigned int (*period)(struct reader *reader) = options.protocol->heartbeat_seconds;
	unsigned int seconds = period ? period(reader) : 0;
	int64_t wake = NEVER;

	if (variant(KEEPALIVE) && period_is_over(&reader->last_keepalive, KEEPALIVE_PERIOD, &wake))
		output_raw(reader, keepalive, sizeof(keepalive));
	if (!seconds)
		reader->last_heartbeat = 0;
	else if (!reader->last_heartbeat)
		reader->last_heartbeat = now();
	if (seconds && period_is_over(&reader->last_heartbeat, seconds * SECOND, &wake))
		reader_heartbeat(reader);
	return wake;
}

/* A round waits until the last has left, so a line that nobody reads stops the reader. */
static int64_t run_rounds(struct reader *reader)
{
	const struct protocol *protocol = options.protocol;
	int64_t time, pause = MS;

	if (reader->queued ||
	    !(reader->running.len || (protocol->stream && protocol->streaming(reader))))
		return NEVER;
	time = now();
	if (time < later(reader->next_round, reader->busy_until))
		return later(reader->next_round, reader->busy_until);
	if (reader->running.len) {
		request_resume(reader);
	} else {
		struct request req = request_new(reader, time);

		pause = later(pause, protocol->stream(&req) * MS);
	}
	reader->next_round = time + pause;
	return reader->next_round;
}

int64_t reader_run(struct reader *reader)
{
	return earlier(run_timers(reader), run_rounds(reader));
}
