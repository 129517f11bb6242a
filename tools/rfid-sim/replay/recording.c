// SPDX-License-Identifier: GPL-2.0
/* Reads a dump, or the dump in a report. */
#include <search.h>

#include "base/text.h"
#include "replay.h"

#define MAX_MIB		32
#define MAX_QUESTIONS	10000
/* A first line later than this has the time of some clock, not the time since the start. */
#define MAX_LEAD	(10 * SECOND)

struct parser {
	struct text text;
	unsigned int baud, gaps, first_gap;
	bool headed;
	/* For tsearch(). */
	void *tree;
	struct question *asked;
	uint16_t bytes[TEXT_MAX_LINE / 2];
};

struct recording recording;

/* Makes room for one more than @count, by doubling. */
static void *grow(void *items, size_t count, size_t size)
{
	if (count & (count - 1))
		return items;
	items = reallocarray(items, 2 * count ?: 1, size);
	if (!items)
		errx(1, "out of memory");
	return items;
}

static struct item *add_item(int64_t time, unsigned int line)
{
	struct item *item;

	recording.items = grow(recording.items, recording.item_count, sizeof(*item));
	item = &recording.items[recording.item_count++];
	*item = (struct item){ .time = time, .line = line };
	return item;
}

static int compare(const void *left, const void *right)
{
	const struct question *a = left, *b = right;

	if (a->baud != b->baud)
		return a->baud < b->baud ? -1 : 1;
	if (a->len != b->len)
		return a->len < b->len ? -1 : 1;
	return memcmp(a->bytes, b->bytes, a->len * sizeof(*a->bytes));
}

static struct question *find_question(struct parser *parser, size_t len)
{
	struct question key = { parser->bytes, len, parser->baud }, *question;
	struct question **known = tfind(&key, &parser->tree, compare);

	if (known)
		return *known;
	if (recording.question_count == MAX_QUESTIONS)
		text_refuse(&parser->text, "more than the limit of %d different requests",
			    MAX_QUESTIONS);
	question = allocate(sizeof(key));
	*question = key;
	question->bytes = allocate(len * sizeof(*key.bytes));
	memcpy(question->bytes, key.bytes, len * sizeof(*key.bytes));
	if (!tsearch(question, &parser->tree, compare))
		errx(1, "out of memory");
	recording.questions = grow(recording.questions, recording.question_count, sizeof(question));
	recording.questions[recording.question_count++] = question;
	return question;
}

static void add_request(struct parser *parser, size_t len)
{
	struct question *question;

	if (len > MAX_REQUEST)
		text_refuse(&parser->text, "a request longer than the limit of %d bytes",
			    MAX_REQUEST);
	question = find_question(parser, len);
	question->places = grow(question->places, question->count, sizeof(size_t));
	question->places[question->count++] = recording.item_count - 1;
	parser->asked = question;
}

static void add_piece(struct parser *parser, struct item *item, size_t len)
{
	item->data = allocate(len);
	item->len = len;
	for (size_t i = 0; i < len; i++) {
		item->data[i] = parser->bytes[i];
		item->withheld |= parser->bytes[i] == ANY_BYTE;
	}
	if (parser->asked)
		parser->asked->ever_answered = true;
}

static size_t parse_bytes(struct parser *parser, const char *in)
{
	size_t len = 0;

	for (; *(in += strspn(in, " ")) && *in != '#'; in += 2) {
		char pair[3] = { in[0], in[1] };
		uint8_t byte;

		if (parse_hex(pair, &byte, 1) == 1)
			parser->bytes[len++] = byte;
		else if (!strcasecmp(pair, "XX"))
			parser->bytes[len++] = ANY_BYTE;
		else
			text_refuse(&parser->text, "'%s' is not a byte: two hex digits, or XX",
				    pair);
	}
	if (!len)
		text_refuse(&parser->text, "there are no bytes after the direction");
	return len;
}

static void parse_item(struct parser *parser, char *line)
{
	struct item *item;
	int64_t time;
	size_t len;

	if (!text_take_seconds(&line, &time))
		text_refuse(&parser->text, "expected seconds or a comment, not '%.20s'", line);
	line += strspn(line, " ");
	if (*line != '>' && *line != '<')
		text_refuse(&parser->text, "expected > or < after the seconds, not '%.20s'", line);
	len = parse_bytes(parser, line + 1);
	item = add_item(time, parser->text.number);
	if (*line == '>')
		add_request(parser, len);
	else
		add_piece(parser, item, len);
}

static void parse_comment(struct parser *parser, const char *line)
{
	char word[8], digits[24], rest[8];
	int count = sscanf(line, "# %7s %23[0-9] %7s", word, digits, rest);
	long long baud;

	parser->headed |= text_is_heading(&parser->text, line, "dump") ||
			  text_is_heading(&parser->text, line, "report");
	if (count == 2 && !strcasecmp(word, "baud")) {
		if (!parse_number(digits, 0, INT32_MAX, &baud))
			text_refuse(&parser->text, "there is no speed of %s baud", digits);
		parser->baud = baud;
	}
	if (count == 3 && !strcasecmp(word, "lost") &&
	    (!strncasecmp(rest, "byte", 4) || !strncasecmp(rest, "record", 6)) && !parser->gaps++)
		parser->first_gap = parser->text.number;
}

/* What a forum puts around pasted text. */
static bool is_fence(const char *line)
{
	return !strncmp(line, "```", 3) || !strcasecmp(line, "[code]") ||
	       !strcasecmp(line, "[/code]");
}

static void spread(size_t from, size_t to)
{
	struct item *items = recording.items;

	if (items[from].withheld && recording_has_piece(to) &&
	    llabs(items[to].time - items[from].time) < BURST_GAP)
		items[to].withheld = true;
}

/* The rest of a frame with a hole in it would be noise that the reader never sent. */
static void withhold_bursts(void)
{
	for (size_t i = 1; i < recording.item_count; i++)
		spread(i, i + 1);
	for (size_t i = recording.item_count - 1; i; i--)
		spread(i, i - 1);
}

static void keep(void *question)
{
}

void recording_load(const char *path)
{
	struct parser *parser = allocate(sizeof(*parser));
	char *line;

	text_open(&parser->text, path, MAX_MIB);
	add_item(0, 0);
	while ((line = text_next(&parser->text))) {
		if (*line == '#')
			parse_comment(parser, line);
		else if (*line && !is_fence(line))
			parse_item(parser, line);
	}
	if (recording.item_count == 1 && !parser->headed)
		errx(1, "%s: there is no dump in this file", path);
	if (recording.item_count > 1 && recording.items[1].time > MAX_LEAD)
		recording.items[0].time = recording.items[1].time;
	if (parser->gaps)
		warnx("%s:%u: bytes were lost here, so answers may be incomplete (gaps in all: %u)",
		      path, parser->first_gap, parser->gaps);
	withhold_bursts();
	tdestroy(parser->tree, keep);
	text_close(&parser->text);
	free(parser);
}
