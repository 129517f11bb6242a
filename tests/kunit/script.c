// SPDX-License-Identifier: GPL-2.0
/* The scripted line of script.h. */

#include <linux/module.h>

#include "script.h"

static struct script *to_script(struct rfid_rx *rx)
{
	return container_of(rx, struct script, rx);
}

/* Takes the next item into &script.body, and returns its sign. */
static char take_item(struct script *s)
{
	char sign = *s->next;

	s->body.len = 0;
	s->frame.len = 0;
	s->next = put_template(&s->body, s->next + 1, &usual_epc);
	return sign;
}

static void feed(struct script *s, const struct packet *bytes)
{
	s->rx.now++;
	for (size_t at = 0; at < bytes->len; at += s->piece)
		rfid_rx_feed(&s->rx, bytes->data + at, min(s->piece, bytes->len - at));
}

/* Plays up to the next request. Returns false if the line is unplugged. */
static bool play_replies(struct script *s)
{
	while (*s->next && *s->next != '>') {
		switch (take_item(s)) {
		case '<':
			put_frame(&s->frame, s->form->format, s->sender, s->body.data, s->body.len);
			feed(s, &s->frame);
			break;
		case '!':
			feed(s, &s->body);
			break;
		case '@':
			s->sender = s->body.data[0] << 8 | s->body.data[1];
			break;
		case '#':
			s->unplugged = true;
			return false;
		default:
			KUNIT_FAIL(s->test, "the script is malformed before '%s'", s->next);
		}
	}
	return true;
}

static bool request_expected(struct script *s, const u8 *buf, size_t len)
{
	const char *item = s->next;

	if (*item) {
		take_item(s);
		put_frame(&s->frame, format_of_commands(s->form->format), s->form->address,
			  s->body.data, s->body.len);
		if (len == s->frame.len && !memcmp(buf, s->frame.data, len))
			return true;
	}
	KUNIT_FAIL(s->test, "sent %*ph where the script has '%.80s'", (int)len, buf, item);
	return false;
}

static int script_exchange(struct rfid_op *op, const u8 *buf, size_t len)
{
	struct script *s = to_script(op->rx);

	if (s->unplugged)
		return -ENODEV;
	s->derailed = s->derailed || !request_expected(s, buf, len);
	if (s->derailed || !play_replies(s))
		return -ENODEV;
	if (!op->reply.done)
		rfid_rx_give_up(op->rx);
	return op->reply.done ? 0 : -ETIMEDOUT;
}

static void script_publish(struct rfid_rx *rx, const struct rfid_event *event,
			   const struct rfid_op *op)
{
	static const char *const words[] = {
		[RFID_EVENT_EAS] = "eas",
		[RFID_EVENT_ANTENNA_FAULT] = "fault",
		[RFID_EVENT_HEARTBEAT] = "heartbeat",
		[RFID_EVENT_READER_LOST] = "lost",
		[RFID_EVENT_READER_BACK] = "back",
	};
	struct script *s = to_script(rx);
	size_t used = strlen(s->events), room = sizeof(s->events) - used;
	char *end = s->events + used;

	if (event->type == RFID_EVENT_TAG) {
		s->tags++;
		s->tag = *event;
		end = room > 2 * RFID_ID_SIZE + 2 ? end : s->events;
		for (int i = 0; i < event->tag.id_len; i++)
			end = hex_byte_pack_upper(end, event->tag.id[i]);
		memcpy(end, " ", 2);
	} else if (event->type == RFID_EVENT_ROUND) {
		snprintf(end, room, "%s=%u ", event->round.error ? "failed" : "round",
			 event->round.tags);
	} else {
		snprintf(end, room, "%s ", words[event->type]);
	}
}

static void script_received(const struct rfid_frame *f, enum rfid_verdict verdict)
{
}

static void script_set_baud(struct rfid_rx *rx, u32 baud)
{
	to_script(rx)->baud = baud;
}

static void script_readdress(struct rfid_rx *rx, u32 from, u32 to)
{
}

static const struct rfid_link_ops script_link = {
	.publish	= script_publish,
	.received	= script_received,
	.exchange	= script_exchange,
	.set_baud	= script_set_baud,
	.readdress	= script_readdress,
};

/* A line whose protocol and address have been named. */
struct script *script_attach(struct kunit *test, const char *form)
{
	struct script *s = kunit_kzalloc(test, sizeof(*s), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, s);
	s->form = form_find(form);
	KUNIT_ASSERT_NOT_NULL(test, s->form);
	s->test = test;
	s->sender = s->form->address;
	s->piece = PACKET_SIZE;
	s->rx.link = &script_link;
	s->rx.wires = rfid_protocol_wires;
	rfid_rx_reset(&s->rx, protocol_of(s->form), s->form->address);
	return s;
}

/* Likewise, after detection has found the reader. */
struct script *script_greeted(struct kunit *test, const char *form)
{
	struct script *s = script_attach(test, form);
	struct rfid_cmd cmd = {};

	script_play(s, "%s", s->form->greeting);
	rfid_op_init(&s->op, &s->rx, s->rx.protocol, RFID_ADDRESS_AUTO, &cmd);
	KUNIT_ASSERT_EQ(test, rfid_reader_greet(&s->op, RFID_PROBE_MS, NULL), 0);
	KUNIT_ASSERT_STREQ(test, s->next, "");
	if (s->form->first_round) {
		struct rfid_inventory inv = {};

		script_play(s, "%s", s->form->first_round);
		KUNIT_ASSERT_EQ(test, script_call(s, RFID_IOC_INVENTORY, &inv), 0);
		script_events(s, "round=0 ");
	}
	return s;
}

/* What stands before the first request arrives at once. */
void script_play(struct script *s, const char *format, ...)
{
	va_list args;
	size_t len;

	va_start(args, format);
	len = vsnprintf(s->rolled, sizeof(s->rolled), format, args);
	va_end(args);
	KUNIT_ASSERT_LT(s->test, len, sizeof(s->rolled));
	KUNIT_ASSERT_TRUE(s->test, format_unroll(s->text, sizeof(s->text), s->rolled));

	s->next = skip_spaces(s->text);
	play_replies(s);
}

/* Runs a command as a job does, aftermath included. It must use the script up. */
int script_call(struct script *s, unsigned int ioctl, void *arg)
{
	struct rfid_cmd own = {};
	int err;

	KUNIT_ASSERT_EQ(s->test, rfid_command_accept(rfid_protocol_command(ioctl), arg), 0);
	rfid_op_init(&s->op, &s->rx, s->rx.protocol, RFID_ADDRESS_AUTO, arg);
	s->op.writable = true;
	err = rfid_command_run(&s->op, ioctl);
	s->op.cmd = &own;
	rfid_reader_resync(&s->op);

	KUNIT_ASSERT_FALSE(s->test, s->derailed);
	KUNIT_EXPECT_STREQ(s->test, s->next, "");
	return err;
}

/* A tag is its id in hex, and a round is "round=" or "failed=" and its count of tags. */
void script_events(struct script *s, const char *expected)
{
	KUNIT_EXPECT_STREQ_MSG(s->test, &s->events[0], expected, "after '%.200s'", s->text);
	s->events[0] = 0;
}

const void *each_form(const void *previous, char *name)
{
	const struct form *form = form_after(previous);

	if (form)
		strscpy(name, form->name, KUNIT_PARAM_DESC_SIZE);
	return form;
}

MODULE_DESCRIPTION("KUnit tests for serial UHF RFID readers");
MODULE_LICENSE("GPL");
