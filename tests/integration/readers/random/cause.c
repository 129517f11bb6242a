// SPDX-License-Identifier: GPL-2.0
/* A mismatch is excused only if the simulator's trace shows that no driver could have known. */
#include <stdio.h>

#include "random.h"

/* As robustness.rst states them. */
#define SURVEY_ROUNDS	5
#define READ_TRIES	4

/* The journal is emptied before a step and after it. */
char *cause_trace(const struct sim *sim)
{
	char *trace = sim_ask(sim, "trace"), *step = trace, *rest = trace, *mark;

	while ((mark = strstr(rest, "\njournal"))) {
		*mark = '\0';
		step = rest;
		rest = mark + strlen("\njournal");
	}
	return step + (*step == '\n');
}

/* The most rounds, or accesses, in a row that got nothing from a tag. */
static unsigned int longest_silence(const char *trace, const struct tag *tag, const char *kind)
{
	const char *start = text("#%u %s ", tag->number, kind);
	unsigned int run = 0, before = 0, longest = 0;

	for (const char *at = trace; (at = strstr(at, start));) {
		at += strlen(start);
		if (!strncmp(at, "heard", 5)) {
			before = run;
			run = 0;
		} else {
			run = (strncmp(at, "failed", 6) ? run : before) + 1;
		}
		longest = run > longest ? run : longest;
	}
	return longest;
}

/* The most rounds in a row that did not hear both of two tags. */
static unsigned int longest_apart(const char *trace, const struct tag *one, const struct tag *other)
{
	const char *a = trace, *a_start = text("#%u round ", one->number);
	const char *b = trace, *b_start = text("#%u round ", other->number);
	unsigned int run = 0, longest = 0;

	while ((a = strstr(a, a_start)) && (b = strstr(b, b_start))) {
		a += strlen(a_start);
		b += strlen(b_start);
		run = strncmp(a, "heard", 5) || strncmp(b, "heard", 5) ? run + 1 : 0;
		longest = run > longest ? run : longest;
	}
	return longest;
}

/* Whether something that starts in @damaged has a good checksum, and is not the frame @sent. */
static bool passes(const struct format *format, const struct bytes *sent, size_t damaged,
		   const struct bytes *line)
{
	for (size_t at = 0; format && at < damaged; at++) {
		size_t size = format_passes(format, line->data + at, line->len - at);

		if (size && (size != sent->len || memcmp(line->data + at, sent->data, size)))
			return true;
	}
	return false;
}

/* @lines start with a damaged frame, which may borrow from those after it. */
static enum cause cause_in_frame(const struct protocol *protocol, const struct bytes *sent,
				 char **lines)
{
	struct bytes line = hex(strchr(*lines, ' '));
	size_t damaged = line.len;

	if (!format_passes(protocol->format, sent->data, sent->len) &&
	    !memcmp(sent->data + sent->len - 2, "\r\n", 2))
		return NO_CHECKSUM;
	while (*++lines) {
		struct bytes next;

		if (strncmp(*lines, "sent ", 5))
			continue;
		lines += lines[1] && !strncmp(lines[1], "damaged ", 8);
		next = hex(strchr(*lines, ' '));
		if (line.len + next.len > BYTES_MAX)
			break;
		bytes_add(&line, next.data, next.len);
	}
	for (size_t i = 0; i < ARRAY_SIZE(protocol->shapes); i++)
		if (passes(protocol->shapes[i].text ?: protocol->format, sent, damaged, &line))
			return CHECKSUM_PASSED;
	return UNEXPLAINED;
}

static enum cause cause_on_line(const char *trace, const struct protocol *protocol)
{
	char **lines = tap_alloc((strlen(trace) + 2) * sizeof(*lines)), *rest = text("%s", trace);
	enum cause cause = UNEXPLAINED;

	for (char **line = lines; rest; line++)
		*line = strsep(&rest, "\n");
	for (char **line = lines + 1; *line && !cause; line++) {
		if (!strncmp(*line, "damaged ", 8)) {
			struct bytes sent = hex(strchr(line[-1], ' '));

			cause = cause_in_frame(protocol, &sent, line);
		}
	}
	return cause;
}

enum cause cause_of(const char *trace, const struct protocol *protocol, unsigned int suspects)
{
	for (struct tag *tag = states->tags; tag < states->tags + tag_count; tag++) {
		if (!(suspects & BIT(tag - states->tags)))
			continue;
		if (longest_silence(trace, tag, "round") >= SURVEY_ROUNDS)
			return ROUNDS_MISSED;
		if (longest_silence(trace, tag, "access") >= READ_TRIES)
			return READS_FAILED;
		for (struct tag *twin = states->tags; twin < tag; twin++)
			if (truth_has_epc(twin, tag->banks[RFID_BANK_EPC] + EPC_AT,
					  truth_epc_len(tag)) &&
			    longest_apart(trace, tag, twin) >= SURVEY_ROUNDS)
				return ROUNDS_MISSED;
	}
	return cause_on_line(trace, protocol);
}

/* Does the EPC bank of a tag start with the 96 bits of @target, though its EPC is another? */
static bool starts_alike(const struct rfid_target *target)
{
	if (target->by != RFID_TARGET_EPC || target->epc_len != 12)
		return false;
	for_each_state() {
		for (const struct tag *tag = state->tags; tag < state->tags + tag_count; tag++)
			if (truth_epc_len(tag) != 12 &&
			    !memcmp(tag->banks[RFID_BANK_EPC] + EPC_AT, target->epc, 12))
				return true;
	}
	return false;
}

/* The two blind spots that api.rst states. @op may be NULL. */
enum cause cause_in_reader(const char *protocol, const char *model, const struct operation *op,
			   unsigned int suspects)
{
	if (!strcmp(model, "ru5309") && truth_twins(suspects))
		return TWIN_UNLISTED;
	if (op && op->kind == READ && starts_alike(&op->access.target) &&
	    !strcmp(protocol, "thingmagic"))
		return SAME_START;
	return UNEXPLAINED;
}
