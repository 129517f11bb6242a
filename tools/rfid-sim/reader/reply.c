// SPDX-License-Identifier: GPL-2.0
/* Frames to the host. */
#include "protocol.h"

void reply_bare(struct request *req, const struct bytes *bytes, size_t length_at)
{
	if (!req->dropped) {
		struct frame *frame = output_frame(&req->reader->sender, req->baud, bytes->data,
						   bytes->len);

		frame->tags = req->tags;
		frame->ends_round = req->ends_round;
		frame->length_at = length_at;
		output_queue(frame, req->due);
	}
	req->answered = true;
	req->out.len = 0;
	req->tags = 0;
}

void reply(struct request *req, uint16_t status)
{
	struct bytes frame;

	frame.len = 0;
	if (req->target && air_outcome(req->target, DONE) != DONE) {
		status = air_outcome(req->target, DONE) == NO_TAG ? req->no_tag : req->link_error;
		req->out.len = 0;
		req->tags = 0;
	}
	config.protocol->wrap(req, status, &frame);
	reply_bare(req, &frame, config.protocol->length_at);
}
