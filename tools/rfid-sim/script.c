// SPDX-License-Identifier: GPL-2.0
/* The control commands. */
#include "sim.h"

#define MAX_WORDS	4
#define MAX_INJECTED	10000
#define SPACE		" \t\r"

struct call {
	/* NULL if the command is only being checked. */
	FILE *out;
	struct reader *reader;
	/* NULL where left out. */
	char **args;
};

bool script_quitting;

static const char no_tag[] = "no such tag";
/* Stands for the command's synopsis. */
static const char usage[] = "";

static const char *do_add(struct call *call)
{
	const char *error = field_add(&call->reader->field, call->args[0], false);

	if (!error)
		journal_note(call->reader->field.last, "add - - -");
	return error;
}

static const char *do_remove(struct call *call)
{
	struct field *field = &call->reader->field;
	struct tag *tag = field_lookup(field, call->args[0]);

	if (tag)
		field_remove(field, tag);
	else if (strcmp(call->args[0], "all"))
		return no_tag;
	while (!tag && field->first)
		field_remove(field, field->first);
	return NULL;
}

static const char *do_change(struct call *call)
{
	struct tag *tag = field_lookup(&call->reader->field, call->args[0]);

	return tag ? field_change(tag, call->args[1]) : no_tag;
}

static const char *do_enter(struct call *call)
{
	call->args[1] = strdupa("away=0");
	return do_change(call);
}

static const char *do_leave(struct call *call)
{
	call->args[1] = strdupa("away=1");
	return do_change(call);
}

static const char *do_radio(struct call *call)
{
	if (!call->args[0])
		air_show(call->out);
	return !call->args[0] || air_set(call->args[0]) ? NULL : usage;
}

static const char *do_miss(struct call *call)
{
	struct tag *tag = field_lookup(&call->reader->field, call->args[0]);
	long long rounds = 1;

	if (call->args[1] && !parse_number(call->args[1], 0, INT32_MAX, &rounds))
		return usage;
	if (!tag)
		return no_tag;
	tag->missed_until = tag->field->air.rounds + rounds;
	return NULL;
}

static const char *do_fail(struct call *call)
{
	static const char *const whens[] = { "before", "after", "vanish", "not", NULL };
	static const char *const accesses[] = { "any", "read", "write", "lock", "kill", NULL };
	static const struct plan plans[] = {
		{ LINK_ERROR, 0 }, { LINK_ERROR, INT32_MAX }, { NO_TAG, INT32_MAX }, { DONE },
	};
	struct field *field = &call->reader->field;
	struct tag *tag = call->args[2] ? field_lookup(field, call->args[2]) : NULL;
	int when = parse_name(call->args[0], whens);
	int access = parse_name(call->args[1] ?: "any", accesses);
	struct plan plan = plans[later(when, 0)];
	long long words = plan.steps;

	if (!strcmp(call->args[0], "clear") && !call->args[1]) {
		field->air.planned = 0;
		return NULL;
	}
	if (access < 0 || (when < 0 && !parse_number(call->args[0], 0, INT32_MAX, &words)))
		return usage;
	if (call->args[2] && !tag)
		return no_tag;
	plan.steps = words;
	plan.access = access;
	plan.tag = tag ? tag->number : 0;
	return air_plan(field, &plan) ? NULL : "too many failures are waiting";
}

static const char *do_journal(struct call *call)
{
	const char *how = call->args[0];

	if (how && strcmp(how, "take") && strcmp(how, "clear"))
		return usage;
	if (!how || !strcmp(how, "take"))
		journal_show(call->out, &call->reader->field);
	if (how) {
		journal_clear(&call->reader->field);
		trace_note("journal", 0, NULL, 0);
	}
	return NULL;
}

static const char *do_trace(struct call *call)
{
	trace_show(call->out);
	return NULL;
}

static const char *do_tags(struct call *call)
{
	for (const struct tag *tag = call->reader->field.first; tag; tag = tag->next)
		field_show(call->out, tag, NULL);
	return NULL;
}

static const char *do_show(struct call *call)
{
	struct tag *tag = field_lookup(&call->reader->field, call->args[0]);

	return tag ? field_show(call->out, tag, call->args[1]) : no_tag;
}

static const char *do_settings(struct call *call)
{
	settings_show(call->out, call->reader, false);
	return NULL;
}

static const char *do_get(struct call *call)
{
	return settings_get(call->out, call->reader, call->args[0]);
}

static const char *do_set(struct call *call)
{
	return settings_set(call->reader, call->args[0], call->args[1]);
}

static const char *do_state(struct call *call)
{
	for (struct reader *reader = readers; reader; reader = reader->next) {
		settings_show(call->out, reader, true);
		for (size_t i = 0; i < reader->buffer.count; i++) {
			const struct record *record = &reader->buffer.records[i];

			fputs("buffered=", call->out);
			print_hex(call->out, record->id, record->len);
			fprintf(call->out, " count=%u\n", record->count);
		}
		do_tags(&(struct call){ call->out, reader });
	}
	return NULL;
}

/* FNV-1a */
static ssize_t hash_text(void *cookie, const char *text, size_t len)
{
	unsigned long long *hash = cookie;

	for (size_t i = 0; i < len; i++)
		*hash = (*hash ^ (uint8_t)text[i]) * 0x100000001b3;
	return len;
}

static const char *do_digest(struct call *call)
{
	unsigned long long hash = 0xcbf29ce484222325;
	FILE *text = fopencookie(&hash, "w", (cookie_io_functions_t){ .write = hash_text });

	if (!text)
		return "out of memory";
	do_state(&(struct call){ text });
	fclose(text);
	fprintf(call->out, "%016llX\n", hash);
	return NULL;
}

static const char *do_log(struct call *call)
{
	if (!call->args[0])
		input_show_log(call->out);
	else if (!strcmp(call->args[0], "clear"))
		input_clear_log();
	else
		return usage;
	return NULL;
}

static const char *do_stats(struct call *call)
{
	const char *name = call->args[0];

	if (!name) {
		for (int i = 0; stats_names[i]; i++)
			fprintf(call->out, "%s=%llu\n", stats_names[i], stats[i]);
	} else if (!strcmp(name, "clear")) {
		memset(stats, 0, sizeof(stats));
	} else if (parse_name(name, stats_names) >= 0) {
		fprintf(call->out, "%llu\n", stats[parse_name(name, stats_names)]);
	} else {
		return "no such counter";
	}
	return NULL;
}

static struct frame *raw_frame(struct call *call)
{
	uint8_t data[MAX_INJECTED];
	int len = parse_hex(call->args[0], data, sizeof(data));
	struct frame *frame;

	if (len <= 0)
		return NULL;
	frame = output_frame(&call->reader->sender, baud_of(call->reader), data, len);
	frame->raw = true;
	return frame;
}

static const char *do_inject(struct call *call)
{
	struct frame *frame = raw_frame(call);

	if (!frame)
		return usage;
	output_queue(frame, now());
	return NULL;
}

static const char *do_reply(struct call *call)
{
	struct frame **link = &call->reader->canned;

	while (*link)
		link = &(*link)->next;
	*link = raw_frame(call);
	return *link ? NULL : usage;
}

static const char *arm(struct mishap *mishap, const char *text, long long ms)
{
	uint8_t opcode;

	if (text && parse_hex(text, &opcode, 1) != 1)
		return "an opcode is two hex digits";
	*mishap = (struct mishap){ true, text ? opcode : -1, ms * MS };
	return NULL;
}

static const char *do_delay(struct call *call)
{
	long long ms;

	if (!parse_number(call->args[0], 0, INT32_MAX, &ms))
		return usage;
	return arm(&call->reader->delay, call->args[1], ms);
}

static const char *do_drop(struct call *call)
{
	return arm(&call->reader->drop, call->args[0], 0);
}

static const char *do_mute(struct call *call)
{
	call->reader->sender.muted = true;
	return NULL;
}

static const char *do_unmute(struct call *call)
{
	call->reader->sender.muted = false;
	return NULL;
}

static const char *do_reboot(struct call *call)
{
	static const uint8_t noise[] = { 0x00, 0xfe, 0x80, 0x00 };

	output_forget(&call->reader->sender);
	reader_restart(call->reader);
	output_raw(&call->reader->sender, baud_of(call->reader), noise, sizeof(noise));
	input_forget();
	unasked_boot(call->reader);
	return NULL;
}

/* 0 for the first word, 1 for the second, else -1. */
static int either(const char *text, const char *off, const char *on)
{
	return parse_name(text, (const char *const []){ off, on, NULL });
}

static const char *do_endless(struct call *call)
{
	int on = either(call->args[0], "off", "on");

	if (on < 0)
		return usage;
	call->reader->endless = on;
	return NULL;
}

static const char *do_fake_write(struct call *call)
{
	long long count = 1;

	if (call->args[0] && !parse_number(call->args[0], 0, INT32_MAX, &count))
		return usage;
	call->reader->field.fake_writes = count;
	return NULL;
}

static const char *set_bit(uint32_t *bits, const char *text, unsigned int count, int level)
{
	long long number;

	if (level < 0)
		return usage;
	if (!parse_number(text, 1, count, &number))
		return "the reader has none of that number";
	*bits = (*bits & ~BIT(number - 1)) | level << (number - 1);
	return NULL;
}

static const char *do_antenna(struct call *call)
{
	return set_bit(&call->reader->unplugged, call->args[0], config.antennas,
		       either(call->args[1], "connected", "disconnected"));
}

static const char *do_input(struct call *call)
{
	return set_bit(&call->reader->inputs, call->args[0], 8, either(call->args[1], "0", "1"));
}

static const char *do_heartbeat(struct call *call)
{
	if (!config.protocol->heartbeat)
		return "this reader has no heartbeat";
	unasked_heartbeat(call->reader);
	return NULL;
}

static const char *do_damage(struct call *call)
{
	if (call->args[1] && !damage_set_faults(call->args[1]))
		return "no such fault";
	return damage_set_share(call->args[0]) ? NULL : usage;
}

static const char *do_latency_timer(struct call *call)
{
	long long ms = config.latency_ms;

	if (!call->args[0])
		fprintf(call->out, "%lld\n", ms);
	else if (!parse_number(call->args[0], 0, MAX_LATENCY_MS, &ms))
		return usage;
	config.latency_ms = ms;
	return NULL;
}

static const char *do_rewind(struct call *call)
{
	if (!config.replay)
		return "this needs --replay";
	replay_rewind();
	return NULL;
}

static const char *do_quit(struct call *call)
{
	script_quitting = true;
	return NULL;
}

static const struct verb {
	const char *name;
	const char *(*run)(struct call *call);
	size_t min, max;
	const char *synopsis;
	/* May stand in a timeline. */
	bool timed;
} verbs[] = {
	{ "add", do_add, 0, 1, "SPEC", true },
	{ "remove", do_remove, 1, 1, "TAG|all", true },
	{ "change", do_change, 2, 2, "TAG SPEC", true },
	{ "enter", do_enter, 1, 1, "TAG", true },
	{ "leave", do_leave, 1, 1, "TAG", true },
	{ "radio", do_radio, 0, 1, "[on|off|NAME=PERCENT,...]" },
	{ "miss", do_miss, 1, 2, "TAG [ROUNDS]", true },
	{ "fail", do_fail, 1, 3, "before|after|vanish|not|WORDS [ACCESS [TAG]]", true },
	{ "journal", do_journal, 0, 1, "[take|clear]" },
	{ "trace", do_trace },
	{ "tags", do_tags },
	{ "show", do_show, 1, 2, "TAG [KEY]" },
	{ "settings", do_settings },
	{ "get", do_get, 1, 1, "NAME" },
	{ "set", do_set, 2, 2, "NAME VALUE" },
	{ "state", do_state },
	{ "digest", do_digest },
	{ "log", do_log, 0, 1, "[clear]" },
	{ "stats", do_stats, 0, 1, "[NAME|clear]" },
	{ "inject", do_inject, 1, 1, "HEX" },
	{ "reply", do_reply, 1, 1, "HEX" },
	{ "delay", do_delay, 1, 2, "MS [OPCODE]" },
	{ "drop", do_drop, 0, 1, "[OPCODE]" },
	{ "mute", do_mute },
	{ "unmute", do_unmute },
	{ "reboot", do_reboot },
	{ "endless", do_endless, 1, 1, "on|off" },
	{ "fake-write", do_fake_write, 0, 1, "[N]" },
	{ "antenna", do_antenna, 2, 2, "N connected|disconnected", true },
	{ "input", do_input, 2, 2, "N 0|1", true },
	{ "heartbeat", do_heartbeat },
	{ "damage", do_damage, 1, 2, "PERCENT [LIST]" },
	{ "latency-timer", do_latency_timer, 0, 1, "[MS]" },
	{ "rewind", do_rewind },
	{ "quit", do_quit },
};

static const char *run_verb(const struct verb *verb, struct call *call, size_t count)
{
	const char *error = count < verb->min || count > verb->max ? usage : NULL;
	static const char *const fit_replay[] = {
		"stats", "log", "inject", "rewind", "latency-timer", "quit", NULL
	};
	static char text[80];

	if (config.replay && parse_name(verb->name, fit_replay) < 0)
		return "this command has no effect on --replay";
	if (!call->out && !verb->timed)
		return "this command cannot be timed";
	if (call->out && !error)
		error = verb->run(call);
	if (error != usage)
		return error;
	snprintf(text, sizeof(text), "usage: %s %s", verb->name, verb->synopsis ?: "alone");
	return text;
}

const char *script_run(FILE *out, char *line)
{
	char *word = strtok(line, SPACE), *args[MAX_WORDS] = {};
	struct call call = { out, readers, args };
	long long address;
	size_t count = 0;

	if (word && word[0] == '@') {
		if (!parse_number(word + 1, 0, 0xffff, &address) || !reader_at(address))
			return "no reader has that address";
		call.reader = reader_at(address);
		word = strtok(NULL, SPACE);
	}
	while (word && count < MAX_WORDS && (args[count] = strtok(NULL, SPACE)))
		count++;
	for (size_t i = 0; word && i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(word, verbs[i].name))
			return run_verb(&verbs[i], &call, count);
	return "no such command";
}

const char *script_check_timed(char *line)
{
	return script_run(NULL, line);
}
