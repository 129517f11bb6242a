// SPDX-License-Identifier: GPL-2.0
/* Whether a tag is heard, and whether an access to it comes to its end. */
#include "radio.h"

/* A tag at this strength or less is poorly placed. */
#define POOR_DBM	(-60)
/* For a reader that picks Q itself. */
#define DEFAULT_SLOTS	64
#define MAX_PLANS	1000

enum { MISS, FAIL, POOR_MISS, POOR_FAIL, RATES };

static const char *const rate_names[] = { "miss", "fail", "poor-miss", "poor-fail", NULL };
static double rates[RATES] = { 2, 2, 20, 20 };
bool air_is_real;

/* SplitMix64. Each reader has its own sequence, which damage to the line does not move. */
static double draw(struct field *field)
{
	uint64_t x = (uint64_t)config.seed << 32 | field->place;

	x += ++field->air.draws * 0x9e3779b97f4a7c15;
	x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
	x = (x ^ x >> 27) * 0x94d049bb133111eb;
	return ((x ^ x >> 31) >> 11) / (double)(1ULL << 53);
}

static bool happens(struct field *field, double chance)
{
	return chance > 0 && draw(field) < chance;
}

unsigned int air_below(struct field *field, unsigned int limit)
{
	return draw(field) * limit;
}

bool air_parse_percent(const char *text, double *percent)
{
	char *end;

	*percent = strtod(text, &end);
	return end != text && (!*end || !strcmp(end, "%")) && *percent >= 0 && *percent <= 100;
}

bool air_set(char *text)
{
	char *spec = strdupa(text);
	double wanted[RATES];

	if (!strcmp(spec, "on") || !strcmp(spec, "off")) {
		air_is_real = !strcmp(spec, "on");
		return true;
	}
	memcpy(wanted, rates, sizeof(rates));
	while (spec) {
		char *value = strsep(&spec, ",");
		int i = parse_name(strsep(&value, "="), rate_names);

		if (i < 0 || !value || !air_parse_percent(value, &wanted[i]))
			return false;
	}
	memcpy(rates, wanted, sizeof(rates));
	air_is_real = true;
	return true;
}

void air_show(FILE *out)
{
	fputs(air_is_real ? "on" : "off", out);
	for (int i = 0; i < RATES; i++)
		fprintf(out, " %s=%g", rate_names[i], rates[i]);
	fputc('\n', out);
}

void air_begin(struct field *field, int gain)
{
	field->air.turn++;
	field->air.gain = gain;
	field->air.in_round = false;
	field->air.collisions = 0;
}

void air_begin_round(struct field *field)
{
	field->air.rounds++;
	field->air.in_round = true;
}

/* A reader repeats its query, and so recovers half of the tags that found no slot. */
void air_crowd(struct field *field, unsigned int tags, unsigned int slots)
{
	slots = slots ?: DEFAULT_SLOTS;
	field->air.collisions = tags > slots ? (tags - slots) / (2.0 * tags) : 0;
}

static double chance_of(const struct tag *tag, int rate)
{
	double own = rate == MISS ? tag->miss : tag->fail;

	if (own >= 0)
		return own / 100;
	if (!air_is_real)
		return 0;
	return rates[rate + (tag->rssi + tag->field->air.gain <= POOR_DBM ? POOR_MISS : 0)] / 100;
}

/* An access looks for one tag only, and so finds it more often than a round does. */
static double miss_chance(const struct tag *tag)
{
	const struct air *air = &tag->field->air;
	double chance = chance_of(tag, MISS);

	if (!air->in_round)
		return chance < 1 ? chance / 2 : 1;
	return tag->miss >= 0 ? chance : chance + (1 - chance) * air->collisions;
}

bool air_hears(struct tag *tag)
{
	static const char *const notes[2][2] = {
		{ "access heard", "access missed" }, { "round heard", "round missed" },
	};
	const struct air *air = &tag->field->air;

	if (tag->luck.turn != air->turn) {
		tag->luck = (struct luck){ .turn = air->turn };
		tag->luck.missed = air->rounds - air->in_round < tag->missed_until ||
				   happens(tag->field, miss_chance(tag));
		stats[MISSED] += tag->luck.missed;
		trace_note(notes[air->in_round][tag->luck.missed], tag->number, NULL, 0);
	}
	return !tag->luck.missed;
}

bool air_plan(struct field *field, const struct plan *plan)
{
	struct air *air = &field->air;

	if (air->planned == MAX_PLANS)
		return false;
	air->plans = air->plans ?: allocate(MAX_PLANS * sizeof(*plan));
	air->plans[air->planned++] = *plan;
	return true;
}

static bool follow_plan(struct tag *tag, enum access access)
{
	struct air *air = &tag->field->air;

	for (struct plan *plan = air->plans; plan < air->plans + air->planned; plan++) {
		if ((plan->access && plan->access != access) ||
		    (plan->tag && plan->tag != tag->number))
			continue;
		tag->luck.outcome = plan->outcome;
		tag->luck.steps = plan->steps;
		memmove(plan, plan + 1, (air->plans + --air->planned - plan) * sizeof(*plan));
		return true;
	}
	return false;
}

static void leave_to_chance(struct tag *tag, size_t steps)
{
	struct field *field = tag->field;
	/* A miss is a failed access too, and counts towards the rate. */
	double missed = field->air.in_round ? 0 : miss_chance(tag);

	if (!happens(field, (chance_of(tag, FAIL) - missed) / (1 - missed)))
		return;
	tag->luck.outcome = air_below(field, 4) ? LINK_ERROR : NO_TAG;
	switch (air_below(field, steps > 1 ? 3 : 2)) {
	case 0:
		tag->luck.steps = 0;
		break;
	case 1:
		tag->luck.steps = steps;
		break;
	default:
		tag->luck.steps = 1 + air_below(field, steps - 1);
	}
}

size_t air_access(struct tag *tag, enum access access, size_t steps)
{
	if (!tag->luck.accessed) {
		tag->luck.accessed = true;
		if (tag->field->air.in_round || !follow_plan(tag, access))
			leave_to_chance(tag, steps);
		stats[FAILED] += tag->luck.outcome != DONE;
		if (tag->luck.outcome != DONE)
			trace_note(tag->field->air.in_round ? "round failed" : "access failed",
				   tag->number, NULL, 0);
	}
	return tag->luck.outcome == DONE ? steps : (size_t)earlier(steps, tag->luck.steps);
}

enum outcome air_outcome(struct tag *tag, enum outcome outcome)
{
	air_access(tag, ACCESS_READ, 1);
	return tag->luck.outcome ?: outcome;
}
