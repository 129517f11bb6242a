// SPDX-License-Identifier: GPL-2.0
/* Handlers of commands that readers of several makes have. */
#include "protocol.h"

void handle_get(struct request *req)
{
	settings_put(req, req->command->settings);
}

void handle_set(struct request *req)
{
	settings_take(req, req->command->settings);
}

void handle_clear_buffer(struct request *req)
{
	req->reader->buffer.count = 0;
}

void handle_clear_records(struct request *req)
{
	req->reader->records.count = 0;
}

void handle_count_buffer(struct request *req)
{
	put(&req->out, req->reader->buffer.count, 2);
}

void handle_restart(struct request *req)
{
	reader_restart(req->reader);
}

void handle_set_temporary(struct request *req)
{
	req->temporary = true;
	handle_set(req);
}
