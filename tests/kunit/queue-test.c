// SPDX-License-Identifier: GPL-2.0
/* The event queue of one file: order, overflow, options and batching. */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/prandom.h>

#include "device.h"

#define WAKE_MS	400

/**
 * struct fixture - a file on a device that has no tty
 * @rdev: the device
 * @rfile: the file
 * @event: the last record pushed or popped
 * @pushed: counts records; each has its number as its time and in its last byte
 */
struct fixture {
	struct rfid_device rdev;
	struct rfid_file rfile;
	struct rfid_event event;
	u64 pushed;
};

static int queue_init(struct kunit *test)
{
	struct fixture *q = kunit_kzalloc(test, sizeof(*q), GFP_KERNEL);

	if (!q)
		return -ENOMEM;
	test->priv = q;
	mutex_init(&q->rdev.resize_lock);
	mutex_init(&q->rdev.lock);
	q->rfile.rdev = &q->rdev;
	return rfid_queue_init(&q->rfile, true);
}

static void queue_exit(struct kunit *test)
{
	struct fixture *q = test->priv;

	if (q)
		rfid_queue_destroy(&q->rfile);
}

static void configure(struct kunit *test, struct rfid_queue options)
{
	struct fixture *q = test->priv;

	KUNIT_ASSERT_EQ(test, rfid_queue_configure(&q->rfile, &options), 0);
}

static void push(struct fixture *q, enum rfid_event_type type, unsigned int count)
{
	mutex_lock(&q->rdev.lock);
	while (count--) {
		memset(&q->event, 0, sizeof(q->event));
		q->event.type = type;
		q->event.timestamp_ns = ++q->pushed;
		q->event.tag.data[RFID_TAG_DATA_SIZE - 1] = q->pushed;
		rfid_queue_push(&q->rfile, &q->event);
	}
	mutex_unlock(&q->rdev.lock);
}

/* Returns the record's type, or 0 if the queue is empty. */
static int pop(struct fixture *q)
{
	const struct rfid_event *event;

	mutex_lock(&q->rdev.lock);
	event = rfid_queue_peek(&q->rfile);
	if (event) {
		q->event = *event;
		rfid_queue_pop(&q->rfile);
	}
	mutex_unlock(&q->rdev.lock);
	return event ? q->event.type : 0;
}

/* The queue holds these tags and nothing else, after an overflow record if @lost. */
static void expect_rest(struct kunit *test, u64 lost, u64 first, u64 last)
{
	struct fixture *q = test->priv;

	if (lost) {
		KUNIT_ASSERT_EQ(test, pop(q), RFID_EVENT_OVERFLOW);
		KUNIT_EXPECT_EQ(test, q->event.lost, lost);
		KUNIT_EXPECT_EQ(test, q->event.seq, first - 1);
	}
	for (u64 seq = first; seq <= last; seq++) {
		KUNIT_ASSERT_EQ(test, pop(q), RFID_EVENT_TAG);
		KUNIT_ASSERT_EQ(test, q->event.seq, seq);
		KUNIT_ASSERT_EQ(test, q->event.timestamp_ns, seq);
		KUNIT_ASSERT_EQ(test, q->event.tag.data[RFID_TAG_DATA_SIZE - 1], (u8)seq);
	}
	KUNIT_EXPECT_EQ(test, pop(q), 0);
	KUNIT_EXPECT_FALSE(test, q->rfile.ready);
}

static void default_queue_holds_its_depth(struct kunit *test)
{
	struct fixture *q = test->priv;

	KUNIT_EXPECT_FALSE(test, q->rfile.ready);
	push(q, RFID_EVENT_TAG, 1);
	KUNIT_EXPECT_TRUE(test, q->rfile.ready);
	push(q, RFID_EVENT_TAG, RFID_QUEUE_DEFAULT_DEPTH - 1);
	expect_rest(test, 0, 1, RFID_QUEUE_DEFAULT_DEPTH);
}

static void full_queue_drops_its_oldest(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .depth = 3 });
	push(q, RFID_EVENT_TAG, 10);
	expect_rest(test, 7, 8, 10);
	push(q, RFID_EVENT_TAG, 4);
	expect_rest(test, 1, 12, 14);
	KUNIT_EXPECT_EQ(test, q->rdev.rx.stats.drops, 8);
}

static void resizing_keeps_what_fits(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .depth = 4 });
	push(q, RFID_EVENT_TAG, 6);
	configure(test, (struct rfid_queue){ .depth = 8 });
	push(q, RFID_EVENT_TAG, 4);
	expect_rest(test, 2, 3, 10);

	push(q, RFID_EVENT_TAG, 5);
	configure(test, (struct rfid_queue){ .depth = 2 });
	expect_rest(test, 3, 14, 15);
}

static void delivered_and_lost_add_up(struct kunit *test)
{
	struct fixture *q = test->priv;
	u64 delivered = 0, lost = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (int step = 2000; step >= 0; step--) {
		u32 dice = prandom_u32_state(&random), reads = step ? dice / 256 % 6 : U32_MAX;

		if (step % 50 == 0)
			configure(test, (struct rfid_queue){ .depth = 1 + dice / 65536 % 9 });
		push(q, RFID_EVENT_TAG, dice % 6);

		while (reads-- && pop(q)) {
			if (q->event.type == RFID_EVENT_OVERFLOW)
				lost += q->event.lost;
			else
				delivered++;
			KUNIT_ASSERT_EQ(test, q->event.seq, delivered + lost);
			KUNIT_ASSERT_EQ(test, q->event.timestamp_ns, q->event.seq);
		}
	}
	KUNIT_EXPECT_EQ(test, delivered + lost, q->pushed);
	KUNIT_EXPECT_EQ(test, lost, q->rdev.rx.stats.drops);
	KUNIT_EXPECT_GT(test, min(delivered, lost), 1000);
}

static void ignored_types_take_no_number(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .depth = 1, .ignore = BIT(RFID_EVENT_ROUND) });
	push(q, RFID_EVENT_ROUND, 2);
	KUNIT_EXPECT_FALSE(test, q->rfile.ready);
	push(q, RFID_EVENT_EAS, 1);
	push(q, RFID_EVENT_ROUND, 2);
	KUNIT_EXPECT_EQ(test, pop(q), RFID_EVENT_EAS);
	KUNIT_EXPECT_EQ(test, q->event.seq, 1);
	KUNIT_EXPECT_EQ(test, pop(q), 0);
}

static void real_time_applies_to_overflow_too(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .flags = RFID_QUEUE_REALTIME, .depth = 1 });
	push(q, RFID_EVENT_TAG, 2);
	for (u64 time = 1; time <= 2; time++) {
		KUNIT_ASSERT_NE(test, pop(q), 0);
		KUNIT_EXPECT_EQ(test, q->event.flags, RFID_EVENT_REALTIME);
		KUNIT_EXPECT_EQ(test, q->event.timestamp_ns, ktime_mono_to_real(time));
	}
}

static void batch_is_ready_when_complete(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .wake_records = 3 });
	push(q, RFID_EVENT_TAG, 2);
	KUNIT_EXPECT_FALSE(test, q->rfile.ready);
	push(q, RFID_EVENT_TAG, 1);
	KUNIT_EXPECT_TRUE(test, q->rfile.ready);

	pop(q);
	KUNIT_EXPECT_TRUE(test, q->rfile.ready);
	expect_rest(test, 0, 2, 3);

	push(q, RFID_EVENT_TAG, 2);
	configure(test, (struct rfid_queue){ .wake_records = 2 });
	KUNIT_EXPECT_TRUE(test, q->rfile.ready);
}

static void batch_is_timed_from_its_oldest_record(struct kunit *test)
{
	struct fixture *q = test->priv;

	configure(test, (struct rfid_queue){ .wake_records = 9, .wake_ms = WAKE_MS });
	/* The time of a batch that has been read does not count for the next. */
	push(q, RFID_EVENT_TAG, 1);
	msleep(WAKE_MS * 2 / 3);
	expect_rest(test, 0, 1, 1);

	push(q, RFID_EVENT_TAG, 1);
	msleep(WAKE_MS * 2 / 3);
	KUNIT_EXPECT_FALSE(test, READ_ONCE(q->rfile.ready));
	push(q, RFID_EVENT_TAG, 1);
	msleep(WAKE_MS * 2 / 3);
	KUNIT_EXPECT_TRUE(test, READ_ONCE(q->rfile.ready));
}

static void bad_options_change_nothing(struct kunit *test)
{
	static const struct {
		struct rfid_queue options;
		int err;
	} rows[] = {
		{ { .flags = 8 }, -EINVAL },
		{ { .ignore = BIT(RFID_EVENT_OVERFLOW) }, -EINVAL },
		{ { .reserved[2] = 1 }, -EINVAL },
		{ { .depth = RFID_QUEUE_MAX_DEPTH + 1 }, -ERANGE },
		{ { .depth = 1, .wake_records = 2 }, -ERANGE },
		{ { .wake_ms = RFID_QUEUE_MAX_WAKE_MS + 1 }, -ERANGE },
	};
	struct fixture *q = test->priv;

	push(q, RFID_EVENT_TAG, 5);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		struct rfid_queue options = rows[i].options;

		KUNIT_EXPECT_EQ_MSG(test, rfid_queue_configure(&q->rfile, &options), rows[i].err,
				    "row %zu", i);
	}
	expect_rest(test, 0, 1, 5);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(default_queue_holds_its_depth),
	KUNIT_CASE(full_queue_drops_its_oldest),
	KUNIT_CASE(resizing_keeps_what_fits),
	KUNIT_CASE(delivered_and_lost_add_up),
	KUNIT_CASE(ignored_types_take_no_number),
	KUNIT_CASE(real_time_applies_to_overflow_too),
	KUNIT_CASE(batch_is_ready_when_complete),
	KUNIT_CASE(batch_is_timed_from_its_oldest_record),
	KUNIT_CASE(bad_options_change_nothing),
	{}
};

static struct kunit_suite queue_suite = {
	.name = "rfid-queue",
	.init = queue_init,
	.exit = queue_exit,
	.test_cases = cases,
};

kunit_test_suite(queue_suite);
