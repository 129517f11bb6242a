// SPDX-License-Identifier: GPL-2.0
/* Finds recorded requests in what the host sends, and picks the answer to each. */
#include "replay.h"

/* A pause that ends a request. A UART's FIFO adds to it. */
#define PATIENCE	((config.port ? 50 : 15) * MS)
#define ROOM		(2 * MAX_REQUEST)

static uint8_t pending[ROOM];
/* Where one read() ended and the next began, which is likely to be between requests. */
static bool is_edge[ROOM + 1];
static size_t pending_len;
static int64_t last_byte;
/* The item that the conversation has come to. */
static size_t position;
static bool started;

/* As far as both go. */
static bool agrees(const struct question *question, size_t at)
{
	for (size_t i = 0; i < question->len && at + i < pending_len; i++)
		if (question->bytes[i] != ANY_BYTE && question->bytes[i] != pending[at + i])
			return false;
	return true;
}

/* The first of its items that is still ahead, or else the last. */
static size_t next_place(const struct question *question, bool *ahead)
{
	size_t after = later(position, question->played), low = 0, high = question->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (question->places[middle] > after)
			high = middle;
		else
			low = middle + 1;
	}
	*ahead = low < question->count;
	return question->places[low - !*ahead];
}

struct match {
	struct question *question;
	size_t place;
	bool at_speed, ahead;
	/* More bytes could make another request of it. */
	bool may_grow;
};

static bool is_better(const struct match *a, const struct match *b)
{
	if (!b->question)
		return true;
	if (a->question->len != b->question->len)
		return a->question->len > b->question->len;
	if (a->at_speed != b->at_speed)
		return a->at_speed;
	if (a->ahead != b->ahead)
		return a->ahead;
	return a->ahead == (a->place < b->place);
}

static struct match match_at(size_t at, unsigned int baud)
{
	struct match best = {};
	bool may_grow = false;

	for (size_t i = 0; i < recording.question_count; i++) {
		struct question *question = recording.questions[i];
		struct match match = { question };

		if (!agrees(question, at))
			continue;
		if (at + question->len > pending_len) {
			may_grow = true;
			continue;
		}
		/* A request in the middle of an unknown one is only its data. */
		if (at && !is_edge[at] && !is_edge[at + question->len])
			continue;
		match.at_speed = !baud || !question->baud || question->baud == baud;
		match.place = next_place(question, &match.ahead);
		if (is_better(&match, &best))
			best = match;
	}
	best.may_grow = may_grow;
	return best;
}

static void consume(size_t len)
{
	input_log(pending, len);
	stats[COMMANDS]++;
	pending_len -= len;
	memmove(pending, pending + len, pending_len);
	memmove(is_edge, is_edge + len, pending_len + 1);
}

static void pass_over(size_t len)
{
	struct bytes text = {};
	size_t shown = earlier(len, 159);

	if (!len)
		return;
	put_hex(&text, pending, shown);
	warnx("not recorded: %s%s", text.data, shown < len ? "..." : "");
	stats[UNRECORDED]++;
	consume(len);
}

static void play(const struct match *match)
{
	match->question->played = match->place;
	/* What was never answered is a probe for another protocol, and says nothing of time. */
	if (match->ahead && match->question->ever_answered)
		position = match->place;
	answer_begin(match->place, last_byte);
	consume(match->question->len);
}

static void serve(bool paused)
{
	unsigned int baud = line_host_speed();

	for (size_t at = 0; at < pending_len;) {
		struct match match = match_at(at, baud);

		if (match.may_grow && !paused && (!at || match.question))
			return;
		if (!match.question) {
			at++;
			continue;
		}
		pass_over(at);
		play(&match);
		at = 0;
	}
	if (paused)
		pass_over(pending_len);
}

static void start(void)
{
	if (started || !line_is_connected())
		return;
	started = true;
	answer_begin(0, now());
}

void replay_take(const uint8_t *data, size_t len)
{
	start();
	if (!len && pending_len && now() >= last_byte + PATIENCE)
		serve(true);
	if (!len || !line_agrees(baud_of(readers)))
		return;
	last_byte = now();
	while (len) {
		size_t taken = earlier(len, ROOM - pending_len);

		memcpy(pending + pending_len, data, taken);
		memset(is_edge + pending_len + 1, 0, taken);
		pending_len += taken;
		data += taken;
		len -= taken;
		is_edge[pending_len] = !len;
		serve(false);
		if (pending_len == ROOM)
			pass_over(ROOM - MAX_REQUEST);
	}
}

int64_t replay_run(void)
{
	start();
	return earlier(answer_run(), pending_len ? last_byte + PATIENCE : NEVER);
}

void replay_rewind(void)
{
	for (size_t i = 0; i < recording.question_count; i++)
		recording.questions[i]->played = 0;
	position = 0;
	pending_len = 0;
	started = false;
	answer_forget();
}
