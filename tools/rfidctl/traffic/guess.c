// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "base/message.h"
#include "traffic/capture.h"
#include "traffic/foreign.h"
#include "traffic/guess.h"

#define SHORTEST_TEXT	8
#define STX		0x02
#define ETX		0x03

/* What arrived while the port stayed at one speed. */
struct heard {
	__u32 baud;
	size_t len;
	size_t echoed;
	__u8 data[8192];
};

enum rank { NOTHING, ECHO, TEXT, FAMILY };

struct guess {
	enum rank rank;
	size_t bytes;		/* that bear it out */
	__u32 baud;
	const char *family;
};

static bool is_request(const struct rfid_event *event)
{
	return event->type == RFID_EVENT_TRAFFIC && event->traffic.kind == RFID_TRAFFIC_SENT;
}

/* Some probes are good replies too, so an echo would pass for a reader. */
static void remove_echo(struct heard *heard, const struct rfid_traffic *request)
{
	__u8 *echo = memmem(heard->data, heard->len, request->data, request->len);

	if (!echo)
		return;
	heard->len -= request->len;
	heard->echoed += request->len;
	memmove(echo, echo + request->len, heard->data + heard->len - echo);
}

/* Returns the first record at another speed. */
static size_t gather(struct heard *heard, size_t first)
{
	size_t end, i;

	memset(heard, 0, sizeof(*heard));
	for (end = first; end < capture.count; end++) {
		const struct rfid_traffic *traffic = &capture.events[end].traffic;

		if (capture.events[end].type != RFID_EVENT_TRAFFIC)
			continue;
		if (heard->baud && traffic->baud != heard->baud)
			break;
		heard->baud = traffic->baud;
		if (traffic->kind == RFID_TRAFFIC_SENT || traffic->kind == RFID_TRAFFIC_ECHO ||
		    traffic->len > sizeof(heard->data) - heard->len)
			continue;
		memcpy(heard->data + heard->len, traffic->data, traffic->len);
		heard->len += traffic->len;
	}
	for (i = first; i < end; i++)
		if (is_request(&capture.events[i]))
			remove_echo(heard, &capture.events[i].traffic);
	return end;
}

/* The bytes in the family's frames, or 0 if chance could have made that many. */
static size_t in_frames(const struct heard *heard, const struct foreign *family)
{
	size_t frames = 0, bytes = 0, at, size;

	for (at = 0; at < heard->len; at += size ?: 1) {
		size = family->frame(heard->data + at, heard->len - at);
		frames += !!size;
		bytes += size;
	}
	if (family->weak)
		return bytes == heard->len || (frames > 1 && 2 * bytes > heard->len) ? bytes : 0;
	return 4 * bytes > heard->len ? bytes : 0;
}

/* A wrong speed makes a few printable bytes over and over, but few digits. */
static size_t in_text(const struct heard *heard)
{
	size_t text = 0, digits = 0, i;

	for (i = 0; i < heard->len; i++) {
		__u8 c = heard->data[i];

		text += isprint(c) || isspace(c) || c == STX || c == ETX;
		digits += !!isxdigit(c);
	}
	return text >= SHORTEST_TEXT && 20 * text >= 19 * heard->len && 5 * digits >= text ?
	       text : 0;
}

static void consider(struct guess *best, struct guess guess)
{
	if (guess.bytes && (guess.rank > best->rank ||
			    (guess.rank == best->rank && guess.bytes > best->bytes)))
		*best = guess;
}

/* NULL if the bytes suggest nothing. */
const char *guess_cause(void)
{
	const struct foreign *family;
	struct guess best = {};
	struct heard heard;
	size_t next = 0;

	capture_collect();
	while (next < capture.count) {
		next = gather(&heard, next);
		consider(&best, (struct guess){ ECHO, heard.echoed, heard.baud });
		consider(&best, (struct guess){ TEXT, in_text(&heard), heard.baud });
		for (family = foreign_families; family->name; family++) {
			size_t bytes = in_frames(&heard, family);

			consider(&best, (struct guess){ FAMILY, bytes, heard.baud, family->name });
		}
	}

	if (best.rank == FAMILY)
		return format("this looks like %s, which is not supported (heard at %u baud)",
			      best.family, best.baud);
	if (best.rank == TEXT)
		return format("a stream of text arrives at %u baud, in a format that is not %s",
			      best.baud, "supported; the maker's program may turn it off");
	if (best.rank == ECHO)
		return "what is sent comes back as garbage; try --echo, and check the wiring";
	return NULL;
}
