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
	static const struct {
		enum format format;
		u32 address;
		const char *body, *frame;
	} vectors[] = {
		{ FORMAT_CRC16, 0xff, "21", "04 FF 21 19 95" },
		{ FORMAT_IND903, 0xff, "A0 72", "A0 03 FF 72 EC" },
		{ FORMAT_AOSID, 0x0102, "CC B1 22 BB120203", "CC 0201 B1 22 04 BB120203 88" },
		{ FORMAT_SL144, 0, "F0 EB", "F0 02 EB 23" },
		{ FORMAT_SL144, 3, "F0 EB", "F0 03 EB 03 1F" },
		{ FORMAT_STX_SUM, 0, "'01AB'", "02 30314142 03 17" },
		{ FORMAT_STX_XOR, 0, "'01AB'", "02 30314142 03 03" },
	};
	struct script *s = script_attach(test, "dl6960");

	for (size_t i = 0; i < ARRAY_SIZE(vectors); i++) {
		s->body.len = 0;
		s->frame.len = 0;
		put_template(&s->body, vectors[i].body, NULL);
		put_frame(&s->frame, vectors[i].format, vectors[i].address, s->body.data,
			  s->body.len);
		s->body.len = 0;
		put_template(&s->body, vectors[i].frame, NULL);
		KUNIT_EXPECT_EQ(test, s->frame.len, s->body.len);
		KUNIT_EXPECT_MEMEQ(test, s->frame.data, s->body.data, s->body.len);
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
	/* Nothing in the reply to a list says whether it has an address. */
	if (s->form->format == FORMAT_SL144)
		script_play(s, "< F0 02 0103 0209");
	script_play(s, "< %s", s->form->tag);
	rfid_rx_give_up(&s->rx);
	KUNIT_EXPECT_STREQ(test, rfid_protocol_name(s->rx.protocol), s->form->protocol->name);
	script_events(s, USUAL_TAG);
}

static void short_frame_settles_no_protocol(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");

	rfid_rx_reset(&s->rx, NULL, RFID_ADDRESS_AUTO);
	script_play(s, "! F0 02 EB 23 < A0 76 10");
	rfid_rx_give_up(&s->rx);
	KUNIT_EXPECT_NULL(test, s->rx.protocol);
	KUNIT_EXPECT_EQ(test, s->rx.address, RFID_ADDRESS_AUTO);
}

static void frame_behind_a_false_start_waits_for_silence(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");

	script_play(s, "! A0 F0 01 81 < %s", s->form->tag);
	script_events(s, "");
	rfid_rx_give_up(&s->rx);
	script_events(s, USUAL_TAG);
	KUNIT_EXPECT_EQ(test, s->rx.stats.skipped_bytes, 4);
}

static void impossible_header_delays_nothing(struct kunit *test)
{
	static const char *const starts[][2] = {
		{ "dl6960", "F0 00 00 00 00" },
		{ "ind903", "A0 F0 01 72" },
		{ "aosid", "CC FFFF 99 00 F0" },
		{ "sl144", "F0 E0 99" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		struct script *s = script_attach(test, starts[i][0]);

		script_play(s, "! %s < %s", starts[i][1], s->form->tag);
		script_events(s, USUAL_TAG);
	}
}

static void each_failure_has_its_counter(struct kunit *test)
{
	struct script *s = script_attach(test, "ind903");
	const struct rfid_stats *stats = &s->rx.stats;

	script_play(s, "! 1122 ! A0 04 01 76 10 00 < A0 89 00 3000 ABCD 4C < A0 76 10");
	KUNIT_EXPECT_EQ(test, stats->rx_bytes, 2 + 6 + 11 + 6);
	KUNIT_EXPECT_EQ(test, stats->skipped_bytes, 2 + 6 + 11);
	KUNIT_EXPECT_EQ(test, stats->checksum_errors, 1);
	KUNIT_EXPECT_EQ(test, stats->bad_frames, 1);
	KUNIT_EXPECT_EQ(test, stats->rx_frames, 1);
	KUNIT_EXPECT_EQ(test, stats->stray_frames, 1);
}

/* Not even the sound records before the fault may come out. */
static void good_checksum_is_not_enough(struct kunit *test)
{
	static const char *const frames[][2] = {
		{ "dl6960", "01 03 01 02 l e 55 l" },
		{ "dl6960", "01 03 01 01 03 AABBCC 55" },
		{ "dl6960", "EE 00 01 0E e 55" },
		{ "dl6960", "72 03 02 01 l e 55 01" },
		{ "dl6960", "19 03 01 02 00 l e 55 81 04 AABB" },
		{ "rru1881", "01 03 01 40 e e e e e AABBCCDD 55" },
		{ "uhfreader18", "EE 00 e AA" },
		{ "ind903", "A0 89 00 3800 e 4C" },
		{ "ind903", "A0 90 0001 10 2800 e 5AA5 4C 29 01" },
		{ "aosid", "CC 20 05 00 3800 e C4" },
		{ "aosid", "CC 20 05 10 p e C4" },
		{ "sl144", "F0 EE 02 w e 07 e" },
		{ "sl144", "F0 EE 01 w e w e" },
		{ "sl144-stx-sum", "'02ABC'" },
		{ "sl144-terse", "'00007, 02, 04, ABCDEF'" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(frames); i++) {
		struct script *s = script_attach(test, frames[i][0]);

		script_play(s, "< %s", frames[i][1]);
		rfid_rx_give_up(&s->rx);
		script_events(s, "");
		KUNIT_EXPECT_EQ_MSG(test, s->rx.stats.rx_frames, 0, "%s", frames[i][1]);
	}
}

static void reader_keeps_to_its_kind_of_bcc(struct kunit *test)
{
	struct script *s = script_attach(test, "sl144");
	const char *sum = "! 02 '01AB' 03 17", *xor = "! 02 '01CD' 03 07";

	script_play(s, "%s %s %s %s %s", xor, sum, sum, sum, xor);
	script_events(s, "CD AB AB AB ");
	script_play(s, "%s %s %s %s", sum, xor, xor, xor);
	script_events(s, "AB CD CD ");
}

static void padding_is_bounded_in_any_pieces(struct kunit *test)
{
	static const char line[] = "00007, 02, 04, ABCD";
	struct script *s = script_attach(test, "sl144-terse");
	int longest = RFID_FRAME_MAX - strlen("\r\n");

	for (s->piece = 1; s->piece <= PACKET_SIZE; s->piece *= 32) {
		script_play(s, "< '%-*s'", longest, line);
		script_events(s, "ABCD ");
		script_play(s, "< '%-*s'", longest + 10, line);
		script_events(s, "");
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(encoder_is_right),
	KUNIT_CASE_PARAM(tag_comes_with_its_last_byte, each_form),
	KUNIT_CASE_PARAM(every_length_of_epc, each_form),
	KUNIT_CASE_PARAM(burst_longer_than_the_buffer, each_form),
	KUNIT_CASE_PARAM(tag_shows_its_protocol, each_form),
	KUNIT_CASE(short_frame_settles_no_protocol),
	KUNIT_CASE(frame_behind_a_false_start_waits_for_silence),
	KUNIT_CASE(impossible_header_delays_nothing),
	KUNIT_CASE(each_failure_has_its_counter),
	KUNIT_CASE(good_checksum_is_not_enough),
	KUNIT_CASE(reader_keeps_to_its_kind_of_bcc),
	KUNIT_CASE(padding_is_bounded_in_any_pieces),
	{}
};

static struct kunit_suite framer_suite = { .name = "rfid-framer", .test_cases = cases };

kunit_test_suite(framer_suite);
