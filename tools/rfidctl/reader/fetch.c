// SPDX-License-Identifier: GPL-2.0
/* Commands that queue their tags before they return: a round, or the reading of a buffer. */
#include "output/report.h"
#include "reader/reader.h"
#include "reader/round.h"

#define ROUND_DEPTH	4096

/* Returns false if events were lost. */
static bool print_queued(const struct device *dev, bool from_buffer)
{
	struct event_cursor cursor = { dev, event_now_ns() };
	struct presence view = PRESENCE_INIT(view);
	bool whole = true, unique = option_given("unique");
	const struct rfid_event *event;

	while ((event = filter_next(&cursor))) {
		whole &= event->type != RFID_EVENT_OVERFLOW;
		if (event->type != RFID_EVENT_TAG)
			report_other(dev, event);
		else if (from_buffer == !!(event->tag.flags & RFID_TAG_STORED) &&
			 (!unique || report_is_new(&view, dev, event)))
			form_print(report_tag_object("tag", dev, event));
	}
	presence_clear(&view);
	return whole;
}

/* Where the ioctl leaves its outcome, or NULL if it reads a buffer. */
static const struct rfid_round *round_of(unsigned long request, union argument *arg)
{
	if (request == RFID_IOC_INVENTORY)
		return &arg->inventory.round;
	return request == RFID_IOC_IND903_FAST_INVENTORY ? &arg->fast.round : NULL;
}

/* What a reader forgets must fit in the queue, so a short one is tried with a plain read. */
static void check_room(struct device *dev, unsigned long request, struct rfid_buffer trial,
		       struct rfid_queue *queue)
{
	struct rfid_queue deaf = *queue;

	if (request == RFID_IOC_IND903_TAKE_BUFFER)
		request = RFID_IOC_READ_BUFFER;
	else if (!(trial.flags & RFID_BUFFER_CLEAR))
		return;
	trial.flags &= ~RFID_BUFFER_CLEAR;
	deaf.ignore |= BIT(RFID_EVENT_TAG);
	reader_set_queue(dev, &deaf);
	reader_ioctl(dev, request, &trial);
	reader_set_queue(dev, queue);
	if (trial.tags > queue->depth)
		die("%s: others have left room for only %u of the %u tags; none was cleared",
		    dev->name, queue->depth, trial.tags);
}

void fetch_print(struct device *dev, unsigned long request, union argument *arg)
{
	const struct rfid_round *round = round_of(request, arg);
	struct rfid_queue queue = { .depth = round ? ROUND_DEPTH : RFID_QUEUE_MAX_DEPTH };
	bool whole;
	int err;

	/* Left out by the kernel, they leave no gaps in the sequence numbers. */
	if (!option_given("rounds"))
		queue.ignore = BIT(RFID_EVENT_ROUND);
	reader_set_queue(dev, &queue);
	if (!round && queue.depth < RFID_QUEUE_MAX_DEPTH)
		check_room(dev, request, arg->buffer, &queue);
	if (request == RFID_IOC_INVENTORY)
		outcome_check_module(dev, &arg->inventory);
	err = device_ioctl(dev, request, arg);
	/* What the reader has streamed meanwhile is no answer. */
	if (err == EBUSY)
		reader_discard(dev);
	if (!err || !(arg->cmd.result & RFID_RESULT_RANGE))
		form_start();
	/* What came before a failure still counts, and may be gone from the reader. */
	whole = print_queued(dev, !round);
	if (err == EOPNOTSUPP && !round && (arg->buffer.first || arg->buffer.count) &&
	    reader_supports(dev, request))
		die("%s: --first and --count are not supported: this reader sends all it has",
		    dev->name);
	if (err)
		die("%s", explain(dev, err, &arg->cmd));
	if (round)
		outcome_warn(dev, round->flags);
	if (!whole)
		exit(EXIT_FAILURE);
}

void fetch_run(union argument *arg)
{
	filter_check();
	if (option_given("rounds") && !round_of(options.command->request, arg))
		die_usage("--rounds does not apply: stored tags come without their rounds");
	if (option_given("count") && !arg->buffer.count)
		die_usage("--count must be 1 or more");
	report_prepare();
	fetch_print(reader_open(true), options.command->request, arg);
}
