// SPDX-License-Identifier: GPL-2.0
/* Control commands that wait for their time, and the file that lists them. */
#include <ctype.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "sim.h"

#define MAX_EVENTS	10000
#define MAX_MIB		1

/* In the order of their times, and of their arrival where those are equal. */
static struct event {
	int64_t due;
	/* In the file, or 0. */
	unsigned int line;
	char *command;
} events[MAX_EVENTS];

static size_t count;

static const char *add(char *line, unsigned int number, int64_t start)
{
	const char *error;
	size_t at = count;
	int64_t time;

	if (!text_take_seconds(&line, &time) || !isblank(*line))
		return "expected seconds and a command, as in '1.5 leave #2'";
	line += strspn(line, " \t");
	error = script_check_timed(strdupa(line));
	if (error)
		return error;
	if (count == MAX_EVENTS)
		return "more than the limit of 10000 events";
	for (count++; at && events[at - 1].due > start + time; at--)
		events[at] = events[at - 1];
	events[at] = (struct event){ start + time, number, allocate(strlen(line) + 1) };
	memcpy(events[at].command, line, strlen(line));
	return NULL;
}

const char *timeline_command(FILE *out, char *line)
{
	line += strspn(line, " \t");
	if (strncmp(line, "at", 2) || !isblank(line[2]))
		return script_run(out, line);
	return add(line + 2 + strspn(line + 2, " \t"), 0, now());
}

/* A copy of the simulator plays it all at once, so that a wrong tag or value shows now. */
static void rehearse(struct text *text)
{
	pid_t child = fork();
	int status;

	for (size_t i = 0; !child && i < count; i++) {
		const char *error = script_run(stdout, events[i].command);

		text->number = events[i].line;
		if (error)
			text_refuse(text, "%s", error);
	}
	if (!child)
		_exit(0);
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(1, "cannot check %s", text->path);
	if (status)
		exit(1);
}

/* A # before a digit is a tag's number. */
static void cut_comment(char *line)
{
	char *at = line;

	while (*at && (*at != '#' || (at != line && isdigit(at[1]))))
		at++;
	*at = '\0';
}

void timeline_load(const char *path)
{
	bool headed = false;
	struct text text;
	int64_t start;
	char *line;

	text_open(&text, path, MAX_MIB);
	while (!headed && (line = text_next(&text))) {
		headed = text_is_heading(&text, line, "timeline");
		if (!headed && *line)
			break;
	}
	text.number = text.number ?: 1;
	if (!headed)
		text_refuse(&text, "the first line must be '# rfid timeline 1'");
	while ((line = text_next(&text))) {
		const char *error;

		cut_comment(line);
		for (char *at = line; *at; at++)
			*at = tolower(*at);
		error = *line ? add(line, text.number, 0) : NULL;
		if (error)
			text_refuse(&text, "%s", error);
	}
	rehearse(&text);
	text_close(&text);
	start = now();
	for (size_t i = 0; i < count; i++)
		events[i].due += start;
}

int64_t timeline_run(void)
{
	while (count && events[0].due <= now()) {
		char *command = events[0].command, name[64];
		const char *error;

		snprintf(name, sizeof(name), "%s", command);
		error = script_run(stdout, command);
		if (error) {
			warnx("timeline: %s: %s", name, error);
			stats[TIMELINE_ERRORS]++;
		}
		free(command);
		memmove(events, events + 1, --count * sizeof(*events));
	}
	return count ? events[0].due : NEVER;
}
