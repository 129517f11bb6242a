// SPDX-License-Identifier: GPL-2.0
/* Inventory rounds, and the tags that a reader reaches. */
#include "protocol.h"

bool round_report_is_due(struct tag *tag, unsigned int seconds)
{
	if (!seconds)
		return true;
	if (tag->reported && now() < tag->reported + seconds * SECOND)
		return false;
	tag->reported = now();
	return true;
}

unsigned int round_interval_ms(unsigned int code)
{
	static const unsigned int ms[] = { 10, 20, 30, 50, 100 };

	return ms[earlier(code, ARRAY_SIZE(ms) - 1)];
}

static void count_crowd(struct field *field, const struct choice *choice, unsigned int antennas)
{
	if (air_is_real && field->air.in_round)
		air_crowd(field, tag_count(field->first, choice, antennas), choice->slots);
}

struct tag *round_first_tag(struct request *req, const struct choice *choice, unsigned int antennas)
{
	antennas &= ~req->reader->unplugged;
	count_crowd(&req->reader->field, choice, antennas);
	return tag_find(req->reader->field.first, choice, antennas);
}

struct tag *round_any_tag(struct request *req, const struct choice *choice, unsigned int antennas)
{
	struct tag *winner = round_first_tag(req, choice, antennas), *tag = winner;
	unsigned int count = 1;

	antennas &= ~req->reader->unplugged;
	while (air_is_real && tag && (tag = tag_find(tag->next, choice, antennas)))
		if (!air_below(tag->field, ++count))
			winner = tag;
	return winner;
}

struct tag *round_aim(struct request *req, const struct choice *choice, unsigned int antennas,
		      uint16_t no_tag, uint16_t link_error)
{
	req->no_tag = no_tag;
	req->link_error = link_error;
	req->target = round_any_tag(req, choice, antennas);
	return req->target;
}

struct tag *round_next_tag(struct request *req, struct tag *tag, const struct choice *choice,
			   unsigned int antenna)
{
	struct reader *reader = req->reader;

	if (!tag)
		count_crowd(&reader->field, choice, BIT(antenna));
	tag = tag_singulate(tag ? tag->next : reader->field.first, choice,
			    BIT(antenna) & ~reader->unplugged);
	reader->reads += !!tag;
	return tag;
}

struct choice round_match(struct reader *reader)
{
	const struct value *match = &reader->values[MATCH];

	return (struct choice){ .id = match->bytes, .id_len = match->len };
}

bool round_is_cut(const struct request *req)
{
	return req->scan_ms && req->scan_ms < config.air_ms;
}

/* A round that is cut short hears its share of the tags, and the next one others. */
static bool in_time(const struct request *req, const struct tag *tag)
{
	return !round_is_cut(req) ||
	       (tag->number + req->reader->rounds) * req->scan_ms % config.air_ms < req->scan_ms;
}

void round_begin(struct request *req)
{
	req->due += (round_is_cut(req) ? req->scan_ms : config.air_ms) * MS;
	req->reader->sender.busy_until = req->due;
	req->reader->rounds++;
	air_begin_round(&req->reader->field);
	stats[ROUNDS]++;
}

bool round_end(struct request *req)
{
	req->ends_round = !req->endless;
	return req->ends_round;
}

bool round_walk(struct request *req, struct walk *walk, const struct choice *choice)
{
	for (; walk->antennas; walk->antennas &= walk->antennas - 1) {
		walk->antenna = lowest_antenna(walk->antennas);
		do
			walk->tag = round_next_tag(req, walk->tag, choice, walk->antenna);
		while (walk->tag && !in_time(req, walk->tag));
		if (walk->tag)
			return true;
	}
	return false;
}

void round_select(struct request *req, const struct choice *match, unsigned int antennas,
		  unsigned int flag, unsigned int action)
{
	const struct choice all = { .private_too = true };

	for (struct tag *tag = req->reader->field.first; tag; tag = tag->next)
		if (tag->antennas & antennas & ~req->reader->unplugged && tag_is_chosen(tag, &all))
			tag_select(tag, flag, action, tag_is_chosen(tag, match));
}
