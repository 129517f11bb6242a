// SPDX-License-Identifier: GPL-2.0
/* Damaging one frame of a stream, and counting what that costs. */

#include <linux/kernel.h>

#include "damage.h"

#define NOISE_MAX	16

const char *const fault_names[] = {
	"flipped bit", "lost byte", "extra byte", "wrong byte", "cut-off", "noise",
};

static void trial_publish(struct rfid_rx *rx, const struct rfid_event *event,
			  const struct rfid_op *op)
{
	struct trial *trial = (struct trial *)rx;
	const struct rfid_tag *tag = &event->tag;

	if (event->type != RFID_EVENT_TAG)
		return;

	for (unsigned int i = trial->next; i < trial->frames; i++) {
		const struct epc *epc = &trial->epcs[i];

		if (tag->id_len == epc->len && !memcmp(tag->id, epc->bytes, epc->len)) {
			trial->delivered |= BIT(i);
			trial->next = i + 1;
			return;
		}
	}
	trial->false_tags++;
}

static void trial_received(const struct rfid_frame *f, enum rfid_verdict verdict)
{
}

static const struct rfid_link_ops trial_link = {
	.publish = trial_publish,
	.received = trial_received,
};

/* Below @limit. The generator is SplitMix64, which gives the host and the kernel one sequence. */
u32 trial_random(struct trial *trial, u32 limit)
{
	u64 z = trial->random += 0x9e3779b97f4a7c15;

	z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
	z = (z ^ z >> 27) * 0x94d049bb133111eb;
	return (u32)(z ^ z >> 31) % limit;
}

/* Afterwards &trial.intact has the length of the form's frames. */
void trial_init(struct trial *trial, const struct form *form, u64 seed)
{
	memset(trial, 0, sizeof(*trial));
	trial->rx.link = &trial_link;
	trial->rx.wires = rfid_protocol_wires;
	trial->form = form;
	trial->random = seed;
	put_tag(&trial->intact, form, &usual_epc);
	trial_attach(trial);
}

static void put_damaged(struct trial *trial, const struct fault *fault)
{
	const struct packet *intact = &trial->intact;
	struct packet *out = &trial->stream;
	size_t rest = fault->at;

	put_bytes(out, intact->data, fault->at);
	switch (fault->kind) {
	case FAULT_BIT:
		put_byte(out, intact->data[rest++] ^ BIT(fault->value % 8));
		break;
	case FAULT_LOST:
		rest++;
		break;
	case FAULT_WRONG:
		put_byte(out, intact->data[rest++] + fault->value);
		break;
	case FAULT_CUT:
		return;
	case FAULT_NOISE:
		for (u32 more = trial_random(trial, NOISE_MAX); more; more--)
			put_byte(out, trial_random(trial, 256));
		fallthrough;
	default:
		put_byte(out, trial_random(trial, 256));
	}
	put_bytes(out, intact->data + rest, intact->len - rest);
}

/* Each frame gets a random EPC of 96 bits. */
void trial_build(struct trial *trial, const struct fault *fault, unsigned int frames)
{
	trial->frames = frames;
	trial->stream.len = 0;
	trial->intact.len = 0;

	for (unsigned int i = 0; i < frames; i++) {
		struct epc *epc = &trial->epcs[i];

		for (epc->len = 0; epc->len < usual_epc.len; epc->len++)
			epc->bytes[epc->len] = trial_random(trial, 256);

		put_tag(i == TRIAL_HIT ? &trial->intact : &trial->stream, trial->form, epc);
		if (i == TRIAL_HIT)
			put_damaged(trial, fault);
		trial->starts[i + 1] = trial->stream.len;
	}
}

/* Forgets all that the line has seen. */
void trial_attach(struct trial *trial)
{
	rfid_rx_reset(&trial->rx, protocol_of(trial->form), trial->form->address);
	memset(&trial->rx.stats, 0, sizeof(trial->rx.stats));
	trial->next = 0;
	trial->delivered = 0;
	trial->false_tags = 0;
}

/* Feeds the stream, and lets the line fall silent. The reader's state carries over. */
void trial_play(struct trial *trial, size_t piece)
{
	const struct packet *stream = &trial->stream;

	trial->next = 0;
	trial->delivered = 0;
	trial->false_tags = 0;
	for (size_t at = 0; at < stream->len; at += piece)
		rfid_rx_feed(&trial->rx, stream->data + at, min(piece, stream->len - at));
	rfid_rx_give_up(&trial->rx);
}

/* The frames that were not hit, and yet gave no tag. */
unsigned int trial_lost(const struct trial *trial)
{
	unsigned int lost = 0;

	for (unsigned int i = 0; i < trial->frames; i++)
		lost += i != TRIAL_HIT && !(trial->delivered & BIT(i));
	return lost;
}

/* Would a parser that tests only the checksum take a frame that was not sent? */
bool trial_fools_checksum(const struct trial *trial)
{
	const struct packet *stream = &trial->stream, *intact = &trial->intact;
	size_t end = trial->starts[TRIAL_HIT + 1];
	const struct format *format = trial->form->format;

	for (size_t at = trial->starts[TRIAL_HIT], size; at < end; at += size ?: 1) {
		const u8 *bytes = stream->data + at;

		size = format_passes(format, bytes, stream->len - at) ?:
		       format_passes(format->also ?: format, bytes, stream->len - at) ?:
		       format_passes(format->between ?: format, bytes, stream->len - at);
		if (size && (at + size > end || size != intact->len ||
			     memcmp(bytes, intact->data, size)))
			return true;
	}
	return false;
}
