// SPDX-License-Identifier: GPL-2.0
/* A reader's life. */
#include "protocol.h"

struct reader *readers;

struct reader *reader_new(unsigned int address)
{
	struct reader *reader = allocate(sizeof(*reader)), **link;

	for (link = &readers; *link; link = &(*link)->next)
		reader->field.place++;
	*link = reader;
	reader->state = allocate(config.protocol->state_size);
	settings_init(reader, address);
	rtc_set(reader, (struct tm){ .tm_year = 124, .tm_mday = 1 });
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
	reader->running.len = 0;
	reader->cut_short = false;
	reader->reads = 0;
	memset(reader->state, 0, config.protocol->state_size);
	for (struct tag *tag = reader->field.first; tag; tag = tag->next) {
		memset(tag->quiet_until, 0, sizeof(tag->quiet_until));
		tag->selected = false;
		tag->reported = 0;
	}
}
