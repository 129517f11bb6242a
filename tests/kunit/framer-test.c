// SPDX-License-Identifier: GPL-2.0
/* Finding frames: when one is delivered, what is counted, and what settles the protocol. */

#include "script.h"

static struct script *start(struct kunit *test)
{
	const struct form *form = test->param_value;

	return script_attach(test, form->name);
}

static const struct packet *tag_frame(struct script *s, const struct epc *epc)
{
	s->frame.len = 0;
	put_tag(&s->frame, s->form, epc);
	return &s->frame;
}

/* The other tests rest on the encoder, so it is held to frames with published checksums. */
static void encoder_is_right(struct kunit *test)
{
	struct script *s = script_attach(test, form_at(0)->name);

	for_each_family() {
		for (const struct vector *v = family->vectors; v->format; v++) {
			s->body.len = 0;
			s->frame.len = 0;
			put_template(&s->body, v->body, NULL);
			put_frame(&s->frame, v->format, v->address, s->body.data, s->body.len);
			s->body.len = 0;
			put_template(&s->body, v->frame, NULL);
			KUNIT_EXPECT_EQ(test, s->frame.len, s->body.len);
			KUNIT_EXPECT_MEMEQ(test, s->frame.data, s->body.data, s->body.len);
		}
	}
}

static void tag_comes_with_its_last_byte(struct kunit *test)
{
	struct script *s = start(test);
	const struct packet *frame = tag_frame(s, &usual_epc);

	for (size_t at = 0; at < frame->len; at++) {
		KUNIT_ASSERT_EQ(test, s->tags, 0);
		s->rx.now = 1000 + at;
		rfid_rx_feed(&s->rx, frame->data + at, 1);
	}
	script_events(s, USUAL_TAG);
	KUNIT_EXPECT_EQ(test, s->tag.timestamp_ns, 999 + frame->len);
	KUNIT_EXPECT_EQ(test, s->rx.len, 0);
}

static void every_length_of_epc(struct kunit *test)
{
	struct script *s = start(test);
	struct epc epc;

	for (size_t i = 0; i < RFID_EPC_MAX; i++)
		epc.bytes[i] = 0x81 + i;

	for (epc.len = 2; epc.len <= RFID_EPC_MAX; epc.len += 2) {
		const struct packet *frame = tag_frame(s, &epc);

		rfid_rx_feed(&s->rx, frame->data, frame->len);
		KUNIT_ASSERT_EQ(test, s->tags, epc.len / 2);
		KUNIT_ASSERT_EQ(test, s->tag.tag.id_len, epc.len);
		KUNIT_ASSERT_MEMEQ(test, s->tag.tag.id, epc.bytes, epc.len);
	}
}

static void burst_longer_than_the_buffer(struct kunit *test)
{
	struct script *s = start(test);
	unsigned int count = PACKET_SIZE / tag_frame(s, &usual_epc)->len;

	for (unsigned int i = 1; i < count; i++)
		put_tag(&s->frame, s->form, &usual_epc);
	KUNIT_ASSERT_GT(test, s->frame.len, RFID_RX_SIZE);

	rfid_rx_feed(&s->rx, s->frame.data, s->frame.len);
	KUNIT_EXPECT_EQ(test, s->tags, count);
	KUNIT_EXPECT_EQ(test, s->rx.stats.rx_frames, count);
	KUNIT_EXPECT_EQ(test, s->rx.stats.rx_bytes, s->frame.len);
	KUNIT_EXPECT_EQ(test, s->rx.stats.skipped_bytes, 0);
}

static void tag_shows_its_protocol(struct kunit *test)
{
	struct script *s = start(test);

	rfid_rx_reset(&s->rx, NULL, RFID_ADDRESS_AUTO);
	s->piece = 1;
	script_play(s, "%s < %s", s->form->preamble ?: "", s->form->tag);
	rfid_rx_give_up(&s->rx);
	KUNIT_EXPECT_STREQ(test, rfid_protocol_name(s->rx.protocol), s->form->protocol);
	script_events(s, USUAL_TAG);
}

static void impossible_header_delays_nothing(struct kunit *test)
{
	for_each_family() {
		struct script *s = script_attach(test, family->forms->name);

		script_play(s, "! %s < %s", family->impossible, s->form->tag);
		script_events(s, USUAL_TAG);
	}
}

/* Not even the sound records before the fault may come out. */
static void good_checksum_is_not_enough(struct kunit *test)
{
	for_each_family() {
		for (const struct malformed *bad = family->malformed; bad->form; bad++) {
			struct script *s = script_attach(test, bad->form);

			script_play(s, "< %s", bad->body);
			rfid_rx_give_up(&s->rx);
			script_events(s, "");
			KUNIT_EXPECT_EQ_MSG(test, s->rx.stats.rx_frames, 0, "%s", bad->body);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(encoder_is_right),
	KUNIT_CASE_PARAM(tag_comes_with_its_last_byte, each_form),
	KUNIT_CASE_PARAM(every_length_of_epc, each_form),
	KUNIT_CASE_PARAM(burst_longer_than_the_buffer, each_form),
	KUNIT_CASE_PARAM(tag_shows_its_protocol, each_form),
	KUNIT_CASE(impossible_header_delays_nothing),
	KUNIT_CASE(good_checksum_is_not_enough),
	{}
};

static struct kunit_suite framer_suite = { .name = "rfid-framer", .test_cases = cases };

kunit_test_suite(framer_suite);
